//! Draws each kind of [`Mark`] inside a plot's frame. Places are in pixels, and angles in radians.

use super::{
    Dot, Layer, Point,
    clip::dashes,
    figure::Mark,
    pen::{Lettering, Pen, width_of},
    plot::Plot,
};
use crate::{maths::evenly, web::theme::Ink};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The angle from an arrowhead's tip to each of its barbs, seen from its middle.
const BARB_ANGLE: f64 = 2.4;
/// How far behind an arrowhead's middle its notch is.
const NOTCH: f64 = 1.5;
/// The height of a frame in which slopes have their stated size. They grow and shrink with the frame.
const USUAL_HEIGHT: f64 = 320.0;
/// A dot is a polygon. One with a radius under [`SMALL_DOT`] looks round with fewer corners.
const SMALL_DOT: f64 = 3.0;
const SMALL_DOT_CORNERS: usize = 8;
const DOT_CORNERS: usize = 24;

pub fn layer(pen: &mut dyn Pen, plot: &Plot, layer: &Layer) {
    let pixels: Vec<Point> = layer.points.iter().map(|&at| plot.pixel(at)).collect();
    match &layer.mark {
        Mark::Line { .. } => clipped_line(pen, plot, layer, &pixels),
        Mark::Area | Mark::Band => pen.fill(&plot.frame.area(pixels), layer.ink, layer.opacity),
        Mark::Bars => {
            let ends = pixels.iter().zip(pixels.iter().rev());
            for (&low, &high) in ends.take(pixels.len() / 2) {
                clipped_line(pen, plot, layer, &[low, high]);
            }
        }
        Mark::Dots(shape) => {
            for at in pixels {
                if plot.holds(at) {
                    dot(pen, plot, layer, *shape, at);
                }
            }
        }
        Mark::Specks => {
            for column in pixels.chunk_by(|(x, _), (next_x, _)| x == next_x) {
                specks(pen, plot, layer, column);
            }
        }
        Mark::Arrows => {
            for pair in pixels.chunks_exact(2) {
                arrowhead(pen, plot, layer, pair[0], pair[1]);
            }
        }
        Mark::Slopes => {
            for pair in pixels.chunks_exact(2) {
                slope(pen, plot, layer, pair[0], pair[1]);
            }
        }
        Mark::Text { text, is_turned } => {
            let lettering = Lettering::centred(layer.ink, plot.em()).turned(*is_turned);
            label(pen, plot, text, pixels[0], lettering);
        }
    }
}

fn clipped_line(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, pixels: &[Point]) {
    for stretch in plot.frame.line(pixels) {
        line(pen, plot, layer, &stretch);
    }
}

pub fn line(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, pixels: &[Point]) {
    let width = layer.size * plot.zoom * plot.zoom.sqrt();
    if layer.mark.is_dashed() {
        let dash_length = 2.5 + 1.2 * width;
        for dash in dashes(pixels, dash_length) {
            pen.stroke(&dash, layer.ink, layer.opacity, width);
        }
    } else {
        pen.stroke(pixels, layer.ink, layer.opacity, width);
    }
}

pub fn dot(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, shape: Dot, at: Point) {
    let radius = layer.size * plot.zoom;
    let rim = (0.4 * layer.size).min(2.0) * plot.zoom;
    let corners = if radius < SMALL_DOT {
        SMALL_DOT_CORNERS
    } else {
        DOT_CORNERS
    };
    let mut fill = |outline: Vec<Point>, ink: Ink| pen.fill(&outline, ink, layer.opacity);

    if shape == Dot::Diamond {
        // A border in the background's colour sets it off from whatever it lies on.
        fill(arc(at, 1.3 * radius + 1.5, TAU, 4), Ink::Surface);
        fill(arc(at, 1.3 * radius, TAU, 4), layer.ink);
        return;
    }
    fill(arc(at, radius, TAU, corners), layer.ink);
    if shape != Dot::Filled {
        fill(arc(at, radius - rim, TAU, corners), Ink::Surface);
    }
    match shape {
        Dot::Half => fill(arc(at, radius, PI, corners), layer.ink),
        Dot::Target => fill(arc(at, 0.4 * radius, TAU, corners), layer.ink),
        _ => {}
    }
}

