//! A question whose answer is a number, which is checked against a formula or against the lab.

use super::visit::Visit;
use crate::{
    app::lesson::{
        draw, feedback,
        quantity::{Quantity, Value},
        sheet::{Answer, Mark},
    },
    web::{
        controls::{any_number, button, glossed, main_button},
        prelude::*,
        workers::query,
    },
};
use web_sys::{HtmlInputElement, KeyboardEvent};

const LONGEST_NUMBER: &str = "40";

#[derive(Clone, Copy)]
struct Asking {
    visit: Visit,
    expected: Memo<Value>,
    /// Why what was typed is not a number.
    refusal: Signal<Option<String>>,
    /// The student has asked for the answer, which the lab may still be working out.
    has_given_up: Signal<bool>,
}

pub fn view(visit: Visit) -> View {
    let question = visit.question();
    visit.hide_results_until(move || visit.answer.with(Option::is_some));
    let asking = Asking {
        visit,
        expected: match question.measure {
            Some(quantity) => measured(visit, quantity),
            None => worked_out(visit, question.answer),
        },
        refusal: Signal::new(None),
        has_given_up: Signal::new(false),
    };
    watch(move || asking.mark_when_known());
    watch(move || asking.tell_when_known());
    all([
        asking.reply(),
        el("p.outcome").child(glossed(move || asking.outcome())),
    ])
}

/// What the lab gave when it was last as the step set it. A student who moves a slider does not move the answer.
fn measured(visit: Visit, quantity: Quantity) -> Memo<Value> {
    let value = Signal::new(Value::Pending);
    watch(move || {
        if visit.is_as_set.get()
            && let Some(measures) = Visit::measures()
        {
            value.set(quantity.among(&measures));
        }
    });
    derived(move || value.get())
}

fn worked_out(visit: Visit, formula: String) -> Memo<Value> {
    if let Ok(number) = any_number("", &formula) {
        return derived(move || Value::Known(number));
    }
    let job = visit.work_out();
    let values = query(move || Some(job.clone()));
    derived(move || values.value(|values| values.first().copied()))
}

impl Asking {
    fn reply(self) -> View {
        let visit = self.visit;
        let question = visit.question();
        let is_final = move || visit.answer.get().is_some_and(|kept| kept.is_final());
        // A prediction has one try, even while that is being checked.
        let has_one_try = question.is_prediction();
        let is_closed =
            derived(move || is_final() || (has_one_try && visit.answer.with(Option::is_some)));

        let input = el("input.number")
            .attr("type", "text")
            .attr("autocomplete", "off")
            .attr("maxlength", LONGEST_NUMBER)
            .live_attr("readonly", move || is_closed.get().then(String::new))
            .state("aria-invalid", move || self.refusal.with(Option::is_some));
        let element: HtmlInputElement = input.element();
        element.set_value(&visit.answer.peek().unwrap_or_default().given);
        let check = move || {
            if !is_closed.peek() {
                self.check(&element.value());
            }
        };
        let on_enter = check.clone();
        let input = input.on("keydown", move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                on_enter();
            }
        });

        let label = if has_one_try {
            "Your prediction"
        } else {
            "Your answer"
        };
        let is_wrong = move || {
            visit
                .answer
                .get()
                .is_some_and(|kept| kept.mark == Mark::Wrong)
        };
        el("div.reply").children([
            el("label")
                .text(label)
                .child(input.label(label))
                .text(&question.unit),
            main_button("Check", check).hidden(move || is_closed.get()),
            button("Show the answer", move || self.give_up())
                .hidden(move || is_closed.get() || !is_wrong()),
            el("span.hint").text(&self.terms()),
        ])
    }

    /// How close the answer must be, and the values that it is for.
    fn terms(self) -> String {
        let closeness = format!("Answer {}.", feedback::closeness(&self.visit.question()));
        let values = draw::listed(&self.visit.values.peek());
        if values.is_empty() {
            closeness
        } else {
            format!(
                "{closeness} Your values, from seed {}: {values}.",
                self.visit.seed
            )
        }
    }

    fn check(self, typed: &str) {
        let visit = self.visit;
        let unit = visit.question().unit;
        let typed = typed.trim();
        let typed = typed.strip_suffix(&unit).unwrap_or(typed).trim();
        if typed.is_empty() {
            self.refusal.set(Some("Type a number first.".into()));
            return;
        }
        match any_number("Your answer", typed) {
            Ok(number) => {
                self.refusal.set(None);
                visit.give(Answer::trying(visit.answer.peek(), typed, number));
                self.have_lab_work_it_out();
            }
            Err(message) => self.refusal.set(Some(message)),
        }
    }

    /// The student may have changed the lab before it had the answer.
    fn have_lab_work_it_out(self) {
        let is_known = matches!(self.expected.peek(), Value::Known(_));
        let is_measured = self.visit.question().measure.is_some();
        if is_measured && !is_known && !self.visit.is_as_set.peek() {
            self.visit.set_up_again();
        }
    }

    fn mark_when_known(self) {
        if let Some(mut answer) = self.visit.answer.get()
            && answer.mark == Mark::Unmarked
            && answer.number.is_some()
            && let Value::Known(expected) = self.expected.get()
        {
            answer.mark_against(expected, &self.visit.question());
            self.visit.answer.set(Some(answer));
        }
    }

    fn give_up(self) {
        self.have_lab_work_it_out();
        self.refusal.set(None);
        self.has_given_up.set(true);
    }

    fn tell_when_known(self) {
        if self.has_given_up.get()
            && let Value::Known(expected) = self.expected.get()
            && let Some(mut answer) = self.visit.answer.peek()
        {
            self.has_given_up.set(false);
            answer.told = Some(self.visit.question().shown_answer(expected));
            untrack(|| self.visit.give(answer));
        }
    }

    fn outcome(self) -> String {
        if let Some(refusal) = self.refusal.get() {
            return refusal;
        }
        let Some(answer) = self.visit.answer.get() else {
            return String::new();
        };
        match (answer.mark, self.expected.get()) {
            (Mark::Unmarked, Value::Missing) => {
                "Your answer is kept, but not checked: this step's own answer cannot be worked out. \
                 Tell your teacher."
                    .into()
            }
            (Mark::Unmarked, _) => "Checking…".into(),
            _ => feedback::on_number(&answer, &self.visit.question().because),
        }
    }
}
