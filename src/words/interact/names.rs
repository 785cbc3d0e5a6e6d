//! What the species are called: by a word such as "prey" where there is one, and otherwise by their variables.

use crate::maths::{flow::Vector, number::short};
use crate::words::listed;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Names {
    pub variables: Vec<String>,
    /// One for each variable, in the singular. It may be empty.
    pub words: Vec<String>,
}

impl Names {
    pub fn of_variables(variables: &[String]) -> Self {
        Self {
            variables: variables.into(),
            words: vec![String::new(); variables.len()],
        }
    }

    pub fn count(&self) -> usize {
        self.variables.len()
    }

    fn either(&self, species: usize, of_word: impl Fn(&str) -> String) -> String {
        match self.words[species].as_str() {
            "" => self.variables[species].clone(),
            word => of_word(word),
        }
    }

    /// "prey" or "N".
    pub fn bare(&self, species: usize) -> String {
        self.either(species, str::to_string)
    }

    /// "the prey" or "N".
    pub fn the(&self, species: usize) -> String {
        self.either(species, |word| format!("the {word}"))
    }

    /// The same, to begin a sentence.
    pub fn subject(&self, species: usize) -> String {
        self.either(species, |word| format!("The {word}"))
    }

    /// "Prey" or "N", for a legend or an axis.
    pub fn label(&self, species: usize) -> String {
        self.either(species, |word| {
            let mut letters = word.chars();
            let capital = letters.next().map(|first| first.to_ascii_uppercase());
            capital.into_iter().chain(letters).collect()
        })
    }

    /// "500 for the prey and 722 for the predator", or "N = 1 and P = 1.43", of the species that are not zero.
    pub fn amounts(&self, at: &Vector) -> String {
        let amount = |i: usize| match self.words[i].as_str() {
            "" => format!("{} = {}", self.variables[i], short(at[i])),
            word => format!("{} for the {word}", short(at[i])),
        };
        let is_all_zero = *at == [0.0; 3];
        let shown =
            (0..self.count()).filter(|&i| at[i] != 0.0 || is_all_zero || self.words[i].is_empty());
        listed(shown.map(amount).collect())
    }

    /// "the prey and the predator".
    pub fn several(&self, species: &[usize]) -> String {
        listed(species.iter().map(|&i| self.the(i)).collect())
    }
}
