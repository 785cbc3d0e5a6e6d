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

    /// With the work of a sheet `brought` from elsewhere. `None` if each has answers, and they are two students'.
    pub fn joined_with(mut self, brought: Self) -> Option<Self> {
        if self.seed != brought.seed && !self.answers.is_empty() {
            return brought.answers.is_empty().then_some(self);
        }
        self.seed = brought.seed;
        if !brought.student.is_empty() {
            self.student = brought.student;
        }
        for Filed { key, answer } in brought.answers {
            let is_further = |own: &Answer| own.is_final() || own.tries > answer.tries;
            if !self.answer(&key).is_some_and(is_further) {
                self.file(&key, Some(answer));
            }
        }
        Some(self)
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
