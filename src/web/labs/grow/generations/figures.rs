//! A map's generations over time, its runs' chance of dying out, and both as a table.

use crate::{
    app::job::grow::Generations,
    data::spreadsheet,
    maths::{number::short, statistics::wilson},
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer},
        model::figures::{LINE_BREAK, amount_or_infinity, outline_title},
        prelude::*,
    },
};

/// With more generations than this, their dots would run together.
const MOST_DOTS: usize = 120;
const DRAWN_RUNS: usize = 8;

fn generation_axis(reply: &Generations) -> Axis {
    let title = app().wording("Generation".into(), format!("Generation {}", reply.index));
    Axis::new(title, 0.0, (reply.outline.ode.len() - 1) as f64)
}

/// The generation that has been `stepped` to is marked.
pub fn over_time(reply: &Generations, units: &Units, stepped: Option<usize>) -> Figure {
    let outline = &reply.outline;
    let amounts = &outline.ode;
    let (_, start) = amounts[0];
    let (steps, reached) = amounts[amounts.len() - 1];
    let mut figure = Figure::new(
        generation_axis(reply),
        Axis::new(outline_title(outline, units), 0.0, outline.scale),
        format!(
            "The map goes from {} to {} in {steps} generations.",
            short(start),
            amount_or_infinity(reached)
        ),
    );
    for &threshold in &outline.thresholds {
        figure.add(figure.level(threshold, Ink::Muted).labelled("Threshold"));
    }
    if let Some((runs, _)) = &reply.runs {
        let mut points = Vec::new();
        for trace in runs.traces.iter().take(DRAWN_RUNS) {
            points.extend((0..).map(f64::from).zip(trace.iter().copied()));
            points.push(LINE_BREAK);
        }
        figure.add(
            Layer::line(points, Ink::Series(1))
                .sized(1.0)
                .faded(0.4)
                .labelled("Whole individuals"),
        );
    }
    figure.add(
        Layer::line(amounts.clone(), Ink::Accent)
            .sized(1.8)
            .labelled("The map"),
    );
    if amounts.len() <= MOST_DOTS {
        figure.add(Layer::dots(amounts.clone(), Dot::Filled, Ink::Accent).sized(2.9));
    }
    let marked = stepped.and_then(|step| amounts.get(step).copied());
    figure.add(Layer::dots(marked, Dot::Target, Ink::Text).sized(7.0));
    figure.table = Some(table(reply));
    figure
}

pub fn chance(reply: &Generations) -> Option<Figure> {
    let (runs, summary) = reply.runs.as_ref()?;
    let all = runs.runs as f64;
    let shares = runs.extinct.iter().map(|&extinct| f64::from(extinct) / all);
    let shares = (0..).map(f64::from).zip(shares);
    let mut figure = Figure::new(
        generation_axis(reply),
        Axis::new("Died out (%)", -2.0, 102.0),
        summary,
    );
    let band = shares.clone().map(|(step, share)| {
        let interval = wilson(share, all);
        (step, 100.0 * interval.low, 100.0 * interval.high)
    });
    figure.add(Layer::band(band, Ink::Series(1)).named("95% interval"));
    let percentages = shares.map(|(step, share)| (step, 100.0 * share));
    figure.add(Layer::line(percentages, Ink::Series(1)).named("Runs that have died out (%)"));
    Some(figure)
}

/// A row for each generation: the map, the share of the runs that have died out, and the first few of those runs.
pub fn table(reply: &Generations) -> String {
    let runs = reply.runs.as_ref().map(|(runs, _)| runs);
    let traces = runs.map_or(&[][..], |runs| &runs.traces);
    let names: Vec<String> = (1..=traces.len()).map(|run| format!("run {run}")).collect();
    let mut headings = vec![reply.index.as_str(), &reply.outline.letter];
    headings.extend(runs.map(|_| "share extinct"));
    headings.extend(names.iter().map(String::as_str));

    let mut text = spreadsheet::row(&headings, &[]);
    for (step, &(generation, amount)) in reply.outline.ode.iter().enumerate() {
        let mut numbers = vec![generation, amount];
        numbers.extend(runs.map(|runs| f64::from(runs.extinct[step]) / runs.runs as f64));
        numbers.extend(traces.iter().map(|trace| trace[step]));
        text += &spreadsheet::row(&[], &numbers);
    }
    text
}
