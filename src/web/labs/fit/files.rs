//! From files, pasted cells or an example to the series on the page.
//! A scenario holds only a file's name and key. Its bytes are in the `store`, and a worker reads them.

use super::{store, study};
use crate::{
    analysis::fit::preparation::{Blank, Grouping},
    app::{
        job::fit::{MakeExample, ReadFile, ShowCells},
        scenario::{
            Scenario,
            fit::{Settings, Source, StoredFile},
        },
    },
    data::{Collection, Key},
    web::{prelude::*, workers::ask},
    words::reading::Explained,
};
use std::{cell::RefCell, slice, sync::Arc};

/// Up to this many series are fitted together at first.
pub const MOST_TOGETHER: usize = 8;
/// The key that marks the blanks among series that are included in a scenario.
const BLANK_KEY: &str = "blank";

/// A file, and how it reads with its present choices.
struct KnownFile {
    file: StoredFile,
    explained: Rc<Explained>,
}

thread_local! {
    /// The latest reading of each file, so that changing labs does not read it again.
    static KNOWN: RefCell<Vec<KnownFile>> = const { RefCell::new(Vec::new()) };
}

/// The series of a scenario's source.
#[derive(Default)]
pub struct Loaded {
    pub collection: Collection,
    /// One for each file of the source; `None` where it could not be read.
    pub readings: Vec<Option<Rc<Explained>>>,
    /// The same, with the first cells of each file in which no table was found.
    pub bare_cells: Vec<Option<Rc<Explained>>>,
    pub failures: Vec<String>,
}

impl Loaded {
    /// The places of the series that are to be fitted.
    pub fn chosen(&self, settings: &Settings) -> Vec<usize> {
        if let Some(names) = &settings.series {
            return self.collection.places(names);
        }
        let counts = self.collection.populations;
        if counts > MOST_TOGETHER && settings.grouping == Grouping::Together {
            return vec![0];
        }
        (0..counts).collect()
    }

    /// The full names of the series in these places.
    pub fn names(&self, places: &[usize]) -> Vec<String> {
        let name = |&place: &usize| self.collection.series[place].name.clone();
        places.iter().map(name).collect()
    }

    /// The series may be different things, such as different species.
    pub fn are_unlike(&self) -> bool {
        self.readings
            .iter()
            .flatten()
            .any(|read| read.reading.are_unlike)
    }

    /// The base, if the first file's values are logarithms.
    pub fn logarithm(&self) -> Option<f64> {
        self.readings.first()?.as_ref()?.reading.logarithm
    }

    /// The series that are fitted or subtracted, or else every count too, in place of the files.
    pub fn included(&self, mut fit: Settings, keeps_all_series: bool) -> Settings {
        let collection = &self.collection;
        let chosen = self.chosen(&fit);
        let blanks = match &fit.preparation.blank {
            Blank::Series(name) => collection.places(slice::from_ref(name)),
            _ => Vec::new(),
        };
        let is_kept = |place: &usize| {
            let is_count = *place < collection.populations;
            (keeps_all_series && is_count) || chosen.contains(place) || blanks.contains(place)
        };
        let kept: Vec<usize> = (0..collection.series.len()).filter(is_kept).collect();

        fit.keys = collection
            .keys
            .iter()
            .map(|key| key_of_kept(key, &kept))
            .collect();
        if let Blank::Series(name) = &fit.preparation.blank {
            // The name may have been an alias, which included series lack.
            fit.keys.retain(|key| key.name != BLANK_KEY);
            fit.keys.push(blank_key(name, &blanks, &kept));
        }
        let series = kept.iter().map(|&place| collection.series[place].clone());
        fit.source = Source::Included(Arc::new(series.collect()));
        fit.series = Some(self.names(&chosen));
        fit.account = false;
        fit
    }
}

/// A series that was only on offer has no value for any key.
fn key_of_kept(key: &Key, kept: &[usize]) -> Key {
    let value = |&place: &usize| key.values.get(place).cloned().unwrap_or_default();
    Key {
        name: key.name.clone(),
        values: kept.iter().map(value).collect(),
    }
}

fn blank_key(name: &str, blanks: &[usize], kept: &[usize]) -> Key {
    let label = |place: &usize| if blanks.contains(place) { name } else { "" };
    Key {
        name: BLANK_KEY.into(),
        values: kept.iter().map(|place| label(place).into()).collect(),
    }
}

