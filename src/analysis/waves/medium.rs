//! The two ingredients of a front: the diffusivity F(C) and the growth R(C).

use crate::{
    lattice::Shape,
    maths::{Interval, bernstein::Bernstein, evenly},
    model::{ModelError, Portrait, Rates, Stability, by_neighbours},
};
use serde::{Deserialize, Serialize};

/// The density at which F is least, when isolated agents move faster than grouped ones.
pub const LOWEST_DIFFUSIVITY_AT: f64 = 2.0 / 3.0;
/// The densities at which a function is tried in a search for its extremes.
const TRIAL_DENSITIES: usize = 201;

/// A value for agents with no neighbour, and one for agents with any.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct ByGrouping {
    pub isolated: f64,
    pub grouped: f64,
}

/// The rates of birth, death and movement under which a front travels.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Medium {
    pub rates: Rates,
    /// The two differ only on the line.
    pub motility: ByGrouping,
}

impl Medium {
    /// The paper's model, from lists for [`by_neighbours`].
    pub fn on_line(motility: &[f64], birth: &[f64], death: &[f64]) -> Result<Self, ModelError> {
        let motility = by_neighbours("Motility", motility, 2)?;
        // An agent between two others cannot move, so its motility plays no part.
        Ok(Self {
            rates: Rates::new(birth, death, 2)?,
            motility: ByGrouping {
                isolated: motility[0],
                grouped: motility[1],
            },
        })
    }

    /// Any rates, on their own lattice, with one motility for all.
    pub fn even(rates: Rates, motility: f64) -> Result<Self, ModelError> {
        let checked = by_neighbours("Motility", &[motility], rates.neighbours())?[0];
        Ok(Self {
            rates,
            motility: ByGrouping {
                isolated: checked,
                grouped: checked,
            },
        })
    }

    pub fn is_on_line(&self) -> bool {
        Shape::sensing(self.rates.neighbours()) == Shape::Line
    }

    pub fn is_motionless(&self) -> bool {
        self.motility.isolated == 0.0 && self.motility.grouped == 0.0
    }

    /// D_i and D_g. A motility m gives D = m/2 on the line, and m/4 on the square and hexagonal lattices.
    pub fn diffusivities(&self) -> ByGrouping {
        let divisor = if self.is_on_line() { 2.0 } else { 4.0 };
        ByGrouping {
            isolated: self.motility.isolated / divisor,
            grouped: self.motility.grouped / divisor,
        }
    }

    /// F(C) = D_i (1 − 4C + 3C²) + D_g (4C − 3C²).
    pub fn diffusivity(&self) -> Bernstein {
        let ByGrouping { isolated, grouped } = self.diffusivities();
        Bernstein::new(vec![isolated, 2.0 * grouped - isolated, grouped])
    }

    /// R(C) = C g(C), where g is the growth per individual.
    pub fn growth(&self) -> Bernstein {
        let density = Bernstein::line(0.0, 1.0);
        self.rates.per_capita_rate().times(&density)
    }

    pub fn portrait(&self) -> Portrait {
        Portrait::of_polynomial(&self.rates.per_capita_rate())
    }

    /// The highest stable density above 0, at which the population stands behind a front.
    pub fn capacity(&self) -> Option<f64> {
        self.portrait()
            .equilibria
            .iter()
            .rfind(|equilibrium| equilibrium.c > 0.0 && equilibrium.stability == Stability::Stable)
            .map(|equilibrium| equilibrium.c)
    }

    /// The densities between which F is negative. If D_i > 4 D_g they are 2/3 ± ⅓ √((D_i − 4 D_g) / (D_i − D_g)).
    pub fn negative_interval(&self) -> Option<Interval> {
        let ByGrouping { isolated, grouped } = self.motility;
        let half_width = ((isolated - 4.0 * grouped) / (isolated - grouped)).sqrt() / 3.0;
        let low = LOWEST_DIFFUSIVITY_AT - half_width;
        let high = (LOWEST_DIFFUSIVITY_AT + half_width).min(1.0);
        (isolated > 4.0 * grouped).then_some(Interval::new(low, high))
    }
}

/// The ratio D_g/D_i below which F is negative at `density`.
pub fn negative_below(density: f64) -> f64 {
    1.0 - 1.0 / (density * (4.0 - 3.0 * density))
}

/// The least and greatest value of `function` on the densities from 0 to `top`.
pub fn extremes(top: f64, function: impl Fn(f64) -> f64) -> Interval {
    Interval::around(evenly(0.0, top, TRIAL_DENSITIES).map(function))
}
