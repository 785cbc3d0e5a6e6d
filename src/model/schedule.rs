//! Rates of birth and death that change with time, as a row of cubic pieces that a lattice can follow.
//!
//! Each rate in a piece is a Bézier curve, which never leaves the range of its four control values. So those give the
//! bounds that thinning needs, and they hold at every instant.

use super::Rates;
use crate::maths::Interval;
use serde::{Deserialize, Serialize};

/// Four control values, none of them negative.
pub type Cubic = [f64; 4];

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Piece {
    pub during: Interval,
    /// For each number of occupied neighbours.
    pub birth: Vec<Cubic>,
    pub death: Vec<Cubic>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Schedule {
    /// End to end from time 0. There is at least one.
    pub pieces: Vec<Piece>,
    /// It begins again when it ends. Otherwise a run stops there.
    pub repeats: bool,
    /// The largest error that was seen in growth per individual. Zero for a polynomial that the lattice can follow.
    pub max_error: f64,
}

/// One piece, at one of the times when it is in force.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    /// Its place in the schedule.
    pub piece: usize,
    pub during: Interval,
}

/// At the `share` of the way through its piece.
pub fn value_of([first, second, third, last]: &Cubic, share: f64) -> f64 {
    let rest = 1.0 - share;
    rest * rest * (rest * first + 3.0 * share * second)
        + share * share * (3.0 * rest * third + share * last)
}

impl Piece {
    /// With each rate made one number by `of`.
    pub fn rates(&self, of: &dyn Fn(&Cubic) -> f64) -> Rates {
        let each = |cubics: &[Cubic]| cubics.iter().map(of).collect();
        Rates::unchecked(each(&self.birth), each(&self.death))
    }

    /// No rate is ever below these.
    pub fn lowest(&self) -> Rates {
        self.rates(&|cubic| Interval::around(*cubic).low)
    }

    /// Or above these.
    pub fn highest(&self) -> Rates {
        self.rates(&|cubic| Interval::around(*cubic).high)
    }

    /// The most by which any agent's births and deaths together can be above their [`Self::lowest`].
    pub fn spread(&self) -> f64 {
        let spreads = self.rates(&|cubic| {
            let range = Interval::around(*cubic);
            range.high - range.low
        });
        spreads.top_turnover()
    }
}

impl Leg {
    /// How far through it `time` is, from 0 to 1.
    pub fn share(&self, time: f64) -> f64 {
        let Interval { low, high } = self.during;
        Interval::new(0.0, 1.0).clamp((time - low) / (high - low))
    }
}

impl Schedule {
    fn length(&self) -> f64 {
        self.pieces[self.pieces.len() - 1].during.high
    }

    /// The leg that `time` is in. It ends after `time`. `None` once the schedule is over.
    pub fn leg_at(&self, time: f64) -> Option<Leg> {
        let length = self.length();
        let round = if self.repeats {
            (time / length).floor()
        } else {
            0.0
        };
        // Rounding may have put the time at the very end of its round.
        let rounds = if self.repeats { 2 } else { 1 };
        (0..rounds).find_map(|later| {
            let shift = (round + f64::from(later)) * length;
            let piece = self
                .pieces
                .partition_point(|piece| piece.during.high + shift <= time);
            let Interval { low, high } = self.pieces.get(piece)?.during;
            let during = Interval::new(low + shift, high + shift);
            Some(Leg { piece, during })
        })
    }

    /// After its end they are the last that it has.
    pub fn rates_at(&self, time: f64) -> Rates {
        let (piece, share) = match self.leg_at(time) {
            Some(leg) => (leg.piece, leg.share(time)),
            None => (self.pieces.len() - 1, 1.0),
        };
        self.pieces[piece].rates(&|cubic| value_of(cubic, share))
    }

    /// Each rate's mean over time. That of a Bézier curve is the mean of its control values.
    pub fn mean(&self) -> Rates {
        let mean_of = |cubics: fn(&Piece) -> &[Cubic]| {
            let mut means = vec![0.0; cubics(&self.pieces[0]).len()];
            for piece in &self.pieces {
                let weight = (piece.during.high - piece.during.low) / self.length();
                for (mean, cubic) in means.iter_mut().zip(cubics(piece)) {
                    *mean += 0.25 * weight * cubic.iter().sum::<f64>();
                }
            }
            means
        };
        Rates::unchecked(mean_of(|piece| &piece.birth), mean_of(|piece| &piece.death))
    }

    /// The largest that any one rate gets.
    pub fn tallest(&self) -> f64 {
        let cubics = self
            .pieces
            .iter()
            .flat_map(|piece| piece.birth.iter().chain(&piece.death));
        Interval::around(cubics.flatten().copied()).high
    }
}
