//! Splits a formula into tokens, taking in the spellings of MATLAB, Python, R, spreadsheets, LaTeX and typeset text.
//!
//! A function that is given `rest` takes its token off the front of that text.

use super::{
    characters::{MINUSES, SUPERSCRIPTS, greek_symbol, is_blank, is_letter, leading, plain_digits},
    error::{Fault, SyntaxError},
    function::{Call, Function},
    token::{Spanned, Spelling, Token},
    word,
};
use crate::maths::number;
use winnow::{
    Parser,
    ascii::{digit0, digit1},
    combinator::{alt, opt},
    error::EmptyError,
    token::{one_of, take_while},
};

type Scan<T> = Result<T, EmptyError>;

const MOST_SUPERSCRIPT_DIGITS: usize = 9;

/// LaTeX that changes only how a formula looks, and the dollars that also fix a spreadsheet's cell.
const IGNORED: [&str; 22] = [
    "\\left", "\\right", "\\biggl", "\\biggr", "\\bigg", "\\bigl", "\\bigr", "\\big", "\\Bigl",
    "\\Bigr", "\\Big", "\\qquad", "\\quad", "\\,", "\\;", "\\!", "\\ ", "\\(", "\\)", "\\[", "\\]",
    "$",
];

/// The tokens of `text[from..]`.
pub fn split(text: &str, from: usize, spelling: Spelling) -> Result<Vec<Spanned>, SyntaxError> {
    let text = without_punctuation(without_comment(text, from));
    let mut rest = text.get(from..).unwrap_or_default();
    let mut tokens: Vec<Spanned> = Vec::new();
    loop {
        rest = rest.trim_start_matches(is_blank);
        let start = text.len() - rest.len();

        if let Some(after) = IGNORED.iter().find_map(|mark| rest.strip_prefix(mark)) {
            rest = after;
            // The row of a cell such as `B$1` is still part of its name.
            if spelling.is_cell
                && let Some(last) = tokens.last_mut()
                && last.span.end == start
                && let Token::Name(name) = &mut last.token
            {
                let row = leading(rest, |c| c.is_ascii_digit());
                name.push_str(row);
                rest = &rest[row.len()..];
            }
            continue;
        }

        let Some(first) = rest.chars().next() else {
            return Ok(tokens);
        };
        let starts_word = !text[..start].ends_with(|c: char| c.is_ascii_alphabetic());
        let outcome = next_token(first, &mut rest, starts_word, spelling);
        // A fault may take nothing from the text, and still needs a character to point at.
        let end = (text.len() - rest.len()).max(start + first.len_utf8());
        let span = start..end;
        match outcome {
            Ok(token) => tokens.push(Spanned { token, span }),
            Err(fault) => return Err(fault.at(span)),
        }
    }
}

/// In Python and R, `#` starts a comment. It is taken as one only if the body has begun.
fn without_comment(text: &str, body_start: usize) -> &str {
    match text.split_once('#') {
        Some((code, _)) if code.len() > body_start => code,
        _ => text,
    }
}

/// A sentence's own punctuation comes along with an equation that is copied from it.
fn without_punctuation(text: &str) -> &str {
    let text = text.trim_end_matches(|c: char| ";,$".contains(c) || is_blank(c));
    let text = text.strip_suffix("\\]").unwrap_or(text);
    text.trim_end_matches(|c: char| ",.".contains(c) || is_blank(c))
}

/// `first` is the first character of `rest`.
fn next_token(
    first: char,
    rest: &mut &str,
    starts_word: bool,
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
        '\\' => latex_command(rest, spelling),
        '|' => Err(Fault::Bars),
        '%' => Err(Fault::Percentage),
        '=' => Err(Fault::SecondEquals),
        _ if is_letter(first) => word::take(rest, starts_word, spelling),
        _ => Err(Fault::Stray(first)),
    }
}

/// From its backslash.
fn latex_command(rest: &mut &str, spelling: Spelling) -> Result<Token, Fault> {
    let after_backslash = &rest[1..];
    let name = leading(after_backslash, |c| c.is_ascii_alphabetic());
    *rest = &after_backslash[name.len()..];
    match name {
        "" => bracket(rest).map_err(|_| Fault::Stray('\\')),
        "frac" | "dfrac" | "tfrac" => Ok(Token::Fraction),
        "cdot" | "times" => Ok(Token::Times),
        "div" => Ok(Token::Over),
        "min" => Ok(Token::Call(Call::Min)),
        "max" => Ok(Token::Call(Call::Max)),
        "mathrm" | "text" | "operatorname" => braced_name(rest),
        _ if name == "pi" || greek_symbol(name).is_some() => {
            // It is read as the same word with no backslash, which may have a subscript.
            *rest = after_backslash;
            let spelling = Spelling {
                joins_names: false,
                ..spelling
            };
            word::take(rest, true, spelling)
        }
        _ => match Function::named(name) {
            Some(function) => Ok(Token::LatexFunction(function)),
            None => Err(Fault::UnknownFunction(format!("\\{name}"))),
        },
    }
}

/// The `{exp}` of `\mathrm{exp}`, or the `{rate}` of `\text{rate}`.
fn braced_name(rest: &mut &str) -> Result<Token, Fault> {
    let (name, after) = rest
        .strip_prefix('{')
        .and_then(|inner| inner.split_once('}'))
        .ok_or(Fault::Unclosed('}'))?;
    *rest = after;
    Ok(match Function::named(name) {
        Some(function) => Token::LatexFunction(function),
        None => Token::Name(name.trim().into()),
    })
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

/// A power such as `²` or `⁻¹`.
fn superscript(rest: &mut &str) -> Scan<Token> {
    let digits = take_while(1..=MOST_SUPERSCRIPT_DIGITS, |c| SUPERSCRIPTS.contains(c));
    (opt('⁻'), digits)
        .verify_map(|(minus, digits)| {
            let size = number::parse(&plain_digits(digits, SUPERSCRIPTS))?;
            let power = if minus.is_some() { -size } else { size };
            Some(Token::Superscript(power))
        })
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
