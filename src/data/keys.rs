//! What is known of each series besides its numbers: its strain, its dose, its well.

use super::place::letters;
use crate::maths::number;
use serde::{Deserialize, Serialize};

/// An amount is looked for in this many characters at the start of a label.
const LONGEST_AMOUNT: usize = 24;
/// The columns of a 384-well plate, whose rows are A to P.
const MOST_PLATE_COLUMNS: usize = 24;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Key {
    pub name: String,
    /// One for each series.
    pub values: Vec<String>,
}

impl Key {
    /// The number that a value such as "0.25% butanol" begins with.
    pub fn amount(value: &str) -> Option<f64> {
        let mut longest = None;
        for (start, character) in value.char_indices().take(LONGEST_AMOUNT) {
            let end = start + character.len_utf8();
            longest = number::parse(&value[..end]).or(longest);
        }
        longest
    }

    pub fn is_replicate(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        ["rep", "well", "sample", "content"]
            .iter()
            .any(|start| name.starts_with(start))
    }

    /// Whether it tells any series apart.
    pub fn varies(&self) -> bool {
        self.values.windows(2).any(|pair| pair[0] != pair[1])
    }
}

/// A place on a plate, counted from 0.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Well {
    pub row: usize,
    pub column: usize,
}

impl Well {
    /// From "B7" or "B07".
    pub fn named(name: &str) -> Option<Self> {
        let [letter @ b'A'..=b'P', digits @ ..] = name.as_bytes() else {
            return None;
        };
        let column: usize = name[1..].parse().ok()?;
        if digits.len() > 2 || digits[0] == b'+' || !(1..=MOST_PLATE_COLUMNS).contains(&column) {
            return None;
        }
        Some(Self {
            row: usize::from(letter - b'A'),
            column: column - 1,
        })
    }

    pub fn name(self) -> String {
        format!("{}{}", letters(self.row), self.column + 1)
    }
}

#[test]
fn wells_and_doses_are_read_from_labels() {
    assert_eq!(
        ["B07", "B7"].map(Well::named),
        [Some(Well { row: 1, column: 6 }); 2]
    );
    assert_eq!(
        ["B", "Q1", "A0", "A25", "A1b", "É1"].map(Well::named),
        [None; 6]
    );
    assert_eq!(
        ["0.25% butanol", "1e-6", "5 µM", "WT"].map(Key::amount),
        [Some(0.25), Some(1e-6), Some(5.0), None]
    );
}
