//! Many groups fitted apart, spread over the pool of workers and shown as they come in.

mod dose;
mod grid;
mod keys;
mod outcomes;
mod parameters;
mod table;

use super::selection::Selection;
use crate::{
    analysis::fit::{Kind, NoiseChoice, preparation::Group},
    app::{
        job::fit::{FittedGroup, FittedGroups, Fitting},
        scenario::fit::Settings,
    },
    data::Key,
    web::{
        controls::{Part, button, progress, select},
        prelude::*,
    },
    words::{self, Verdict},
};
use outcomes::Outcomes;

/// Beyond this many groups the noise is not chosen for each, which is slow and would make them hard to compare.
const MOST_WITH_OWN_NOISE: usize = 12;

#[derive(Clone, Copy)]
pub struct Survey {
    settings: Field<Settings>,
    groups: Memo<Rc<Vec<Group>>>,
    keys: Memo<Vec<Key>>,
    outcomes: Outcomes,
}

impl Survey {
    /// Nothing is worked out until the survey is on show, and then it is kept for as long as it holds.
    pub fn new(settings: Field<Settings>, selection: Selection) -> Self {
        let groups = selection.groups;
        let jobs = derived(move || settings.with(|settings| fittings(settings, &groups.get())));
        Self {
            settings,
            groups,
            keys: derived(move || selection.loaded.get().collection.keys.clone()),
            outcomes: Outcomes::new(jobs, selection.is_survey),
        }
    }

    /// Reads the groups that are over.
    fn with<T>(self, read: impl FnOnce(&FittedGroups) -> T) -> T {
        let groups = self.groups.get();
        let keys = self.keys.get();
        self.outcomes.with(|outcomes| {
            let mut rows = Vec::new();
            for (group, outcome) in groups.iter().zip(outcomes) {
                if let Some(outcome) = outcome {
                    let outcome = outcome.as_deref();
                    rows.push(FittedGroup { group, outcome });
                }
            }
            read(&FittedGroups { keys: &keys, rows })
        })
    }

    fn count_done(self) -> usize {
        self.with(|fitted| fitted.rows.len())
    }

    fn share_done(self) -> f64 {
        self.count_done() as f64 / self.groups.get().len().max(1) as f64
    }

    /// Leaves the survey, to look closely at one group.
    fn open(self, name: &str) {
        self.settings
            .update(|settings| settings.survey.focus = Some(name.into()));
    }

    pub fn verdict(self) -> Verdict {
        let done = self.count_done();
        let count = self.groups.get().len();
        if count == 0 {
            words::survey::no_data()
        } else if done == count {
            self.final_verdict()
        } else if self.outcomes.latest.is_running() {
            Verdict::new("Fitting…", format!("{done} of {count} are in."))
        } else {
            Verdict::new(
                "Stopped",
                format!("{done} of {count} are in, so there is no verdict."),
            )
        }
    }

    /// It ends with what was done to the data, if anything was.
    fn final_verdict(self) -> Verdict {
        let Verdict { headline, sentence } = self.with(|fitted| fitted.verdict());
        let preparation = words::fit::preparation(&self.settings.get().preparation);
        Verdict::new(headline, format!("{sentence} {preparation}").trim_end())
    }

    /// What an automatic choice of noise means here.
    pub fn noise_note(self) -> Option<String> {
        let noise = self.settings.with(|settings| settings.noise);
        let note = if self.groups.get().len() > MOST_WITH_OWN_NOISE {
            "Among so many, scatter is put down to measurement error in all. \
             Open one for its own choice."
        } else {
            "The noise is chosen for each."
        };
        (noise == Some(NoiseChoice::Auto)).then(|| note.into())
    }

    pub fn grid(self) -> View {
        grid::view(self)
    }

    pub fn charts(self) -> [Part; 2] {
        [
            Part::chart("across", "Across the series", move || {
                dose::chart(self).wide().view()
            }),
            Part::chart("table", "Table of fits", move || table::view(self)),
        ]
    }

    fn tools(self) -> Vec<View> {
        let latest = self.outcomes.latest;
        let share = derived(move || latest.is_running().then(|| self.share_done()));
        vec![
            progress("Fitting each", share, move || latest.stop()),
            button("Carry on", move || latest.restart())
                .hidden(move || latest.is_running() || self.share_done() == 1.0),
            self.model_chooser(),
        ]
    }

    /// The option `None` stands for every model, and the test for an Allee effect.
    fn model_chooser(self) -> View {
        let model = self.settings.part(
            |settings| (!settings.survey.is_tested).then(|| settings.survey.model_for_each()),
            |settings, model| {
                settings.survey.is_tested = model.is_none();
                settings.survey.model = model;
            },
        );
        dynamic(
            move || self.settings.with(model_options),
            move |options| select("Model for each", model, &options),
        )
    }
}

fn model_options(settings: &Settings) -> Vec<(String, Option<Kind>)> {
    let mut options = Vec::new();
    for kind in settings.kinds() {
        options.push((kind.name(), Some(kind)));
    }
    options.push(("Every model, and the test".into(), None));
    options
}

/// The job for each group.
fn fittings(settings: &Settings, groups: &[Group]) -> Vec<Fitting> {
    let preparation = &settings.preparation;
    let kinds;
    let hints;
    if settings.survey.is_tested {
        kinds = settings.kinds();
        hints = preparation.hints();
    } else {
        let model = settings.survey.model_for_each();
        hints = settings.hints_for(&model);
        kinds = vec![model];
    }
    let noise = match settings.noise {
        Some(NoiseChoice::Auto) if groups.len() > MOST_WITH_OWN_NOISE => {
            Some(NoiseChoice::Measurement)
        }
        chosen => chosen,
    };

    let mut jobs = Vec::new();
    for group in groups {
        jobs.push(Fitting {
            noise,
            is_log: settings.log || preparation.logarithm.is_some(),
            hints: hints.clone(),
            ..Fitting::new(
                &group.series,
                kinds.clone(),
                preparation,
                &settings.time_unit,
            )
        });
    }
    jobs
}
