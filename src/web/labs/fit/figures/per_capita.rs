//! Growth per individual against the size of the population: the figure in which an Allee effect is a rise.

use super::{MOST_SERIES, index_of, series_dots, thinning};
use crate::{
    analysis::fit::Band,
    app::job::fit::Inspection,
    data::Series,
    maths::{Interval, interpolate, number::short},
    model::Units,
    web::{
        chart::{Axis, Figure, Layer, Point},
        model::figures::{per_time, with_unit},
        theme::Ink,
    },
};

/// The axis of population reaches this factor beyond the largest value.
const MARGIN: f64 = 1.05;

/// It is framed by what was observed, however far the curve runs off outside that.
pub fn per_capita(
    all_series: &[Series],
    inspection: &Inspection,
    band: &[Band],
    units: &Units,
) -> Figure {
    let curve = &inspection.per_capita;
    let range = inspection.range;
    let within_data = part_within(curve, range);
    let observed = inspection.series.iter().flat_map(|fitted| &fitted.growth);
    let observed_count = observed.clone().count();

    let x = Axis::new(
        with_unit("Population", &units.amount),
        0.0,
        MARGIN * range.high,
    );
    let rates = observed.chain(&within_data).map(|&(_, rate)| rate);
    let y = Axis::framing(per_time(units), rates);
    let mut figure = Figure::new(x, y, summary(inspection, observed_count, band));

    let band_rows = band
        .iter()
        .map(|row| (row.amount, row.rate.low, row.rate.high));
    figure.add(Layer::band(band_rows, Ink::Muted).labelled("95% band"));

    for (place, fitted) in inspection.series.iter().enumerate().take(MOST_SERIES) {
        let points = fitted
            .growth
            .iter()
            .copied()
            .step_by(thinning(observed_count));
        let dots = series_dots(index_of(&fitted.name, all_series), points).sized(2.3);
        if place == 0 && all_series.len() == 1 {
            figure.add(dots.labelled("Observed"));
        } else {
            figure.add(dots.named(&fitted.name));
        }
    }

    figure.add(Layer::line(within_data, Ink::Text).labelled("Fitted"));
    let below_data = Layer::dashed(part_below(curve, range.low), Ink::Text);
    figure.add(below_data.sized(1.2).labelled("Beyond the data"));
    figure
}

fn summary(inspection: &Inspection, observed_count: usize, band: &[Band]) -> String {
    let Interval { low, high } = inspection.range;
    let rate_at_low = short(interpolate(&inspection.per_capita, low));
    let rate_at_high = short(interpolate(&inspection.per_capita, high));
    let low = short(low);
    let high = short(high);
    if band.is_empty() {
        format!(
            "It is {rate_at_low} at {low} and {rate_at_high} at {high}, \
             the ends of the observed range, with {observed_count} observed rates."
        )
    } else {
        format!(
            "It is {rate_at_low} at {low} and {rate_at_high} at {high}, \
             the ends of the observed range, with {observed_count} observed rates and a 95% band."
        )
    }
}

fn point_at(curve: &[Point], amount: f64) -> Point {
    (amount, interpolate(curve, amount))
}

fn part_within(curve: &[Point], range: Interval) -> Vec<Point> {
    let mut part = vec![point_at(curve, range.low)];
    part.extend(
        curve
            .iter()
            .filter(|&&(amount, _)| range.low < amount && amount < range.high),
    );
    part.push(point_at(curve, range.high));
    part
}

fn part_below(curve: &[Point], limit: f64) -> Vec<Point> {
    let (smallest, _) = curve[0];
    let mut part = vec![point_at(curve, smallest)];
    part.extend(curve.iter().filter(|&&(amount, _)| amount < limit));
    part.push(point_at(curve, limit));
    part
}
