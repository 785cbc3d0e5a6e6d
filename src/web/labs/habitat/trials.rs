//! Runs of the lattice: all that were asked for at the present width, and then one batch at each of several others.

use crate::{
    analysis::habitat::Outcomes,
    app::{
        job::habitat::{RUNS_IN_BATCH, Tried, Try},
        scenario::habitat::Settings,
    },
    lattice::Summary,
    maths::number::round,
    web::{
        controls::{button, progress},
        prelude::*,
        workers::JobSet,
    },
};

/// The other widths that are tried, as multiples of a middle one: the critical size, if there is one.
const SIZE_MULTIPLES: [f64; 8] = [0.5, 0.7, 0.85, 1.0, 1.1, 1.25, 1.5, LARGEST_MULTIPLE];
pub const LARGEST_MULTIPLE: f64 = 1.8;
/// With no critical size, the middle width is this share of the lattice's.
const USUAL_MIDDLE: f64 = 0.25;
/// It is never more than this share. Any wider, and four pieces would run together.
const WIDEST_MIDDLE: f64 = 0.48;

/// All the runs at the present width.
#[derive(PartialEq)]
pub struct Runs {
    pub outcomes: Outcomes,
    /// In agents.
    pub summary: Summary,
    /// For each site, the share of runs in which it ends occupied, from 0 to 255.
    pub occupancy: Vec<u8>,
}

impl Runs {
    fn gathered(parts: &[Tried]) -> Self {
        let outcomes: Outcomes = parts.iter().map(|part| part.outcomes).sum();
        let mut occupancy = Vec::new();
        for site in 0..parts[0].occupancy.len() {
            let occupied: usize = parts
                .iter()
                .map(|part| usize::from(part.occupancy[site]))
                .sum();
            occupancy.push((255 * occupied / outcomes.runs) as u8);
        }
        Self {
            outcomes,
            summary: Tried::summary(parts),
            occupancy,
        }
    }
}

/// How the runs at another width ended.
pub struct AtSize {
    pub size: f64,
    pub outcomes: Outcomes,
}

#[derive(Clone, Copy)]
pub struct Trials {
    at_this_size: JobSet<Try>,
    /// One job for each of `other_sizes`.
    at_other_sizes: JobSet<Try>,
    other_sizes: Memo<Vec<f64>>,
    /// `None` until all the runs at the present width are in.
    pub runs: Memo<Option<Rc<Runs>>>,
}

impl Trials {
    /// `critical` is the critical size if there is one, once that is known.
    pub fn new(settings: Field<Settings>, critical: Memo<Option<Option<f64>>>) -> Self {
        let at_this_size = JobSet::new(move || settings.with(Settings::trials));
        let runs = derived(move || {
            let mut parts = Vec::new();
            for reply in at_this_size.outcomes() {
                parts.push(reply?.ok()?);
            }
            Some(Rc::new(Runs::gathered(&parts)))
        });
        let is_charted = app().shows("chance");
        let other_sizes = derived(move || {
            if is_charted.get() {
                other_sizes(settings, critical)
            } else {
                Vec::new()
            }
        });
        let at_other_sizes = JobSet::new(move || {
            let mut jobs = Vec::new();
            for size in other_sizes.get() {
                jobs.extend(settings.with(|settings| one_batch_at(settings, size)));
            }
            jobs
        });
        Self {
            at_this_size,
            at_other_sizes,
            other_sizes,
            runs,
        }
    }

    /// Those of the other widths whose runs are in.
    pub fn by_size(self) -> Vec<AtSize> {
        let sizes = self.other_sizes.get();
        let mut by_size = Vec::new();
        for (size, reply) in sizes.into_iter().zip(self.at_other_sizes.outcomes()) {
            if let Some(Ok(Tried { outcomes, .. })) = reply {
                by_size.push(AtSize { size, outcomes });
            }
        }
        by_size
    }

    pub fn failure(self) -> Option<String> {
        self.at_this_size
            .outcomes()
            .into_iter()
            .find_map(|reply| Some(reply?.err()?.message))
    }

    /// A progress bar with a Stop button, and a button to carry on after that.
    pub fn controls(self) -> View {
        let share_done = derived(move || self.share_done());
        all([
            progress("Runs", share_done, move || self.stop()),
            button("Carry on", move || self.restart())
                .hidden(move || self.is_running() || self.waiting() == 0),
        ])
    }

    fn is_running(self) -> bool {
        self.at_this_size.latest().is_running() || self.at_other_sizes.latest().is_running()
    }

    fn waiting(self) -> usize {
        self.at_this_size.waiting() + self.at_other_sizes.waiting()
    }

    /// `None` while nothing runs.
    fn share_done(self) -> Option<f64> {
        if !self.is_running() {
            return None;
        }
        let waiting = self.waiting();
        let jobs = self.at_this_size.jobs().len() + self.at_other_sizes.jobs().len();
        Some(1.0 - waiting as f64 / jobs as f64)
    }

    fn stop(self) {
        self.at_this_size.latest().stop();
        self.at_other_sizes.latest().stop();
    }

    fn restart(self) {
        self.at_this_size.latest().restart();
        self.at_other_sizes.latest().restart();
    }
}

fn other_sizes(settings: Field<Settings>, critical: Memo<Option<Option<f64>>>) -> Vec<f64> {
    let varies_by_size = settings.with(Settings::varies_by_size);
    let columns = settings.with(|settings| f64::from(settings.width));
    let Some(critical) = critical.get().filter(|_| varies_by_size) else {
        return Vec::new();
    };
    let middle = critical
        .unwrap_or(USUAL_MIDDLE * columns)
        .min(WIDEST_MIDDLE * columns);
    SIZE_MULTIPLES
        .map(|multiple| round(multiple * middle, 2))
        .into()
}

fn one_batch_at(settings: &Settings, size: f64) -> Vec<Try> {
    let resized = Settings {
        size,
        runs: settings.runs.min(RUNS_IN_BATCH),
        ..settings.clone()
    };
    resized.trials()
}
