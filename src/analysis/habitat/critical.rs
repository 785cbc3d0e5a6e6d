//! The critical width of a release or a reserve, from the equation in one dimension or along a radius.
//!
//! Widths go as √D, so everything here is for D = 1.

use super::{Growth, Question};
use crate::maths::{evenly, pause::pause};
use serde::{Deserialize, Serialize};

/// In units of the finest length, 1/√pace: the spacing of the grid, and the widest release that is tried.
const SPACING: f64 = 0.16;
const WIDEST: f64 = 4000.0;
/// In units of 1/pace. A release that is undecided after this long is judged by its trend.
const LONGEST: f64 = 1500.0;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Critical {
    /// Of a strip, or the diameter of a disc.
    Width(f64),
    /// The model has no threshold, so a release of any width spreads.
    Any,
    /// No width is enough.
    Never,
}

impl Critical {
    /// In sites.
    pub fn width(self, motility: f64) -> Option<f64> {
        match self {
            Self::Width(width) if motility > 0.0 => {
                Some(width * super::diffusivity(motility).sqrt())
            }
            _ => None,
        }
    }
}

pub async fn critical(growth: &Growth, question: Question, is_disc: bool) -> Critical {
    let (profile, first) = (
        Radial::new(growth, is_disc),
        growth.0.iter().copied().find(|&rate| rate != 0.0),
    );
    let half_width = match question {
        _ if !profile
            .potential
            .iter()
            .any(|&gain| gain > 1e-7 * profile.pace)
            && first.is_none_or(|rate| rate < 0.0) =>
        {
            None
        }
        Question::Reserve => profile.smallest_reserve().await,
        _ if any_release_grows(growth, is_disc) => return Critical::Any,
        _ => profile.smallest_release().await,
    };
    half_width.map_or(Critical::Never, |half| Critical::Width(2.0 * half))
}

/// If f starts from zero as Cᵖ, a small release thins out faster than it grows unless p ≤ 2/dimensions (Fujita's exponent).
fn any_release_grows(growth: &Growth, is_disc: bool) -> bool {
    let [at_zero, near, twice] = [0, 1, 2].map(|step| growth.0[step]);
    let most_power: f64 = if is_disc { 1.0 } else { 2.0 };
    at_zero >= 0.0 && near > 0.0 && twice < 1.05 * most_power.exp2() * near
}

struct Radial<'a> {
    growth: &'a Growth,
    /// 1 for a disc and 0 for a strip: the power of the radius in the length of a ring.
    bend: f64,
    pace: f64,
    /// ∫ C f(C) dC from 0 to each density of the table.
    potential: Vec<f64>,
}

impl<'a> Radial<'a> {
    fn new(growth: &'a Growth, is_disc: bool) -> Self {
        let (step, mut sum) = (1.0 / Growth::STEPS as f64, 0.0);
        let add = |index: usize| {
            let (before, middle) = (sum, (index as f64 + 0.5) * step);
            sum += step * middle * growth.per_capita(middle);
            before
        };
        Self {
            growth,
            bend: f64::from(u8::from(is_disc)),
            pace: growth.pace(),
            potential: (0..=Growth::STEPS).map(add).collect(),
        }
    }

    fn rate(&self, density: f64) -> f64 {
        density * self.growth.per_capita(density)
    }

    /// Where a steady profile that has this density and slope at `radius` falls to zero. Infinite if it turns back first.
    fn edge(&self, mut radius: f64, mut state: [f64; 2]) -> f64 {
        let step = 0.05 / self.pace.sqrt();
        let slope = |radius: f64, [density, fall]: [f64; 2]| match radius > 0.0 {
            true => [fall, -self.rate(density) - self.bend * fall / radius],
            false => [fall, -self.rate(density) / (1.0 + self.bend)],
        };
        for _ in 0..200_000 {
            let ahead = |by: [f64; 2], share: f64| {
                slope(
                    radius + share * step,
                    [0, 1].map(|i| state[i] + share * step * by[i]),
                )
            };
            let first = slope(radius, state);
            let second = ahead(first, 0.5);
            let third = ahead(second, 0.5);
            let fourth = ahead(third, 1.0);
            let next = [0, 1].map(|i| {
                state[i] + step / 6.0 * (first[i] + 2.0 * (second[i] + third[i]) + fourth[i])
            });
            if next[0] <= 0.0 {
                return radius + step * state[0] / (state[0] - next[0]);
            } else if next[1] >= 0.0 {
                break;
            }
            (radius, state) = (radius + step, next);
        }
        f64::INFINITY
    }

    /// A full reserve settles to the largest steady profile that fits in it, so this is the narrowest of all such profiles.
    async fn smallest_reserve(&self) -> Option<f64> {
        let by_peak = least(|peak| self.edge(0.0, [peak, 0.0]), 1e-7, 1.0, 400).await;
        // A wide profile stays too near its capacity for a peak to tell, so it is named by where it leaves that.
        let (capacity, dip) = (self.growth.capacity(), 1e-6);
        let decay = (self.rate(capacity - dip) / dip).max(0.0).sqrt();
        let by_shoulder = |log: f64| {
            let radius = log.exp() / decay;
            self.edge(
                radius,
                [
                    capacity - dip,
                    -dip * decay * (decay * radius / (1.0 + self.bend)).tanh(),
                ],
            )
        };
        let wide = if decay > 0.0 {
            least(by_shoulder, 0.0, WIDEST.ln(), 60).await
        } else {
            f64::INFINITY
        };
        Some(by_peak.min(wide)).filter(|half| half.is_finite())
    }

