//! A cycle of a map: an amount that comes back after a whole number of steps. A fixed point is a cycle of one.

use super::Map;

const NEWTON_ROUNDS: usize = 40;
/// Newton's method has arrived once the amount comes back to within this share.
const ARRIVED: f64 = 1e-12;
/// Two amounts that differ by less than this share are one.
const SAME: f64 = 1e-7;

#[derive(Clone, Copy, Debug)]
pub struct Cycle {
    /// One of its amounts.
    pub at: f64,
    pub period: usize,
    /// Each turn multiplies a small departure by this. The cycle attracts if it is between −1 and 1.
    pub multiplier: f64,
}

impl Cycle {
    /// The one near `guess` that has this `period` and no shorter one, by Newton's method on F^period(N) = N.
    pub fn near(map: &Map, guess: f64, period: usize) -> Option<Self> {
        let mut at = guess;
        for _ in 0..NEWTON_ROUNDS {
            let turn = map.repeated(at, period);
            let miss = turn.value - at;
            if at > 0.0 && miss.abs() <= ARRIVED * at {
                let mut between = map.generations(at).take(period).skip(1);
                let is_shorter = between.any(|amount| (amount - at).abs() <= SAME * at);
                return (!is_shorter).then_some(Self {
                    at,
                    period,
                    multiplier: turn.slope,
                });
            }
            at -= miss / (turn.slope - 1.0);
        }
        None
    }

    /// In the order in which they are visited.
    pub fn amounts(&self, map: &Map) -> Vec<f64> {
        map.generations(self.at).take(self.period).collect()
    }
}
