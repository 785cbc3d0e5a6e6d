//! What comes before a formula's body: a left side such as `dP/dt =`, or the opening of a function in code.

use super::{Fault, SyntaxError, token};

/// Left sides with no spaces, brackets or signs of multiplication. `#` is the variable and `@` is time.
const TOTALS: [&str; 9] = [
    "d#/d@", "d#_d@", "d#.d@", "d#d@", "d/d@#", "#'", "#_dot", "#dot", "d#",
];
const PER_CAPITA: [&str; 8] = [
    "1/#d#/d@", "d#/d@/#", "d#/#d@", "d#/d@1/#", "#'/#", "1/##'", "dln#/d@", "dlog#/d@",
];
/// What LaTeX and its kin put around a left side, and means nothing there.
const DRESSING: [&str; 17] = [
    "\\left",
    "\\right",
    "\\mathrm",
    "\\text",
    "\\rm",
    "\\displaystyle",
    "\\cdot",
    "\\times",
    "\\,",
    "\\;",
    "\\[",
    "\\(",
    "$",
    "&",
    "*",
    "·",
    "×",
];

#[derive(Default)]
pub struct Head {
    pub variable: Option<String>,
    /// Whether the body is the whole growth rate or the rate per individual, if the head says.
    pub is_total: Option<bool>,
    /// The letter for time, if it is not t.
    pub time: Option<char>,
    /// The body is a spreadsheet's formula.
    pub is_cell: bool,
    /// The body is code, which may leave its variable and its meaning to be worked out.
    pub is_code: bool,
    /// The byte at which the body starts.
    pub body: usize,
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The place of the sign that ends a left side, and of what follows it.
fn equals_sign(text: &str) -> Option<(usize, usize)> {
    let plain = text
        .find('=')
        .filter(|&at| !text[..at].ends_with(['<', '>']));
    let arrow = text
        .find("<-")
        .filter(|&at| plain.is_none_or(|plain| at < plain) && !text[..at].contains('('));
    arrow
        .map(|at| (at, at + 2))
        .or(plain.map(|at| (text[..at].trim_end_matches(':').len(), at + 1)))
}

/// A left side with its LaTeX undone, as in `dN/dt` or `f(N)`.
fn undressed(left: &str) -> String {
    let mut text: String = left
        .chars()
        .filter(|&c| !token::is_blank(c))
        .map(token::upright)
        .collect();
    for dressing in DRESSING {
        text = text.replace(dressing, "");
    }
    for (from, to) in [
        ("}{", "/"),
        ("\\dfrac", ""),
        ("\\frac", ""),
        ("′", "'"),
        ("’", "'"),
        ("^\\prime", "'"),
        ("\u{307}", "'"),
        ("Ṅ", "N'"),
        ("Ṗ", "P'"),
        ("ẋ", "x'"),
        ("ẏ", "y'"),
        ("(t)", ""),
    ] {
        text = text.replace(from, to);
    }
    if let Some((before, after)) = text.split_once("\\dot") {
        text = format!(
            "{before}{}",
            after.replacen('}', "'", 1) + if after.contains('}') { "" } else { "'" }
        );
    }
    text.replace(['{', '}', '\\'], "")
}

impl Head {
    pub fn read(text: &str) -> Result<Self, SyntaxError> {
        let mut head = Self::default();
        if head.take_function(text) {
            return Ok(head);
        }
        if let Some((end, body)) = equals_sign(text) {
            let left = undressed(&text[..end]);
            head.body = body;
            (head.is_cell, head.is_code) = (left.is_empty(), left.is_empty());
            let is_known = left.is_empty() || head.take_left_side(&left);
            let is_function = head.take_function(text);
            if !(is_known || is_function && is_name(&left)) {
                return Err(Fault::BadLeftSide.at(0..body));
            }
        } else if let Some(start) = text
            .find("return ")
            .filter(|&start| text[..start].trim().is_empty())
        {
            (head.is_code, head.body) = (true, start + "return ".len());
        }
        Ok(head)
    }

    fn take_left_side(&mut self, left: &str) -> bool {
        let argument = left
            .strip_prefix(['f', 'g', 'F', 'G'])
            .and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
        if argument.is_some_and(is_name) || ["f", "g", "y"].contains(&&*left.to_ascii_lowercase()) {
            (self.variable, self.is_total) = (argument.map(String::from), Some(false));
            return true;
        }
        let bare = left.replace(['(', ')', '[', ']'], "");
        let names = |template: &str| {
            let start = template.find('#').map_or(0, |at| template[..at].len());
            let rest = bare.get(start..).unwrap_or_default();
            (1..=rest.len().min(12))
                .filter_map(|length| rest.get(..length))
                .filter(|name| is_name(name))
                .collect::<Vec<_>>()
        };
        for (templates, is_total) in [(&PER_CAPITA[..], false), (&TOTALS[..], true)] {
            for (template, time) in templates
                .iter()
                .flat_map(|template| ['t', 'x'].map(|time| (template, time)))
            {
                let fits = |name: &&str| {
                    template
                        .replace('@', &time.to_string())
                        .replace('#', name)
                        .eq_ignore_ascii_case(&bare)
                };
                // A bare `dN` is R's habit. A longer word that starts with d is only a name.
                if let Some(name) = names(template)
                    .into_iter()
                    .find(fits)
                    .filter(|name| *template != "d#" || name.len() == 1)
                {
                    (self.variable, self.is_total, self.time) =
                        (Some(name.into()), Some(is_total), Some(time));
                    return true;
                }
            }
        }
        false
    }

    /// Takes `@(C)`, `lambda N:`, `function(N)` or `def f(t, N): return`, if the body starts with one.
    fn take_function(&mut self, text: &str) -> bool {
        let rest = text[self.body..].trim_start_matches(token::is_blank);
        let bracketed = |opening: &str| {
            let (name, rest) = rest.strip_prefix(opening)?.split_once('(')?;
            let (arguments, body) = rest.split_once(')')?;
            (opening == "def " || name.trim().is_empty()).then_some((name.trim(), arguments, body))
        };
        let lambda = rest
            .strip_prefix("lambda ")
            .and_then(|rest| rest.split_once(':'))
            .map(|(arguments, body)| ("", arguments, body));
        let Some((name, arguments, body)) =
            lambda.or_else(|| ["@", "function", "def "].into_iter().find_map(bracketed))
        else {
            return false;
        };
        let arguments: Vec<String> = arguments
            .split(',')
            .map(|argument| argument.trim().chars().map(token::upright).collect())
            .collect();
        let Some(variable) = arguments
            .iter()
            .find(|argument| *argument != "t" && is_name(argument))
        else {
            return false;
        };
        if name.len() > 1 {
            self.take_left_side(name);
        }
        if arguments.iter().any(|argument| argument == "t") {
            self.is_total = Some(true);
        } else if self.variable.is_none() && !variable.eq_ignore_ascii_case("C") {
            // In code a function called f is as often the whole rate as not.
            self.is_total = None;
        }
        let body = body.trim_start_matches(|c: char| c == ':' || token::is_blank(c));
        let body = body.strip_prefix("return").unwrap_or(body);
        (self.variable, self.is_code, self.body) =
            (Some(variable.clone()), true, text.len() - body.len());
        true
    }
}
