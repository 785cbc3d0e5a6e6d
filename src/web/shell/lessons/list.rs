//! The Lessons dialog: the site's lessons, a teacher's drafts, and the ways to make, open and gather one.

use super::{
    clearing,
    gathering::Gathering,
    kept,
    library::{self, Loaded},
    making::Drafts,
};
use crate::{
    app::lesson::{Lesson, feedback::counted},
    web::{
        controls::{button, file_button, icon_button, row},
        prelude::*,
        shell::file,
    },
};

#[derive(Clone, Copy)]
pub struct List {
    pub is_open: Signal<bool>,
    /// As last fetched, so that they show at once when the dialog opens again.
    pub of_site: Signal<Vec<Loaded>>,
    pub open_lesson: Memo<Option<Loaded>>,
    pub drafts: Drafts,
    pub gathering: Gathering,
}

/// A draft that has been deleted since the dialog opened.
#[derive(Clone, PartialEq)]
struct Deleted {
    id: String,
    lesson: Lesson,
}

impl List {
    pub fn view(self) -> View {
        dom::spawn(async move {
            if let Some(fetched) = library::load_all().await {
                self.of_site.set(fetched);
            }
        });
        let listed = move || {
            let is_from_elsewhere = |open: &Loaded| open.is_carried() && !open.place.preview;
            let carried = self.open_lesson.get().filter(is_from_elsewhere);
            carried.into_iter().chain(self.of_site.get()).collect()
        };
        let entries = dynamic(listed, move |lessons: Vec<Loaded>| {
            all(lessons.into_iter().map(|loaded| self.entry(loaded)))
        });
        all([
            self.teachers_buttons(),
            self.own_drafts(),
            el("div.lessons").child(entries),
            kept_answers(),
        ])
    }

    fn close(self) {
        self.is_open.set(false);
    }

    fn entry(self, loaded: Loaded) -> View {
        let lesson = loaded.lesson.clone();
        let open = two_lines(&lesson.title, &lesson.summary).on_click(move || {
            loaded.go_to(0);
            self.close();
        });
        let label = format!("Copy and change “{}”", lesson.title);
        let copy = icon_button("copy", &label, "", move || {
            self.drafts.begin_from(&lesson);
            self.close();
        });
        el("div").child(open).child(copy)
    }

    fn teachers_buttons(self) -> View {
        let make = move || {
            self.drafts.begin_from(&Lesson::default());
            self.close();
        };
        let open_first = move |files: Vec<web_sys::File>| {
            if let Some(first) = files.into_iter().next() {
                file::open(first);
            }
            self.close();
        };
        let gather = move || {
            self.close();
            self.gathering.open();
        };
        row(vec![
            button("Make a lesson", make),
            file_button("Open a lesson file…", ".json", open_first),
            button("Gather hand-ins", gather),
        ])
    }

    fn own_drafts(self) -> View {
        let deleted = Signal::new(Vec::new());
        let entries = dynamic(Drafts::ids, move |ids| {
            all(ids.into_iter().filter_map(|id| self.draft(id, deleted)))
        });
        let undoing = dynamic(
            move || deleted.with(|deleted| deleted.last().cloned()),
            move |last| all(last.map(|last| undo_line(last, deleted))),
        );
        el("div.drafts").child(entries).child(undoing)
    }

    fn draft(self, id: String, deleted: Signal<Vec<Deleted>>) -> Option<View> {
        let lesson = Drafts::read(&id)?;
        let steps = format!("Your draft, {}", counted(lesson.steps.len(), "step"));
        let wanted = id.clone();
        let open = two_lines(lesson.shown_title(), &steps).on_click(move || {
            self.drafts.open(&wanted);
            self.close();
        });
        let label = format!("Delete the draft “{}”", lesson.shown_title());
        let draft = Deleted { id, lesson };
        let delete = icon_button("remove", &label, "", move || {
            deleted.update(|deleted| deleted.push(draft.clone()));
            Drafts::delete(&draft.id);
        });
        Some(el("div").child(open).child(delete))
    }
}

fn two_lines(title: &str, under: &str) -> View {
    el("button.entry")
        .child(el("b").text(title))
        .child(el("span").text(under))
}

fn undo_line(last: Deleted, deleted: Signal<Vec<Deleted>>) -> View {
    let said = format!("“{}” is deleted.", last.lesson.shown_title());
    let undo = move || {
        Drafts::write(&last.id, &last.lesson);
        deleted.update(|deleted| _ = deleted.pop());
    };
    el("p.undo").text(&said).child(button("Undo", undo))
}

/// For a computer that is shared.
fn kept_answers() -> View {
    let count = derived(kept::count);
    let said = move || {
        let lessons = counted(count.get(), "lesson");
        format!("This browser holds answers to {lessons}.")
    };
    el("div.row.hint")
        .hidden(move || count.get() == 0)
        .child(el("span").live_text(said))
        .child(clearing::asking_first("Clear all answers", kept::clear_all))
}
