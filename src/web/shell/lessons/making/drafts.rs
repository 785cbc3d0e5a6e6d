//! A teacher's drafts, which the browser keeps as they are typed.

use crate::{
    app::{
        lesson::{Lesson, Step},
        scenario::{link::VERSION, view::ViewChoice},
    },
    web::{
        host,
        prelude::*,
        shell::{json, lessons::library, view_switch},
        storage,
    },
};
use serde::{Deserialize, Serialize};
use web_sys::Storage;

/// A draft's key is this and its id, which is the time at which it was begun.
const DRAFTS: &str = "allee-lab.draft.";
/// In `sessionStorage`, so that each tab has its own, and keeps it through a reload.
const OPEN_DRAFT: &str = "allee-lab.open-draft";

#[derive(Deserialize, Serialize)]
struct Stored {
    version: u32,
    lesson: Lesson,
}

#[derive(Clone, Copy)]
pub struct Drafts {
    wanted: Signal<Option<String>>,
    /// Of the draft that is being worked on.
    pub open_id: Memo<Option<String>>,
}

fn of_this_tab() -> Option<Storage> {
    window().session_storage().ok()?
}

fn key_of(id: &str) -> String {
    format!("{DRAFTS}{id}")
}

impl Drafts {
    pub fn new() -> Self {
        let wanted = Signal::new(of_this_tab().and_then(|tab| tab.get_item(OPEN_DRAFT).ok()?));
        watch(move || {
            let id: Option<String> = wanted.get();
            _ = of_this_tab().map(|tab| match id {
                Some(id) => tab.set_item(OPEN_DRAFT, &id),
                None => tab.remove_item(OPEN_DRAFT),
            });
        });
        Self {
            wanted,
            open_id: derived(move || wanted.get().filter(|id| Self::read(id).is_some())),
        }
    }

    /// The newest comes first.
    pub fn ids() -> Vec<String> {
        let keys = storage::keys_starting(DRAFTS);
        keys.iter()
            .rev()
            .map(|key| key[DRAFTS.len()..].into())
            .collect()
    }

    pub fn read(id: &str) -> Option<Lesson> {
        let stored: Stored = json::read(&storage::get(&key_of(id))?).ok()?;
        Some(stored.lesson)
    }

    pub fn write(id: &str, lesson: &Lesson) {
        let stored = Stored {
            version: VERSION,
            lesson: lesson.clone(),
        };
        storage::set(&key_of(id), &json::write(&stored));
        if *lesson != Lesson::default() {
            host::protect_work();
        }
    }

    /// Whether it is only held until the page is closed.
    pub fn is_refused(id: &str) -> bool {
        storage::is_refused(&key_of(id))
    }

    pub fn delete(id: &str) {
        storage::remove(&key_of(id));
    }

    /// Opens a new draft that is a copy of `lesson`.
    pub fn begin_from(self, lesson: &Lesson) {
        let copy = Lesson {
            steps: lesson.steps.iter().map(editable).collect(),
            ..lesson.clone()
        };
        let id = (js_sys::Date::now() as u64).to_string();
        Self::write(&id, &copy);
        self.open(&id);
    }

    /// Any lesson that is being done is left.
    pub fn open(self, id: &str) {
        if self.wanted.peek().is_some_and(|other| other != id) {
            self.close();
        }
        self.wanted.set(Some(id.into()));
        app().scenario.update(|now| {
            if now.lesson.take().is_some() && matches!(now.view, ViewChoice::Own(_)) {
                now.view = view_switch::usual();
            }
        });
    }

    /// A draft with nothing in it is not kept.
    pub fn close(self) {
        if let Some(id) = self.wanted.peek()
            && Self::read(&id) == Some(Lesson::default())
        {
            Self::delete(&id);
        }
        self.wanted.set(None);
    }
}

/// The same step in the form that the page makes: with its settings written out, and its view apart from them.
fn editable(step: &Step) -> Step {
    let scenario = library::scenario_of(step);
    let view_of_scenario = scenario.as_ref().map(|scenario| scenario.view.clone());
    Step {
        view: step.view.clone().or(view_of_scenario),
        scenario: scenario.map(|scenario| scenario.settings_alone()),
        link: None,
        ..step.clone()
    }
}
