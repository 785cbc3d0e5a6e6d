//! The branch diagram along one letter, on which a drag sets that letter.

use super::{letters, state::InteractLab};
use crate::{
    analysis::interact::Branches,
    app::job::interact::{SystemBranches, TraceSystem},
    maths::{Interval, number::round},
    model::Parameter,
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer},
        controls::{icon_button, select},
        prelude::*,
        stage::layers::ink,
        workers::query,
    },
    words::bifurcations::label,
};

/// A curve that runs off to infinity is shown up to this many times the typical amount.
const TALLEST: f64 = 6.0;
/// A bifurcation's name stands this share of the chart above it.
const LABEL_RISE: f64 = 0.1;

/// The letter that is chosen, if the equations have it.
pub fn varied(lab: InteractLab) -> Option<Parameter> {
    let name = lab.settings.with(|settings| settings.branch.clone())?;
    letters::names(lab)
        .contains(&name)
        .then(|| letters::letter(lab, &name))
}

pub fn chart(lab: InteractLab) -> Chart {
    let traced = query(move || job(lab));
    let species = Field::local(0_usize);
    let figure = move || {
        let labels = lab.labels.get();
        let species = species.get().min(labels.len().checked_sub(1)?);
        let letter = varied(lab)?;
        let across = Axis::new(letters::label(lab, &letter.name), letter.min, letter.max);
        let mut figure = diagram(&*traced.get()?, across, &labels[species], species);
        figure.add(figure.upright(letter.value, Ink::Accent).sized(2.0));
        Some(figure)
    };
    let set_letter = move |gesture: Gesture| {
        if let Some(letter) = varied(lab) {
            let (value, _) = gesture.at;
            lab.change(&|community| {
                community.set_letter(Parameter {
                    value: round(value, 3),
                    ..letter.clone()
                })
            });
        }
    };
    let chooser = move |labels: Vec<String>| {
        select(
            "Of",
            species,
            &labels.into_iter().zip(0..).collect::<Vec<_>>(),
        )
    };
    let close = move || lab.settings.update(|settings| settings.branch = None);
    Chart::new("Branches", figure)
        .draggable(move || Some((varied(lab)?.value, 0.0)), set_letter)
        .with_tool(traced.controls("Branches"))
        .with_tool(dynamic(move || lab.labels.get(), chooser))
        .with_tool(
            app().unless_plain(|| icon_button("close", "Close the branch diagram", "", close)),
        )
        .captioned(move || {
            traced
                .message()
                .or_else(|| Some(traced.get()?.summary.clone()))
        })
}

/// It leaves out the letter's present value, and all but the size of the start, so that it stands still under a drag.
fn job(lab: InteractLab) -> Option<TraceSystem> {
    let letter = varied(lab).filter(|_| !lab.solved.has_failed())?;
    let mut community = lab.settings.with(|settings| settings.community.clone());
    community.set_letter(Parameter {
        value: letter.max,
        ..letter.clone()
    });
    Some(TraceSystem {
        system: community.system,
        range: Interval::new(letter.min, letter.max),
        letter: letter.name,
        start: lab.solved.get()?.start.map(|amount| round(amount, 1)),
    })
}

fn diagram(traced: &SystemBranches, across: Axis, title: &str, species: usize) -> Figure {
    let Branches {
        stretches,
        bifurcations,
        cycles,
        typical,
        ..
    } = &traced.branches;
    let mut layers = Vec::new();
    for (place, run) in cycles.iter().enumerate() {
        let rows = run.iter().map(|cycle| {
            (
                cycle.at,
                cycle.range.low[species],
                cycle.range.high[species],
            )
        });
        let band = Layer::band(rows, ink(species));
        layers.push(if place == 0 {
            band.labelled("The cycle's range")
        } else {
            band.named("The cycle's range")
        });
    }
    let tallest = TALLEST * typical[species];
    for (is_stable, name) in [
        (Some(false), "Unstable"),
        (None, "Neutral"),
        (Some(true), "Stable"),
    ] {
        let mut line = Vec::new();
        for stretch in stretches
            .iter()
            .filter(|stretch| stretch.is_stable == is_stable)
        {
            line.extend(
                stretch
                    .places
                    .iter()
                    .map(|place| (place[3], place[species])),
            );
            line.push((f64::NAN, f64::NAN));
        }
        let layer = match is_stable {
            Some(true) => Layer::line(line, Ink::Text).sized(2.5),
            Some(false) => Layer::dashed(line, Ink::Muted).sized(1.5),
            None => Layer::line(line, Ink::Muted).sized(1.5),
        };
        layers.push(layer.labelled(name));
    }
    // A curve ends a step outside the diagram, which must not stretch it below zero.
    let heights = layers
        .iter()
        .flat_map(|layer| &layer.points)
        .map(|&(_, y)| y.clamp(-tallest, tallest));
    let up = Axis::framing(
        title,
        heights.filter(|&y| y > 0.0 || y < -0.02 * typical[species]),
    );
    let rise = LABEL_RISE * (up.high - up.low);

    let mut figure = Figure::new(across, up, &traced.summary);
    layers.into_iter().for_each(|layer| figure.add(layer));
    for found in bifurcations {
        let height = found.amounts[species];
        figure.add(
            Layer::dots([(found.at, height)], Dot::Diamond, Ink::Series(3))
                .named(label(found.kind)),
        );
        figure.add(Layer::text(
            (found.at, (height + rise).min(figure.y.high)),
            label(found.kind),
            Ink::Text,
        ));
    }
    figure
}
