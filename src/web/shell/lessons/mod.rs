//! The list of lessons, and the strip that leads through one.
//! The scenario holds the user's place in a lesson, so a link or the Back button restores it.

mod library;
mod spotlight;
mod worksheet;

use crate::{
    app::scenario::{
        lesson::{Place, Question},
        view::ViewChoice,
    },
    web::{
        controls::{button, dialog, glossed, icon_button, with_terms},
        prelude::*,
        shell::view_switch,
        workers::Latest,
    },
};
use library::Loaded;

pub fn menu() -> View {
    let is_open = Signal::new(false);
    // Outside the dialog, so that the list last fetched shows at once when it opens again.
    let lessons = Signal::new(Vec::new());
    all([
        icon_button("lessons", "Lessons", "Lessons", move || is_open.set(true))
            .class("primary", || true),
        dialog("Lessons", is_open, move || list(lessons, is_open)),
    ])
}

fn list(lessons: Signal<Vec<Loaded>>, is_open: Signal<bool>) -> View {
    dom::spawn(async move {
        if let Some(fetched) = library::load_all().await {
            lessons.set(fetched);
        }
    });
    let entries = dynamic(
        move || lessons.get(),
        move |lessons| all(lessons.into_iter().map(|loaded| entry(loaded, is_open))),
    );
    el("div.lessons").child(entries)
}

fn entry(loaded: Loaded, is_open: Signal<bool>) -> View {
    el("button")
        .child(el("b").text(&loaded.lesson.title))
        .child(el("span").text(&loaded.lesson.summary))
        .on_click(move || {
            loaded.go_to(0);
            is_open.set(false);
        })
}

/// The strip of the lesson that the scenario names, once that has been fetched.
pub fn strip() -> View {
    let scenario = app().scenario;
    let place = part!(scenario.lesson);
    let wanted = derived(move || Some(place.get()?.name));

    let last_loaded = Signal::new(None::<Loaded>);
    Latest::new(0.0).follow(wanted, move |wanted| async move {
        if let Some(name) = wanted {
            last_loaded.set(library::load(name).await);
        }
    });
    let open_lesson = move || {
        let loaded = last_loaded.get()?;
        (loaded.name == wanted.get()?).then_some(loaded)
    };
    dynamic(open_lesson, move |lesson| match lesson {
        Some(loaded) => Strip::new(loaded, place).view(),
        None => nothing(),
    })
}

/// An open lesson.
#[derive(Clone, Copy)]
struct Strip {
    loaded: Signal<Loaded>,
    place: Field<Option<Place>>,
    step_count: usize,
    /// The step on show, counted from 0. A link may ask for one beyond the last.
    step: Memo<usize>,
}

impl Strip {
    fn new(loaded: Loaded, place: Field<Option<Place>>) -> Self {
        let step_count = loaded.lesson.steps.len();
        let last = step_count - 1;
        Self {
            loaded: Signal::new(loaded),
            place,
            step_count,
            step: derived(move || place.get().map_or(0, |place| place.step.min(last))),
        }
    }

    fn view(self) -> View {
        let lesson = self.loaded.peek().lesson;
        let buttons = self.buttons();
        on_leave(|| app().cue.set(None));

        let count = move || format!("Step {} of {}", self.step.get() + 1, self.step_count);
        let heading = el("div.heading")
            .child(el("b").text(&lesson.title))
            .child(el("span.hint").live_text(count));
        let words = dynamic(move || self.step.get(), move |step| self.begin_step(step));
        let strip = el("section.lesson").label("Lesson").children([
            heading,
            el("div.words").attr("aria-live", "polite").child(words),
            buttons,
        ]);
        spotlight::keep_clear_of(&strip.element());
        all([strip, worksheet::view(lesson)])
    }

    /// Plays or pauses the picture, points at what the step speaks of, and gives its words.
    fn begin_step(self, index: usize) -> View {
        let step = self.loaded.peek().lesson.steps[index].clone();
        app().cue.set(Some(!step.paused));
        spotlight::follow(step.show);
        all([el("p").child(with_terms(&step.text))]).children(step.question.map(prediction))
    }

    fn buttons(self) -> View {
        let go_back = move || self.turn_to(self.step.peek().saturating_sub(1));
        let back = button("Back", go_back).state("aria-disabled", move || self.step.get() == 0);
        let next = el("button.primary")
            .live_text(move || {
                let is_last = self.step.get() + 1 == self.step_count;
                String::from(if is_last { "Finish" } else { "Next" })
            })
            .on_click(move || self.turn_to(self.step.peek() + 1));
        el("div.row").children([
            back,
            next,
            icon_button("print", "Print as a worksheet", "", || _ = window().print()),
            icon_button("close", "Leave the lesson", "", move || self.leave()),
        ])
    }

    fn turn_to(self, step: usize) {
        if step < self.step_count {
            self.loaded.peek_with(|loaded| loaded.go_to(step));
        } else {
            self.leave();
        }
    }

    /// A step's own view would be a dead end without its step.
    fn leave(self) {
        self.place.set(None);
        if matches!(app().view.peek(), ViewChoice::Own(_)) {
            app().view.set(view_switch::usual());
        }
    }
}

/// The choices of a question. Until one is made, the view leaves out every result.
fn prediction(question: Question) -> View {
    let chosen = Signal::new(None::<String>);
    watch(move || app().is_predicting.set(chosen.with(Option::is_none)));
    on_leave(|| app().is_predicting.set(false));

    let buttons = question
        .choices
        .iter()
        .map(|choice| choice_button(choice, chosen));
    let choices = el("div.row")
        .role("group", "Your prediction")
        .children(buttons);
    let Question {
        answer, because, ..
    } = question;
    let outcome = move || match chosen.get() {
        Some(choice) if choice == answer => format!("Right. {because}"),
        Some(_) => format!("Not quite: the answer is “{answer}”. {because}"),
        None => String::new(),
    };
    all([choices, el("p.outcome").child(glossed(outcome))])
}

fn choice_button(label: &str, chosen: Signal<Option<String>>) -> View {
    let choice = Signal::new(label.to_owned());
    let predict = move || {
        chosen.set(Some(choice.peek()));
        app().send(Command::Reset);
    };
    button(label, predict).state("aria-pressed", move || chosen.get() == Some(choice.get()))
}
