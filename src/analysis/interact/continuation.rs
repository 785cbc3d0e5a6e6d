//! Follows an equilibrium as one letter changes, by pseudo-arclength continuation (Keller 1977), which goes round folds.
//!
//! From each point it steps along the tangent, and then comes back to the curve at right angles to that. Lengths are
//! shares: of each amount's own size, and of the letter's range.

use crate::{
    maths::{
        Interval,
        flow::{Vector, vector},
        linear::{dot, solve},
        max_abs,
    },
    model::system::{Face, System},
};

/// The three amounts, and then the letter.
pub type Place = [f64; 4];
pub const LETTER: usize = 3;

const LONGEST_STEP: f64 = 0.01;
const SHORTEST_STEP: f64 = 1e-7;
/// A step turns through an angle of no less than this cosine, so that it cannot jump to another curve.
const STRAIGHT: f64 = 0.99;
const MOST_POINTS: usize = 2500;
const MOST_CORRECTIONS: usize = 10;
const CORRECTED: f64 = 1e-10;
/// The derivative by the letter is a difference over this share of its range.
const NUDGE: f64 = 1e-7;
/// A curve is left once an amount is this many times its typical size.
const FAR: f64 = 300.0;

pub fn amounts_at(place: &Place) -> Vector {
    vector(|i| place[i])
}

/// The curves of equilibria on one face.
pub struct Tracer<'a> {
    pub system: &'a mut System,
    pub face: Face,
    pub letter: usize,
    pub range: Interval,
    /// The size of each amount.
    pub typical: Vector,
    pub allows_negative: bool,
}

impl Tracer<'_> {
    pub fn units(&self, place: &Place) -> Place {
        [0, 1, 2, LETTER].map(|i| match i {
            LETTER => self.range.high - self.range.low,
            _ => place[i].abs().max(self.typical[i]),
        })
    }

    /// The conditions for an equilibrium, each as its derivatives in the `units` followed by minus its value.
    fn rows(&mut self, place: &Place, units: &Place) -> Vec<Vec<f64>> {
        let amounts = amounts_at(place);
        self.system
            .set_letter(self.letter, place[LETTER] + NUDGE * units[LETTER]);
        let (nudged, _) = self.face.conditions(self.system, &amounts);
        self.system.set_letter(self.letter, place[LETTER]);
        let (values, matrix) = self.face.conditions(self.system, &amounts);
        let row = |i: usize| {
            let by_amounts = vector(|j| matrix[i][j] * units[j]);
            let row = [
                &by_amounts[..],
                &[(nudged[i] - values[i]) / NUDGE, -values[i]],
            ]
            .concat();
            let length = max_abs(row[..=LETTER].iter().copied());
            row.into_iter().map(|entry| entry / length).collect()
        };
        (0..3).map(row).collect()
    }

    /// The direction of the curve, in units, on the side of the direction `so_far`.
    pub fn tangent(&mut self, place: &Place, so_far: &Place) -> Option<Place> {
        let mut rows = self.rows(place, &self.units(place));
        for row in &mut rows {
            row[LETTER + 1] = 0.0;
        }
        rows.push([&so_far[..], &[1.0]].concat());
        let found = solve(rows)?;
        let length = dot(&found, &found).sqrt();
        Some([0, 1, 2, LETTER].map(|i| found[i] / length))
    }

    /// The point of the curve that is at right angles to `direction` from `guess`.
    pub fn corrected(&mut self, guess: &Place, direction: &Place) -> Option<Place> {
        let units = self.units(guess);
        let mut place = *guess;
        for _ in 0..MOST_CORRECTIONS {
            let mut rows = self.rows(&place, &units);
            rows.push([&direction[..], &[0.0]].concat());
            let step = solve(rows)?;
            for i in (0..=LETTER).filter(|&i| i == LETTER || !self.face.is_absent[i]) {
                place[i] += step[i] * units[i];
            }
            if max_abs(step) < CORRECTED {
                return Some(place);
            }
        }
        None
    }

    /// The whole curve through `seed`, and one point past each of its ends.
    pub fn curve(&mut self, seed: Place) -> Vec<Place> {
        let (mut places, is_loop) = self.onward(seed, 1.0);
        if !is_loop {
            let (behind, _) = self.onward(seed, -1.0);
            places.splice(..1, behind.into_iter().rev());
        }
        places
    }

    /// From `seed`, at first with the letter changing by this `sign`. Also gives whether it came back there.
    fn onward(&mut self, seed: Place, sign: f64) -> (Vec<Place>, bool) {
        let mut places = vec![seed];
        let mut here = seed;
        let Some(mut direction) = self.tangent(&seed, &[0.0, 0.0, 0.0, sign]) else {
            return (places, false);
        };
        let mut length = LONGEST_STEP;
        let mut has_left = false;
        while self.holds(&here) && places.len() < MOST_POINTS && length > SHORTEST_STEP {
            let units = self.units(&here);
            let guess = [0, 1, 2, LETTER].map(|i| here[i] + length * direction[i] * units[i]);
            if let Some(next) = self.corrected(&guess, &direction)
                && self.distance(&next, &guess) < length
                && let Some(turned) = self.tangent(&next, &direction)
                && dot(&turned, &direction) > STRAIGHT
            {
                places.push(next);
                here = next;
                direction = turned;
                length = LONGEST_STEP.min(2.0 * length);
            } else {
                length *= 0.5;
            }
            let from_seed = self.distance(&here, &seed);
            if has_left && from_seed < LONGEST_STEP {
                places.push(seed);
                return (places, true);
            }
            has_left |= from_seed > 3.0 * LONGEST_STEP;
        }
        (places, false)
    }

    pub fn distance(&self, one: &Place, other: &Place) -> f64 {
        let units = self.units(one);
        max_abs((0..=LETTER).map(|i| (one[i] - other[i]) / units[i]))
    }

    /// Whether a place is part of the diagram.
    pub fn holds(&self, place: &Place) -> bool {
        let is_possible = |i: usize| {
            (self.allows_negative || place[i] >= 0.0) && place[i].abs() < FAR * self.typical[i]
        };
        (self.range.low..=self.range.high).contains(&place[LETTER]) && (0..3).all(is_possible)
    }
}
