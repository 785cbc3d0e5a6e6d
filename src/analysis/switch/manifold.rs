//! The tangential manifold of Fadai and Simpson (2020): the (α, R/r) at which two equilibria merge, for one β and M.
//!
//! With r = 1 the per-capita rate is made of three polynomials in the density C:
//!
//! V = births − α deaths + R crowded.
//!
//! `births` and `deaths` are those of sparse agents, and `crowded` is the net growth of the rest. Equilibria merge
//! where V = V′ = 0. At each C that is a linear system for α and R, which Cramer's rule solves:
//!
//! α = W(births, crowded) / W(deaths, crowded) and R = W(births, deaths) / W(deaths, crowded),
//!
//! where W(a, b) = a′b − ab′. V″ = 0 as well is the triple point, and α = 1 is the junction point.

use crate::maths::bernstein::Bernstein;
use serde::{Deserialize, Serialize};

/// A point of the manifold.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Landmark {
    /// The density C at which the equilibria merge.
    pub c: f64,
    /// R/r.
    #[serde(rename = "R")]
    pub ratio: f64,
    pub alpha: f64,
}

/// The manifold as polynomials in the density at which the equilibria merge.
pub struct Manifold {
    alpha_numerator: Bernstein,
    ratio_numerator: Bernstein,
    /// What both are divided by.
    determinant: Bernstein,
    /// V″ on the manifold, times the determinant.
    curvature_numerator: Bernstein,
}

impl Manifold {
    /// It exists only for M from 1 to 4, and β below (5 − M)/6.
    pub fn new(beta: f64, threshold: i32) -> Option<Self> {
        if !(1..=4).contains(&threshold) || beta >= f64::from(5 - threshold) / 6.0 {
            return None;
        }
        let Terms {
            births,
            deaths,
            crowded,
        } = Terms::new(beta, threshold);
        let alpha_numerator = wronskian(&births, &crowded);
        let ratio_numerator = wronskian(&births, &deaths);
        let determinant = wronskian(&deaths, &crowded);

        let from_births = second_derivative(&births).times(&determinant);
        let from_deaths = second_derivative(&deaths).times(&alpha_numerator);
        let from_crowded = second_derivative(&crowded).times(&ratio_numerator);
        let curvature_numerator = minus(&from_births, &from_deaths).plus(&from_crowded);
        Some(Self {
            alpha_numerator,
            ratio_numerator,
            determinant,
            curvature_numerator,
        })
    }

    /// The α and R/r at which two equilibria merge at `density`.
    pub fn at(&self, density: f64) -> Landmark {
        let determinant = self.determinant.at(density);
        Landmark {
            c: density,
            ratio: self.ratio_numerator.at(density) / determinant,
            alpha: self.alpha_numerator.at(density) / determinant,
        }
    }

    /// Where three equilibria merge. With β = 0 there is neither this nor a junction point.
    pub fn triple_point(&self) -> Option<Landmark> {
        self.where_zero(&self.curvature_numerator)
    }

    /// Where the manifold meets the line α = 1.
    pub fn junction_point(&self) -> Option<Landmark> {
        let point = self.where_zero(&minus(&self.alpha_numerator, &self.determinant))?;
        Some(Landmark {
            alpha: 1.0,
            ..point
        })
    }

    /// The first root of `condition` at which the density and the rates are possible ones.
    fn where_zero(&self, condition: &Bernstein) -> Option<Landmark> {
        condition
            .roots()
            .into_iter()
            .filter(|&density| density > 0.0 && density < 1.0)
            .map(|density| self.at(density))
            .find(|point| point.ratio > 0.0 && point.ratio.is_finite() && point.alpha >= 0.0)
    }
}

/// The three parts of V. The Bernstein coefficient n of each is the rate of an agent with n occupied neighbours.
struct Terms {
    births: Bernstein,
    deaths: Bernstein,
    crowded: Bernstein,
}

impl Terms {
    fn new(beta: f64, threshold: i32) -> Self {
        let mut births = vec![0.0; 7];
        let mut deaths = vec![0.0; 7];
        let mut crowded = vec![0.0; 7];
        for occupied in 0..=6 {
            // A birth succeeds only if it is aimed at an empty site.
            let empty_share = (6 - occupied) as f64 / 6.0;
            if occupied as i32 <= threshold {
                births[occupied] = empty_share;
                deaths[occupied] = 1.0;
            } else {
                crowded[occupied] = empty_share - beta;
            }
        }
        Self {
            births: Bernstein::new(births),
            deaths: Bernstein::new(deaths),
            crowded: Bernstein::new(crowded),
        }
    }
}

/// W(first, second) in the equations above. It is the usual Wronskian with its sign changed.
fn wronskian(first: &Bernstein, second: &Bernstein) -> Bernstein {
    minus(
        &first.derivative().times(second),
        &first.times(&second.derivative()),
    )
}

fn second_derivative(polynomial: &Bernstein) -> Bernstein {
    polynomial.derivative().derivative()
}

fn minus(first: &Bernstein, second: &Bernstein) -> Bernstein {
    first.plus(&second.scaled(-1.0))
}
