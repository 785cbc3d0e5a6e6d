//! What a chart shows, as plain data: a [`Figure`] is two axes and a stack of [`Layer`]s.
//! Points are in the axes' units, so one figure serves the screen, an export and a report.

use super::Axis;
use crate::web::theme::Ink;

/// Sizes in CSS pixels, until [`Layer::sized`] changes them.
const LINE_WIDTH: f64 = 2.0;
const BAR_WIDTH: f64 = 1.5;
const GUIDE_WIDTH: f64 = 1.0;
const DOT_RADIUS: f64 = 4.5;
const SPECK_RADIUS: f64 = 0.4;
const TARGET_RADIUS: f64 = 9.0;
const ARROW_RADIUS: f64 = 5.0;
const SLOPE_RADIUS: f64 = 8.0;
const AREA_OPACITY: f64 = 0.2;

/// `(x, y)`. A point that is not finite breaks a line.
pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dot {
    Filled,
    Open,
    Half,
    Diamond,
    /// The handle of something that can be dragged.
    Target,
}

/// How a layer's points are drawn.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line {
        is_dashed: bool,
    },
    /// The points are the outline.
    Area,
    /// An area whose outline runs along one edge and back along the other.
    Band,
    /// The points of a band, drawn as an upright stroke at each x.
    Bars,
    Dots(Dot),
    /// Very many tiny dots. Those with one x are together, and rise.
    Specks,
    /// The points are pairs: an arrow's middle, then a point in its direction.
    Arrows,
    /// As for arrows, but short strokes.
    Slopes,
    Text {
        text: String,
        /// It reads upwards.
        is_turned: bool,
    },
}

impl Mark {
    pub fn is_dashed(&self) -> bool {
        matches!(self, Self::Line { is_dashed: true })
    }

    /// Whether it has a low and a high value at each x.
    pub fn is_range(&self) -> bool {
        matches!(self, Self::Band | Self::Bars)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub mark: Mark,
    pub points: Vec<Point>,
    pub ink: Ink,
    /// The width of a line, or the radius of a dot or arrow, in CSS pixels.
    pub size: f64,
    pub opacity: f64,
    /// A named layer is read out under the pointer and exported.
    pub name: String,
    /// What a reader sees in place of the name, which heads the layer's rows in a CSV.
    pub label: String,
    pub is_in_legend: bool,
    /// Its entry in the legend stands beside its last point, if the chart has room.
    pub is_named_at_its_end: bool,
}

impl Layer {
    fn new(mark: Mark, points: impl IntoIterator<Item = Point>, ink: Ink, size: f64) -> Self {
        Self {
            mark,
            points: points.into_iter().collect(),
            ink,
            size,
            opacity: 1.0,
            name: String::new(),
            label: String::new(),
            is_in_legend: false,
            is_named_at_its_end: false,
        }
    }

    pub fn line(points: impl IntoIterator<Item = Point>, ink: Ink) -> Self {
        Self::new(Mark::Line { is_dashed: false }, points, ink, LINE_WIDTH)
    }

    pub fn dashed(points: impl IntoIterator<Item = Point>, ink: Ink) -> Self {
        Self::new(Mark::Line { is_dashed: true }, points, ink, LINE_WIDTH)
    }

    pub fn area(outline: impl IntoIterator<Item = Point>, ink: Ink) -> Self {
        Self::new(Mark::Area, outline, ink, 0.0).faded(AREA_OPACITY)
    }

    /// From one corner to the opposite one.
    pub fn rectangle(from: Point, to: Point, ink: Ink) -> Self {
        let (from_x, from_y) = from;
        let (to_x, to_y) = to;
        Self::area([from, (to_x, from_y), to, (from_x, to_y)], ink)
    }

    /// The area between two curves, from rows of `(x, low, high)`.
    pub fn band(rows: impl IntoIterator<Item = (f64, f64, f64)>, ink: Ink) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        let lower_edge = rows.iter().map(|&(x, low, _)| (x, low));
        let upper_edge = rows.iter().map(|&(x, _, high)| (x, high));
        Self {
            mark: Mark::Band,
            ..Self::area(lower_edge.chain(upper_edge.rev()), ink)
        }
    }

