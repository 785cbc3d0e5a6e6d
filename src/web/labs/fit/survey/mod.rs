//! Many groups fitted apart, spread over the pool and shown as they come in.

mod dose;
mod grid;
mod table;

use super::files::Loaded;
use crate::{
    analysis::fit::{Kind, NoiseChoice, preparation::Group},
    app::{
        job::{
            Problem,
            fit::{self, Fitting, Ranking},
        },
        scenario::fit::Settings,
    },
    data::Key,
    web::{
        controls::{button, progress, select},
        prelude::*,
        workers::{Latest, run_all},
    },
    words::Verdict,
};
use std::sync::Arc;

/// Beyond this many groups the noise is not chosen for each, which is slow and would make them hard to compare.
const MOST_WITH_OWN_NOISE: usize = 12;
/// Milliseconds between two showings of what has come in.
const PACE: f64 = 250.0;

type Outcome = Result<Rc<Ranking>, Problem>;

#[derive(Clone, Copy)]
pub struct Survey {
    settings: Field<Settings>,
    groups: Memo<Rc<Vec<Group>>>,
    keys: Memo<Vec<Key>>,
    /// One for each group, which is `None` until it is over.
    outcomes: Signal<Vec<Option<Outcome>>>,
    /// Rises whenever `outcomes` are worth showing again.
    edition: Memo<u32>,
    latest: Latest,
}

fn fitting(settings: &Settings, group: &Group, groups: usize) -> Fitting {
    let model = settings.survey.model.clone().unwrap_or(Kind::Logistic);
    let is_one_noise = settings.noise == Some(NoiseChoice::Auto) && groups > MOST_WITH_OWN_NOISE;
    Fitting {
        series: Arc::new(
            group
                .series
                .iter()
                .map(|series| settings.preparation.windowed(series))
                .collect(),
        ),
        hints: if settings.survey.is_tested {
            settings.preparation.hints()
        } else {
            settings.hints_for(&model)
        },
        kinds: if settings.survey.is_tested {
            settings.kinds()
        } else {
            vec![model]
        },
        noise: if is_one_noise {
            Some(NoiseChoice::Measurement)
        } else {
            settings.noise
        },
        is_log: settings.log || settings.preparation.logarithm.is_some(),
    }
}

impl Survey {
    /// Nothing is worked out until it `is_wanted`, and then it is kept for as long as it holds.
    pub fn new(
        settings: Field<Settings>,
        loaded: Signal<Rc<Loaded>>,
        groups: Memo<Rc<Vec<Group>>>,
        is_wanted: Memo<bool>,
    ) -> Self {
        let (outcomes, latest, editions) = (
            Signal::<Vec<Option<Outcome>>>::default(),
            Latest::new(0.0),
            Signal::new(0),
        );
        let jobs = derived(move || {
            settings.with(|s| {
                groups
                    .get()
                    .iter()
                    .map(|group| fitting(s, group, groups.get().len()))
                    .collect::<Vec<_>>()
            })
        });
        let answered = Signal::new(Vec::<Fitting>::new());
        latest.follow(
            derived(move || (jobs.get(), is_wanted.get())),
            move |(jobs, is_wanted)| {
                let publish = move || editions.update(|edition| *edition += 1);
                if answered.peek_with(|answered| *answered != jobs) {
                    outcomes.set(vec![None; jobs.len()]);
                    answered.set(jobs.clone());
                    publish();
                }
                let waiting: Vec<usize> = outcomes.peek_with(|all| {
                    (0..all.len())
                        .filter(|&place| is_wanted && all[place].is_none())
                        .collect()
                });
                let (asked, shown_at): (Vec<Fitting>, _) = (
                    waiting.iter().map(|&place| jobs[place].clone()).collect(),
                    std::cell::Cell::new(0.0),
                );
                let work = run_all(asked, move |index, heard| {
                    outcomes
                        .update(|all| all[waiting[index]] = Some(heard.into_result().map(Rc::new)));
                    if dom::now() - shown_at.get() > PACE.max(waiting.len() as f64) {
                        shown_at.set(dom::now());
                        publish();
                    }
                });
                async move {
                    work.await;
                    publish();
                }
            },
        );
        Self {
            settings,
            groups,
            keys: derived(move || loaded.get().collection.keys.clone()),
            outcomes,
            edition: derived(move || editions.get()),
            latest,
        }
    }

