//! The branch diagram of a system along one letter: its equilibria, and the points at which they change.
//!
//! Equilibria are found afresh at some values of the letter, and each is followed from there.

use super::{
    bifurcations::{Reading, TESTS, crossing},
    continuation::{LETTER, Place, Tracer, amounts_at},
    cycles::{self, CycleEnd, CycleRange},
};
use crate::{
    analysis::branch::BifurcationKind,
    maths::{
        Interval, evenly,
        flow::{Vector, vector},
        max_abs,
        number::{round, within},
        order::Order,
        pause::pause,
    },
    model::system::{Equilibria, Face, System, SystemError},
};
use serde::{Deserialize, Serialize};

const LARGEST_LETTER: f64 = 1e15;
/// Equilibria are found afresh at so many values. They are kept off the ends and off round numbers, where
/// bifurcations tend to be.
const SEED_VALUES: usize = 21;
const FIRST_SEED: f64 = 0.003_71;
const LAST_SEED: f64 = 0.995_13;
/// A seed this near to a curve is on it.
const ON_CURVE: f64 = 0.008;
/// The figures of a bifurcation's place that are sure.
const FIGURES: usize = 8;
/// A letter this small beside its range is zero.
const ZERO: f64 = 1e-8;
/// Two bifurcations of one kind within this distance are one.
const SAME_PLACE: f64 = 1e-4;
/// How far a bifurcation may be past the end of the range or the edge of the quadrant, by rounding.
const SLACK: f64 = 1e-7;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Bifurcation {
    pub kind: BifurcationKind,
    /// The value of the letter.
    pub at: f64,
    pub amounts: Vector,
}

/// Part of a curve of equilibria, all of one stability.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Stretch {
    /// `None` where it is neutral, as a centre is.
    pub is_stable: Option<bool>,
    /// The three amounts, and then the letter.
    pub places: Vec<[f64; 4]>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Branches {
    pub stretches: Vec<Stretch>,
    /// In order of the letter.
    pub bifurcations: Vec<Bifurcation>,
    /// Unbroken runs of the attracting cycle, in order of the letter.
    pub cycles: Vec<Vec<CycleRange>>,
    pub cycle_ends: Vec<CycleEnd>,
    /// At some values there is a line of equilibria, which is not drawn.
    pub has_line: bool,
    /// The size of each amount.
    pub typical: Vector,
}

impl Branches {
    /// Cycles are looked for from `start`, among other places.
    pub async fn along(
        mut system: System,
        letter: &str,
        range: Interval,
        start: Vector,
    ) -> Result<Self, SystemError> {
        let letter = (system.letters.iter())
            .position(|known| known.name == letter)
            .ok_or_else(|| SystemError::NoSuchLetter(letter.into()))?;
        within(
            "The branch's lowest value",
            range.low,
            -LARGEST_LETTER,
            LARGEST_LETTER,
        )?;
        let just_above = range.low + (SLACK * range.low.abs()).max(f64::MIN_POSITIVE);
        within(
            "The branch's highest value",
            range.high,
            just_above,
            LARGEST_LETTER,
        )?;
        let value_at = |share: f64| range.low + share * (range.high - range.low);

        // What holds at both ends is taken to hold between them.
        let [first, last] = [FIRST_SEED, LAST_SEED].map(|share| {
            system.set_letter(letter, value_at(share));
            system.try_absences()
        });
        system.when_absent = [0, 1, 2].map(|i| {
            if last[i] > first[i] {
                last[i]
            } else {
                first[i]
            }
        });
        let allows_negative = !system.keeps_quadrant();

        let mut branches = Self::default();
        let mut seeds = Vec::new();
        for value in evenly(FIRST_SEED, LAST_SEED, SEED_VALUES).map(value_at) {
            pause().await;
            system.set_letter(letter, value);
            let equilibria = Equilibria::of(&system, allows_negative);
            branches.has_line |= equilibria.has_line;
            let places = equilibria.points.iter().map(|point| point.at);
            seeds.extend(places.map(|[x, y, z]| [x, y, z, value]));
        }
        branches.typical = typical_amounts(&system, &seeds);

        for face in Face::all(&system) {
            let mut tracer = Tracer {
                system: &mut system,
                face,
                letter,
                range,
                typical: branches.typical,
                allows_negative,
            };
            let mut traced: Vec<Place> = Vec::new();
            for seed in &seeds {
                let is_new = Face::of(tracer.system, &amounts_at(seed)) == face
                    && traced
                        .iter()
                        .all(|place| tracer.distance(seed, place) > ON_CURVE);
                if is_new {
                    pause().await;
                    let curve = tracer.curve(*seed);
                    branches.add_curve(&mut tracer, &curve);
                    traced.extend(curve);
                }
            }
        }
        // The side of a pitchfork turns back where it meets the middle, and that is no fold.
        let all = branches.bifurcations.clone();
        let is_exchange_at = |fold: &Bifurcation, other: &Bifurcation| {
            let gaps = vector(|i| (fold.amounts[i] - other.amounts[i]) / branches.typical[i]);
            other.kind == BifurcationKind::Transcritical
                && (fold.at - other.at).abs() < SAME_PLACE * (range.high - range.low)
                && max_abs(gaps) < ON_CURVE
        };
        branches.bifurcations.retain(|found| {
            found.kind != BifurcationKind::Fold
                || !all.iter().any(|other| is_exchange_at(found, other))
        });
        branches
            .bifurcations
            .order_by(|one, other| one.at.total_cmp(&other.at));

        let is_hopf = |found: &&Bifurcation| found.kind == BifurcationKind::Hopf;
        let hopf_points = branches.bifurcations.iter().filter(is_hopf);
        let births: Vec<_> = hopf_points.map(|hopf| (hopf.at, hopf.amounts)).collect();
        (branches.cycles, branches.cycle_ends) =
            cycles::along(&mut system, letter, range, &start, &births).await;
        Ok(branches)
    }

