//! The values under the pointer.

use super::{Layer, Point, draw::Plot, figure::Mark};
use crate::maths::number::short;

/// The x at `pixel`, and the values there of the named layers nearest to it.
/// A map has a `description` of the point in their place.
pub fn read_out(plot: &Plot, pixel: Point, description: Option<String>) -> String {
    let (at, figure) = (plot.values(pixel), &plot.figure);
    let miss = |value: f64| (value - at.1).abs();
    let value_of = |layer: &Layer| match layer.mark {
        Mark::Line { .. } => {
            let spans = layer
                .points
                .windows(2)
                .filter(|pair| (pair[0].0 - at.0) * (pair[1].0 - at.0) <= 0.0);
            let values =
                spans.map(|p| p[0].1 + (p[1].1 - p[0].1) * (at.0 - p[0].0) / (p[1].0 - p[0].0));
            values
                .filter(|y| y.is_finite())
                .min_by(|a, b| miss(*a).total_cmp(&miss(*b)))
        }
        Mark::Dots(_) => layer
            .points
            .iter()
            .find(|&&point| (plot.pixel(point).0 - pixel.0).abs() < 4.0)
            .map(|point| point.1),
        _ => None,
    };
    let named = figure
        .layers
        .iter()
        .filter(|layer| !layer.name.is_empty() && description.is_none());
    let mut found: Vec<(&str, f64)> = named
        .filter_map(|layer| Some((&*layer.name, value_of(layer)?)))
        .collect();
    while found.len() > 5 {
        found.remove(
            (0..found.len())
                .max_by(|&a, &b| miss(found[a].1).total_cmp(&miss(found[b].1)))
                .unwrap_or(0),
        );
    }
    if found.is_empty() {
        found.push((&figure.y.title, at.1));
    }
    found.insert(0, (&figure.x.title, at.0));
    let lines = found
        .into_iter()
        .map(|(name, value)| format!("{name}: {}", short(value)));
    lines.chain(description).collect::<Vec<_>>().join("\n")
}
