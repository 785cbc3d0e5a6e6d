//! The open draft, which of its dialogs is open, and all that can be done to its steps.

use super::{drafts::Drafts, written};
use crate::{
    app::{
        lesson::{Lesson, Step, faults::MOST_STEPS},
        scenario::{Scenario, link::MAX_BYTES, view::ViewChoice},
    },
    web::{
        labs,
        prelude::*,
        shell::{
            json,
            lessons::{kept, library},
            view_switch,
        },
    },
};

/// A step that can be put back.
#[derive(Clone, PartialEq)]
pub struct Removed {
    pub index: usize,
    step: Step,
}

#[derive(Clone, Copy)]
pub struct Desk {
    id: Signal<String>,
    pub lesson: Field<Lesson>,
    pub steps: Field<Vec<Step>>,
    pub is_listing: Signal<bool>,
    pub is_sending: Signal<bool>,
    pub is_editing: Signal<bool>,
    /// The step that is being edited, or was last.
    pub edited: Signal<usize>,
    /// That step has only just been added, and goes again if its dialog is closed with nothing written.
    pub is_tentative: Signal<bool>,
    /// The step for which the teacher is setting the lab up anew.
    pub retaking: Signal<Option<usize>>,
    /// The last to be removed is the first to be put back.
    pub removed: Signal<Vec<Removed>>,
}

impl Desk {
    pub fn new(id: String) -> Self {
        let id = Signal::new(id);
        let lesson = Field::new(
            move || Drafts::read(&id.peek()).unwrap_or_default(),
            move |lesson| Drafts::write(&id.peek(), &lesson),
        );
        Self {
            id,
            lesson,
            steps: part!(lesson.steps),
            is_listing: Signal::default(),
            is_sending: Signal::default(),
            is_editing: Signal::default(),
            edited: Signal::default(),
            is_tentative: Signal::default(),
            retaking: Signal::default(),
            removed: Signal::default(),
        }
    }

    pub fn is_refused(self) -> bool {
        Drafts::is_refused(&self.id.peek())
    }

    pub fn step(self, index: usize) -> Field<Step> {
        self.steps.item(index, Step::default())
    }

    /// Adds what is on screen at the end, and opens it for its words.
    pub fn add_step(self) {
        if self.steps.peek().len() >= MOST_STEPS {
            app().tell(&format!("A lesson can have at most {MOST_STEPS} steps."));
            return;
        }
        self.take_what_is_on_screen(move |step| {
            self.edited.set(self.steps.peek().len());
            self.steps.update(|steps| steps.push(step));
            self.is_tentative.set(true);
            self.is_editing.set(true);
        });
    }

    /// Gives a step the settings that are on screen. It keeps its view, unless that was of another lab.
    pub fn retake(self, index: usize) {
        let earlier_lab = self.settings_at(index).map(|scenario| scenario.lab);
        self.take_what_is_on_screen(move |taken| {
            self.steps.update(|steps| {
                let Some(step) = steps.get_mut(index) else {
                    return;
                };
                if taken.scenario.as_ref().map(|scenario| scenario.lab) != earlier_lab {
                    step.view = taken.view;
                    step.show.clear();
                }
                step.scenario = taken.scenario;
            });
            self.edit(index);
        });
    }

    /// Fit's chosen series go with the settings, so that a student needs no file.
    fn take_what_is_on_screen(self, use_step: impl FnOnce(Step) + 'static) {
        let settings = app().scenario.peek().settings_alone();
        let view = app().open_lab().map(|lab| lab.bare_view.peek());
        dom::spawn(async move {
            let keeps_all_series = false;
            let step = Step {
                scenario: Some(labs::with_data(settings, keeps_all_series).await),
                view,
                ..Step::default()
            };
            if json::write(&step).len() > MAX_BYTES {
                app().tell(
                    "With its data this step is larger than the limit of 2 MB. Choose fewer series.",
                );
            } else if self.id.is_alive() {
                use_step(step);
            }
        });
    }

    /// A step with no settings of its own carries on from the last that has some.
    pub fn settings_at(self, index: usize) -> Option<Scenario> {
        let steps = self.steps.peek().into_iter().take(index + 1);
        steps.rev().find_map(|step| step.scenario)
    }

    /// Puts a step's settings on screen, and opens its dialog.
    pub fn edit(self, index: usize) {
        if let Some(settings) = self.settings_at(index) {
            let mut scenario = app().scenario.peek();
            let view = std::mem::take(&mut scenario.view);
            scenario.adopt(settings);
            scenario.view = match view {
                ViewChoice::Own(_) => view_switch::usual(),
                other => other,
            };
            app().begin(scenario);
        }
        self.close_dialogs();
        self.retaking.set(None);
        self.edited.set(index);
        self.is_editing.set(true);
    }

    pub fn close_dialogs(self) {
        self.is_tentative.set(false);
        self.is_listing.set(false);
        self.is_sending.set(false);
        self.is_editing.set(false);
    }

    pub fn swap(self, one: usize, other: usize) {
        self.steps.update(|steps| {
            if one.max(other) < steps.len() {
                steps.swap(one, other);
            }
        });
    }

    pub fn remove(self, index: usize) {
        let mut steps = self.steps.peek();
        if index < steps.len() {
            let step = steps.remove(index);
            self.removed
                .update(|removed| removed.push(Removed { index, step }));
            self.steps.set(steps);
        }
    }

    pub fn put_back(self) {
        if let Some(Some(Removed { index, step })) = self.removed.change(Vec::pop) {
            self.steps
                .update(|steps| steps.insert(index.min(steps.len()), step));
        }
    }

    /// Opens the very text that would be sent, at the step with this `index`, for a new student.
    pub fn preview(self, index: usize) {
        match library::from_text(&written::json_of(&self.lesson.peek())) {
            Ok(loaded) => {
                self.close_dialogs();
                kept::clear(kept::PREVIEW);
                loaded.in_preview().go_to(index);
            }
            Err(reason) => app().tell(&format!("The lesson cannot be previewed. {reason}")),
        }
    }
}
