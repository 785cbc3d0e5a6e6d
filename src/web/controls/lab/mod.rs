//! The frame that every lab fills: a verdict over the main picture, the controls, and the charts.
//!
//! A lab hands over all its [`Part`]s. `app/views` says which of them the present view has, and only those are built.

mod headline;
mod part;
mod shelf;
mod ticks;

pub use part::{Part, chosen_picture};

use super::{find_panel, group, icon, segments};
use crate::{
    app::{lesson::quantity::Measure, scenario::facts::Fact, views::Place},
    web::{prelude::*, state::OpenLab},
    words::Verdict,
};
use shelf::Shelf;

pub struct LabLayout {
    /// In the order of the full view.
    pub parts: Vec<Part>,
    /// The id of the main picture that the user chose. A view that lacks it shows its first instead.
    pub picture: Field<&'static str>,
    pub verdict: Memo<Verdict>,
    /// What the pictures are of.
    pub facts: Memo<Vec<Fact>>,
    /// What a lesson may ask about: results, and then settings.
    pub measures: Memo<Vec<Measure>>,
    /// The input is at fault, so the pictures are of the last good one.
    pub is_stale: Memo<bool>,
}

impl LabLayout {
    pub fn view(self) -> View {
        self.view_with(nothing())
    }

    /// With controls `beside` the verdict, for what it assumes or for keeping it.
    pub fn view_with(self, beside: View) -> View {
        let Self {
            facts, is_stale, ..
        } = self;
        watch(move || app().facts.set(facts.get()));

        let lab = app().scenario.peek().lab;
        let shelf = Shelf::new(lab, self.parts);
        app().built_lab.set(Some(OpenLab {
            lab,
            verdict: self.verdict,
            measures: self.measures,
            bare_view: derived(move || shelf.bare_view()),
            tick_boxes: Signal::new(Box::new(move || ticks::boxes(shelf))),
        }));
        on_leave(|| app().built_lab.set(None));

        let arrangement = shelf.arrangement;
        let is_withheld = move || !arrangement.with(|shown| shown.has_headline);
        let picture = el("div.picture")
            .child(headline::view(self.verdict, beside).hidden(is_withheld))
            .child(stage(shelf, self.picture));
        let frame = el("main.lab")
            .attr("data-lab", &lab.key())
            .class("plain", || app().is_plain.get())
            .class("stale", move || is_stale.get())
            .children([
                question(shelf),
                picture,
                controls(shelf),
                charts(shelf),
                folds(shelf),
            ]);
        all([frame, ticks::view(shelf)])
    }
}

fn question(shelf: Shelf) -> View {
    let arrangement = shelf.arrangement;
    let title = derived(move || arrangement.with(|shown| shown.title.clone()));
    let introduction = move || arrangement.with(|shown| shown.introduction.into());
    el("div.question")
        .hidden(move || title.with(String::is_empty))
        .child(el("h2").live_text(move || title.get()))
        .child(el("p").live_text(introduction))
}

fn stage(shelf: Shelf, chosen: Field<&'static str>) -> View {
    let listed = derived(move || shelf.arrangement.with(|shown| shown.pictures.clone()));
    let first_if_unlisted = move || {
        listed.with(|ids| match ids.first() {
            Some(&first) if !ids.contains(&chosen.get()) => first,
            Some(_) => chosen.get(),
            None => "",
        })
    };
    let shown = Field::new(first_if_unlisted, move |id| chosen.set(id));
    let tabs = move |ids: Vec<&'static str>| {
        if ids.len() < 2 {
            return nothing();
        }
        let parts = shelf.named(Place::Picture, &ids);
        let options: Vec<_> = parts.iter().map(|part| (part.name, part.id)).collect();
        el("div.tabs").child(segments("Picture", shown, &options))
    };
    let picture = move |id| {
        let parts = shelf.named(Place::Picture, &[id]);
        in_present_style(move || all(parts.iter().map(Part::view)))
    };
    let curtain = || el("p.curtain").text("Predict first, then it runs.");
    el("div.stage")
        .hidden(move || listed.with(Vec::is_empty) && !app().is_predicting.get())
        .child(dynamic(move || listed.get(), tabs))
        .child(dynamic(move || shown.get(), picture))
        .child(when(|| app().is_predicting.get(), curtain))
}

/// Parts ask whether the view is plain as they are built, so they are built again when that changes.
fn in_present_style(build: impl Fn() -> View + 'static) -> View {
    dynamic(|| app().is_plain.get(), move |_| build())
}

fn controls(shelf: Shelf) -> View {
    let prompt = derived(move || shelf.arrangement.with(|shown| shown.prompt.clone()));
    let listed = derived(move || shelf.arrangement.with(|shown| shown.controls.clone()));
    let suggestion = el("p.prompt")
        .hidden(move || prompt.with(String::is_empty))
        .child(el("b").text("Try "))
        .live_text(move || prompt.get());
    let column = move |ids: Vec<&'static str>| {
        in_present_style(move || grouped(&shelf.named(Place::Control, &ids)))
    };
    el("div.controls")
        .hidden(move || listed.with(Vec::is_empty) && prompt.with(String::is_empty))
        .child(suggestion)
        .child(dynamic(move || listed.get(), column))
}

/// A plain view has too few controls to need headings.
fn grouped(parts: &[Part]) -> View {
    let mut column = nothing();
    for members in parts.chunk_by(|one, next| one.heading == next.heading) {
        let views = members.iter().map(Part::view_while_available).collect();
        column = match members[0].heading {
            heading if heading.is_empty() || app().is_plain.get() => column.children(views),
            heading => {
                let members = members.to_vec();
                let is_empty = move || !members.iter().any(|part| part.offer().is_available);
                column.child(group(heading, views).hidden(is_empty))
            }
        };
    }
    column
}

fn charts(shelf: Shelf) -> View {
    let chart = |part: Part| {
        let id = part.id;
        let style_if_shown = move || shelf.shows_chart(id).then(|| app().is_plain.get());
        dynamic(style_if_shown, move |style| all(style.map(|_| part.view())))
    };
    el("div.charts").children(shelf.parts_in(Place::Chart).into_iter().map(chart))
}

/// A button for each chart that is folded away.
fn folds(shelf: Shelf) -> View {
    let folded = derived(move || shelf.arrangement.with(|shown| shown.folded.clone()));
    let buttons = move |ids: Vec<&'static str>| {
        let parts = shelf.named(Place::Chart, &ids);
        all(parts.iter().map(|part| fold_button(shelf, part)))
    };
    el("div.folds")
        .role("group", "More charts")
        .hidden(move || folded.with(Vec::is_empty))
        .child(dynamic(move || folded.get(), buttons))
}

fn fold_button(shelf: Shelf, part: &Part) -> View {
    let Part { id, name, .. } = *part;
    let toggle = move || {
        shelf.set_unfolded(id, !shelf.is_unfolded(id));
        // Not at once, since the panel has yet to be built.
        dom::after(0, move || {
            if let Some(panel) = find_panel(name) {
                dom::reveal(&panel);
            }
        });
    };
    el("button.with-icon")
        .attr("data-folds", name)
        .state("aria-expanded", move || shelf.is_unfolded(id))
        .child(icon("next"))
        .text(name)
        .on_click(toggle)
}
