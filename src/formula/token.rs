//! Splits a formula into tokens, taking in the spellings of MATLAB, Python and typeset text.

use super::{
    Fault, SyntaxError,
    function::{Function, NAMES},
};
use crate::number;
use std::ops::Range;
use winnow::{
    Parser,
    ascii::{digit0, digit1},
    combinator::{alt, opt, preceded},
    error::EmptyError,
    token::{one_of, take_while},
};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const MINUSES: [char; 5] = ['-', '−', '–', '—', '‐'];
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

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(String),
    Function(Function),
    /// The sign √, which needs no brackets.
    Root,
    Superscript(f64),
    Plus,
    Minus,
    Times,
    Over,
    Raise,
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
}

pub type Spanned = (Token, Range<usize>);
type Scan<T> = Result<T, EmptyError>;

/// The tokens of `text[from..]`, with their places in bytes.
pub fn split(text: &str, from: usize) -> Result<Vec<Spanned>, SyntaxError> {
    let text = text.trim_end_matches(|c: char| c == ';' || is_blank(c));
    let mut rest = text.get(from..).unwrap_or_default();
    let mut tokens = Vec::new();
    loop {
        rest = rest.trim_start_matches(is_blank);
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        let start = text.len() - rest.len();
        let token = next(first, &mut rest, text[..start].ends_with(|c: char| c.is_ascii_alphabetic()));
        let span = start..(text.len() - rest.len()).max(start + first.len_utf8());
        tokens.push((token.map_err(|fault| fault.at(span.clone()))?, span));
    }
}

/// Space, and the invisible characters that come with text copied from a page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2061}' | '\u{2062}')
}

fn next(first: char, rest: &mut &str, inside_word: bool) -> Result<Token, Fault> {
    if let Ok(Some(token)) = opt(alt((operator, bracket, superscript))).parse_next(rest) {
        return Ok(token);
    }
    if let Ok(Some(digits)) = opt(numeral).parse_next(rest) {
        return match number::parse(&digits.replace(MINUSES, "-")) {
            Some(value) if value.is_finite() => Ok(Token::Number(value)),
            Some(_) => Err(Fault::HugeNumber(digits.into())),
            None => Err(Fault::BadNumber(digits.into())),
        };
    }
    match first {
        ',' => Err(Fault::Comma),
        '|' => Err(Fault::Bars),
        '=' => Err(Fault::SecondEquals),
        _ if is_letter(first) => word(first, rest, inside_word),
        _ => Err(Fault::Stray(first)),
    }
}

fn is_letter(c: char) -> bool {
    upright(c).is_ascii_alphabetic() || ('Α'..='ω').contains(&c) && c.is_alphabetic()
}

/// A mathematical italic letter, as copied from typeset text, made plain.
pub fn upright(c: char) -> char {
    match c as u32 {
        code @ 0x1d434..=0x1d44d => (b'A' + (code - 0x1d434) as u8) as char,
        code @ 0x1d44e..=0x1d467 => (b'a' + (code - 0x1d44e) as u8) as char,
        _ => c,
    }
}

fn operator(rest: &mut &str) -> Scan<Token> {
    alt((
        alt(("**", ".^", "^")).value(Token::Raise),
        alt((".*".void(), one_of(['*', '×', '·', '⋅', '∙', '∗']).void())).value(Token::Times),
        alt(("./".void(), one_of(['/', '÷', '∕', '⁄']).void())).value(Token::Over),
        '+'.value(Token::Plus),
        one_of(MINUSES).value(Token::Minus),
        '√'.value(Token::Root),
    ))
    .parse_next(rest)
}

fn bracket(rest: &mut &str) -> Scan<Token> {
    let open = alt(('('.value(')'), '['.value(']'), '{'.value('}'))).map(Token::Open);
    alt((open, one_of([')', ']', '}']).map(Token::Close))).parse_next(rest)
}

fn small_digits(digits: &str, set: &str) -> String {
    let plain = |c: char| set.chars().position(|digit| digit == c).map_or(c, |value| (b'0' + value as u8) as char);
    digits.chars().map(plain).collect()
}

fn superscript(rest: &mut &str) -> Scan<Token> {
    (opt('⁻').map(|minus| if minus.is_some() { -1.0 } else { 1.0 }), take_while(1..=9, |c| SUPERSCRIPTS.contains(c)))
        .verify_map(|(sign, digits)| number::parse(&small_digits(digits, SUPERSCRIPTS)).map(|power| sign * power))
        .map(Token::Superscript)
        .parse_next(rest)
}

/// Takes a trailing fraction too, so that `2e1.5` and `1.2.3` are refused whole and not read as products.
fn numeral<'a>(rest: &mut &'a str) -> Scan<&'a str> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(('+', MINUSES))), digit1);
    (mantissa, opt(exponent), opt(('.', digit1))).take().parse_next(rest)
}

fn subscript<'a>(rest: &mut &'a str) -> Scan<&'a str> {
    let after_underscore = preceded('_', alt((digit1, take_while(1.., |c: char| c.is_ascii_alphabetic()))));
    alt((after_underscore, digit1, take_while(1.., |c| SUBSCRIPTS.contains(c)))).parse_next(rest)
}

/// A function, a spelt-out name or one letter: `rC` is r times C.
fn word(first: char, rest: &mut &str, inside_word: bool) -> Result<Token, Fault> {
    let starts_with = |name: &str| rest.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
    if let Some((name, function)) = NAMES.iter().find(|entry| starts_with(entry.0)) {
        *rest = &rest[name.len()..];
        return Ok(Token::Function(*function));
    }
    let spelt = GREEK.iter().map(|entry| entry.0).chain(["pi"]).find(|name| rest.starts_with(name));
    let letters = &rest[..rest.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(rest.len())];
    let is_call = !inside_word && spelt.is_none() && letters.len() > 2 && rest[letters.len()..].starts_with('(');
    if is_call && !matches!(&letters[1..], "exp" | "ln" | "log" | "sqrt" | "abs" | "tanh") {
        *rest = &rest[letters.len()..];
        return Err(Fault::UnknownFunction(letters.into()));
    }
    let mut name = spelt.map_or_else(|| upright(first).to_string(), String::from);
    *rest = &rest[spelt.map_or(first.len_utf8(), str::len)..];
    // `A1` is a name, but `C2` is more likely a slip for C^2, and is left for the grammar to refuse.
    let is_reserved = ["C", "c", "N", "e", "pi", "π"].contains(&name.as_str());
    if !(is_reserved && rest.starts_with(|c: char| c.is_ascii_digit()))
        && let Ok(Some(index)) = opt(subscript).parse_next(rest)
    {
        let joint = if is_reserved || !index.starts_with(char::is_numeric) { "_" } else { "" };
        name = format!("{name}{joint}{}", small_digits(index, SUBSCRIPTS));
    }
    Ok(Token::Name(name))
}
