//! What a chart shows, as plain data.

use super::Axis;
use crate::web::theme::Ink;

/// A point that is not finite breaks a line.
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
    /// The points are pairs: an arrow's middle, then a point in its direction.
    Arrows,
    /// As for arrows, but short strokes.
    Slopes,
    /// The words, and whether they read upwards.
    Text(String, bool),
}

impl Mark {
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
    pub is_in_legend: bool,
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
            is_in_legend: false,
        }
    }

    pub fn line(points: impl IntoIterator<Item = Point>, ink: Ink) -> Self {
        Self::new(Mark::Line { is_dashed: false }, points, ink, 2.0)
    }

    pub fn dashed(points: impl IntoIterator<Item = Point>, ink: Ink) -> Self {
        Self::new(Mark::Line { is_dashed: true }, points, ink, 2.0)
    }

    pub fn area(outline: impl IntoIterator<Item = Point>, ink: Ink) -> Self {
        Self::new(Mark::Area, outline, ink, 0.0).faded(0.2)
    }

    pub fn rectangle(from: Point, to: Point, ink: Ink) -> Self {
        Self::area([from, (to.0, from.1), to, (from.0, to.1)], ink)
    }

    /// The area between a low and a high value at each x.
    pub fn band(rows: impl IntoIterator<Item = (f64, f64, f64)>, ink: Ink) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        let outline = rows
            .iter()
            .map(|row| (row.0, row.1))
            .chain(rows.iter().rev().map(|row| (row.0, row.2)));
        Self {
            mark: Mark::Band,
            ..Self::area(outline, ink)
        }
    }

    /// Error bars, from a low to a high value at each x.
    pub fn bars(rows: impl IntoIterator<Item = (f64, f64, f64)>, ink: Ink) -> Self {
        Self {
            mark: Mark::Bars,
            ..Self::band(rows, ink)
        }
        .faded(1.0)
        .sized(1.5)
    }

    pub fn dots(points: impl IntoIterator<Item = Point>, dot: Dot, ink: Ink) -> Self {
        Self::new(
            Mark::Dots(dot),
            points,
            ink,
            if dot == Dot::Target { 9.0 } else { 4.5 },
        )
    }

    pub fn arrows(pairs: impl IntoIterator<Item = [Point; 2]>, ink: Ink) -> Self {
        Self::new(Mark::Arrows, pairs.into_iter().flatten(), ink, 5.0)
    }

    pub fn slopes(pairs: impl IntoIterator<Item = [Point; 2]>, ink: Ink) -> Self {
        Self::new(Mark::Slopes, pairs.into_iter().flatten(), ink, 8.0)
    }

    /// Text centred on a point, moved if need be to stay inside the plot.
    pub fn text(at: Point, text: impl Into<String>, ink: Ink) -> Self {
        Self::new(Mark::Text(text.into(), false), [at], ink, 0.0)
    }

    /// Makes text read upwards.
    pub fn turned(mut self) -> Self {
        if let Mark::Text(_, is_turned) = &mut self.mark {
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

    pub fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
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

    pub fn add(&mut self, layer: Layer) {
        if !layer.points.is_empty() {
            self.layers.push(layer);
        }
    }

    /// A thin dashed line across the plot at height `y`.
    pub fn level(&self, y: f64, ink: Ink) -> Layer {
        Layer::dashed([(self.x.low, y), (self.x.high, y)], ink).sized(1.0)
    }

    /// A thin dashed line up the plot at `x`.
    pub fn upright(&self, x: f64, ink: Ink) -> Layer {
        Layer::dashed([(x, self.y.low), (x, self.y.high)], ink).sized(1.0)
    }
}
