//! Every model fitted to the chosen series, spread over the workers and ranked as they come in.

use crate::{
    fit::{Evidence, Fit, Kind, rank},
    job::{Problem, fitting::FitModel},
    scenario::fit::Settings,
    table::Series,
    web::{
        controls::{Verdict, button, progress},
        prelude::*,
        workers::{Heard, Ticket, submit},
    },
};

#[derive(Clone, Copy)]
pub struct Contest {
    jobs: Memo<Vec<FitModel>>,
    /// Those that are over. A result stays for as long as its job is wanted.
    results: Signal<Vec<(FitModel, Result<Fit, Problem>)>>,
    ticket: Signal<Option<Ticket>>,
    /// Best first.
    pub fits: Memo<Vec<Fit>>,
}

impl Contest {
    pub fn new(settings: Field<Settings>, series: Memo<Rc<Vec<Series>>>) -> Self {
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
        let contest = Self { jobs, results, ticket: Signal::default(), fits };
        watch(move || {
            app().restarts.track();
            let wanted = jobs.get();
            results.update(|results| results.retain(|result| result.1.is_ok() && wanted.contains(&result.0)));
            contest.resume();
        });
        contest
    }

    fn resume(self) {
        let mut waiting = self.jobs.peek();
        self.results.peek_with(|results| waiting.retain(|job| results.iter().all(|result| result.0 != *job)));
        self.ticket.set(Some(submit(waiting.clone(), move |index, heard| {
            let result = match heard {
                Heard::Partial(fit) | Heard::Done(fit) => Ok(fit),
                Heard::Failed(problem) => Err(problem),
            };
            self.results.update(|results| results.push((waiting[index].clone(), result)));
        })));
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
            _ if self.is_unfinished() && self.ticket.with(Option::is_some) => {
                ("Fitting…", "Each model is tried from many starts.".into())
            }
            _ if self.is_unfinished() => {
                ("Stopped", "Some models have not been fitted, so the ranking is incomplete.".into())
            }
            fits if fits.is_empty() => {
                ("Nothing could be fitted", self.failure(|_| true).map(|problem| problem.message).unwrap_or_default())
            }
            fits => {
                let Evidence { headline, sentence } = Evidence::of(&fits);
                (headline, sentence)
            }
        };
        Verdict { name: name.into(), meaning }
    }

    pub fn controls(self) -> View {
        let is_running = move || self.ticket.with(Option::is_some);
        all([
            progress(
                "Fitting",
                derived(move || Some(self.share()).filter(|&share| share < 1.0 && is_running())),
                move || self.ticket.set(None),
            ),
            button("Carry on", move || self.resume()).hidden(move || is_running() || !self.is_unfinished()),
        ])
    }
}
