//! Cuts a typeset formula into pieces that a line can break between, since browsers do not break MathML.
//!
//! Widths are rough counts of characters.

use super::mathml::{Math, bracketed, leaf, node, operator};

/// An operator such as + has a space on each side.
const SPACED_OPERATORS: [&str; 5] = ["+", "−", "=", "×", "·"];
const SPACED_WIDTH: usize = 2;

impl Math {
    /// As whole `math` elements, none wider than `room`. A formula that fits stays in one piece.
    pub fn wrapped(&self, room: usize) -> Vec<Math> {
        if self.width() <= room {
            return vec![self.clone()];
        }
        let mut pieces = Vec::new();
        self.cut(room, &mut pieces);
        pieces
    }

    fn width(&self) -> usize {
        let widths = self.children.iter().map(Self::width);
        match self.tag.as_str() {
            "mo" if SPACED_OPERATORS.contains(&self.text.as_str()) => SPACED_WIDTH,
            "mfrac" => widths.max().unwrap_or(0) + 1,
            "msqrt" => widths.sum::<usize>() + 1,
            _ => widths.sum::<usize>() + self.text.chars().count(),
        }
    }

    /// A fraction, a root or a power that is too wide to stack is written along the line, with brackets.
    fn cut(&self, room: usize, pieces: &mut Vec<Math>) {
        if self.width() <= room {
            pieces.push(node("math", [self.clone()]));
            return;
        }
        let in_brackets = |place: usize| bracketed(self.children[place].clone());
        let along_the_line = match self.tag.as_str() {
            // The outer brackets keep the next factor out of the denominator.
            "mfrac" => vec![
                operator("("),
                in_brackets(0),
                operator("/"),
                in_brackets(1),
                operator(")"),
            ],
            "msqrt" => vec![operator("√"), in_brackets(0)],
            "msup" => vec![self.children[0].clone(), operator("^"), in_brackets(1)],
            "msub" => vec![
                self.children[0].clone(),
                operator("_"),
                self.children[1].clone(),
            ],
            _ if self.children.is_empty() => self.letters(),
            _ => self.children.clone(),
        };
        for part in along_the_line {
            part.cut(room, pieces);
        }
    }

    /// A very long name or number, one character at a time.
    fn letters(&self) -> Vec<Math> {
        let letter = |letter: char| leaf("mtext", letter.encode_utf8(&mut [0; 4]));
        self.text.chars().map(letter).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::maths::formula::Formula;

    fn text_of(math: &Math) -> String {
        math.text.clone() + &math.children.iter().map(text_of).collect::<String>()
    }

    fn pieces(formula: &str, room: usize) -> Vec<Math> {
        Formula::parse(formula).unwrap().typeset("f").wrapped(room)
    }

    #[test]
    fn a_formula_is_cut_only_as_far_as_it_must_be() {
        assert_eq!(pieces("r(1-C/K)(C/A-1)", 26).len(), 1);
        let texts: Vec<String> = pieces("(1-C)(C-0.2)(C-0.4)", 12)
            .iter()
            .map(text_of)
            .collect();
        assert_eq!(texts, ["f(C)", "=", "(1−C)", "(C−0.2)", "(C−0.4)"]);
    }

    #[test]
    fn every_kind_of_part_can_be_cut_and_keeps_its_meaning() {
        for (formula, along_the_line) in [
            ("(1+2C+3C)/(4+5C+6C)", "f(C)=((1+2C+3C)/(4+5C+6C))"),
            ("sqrt(1+2C+3C+4C)", "f(C)=√(1+2C+3C+4C)"),
            ("(1+2C+3C)^(4C+5C)", "f(C)=(1+2C+3C)^(4C+5C)"),
            ("0.123456789012C", "f(C)=0.123456789012C"),
        ] {
            let pieces = pieces(formula, 6);
            assert!(pieces.iter().all(|piece| piece.width() <= 6), "{formula}");
            assert_eq!(
                pieces.iter().map(text_of).collect::<String>(),
                along_the_line
            );
        }
    }
}
