//! From the files to the series that are fitted: chosen, prepared, put in groups, and cut to the window of time.

use super::files::{self, Loaded};
use crate::{
    analysis::fit::preparation::{Group, Grouping, Preparation},
    app::scenario::fit::{Mode, Settings, Source},
    data::Series,
    web::{prelude::*, workers::Latest},
};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Selection {
    pub loaded: Signal<Rc<Loaded>>,
    /// What is loaded is still that of an earlier source.
    pub is_loading: Memo<bool>,
    pub preparation: Field<Preparation>,
    pub groups_or_failure: Memo<Result<Rc<Vec<Group>>, String>>,
    /// None after a failure.
    pub groups: Memo<Rc<Vec<Group>>>,
    /// The series are fitted in groups, and not all together.
    pub is_apart: Memo<bool>,
    /// All of those groups are on show at once.
    pub is_survey: Memo<bool>,
    /// The group that is looked at closely: the one that was opened, or else the first.
    pub focus: Memo<Option<Group>>,
    /// That group's series, at all their times.
    pub whole_series: Memo<Arc<Vec<Series>>>,
    /// The same within the window, which is what the ranking fits. None in a survey, which does its own fitting.
    pub series: Memo<Arc<Vec<Series>>>,
}

impl Selection {
    pub fn new(settings: Field<Settings>) -> Self {
        let loaded = Signal::default();
        let is_loading = follow_source(settings, loaded);
        let preparation = part!(settings.preparation);
        let grouping = part!(settings.grouping);
        let places = derived(move || settings.with(|settings| loaded.get().chosen(settings)));

        let groups_or_failure = derived(move || {
            let loaded = loaded.get();
            let places = places.get();
            // A blank cannot be looked for until its file has been read.
            if places.is_empty() {
                return Ok(Rc::default());
            }
            let groups = preparation
                .get()
                .groups(&loaded.collection, &places, &grouping.get());
            groups.map(Rc::new)
        });
        let groups: Memo<Rc<Vec<Group>>> =
            derived(move || groups_or_failure.get().unwrap_or_default());

        let is_apart = derived(move || grouping.get() != Grouping::Together);
        let is_survey = derived(move || {
            is_apart.get() && settings.with(|settings| settings.survey.focus.is_none())
        });
        let focus = derived(move || {
            let groups = groups.get();
            let wanted = settings.with(|settings| settings.survey.focus.clone());
            let opened = groups
                .iter()
                .find(|group| Some(&group.name) == wanted.as_ref());
            opened.or(groups.first()).cloned()
        });

        let whole_series =
            derived(move || focus.get().map(|group| group.series).unwrap_or_default());
        let series = derived(move || {
            let mut windowed = Vec::new();
            for series in whole_series.get().iter() {
                if !is_survey.get() {
                    windowed.push(preparation.get().windowed(series));
                }
            }
            Arc::new(windowed)
        });
        Self {
            loaded,
            is_loading,
            preparation,
            groups_or_failure,
            groups,
            is_apart,
            is_survey,
            focus,
            whole_series,
            series,
        }
    }
}

/// Has the data `loaded` again whenever their source changes, and gives whether that is under way.
fn follow_source(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> Memo<bool> {
    let source_and_keys = derived(move || {
        settings.with(|settings| match settings.mode() {
            Mode::Series => (settings.source.clone(), settings.keys.clone()),
            Mode::Study | Mode::Plan => (Source::Files(Vec::new()), Vec::new()),
        })
    });
    let last_loaded = Signal::new(None);
    Latest::new(0.0).follow(source_and_keys, move |(source, keys)| async move {
        loaded.set(Rc::new(files::load(&source, &keys).await));
        last_loaded.set(Some((source, keys)));
    });
    derived(move || last_loaded.get() != Some(source_and_keys.get()))
}
