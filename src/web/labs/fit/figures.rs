//! The data with their curves, the residuals, growth per individual, and the forecast.

use crate::{
    analysis::{
        fit::{Band, FittedSeries, Noise},
        forecast::{Fan, last_count},
    },
    app::job::fit::Inspection,
    data::Series,
    maths::{Interval, number::short},
    model::Units,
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
    let Interval {
        low: first,
        high: last,
    } = Interval::around(
        series
            .iter()
            .flat_map(|series| series.t.first().into_iter().chain(series.t.last()))
            .copied(),
    );
    Axis::new(
        time_title(units),
        first - 0.02 * (last - first),
        last + 0.02 * (last - first),
    )
}

/// Series differ in the shape of their dots as well as in colour.
fn dots(index: usize, points: impl IntoIterator<Item = Point>) -> Layer {
    let dot = [Dot::Filled, Dot::Open, Dot::Diamond][index % 3];
    Layer::dots(points, dot, Ink::Series(index)).sized(if dot == Dot::Open { 3.2 } else { 2.6 })
}

pub fn data(
    series: &[Series],
    fitted: Option<&Inspection>,
    units: &Units,
    is_semi_log: bool,
) -> Figure {
    let (title, values) = (with_unit("Population", &units.amount), || {
        series.iter().flat_map(|series| &series.y).copied()
    });
    let Interval { low, high } = Interval::around(values().filter(|&value| value > 0.0));
    let y = if is_semi_log {
        Axis::log(title, low / 1.3, high * 1.3)
    } else {
        Axis::framing(title, values())
    };
    let count = values().count();
    let mut figure = Figure::new(
        time_axis(series, units),
        y,
        format!(
            "{count} points in {} series, from {} to {}.",
            series.len(),
            short(low),
            short(high)
        ),
    );
    for (index, one) in series.iter().enumerate().take(MOST_DRAWN) {
        let points = dots(
            index,
            one.t
                .iter()
                .copied()
                .zip(one.y.iter().copied())
                .step_by(count / MOST_POINTS + 1),
        );
        figure.add(if series.len() <= MOST_IN_LEGEND {
            points.labelled(&one.name)
        } else {
            points.named(&one.name)
        });
        for FittedSeries { name, curve, .. } in fitted
            .iter()
            .flat_map(|fitted| &fitted.series)
            .filter(|fitted| fitted.name == one.name)
        {
            figure.add(
                Layer::line(curve.iter().copied(), Ink::Series(index))
                    .named(format!("{name}, fitted")),
            );
        }
    }
    figure
}

pub fn residuals(series: &[Series], fitted: &Inspection, units: &Units) -> Figure {
    let widest = crate::maths::largest(
        fitted
            .series
            .iter()
            .flat_map(|series| &series.residuals)
            .map(|point| point.1),
    );
    let title = match fitted.fit.method.noise() {
        Noise::Measurement if fitted.fit.method.is_log => "ln(data / fit)",
        Noise::Measurement => "Data − fit",
        _ => "Surprise (SD)",
    };
    let y = Axis::framing(title, [-widest, widest]);
    let mut figure = Figure::new(
        time_axis(series, units),
        y,
        format!("The largest is {}.", short(widest)),
    );
    for FittedSeries {
        name,
        residuals: misses,
        ..
    } in fitted.series.iter().take(MOST_DRAWN)
    {
        let index = series
            .iter()
            .position(|series| series.name == *name)
            .unwrap_or(0);
        figure.add(dots(index, misses.iter().copied()).sized(2.2).named(name));
    }
    figure
}

