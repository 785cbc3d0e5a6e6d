//! One curve of outcome against size N.
//!
//! | Model | Outcome | Source |
//! |---|---|---|
//! | Weibull | P = c (1 − exp(−(N/s)ᵏ)), with a ceiling c of 1 unless the data demand less | Leung, Drake and Lodge 2004 |
//! | Saila–Lorda | R = a Nᵏ exp(−bN) | Saila and Lorda 1982 |
//! | Sigmoid Beverton–Holt | R = a Nᵏ / (1 + (N/h)ᵏ) | Myers et al. 1995 |
//! | Never rises | f = a − b (N/largest)^θ | |
//! | Rises | f = a + (bN − cN²)/(1 + N/h): a gain that levels off, less crowding | After Dennis 1989 |
//!
//! With k = 1 the first three are independent founders, Ricker's curve and Beverton and Holt's.
//!
//! Each is a constant plus a *form*, on the scale of its *link*: ln(−ln(1 − P/c)), ln R, and f itself or, for so
//! many survivors of so many, its log-odds. The form is of u = N/largest, so that its numbers are near 1 in any unit.

use super::model::Model;

/// The form of `Rises` is scaled to be alike at this u whatever h is.
const MIDDLE: f64 = 0.3;
/// Above this, the exponential of a link could overflow.
const LARGEST_LINK: f64 = 300.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    Hazard,
    Logarithm,
    LogOdds,
    /// The outcome is the link times this unit.
    Scaled(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub model: Model,
    pub link: Link,
    /// The size at which u is 1.
    pub largest: f64,
    pub constant: f64,
    /// k, or θ, or for `Rises` the strength of the gain.
    pub shape: f64,
    pub crowding: f64,
    /// h/largest, and its logarithm, since each is needed for every row.
    pub half: f64,
    pub log_half: f64,
    pub ceiling: f64,
    /// The variance of a rate goes as N to the power of minus this, since a mean of few individuals is less sure.
    pub widening: f64,
}

impl Curve {
    pub fn form(&self, size: f64) -> f64 {
        let u = size / self.largest;
        match self.model {
            Model::Independent
            | Model::Weibull
            | Model::IndependentCeiling
            | Model::WeibullCeiling => self.shape * u.ln(),
            Model::Ricker | Model::SailaLorda => self.shape * u.ln() - self.crowding * u,
            Model::BevertonHolt | Model::SigmoidBevertonHolt => {
                let log_u = u.ln();
                self.shape * log_u - softplus(self.shape * (log_u - self.log_half))
            }
            // Divided by θ, it tends to a logarithm as θ falls, and does not flatten.
            Model::NeverRises => -self.crowding * u.powf(self.shape) / self.shape,
            Model::Rises => self.hump(u),
            Model::FlatTopped => self.hump(u.max(self.top_of_hump().min(1.0))),
        }
    }

    fn hump(&self, u: f64) -> f64 {
        let half = self.half;
        (self.shape * u - self.crowding * u * u) * (half + MIDDLE) / (half + u)
    }

    /// Where the slope of (αu − βu²)/(h + u) is zero: u = √(h² + αh/β) − h.
    fn top_of_hump(&self) -> f64 {
        if self.crowding == 0.0 {
            return f64::INFINITY;
        }
        let half = self.half;
        (half * half + self.shape * half / self.crowding).sqrt() - half
    }

    pub fn link_at(&self, size: f64) -> f64 {
        (self.constant + self.form(size)).min(LARGEST_LINK)
    }

    /// The chance of establishing, the median recruits, or the rate.
    pub fn at(&self, size: f64) -> f64 {
        match self.link {
            Link::Hazard => -self.ceiling * (-self.link_at(size).exp()).exp_m1(),
            Link::Logarithm => self.link_at(size).exp(),
            Link::LogOdds => (-softplus(-self.link_at(size))).exp(),
            Link::Scaled(unit) => unit * (self.constant + self.form(size)),
        }
    }

    /// What each individual contributes. An Allee effect is a rise in this.
    pub fn per_individual(&self, size: f64) -> f64 {
        match self.link {
            Link::Hazard | Link::Logarithm => self.link_at(size).exp() / size,
            Link::LogOdds | Link::Scaled(_) => self.at(size),
        }
    }

    /// Whether each individual does better at some size above `lowest`. A shape above 1 always has that effect
    /// somewhere, and it is for the likelihood to say whether the data show it.
    pub fn has_effect(&self, lowest: f64) -> bool {
        match self.model {
            Model::Rises => self.shape > 0.0 && self.top_of_hump() * self.largest > lowest,
            model => model.has_shape() && self.shape > 1.0,
        }
    }

    /// Of founders: the size with this `chance` of establishing. It is infinite above the ceiling.
    pub fn size_for(&self, chance: f64) -> f64 {
        if chance >= self.ceiling {
            return f64::INFINITY;
        }
        let link = (-(-chance / self.ceiling).ln_1p()).ln();
        self.largest * ((link - self.constant) / self.shape).exp()
    }

    /// The parameters of the table above, by name and in the data's units.
    pub fn parameters(&self) -> Vec<(&'static str, f64)> {
        let half = self.largest * self.half;
        let unit = match self.link {
            Link::Scaled(unit) => unit,
            _ => 1.0,
        };
        let a = (self.constant - self.shape * self.largest.ln()).exp();
        let mut parameters = match self.model {
            Model::Independent
            | Model::Weibull
            | Model::IndependentCeiling
            | Model::WeibullCeiling => {
                vec![("scale", self.largest * (-self.constant / self.shape).exp())]
            }
            Model::Ricker | Model::SailaLorda => {
                vec![("a", a), ("b", self.crowding / self.largest)]
            }
            Model::BevertonHolt | Model::SigmoidBevertonHolt => vec![("a", a), ("h", half)],
            Model::NeverRises => vec![
                ("a", unit * self.constant),
                ("b", unit * self.crowding / self.shape),
                ("theta", self.shape),
            ],
            Model::Rises | Model::FlatTopped => {
                let per_size = unit * (1.0 + MIDDLE / self.half) / self.largest;
                vec![
                    ("a", unit * self.constant),
                    ("b", per_size * self.shape),
                    ("c", per_size * self.crowding / self.largest),
                    ("h", half),
                ]
            }
        };
        if self.model.has_shape() {
            parameters.push(("shape", self.shape));
        }
        if self.model.has_ceiling() {
            parameters.push(("ceiling", self.ceiling));
        }
        parameters
    }
}

/// ln(1 + eˣ), without overflow.
pub fn softplus(x: f64) -> f64 {
    x.max(0.0) + (-x.abs()).exp().ln_1p()
}
