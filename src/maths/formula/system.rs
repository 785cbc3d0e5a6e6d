//! Two or three equations, one for the rate of each variable. Each is spelt as a single [`Formula`] may be.

use super::{
    Clock, Form, Formula, MAX_LENGTH,
    characters::{SUBSCRIPTS, plain_digits},
    commas, equations,
    error::{Fault, SyntaxError},
    expression::{Expression, Factor},
    grammar,
    head::Head,
    in_characters, lexer,
    mathml::Math,
    token::{Spanned, Spelling, Token},
};
use std::ops::Range;

const MOST_EQUATIONS: usize = 3;
/// Letters that are variables together. Beside two of a family, the third is no constant.
const FAMILIES: [[&str; 3]; 2] = [["x", "y", "z"], ["X", "Y", "Z"]];

#[derive(Clone, Debug)]
pub struct SystemFormula {
    /// In the order of their equations.
    pub variables: Vec<String>,
    /// The other letters, in order of first appearance.
    pub parameters: Vec<String>,
    /// The right-hand sides. In each, its own variable and all the rest are among the formula's parameters.
    pub equations: Vec<Formula>,
}

/// One equation's place in the text, in bytes, and its left side.
struct Line {
    place: Range<usize>,
    head: Head,
    variable: String,
}

impl SystemFormula {
    /// A letter that has been `given` a value is a constant, even if it looks like a variable or part of a name.
    pub fn parse(text: &str, given: &[String]) -> Result<Self, SyntaxError> {
        let length = text.chars().count();
        if length > MAX_LENGTH {
            return Err(Fault::TooLong.at(MAX_LENGTH..length));
        }
        Self::read(text, given).map_err(|error| in_characters(error, text))
    }

    fn read(text: &str, given: &[String]) -> Result<Self, SyntaxError> {
        let lines = lines(text)?;
        let joined = Self::of_lines(text, &lines, given, true);
        // Values for the single letters of `Kmax` show that it was meant as a product.
        if let Ok(joined) = &joined
            && let Ok(split) = Self::of_lines(text, &lines, given, false)
        {
            let knows_all = |system: &Self| given.iter().all(|g| system.parameters.contains(g));
            if knows_all(&split) && !knows_all(joined) {
                return Ok(split);
            }
        }
        joined
    }

    fn of_lines(
        text: &str,
        lines: &[Line],
        given: &[String],
        joins_names: bool,
    ) -> Result<Self, SyntaxError> {
        let variables: Vec<String> = lines.iter().map(|line| line.variable.clone()).collect();
        let spelling = Spelling {
            variable: &variables[0],
            system: &variables,
            joins_names,
            is_cell: false,
        };
        let mut parameters: Vec<String> = Vec::new();
        let mut equations = Vec::new();
        for line in lines {
            let equation = line
                .parse(&text[line.place.clone()], spelling, given)
                .map_err(|error| shifted(error, line.place.start))?;
            for name in &equation.parameters {
                if !variables.contains(name) && !parameters.contains(name) {
                    parameters.push(name.clone());
                }
            }
            equations.push(equation);
        }
        if let [only] = &variables[..] {
            return Err(Fault::OneEquation(only.clone()).at(text.len()..text.len()));
        }
        let is_used = |name: &String| equations.iter().any(|one| one.parameters.contains(name));
        for line in lines.iter().filter(|line| !is_used(&line.variable)) {
            let mut unknown = parameters.iter().filter(|name| !given.contains(name));
            if let Some(factor) = unknown.find_map(|name| line.factor_before(name, text)) {
                return Err(Fault::FactorOfRate(factor.into()).at(line.place.clone()));
            }
        }
        Ok(Self {
            variables,
            parameters,
            equations,
        })
    }

    pub fn typeset(&self) -> Vec<Math> {
        let typeset = |equation: &Formula| equation.typeset("f");
        self.equations.iter().map(typeset).collect()
    }
}

/// Whether `text` has two equations or more, each with a left side, whatever else is wrong with them.
pub fn is_system(text: &str) -> bool {
    let has_left_side = |place: &Range<usize>| {
        Head::read(&text[place.clone()]).is_ok_and(|head| head.variable.is_some())
    };
    text.len() <= MAX_LENGTH
        && equations::places(text)
            .into_iter()
            .filter(has_left_side)
            .count()
            > 1
}

/// A name as a system spells it: `N_1` and `N₁` are both `N1`.
pub fn system_name(written: &str) -> String {
    let name = plain_digits(written, SUBSCRIPTS);
    match name.split_once('_') {
        Some((letters, digits)) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("{letters}{digits}")
        }
        _ => name,
    }
}

