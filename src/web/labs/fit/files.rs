//! From files, pasted cells or an example to the series on the page.

use super::store;
use crate::{
    analysis::fit::{
        are_far_apart,
        preparation::{Blank, Grouping, Preparation},
    },
    app::{
        job::fit::{ReadFile, Simulate},
        scenario::{
            Scenario,
            fit::{Settings, Source, StoredFile},
        },
    },
    data::{Choices, Collection, Key, MAX_BYTES, Reading, TableError},
    model::Units,
    web::{prelude::*, workers::ask},
};
use js_sys::Uint8Array;
use std::{cell::RefCell, sync::Arc};
use web_sys::Blob;

/// Up to this many series are fitted together at first.
const FEW: usize = 8;

thread_local! {
    /// The latest reading of each file, so that changing labs does not read it again.
    static READINGS: RefCell<Vec<(StoredFile, Rc<Reading>)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Default)]
pub struct Loaded {
    pub collection: Collection,
    /// One for each file of the source; `None` where it could not be read.
    pub readings: Vec<Option<Rc<Reading>>>,
    pub failures: Vec<String>,
}

impl Loaded {
    /// The places of the series that are to be fitted.
    pub fn chosen(&self, settings: &Settings) -> Vec<usize> {
        let counts = self.collection.counts;
        match &settings.series {
            Some(names) => self.collection.places(names),
            None => (0..if counts <= FEW || settings.grouping != Grouping::Together {
                counts
            } else {
                1
            })
                .collect(),
        }
    }

    pub fn logarithm(&self) -> Option<f64> {
        self.readings.first()?.as_ref()?.logarithm
    }

    /// The series that are fitted or subtracted, or else every count too, in place of the files.
    pub fn included(&self, mut fit: Settings, keeps_all_series: bool) -> Settings {
        let (
            Collection {
                series,
                keys,
                counts,
                ..
            },
            chosen,
        ) = (&self.collection, self.chosen(&fit));
        let blanks = if let Blank::Series(name) = &fit.preparation.blank {
            self.collection.places(std::slice::from_ref(name))
        } else {
            Vec::new()
        };
        let is_kept = |place: &usize| {
            (keeps_all_series && place < counts) || chosen.contains(place) || blanks.contains(place)
        };
        let kept: Vec<usize> = (0..series.len()).filter(is_kept).collect();
        let key = |key: &Key| Key {
            name: key.name.clone(),
            values: kept
                .iter()
                .map(|&place| key.values.get(place).cloned().unwrap_or_default())
                .collect(),
        };
        fit.keys = keys.iter().map(key).collect();
        if let Blank::Series(name) = &fit.preparation.blank {
            // The name may have been an alias, which included series lack.
            let label = |place| {
                if blanks.contains(place) {
                    name.clone()
                } else {
                    String::new()
                }
            };
            fit.keys.retain(|key| key.name != "blank");
            fit.keys.push(Key {
                name: "blank".into(),
                values: kept.iter().map(label).collect(),
            });
        }
        (fit.series, fit.account) = (
            Some(
                chosen
                    .iter()
                    .map(|&place| series[place].name.clone())
                    .collect(),
            ),
            false,
        );
        fit.source = Source::Included(Arc::new(
            kept.iter().map(|&place| series[place].clone()).collect(),
        ));
        fit
    }
}

fn remember(file: &StoredFile, reading: Reading) -> Rc<Reading> {
    let reading = Rc::new(reading);
    READINGS.with_borrow_mut(|all| {
        all.retain(|other| other.0.key != file.key);
        all.push((file.clone(), reading.clone()));
    });
    reading
}

async fn reading_of(file: &StoredFile) -> Result<Rc<Reading>, String> {
    if let Some(known) =
        READINGS.with_borrow(|all| Some(all.iter().find(|known| known.0 == *file)?.1.clone()))
    {
        return Ok(known);
    }
    let bytes = store::fetch(&file.key).await.ok_or(
        "It is not in this browser, and the link does not include its data. Open the file here.",
    )?;
    Ok(remember(
        file,
        ask(ReadFile {
            bytes,
            choices: file.choices.clone(),
        })
        .await
        .map_err(|problem| problem.message)?,
    ))
}

