//! The two ingredients of a front: the diffusivity F(C) and the growth R(C).

use crate::{
    lattice::Shape,
    maths::{Interval, bernstein::Bernstein, evenly},
    model::{ModelError, Portrait, Rates, Stability, by_neighbours},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Medium {
    pub rates: Rates,
    /// Isolated and grouped. They differ only on the line.
    pub motility: [f64; 2],
}

impl Medium {
    /// The paper's model, from lists for [`by_neighbours`].
    pub fn on_line(motility: &[f64], birth: &[f64], death: &[f64]) -> Result<Self, ModelError> {
        let motility = by_neighbours("Motility", motility, 2)?;
        // An agent between two others cannot move, so its motility plays no part.
        Ok(Self {
            rates: Rates::new(birth, death, 2)?,
            motility: [motility[0], motility[1]],
        })
    }

    /// Any rates, on their own lattice, with one motility for all.
    pub fn even(rates: Rates, motility: f64) -> Result<Self, ModelError> {
        Ok(Self {
            motility: [by_neighbours("Motility", &[motility], rates.neighbours())?[0]; 2],
            rates,
        })
    }

    /// D_i and D_g.
    pub fn diffusivities(&self) -> [f64; 2] {
        self.motility.map(|motility| {
            motility
                / if Shape::sensing(self.rates.neighbours()) == Shape::Line {
                    2.0
                } else {
                    4.0
                }
        })
    }

    /// F(C) = D_i (1 − 4C + 3C²) + D_g (4C − 3C²).
    pub fn diffusivity(&self) -> Bernstein {
        let [isolated, grouped] = self.diffusivities();
        Bernstein::new(vec![isolated, 2.0 * grouped - isolated, grouped])
    }

    /// R(C) = C g(C).
    pub fn growth(&self) -> Bernstein {
        self.rates
            .per_capita_rate()
            .times(&Bernstein::line(0.0, 1.0))
    }

    pub fn portrait(&self) -> Portrait {
        Portrait::of_polynomial(&self.rates.per_capita_rate())
    }

    /// The highest stable density above 0, at which the population stands behind a front.
    pub fn capacity(&self) -> Option<f64> {
        self.portrait()
            .equilibria
            .iter()
            .rfind(|e| e.c > 0.0 && e.stability == Stability::Stable)
            .map(|e| e.c)
    }

    /// The densities between which F is negative.
    pub fn negative_interval(&self) -> Option<Interval> {
        let [isolated, grouped] = self.motility;
        let half = ((isolated - 4.0 * grouped) / (isolated - grouped)).sqrt() / 3.0;
        (isolated > 4.0 * grouped)
            .then_some(Interval::new(2.0 / 3.0 - half, (2.0 / 3.0 + half).min(1.0)))
    }

    /// The least and greatest value of `f` on the densities from 0 to `top`.
    pub(super) fn extremes(top: f64, f: impl Fn(f64) -> f64) -> Interval {
        Interval::around(evenly(0.0, top, 201).map(f))
    }
}
