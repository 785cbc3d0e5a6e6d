//! Which letter is the variable, and whether a formula is the whole growth rate or the rate per individual.
//!
//! Where names end depends on which letter is the variable, so the text may be read more than once.
//! Throughout, `given` lists the letters that have been given values.

use super::{
    Form, Formula,
    clock::{self, Clock},
    commas,
    error::{Fault, SyntaxError},
    grammar::{self, Body},
    head::Head,
    lexer,
    steps::MapHead,
    token::{Spanned, Spelling},
};
use std::ops::Range;

/// Letters that are taken for a variable even if they appear only once.
const USUAL_VARIABLES: [&str; 7] = ["N", "P", "x", "y", "X", "Y", "u"];
const NEVER_VARIABLES: [&str; 4] = ["e", "pi", "π", "t"];
/// In the search for the variable, a usual letter outweighs one repeat of another name, but not two.
const USUAL_SCORE: usize = 3;
const REPEAT_SCORE: usize = 2;
/// For splitting a text whose variable is not yet known.
const UNKNOWN_VARIABLE: &str = "";

/// The formulas that a caller can take.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Constant,
    Any,
}

/// A rate. Places in errors are in bytes.
pub fn parse(text: &str, given: &[&str], wanted: Wanted) -> Result<Formula, SyntaxError> {
    let head = Head::read(text)?;
    let reader = Reader::new(text, &head, given);
    let reading = reader.read(given)?;
    reader.check_variable(&reading, given)?;
    let time = reader.time_letter();
    let place_of_time = reading.place_of_letter(&time, given);
    match place_of_time.clone() {
        Some(place) if wanted == Wanted::Constant => return Err(Fault::Time(time).at(place)),
        Some(_) => clock::check_brackets(&reading.tokens, &reading.variable, &time)?,
        None => {}
    }
    reader.check_space(&reading, given)?;

    let in_counts = reading.variable != "C";
    let is_total = match head.is_total {
        Some(is_total) => is_total,
        None => in_counts && reading.seems_total(),
    };
    let formula = Formula {
        form: Form {
            letter: reading.variable,
            in_counts,
            is_total,
        },
        body: reading.body.expression,
        parameters: reading.body.parameters,
        clock: Clock::Constant,
    };
    Ok(match place_of_time {
        Some(_) => formula.with_time(time),
        None => formula,
    })
}

/// A map, whose left side has been read. Its variable is always in its own units.
pub fn parse_map(text: &str, left: &MapHead, given: &[&str]) -> Result<Formula, SyntaxError> {
    let blanked = left.without_indices(text)?;
    let head = Head::from(left);
    let reader = Reader::new(&blanked, &head, given);
    let reading = reader.read(given)?;
    let index = reader.time_letter();
    if !reading.has_variable()
        && let Some(letter) = likely_variable(&reading.tokens, given)
    {
        let (left_side, body) = text.split_at(left.body_start);
        let fault = Fault::OtherVariable {
            reading: left_side.replace(&left.variable, letter) + body,
            left: reading.variable.clone(),
            right: letter.into(),
        };
        return Err(fault.at(places(&reading.tokens, letter).next().unwrap_or_default()));
    }
    for letter in [&index, "t"] {
        if let Some(place) = reading.place_of_letter(letter, given) {
            return Err(Fault::StepInMap(letter.into()).at(place));
        }
    }
    Ok(Formula {
        form: Form {
            letter: reading.variable,
            in_counts: true,
            is_total: true,
        },
        body: reading.body.expression,
        parameters: reading.body.parameters,
        clock: Clock::Steps {
            index,
            gives: left.gives,
        },
    })
}

/// The letters of `text` when each is a factor of its own, less those that it has when names are joined.
pub fn split_letters(text: &str) -> Vec<String> {
    if let Ok(head) = Head::read(text) {
        return letters_within_names(text, &head);
    }
    let of_map = |left: MapHead| {
        let blanked = left.without_indices(text).ok()?;
        Some(letters_within_names(&blanked, &Head::from(&left)))
    };
    MapHead::read(text).and_then(of_map).unwrap_or_default()
}

fn letters_within_names(text: &str, head: &Head) -> Vec<String> {
    let parameters = |joins_names| {
        let reader = Reader {
            text,
            head,
            joins_names,
        };
        reader.read(&[]).map(|reading| reading.body.parameters)
    };
    let Ok(mut letters) = parameters(false) else {
        return Vec::new();
    };
    let Ok(names) = parameters(true) else {
        return Vec::new();
    };
    letters.retain(|letter| !names.contains(letter));
    letters
}

