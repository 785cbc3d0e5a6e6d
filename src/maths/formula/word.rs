//! Letters to functions and names. `rN` is a product, while `Kmax`, `Nc` and `harvest` are one name each.
//!
//! On paper a product has no sign, so these are rules of thumb. The page typesets what was read, for the user to
//! check. Throughout, `starts_word` means that no letter comes just before the text.

use super::{
    characters::{GREEK, SUBSCRIPTS, leading, plain_digits, upright},
    error::Fault,
    factors,
    function::{CALLS, Call, NAMES},
    subscript,
    token::{Spelling, Token},
};

/// After any letter, these make one name with it.
pub const SUFFIXES: [&str; 11] = [
    "max", "min", "crit", "init", "half", "star", "thr", "opt", "sat", "inf", "lim",
];
/// What Python and JavaScript put before a function's name.
const MODULES: [&str; 4] = ["np.", "numpy.", "math.", "Math."];
/// The usual variables and the constants. A digit after one is more likely a slip for a power than a subscript.
const RESERVED: [&str; 6] = ["C", "c", "N", "e", "pi", "π"];
/// How a spreadsheet writes π.
const PI_CALL: &str = "pi()";

/// Takes the function or the name that `rest` starts with.
pub fn take(rest: &mut &str, starts_word: bool, spelling: Spelling) -> Result<Token, Fault> {
    let text = *rest;
    if let Some(member) = without_module(text) {
        *rest = member;
        let letter_by_letter = Spelling {
            variable: "",
            system: &[],
            joins_names: false,
            ..spelling
        };
        return take(rest, true, letter_by_letter);
    }
    if starts_in_any_case(text, PI_CALL) {
        *rest = &text[PI_CALL.len()..];
        return Ok(Token::Name("pi".into()));
    }
    if let Some((name, call)) = leading_call(text, starts_word) {
        *rest = &text[name.len()..];
        return Ok(Token::Call(call));
    }
    if !spelling.system.is_empty()
        && let Some(length) = factors::name_length(text, spelling.system, &SUFFIXES)
    {
        *rest = &text[length..];
        return Ok(with_subscript(&text[..length], rest, spelling));
    }
    if spelling.joins_names
        && let Some(length) = joined_length(text, spelling.variable, starts_word)
    {
        *rest = &text[length..];
        return Ok(with_subscript(&text[..length], rest, spelling));
    }
    for (name, function) in NAMES {
        if starts_in_any_case(text, name) {
            *rest = &text[name.len()..];
            return Ok(Token::Function(function));
        }
    }
    if let Some(name) = leading_greek(text) {
        *rest = &text[name.len()..];
        return Ok(with_subscript(name, rest, spelling));
    }
    if starts_word && let Some(name) = unknown_function(text, spelling.variable) {
        *rest = &text[name.len()..];
        return Err(Fault::UnknownFunction(name.into()));
    }
    let letter = text.chars().next().unwrap_or_default();
    *rest = &text[letter.len_utf8()..];
    Ok(with_subscript(&upright(letter).to_string(), rest, spelling))
}

/// The name that `letters` make with any subscript at the front of `rest`. `A_1` and `A1` are the same name.
fn with_subscript(letters: &str, rest: &mut &str, spelling: Spelling) -> Token {
    let is_reserved =
        !spelling.is_cell && spelling.system.is_empty() && RESERVED.contains(&letters);
    // `N0` is a name, but `C2` is left for the grammar to refuse.
    if is_reserved && rest.starts_with(|c| ('1'..='9').contains(&c)) {
        return Token::Name(letters.into());
    }
    let Some(subscript) = subscript::take(rest, spelling) else {
        return Token::Name(letters.into());
    };
    let needs_underscore = is_reserved || !subscript.starts_with(char::is_numeric);
    let joint = if needs_underscore { "_" } else { "" };
    let subscript = plain_digits(&subscript, SUBSCRIPTS);
    Token::Name(format!("{letters}{joint}{subscript}"))
}

fn starts_in_any_case(text: &str, name: &str) -> bool {
    text.get(..name.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(name))
}

fn leading_lower_case(text: &str) -> &str {
    leading(text, |c| c.is_ascii_lowercase())
}

/// The spelt-out Greek letter that `text` starts with.
fn leading_greek(text: &str) -> Option<&'static str> {
    let mut names = GREEK.iter().map(|&(name, _)| name).chain(["pi"]);
    names.find(|name| text.starts_with(name))
}

/// `exp(N)`, from `np.exp(N)`.
fn without_module(text: &str) -> Option<&str> {
    let member = MODULES
        .iter()
        .find_map(|module| text.strip_prefix(module))?;
    let is_word = member.starts_with(|c: char| c.is_ascii_alphabetic());
    is_word.then_some(member)
}

