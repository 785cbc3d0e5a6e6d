//! Names curves at their ends, in a margin to the right of the frame. That spares the eye a trip to the legend.

use super::{
    Layer,
    pen::{width_of, wrapped},
};

/// In ems. The margin has one width, so that the frame holds still as labels come and go.
pub const MARGIN: f64 = 10.5;
/// In ems: the gap between the frame and a label's key, and the room that the key takes.
pub const GAP: f64 = 0.5;
pub const KEY_ROOM: f64 = 1.6;
pub const LINE_HEIGHT: f64 = 1.15;
const BETWEEN_LABELS: f64 = 0.35;
/// In ems: a narrower picture keeps its legend.
const NARROWEST: f64 = 29.0;
const MOST_LINES: usize = 3;

pub struct EndLabel {
    /// Which of the figure's layers it names.
    pub layer: usize,
    pub lines: Vec<String>,
    /// The height of the middle of its first line.
    pub y: f64,
}

/// A label, not yet placed, for each layer that asks for one. There are none unless all fit in `width` and `height`.
pub fn wanted(layers: &[Layer], width: f64, height: f64, em: f64) -> Vec<EndLabel> {
    let room = (MARGIN - GAP - KEY_ROOM) * em;
    let mut labels = Vec::new();
    for (index, layer) in layers.iter().enumerate() {
        if !(layer.is_in_legend && layer.is_named_at_its_end) {
            continue;
        }
        let lines = wrapped(&layer.label, em, room);
        let has_long_word = layer.label.split(' ').any(|word| width_of(word, em) > room);
        if has_long_word || lines.len() > MOST_LINES {
            return Vec::new();
        }
        labels.push(EndLabel {
            layer: index,
            lines,
            y: 0.0,
        });
    }
    let stacked: f64 = labels.iter().map(|label| label.height(em)).sum();
    if width < NARROWEST * em || stacked > height {
        return Vec::new();
    }
    labels
}

impl EndLabel {
    fn height(&self, em: f64) -> f64 {
        (LINE_HEIGHT * self.lines.len() as f64 + BETWEEN_LABELS) * em
    }
}

/// Moves labels from the heights that they ask for until none overlaps another, or lies beyond `top` or `bottom`.
/// Those that ask for about the same height keep the order of their layers, and so do not trade places as a run jitters.
pub fn spread(labels: &mut Vec<EndLabel>, top: f64, bottom: f64, em: f64) {
    let mut sorted: Vec<EndLabel> = Vec::new();
    for label in labels.drain(..) {
        let place = sorted.iter().position(|other| other.y > label.y + 2.0 * em);
        sorted.insert(place.unwrap_or(sorted.len()), label);
    }
    let mut free_from = top;
    for label in &mut sorted {
        label.y = label.y.max(free_from);
        free_from = label.y + label.height(em);
    }
    let mut free_to = bottom + (LINE_HEIGHT + BETWEEN_LABELS) * em;
    for label in sorted.iter_mut().rev() {
        label.y = label.y.min(free_to - label.height(em));
        free_to = label.y;
    }
    *labels = sorted;
}
