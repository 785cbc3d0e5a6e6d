//! The values under the pointer, as the lines of a tooltip.

use super::{Layer, Point, figure::Mark, plot::Plot};
use crate::maths::number::short;

/// No more layers than these are read out at once.
const MOST_LAYERS: usize = 5;
/// A dot is read out while the pointer is within this many pixels to its left or right.
const DOT_REACH: f64 = 4.0;

struct Reading<'a> {
    name: &'a str,
    value: f64,
}

/// The x at `pixel`, and the values there of the named layers nearest to it.
/// A map has a `description` of the point in their place.
pub fn read_out(plot: &Plot, pixel: Point, description: Option<String>) -> String {
    let (x, y) = plot.values(pixel);
    let mut readings = match description {
        Some(_) => Vec::new(),
        None => nearest_layers(plot, pixel),
    };
    if readings.is_empty() {
        readings.push(Reading {
            name: &plot.figure.y.title,
            value: y,
        });
    }

    let mut lines = vec![format!("{}: {}", plot.figure.x.title, short(x))];
    for Reading { name, value } in readings {
        lines.push(format!("{name}: {}", short(value)));
    }
    lines.extend(description.filter(|text| !text.is_empty()));
    lines.join("\n")
}

/// In the order of the layers.
fn nearest_layers(plot: &Plot, pixel: Point) -> Vec<Reading<'_>> {
    let mut readings = Vec::new();
    for layer in &plot.figure.layers {
        if layer.is_named()
            && let Some(value) = value_under(plot, layer, pixel)
        {
            let name = &layer.label;
            readings.push(Reading { name, value });
        }
    }
    let (_, y) = plot.values(pixel);
    while readings.len() > MOST_LAYERS {
        let gap = |index: usize| (readings[index].value - y).abs();
        let furthest = (0..readings.len()).max_by(|&one, &other| gap(one).total_cmp(&gap(other)));
        readings.remove(furthest.unwrap_or(0));
    }
    readings
}

/// A layer's value straight above or below `pixel`.
fn value_under(plot: &Plot, layer: &Layer, pixel: Point) -> Option<f64> {
    match layer.mark {
        Mark::Line { .. } => nearest_crossing(&layer.points, plot.values(pixel)),
        Mark::Dots(_) => {
            let (pointer_x, _) = pixel;
            let is_near = |x: f64| (plot.x_pixel(x) - pointer_x).abs() < DOT_REACH;
            let &(_, y) = layer.points.iter().find(|&&(x, _)| is_near(x))?;
            Some(y)
        }
        _ => None,
    }
}

/// The height of a line at `x`, by linear interpolation. Of a line that doubles back, the height nearest to `y`.
fn nearest_crossing(line: &[Point], (x, y): Point) -> Option<f64> {
    let height_of = |segment: &[Point]| {
        let (from_x, from_y) = segment[0];
        let (to_x, to_y) = segment[1];
        let spans_x = (from_x - x) * (to_x - x) <= 0.0;
        let height = from_y + (to_y - from_y) * (x - from_x) / (to_x - from_x);
        (spans_x && height.is_finite()).then_some(height)
    };
    line.windows(2)
        .filter_map(height_of)
        .min_by(|one, other| (one - y).abs().total_cmp(&(other - y).abs()))
}
