//! The chance of success against size, and the populations against time.

use super::trials::Present;
use crate::{
    analysis::habitat::{Outcomes, Outline, Question, Situation},
    app::job::habitat::Diffused,
    maths::{
        Interval, evenly,
        number::{percent, short},
        statistics::wilson,
    },
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::time_title,
        theme::Ink,
    },
};

fn share(outcomes: &Outcomes) -> f64 {
    outcomes.succeeded as f64 / outcomes.runs as f64
}

pub fn chance(
    situation: &Situation,
    critical: Option<f64>,
    by_size: &[(f64, Outcomes)],
    present: Option<&Present>,
) -> Figure {
    let deed = if situation.question == Question::Reserve {
        "Lasted"
    } else {
        "Spread"
    };
    let widest = crate::maths::largest(
        by_size
            .iter()
            .map(|point| point.0)
            .chain([situation.size, 1.8 * critical.unwrap_or(0.0)]),
    );
    let title = if matches!(situation.outline, Outline::Disc | Outline::Strip) {
        "Width (sites)"
    } else {
        "Width of one disc of that area"
    };
    let needed = critical.map_or("There is no critical size.".into(), |size| {
        format!("The equation needs {}.", short(size))
    });
    let seen: Vec<String> = by_size
        .iter()
        .map(|(size, runs)| format!("{} at {}", percent(share(runs)), short(*size)))
        .collect();
    let y = Axis::new("Share of runs", -0.04, 1.04);
    let mut figure = Figure::new(
        Axis::new(title, 0.0, 1.05 * widest),
        y,
        format!("{needed} {}", seen.join(", ")),
    );
    let interval = |(size, runs): &(f64, Outcomes)| {
        let Interval { low, high } = wilson(share(runs), runs.runs as f64);
        (*size, low, high)
    };
    figure.add(Layer::band(by_size.iter().map(interval), Ink::Series(1)).named("95% interval"));
    figure.add(
        Layer::line(
            by_size.iter().map(|(size, runs)| (*size, share(runs))),
            Ink::Series(1),
        )
        .labelled(deed),
    );
    figure.add(
        Layer::dots(
            by_size.iter().map(|(size, runs)| (*size, share(runs))),
            Dot::Filled,
            Ink::Series(1),
        )
        .sized(2.6),
    );
    if let Some(size) = critical {
        figure.add(
            figure
                .upright(size, Ink::Text)
                .sized(1.5)
                .labelled(format!("Critical, {}", short(size))),
        );
    }
    figure.add(figure.upright(situation.size, Ink::Accent));
    figure.add(
        Layer::dots(
            present.map(|runs| (situation.size, share(&runs.outcomes))),
            Dot::Target,
            Ink::Accent,
        )
        .sized(7.0)
        .named("This width"),
    );
    figure
}

/// `run` is the live one, in agents.
pub fn populations(
    end: f64,
    equation: &Diffused,
    runs: Option<&Present>,
    run: Vec<Point>,
    units: &Units,
) -> Figure {
    let (times, totals) = (|| evenly(0.0, end, equation.totals.len()), &equation.totals);
    let rows: Vec<_> = runs
        .iter()
        .flat_map(|runs| times().zip(runs.summary.mean.iter().zip(&runs.summary.spread)))
        .map(|(t, (mean, sd))| (t, *mean, *sd))
        .collect();
    let y = Axis::framing(
        "Agents",
        totals
            .iter()
            .copied()
            .chain(rows.iter().map(|row| row.1 + row.2))
            .chain([1.0]),
    );
    let mean = rows
        .last()
        .map(|last| format!(" The runs' mean reaches {}.", short(last.1)))
        .unwrap_or_default();
    let summary = format!(
        "The equation goes from {} to {}.{mean}",
        short(totals[0]),
        short(totals[totals.len() - 1])
    );
    let mut figure = Figure::new(Axis::new(time_title(units), 0.0, end), y, summary);
    figure.add(
        Layer::band(
            rows.iter()
                .map(|&(t, mean, sd)| (t, (mean - sd).max(0.0), mean + sd)),
            Ink::Accent,
        )
        .named("± 1 SD"),
    );
    figure
        .add(Layer::line(rows.iter().map(|row| (row.0, row.1)), Ink::Accent).labelled("Mean ± SD"));
    figure.add(
        Layer::dashed(times().zip(totals.iter().copied()), Ink::Text)
            .sized(1.6)
            .labelled("Equation"),
    );
    figure.add(Layer::dots(run.last().copied(), Dot::Filled, Ink::Series(1)).sized(3.5));
    figure.add(Layer::line(run, Ink::Series(1)).labelled("This run"));
    figure
}