/// A `column` of specks is one shape, like a comb whose back has no width. Each on its own would be far slower.
fn specks(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, column: &[Point]) {
    /// So few specks are each part of a curve, and are drawn so many times as tall.
    const MOST_LONE: usize = 8;
    const LONE_HEIGHT: f64 = 2.0;
    /// In a narrower frame a crowd of specks is drawn smaller, or it would be a solid block.
    const USUAL_WIDTH: f64 = 700.0;
    let mut radius = layer.size * plot.zoom;
    let mut half_height = LONE_HEIGHT * radius;
    if column.len() > MOST_LONE {
        radius *= ((plot.frame.right - plot.frame.left) / USUAL_WIDTH).min(1.0);
        half_height = radius;
    }
    let mut outline = Vec::new();
    for touching in column.chunk_by(|(_, y), (_, next_y)| y - next_y < radius) {
        let (x, bottom) = touching[0];
        let (_, top) = touching[touching.len() - 1];
        if plot.holds((x, bottom)) {
            let [left, right] = [x - radius, x + radius];
            let [bottom, top] = [bottom + half_height, top - half_height];
            outline.extend([(left, bottom), (right, bottom), (right, top), (left, top)]);
        }
    }
    pen.fill(&outline, layer.ink, layer.opacity);
}

/// Part of a circle as so many straight `sides`, from its lowest point through the angle `sweep`.
fn arc(centre: Point, radius: f64, sweep: f64, sides: usize) -> Vec<Point> {
    evenly(0.0, sweep, sides + 1)
        .map(|angle| towards(centre, FRAC_PI_2 + angle, radius))
        .collect()
}

fn arrowhead(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, middle: Point, ahead: Point) {
    if !plot.holds(middle) || middle == ahead {
        return;
    }
    let heading = direction(middle, ahead);
    let radius = layer.size * plot.zoom;
    let outline = [
        towards(middle, heading, radius),
        towards(middle, heading + BARB_ANGLE, radius),
        towards(middle, heading, -NOTCH),
        towards(middle, heading - BARB_ANGLE, radius),
    ];
    pen.fill(&outline, layer.ink, layer.opacity);
}

/// One stroke of a slope field.
fn slope(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, middle: Point, ahead: Point) {
    let (_, ahead_y) = ahead;
    if !plot.holds(middle) || !ahead_y.is_finite() {
        return;
    }
    let heading = direction(middle, ahead);
    let reach = layer.size * (plot.frame.height() / USUAL_HEIGHT).clamp(0.5, 1.3);
    let ends = [
        towards(middle, heading, -reach),
        towards(middle, heading, reach),
    ];
    pen.stroke(&ends, layer.ink, layer.opacity, plot.zoom);
}

/// Text about a point in the frame, moved as far as it takes to keep all of it inside.
fn label(pen: &mut dyn Pen, plot: &Plot, text: &str, (x, y): Point, lettering: Lettering) {
    if !plot.holds((x, y)) {
        return;
    }
    let mut half_width = 0.5 * width_of(text, lettering.size) + 3.0;
    let mut half_height = 0.8 * lettering.size;
    if lettering.is_turned {
        std::mem::swap(&mut half_width, &mut half_height);
    }
    // Not `clamp`, which panics on text that is larger than the frame.
    let frame = plot.frame;
    let x = x.min(frame.right - half_width).max(frame.left + half_width);
    let y = y
        .min(frame.bottom - half_height)
        .max(frame.top + half_height);
    pen.write(text, (x, y), lettering);
}

fn direction((from_x, from_y): Point, (to_x, to_y): Point) -> f64 {
    (to_y - from_y).atan2(to_x - from_x)
}

/// The point at a distance and angle from another. The browser's sine is no part of the download.
pub fn towards((x, y): Point, angle: f64, distance: f64) -> Point {
    (
        x + distance * js_sys::Math::cos(angle),
        y + distance * js_sys::Math::sin(angle),
    )
}
