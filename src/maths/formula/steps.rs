//! The notation of a map: a left side such as `N(t+1) =`, `x_{n+1} =` or `ΔN =`, and the indices on its right.
//!
//! The indices are blanked out, which leaves an ordinary formula with every character in its place.

use super::{
    characters::{GREEK, MINUSES, is_blank, leading, upright},
    clock::Gives,
    error::{Fault, SyntaxError},
    function::{CALLS, NAMES},
    head::{Head, is_name, plain_left_side, split_at_equals},
};

const DELTAS: [&str; 4] = ["Δ", "∆", "Delta", "delta"];
/// The indices that are looked for on the right, where the left side has none. The first is the default.
const USUAL_INDICES: [char; 3] = ['t', 'n', 'k'];
const SMALL_CHARACTERS: [(char, char); 9] = [
    ('ₜ', 't'),
    ('ₙ', 'n'),
    ('ₖ', 'k'),
    ('ᵢ', 'i'),
    ('ⱼ', 'j'),
    ('₊', '+'),
    ('₋', '-'),
    ('₁', '1'),
    ('₂', '2'),
];
const BRACKETS: [(&str, &str); 6] = [
    ("_{", "}"),
    ("_(", ")"),
    ("_[", "]"),
    ("(", ")"),
    ("[", "]"),
    ("\\left(", "\\right)"),
];

pub struct MapHead {
    pub variable: String,
    pub index: char,
    pub gives: Gives,
    /// The byte at which the body starts.
    pub body_start: usize,
    /// The present generation is the index plus this: 0, or −1 after a left side such as `N(t) =`.
    present: i32,
}

/// One use of the variable with an index.
struct Indexed {
    /// Where the variable starts, and where the index starts and ends, in bytes.
    start: usize,
    index_start: usize,
    end: usize,
    offset: i32,
}

impl MapHead {
    /// `None` unless `text` has the left side of a map.
    pub fn read(text: &str) -> Option<Self> {
        let (left, body) = split_at_equals(text)?;
        let left = plain_left_side(left).replace(MINUSES, "-");
        let head = |variable: &str, index, gives, present| {
            is_name(variable).then(|| Self {
                variable: variable.into(),
                index,
                gives,
                body_start: text.len() - body.len(),
                present,
            })
        };
        let with_used_index = |variable: &str, gives, present| {
            let mut heads = USUAL_INDICES
                .iter()
                .filter_map(|&index| head(variable, index, gives, present));
            heads.find(|head| head.uses(text).iter().any(|used| used.offset == present))
        };

        if let Some(changing) = DELTAS.iter().find_map(|delta| left.strip_prefix(delta)) {
            let variable = leading(changing, |c| c.is_alphanumeric() && !is_small(c));
            // As in ΔNt.
            let variable = match variable.strip_suffix('t') {
                Some(letter) if letter.len() == 1 => letter,
                _ => variable,
            };
            let after = bare(&changing[variable.len()..]);
            let is_per_step = DELTAS.iter().any(|delta| after == format!("/{delta}t"));
            if after.len() > 1 && !is_per_step {
                return None;
            }
            return with_used_index(variable, Gives::Change, 0)
                .or_else(|| head(variable, USUAL_INDICES[0], Gives::Change, 0));
        }

        let Some((next, rest)) = bare(&left)
            .split_once("+1")
            .map(|(next, rest)| (next.to_string(), rest.to_string()))
        else {
            let variable = leading(&left, |c| c.is_alphanumeric() && !is_small(c));
            let has_one_index = bare(&left[variable.len()..]).len() <= 1;
            return with_used_index(variable, Gives::Next, -1).filter(|_| has_one_index);
        };
        let index = next.chars().last().filter(char::is_ascii_alphabetic)?;
        let variable = &next[..next.len() - 1];
        let is_present = |term: &str| term == next || term == variable;
        let gives = match rest.split_at_checked(1) {
            None if rest.is_empty() => Gives::Next,
            Some(("-", term)) if is_present(term) => Gives::Change,
            Some(("/", term)) if is_present(term) => Gives::Ratio,
            _ => return None,
        };
        head(variable, index, gives, 0)
    }

