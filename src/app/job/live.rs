//! The runs on screen. A worker keeps them between requests, and answers each with a picture.

use super::{Job, Problem, Step, Work};
use crate::{
    analysis::habitat::DensityField,
    lattice::{Event, Odds, Random, Setup, Simulation},
};
use serde::{Deserialize, Serialize};
use std::{cell::RefCell, mem::take};

/// How many events are tried before a step gives up: for an attempt of any kind, and for a birth or death.
const MOST_EVENTS_TO_A_STEP: usize = 1_000_000;
const MOST_EVENTS_TO_A_CHANGE: i64 = 20_000_000;
/// The effort between two looks at the clock: for all the runs together, and for the equation.
const RUNS_SLICE: i64 = 100_000;
const FIELD_SLICE: i64 = 200_000;
/// A stroke's squared length is taken to be at least this, so that a dab does not divide by zero.
const LEAST_SQUARED_LENGTH: f64 = 1e-12;

thread_local! {
    static RUNS: RefCell<Vec<Simulation>> = const { RefCell::new(Vec::new()) };
    /// A run on a landscape has the equation beside it, on the same clock.
    static FIELD: RefCell<Option<DensityField>> = const { RefCell::new(None) };
}

/// A command to the runs. Steps and painting act on the first run.
#[derive(Clone, Deserialize, Serialize)]
pub enum Live {
    Start {
        setup: Setup,
        seed: u32,
        copies: usize,
    },
    /// Carry on from the present state, with the rates of this setup.
    Rates(Setup),
    /// Go on to `until`, or as far as one slice of time allows, noting the count at least every `interval`.
    Advance { until: f64, interval: f64 },
    /// Go to the next attempt of any kind.
    Step,
    /// Go to the next birth or death.
    StepToChange,
    /// Fill or empty the sites within `radius` of the line between two points.
    Paint {
        from: (f64, f64),
        to: (f64, f64),
        radius: f64,
        occupied: bool,
    },
}

/// The population of a run at one time.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Sample {
    pub time: f64,
    pub count: usize,
}

/// The state of the runs after a command.
#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Frame {
    pub time: f64,
    /// The population of each run.
    pub counts: Vec<usize>,
    /// The first run, along the way to this frame.
    pub trace: Vec<Sample>,
    /// What happened in a step.
    pub event: Option<Event>,
    /// The odds of a single step.
    pub odds: Option<Odds>,
    /// No run can change any more.
    pub is_settled: bool,
    /// [`Simulation::picture`] of each run in turn.
    #[serde(with = "serde_bytes")]
    pub cells: Vec<u8>,
    /// On a landscape, the equation's density at each site, from 0 to 255.
    #[serde(with = "serde_bytes")]
    pub densities: Vec<u8>,
}

impl Job for Live {
    type Reply = Frame;

    fn start(self) -> Result<Work<Frame>, Problem> {
        if RUNS.with_borrow(Vec::is_empty) && !matches!(self, Self::Start { .. }) {
            return Err(Problem::new("The run was lost with its worker."));
        }
        let mut frame = Frame::default();
        Ok(Box::new(move |is_late| {
            Ok(RUNS.with_borrow_mut(|runs| self.work(runs, &mut frame, is_late)))
        }))
    }
}

impl Live {
    /// One slice of work. `frame` gathers what happens on the way to the reply.
    fn work(&self, runs: &mut Vec<Simulation>, frame: &mut Frame, is_late: bool) -> Step<Frame> {
        let is_complete = self.apply(runs, frame);
        frame.trace.push(Sample {
            time: runs[0].time(),
            count: runs[0].count(),
        });
        // A late picture is sent as it stands, but never with the equation behind the runs.
        if is_complete || (is_late && !field_is_behind(time_reached(runs))) {
            Step::Done(with_pictures(take(frame), runs))
        } else {
            Step::Working
        }
    }

