//! The four answers on shared axes: the chance of extinction, the mean, and the distribution of the survivors.

use crate::{
    analysis::extinction::{SAMPLES, TimeCourse},
    app::job::extinction::Risk,
    lattice::Histogram,
    maths::{
        Interval, evenly, max_abs,
        number::{grouped, percent, short},
    },
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::{amount_title, time_title},
        prelude::*,
        stage::Outcome,
    },
};
use std::ops::Range;

const LATTICE: Ink = Ink::Series(1);
/// The runs are drawn at one sample time in this many.
const SAMPLES_PER_BAR: usize = 10;
/// Chances that are too small to see on an axis from 0 to 1, yet large enough to draw.
const SMALL_CHANCES: Range<f64> = 1e-12..0.04;
/// An axis reaches this many times a small chance, and this many times the peak of a distribution.
const ROOM_ABOVE_CHANCE: f64 = 1.8;
const ROOM_ABOVE_PEAK: f64 = 1.15;

pub fn over_time(values: &[f64], end: f64, scale: f64) -> impl Iterator<Item = Point> {
    evenly(0.0, end, SAMPLES).zip(values.iter().map(move |value| value * scale))
}

/// An axis from an empty habitat to a full one, in the model's own units.
pub struct OccupancyAxis {
    pub axis: Axis,
    /// What a share of the sites is multiplied by on it.
    pub scale: f64,
}

impl OccupancyAxis {
    pub fn of(units: &Units) -> Self {
        let scale = units.full.unwrap_or(1.0);
        let title = if units.full.is_some() {
            amount_title(units.full, units)
        } else {
            "Occupancy".into()
        };
        Self {
            axis: Axis::new(title, 0.0, scale),
            scale,
        }
    }
}

pub fn extinction(risk: &Risk, runs: Option<&Outcome>, units: &Units) -> Figure {
    let end = risk.asked.end;
    let on_lattice: &[f64] = runs.map_or(&[], |runs| &runs.summary.extinct);
    let highest = max_abs([
        risk.master.extinct_at_end(),
        risk.ssda.as_ref().map_or(0.0, TimeCourse::extinct_at_end),
        on_lattice.last().copied().unwrap_or(0.0),
    ]);
    // The axis holds still at 0 to 1, unless the chance is too small to see there.
    let top = if SMALL_CHANCES.contains(&highest) {
        ROOM_ABOVE_CHANCE * highest
    } else {
        1.0
    };
    let mut figure = Figure::new(
        Axis::new(time_title(units), 0.0, end),
        Axis::new(
            app().wording("Chance of having died out", "Probability"),
            0.0,
            top,
        ),
        extinction_summary(risk, on_lattice),
    );
    add_equations(&mut figure, risk, |course| {
        over_time(&course.extinct, end, 1.0).collect()
    });

    let starts_extinct = risk.asked.initial == 0;
    if let Some(runs) = runs {
        // Runs too few to resolve so small a chance would only fill the chart with bars.
        let has_bars = runs.summary.extinct_interval(0).high < top || starts_extinct;
        add_runs(&mut figure, runs, on_lattice, 1.0, |sample| {
            if has_bars {
                runs.summary.extinct_interval(sample)
            } else {
                Interval::new(f64::NAN, f64::NAN)
            }
        });
    }
    if !app().is_plain.get() {
        // By the ODE a population never quite dies.
        let by_ode = if starts_extinct { 1.0 } else { 0.0 };
        figure.add(as_ode(Layer::dashed(
            [(0.0, by_ode), (end, by_ode)],
            Ink::Text,
        )));
    }
    named_at_their_ends(figure)
}

fn extinction_summary(risk: &Risk, on_lattice: &[f64]) -> String {
    let master = percent(risk.master.extinct_at_end());
    let mut answers = vec![format!("{master} by the master equation")];
    if let Some(ssda) = &risk.ssda {
        answers.push(format!("{} by the SSDA", percent(ssda.extinct_at_end())));
    }
    if let Some(&share) = on_lattice.get(SAMPLES - 1) {
        answers.push(format!("{} on the lattice", percent(share)));
    }
    format!("By the end: {}.", answers.join(", "))
}

pub fn mean(risk: &Risk, runs: Option<&Outcome>, units: &Units) -> Figure {
    let end = risk.asked.end;
    let OccupancyAxis { axis, scale } = OccupancyAxis::of(units);
    let master = short(risk.master.mean_at_end() * scale);
    let ode = short(risk.ode[SAMPLES - 1] * scale);
    let summary = format!("At the end: {master} by the master equation, {ode} by the ODE.");
    let mut figure = Figure::new(Axis::new(time_title(units), 0.0, end), axis, summary);
    add_equations(&mut figure, risk, |course| {
        over_time(&course.mean, end, scale).collect()
    });
    if let Some(runs) = runs {
        add_runs(&mut figure, runs, &runs.summary.mean, scale, |sample| {
            runs.summary.mean_interval(sample)
        });
    }
    figure.add(as_ode(Layer::dashed(
        over_time(&risk.ode, end, scale),
        Ink::Text,
    )));
    named_at_their_ends(figure)
}