/// The call that `text` starts with, and its name. `rmax(1-C)` has none, and `rmax(0,1-C)` has one after its r.
fn leading_call(text: &str, starts_word: bool) -> Option<(&'static str, Call)> {
    for (name, call) in CALLS {
        if !starts_in_any_case(text, name) {
            continue;
        }
        let after = text[name.len()..].trim_start();
        let after = after.strip_prefix("\\left").unwrap_or(after);
        // With one value in the bracket, `if` and `pmax` may be products or names. Other words can only be calls.
        let is_unmistakable = starts_word && name.len() > 2 && !name.starts_with("pm");
        let is_called_with_one = after.starts_with('(') && (call == Call::Step || is_unmistakable);
        if lists_values(after) || is_called_with_one {
            return Some((name, call));
        }
    }
    None
}

/// Whether `text` starts with a bracket that has a comma directly inside it.
fn lists_values(text: &str) -> bool {
    let mut depth = 0;
    for c in text.chars() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ',' | ';' if depth == 1 => return true,
            _ => {}
        }
        if depth == 0 {
            return false;
        }
    }
    false
}

/// The length of the name of several letters that `text` starts with, if it starts with one.
fn joined_length(text: &str, variable: &str, starts_word: bool) -> Option<usize> {
    let first = text.chars().next().filter(char::is_ascii_alphabetic)?;
    if starts_with_long_variable(text, variable) {
        return Some(variable.len());
    }

    // A name is one letter of either case, and a tail of small ones.
    let tail = leading_lower_case(&text[1..]);
    let length = 1 + tail.len();
    let after = &text[length..];
    if let Some(suffix) = suffix_in(tail, variable) {
        let is_call = leading_call(&text[1..], false).is_some();
        return if is_call {
            None
        } else {
            Some(1 + suffix.len())
        };
    }
    if tail.is_empty() || after.starts_with('(') {
        return None;
    }
    if (0..length).any(|from| is_known_word(&text[from..], length - from)) {
        return None;
    }

    let is_variable = text[..1] == *variable;
    let tail_has_variable = tail.contains(variable);
    let is_name = if first.is_ascii_uppercase() {
        // `Nc` is a name. `Hx` is a product if x is the variable, and `Nr` if N is.
        let is_product = tail_has_variable || (is_variable && tail == "r");
        length > 3 || !is_product
    } else {
        // `rate` is a name and `rx` a product. Three letters are a product if one is the variable, as in `abx`.
        let is_product = (is_variable || tail_has_variable) && !after.starts_with('_');
        starts_word && (length > 3 || (length == 3 && !is_product))
    };
    is_name.then_some(length)
}

/// Whether `text` starts with a variable of several letters, such as `pop`, and not with a longer name.
fn starts_with_long_variable(text: &str, variable: &str) -> bool {
    let Some(after) = text.strip_prefix(variable) else {
        return false;
    };
    let goes_on = after.starts_with(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit());
    variable.len() > 1 && !goes_on
}

/// The suffix that is all of `tail`, or all but the variable, as in `rmaxx`.
fn suffix_in(tail: &str, variable: &str) -> Option<&'static str> {
    SUFFIXES.into_iter().find(|suffix| {
        tail.strip_prefix(suffix)
            .is_some_and(|more| more.is_empty() || more == variable)
    })
}

/// Whether `text`, the last `letters_left` letters of a word and what follows them, starts with a meaning of its own.
/// If so the word is a product, as are `rtheta` and `Ae^C`.
fn is_known_word(text: &str, letters_left: usize) -> bool {
    // Two letters or more after a function's name make it part of a longer word.
    let is_function = NAMES.iter().any(|(name, _)| {
        starts_in_any_case(text, name)
            && (letters_left < name.len() + 2 || text[name.len()..].starts_with('('))
    });
    is_function
        || leading_greek(text).is_some()
        || leading_call(text, false).is_some()
        || text.starts_with("e^")
}

/// The `foo` of `foo(C)`: three small letters or more before a bracket, which make no likely product.
fn unknown_function<'a>(text: &'a str, variable: &str) -> Option<&'a str> {
    let letters = leading_lower_case(text);
    if letters.len() < 3 || !text[letters.len()..].starts_with('(') {
        return None;
    }
    // As in `abx(1-x)`.
    let is_times_variable =
        letters.len() == 3 && variable.len() == 1 && variable != "c" && letters.ends_with(variable);
    // After one letter or two, as in `rexp(-C)`.
    let is_times_known_word = [1, 2].into_iter().any(|from| {
        NAMES.iter().any(|&(name, _)| name == &letters[from..])
            || leading_call(&text[from..], false).is_some()
            || leading_greek(&text[from..]).is_some()
    });
    if is_times_variable || is_times_known_word {
        None
    } else {
        Some(letters)
    }
}
