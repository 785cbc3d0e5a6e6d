//! Lays a figure out in a given space: the heading, the legend, the axes' titles and the frame that is left.
//!
//! Lengths are in CSS pixels, with y running down. Margins are multiples of `em`, the size of the type, so that they
//! grow with it.

use super::{
    Figure, Layer, Point,
    axis::Tick,
    clip::Frame,
    end_labels::{self, EndLabel},
    pen::{shortened, width_of, wrapped},
};

const TYPE_SIZE: f64 = 11.5;
/// In ems: where the heading and the legend start, and the distance between their lines.
pub const INDENT: f64 = 0.4;
pub const LINE_HEIGHT: f64 = 1.3;
/// In ems: the room to the right of the frame, and below it for the labels and one line of title.
pub const RIGHT_MARGIN: f64 = 1.2;
const BOTTOM_MARGIN: f64 = 3.0;
/// In ems: the room for one line of the y axis's title and the gaps around the labels.
const LEFT_MARGIN: f64 = 2.25;
/// In ems: the least room for the y axis's labels, so that the plot does not twitch as they come and go.
const NARROWEST_LABELS: f64 = 2.3;
/// In ems: the distance aimed at between the y axis's ticks, and the least that a label needs.
const Y_TICK_SPACING: f64 = 2.8;
const Y_LABEL_HEIGHT: f64 = 1.2;
const FEWEST_TICKS: f64 = 2.5;
const MOST_Y_TICKS: f64 = 7.0;
const X_TICK_SPACING: f64 = 5.5;
const MOST_X_TICKS: f64 = 9.0;
/// A little over half of a label's width: how far from the picture's edge its middle is kept.
pub const LABEL_REACH: f64 = 0.52;

pub struct Plot {
    pub figure: Figure,
    pub width: f64,
    pub height: f64,
    pub frame: Frame,
    /// Type and lines are this much larger than usual.
    pub zoom: f64,
    /// Lines of text over the legend, of which the first is the title.
    pub heading: Vec<String>,
    pub legend: Vec<LegendEntry>,
    pub end_labels: Vec<EndLabel>,
    pub y_ticks: Vec<Tick>,
    pub x_title: Title,
    pub y_title: Title,
}

pub struct LegendEntry {
    /// Which of the figure's layers it stands for.
    pub layer: usize,
    /// The middle of its left end.
    pub at: Point,
}

/// An axis's title, made to fit by smaller type and then by a second line.
pub struct Title {
    pub lines: Vec<String>,
    pub size: f64,
}

impl Title {
    /// As a share of the usual type.
    const SMALLEST: f64 = 0.82;

    fn new(text: &str, em: f64, room: f64) -> Self {
        // Just short of filling the room, so that rounding does not wrap the last word.
        let shrinkage = 0.999 * room / width_of(text, em);
        let size = em * shrinkage.clamp(Self::SMALLEST, 1.0);
        Self {
            lines: wrapped(text, size, room),
            size,
        }
    }

    /// How far a line stands from the first.
    pub fn offset(&self, line: usize) -> f64 {
        1.15 * self.size * line as f64
    }

    /// The room taken by lines after the first.
    fn extra_room(&self) -> f64 {
        self.offset(self.lines.len() - 1)
    }
}

impl Plot {
    pub fn new(figure: Figure, size: Point, zoom: f64) -> Self {
        Self::headed(figure, size, zoom, Vec::new())
    }

    /// With a `heading`, the picture grows by the height of that and of the legend.
    pub fn headed(mut figure: Figure, size: Point, zoom: f64, heading: Vec<String>) -> Self {
        let (width, mut height) = size;
        let em = TYPE_SIZE * zoom;
        let heading: Vec<String> = heading
            .iter()
            .flat_map(|text| wrapped(text, em, width - em))
            .collect();

        let below_heading = if heading.is_empty() {
            0.75 * em
        } else {
            (2.2 + LINE_HEIGHT * heading.len() as f64) * em
        };
        let room_for_labels = height - (BOTTOM_MARGIN + LINE_HEIGHT) * em;
        let end_labels = end_labels::wanted(&figure.layers, width, room_for_labels, em);
        for label in &end_labels {
            figure.layers[label.layer].is_in_legend = false;
        }
        let right_margin = if end_labels.is_empty() {
            RIGHT_MARGIN
        } else {
            end_labels::MARGIN
        };
        let legend = lay_out_legend(&mut figure.layers, below_heading, width, em);
        let top = match legend.last() {
            Some(&LegendEntry { at: (_, y), .. }) => y + LINE_HEIGHT * em,
            None => below_heading,
        };
        if !heading.is_empty() {
            height += top.round();
        }

        let x_title = Title::new(&figure.x.title, em, width - 2.0 * em);
        let y_title = Title::new(&figure.y.title, em, height - top);
        let bottom = (height - BOTTOM_MARGIN * em - x_title.extra_room()).max(top + 1.0);

        let length = bottom - top;
        let wanted = (length / (Y_TICK_SPACING * em)).clamp(FEWEST_TICKS, MOST_Y_TICKS);
        let y_ticks = figure
            .y
            .spaced_ticks(wanted, length, |_| Y_LABEL_HEIGHT * em);
        let widest_label = y_ticks
            .iter()
            .map(|tick| width_of(&tick.label, em))
            .fold(NARROWEST_LABELS * em, f64::max);

        let frame = Frame {
            left: LEFT_MARGIN * em + y_title.extra_room() + widest_label,
            top,
            right: width - right_margin * em,
            bottom,
        };
        let mut plot = Self {
            figure,
            width,
            height,
            frame,
            zoom,
            heading,
            legend,
            end_labels: Vec::new(),
            y_ticks,
            x_title,
            y_title,
        };
        plot.place(end_labels);
        plot
    }

