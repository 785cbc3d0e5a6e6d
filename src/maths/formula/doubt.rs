//! Spellings that have one meaning here, and are often typed with another in mind.

/// A sentence for each in `text`. The page needs none, since it typesets what it read.
pub fn doubts(text: &str) -> Vec<String> {
    let mut found = Vec::new();
    for (mark, place) in [("/", "the divisor"), ("e^", "the power")] {
        for (at, _) in text.match_indices(mark) {
            let rest = &text[at + mark.len()..];
            let digits = rest.trim_start_matches('-');
            let after = digits.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            let is_exponent = after.starts_with(['e', 'E'])
                && after[1..].starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c));
            if let Some(letter) = after
                .chars()
                .next()
                .filter(|c| c.is_alphabetic() && after != digits && !is_exponent)
            {
                let number = &rest[..rest.len() - after.len()];
                found.push(format!("in “{mark}{number}{letter}”, {place} is {number} alone; write {mark}({number}{letter}…) if more belongs to it"));
            }
        }
    }
    found.extend(
        text.contains("x10^")
            .then(|| "“x10” is a name; write 2e9 or 2*10^9 for a power of ten".into()),
    );
    found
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
