//! Gillespie's method, shown for the step just taken: which event, and when.

use super::Player;
use crate::{
    lattice::{Odds, Steps},
    maths::{evenly, number::figures},
    web::{
        prelude::*,
        view::{SVG, foreign},
    },
};

const KINDS: [(&str, Ink); 3] = [
    ("move", Ink::Muted),
    ("birth", Ink::Series(2)),
    ("death", Ink::Series(1)),
];
/// The law of the wait is drawn out to this many times its mean.
const REACH: f64 = 4.0;

pub fn panel(player: Player) -> View {
    let steps = Signal::new(Steps::default());
    let odds = derived(move || player.scene.get()?.frame.odds);
    watch(move || {
        match player
            .scene
            .get()
            .and_then(|scene| scene.frame.event.zip(scene.frame.odds))
        {
            Some((event, odds)) => steps.update(|steps| steps.add(event.action, &odds)),
            None => steps.set(Steps::default()),
        }
    });
    let shown = move |odds: Odds| {
        el("div.odds")
            .role("group", "Gillespie's method")
            .children([
                which(odds),
                wait(odds),
                el("p.hint").live_text(move || so_far(&steps.get())),
            ])
    };
    dynamic(move || odds.get(), move |odds| all(odds.map(shown)))
}

fn marker(share: f64) -> View {
    el("b.marker").style("left", move || format!("{:.2}%", 100.0 * share.min(1.0)))
}

fn which(odds: Odds) -> View {
    let kinds = || KINDS.into_iter().zip(odds.rates);
    let stretch = |((_, ink), rate): ((&str, Ink), f64)| {
        el("i")
            .style("flex-grow", move || format!("{:.5}", rate / odds.total()))
            .style("background", move || ink.css())
    };
    let key = |((name, ink), rate): ((&str, Ink), f64)| {
        let words = format!("{name} {}%", figures(100.0 * rate / odds.total(), 2));
        el("span")
            .child(el("i").style("background", move || ink.css()))
            .text(&words)
    };
    el("div").children([
        el("p").child(el("b").text("Which? ")).text(&format!(
            "Rate {}, draw {:.2}",
            figures(odds.total(), 3),
            odds.draw
        )),
        el("div.shares")
            .children(kinds().map(stretch))
            .child(marker(odds.draw)),
        el("div.legend").children(kinds().map(key)),
    ])
}

fn wait(odds: Odds) -> View {
    let height = |x: f64| 1.0 - js_sys::Math::exp(-x);
    let outline: String = evenly(0.0, REACH, 25)
        .map(|x| format!("L{x:.2} {:.3}", height(x)))
        .collect();
    let law = foreign(SVG, "svg")
        .attr("viewBox", &format!("0 0 {REACH} 1"))
        .attr("preserveAspectRatio", "none")
        .attr("aria-hidden", "true")
        .child(foreign(SVG, "path").attr("d", &format!("M0 1{outline}V1Z")));
    el("div").children([
        el("p")
            .child(el("b").text("When? "))
            .text(&format!("After {}", figures(odds.wait, 2))),
        el("div.shares")
            .child(law)
            .child(marker(odds.wait * odds.total() / REACH)),
        el("div.legend").text(&format!(
            "exponential, mean {}",
            figures(odds.total().recip(), 2)
        )),
    ])
}

fn so_far(steps: &Steps) -> String {
    let kind = |i: usize| {
        format!(
            "{}s {} ({:.1})",
            KINDS[i].0, steps.seen[i], steps.expected[i]
        )
    };
    format!(
        "So far (expected): {}, {}, {}; waits ×{:.2}",
        kind(0),
        kind(1),
        kind(2),
        steps.wait_ratio()
    )
}