    /// Puts each label as near as it can go to the height at which its curve ends.
    fn place(&mut self, mut labels: Vec<EndLabel>) {
        let Frame { top, bottom, .. } = self.frame;
        for label in &mut labels {
            let points = &self.figure.layers[label.layer].points;
            let end = points.iter().rfind(|(_, y)| y.is_finite());
            label.y = end.map_or(bottom, |&(_, y)| self.y_pixel(y).min(bottom).max(top));
        }
        end_labels::spread(&mut labels, top, bottom, self.em());
        self.end_labels = labels;
    }

    /// The size of the type.
    pub fn em(&self) -> f64 {
        TYPE_SIZE * self.zoom
    }

    pub fn x_ticks(&self) -> Vec<Tick> {
        let em = self.em();
        let room = |label: &str| {
            let width = width_of(label, em);
            // The last label may be moved in from the edge, towards its neighbour.
            let shift = (LABEL_REACH * width - RIGHT_MARGIN * em).max(0.0);
            width + shift + 0.7 * em
        };
        let length = self.frame.width();
        let wanted = (length / (X_TICK_SPACING * em)).clamp(FEWEST_TICKS, MOST_X_TICKS);
        self.figure.x.spaced_ticks(wanted, length, room)
    }

    pub fn x_pixel(&self, x: f64) -> f64 {
        self.frame.left + self.figure.x.share(x) * self.frame.width()
    }

    pub fn y_pixel(&self, y: f64) -> f64 {
        self.frame.bottom - self.figure.y.share(y) * self.frame.height()
    }

    /// Where a pair of values is drawn.
    pub fn pixel(&self, (x, y): Point) -> Point {
        (self.x_pixel(x), self.y_pixel(y))
    }

    /// The values at a pixel, or at the nearest one inside the plot.
    pub fn values(&self, (x, y): Point) -> Point {
        let across = ((x - self.frame.left) / self.frame.width()).clamp(0.0, 1.0);
        let up = ((self.frame.bottom - y) / self.frame.height()).clamp(0.0, 1.0);
        (self.figure.x.value(across), self.figure.y.value(up))
    }

    pub fn holds(&self, pixel: Point) -> bool {
        self.frame.holds(pixel)
    }
}

/// Sets the entries side by side from the height `top`, in as many rows as they need.
/// A name that is too long for a row is cut short.
fn lay_out_legend(layers: &mut [Layer], top: f64, width: f64, em: f64) -> Vec<LegendEntry> {
    let mut legend = Vec::new();
    let mut x = INDENT * em;
    let mut y = top;
    for (index, layer) in layers.iter_mut().enumerate() {
        if !layer.is_in_legend {
            continue;
        }
        layer.label = shortened(&layer.label, em, width - 2.2 * em);
        let entry_width = key_width(layer, em) + 1.1 * em + width_of(&layer.label, em);
        // The gap that follows an entry may hang over the edge.
        let overflows = x + entry_width - 0.5 * em > width;
        if overflows && !legend.is_empty() {
            x = INDENT * em;
            y += LINE_HEIGHT * em;
        }
        legend.push(LegendEntry {
            layer: index,
            at: (x, y),
        });
        x += entry_width;
    }
    legend
}

/// The width of the sample that stands for a layer in the legend. A dashed line needs room to show a gap.
pub fn key_width(layer: &Layer, em: f64) -> f64 {
    if layer.mark.is_dashed() {
        1.3 * em
    } else {
        0.9 * em
    }
}
