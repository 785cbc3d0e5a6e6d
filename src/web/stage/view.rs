//! The live lattice on the page, with its tools.

use super::{
    Player,
    camera::{Camera, Framing},
    history::History,
    narration, odds, overlay,
    pointer::{Hands, Tool, brush_radius},
    raster::{Raster, palette},
    recorder::export_menu,
    transport::{clock, legend, transport},
};
use crate::{
    app::job::live::Live,
    lattice::Pattern,
    maths::number::{grouped, short},
    web::{
        controls::{icon_button, panel, toggle_button},
        prelude::*,
    },
};
use web_sys::{Event, HtmlCanvasElement};

const DESCRIPTION: &str = "The lattice, with agents coloured by their number of neighbours. Plus and minus zoom. \
                           Arrow keys pan, or move the brush, and Enter paints.";

/// A model in counts is `counted` by a letter, with the count that fills the lattice.
/// `painted` is given the picture after each stroke of the brush.
pub fn lattice_panel(
    player: Player,
    speed: Field<f64>,
    counted: Memo<Option<(String, f64)>>,
    painted: impl Fn(Pattern) + 'static,
) -> View {
    let (canvas, framing) = (
        el("canvas")
            .role("application", DESCRIPTION)
            .attr("tabindex", "0"),
        Signal::<Framing>::default(),
    );
    let size = dom::size_of(&canvas.element());
    let lattice = derived(move || player.scene.get().map(|scene| *scene.setup.lattice()));
    let camera = derived(move || Some(Camera::new(lattice.get()?, size.get()?, framing.get())));
    let history = History::new(player);
    let hands = Hands::new(player, camera, framing, painted);
    draw(player, canvas.element(), camera, hands);
    watch(move || {
        if let Some((event, camera)) = player
            .scene
            .get()
            .and_then(|scene| scene.frame.event)
            .zip(camera.peek())
        {
            let at = camera.pixel(camera.lattice.centre(event.site));
            if !camera.sees(at) {
                framing.set(camera.moved(at, camera.centre(), 1.0));
            }
        }
    });
    app().on(Command::Step, move || player.step(Live::Step));

    let tool = |name, label, tool| {
        toggle_button(
            name,
            label,
            move || hands.tool.get() == tool,
            move || hands.tool.set(tool),
        )
    };
    let count = move || {
        grouped(
            player
                .scene
                .get()
                .map_or(0, |scene| scene.frame.counts[0] as u64),
        )
    };
    let amount = move || {
        let ((letter, full), scene) = (counted.get()?, player.scene.get()?);
        let amount = scene.frame.counts[0] as f64 * full / scene.setup.lattice().sites() as f64;
        Some(format!("{letter} = {} · ", short(amount)))
    };
    let key = move || match hands.tool.get() != Tool::Pan && !player.is_playing.get() {
        true => Some("Paused while you paint. Press Play to start from your picture.".into()),
        false => Some(narration::what_a_site_is(&lattice.get()?, counted.get())),
    };
    let header = vec![
        clock(player)
            .live_text(move || amount().unwrap_or_default())
            .child(el("span").attr("data-value", "count").live_text(count))
            .text(" agents"),
        el("div.tools").children([
            tool("pan", "Pan", Tool::Pan),
            tool("paint", "Paint agents", Tool::Paint),
            tool("erase", "Erase agents", Tool::Erase),
            icon_button("minus", "Zoom out", "", move || hands.zoom(0.5)),
            icon_button("plus", "Zoom in", "", move || hands.zoom(2.0)),
        ]),
        export_menu(&canvas.element(), player, Some(history)),
    ];
    let canvas = canvas
        .class("brush", move || hands.tool.get() != Tool::Pan)
        .class("zoomed", move || framing.get().zoom > 1.0)
        .on("pointerdown", move |event| hands.press(event))
        .on("pointermove", move |event| hands.slide(event))
        .on("lostpointercapture", move |event| hands.lift(event))
        .on("wheel", move |event| hands.wheel(event))
        .on("keydown", move |event| hands.key(event))
        .on("blur", move |_: Event| hands.cursor.set(None));
    let story = move || {
        player
            .scene
            .get()
            .map(|scene| narration::tell(&scene))
            .unwrap_or_default()
    };
    let steps = vec![
        icon_button("step", "Step one event", "Step", move || {
            player.step(Live::Step)
        }),
        icon_button("skip", "Next birth or death", "Birth or death", move || {
            player.step(Live::StepToChange)
        }),
    ];
    panel("lattice", "Lattice", header).children([
        el("div.plot")
            .child(canvas)
            .child(el("p.story").attr("role", "status").live_text(story)),
        when(
            move || {
                lattice
                    .get()
                    .is_some_and(|lattice| lattice.neighbours() == 2)
            },
            move || history.view(),
        ),
        odds::panel(player),
        legend(player),
        el("p.hint.sites").live_text(move || key().unwrap_or_default()),
        transport(player, steps, speed),
    ])
}

fn draw(player: Player, canvas: HtmlCanvasElement, camera: Memo<Option<Camera>>, hands: Hands) {
    let mut raster: Option<Raster> = None;
    let colours = derived(move || {
        camera
            .get()
            .map(|camera| palette(camera.lattice.neighbours()))
    });
    watch(move || {
        let (Some(scene), Some(camera)) = (player.scene.get(), camera.get()) else {
            return;
        };
        let density = window().device_pixel_ratio().clamp(1.0, 2.0);
        raster.take_if(|raster| (raster.camera, raster.density) != (camera, density));
        let raster = raster.get_or_insert_with(|| Raster::new(camera, density));
        let image = colours.with(|colours| raster.image(&scene.frame.cells, colours.as_ref()?));
        let Some((context, image)) = dom::context(&canvas, raster.size).zip(image) else {
            return;
        };
        _ = context.put_image_data(&image, 0.0, 0.0);
        _ = context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0);
        if let Some(event) = &scene.frame.event {
            overlay::event(&context, &camera, event);
        }
        hands
            .cursor
            .get()
            .into_iter()
            .for_each(|at| overlay::ring(&context, at, brush_radius(&camera) * camera.spacing));
    });
}
