//! Marks drawn over the lattice: the event of a single step, and the keyboard's brush. Lengths are in CSS pixels.

use super::camera::Camera;
use crate::{
    lattice::{Action, Event},
    web::{
        chart::{Point, towards},
        theme::Ink,
    },
};
use std::f64::consts::TAU;
use web_sys::CanvasRenderingContext2d as Context;

/// A mark is a line of the text's colour, on a wider one of the surface's.
const LINE_WIDTH: f64 = 2.5;
const HALO_WIDTH: f64 = 5.5;
/// The spotlight reaches this many sites beyond the last ring that an agent senses.
const SPOTLIGHT_MARGIN: f64 = 0.7;
/// The opacity of the veil over all else.
const VEIL_OPACITY: f64 = 0.55;
/// The size of a barb or a small ring, as a share of the spacing of sites.
const MARK_SIZE: f64 = 0.25;
/// Marks are no smaller than these, however small the sites.
const SMALLEST_SPOTLIGHT: f64 = 24.0;
const SMALLEST_MARK: f64 = 4.0;
const SHORTEST_ARROW: f64 = 12.0;
/// The line of a failed attempt stops at this share of the way.
const FAILED_LENGTH: f64 = 0.6;
/// The angle from an arrow's heading to each barb, in radians.
const BARB_ANGLE: f64 = 2.5;
/// The length of each arm of a death's cross, in marks.
const CROSS_ARM: f64 = 1.3;
/// A target more than this many sites away is across a periodic edge.
const FURTHEST_NEIGHBOUR: f64 = 1.5;

/// Scales a context so that marks can be drawn on it.
pub fn use_css_pixels(context: &Context, pixel_ratio: f64) {
    _ = context.set_transform(pixel_ratio, 0.0, 0.0, pixel_ratio, 0.0, 0.0);
}

/// Strokes the present path so that it stands out on any colour.
fn outline(context: &Context) {
    for (ink, width) in [(Ink::Surface, HALO_WIDTH), (Ink::Text, LINE_WIDTH)] {
        context.set_stroke_style_str(&ink.css());
        context.set_line_width(width);
        context.set_line_cap("round");
        context.stroke();
    }
}

fn segment(context: &Context, (from_x, from_y): Point, (to_x, to_y): Point) {
    context.move_to(from_x, from_y);
    context.line_to(to_x, to_y);
}

pub fn ring(context: &Context, (x, y): Point, radius: f64) {
    context.begin_path();
    _ = context.arc(x, y, radius, 0.0, TAU);
    outline(context);
}

/// Dims all but the neighbourhood of the event, and marks it. A death is a cross. An attempt is an arrow, or a barred
/// line if its site was taken, or a small ring if the edge was in the way.
pub fn event(context: &Context, camera: &Camera, event: &Event) {
    let at = camera.pixel_of_site(event.site);
    spotlight(context, camera, at);
    let size = (MARK_SIZE * camera.spacing).max(SMALLEST_MARK);
    match event.target {
        Some(target) => {
            let heading = heading(camera, at, camera.pixel_of_site(target));
            let length = camera.spacing.max(SHORTEST_ARROW);
            if event.succeeded {
                arrow(context, at, heading, length, BARB_ANGLE, size);
            } else {
                // Barbs at a right angle make a bar.
                let length = length * FAILED_LENGTH;
                arrow(context, at, heading, length, TAU / 4.0, size);
            }
        }
        None if event.action == Action::Death => cross(context, at, CROSS_ARM * size),
        None => ring(context, at, size),
    }
}

fn spotlight(context: &Context, camera: &Camera, (x, y): Point) {
    let sites = f64::from(camera.lattice.rings()) + SPOTLIGHT_MARGIN;
    let radius = (camera.spacing * sites).max(SMALLEST_SPOTLIGHT);
    context.begin_path();
    context.rect(0.0, 0.0, camera.width, camera.height);
    // A circle drawn the other way round is a hole in the rectangle.
    _ = context.arc_with_anticlockwise(x, y, radius, TAU, 0.0, true);
    context.set_fill_style_str(&Ink::Surface.css());
    context.set_global_alpha(VEIL_OPACITY);
    context.fill();
    context.set_global_alpha(1.0);
    ring(context, (x, y), radius);
}

/// The angle at which an agent sets out for a neighbouring site.
fn heading(camera: &Camera, (x, y): Point, (target_x, target_y): Point) -> f64 {
    let dx = target_x - x;
    let dy = target_y - y;
    // Across a periodic edge the target is far away, and the way to it points off the lattice.
    let wraps = dx.hypot(dy) > FURTHEST_NEIGHBOUR * camera.spacing;
    dy.atan2(dx) + if wraps { TAU / 2.0 } else { 0.0 }
}

fn arrow(context: &Context, from: Point, heading: f64, length: f64, barb_angle: f64, barb: f64) {
    let tip = towards(from, heading, length);
    context.begin_path();
    segment(context, from, tip);
    segment(context, tip, towards(tip, heading + barb_angle, barb));
    segment(context, tip, towards(tip, heading - barb_angle, barb));
    outline(context);
}

fn cross(context: &Context, at: Point, arm: f64) {
    context.begin_path();
    for eighths in [1.0, 3.0, 5.0, 7.0] {
        segment(context, at, towards(at, eighths * TAU / 8.0, arm));
    }
    outline(context);
}
