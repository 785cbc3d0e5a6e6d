//! The lattice and the equation side by side, and how often each site ends up occupied.

use super::{brush::Brush, trials::Trials};
use crate::{
    maths::number::{grouped, short},
    web::{
        controls::{button, menu, panel},
        prelude::*,
        stage::{Player, SiteMap, clock, transport},
    },
};

pub fn pair(player: Player, brush: Brush, speed: Field<f64>) -> View {
    // Until a run on this very land has a frame, both pictures show its start.
    let scene = move || {
        let board = brush.board.get().filter(|_| !brush.is_painting())?;
        player.scene.get().filter(|scene| {
            scene
                .setup
                .landscape()
                .is_some_and(|landscape| landscape.sites.len() == board.land.len())
        })
    };
    let start = move || {
        brush
            .board
            .get()
            .map(|board| {
                board
                    .released
                    .iter()
                    .map(|&is_released| 255 * u8::from(is_released))
                    .collect()
            })
            .unwrap_or_default()
    };
    let ring = derived(move || brush.ring());
    let agents = move || {
        scene().map_or_else(start, |scene| {
            scene
                .frame
                .cells
                .iter()
                .map(|&cell| 255 * cell.min(1))
                .collect()
        })
    };
    let maps = [
        SiteMap::new(brush.board, agents, ring),
        SiteMap::new(
            brush.board,
            move || scene().map_or_else(start, |scene| scene.frame.densities.clone()),
            ring,
        ),
    ];
    let half = |map: SiteMap, name: &str| {
        el("figure")
            .child(el("div.plot").child(brush.on(map, name)))
            .child(el("figcaption").text(name))
    };
    let aspect = move || {
        let (width, height) = brush
            .board
            .get()
            .map_or((1.0, 1.0), |board| board.lattice.extent());
        short(width / height)
    };
    let count = move || {
        grouped(
            player
                .scene
                .get()
                .map_or(0, |scene| scene.frame.counts[0] as u64),
        )
    };
    let save = move || {
        let time = short(player.scene.peek().map_or(0.0, |scene| scene.frame.time));
        SiteMap::save(
            &maps,
            &format!("Agents (left) and the equation (right) at t = {time}"),
            "Occupied, or a density of 1",
        );
    };
    let header = vec![
        clock(player)
            .child(el("span").attr("data-value", "count").live_text(count))
            .text(" agents"),
        menu(
            "Options for the landscape",
            vec![button("Download PNG", save)],
        ),
    ];
    panel("lattice", "Landscape", header).children([
        brush.tools(),
        el("div.pair")
            .style("--aspect", aspect)
            .child(half(maps[0], "Agents"))
            .child(half(maps[1], "The equation")),
        transport(player, Vec::new(), speed),
    ])
}

pub fn occupancy(brush: Brush, trials: Trials) -> View {
    let map = SiteMap::new(
        brush.board,
        move || {
            trials
                .present
                .get()
                .map(|runs| runs.occupancy.clone())
                .unwrap_or_default()
        },
        derived(|| None),
    );
    let caption = move || match trials.present.get() {
        Some(runs) => format!(
            "From none to all of {} runs, at the end.",
            grouped(runs.outcomes.runs as u64)
        ),
        None => "The runs are not in yet.".into(),
    };
    let save = move || {
        SiteMap::save(
            &[map],
            "How often each site is occupied at the end",
            "In every run",
        )
    };
    panel(
        "occupancy",
        "How often occupied",
        vec![menu(
            "Options for How often occupied",
            vec![button("Download PNG", save)],
        )],
    )
    .child(
        el("div.plot").child(
            map.canvas()
                .attr("role", "img")
                .live_attr("aria-label", move || {
                    Some(format!("How often each site is occupied. {}", caption()))
                }),
        ),
    )
    .child(el("p.note").child(el("i.ramp")).live_text(caption))
}
