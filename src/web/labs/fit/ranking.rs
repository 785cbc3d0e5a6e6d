//! Every model fitted to the chosen series, spread over the workers and ranked as they come in.

use crate::{
    Verdict,
    fit::{Fit, Kind, evidence, rank},
    job::{Problem, fit::FitModel},
    scenario::fit::Settings,
    table::Series,
    web::{
        controls::{button, progress},
        prelude::*,
        workers::{Latest, run_all},
    },
};

#[derive(Clone, Copy)]
pub struct Ranking {
    jobs: Memo<Vec<FitModel>>,
    /// Those that are over. A result stays for as long as its job is wanted.
    results: Signal<Vec<(FitModel, Result<Fit, Problem>)>>,
    latest: Latest,
    /// Best first.
    pub fits: Memo<Vec<Fit>>,
}

impl Ranking {
    pub fn new(settings: Field<Settings>, series: Memo<std::sync::Arc<Vec<Series>>>) -> Self {
        let jobs = derived(move || {
            let Settings { log, formula, hints, .. } = settings.get();
            let kinds =
                Kind::standard().into_iter().chain((!formula.trim().is_empty()).then_some(Kind::Formula(formula)));
            let job = |kind: Kind| {
                let hints = hints.iter().filter(|hint| hint.0 == kind.key()).map(|hint| hint.1.clone()).collect();
                FitModel { kind, series: series.get(), is_log: log, hints }
            };
            kinds.filter(|_| !series.get().is_empty()).map(job).collect::<Vec<_>>()
        });
        let results: Signal<Vec<(FitModel, Result<Fit, Problem>)>> = Signal::default();
        let fits = derived(move || {
            let mut fits: Vec<Fit> =
                results.with(|results| results.iter().filter_map(|result| result.1.clone().ok()).collect());
            rank(&mut fits);
            fits
        });
        let ranking = Self { jobs, results, latest: Latest::new(0.0), fits };
        ranking.latest.follow(jobs, move |mut waiting| {
            results.update(|results| {
                results.retain(|result| result.1.is_ok() && waiting.contains(&result.0));
                waiting.retain(|job| results.iter().all(|result| result.0 != *job));
            });
            run_all(waiting.clone(), move |index, heard| {
                results.update(|results| results.push((waiting[index].clone(), heard.into_result())));
            })
        });
        ranking
    }

    fn share(self) -> f64 {
        self.results.with(Vec::len) as f64 / self.jobs.with(Vec::len) as f64
    }

    pub fn is_unfinished(self) -> bool {
        self.share() < 1.0
    }

    /// The job that gave the fit of this kind.
    pub fn job(self, kind: &Kind) -> Option<FitModel> {
        self.results.with(|results| Some(results.iter().find(|result| result.0.kind == *kind)?.0.clone()))
    }

    /// Why a model that `is_of` picks out has no fit.
    pub fn failure(self, is_of: fn(&Kind) -> bool) -> Option<Problem> {
        self.results.with(|results| {
            results.iter().filter(|result| is_of(&result.0.kind)).find_map(|result| result.1.clone().err())
        })
    }

    pub fn verdict(self) -> Verdict {
        let (name, meaning) = match self.fits.get() {
            _ if self.jobs.with(Vec::is_empty) => ("No data yet", "Open a file, and choose one series or more.".into()),
            _ if self.is_unfinished() && self.latest.is_running() => {
                ("Fitting…", "Each model is tried from many starts.".into())
            }
            _ if self.is_unfinished() => {
                ("Stopped", "Some models have not been fitted, so the ranking is incomplete.".into())
            }
            fits if fits.is_empty() => {
                ("Nothing could be fitted", self.failure(|_| true).map(|problem| problem.message).unwrap_or_default())
            }
            fits => return evidence(&fits),
        };
        Verdict::new(name, meaning)
    }

    pub fn controls(self) -> View {
        let is_running = move || self.latest.is_running();
        all([
            progress(
                "Fitting",
                derived(move || Some(self.share()).filter(|&share| share < 1.0 && is_running())),
                move || self.latest.stop(),
            ),
            button("Carry on", move || self.latest.restart()).hidden(move || is_running() || !self.is_unfinished()),
        ])
    }
}
