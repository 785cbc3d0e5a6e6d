//! The smallest pieces of a formula, and the choices that decide how letters are divided among them.

use super::function::{Call, Function};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(String),
    Function(Function),
    Call(Call),
    /// A function of LaTeX, which needs no brackets.
    LatexFunction(Function),
    /// LaTeX's `\frac`.
    Fraction,
    Comma,
    /// `>` or `≥`.
    Above,
    /// `<` or `≤`.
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

pub struct Spanned {
    pub token: Token,
    /// Its place in the text, in bytes.
    pub span: Range<usize>,
}

impl Spanned {
    /// `None` if it is not a name.
    pub fn name(&self) -> Option<&str> {
        match &self.token {
            Token::Name(name) => Some(name),
            _ => None,
        }
    }
}

/// How letters are read.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    /// Empty while it is not known.
    pub variable: &'a str,
    /// The variables of a system of equations. Empty for a single formula.
    pub system: &'a [String],
    /// Without this, every letter is a factor of its own.
    pub joins_names: bool,
    /// The formula is a spreadsheet's, so `C2` is a name.
    pub is_cell: bool,
}
