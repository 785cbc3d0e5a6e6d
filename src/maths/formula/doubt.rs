//! Spellings that have one meaning here, and are often typed with another in mind.

/// A sentence for each in `text`. The page needs none, since it typesets what it read.
pub fn doubts(text: &str) -> Vec<String> {
    let mut doubts = Vec::new();
    // `N/2K` is read as (N/2)K, and `e^2N` as (e²)N.
    for (operator, operand) in [("/", "the divisor"), ("e^", "the power")] {
        for (at, _) in text.match_indices(operator) {
            if let Some((number, letter)) = number_then_letter(&text[at + operator.len()..]) {
                doubts.push(format!(
                    "in “{operator}{number}{letter}”, {operand} is {number} alone; \
                     write {operator}({number}{letter}…) if more belongs to it"
                ));
            }
        }
    }
    if text.contains("x10^") {
        doubts.push("“x10” is a name; write 2e9 or 2*10^9 for a power of ten".into());
    }
    doubts
}

/// The number that `text` starts with, and the letter straight after it. The e of `2e9` is no such letter.
fn number_then_letter(text: &str) -> Option<(&str, char)> {
    let unsigned = text.trim_start_matches('-');
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let letter = after.chars().next().filter(|c| c.is_alphabetic())?;
    let has_digits = after != unsigned;
    let is_exponent = matches!(letter, 'e' | 'E')
        && after[1..].starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c));
    if !has_digits || is_exponent {
        return None;
    }
    let number = &text[..text.len() - after.len()];
    Some((number, letter))
}

#[test]
fn a_letter_after_a_divisor_or_a_power_is_doubted() {
    for (text, count) in [
        ("N(1-N/2K)", 1),
        ("2N e^-0.01N", 1),
        ("2x10^9", 1),
        ("N/2e9", 0),
        ("N/(2K)", 0),
        ("N/K", 0),
        ("dN/dt = e^-N", 0),
    ] {
        assert_eq!(doubts(text).len(), count, "{text}");
    }
}