    async fn smallest_release(&self) -> Option<f64> {
        let length = self.pace.sqrt().recip();
        let (mut fails, mut spreads) = (0.0, 2.0 * length);
        while !self.spreads(spreads).await {
            (fails, spreads) = (spreads, 2.0 * spreads);
            if spreads > WIDEST * length {
                return None;
            }
        }
        while spreads - fails > 0.003 * spreads && spreads > 1e-4 * length {
            let middle = 0.5 * (fails + spreads);
            *(if self.spreads(middle).await {
                &mut spreads
            } else {
                &mut fails
            }) = middle;
        }
        Some(0.5 * (fails + spreads))
    }

    /// Finite volumes and Euler's method, until the outcome is certain.
    async fn spreads(&self, half_width: f64) -> bool {
        let length = self.pace.sqrt().recip();
        let (spacing, tail) = (
            SPACING * length,
            (-self.growth.0[0]).max(1e-4 * self.pace).sqrt().recip(),
        );
        // Cells widen away from the rim, where all that is fine happens. The rim is a face, unless it lies in the first cell.
        let widths = |room: f64| {
            let (mut faces, mut reach) = (Vec::new(), 0.0);
            while reach < room {
                faces.push(reach);
                reach += spacing + 0.04 * (reach - 6.0 * length).max(0.0);
            }
            faces
        };
        let rim = half_width.max(spacing);
        let inner = widths(rim - 0.99 * spacing)
            .into_iter()
            .rev()
            .map(|depth| rim - depth);
        let faces: Vec<f64> = [0.0]
            .into_iter()
            .chain(inner)
            .chain(
                widths(10.0 * (tail + length))
                    .into_iter()
                    .skip(1)
                    .map(|reach| rim + reach),
            )
            .collect();
        let within = |radius: f64| radius.powf(1.0 + self.bend) / (1.0 + self.bend);
        let volumes: Vec<f64> = faces
            .windows(2)
            .map(|pair| within(pair[1]) - within(pair[0]))
            .collect();
        let conductances: Vec<f64> = faces
            .windows(3)
            .map(|three| three[1].powf(self.bend) * 2.0 / (three[2] - three[0]))
            .collect();
        let filled = |(face, volume): (&f64, &f64)| {
            ((within(half_width) - within(*face)) / volume).clamp(0.0, 1.0)
        };
        let mut cells: Vec<f64> = faces.iter().zip(&volumes).map(filled).collect();
        let (step, count) = (0.3 * spacing * spacing, cells.len());
        let (mut changes, inverses) = (
            vec![0.0; count],
            volumes
                .iter()
                .map(|volume| volume.recip())
                .collect::<Vec<_>>(),
        );
        let threshold = self
            .growth
            .0
            .iter()
            .position(|&rate| rate > 0.0)
            .map_or(1.0, |place| (place - 1) as f64 / Growth::STEPS as f64);
        for _ in 0..LONGEST as usize {
            for _ in 0..(1.0 / (self.pace * step)) as usize {
                let mut inflow = 0.0;
                for cell in 0..count - 1 {
                    let outflow = conductances[cell] * (cells[cell] - cells[cell + 1]);
                    changes[cell] = (inflow - outflow) * inverses[cell] + self.rate(cells[cell]);
                    cells[cell] += step * changes[cell];
                    inflow = outflow;
                }
            }
            let (fall, rise) = changes
                .iter()
                .fold((0.0f64, 0.0f64), |(fall, rise), &change| {
                    (fall.max(-change), rise.max(change))
                });
            let gained = |cell: usize| {
                volumes[cell]
                    * self.potential
                        [((cells[cell] * Growth::STEPS as f64) as usize).min(Growth::STEPS)]
            };
            let energy: f64 = (0..count - 1)
                .map(|cell| {
                    0.5 * conductances[cell] * (cells[cell] - cells[cell + 1]).powi(2)
                        - gained(cell)
                })
                .sum();
            // Energy only falls, and is 0 with no population. What rises or falls everywhere goes on doing so.
            if cells[0] < threshold || rise < 1e-3 * fall {
                return false;
            } else if (energy < 0.0 && cells[0] > 0.1) || fall < 1e-3 * rise {
                return true;
            }
            pause().await;
        }
        changes[0] > 0.0
    }
}

/// The least value of `f` on a grid of `points`, and then on finer grids around the best so far.
async fn least(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64, mut points: usize) -> f64 {
    let mut best = (f64::INFINITY, low);
    for _ in 0..5 {
        for at in evenly(low, high, points) {
            best = std::cmp::min_by(best, (f(at), at), |a, b| a.0.total_cmp(&b.0));
            pause().await;
        }
        let gap = (high - low) / (points - 1) as f64;
        (low, high, points) = (low.max(best.1 - gap), high.min(best.1 + gap), 11);
    }
    best.0
}
