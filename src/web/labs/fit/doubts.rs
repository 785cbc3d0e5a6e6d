//! What the headline rests on and may be wrong, shown under it.

use super::{picture::Picture, selection::Selection};
use crate::{
    app::scenario::view::ViewChoice,
    web::{
        controls::{button, with_terms},
        prelude::*,
    },
    words,
};

#[derive(Clone, Copy)]
pub struct Doubts {
    /// Those that were made in reading the files.
    guesses: Memo<Vec<String>>,
    /// On what the series seem to need before they are fitted.
    advice: Memo<Vec<String>>,
}

impl Doubts {
    pub fn new(selection: Selection) -> Self {
        let guesses = derived(move || {
            let mut guesses = Vec::new();
            for reading in selection.loaded.get().readings.iter().flatten() {
                guesses.extend(reading.doubts.clone());
            }
            guesses
        });
        let advice = derived(move || {
            let preparation = selection.preparation.get();
            let loaded = selection.loaded.get();
            let series = selection.series.get();
            let needs = preparation.needs(&loaded.collection, &series, loaded.logarithm());
            words::fit::advice(&needs)
        });
        Self { guesses, advice }
    }

    pub fn sentences(self) -> Vec<String> {
        [self.guesses.get(), self.advice.get()].concat()
    }

    pub fn view(self, picture: Field<Picture>) -> View {
        let shows_account = app().shows("account");
        let on_show = move || {
            // The guesses are in full on the tab of the account.
            let guesses = if shows_account.get() {
                Vec::new()
            } else {
                self.guesses.get()
            };
            (guesses, self.advice.get())
        };
        dynamic(on_show, move |(guesses, advice)| {
            let advice = advice
                .iter()
                .map(|advice| el("p.doubt").child(with_terms(advice)));
            all(first_guess(&guesses, picture)).children(advice)
        })
    }
}

/// With the number of the rest, and a button that opens them all.
fn first_guess(guesses: &[String], picture: Field<Picture>) -> Option<View> {
    let (first, rest) = guesses.split_first()?;
    let more = match rest.len() {
        0 => " ".into(),
        count => format!(" And {count} more. "),
    };
    let check = button("Check it", move || {
        app().view.set(ViewChoice::Full);
        picture.set(Picture::Account);
    });
    Some(el("p.doubt").text(first).text(&more).child(check))
}
