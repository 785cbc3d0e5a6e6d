//! The panel that lists the models, best first. A click on one puts it on show.

use super::{download, ranking::LiveRanking, tables};
use crate::{
    analysis::fit::{Fit, Kind},
    web::{
        controls::{button, menu, note, panel},
        prelude::*,
    },
};

pub fn view(ranking: LiveRanking, shown: Memo<Option<Fit>>, model: Field<Option<Kind>>) -> View {
    let table = RankingTable {
        ranking,
        shown,
        model,
    };
    let download = button("Download CSV", move || table.download());
    let tools = vec![
        ranking.controls(),
        menu("Options for the ranking", vec![download]),
    ];
    panel("ranking", "Ranking", tools)
        .child(el("div.scroller").child(dynamic(
            move || ranking.fits.get(),
            move |fits| table.view(&fits),
        )))
        .child(note(move || table.why_the_first_is_not_shown()))
        .child(note(move || table.why_a_model_is_missing()))
}

#[derive(Clone, Copy)]
struct RankingTable {
    ranking: LiveRanking,
    shown: Memo<Option<Fit>>,
    /// The model that the user has asked to see, if any.
    model: Field<Option<Kind>>,
}

impl RankingTable {
    fn view(self, fits: &[Fit]) -> View {
        let Some(best) = fits.first() else {
            return nothing();
        };
        let headings = tables::column_headings(&tables::ranking_headings(best));
        el("table.ruled")
            .child(el("tr").child(headings))
            .children(fits.iter().map(|fit| self.row(fit, best)))
    }

    fn row(self, fit: &Fit, best: &Fit) -> View {
        // In a signal, so that the closures below can be copied.
        let kind = Signal::new(fit.kind.clone());
        let is_shown = move || {
            self.shown
                .with(|shown| shown.as_ref().is_some_and(|shown| shown.kind == kind.get()))
        };
        let texts = tables::ranking_row(fit, best);
        let name = button(&texts[0], move || self.model.set(Some(kind.peek())))
            .state("aria-pressed", is_shown);
        el("tr")
            .class("chosen", is_shown)
            .child(el("td").child(name))
            .child(tables::cells(&texts[1..]))
    }

    fn why_the_first_is_not_shown(self) -> Option<String> {
        if self.model.get().is_some()
            || self.ranking.fits.get().first() == self.shown.get().as_ref()
        {
            return None;
        }
        Some("On show is the simplest model that the data support. Click another.".into())
    }

    /// A formula's failure is shown beside its field, and the failure of every model in the verdict.
    fn why_a_model_is_missing(self) -> Option<String> {
        let problem = self.ranking.failure(|kind| kind.key() != "formula")?;
        self.shown.with(Option::is_some).then_some(problem.message)
    }

    fn download(self) {
        let fits = self.ranking.fits.peek();
        let subjects = fits.iter().filter_map(|fit| self.ranking.inspect(fit));
        dom::spawn(download::save_fits(subjects.collect()));
    }
}
