//! A front followed from a step until its speed settles.

use super::{Class, Diffusivity, Medium, WaveError, field::Field};
use crate::{
    maths::{
        Interval, largest,
        number::{round, short, within},
    },
    model::Regime,
};
use serde::{Deserialize, Serialize};

/// The leading edge is where the density falls to this share of the capacity.
const EDGE: f64 = 1e-4;
const FRAMES: usize = 96;
/// The run is doubled in length, this many times at most, until two speeds running agree to [`SETTLED`].
const DOUBLINGS: usize = 4;
const SETTLED: f64 = 0.006;

/// The grid. What is `None` is chosen from the rates.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Resolution {
    pub dx: Option<f64>,
    /// The longest step. A shorter one is taken where stability needs it.
    pub dt: Option<f64>,
    pub end: Option<f64>,
}

/// The density at evenly spaced places. It is level to the left of them, and zero to the right.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Profile {
    pub time: f64,
    pub left: f64,
    pub spacing: f64,
    pub densities: Vec<f32>,
    /// The leading edge, and where the density is half the capacity; `None` once nothing is that dense.
    pub reaches: [Option<f64>; 2],
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Invades,
    Stalls,
    Retreats,
    NoWave,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Smooth,
    Sharp,
    Shock,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Wave {
    /// The slope of the leading edge over the second half of the run.
    pub speed: f64,
    pub shape: Shape,
    /// The speed had stopped changing, on a grid fine enough to trust.
    pub is_settled: bool,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Front {
    pub frames: Vec<Profile>,
    pub dx: f64,
    pub fate: Fate,
    /// `None` if no wave forms.
    pub wave: Option<Wave>,
    /// Why no wave forms, and anything else to be wary of.
    pub warnings: Vec<String>,
}

impl Profile {
    fn of(field: &Field, capacity: f64) -> Self {
        let seen = |density: &f64| (density - field.cells[0]).abs() > 1e-5;
        let first = field
            .cells
            .iter()
            .position(seen)
            .unwrap_or(1)
            .saturating_sub(1);
        let last = field
            .cells
            .iter()
            .rposition(|&density| density > 1e-6)
            .map_or(0, |last| last + 2)
            .clamp(first + 1, field.cells.len());
        let stride = (last - first).div_ceil(1500);
        Self {
            time: field.time,
            left: field.position(first as f64),
            spacing: field.spacing * stride as f64,
            densities: field.cells[first..last]
                .iter()
                .step_by(stride)
                .map(|&density| density as f32)
                .collect(),
            reaches: [EDGE, 0.5].map(|share| field.reach(share * capacity)),
        }
    }

    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        self.densities
            .iter()
            .zip(0..)
            .map(|(&density, i)| (self.left + self.spacing * f64::from(i), density.into()))
    }

    /// Whether the density crosses `(low, high)` with at most one cell inside, and far more steeply than it falls on one side.
    fn jumps(&self, Interval { low, high }: Interval) -> bool {
        let at = |cell: usize| {
            self.densities
                .get(cell)
                .map_or(0.0, |&density| f64::from(density))
        };
        let Some(above) = self
            .densities
            .iter()
            .rposition(|&density| f64::from(density) >= high)
        else {
            return false;
        };
        let gentle = |below: usize| {
            (at(above.saturating_sub(1)) - at(above))
                .abs()
                .min((at(below) - at(below + 1)).abs())
        };
        (1..=2)
            .find(|cells| at(above + cells) <= low)
            .is_some_and(|cells| {
                at(above) - at(above + cells) > 2.0 * cells as f64 * gentle(above + cells)
            })
    }
}

/// The least-squares slope of one of the [`Profile::reaches`] over `frames`.
fn slope(frames: &[Profile], level: usize) -> Option<f64> {
    let middle = frames.iter().map(|frame| frame.time).sum::<f64>() / frames.len() as f64;
    let origin = frames[0].reaches[level]?;
    let moment = frames
        .iter()
        .map(|frame| Some((frame.time - middle) * (frame.reaches[level]? - origin)))
        .sum::<Option<f64>>()?;
    Some(
        moment
            / frames
                .iter()
                .map(|frame| (frame.time - middle).powi(2))
                .sum::<f64>(),
    )
}