pub async fn load(source: &Source, keys: &[Key]) -> Loaded {
    let mut loaded = Loaded::default();
    loaded.collection = match source {
        Source::Included(included) => Collection::plain(included.clone(), keys),
        Source::Example(example) => {
            let (series, keys) = ask(Simulate(*example)).await.unwrap_or_default();
            Collection::plain(Arc::new(series), &keys)
        }
        Source::Files(files) => {
            for file in files {
                let reading = reading_of(file).await;
                if let Err(failure) = &reading {
                    loaded.failures.push(format!("{}: {failure}", file.name));
                }
                loaded.readings.push(reading.ok());
            }
            Collection::of(
                &files
                    .iter()
                    .map(|file| &*file.name)
                    .zip(loaded.readings.iter().map(Option::as_deref))
                    .collect::<Vec<_>>(),
            )
        }
    };
    loaded
}

async fn admit(name: String, blob: Blob) -> Result<(StoredFile, Rc<Reading>), String> {
    if blob.size() > MAX_BYTES as f64 {
        return Err(TableError::TooLarge(false).to_string());
    }
    let bytes = Uint8Array::new(
        &dom::awaited(blob.array_buffer())
            .await
            .ok_or("The browser could not open it.")?,
    );
    let reading = ask(ReadFile {
        bytes: bytes.to_vec(),
        choices: Choices::default(),
    })
    .await
    .map_err(|problem| problem.message)?;
    let file = StoredFile {
        name,
        key: store::keep(&bytes).await,
        choices: Choices::default(),
    };
    let reading = remember(&file, reading);
    Ok((file, reading))
}

/// Makes the readable ones of `blobs` the lab's data, after the present files if `is_adding`.
/// Gives a message for each of the rest. If none can be read, nothing changes.
pub async fn open(blobs: Vec<(String, Blob)>, is_adding: bool) -> Vec<String> {
    let old = app().scenario.peek().fit;
    let mut files = if let (true, Source::Files(files)) = (is_adding, &old.source) {
        files.clone()
    } else {
        Vec::new()
    };
    let (mut failures, mut readings) = (Vec::new(), Vec::new());
    for (name, blob) in blobs {
        let twins = files
            .iter()
            .filter(|file| file.name.starts_with(&name))
            .count();
        match admit(
            if twins > 0 {
                format!("{name} ({})", twins + 1)
            } else {
                name.clone()
            },
            blob,
        )
        .await
        {
            Ok((file, reading)) => {
                files.push(file);
                readings.push(reading);
            }
            Err(failure) => failures.push(format!("{name}: {failure}")),
        }
    }
    if let Some(first) = readings.first() {
        let source = Source::Files(files);
        let (loaded, old) = (load(&source, &[]).await, app().scenario.peek().fit);
        let units = if is_adding {
            old.units()
        } else {
            Units {
                time: first.time_unit.clone(),
                ..Units::default()
            }
        };
        let (account, counts) = (
            readings.iter().any(|reading| !reading.doubts.is_empty()),
            &loaded.collection.series[..loaded.collection.counts],
        );
        let blank = loaded
            .collection
            .blank()
            .filter(|name| !loaded.collection.is_too_high(name))
            .map_or(Blank::None, Blank::Series);
        let is_apart = counts.len() > FEW || (blank == Blank::None && are_far_apart(counts));
        let fit = Settings {
            account,
            log: old.log,
            formula: old.formula.clone(),
            preparation: Preparation {
                logarithm: loaded.logarithm(),
                blank,
                ..Preparation::default()
            },
            grouping: if is_apart {
                Grouping::Each
            } else {
                Grouping::Together
            },
            ..Settings::of(source, units)
        };
        app().scenario.update(|scenario| scenario.fit = fit);
    }
    failures
}

pub async fn forget_all() {
    READINGS.take();
    store::forget_all().await;
}

/// The scenario with numbers in place of the files that only this browser has: all their series, or just the chosen.
pub async fn with_data(mut scenario: Scenario, keeps_all_series: bool) -> Scenario {
    if matches!(scenario.fit.source, Source::Files(_)) {
        let loaded = load(&scenario.fit.source, &[]).await;
        if loaded.failures.is_empty() {
            scenario.fit = loaded.included(scenario.fit, keeps_all_series);
        }
    }
    scenario
}
