//! Where names end in a system, whose variables are known from its left sides. So `bxy` is a product, and `decay` is not.
//!
//! These rules come before those of `word.rs`, which settle whatever is left.

use super::{
    characters::{GREEK, leading},
    function::NAMES,
};

/// A word with a variable in it is a product if it has no more other letters than this, as `abx` has.
/// With two variables at its end it may have one more, as `eabxy` has.
const MOST_OTHER_LETTERS: usize = 2;

/// The length of the name that `text` starts with, if the `variables` decide it.
/// Any of `suffixes` makes one name with the letter before it.
pub fn name_length(text: &str, variables: &[String], suffixes: &[&str]) -> Option<usize> {
    if let Some(length) = long_variable(text, variables) {
        return Some(length);
    }
    text.chars().next().filter(char::is_ascii_alphabetic)?;
    let is_variable = |letter: char| variables.iter().any(|name| name.chars().eq([letter]));
    if starts_with_known_word(text, is_variable) {
        return None;
    }

    // A word is one letter of either case, and a tail of small ones.
    let tail = leading(&text[1..], |c| c.is_ascii_lowercase());
    for suffix in suffixes {
        if let Some(after) = tail.strip_prefix(suffix)
            && after.chars().all(is_variable)
        {
            return (!after.is_empty()).then_some(1 + suffix.len());
        }
    }
    let word = &text[..1 + tail.len()];
    let starts_with_variable = word.starts_with(is_variable);
    let is_subscripted_capital =
        word.starts_with(char::is_uppercase) && !tail.contains(is_variable);
    if is_subscripted_capital {
        // `Nc` is a name, as it is for one population.
        return (starts_with_variable && matches!(tail, "" | "r")).then_some(1);
    }
    let others = word.chars().filter(|&letter| !is_variable(letter)).count();
    let variables_at_end = word.len() - word.trim_end_matches(is_variable).len();
    let allowed = MOST_OTHER_LETTERS + usize::from(variables_at_end > 1);
    (others < word.len() && others <= allowed).then_some(1)
}

/// The longest variable of several letters, such as `prey`, that `text` starts with and that is no part of a longer name.
fn long_variable(text: &str, variables: &[String]) -> Option<usize> {
    let is_whole = |name: &&String| {
        let Some(after) = text.strip_prefix(name.as_str()) else {
            return false;
        };
        let goes_on = after.starts_with(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit());
        let is_before_variable = variables
            .iter()
            .any(|next| after.starts_with(next.as_str()));
        name.chars().count() > 1 && (!goes_on || is_before_variable)
    };
    variables.iter().filter(is_whole).map(String::len).max()
}

/// A Greek letter, or a function before its bracket. With variables L and N, `LN` is no logarithm.
fn starts_with_known_word(text: &str, is_variable: impl Fn(char) -> bool) -> bool {
    let is_function = |name: &str| {
        let Some((written, after)) = text.split_at_checked(name.len()) else {
            return false;
        };
        written.eq_ignore_ascii_case(name)
            && !written.chars().all(&is_variable)
            && after.trim_start().starts_with(['(', '[', '{', '\\'])
    };
    NAMES.iter().any(|(name, _)| is_function(name))
        || GREEK.iter().any(|(name, _)| text.starts_with(name))
}
