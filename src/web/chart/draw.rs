//! Lays a figure out in a given space and draws it.

use super::{
    Dot, Figure, Layer, Point,
    clip::{Frame, dashes},
    figure::Mark,
    pen::{Pen, width_of},
};
use crate::{numerics::evenly, web::theme::Ink};
use plotters::style::text_anchor::HPos;
use std::f64::consts::{FRAC_PI_2, PI};

const TYPE_SIZE: f64 = 11.5;

pub struct Plot {
    pub figure: Figure,
    pub size: Point,
    frame: Frame,
    /// Type and lines are this much larger than usual.
    zoom: f64,
    /// The layers in the legend, with the place of each.
    legend: Vec<(usize, Point)>,
    y_ticks: Vec<(f64, String)>,
}

impl Plot {
    pub fn new(figure: Figure, size: Point, zoom: f64) -> Self {
        let em = TYPE_SIZE * zoom;
        let mut legend: Vec<(usize, Point)> = Vec::new();
        let mut next = (0.4 * em, 0.75 * em);
        for (index, layer) in figure.layers.iter().enumerate().filter(|layer| layer.1.is_in_legend) {
            let width = key_width(layer, em) + 1.1 * em + width_of(&layer.name, em);
            if next.0 + width - 0.8 * em > size.0 && !legend.is_empty() {
                next = (0.4 * em, next.1 + 1.3 * em);
            }
            legend.push((index, next));
            next.0 += width;
        }
        let (top, bottom) = (if legend.is_empty() { 0.7 * em } else { next.1 + 1.2 * em }, size.1 - 3.0 * em);
        let y_ticks = figure.y.ticks(((bottom - top) / (2.8 * em)).clamp(2.5, 7.0));
        // The margin has a floor, so that the plot does not twitch as tick labels come and go.
        let labels = y_ticks.iter().map(|tick| width_of(&tick.1, em)).fold(2.3 * em, f64::max);
        let frame = Frame { left: 2.25 * em + labels, top, right: size.0 - 1.2 * em, bottom: bottom.max(top + 1.0) };
        Self { figure, size, frame, zoom, legend, y_ticks }
    }

    pub fn pixel(&self, (x, y): Point) -> Point {
        let Frame { left, top, right, bottom } = self.frame;
        (left + self.figure.x.share(x) * (right - left), bottom - self.figure.y.share(y) * (bottom - top))
    }

    /// The values at a pixel, or at the nearest one inside the plot.
    pub fn values(&self, (x, y): Point) -> Point {
        let Frame { left, top, right, bottom } = self.frame;
        let shares = (((x - left) / (right - left)).clamp(0.0, 1.0), ((bottom - y) / (bottom - top)).clamp(0.0, 1.0));
        (self.figure.x.value(shares.0), self.figure.y.value(shares.1))
    }

    pub fn holds(&self, pixel: Point) -> bool {
        self.frame.holds(pixel)
    }

    pub fn draw(&self, pen: &mut dyn Pen) {
        let (width, height) = self.size;
        pen.fill(&[(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)], Ink::Surface, 1.0);
        self.axes(pen);
        self.figure.layers.iter().for_each(|layer| self.layer(pen, layer));
        self.legend.iter().for_each(|&(index, at)| self.key(pen, &self.figure.layers[index], at));
    }

    fn axes(&self, pen: &mut dyn Pen) {
        let (Frame { left, top, right, bottom }, em) = (self.frame, TYPE_SIZE * self.zoom);
        let rule = |pen: &mut dyn Pen, ends: [Point; 2], ink| {
            pen.stroke(&ends.map(|p| (p.0.round(), p.1.round())), ink, 1.0, 1.0)
        };
        for (value, label) in self.figure.x.ticks(((right - left) / (5.5 * em)).clamp(2.5, 9.0)) {
            let x = self.pixel((value, 1.0)).0;
            rule(pen, [(x, top), (x, bottom)], Ink::Grid);
            pen.write(
                &label,
                (x.min(self.size.0 - 0.52 * width_of(&label, em)), bottom + em),
                Ink::Muted,
                em,
                HPos::Center,
                false,
            );
        }
        for (value, label) in &self.y_ticks {
            let y = self.pixel((1.0, *value)).1;
            rule(pen, [(left, y), (right, y)], if *value == 0.0 { Ink::Muted } else { Ink::Grid });
            pen.write(label, (left - 0.6 * em, y), Ink::Muted, em, HPos::Right, false);
        }
        let fitted = |text: &str, room: f64| em * (room / width_of(text, em)).clamp(0.8, 1.0);
        let (x_title, y_title) = (&self.figure.x.title, &self.figure.y.title);
        let x_size = fitted(x_title, self.size.0 - left);
        pen.write(x_title, (0.5 * (left + right), bottom + 2.25 * em), Ink::Text, x_size, HPos::Center, false);
        let y_size = fitted(y_title, self.size.1 - top);
        let middle = (0.5 * (top + bottom)).max(0.5 * width_of(y_title, y_size) + top - 0.7 * em);
        pen.write(y_title, (0.8 * em, middle), Ink::Text, y_size, HPos::Center, true);
    }

