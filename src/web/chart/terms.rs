//! Makes the technical terms that are drawn on a chart open their definitions, as those in the page's text do.
//!
//! A canvas cannot be pressed word by word. So each piece of text that has a term gets an unseen copy, set in the same
//! type on top of it.

use super::{
    Point,
    pen::{Lettering, Pen},
};
use crate::{
    web::{controls::term_button, prelude::*},
    words::glossary::{self, Mention},
};

/// A piece of text as it was drawn.
pub struct Written {
    text: String,
    at: Point,
    lettering: Lettering,
}

/// A pen that draws with another, and notes the words that it writes.
pub struct NotingPen<'a> {
    pub pen: &'a mut dyn Pen,
    pub written: Vec<Written>,
}

impl Pen for NotingPen<'_> {
    fn stroke(&mut self, points: &[Point], ink: Ink, opacity: f64, width: f64) {
        self.pen.stroke(points, ink, opacity, width);
    }

    fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64) {
        self.pen.fill(outline, ink, opacity);
    }

    fn write(&mut self, text: &str, at: Point, lettering: Lettering) {
        self.pen.write(text, at, lettering);
        let is_tick = !text.contains(|letter: char| letter.is_ascii_alphabetic() && letter != 'e');
        if !is_tick {
            self.written.push(Written {
                text: text.into(),
                at,
                lettering,
            });
        }
    }
}

/// One term to mark.
#[derive(Clone, PartialEq)]
struct Spot {
    /// Which piece of text it is in.
    place: usize,
    text: String,
    mention: Mention,
}

/// `is_covered` says whether a press at a point belongs to the chart, which has something to drag there.
pub fn overlay(
    written: Signal<Vec<Written>>,
    is_covered: impl Fn(Point) -> bool + Copy + 'static,
) -> View {
    // Most frames move things without changing a word, and then the glossary is not searched.
    let texts: Memo<Vec<String>> =
        derived(move || written.with(|all| all.iter().map(|one| one.text.clone()).collect()));
    let every_spot = derived(move || texts.with(|texts| spots_in(texts)));
    let wanted = move || {
        let mut spots = every_spot.get();
        // A plain view marks a term on a chart only if it is marked nowhere else.
        if app().is_plain.get() {
            let marked = app().marked_terms.get();
            spots.retain(|spot| !marked.contains(&spot.mention.term));
        }
        spots
    };
    let copies = move |spots: Vec<Spot>| {
        all(spots
            .into_iter()
            .map(|spot| copy(spot, written, is_covered)))
    };
    el("div.spots").child(dynamic(wanted, copies))
}

/// The first mention of each term.
fn spots_in(texts: &[String]) -> Vec<Spot> {
    let mut spots: Vec<Spot> = Vec::new();
    for (place, text) in texts.iter().enumerate() {
        for mention in glossary::mentions(text) {
            if spots.iter().all(|spot| spot.mention.term != mention.term) {
                let text = text.clone();
                spots.push(Spot {
                    place,
                    text,
                    mention,
                });
            }
        }
    }
    spots
}

/// The style sheet writes the words from attributes, which keeps them out of the page's text.
fn copy(
    spot: Spot,
    written: Signal<Vec<Written>>,
    is_covered: impl Fn(Point) -> bool + 'static,
) -> View {
    let Spot {
        place,
        text,
        mention: Mention { term, span },
    } = spot;
    let words = &text[span.clone()];
    let read = move |part: fn(&Written) -> String| {
        move || written.with(|all| all.get(place).map(part).unwrap_or_default())
    };
    let lets_presses_through =
        move || written.with(|all| all.get(place).is_some_and(|one| is_covered(one.at)));
    el("span")
        .attr("data-before", &text[..span.start])
        .attr("data-after", &text[span.end..])
        .class("passive", lets_presses_through)
        .style("transform", read(transform))
        .style(
            "font-size",
            read(|one| format!("{:.2}px", one.lettering.size)),
        )
        .child(term_button(term, words).attr("data-words", words))
}

/// From the top left corner of the canvas to where the text was drawn.
fn transform(written: &Written) -> String {
    let (x, y) = written.at;
    let degrees = if written.lettering.is_turned { -90 } else { 0 };
    let percent_before = written.lettering.percent_before_anchor();
    format!(
        "translate({x:.1}px, {y:.1}px) rotate({degrees}deg) translate(-{percent_before}%, -50%)"
    )
}
