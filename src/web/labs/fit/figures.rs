//! The data with their curves, the residuals, and the fitted per-capita rate.

use crate::{
    fit::FittedSeries,
    job::fit::Inspection,
    model::Units,
    number::short,
    numerics::Interval,
    table::Series,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::{per_time, time_title, with_unit},
        theme::Ink,
    },
};

const MOST_POINTS: usize = 4000;
const MOST_IN_LEGEND: usize = 7;
const MOST_DRAWN: usize = 200;

fn time_axis(series: &[Series], units: &Units) -> Axis {
    let Interval { low: first, high: last } =
        Interval::around(series.iter().flat_map(|series| series.t.first().into_iter().chain(series.t.last())).copied());
    Axis::new(time_title(units), first - 0.02 * (last - first), last + 0.02 * (last - first))
}

/// Series differ in the shape of their dots as well as in colour.
fn dots(index: usize, points: impl IntoIterator<Item = Point>) -> Layer {
    let dot = [Dot::Filled, Dot::Open, Dot::Diamond][index % 3];
    Layer::dots(points, dot, Ink::Series(index)).sized(if dot == Dot::Open { 3.2 } else { 2.6 })
}

pub fn data(series: &[Series], fitted: Option<&Inspection>, units: &Units, is_semi_log: bool) -> Figure {
    let (title, values) =
        (with_unit("Population", &units.amount), || series.iter().flat_map(|series| &series.y).copied());
    let Interval { low, high } = Interval::around(values().filter(|&value| value > 0.0));
    let y = if is_semi_log { Axis::log(title, low / 1.3, high * 1.3) } else { Axis::framing(title, values()) };
    let count = values().count();
    let mut figure = Figure::new(
        time_axis(series, units),
        y,
        format!("{count} points in {} series, from {} to {}.", series.len(), short(low), short(high)),
    );
    for (index, one) in series.iter().enumerate().take(MOST_DRAWN) {
        let points = dots(index, one.t.iter().copied().zip(one.y.iter().copied()).step_by(count / MOST_POINTS + 1));
        figure.add(if series.len() <= MOST_IN_LEGEND { points.labelled(&one.name) } else { points.named(&one.name) });
        for FittedSeries { name, curve, .. } in
            fitted.iter().flat_map(|fitted| &fitted.series).filter(|fitted| fitted.name == one.name)
        {
            figure.add(Layer::line(curve.iter().copied(), Ink::Series(index)).named(format!("{name}, fitted")));
        }
    }
    figure
}

pub fn residuals(series: &[Series], fitted: &Inspection, units: &Units, is_log: bool) -> Figure {
    let widest =
        crate::numerics::largest(fitted.series.iter().flat_map(|series| &series.residuals).map(|point| point.1));
    let y = Axis::framing(if is_log { "ln(data / fit)" } else { "Data − fit" }, [-widest, widest]);
    let mut figure = Figure::new(time_axis(series, units), y, format!("The largest is {}.", short(widest)));
    for FittedSeries { name, residuals: misses, .. } in fitted.series.iter().take(MOST_DRAWN) {
        let index = series.iter().position(|series| series.name == *name).unwrap_or(0);
        figure.add(dots(index, misses.iter().copied()).sized(2.2).named(name));
    }
    figure
}

pub fn per_capita(fitted: &Inspection, units: &Units) -> Figure {
    let (curve, Interval { low, high }) = (&fitted.per_capita, fitted.range);
    let at = |amount: f64| short(crate::numerics::interpolate(curve, amount));
    let summary = format!(
        "It is {} at {} and {} at {}, the ends of the observed range.",
        at(low),
        short(low),
        at(high),
        short(high)
    );
    let x = Axis::new(with_unit("Population", &units.amount), 0.0, curve.last().map_or(1.0, |point| point.0));
    let mut figure = Figure::new(x, Axis::framing(per_time(units), curve.iter().map(|point| point.1)), summary);
    figure.add(Layer::line(curve.iter().copied(), Ink::Accent).labelled("Fitted"));
    figure.add(
        Layer::rectangle((low, figure.y.low), (high, figure.y.high), Ink::Muted).faded(0.16).labelled("Observed range"),
    );
    figure
}
