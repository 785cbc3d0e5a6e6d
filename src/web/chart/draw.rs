//! Lays a figure out in a given space and draws it.

use super::{
    Dot, Figure, Layer, Point,
    clip::{Frame, dashes},
    figure::Mark,
    pen::{Pen, shortened, width_of, wrapped},
};
use crate::{maths::evenly, web::theme::Ink};
use plotters::style::text_anchor::HPos;
use std::f64::consts::{FRAC_PI_2, PI};

const TYPE_SIZE: f64 = 11.5;

pub struct Plot {
    pub figure: Figure,
    pub size: Point,
    pub frame: Frame,
    /// Type and lines are this much larger than usual.
    zoom: f64,
    /// Lines of text over the legend, of which the first is the title.
    heading: Vec<String>,
    /// The layers in the legend, with the place of each.
    legend: Vec<(usize, Point)>,
    y_ticks: Vec<(f64, String)>,
    titles: [Title; 2],
}

/// An axis's title, made to fit by smaller type and then by a second line.
struct Title {
    lines: Vec<String>,
    size: f64,
}

impl Title {
    fn new(text: &str, em: f64, room: f64) -> Self {
        let size = em * (0.999 * room / width_of(text, em)).clamp(0.82, 1.0);
        Self {
            lines: wrapped(text, size, room),
            size,
        }
    }

    /// The room taken by lines after the first.
    fn extra(&self) -> f64 {
        1.15 * self.size * (self.lines.len() - 1) as f64
    }
}

impl Plot {
    pub fn new(figure: Figure, size: Point, zoom: f64) -> Self {
        Self::headed(figure, size, zoom, Vec::new())
    }

    /// The picture grows by the height of its `heading` and, if it has one, of its legend.
    pub fn headed(mut figure: Figure, mut size: Point, zoom: f64, heading: Vec<String>) -> Self {
        let em = TYPE_SIZE * zoom;
        let heading: Vec<String> = heading
            .iter()
            .flat_map(|text| wrapped(text, em, size.0 - em))
            .collect();
        let mut legend: Vec<(usize, Point)> = Vec::new();
        let mut next = (
            0.4 * em,
            em * if heading.is_empty() {
                0.75
            } else {
                2.2 + 1.3 * heading.len() as f64
            },
        );
        for (index, layer) in figure
            .layers
            .iter_mut()
            .enumerate()
            .filter(|layer| layer.1.is_in_legend)
        {
            layer.name = shortened(&layer.name, em, size.0 - 2.2 * em);
            let width = key_width(layer, em) + 1.1 * em + width_of(&layer.name, em);
            if next.0 + width - 0.5 * em > size.0 && !legend.is_empty() {
                next = (0.4 * em, next.1 + 1.3 * em);
            }
            legend.push((index, next));
            next.0 += width;
        }
        let top = if legend.is_empty() {
            next.1
        } else {
            next.1 + 1.3 * em
        };
        size.1 += if heading.is_empty() { 0.0 } else { top.round() };
        let titles = [
            Title::new(&figure.x.title, em, size.0 - 2.0 * em),
            Title::new(&figure.y.title, em, size.1 - top),
        ];
        let bottom = (size.1 - 3.0 * em - titles[0].extra()).max(top + 1.0);
        let y_ticks = figure.y.spaced_ticks(
            ((bottom - top) / (2.8 * em)).clamp(2.5, 7.0),
            bottom - top,
            |_| 1.2 * em,
        );
        // The margin has a floor, so that the plot does not twitch as tick labels come and go.
        let labels = y_ticks
            .iter()
            .map(|tick| width_of(&tick.1, em))
            .fold(2.3 * em, f64::max);
        let frame = Frame {
            left: 2.25 * em + titles[1].extra() + labels,
            top,
            right: size.0 - 1.2 * em,
            bottom,
        };
        Self {
            figure,
            size,
            frame,
            zoom,
            heading,
            legend,
            y_ticks,
            titles,
        }
    }