/// `text` read as arithmetic on letters, none of which is a variable.
pub fn arithmetic(text: &str, joins_names: bool) -> Result<Body, SyntaxError> {
    let head = Head::read(text)?;
    let reader = Reader {
        text,
        head: &head,
        joins_names,
    };
    let tokens = reader.tokens(UNKNOWN_VARIABLE)?;
    commas::check(text, &tokens)?;
    grammar::parse(&tokens, &[], &reader.time_letter())
}

/// The body of a formula in C, with N in its place.
pub fn body_in_counts(text: &str) -> Option<String> {
    let head = Head::read(text).ok()?;
    let reader = Reader {
        text,
        head: &head,
        joins_names: true,
    };
    let reading = reader.read_with("C").ok()?;
    let mut renamed = text.to_string();
    // From the end, so that a change of length does not move the places still to come.
    for token in reading.tokens.into_iter().rev() {
        if matches!(token.name(), Some("C" | "c")) {
            // N must not join the next letter in a name such as `Nc`.
            let is_before_letter = renamed[token.span.end..].starts_with(char::is_alphabetic);
            renamed.replace_range(token.span, if is_before_letter { "N " } else { "N" });
        }
    }
    Some(renamed[head.body_start..].trim().into())
}

/// A text whose head has been read.
struct Reader<'a> {
    text: &'a str,
    head: &'a Head,
    joins_names: bool,
}

/// The body of the text, with one letter taken for the variable.
struct Reading {
    variable: String,
    tokens: Vec<Spanned>,
    body: Body,
}

impl Reading {
    fn has_variable(&self) -> bool {
        self.body.expression.varies()
    }

    /// Where `letter` last appears, if it does and has no value. With one, even time's is a parameter like any other.
    fn place_of_letter(&self, letter: &str, given: &[&str]) -> Option<Range<usize>> {
        let is_there = self.body.parameters.iter().any(|name| name == letter);
        (is_there && !given.contains(&letter))
            .then(|| places(&self.tokens, letter).last().unwrap_or_default())
    }

