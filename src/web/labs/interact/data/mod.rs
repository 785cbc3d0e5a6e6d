//! Fitting the typed system to data: the series that are chosen, the fit, and its way to the sliders.

mod marks;
mod panel;

use super::{letters, state::InteractLab};
use crate::{
    app::{
        job::interact::{FitSystem, FittedSystem},
        scenario::{fit::Source, interact::Observed},
    },
    data::Series,
    maths::number::round,
    model::{Parameter, system::SystemSpec},
    web::{
        labs::fit::load,
        prelude::*,
        workers::{Answer, Latest, query},
    },
    words::Verdict,
};
use std::sync::Arc;

/// The significant figures with which a fitted value is put on its slider.
const FIGURES: usize = 4;
/// A species with no name takes that of its series, if it has no more letters than this.
const LONGEST_NAME: usize = 16;

#[derive(Clone, Copy)]
pub struct Data {
    lab: InteractLab,
    pub is_open: Memo<bool>,
    /// Every series of the source.
    loaded: Signal<Arc<Vec<Series>>>,
    /// Why a file could not be read.
    failure: Signal<Option<String>>,
    /// One for each species, if there are enough.
    chosen: Memo<Arc<Vec<Series>>>,
    fitted: Answer<FittedSystem>,
}

impl Data {
    pub fn new(lab: InteractLab) -> Self {
        let settings = lab.settings;
        let loaded = Signal::<Arc<Vec<Series>>>::default();
        let failure = Signal::new(None);
        let source =
            derived(move || settings.with(|settings| Some(settings.data.as_ref()?.source.clone())));
        Latest::new(0.0).follow(source, move |source| async move {
            loaded.set(Arc::default());
            let source = source.unwrap_or(Source::Files(Vec::new()));
            let read = load(&source, &[]).await;
            failure.set(read.failures.first().cloned());
            loaded.set(read.collection.series);
        });
        let chosen = derived(move || {
            let names = settings.with(|settings| Some(settings.data.as_ref()?.series.clone()));
            Arc::new(one_for_each(
                &loaded.get(),
                &names.unwrap_or_default(),
                lab.labels.with(Vec::len),
            ))
        });
        let data = Self {
            lab,
            is_open: derived(move || source.with(Option::is_some)),
            loaded,
            failure,
            chosen,
            fitted: query(move || job(lab, chosen.get())),
        };
        watch(move || {
            let is_wanted = data.observed().is_some_and(|observed| !observed.is_applied);
            if is_wanted && data.fitted.current().is_some() {
                untrack(|| data.apply());
            }
        });
        data
    }

    fn observed(self) -> Option<Observed> {
        self.lab.settings.with(|settings| settings.data.clone())
    }

    /// Makes a change that calls for a new fit, whose values then go to the sliders.
    fn change(self, change: &dyn Fn(&mut Observed)) {
        self.lab.settings.update(|settings| {
            if let Some(observed) = &mut settings.data {
                change(observed);
                observed.is_applied = false;
            }
        });
    }

    /// Sets the letters, the start and the time span to those of the fit, and names the species.
    fn apply(self) {
        let Some(fitted) = self.fitted.current() else {
            return;
        };
        let fit = &fitted.fit;
        let loaded = self.loaded.peek();
        self.lab.settings.update(|settings| {
            let community = &mut settings.community;
            for letter in &fit.letters {
                community.set_letter(Parameter::around(
                    &letter.name,
                    round(letter.value, FIGURES),
                ));
            }
            for (start, series) in fit.start.iter().zip(&fitted.series) {
                community.set_start(&start.name, round(start.value, FIGURES));
                let species = community.entry(&start.name);
                species.room = None;
                if species.name.is_empty() || loaded.iter().any(|one| one.name == species.name) {
                    let is_word = series.chars().count() <= LONGEST_NAME && *series != start.name;
                    species.name = if is_word {
                        series.clone()
                    } else {
                        String::new()
                    };
                }
            }
            community.end = Some(fit.last_time - fit.first_time);
            if let Some(observed) = &mut settings.data {
                observed.series = fitted.series.clone();
                observed.is_ordered = true;
                observed.is_applied = true;
            }
        });
    }

    /// Whether the pictures are of the fit, with no slider moved since.
    fn is_on_show(self) -> bool {
        let (Some(fitted), Some(solved)) = (self.fitted.current(), self.lab.solved.get()) else {
            return false;
        };
        let mut starts = fitted.fit.start.iter().zip(solved.start);
        let mut fitted_letters = fitted.fit.letters.iter();
        fitted_letters.all(|letter| {
            letters::letter(self.lab, &letter.name).value == round(letter.value, FIGURES)
        }) && starts.all(|(start, amount)| amount == round(start.value, FIGURES))
    }

    /// The fit's, while it is on show or on its way.
    pub fn verdict(self) -> Option<Verdict> {
        if self.is_on_show() {
            return Some(self.fitted.get()?.verdict.clone());
        }
        (self.is_open.get() && self.fitted.is_busy()).then(|| Verdict::new("Fitting…", ""))
    }

    fn first_time(self) -> Option<f64> {
        let chosen = self.chosen.get();
        let earliest = chosen
            .iter()
            .filter_map(|series| series.t.first().copied())
            .reduce(f64::min);
        self.fitted
            .current()
            .map(|fitted| fitted.fit.first_time)
            .or(earliest)
    }
}

/// Those with these `names`, and then the first of the rest, up to `count`.
fn one_for_each(all: &[Series], names: &[String], count: usize) -> Vec<Series> {
    let named = names
        .iter()
        .filter_map(|name| all.iter().find(|series| series.name == *name));
    let others = all.iter().filter(|series| !names.contains(&series.name));
    named.chain(others).take(count).cloned().collect()
}

/// It has the values of only the letters that are held, so that a slider does not begin the fit again.
fn job(lab: InteractLab, chosen: Arc<Vec<Series>>) -> Option<FitSystem> {
    let observed = lab.settings.with(|settings| settings.data.clone())?;
    let solved = lab
        .solved
        .get()
        .filter(|_| !chosen.is_empty() && !lab.solved.has_failed())?;
    Some(FitSystem {
        system: SystemSpec {
            text: solved.text.clone(),
            parameters: observed
                .held
                .iter()
                .map(|name| letters::letter(lab, name))
                .collect(),
        },
        held: observed.held,
        series: chosen.to_vec(),
        may_reorder: !observed.is_ordered,
        is_log: observed.log,
    })
}