/// The lengths and times on which a medium's fronts change.
struct Scales {
    length: f64,
    time: f64,
    dx: f64,
}

impl Scales {
    fn of(medium: &Medium, class: &Class, top: f64) -> Self {
        let (diffusivity, rate, slope) = (
            medium.diffusivity(),
            medium.rates.per_capita_rate(),
            medium.growth().derivative(),
        );
        let (
            Interval {
                low: least_spread,
                high: spread,
            },
            Interval {
                low: worst,
                high: best,
            },
        ) = (
            Medium::extremes(top, |c| diffusivity.at(c)),
            Medium::extremes(top, |c| rate.at(c)),
        );
        let or_one = |value: f64| if value > 0.0 { value } else { 1.0 };
        let steepest = Medium::extremes(top, |c| slope.at(c).abs()).high;
        let length = (or_one(spread)
            / if steepest > 0.0 {
                steepest
            } else {
                0.25 * or_one(spread)
            })
        .sqrt();
        let dx = match class.diffusivity {
            Diffusivity::Constant | Diffusivity::Positive => length / 4.0,
            Diffusivity::ZeroWhenEmpty => length / 8.0,
            _ if !matches!(class.regime, Regime::Logistic | Regime::Weak) => length / 8.0,
            // Where F < 0 the finest ripples grow fastest. A grid this coarse has none that outgrow the population's own damping.
            _ => (4.4 * least_spread / slope.at(top).min(-1e-300))
                .sqrt()
                .clamp(length / 4.0, 0.6 * length),
        };
        let pace = best.max(-0.3 * worst);
        Self {
            length,
            time: if pace > 0.0 {
                1.0 / pace
            } else {
                length * length / or_one(spread)
            },
            dx: round(dx, 2),
        }
    }
}

impl Front {
    pub async fn solve(medium: &Medium, resolution: Resolution) -> Result<Self, WaveError> {
        for (name, value) in [
            ("The grid spacing", resolution.dx),
            ("The time step", resolution.dt),
            ("The end time", resolution.end),
        ] {
            value
                .map(|value| within(name, value, 1e-9, 1e12))
                .transpose()?;
        }
        let (class, capacity) = (Class::of(medium), medium.capacity());
        let (top, obstacle) = (capacity.unwrap_or(1.0), obstacle(&class, capacity));
        let scales = Scales::of(medium, &class, top);
        let dx = resolution.dx.unwrap_or(scales.dx);
        let mut field = Field::new(medium, top, dx, resolution.dt, None);
        let mut end = resolution.end.unwrap_or(round(
            scales.time * if capacity.is_some() { 22.0 } else { 5.0 },
            2,
        ));
        // A front that its tail pulls nears its speed only as 1/t, so slowly that it can seem to have settled.
        let is_free = resolution.end.is_none() && obstacle.is_none();
        let fewest_doublings = if is_free
            && medium.rates.per_capita_rate().at(0.0) > 0.0
            && medium.motility != [0.0; 2]
        {
            3
        } else {
            0
        };
        let earliest_end = end * f64::from(1 << fewest_doublings);
        field.check_work(earliest_end, 20.0 * scales.length / dx)?;
        let (mut frames, unit_speed) =
            (vec![Profile::of(&field, top)], scales.length / scales.time);
        let mut is_settled = false;
        for doubling in 0..=if is_free { DOUBLINGS } else { 0 } {
            if doubling > 0 {
                (frames, end) = (frames.into_iter().step_by(2).collect(), 2.0 * end);
            }
            while frames.len() <= FRAMES {
                field
                    .advance_to(end * frames.len() as f64 / FRAMES as f64)
                    .await?;
                frames.push(Profile::of(&field, top));
                // The grid widens as the front takes shape, so the estimate is made again.
                field.check_work(end.max(earliest_end), field.cells.len() as f64)?;
            }
            let speeds =
                slope(&frames[FRAMES / 2..], 0).zip(slope(&frames[FRAMES / 4..=FRAMES / 2], 0));
            let drift = speeds.map_or(f64::INFINITY, |(late, early)| {
                ((late - early).abs() - 3e-4 * unit_speed) / late.abs()
            });
            is_settled = drift < 5.0 * SETTLED;
            // A shock moves a cell at a time, and must be seen to cross several.
            let has_travelled = !class.diffusivity.is_ever_negative()
                || speeds.is_some_and(|(late, _)| late.abs() * end > 16.0 * dx);
            let has_waited = doubling >= fewest_doublings;
            if (drift < SETTLED && has_travelled && has_waited) || medium.motility == [0.0; 2] {
                break;
            }
        }
        let mut front = Self {
            frames,
            dx,
            fate: Fate::NoWave,
            wave: None,
            warnings: Vec::from_iter(obstacle.map(String::from)),
        };
        if obstacle.is_none() {
            front.judge(medium, &class, unit_speed, is_settled);
        }
        if front
            .frames
            .iter()
            .flat_map(|frame| &frame.densities)
            .any(|density| !(-0.02..1.02).contains(density))
        {
            front.warnings.push(
                "The computed density leaves the range 0 to 1, which no population can.".into(),
            );
        }
        if class.diffusivity.is_ever_negative() {
            front.warnings.push(format!(
                "Where F < 0 the equation is ill-posed, so this result depends on the grid (here dx = {}).",
                short(dx)
            ));
        } else if dx > 1.5 * scales.length && medium.motility != [0.0; 2] {
            front.wave = front.wave.map(|wave| Wave {
                is_settled: false,
                ..wave
            });
            front.warnings.push(format!(
                "The grid is coarser than the front, so the speed is not accurate. Try dx = {}.",
                scales.dx
            ));
        }
        Ok(front)
    }

