//! The tangential manifold: the (α, R/r) at which two equilibria merge, for one β and M.
//!
//! With r = 1 the per-capita rate is V = births − α deaths + R crowded, three polynomials in C.
//! So V = V′ = 0 is a linear system for α and R at each C, which Cramer's rule solves.
//! V″ = 0 as well is the triple point, and α = 1 is the junction point.

use crate::maths::bernstein::Bernstein;
use serde::{Deserialize, Serialize};

/// A point of the manifold, with the density of its multiple root.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Landmark {
    pub c: f64,
    #[serde(rename = "R")]
    pub ratio: f64,
    pub alpha: f64,
}

pub struct Manifold {
    alpha: Bernstein,
    ratio: Bernstein,
    /// What both are divided by.
    determinant: Bernstein,
    /// V″ on the manifold, times the determinant.
    bend: Bernstein,
}

impl Manifold {
    /// It exists only for M from 1 to 4, and β below (5 − M)/6.
    pub fn new(beta: f64, threshold: i32) -> Option<Self> {
        if !(1..=4).contains(&threshold) || beta >= f64::from(5 - threshold) / 6.0 {
            return None;
        }
        let side = |is_sparse: bool, term: &dyn Fn(f64) -> f64| {
            let coefficient = |n: i32| {
                if (n <= threshold) == is_sparse {
                    term(f64::from(6 - n) / 6.0)
                } else {
                    0.0
                }
            };
            Bernstein::new((0..=6).map(coefficient).collect())
        };
        let (births, deaths, crowded) = (
            side(true, &|free| free),
            side(true, &|_| 1.0),
            side(false, &|free| free - beta),
        );
        let cross = |a: &Bernstein, b: &Bernstein| {
            a.derivative()
                .times(b)
                .plus(&a.times(&b.derivative()).scaled(-1.0))
        };
        let (alpha, ratio, determinant) = (
            cross(&births, &crowded),
            cross(&births, &deaths),
            cross(&deaths, &crowded),
        );
        let bent =
            |part: &Bernstein, weight: &Bernstein| part.derivative().derivative().times(weight);
        let bend = bent(&births, &determinant)
            .plus(&bent(&deaths, &alpha).scaled(-1.0))
            .plus(&bent(&crowded, &ratio));
        Some(Self {
            alpha,
            ratio,
            determinant,
            bend,
        })
    }

    pub fn at(&self, c: f64) -> Landmark {
        let determinant = self.determinant.at(c);
        Landmark {
            c,
            ratio: self.ratio.at(c) / determinant,
            alpha: self.alpha.at(c) / determinant,
        }
    }

    fn where_zero(&self, condition: &Bernstein) -> Option<Landmark> {
        let inside = condition
            .roots()
            .into_iter()
            .filter(|&c| c > 0.0 && c < 1.0);
        inside
            .map(|c| self.at(c))
            .find(|point| point.ratio > 0.0 && point.ratio.is_finite() && point.alpha >= 0.0)
    }

    /// With β = 0 there is neither this nor a junction point.
    pub fn triple_point(&self) -> Option<Landmark> {
        self.where_zero(&self.bend)
    }

    pub fn junction_point(&self) -> Option<Landmark> {
        self.where_zero(&self.alpha.plus(&self.determinant.scaled(-1.0)))
            .map(|point| Landmark {
                alpha: 1.0,
                ..point
            })
    }
}
