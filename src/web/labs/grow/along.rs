//! The diagram along one letter, for a map or for periodic rates. A drag on it sets that letter.

use crate::{
    analysis::branch::BifurcationKind,
    app::job::grow::{AlongLetter, TraceLetter},
    maths::{Interval, number::round},
    model::{Letter, ModelSpec},
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer},
        model::{
            Experiment, figures,
            letters::{describe, parameter},
        },
        prelude::*,
        workers::query,
    },
    words::bifurcations::label,
};

/// `start` is where a map's orbits begin. Periodic rates have none.
pub fn chart(
    title: &'static str,
    experiment: Experiment,
    model: Field<ModelSpec>,
    first: Letter,
    start: Box<dyn Fn() -> Option<f64>>,
) -> Chart {
    let across = describe(&first);
    let letter = parameter(model, first.slider);
    let traced = query(move || {
        let letter = letter.get();
        // The job leaves out the present value, so that the diagram stands still while that is dragged.
        let model = model.get().without_letter(&letter.name);
        Some(TraceLetter {
            model,
            letter: letter.name,
            range: Interval::new(letter.min, letter.max),
            start: start(),
        })
    });
    let up = derived(move || {
        Some(figures::outline_title(
            &*experiment.outline.get()?,
            &experiment.units.get(),
        ))
    });
    let figure = move || {
        let traced = traced.get().filter(|_| !traced.has_failed())?;
        let mut figure = diagram(&traced, &across, up.get()?);
        figure.add(
            figure
                .upright(letter.get().value, Ink::Series(1))
                .sized(2.0),
        );
        Some(figure)
    };
    let set_letter = move |gesture: Gesture| {
        let (value, _) = gesture.at;
        if !gesture.is_upright {
            letter.update(|letter| letter.value = round(value, 3));
        }
    };
    Chart::new(title, figure)
        .draggable(move || Some((letter.get().value, 0.0)), set_letter)
        .with_tool(traced.controls(title))
        .captioned(move || {
            traced
                .message()
                .or_else(|| Some(traced.get()?.summary.clone()))
        })
        .wide()
}

fn diagram(traced: &AlongLetter, across: &str, up: String) -> Figure {
    let is_map = !traced.orbits.is_empty();
    let up = if is_map {
        up
    } else {
        format!("{up}, at time 0")
    };
    // A little room is left, so that a line at zero or at the top stands clear of the frame.
    let mut figure = Figure::new(
        Axis::new(across, traced.range.low, traced.range.high),
        Axis::new(up, -0.03 * traced.top, 1.05 * traced.top),
        &traced.summary,
    );
    let unstable = Layer::dashed(
        traced.unstable.clone(),
        if is_map { Ink::Muted } else { Ink::Text },
    );
    if is_map {
        figure.add(Layer::specks(traced.orbits.clone(), Ink::Accent).named("Visited in the end"));
        figure.add(unstable.sized(1.0).labelled("unstable fixed point"));
    } else {
        figure.add(Layer::line(traced.stable.clone(), Ink::Text).labelled("stable"));
        figure.add(unstable.sized(1.5).labelled("unstable"));
    }
    for (place, found) in traced.bifurcations.iter().enumerate() {
        let ink = match found.kind {
            BifurcationKind::PeriodDoubling => Ink::Text,
            BifurcationKind::Fold => Ink::Series(3),
            BifurcationKind::Transcritical | BifurcationKind::Hopf => Ink::Series(2),
        };
        let mark = Layer::dots([(found.at, found.amount)], Dot::Diamond, ink).sized(3.5);
        // Each kind has one entry in the legend.
        let is_first = traced.bifurcations[..place]
            .iter()
            .all(|other| other.kind != found.kind);
        figure.add(match is_first {
            true => mark.labelled(label(found.kind)),
            false => mark.named(label(found.kind)),
        });
    }
    figure
}
