//! The record of a student's work, which is packed into the head of the file that they hand in.
//! It holds the questions too, so a teacher needs nothing but the files to make a table of them.

use super::{
    Lesson, draw, feedback,
    question::Kind,
    sheet::{self, Answer, Sheet},
};
use serde::{Deserialize, Serialize};

/// The name of the `<meta>` element whose content is the record, in the form of a link: `v1/answers/…`.
pub const META_NAME: &str = "allee-lab-hand-in";
pub const LINK_LABEL: &str = "answers";

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct HandIn {
    /// What tells the lesson from others of the same title.
    pub lesson: String,
    pub title: String,
    pub student: String,
    pub seed: u32,
    pub written: Moment,
    pub questions: Vec<Asked>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Moment {
    /// Milliseconds since 1970.
    pub time: f64,
    /// By the student's own clock, such as "2026-03-05 14:07".
    pub local: String,
}

/// One question, with the student's answer to it.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Asked {
    /// Counted from 0.
    pub step: usize,
    pub kind: Kind,
    /// As the teacher wrote it, with no values filled in.
    pub text: String,
    pub choices: Vec<String>,
    /// The right choice, or empty.
    pub right_choice: String,
    pub is_marked: bool,
    /// Those that were drawn for this student, in words.
    pub values: String,
    pub answer: Option<Answer>,
}

impl HandIn {
    pub fn new(identity: &str, lesson: &Lesson, sheet: &Sheet, written: Moment) -> Self {
        let mut questions = Vec::new();
        for (index, step) in lesson.steps.iter().enumerate() {
            let Some(question) = &step.question else {
                continue;
            };
            let mut asked = Asked {
                step: index,
                kind: question.kind,
                text: step.text.clone(),
                is_marked: question.is_marked(),
                values: draw::listed(&lesson.drawn(index, sheet.seed)),
                answer: sheet.answer(&sheet::key(index, step)).cloned(),
                ..Asked::default()
            };
            if question.kind == Kind::Choice {
                asked.choices = question.choices.clone();
                asked.right_choice = question.answer.clone();
            }
            questions.push(asked);
        }
        Self {
            lesson: identity.into(),
            title: lesson.title.clone(),
            student: sheet.student.trim().into(),
            seed: sheet.seed,
            written,
            questions,
        }
    }

    /// How many answers are right.
    pub fn score(&self) -> usize {
        let answers = self
            .questions
            .iter()
            .filter_map(|asked| asked.answer.as_ref());
        answers
            .filter(|answer| answer.mark == sheet::Mark::Right)
            .count()
    }

    /// How many could be.
    pub fn out_of(&self) -> usize {
        self.questions
            .iter()
            .filter(|asked| asked.is_marked)
            .count()
    }

    /// For a student who is about to hand in: their progress, and the steps that they may want to go back to.
    pub fn standing(&self) -> String {
        let is_unchecked = |asked: &Asked| {
            let mark = asked.answer.as_ref().map(|answer| answer.mark);
            asked.is_marked && mark == Some(sheet::Mark::Unmarked)
        };
        self.progress()
            + &self.steps_where("No answer yet in", |asked| asked.answer.is_none())
            + &self.steps_where("Not checked yet in", is_unchecked)
    }

    /// A sentence with this `opening`, or nothing if there are no such steps.
    fn steps_where(&self, opening: &str, holds: fn(&Asked) -> bool) -> String {
        let questions = self.questions.iter().filter(|asked| holds(asked));
        let numbers: Vec<String> = questions
            .map(|asked| (asked.step + 1).to_string())
            .collect();
        match numbers.len() {
            0 => String::new(),
            1 => format!(" {opening} step {}.", numbers[0]),
            _ => format!(" {opening} steps {}.", numbers.join(", ")),
        }
    }

    /// Such as "Answered 3 of 4 questions." It is empty for a lesson that asks none.
    pub fn progress(&self) -> String {
        let asked = self.questions.len();
        if asked == 0 {
            return String::new();
        }
        let answered = self
            .questions
            .iter()
            .flat_map(|asked| &asked.answer)
            .count();
        format!(
            "Answered {answered} of {}.",
            feedback::counted(asked, "question")
        )
    }
}

/// The packed record in the text of a file, if that is a hand-in. A file that is cut short gives what there is of it.
pub fn record_in(html: &str) -> Option<&str> {
    let (_, rest) = html.split_once(&format!(r#"<meta name="{META_NAME}" content=""#))?;
    rest.split('"').next()
}
