//! Drives the runs in the live worker: one command at a time, and one picture back for each.

use crate::web::prelude::*;
use crate::{
    app::{
        job::live::{Frame, Live},
        scenario::RunSpec,
    },
    lattice::Setup,
    web::workers::{Heard, Ticket, submit},
};
use std::collections::VecDeque;

/// A trace is thinned to stay below this many points.
const LONGEST_TRACE: usize = 800;

/// What is to be played.
#[derive(Clone, PartialEq)]
pub struct Script {
    pub setup: Setup,
    pub seed: u32,
    pub copies: usize,
    /// The time that speed is measured against.
    pub end: f64,
    /// The runs are an experiment: they stop at `end`, and start again when anything about them changes.
    pub stops_at_end: bool,
}

/// A frame, with what it is a picture of.
pub struct Scene {
    pub frame: Frame,
    pub setup: Rc<Setup>,
    /// The frame answers a single step.
    pub is_step: bool,
}

#[derive(Default)]
struct Queue {
    waiting: VecDeque<Live>,
    ticket: Option<Ticket>,
    /// What the worker's runs were last told.
    setup: Option<Rc<Setup>>,
    /// Seconds of play that have not been asked for yet.
    owed: f64,
}

#[derive(Clone, Copy)]
pub struct Player {
    pub scene: Signal<Option<Rc<Scene>>>,
    /// The time and the occupied share of the first run.
    pub trace: Signal<Vec<(f64, f64)>>,
    pub is_playing: Signal<bool>,
    pub is_idle: Signal<bool>,
    script: Memo<Option<Script>>,
    queue: Signal<Queue>,
}

impl Player {
    pub fn new(
        script: impl Fn() -> Option<Script> + 'static,
        speed: impl Fn() -> f64 + 'static,
    ) -> Self {
        let player = Self {
            scene: Signal::new(None),
            trace: Signal::default(),
            is_playing: app().playing(),

            is_idle: Signal::new(true),
            script: derived(script),
            queue: Signal::default(),
        };
        let (mut last, is_beginning) = (None::<(Script, u32)>, Signal::new(false));
        // The new script may be a worker's answer away.
        app().on(Command::Begin, move || {
            is_beginning.set(true);
            player.reset();
        });
        watch(move || {
            let (Some(script), restarts) = (player.script.get(), app().restarts.get()) else {
                return;
            };
            let beginning = |s: &Script| {
                (
                    *s.setup.lattice(),
                    s.setup.start().clone(),
                    s.seed,
                    s.copies,
                )
            };
            let earlier = last
                .replace((script.clone(), restarts))
                .filter(|_| !is_beginning.peek());
            is_beginning.set(false);
            match earlier {
                Some((old, then))
                    if then == restarts
                        && beginning(&old) == beginning(&script)
                        && (old == script || !(script.stops_at_end || player.has_ended())) =>
                {
                    if old.setup != script.setup {
                        player.queue.update(|queue| {
                            queue
                                .waiting
                                .retain(|command| !matches!(command, Live::Rates(_)))
                        });
                        player.send(Live::Rates(script.setup));
                    }
                }
                _ => player.reset(),
            }
        });
        dom::every_frame(move |seconds| player.tick(seconds, untrack(&speed)));
        app().on(Command::Play, move || player.toggle());
        app().on(Command::Reset, move || player.reset());
        player
    }

    /// The time that the runs are meant to cover.
    pub fn end(self) -> f64 {
        self.script
            .peek_with(|script| script.as_ref().map_or(1.0, |script| script.end))
    }

    fn time(self) -> f64 {
        self.scene
            .peek_with(|scene| scene.as_ref().map_or(0.0, |scene| scene.frame.time))
    }

    /// Whether new rates would have nothing left to act on.
    fn has_ended(self) -> bool {
        let is_over = |script: &Script| script.stops_at_end && self.time() >= script.end;
        self.script
            .peek_with(|script| script.as_ref().is_some_and(is_over))
            || self.scene.peek_with(|scene| {
                scene
                    .as_ref()
                    .is_some_and(|scene| scene.frame.counts.iter().all(|&n| n == 0))
            })
    }

