//! What the headline rests on and may be wrong, shown under it.

use super::{picture::Picture, selection::Selection};
use crate::{
    analysis::fit::preparation::{Need, Preparation},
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
    /// What the series seem to need before they are fitted.
    needs: Memo<Vec<Need>>,
    preparation: Field<Preparation>,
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
        let needs = derived(move || {
            let preparation = selection.preparation.get();
            let loaded = selection.loaded.get();
            let series = selection.series.get();
            preparation.needs(&loaded.collection, &series, loaded.logarithm())
        });
        Self {
            guesses,
            needs,
            preparation: selection.preparation,
        }
    }

    pub fn sentences(self) -> Vec<String> {
        [self.guesses.get(), words::fit::advice(&self.needs.get())].concat()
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
            (guesses, self.needs.get())
        };
        dynamic(on_show, move |(guesses, needs)| {
            let sentences = words::fit::advice(&needs);
            let advice = needs.iter().zip(&sentences).map(|(need, advice)| {
                el("p.doubt")
                    .child(with_terms(advice))
                    .children(self.remedy(need))
            });
            all(first_guess(&guesses, picture)).children(advice)
        })
    }

    fn remedy(self, need: &Need) -> Option<View> {
        let Need::LeaveOutWild { count, .. } = need else {
            return None;
        };
        let label = if *count == 1 {
            "Leave it out"
        } else {
            "Leave them out"
        };
        let leave_out = move || {
            self.preparation
                .update(|preparation| preparation.leave_out_wild = true)
        };
        Some(el("span").text(" ").child(button(label, leave_out)))
    }
}

/// With the number of the rest, and a button that opens them all.
pub fn first_guess(guesses: &[String], picture: Field<Picture>) -> Option<View> {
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
