//! Fit, while its data are a study of founders, recruits or rates.
//!
//! `source` loads the study, and one job fits all its groups. `panels` shows them, `account` how the file was read, and
//! `onward` sends the result to other labs.

mod account;
pub mod figures;
mod onward;
mod panels;
mod report;
pub mod source;

use crate::{
    analysis::{fit::Level, study::Landmark},
    app::{
        job::fit::{FitStudy, FittedStudy, StudiedGroup},
        lesson::quantity::{Measure, Quantity, Value},
        scenario::{facts::Fact, fit::Settings, study::StudySettings},
    },
    web::{
        prelude::*,
        workers::{Answer, query},
    },
    words::{self, Verdict},
};
use source::Loaded;

#[derive(Clone, Copy)]
pub struct StudyLab {
    settings: Field<Settings>,
    own: Field<StudySettings>,
    loaded: Signal<Option<Rc<Loaded>>>,
    fitted: Answer<FittedStudy>,
    /// The place of the group that is looked at closely. `None` while several are side by side.
    focus: Memo<Option<usize>>,
}

impl StudyLab {
    pub fn new(settings: Field<Settings>) -> Self {
        let own = part!(settings.study);
        let loaded = source::follow(settings);
        let fitted = query(move || {
            Some(FitStudy {
                study: loaded.get()?.study.clone().ok()?,
                from: own.get().from,
                model: own.get().model,
            })
        });
        let focus = derived(move || {
            let study = loaded.get()?.study.clone().ok()?;
            let wanted = own.get().focus;
            let is_alone = study.groups.len() == 1;
            let mut groups = study.groups.iter();
            groups.position(|group| is_alone || Some(&group.name) == wanted.as_ref())
        });
        Self {
            settings,
            own,
            loaded,
            fitted,
            focus,
        }
    }

    /// The latest fits, for as long as they are of the study that is loaded.
    fn fits(self) -> Option<Rc<FittedStudy>> {
        let loaded = self.loaded.get()?;
        let is_of_it = |fitted: &Rc<FittedStudy>| loaded.study.as_ref() == Ok(&fitted.asked.study);
        self.fitted.get().filter(is_of_it)
    }

    /// What `read` finds in the group that is looked at closely.
    fn of_group<T>(self, read: impl FnOnce(&StudiedGroup) -> T) -> Option<T> {
        self.fits()?.groups.get(self.focus.get()?).map(read)
    }

    fn has_groups(self) -> bool {
        let loaded = self.loaded.get();
        loaded.is_some_and(|loaded| {
            loaded
                .study
                .as_ref()
                .is_ok_and(|study| study.groups.len() > 1)
        })
    }

    pub fn verdict(self) -> Verdict {
        let failure = self
            .loaded
            .get()
            .and_then(|loaded| loaded.study.clone().err());
        if let Some(reason) = failure.or_else(|| self.fitted.current_message()) {
            return words::survey::nothing_fitted(&reason);
        }
        if self.fits().is_none() {
            return Verdict::new("Working it out…", "");
        }
        self.fitted.verdict(|fitted| {
            let of_one = |group: &StudiedGroup| {
                words::survey::of_one_group(&group.label, group.verdict.clone())
            };
            let opened = self.of_group(of_one).filter(|_| self.has_groups());
            opened.unwrap_or_else(|| fitted.verdict.clone())
        })
    }

    pub fn is_stale(self) -> bool {
        self.fitted.is_stale()
    }

    pub fn doubts(self) -> Vec<String> {
        let doubts = self
            .loaded
            .get()
            .and_then(|loaded| Some(loaded.reading.as_ref()?.doubts.clone()));
        doubts.unwrap_or_default()
    }

    pub fn facts(self) -> Vec<Fact> {
        let model = self.of_group(|group| group.shown).flatten();
        let mut facts =
            Vec::from_iter(model.map(|model| Fact::new("", words::study::model_name(model))));
        facts.extend(
            self.own
                .get()
                .from
                .map(|from| Fact::number("sizes from", from)),
        );
        facts
    }

    /// Of the group that is looked at closely.
    pub fn measures(self) -> Vec<Measure> {
        let result = |read: fn(&StudiedGroup) -> Option<f64>| match self.loaded.get() {
            Some(loaded) if loaded.study.is_err() => Value::Missing,
            _ => self.fitted.value(|_| self.of_group(read).flatten()),
        };
        vec![
            Quantity::Evidence.is(result(|group| {
                Some(match group.finding.level() {
                    Level::Strong => 2.0,
                    Level::Some => 1.0,
                    Level::Unclear | Level::None => 0.0,
                })
            })),
            Quantity::Threshold.is(result(|group| group.finding.threshold())),
            Quantity::ToRelease.is(result(|group| {
                group.finding.landmark(Landmark::Release(0.9))?.value
            })),
        ]
    }
}
