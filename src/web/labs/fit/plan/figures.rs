//! One made-up study, and the chance of detection against the effort.

use crate::{
    analysis::study::plan::{Detection, Trial},
    app::job::fit::Drafted,
    maths::{number::percent, order::Order, statistics::wilson},
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer},
        labs::fit::{
            figures as over_time,
            study::figures::{Drawn, data},
        },
        theme::Ink,
    },
    words,
};

/// The chance that a study is usually planned to have.
const USUAL_AIM: f64 = 80.0;
/// An axis of fewer replicates would have ticks between whole numbers.
const SHORTEST_AXIS: u32 = 8;

pub fn example(drafted: &Drafted) -> Figure {
    match &drafted.example {
        Trial::Study(study) => {
            let rows = &study.groups[0].rows;
            let mut figure = data(study, rows, &drafted.shares, Drawn::Whole, &|_| true);
            figure.add(
                Layer::line(drafted.true_curve.iter().copied(), Ink::Accent).labelled("The model"),
            );
            figure
        }
        Trial::OverTime(series) => over_time::data(series, None, &Units::default(), false),
    }
}

pub fn chances(drafted: &Drafted, mut detections: Vec<Detection>) -> Figure {
    let design = drafted.asked.design;
    let chosen = drafted.effort.replicates;
    let most = design
        .replicates_to_try(chosen)
        .into_iter()
        .fold(SHORTEST_AXIS, u32::max);
    detections.order_by_key(|detection| detection.replicates);
    let told = detections
        .iter()
        .map(|it| format!("{} with {}", percent(it.share()), it.replicates));
    let mut figure = Figure::new(
        Axis::new(
            words::study::plan::replicates_title(design),
            0.0,
            1.08 * f64::from(most),
        ),
        Axis::new("Chance (%)", -4.0, 104.0),
        Vec::from_iter(told).join(", "),
    );
    let point =
        |detection: &Detection| (f64::from(detection.replicates), 100.0 * detection.share());
    let bar = |detection: &Detection| {
        let chance = wilson(detection.share(), detection.trials.into());
        (
            f64::from(detection.replicates),
            100.0 * chance.low,
            100.0 * chance.high,
        )
    };
    let this_plan = detections
        .iter()
        .filter(|detection| detection.replicates == chosen);
    figure.add(
        figure
            .level(USUAL_AIM, Ink::Muted)
            .labelled("The usual aim"),
    );
    figure.add(Layer::bars(detections.iter().map(bar), Ink::Accent));
    figure.add(Layer::line(detections.iter().map(point), Ink::Accent).named("Chance"));
    figure.add(Layer::dots(
        detections.iter().map(point),
        Dot::Open,
        Ink::Accent,
    ));
    figure.add(Layer::dots(this_plan.map(point), Dot::Diamond, Ink::Text).labelled("This plan"));
    figure
}