/// None if the data are an example, or are in the scenario itself.
pub fn stored(settings: Settings) -> Vec<StoredFile> {
    match settings.source {
        Source::Files(files) => files,
        _ => Vec::new(),
    }
}

/// The series of other files may have other names, so the choice among them is dropped.
pub fn set_stored(settings: Field<Settings>, files: Vec<StoredFile>) {
    settings.update(|settings| {
        settings.source = Source::Files(files);
        settings.series = None;
        settings.study = Default::default();
    });
}

/// `keys` are those of included series.
pub async fn load(source: &Source, keys: &[Key]) -> Loaded {
    let collection = match source {
        Source::Files(files) => return load_files(files).await,
        Source::Included(included) => Collection::plain(included.clone(), keys),
        Source::Example(example) => {
            let (series, keys) = ask(MakeExample(*example)).await.unwrap_or_default();
            Collection::plain(Arc::new(series), &keys)
        }
        Source::StudyExample(_) | Source::IncludedStudy(_) => Collection::default(),
    };
    Loaded {
        collection,
        ..Loaded::default()
    }
}

pub async fn load_files(files: &[StoredFile]) -> Loaded {
    let mut readings = Vec::new();
    let mut bare_cells = Vec::new();
    let mut failures = Vec::new();
    for file in files {
        let outcome = read_stored(file).await;
        let mut bare = None;
        if let Err(failure) = &outcome {
            failures.push(format!("{}: {failure}", file.name));
            bare = cells_of_stored(file).await;
        }
        bare_cells.push(bare);
        readings.push(outcome.ok());
    }
    let mut named = Vec::new();
    for (file, explained) in files.iter().zip(&readings) {
        let reading = explained.as_ref().map(|explained| &explained.reading);
        named.push((&*file.name, reading));
    }
    Loaded {
        collection: Collection::of(&named),
        readings,
        bare_cells,
        failures,
    }
}

async fn read_stored(file: &StoredFile) -> Result<Rc<Explained>, String> {
    if let Some(explained) = recall(file) {
        return Ok(explained);
    }
    let bytes = store::fetch(&file.key).await.ok_or(store::NOT_HERE)?;
    let choices = file.choices.clone();
    let outcome = ask(ReadFile { bytes, choices }).await;
    let explained = outcome.map_err(|problem| problem.message)?;
    Ok(remember(file, explained))
}

async fn cells_of_stored(file: &StoredFile) -> Option<Rc<Explained>> {
    let bytes = store::fetch(&file.key).await?;
    let choices = file.choices.clone();
    ask(ShowCells(ReadFile { bytes, choices }))
        .await
        .ok()
        .map(Rc::new)
}

fn recall(file: &StoredFile) -> Option<Rc<Explained>> {
    KNOWN.with_borrow(|all| {
        let known = all.iter().find(|known| known.file == *file)?;
        Some(known.explained.clone())
    })
}

pub fn remember(file: &StoredFile, explained: Explained) -> Rc<Explained> {
    let explained = Rc::new(explained);
    KNOWN.with_borrow_mut(|all| {
        all.retain(|known| known.file.key != file.key);
        all.push(KnownFile {
            file: file.clone(),
            explained: explained.clone(),
        });
    });
    explained
}

pub async fn forget_all() {
    KNOWN.take();
    store::forget_all().await;
}

/// The scenario with numbers in place of the files that only this browser has: all their series, or just the chosen.
pub async fn with_data(mut scenario: Scenario, keeps_all_series: bool) -> Scenario {
    if scenario.fit.study.columns.is_some() {
        scenario.fit = study::source::included(scenario.fit).await;
    } else if let Source::Files(files) = &scenario.fit.source {
        let loaded = load_files(files).await;
        if loaded.failures.is_empty() {
            scenario.fit = loaded.included(scenario.fit, keeps_all_series);
        }
    }
    if let Some(data) = &mut scenario.interact.data {
        let loaded = load(&data.source, &[]).await;
        if loaded.failures.is_empty() {
            let mut series = loaded.collection.series.to_vec();
            series.retain(|one| keeps_all_series || data.series.contains(&one.name));
            data.source = Source::Included(Arc::new(series));
        }
    }
    scenario
}
