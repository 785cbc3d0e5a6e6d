//! A model's growth curve, whether or not individuals on a lattice can produce it, and if not, why not.

use super::{
    Equation, GrowthFinding, ModelError, ModelSpec, Rule,
    capacity::USUAL_FULL,
    equation::JUST_ABOVE,
    law::{Law, Source},
    per_individual,
};

/// With no lattice, the amounts shown reach this multiple of the equation's landmark.
const HEADROOM: f64 = 1.25;
/// The same where growth has no limit, so that it is seen to go on.
const UNBOUNDED_HEADROOM: f64 = 2.5;

pub struct Curve {
    pub law: Law,
    /// The variable.
    pub letter: String,
    /// A start is given as a count, not as a density.
    pub in_counts: bool,
    /// Why no lattice can follow it.
    pub obstacle: Option<ModelError>,
}

impl ModelSpec {
    /// As [`Self::law`], but an equation that no lattice can follow is taken as it is.
    pub fn curve(&self, starting_count: f64) -> Result<Curve, ModelError> {
        let law = self.law(starting_count);
        let Rule::Formula { text, parameters } = &self.rule else {
            return Ok(Curve::on_lattice(law?, "C".into(), false));
        };
        let (formula, values) = self.parse_with_values(text, parameters)?;
        let letter = formula.form.letter.clone();
        let in_counts = formula.form.in_counts;
        let obstacle = match law {
            Ok(law) => {
                let beyond_full = JUST_ABOVE * law.scale();
                let outgrows_lattice =
                    in_counts && per_individual(&formula, &values, beyond_full) > 0.0;
                if !outgrows_lattice {
                    return Ok(Curve::on_lattice(law, letter, in_counts));
                }
                ModelError::NoCapacity(beyond_full)
            }
            Err(ModelError::NotFinite { at: 0.0, .. }) => {
                ModelError::UnboundedWhenRare(letter.clone())
            }
            Err(
                error @ (ModelError::GrowsWhenFull(_)
                | ModelError::NoCapacity(_)
                | ModelError::ChangesWhenEmpty(_)
                | ModelError::TooAbrupt(_)
                | ModelError::LostToRounding(_)),
            ) => error,
            Err(error) => return Err(error),
        };

        let equation = Equation::new(formula, values)?;
        let top = top_amount(&equation, in_counts, starting_count);
        Ok(Curve {
            obstacle: Some(true_obstacle(obstacle, &equation, top, &letter)),
            law: Law {
                source: Source::Free(equation),
                full: Some(top),
            },
            letter,
            in_counts,
        })
    }

    /// The kind of growth of its `curve`, at every amount. A count may be larger than any lattice has room for.
    pub fn finding(&self, curve: &Curve) -> GrowthFinding {
        let is_in_own_units = curve.law.free().is_none() && curve.in_counts;
        let equation = is_in_own_units.then(|| self.equation()).flatten();
        curve
            .law
            .finding(equation.filter(Equation::is_in_counts).as_ref())
    }
}

impl Curve {
    /// A model that is written in densities but given a full count is shown in counts, as N.
    fn on_lattice(law: Law, letter: String, is_written_in_counts: bool) -> Self {
        let in_counts = law.full.is_some();
        let letter = if in_counts && !is_written_in_counts {
            "N".into()
        } else {
            letter
        };
        Self {
            law,
            letter,
            in_counts,
            obstacle: None,
        }
    }
}

/// The largest amount worth showing, for an equation with no lattice to set one.
fn top_amount(equation: &Equation, in_counts: bool, starting_count: f64) -> f64 {
    let start = if in_counts { starting_count } else { 0.0 };
    let headroom = if equation.is_unbounded() {
        UNBOUNDED_HEADROOM
    } else {
        HEADROOM
    };
    match equation.landmark {
        Some(landmark) => (headroom * landmark).max(start),
        None if start > 0.0 => headroom * start,
        None if in_counts => headroom * USUAL_FULL,
        None => headroom,
    }
}

/// A lattice sees the formula only at its own scale, and can mistake the cause. The equation sees all of it.
fn true_obstacle(
    seen_by_lattice: ModelError,
    equation: &Equation,
    top: f64,
    letter: &str,
) -> ModelError {
    match seen_by_lattice {
        ModelError::NoCapacity(_) if equation.rate(top) > 0.0 || equation.is_unbounded() => {
            ModelError::NoCapacity(top)
        }
        ModelError::NoCapacity(_) => ModelError::TooAbrupt(letter.into()),
        ModelError::UnboundedWhenRare(_) if equation.is_bounded_when_rare() => {
            ModelError::TooAbrupt(letter.into())
        }
        other => other,
    }
}