    /// Does a little of the command, and gives whether that completed it.
    fn apply(&self, runs: &mut Vec<Simulation>, frame: &mut Frame) -> bool {
        match *self {
            Self::Start {
                ref setup,
                seed,
                copies,
            } => {
                FIELD.set(setup.landscape().map(|_| DensityField::new(setup)));
                *runs = (0..copies as u64)
                    .map(|stream| Simulation::new(setup, Random::new(seed.into(), stream)))
                    .collect();
            }
            Self::Rates(ref setup) => {
                for run in runs {
                    run.adopt_rates(setup);
                }
            }
            Self::Advance { until, interval } => return advance(runs, until, interval),
            Self::Step => {
                let step = Odds::step(&mut runs[0], MOST_EVENTS_TO_A_STEP);
                (frame.event, frame.odds) = step.unzip();
            }
            Self::StepToChange => frame.event = runs[0].step_to_change(MOST_EVENTS_TO_A_CHANGE),
            Self::Paint {
                from,
                to,
                radius,
                occupied,
            } => {
                let lattice = *runs[0].setup().lattice();
                let under_brush = (0..lattice.sites())
                    .filter(|&site| is_near(lattice.centre(site), from, to, radius));
                runs[0].paint(under_brush, occupied);
            }
        }
        true
    }
}

/// The time that every run has reached.
fn time_reached(runs: &[Simulation]) -> f64 {
    runs.iter()
        .map(Simulation::time)
        .fold(f64::INFINITY, f64::min)
}

/// Goes at most one `interval` towards `until`. Gives whether there is nothing more to do.
fn advance(runs: &mut [Simulation], until: f64, interval: f64) -> bool {
    if !advance_field(time_reached(runs)) {
        return false;
    }
    let stop = until.min(time_reached(runs) + interval);
    let effort_for_each = RUNS_SLICE / runs.len() as i64;
    for run in runs.iter_mut().filter(|run| run.time() < stop) {
        let mut effort = effort_for_each;
        run.advance_to(stop, &mut effort);
    }
    if !advance_field(time_reached(runs)) {
        return false;
    }
    if time_reached(runs) >= until {
        return true;
    }
    // The equation may go on changing when the runs have settled.
    FIELD.with_borrow(Option::is_none) && runs.iter_mut().all(Simulation::is_settled)
}

/// Works a little on the equation, and gives whether it has reached `time`. If there is none, it has.
fn advance_field(time: f64) -> bool {
    let mut effort = FIELD_SLICE;
    FIELD.with_borrow_mut(|field| match field {
        Some(field) => field.advance_to(time, &mut effort),
        None => true,
    })
}

fn field_is_behind(time: f64) -> bool {
    FIELD.with_borrow(|field| field.as_ref().is_some_and(|field| field.time() < time))
}

/// Completes a frame with the present state of the runs, and of the equation.
fn with_pictures(frame: Frame, runs: &mut [Simulation]) -> Frame {
    let pictures: Vec<Vec<u8>> = runs.iter().map(Simulation::picture).collect();
    let to_byte = |density: f64| (255.0 * density + 0.5) as u8;
    let densities = FIELD.with_borrow(|field| match field {
        Some(field) => field.densities().map(to_byte).collect(),
        None => Vec::new(),
    });
    Frame {
        time: time_reached(runs),
        counts: runs.iter().map(Simulation::count).collect(),
        is_settled: runs.iter_mut().all(Simulation::is_settled),
        cells: pictures.concat(),
        densities,
        ..frame
    }
}

/// Whether `point` is within `radius` of the straight stroke between two others.
pub fn is_near(point: (f64, f64), from: (f64, f64), to: (f64, f64), radius: f64) -> bool {
    let (point_x, point_y) = point;
    let (from_x, from_y) = from;
    let (to_x, to_y) = to;
    // The point and the end of the stroke, both measured from its start.
    let x = point_x - from_x;
    let y = point_y - from_y;
    let dx = to_x - from_x;
    let dy = to_y - from_y;
    let squared_length = (dx * dx + dy * dy).max(LEAST_SQUARED_LENGTH);
    // The share of the way along the stroke at which it comes nearest to the point.
    let along = ((x * dx + y * dy) / squared_length).clamp(0.0, 1.0);
    (x - along * dx).powi(2) + (y - along * dy).powi(2) <= radius * radius
}
