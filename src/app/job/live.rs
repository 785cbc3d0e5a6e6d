//! The runs on screen. A worker keeps them between requests, and answers each with a picture.

use super::{Job, Problem, Step, Work};
use crate::{
    analysis::habitat::Field,
    lattice::{Event, Odds, Random, Setup, Simulation},
};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

/// How far a single step looks before it gives up, in events.
const PATIENCE: i64 = 20_000_000;

thread_local! {
    static RUNS: RefCell<Vec<Simulation>> = const { RefCell::new(Vec::new()) };
    /// A run on a landscape has the equation beside it, on the same clock.
    static FIELD: RefCell<Option<Field>> = const { RefCell::new(None) };
}

/// Steps and painting act on the first run.
#[derive(Clone, Deserialize, Serialize)]
pub enum Live {
    Start {
        setup: Setup,
        seed: u32,
        copies: usize,
    },
    Rates(Setup),
    /// Go on to `until`, or as far as one slice of time allows, noting the count at least every `interval`.
    Advance {
        until: f64,
        interval: f64,
    },
    Step,
    StepToChange,
    /// Fill or empty the sites within `radius` of the line between two points.
    Paint {
        from: (f64, f64),
        to: (f64, f64),
        radius: f64,
        occupied: bool,
    },
}

#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Frame {
    pub time: f64,
    pub counts: Vec<usize>,
    /// The time and count of the first run, along the way to this frame.
    pub trace: Vec<(f64, usize)>,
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

fn earliest(runs: &[Simulation]) -> f64 {
    runs.iter()
        .map(Simulation::time)
        .fold(f64::INFINITY, f64::min)
}

/// Works a little on the equation, if there is one.
fn field_has_reached(time: f64) -> bool {
    FIELD.with_borrow_mut(|field| {
        field
            .as_mut()
            .is_none_or(|field| field.advance_to(time, &mut 200_000))
    })
}

impl Live {
    /// Does a little of the command, and gives whether that completed it.
    fn apply(&self, runs: &mut Vec<Simulation>, frame: &mut Frame) -> bool {
        match self {
            Self::Start {
                setup,
                seed,
                copies,
            } => {
                FIELD.set(setup.landscape().map(|_| Field::new(setup)));
                *runs = (0..*copies as u64)
                    .map(|run| Simulation::new(setup, Random::new((*seed).into(), run)))
                    .collect();
            }
            Self::Rates(setup) => runs.iter_mut().for_each(|run| run.adopt_rates(setup)),
            Self::Advance { until, interval } => {
                if !field_has_reached(earliest(runs)) {
                    return false;
                }
                let stop = until.min(earliest(runs) + interval);
                let effort = 100_000 / runs.len() as i64;
                for run in runs.iter_mut().filter(|run| run.time() < stop) {
                    run.advance_to(stop, &mut { effort });
                }
                let has_field = FIELD.with_borrow(Option::is_some);
                return field_has_reached(earliest(runs))
                    && (earliest(runs) >= *until
                        || (!has_field && runs.iter_mut().all(Simulation::is_settled)));
            }
            Self::Step => {
                (frame.event, frame.odds) = Odds::step(&mut runs[0], PATIENCE as usize / 20).unzip()
            }
            Self::StepToChange => frame.event = runs[0].step_to_change(PATIENCE),
            Self::Paint {
                from,
                to,
                radius,
                occupied,
            } => {
                let lattice = *runs[0].setup().lattice();
                let is_under_brush =
                    |&site: &usize| is_near(lattice.centre(site), *from, *to, *radius);
                runs[0].paint((0..lattice.sites()).filter(is_under_brush), *occupied);
            }
        }
        true
    }
}

pub fn is_near(point: (f64, f64), from: (f64, f64), to: (f64, f64), radius: f64) -> bool {
    let (x, y, dx, dy) = (
        point.0 - from.0,
        point.1 - from.1,
        to.0 - from.0,
        to.1 - from.1,
    );
    let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1e-12)).clamp(0.0, 1.0);
    (x - along * dx).powi(2) + (y - along * dy).powi(2) <= radius * radius
}

impl Job for Live {
    type Reply = Frame;

    fn start(self) -> Result<Work<Frame>, Problem> {
        if RUNS.with_borrow(Vec::is_empty) && !matches!(self, Self::Start { .. }) {
            return Err(Problem::new("The run was lost with its worker."));
        }
        let mut frame = Frame::default();
        let mut work = move |runs: &mut Vec<Simulation>, is_late: bool| {
            let is_complete = self.apply(runs, &mut frame);
            frame.trace.push((runs[0].time(), runs[0].count()));
            if !is_complete
                && (!is_late
                    || FIELD.with_borrow(|field| {
                        field
                            .as_ref()
                            .is_some_and(|field| field.time() < earliest(runs))
                    }))
            {
                return Step::Working;
            }
            Step::Done(Frame {
                time: earliest(runs),
                counts: runs.iter().map(Simulation::count).collect(),
                is_settled: runs.iter_mut().all(Simulation::is_settled),
                cells: runs
                    .iter()
                    .map(Simulation::picture)
                    .collect::<Vec<_>>()
                    .concat(),
                densities: FIELD.with_borrow(|field| {
                    field
                        .iter()
                        .flat_map(Field::densities)
                        .map(|density| (255.0 * density + 0.5) as u8)
                        .collect()
                }),
                ..std::mem::take(&mut frame)
            })
        };
        Ok(Box::new(move |is_late| {
            Ok(RUNS.with_borrow_mut(|runs| work(runs, is_late)))
        }))
    }
}