    /// Error bars, from rows of `(x, low, high)`.
    pub fn bars(rows: impl IntoIterator<Item = (f64, f64, f64)>, ink: Ink) -> Self {
        Self {
            mark: Mark::Bars,
            size: BAR_WIDTH,
            opacity: 1.0,
            ..Self::band(rows, ink)
        }
    }

    pub fn dots(points: impl IntoIterator<Item = Point>, dot: Dot, ink: Ink) -> Self {
        let radius = match dot {
            Dot::Target => TARGET_RADIUS,
            _ => DOT_RADIUS,
        };
        Self::new(Mark::Dots(dot), points, ink, radius)
    }

    pub fn specks(points: Vec<Point>, ink: Ink) -> Self {
        Self::new(Mark::Specks, points, ink, SPECK_RADIUS)
    }

    /// Arrowheads. Each pair is one's middle, and a point in its direction.
    pub fn arrows(pairs: impl IntoIterator<Item = [Point; 2]>, ink: Ink) -> Self {
        Self::new(Mark::Arrows, pairs.into_iter().flatten(), ink, ARROW_RADIUS)
    }

    /// A slope field, from pairs as for [`Self::arrows`].
    pub fn slopes(pairs: impl IntoIterator<Item = [Point; 2]>, ink: Ink) -> Self {
        Self::new(Mark::Slopes, pairs.into_iter().flatten(), ink, SLOPE_RADIUS)
    }

    /// Text centred on a point, moved if need be to stay inside the plot.
    pub fn text(at: Point, text: impl Into<String>, ink: Ink) -> Self {
        let mark = Mark::Text {
            text: text.into(),
            is_turned: false,
        };
        Self::new(mark, [at], ink, 0.0)
    }

    /// Makes text read upwards.
    pub fn turned(mut self) -> Self {
        if let Mark::Text { is_turned, .. } = &mut self.mark {
            *is_turned = true;
        }
        self
    }

    pub fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// Named, and listed in the legend.
    pub fn labelled(self, name: impl Into<String>) -> Self {
        Self {
            is_in_legend: true,
            ..self.named(name)
        }
    }

    /// Gives a named layer other words on screen.
    pub fn shown_as(self, label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            ..self
        }
    }

    /// For a labelled curve that runs from left to right.
    pub fn at_its_end(self) -> Self {
        Self {
            is_named_at_its_end: true,
            ..self
        }
    }

    pub fn is_named(&self) -> bool {
        !self.name.is_empty()
    }

    /// Named for the tooltip and for exports, without being added to the legend.
    pub fn named(self, name: impl Into<String>) -> Self {
        let name = name.into();
        Self {
            label: name.clone(),
            name,
            ..self
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub x: Axis,
    pub y: Axis,
    /// From back to front.
    pub layers: Vec<Layer>,
    /// What the chart shows, for someone who cannot see it.
    pub summary: String,
    /// The CSV to export in place of the layers, for a chart whose values are colours.
    pub table: Option<String>,
}

impl Figure {
    pub fn new(x: Axis, y: Axis, summary: impl Into<String>) -> Self {
        Self {
            x,
            y,
            layers: Vec::new(),
            summary: summary.into(),
            table: None,
        }
    }

    /// Puts a layer in front of the others. An empty one is left out, and so is not in the legend.
    pub fn add(&mut self, layer: Layer) {
        if !layer.points.is_empty() {
            self.layers.push(layer);
        }
    }

    /// A thin dashed line across the plot at height `y`.
    pub fn level(&self, y: f64, ink: Ink) -> Layer {
        Layer::dashed([(self.x.low, y), (self.x.high, y)], ink).sized(GUIDE_WIDTH)
    }

    /// A thin dashed line up the plot at `x`.
    pub fn upright(&self, x: f64, ink: Ink) -> Layer {
        Layer::dashed([(x, self.y.low), (x, self.y.high)], ink).sized(GUIDE_WIDTH)
    }
}
