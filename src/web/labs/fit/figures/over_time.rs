//! The data with their fitted curves, and the residuals, against time.

use super::{MOST_SERIES, TIME_MARGIN, index_of, points, series_dots, thinning, time_span};
use crate::{
    analysis::fit::Noise,
    app::job::fit::Inspection,
    data::Series,
    maths::{Interval, max_abs, number::short},
    model::Units,
    web::{
        chart::{Axis, Figure, Layer},
        model::figures::{time_title, with_unit},
        theme::Ink,
    },
};

/// With more series than this, none is in the legend.
const MOST_IN_LEGEND: usize = 7;
/// A logarithmic axis reaches this factor beyond the data.
const LOG_MARGIN: f64 = 1.3;

pub fn data(
    all_series: &[Series],
    inspection: Option<&Inspection>,
    units: &Units,
    is_semi_log: bool,
) -> Figure {
    let values = all_series.iter().flat_map(|series| &series.y).copied();
    let count = values.clone().count();
    let positive = Interval::around(values.clone().filter(|&value| value > 0.0));

    let title = with_unit("Population", &units.amount);
    let y = if is_semi_log {
        Axis::log(title, positive.low / LOG_MARGIN, positive.high * LOG_MARGIN)
    } else {
        Axis::framing(title, values)
    };
    let summary = format!(
        "{count} points in {} series, from {} to {}.",
        all_series.len(),
        short(positive.low),
        short(positive.high)
    );
    let mut figure = Figure::new(time_axis(all_series, units), y, summary);

    let all_fitted = inspection.map_or(&[][..], |inspection| &inspection.series);
    for (index, series) in all_series.iter().enumerate().take(MOST_SERIES) {
        let name = &series.name;
        let dots = series_dots(index, points(series).step_by(thinning(count)));
        if all_series.len() <= MOST_IN_LEGEND {
            figure.add(dots.labelled(name).at_its_end());
        } else {
            figure.add(dots.named(name));
        }
        for fitted in all_fitted.iter().filter(|fitted| fitted.name == *name) {
            let curve = Layer::line(fitted.curve.iter().copied(), Ink::Series(index));
            figure.add(curve.named(format!("{name}, fitted")));
        }
    }
    figure
}

pub fn residuals(all_series: &[Series], inspection: &Inspection, units: &Units) -> Figure {
    let residuals = inspection
        .series
        .iter()
        .flat_map(|fitted| &fitted.residuals);
    let widest = max_abs(residuals.map(|&(_, residual)| residual));

    let method = inspection.fit.method;
    let title = match method.noise() {
        Noise::Measurement if method.is_log => "ln(data / fit)",
        Noise::Measurement => "Data − fit",
        _ => "Surprise (SD)",
    };
    let y = Axis::framing(title, [-widest, widest]);
    let summary = format!("The largest is {}.", short(widest));
    let mut figure = Figure::new(time_axis(all_series, units), y, summary);

    for fitted in inspection.series.iter().take(MOST_SERIES) {
        let index = index_of(&fitted.name, all_series);
        let dots = series_dots(index, fitted.residuals.iter().copied());
        figure.add(dots.sized(2.2).named(&fitted.name));
    }
    figure
}

fn time_axis(all_series: &[Series], units: &Units) -> Axis {
    let span = time_span(all_series);
    let margin = TIME_MARGIN * (span.high - span.low);
    Axis::new(time_title(units), span.low - margin, span.high + margin)
}
