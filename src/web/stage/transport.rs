//! What goes around any playing picture: its clock, its legend and its buttons.

use super::{Player, player::Scene};
use crate::{
    maths::number::figures,
    web::{
        controls::{Number, icon, icon_button},
        prelude::*,
    },
};

/// The time, in a read-out to which more can be added.
pub fn clock(player: Player) -> View {
    let text = |scene: Rc<Scene>| match scene.frame.time {
        time if scene.is_step => figures(time, 8),
        time if (0.1..1000.0).contains(&time) => format!("{time:.2}"),
        time => figures(time, 2),
    };
    let time = el("span")
        .attr("data-value", "time")
        .live_text(move || player.scene.get().map(text).unwrap_or_default());
    el("span.readout").text("t = ").child(time).text(" · ")
}

pub fn play_button(is_playing: Signal<bool>, toggle: impl Fn() + 'static) -> View {
    let face = |is_playing| {
        if is_playing {
            all([icon("pause")]).text("Pause")
        } else {
            all([icon("play")]).text("Play")
        }
    };
    el("button.with-icon.primary")
        .child(dynamic(move || is_playing.get(), face))
        .on_click(toggle)
}

/// Play, reset, any `others`, and the speed.
pub fn transport(player: Player, others: Vec<View>, speed: Field<f64>) -> View {
    el("div.transport")
        .child(play_button(player.is_playing, move || player.toggle()))
        .child(icon_button("reset", "Reset", "", move || player.reset()))
        .children(others)
        .child(Number::new("Speed", speed, 0.001, 100.0).log().slider())
}

pub fn legend(player: Player) -> View {
    let swatches = |neighbours: usize| {
        let swatch = |count: usize| {
            el("span")
                .child(el("i").style("background", move || {
                    Ink::neighbours(count, neighbours).css()
                }))
                .text(&count.to_string())
        };
        all((0..=neighbours).step_by(neighbours.div_ceil(6)).map(swatch))
    };
    let neighbours = move || {
        player
            .scene
            .get()
            .map_or(6, |scene| scene.setup.lattice().neighbours())
    };
    el("div.legend")
        .text("Neighbours")
        .child(dynamic(neighbours, swatches))
        .child(el("span").child(el("i.vacant")).text("empty"))
}
