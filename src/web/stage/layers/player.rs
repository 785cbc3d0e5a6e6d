//! Drives the run of several species in its worker: one command at a time, and one picture back for each.
//! The run is an experiment: it stops at the end of its time, and starts again when anything about it changes.

use crate::{
    app::{
        job::interact::{LayerFrame, LiveLayers},
        scenario::RunSpec,
    },
    maths::flow::Vector,
    web::{
        prelude::*,
        stage::player::{FASTEST, MOST_SECONDS_OWED, REST_SECONDS, SLOWEST, is_simple},
        workers::{Heard, Ticket, submit},
    },
};

#[derive(Default)]
struct Queue {
    waiting: Vec<LiveLayers>,
    /// For the command that the worker has now. Dropping it drops the answer.
    ticket: Option<Ticket>,
    /// The share of the time span that should have been played by now.
    due: f64,
    /// Seconds of play since the run reached its end.
    seconds_at_end: f64,
}

#[derive(Clone, Copy)]
pub struct LayerPlayer {
    pub frame: Signal<Option<Rc<LayerFrame>>>,
    /// The times and amounts of the run so far.
    pub trace: Signal<Vec<(f64, Vector)>>,
    pub is_playing: Signal<bool>,
    /// The worker has answered every command.
    pub is_idle: Signal<bool>,
    start: Memo<Option<LiveLayers>>,
    queue: Signal<Queue>,
}

impl LayerPlayer {
    /// `start` gives the command that begins the run, while there can be one.
    pub fn new(start: Memo<Option<LiveLayers>>, speed: Field<f64>) -> Self {
        let player = Self {
            frame: Signal::new(None),
            trace: Signal::default(),
            is_playing: app().playing(),
            is_idle: Signal::new(true),
            start,
            queue: Signal::default(),
        };
        watch(move || {
            start.with(|_| ());
            app().restarts.track();
            // The equations are asked for first, and so get their head start.
            dom::spawn(async move {
                if player.queue.is_alive() {
                    player.reset();
                }
            });
        });
        dom::every_frame(move |seconds| player.tick(seconds, speed.peek()));
        app().on(Command::Play, move || player.toggle());
        app().on(Command::Reset, move || player.reset());
        app().on(Command::Begin, move || player.reset());
        player
    }

    pub fn has_run(self) -> bool {
        self.start.with(Option::is_some)
    }

    fn progress(self) -> f64 {
        self.frame.peek().map_or(0.0, |frame| frame.progress)
    }

    /// Plays or pauses. A run that has ended plays from its start.
    pub fn toggle(self) {
        if !self.is_playing.peek() && self.progress() >= 1.0 {
            self.reset();
        }
        self.is_playing.set(!self.is_playing.peek());
    }

    /// The command in hand is let finish, so that the picture keeps up with a slider.
    pub fn reset(self) {
        self.queue.update(|queue| {
            queue.waiting = self.start.peek().into_iter().collect();
            queue.seconds_at_end = 0.0;
        });
        self.send_next();
    }

    /// Pauses, and takes a step or a stroke of the brush.
    pub fn step(self, command: LiveLayers) {
        self.is_playing.set(false);
        self.send(command);
    }

    fn send(self, command: LiveLayers) {
        self.queue.update(|queue| queue.waiting.push(command));
        self.send_next();
    }

    /// Asks for the next frame, `seconds` after the screen was last drawn.
    fn tick(self, seconds: f64, speed: f64) {
        if !self.is_playing.peek() || self.start.peek_with(Option::is_none) {
            return;
        }
        let progress = self.progress();
        let pace = speed.clamp(SLOWEST, FASTEST) / RunSpec::SECONDS_TO_END;
        // The run moves in small stops, so at a slow speed what is due must be let build up to the next.
        let furthest = progress + MOST_SECONDS_OWED * pace.max(1.0 / RunSpec::SECONDS_TO_END);
        let mut due = 0.0;
        let mut has_rested = false;
        self.queue.update(|queue| {
            queue.due = (queue.due.max(progress) + seconds * pace).min(furthest);
            queue.seconds_at_end += if progress >= 1.0 { seconds } else { 0.0 };
            due = queue.due;
            has_rested = queue.seconds_at_end > REST_SECONDS;
        });
        if has_rested && is_simple() {
            self.reset();
        } else if self.is_idle.peek() && progress < 1.0 {
            self.send(LiveLayers::Advance(due));
        }
    }

    /// Gives the worker the next command, unless it still has one.
    fn send_next(self) {
        self.queue.update(|queue| {
            if queue.ticket.is_none() && !queue.waiting.is_empty() {
                let command = queue.waiting.remove(0);
                let is_start = matches!(command, LiveLayers::Start { .. });
                queue.ticket = Some(submit([command], move |_, heard| {
                    self.hear(heard, is_start)
                }));
            }
            self.is_idle.set(queue.ticket.is_none());
        });
    }

    fn hear(self, heard: Heard<LayerFrame>, is_start: bool) {
        self.queue.update(|queue| {
            queue.ticket = None;
            if is_start {
                queue.due = 0.0;
            }
        });
        if let Heard::Done(frame) = heard {
            if is_start {
                self.trace.set(Vec::new());
            }
            if !frame.trace.is_empty() {
                self.trace.update(|trace| trace.extend(&frame.trace));
            }
            self.frame.set(Some(Rc::new(frame)));
        }
        self.send_next();
    }
}
