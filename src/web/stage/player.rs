//! Drives the runs in the live worker: one command at a time, and one picture back for each.

use super::trace;
use crate::{
    app::{
        job::live::{Frame, Live},
        scenario::{RunSpec, view::ViewChoice},
    },
    lattice::Setup,
    web::{
        prelude::*,
        workers::{Heard, Ticket, submit},
    },
};
use std::{collections::VecDeque, mem::take};

/// No more than this many seconds of play are made up for. A worker that cannot keep pace plays slowly.
pub(super) const MOST_SECONDS_OWED: f64 = 0.1;
/// The range of speeds, as multiples of the usual one.
pub(super) const SLOWEST: f64 = 1e-6;
pub(super) const FASTEST: f64 = 1e3;
/// The worker notes the population at least this many times across the chart.
const SAMPLES_ACROSS_CHART: f64 = 200.0;

/// In the simple view, runs that have reached their end rest for this many seconds and then play again.
pub(super) const REST_SECONDS: f64 = 4.0;

/// What is to be played.
#[derive(Clone, PartialEq)]
pub struct Script {
    pub setup: Setup,
    pub seed: u32,
    /// The number of runs.
    pub copies: usize,
    /// The time that speed is measured against.
    pub end: f64,
    /// The runs are an experiment: they stop at `end`, and start again when anything about them changes.
    pub stops_at_end: bool,
}

impl Script {
    fn has_same_start(&self, other: &Self) -> bool {
        self.setup.lattice() == other.setup.lattice()
            && self.setup.start() == other.setup.start()
            && self.seed == other.seed
            && self.copies == other.copies
    }
}

/// A frame, with what it is a picture of.
pub struct Scene {
    pub frame: Frame,
    pub setup: Rc<Setup>,
    /// The frame answers a single step.
    pub is_step: bool,
}

impl Scene {
    /// The population of the first run.
    pub(super) fn first_count(&self) -> usize {
        self.frame.counts[0]
    }
}

/// The commands on their way to the worker.
#[derive(Default)]
struct Queue {
    waiting: VecDeque<Live>,
    /// For the command that the worker has now. Dropping it drops the answer.
    ticket: Option<Ticket>,
    /// What the worker's runs were last told.
    setup: Option<Rc<Setup>>,
    /// Seconds of play that have not been asked for yet.
    seconds_owed: f64,
    /// Seconds of play since the runs reached their end.
    seconds_at_end: f64,
}

/// The script that was last followed, and the app's count of restarts at that time.
struct Followed {
    script: Script,
    restarts: u32,
}

