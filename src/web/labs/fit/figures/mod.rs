//! The figures of one fit, which the page and the saved report share: the data with their curves, the residuals,
//! growth per individual, early growth against the start, and the forecast.

mod early_growth;
mod forecast;
mod over_time;
mod per_capita;

pub use early_growth::early_growth;
pub use forecast::forecast;
pub use over_time::{data, residuals};
pub use per_capita::per_capita;

use crate::{
    data::Series,
    maths::Interval,
    web::{
        chart::{Dot, Layer, Point},
        theme::Ink,
    },
};

/// Points are thinned out to about this many in a figure.
const MOST_POINTS: usize = 4000;
/// Series beyond this many are not drawn.
const MOST_SERIES: usize = 200;
/// The room left beside the data on an axis of time, as a share of their span.
const TIME_MARGIN: f64 = 0.02;

/// From the earliest time of any series to the latest.
pub fn time_span(all_series: &[Series]) -> Interval {
    let ends = all_series
        .iter()
        .flat_map(|series| series.t.first().into_iter().chain(series.t.last()));
    Interval::around(ends.copied())
}

pub fn points(series: &Series) -> impl Iterator<Item = Point> + Clone {
    series.t.iter().copied().zip(series.y.iter().copied())
}

/// Series differ in the shape of their dots as well as in colour.
pub fn dot_shape(index: usize) -> Dot {
    const SHAPES: [Dot; 3] = [Dot::Filled, Dot::Open, Dot::Diamond];
    SHAPES[index % SHAPES.len()]
}

fn series_dots(index: usize, points: impl IntoIterator<Item = Point>) -> Layer {
    let shape = dot_shape(index);
    let size = if shape == Dot::Open { 3.2 } else { 2.6 };
    Layer::dots(points, shape, Ink::Series(index)).sized(size)
}

/// Found by name, so that a series keeps its colour when one before it was left out of the fit.
fn index_of(name: &str, all_series: &[Series]) -> usize {
    let index = all_series.iter().position(|series| series.name == name);
    index.unwrap_or(0)
}

/// One point in this many is drawn, out of `count`.
fn thinning(count: usize) -> usize {
    count / MOST_POINTS + 1
}
