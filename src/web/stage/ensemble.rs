//! An ensemble that follows the scenario, spread over the pool of workers and tallied as it comes in.

use crate::{
    app::job::runs::{Progress, Runs},
    lattice::{Ensemble, Summary, Tally},
    maths::{
        number::{figures, grouped},
        order::Order,
    },
    web::{
        controls::{button, progress},
        prelude::*,
        workers::{Latest, pool_size, run_all},
    },
};
use std::mem::take;

/// Longer ensembles wait for the user's word.
const ASK_ABOVE_SECONDS: f64 = 10.0;
/// For this many milliseconds an ensemble is neither shown unfinished nor cut short by a newer one,
/// so that under a moving slider quick ensembles redraw whole.
const GRACE: f64 = 200.0;
/// In seconds.
const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;

/// What the runs of an ensemble have come to, so far.
pub struct Outcome {
    pub ensemble: Ensemble,
    pub tally: Tally,
    pub summary: Summary,
    /// The last population of each run. Empty until all are over.
    pub finals: Vec<u32>,
    /// Likewise, the whole course of the first few.
    pub traces: Vec<Vec<u32>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Resting,
    /// It would take this long, so it waits for the user's word.
    Asking {
        seconds: f64,
    },
    Running {
        share_done: f64,
    },
    Stopped,
}

struct FinishedPart {
    number: usize,
    finals: Vec<u32>,
    traces: Vec<Vec<u32>>,
}

#[derive(Clone, Copy)]
pub struct Tallied {
    pub outcome: Signal<Option<Rc<Outcome>>>,
    wanted: Memo<Option<Ensemble>>,
    status: Signal<Status>,
    latest: Latest,
    /// The user has agreed to wait for the next ensemble.
    is_agreed: Signal<bool>,
    /// All that has come in, which may be more than the outcome shows.
    tally: Signal<Tally>,
    finished_parts: Signal<Vec<FinishedPart>>,
    /// When the outcome was last set, in milliseconds.
    shown_at: Signal<f64>,
}

impl Tallied {
    pub fn new(wanted: impl Fn() -> Option<Ensemble> + 'static) -> Self {
        let tallied = Self {
            outcome: Signal::new(None),
            wanted: derived(wanted),
            status: Signal::new(Status::Resting),
            latest: Latest::new(GRACE),
            is_agreed: Signal::new(false),
            tally: Signal::default(),
            finished_parts: Signal::default(),
            shown_at: Signal::new(0.0),
        };
        tallied
            .latest
            .follow(tallied.wanted, move |wanted| tallied.run(wanted));
        tallied
    }

    fn stop(self) {
        self.latest.stop();
        self.status.set(Status::Stopped);
    }

    fn show_nothing(self, status: Status) {
        self.outcome.set(None);
        self.status.set(status);
    }

    async fn run(self, wanted: Option<Ensemble>) {
        let is_agreed = self.is_agreed.peek();
        self.is_agreed.set(false);
        let Some(ensemble) = wanted else {
            return self.show_nothing(Status::Resting);
        };
        let workers = pool_size().min(ensemble.parts());
        let seconds = ensemble.estimated_seconds() / workers as f64;
        if seconds > ASK_ABOVE_SECONDS && !is_agreed {
            return self.show_nothing(Status::Asking { seconds });
        }

        self.status.set(Status::Running { share_done: 0.0 });
        self.tally.set(Tally::default());
        self.finished_parts.set(Vec::new());
        let asked = ensemble.clone();
        let jobs = (0..ensemble.parts()).map(move |part| Runs {
            ensemble: asked.clone(),
            part,
        });
        run_all(jobs, move |part, heard| match heard.into_result() {
            Ok(more) => self.take_in(&ensemble, part, more),
            Err(_) => self.stop(),
        })
        .await;
    }

    /// Adds a reply from one `part`, and shows the result if that is due.
    fn take_in(self, ensemble: &Ensemble, part: usize, more: Progress) {
        self.tally.update(|tally| tally.add(&more.tally));
        if !more.finals.is_empty() {
            let finished = FinishedPart {
                number: part,
                finals: more.finals,
                traces: more.traces,
            };
            self.finished_parts.update(|parts| parts.push(finished));
        }
        let share_done = self.tally.peek_with(Tally::progress) / ensemble.runs() as f64;
        let is_partial = share_done < 1.0;
        // Drawing every partial result would take a core from the workers.
        if is_partial && (self.latest.is_in_grace() || dom::now() - self.shown_at.peek() < GRACE) {
            return;
        }
        self.show(ensemble, is_partial);
        if self.latest.is_overtaken() {
            self.latest.make_way();
        } else if is_partial {
            self.status.set(Status::Running { share_done });
        } else {
            self.status.set(Status::Resting);
        }
    }

    fn show(self, ensemble: &Ensemble, is_partial: bool) {
        self.shown_at.set(dom::now());
        let tally = self.tally.peek();
        let mut outcome = Outcome {
            ensemble: ensemble.clone(),
            summary: tally.summary(ensemble.setup().lattice().sites()),
            tally,
            finals: Vec::new(),
            traces: Vec::new(),
        };
        if !is_partial {
            // Parts finish in any order.
            let mut parts = self.finished_parts.change(take).unwrap_or_default();
            parts.order_by_key(|part| part.number);
            for part in parts {
                outcome.finals.extend(part.finals);
                outcome.traces.extend(part.traces);
            }
        }
        self.outcome.set(Some(Rc::new(outcome)));
    }

    /// Progress and Stop while it runs; a button while it waits to be asked.
    pub fn controls(self) -> View {
        let share_done = derived(move || match self.status.get() {
            Status::Running { share_done } => Some(share_done),
            _ => None,
        });
        let agree = move || {
            self.is_agreed.set(true);
            self.latest.restart();
        };
        let run_button = move |label: Option<String>| all(label.map(|label| button(&label, agree)));
        all([
            progress("Ensemble", share_done, move || self.stop()),
            dynamic(move || self.run_label(), run_button),
        ])
    }

    /// The words on the button that starts the ensemble, if it needs one.
    fn run_label(self) -> Option<String> {
        match self.status.get() {
            Status::Asking { seconds } => {
                let runs = self
                    .wanted
                    .with(|wanted| wanted.as_ref().map_or(0, Ensemble::runs));
                let runs = grouped(runs as u64);
                Some(format!("Run {runs} (about {})", rough_duration(seconds)))
            }
            Status::Stopped => Some("Stopped. Run again".into()),
            Status::Resting | Status::Running { .. } => None,
        }
    }
}

/// To one figure, in the largest unit of which there are more than two.
fn rough_duration(seconds: f64) -> String {
    if seconds > 2.0 * HOUR {
        format!("{} h", figures(seconds / HOUR, 1))
    } else if seconds > 2.0 * MINUTE {
        format!("{} min", figures(seconds / MINUTE, 1))
    } else {
        format!("{} s", figures(seconds, 1))
    }
}
