//! The Habitat lab's two charts: the chance of success against size, and the populations against time.

use super::trials::{AtSize, LARGEST_MULTIPLE, Runs};
use crate::{
    analysis::habitat::{EquationSoFar, Outline, Question, Situation},
    maths::{
        Interval, evenly, max_abs,
        number::{percent, short},
        statistics::wilson,
    },
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::time_title,
        prelude::*,
    },
};

/// `critical` is the critical size, and `runs` are those at the present one.
pub fn chance(
    situation: &Situation,
    critical: Option<f64>,
    by_size: &[AtSize],
    runs: Option<&Runs>,
) -> Figure {
    let mut figure = Figure::new(
        size_axis(situation, critical, by_size),
        Axis::new("Share of runs", -0.04, 1.04),
        chance_summary(critical, by_size),
    );

    let intervals = by_size.iter().map(|tried| {
        let outcomes = tried.outcomes;
        let Interval { low, high } = wilson(outcomes.success_share(), outcomes.runs as f64);
        (tried.size, low, high)
    });
    let shares = by_size
        .iter()
        .map(|tried| (tried.size, tried.outcomes.success_share()));
    let label = if situation.question == Question::Reserve {
        "Lasted"
    } else {
        "Spread"
    };
    figure.add(Layer::band(intervals, Ink::Series(1)).named("95% interval"));
    figure.add(Layer::line(shares.clone(), Ink::Series(1)).labelled(label));
    figure.add(Layer::dots(shares, Dot::Filled, Ink::Series(1)).sized(2.6));

    if let Some(size) = critical {
        let line = figure.upright(size, Ink::Text).sized(1.5);
        figure.add(line.labelled(format!("Critical, {}", short(size))));
    }
    figure.add(figure.upright(situation.size, Ink::Accent));
    let present = runs.map(|runs| (situation.size, runs.outcomes.success_share()));
    figure.add(
        Layer::dots(present, Dot::Target, Ink::Accent)
            .sized(7.0)
            .named("This width"),
    );
    figure
}

fn size_axis(situation: &Situation, critical: Option<f64>, by_size: &[AtSize]) -> Axis {
    let title = if matches!(situation.outline, Outline::Disc | Outline::Strip) {
        "Width (sites)"
    } else {
        "Width of one disc of that area"
    };
    // Room is left for the widest trial before its runs are in.
    let widest_to_come = LARGEST_MULTIPLE * critical.unwrap_or(0.0);
    let sizes = by_size.iter().map(|tried| tried.size);
    let widest = max_abs(sizes.chain([situation.size, widest_to_come]));
    Axis::new(title, 0.0, 1.05 * widest)
}

fn chance_summary(critical: Option<f64>, by_size: &[AtSize]) -> String {
    let needed = match critical {
        Some(size) => format!("The equation needs {}.", short(size)),
        None => "There is no critical size.".into(),
    };
    let mut seen = Vec::new();
    for AtSize { size, outcomes } in by_size {
        let share = percent(outcomes.success_share());
        seen.push(format!("{share} at {}", short(*size)));
    }
    format!("{needed} {}", seen.join(", "))
}

/// The runs' mean and standard deviation at one time, in agents.
struct Moments {
    time: f64,
    mean: f64,
    deviation: f64,
}

/// `live_run` is in agents.
pub fn populations(
    end: f64,
    equation: &EquationSoFar,
    runs: Option<&Runs>,
    live_run: Vec<Point>,
    units: &Units,
) -> Figure {
    let totals = &equation.totals;
    let times = evenly(0.0, end, totals.len());
    let mut moments = Vec::new();
    if let Some(Runs { summary, .. }) = runs {
        for ((time, &mean), &deviation) in times.clone().zip(&summary.mean).zip(&summary.spread) {
            moments.push(Moments {
                time,
                mean,
                deviation,
            });
        }
    }

    let tops = moments.iter().map(|at| at.mean + at.deviation);
    let mut figure = Figure::new(
        Axis::new(time_title(units), 0.0, end),
        Axis::framing(
            app().wording("Number alive", "Agents"),
            totals.iter().copied().chain(tops).chain([1.0]),
        ),
        population_summary(totals, &moments),
    );

    let band = moments.iter().map(|at| {
        let low = (at.mean - at.deviation).max(0.0);
        (at.time, low, at.mean + at.deviation)
    });
    let means = moments.iter().map(|at| (at.time, at.mean));
    if !app().is_plain.get() {
        figure.add(Layer::band(band, Ink::Accent).named("± 1 SD"));
    }
    let label = app().wording("Mean of the runs", "Mean of the runs (± 1 SD)");
    figure.add(
        Layer::line(means, Ink::Accent)
            .labelled("Mean ± SD")
            .shown_as(label)
            .at_its_end(),
    );
    figure.add(
        Layer::dashed(times.zip(totals.iter().copied()), Ink::Text)
            .sized(1.6)
            .labelled("Equation")
            .shown_as("The equation")
            .at_its_end(),
    );
    figure.add(Layer::dots(live_run.last().copied(), Dot::Filled, Ink::Series(1)).sized(3.5));
    let label = app().wording("The individuals", "The individuals (this run)");
    figure.add(
        Layer::line(live_run, Ink::Series(1))
            .labelled("This run")
            .shown_as(label)
            .at_its_end(),
    );
    figure
}

fn population_summary(totals: &[f64], moments: &[Moments]) -> String {
    let mut summary = format!(
        "The equation goes from {} to {}.",
        short(totals[0]),
        short(totals[totals.len() - 1])
    );
    if let Some(last) = moments.last() {
        summary += &format!(" The runs' mean reaches {}.", short(last.mean));
    }
    summary
}
