//! The release planner's prediction for every number, with a study's releases drawn over it.

use crate::{
    analysis::extinction::WellMixedHabitat,
    app::{job::extinction::ByRelease, scenario::extinction::Settings},
    lattice::LatticeError,
    maths::{Interval, number::short},
    web::{
        chart::{Axis, Chart, Figure, Layer},
        model::figures::add_shares,
        prelude::*,
        workers::query,
    },
};

/// The axis reaches this factor beyond the releases.
const MARGIN: f64 = 1.4;

pub fn chart(
    settings: Field<Settings>,
    habitat: Memo<Result<WellMixedHabitat, LatticeError>>,
) -> Chart {
    let chances = query(move || {
        Some(ByRelease {
            habitat: habitat.get().ok()?,
            end: settings.with(|settings| settings.end),
        })
    });
    Chart::new("Releases", move || {
        Some(figure(&chances.get()?, &settings.get()))
    })
}

/// `chances` are of lasting, from each count.
fn figure(chances: &[f64], settings: &Settings) -> Figure {
    let sizes = Interval::around(settings.releases.iter().map(|share| share.size));
    let mut figure = Figure::new(
        Axis::log("Number released", sizes.low / MARGIN, sizes.high * MARGIN),
        Axis::new("Chance of lasting", -0.04, 1.04),
        format!(
            "Releases of {} to {}, over the prediction.",
            short(sizes.low),
            short(sizes.high)
        ),
    );
    figure.add(figure.level(settings.target, Ink::Muted).labelled("Wanted"));
    let predicted = chances
        .iter()
        .enumerate()
        .skip(1)
        .map(|(count, &chance)| (count as f64, chance));
    figure.add(Layer::line(predicted, Ink::Accent).labelled("Predicted"));
    add_shares(&mut figure, &settings.releases, Ink::Text);
    figure
}