fn named_at_their_ends(mut figure: Figure) -> Figure {
    figure.layers = figure.layers.into_iter().map(Layer::at_its_end).collect();
    figure
}

/// Where the populations that are still alive stand at one sample time.
pub fn distribution(risk: &Risk, runs: Option<&Outcome>, units: &Units, sample: usize) -> Figure {
    let OccupancyAxis { axis, scale } = OccupancyAxis::of(units);
    let sites = risk.asked.habitat.sites();
    let alive = 1.0 - risk.master.extinct[sample];
    let curve =
        |course: &TimeCourse| probability_density(&course.distribution[sample], sites, 1.0, scale);
    let highest = curve(&risk.master)
        .into_iter()
        .max_by(|(_, one), (_, other)| one.total_cmp(other));
    let (mode, peak) = highest.unwrap_or_default();
    let summary = format!(
        "{} are still alive, most often at {}.",
        percent(alive),
        short(mode)
    );
    let y = Axis::framing("Probability density", [ROOM_ABOVE_PEAK * peak]);
    let mut figure = Figure::new(axis, y, summary);

    if let Some(runs) = runs
        && let Some(chances) = runs.tally.distribution(sample)
    {
        let lattice_sites = runs.ensemble.setup().lattice().sites() as u32;
        let points = probability_density(&chances, lattice_sites, 1.0, scale);
        let band = Layer::band(points.iter().map(|&(x, y)| (x, y, 0.0)), LATTICE);
        figure.add(as_runs(band.faded(0.35), runs));
    }
    add_equations(&mut figure, risk, curve);
    let quasi_stationary = match &risk.quasi_stationary {
        Some(chances) => probability_density(chances, sites, alive, scale),
        None => Vec::new(),
    };
    figure.add(
        Layer::dashed(quasi_stationary, Ink::Series(3))
            .sized(1.5)
            .labelled("Quasi-stationary")
            .shown_as("In the long run (quasi-stationary)"),
    );
    figure.add(as_ode(figure.upright(risk.ode[sample] * scale, Ink::Text)));
    figure
}

/// The `chances` of the bins of a habitat of `sites`, times `weight`, as a density over an axis with this `scale`.
fn probability_density(chances: &[f64], sites: u32, weight: f64, scale: f64) -> Vec<Point> {
    let bins = Histogram::of(sites);
    let mut points = Vec::new();
    for (bin, chance) in chances.iter().enumerate() {
        let height = weight * chance / bins.width(bin) / scale;
        points.push((bins.middle(bin) * scale, height));
    }
    points
}

/// The SSDA is a broad, pale line under the master equation's, so that both show where they agree.
fn add_equations(figure: &mut Figure, risk: &Risk, curve: impl Fn(&TimeCourse) -> Vec<Point>) {
    if let Some(ssda) = &risk.ssda {
        figure.add(
            Layer::line(curve(ssda), Ink::Series(5))
                .sized(5.5)
                .faded(0.45)
                .labelled("SSDA")
                .shown_as("Approximate (SSDA)"),
        );
    }
    figure.add(
        Layer::line(curve(&risk.master), Ink::Accent)
            .sized(app().wording(2.5, 1.6))
            .labelled("Master")
            .shown_as(app().wording("Exact answer", "Exact (master equation)")),
    );
}

/// Dots for the runs' `values`, with bars for the `interval` at each sample.
fn add_runs(
    figure: &mut Figure,
    runs: &Outcome,
    values: &[f64],
    scale: f64,
    interval: impl Fn(usize) -> Interval,
) {
    let times = runs.ensemble.times();
    let samples = (0..values.len()).step_by(SAMPLES_PER_BAR);
    let bars = samples.clone().map(|sample| {
        let Interval { low, high } = interval(sample);
        (times[sample], low * scale, high * scale)
    });
    let dots = samples.map(|sample| (times[sample], values[sample] * scale));
    figure.add(Layer::bars(bars, LATTICE).named("Lattice, 95% interval"));
    figure.add(as_runs(
        Layer::dots(dots, Dot::Filled, LATTICE).sized(2.6),
        runs,
    ));
}

fn as_runs(layer: Layer, runs: &Outcome) -> Layer {
    // The picture beside it has only the first few.
    let counted = format!(
        "The individuals ({} runs)",
        grouped(runs.ensemble.runs() as u64)
    );
    let label = app().wording(counted, "The individuals (lattice)".into());
    layer.labelled("Lattice").shown_as(label)
}

fn as_ode(layer: Layer) -> Layer {
    let label = app().wording("The equation", "The equation (ODE)");
    layer.sized(1.5).labelled("ODE").shown_as(label)
}
