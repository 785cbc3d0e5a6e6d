//! Letters to functions and names. `rN` is a product, while `Kmax`, `Nc` and `harvest` are one name each.

use super::{
    Fault,
    function::NAMES,
    token::{GREEK, SUBSCRIPTS, Spelling, Token, small_digits, upright},
};

/// After any letter, these make one name with it.
pub const SUFFIXES: [&str; 11] = [
    "max", "min", "crit", "init", "half", "star", "thr", "opt", "sat", "inf", "lim",
];
const MODULES: [&str; 4] = ["np.", "numpy.", "math.", "Math."];

/// A function that takes several values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Min,
    Max,
    Power,
    /// 1 above zero, and otherwise 0. NumPy's second argument is passed over.
    Step,
    If,
}

const CALLS: [(&str, Call); 14] = [
    ("minimum", Call::Min),
    ("maximum", Call::Max),
    ("min", Call::Min),
    ("max", Call::Max),
    ("pmin", Call::Min),
    ("pmax", Call::Max),
    ("power", Call::Power),
    ("pow", Call::Power),
    ("step", Call::Step),
    ("heaviside", Call::Step),
    ("heav", Call::Step),
    ("ifelse", Call::If),
    ("if", Call::If),
    ("where", Call::If),
];

fn starts_with(text: &str, name: &str) -> bool {
    text.get(..name.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(name))
}

fn lower_case_run(text: &str) -> &str {
    &text[..text
        .find(|c: char| !c.is_ascii_lowercase())
        .unwrap_or(text.len())]
}

/// Whether `text` starts with a bracket that has a comma directly inside it.
fn lists_values(text: &str) -> bool {
    let mut depth = 0;
    for c in text.chars() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth == 0 || (depth == 1 && ",;".contains(c)) {
            return depth == 1;
        }
    }
    false
}

/// The call that `text` starts with, and the length of its name. `rmax(1-C)` has none, and `rmax(0,1-C)` has one after its r.
pub fn call(text: &str, is_whole_word: bool) -> Option<(Call, usize)> {
    CALLS.iter().find_map(|&(name, call)| {
        let after = text.get(name.len()..)?.trim_start();
        let after = after.strip_prefix("\\left").unwrap_or(after);
        let is_called = lists_values(after)
            || (after.starts_with('(')
                && (call == Call::Step
                    || is_whole_word && name.len() > 2 && !name.starts_with("pm")));
        (starts_with(text, name) && is_called).then_some((call, name.len()))
    })
}

fn spelt_out(text: &str) -> Option<&'static str> {
    GREEK
        .iter()
        .map(|entry| entry.0)
        .chain(["pi"])
        .find(|name| text.starts_with(name))
}

/// The length of the name of several letters that `text` starts with, if it starts with one.
fn joined_name(text: &str, variable: &str, is_whole_word: bool) -> Option<usize> {
    let first = text.chars().next().filter(char::is_ascii_alphabetic)?;
    let (tail, is_variable) = (lower_case_run(&text[1..]), text[..1] == *variable);
    let after = &text[1 + tail.len()..];
    let holds_more = |from: usize| {
        let (rest, left) = (&text[from..], 1 + tail.len() - from);
        let is_function = NAMES.iter().any(|(name, _)| {
            starts_with(rest, name)
                && (left < name.len() + 2 || rest[name.len()..].starts_with('('))
        });
        is_function
            || spelt_out(rest).is_some()
            || call(rest, false).is_some()
            || rest.starts_with("e^")
    };
    if variable.len() > 1
        && text.strip_prefix(variable).is_some_and(|after| {
            !after.starts_with(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit())
        })
    {
        return Some(variable.len());
    }
    if let Some(suffix) = SUFFIXES.iter().find(|suffix| {
        tail.strip_prefix(**suffix)
            .is_some_and(|more| more.is_empty() || more == variable)
    }) {
        return call(&text[1..], false)
            .is_none()
            .then_some(1 + suffix.len());
    }
    if tail.is_empty() || after.starts_with('(') || (0..=tail.len()).any(holds_more) {
        return None;
    }
    let has_variable = tail.contains(variable) || (is_variable && first.is_ascii_lowercase());
    let is_name = match first.is_ascii_uppercase() {
        true => tail.len() > 2 || !(has_variable || is_variable && tail == "r"),
        false => {
            is_whole_word
                && (tail.len() > 2
                    || (tail.len() == 2 && (!has_variable || after.starts_with('_'))))
        }
    };
    is_name.then_some(1 + tail.len())
}

