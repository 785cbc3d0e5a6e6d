//! Splits a formula into tokens, taking in the spellings of MATLAB, Python, R, spreadsheets, LaTeX and typeset text.

use super::{
    Fault, SyntaxError,
    function::{Function, NAMES},
    word::{self, Call},
};
use crate::maths::number;
use std::ops::Range;
use winnow::{
    Parser,
    ascii::{digit0, digit1},
    combinator::{alt, opt},
    error::EmptyError,
    token::{one_of, take_while},
};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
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
    Call(Call),
    /// A function of LaTeX, which needs no brackets.
    Command(Function),
    Fraction,
    Comma,
    Above,
    Below,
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

/// LaTeX that changes only how a formula looks, and the dollars that also fix a spreadsheet's cell.
const UNSEEN: [&str; 22] = [
    "\\left", "\\right", "\\biggl", "\\biggr", "\\bigg", "\\bigl", "\\bigr", "\\big", "\\Bigl",
    "\\Bigr", "\\Big", "\\qquad", "\\quad", "\\,", "\\;", "\\!", "\\ ", "\\(", "\\)", "\\[", "\\]",
    "$",
];

/// How letters are read.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    /// Empty while it is not known.
    pub variable: &'a str,
    /// Without this, every letter is a factor of its own.
    pub joins_names: bool,
    /// The formula is a spreadsheet's, so `C2` is a name.
    pub is_cell: bool,
}

/// The tokens of `text[from..]`, with their places in bytes.
pub fn split(text: &str, from: usize, spelling: Spelling) -> Result<Vec<Spanned>, SyntaxError> {
    let text = text
        .split_once('#')
        .filter(|(code, _)| code.len() > from)
        .map_or(text, |(code, _)| code);
    // A sentence's own punctuation comes along with an equation that is copied from it.
    let text = text.trim_end_matches(|c: char| ";,$".contains(c) || is_blank(c));
    let text = text
        .strip_suffix("\\]")
        .unwrap_or(text)
        .trim_end_matches(|c: char| ",.".contains(c) || is_blank(c));
    let mut rest = text.get(from..).unwrap_or_default();
    let mut tokens: Vec<Spanned> = Vec::new();
    loop {
        rest = rest.trim_start_matches(is_blank);
        if let Some(after) = UNSEEN.iter().find_map(|unseen| rest.strip_prefix(unseen)) {
            // The row of a cell such as `B$1` is still part of its name.
            let row = after
                .find(|c: char| !c.is_ascii_digit())
                .unwrap_or(after.len());
            let end = text.len() - rest.len();
            rest = match tokens
                .last_mut()
                .filter(|last| spelling.is_cell && last.1.end == end)
            {
                Some((Token::Name(name), _)) => {
                    name.push_str(&after[..row]);
                    &after[row..]
                }
                _ => after,
            };
            continue;
        }
        let Some(first) = rest.chars().next() else {
            return Ok(tokens);
        };
        let start = text.len() - rest.len();
        let token = next(
            first,
            &mut rest,
            !text[..start].ends_with(|c: char| c.is_ascii_alphabetic()),
            spelling,
        );
        let span = start..(text.len() - rest.len()).max(start + first.len_utf8());
        tokens.push((token.map_err(|fault| fault.at(span.clone()))?, span));
    }
}

/// Space, and the invisible characters that come with text copied from a page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2061}' | '\u{2062}')
}

fn next(
    first: char,
    rest: &mut &str,
    is_whole_word: bool,
    spelling: Spelling,
) -> Result<Token, Fault> {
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
        '\\' => command(rest, spelling),
        '|' => Err(Fault::Bars),
        '%' => Err(Fault::Percentage),
        '=' => Err(Fault::SecondEquals),
        _ if is_letter(first) => word::word(first, rest, is_whole_word, spelling),
        _ => Err(Fault::Stray(first)),
    }
}

/// A command of LaTeX, from its backslash.
fn command(rest: &mut &str, spelling: Spelling) -> Result<Token, Fault> {
    let named = &rest[1..];
    let name = &named[..named
        .find(|c: char| !c.is_ascii_alphabetic())
        .unwrap_or(named.len())];
    *rest = &named[name.len()..];
    let function = NAMES
        .iter()
        .find(|entry| entry.0 == name)
        .map(|entry| Token::Command(entry.1));
    Ok(match name {
        "" => return bracket(rest).map_err(|_| Fault::Stray('\\')),
        "frac" | "dfrac" | "tfrac" => Token::Fraction,
        "cdot" | "times" => Token::Times,
        "div" => Token::Over,
        "min" => Token::Call(Call::Min),
        "max" => Token::Call(Call::Max),
        "mathrm" | "text" | "operatorname" => {
            let (inner, after) = rest
                .strip_prefix('{')
                .and_then(|inner| inner.split_once('}'))
                .ok_or(Fault::Unclosed('}'))?;
            *rest = after;
            let function = NAMES
                .iter()
                .find(|entry| entry.0 == inner)
                .map(|entry| Token::Command(entry.1));
            function.unwrap_or(Token::Name(inner.trim().into()))
        }
        _ if name == "pi" || GREEK.iter().any(|entry| entry.0 == name) => {
            *rest = named;
            return word::word(
                'a',
                rest,
                true,
                Spelling {
                    joins_names: false,
                    ..spelling
                },
            );
        }
        _ => function.ok_or_else(|| Fault::UnknownFunction(format!("\\{name}")))?,
    })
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
        one_of([',', ';']).value(Token::Comma),
        alt((">=", ">", "≥")).value(Token::Above),
        alt(("<=", "<", "≤")).value(Token::Below),
    ))
    .parse_next(rest)
}

fn bracket(rest: &mut &str) -> Scan<Token> {
    let open = alt(('('.value(')'), '['.value(']'), '{'.value('}'))).map(Token::Open);
    alt((open, one_of([')', ']', '}']).map(Token::Close))).parse_next(rest)
}

pub fn small_digits(digits: &str, set: &str) -> String {
    let plain = |c: char| {
        set.chars()
            .position(|digit| digit == c)
            .map_or(c, |value| (b'0' + value as u8) as char)
    };
    digits.chars().map(plain).collect()
}

fn superscript(rest: &mut &str) -> Scan<Token> {
    (
        opt('⁻').map(|minus| if minus.is_some() { -1.0 } else { 1.0 }),
        take_while(1..=9, |c| SUPERSCRIPTS.contains(c)),
    )
        .verify_map(|(sign, digits)| {
            number::parse(&small_digits(digits, SUPERSCRIPTS)).map(|power| sign * power)
        })
        .map(Token::Superscript)
        .parse_next(rest)
}

/// Takes a trailing fraction too, so that `2e1.5` and `1.2.3` are refused whole and not read as products.
fn numeral<'a>(rest: &mut &'a str) -> Scan<&'a str> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(('+', MINUSES))), digit1);
    (mantissa, opt(exponent), opt(('.', digit1)))
        .take()
        .parse_next(rest)
}