fn lines(text: &str) -> Result<Vec<Line>, SyntaxError> {
    let mut lines: Vec<Line> = Vec::new();
    for place in equations::places(text) {
        let head = Head::read(&text[place.clone()]).unwrap_or_default();
        let Some(variable) = head.variable.as_deref().map(system_name) else {
            let factor = factor_before_rate(&text[place.clone()]);
            return Err(factor.map_or(Fault::NoRate, Fault::FactorOfRate).at(place));
        };
        let left_side = place.start..place.start + head.body_start;
        if lines.iter().any(|line| line.variable == variable) {
            return Err(Fault::RepeatedEquation(variable).at(left_side));
        }
        if lines.len() == MOST_EQUATIONS {
            return Err(Fault::FourthEquation(variable).at(left_side));
        }
        lines.push(Line {
            place,
            head,
            variable,
        });
    }
    if lines.is_empty() {
        return Err(Fault::NoEquations.at(0..0));
    }
    Ok(lines)
}

/// The C of `C dV/dt = …`.
fn factor_before_rate(line: &str) -> Option<String> {
    let (left, _) = line.split_once('=')?;
    let is_in_number = |c: char| c.is_ascii_digit() || c == '.';
    let gaps = left.match_indices([' ', '*']).map(|(at, _)| at);
    let mut cuts = gaps.chain(left.find(|c| !is_in_number(c)));
    let cut = cuts.find(|&at| at > 0 && equations::starts_with_left_side(&line[at..]))?;
    Some(line[..cut].into())
}

impl Line {
    /// The ε of `εx' =`, whose variable has been read as εx. It is one letter, or was parted from the `name`.
    fn factor_before(&self, name: &str, whole_text: &str) -> Option<&str> {
        let factor = self.variable.strip_suffix(name)?;
        let left_side = &whole_text[self.place.start..][..self.head.body_start];
        let is_parted =
            !system_name(left_side).contains(&self.variable) && !left_side.contains('_');
        (factor.chars().count() == 1 || is_parted).then_some(factor)
    }

    /// `text` is this line's alone.
    fn parse(
        &self,
        text: &str,
        spelling: Spelling,
        given: &[String],
    ) -> Result<Formula, SyntaxError> {
        let time = String::from(self.head.time.unwrap_or('t'));
        let mut tokens = lexer::split(text, self.head.body_start, spelling)?;
        if tokens.is_empty() {
            return Err(Fault::NoRightSide(self.variable.clone()).at(0..text.len()));
        }
        commas::check(text, &tokens)?;
        drop_time_arguments(&mut tokens, spelling.system, &time);
        for token in &tokens {
            let Some(name) = token.name().map(String::from) else {
                continue;
            };
            let is_time = name == time;
            if given.contains(&name) || (spelling.system.contains(&name) && !is_time) {
                continue;
            }
            if is_time {
                return Err(Fault::Time(name).at(token.span.clone()));
            }
            if looks_like_variable(&name, spelling.system) {
                return Err(Fault::MissingEquation(name).at(token.span.clone()));
            }
        }

        let mut body = grammar::parse(&tokens, &[], &time)?;
        if self.head.is_total == Some(false) {
            let own = body
                .parameters
                .iter()
                .position(|name| *name == self.variable);
            let own = own.unwrap_or(body.parameters.len());
            if own == body.parameters.len() {
                body.parameters.push(self.variable.clone());
            }
            let factors = [Expression::Parameter(own), body.expression];
            body.expression = Expression::Product(factors.map(Factor::times).into());
        }
        Ok(Formula {
            form: Form {
                letter: self.variable.clone(),
                in_counts: true,
                is_total: true,
            },
            body: body.expression,
            parameters: body.parameters,
            clock: Clock::Constant,
        })
    }
}

/// `N(t)` and `N_t` are the variable N.
fn drop_time_arguments(tokens: &mut Vec<Spanned>, variables: &[String], time: &str) {
    let argument = [
        Token::Open(')'),
        Token::Name(time.into()),
        Token::Close(')'),
    ];
    let mut index = 0;
    while index < tokens.len() {
        let name = tokens[index].name().unwrap_or_default();
        let bare = name.strip_suffix("_t").unwrap_or(name);
        if let Some(variable) = variables.iter().find(|variable| *variable == bare) {
            tokens[index].token = Token::Name(variable.clone());
            let ahead = tokens.iter().skip(index + 1).take(argument.len());
            if ahead.map(|spanned| &spanned.token).eq(&argument) {
                tokens.drain(index + 1..=index + argument.len());
            }
        }
        index += 1;
    }
}

/// Whether `name` goes with the `variables`, as z does with x and y, or N3 with N1 and N2.
fn looks_like_variable(name: &str, variables: &[String]) -> bool {
    let is_whole_family = |family: &[&str; 3]| {
        family.contains(&name)
            && variables
                .iter()
                .all(|variable| family.contains(&&**variable))
    };
    let stem = |numbered: &'_ str| numbered.strip_suffix(['1', '2', '3']).map(String::from);
    let is_numbered_alike = stem(name).is_some()
        && variables
            .iter()
            .all(|variable| stem(variable) == stem(name));
    FAMILIES.iter().any(is_whole_family) || is_numbered_alike
}

fn shifted(error: SyntaxError, offset: usize) -> SyntaxError {
    // A reading that is offered for one line would take the place of them all.
    let fault = match error.fault {
        Fault::CommaInNumber { .. } => Fault::Comma,
        other => other,
    };
    fault.at(error.span.start + offset..error.span.end + offset)
}