    pub fn pixel(&self, (x, y): Point) -> Point {
        let Frame {
            left,
            top,
            right,
            bottom,
        } = self.frame;
        (
            left + self.figure.x.share(x) * (right - left),
            bottom - self.figure.y.share(y) * (bottom - top),
        )
    }

    /// The values at a pixel, or at the nearest one inside the plot.
    pub fn values(&self, (x, y): Point) -> Point {
        let Frame {
            left,
            top,
            right,
            bottom,
        } = self.frame;
        let shares = (
            ((x - left) / (right - left)).clamp(0.0, 1.0),
            ((bottom - y) / (bottom - top)).clamp(0.0, 1.0),
        );
        (self.figure.x.value(shares.0), self.figure.y.value(shares.1))
    }

    pub fn holds(&self, pixel: Point) -> bool {
        self.frame.holds(pixel)
    }

    pub fn draw(&self, pen: &mut dyn Pen) {
        self.draw_heading(pen);
        self.axes(pen);
        self.figure
            .layers
            .iter()
            .for_each(|layer| self.layer(pen, layer));
    }

    /// The background, the heading and the legend.
    pub fn draw_heading(&self, pen: &mut dyn Pen) {
        let ((width, height), em) = (self.size, TYPE_SIZE * self.zoom);
        pen.fill(
            &[(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)],
            Ink::Surface,
            1.0,
        );
        for (line, text) in self.heading.iter().enumerate() {
            let (y, ink, size) = if line == 0 {
                (1.1, Ink::Text, 1.3)
            } else {
                (1.5 + 1.3 * line as f64, Ink::Muted, 1.0)
            };
            pen.write(text, (0.4 * em, y * em), ink, size * em, HPos::Left, false);
        }
        self.legend
            .iter()
            .for_each(|&(index, at)| self.key(pen, &self.figure.layers[index], at));
    }

    fn axes(&self, pen: &mut dyn Pen) {
        let (
            Frame {
                left,
                top,
                right,
                bottom,
            },
            em,
        ) = (self.frame, TYPE_SIZE * self.zoom);
        let rule = |pen: &mut dyn Pen, ends: [Point; 2], ink| {
            pen.stroke(&ends.map(|p| (p.0.round(), p.1.round())), ink, 1.0, 1.0)
        };
        // The last label may be moved in from the edge, towards its neighbour.
        let room = |label: &str| {
            width_of(label, em) + (0.52 * width_of(label, em) - 1.2 * em).max(0.0) + 0.7 * em
        };
        for (value, label) in self.figure.x.spaced_ticks(
            ((right - left) / (5.5 * em)).clamp(2.5, 9.0),
            right - left,
            room,
        ) {
            let x = self.pixel((value, 1.0)).0;
            rule(pen, [(x, top), (x, bottom)], Ink::Grid);
            pen.write(
                &label,
                (
                    x.min(self.size.0 - 0.52 * width_of(&label, em)),
                    bottom + 1.1 * em,
                ),
                Ink::Muted,
                em,
                HPos::Center,
                false,
            );
        }
        for (value, label) in &self.y_ticks {
            let y = self.pixel((1.0, *value)).1;
            rule(
                pen,
                [(left, y), (right, y)],
                if *value == 0.0 { Ink::Muted } else { Ink::Grid },
            );
            pen.write(
                label,
                (left - 0.6 * em, y),
                Ink::Muted,
                em,
                HPos::Right,
                false,
            );
        }
        for (Title { lines, size }, is_upright) in self.titles.iter().zip([false, true]) {
            let half = 0.5 * crate::maths::largest(lines.iter().map(|line| width_of(line, *size)));
            for (line, text) in lines.iter().enumerate() {
                let offset = 1.15 * size * line as f64;
                let at = match is_upright {
                    true => (
                        0.8 * em + offset,
                        (0.5 * (top + bottom)).max(half + top - 0.5 * em),
                    ),
                    false => (
                        (0.5 * (left + right)).min(self.size.0 - half - 2.0),
                        bottom + 2.3 * em + offset,
                    ),
                };
                pen.write(text, at, Ink::Text, *size, HPos::Center, is_upright);
            }
        }
    }