#[derive(Clone, Copy)]
pub struct Player {
    pub scene: Signal<Option<Rc<Scene>>>,
    /// The time and the occupied share of the first run.
    pub trace: Signal<Vec<(f64, f64)>>,
    pub is_playing: Signal<bool>,
    /// The worker has answered every command.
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
        player.follow_script();
        dom::every_frame(move |seconds| player.tick(seconds, untrack(&speed)));
        app().on(Command::Play, move || player.toggle());
        app().on(Command::Reset, move || player.reset());
        player
    }

    /// When the script changes, the runs take up its rates if they can, and otherwise start again.
    fn follow_script(self) {
        // The new script may be a worker's answer away, so the wish to begin is kept until it comes.
        let must_begin = Signal::new(false);
        app().on(Command::Begin, move || {
            must_begin.set(true);
            self.reset();
        });
        let mut followed: Option<Followed> = None;
        watch(move || {
            let script = self.script.get();
            let restarts = app().restarts.get();
            let Some(script) = script else { return };
            let earlier = followed.replace(Followed {
                script: script.clone(),
                restarts,
            });
            let is_beginning = must_begin.peek();
            must_begin.set(false);
            if let Some(earlier) = earlier
                && !is_beginning
                && earlier.restarts == restarts
                && self.can_carry_on(&earlier.script, &script)
            {
                if earlier.script.setup != script.setup {
                    self.change_rates(script.setup);
                }
            } else {
                self.reset();
            }
        });
    }

    /// Whether runs that were playing the `old` script can go on with the `new`.
    fn can_carry_on(self, old: &Script, new: &Script) -> bool {
        if !old.has_same_start(new) {
            return false;
        }
        old == new || !(self.stops_at_end() || self.has_ended())
    }

    /// These rates replace any that are still waiting to be sent.
    fn change_rates(self, setup: Setup) {
        let is_other = |command: &Live| !matches!(command, Live::Rates(_));
        self.queue.update(|queue| queue.waiting.retain(is_other));
        self.send(Live::Rates(setup));
    }

    /// The time that the runs are meant to cover.
    pub fn end(self) -> f64 {
        self.script
            .peek_with(|script| script.as_ref().map_or(1.0, |script| script.end))
    }

    /// Every run does in the simple view, so that what is watched always has the start that the chart has.
    fn stops_at_end(self) -> bool {
        is_simple()
            || self
                .script
                .peek_with(|script| script.as_ref().is_some_and(|script| script.stops_at_end))
    }

    fn time(self) -> f64 {
        self.scene.peek().map_or(0.0, |scene| scene.frame.time)
    }

    /// Whether new rates would have nothing left to act on.
    fn has_ended(self) -> bool {
        if self.stops_at_end() && self.time() >= self.end() {
            return true;
        }
        let Some(scene) = self.scene.peek() else {
            return false;
        };
        scene.frame.counts.iter().all(|&count| count == 0)
    }

    /// Plays or pauses. Runs that have ended play from their start.
    pub fn toggle(self) {
        if !self.is_playing.peek() && self.has_ended() {
            self.reset();
        }
        self.is_playing
            .update(|is_playing| *is_playing = !*is_playing);
    }

    pub fn reset(self) {
        let Some(script) = self.script.peek() else {
            return;
        };
        self.queue.set(Queue::default());
        self.send(Live::Start {
            setup: script.setup,
            seed: script.seed,
            copies: script.copies,
        });
    }

    /// Pauses, and takes a step of either kind or a stroke of the brush.
    pub fn step(self, step: Live) {
        self.is_playing.set(false);
        self.send(step);
    }

    pub fn send(self, command: Live) {
        self.queue.update(|queue| queue.waiting.push_back(command));
        self.send_next();
    }

    /// Asks for the next frame, `seconds` after the screen was last drawn.
    fn tick(self, seconds: f64, speed: f64) {
        if !self.script.peek_with(Option::is_some) || !self.is_playing.peek() {
            return;
        }
        self.queue.update(|queue| {
            queue.seconds_owed = (queue.seconds_owed + seconds).min(MOST_SECONDS_OWED);
        });
        let end = self.end();
        let time = self.time();
        if time >= end && is_simple() {
            return self.rest_then_replay(seconds);
        }
        // A settled run is still carried to the end of the chart.
        let is_settled = self.scene.peek().is_none_or(|scene| scene.frame.is_settled);
        let limit = if self.stops_at_end() || is_settled {
            end
        } else {
            f64::MAX
        };
        if self.is_idle.peek() && time < limit {
            let owed = self
                .queue
                .change(|queue| take(&mut queue.seconds_owed))
                .unwrap_or(0.0);
            let speed = speed.clamp(SLOWEST, FASTEST);
            let until = time + owed * speed * end / RunSpec::SECONDS_TO_END;
            self.send(Live::Advance {
                until: until.min(limit),
                interval: end.max(time) / SAMPLES_ACROSS_CHART,
            });
        }
    }

    fn rest_then_replay(self, seconds: f64) {
        self.queue.update(|queue| queue.seconds_at_end += seconds);
        if self.queue.peek_with(|queue| queue.seconds_at_end) > REST_SECONDS {
            self.reset();
        }
    }

    /// Gives the worker the next command, unless it still has one.
    fn send_next(self) {
        self.queue.update(|queue| {
            if queue.ticket.is_none()
                && let Some(command) = queue.waiting.pop_front()
            {
                if let Live::Start { setup, .. } | Live::Rates(setup) = &command {
                    queue.setup = Some(Rc::new(setup.clone()));
                }
                queue.ticket = Some(self.submit(command, queue.setup.clone()));
            }
            self.is_idle.set(queue.ticket.is_none());
        });
    }

    /// `setup` is the one that the runs will have when they answer.
    fn submit(self, command: Live, setup: Option<Rc<Setup>>) -> Ticket {
        let is_start = matches!(command, Live::Start { .. });
        let is_step = matches!(command, Live::Step | Live::StepToChange);
        submit([command], move |_, heard| {
            self.queue.update(|queue| queue.ticket = None);
            if let Heard::Done(frame) = heard
                && let Some(setup) = setup.clone()
            {
                let scene = Scene {
                    frame,
                    setup,
                    is_step,
                };
                self.show(scene, is_start);
            }
            self.send_next();
        })
    }

    fn show(self, scene: Scene, is_start: bool) {
        let sites = scene.setup.lattice().sites() as f64;
        let duration = scene.frame.time.max(self.end());
        self.trace.update(|points| {
            if is_start {
                points.clear();
            }
            trace::extend(points, &scene.frame.trace, sites, duration);
        });
        self.scene.set(Some(Rc::new(scene)));
    }
}

pub(super) fn is_simple() -> bool {
    app().view.peek() == ViewChoice::Simple
}