    /// `text` with a space for each byte of each index. A generation other than the present is refused.
    pub fn without_indices(&self, text: &str) -> Result<String, SyntaxError> {
        let mut blanked = text.to_string();
        for used in self.uses(text) {
            if used.offset != self.present {
                return Err(Fault::OtherGeneration.at(used.start..used.end));
            }
            let spaces = " ".repeat(used.end - used.index_start);
            blanked.replace_range(used.index_start..used.end, &spaces);
        }
        Ok(blanked)
    }

    fn uses(&self, text: &str) -> Vec<Indexed> {
        let mut uses = Vec::new();
        let mut start = self.body_start;
        while let Some(first) = text[start..].chars().next() {
            let rest = &text[start..];
            // The n of sin(t) is no variable.
            if let Some(word) = known_word(rest).filter(|word| word.len() > self.variable.len()) {
                start += word.len();
                continue;
            }
            let Some(used) = self.use_at(text, start) else {
                start += first.len_utf8();
                continue;
            };
            start = used.end;
            uses.push(used);
        }
        uses
    }

    fn use_at(&self, text: &str, start: usize) -> Option<Indexed> {
        let mut characters = text[start..].chars();
        let is_next = |letter: char| characters.next().map(upright) == Some(letter);
        if !self.variable.chars().all(is_next) {
            return None;
        }
        let after = characters.as_str();
        let (written, length) = index_text(after)?;
        let shift = bare(written)
            .strip_prefix(self.index)?
            .replace(MINUSES, "-");
        let offset = match shift.as_str() {
            "" => 0,
            _ if shift.starts_with(['+', '-']) => shift.parse().ok()?,
            _ => return None,
        };
        let index_start = text.len() - after.len();
        Some(Indexed {
            start,
            index_start,
            end: index_start + length,
            offset,
        })
    }
}

impl From<&MapHead> for Head {
    fn from(map: &MapHead) -> Self {
        Self {
            variable: Some(map.variable.clone()),
            time: Some(map.index),
            is_map: true,
            body_start: map.body_start,
            ..Self::default()
        }
    }
}

/// What may be an index at the front of `text`, and the bytes that it takes with its brackets.
fn index_text(text: &str) -> Option<(&str, usize)> {
    for (opening, closing) in BRACKETS {
        if let Some(inner) = text.strip_prefix(opening) {
            let (index, _) = inner.split_once(closing)?;
            return Some((index, opening.len() + index.len() + closing.len()));
        }
    }
    let small = leading(text, is_small);
    if !small.is_empty() {
        return Some((small, small.len()));
    }
    // One letter, as in `x_n` and `xn`, unless it only begins a longer name such as `N_tot`.
    let unmarked = text.strip_prefix('_').unwrap_or(text);
    let (letter, after) = unmarked.split_at(unmarked.chars().next()?.len_utf8());
    let goes_on = after.starts_with(|c: char| c.is_ascii_lowercase())
        && known_word(after).is_none()
        && !after.starts_with("e^");
    (!goes_on).then_some((letter, text.len() - after.len()))
}

/// The function or spelt-out Greek letter that `text` starts with.
fn known_word(text: &str) -> Option<&'static str> {
    let functions = NAMES.iter().map(|&(name, _)| name);
    let calls = CALLS.iter().map(|&(name, _)| name);
    let letters = GREEK.iter().map(|&(name, _)| name);
    let mut words = functions.chain(calls).chain(letters);
    words.find(|word| text.starts_with(word))
}

fn is_small(c: char) -> bool {
    SMALL_CHARACTERS.iter().any(|&(small, _)| small == c)
}

/// With plain characters, and no brackets, underscores or spaces: `Nt+1`.
fn bare(text: &str) -> String {
    let plain = |c: char| match SMALL_CHARACTERS.iter().find(|&&(small, _)| small == c) {
        Some(&(_, plain)) => plain,
        None => upright(c),
    };
    text.chars()
        .filter(|&c| !is_blank(c) && !"()[]_".contains(c))
        .map(plain)
        .collect()
}
