//! Runs at the present width, and then at others.

use crate::{
    analysis::habitat::{Outcomes, Outline, Question},
    app::{
        job::habitat::{Tried, Try},
        scenario::habitat::Settings,
    },
    lattice::{Summary, Tally},
    maths::number::round,
    web::{
        controls::{button, progress},
        prelude::*,
        workers::Batch,
    },
};

/// Of the critical size, or without one, of a quarter of the lattice.
const SHARES: [f64; 8] = [0.5, 0.7, 0.85, 1.0, 1.1, 1.25, 1.5, 1.8];

#[derive(PartialEq)]
pub struct Present {
    pub outcomes: Outcomes,
    /// In agents.
    pub summary: Summary,
    /// For each site, from 0 to 255.
    pub occupancy: Vec<u8>,
}

#[derive(Clone, Copy)]
pub struct Trials {
    here: Batch<Try>,
    elsewhere: Batch<Try>,
    /// `None` until all its runs are in.
    pub present: Memo<Option<Rc<Present>>>,
    sizes: Memo<Vec<f64>>,
}

fn gathered(parts: Vec<Tried>) -> Present {
    let (outcomes, mut tally): (Outcomes, _) = (
        parts.iter().map(|part| part.outcomes).sum(),
        Tally::default(),
    );
    parts.iter().for_each(|part| tally.add(&part.tally));
    let share = |site: usize| {
        (255 * parts
            .iter()
            .map(|part| usize::from(part.occupancy[site]))
            .sum::<usize>()
            / outcomes.runs) as u8
    };
    Present {
        outcomes,
        summary: tally.summary(1),
        occupancy: (0..parts[0].occupancy.len()).map(share).collect(),
    }
}

impl Trials {
    /// `critical` is the critical size if there is one, once that is known.
    pub fn new(settings: Field<Settings>, critical: Memo<Option<Option<f64>>>) -> Self {
        let here = Batch::new(move || settings.with(Settings::trials));
        let present = derived(move || {
            let parts: Option<Vec<Tried>> = here
                .outcomes()
                .into_iter()
                .map(|outcome| outcome?.ok())
                .collect();
            Some(Rc::new(gathered(parts?)))
        });
        let sizes = derived(move || {
            let (has_size, most) = settings.with(|s| {
                (
                    s.outline != Outline::Painted && s.question != Question::Crossing,
                    f64::from(s.width),
                )
            });
            let Some(critical) = critical.get().filter(|_| has_size) else {
                return Vec::new();
            };
            // Any wider, and four pieces would run together.
            let middle = critical.unwrap_or(0.25 * most).min(0.48 * most);
            SHARES.map(|share| round(share * middle, 2)).into()
        });
        let elsewhere = Batch::new(move || {
            let at = |size: f64| {
                settings.with(|s| {
                    Settings {
                        size,
                        runs: s.runs.min(128),
                        ..s.clone()
                    }
                    .trials()
                })
            };
            sizes.get().into_iter().flat_map(at).collect()
        });
        Self {
            here,
            elsewhere,
            present,
            sizes,
        }
    }

    pub fn by_size(self) -> Vec<(f64, Outcomes)> {
        self.sizes
            .get()
            .into_iter()
            .zip(self.elsewhere.outcomes())
            .filter_map(|(size, tried)| Some((size, tried?.ok()?.outcomes)))
            .collect()
    }

    pub fn failure(self) -> Option<String> {
        self.here
            .outcomes()
            .into_iter()
            .find_map(|outcome| Some(outcome?.err()?.message))
    }

    pub fn controls(self) -> View {
        let batches = [self.here, self.elsewhere];
        let (waiting, is_running) = (
            move || self.here.waiting() + self.elsewhere.waiting(),
            move || batches.iter().any(|batch| batch.latest().is_running()),
        );
        let share = derived(move || {
            is_running().then(|| {
                1.0 - waiting() as f64
                    / (self.here.jobs().len() + self.elsewhere.jobs().len()) as f64
            })
        });
        all([
            progress("Runs", share, move || {
                batches.iter().for_each(|batch| batch.latest().stop())
            }),
            button("Carry on", move || {
                batches.iter().for_each(|batch| batch.latest().restart())
            })
            .hidden(move || is_running() || waiting() == 0),
        ])
    }
}