    fn judge(&mut self, medium: &Medium, class: &Class, unit_speed: f64, is_settled: bool) {
        let late = &self.frames[FRAMES / 2..];
        if medium.motility == [0.0; 2] {
            self.warnings.push(
                "With no movement the equation cannot spread. On the lattice, births alone still creep forward.".into(),
            );
            (self.fate, self.wave) = (
                Fate::Stalls,
                Some(Wave {
                    speed: 0.0,
                    shape: Shape::Shock,
                    is_settled: true,
                }),
            );
            return;
        }
        let (Some(speed), body) = (slope(late, 0), slope(late, 1)) else {
            return self.warnings.push("The population has died out.".into());
        };
        if body.is_none_or(|body| {
            (speed - body).abs() > 0.15 * largest([speed, body]) + 0.01 * unit_speed
        }) {
            if class.diffusivity.is_ever_negative() {
                return self
                    .warnings
                    .push("The edge and the body move at different speeds, so the profile keeps no shape.".into());
            }
            self.warnings
                .push("The body moves at another speed than the edge: the front has split, or needs more time.".into());
        } else if !is_settled && speed.abs() > 0.01 * unit_speed {
            self.warnings
                .push("The speed is still changing. A longer run would settle it.".into());
        }
        self.fate = match speed / unit_speed {
            1e-3.. => Fate::Invades,
            ..=-1e-3 => Fate::Retreats,
            _ => Fate::Stalls,
        };
        let skipped = medium
            .negative_interval()
            .filter(|_| class.diffusivity == Diffusivity::NegativeBetween);
        let shape = match class.diffusivity {
            _ if skipped.is_some_and(|interval| {
                2 * late.iter().filter(|frame| frame.jumps(interval)).count() > late.len()
            }) =>
            {
                Shape::Shock
            }
            Diffusivity::ZeroWhenEmpty if self.fate == Fate::Invades => Shape::Sharp,
            _ => Shape::Smooth,
        };
        self.wave = Some(Wave {
            speed,
            shape,
            is_settled: self.warnings.is_empty(),
        });
    }
}

/// Why no travelling wave can form, when that is known beforehand.
fn obstacle(class: &Class, capacity: Option<f64>) -> Option<&'static str> {
    let is_negative_on_top = matches!(
        class.diffusivity,
        Diffusivity::NegativeUpToZeroAtCapacity | Diffusivity::NegativeAtCapacity
    );
    match (class.regime, capacity) {
        (Regime::Neutral, _) => {
            Some("With no net growth nothing drives a front, and the step can only blur.")
        }
        (_, None) => {
            Some("No density is stable but zero, so the population dies out everywhere at once.")
        }
        (Regime::Strong, _) if is_negative_on_top => Some(
            "With a strong Allee effect, and F negative up to the capacity, no steady front exists.",
        ),
        _ => None,
    }
}
