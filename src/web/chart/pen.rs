//! Strokes, fills and text in CSS pixels, on any plotters backend.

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

pub trait Pen {
    fn stroke(&mut self, points: &[Point], ink: Ink, opacity: f64, width: f64);
    fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64);
    /// Text centred on the height of `at`. Turned text reads upwards.
    fn write(&mut self, text: &str, at: Point, ink: Ink, size: f64, side: HPos, is_turned: bool);
}

fn fine(point: &Point) -> (i32, i32) {
    (
        (point.0 * FINE).round() as i32,
        (point.1 * FINE).round() as i32,
    )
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
        _ = self.fill_polygon(
            outline.iter().map(fine),
            &ShapeStyle::from(colour(ink, opacity)).filled(),
        );
    }

    fn write(&mut self, text: &str, at: Point, ink: Ink, size: f64, side: HPos, is_turned: bool) {
        let font = FontDesc::new(FontFamily::Name(FONT), size * FINE, FontStyle::Normal);
        let font = if is_turned {
            font.transform(FontTransform::Rotate270)
        } else {
            font
        };
        _ = self.draw_text(
            text,
            &font
                .color(&colour(ink, 1.0))
                .pos(Pos::new(side, VPos::Center)),
            fine(&at),
        );
    }
}

/// A guess at the width of text, which is all that layout needs and costs no reflow.
pub fn width_of(text: &str, size: f64) -> f64 {
    let width = |letter: char| match letter {
        _ if "ijlftr.,:() I/".contains(letter) => 0.36,
        _ if "mwMW%−=×±".contains(letter) || letter >= '\u{2e80}' => 0.92,
        _ => 0.64,
    };
    text.chars().map(width).sum::<f64>() * size
}

/// `text` broken at spaces into lines that fit in `room`. A word that does not fit is cut short.
pub fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines
            .last_mut()
            .filter(|line| width_of(&format!("{line} {word}"), size) <= room)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(shortened(word, size, room)),
        }
    }
    lines
}

pub fn shortened(text: &str, size: f64, room: f64) -> String {
    if width_of(text, size) <= room {
        return text.into();
    }
    let mut width = size;
    let fits = |letter: &char| {
        width += width_of(letter.encode_utf8(&mut [0; 4]), size);
        width <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
