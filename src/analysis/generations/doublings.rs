//! The first period doublings of a map: where the multiplier of a cycle of 1, 2, 4 or 8 passes −1.
//!
//! Each doubling gives birth to a cycle, which is followed along the letter until it doubles in its turn. The gaps
//! shrink nearly fivefold each time (Feigenbaum 1978), and so do the strides.

use crate::{
    analysis::branch::{Bifurcation, BifurcationKind},
    maths::{Interval, search::bisect},
    model::generations::{Cycle, Map},
};

const LONGEST_DOUBLED: usize = 8;
/// The first stride, as a share of the range, and each later one, as a share of the gap before.
const FIRST_STRIDE: f64 = 1e-3;
const LATER_STRIDE: f64 = 0.02;
const MOST_STRIDES: usize = 2000;
/// A new cycle is found by nudging the old one by this share, and following that for so many turns.
const NUDGE: f64 = 1e-3;
const SETTLING_TURNS: usize = 1500;
/// At each stride it is followed for so many turns before it is solved for.
const CLOSING_TURNS: usize = 10;
/// A multiplier that only jumps past −1 is further from it than this.
const SMOOTH: f64 = 1e-2;
/// Two doublings within this share of the range are one.
const SAME: f64 = 1e-6;

struct Cascade<'a> {
    map: Map,
    letter: &'a str,
    range: Interval,
    found: Vec<Bifurcation>,
}

/// `of_fixed_points` has the bifurcations of the map's fixed points. The `seeds`, one for each end of the `range`,
/// may lead to a cycle that was born outside it.
pub fn with_doublings(
    map: Map,
    letter: &str,
    range: Interval,
    seeds: &[Option<f64>; 2],
    of_fixed_points: Vec<Bifurcation>,
) -> Vec<Bifurcation> {
    let mut cascade = Cascade {
        map,
        letter,
        range,
        found: Vec::new(),
    };
    let stride = FIRST_STRIDE * (range.high - range.low);
    for found in of_fixed_points {
        if found.kind != BifurcationKind::PeriodDoubling {
            cascade.found.push(found);
        } else if (cascade.at(found.at).slope(found.amount) + 1.0).abs() < SMOOTH {
            cascade.found.push(found);
            for way in [stride, -stride] {
                cascade.follow(found.at + way, found.amount, 2, way);
            }
        }
    }
    let ends = [(range.low, stride), (range.high, -stride)];
    for ((end, inwards), seed) in ends.into_iter().zip(seeds) {
        for period in [2, 4, LONGEST_DOUBLED] {
            seed.and_then(|seed| cascade.follow(end, seed, period, inwards));
        }
    }
    cascade.found
}

impl Cascade<'_> {
    fn at(&mut self, value: f64) -> &Map {
        self.map.set_letter(self.letter, value);
        &self.map
    }

    /// Follows the cycle of this `period` that attracts `near` at `from`, if there is one, and those that it gives rise to.
    fn follow(&mut self, from: f64, near: f64, period: usize, stride: f64) -> Option<()> {
        let map = self.at(from);
        let settled = map
            .generations(near * (1.0 + NUDGE))
            .nth(SETTLING_TURNS * period)?;
        let mut cycle =
            Cycle::near(map, settled, period).filter(|cycle| cycle.multiplier.abs() < 1.0)?;
        let mut value = from;
        for _ in 0..MOST_STRIDES {
            let next_value = self.range.clamp(value + stride);
            let map = self.at(next_value);
            // A young cycle moves fast, and Newton's method alone could fall back on its parent.
            let nearer = map.repeated(cycle.at, CLOSING_TURNS * period).value;
            let next = Cycle::near(map, nearer, period)?;
            if next_value == value || next.multiplier > 1.0 {
                return None;
            }
            if next.multiplier < -1.0 {
                let doubling = self.place(cycle, value, next_value)?;
                let stride = LATER_STRIDE * (doubling.at - from + stride);
                if period < LONGEST_DOUBLED {
                    self.follow(doubling.at + stride, doubling.amount, 2 * period, stride);
                }
                return Some(());
            }
            cycle = next;
            value = next_value;
        }
        None
    }

    /// Adds the doubling of `cycle` that lies between two values, unless it is known.
    fn place(&mut self, cycle: Cycle, one: f64, other: f64) -> Option<Bifurcation> {
        let continued = |value: f64| {
            let mut map = self.map.clone();
            map.set_letter(self.letter, value);
            let there = Cycle::near(&map, cycle.at, cycle.period)?;
            let highest = Interval::around(there.amounts(&map)).high;
            Some((there.multiplier, highest))
        };
        let excess =
            |value: f64| continued(value).map_or(f64::NAN, |(multiplier, _)| multiplier + 1.0);
        let at = bisect(excess, one.min(other), one.max(other));
        let (multiplier, highest) = continued(at)?;
        let width = self.range.high - self.range.low;
        let is_known = self
            .found
            .iter()
            .any(|known| (known.at - at).abs() < SAME * (width + at.abs()));
        if is_known || (multiplier + 1.0).abs() > SMOOTH {
            return None;
        }
        let doubling = Bifurcation::new(BifurcationKind::PeriodDoubling, at, highest);
        self.found.push(doubling);
        Some(doubling)
    }
}
