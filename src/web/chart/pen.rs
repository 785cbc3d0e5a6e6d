//! Strokes, fills and text in CSS pixels, on any plotters backend, and how much room text takes.

use super::Point;
use crate::web::theme::Ink;
use plotters::{
    prelude::{
        DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle,
    },
    style::text_anchor::{HPos, Pos, VPos},
};

/// Plotters has whole-number coordinates, so it is given this many to a CSS pixel.
pub const FINE: f64 = 8.0;
const FONT: &str = "Inter, system-ui, sans-serif";

/// The widths of letters, as shares of the size of the type.
const NARROW_LETTER: f64 = 0.36;
const USUAL_LETTER: f64 = 0.64;
const WIDE_LETTER: f64 = 0.92;
/// Where the Chinese, Japanese and Korean scripts begin.
const FIRST_IDEOGRAPH: char = '\u{2e80}';

pub trait Pen {
    fn stroke(&mut self, points: &[Point], ink: Ink, opacity: f64, width: f64);
    fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64);
    /// Text centred on the height of `at`.
    fn write(&mut self, text: &str, at: Point, lettering: Lettering);
}

/// How a piece of text is set.
#[derive(Clone, Copy)]
pub struct Lettering {
    ink: Ink,
    pub size: f64,
    /// Which part of the text is at the point given.
    anchor: HPos,
    /// It reads upwards.
    pub is_turned: bool,
}

impl Lettering {
    pub fn centred(ink: Ink, size: f64) -> Self {
        Self {
            ink,
            size,
            anchor: HPos::Center,
            is_turned: false,
        }
    }

    pub fn left(ink: Ink, size: f64) -> Self {
        Self {
            anchor: HPos::Left,
            ..Self::centred(ink, size)
        }
    }

    pub fn right(ink: Ink, size: f64) -> Self {
        Self {
            anchor: HPos::Right,
            ..Self::centred(ink, size)
        }
    }

    /// How much of the text comes before the point given.
    pub fn percent_before_anchor(self) -> u8 {
        match self.anchor {
            HPos::Left => 0,
            HPos::Center => 50,
            HPos::Right => 100,
        }
    }

    pub fn turned(self, is_turned: bool) -> Self {
        Self { is_turned, ..self }
    }
}

fn fine(&(x, y): &Point) -> (i32, i32) {
    ((x * FINE).round() as i32, (y * FINE).round() as i32)
}

fn colour(ink: Ink, opacity: f64) -> RGBAColor {
    let (red, green, blue) = ink.rgb();
    RGBAColor(red, green, blue, opacity)
}

// Neither a canvas nor a string can fail to be drawn on, so results are dropped.
impl<Backend: DrawingBackend> Pen for Backend {
    fn stroke(&mut self, points: &[Point], ink: Ink, opacity: f64, width: f64) {
        let style = ShapeStyle {
            color: colour(ink, opacity),
            filled: false,
            stroke_width: (width * FINE) as u32,
        };
        _ = self.draw_path(points.iter().map(fine), &style);
    }

    fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64) {
        let style = ShapeStyle::from(colour(ink, opacity)).filled();
        _ = self.fill_polygon(outline.iter().map(fine), &style);
    }

    fn write(&mut self, text: &str, at: Point, lettering: Lettering) {
        let size = lettering.size * FINE;
        let mut font = FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal);
        if lettering.is_turned {
            font = font.transform(FontTransform::Rotate270);
        }
        let style = font
            .color(&colour(lettering.ink, 1.0))
            .pos(Pos::new(lettering.anchor, VPos::Center));
        _ = self.draw_text(text, &style, fine(&at));
    }
}

fn letter_width(letter: char) -> f64 {
    if "ijlftr.,:() I/".contains(letter) {
        NARROW_LETTER
    } else if "mwMW%−=×±".contains(letter) || letter >= FIRST_IDEOGRAPH {
        WIDE_LETTER
    } else {
        USUAL_LETTER
    }
}

/// A guess at the width of text, which is all that layout needs and costs no reflow.
pub fn width_of(text: &str, size: f64) -> f64 {
    text.chars().map(letter_width).sum::<f64>() * size
}

/// `text` broken at spaces into lines that fit in `room`. A word that does not fit is cut short.
pub fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        if let Some(line) = lines.last_mut() {
            let longer = format!("{line} {word}");
            if width_of(&longer, size) <= room {
                *line = longer;
                continue;
            }
        }
        lines.push(shortened(word, size, room));
    }
    lines
}

/// `text`, or as much of it as fits in `room` before an ellipsis.
pub fn shortened(text: &str, size: f64, room: f64) -> String {
    if width_of(text, size) <= room {
        return text.into();
    }
    // The ellipsis is counted first, as wide as the type is tall.
    let mut width = size;
    let fits = |&letter: &char| {
        width += letter_width(letter) * size;
        width <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
