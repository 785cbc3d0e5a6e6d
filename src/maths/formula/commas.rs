//! Commas that could belong to a number. `min(N, 1,500)` may have two values or three, and only its author knows.
//!
//! A comma between two digits is doubted only if the call still has enough values without it, so `max(0,1-C)` is not.

use super::{
    error::{Fault, SyntaxError},
    function::Call,
    token::{Spanned, Token},
};
use std::ops::Range;

const DIGITS_IN_GROUP: usize = 3;

/// Refuses the first list of values that has such a comma, and offers each way to read it.
pub fn check(text: &str, tokens: &[Spanned]) -> Result<(), SyntaxError> {
    for (index, spanned) in tokens.iter().enumerate() {
        if let Token::Call(call) = spanned.token {
            List::after(text, call, &tokens[index + 1..]).check()?;
        }
    }
    Ok(())
}

/// The values of one call.
struct List<'a> {
    text: &'a str,
    call: Call,
    commas: Vec<Comma>,
    /// The values that have no letter in them.
    plain_numbers: usize,
}

struct Comma {
    /// In bytes.
    place: usize,
    /// From the digits before it to those after it, if it stands between digits that could be one number.
    number: Option<Range<usize>>,
}

impl<'a> List<'a> {
    /// `tokens` start with the list's opening bracket.
    fn after(text: &'a str, call: Call, tokens: &[Spanned]) -> Self {
        let mut list = Self {
            text,
            call,
            commas: Vec::new(),
            plain_numbers: 0,
        };
        let mut depth = 0;
        let mut has_letter = false;
        for (index, spanned) in tokens.iter().enumerate() {
            match spanned.token {
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth -= 1,
                Token::Name(_) => has_letter = true,
                _ => {}
            }
            let is_comma = spanned.token == Token::Comma && depth == 1;
            if is_comma || depth <= 0 {
                list.plain_numbers += usize::from(!has_letter);
                has_letter = false;
            }
            if depth <= 0 {
                break;
            }
            if is_comma {
                list.commas.push(Comma {
                    place: spanned.span.start,
                    number: number_around(text, tokens, index),
                });
            }
        }
        list
    }

    fn check(&self) -> Result<(), SyntaxError> {
        let values = self.commas.len() + 1;
        let mut doubted = self.doubted();
        // The call needs some of its commas. The first are kept, since a list more often ends in a long number.
        let spare = values.saturating_sub(fewest_values(self.call));
        doubted.drain(..doubted.len().saturating_sub(spare));
        let Some(number) = doubted.first().and_then(|comma| comma.number.clone()) else {
            return Ok(());
        };

        let as_one_number = |comma: &Comma| {
            if self.groups_thousands(comma) {
                ""
            } else {
                "."
            }
        };
        let mut readings = vec![self.rewritten(&doubted, as_one_number)];
        if values <= most_values(self.call) {
            let all_tight: Vec<&Comma> = self.tight().collect();
            readings.push(self.rewritten(&all_tight, |_| ", "));
        }
        let fault = Fault::CommaInNumber {
            number: self.text[number.clone()].into(),
            readings,
        };
        Err(fault.at(number))
    }

    /// The commas that stand between digits.
    fn tight(&self) -> impl Iterator<Item = &Comma> {
        self.commas.iter().filter(|comma| comma.number.is_some())
    }

    /// Those that look like marks of thousands or, failing that, like decimal commas.
    fn doubted(&self) -> Vec<&Comma> {
        let in_thousands: Vec<&Comma> = self
            .tight()
            .filter(|comma| self.groups_thousands(comma))
            .collect();
        if !in_thousands.is_empty() || !self.may_have_decimal_comma() {
            return in_thousands;
        }
        let is_decimal = |comma: &&Comma| !self.digits_after(comma).contains('.');
        self.tight().filter(is_decimal).collect()
    }

    /// It has if its other commas are spelt otherwise, or if as a list it makes little sense.
    fn may_have_decimal_comma(&self) -> bool {
        let is_spaced = |comma: &Comma| {
            let from_comma = &self.text[comma.place..];
            from_comma.starts_with(';') || from_comma.starts_with(", ")
        };
        match self.call {
            Call::Min | Call::Max => self.plain_numbers > 1 || self.commas.iter().any(is_spaced),
            // NumPy's second value is that at zero.
            Call::Step => self
                .tight()
                .any(|comma| !matches!(self.digits_after(comma), "0" | "1")),
            Call::Power | Call::If => true,
        }
    }

    fn digits_after(&self, comma: &Comma) -> &str {
        let end = comma
            .number
            .as_ref()
            .map_or(comma.place + 1, |number| number.end);
        &self.text[comma.place + 1..end]
    }

    /// As in 1,500 and in either comma of 1,000,000, but not in 0,500 or 1000,500.
    fn groups_thousands(&self, comma: &Comma) -> bool {
        let Some(number) = &comma.number else {
            return false;
        };
        let before = &self.text[number.start..comma.place];
        let after = self.digits_after(comma);
        let whole_digits = after.chars().take_while(char::is_ascii_digit).count();
        before.len() <= DIGITS_IN_GROUP && before != "0" && whole_digits == DIGITS_IN_GROUP
    }

    /// The whole formula, with something else in the place of each of `commas`.
    fn rewritten(&self, commas: &[&Comma], replacement: impl Fn(&Comma) -> &'static str) -> String {
        let mut text = self.text.to_string();
        // From the end, so that a change of length does not move the places still to come.
        for comma in commas.iter().rev() {
            text.replace_range(comma.place..=comma.place, replacement(comma));
        }
        text
    }
}

/// The place of `1,500`, if the comma at `index` has a whole number just before it and a number just after.
fn number_around(text: &str, tokens: &[Spanned], index: usize) -> Option<Range<usize>> {
    let comma = &tokens[index].span;
    let before = &tokens[index - 1].span;
    let after = &tokens.get(index + 1)?.span;
    let is_tight = before.end == comma.start && comma.end == after.start;
    let is_between_digits = text[before.clone()]
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        && text[after.clone()].starts_with(|c: char| c.is_ascii_digit());
    let is_in_number = is_tight && is_between_digits && &text[comma.clone()] == ",";
    is_in_number.then_some(before.start..after.end)
}

fn fewest_values(call: Call) -> usize {
    match call {
        Call::Step => 1,
        Call::Min | Call::Max | Call::Power => 2,
        Call::If => 3,
    }
}

fn most_values(call: Call) -> usize {
    match call {
        Call::Step | Call::Power => 2,
        Call::If => 3,
        Call::Min | Call::Max => usize::MAX,
    }
}
