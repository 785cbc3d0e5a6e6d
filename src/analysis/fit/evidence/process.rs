//! How a population moves between counts in the test for an Allee effect: a flexible curve, with every noise at once.
//!
//! In a unit of time, ln N gains the variance σ² + d/N, from good and bad years and from chance in births and deaths.
//! Each series may also have a rate of its own, which is added to the curve.

use super::shapes::Growth;
use crate::{
    analysis::fit::stochastic::diffusion::{Diffusion, Size},
    maths::dual::Real,
};

/// Something that slows a small or a young population, on top of the curve f. It has one parameter, s.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Drag {
    None,
    /// The share s of the amount `below` is a background, which does not grow: f(N) (1 − s `below`/N).
    Background {
        below: f64,
    },
    /// Every series takes the share s of the time `span` to get going: f(N) (1 − exp(−(t/(s `span`))²)).
    SlowStart {
        span: f64,
    },
    /// An Allee effect that takes the share s of growth `at` some amount, and half that at twice the amount.
    Shortfall {
        at: f64,
    },
}

pub struct Process<R> {
    pub growth: Growth<R>,
    pub drag: Drag,
    /// s
    pub drag_share: R,
    /// σ²
    pub environmental_variance: R,
    /// d: births and deaths for each individual, times the amount that is one individual.
    pub turnover: R,
    /// The part of d that lowers the mean of the transformed amount (Itô's term), and the least amount it is for.
    pub ito_turnover: R,
    pub lowest: f64,
    /// The estimate of the series' own rate, and the time since its first value. The filter keeps these up to date.
    pub own_rate: R,
    pub age: f64,
}

impl<R: Real> Process<R> {
    /// Growth per individual, without the own rate, and its slope against ln N.
    #[inline(always)]
    pub fn per_capita(&self, size: Size<R>) -> (R, R) {
        let (growth, slope) = self.growth.at(size);
        let one = R::constant(1.0);
        match self.drag {
            Drag::None => (growth, slope),
            Drag::Background { below } => {
                let background = (self.drag_share * below / size.amount).at_most(1.0);
                let living = one - background;
                (growth * living, slope * living + growth * background)
            }
            Drag::SlowStart { span } => {
                let progress = self.drag_share.recip() * (self.age / span);
                let going = one - (progress * progress * -1.0).exp();
                (growth * going, slope * going)
            }
            Drag::Shortfall { at } => {
                let lost = self.growth.at_lowest.abs() * self.drag_share;
                if size.amount.value() <= at {
                    return (growth - lost, slope);
                }
                let lost = lost * at / size.amount;
                (growth - lost, slope + lost)
            }
        }
    }
}

impl<R: Real> Diffusion<R> for Process<R> {
    #[inline(always)]
    fn drift(&self, size: Size<R>) -> R {
        self.drift_and_slope(size).0
    }

    #[inline(always)]
    fn drift_and_slope(&self, size: Size<R>) -> (R, R) {
        let (growth, slope) = self.per_capita(size);
        let ito = self.ito_turnover / size.amount.at_least(self.lowest);
        let slope = if size.amount.value() > self.lowest {
            slope + ito
        } else {
            slope
        };
        (growth + self.own_rate - ito, slope)
    }

    #[inline(always)]
    fn variance_rate(&self, size: Size<R>) -> R {
        self.environmental_variance + self.turnover / size.amount
    }
}
