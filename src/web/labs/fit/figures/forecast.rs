//! One series, the fan of its futures, and the level that it may fall to.

use super::{TIME_MARGIN, points, thinning};
use crate::{
    analysis::forecast::{Fan, last_count},
    data::Series,
    maths::{Interval, number::short},
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::{time_title, with_unit},
        theme::Ink,
    },
};

/// The far edge of a wide fan would flatten the data, so it may run off the chart. An axis follows it only to this
/// factor beyond the data and the median.
const LINEAR_REACH: f64 = 1.6;
const LOG_REACH: f64 = 30.0;
/// A logarithmic axis always reaches this factor below them.
const LOG_ROOM_BELOW: f64 = 2.0;
/// And then this factor further, at both ends.
const LOG_MARGIN: f64 = 1.2;
/// A line is broken at such a point.
const GAP: Point = (f64::NAN, f64::NAN);

pub fn forecast(
    series: &Series,
    fan: Option<&Fan>,
    level: f64,
    units: &Units,
    is_semi_log: bool,
) -> Option<Figure> {
    let start = *series.t.first()?;
    let last = last_count(series)?;
    let horizon = fan.and_then(|fan| fan.times.last()).unwrap_or(&0.0);
    let end = last.time + horizon;

    let x = Axis::new(time_title(units), start - TIME_MARGIN * (end - start), end);
    let y = population_axis(series, fan, units, is_semi_log);
    let summary = fan
        .and_then(|fan| summary(fan, last.value))
        .unwrap_or("There are no futures to show yet.".into());
    let mut figure = Figure::new(x, y, summary);

    if let Some(fan) = fan {
        draw_fan(&mut figure, fan, last.time);
    }
    let counts = points(series).step_by(thinning(series.t.len()));
    figure.add(
        Layer::dots(counts, Dot::Filled, Ink::Text)
            .sized(2.6)
            .labelled("Data"),
    );
    let level_ink = Ink::Series(1);
    figure.add(figure.level(level, level_ink).sized(1.8).labelled("Level"));
    figure.add(Layer::dots([(last.time, level)], Dot::Target, level_ink).sized(7.0));
    Some(figure)
}

fn population_axis(series: &Series, fan: Option<&Fan>, units: &Units, is_semi_log: bool) -> Axis {
    let median = fan.iter().flat_map(|fan| &fan.median);
    let data_and_median = series.y.iter().chain(median).copied();
    let essential = Interval::around(data_and_median.filter(|&y| y > 0.0));
    let edges = fan.iter().flat_map(|fan| fan.low.iter().chain(&fan.high));
    let everything = Interval::around(edges.copied().chain([essential.low, essential.high]));

    let title = with_unit("Population", &units.amount);
    if !is_semi_log {
        return Axis::framing(title, [everything.high.min(LINEAR_REACH * essential.high)]);
    }
    let low = everything
        .low
        .clamp(essential.low / LOG_REACH, essential.low / LOG_ROOM_BELOW);
    let high = everything.high.min(LOG_REACH * essential.high);
    Axis::log(title, low / LOG_MARGIN, high * LOG_MARGIN)
}

fn summary(fan: &Fan, last_count: f64) -> Option<String> {
    let from = short(last_count);
    let low = short(*fan.low.last()?);
    let median = short(*fan.median.last()?);
    let high = short(*fan.high.last()?);
    Some(format!(
        "From {from}, the median future reaches {median}, \
         and 95 in 100 end between {low} and {high}."
    ))
}

/// `start` is the time of the last count. A future that falls below the axis is drawn along its foot.
fn draw_fan(figure: &mut Figure, fan: &Fan, start: f64) {
    let foot = figure.y.low;
    let dated = |amounts: &[f64]| -> Vec<Point> {
        let points = fan.times.iter().zip(amounts);
        points.map(|(t, y)| (start + t, y.max(foot))).collect()
    };

    let band_rows = dated(&fan.low)
        .into_iter()
        .zip(&fan.high)
        .map(|((t, low), high)| (t, low, high.max(foot)));
    figure.add(
        Layer::band(band_rows, Ink::Accent)
            .faded(0.16)
            .labelled("95% of futures"),
    );

    let mut samples = Vec::new();
    for path in &fan.samples {
        samples.extend(dated(path));
        samples.push(GAP);
    }
    figure.add(Layer::line(samples, Ink::Accent).sized(0.8).faded(0.4));
    figure.add(
        Layer::line(dated(&fan.median), Ink::Accent)
            .sized(2.5)
            .labelled("Median"),
    );
}
