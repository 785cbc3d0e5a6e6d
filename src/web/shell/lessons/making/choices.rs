//! Setting a question that has choices.

use crate::{
    app::lesson::{faults::LONGEST_LIST, question::Question},
    web::{
        controls::{button, checkbox, icon_button, line_of_text, note, row},
        prelude::*,
    },
};

const LONGEST_CHOICE: usize = 200;

/// A question names its right choice by its text, which changes as it is typed. Here it is known by its place.
#[derive(Clone, Copy)]
struct Choices {
    question: Field<Question>,
    texts: Field<Vec<String>>,
    right: Signal<Option<usize>>,
}

pub fn editor(question: Field<Question>) -> View {
    let first = question.peek();
    let is_right = |choice: &String| first.is_marked() && *choice == first.answer;
    let choices = Choices {
        question,
        texts: part!(question.choices),
        right: Signal::new(first.choices.iter().position(is_right)),
    };
    let count = derived(move || choices.texts.with(Vec::len));
    let rows = dynamic(
        move || count.get(),
        move |count| all((0..count).map(|place| choices.row(place))),
    );
    let add = move || {
        choices.texts.update(|texts| texts.push(String::new()));
        dom::focus_soon(format!(r#"[aria-label="Choice {}"]"#, count.peek()));
    };
    let unmarked = move || {
        let has_none = choices.right.get().is_none();
        has_none.then(|| "With none ticked as right, it is a poll and is not marked.".into())
    };
    all([
        rows,
        row(vec![
            button("Add a choice", add).hidden(move || count.get() >= LONGEST_LIST),
            note(unmarked),
        ]),
    ])
}

impl Choices {
    fn row(self, place: usize) -> View {
        let number = place + 1;
        let item = self.texts.item(place, String::new());
        let text = Field::new(
            move || item.get(),
            move |text| {
                item.set(text);
                self.mark(self.right.peek());
            },
        );
        let is_right = Field::new(
            move || self.right.get() == Some(place),
            move |is_right| self.mark(is_right.then_some(place)),
        );
        let label = format!("Choice {number}");
        el("div.option")
            .role("group", &format!("Line {number}"))
            .children([
                line_of_text(&label, text, LONGEST_CHOICE),
                checkbox("Right", is_right),
                icon_button(
                    "remove",
                    &format!("Remove choice {number}"),
                    "",
                    move || self.remove(place),
                ),
            ])
    }

    fn mark(self, right: Option<usize>) {
        self.right.set(right);
        self.question.update(|question| {
            let text = right.and_then(|place| question.choices.get(place));
            question.answer = text.cloned().unwrap_or_default();
        });
    }

    fn remove(self, place: usize) {
        self.texts.update(|texts| _ = texts.remove(place));
        self.mark(match self.right.peek() {
            Some(right) if right == place => None,
            Some(right) if right > place => Some(right - 1),
            other => other,
        });
    }
}
