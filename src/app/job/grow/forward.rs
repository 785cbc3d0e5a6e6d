//! The growth that follows from given rates, written as a formula.

use crate::{
    app::job::Problem,
    maths::{
        bernstein::Bernstein,
        formula::{Formula, mathml::Math},
        number::plain,
    },
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Forward {
    /// Can be typed back in.
    pub text: String,
    pub math: Math,
}

/// The polynomial written out: in full to be typed back, and to four figures to be read.
pub(super) fn forward(rate: &Bernstein) -> Result<Forward, Problem> {
    Ok(Forward {
        text: written(rate, 12),
        math: Formula::parse(&written(rate, 4))?.typeset("g"),
    })
}

fn written(rate: &Bernstein, digits: usize) -> String {
    let power = |base: &str, k: usize| {
        [String::new(), base.into(), format!("{base}^{k}")][k.min(2)].clone()
    };
    let sum = |terms: Vec<(f64, String)>| {
        let term = |(a, factor): &(f64, String)| {
            let size = Some(plain(a.abs(), digits)).filter(|size| size != "1" || factor.is_empty());
            format!(
                "{}{}{factor}",
                if *a < 0.0 { '-' } else { '+' },
                size.unwrap_or_default()
            )
        };
        let text: String = terms
            .iter()
            .filter(|term| term.0 != 0.0)
            .map(term)
            .collect();
        if text.is_empty() {
            "0".into()
        } else {
            text.trim_start_matches('+').to_string()
        }
    };
    let in_powers = |powers: Vec<f64>| {
        sum(powers
            .into_iter()
            .enumerate()
            .map(|(k, a)| (a, power("C", k)))
            .collect())
    };
    let (powers, z) = (rate.powers(), rate.degree());
    if powers.len() > 7 {
        // High powers of C cancel ruinously, so the terms stay in the form they have on the lattice.
        let term = |(n, b): (usize, &f64)| {
            (
                b * crate::maths::binomial(z, n),
                power("C", n) + &power("(1-C)", z - n),
            )
        };
        return sum(rate.coefficients().iter().enumerate().map(term).collect());
    }
    match rate.over_one_minus_x().map(|rest| rest.powers()) {
        Some(rest) if rest.len() > 1 => format!("(1-C)({})", in_powers(rest)),
        Some(rest) => sum(vec![(rest[0], "(1-C)".into())]),
        None => in_powers(powers),
    }
}

#[cfg(test)]
mod tests {
    use crate::{
        app::{
            job::{
                Job,
                grow::{Analyse, analyse::Lives},
            },
            scenario::{RunSpec, grow},
        },
        model::ModelSpec,
        testing::assert_close,
    };

    fn analyse(model: ModelSpec) -> Lives {
        Analyse::new(model, Default::default(), RunSpec::default())
            .finish()
            .unwrap()
            .lives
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
        for z in [2, 6, 18, 36] {
            let wave = |phase: f64| {
                (0..=z)
                    .map(|n| 1.0 + (n as f64 + phase).sin())
                    .collect::<Vec<_>>()
            };
            let given = analyse(ModelSpec::rates(&wave(0.0), &wave(2.0), z));
            let typed = analyse(ModelSpec {
                neighbours: z,
                ..ModelSpec::formula(&given.forward.unwrap().text)
            });
            assert_close(&typed.rates.gamma(), &given.rates.gamma(), 1e-8);
        }
    }
}
