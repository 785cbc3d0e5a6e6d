//! The populations over time: the equations, the run that is watched, the mean of many, and any data.

use super::{data::Data, state::InteractLab};
use crate::{
    app::job::interact::Solved,
    lattice::SAMPLES,
    maths::number::{grouped, short},
    web::{
        chart::{Axis, Chart, Figure, Layer},
        prelude::*,
        stage::layers::ink,
    },
};

const MEAN_WIDTH: f64 = 7.0;
const MEAN_OPACITY: f64 = 0.22;
const EQUATIONS_WIDTH: f64 = 1.6;

pub fn chart(lab: InteractLab, data: Data) -> Chart {
    let caption = move || match &lab.solved.get()?.stock {
        Err(no_lattice) => Some(no_lattice.clone()),
        Ok(_) if app().is_plain.get() => None,
        Ok(_) => Some(lab.runs.current()?.verdicts.as_ref()?.losses.clone()),
    };
    Chart::new(
        "Populations over time",
        lab.figure(move |solved| figure(solved, lab, data)),
    )
    .with_tool(lab.runs.controls("Runs"))
    .captioned(caption)
}

/// An entry of the legend that stands for one kind of line in every species' colour.
fn key(sample: Layer, label: &str) -> Layer {
    Layer {
        is_in_legend: true,
        ..sample.shown_as(label)
    }
}

fn figure(solved: &Solved, lab: InteractLab, data: Data) -> Figure {
    let names = &solved.names;
    let last = solved.amounts.last().copied().unwrap_or_default();
    let mut summary = format!(
        "The equations reach {} by time {}.",
        names.amounts(&last),
        short(solved.times.last().copied().unwrap_or_default())
    );
    let has_run = lab.has_live_run();
    let runs = lab.runs.current();
    let nowhere = [(f64::NAN, f64::NAN)];
    let mut layers = Vec::new();

    if let Some(runs) = &runs {
        let time = |sample: usize| runs.end * sample as f64 / (SAMPLES - 1) as f64;
        let mean = |points: Vec<_>, ink| {
            Layer::line(points, ink)
                .sized(MEAN_WIDTH)
                .faded(MEAN_OPACITY)
        };
        for species in 0..names.count() {
            let points = runs
                .mean
                .iter()
                .enumerate()
                .map(|(sample, at)| (time(sample), at[species]));
            layers.push(
                mean(points.collect(), ink(species))
                    .named(format!("{}, mean", names.label(species))),
            );
        }
        let label = format!("Mean of {} runs", grouped(runs.runs as u64));
        layers.push(key(mean(nowhere.into(), Ink::Text), &label));
        if let (Some(reached), Some(_)) = (runs.mean.last(), &runs.verdicts) {
            summary += &format!(" The mean reaches {}.", names.amounts(reached));
        }
    }
    for species in 0..names.count() {
        let points = solved
            .times
            .iter()
            .zip(&solved.amounts)
            .map(|(&time, at)| (time, at[species]));
        let solution = if has_run {
            Layer::dashed(points, ink(species)).sized(EQUATIONS_WIDTH)
        } else {
            Layer::line(points, ink(species))
        };
        layers.push(solution.labelled(names.label(species)).at_its_end());
        if has_run {
            let points = lab
                .player
                .trace
                .get()
                .into_iter()
                .map(|(time, at)| (time, at[species]));
            layers.push(
                Layer::line(points, ink(species))
                    .named(format!("{}, the run", names.label(species))),
            );
        }
    }
    if has_run {
        layers.push(key(
            Layer::dashed(nowhere, Ink::Text).sized(EQUATIONS_WIDTH),
            "The equations",
        ));
        layers.push(key(Layer::line(nowhere, Ink::Text), "This run"));
    }
    let time_title = data.draw_over_time(&mut layers).unwrap_or("Time".into());

    let heights = layers
        .iter()
        .flat_map(|layer| &layer.points)
        .map(|&(_, y)| y.clamp(-solved.ceiling, solved.ceiling));
    let is_counted = solved
        .stock
        .as_ref()
        .is_ok_and(|stock| stock.worth_in_words.is_none());
    let amounts = Axis::framing(
        if is_counted {
            "Number of individuals"
        } else {
            "Amount"
        },
        heights,
    );
    let mut figure = Figure::new(Axis::new(time_title, 0.0, solved.end), amounts, summary);
    layers.into_iter().for_each(|layer| figure.add(layer));
    figure
}
