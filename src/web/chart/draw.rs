//! Draws a plot from back to front: its background, heading and legend, its axes, and then its layers.
//! Offsets are multiples of `em`, the size of the type.

use super::{
    Layer, Point,
    clip::Frame,
    end_labels::{self, EndLabel},
    figure::Mark,
    marks,
    pen::{Lettering, Pen, width_of},
    plot::{INDENT, LABEL_REACH, LINE_HEIGHT, Plot, Title, key_width},
};
use crate::{maths::max_abs, web::theme::Ink};

/// The radius of the largest dot in a legend.
const LARGEST_KEY_DOT: f64 = 5.0;

pub fn whole(pen: &mut dyn Pen, plot: &Plot) {
    heading(pen, plot);
    x_grid(pen, plot);
    y_grid(pen, plot);
    x_title(pen, plot);
    y_title(pen, plot);
    for layer in &plot.figure.layers {
        marks::layer(pen, plot, layer);
    }
    for label in &plot.end_labels {
        end_label(pen, plot, label);
    }
}

/// The background, the heading and the legend.
pub fn heading(pen: &mut dyn Pen, plot: &Plot) {
    let Plot { width, height, .. } = *plot;
    let corners = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)];
    pen.fill(&corners, Ink::Surface, 1.0);

    let em = plot.em();
    let x = INDENT * em;
    for (line, text) in plot.heading.iter().enumerate() {
        if line == 0 {
            pen.write(text, (x, 1.1 * em), Lettering::left(Ink::Text, 1.3 * em));
        } else {
            let y = (1.5 + LINE_HEIGHT * line as f64) * em;
            pen.write(text, (x, y), Lettering::left(Ink::Muted, em));
        }
    }
    for entry in &plot.legend {
        legend_entry(pen, plot, &plot.figure.layers[entry.layer], entry.at);
    }
}

/// A sample of a layer's mark, and its name.
fn legend_entry(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, (left, y): Point) {
    let em = plot.em();
    key(pen, plot, layer, (left, y));
    let name_at = (left + key_width(layer, em) + 0.3 * em, y);
    pen.write(&layer.label, name_at, Lettering::left(Ink::Text, em));
}

fn end_label(pen: &mut dyn Pen, plot: &Plot, label: &EndLabel) {
    let em = plot.em();
    let left = plot.frame.right + end_labels::GAP * em;
    key(pen, plot, &plot.figure.layers[label.layer], (left, label.y));
    let x = left + end_labels::KEY_ROOM * em;
    for (line, text) in label.lines.iter().enumerate() {
        let y = label.y + end_labels::LINE_HEIGHT * em * line as f64;
        pen.write(text, (x, y), Lettering::left(Ink::Text, em));
    }
}

/// A sample of a layer's mark.
fn key(pen: &mut dyn Pen, plot: &Plot, layer: &Layer, (left, y): Point) {
    let em = plot.em();
    let right = left + key_width(layer, em);
    let half_height = 0.4 * em;
    let top = y - half_height;
    let bottom = y + half_height;
    let x = right - half_height;
    match layer.mark {
        Mark::Line { .. } => marks::line(pen, plot, layer, &[(left, y), (right, y)]),
        Mark::Bars => marks::line(pen, plot, layer, &[(x, top), (x, bottom)]),
        Mark::Dots(dot) => {
            let sample = layer.clone().sized(layer.size.min(LARGEST_KEY_DOT));
            marks::dot(pen, plot, &sample, dot, (x, y));
        }
        _ => {
            let swatch = [(left, top), (right, top), (right, bottom), (left, bottom)];
            pen.fill(&swatch, layer.ink, layer.opacity);
        }
    }
}

/// A thin line whose ends are on whole pixels.
fn grid_line(pen: &mut dyn Pen, ends: [Point; 2], ink: Ink) {
    pen.stroke(&ends.map(|(x, y)| (x.round(), y.round())), ink, 1.0, 1.0);
}

fn x_grid(pen: &mut dyn Pen, plot: &Plot) {
    let Frame { top, bottom, .. } = plot.frame;
    let em = plot.em();
    for tick in plot.x_ticks() {
        let x = plot.x_pixel(tick.value);
        grid_line(pen, [(x, top), (x, bottom)], Ink::Grid);
        let rightmost = plot.width - LABEL_REACH * width_of(&tick.label, em);
        let label_at = (x.min(rightmost), bottom + 1.1 * em);
        pen.write(&tick.label, label_at, Lettering::centred(Ink::Muted, em));
    }
}

fn y_grid(pen: &mut dyn Pen, plot: &Plot) {
    let Frame { left, right, .. } = plot.frame;
    let em = plot.em();
    for tick in &plot.y_ticks {
        let y = plot.y_pixel(tick.value);
        let is_zero = tick.value == 0.0;
        let ink = if is_zero { Ink::Muted } else { Ink::Grid };
        grid_line(pen, [(left, y), (right, y)], ink);
        let label_at = (left - 0.6 * em, y);
        pen.write(&tick.label, label_at, Lettering::right(Ink::Muted, em));
    }
}

fn half_length(title: &Title) -> f64 {
    0.5 * max_abs(title.lines.iter().map(|line| width_of(line, title.size)))
}

/// Centred on the frame, unless it would then run off the right of the picture.
fn x_title(pen: &mut dyn Pen, plot: &Plot) {
    let title = &plot.x_title;
    let middle = 0.5 * (plot.frame.left + plot.frame.right);
    let x = middle.min(plot.width - half_length(title) - 2.0);
    for (line, text) in title.lines.iter().enumerate() {
        let y = plot.frame.bottom + 2.3 * plot.em() + title.offset(line);
        pen.write(text, (x, y), Lettering::centred(Ink::Text, title.size));
    }
}

/// Centred on the frame, unless it would then run up into the legend.
fn y_title(pen: &mut dyn Pen, plot: &Plot) {
    let title = &plot.y_title;
    let middle = 0.5 * (plot.frame.top + plot.frame.bottom);
    let y = middle.max(half_length(title) + plot.frame.top - 0.5 * plot.em());
    let lettering = Lettering::centred(Ink::Text, title.size).turned(true);
    for (line, text) in title.lines.iter().enumerate() {
        let x = 0.8 * plot.em() + title.offset(line);
        pen.write(text, (x, y), lettering);
    }
}
