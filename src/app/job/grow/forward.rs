//! The forward problem's answer: the growth that follows from given rates, written as a formula.
//!
//! With z neighbours the per-capita rate is a polynomial, g(C) = Σ bₙ (z choose n) Cⁿ (1 − C)^(z − n),
//! where bₙ is the net growth of an individual with n occupied neighbours.

use crate::{
    app::job::Problem,
    maths::{
        bernstein::Bernstein,
        binomial,
        formula::{Formula, mathml::Math},
        number::plain,
    },
};
use serde::{Deserialize, Serialize};

/// Significant figures in a formula that is to be typed back, and in one that is to be read.
const TYPED_DIGITS: usize = 12;
const READ_DIGITS: usize = 4;
/// Higher powers of C cancel ruinously, so their terms stay in the form they have on the lattice.
const HIGHEST_EXPANDED_POWER: usize = 6;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Forward {
    /// Can be typed back in.
    pub text: String,
    pub math: Math,
}

impl Forward {
    pub(super) fn of(per_capita_rate: &Bernstein) -> Result<Self, Problem> {
        let rounded = Formula::parse(&formula(per_capita_rate, READ_DIGITS))?;
        Ok(Self {
            text: formula(per_capita_rate, TYPED_DIGITS),
            math: rounded.typeset("g"),
        })
    }
}

/// A number times some text, such as 2.5 times `C^2`.
struct Term {
    coefficient: f64,
    factor: String,
}

fn formula(rate: &Bernstein, digits: usize) -> String {
    let powers = rate.powers();
    if powers.len() > HIGHEST_EXPANDED_POWER + 1 {
        return sum(&terms_by_neighbours(rate), digits);
    }
    // Where growth stops on a full lattice, (1 − C) is taken out as a factor.
    let Some(quotient) = rate.over_one_minus_x() else {
        return sum(&terms_by_power(&powers), digits);
    };
    let quotient = quotient.powers();
    if quotient.len() > 1 {
        return format!("(1-C)({})", sum(&terms_by_power(&quotient), digits));
    }
    let logistic = Term {
        coefficient: quotient[0],
        factor: "(1-C)".into(),
    };
    sum(&[logistic], digits)
}

/// From the coefficients of 1, C, C², and so on.
fn terms_by_power(coefficients: &[f64]) -> Vec<Term> {
    let mut terms = Vec::new();
    for (exponent, &coefficient) in coefficients.iter().enumerate() {
        terms.push(Term {
            coefficient,
            factor: power("C", exponent),
        });
    }
    terms
}

fn terms_by_neighbours(rate: &Bernstein) -> Vec<Term> {
    let neighbours = rate.degree();
    let mut terms = Vec::new();
    for (occupied, net_growth) in rate.coefficients().iter().enumerate() {
        terms.push(Term {
            coefficient: net_growth * binomial(neighbours, occupied),
            factor: power("C", occupied) + &power("(1-C)", neighbours - occupied),
        });
    }
    terms
}

fn power(base: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => base.into(),
        _ => format!("{base}^{exponent}"),
    }
}

/// As on paper: with no term of 0, no coefficient of 1 and no leading plus.
fn sum(terms: &[Term], digits: usize) -> String {
    let mut text = String::new();
    for term in terms {
        if term.coefficient == 0.0 {
            continue;
        }
        if term.coefficient < 0.0 {
            text.push('-');
        } else if !text.is_empty() {
            text.push('+');
        }
        let size = plain(term.coefficient.abs(), digits);
        if size != "1" || term.factor.is_empty() {
            text += &size;
        }
        text += &term.factor;
    }
    if text.is_empty() { "0".into() } else { text }
}

#[cfg(test)]
mod tests {
    use crate::{
        app::{
            job::{
                Job,
                grow::{Analyse, growth::Individuals},
            },
            scenario::{RunSpec, grow},
        },
        model::ModelSpec,
        testing::assert_close,
    };

    fn analyse(model: ModelSpec) -> Individuals {
        Analyse::new(model, Default::default(), RunSpec::default())
            .finish()
            .unwrap()
            .individuals
            .unwrap()
    }

    #[test]
    fn the_cases_of_figure_3_give_the_papers_formulas() {
        let formulas = grow::presets()
            .into_iter()
            .filter(|preset| preset.name.starts_with("Case"))
            .filter_map(|preset| analyse(preset.settings.model).forward);
        assert_eq!(
            formulas.map(|forward| forward.text).collect::<Vec<_>>(),
            [
                "1.5(1-C)",
                "(1-C)(0.25+2.5C)",
                "(1-C)(0.25+5C+2.5C^2-15C^3+7.5C^4)"
            ]
        );
    }

    #[test]
    fn a_forward_formula_typed_back_gives_the_same_growth() {
        for neighbours in [2, 6, 18, 36] {
            let wave = |phase: f64| {
                (0..=neighbours)
                    .map(|n| 1.0 + (n as f64 + phase).sin())
                    .collect::<Vec<_>>()
            };
            let given = analyse(ModelSpec::rates(&wave(0.0), &wave(2.0), neighbours));
            let typed = analyse(ModelSpec {
                neighbours,
                ..ModelSpec::formula(&given.forward.unwrap().text)
            });
            assert_close(&typed.rates.gamma(), &given.rates.gamma(), 1e-8);
        }
    }
}
