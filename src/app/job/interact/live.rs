//! The run of several species that is on screen. A worker keeps it between requests, and answers each with a picture.

use crate::{
    app::{
        job::{Job, Problem, Step, Work, live::is_near},
        scenario::interact::Community,
    },
    lattice::{Event, Lattice, Random, layers::Layers},
    maths::flow::{Vector, vector},
    words::interact::{Names, individuals},
};
use serde::{Deserialize, Serialize};
use std::{cell::RefCell, mem::take};

/// The run stops only at so many even times, so that it does not depend on the pace of the screen.
const STOPS: f64 = 4000.0;
/// Its amounts are noted at every so many of those.
const STOPS_IN_A_SAMPLE: u32 = 8;
/// How many sites are tried before a step gives up.
const MOST_TRIES: usize = 20_000_000;
/// No part of an ensemble has this stream of random numbers.
const STREAM: u64 = u64::MAX;

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub enum LiveLayers {
    Start {
        community: Community,
        seed: u32,
    },
    /// Go on towards this share of the time span, or as far as one slice of time allows.
    Advance(f64),
    /// Go to the next attempt of any kind, or to the next birth or death.
    Step {
        is_to_change: bool,
    },
    /// Within `radius` of the line between two points, fill one species' layer, or with `None` empty them all.
    Paint {
        from: (f64, f64),
        to: (f64, f64),
        radius: f64,
        species: Option<usize>,
    },
}

/// The state of the run after a command.
#[derive(Deserialize, Serialize)]
pub struct LayerFrame {
    pub lattice: Lattice,
    pub time: f64,
    /// The share of the time span that has gone.
    pub progress: f64,
    /// The agents of each species, and the amounts that they stand for.
    pub counts: Vec<u32>,
    pub amounts: Vector,
    /// Times and amounts, on the way to this frame.
    pub trace: Vec<(f64, Vector)>,
    /// What happened in a step.
    pub event: Option<Event>,
    pub story: String,
    /// As [`Layers::picture`].
    #[serde(with = "serde_bytes")]
    pub cells: Vec<u8>,
}

struct Run {
    engine: Layers,
    names: Names,
    worth: Vector,
    end: f64,
    /// The last of the [`STOPS`] that has been passed.
    stop: u32,
    /// Since the last frame.
    trace: Vec<(f64, Vector)>,
}

impl Job for LiveLayers {
    type Reply = LayerFrame;

    fn start(self) -> Result<Work<LayerFrame>, Problem> {
        if let Self::Start { community, seed } = &self {
            // The old run's memory is let go first.
            RUN.set(None);
            RUN.set(Some(Run::new(community, *seed)?));
        }
        Ok(Box::new(move |is_late| {
            RUN.with_borrow_mut(|run| {
                let run = run
                    .as_mut()
                    .ok_or_else(|| Problem::new("The run was lost with its worker."))?;
                Ok(run.obey(&self, is_late).map_or(Step::Working, Step::Done))
            })
        }))
    }
}

impl Run {
    fn new(community: &Community, seed: u32) -> Result<Self, Problem> {
        let (situation, names) = community.situation()?;
        let populace = community.populace(&situation)?;
        let mut run = Self {
            engine: Layers::new(&populace.setup, 1, Random::new(seed.into(), STREAM)),
            names,
            worth: populace.worth(),
            end: situation.end,
            stop: 0,
            trace: Vec::new(),
        };
        run.trace.push((0.0, run.amounts()));
        Ok(run)
    }

    fn amounts(&self) -> Vector {
        vector(|i| f64::from(self.engine.counts()[0][i]) * self.worth[i])
    }

    /// Does a little of the `command`, and gives the frame if that completed it.
    fn obey(&mut self, command: &LiveLayers, is_late: bool) -> Option<LayerFrame> {
        match *command {
            LiveLayers::Start { .. } => {}
            LiveLayers::Advance(progress) => {
                if !self.advance(progress) && !is_late {
                    return None;
                }
            }
            LiveLayers::Step { is_to_change } => return Some(self.step(is_to_change)),
            LiveLayers::Paint {
                from,
                to,
                radius,
                species,
            } => {
                let lattice = *self.engine.setup().lattice();
                for site in (0..lattice.sites())
                    .filter(|&site| is_near(lattice.centre(site), from, to, radius))
                {
                    for layer in
                        (0..self.names.count()).filter(|&layer| species.unwrap_or(layer) == layer)
                    {
                        self.engine.put(site, layer, species.is_some());
                    }
                }
            }
        }
        Some(self.frame())
    }

    /// Gives whether the next stop is past this share of the time.
    fn advance(&mut self, progress: f64) -> bool {
        let next = f64::from(self.stop + 1) / STOPS;
        if next > progress.min(1.0) {
            return true;
        }
        if self.engine.advance_to(next * self.end) {
            self.stop += 1;
            if self.stop.is_multiple_of(STOPS_IN_A_SAMPLE) {
                self.trace.push((self.engine.time(), self.amounts()));
            }
        }
        false
    }

    fn step(&mut self, is_to_change: bool) -> LayerFrame {
        let done = self.engine.step(is_to_change, MOST_TRIES);
        let mut frame = self.frame();
        if let Some(done) = done {
            frame.event = Some(done.event);
            frame.story = individuals::what_happened(&done, &self.names);
        } else if frame.story.is_empty() {
            frame.story = individuals::NOTHING_HAPPENED.into();
        }
        frame
    }

    fn frame(&mut self) -> LayerFrame {
        let counts = &self.engine.counts()[0][..self.names.count()];
        let is_empty = counts.iter().all(|&count| count == 0);
        LayerFrame {
            lattice: *self.engine.setup().lattice(),
            time: self.engine.time(),
            progress: self.engine.time() / self.end,
            counts: counts.into(),
            amounts: self.amounts(),
            trace: take(&mut self.trace),
            event: None,
            story: if is_empty { individuals::NONE_LEFT } else { "" }.into(),
            cells: self.engine.picture(),
        }
    }
}