    pub fn toggle(self) {
        if !self.is_playing.peek() && self.has_ended() {
            self.reset();
        }
        self.is_playing
            .update(|is_playing| *is_playing = !*is_playing);
    }

    pub fn reset(self) {
        let Some(Script {
            setup,
            seed,
            copies,
            ..
        }) = self.script.peek()
        else {
            return;
        };
        self.queue.set(Queue::default());
        self.send(Live::Start {
            setup,
            seed,
            copies,
        });
    }

    /// Pauses, and takes a step of either kind.
    pub fn step(self, step: Live) {
        self.is_playing.set(false);
        self.send(step);
    }

    pub fn send(self, command: Live) {
        self.queue.update(|queue| queue.waiting.push_back(command));
        self.pump();
    }

    fn tick(self, seconds: f64, speed: f64) {
        let is_settled = self
            .scene
            .peek_with(|scene| scene.as_ref().is_none_or(|scene| scene.frame.is_settled));
        let timing = self.script.peek_with(|script| {
            script
                .as_ref()
                .map(|script| (script.end, script.stops_at_end))
        });
        let Some((end, stops)) = timing.filter(|_| self.is_playing.peek()) else {
            return;
        };
        self.queue
            .update(|queue| queue.owed = (queue.owed + seconds).min(0.1));
        // A settled run is still carried to the end of the chart.
        let limit = if stops || is_settled { end } else { f64::MAX };
        if self.is_idle.peek() && self.time() < limit {
            let owed = self
                .queue
                .change(|queue| std::mem::take(&mut queue.owed))
                .unwrap_or(0.0);
            let until = self.time() + owed * speed.clamp(1e-6, 1e3) * end / RunSpec::SECONDS_TO_END;
            self.send(Live::Advance {
                until: until.min(limit),
                interval: end.max(self.time()) / 200.0,
            });
        }
    }

    fn pump(self) {
        self.queue.update(|queue| {
            if queue.ticket.is_none()
                && let Some(command) = queue.waiting.pop_front()
            {
                if let Live::Start { setup, .. } | Live::Rates(setup) = &command {
                    queue.setup = Some(Rc::new(setup.clone()));
                }
                let (setup, is_start) =
                    (queue.setup.clone(), matches!(command, Live::Start { .. }));
                let is_step = matches!(command, Live::Step | Live::StepToChange);
                queue.ticket = Some(submit([command], move |_, heard| {
                    self.queue.update(|queue| queue.ticket = None);
                    if let (Heard::Done(frame), Some(setup)) = (heard, setup.clone()) {
                        self.show(
                            Scene {
                                frame,
                                setup,
                                is_step,
                            },
                            is_start,
                        );
                    }
                    self.pump();
                }));
            }
            self.is_idle.set(queue.ticket.is_none());
        });
    }

    fn show(self, scene: Scene, is_start: bool) {
        let sites = scene.setup.lattice().sites() as f64;
        let gap = 2.0 * scene.frame.time.max(self.end()) / LONGEST_TRACE as f64;
        self.trace.update(|trace| {
            trace.truncate(if is_start { 0 } else { trace.len() });
            for &(time, count) in &scene.frame.trace {
                // The last point is the present, and stays only once it is far enough from the one before.
                if trace
                    .last_chunk()
                    .is_some_and(|[before, last]| last.0 - before.0 < gap)
                {
                    trace.pop();
                }
                trace.push((time, count as f64 / sites));
            }
            if trace.len() > LONGEST_TRACE {
                let mut kept = f64::NEG_INFINITY;
                trace.retain(|point| {
                    let is_kept = point.0 - kept >= gap && point.0 > kept;
                    if is_kept {
                        kept = point.0;
                    }
                    is_kept
                });
            }
        });
        self.scene.set(Some(Rc::new(scene)));
    }
}
