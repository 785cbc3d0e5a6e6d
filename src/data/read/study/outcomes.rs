//! Outcomes that are a success or a failure, however they are written.

use super::{
    column::{Column, label},
    vocabulary::{ANSWERS, FAILURE, NEGATION, SUCCESS, UNDECIDED, has, heads_failures, is_on},
};
use crate::{data::read::heading::words, maths::statistics::mean};

/// Whether a label is a yes, as far as its words say.
pub fn is_yes(label: &str) -> Option<bool> {
    match label {
        "1" | "+" => return Some(true),
        "0" | "-" => return Some(false),
        _ => {}
    }
    let words = words(label);
    let says = |list: &str| words.iter().any(|word| is_on(word, list));
    if words.len() > 1 && says(NEGATION) {
        let rest = words.iter().filter(|word| !is_on(word, NEGATION));
        return Some(rest.into_iter().any(|word| is_on(word, FAILURE)));
    }
    // "Failed to establish" is a failure.
    if says(FAILURE) {
        Some(false)
    } else {
        says(SUCCESS).then_some(true)
    }
}

/// Whether a label is a success. "Yes" under the heading "Extinct" is not, but "established" there still is.
fn is_success(label: &str, column: &Column) -> Option<bool> {
    if let Some(meaning) = legend(label, &column.name) {
        return Some(meaning);
    }
    let is_turned = is_on(label, ANSWERS) && heads_failures(&column.name);
    is_yes(label).map(|yes| yes != is_turned)
}

/// What a heading such as "Fate (0 = established, 1 = extinct)" says of a label.
fn legend(label: &str, heading: &str) -> Option<bool> {
    heading.split(['(', ',', ';', '/']).find_map(|entry| {
        let (code, meaning) = entry.split_once('=')?;
        let meaning = meaning.trim().to_lowercase();
        let is_answer = is_on(meaning.trim_end_matches(')'), ANSWERS);
        is_yes(&meaning).filter(|_| !is_answer && words(code).last().is_some_and(|it| it == label))
    })
}

pub fn is_undecided(label: &str) -> bool {
    has(label, UNDECIDED)
}

fn decided(column: &Column) -> impl Iterator<Item = &String> + Clone {
    column.labels.iter().filter(|label| !is_undecided(label))
}

/// Whether every cell is an outcome that needs no guessing.
pub fn is_plainly_one(column: &Column) -> bool {
    let mut labels = decided(column).peekable();
    column.has_fractions || (labels.peek().is_some() && labels.all(|label| is_yes(label).is_some()))
}

/// The label that the words show to be a success. It is empty if they show that there is none.
pub fn success_by_words(column: &Column) -> Option<String> {
    let labels = decided(column);
    let meaning = |label: &String| is_success(label, column);
    if let Some(success) = labels.clone().find(|label| meaning(label) == Some(true)) {
        // Of 1 and 2, either could be the success.
        let is_code = column.is_numeric() && !column.is_zero_or_one();
        return (!is_code).then(|| success.clone());
    }
    let unknown: Vec<&String> = labels
        .clone()
        .filter(|label| meaning(label).is_none())
        .collect();
    match unknown[..] {
        [] => Some(String::new()),
        [other] if labels.count() > 1 => Some(other.clone()),
        [tick] if column.is_ticked() && !heads_failures(&column.name) => Some(tick.clone()),
        [_] if column.is_ticked() => Some(String::new()),
        _ => None,
    }
}

/// Of two labels, the one that goes with the larger sizes.
pub fn success_by_sizes(column: &Column, sizes: &Column) -> Option<String> {
    let labels: Vec<&String> = decided(column).collect();
    let [one, other] = labels[..] else {
        return None;
    };
    let mean_size = |wanted: &String| {
        let rows = column.cells.iter().zip(&sizes.cells);
        let with_label = rows.filter(|(cell, _)| label(cell).as_ref() == Some(wanted));
        mean(&Vec::from_iter(
            with_label.filter_map(|(_, size)| size.number()),
        ))
    };
    let larger = if mean_size(one) > mean_size(other) {
        one
    } else {
        other
    };
    Some(larger.clone())
}

/// Whether `label` counts as a success, given the one that was chosen. `None` if it is neither that nor a failure.
/// Of two labels, the other is a failure. Of more, each goes by its words.
pub fn judge(label: &str, success: &str, column: &Column) -> Option<bool> {
    if label == success {
        Some(true)
    } else if is_undecided(label) {
        None
    } else if decided(column).count() <= 2 {
        Some(false)
    } else {
        let chosen = is_success(success, column);
        let this = is_success(label, column);
        match chosen {
            Some(chosen) => Some(this? == chosen),
            None => Some(false),
        }
    }
}
