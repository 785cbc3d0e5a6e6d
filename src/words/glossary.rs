//! The glossary, and where its terms come in a piece of text.
//!
//! Its one source is the table in `docs/glossary.md`, so the page and the manual cannot differ.

use std::{ops::Range, sync::OnceLock};

const PAGE: &str = include_str!("../../docs/glossary.md");

#[derive(Debug, PartialEq)]
pub struct Term {
    pub name: &'static str,
    /// The name, and the other ways in which the term is written.
    spellings: Vec<&'static str>,
    /// Two sentences.
    pub meaning: &'static str,
}

/// One place where a term is used.
#[derive(Clone, Debug, PartialEq)]
pub struct Mention {
    /// Its place in [`terms`].
    pub term: usize,
    /// In bytes.
    pub span: Range<usize>,
}

pub fn terms() -> &'static [Term] {
    static TERMS: OnceLock<Vec<Term>> = OnceLock::new();
    // The first row that has cells is the table's heading.
    TERMS.get_or_init(|| PAGE.lines().filter_map(Term::of_row).skip(1).collect())
}

impl Term {
    fn of_row(row: &'static str) -> Option<Self> {
        let mut cells = row.strip_prefix("| ")?.split('|').map(str::trim);
        let name = cells.next()?;
        let others = cells.next()?.split(',').map(str::trim);
        let mut spellings = vec![name];
        spellings.extend(others.filter(|spelling| !spelling.is_empty()));
        Some(Self {
            name,
            spellings,
            meaning: cells.next()?,
        })
    }
}

/// The first mention of each term in `text`, from left to right. Where two overlap, the longer counts.
pub fn mentions(text: &str) -> Vec<Mention> {
    let mut found: Vec<Mention> = Vec::new();
    let mut read_to = 0;
    let mut is_in_word = false;
    for (start, letter) in text.char_indices() {
        if start >= read_to
            && !is_in_word
            && let Some(mention) = longest_mention_at(text, start)
        {
            read_to = mention.span.end;
            if found.iter().all(|earlier| earlier.term != mention.term) {
                found.push(mention);
            }
        }
        is_in_word = is_part_of_word(letter);
    }
    found
}

/// A file's name or a column's, such as `site_3`, is one word.
fn is_part_of_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

fn longest_mention_at(text: &str, start: usize) -> Option<Mention> {
    let mut longest: Option<Mention> = None;
    for (term, Term { spellings, .. }) in terms().iter().enumerate() {
        for spelling in spellings {
            if let Some(length) = length_at_start(&text[start..], spelling)
                && longest
                    .as_ref()
                    .is_none_or(|other| length > other.span.len())
            {
                let span = start..start + length;
                longest = Some(Mention { term, span });
            }
        }
    }
    longest
}

/// The bytes that `spelling`, or its plural in -s, takes up as whole words at the start of `text`.
fn length_at_start(text: &str, spelling: &str) -> Option<usize> {
    let head = text.get(..spelling.len())?;
    if !head.eq_ignore_ascii_case(spelling) {
        return None;
    }
    let is_abbreviation = spelling.bytes().all(|byte| byte.is_ascii_uppercase());
    if is_abbreviation && head != spelling {
        return None;
    }
    let tail = &text[spelling.len()..];
    let after = tail.strip_prefix('s').unwrap_or(tail);
    (!after.starts_with(is_part_of_word)).then_some(text.len() - after.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(text: &str) -> Vec<(&str, &str)> {
        mentions(text)
            .into_iter()
            .map(|mention| (&text[mention.span], terms()[mention.term].name))
            .collect()
    }

    #[test]
    fn every_row_of_the_manual_is_a_term_of_two_sentences_in_order() {
        let rows = PAGE.lines().filter(|line| line.starts_with('|')).count();
        assert_eq!(terms().len(), rows - 2);
        assert!(terms().is_sorted_by_key(|term| term.name.to_lowercase()));
        for term in terms() {
            assert_eq!(term.meaning.split(". ").count(), 2, "{}", term.name);
            assert!(term.meaning.ends_with('.'), "{}", term.name);
        }
    }

    #[test]
    fn every_spelling_leads_to_its_own_term() {
        for term in terms() {
            for &spelling in &term.spellings {
                assert_eq!(found(&format!("“é {spelling}.”")), [(spelling, term.name)]);
            }
        }
    }

    #[test]
    fn the_longest_whole_words_count_and_each_term_only_once() {
        assert_eq!(
            found("Hyper-Allee effect: Sites, a site, the persistence threshold and ΔAICc"),
            [
                ("Hyper-Allee effect", "Hyper-Allee effect"),
                ("Sites", "Site"),
                ("persistence threshold", "Persistence threshold"),
                ("ΔAICc", "AICc"),
            ]
        );
        assert_eq!(
            found("An ode to the frontier, opposite site_3 and flags"),
            []
        );
    }
}
