//! Lessons in the page. `app/lesson` has what they are made of.
//!
//! | Module | Holds |
//! |---|---|
//! | `library` | Opening a lesson from the site, a link or a file |
//! | `list` | The Lessons dialog |
//! | `doing` | The strip that leads a student through one, and Hand in |
//! | `kept`, `clearing` | A student's answers and figures in the browser's storage |
//! | `making` | A teacher's drafts |
//! | `gathering` | The table of a class's hand-ins |

mod clearing;
mod doing;
mod gathering;
pub mod kept;
pub mod library;
mod list;
mod making;

use crate::{
    app::scenario::Scenario,
    web::{
        controls::{dialog, icon_button},
        prelude::*,
    },
};
use gathering::Gathering;
use library::Loaded;
use list::List;
use making::Drafts;

/// What the parts of lessons share, for as long as the page lasts.
#[derive(Clone, Copy)]
pub struct Classroom {
    open_lesson: Memo<Option<Loaded>>,
    drafts: Drafts,
    pub gathering: Gathering,
}

impl Classroom {
    pub fn new() -> Self {
        Self {
            open_lesson: library::follow(),
            drafts: Drafts::new(),
            gathering: Gathering::new(),
        }
    }

    /// `scenario`, with the answers so far to the lesson that is open.
    pub fn with_answers(self, mut scenario: Scenario) -> Scenario {
        if let Some(place) = &mut scenario.lesson
            && let Some(lesson) = self.open_lesson.get()
            && !place.preview
        {
            place.answers = kept::to_carry(&lesson.identity);
        }
        scenario
    }

    /// The button in the top bar.
    pub fn menu(self) -> View {
        let is_open = Signal::new(false);
        let list = List {
            is_open,
            of_site: Signal::default(),
            open_lesson: self.open_lesson,
            drafts: self.drafts,
            gathering: self.gathering,
        };
        all([
            icon_button("lessons", "Lessons", "Lessons", move || is_open.set(true))
                .class("primary", || true),
            dialog("Lessons", is_open, move || list.view()),
        ])
    }

    /// What stands under the top bar while a lesson is being done or made. It is nothing at other times.
    pub fn strips(self) -> View {
        let doing = dynamic(
            move || self.open_lesson.get(),
            |lesson| all(lesson.map(doing::strip)),
        );
        all([doing, making::strip(self.drafts), self.gathering.dialog()])
    }
}