    /// Twins at one value of the letter, as a symmetry makes, are given once.
    pub fn distinct_bifurcations(&self) -> Vec<Bifurcation> {
        let mut distinct = self.bifurcations.clone();
        distinct.dedup_by_key(|found| (found.kind, round(found.at, FIGURES - 2)));
        distinct
    }

    fn add_curve(&mut self, tracer: &mut Tracer, curve: &[Place]) {
        let readings: Vec<Reading> = curve
            .iter()
            .map(|place| Reading::at(tracer, place))
            .collect();
        let mut stretch = Stretch {
            is_stable: readings[0].is_stable,
            places: vec![curve[0]],
        };
        for (pair, readings) in curve.windows(2).zip(readings.windows(2)) {
            let [before, after] = [&readings[0], &readings[1]];
            let mut turning_point = pair[1];
            for test in 0..TESTS {
                if let Some((kind, place)) = crossing(tracer, test, pair, [before, after]) {
                    turning_point = place;
                    self.add_bifurcation(tracer, kind, &place);
                }
            }
            // A curve's last point is outside the diagram, where stability means nothing.
            if after.is_stable != stretch.is_stable && tracer.holds(&pair[1]) {
                stretch.places.push(turning_point);
                let next = Stretch {
                    is_stable: after.is_stable,
                    places: vec![turning_point],
                };
                let finished = std::mem::replace(&mut stretch, next);
                if finished
                    .places
                    .iter()
                    .take(2)
                    .all(|place| tracer.holds(place))
                    || finished.places.len() > 2
                {
                    self.stretches.push(finished);
                } else {
                    stretch.places.insert(0, pair[0]);
                }
            }
            stretch.places.push(pair[1]);
        }
        self.stretches.push(stretch);
    }

    fn add_bifurcation(&mut self, tracer: &Tracer, kind: BifurcationKind, place: &Place) {
        let mut inside = *place;
        inside[LETTER] = tracer.range.clamp(place[LETTER]);
        for amount in &mut inside[..LETTER] {
            *amount = if tracer.allows_negative {
                *amount
            } else {
                amount.max(0.0)
            };
        }
        let is_known = self.bifurcations.iter().any(|known| {
            let [x, y, z] = known.amounts;
            known.kind == kind && tracer.distance(place, &[x, y, z, known.at]) < SAME_PLACE
        });
        let is_zero = inside[LETTER].abs() < ZERO * tracer.units(place)[LETTER];
        if tracer.distance(place, &inside) < SLACK && !is_known {
            self.bifurcations.push(Bifurcation {
                kind,
                at: if is_zero {
                    0.0
                } else {
                    round(inside[LETTER], FIGURES)
                },
                amounts: amounts_at(&inside),
            });
        }
    }
}

/// The median of each amount among the `seeds` at which it is not zero.
fn typical_amounts(system: &System, seeds: &[Place]) -> Vector {
    vector(|i| {
        let mut sizes: Vec<f64> = seeds.iter().map(|seed| seed[i].abs()).collect();
        sizes.retain(|&size| size > SLACK * system.scale[i]);
        sizes.order_by(f64::total_cmp);
        sizes
            .get(sizes.len() / 2)
            .copied()
            .unwrap_or(system.scale[i])
    })
}
