//! A front followed from a step until its speed settles.
//!
//! As in the paper, the speed is the slope of the leading edge against time, over the second half of the run.

use super::{
    class::Class,
    error::WaveError,
    field::MovingGrid,
    medium::Medium,
    profile::{Profile, edge_speed},
    scales::Scales,
    wave::{Fate, Measurement, Obstacle, Warning, Wave},
};
use crate::maths::number::{round, within};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The snapshots that are kept of a run, beside that of its start.
const FRAMES: usize = 96;
/// The first length of a run, in the medium's scale of time: with a capacity, and with none.
const FIRST_RUN: f64 = 22.0;
const FIRST_RUN_IF_DYING: f64 = 5.0;
/// A run of under this share of that first length is too brief to have settled, whatever its speeds.
const BRIEF: f64 = 0.5;
/// The run is doubled in length, this many times at most, until two speeds running agree to [`SETTLED`].
const DOUBLINGS: usize = 4;
/// A front that its tail pulls nears its speed only as 1/t, so slowly that it can seem to have settled.
const FEWEST_DOUBLINGS_IF_PULLED: usize = 3;

/// The relative change in speed below which the run stops,
const SETTLED: f64 = 0.006;
/// and below which a run that has had to stop needs no warning.
const NEARLY_SETTLED: f64 = 5.0 * SETTLED;
/// A change below this share of the medium's scale of speed is ignored, so that a stalled front can settle.
const NEGLIGIBLE_CHANGE: f64 = 3e-4;
/// A shock moves a cell at a time, and must be seen to cross this many.
const CELLS_FOR_A_SHOCK: f64 = 16.0;

/// The width of the grid in the medium's scale of length, for the first estimate of the work.
const EXPECTED_WIDTH: f64 = 20.0;
/// A spacing of more than this many lengths cannot resolve a front.
const TOO_COARSE: f64 = 1.5;
/// A density outside this range is warned of.
const PLAUSIBLE_DENSITIES: Range<f32> = -0.02..1.02;

/// The grid. What is `None` is chosen from the rates.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Resolution {
    pub dx: Option<f64>,
    /// The longest step. A shorter one is taken where stability needs it.
    pub dt: Option<f64>,
    pub end: Option<f64>,
}

impl Resolution {
    const LEAST: f64 = 1e-9;
    const MOST: f64 = 1e12;

    fn check(self) -> Result<(), WaveError> {
        for (name, value) in [
            ("The grid spacing", self.dx),
            ("The time step", self.dt),
            ("The end time", self.end),
        ] {
            if let Some(value) = value {
                within(name, value, Self::LEAST, Self::MOST)?;
            }
        }
        Ok(())
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Front {
    /// At evenly spaced times, from the start to the end.
    pub frames: Vec<Profile>,
    pub dx: f64,
    pub fate: Fate,
    /// `None` if no wave forms.
    pub wave: Option<Wave>,
    /// Why no wave forms, if none does.
    pub obstacle: Option<Obstacle>,
    /// Anything else to be wary of.
    pub warnings: Vec<Warning>,
    /// The end time that was asked for is too early for a front to have taken shape.
    pub is_brief: bool,
}

impl Front {
    pub async fn solve(medium: &Medium, resolution: Resolution) -> Result<Self, WaveError> {
        resolution.check()?;
        let plan = Plan::new(medium, resolution);
        let Run { frames, is_steady } = plan.run().await?;

        let measured = match plan.obstacle {
            Some(obstacle) => Err(obstacle),
            None => Measurement::of(
                &frames[FRAMES / 2..],
                medium,
                plan.class.diffusivity,
                plan.scales.speed(),
                is_steady,
            ),
        };
        let mut front = Self {
            frames,
            dx: plan.dx,
            fate: Fate::NoWave,
            wave: None,
            obstacle: None,
            warnings: Vec::new(),
            is_brief: plan.is_brief,
        };
        match measured {
            Ok(Measurement {
                wave,
                fate,
                warning,
            }) => {
                front.wave = Some(wave);
                front.fate = fate;
                front.warnings.extend(warning);
            }
            Err(obstacle) => front.obstacle = Some(obstacle),
        }
        if let Some(wave) = &mut front.wave
            && wave.is_settled
            && plan.is_brief
        {
            wave.is_settled = false;
            front.warnings.push(Warning::StillChanging);
        }
        front.warn_of_grid(&plan);
        Ok(front)
    }

    fn warn_of_grid(&mut self, plan: &Plan) {
        let mut densities = self.frames.iter().flat_map(|frame| &frame.densities);
        if densities.any(|density| !PLAUSIBLE_DENSITIES.contains(density)) {
            self.warnings.push(Warning::DensityOutOfRange);
        }
        if plan.class.diffusivity.is_ever_negative() {
            self.warnings.push(Warning::IllPosed { dx: self.dx });
        } else if self.dx > TOO_COARSE * plan.scales.length && !plan.medium.is_motionless() {
            if let Some(wave) = &mut self.wave {
                wave.is_settled = false;
            }
            self.warnings.push(Warning::CoarseGrid {
                advised_dx: plan.scales.dx,
            });
        }
    }
}

/// All that is decided before the first step.
struct Plan<'a> {
    medium: &'a Medium,
    class: Class,
    scales: Scales,
    obstacle: Option<Obstacle>,
    /// The density behind the step.
    height: f64,
    dx: f64,
    longest_step: Option<f64>,
    /// The length of the run before any doubling.
    first_end: f64,
    is_brief: bool,
    fewest_doublings: usize,
    most_doublings: usize,
}

struct Run {
    frames: Vec<Profile>,
    /// The speed of the edge had nearly stopped changing.
    is_steady: bool,
}

impl<'a> Plan<'a> {
    fn new(medium: &'a Medium, resolution: Resolution) -> Self {
        let class = Class::of(medium);
        let capacity = medium.capacity();
        let height = capacity.unwrap_or(1.0);
        let obstacle = Obstacle::foreseen(&class, capacity);
        let scales = Scales::of(medium, &class, height);
        let first_run = if capacity.is_some() {
            FIRST_RUN
        } else {
            FIRST_RUN_IF_DYING
        };
        let may_double = resolution.end.is_none() && obstacle.is_none();
        let may_be_pulled = medium.rates.per_capita_rate().at(0.0) > 0.0 && !medium.is_motionless();
        let is_brief = resolution
            .end
            .is_some_and(|end| end < BRIEF * first_run * scales.time);
        Self {
            is_brief: is_brief && !medium.is_motionless(),
            medium,
            class,
            obstacle,
            height,
            dx: resolution.dx.unwrap_or(scales.dx),
            longest_step: resolution.dt,
            first_end: resolution.end.unwrap_or(round(scales.time * first_run, 2)),
            fewest_doublings: if may_double && may_be_pulled {
                FEWEST_DOUBLINGS_IF_PULLED
            } else {
                0
            },
            most_doublings: if may_double { DOUBLINGS } else { 0 },
            scales,
        }
    }

