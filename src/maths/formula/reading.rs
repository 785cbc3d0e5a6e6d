//! Which letter is the variable, and whether a formula is the whole growth rate or the rate per individual.

use super::{
    Fault, Form, Formula, SyntaxError,
    grammar::{self, Body},
    head::Head,
    token::{self, Spanned, Spelling, Token},
};
use std::ops::Range;

/// Letters that are taken for a variable even if they appear only once.
const USUAL: [&str; 7] = ["N", "P", "x", "y", "X", "Y", "u"];

fn places<'a>(tokens: &'a [Spanned], name: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
    tokens
        .iter()
        .filter(move |token| matches!(&token.0, Token::Name(own) if own == name))
        .map(|token| token.1.clone())
}

/// The name that is most likely meant as the variable, of those that have not been `given` a value.
fn likely_variable(tokens: &[Spanned], given: &[&str]) -> Option<String> {
    let names = tokens.iter().filter_map(|token| {
        if let Token::Name(name) = &token.0 {
            Some(name.as_str())
        } else {
            None
        }
    });
    let weight = |name: &str| {
        2 * (places(tokens, name).count() - 1) + if USUAL.contains(&name) { 3 } else { 0 }
    };
    let candidates = names.filter(|name| {
        !given.contains(name) && !["e", "pi", "π", "t"].contains(name) && weight(name) > 0
    });
    candidates
        .rev()
        .max_by_key(|name| weight(name))
        .map(String::from)
}

struct Reader<'a> {
    text: &'a str,
    head: &'a Head,
    joins_names: bool,
}

struct Read {
    tokens: Vec<Spanned>,
    body: Body,
    letter: String,
}

impl Reader<'_> {
    fn tokens(&self, variable: &str) -> Result<Vec<Spanned>, SyntaxError> {
        let spelling = Spelling {
            variable,
            joins_names: self.joins_names,
            is_cell: self.head.is_cell,
        };
        let tokens = token::split(self.text, self.head.body, spelling)?;
        if tokens.is_empty() {
            Err(Fault::Empty.at(self.text.len()..self.text.len()))
        } else {
            Ok(tokens)
        }
    }

    fn time(&self) -> String {
        self.head.time.unwrap_or('t').into()
    }

    fn with(&self, letter: &str) -> Result<Read, SyntaxError> {
        let is_density = letter.eq_ignore_ascii_case("C");
        let (capital, rest) = (letter.to_uppercase(), &self.text[self.head.body..]);
        // `dn/dt` may be followed by N, and `f(C)` by c.
        let letter = if is_density || (letter == "n" && rest.contains('N')) {
            &capital
        } else {
            letter
        };
        let tokens = self.tokens(if is_density && !rest.contains('C') {
            "c"
        } else {
            letter
        })?;
        let mut names = vec![letter.to_string()];
        names.extend(is_density.then(|| "c".into()));
        if self.joins_names {
            names.extend([format!("{letter}t"), format!("{letter}_t")]);
        }
        Ok(Read {
            body: grammar::parse(&tokens, &names, &self.time())?,
            tokens,
            letter: letter.into(),
        })
    }

    /// With the variable that the head names. Failing that it is C, unless this is code that has another.
    fn read(&self, given: &[&str]) -> Result<Read, SyntaxError> {
        let usual = self.with(self.head.variable.as_deref().unwrap_or("C"));
        if self.head.variable.is_some()
            || !self.head.is_code
            || usual
                .as_ref()
                .is_ok_and(|read| read.body.expression.varies())
        {
            return usual;
        }
        likely_variable(&self.tokens("")?, given).map_or(usual, |letter| self.with(&letter))
    }

    /// Refuses a formula whose variable is missing while another letter looks like one, and offers readings with that.
    fn check_variable(&self, read: &Read, given: &[&str]) -> Result<(), SyntaxError> {
        if read.body.expression.varies() {
            return Ok(());
        }
        let tokens = self.tokens("").unwrap_or_default();
        let density = places(&tokens, "C").next().map(|_| "C");
        let Some(letter) = density
            .map(String::from)
            .or_else(|| likely_variable(&tokens, given))
        else {
            return Ok(());
        };
        let (body, place) = (
            self.text[self.head.body..].trim(),
            places(&tokens, &letter).next().unwrap_or_default(),
        );
        let mut readings = vec![
            format!("d{letter}/d{} = {body}", self.time()),
            format!("f({letter}) = {body}"),
        ];
        let other = self.with(&letter)?.body;
        let is_declared = self.head.variable.is_some();
        if !self
            .head
            .is_total
            .filter(|_| is_declared)
            .unwrap_or(other.expression.seems_total(other.parameters.len()))
        {
            readings.reverse();
        }
        Err(match is_declared {
            true => Fault::OtherVariable {
                left: read.letter.clone(),
                right: letter,
                reading: readings.remove(0),
            },
            false => Fault::NoLeftSide { letter, readings },
        }
        .at(place))
    }
}

/// The letters of `text` when each is a factor of its own, less those that it has when names are joined.
pub fn split_letters(text: &str) -> Vec<String> {
    let Ok(head) = Head::read(text) else {
        return Vec::new();
    };
    let [split, joined] = [false, true].map(|joins_names| {
        Reader {
            text,
            head: &head,
            joins_names,
        }
        .read(&[])
        .ok()
    });
    let Some((split, joined)) = split.zip(joined) else {
        return Vec::new();
    };
    split
        .body
        .parameters
        .into_iter()
        .filter(|letter| !joined.body.parameters.contains(letter))
        .collect()
}

/// Places in errors are in bytes.
pub fn parse(text: &str, given: &[&str]) -> Result<Formula, SyntaxError> {
    let head = Head::read(text)?;
    // Values for the single letters of `Kmax` show that it was meant as a product.
    let is_split = !given.is_empty()
        && split_letters(text)
            .iter()
            .any(|letter| given.contains(&letter.as_str()));
    let reader = Reader {
        text,
        head: &head,
        joins_names: !is_split,
    };
    let read = reader.read(given)?;
    reader.check_variable(&read, given)?;
    let time = reader.time();
    if read.body.parameters.contains(&time) && !given.contains(&time.as_str()) {
        let place = places(&read.tokens, &time).last().unwrap_or_default();
        return Err(Fault::Time(time).at(place));
    }
    let Read {
        body: Body {
            expression,
            parameters,
        },
        letter,
        ..
    } = read;
    let in_counts = letter != "C";
    let is_total = head
        .is_total
        .unwrap_or(in_counts && expression.seems_total(parameters.len()));
    Ok(Formula {
        form: Form {
            letter,
            in_counts,
            is_total,
        },
        body: expression,
        parameters,
    })
}

/// The body of a formula in C, with N in its place.
pub fn body_in_counts(text: &str) -> Option<String> {
    let head = Head::read(text).ok()?;
    let mut renamed = text.to_string();
    let read = Reader {
        text,
        head: &head,
        joins_names: true,
    }
    .with("C")
    .ok()?;
    for (token, place) in read.tokens.into_iter().rev() {
        if matches!(token, Token::Name(name) if name.eq_ignore_ascii_case("C")) {
            let is_before_letter = renamed[place.end..].starts_with(char::is_alphabetic);
            renamed.replace_range(place, if is_before_letter { "N " } else { "N" });
        }
    }
    Some(renamed[head.body..].trim().into())
}
