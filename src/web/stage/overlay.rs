//! Marks drawn over the lattice: the event of a single step, and the keyboard's brush.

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

/// Strokes the present path so that it stands out on any colour.
fn outline(context: &Context) {
    for (ink, width) in [(Ink::Surface, 5.5), (Ink::Text, 2.5)] {
        context.set_stroke_style_str(&ink.css());
        context.set_line_width(width);
        context.set_line_cap("round");
        context.stroke();
    }
}

fn segment(context: &Context, from: Point, to: Point) {
    context.move_to(from.0, from.1);
    context.line_to(to.0, to.1);
}

pub fn ring(context: &Context, at: Point, radius: f64) {
    context.begin_path();
    _ = context.arc(at.0, at.1, radius, 0.0, TAU);
    outline(context);
}

/// Dims all but the neighbourhood of the event. A death is a cross; an attempt is an arrow, or a barred line if it failed.
pub fn event(context: &Context, camera: &Camera, event: &Event) {
    let at = camera.pixel(camera.lattice.centre(event.site));
    let reach = (camera.spacing * (f64::from(camera.lattice.rings()) + 0.7)).max(24.0);
    context.begin_path();
    context.rect(0.0, 0.0, camera.size.0, camera.size.1);
    _ = context.arc_with_anticlockwise(at.0, at.1, reach, TAU, 0.0, true);
    context.set_fill_style_str(&Ink::Surface.css());
    context.set_global_alpha(0.55);
    context.fill();
    context.set_global_alpha(1.0);
    ring(context, at, reach);

    let size = (0.25 * camera.spacing).max(4.0);
    context.begin_path();
    match event
        .target
        .map(|site| camera.pixel(camera.lattice.centre(site)))
    {
        Some(target) => {
            // Across a periodic edge the target is far away, and the way to it points off the lattice.
            let wraps = (target.0 - at.0).hypot(target.1 - at.1) > 1.5 * camera.spacing;
            let heading =
                (target.1 - at.1).atan2(target.0 - at.0) + if wraps { TAU / 2.0 } else { 0.0 };
            let tip = towards(
                at,
                heading,
                camera.spacing.max(12.0) * if event.succeeded { 1.0 } else { 0.6 },
            );
            segment(context, at, tip);
            let barb = if event.succeeded { 2.5 } else { TAU / 4.0 };
            [barb, -barb]
                .into_iter()
                .for_each(|turn| segment(context, tip, towards(tip, heading + turn, size)));
        }
        None if event.action == Action::Death => {
            [1.0, 3.0, 5.0, 7.0].into_iter().for_each(|eighth| {
                segment(context, at, towards(at, eighth * TAU / 8.0, 1.3 * size))
            });
        }
        None => _ = context.arc(at.0, at.1, size, 0.0, TAU),
    }
    outline(context);
}
