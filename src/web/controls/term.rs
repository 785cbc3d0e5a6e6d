//! Text whose technical terms can be pressed for their definitions. `shell/definition.rs` hears the press.

use crate::{
    web::prelude::*,
    words::glossary::{self, Mention},
};

/// `text`, with the first mention of each of the glossary's terms marked.
pub fn glossed(text: impl Fn() -> String + 'static) -> View {
    // Not generic, so that it is compiled once.
    fn of(text: Memo<String>) -> View {
        let pieces = derived(move || text.with(|text| Pieces::of(text)));
        // A term keeps the keyboard's focus while the numbers around it change.
        dynamic(
            move || pieces.with(|pieces| pieces.terms.clone()),
            move |terms| sentence(pieces, &terms),
        )
    }
    of(derived(text))
}

/// The same, for text that does not change.
pub fn with_terms(text: &str) -> View {
    let text = text.to_owned();
    glossed(move || text.clone())
}

/// An empty element that opens the definition of the `term` with this number, which is written as `words`.
pub fn term_button(term: usize, words: &str) -> View {
    el("span.term")
        .role("button", &format!("{words}, definition"))
        .attr("tabindex", "0")
        .attr("data-term", &term.to_string())
}

/// A text cut at its terms.
#[derive(Clone, PartialEq)]
struct Pieces {
    terms: Vec<WrittenTerm>,
    /// What comes before each term, and then what follows the last.
    between: Vec<String>,
}

#[derive(Clone, PartialEq)]
struct WrittenTerm {
    term: usize,
    words: String,
}

impl Pieces {
    fn of(text: &str) -> Self {
        let mut terms = Vec::new();
        let mut between = Vec::new();
        let mut read_to = 0;
        for Mention { term, span } in glossary::mentions(text) {
            between.push(text[read_to..span.start].into());
            read_to = span.end;
            let words = text[span].into();
            terms.push(WrittenTerm { term, words });
        }
        between.push(text[read_to..].into());
        Self { terms, between }
    }
}

fn sentence(pieces: Memo<Pieces>, terms: &[WrittenTerm]) -> View {
    let between = move |place: usize| {
        move || pieces.with(|pieces| pieces.between.get(place).cloned().unwrap_or_default())
    };
    let mut view = nothing();
    for (place, WrittenTerm { term, words }) in terms.iter().enumerate() {
        note_as_marked(*term);
        view = view
            .live_text(between(place))
            .child(term_button(*term, words).text(words));
    }
    view.live_text(between(terms.len()))
}

/// Keeps `term` in the page's list of those that are marked, for as long as the present view lasts.
fn note_as_marked(term: usize) {
    let marked = app().marked_terms;
    marked.update(|terms| terms.push(term));
    on_leave(move || {
        marked.update(|terms| {
            if let Some(place) = terms.iter().position(|&other| other == term) {
                terms.swap_remove(place);
            }
        })
    });
}
