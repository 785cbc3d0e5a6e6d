//! Lessons: their steps and questions, a student's answers, and a class's results.
//!
//! A lesson is JSON, which is a file in the site's `lessons` folder or travels whole in a link. Like a scenario it
//! outlives releases: a stored field keeps its name and meaning, and a new one needs a default.
//!
//! | Module | Holds |
//! |---|---|
//! | `question`, `quantity`, `draw` | What is asked, what a lab can measure, and values that differ by student |
//! | `faults` | What stands in the way of sending or opening a lesson |
//! | `sheet`, `feedback` | One student's answers, and what they are told of each |
//! | `hand_in`, `printout` | The file that they hand in |
//! | `class` | The table that is made of a class's files |

pub mod class;
pub mod draw;
pub mod faults;
pub mod feedback;
pub mod hand_in;
pub mod printout;
pub mod quantity;
pub mod question;
pub mod sheet;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::scenario::{Scenario, view::ViewChoice};
use draw::Drawn;
use question::{Kind, Question};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Lesson {
    pub title: String,
    #[serde(default)]
    pub summary: String,
    pub steps: Vec<Step>,
}

/// A step gives a `scenario` or a `link`. With neither it keeps what is on screen.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Step {
    pub text: String,
    pub scenario: Option<Scenario>,
    pub link: Option<String>,
    /// What is on show. With `None`, the view that the scenario or the link names, or else the full one.
    pub view: Option<ViewChoice>,
    pub question: Option<Question>,
    /// The titles of panels and the labels of controls that the text speaks of, which are brought into view.
    #[serde(default)]
    pub show: Vec<String>,
    /// The run waits to be stepped or played.
    #[serde(default)]
    pub paused: bool,
}

/// File systems limit a name to 255 bytes, and a character may take four.
const LONGEST_FILE_NAME: usize = 60;

impl Lesson {
    /// For a draft, which may have no title yet.
    pub fn shown_title(&self) -> &str {
        match self.title.trim() {
            "" => "Untitled lesson",
            title => title,
        }
    }

    /// Whether students get different values, so that their seed matters.
    pub fn differs_by_student(&self) -> bool {
        (0..self.steps.len()).any(|step| !self.drawn(step, 0).is_empty())
    }

    /// The values that the student with this `seed` has in a `step`.
    pub fn drawn(&self, step: usize, seed: u32) -> Vec<Drawn> {
        let drawn = self.steps.get(step).map(|own| own.drawn(step, seed));
        drawn.unwrap_or_default()
    }
}

impl Step {
    /// As [`Lesson::drawn`], when this step is at `index` in its lesson.
    pub fn drawn(&self, index: usize, seed: u32) -> Vec<Drawn> {
        match &self.question {
            Some(question) if question.kind == Kind::Number => {
                draw::all(&question.draws, seed, index)
            }
            _ => Vec::new(),
        }
    }
}

/// A name that any file system takes, from the `words` of a title or a student's name.
pub fn file_name(words: &str, ending: &str) -> String {
    let is_safe = |sign: &char| !sign.is_control() && !r#"/\:*?"<>|"#.contains(*sign);
    let stem: String = words
        .chars()
        .filter(is_safe)
        .take(LONGEST_FILE_NAME)
        .collect();
    match stem.trim_matches([' ', '.']) {
        "" => format!("lesson.{ending}"),
        stem => format!("{stem}.{ending}"),
    }
}

/// A short name for a text, which is the same in every release: the 64-bit FNV-1a hash of its bytes.
/// It tells one lesson or question from another, and is no guard against forgery.
pub fn fingerprint(text: &str) -> String {
    const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    let mut hash = OFFSET;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
    }
    format!("{hash:x}")
}
