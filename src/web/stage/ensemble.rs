//! An ensemble that follows the scenario, spread over the pool and tallied as it comes in.

use crate::web::prelude::*;
use crate::{
    job::runs::Runs,
    lattice::{Ensemble, Summary, Tally},
    number::{figures, grouped},
    web::{
        controls::{button, progress},
        workers::{Heard, Ticket, pool_size, submit},
    },
};

/// Longer ensembles wait for the user's word.
const ASK_ABOVE_SECONDS: f64 = 10.0;
/// For this many milliseconds an ensemble is neither shown unfinished nor cut short by a newer one,
/// so that under a moving slider quick ensembles redraw whole.
const GRACE: u64 = 200;

pub struct Outcome {
    pub ensemble: Ensemble,
    pub tally: Tally,
    pub summary: Summary,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Resting,
    Asking(f64),
    Running(f64),
    Stopped,
}

#[derive(Clone, Copy)]
pub struct Tallied {
    pub outcome: Signal<Option<Rc<Outcome>>>,
    wanted: Memo<Option<Ensemble>>,
    status: Signal<Status>,
    ticket: Signal<Option<Ticket>>,
    /// The ensemble in hand, when it began, and what has come in.
    running: Signal<Option<(Ensemble, f64, Tally)>>,
    shown_at: Signal<f64>,
}

impl Tallied {
    pub fn new(wanted: impl Fn() -> Option<Ensemble> + 'static) -> Self {
        let tallied = Self {
            outcome: Signal::new(None),
            wanted: derived(wanted),
            status: Signal::new(Status::Resting),
            ticket: Signal::new(None),
            running: Signal::new(None),
            shown_at: Signal::new(0.0),
        };
        watch(move || {
            app().restarts.track();
            if tallied.wanted.with(Option::is_none) || !tallied.is_in_grace() {
                tallied.begin(ASK_ABOVE_SECONDS);
            }
        });
        tallied
    }

    fn is_in_grace(self) -> bool {
        self.running.peek_with(|running| running.as_ref().is_some_and(|running| dom::now() - running.1 < GRACE as f64))
    }

    fn halt(self, status: Status) {
        self.ticket.set(None);
        self.running.set(None);
        self.status.set(status);
    }

    fn begin(self, ask_above: f64) {
        let wanted = self.wanted.peek();
        let seconds = wanted.as_ref().map_or(0.0, |e| e.estimated_seconds() / pool_size().min(e.parts()) as f64);
        let Some(ensemble) = wanted.filter(|_| seconds <= ask_above) else {
            self.outcome.set(None);
            return self.halt(if seconds > ask_above { Status::Asking(seconds) } else { Status::Resting });
        };
        self.halt(Status::Running(0.0));
        self.running.set(Some((ensemble.clone(), dom::now(), Tally::default())));
        let jobs = (0..ensemble.parts()).map(move |part| Runs { ensemble: ensemble.clone(), part });
        self.ticket.set(Some(submit(jobs, move |_, heard| match heard {
            Heard::Partial(tally) | Heard::Done(tally) => self.take_in(&tally),
            Heard::Failed(_) => self.halt(Status::Stopped),
        })));
    }

    fn take_in(self, more: &Tally) {
        self.running.update(|running| running.iter_mut().for_each(|running| running.2.add(more)));
        let Some((ensemble, _, tally)) = self.running.peek() else { return };
        let share = tally.progress() / ensemble.runs() as f64;
        // Drawing every partial result would take a core from the workers.
        if share < 1.0 && (self.is_in_grace() || dom::now() - self.shown_at.peek() < GRACE as f64) {
            return;
        }
        self.shown_at.set(dom::now());
        let is_overtaken = self.wanted.peek_with(|wanted| wanted.as_ref() != Some(&ensemble));
        let summary = tally.summary(ensemble.setup().lattice().sites());
        self.outcome.set(Some(Rc::new(Outcome { ensemble, tally, summary })));
        match (is_overtaken, share < 1.0) {
            (true, _) => self.begin(ASK_ABOVE_SECONDS),
            (false, true) => self.status.set(Status::Running(share)),
            (false, false) => self.halt(Status::Resting),
        }
    }

    /// Progress and Stop while it runs; a button while it waits to be asked.
    pub fn controls(self) -> View {
        let share = derived(move || if let Status::Running(share) = self.status.get() { Some(share) } else { None });
        let offer = move || match self.status.get() {
            Status::Asking(seconds) => {
                let runs = self.wanted.with(|wanted| wanted.as_ref().map_or(0, Ensemble::runs));
                let (amount, unit) =
                    [(3600.0, "h"), (60.0, "min")].into_iter().find(|u| seconds > 2.0 * u.0).unwrap_or((1.0, "s"));
                Some(format!("Run {} (about {} {unit})", grouped(runs as u64), figures(seconds / amount, 1)))
            }
            Status::Stopped => Some("Stopped. Run again".into()),
            _ => None,
        };
        let ask =
            move |offer: Option<String>| all(offer.map(|label| button(&label, move || self.begin(f64::INFINITY))));
        all([progress("Ensemble", share, move || self.halt(Status::Stopped)), dynamic(offer, ask)])
    }
}
