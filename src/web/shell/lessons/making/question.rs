//! The part of a step's dialog that sets its question.

use super::{choices, goals, number};
use crate::{
    app::lesson::{
        Step,
        faults::LONGEST_TEXT,
        question::{Kind, Question},
    },
    web::{
        controls::{checkbox, lines_of_text, select},
        prelude::*,
    },
};

pub fn editor(step: Field<Step>, index: usize) -> View {
    let asked = part!(step.question);
    // What was typed for each of the other kinds, in case the teacher goes back to it.
    let set_aside = Signal::new(Vec::<Question>::new());
    let change_kind = move |kind: Option<Kind>| {
        set_aside.update(|set_aside| set_aside.extend(asked.peek()));
        asked.set(kind.map(|kind| {
            let earlier = set_aside
                .peek()
                .into_iter()
                .rfind(|other| other.kind == kind);
            earlier.unwrap_or_else(|| Question::blank(kind))
        }));
    };
    let kind = Field::new(
        move || asked.with(|asked| Some(asked.as_ref()?.kind)),
        change_kind,
    );
    let mut options = vec![("None", None)];
    options.extend(Kind::ALL.map(|kind| (kind.name(), Some(kind))));

    let question = Field::new(
        move || asked.get().unwrap_or_default(),
        move |question| asked.set(Some(question)),
    );
    let fields = dynamic(
        move || kind.get(),
        move |kind| all(kind.map(|kind| fields_of(kind, question, step, index))),
    );
    all([select("Question", kind, &options), fields])
}

fn fields_of(kind: Kind, question: Field<Question>, step: Field<Step>, index: usize) -> View {
    let own = match kind {
        Kind::Choice => choices::editor(question),
        Kind::Number => number::editor(question, step, index),
        Kind::Free => {
            el("p.note").text("Students answer in their own words, which are not marked.")
        }
        Kind::Challenge => goals::editor(question),
    };
    let is_prediction = Field::new(
        move || question.with(Question::is_prediction),
        move |predict| question.update(|question| question.predict = Some(predict)),
    );
    let timing = (kind != Kind::Challenge).then(|| {
        checkbox(
            "A prediction: hide the results until it is made",
            is_prediction,
        )
    });
    el("div.asking")
        .child(own)
        .child(lines_of_text(
            "Explanation, shown afterwards",
            part!(question.because),
            LONGEST_TEXT,
        ))
        .children(timing)
}
