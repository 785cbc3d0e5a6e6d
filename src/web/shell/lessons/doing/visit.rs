//! One student's stay at one step: their values, their answer, and whether the lab is still as the step set it.

use super::seen::Glance;
use crate::{
    app::{
        job::lesson::WorkOut,
        lesson::{
            draw::{self, Drawn},
            quantity::Measure,
            question::{Kind, Question},
            sheet::{self, Answer, Mark, Sheet},
        },
        scenario::Scenario,
    },
    web::{
        prelude::*,
        shell::lessons::{
            kept,
            library::{self, Loaded},
        },
    },
};

/// Milliseconds from an answer until the figures are kept, by when they have had time to be drawn.
/// They are kept again on leaving the step, so this is for a page that is closed or reloaded before that.
const DRAWING_TIME: i32 = 1500;

#[derive(Clone, Copy)]
pub struct Visit {
    loaded: Signal<Loaded>,
    index: usize,
    pub seed: u32,
    pub values: Signal<Vec<Drawn>>,
    pub answer: Field<Option<Answer>>,
    /// The open lab's settings as the step gives them to this student.
    pub as_set: Signal<Scenario>,
    pub is_as_set: Memo<bool>,
    has_answered: Signal<bool>,
}

impl Visit {
    pub fn new(loaded: Signal<Loaded>, index: usize, sheet: Field<Sheet>) -> Self {
        let lesson = loaded.peek().lesson;
        let step = &lesson.steps[index];
        let seed = sheet.peek().seed;
        let values = lesson.drawn(index, seed);
        if !values.is_empty() {
            // The address may hold the values of another student, who shared it.
            app().scenario.update(|now| draw::apply(&values, now));
        }
        let mut as_set = library::scenario_of(step).unwrap_or_else(|| app().scenario.peek());
        draw::apply(&values, &mut as_set);
        let as_set = Signal::new(as_set.settings_alone());

        let key = Signal::new(sheet::key(index, step));
        let has_answered = Signal::new(false);
        let file = move |answer| {
            sheet.update(|sheet| sheet.file(&key.peek(), answer));
            has_answered.set(true);
        };
        Self {
            loaded,
            index,
            seed,
            values: Signal::new(values),
            answer: Field::new(
                move || sheet.with(|sheet| sheet.answer(&key.peek()).cloned()),
                file,
            ),
            as_set,
            is_as_set: derived(move || app().scenario.get().settings_alone() == as_set.get()),
            has_answered,
        }
    }

    /// With the student's values in its explanation. A step that asks nothing has an empty one.
    pub fn question(self) -> Question {
        let lesson = self.loaded.peek().lesson;
        let mut question = lesson.steps[self.index]
            .question
            .clone()
            .unwrap_or_default();
        question.because = self.filled_in(&question.because);
        question
    }

    /// The job that gives this student's answer from the teacher's formula.
    pub fn work_out(self) -> WorkOut {
        let lesson = self.loaded.peek().lesson;
        let step = &lesson.steps[self.index];
        WorkOut::for_seeds(step, self.index, &self.as_set.peek(), [self.seed])
    }

    pub fn filled_in(self, text: &str) -> String {
        self.values.peek_with(|values| draw::fill_in(text, values))
    }

    /// What the open lab gives under its present settings. `None` while it is being built.
    pub fn measures() -> Option<Vec<Measure>> {
        Some(app().open_lab()?.measures.get())
    }

    /// Puts the lab back as the step set it. The Back button undoes that.
    pub fn set_up_again(self) {
        let mut scenario = app().scenario.peek();
        let lesson = self.loaded.peek().lesson;
        let view = lesson.steps[self.index].view.clone();
        scenario.adopt(self.as_set.peek());
        scenario.view = view.unwrap_or_default();
        app().begin(scenario);
    }

    /// For a prediction, the view leaves out every result until `is_made`.
    pub fn hide_results_until(self, is_made: impl Fn() -> bool + 'static) {
        if self.question().is_prediction() {
            watch(move || app().is_predicting.set(!is_made()));
            on_leave(|| app().is_predicting.set(false));
        }
    }

    /// Files an answer that the student has finished giving. A prediction's run starts now.
    pub fn give(self, answer: Answer) {
        self.answer.set(Some(answer));
        if self.question().is_prediction() {
            app().send(Command::Reset);
        }
        dom::after(DRAWING_TIME, move || {
            if self.has_answered.is_alive() {
                self.keep_what_is_seen();
            }
        });
    }

    /// For the hand-in. Passing through a step again does not replace the figures of the work that was done in it,
    /// and a challenge that has been met keeps those that met it.
    pub fn keep_what_is_seen(self) {
        let is_met = self.question().kind == Kind::Challenge
            && self
                .answer
                .peek()
                .is_some_and(|kept| kept.mark == Mark::Right);
        let has_worked = self.has_answered.peek() || !self.is_as_set.peek();
        self.keep_figures(has_worked && !is_met);
    }

    pub fn keep_figures(self, replaces: bool) {
        if app().is_predicting.peek() {
            return;
        }
        let loaded = self.loaded.peek();
        let key = sheet::key(self.index, &loaded.lesson.steps[self.index]);
        let glance = untrack(Glance::now);
        kept::keep_seen(&loaded.identity, &key, replaces, glance.into_seen());
    }
}