/// It is framed by what was observed, however far the curve runs off outside that.
pub fn per_capita(series: &[Series], fitted: &Inspection, band: &[Band], units: &Units) -> Figure {
    let (curve, Interval { low, high }) = (&fitted.per_capita, fitted.range);
    let at = |amount: f64| crate::maths::interpolate(curve, amount);
    let observed = || fitted.series.iter().flat_map(|series| &series.growth);
    let summary = format!(
        "It is {} at {} and {} at {}, the ends of the observed range, with {} observed rates{}.",
        short(at(low)),
        short(low),
        short(at(high)),
        short(high),
        observed().count(),
        if band.is_empty() {
            ""
        } else {
            " and a 95% band"
        }
    );
    let inside = curve
        .iter()
        .copied()
        .filter(|point| low < point.0 && point.0 < high);
    let inside: Vec<Point> = [(low, at(low))]
        .into_iter()
        .chain(inside)
        .chain([(high, at(high))])
        .collect();
    let x = Axis::new(with_unit("Population", &units.amount), 0.0, 1.05 * high);
    let y = Axis::framing(
        per_time(units),
        observed().chain(&inside).map(|point| point.1),
    );
    let mut figure = Figure::new(x, y, summary);
    figure.add(
        Layer::band(
            band.iter()
                .map(|band| (band.amount, band.rate.low, band.rate.high)),
            Ink::Muted,
        )
        .labelled("95% band"),
    );
    let stride = observed().count() / MOST_POINTS + 1;
    for (place, FittedSeries { name, growth, .. }) in
        fitted.series.iter().enumerate().take(MOST_DRAWN)
    {
        let index = series
            .iter()
            .position(|series| series.name == *name)
            .unwrap_or(0);
        let points = dots(index, growth.iter().copied().step_by(stride)).sized(2.3);
        figure.add(if place == 0 && series.len() == 1 {
            points.labelled("Observed")
        } else {
            points.named(name)
        });
    }
    figure.add(Layer::line(inside, Ink::Text).labelled("Fitted"));
    let beyond = [(curve[0].0, at(curve[0].0))]
        .into_iter()
        .chain(curve.iter().copied().filter(|point| point.0 < low));
    figure.add(
        Layer::dashed(beyond.chain([(low, at(low))]), Ink::Text)
            .sized(1.2)
            .labelled("Beyond the data"),
    );
    figure
}

pub fn forecast(
    series: &Series,
    fan: Option<&Fan>,
    level: f64,
    units: &Units,
    is_semi_log: bool,
) -> Option<Figure> {
    let (first, last) = (*series.t.first()?, last_count(series)?);
    let end = last.time + fan.and_then(|fan| fan.times.last()).unwrap_or(&0.0);
    let seen = Interval::around(
        series
            .y
            .iter()
            .chain(fan.iter().flat_map(|fan| &fan.median))
            .copied()
            .filter(|&y| y > 0.0),
    );
    let reach = Interval::around(
        fan.iter()
            .flat_map(|fan| fan.low.iter().chain(&fan.high))
            .copied()
            .chain([seen.low, seen.high]),
    );
    let title = with_unit("Population", &units.amount);
    // The far edge of a wide fan would flatten the data, so it may run off the chart.
    let y = match is_semi_log {
        true => Axis::log(
            title,
            reach.low.clamp(seen.low / 30.0, seen.low / 2.0) / 1.2,
            reach.high.min(30.0 * seen.high) * 1.2,
        ),
        false => Axis::framing(title, [reach.high.min(1.6 * seen.high)]),
    };
    let summary = fan.and_then(|fan| {
        let [low, median, high] = [fan.low.last()?, fan.median.last()?, fan.high.last()?].map(|&amount| short(amount));
        Some(format!(
            "From {}, the median future reaches {median}, and 95 in 100 end between {low} and {high}.",
            short(last.value)
        ))
    });
    let x = Axis::new(time_title(units), first - 0.02 * (end - first), end);
    let mut figure = Figure::new(
        x,
        y,
        summary.unwrap_or("There are no futures to show yet.".into()),
    );
    if let Some(fan) = fan {
        let floor = figure.y.low;
        let dated = |amounts: &[f64]| {
            fan.times
                .iter()
                .zip(amounts)
                .map(|(t, y)| (last.time + t, y.max(floor)))
                .collect::<Vec<_>>()
        };
        let rows = dated(&fan.low)
            .into_iter()
            .zip(&fan.high)
            .map(|((t, low), high)| (t, low, high.max(floor)));
        figure.add(
            Layer::band(rows, Ink::Accent)
                .faded(0.16)
                .labelled("95% of futures"),
        );
        let samples = fan
            .samples
            .iter()
            .flat_map(|path| [dated(path), vec![(f64::NAN, f64::NAN)]].concat());
        figure.add(Layer::line(samples, Ink::Accent).sized(0.8).faded(0.4));
        figure.add(
            Layer::line(dated(&fan.median), Ink::Accent)
                .sized(2.5)
                .labelled("Median"),
        );
    }
    let counts = series
        .t
        .iter()
        .copied()
        .zip(series.y.iter().copied())
        .step_by(series.t.len() / MOST_POINTS + 1);
    figure.add(
        Layer::dots(counts, Dot::Filled, Ink::Text)
            .sized(2.6)
            .labelled("Data"),
    );
    figure.add(
        figure
            .level(level, Ink::Series(1))
            .sized(1.8)
            .labelled("Level"),
    );
    figure.add(Layer::dots([(last.time, level)], Dot::Target, Ink::Series(1)).sized(7.0));
    Some(figure)
}
