//! An ensemble that follows the scenario, spread over the pool and tallied as it comes in.

use crate::web::prelude::*;
use crate::{
    app::job::runs::{Progress, Runs},
    lattice::{Ensemble, Summary, Tally},
    maths::number::{figures, grouped},
    web::{
        controls::{button, progress},
        workers::{Latest, pool_size, run_all},
    },
};

/// Longer ensembles wait for the user's word.
const ASK_ABOVE_SECONDS: f64 = 10.0;
/// For this many milliseconds an ensemble is neither shown unfinished nor cut short by a newer one,
/// so that under a moving slider quick ensembles redraw whole.
const GRACE: f64 = 200.0;

pub struct Outcome {
    pub ensemble: Ensemble,
    pub tally: Tally,
    pub summary: Summary,
    /// The last population of each run, and the whole course of the first few. Empty until all are over.
    pub finals: Vec<u32>,
    pub traces: Vec<Vec<u32>>,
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
    latest: Latest,
    /// The user has agreed to wait for the next ensemble.
    is_agreed: Signal<bool>,
    tally: Signal<Tally>,
    /// The parts that are over, each with its number.
    ended: Signal<Vec<(usize, Progress)>>,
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
            ended: Signal::default(),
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

    async fn run(self, wanted: Option<Ensemble>) {
        let seconds = wanted.as_ref().map_or(0.0, |e| {
            e.estimated_seconds() / pool_size().min(e.parts()) as f64
        });
        let must_ask = seconds > ASK_ABOVE_SECONDS && !self.is_agreed.peek();
        self.is_agreed.set(false);
        let Some(ensemble) = wanted.filter(|_| !must_ask) else {
            self.outcome.set(None);
            return self.status.set(if must_ask {
                Status::Asking(seconds)
            } else {
                Status::Resting
            });
        };
        self.status.set(Status::Running(0.0));
        self.tally.set(Tally::default());
        self.ended.set(Vec::new());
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

    fn take_in(self, ensemble: &Ensemble, part: usize, more: Progress) {
        self.tally.update(|tally| tally.add(&more.tally));
        if !more.finals.is_empty() {
            self.ended.update(|ended| {
                ended.push((
                    part,
                    Progress {
                        tally: Tally::default(),
                        ..more
                    },
                ))
            });
        }
        let share = self.tally.peek_with(Tally::progress) / ensemble.runs() as f64;
        // Drawing every partial result would take a core from the workers.
        if share < 1.0 && (self.latest.is_in_grace() || dom::now() - self.shown_at.peek() < GRACE) {
            return;
        }
        self.shown_at.set(dom::now());
        let tally = self.tally.peek();
        let summary = tally.summary(ensemble.setup().lattice().sites());
        let mut ended = self
            .ended
            .change(|ended| {
                if share < 1.0 {
                    Vec::new()
                } else {
                    std::mem::take(ended)
                }
            })
            .unwrap_or_default();
        ended.sort_unstable_by_key(|part| part.0);
        let finals = ended
            .iter()
            .flat_map(|part| part.1.finals.iter().copied())
            .collect();
        let traces = ended.into_iter().flat_map(|part| part.1.traces).collect();
        self.outcome.set(Some(Rc::new(Outcome {
            ensemble: ensemble.clone(),
            tally,
            summary,
            finals,
            traces,
        })));
        if self.latest.is_overtaken() {
            self.latest.make_way();
        } else {
            self.status.set(if share < 1.0 {
                Status::Running(share)
            } else {
                Status::Resting
            });
        }
    }

    /// Progress and Stop while it runs; a button while it waits to be asked.
    pub fn controls(self) -> View {
        let share = derived(move || {
            if let Status::Running(share) = self.status.get() {
                Some(share)
            } else {
                None
            }
        });
        let offer = move || match self.status.get() {
            Status::Asking(seconds) => {
                let runs = self
                    .wanted
                    .with(|wanted| wanted.as_ref().map_or(0, Ensemble::runs));
                let (amount, unit) = [(3600.0, "h"), (60.0, "min")]
                    .into_iter()
                    .find(|u| seconds > 2.0 * u.0)
                    .unwrap_or((1.0, "s"));
                Some(format!(
                    "Run {} (about {} {unit})",
                    grouped(runs as u64),
                    figures(seconds / amount, 1)
                ))
            }
            Status::Stopped => Some("Stopped. Run again".into()),
            _ => None,
        };
        let agree = move || {
            self.is_agreed.set(true);
            self.latest.restart();
        };
        let ask = move |offer: Option<String>| all(offer.map(|label| button(&label, agree)));
        all([
            progress("Ensemble", share, move || self.stop()),
            dynamic(offer, ask),
        ])
    }
}
