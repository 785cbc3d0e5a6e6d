//! Whether an `e` is Euler's number, or a letter like any other, as in a harvest `eN`.

use super::{
    function::{Call, Function},
    token::{Spanned, Token},
};

/// Whether the `e` at `index` is the constant. It is as a base, and where only the constant is ever written.
pub fn is_constant(tokens: &[Spanned], index: usize) -> bool {
    let before = |steps: usize| Some(&tokens[index.checked_sub(steps)?].token);
    let after = tokens.get(index + 1).map(|spanned| &spanned.token);

    let is_divisor = before(1) == Some(&Token::Over);
    // As in `pow(e, x)` and `sqrt(e)`.
    let is_alone_in_call = matches!(before(1), Some(Token::Open(_)))
        && match before(2) {
            Some(Token::Call(Call::Power)) => after == Some(&Token::Comma),
            Some(Token::Function(_) | Token::LatexFunction(_)) => {
                matches!(after, Some(Token::Close(_)))
            }
            _ => false,
        };
    // As in `2e - C`, but not `2eN`.
    let is_multiple = matches!(before(1), Some(Token::Number(_)))
        && matches!(after, Some(Token::Plus | Token::Minus));
    is_raised(&tokens[index + 1..])
        || is_divisor
        || is_alone_in_call
        || is_multiple
        || is_in_logarithm(&tokens[..index])
}

/// Whether a power comes next, but for closing brackets.
fn is_raised(following: &[Spanned]) -> bool {
    let mut tokens = following.iter().map(|spanned| &spanned.token);
    let next = tokens.find(|token| !matches!(token, Token::Close(_)));
    matches!(next, Some(Token::Raise | Token::Superscript(_)))
}

/// Whether a logarithm's bracket is still open after the `preceding` tokens, as in `ln(N + e)`.
fn is_in_logarithm(preceding: &[Spanned]) -> bool {
    // For each open bracket, whether it is a logarithm's.
    let mut brackets = Vec::new();
    let mut follows_logarithm = false;
    for Spanned { token, .. } in preceding {
        match token {
            Token::Open(_) => brackets.push(follows_logarithm),
            Token::Close(_) => drop(brackets.pop()),
            _ => {}
        }
        follows_logarithm = matches!(
            token,
            Token::Function(Function::Ln) | Token::LatexFunction(Function::Ln)
        );
    }
    follows_logarithm || brackets.contains(&true)
}
