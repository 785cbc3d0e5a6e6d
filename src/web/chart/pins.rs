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
/// A pinned curve is fainter and thinner than the present one.
const OPACITY: f64 = 0.75;
const WIDEST: f64 = 1.6;

/// A figure as it was, and the settings that gave it.
#[derive(Clone)]
struct Pin {
    figure: Figure,
    facts: Vec<Fact>,
}

#[derive(Clone, Default)]
pub struct Pins {
    /// Oldest first.
    pins: Vec<Pin>,
}

impl Pins {
    pub fn is_empty(&self) -> bool {
        self.pins.is_empty()
    }

    /// Pinning the same settings twice running clears them all.
    pub fn toggle(&mut self, figure: Figure, facts: Vec<Fact>) {
        if self.pins.last().is_some_and(|last| last.facts == facts) {
            self.pins.clear();
            return;
        }
        self.pins.retain(|pin| pin.facts != facts);
        if self.pins.len() == INKS.len() {
            self.pins.remove(0);
        }
        self.pins.push(Pin { figure, facts });
    }

    /// The `present` figure, of these `facts`, in front of the pins that have its axes and with room made for them.
    pub fn behind(&self, mut present: Figure, facts: &[Fact]) -> Figure {
        let pins: Vec<&Pin> = self
            .pins
            .iter()
            .filter(|pin| have_same_axes(&pin.figure, &present))
            .collect();
        let mut compared: Vec<&[Fact]> = pins.iter().map(|pin| &pin.facts[..]).collect();
        compared.push(facts);

        let own_settings = differences(facts, &compared);
        if !own_settings.is_empty()
            && let Some(curve) = present.layers.iter_mut().find(|layer| is_curve(layer))
        {
            curve.name = format!("{}, {own_settings}", curve.name);
            curve.label = format!("{}, {own_settings}", curve.label);
            curve.is_in_legend = true;
        }

        let mut pinned_curves = Vec::new();
        let mut names = Vec::new();
        for (pin, ink) in pins.into_iter().zip(INKS) {
            let mut name = differences(&pin.facts, &compared);
            if name.is_empty() {
                name = "Pinned".into();
            }
            pinned_curves.append(&mut pin.curves(&name, ink));
            present.y.low = present.y.low.min(pin.figure.y.low);
            present.y.high = present.y.high.max(pin.figure.y.high);
            names.push(name);
        }
        if !names.is_empty() {
            present.summary += &format!(" Pinned: {}.", names.join("; "));
        }
        present.layers.splice(0..0, pinned_curves);
        // Names that give settings are too long for a margin, and belong side by side.
        for layer in &mut present.layers {
            layer.is_named_at_its_end = false;
        }
        present
    }
}

impl Pin {
    /// Its curves in one ink. The first stands for them all in the legend.
    fn curves(&self, name: &str, ink: Ink) -> Vec<Layer> {
        let mut curves = Vec::new();
        for curve in self.figure.layers.iter().filter(|layer| is_curve(layer)) {
            let faint = Layer {
                ink,
                opacity: OPACITY,
                size: curve.size.min(WIDEST),
                is_in_legend: false,
                ..curve.clone()
            };
            if curves.is_empty() {
                curves.push(faint.labelled(name));
            } else {
                curves.push(faint.named(format!("{}, {name}", curve.name)));
            }
        }
        curves
    }
}

fn is_curve(layer: &Layer) -> bool {
    matches!(layer.mark, Mark::Line { .. }) && layer.is_named()
}

fn have_same_axes(one: &Figure, other: &Figure) -> bool {
    one.x.title == other.x.title && one.y.title == other.y.title && one.y.is_log == other.y.is_log
}
