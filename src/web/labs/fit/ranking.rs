//! The noise chosen, every model fitted with it and ranked as they come in, and the test for an Allee effect.

use crate::{
    analysis::fit::{
        Circumstances, Conclusion, Evidence, Fit, Kind, Method, NoiseChoice, choice,
        preparation::in_pieces, rank,
    },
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
        workers::{JobSet, Latest},
    },
    words::{self, Verdict},
};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct LiveRanking {
    scores: JobSet<ScoreNoise>,
    fitted: JobSet<FitModel>,
    tested: JobSet<TestEvidence>,
    /// The share of all that work which is done.
    share_done: Memo<f64>,
    /// `None` until it has been chosen.
    pub method: Memo<Option<Method>>,
    /// Best first.
    pub fits: Memo<Vec<Fit>>,
    pub evidence: Memo<Option<Evidence>>,
    /// The same if the series start at several densities. It is kept while they are tested again, so that its chart
    /// does not come and go under a slider.
    pub seeded: Signal<Option<Evidence>>,
}

/// What the jobs of a ranking are made from.
#[derive(Clone, Copy)]
struct Inputs {
    settings: Field<Settings>,
    noise: Field<Option<NoiseChoice>>,
    /// The series as the test takes them, and as the models do.
    whole: Memo<Arc<Vec<Series>>>,
    series: Memo<Arc<Vec<Series>>>,
}

impl Inputs {
    /// `None` if there is nothing to fit.
    fn series(self) -> Option<Arc<Vec<Series>>> {
        Some(self.series.get()).filter(|series| !series.is_empty())
    }

    fn is_noise_automatic(self) -> bool {
        self.noise.get() == Some(NoiseChoice::Auto)
    }

    fn noise_jobs(self) -> Vec<ScoreNoise> {
        match self.series() {
            Some(series) if self.is_noise_automatic() => {
                let offsets = self.settings.with(|settings| settings.preparation.hints());
                ScoreNoise::candidates(&series, &choice::panel(), &offsets)
            }
            _ => Vec::new(),
        }
    }

    /// An automatic choice is `None` until all the `scores` are in.
    fn method(self, scores: JobSet<ScoreNoise>) -> Option<Method> {
        if !self.is_noise_automatic() {
            return Some(Method {
                noise: self.noise.get().and_then(NoiseChoice::noise),
                is_log: self.settings.with(|settings| settings.log),
            });
        }
        let outcomes = scores.outcomes();
        let series = self.series()?;
        let mut scores = Vec::new();
        for outcome in outcomes {
            // A noise whose job failed has no score.
            scores.push(outcome?.unwrap_or(None));
        }
        Some(choice::choose(&series, &scores))
    }

    fn fit_jobs(self, method: Memo<Option<Method>>) -> Vec<FitModel> {
        let settings = self.settings.get();
        let mut jobs = Vec::new();
        let method = method.get();
        if let Some(series) = self.series()
            && let Some(method) = method
        {
            for kind in settings.kinds() {
                jobs.push(FitModel {
                    hints: settings.hints_for(&kind),
                    kind,
                    series: series.clone(),
                    method,
                });
            }
        }
        jobs
    }

    /// The test waits for the noise, so that the first ranking does not wait for the test.
    fn test_jobs(self, method: Memo<Option<Method>>) -> Vec<TestEvidence> {
        if self.series().is_none() || method.with(Option::is_none) {
            return Vec::new();
        }
        vec![TestEvidence {
            series: self.whole.get(),
            circumstances: self
                .settings
                .with(|settings| Circumstances::new(&settings.time_unit, &settings.preparation)),
        }]
    }
}

impl LiveRanking {
    pub fn new(settings: Field<Settings>, series: Memo<Arc<Vec<Series>>>) -> Self {
        let is_whole = derived(move || settings.with(|settings| settings.preparation.whole));
        let inputs = Inputs {
            settings,
            noise: part!(settings.noise),
            whole: series,
            series: derived(move || {
                if is_whole.get() {
                    series.get()
                } else {
                    in_pieces(&series.get())
                }
            }),
        };
        let scores = JobSet::new(move || inputs.noise_jobs());
        let method = derived(move || inputs.method(scores));
        let fitted = JobSet::new(move || inputs.fit_jobs(method));
        let tested = JobSet::new(move || inputs.test_jobs(method));

        let fits = derived(move || {
            let finished = fitted.outcomes().into_iter().flatten();
            let mut fits: Vec<Fit> = finished.filter_map(Result::ok).collect();
            rank(&mut fits);
            fits
        });
        let evidence = derived(move || tested.outcomes().pop().flatten()?.ok());
        let share_done = derived(move || {
            let fits_and_test = settings.with(Settings::kinds).len() + 1;
            let waiting = if method.with(Option::is_none) {
                scores.waiting() + fits_and_test
            } else {
                fitted.waiting() + tested.waiting()
            };
            if inputs.series().is_none() {
                return 1.0;
            }
            1.0 - waiting as f64 / (scores.jobs().len() + fits_and_test) as f64
        });
        let seeded = Signal::new(None);
        watch(move || {
            let evidence = evidence.get();
            if evidence.is_some() || share_done.get() == 1.0 {
                seeded.set(evidence.filter(|evidence| evidence.seedings.is_some()));
            }
        });
        Self {
            seeded,
            scores,
            fitted,
            tested,
            share_done,
            method,
            fits,
            evidence,
        }
    }

