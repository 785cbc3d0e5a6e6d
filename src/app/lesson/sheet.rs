//! One student's answers to one lesson, and which of several tries counts. The browser stores the sheet.

use super::{
    Step, fingerprint,
    question::{Question, Reached},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Sheet {
    pub student: String,
    /// What the student's values are drawn from. It also tells two students of one name apart.
    pub seed: u32,
    pub answers: Vec<Filed>,
    /// A fingerprint of each answer that has come from a frame. See [`Sheet::take_in`].
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub received: Vec<String>,
}

/// What came of bringing a sheet from a frame to the one in a tab.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrival {
    NothingNew,
    Taken,
    /// A question has been answered anew in both places. It keeps the tab's answer, and the rest were taken.
    AnsweredTwice,
    /// Each has answers, under different seeds. Nothing was taken.
    AnotherStudent,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Filed {
    /// See [`key`].
    pub key: String,
    pub answer: Answer,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    Right,
    Wrong,
    /// The question has no right answer, or that is not known yet.
    #[default]
    Unmarked,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Answer {
    /// The choice, the words or the number as typed. For a challenge, what was changed and what came of it.
    pub given: String,
    pub number: Option<f64>,
    pub mark: Mark,
    pub tries: u32,
    /// The right answer, once the student has been told it. No later try counts.
    pub told: Option<String>,
}

/// What the answer to a step is filed under. If a lesson on the site is rewritten, an answer to the old question does
/// not pass for one to the new.
pub fn key(index: usize, step: &Step) -> String {
    let mut asked = step.text.clone();
    if let Some(question) = &step.question {
        asked += &question.choices.concat();
        asked += &question.answer;
    }
    format!("{index}-{}", fingerprint(&asked))
}

impl Sheet {
    pub fn answer(&self, key: &str) -> Option<&Answer> {
        let filed = self.answers.iter().find(|filed| filed.key == key)?;
        Some(&filed.answer)
    }

    /// With `None`, the step is left with no answer.
    pub fn file(&mut self, key: &str, answer: Option<Answer>) {
        self.answers.retain(|filed| filed.key != key);
        if let Some(answer) = answer {
            let key = key.into();
            self.answers.push(Filed { key, answer });
        }
    }

    /// Adds the work of a sheet that was `brought` from a frame. A student may go back and forth, so an answer that
    /// has come before does not undo what they have made of it since.
    pub fn take_in(&mut self, brought: Self) -> Arrival {
        if self.seed != brought.seed && !self.answers.is_empty() {
            return if brought.answers.is_empty() {
                Arrival::NothingNew
            } else {
                Arrival::AnotherStudent
            };
        }
        self.seed = brought.seed;
        if self.student.is_empty() {
            self.student = brought.student;
        }
        let mut arrival = Arrival::NothingNew;
        for Filed { key, answer } in brought.answers {
            let fingerprint_of = |answer: &Answer| {
                fingerprint(&format!("{key} {} {}", answer.is_final(), answer.given))
            };
            let own = self.answer(&key).map(fingerprint_of);
            let new = fingerprint_of(&answer);
            if self.received.contains(&new) || own.as_ref() == Some(&new) {
                continue;
            }
            if own.is_some_and(|own| !self.received.contains(&own)) {
                arrival = Arrival::AnsweredTwice;
                continue;
            }
            self.received.push(new);
            self.file(&key, Some(answer));
            if arrival == Arrival::NothingNew {
                arrival = Arrival::Taken;
            }
        }
        arrival
    }
}

impl Mark {
    fn of(is_right: bool) -> Self {
        if is_right { Self::Right } else { Self::Wrong }
    }
}

/// Each of these takes the answer so far, if there is one, and gives the answer that now counts.
impl Answer {
    /// The first choice counts, since it shows the right one.
    pub fn choosing(earlier: Option<Self>, choice: &str, question: &Question) -> Self {
        let mut answer = Self::in_words(choice);
        if question.is_marked() {
            answer.mark = Mark::of(choice == question.answer);
            answer.told = Some(question.answer.clone());
        }
        earlier.unwrap_or(answer)
    }

    pub fn in_words(words: &str) -> Self {
        Self {
            given: words.into(),
            tries: 1,
            ..Self::default()
        }
    }

    /// A number may be tried again until it is right or the answer is told. It waits for [`Self::mark_against`].
    pub fn trying(earlier: Option<Self>, typed: &str, number: f64) -> Self {
        let earlier = earlier.unwrap_or_default();
        if earlier.is_final() || earlier.number == Some(number) {
            return earlier;
        }
        Self {
            number: Some(number),
            tries: earlier.tries.saturating_add(1),
            ..Self::in_words(typed)
        }
    }

    /// A prediction has one try, so its answer is told at once.
    pub fn mark_against(&mut self, expected: f64, question: &Question) {
        let Some(number) = self.number else {
            return;
        };
        self.mark = Mark::of(question.accepts(number, expected));
        if self.mark == Mark::Right || question.is_prediction() {
            self.told = Some(question.shown_answer(expected));
        }
    }

    /// A challenge that has been met stays met, though a later success replaces the account of it.
    pub fn attempting(earlier: Option<Self>, account: &str, reached: &[Reached]) -> Self {
        let earlier = earlier.unwrap_or_default();
        let mark = Mark::of(reached.iter().all(Reached::is_met));
        if earlier.mark == Mark::Right && mark != Mark::Right {
            return earlier;
        }
        let is_new_try = earlier.mark != Mark::Right && earlier.given != account;
        Self {
            mark,
            tries: earlier.tries.saturating_add(is_new_try.into()),
            ..Self::in_words(account)
        }
    }

    pub fn is_final(&self) -> bool {
        self.told.is_some()
    }
}