    fn seems_total(&self) -> bool {
        self.body.expression.seems_total(self.body.parameters.len())
    }
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, head: &'a Head, given: &[&str]) -> Self {
        // Values for the single letters of `Kmax` show that it was meant as a product.
        let is_split = !given.is_empty()
            && letters_within_names(text, head)
                .iter()
                .any(|letter| given.contains(&letter.as_str()));
        Self {
            text,
            head,
            joins_names: !is_split,
        }
    }

    fn body_text(&self) -> &str {
        &self.text[self.head.body_start..]
    }

    fn time_letter(&self) -> String {
        self.head.time.unwrap_or('t').into()
    }

    fn tokens(&self, variable: &str) -> Result<Vec<Spanned>, SyntaxError> {
        let spelling = Spelling {
            variable,
            system: &[],
            joins_names: self.joins_names,
            is_cell: self.head.is_cell,
        };
        let tokens = lexer::split(self.text, self.head.body_start, spelling)?;
        if tokens.is_empty() {
            return Err(Fault::Empty.at(self.text.len()..self.text.len()));
        }
        Ok(tokens)
    }

    /// With the variable that the head names. Failing that it is C, unless this is code that has another.
    fn read(&self, given: &[&str]) -> Result<Reading, SyntaxError> {
        if let Some(variable) = &self.head.variable {
            return self.read_with(variable);
        }
        let in_density = self.read_with("C");
        if !self.head.is_code || in_density.as_ref().is_ok_and(Reading::has_variable) {
            return in_density;
        }
        let tokens = self.tokens(UNKNOWN_VARIABLE)?;
        match likely_variable(&tokens, given) {
            Some(variable) => self.read_with(variable),
            None => in_density,
        }
    }

    fn read_with(&self, letter: &str) -> Result<Reading, SyntaxError> {
        // `dn/dt` may be followed by N, and `f(C)` by c.
        let variable = match letter {
            _ if self.head.is_map => letter,
            "c" => "C",
            "n" if self.body_text().contains('N') => "N",
            _ => letter,
        };
        let is_density = variable == "C" && !self.head.is_map;
        let as_written = if is_density && !self.body_text().contains('C') {
            "c"
        } else {
            variable
        };
        let tokens = self.tokens(as_written)?;
        commas::check(self.text, &tokens)?;

        let mut names = vec![variable.to_string()];
        if is_density {
            names.push("c".into());
        }
        if self.joins_names {
            // The variable with time as its subscript.
            names.push(format!("{variable}t"));
            names.push(format!("{variable}_t"));
        }
        Ok(Reading {
            variable: variable.into(),
            body: grammar::parse(&tokens, &names, &self.time_letter())?,
            tokens,
        })
    }

    /// Refuses a formula whose variable is missing while another letter looks like one, and offers readings with that.
    fn check_variable(&self, reading: &Reading, given: &[&str]) -> Result<(), SyntaxError> {
        if reading.has_variable() && !self.has_c_as_a_rate(reading, given) {
            return Ok(());
        }
        let tokens = self.tokens(UNKNOWN_VARIABLE).unwrap_or_default();
        let letter = if places(&tokens, "C").next().is_some() {
            "C"
        } else if let Some(letter) = likely_variable(&tokens, given) {
            letter
        } else {
            return Ok(());
        };

        let mut readings = self.with_left_sides(letter)?;
        let fault = if self.head.variable.is_some() {
            Fault::OtherVariable {
                left: reading.variable.clone(),
                right: letter.into(),
                reading: readings.remove(0),
            }
        } else {
            Fault::NoLeftSide {
                letter: letter.into(),
                readings,
            }
        };
        Err(fault.at(places(&tokens, letter).next().unwrap_or_default()))
    }

    /// Whether a lone small c, with no left side to name it, is only the rate of another letter's logistic term.
    /// Levins's `cp(1-p) - ep` is about p.
    fn has_c_as_a_rate(&self, reading: &Reading, given: &[&str]) -> bool {
        let has_lone_c = places(&reading.tokens, "c").count() == 1
            && places(&reading.tokens, "C").next().is_none();
        if self.head.body_start > 0 || !has_lone_c {
            return false;
        }
        let other = likely_variable(&reading.tokens, given).map(|letter| self.read_with(letter));
        let Some(Ok(other)) = other else {
            return false;
        };
        // In `a(1-a)(1-c)` the c is not a mere factor, and is the density.
        other.body.expression.has_growth_term() && reading.body.expression.is_linear_in_one_term()
    }

    /// The body as the whole growth rate of `letter`, and as its rate per individual, the likelier first.
    fn with_left_sides(&self, letter: &str) -> Result<Vec<String>, SyntaxError> {
        let reading = self.read_with(letter)?;
        let is_total = match self.head.is_total {
            Some(is_total) if self.head.variable.is_some() => is_total,
            _ => reading.seems_total(),
        };
        let body = self.body_text().trim();
        let total = format!("d{letter}/d{} = {body}", self.time_letter());
        let per_capita = format!("f({letter}) = {body}");
        if is_total {
            Ok(vec![total, per_capita])
        } else {
            Ok(vec![per_capita, total])
        }
    }

    /// Refuses the `u_xx` of a reaction–diffusion equation, which would otherwise become a slider.
    fn check_space(&self, reading: &Reading, given: &[&str]) -> Result<(), SyntaxError> {
        let curvature = format!("{}_xx", reading.variable);
        let place = places(&reading.tokens, &curvature).next();
        match place {
            Some(place) if !given.contains(&curvature.as_str()) => {
                Err(Fault::Space(curvature).at(place))
            }
            _ => Ok(()),
        }
    }
}

/// Where `name` appears.
fn places(tokens: &[Spanned], name: &str) -> impl Iterator<Item = Range<usize>> {
    tokens
        .iter()
        .filter(move |token| token.name() == Some(name))
        .map(|token| token.span.clone())
}

/// The name that is most likely meant as the variable: a usual letter, or one that is repeated. The first wins a tie.
fn likely_variable<'a>(tokens: &'a [Spanned], given: &[&str]) -> Option<&'a str> {
    let mut likeliest = None;
    let mut best_score = 0;
    for name in tokens.iter().filter_map(Spanned::name) {
        if given.contains(&name) || NEVER_VARIABLES.contains(&name) {
            continue;
        }
        let repeats = places(tokens, name).count() - 1;
        let mut score = REPEAT_SCORE * repeats;
        if USUAL_VARIABLES.contains(&name) {
            score += USUAL_SCORE;
        }
        if score > best_score {
            likeliest = Some(name);
            best_score = score;
        }
    }
    likeliest
}
