//! The strip that leads a student through a lesson.

mod challenge;
mod choice;
mod free;
mod hand_in;
mod number;
mod seen;
mod spotlight;
mod visit;
mod worksheet;

use super::{clearing, kept, library::Loaded};
use crate::{
    app::{
        lesson::{question::Kind, sheet::Sheet},
        scenario::view::ViewChoice,
    },
    web::{
        controls::{button, icon_button, with_terms},
        download,
        host::is_embedded,
        prelude::*,
        shell::view_switch,
        storage,
    },
};
use visit::Visit;

pub fn strip(loaded: Loaded) -> View {
    Strip::new(loaded).view()
}

/// An open lesson.
#[derive(Clone, Copy)]
struct Strip {
    loaded: Signal<Loaded>,
    sheet: Field<Sheet>,
    step_count: usize,
    /// The step on show, counted from 0. A link may ask for one beyond the last.
    step: Memo<usize>,
    visit: Signal<Option<Visit>>,
    is_handing_in: Signal<bool>,
}

impl Strip {
    fn new(loaded: Loaded) -> Self {
        let step_count = loaded.lesson.steps.len();
        let loaded = Signal::new(loaded);
        let identity = move || loaded.peek_with(|loaded| loaded.identity.clone());
        let asked_for = || app().scenario.with(|now| Some(now.lesson.as_ref()?.step));
        Self {
            loaded,
            sheet: Field::new(
                move || kept::sheet(&identity()),
                move |sheet| kept::store(&identity(), sheet),
            ),
            step_count,
            step: derived(move || asked_for().unwrap_or(0).min(step_count - 1)),
            visit: Signal::new(None),
            is_handing_in: Signal::new(false),
        }
    }

    fn view(self) -> View {
        let loaded = self.loaded.peek();
        on_leave(|| app().cue.set(None));
        let seed = derived(move || self.sheet.with(|sheet| sheet.seed));
        if loaded.lesson.differs_by_student() {
            // The seed is stored before there is any answer, so that a reload brings the same values.
            watch(move || {
                seed.get();
                self.sheet.set(self.sheet.peek());
            });
        }

        let count = move || format!("Step {} of {}", self.step.get() + 1, self.step_count);
        let heading = el("div.heading")
            .child(el("b").text(&loaded.lesson.title))
            .child(el("span.hint").live_text(count));
        let words = dynamic(
            move || (self.step.get(), seed.get()),
            move |(step, _)| self.begin_step(step),
        );
        let strip = el("section.lesson").label("Lesson").children([
            heading,
            el("div.words")
                .attr("aria-live", "polite")
                .child(words)
                .child(self.on_keeping()),
            self.buttons(),
        ]);
        spotlight::keep_clear_of(&strip.element());
        all([
            strip,
            hand_in::dialog(self.loaded, self.sheet, self.is_handing_in),
            worksheet::view(loaded, seed),
        ])
    }

    /// Plays or pauses the picture, points at what the step speaks of, and gives its words.
    fn begin_step(self, index: usize) -> View {
        let loaded = self.loaded.peek();
        let step = &loaded.lesson.steps[index];
        let visit = Visit::new(self.loaded, index, self.sheet);
        self.visit.set(Some(visit));
        app().cue.set(Some(!step.paused));
        spotlight::follow(step.show.clone());

        // The site's own lessons have been introduced in the list.
        let summary = &loaded.lesson.summary;
        let introduces = index == 0 && loaded.is_carried() && !summary.is_empty();
        let question = step.question.as_ref().map(|question| match question.kind {
            Kind::Choice => choice::view(visit),
            Kind::Number => number::view(visit),
            Kind::Free => free::view(visit),
            Kind::Challenge => challenge::view(visit),
        });
        all(introduces.then(|| el("p.summary").text(summary)))
            .child(el("p").child(with_terms(&visit.filled_in(&step.text))))
            .children(question)
    }

    /// A line for when answers are not kept, or when those that are kept may be someone else's.
    fn on_keeping(self) -> View {
        let Loaded {
            place, identity, ..
        } = self.loaded.peek();
        let cleared = identity.clone();
        let clear = move || kept::clear(&cleared);
        if place.preview {
            return el("div.keeping")
                .text("Preview: answers are not kept.")
                .child(button("Try as another student", clear));
        }
        let is_blocked = storage::is_blocked();
        let is_not_kept = move || is_blocked || kept::is_refused(&identity);
        let warning = || {
            el("div.keeping").text(
                "This browser will not keep your answers. Hand in before you close or reload the page.",
            )
        };
        let had_answers = !self.sheet.peek().answers.is_empty();
        let first_seed = self.sheet.peek().seed;
        let is_earlier_work = move || {
            had_answers && self.step.get() == 0 && self.sheet.with(|sheet| sheet.seed == first_seed)
        };
        let offer = move || {
            el("div.keeping")
                .text("Earlier answers are kept in this browser.")
                .child(clearing::asking_first("Start afresh", clear.clone()))
        };
        all([when(is_not_kept, warning), when(is_earlier_work, offer)])
    }

    fn buttons(self) -> View {
        let loaded = self.loaded.peek();
        let is_last = move || self.step.get() + 1 == self.step_count;
        let go_back = move || self.turn_to(self.step.peek().saturating_sub(1));
        let back = button("Back", go_back).state("aria-disabled", move || self.step.get() == 0);
        let next = el("button.primary")
            .live_text(move || String::from(if is_last() { "Finish" } else { "Next" }))
            .on_click(move || self.turn_to(self.step.peek() + 1));
        let print = icon_button("print", "Print as a worksheet", "", download::print);
        let leaving = if loaded.place.preview {
            "End the preview"
        } else {
            "Leave the lesson"
        };
        // A frame has no Back button or list by which to find the lesson again.
        let may_leave = !(is_embedded() && loaded.is_carried());
        el("div.row")
            .children([
                back,
                next,
                icon_button("hand-in", "Hand in", "Hand in", move || self.hand_in()),
                print.class("print", || true),
            ])
            .children(may_leave.then(|| icon_button("close", leaving, "", move || self.leave())))
    }

    fn keep_what_is_seen(self) {
        if let Some(visit) = self.visit.peek() {
            visit.keep_what_is_seen();
        }
    }

    fn hand_in(self) {
        self.keep_what_is_seen();
        self.is_handing_in.set(true);
    }

    /// Past the last step, a lesson that a teacher has sent is handed in, and one of the site's is left.
    fn turn_to(self, step: usize) {
        let loaded = self.loaded.peek();
        if step < self.step_count {
            self.keep_what_is_seen();
            loaded.go_to(step);
        } else if loaded.is_carried() {
            self.hand_in();
        } else {
            self.leave();
        }
    }

    /// A step's own view would be a dead end without its step.
    fn leave(self) {
        self.keep_what_is_seen();
        app().scenario.update(|scenario| {
            scenario.lesson = None;
            if matches!(scenario.view, ViewChoice::Own(_)) {
                scenario.view = view_switch::usual();
            }
        });
    }
}
