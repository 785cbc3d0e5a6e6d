//! Which of the keys that label the groups are doses, and which tells them apart by colour.
//!
//! A key is named by its place among the survey's keys, which is also its place among each group's labels.

use crate::{app::job::fit::FittedGroups, data::Key, maths::order::Order};
use std::cmp::Reverse;

/// More colours than this cannot be told apart.
const MOST_COLOURS: usize = 7;
/// A dose may have this many labels that are not amounts, such as "control".
const MOST_OTHER_LABELS: usize = 2;

/// The different labels that the groups have for a key.
pub fn labels<'a>(fitted: &FittedGroups<'a>, key: usize) -> Vec<&'a str> {
    let mut labels = Vec::new();
    for row in &fitted.rows {
        if let Some(label) = row.group.labels.get(key)
            && !labels.contains(&label.as_str())
        {
            labels.push(label.as_str());
        }
    }
    labels
}

/// The keys that are amounts, likeliest dose first: those named as doses, and then those with the most amounts.
pub fn doses(fitted: &FittedGroups) -> Vec<usize> {
    let keys = 0..fitted.keys.len();
    let mut doses: Vec<usize> = keys.filter(|&key| is_amount(fitted, key)).collect();
    doses.order_by_key(|&key| {
        let is_named = is_named_as_dose(&fitted.keys[key]);
        Reverse((is_named, count_amounts(fitted, key)))
    });
    doses
}

/// The first treatment, other than the `dose`, with few enough labels for each to have a colour.
pub fn for_colour(fitted: &FittedGroups, dose: Option<usize>) -> Option<usize> {
    (0..fitted.keys.len()).find(|&key| {
        Some(key) != dose
            && !fitted.keys[key].is_replicate()
            && (2..=MOST_COLOURS).contains(&labels(fitted, key).len())
    })
}

fn count_amounts(fitted: &FittedGroups, key: usize) -> usize {
    labels(fitted, key)
        .into_iter()
        .filter_map(Key::amount)
        .count()
}

fn is_amount(fitted: &FittedGroups, key: usize) -> bool {
    let amounts = count_amounts(fitted, key);
    amounts > 1
        && amounts + MOST_OTHER_LABELS >= labels(fitted, key).len()
        && !fitted.keys[key].is_replicate()
}

fn is_named_as_dose(key: &Key) -> bool {
    let name = key.name.to_ascii_lowercase();
    name.contains("dose") || name.contains("conc")
}