    fn layer(&self, pen: &mut dyn Pen, layer: &Layer) {
        let pixels: Vec<Point> = layer.points.iter().map(|&point| self.pixel(point)).collect();
        match &layer.mark {
            Mark::Line { .. } => self.frame.line(&pixels).iter().for_each(|stretch| self.line(pen, layer, stretch)),
            Mark::Area => pen.fill(&self.frame.area(pixels), layer.ink, layer.opacity),
            Mark::Dots(dot) => {
                pixels.into_iter().filter(|&at| self.holds(at)).for_each(|at| self.dot(pen, layer, *dot, at))
            }
            Mark::Arrows => {
                for pair in pixels.chunks_exact(2).filter(|pair| self.holds(pair[0]) && pair[0] != pair[1]) {
                    let heading = (pair[1].1 - pair[0].1).atan2(pair[1].0 - pair[0].0);
                    let corner = |turn: f64| towards(pair[0], heading + turn, layer.size * self.zoom);
                    pen.fill(
                        &[corner(0.0), corner(2.4), towards(pair[0], heading, -1.5), corner(-2.4)],
                        layer.ink,
                        layer.opacity,
                    );
                }
            }
            Mark::Slopes => {
                for pair in pixels.chunks_exact(2).filter(|pair| self.holds(pair[0]) && pair[1].1.is_finite()) {
                    let heading = (pair[1].1 - pair[0].1).atan2(pair[1].0 - pair[0].0);
                    let reach = layer.size * ((self.frame.bottom - self.frame.top) / 320.0).clamp(0.5, 1.3);
                    pen.stroke(
                        &[-reach, reach].map(|by| towards(pair[0], heading, by)),
                        layer.ink,
                        layer.opacity,
                        self.zoom,
                    );
                }
            }
            Mark::Text(text, is_turned) if self.holds(pixels[0]) => {
                let (em, frame, (x, y)) = (TYPE_SIZE * self.zoom, self.frame, pixels[0]);
                let (along, across) = (0.5 * width_of(text, em) + 3.0, 0.8 * em);
                let half = if *is_turned { (across, along) } else { (along, across) };
                let at = (
                    x.min(frame.right - half.0).max(frame.left + half.0),
                    y.min(frame.bottom - half.1).max(frame.top + half.1),
                );
                pen.write(text, at, layer.ink, em, HPos::Center, *is_turned);
            }
            Mark::Text(..) => {}
        }
    }

    fn line(&self, pen: &mut dyn Pen, layer: &Layer, pixels: &[Point]) {
        let width = layer.size * self.zoom * self.zoom.sqrt();
        if layer.mark == (Mark::Line { is_dashed: true }) {
            dashes(pixels, 2.5 + 1.2 * width).iter().for_each(|dash| pen.stroke(dash, layer.ink, layer.opacity, width));
        } else {
            pen.stroke(pixels, layer.ink, layer.opacity, width);
        }
    }

    fn dot(&self, pen: &mut dyn Pen, layer: &Layer, dot: Dot, at: Point) {
        let (radius, rim) = (layer.size * self.zoom, (0.4 * layer.size).min(2.0) * self.zoom);
        let mut disc = |radius: f64, sweep: f64, corners: usize, ink: Ink| {
            let outline: Vec<Point> =
                evenly(0.0, sweep, corners + 1).map(|angle| towards(at, FRAC_PI_2 + angle, radius)).collect();
            pen.fill(&outline, ink, layer.opacity);
        };
        let corners = if radius < 3.0 { 8 } else { 24 };
        match dot {
            Dot::Filled => disc(radius, 2.0 * PI, corners, layer.ink),
            Dot::Diamond => {
                disc(1.3 * radius + 1.5, 2.0 * PI, 4, Ink::Surface);
                disc(1.3 * radius, 2.0 * PI, 4, layer.ink);
            }
            Dot::Open | Dot::Half | Dot::Target => {
                disc(radius, 2.0 * PI, corners, layer.ink);
                disc(radius - rim, 2.0 * PI, corners, Ink::Surface);
                match dot {
                    Dot::Half => disc(radius, PI, corners, layer.ink),
                    Dot::Target => disc(0.4 * radius, 2.0 * PI, corners, layer.ink),
                    _ => {}
                }
            }
        }
    }

    /// One entry of the legend.
    fn key(&self, pen: &mut dyn Pen, layer: &Layer, (x, y): Point) {
        let em = TYPE_SIZE * self.zoom;
        let (end, half) = (x + key_width(layer, em), 0.4 * em);
        match layer.mark {
            Mark::Line { .. } => self.line(pen, layer, &[(x, y), (end, y)]),
            Mark::Dots(dot) => self.dot(pen, &layer.clone().sized(layer.size.min(5.0)), dot, (end - half, y)),
            _ => pen.fill(&[(x, y - half), (end, y - half), (end, y + half), (x, y + half)], layer.ink, layer.opacity),
        }
        pen.write(&layer.name, (end + 0.3 * em, y), Ink::Text, em, HPos::Left, false);
    }
}

/// The point at a distance and angle from another. The browser's sine is no part of the download.
pub fn towards(from: Point, angle: f64, distance: f64) -> Point {
    (from.0 + distance * js_sys::Math::cos(angle), from.1 + distance * js_sys::Math::sin(angle))
}

fn key_width(layer: &Layer, em: f64) -> f64 {
    em * if layer.mark == (Mark::Line { is_dashed: true }) { 1.3 } else { 0.9 }
}