    async fn run(&self) -> Result<Run, WaveError> {
        let mut field = MovingGrid::new(self.medium, self.height, self.dx, self.longest_step, None);
        let earliest_end = self.first_end * f64::from(1 << self.fewest_doublings);
        field.check_work(earliest_end, EXPECTED_WIDTH * self.scales.length / self.dx)?;

        let mut frames = vec![Profile::of(&field, self.height)];
        let mut end = self.first_end;
        let mut is_steady = false;
        for doubling in 0..=self.most_doublings {
            if doubling > 0 {
                // The run so far becomes the first half of one twice as long.
                frames = frames.into_iter().step_by(2).collect();
                end *= 2.0;
            }
            while frames.len() <= FRAMES {
                field
                    .advance_to(end * frames.len() as f64 / FRAMES as f64)
                    .await?;
                frames.push(Profile::of(&field, self.height));
                // The grid widens as the front takes shape, so the estimate is made again.
                field.check_work(end.max(earliest_end), field.cells.len() as f64)?;
            }

            let speeds = EdgeSpeeds::of(&frames);
            let change = speeds.map_or(f64::INFINITY, |speeds| {
                speeds.relative_change(self.scales.speed())
            });
            is_steady = change < NEARLY_SETTLED;
            let may_be_shock = self.class.diffusivity.is_ever_negative();
            let has_travelled = !may_be_shock
                || speeds
                    .is_some_and(|speeds| speeds.late.abs() * end > CELLS_FOR_A_SHOCK * self.dx);
            let has_waited = doubling >= self.fewest_doublings;
            if (change < SETTLED && has_travelled && has_waited) || self.medium.is_motionless() {
                break;
            }
        }
        Ok(Run { frames, is_steady })
    }
}

/// The speed of the leading edge over the second quarter of a run, and over its second half.
#[derive(Clone, Copy)]
struct EdgeSpeeds {
    early: f64,
    late: f64,
}

impl EdgeSpeeds {
    fn of(frames: &[Profile]) -> Option<Self> {
        Some(Self {
            early: edge_speed(&frames[FRAMES / 4..=FRAMES / 2])?,
            late: edge_speed(&frames[FRAMES / 2..])?,
        })
    }

    fn relative_change(self, speed_scale: f64) -> f64 {
        ((self.late - self.early).abs() - NEGLIGIBLE_CHANGE * speed_scale) / self.late.abs()
    }
}
