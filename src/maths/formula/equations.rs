//! Cuts the text of a system into its equations. Places are in bytes.
//!
//! They are parted by `;`, a new line or LaTeX's `\\`. A comma or a space will do before a left side.

use super::{characters::is_blank, head::Head};
use std::ops::Range;

/// A line that starts or ends with one of these belongs with its neighbour.
const JOINING: [char; 6] = ['+', '-', '−', '*', '/', '='];

/// The place of each equation in `text`. Blank lines, comments and LaTeX's environments are passed over.
pub fn places(text: &str) -> Vec<Range<usize>> {
    let mut lines: Vec<Range<usize>> = Vec::new();
    for line in between_separators(text) {
        let line = without_wrapping(text, line);
        if line.is_empty() {
            continue;
        }
        match lines.last_mut() {
            Some(last) if continues(text, last, &line) => last.end = line.end,
            _ => lines.push(line),
        }
    }

    let mut equations = Vec::new();
    for mut line in lines {
        while let Some(offset) = second_left_side(&text[line.clone()]) {
            equations.push(line.start..line.start + offset);
            line.start += offset;
        }
        equations.push(line);
    }
    equations
}

/// A `;` inside brackets parts a spreadsheet's arguments, unless a left side follows because a bracket was left open.
fn between_separators(text: &str) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| c.is_ascii()) {
        let rest = &text[at + 1..];
        let separator_length = match c {
            _ if at < start => continue,
            '\n' => 1,
            ';' if text[..at].ends_with('\\') => continue,
            ';' if depth <= 0 || starts_with_left_side(rest) => 1,
            '\\' if rest.starts_with('\\') => 2,
            _ => {
                depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
                continue;
            }
        };
        pieces.push(start..at);
        start = at + separator_length;
        depth = 0;
    }
    pieces.push(start..text.len());
    pieces
}

/// A line less its blanks, its comment, and any `\begin{…}` or `\end{…}`.
fn without_wrapping(text: &str, line: Range<usize>) -> Range<usize> {
    let is_padding = |c: char| is_blank(c) || c == '$';
    let whole = &text[line.clone()];
    let mut from_start = whole.trim_start_matches(is_padding);
    if from_start.starts_with("\\begin{")
        && let Some((_, after)) = from_start.split_once('}')
    {
        from_start = after.trim_start_matches(is_padding);
    }
    let mut kept = from_start;
    for ending in ["#", "\\end{"] {
        kept = kept.split(ending).next().unwrap_or_default();
    }
    let start = line.end - from_start.len();
    start..start + kept.trim_end_matches(is_padding).len()
}

/// Whether `next` is the rest of an equation that was too long for the line `last`.
fn continues(text: &str, last: &Range<usize>, next: &Range<usize>) -> bool {
    let is_only_a_line_break = text[last.end..next.start].chars().all(is_blank);
    let next = &text[next.clone()];
    is_only_a_line_break
        && !starts_with_left_side(next)
        && (next.starts_with(JOINING) || text[last.clone()].ends_with(JOINING))
}

pub fn starts_with_left_side(text: &str) -> bool {
    let Some(equals) = text.find('=') else {
        return false;
    };
    Head::read(&text[..=equals]).is_ok_and(|head| head.variable.is_some())
}

/// Where a second equation starts in `line`: at the last blank or comma that leaves a whole left side before its `=`.
fn second_left_side(line: &str) -> Option<usize> {
    let is_comparison = |at: usize| line[..at].ends_with(['<', '>']);
    let mut signs = line
        .match_indices('=')
        .map(|(at, _)| at)
        .filter(|&at| !is_comparison(at));
    let first = signs.next()?;
    let second = signs.next()?;
    let between = &line[first..second];
    let after_gaps = between
        .rmatch_indices([' ', '\t', ','])
        .map(|(at, _)| at + 1);
    // A field of one line takes no notice of Enter, so `dP/dt` may come with no gap at all.
    let at_derivatives = between.rmatch_indices('d').map(|(at, _)| at).skip(1);
    after_gaps
        .chain(at_derivatives)
        .map(|offset| first + offset)
        .find(|&start| starts_with_left_side(&line[start..=second]))
}
