//! Many runs side by side or stacked, each of which turns grey when it dies out.

use super::{
    Player,
    camera::{Camera, Framing},
    player::Scene,
    raster::{Raster, palette},
    recorder::export_menu,
    transport::{clock, legend, transport},
};
use crate::{
    lattice::Lattice,
    maths::number::grouped,
    web::{chart::Point, controls::panel, prelude::*},
};
use web_sys::HtmlCanvasElement;

/// CSS pixels between tiles.
const GAP: f64 = 3.0;

/// The number of columns, and the size of a tile, that show `count` lattices largest.
fn arrange(lattice: &Lattice, count: usize, (width, height): Point) -> (usize, Point) {
    let shape = (lattice.extent().0 + 1.2, lattice.extent().1 + 1.2);
    let with = |columns: usize| {
        let tile = (
            (width + GAP) / columns as f64 - GAP,
            (height + GAP) / count.div_ceil(columns) as f64 - GAP,
        );
        let spacing = (tile.0 / shape.0).min(tile.1 / shape.1);
        // A line is too thin to see, so it is stretched to the height of its tile.
        (
            columns,
            if lattice.height() == 1 {
                tile
            } else {
                (spacing * shape.0, spacing * shape.1)
            },
            spacing,
        )
    };
    let best = (1..=count)
        .filter(|&columns| count.is_multiple_of(columns))
        .map(with)
        .max_by(|a, b| a.2.total_cmp(&b.2))
        .unwrap_or(with(1));
    (best.0, best.1)
}

/// `raster` is kept from one call to the next.
pub(super) fn paint(
    scene: &Scene,
    canvas: &HtmlCanvasElement,
    size: Point,
    density: f64,
    raster: &mut Option<Raster>,
) {
    let (lattice, counts) = (*scene.setup.lattice(), &scene.frame.counts);
    let (columns, tile) = arrange(&lattice, counts.len(), size);
    let camera = Camera::new(
        lattice,
        (tile.0.max(1.0), tile.1.floor().max(1.0)),
        Framing::default(),
    );
    raster.take_if(|raster| (raster.camera, raster.density) != (camera, density));
    let (raster, colours) = (
        raster.get_or_insert_with(|| Raster::new(camera, density)),
        palette(lattice.neighbours()),
    );
    let Some(context) = dom::context(
        canvas,
        ((size.0 * density) as u32, (size.1 * density) as u32),
    ) else {
        return;
    };
    let fill = |ink: Ink, opacity: f64, at: Point, size: Point| {
        context.set_fill_style_str(&ink.css());
        context.set_global_alpha(opacity);
        context.fill_rect(
            at.0 * density,
            at.1 * density,
            size.0 * density,
            size.1 * density,
        );
    };
    fill(Ink::Surface, 1.0, (0.0, 0.0), size);
    let margin =
        |room: f64, tiles: usize, tile: f64| 0.5 * (room + GAP - tiles as f64 * (tile + GAP));
    let corner = (
        margin(size.0, columns, tile.0),
        margin(size.1, counts.len() / columns, tile.1),
    );
    for (index, (cells, &count)) in scene
        .frame
        .cells
        .chunks(lattice.sites())
        .zip(counts)
        .enumerate()
    {
        let at = (
            corner.0 + (index % columns) as f64 * (tile.0 + GAP),
            corner.1 + (index / columns) as f64 * (tile.1 + GAP),
        );
        if count == 0 && counts.len() > 1 {
            fill(Ink::Muted, 0.55, at, tile);
        } else if let Some(image) = raster.image(cells, &colours) {
            _ = context.put_image_data(&image, (at.0 * density).round(), (at.1 * density).round());
        }
    }
}

fn draw(player: Player, canvas: HtmlCanvasElement) {
    let (size, mut raster) = (dom::size_of(&canvas), None);
    watch(move || {
        if let (Some(scene), Some(size)) = (player.scene.get(), size.get()) {
            paint(
                &scene,
                &canvas,
                size,
                window().device_pixel_ratio().clamp(1.0, 2.0),
                &mut raster,
            );
        }
    });
}

pub fn wall_panel(title: &str, player: Player, speed: Field<f64>) -> View {
    let tally = derived(move || {
        let counts = player
            .scene
            .get()
            .map(|scene| scene.frame.counts.clone())
            .unwrap_or_default();
        (
            counts.iter().filter(|&&count| count == 0).count(),
            counts.len(),
        )
    });
    let description = move || {
        Some(format!(
            "{} runs from the same start. {} have died out and are grey.",
            tally.get().1,
            tally.get().0
        ))
    };
    let canvas = el("canvas")
        .attr("role", "img")
        .live_attr("aria-label", description);
    draw(player, canvas.element());
    let dead = move || {
        all([el("span")
            .attr("data-value", "dead")
            .live_text(move || tally.get().0.to_string())])
        .live_text(move || format!(" of {} extinct", tally.get().1))
    };
    let alone = move || {
        nothing().live_text(move || {
            format!(
                "{} agents",
                grouped(
                    player
                        .scene
                        .get()
                        .map_or(0, |scene| scene.frame.counts[0] as u64)
                )
            )
        })
    };
    let count = dynamic(
        move || tally.get().1 == 1,
        move |is_alone| if is_alone { alone() } else { dead() },
    );
    let header = vec![
        clock(player).child(count),
        export_menu(&canvas.element(), player, None),
    ];
    panel("lattice", title, header).children([
        el("div.plot").child(canvas),
        legend(player),
        transport(player, Vec::new(), speed),
    ])
}
