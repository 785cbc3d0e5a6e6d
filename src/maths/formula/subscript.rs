//! What follows a name's letters, such as the `1` of `A1` or the `_{max}` of `r_{max}`.

use super::{
    characters::{SUBSCRIPTS, leading},
    token::Spelling,
};

/// LaTeX that only sets a subscript upright.
const FONT_COMMANDS: [&str; 3] = ["\\mathrm", "\\text", "\\rm"];

/// Takes a subscript off the front of `rest`, and gives its letters or digits.
pub fn take(rest: &mut &str, spelling: Spelling) -> Option<String> {
    if let Some(subscript) = take_braced(rest) {
        return Some(subscript);
    }
    let (text, subscript) = match rest.strip_prefix('_') {
        Some(marked) => {
            let text = marked.trim_start_matches('\\');
            (text, after_underscore(text, spelling))
        }
        None => (*rest, unmarked(rest)),
    };
    if subscript.is_empty() {
        return None;
    }
    *rest = &text[subscript.len()..];
    Some(subscript.into())
}

/// As in `_{max}` and `_{\text{eq}}`.
fn take_braced(rest: &mut &str) -> Option<String> {
    let (inner, after) = rest.strip_prefix("_{")?.split_once('}')?;
    let has_inner_brace = inner.contains('{');
    *rest = match after.strip_prefix('}') {
        Some(after_outer_brace) if has_inner_brace => after_outer_brace,
        _ => after,
    };
    let mut subscript = inner.to_string();
    for command in FONT_COMMANDS {
        subscript = subscript.replace(command, "");
    }
    subscript.retain(char::is_alphanumeric);
    Some(subscript)
}

/// The digits or the letters that `text` starts with.
fn after_underscore<'a>(text: &'a str, spelling: Spelling) -> &'a str {
    let digits = leading(text, |c| c.is_ascii_digit());
    if !digits.is_empty() {
        return digits;
    }
    // In `r_maxN` the capital is the next factor.
    let lower_case = leading(text, |c| c.is_ascii_lowercase());
    if spelling.joins_names && !lower_case.is_empty() {
        return lower_case;
    }
    leading(text, |c| c.is_ascii_alphabetic())
}

/// With no underscore, only digits make a subscript, as in `A1` and `A₁`.
fn unmarked(text: &str) -> &str {
    let digits = leading(text, |c| c.is_ascii_digit());
    if digits.is_empty() {
        leading(text, |c| SUBSCRIPTS.contains(c))
    } else {
        digits
    }
}
