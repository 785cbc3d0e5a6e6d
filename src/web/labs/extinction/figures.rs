//! The four answers on shared axes.

use crate::{
    analysis::extinction::SAMPLES,
    app::job::extinction::Risk,
    lattice::Histogram,
    maths::{
        Interval, evenly,
        number::{percent, short},
    },
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::{amount_title, time_title},
        stage::Outcome,
        theme::Ink,
    },
};

const LATTICE: Ink = Ink::Series(1);

pub fn over_time(values: &[f64], end: f64, scale: f64) -> impl Iterator<Item = Point> {
    evenly(0.0, end, SAMPLES).zip(values.iter().map(move |value| value * scale))
}

/// The title of an axis of occupancy, and what a share of the sites is multiplied by on it.
pub fn occupancy(units: &Units) -> (String, f64) {
    units.full.map_or(("Occupancy".into(), 1.0), |full| {
        (amount_title(Some(full), units), full)
    })
}

fn equations(
    figure: &mut Figure,
    master: impl Iterator<Item = Point>,
    ssda: impl Iterator<Item = Point>,
) {
    figure.add(
        Layer::line(ssda, Ink::Series(5))
            .sized(5.5)
            .faded(0.45)
            .labelled("SSDA"),
    );
    figure.add(
        Layer::line(master, Ink::Accent)
            .sized(1.6)
            .labelled("Master"),
    );
}

/// Every tenth sample of the runs, with the interval that `bounds` gives at each.
fn error_bars(
    figure: &mut Figure,
    runs: &Outcome,
    values: &[f64],
    scale: f64,
    bounds: impl Fn(usize) -> Interval,
) {
    let (times, samples) = (runs.ensemble.times(), (0..values.len()).step_by(10));
    let bar = |i: usize| (times[i], bounds(i).low * scale, bounds(i).high * scale);
    figure.add(Layer::bars(samples.clone().map(bar), LATTICE).named("Lattice, 95% interval"));
    figure.add(
        Layer::dots(
            samples.map(|i| (times[i], values[i] * scale)),
            Dot::Filled,
            LATTICE,
        )
        .sized(2.6)
        .labelled("Lattice"),
    );
}

pub fn extinction(risk: &Risk, runs: Option<&Outcome>, units: &Units) -> Figure {
    let (end, seen) = (
        risk.asked.end,
        runs.map_or(&[][..], |runs| &runs.summary.extinct),
    );
    let highest = [
        risk.master.extinct[SAMPLES - 1],
        risk.ssda.extinct[SAMPLES - 1],
        *seen.last().unwrap_or(&0.0),
    ];
    let by_lattice = if seen.len() == SAMPLES {
        format!(", {} on the lattice", percent(highest[2]))
    } else {
        String::new()
    };
    let summary = format!(
        "By the end: {} by the master equation, {} by the SSDA{by_lattice}.",
        percent(highest[0]),
        percent(highest[1])
    );
    // The axis holds still at 0 to 1, unless the chance is too small to see there.
    let top = Some(crate::maths::largest(highest))
        .filter(|top| (1e-12..0.04).contains(top))
        .map_or(1.0, |top| 1.8 * top);
    let mut figure = Figure::new(
        Axis::new(time_title(units), 0.0, end),
        Axis::new("Probability", 0.0, top),
        summary,
    );
    equations(
        &mut figure,
        over_time(&risk.master.extinct, end, 1.0),
        over_time(&risk.ssda.extinct, end, 1.0),
    );
    if let Some(runs) = runs {
        // Runs too few to resolve so small a chance would only fill the chart with bars.
        let resolves = runs.summary.extinct_interval(0).high < top || risk.asked.initial == 0;
        let bounds = |i: usize| {
            if resolves {
                runs.summary.extinct_interval(i)
            } else {
                Interval::new(f64::NAN, f64::NAN)
            }
        };
        error_bars(&mut figure, runs, seen, 1.0, bounds);
    }
    let by_ode = f64::from(risk.asked.initial == 0);
    figure.add(
        Layer::dashed([(0.0, by_ode), (end, by_ode)], Ink::Text)
            .sized(1.5)
            .labelled("ODE"),
    );
    figure
}

pub fn mean(risk: &Risk, runs: Option<&Outcome>, units: &Units) -> Figure {
    let (end, (title, scale)) = (risk.asked.end, occupancy(units));
    let [master, ode] =
        [&risk.master.mean, &risk.ode].map(|values| short(values[SAMPLES - 1] * scale));
    let summary = format!("At the end: {master} by the master equation, {ode} by the ODE.");
    let mut figure = Figure::new(
        Axis::new(time_title(units), 0.0, end),
        Axis::new(title, 0.0, scale),
        summary,
    );
    equations(
        &mut figure,
        over_time(&risk.master.mean, end, scale),
        over_time(&risk.ssda.mean, end, scale),
    );
    if let Some(runs) = runs {
        error_bars(&mut figure, runs, &runs.summary.mean, scale, |i| {
            runs.summary.mean_interval(i)
        });
    }
    figure.add(
        Layer::dashed(over_time(&risk.ode, end, scale), Ink::Text)
            .sized(1.5)
            .labelled("ODE"),
    );
    figure
}

/// Where the populations that are still alive stand at one sample time.
pub fn distribution(risk: &Risk, runs: Option<&Outcome>, units: &Units, sample: usize) -> Figure {
    let (title, scale) = occupancy(units);
    let density = |sites: u32, chances: &[f64], weight: f64| -> Vec<Point> {
        let bins = Histogram::of(sites);
        chances
            .iter()
            .enumerate()
            .map(|(bin, chance)| {
                (
                    bins.middle(bin) * scale,
                    weight * chance / bins.width(bin) / scale,
                )
            })
            .collect()
    };
    let (sites, alive) = (
        risk.asked.habitat.sites(),
        1.0 - risk.master.extinct[sample],
    );
    let [master, ssda] =
        [&risk.master, &risk.ssda].map(|course| density(sites, &course.distribution[sample], 1.0));
    let peak = master
        .iter()
        .copied()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or_default();
    let summary = format!(
        "{} are still alive, most often at {}.",
        percent(alive),
        short(peak.0)
    );
    let mut figure = Figure::new(
        Axis::new(title, 0.0, scale),
        Axis::framing("Probability density", [1.15 * peak.1]),
        summary,
    );
    if let Some((runs, chances)) =
        runs.and_then(|runs| Some((runs, runs.tally.distribution(sample)?)))
    {
        let seen = density(
            runs.ensemble.setup().lattice().sites() as u32,
            &chances,
            1.0,
        );
        figure.add(
            Layer::band(seen.iter().map(|&(x, y)| (x, y, 0.0)), LATTICE)
                .faded(0.35)
                .labelled("Lattice"),
        );
    }
    equations(&mut figure, master.into_iter(), ssda.into_iter());
    let settled = risk
        .quasi_stationary
        .iter()
        .flat_map(|law| density(sites, law, alive));
    figure.add(
        Layer::dashed(settled, Ink::Series(3))
            .sized(1.5)
            .labelled("Quasi-stationary"),
    );
    figure.add(
        figure
            .upright(risk.ode[sample] * scale, Ink::Text)
            .sized(1.5)
            .labelled("ODE"),
    );
    figure
}