    /// The groups that are over, as of the latest edition.
    fn with<T>(self, read: impl FnOnce(fit::Survey) -> T) -> T {
        let (_, groups, keys) = (self.edition.get(), self.groups.get(), self.keys.get());
        self.outcomes.peek_with(|outcomes| {
            let rows = groups
                .iter()
                .zip(outcomes)
                .filter_map(|(group, outcome)| Some((group, outcome.as_ref()?.as_deref())));
            read(fit::Survey {
                keys: &keys,
                rows: rows.collect(),
            })
        })
    }

    fn outcome(self, place: usize) -> Option<Outcome> {
        self.edition.get();
        self.outcomes
            .peek_with(|all| all.get(place).cloned().flatten())
    }

    fn share(self) -> f64 {
        self.with(|survey| survey.rows.len() as f64) / self.groups.get().len().max(1) as f64
    }

    fn open(self, name: &str) {
        self.settings
            .update(|settings| settings.survey.focus = Some(name.into()));
    }

    pub fn verdict(self) -> Verdict {
        let (done, count) = (
            self.with(|survey| survey.rows.len()),
            self.groups.get().len(),
        );
        match done {
            _ if count == 0 => {
                Verdict::new("No data yet", "Open a file, and choose one series or more.")
            }
            _ if done == count => {
                let Verdict { headline, sentence } = self.with(|survey| survey.verdict());
                let done = self
                    .settings
                    .with(|settings| settings.preparation.in_words());
                Verdict::new(headline, format!("{sentence} {done}").trim_end())
            }
            _ if self.latest.is_running() => {
                Verdict::new("Fitting…", format!("{done} of {count} are in."))
            }
            _ => Verdict::new(
                "Stopped",
                format!("{done} of {count} are in, so there is no verdict."),
            ),
        }
    }

    pub fn noise_in_words(self) -> Option<String> {
        let is_automatic = self
            .settings
            .with(|settings| settings.noise == Some(NoiseChoice::Auto));
        let words = match self.groups.get().len() > MOST_WITH_OWN_NOISE {
            true => {
                "Among so many, scatter is put down to measurement error in all. Open one for its own choice."
            }
            false => "The noise is chosen for each.",
        };
        is_automatic.then(|| words.into())
    }

    fn tools(self) -> Vec<View> {
        let (settings, latest) = (self.settings, self.latest);
        let model = settings.part(
            |s| (!s.survey.is_tested).then(|| s.survey.model.clone().unwrap_or(Kind::Logistic)),
            |s, model| (s.survey.is_tested, s.survey.model) = (model.is_none(), model),
        );
        let options = move || {
            settings
                .with(Settings::kinds)
                .into_iter()
                .map(|kind| (kind.name(), Some(kind)))
                .chain([("Every model, and the test".into(), None)])
                .collect()
        };
        vec![
            progress(
                "Fitting each",
                derived(move || latest.is_running().then(|| self.share())),
                move || latest.stop(),
            ),
            button("Carry on", move || latest.restart())
                .hidden(move || latest.is_running() || self.share() == 1.0),
            dynamic(options, move |options: Vec<(String, Option<Kind>)>| {
                select("Model for each", model, &options)
            }),
        ]
    }

    pub fn charts(self) -> View {
        all([dose::chart(self).wide().view(), table::view(self)])
    }

    pub fn grid(self) -> View {
        grid::view(self)
    }
}
