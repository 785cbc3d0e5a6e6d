//! The characters of typeset text, and their plain equivalents.

/// The digits from 0 to 9.
pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// The minus sign, and the hyphens and dashes that stand in for it.
pub const MINUSES: [char; 5] = ['-', '−', '–', '—', '‐'];

/// Each letter spelt out, and its symbol.
pub const GREEK: [(&str, &str); 12] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("theta", "θ"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
];

/// The symbol of a Greek letter that is spelt out.
pub fn greek_symbol(name: &str) -> Option<&'static str> {
    let &(_, symbol) = GREEK.iter().find(|&&(spelt, _)| spelt == name)?;
    Some(symbol)
}

/// Space, and the invisible characters that come with text copied from a page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2061}' | '\u{2062}')
}

/// Latin, upright or italic, or Greek.
pub fn is_letter(c: char) -> bool {
    let is_greek = ('Α'..='ω').contains(&c) && c.is_alphabetic();
    upright(c).is_ascii_alphabetic() || is_greek
}

/// A mathematical italic letter, as copied from typeset text, made plain.
pub fn upright(c: char) -> char {
    let shifted =
        |italic_a: char, plain_a: u8| (plain_a + (c as u32 - italic_a as u32) as u8) as char;
    match c {
        '𝐴'..='𝑍' => shifted('𝐴', b'A'),
        '𝑎'..='𝑧' => shifted('𝑎', b'a'),
        _ => c,
    }
}

/// `text` with its `small_digits`, which are [`SUPERSCRIPTS`] or [`SUBSCRIPTS`], made plain.
pub fn plain_digits(text: &str, small_digits: &str) -> String {
    text.chars()
        .map(
            |c| match small_digits.chars().position(|digit| digit == c) {
                Some(value) => (b'0' + value as u8) as char,
                None => c,
            },
        )
        .collect()
}

/// The start of `text`, for as long as its characters are `wanted`.
pub fn leading(text: &str, wanted: fn(char) -> bool) -> &str {
    let end = text.find(|c| !wanted(c)).unwrap_or(text.len());
    &text[..end]
}