/// Takes what follows a name's letters, such as the `1` of `A1` or the `_{max}` of `r_{max}`.
fn subscript<'a>(rest: &mut &'a str, spelling: Spelling) -> Option<std::borrow::Cow<'a, str>> {
    let run = |text: &'a str, holds: fn(char) -> bool| {
        Some(&text[..text.find(|c| !holds(c)).unwrap_or(text.len())]).filter(|run| !run.is_empty())
    };
    if let Some((inner, _)) = rest
        .strip_prefix("_{")
        .and_then(|inner| inner.split_once('}'))
    {
        let index: String = ["\\mathrm", "\\text", "\\rm"]
            .iter()
            .fold(inner.to_string(), |index, dressing| {
                index.replace(dressing, "")
            });
        let length = inner.len()
            + 3
            + usize::from(inner.contains('{') && rest[inner.len() + 3..].starts_with('}'));
        let index: String = index.chars().filter(|c| c.is_alphanumeric()).collect();
        *rest = &rest[length..];
        return Some(index.into());
    }
    let (mark, index) = match rest
        .strip_prefix('_')
        .map(|after| (after, after.trim_start_matches('\\')))
    {
        Some((whole, after)) => {
            // In `r_maxN` the capital is the next factor.
            let letters = run(after, |c| c.is_ascii_lowercase())
                .filter(|_| spelling.joins_names)
                .or(run(after, |c| c.is_ascii_alphabetic()));
            (
                1 + whole.len() - after.len(),
                run(after, |c| c.is_ascii_digit()).or(letters)?,
            )
        }
        None => (
            0,
            run(rest, |c| c.is_ascii_digit()).or(run(rest, |c| SUBSCRIPTS.contains(c)))?,
        ),
    };
    *rest = &rest[mark + index.len()..];
    Some(index.into())
}

/// The function or name that `rest` starts with. `is_whole_word` if no letter comes just before it.
pub fn word(
    first: char,
    rest: &mut &str,
    is_whole_word: bool,
    spelling: Spelling,
) -> Result<Token, Fault> {
    if let Some(inner) = MODULES
        .iter()
        .find_map(|module| rest.strip_prefix(module))
        .filter(|inner| inner.starts_with(|c: char| c.is_ascii_alphabetic()))
    {
        *rest = inner;
        return word(
            inner.chars().next().unwrap_or(first),
            rest,
            true,
            Spelling {
                variable: "",
                joins_names: false,
                ..spelling
            },
        );
    }
    if starts_with(rest, "pi()") {
        *rest = &rest[4..];
        return Ok(Token::Name("pi".into()));
    }
    if let Some((call, length)) = call(rest, is_whole_word) {
        *rest = &rest[length..];
        return Ok(Token::Call(call));
    }
    let joined =
        joined_name(rest, spelling.variable, is_whole_word).filter(|_| spelling.joins_names);
    if let Some((name, function)) = NAMES
        .iter()
        .find(|entry| joined.is_none() && starts_with(rest, entry.0))
    {
        *rest = &rest[name.len()..];
        return Ok(Token::Function(*function));
    }
    let (letters, length) = (
        lower_case_run(rest),
        joined.or(spelt_out(rest).map(str::len)),
    );
    let is_call = is_whole_word
        && length.is_none()
        && letters.len() > 2
        && rest[letters.len()..].starts_with('(');
    let has_function = |from: usize| {
        NAMES.iter().any(|entry| entry.0 == &letters[from..])
            || call(&rest[from..], false).is_some()
            || spelt_out(&rest[from..]).is_some()
    };
    let is_product = spelling.variable.len() == 1
        && letters.len() == 3
        && letters.ends_with(spelling.variable)
        && spelling.variable != "c";
    if is_call && !is_product && !(1..letters.len().min(3)).any(has_function) {
        *rest = &rest[letters.len()..];
        return Err(Fault::UnknownFunction(letters.into()));
    }
    let mut name = length.map_or_else(
        || upright(first).to_string(),
        |length| rest[..length].into(),
    );
    *rest = &rest[length.unwrap_or(first.len_utf8())..];
    // `A1` and `N0` are names, but `C2` is more likely a slip for C^2, and is left for the grammar to refuse.
    let is_reserved = !spelling.is_cell && ["C", "c", "N", "e", "pi", "π"].contains(&name.as_str());
    if !(is_reserved && rest.starts_with(|c| ('1'..='9').contains(&c)))
        && let Some(index) = subscript(rest, spelling)
    {
        let joint = if is_reserved || !index.starts_with(char::is_numeric) {
            "_"
        } else {
            ""
        };
        name = format!("{name}{joint}{}", small_digits(&index, SUBSCRIPTS));
    }
    Ok(Token::Name(name))
}
