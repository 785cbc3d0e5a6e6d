//! The noise chosen, every model fitted with it and ranked as they come in, and the test for an Allee effect.

use crate::{
    analysis::fit::{Evidence, Fit, Kind, Method, NoiseChoice, choice, rank},
    app::{
        job::{
            Problem,
            fit::{FitModel, Inspect, ScoreNoise, TestEvidence},
        },
        scenario::fit::Settings,
    },
    data::Series,
    web::{
        controls::{button, progress},
        prelude::*,
        workers::{Batch, Latest},
    },
    words::Verdict,
};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Ranking {
    scores: Batch<ScoreNoise>,
    fitted: Batch<FitModel>,
    tested: Batch<TestEvidence>,
    /// The share of all that work which is done.
    share: Memo<f64>,
    /// `None` until it has been chosen.
    pub method: Memo<Option<Method>>,
    /// Best first.
    pub fits: Memo<Vec<Fit>>,
    pub evidence: Memo<Option<Evidence>>,
}

impl Ranking {
    pub fn new(settings: Field<Settings>, series: Memo<Arc<Vec<Series>>>) -> Self {
        let (noise, data) = (part!(settings.noise), move || {
            Some(series.get()).filter(|series| !series.is_empty())
        });
        let is_automatic = move || noise.get() == Some(NoiseChoice::Auto);
        let scores = Batch::new(move || {
            data()
                .filter(|_| is_automatic())
                .map(|series| {
                    ScoreNoise::candidates(
                        &series,
                        &choice::panel(),
                        &settings.with(|s| s.preparation.hints()),
                    )
                })
                .unwrap_or_default()
        });
        let method = derived(move || {
            if !is_automatic() {
                return Some(Method {
                    noise: noise.get().and_then(NoiseChoice::noise),
                    is_log: settings.with(|s| s.log),
                });
            }
            let scores: Option<Vec<_>> = scores
                .outcomes()
                .into_iter()
                .map(|score| Some(score?.ok().flatten()))
                .collect();
            Some(choice::choose(&data()?, &scores?))
        });
        let fitted = Batch::new(move || {
            let (settings, Some(series), Some(method)) = (settings.get(), data(), method.get())
            else {
                return Vec::new();
            };
            let job = |kind: Kind| FitModel {
                hints: settings.hints_for(&kind),
                kind,
                series: series.clone(),
                method,
            };
            settings.kinds().into_iter().map(job).collect()
        });
        // The test waits for the noise, so that the first ranking does not wait for the test.
        let tested = Batch::new(move || {
            Vec::from_iter(
                data()
                    .filter(|_| method.with(Option::is_some))
                    .map(TestEvidence),
            )
        });
        let fits = derived(move || {
            let mut fits: Vec<Fit> = fitted.outcomes().into_iter().flatten().flatten().collect();
            rank(&mut fits);
            fits
        });
        let share = derived(move || {
            let (models, is_choosing) = (
                settings.with(Settings::kinds).len() + 1,
                method.with(Option::is_none),
            );
            let waiting = if is_choosing {
                scores.waiting() + models
            } else {
                fitted.waiting() + tested.waiting()
            };
            if data().is_none() {
                1.0
            } else {
                1.0 - waiting as f64 / (scores.jobs().len() + models) as f64
            }
        });
        Self {
            scores,
            fitted,
            tested,
            share,
            method,
            fits,
            evidence: derived(move || tested.outcomes().pop()??.ok()),
        }
    }

    fn parts(self) -> [Latest; 3] {
        [
            self.scores.latest(),
            self.fitted.latest(),
            self.tested.latest(),
        ]
    }

    fn is_running(self) -> bool {
        self.parts().into_iter().any(Latest::is_running)
    }

    pub fn is_working(self) -> bool {
        self.is_unfinished() && self.is_running()
    }

    pub fn is_unfinished(self) -> bool {
        self.share.get() < 1.0
    }

    /// The fit of the kind that is `wanted`, or else the one that the data support best.
    pub fn shown(self, wanted: Option<Kind>) -> Option<Inspect> {
        let is_wanted = |fit: &&Fit| {
            wanted.as_ref().is_some_and(|kind| {
                *kind == fit.kind || [kind.key(), fit.kind.key()] == ["formula"; 2]
            })
        };
        let fits = self.fits.get();
        let usual = match self.method.get()?.noise {
            Some(_) => choice::preferred(&fits, self.evidence.get().as_ref()),
            None => fits.first(),
        };
        self.inspect(
            fits.iter()
                .find(is_wanted)
                .or(usual.filter(|_| wanted.is_none() || !self.is_unfinished()))?,
        )
    }

    pub fn inspect(self, fit: &Fit) -> Option<Inspect> {
        Some(Inspect {
            asked: self
                .fitted
                .jobs()
                .into_iter()
                .find(|job| job.kind == fit.kind)?,
            fit: fit.clone(),
        })
    }

    /// Why a model that `is_of` picks out has no fit.
    pub fn failure(self, is_of: fn(&Kind) -> bool) -> Option<Problem> {
        let outcomes = self.fitted.jobs().into_iter().zip(self.fitted.outcomes());
        outcomes
            .filter(|(job, _)| is_of(&job.kind))
            .find_map(|(_, outcome)| outcome?.err())
    }

    /// What stands in a verdict's place while there is none.
    pub fn status(self) -> Option<Verdict> {
        let (headline, sentence) = match self.is_unfinished() {
            true if !self.is_running() => (
                "Stopped",
                "Not everything has been fitted, so there is no verdict.".into(),
            ),
            true if self.method.with(Option::is_none) => {
                ("Fitting…", "Finding where the scatter comes from.".into())
            }
            true => (
                "Fitting…",
                "The ranking may still change, and the test for an Allee effect is not in.".into(),
            ),
            false if self.fitted.jobs().is_empty() => (
                "No data yet",
                "Open a file, and choose one series or more.".into(),
            ),
            false if self.fits.with(Vec::is_empty) => (
                "Nothing could be fitted",
                self.failure(|_| true)
                    .map(|problem| problem.message)
                    .unwrap_or_default(),
            ),
            false => return None,
        };
        Some(Verdict::new(headline, sentence))
    }

    pub fn verdict(self) -> Verdict {
        self.status()
            .unwrap_or_else(|| match self.tested.outcomes().pop().flatten() {
                Some(Ok(evidence)) => evidence.verdict(&self.fits.get()),
                failed => Verdict::new(
                    "No verdict",
                    failed
                        .and_then(Result::err)
                        .map(|problem| problem.message)
                        .unwrap_or_default(),
                ),
            })
    }

    pub fn controls(self) -> View {
        let share = derived(move || {
            Some(self.share.get()).filter(|&share| share < 1.0 && self.is_running())
        });
        all([
            progress("Fitting", share, move || {
                self.parts().into_iter().for_each(Latest::stop)
            }),
            button("Carry on", move || {
                self.parts().into_iter().for_each(Latest::restart)
            })
            .hidden(move || self.is_running() || !self.is_unfinished()),
        ])
    }
}
