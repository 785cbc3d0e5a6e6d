//! What comes before a formula's body: a left side such as `dP/dt =`, or the opening of a function in code.
//! It may name the variable, and say whether the body is the whole growth rate or the rate per individual.

use super::{
    characters::{is_blank, upright},
    error::{Fault, SyntaxError},
};

/// Left sides with no spaces, brackets or signs of multiplication. `#` is the variable and `@` is time.
const TOTALS: [&str; 11] = [
    "d#/d@", "d#_d@", "d#.d@", "d#d@", "d/d@#", "d_t#", "#'", "#_dot", "#dot", "#_t", "d#",
];
const PER_CAPITA: [&str; 8] = [
    "1/#d#/d@", "d#/d@/#", "d#/#d@", "d#/d@1/#", "#'/#", "1/##'", "dln#/d@", "dlog#/d@",
];
/// What LaTeX and its kin put around a left side, and means nothing there.
const DECORATIONS: [&str; 17] = [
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

/// Other ways to write a derivative, each with its plain form. They are replaced in this order.
const PLAIN_FORMS: [(&str, &str); 15] = [
    ("\\partial", "d"),
    ("∂", "d"),
    ("ₜ", "_t"),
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
];
/// The letters that a left side may use for time, as in `dN/dt` and `dy/dx`.
const TIME_LETTERS: [char; 2] = ['t', 'x'];
/// The longest name of a variable in a left side, in bytes.
const LONGEST_VARIABLE: usize = 12;

#[derive(Default)]
pub struct Head {
    /// If the head names it.
    pub variable: Option<String>,
    /// Whether the body is the whole growth rate or the rate per individual, if the head says.
    pub is_total: Option<bool>,
    /// The letter for time, if it is not t.
    pub time: Option<char>,
    /// The body is a spreadsheet's formula.
    pub is_cell: bool,
    /// The body is code, which may leave its variable and its meaning to be worked out.
    pub is_code: bool,
    /// The formula is a map, whose variable is exactly as it is written.
    pub is_map: bool,
    /// The byte at which the body starts.
    pub body_start: usize,
}

impl Head {
    pub fn read(text: &str) -> Result<Self, SyntaxError> {
        let mut head = Self::default();
        if head.take_function(text) {
            return Ok(head);
        }
        if let Some((left, body)) = split_at_equals(text) {
            head.body_start = text.len() - body.len();
            head.take_assignment(&plain_left_side(left), text)?;
        } else if let Some(body) = text.trim_start().strip_prefix("return ") {
            head.is_code = true;
            head.body_start = text.len() - body.len();
        }
        Ok(head)
    }

    /// Takes the `left` side of `text`, and the opening of a function if one comes after the sign.
    fn take_assignment(&mut self, left: &str, text: &str) -> Result<(), SyntaxError> {
        let place = 0..self.body_start;
        // A spreadsheet's formula starts with its sign.
        self.is_cell = left.is_empty();
        self.is_code = left.is_empty();
        let is_known = left.is_empty() || self.take_left_side(left);
        // A function may be given any name, as in `growth <- function(N)`.
        let is_named_function = self.take_function(text) && is_name(left);
        if is_known || is_named_function {
            Ok(())
        } else {
            Err(Fault::BadLeftSide.at(place))
        }
    }

    /// Takes `f(N)`, `f`, or a derivative. Gives whether `left` is one of those.
    fn take_left_side(&mut self, left: &str) -> bool {
        let argument = left
            .strip_prefix(['f', 'g', 'F', 'G'])
            .and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
        let is_bare_function = matches!(left, "f" | "g" | "y" | "F" | "G" | "Y");
        if argument.is_some_and(is_name) || is_bare_function {
            self.variable = argument.map(String::from);
            self.is_total = Some(false);
            return true;
        }
        let unbracketed = left.replace(['(', ')', '[', ']'], "");
        self.take_derivative(&unbracketed, &PER_CAPITA, false)
            || self.take_derivative(&unbracketed, &TOTALS, true)
    }

    fn take_derivative(&mut self, left: &str, templates: &[&str], is_total: bool) -> bool {
        for template in templates {
            for time in TIME_LETTERS {
                if let Some(variable) = variable_that_fits(template, time, left) {
                    self.variable = Some(variable.into());
                    self.is_total = Some(is_total);
                    self.time = Some(time);
                    return true;
                }
            }
        }
        false
    }

    /// Takes `@(C)`, `lambda N:`, `function(N)` or `def f(t, N): return`, if the body starts with one.
    fn take_function(&mut self, text: &str) -> bool {
        let rest = text[self.body_start..].trim_start_matches(is_blank);
        let Some(function) = Definition::read(rest) else {
            return false;
        };
        let arguments: Vec<String> = function
            .arguments
            .split(',')
            .map(|argument| argument.trim().chars().map(upright).collect())
            .collect();
        let is_variable = |argument: &&String| *argument != "t" && is_name(argument);
        let Some(variable) = arguments.iter().find(is_variable) else {
            return false;
        };

        // A name such as `dNdt` says what the function gives.
        if function.name.len() > 1 {
            self.take_left_side(function.name);
        }
        if arguments.iter().any(|argument| argument == "t") {
            // This is the form that an ODE solver takes.
            self.is_total = Some(true);
        } else if self.variable.is_none() && !variable.eq_ignore_ascii_case("C") {
            // In code a function called f is as often the whole rate as not.
            self.is_total = None;
        }

        let body = function
            .rest
            .trim_start_matches(|c| c == ':' || is_blank(c));
        let body = body.strip_prefix("return").unwrap_or(body);
        self.variable = Some(variable.clone());
        self.is_code = true;
        self.body_start = text.len() - body.len();
        true
    }
}

/// The opening of a function in Python, MATLAB or R.
struct Definition<'a> {
    /// Empty, but for Python's `def`.
    name: &'a str,
    /// With commas between them.
    arguments: &'a str,
    /// All that follows the arguments.
    rest: &'a str,
}

