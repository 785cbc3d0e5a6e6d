//! What goes around any playing picture: its clock, its legend and its buttons.

use super::player::{Player, Scene};
use crate::{
    lattice::Shape,
    maths::number::{figures, grouped},
    web::{
        controls::{Number, icon, icon_button},
        prelude::*,
    },
};
use std::ops::Range;

/// The significant figures of the time after a single step, which moves it very little.
const FIGURES_FOR_A_STEP: usize = 8;
/// Times in this range are shown to two decimal places, and others to two figures.
const ORDINARY_TIMES: Range<f64> = 0.1..1000.0;
/// The ends of the speed's slider.
const SLOWEST: f64 = 0.001;
const FASTEST: f64 = 100.0;
/// A key goes from no neighbours to all of them in at most this many steps.
const MOST_STEPS_IN_KEY: usize = 6;

/// The time of a `scene`, in a read-out to which more can be added. Before there is one, it is 0.
pub fn clock(scene: impl Fn() -> Option<Rc<Scene>> + 'static) -> View {
    clock_of(move || scene().map(|scene| (scene.frame.time, scene.is_step)))
}

/// The same from a time, and whether it is that of a single step.
pub fn clock_of(reading: impl Fn() -> Option<(f64, bool)> + 'static) -> View {
    let time = el("span")
        .attr("data-value", "time")
        .live_text(move || reading().map_or("0".into(), time_shown));
    el("span.readout")
        .text(app().wording("Time ", "t = "))
        .child(time)
        .text(" · ")
}

fn time_shown((time, is_step): (f64, bool)) -> String {
    if is_step {
        figures(time, FIGURES_FOR_A_STEP)
    } else if ORDINARY_TIMES.contains(&time) {
        format!("{time:.2}")
    } else {
        figures(time, 2)
    }
}

/// The population of the first run, for a read-out.
pub fn count_shown(player: Player) -> String {
    let count = player.scene.get().map_or(0, |scene| scene.first_count());
    grouped(count as u64)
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

/// Play, reset, any `others` and, unless the view is plain, the speed.
pub fn transport(player: Player, others: Vec<View>, speed: Field<f64>) -> View {
    let play = play_button(player.is_playing, move || player.toggle());
    transport_of(play, move || player.reset(), others, speed)
}

/// `step` is told whether to go on to the next birth or death.
pub fn step_buttons(step: impl Fn(bool) + Copy + 'static) -> Vec<View> {
    let to_change = || {
        icon_button("skip", "Next birth or death", "Birth or death", move || {
            step(true)
        })
    };
    vec![
        icon_button("step", "Step one event", "Step", move || step(false)),
        app().unless_plain(to_change),
    ]
}

pub fn transport_of(
    play: View,
    reset: impl Fn() + 'static,
    others: Vec<View>,
    speed: Field<f64>,
) -> View {
    el("div.transport")
        .child(play)
        .child(icon_button(
            "reset",
            "Reset",
            app().wording("Reset", ""),
            reset,
        ))
        .children(others)
        .child(app().unless_plain(|| Number::new("Speed", speed, SLOWEST, FASTEST).log().slider()))
}

/// The counts of occupied neighbours that get a swatch, when an agent senses so many `neighbours`.
pub fn counts_in_key(neighbours: usize) -> impl Iterator<Item = usize> {
    (0..=neighbours).step_by(neighbours.div_ceil(MOST_STEPS_IN_KEY))
}

pub fn legend(player: Player) -> View {
    let neighbours = move || match player.scene.get() {
        Some(scene) => scene.setup.lattice().neighbours(),
        None => Shape::Hex.directions(),
    };
    el("div.legend")
        .class("square", move || neighbours() < Shape::Hex.directions())
        .text("Neighbours")
        .child(dynamic(neighbours, swatches))
        .child(el("span").child(el("i.vacant")).text("empty"))
}

fn swatches(neighbours: usize) -> View {
    let swatch = |count: usize| {
        let colour = move || Ink::neighbours(count, neighbours).css();
        el("span")
            .child(el("i").style("background", colour))
            .text(&count.to_string())
    };
    all(counts_in_key(neighbours).map(swatch))
}
