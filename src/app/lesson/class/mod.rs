//! A class's hand-ins as a table: a row for each student, and how the class answered each question.
//!
//! The files are strangers', so each is read on its own, and one that is wrong is named and passed over.

mod csv;
mod intake;

use super::{
    feedback,
    hand_in::{Asked, HandIn},
    question::Kind,
    sheet::Mark,
};
use serde::{Deserialize, Serialize};

/// A file that the teacher has dropped.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Dropped {
    pub name: String,
    /// See [`super::hand_in::record_in`].
    pub record: Option<String>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Class {
    /// The one that most files are for comes first.
    pub lessons: Vec<Results>,
    /// A sentence for each file that is left out, and for students who may be confused with each other.
    pub remarks: Vec<String>,
}

/// All the hand-ins of one lesson.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Results {
    pub title: String,
    pub questions: Vec<Summary>,
    /// In the order of the students' names.
    pub rows: Vec<Row>,
    pub csv: String,
}

/// How the class answered one question.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Summary {
    /// Such as "Step 2".
    pub heading: String,
    pub text: String,
    /// Their counts add up to the size of the class.
    pub tallies: Vec<Tally>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Tally {
    pub label: String,
    pub count: usize,
    pub mark: Mark,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Row {
    pub student: String,
    /// Such as "2 of 3". It is empty if no question is marked.
    pub score: String,
    /// One for each question.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Cell {
    pub given: String,
    pub mark: Mark,
    /// The student's values, and their tries if there were several.
    pub detail: String,
}

/// A hand-in that could be read.
struct Read {
    file: String,
    hand_in: HandIn,
}

impl Class {
    pub fn of(files: &[Dropped]) -> Self {
        let mut remarks = Vec::new();
        let groups = intake::by_lesson(files, &mut remarks);
        Self {
            lessons: groups.iter().map(|group| Results::of(group)).collect(),
            remarks,
        }
    }
}

impl Results {
    /// The hand-ins of a `group` all have the same questions, and there is at least one of them.
    fn of(group: &[Read]) -> Self {
        let first = &group[0].hand_in;
        let summary = |place: usize| {
            let asked = group.iter().map(|read| &read.hand_in.questions[place]);
            Summary::of(&asked.collect::<Vec<_>>())
        };
        Self {
            title: first.title.clone(),
            questions: (0..first.questions.len()).map(summary).collect(),
            rows: group.iter().map(|read| Row::of(&read.hand_in)).collect(),
            csv: csv::of(group),
        }
    }
}

fn heading(asked: &Asked) -> String {
    format!("Step {}", asked.step.saturating_add(1))
}

impl Summary {
    /// From the same question on each student's sheet.
    fn of(sheets: &[&Asked]) -> Self {
        let question = sheets[0];
        let mut tallies = usual_tallies(question);
        for asked in sheets {
            let tally = tally_of(asked);
            match tallies.iter_mut().find(|other| other.is_like(&tally)) {
                Some(other) => other.count += 1,
                None => tallies.push(Tally { count: 1, ..tally }),
            }
        }
        tallies.sort_by_key(|tally| tally.label == NO_ANSWER && tally.mark == Mark::Unmarked);
        Self {
            heading: heading(question),
            text: question.text.clone(),
            tallies,
        }
    }
}

const NO_ANSWER: &str = "No answer";
const AT_FIRST_TRY: &str = "Right at the first try";
const AT_A_LATER_TRY: &str = "Right at a later try";

impl Tally {
    fn empty(label: &str, mark: Mark) -> Self {
        Self {
            label: label.into(),
            count: 0,
            mark,
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        self.label == other.label && self.mark == other.mark
    }
}

/// Those that are shown even if nobody falls under them.
fn usual_tallies(question: &Asked) -> Vec<Tally> {
    let of_mark = |mark| Tally::empty(feedback::mark(question.kind, mark), mark);
    match question.kind {
        Kind::Choice => {
            let of_choice = |choice: &String| tally_of_choice(choice, question);
            question.choices.iter().map(of_choice).collect()
        }
        Kind::Number => vec![
            Tally::empty(AT_FIRST_TRY, Mark::Right),
            Tally::empty(AT_A_LATER_TRY, Mark::Right),
            of_mark(Mark::Wrong),
        ],
        Kind::Challenge => vec![of_mark(Mark::Right), of_mark(Mark::Wrong)],
        Kind::Free => Vec::new(),
    }
}

fn tally_of_choice(choice: &str, question: &Asked) -> Tally {
    let mark = if !question.is_marked {
        Mark::Unmarked
    } else if choice == question.right_choice {
        Mark::Right
    } else {
        Mark::Wrong
    };
    Tally::empty(choice, mark)
}

/// The one that a student's answer falls under.
fn tally_of(asked: &Asked) -> Tally {
    let Some(answer) = &asked.answer else {
        return Tally::empty(NO_ANSWER, Mark::Unmarked);
    };
    let label = match (asked.kind, answer.mark) {
        (Kind::Choice, _) => return tally_of_choice(&answer.given, asked),
        (Kind::Free, _) => "Answered",
        (Kind::Number, Mark::Right) if answer.tries <= 1 => AT_FIRST_TRY,
        (Kind::Number, Mark::Right) => AT_A_LATER_TRY,
        (kind, mark) => feedback::mark(kind, mark),
    };
    Tally::empty(label, answer.mark)
}

impl Row {
    fn of(hand_in: &HandIn) -> Self {
        let score = match hand_in.out_of() {
            0 => String::new(),
            out_of => format!("{} of {out_of}", hand_in.score()),
        };
        Self {
            student: hand_in.student.clone(),
            score,
            cells: hand_in.questions.iter().map(Cell::of).collect(),
        }
    }
}

impl Cell {
    fn of(asked: &Asked) -> Self {
        let Some(answer) = &asked.answer else {
            return Self::default();
        };
        let mut details = Vec::new();
        if !asked.values.is_empty() {
            details.push(asked.values.clone());
        }
        if answer.tries > 1 {
            details.push(format!("{} tries", answer.tries));
        }
        Self {
            given: answer.given.clone(),
            mark: answer.mark,
            detail: details.join("; "),
        }
    }
}
