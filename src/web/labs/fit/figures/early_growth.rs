//! Early growth against starting density, a dot for each series: the figure of an experiment with several seedings.

use super::{MOST_SERIES, index_of, series_dots};
use crate::{
    analysis::fit::Seedings,
    data::Series,
    maths::number::short,
    model::Units,
    web::{
        chart::{Axis, Figure, Layer},
        model::figures::{per_time, with_unit},
        theme::Ink,
    },
};

/// The axis of density reaches this factor beyond the starts.
const MARGIN: f64 = 1.3;

pub fn early_growth(all_series: &[Series], seedings: &Seedings, units: &Units) -> Figure {
    let Seedings { growth, line, .. } = seedings;
    let lowest = &growth[0];
    let highest = &growth[growth.len() - 1];
    let x = Axis::log(
        with_unit("Starting density", &units.amount),
        lowest.start / MARGIN,
        highest.start * MARGIN,
    );
    let rates = growth.iter().map(|one| one.rate);
    let band = line
        .iter()
        .flat_map(|point| [point.band.low, point.band.high]);
    let y = Axis::framing(per_time(units), rates.chain(band));
    let summary = format!(
        "Of {} series, the one from {} grows at {}, and the one from {} at {}.",
        growth.len(),
        short(lowest.start),
        short(lowest.rate),
        short(highest.start),
        short(highest.rate)
    );
    let mut figure = Figure::new(x, y, summary);

    let band = line
        .iter()
        .map(|point| (point.start, point.band.low, point.band.high));
    figure.add(Layer::band(band, Ink::Muted).labelled("95% band"));
    let trend = line.iter().map(|point| (point.start, point.rate));
    figure.add(Layer::line(trend, Ink::Text).labelled("Trend"));
    for one in growth.iter().take(MOST_SERIES) {
        let dot = series_dots(index_of(&one.series, all_series), [(one.start, one.rate)]);
        figure.add(dot.sized(4.5).named(&one.series));
    }
    figure
}