    fn layer(&self, pen: &mut dyn Pen, layer: &Layer) {
        let pixels: Vec<Point> = layer
            .points
            .iter()
            .map(|&point| self.pixel(point))
            .collect();
        match &layer.mark {
            Mark::Line { .. } => self
                .frame
                .line(&pixels)
                .iter()
                .for_each(|stretch| self.line(pen, layer, stretch)),
            Mark::Area | Mark::Band => pen.fill(&self.frame.area(pixels), layer.ink, layer.opacity),
            Mark::Bars => {
                let bars = pixels
                    .iter()
                    .zip(pixels.iter().rev())
                    .take(pixels.len() / 2);
                bars.flat_map(|(&low, &high)| self.frame.line(&[low, high]))
                    .for_each(|bar| self.line(pen, layer, &bar));
            }
            Mark::Dots(dot) => pixels
                .into_iter()
                .filter(|&at| self.holds(at))
                .for_each(|at| self.dot(pen, layer, *dot, at)),
            Mark::Arrows => {
                for pair in pixels
                    .chunks_exact(2)
                    .filter(|pair| self.holds(pair[0]) && pair[0] != pair[1])
                {
                    let heading = (pair[1].1 - pair[0].1).atan2(pair[1].0 - pair[0].0);
                    let corner =
                        |turn: f64| towards(pair[0], heading + turn, layer.size * self.zoom);
                    pen.fill(
                        &[
                            corner(0.0),
                            corner(2.4),
                            towards(pair[0], heading, -1.5),
                            corner(-2.4),
                        ],
                        layer.ink,
                        layer.opacity,
                    );
                }
            }
            Mark::Slopes => {
                for pair in pixels
                    .chunks_exact(2)
                    .filter(|pair| self.holds(pair[0]) && pair[1].1.is_finite())
                {
                    let heading = (pair[1].1 - pair[0].1).atan2(pair[1].0 - pair[0].0);
                    let reach =
                        layer.size * ((self.frame.bottom - self.frame.top) / 320.0).clamp(0.5, 1.3);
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
                let half = if *is_turned {
                    (across, along)
                } else {
                    (along, across)
                };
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
            dashes(pixels, 2.5 + 1.2 * width)
                .iter()
                .for_each(|dash| pen.stroke(dash, layer.ink, layer.opacity, width));
        } else {
            pen.stroke(pixels, layer.ink, layer.opacity, width);
        }
    }

    fn dot(&self, pen: &mut dyn Pen, layer: &Layer, dot: Dot, at: Point) {
        let (radius, rim) = (
            layer.size * self.zoom,
            (0.4 * layer.size).min(2.0) * self.zoom,
        );
        let mut disc = |radius: f64, sweep: f64, corners: usize, ink: Ink| {
            let outline: Vec<Point> = evenly(0.0, sweep, corners + 1)
                .map(|angle| towards(at, FRAC_PI_2 + angle, radius))
                .collect();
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
            Mark::Bars => self.line(
                pen,
                layer,
                &[(end - half, y - half), (end - half, y + half)],
            ),
            Mark::Dots(dot) => self.dot(
                pen,
                &layer.clone().sized(layer.size.min(5.0)),
                dot,
                (end - half, y),
            ),
            _ => pen.fill(
                &[
                    (x, y - half),
                    (end, y - half),
                    (end, y + half),
                    (x, y + half),
                ],
                layer.ink,
                layer.opacity,
            ),
        }
        pen.write(
            &layer.name,
            (end + 0.3 * em, y),
            Ink::Text,
            em,
            HPos::Left,
            false,
        );
    }
}

/// The point at a distance and angle from another. The browser's sine is no part of the download.
pub fn towards(from: Point, angle: f64, distance: f64) -> Point {
    (
        from.0 + distance * js_sys::Math::cos(angle),
        from.1 + distance * js_sys::Math::sin(angle),
    )
}

fn key_width(layer: &Layer, em: f64) -> f64 {
    em * if layer.mark == (Mark::Line { is_dashed: true }) {
        1.3
    } else {
        0.9
    }
}
