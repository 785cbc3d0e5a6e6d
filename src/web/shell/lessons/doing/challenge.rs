//! A challenge: the student changes the lab, and its results are checked against the teacher's goals.

use super::visit::Visit;
use crate::{
    app::lesson::{
        feedback,
        question::Reached,
        sheet::{Answer, Mark},
    },
    web::{
        controls::{glossed, main_button},
        prelude::*,
    },
};

pub fn view(visit: Visit) -> View {
    let question = visit.question();
    let is_checking = Signal::new(false);
    let said = Signal::new(visit.answer.peek().map(earlier).unwrap_or_default());

    // The account of an attempt names only the settings that differ from these.
    let facts_as_set = Signal::new(Vec::new());
    watch(move || {
        if visit.is_as_set.get() {
            facts_as_set.set(app().facts.get());
        }
    });
    let judge = move |reached: Vec<Reached>| {
        let account = feedback::account(&facts_as_set.peek(), &app().facts.peek(), &reached);
        let answer = Answer::attempting(visit.answer.peek(), &account, &reached);
        let is_this_attempt = answer.given == account;
        visit.answer.set(Some(answer));
        visit.keep_figures(is_this_attempt);
        let mut outcome = feedback::on_challenge(&reached, &visit.question().because);
        if !is_this_attempt {
            outcome += " Your earlier success is the one that is kept.";
        }
        said.set(outcome);
    };
    watch(move || {
        if is_checking.get()
            && let Some(reached) = reached_now(visit)
        {
            is_checking.set(false);
            untrack(|| judge(reached));
        }
    });

    let outcome = move || {
        if is_checking.get() {
            "Checking…".into()
        } else {
            said.get()
        }
    };
    all([
        el("div.reply").children([
            el("span.goal")
                .child(el("b").text("Goal "))
                .text(&feedback::goals(&question.goals)),
            main_button("Check", move || is_checking.set(true)),
        ]),
        el("p.outcome").child(glossed(outcome)),
    ])
}

/// `None` while the lab is working it out. Another lab's quantity of the same name does not count.
fn reached_now(visit: Visit) -> Option<Vec<Reached>> {
    let is_in_its_lab = app().open_lab()?.lab == visit.as_set.peek().lab;
    let question = visit.question();
    if is_in_its_lab {
        question.reached(&Visit::measures()?)
    } else {
        let unmet = |goal| Reached { goal, value: None };
        Some(question.goals.into_iter().map(unmet).collect())
    }
}

fn earlier(kept: Answer) -> String {
    match kept.mark {
        Mark::Right => format!("Done. {}", kept.given),
        _ => format!("Not yet. {}", kept.given),
    }
}
