//! An order for byte strings in which each has much in common with those just before it.
//!
//! A string is taken as the set of its *snippets*, which are runs of a few bytes. The next is always the one that
//! shares most with those that were placed lately, where a rare snippet counts for more than a common one.

use std::collections::HashMap;

const SNIPPET: usize = 5;
/// A snippet that more strings than this have is always within reach, and so says nothing.
const TOO_COMMON: usize = 60;
/// What is shared with a string counts for half once so many bytes have come after it, and a little less at each string.
const HALF_LIFE: f64 = 4000.0;
const FADING: f64 = 0.97;
const FORGOTTEN: f64 = 0.3;
/// A long string shares more by chance, so a score is divided by (snippets + SHORT)^LENGTH_POWER.
const SHORT: f64 = 20.0;
const LENGTH_POWER: f64 = 0.8;

/// The places of the `strings`, in their new order.
pub fn order(strings: &[&[u8]]) -> Vec<usize> {
    let snippets: Vec<Vec<&[u8]>> = strings.iter().map(|string| snippets_of(string)).collect();
    let mut owners: HashMap<&[u8], Vec<usize>> = HashMap::new();
    for (place, own) in snippets.iter().enumerate() {
        for snippet in own {
            owners.entry(snippet).or_default().push(place);
        }
    }
    owners.retain(|_, owners| owners.len() <= TOO_COMMON);
    let handicap = |own: &Vec<&[u8]>| (own.len() as f64 + SHORT).powf(LENGTH_POWER);
    let handicaps: Vec<f64> = snippets.iter().map(handicap).collect();

    // A string that has been placed has no score.
    let mut scores = vec![Some(0.0); strings.len()];
    let mut order = Vec::new();
    while let Some(next) = best(&scores, &handicaps) {
        order.push(next);
        scores[next] = None;
        let kept = FADING * 0.5_f64.powf(strings[next].len() as f64 / HALF_LIFE);
        for score in scores.iter_mut().flatten() {
            *score = if *score * kept < FORGOTTEN {
                0.0
            } else {
                *score * kept
            };
        }
        for sharers in snippets[next]
            .iter()
            .filter_map(|snippet| owners.get(snippet))
        {
            for &sharer in sharers {
                if let Some(score) = &mut scores[sharer] {
                    *score += (sharers.len() as f64).sqrt().recip();
                }
            }
        }
    }
    order
}

fn snippets_of(string: &[u8]) -> Vec<&[u8]> {
    let mut snippets: Vec<&[u8]> = string.windows(SNIPPET).collect();
    snippets.sort_unstable();
    snippets.dedup();
    snippets
}

/// The first wins a tie.
fn best(scores: &[Option<f64>], handicaps: &[f64]) -> Option<usize> {
    let merit = |place: usize| Some((place, scores[place]? / handicaps[place]));
    let candidates = (0..scores.len()).rev().filter_map(merit);
    let (place, _) = candidates.max_by(|(_, one), (_, other)| one.total_cmp(other))?;
    Some(place)
}

#[test]
fn near_copies_come_together_and_none_is_lost() {
    let strings = [
        "a hare eats grass all day",
        "0123456789",
        "",
        "a hare eats grass at night",
        "01234567890123",
    ];
    assert_eq!(order(&strings.map(str::as_bytes)), [0, 3, 1, 4, 2]);
}