impl<'a> Definition<'a> {
    fn read(text: &'a str) -> Option<Self> {
        if let Some(lambda) = text.strip_prefix("lambda ") {
            let (arguments, rest) = lambda.split_once(':')?;
            return Some(Self {
                name: "",
                arguments,
                rest,
            });
        }
        if let Some(named) = text.strip_prefix("def ") {
            return Self::after_keyword(named);
        }
        let anonymous = text.strip_prefix('@').or(text.strip_prefix("function"))?;
        Self::after_keyword(anonymous).filter(|function| function.name.is_empty())
    }

    /// From `name(arguments) rest`.
    fn after_keyword(text: &'a str) -> Option<Self> {
        let (name, bracketed) = text.split_once('(')?;
        let (arguments, rest) = bracketed.split_once(')')?;
        Some(Self {
            name: name.trim(),
            arguments,
            rest,
        })
    }
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// What is before and after the `=`, `:=` or `<-` that ends a left side.
pub(super) fn split_at_equals(text: &str) -> Option<(&str, &str)> {
    // `<=` and `>=` are comparisons.
    let equals = text
        .split_once('=')
        .filter(|(left, _)| !left.ends_with(['<', '>']));
    // So is a `<-` after a bracket has opened, as in `(N<-1)`.
    if let Some((left, body)) = text.split_once("<-")
        && !left.contains('(')
        && equals.is_none_or(|(before_equals, _)| left.len() < before_equals.len())
    {
        return Some((left, body));
    }
    let (left, body) = equals?;
    Some((left.trim_end_matches(':'), body))
}

/// A left side with its LaTeX undone, as in `dN/dt` or `f(N)`.
pub(super) fn plain_left_side(left: &str) -> String {
    let mut text: String = left
        .chars()
        .filter(|&c| !is_blank(c))
        .map(upright)
        .collect();
    for decoration in DECORATIONS {
        text = text.replace(decoration, "");
    }
    for (written, plain) in PLAIN_FORMS {
        text = text.replace(written, plain);
    }
    // `\dot{x}` and `\dot x` both become `x'`.
    if let Some((before, after)) = text.split_once("\\dot") {
        text = match after.split_once('}') {
            Some((dotted, rest)) => format!("{before}{dotted}'{rest}"),
            None => format!("{before}{after}'"),
        };
    }
    text.replace(['{', '}', '\\'], "")
}

/// The shortest name that makes `left` of `template`, with `time` for its `@`.
fn variable_that_fits<'a>(template: &str, time: char, left: &'a str) -> Option<&'a str> {
    let from_variable = left.get(template.find('#')?..)?;
    let timed = template.replace('@', &time.to_string());
    let name = (1..=LONGEST_VARIABLE)
        .filter_map(|length| from_variable.get(..length))
        .find(|name| is_name(name) && timed.replace('#', name).eq_ignore_ascii_case(left))?;
    // A bare `dN` is R's habit. A longer word that starts with d is only a name.
    if template == "d#" && name.len() > 1 {
        return None;
    }
    Some(name)
}
