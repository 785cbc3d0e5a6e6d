//! Earlier curves kept behind the present one, each named by the settings that differed.

use super::{Figure, Layer, figure::Mark};
use crate::{
    app::scenario::facts::{Fact, differences},
    web::theme::Ink,
};

/// One for each pin. When they run out, the oldest pin goes.
const INKS: [Ink; 5] = [
    Ink::Muted,
    Ink::Series(3),
    Ink::Series(2),
    Ink::Series(4),
    Ink::Series(6),
];

#[derive(Clone)]
struct Pin {
    figure: Figure,
    facts: Vec<Fact>,
}

#[derive(Clone, Default)]
pub struct Pins(Vec<Pin>);

fn is_curve(layer: &Layer) -> bool {
    matches!(layer.mark, Mark::Line { .. }) && !layer.name.is_empty()
}

impl Pins {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Pinning the same settings twice running clears them all.
    pub fn toggle(&mut self, figure: Figure, facts: Vec<Fact>) {
        if self.0.last().is_some_and(|last| last.facts == facts) {
            return self.0.clear();
        }
        self.0.retain(|pin| pin.facts != facts);
        if self.0.len() == INKS.len() {
            self.0.remove(0);
        }
        self.0.push(Pin { figure, facts });
    }

    /// The present figure, of these `facts`, with room made for the pins that have its axes.
    pub fn behind(&self, mut now: Figure, facts: &[Fact]) -> Figure {
        let axes = |figure: &Figure| {
            (
                figure.x.title.clone(),
                figure.y.title.clone(),
                figure.y.is_log,
            )
        };
        let pins: Vec<&Pin> = self
            .0
            .iter()
            .filter(|pin| axes(&pin.figure) == axes(&now))
            .collect();
        let every: Vec<&[Fact]> = pins
            .iter()
            .map(|pin| &pin.facts[..])
            .chain([facts])
            .collect();
        let own = differences(facts, &every);
        if let Some(curve) = now
            .layers
            .iter_mut()
            .find(|layer| is_curve(layer))
            .filter(|_| !own.is_empty())
        {
            *curve = curve.clone().labelled(format!("{}, {own}", curve.name));
        }
        let (mut ghosts, mut names) = (Vec::new(), Vec::new());
        for (pin, ink) in pins.into_iter().zip(INKS) {
            let name = Some(differences(&pin.facts, &every))
                .filter(|name| !name.is_empty())
                .unwrap_or("Pinned".into());
            for (index, curve) in pin
                .figure
                .layers
                .iter()
                .filter(|layer| is_curve(layer))
                .enumerate()
            {
                let ghost = Layer {
                    ink,
                    is_in_legend: false,
                    ..curve.clone()
                }
                .faded(0.75)
                .sized(curve.size.min(1.6));
                ghosts.push(if index == 0 {
                    ghost.labelled(&name)
                } else {
                    ghost.named(format!("{}, {name}", curve.name))
                });
            }
            (now.y.low, now.y.high) = (
                now.y.low.min(pin.figure.y.low),
                now.y.high.max(pin.figure.y.high),
            );
            names.push(name);
        }
        if !names.is_empty() {
            now.summary += &format!(" Pinned: {}.", names.join("; "));
        }
        now.layers.splice(0..0, ghosts);
        now
    }
}
