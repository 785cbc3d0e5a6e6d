//! Gillespie's method, shown for the step just taken: which event, and when.

use super::Player;
use crate::{
    lattice::{Action, Odds, Steps},
    maths::{evenly, number::figures},
    web::{
        prelude::*,
        view::{SVG, foreign},
    },
};

/// The law of the wait is drawn out to this many times its mean, through this many points.
const LONGEST_WAIT: f64 = 4.0;
const CURVE_POINTS: usize = 25;

fn name(action: Action) -> &'static str {
    match action {
        Action::Move => "move",
        Action::Birth => "birth",
        Action::Death => "death",
    }
}

fn ink(action: Action) -> Ink {
    match action {
        Action::Move => Ink::Muted,
        Action::Birth => Ink::Series(2),
        Action::Death => Ink::Series(1),
    }
}

/// It is shown only after a single step. Any other frame starts its counts again.
pub fn panel(player: Player) -> View {
    let steps = Signal::new(Steps::default());
    let odds = derived(move || player.scene.get()?.frame.odds);
    watch(move || {
        if let Some(scene) = player.scene.get()
            && let Some(event) = scene.frame.event
            && let Some(odds) = scene.frame.odds
        {
            steps.update(|steps| steps.add(event.action, &odds));
        } else {
            steps.set(Steps::default());
        }
    });
    let explain = move |odds: Odds| {
        el("div.odds")
            .role("group", "Gillespie's method")
            .children([
                which_event(odds),
                how_long(odds),
                el("p.hint").live_text(move || so_far(&steps.get())),
            ])
    };
    dynamic(move || odds.get(), move |odds| all(odds.map(explain)))
}

/// A mark at this `share` of the way along a bar.
fn marker(share: f64) -> View {
    el("b.marker").style("left", move || format!("{:.2}%", 100.0 * share.min(1.0)))
}

/// The rates end to end, with the draw marked on them.
fn which_event(odds: Odds) -> View {
    let segment = |action: Action| {
        let share = odds.rate(action) / odds.total();
        el("i")
            .style("flex-grow", move || format!("{share:.5}"))
            .style("background", move || ink(action).css())
    };
    let key = |action: Action| {
        let percent = figures(100.0 * odds.rate(action) / odds.total(), 2);
        el("span")
            .child(el("i").style("background", move || ink(action).css()))
            .text(&format!("{} {percent}%", name(action)))
    };
    let caption = format!("Rate {}, draw {:.2}", figures(odds.total(), 3), odds.draw);
    el("div").children([
        el("p").child(el("b").text("Which? ")).text(&caption),
        el("div.shares")
            .children(Action::ALL.map(segment))
            .child(marker(odds.draw)),
        el("div.legend").children(Action::ALL.map(key)),
    ])
}

/// The exponential law of the wait, with the wait that was drawn marked on it.
fn how_long(odds: Odds) -> View {
    // The density is exp(−x), and y runs downwards from the top.
    let depth = |x: f64| 1.0 - js_sys::Math::exp(-x);
    let outline: String = evenly(0.0, LONGEST_WAIT, CURVE_POINTS)
        .map(|x| format!("L{x:.2} {:.3}", depth(x)))
        .collect();
    let law = foreign(SVG, "svg")
        .attr("viewBox", &format!("0 0 {LONGEST_WAIT} 1"))
        .attr("preserveAspectRatio", "none")
        .attr("aria-hidden", "true")
        .child(foreign(SVG, "path").attr("d", &format!("M0 1{outline}V1Z")));
    let mean = figures(odds.total().recip(), 2);
    el("div").children([
        el("p")
            .child(el("b").text("When? "))
            .text(&format!("After {}", figures(odds.wait, 2))),
        el("div.shares")
            .child(law)
            .child(marker(odds.wait * odds.total() / LONGEST_WAIT)),
        el("div.legend").text(&format!("exponential, mean {mean}")),
    ])
}

fn so_far(steps: &Steps) -> String {
    let counts = |action: Action| {
        let seen = steps.seen[action as usize];
        let expected = steps.expected[action as usize];
        format!("{seen} ({expected:.1})")
    };
    format!(
        "So far (expected): moves {}, births {}, deaths {}; waits ×{:.2}",
        counts(Action::Move),
        counts(Action::Birth),
        counts(Action::Death),
        steps.wait_ratio()
    )
}