    fn stages(self) -> [Latest; 3] {
        [
            self.scores.latest(),
            self.fitted.latest(),
            self.tested.latest(),
        ]
    }

    fn is_running(self) -> bool {
        self.stages().into_iter().any(Latest::is_running)
    }

    /// There is work left, and it has not been stopped.
    pub fn is_working(self) -> bool {
        self.is_unfinished() && self.is_running()
    }

    pub fn is_unfinished(self) -> bool {
        self.share_done.get() < 1.0
    }

    /// The fit of the kind that is `wanted`, or else the one that the data support best.
    pub fn shown(self, wanted: Option<Kind>) -> Option<Inspect> {
        let fits = self.fits.get();
        let best_supported = match self.method.get()?.noise {
            Some(_) => choice::preferred(&fits, self.evidence.get().as_ref()),
            None => fits.first(),
        };
        let Some(wanted) = wanted else {
            return self.inspect(best_supported?);
        };
        // While the wanted fit may still come in, no other takes its place.
        let substitute = best_supported.filter(|_| !self.is_unfinished());
        let found = fits.iter().find(|fit| is_same_model(&fit.kind, &wanted));
        self.inspect(found.or(substitute)?)
    }

    /// The job that looks closely at one of the fits.
    pub fn inspect(self, fit: &Fit) -> Option<Inspect> {
        let mut jobs = self.fitted.jobs().into_iter();
        Some(Inspect {
            asked: jobs.find(|job| job.kind == fit.kind)?,
            fit: fit.clone(),
        })
    }

    /// Why the first model that `is_of_interest` and has no fit has none.
    pub fn failure(self, is_of_interest: fn(&Kind) -> bool) -> Option<Problem> {
        for (job, outcome) in self.fitted.jobs().into_iter().zip(self.fitted.outcomes()) {
            if is_of_interest(&job.kind)
                && let Some(Err(problem)) = outcome
            {
                return Some(problem);
            }
        }
        None
    }

    /// The extinction threshold that the verdict speaks of, if it speaks of one.
    pub fn claimed_threshold(self) -> Option<f64> {
        let evidence = self.evidence.get()?;
        match evidence.conclusion() {
            Conclusion::StrongEvidence | Conclusion::SomeEvidence => evidence.threshold,
            _ => None,
        }
    }

    /// What stands in a verdict's place while there is none.
    pub fn status(self) -> Option<Verdict> {
        if self.is_unfinished() {
            return Some(self.progress_so_far());
        }
        if self.fitted.jobs().is_empty() {
            return Some(words::survey::no_data());
        }
        if self.fits.with(Vec::is_empty) {
            let reason = self.failure(|_| true).map(|problem| problem.message);
            return Some(words::survey::nothing_fitted(&reason.unwrap_or_default()));
        }
        None
    }

    fn progress_so_far(self) -> Verdict {
        if !self.is_running() {
            Verdict::new(
                "Stopped",
                "Not everything has been fitted, so there is no verdict.",
            )
        } else if self.method.with(Option::is_none) {
            Verdict::new("Fitting…", "Finding where the scatter comes from.")
        } else {
            Verdict::new(
                "Fitting…",
                "The ranking may still change, and the test for an Allee effect is not in.",
            )
        }
    }

    /// It says which model ranks first only if the ranking is there to be seen.
    pub fn verdict(self, has_ranking: bool) -> Verdict {
        if let Some(status) = self.status() {
            return status;
        }
        match self.tested.outcomes().pop().flatten() {
            Some(Ok(evidence)) if has_ranking => words::fit::verdict(&evidence, &self.fits.get()),
            Some(Ok(evidence)) => words::fit::conclusion(&evidence),
            Some(Err(problem)) => Verdict::new("No verdict", problem.message),
            None => Verdict::new("No verdict", ""),
        }
    }

    /// A bar with a Stop button while it runs, and a button to carry on once it has been stopped.
    pub fn controls(self) -> View {
        let share = derived(move || self.is_working().then(|| self.share_done.get()));
        let stop = move || self.stages().into_iter().for_each(Latest::stop);
        let carry_on = move || self.stages().into_iter().for_each(Latest::restart);
        all([
            progress("Fitting", share, stop),
            button("Carry on", carry_on).hidden(move || self.is_running() || !self.is_unfinished()),
        ])
    }
}

/// The user has one formula, which is the same model whatever its text.
fn is_same_model(one: &Kind, other: &Kind) -> bool {
    one == other || matches!((one, other), (Kind::Formula(_), Kind::Formula(_)))
}
