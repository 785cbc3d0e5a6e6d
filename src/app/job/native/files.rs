//! Data files on this machine's disk.

use crate::{
    app::job::{Job, Problem, fit::ReadFile},
    data::{Choices, Collection, MAX_BYTES, Reading, TableError},
};
use std::{cell::RefCell, io::Read, path::Path};

pub fn read_file(path: &Path, choices: &Choices) -> Result<Reading, Problem> {
    let blame = |cause: String| Problem::new(format!("{}: {cause}", path.display()));
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| blame(error.to_string()))?;
    READING.set(Some(path.display().to_string()));
    // A program that unwinds, as one that uses the library may, gets an error. One that aborts has only its hook.
    let reading = std::panic::catch_unwind(|| {
        ReadFile {
            bytes,
            choices: choices.clone(),
        }
        .finish()
    })
    .unwrap_or_else(|_| Err(TableError::Damaged("it could not be parsed".into()).into()));
    READING.set(None);
    reading.map_err(|problem| blame(problem.message))
}

thread_local! {
    static READING: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// For a panic hook: the spreadsheet library has been known to panic on a damaged file.
/// Gives the error to report if this thread was reading one.
pub fn damage_in_progress() -> Option<String> {
    Some(format!(
        "{}: {}",
        READING.take()?,
        TableError::Damaged("it could not be parsed".into())
    ))
}

#[derive(Clone, Debug)]
pub struct Files {
    pub collection: Collection,
    /// The guesses that were made in reading them, each after its file's name.
    pub doubts: Vec<String>,
    /// That of the first file.
    pub time_unit: String,
    pub logarithm: Option<f64>,
}

impl Files {
    pub fn read(paths: &[impl AsRef<Path>], choices: &Choices) -> Result<Self, Problem> {
        let (mut readings, mut doubts) = (Vec::new(), Vec::new());
        for path in paths.iter().map(AsRef::as_ref) {
            let (name, reading) = (
                path.file_name().unwrap_or_default().to_string_lossy(),
                read_file(path, choices)?,
            );
            doubts.extend(
                reading
                    .doubts
                    .iter()
                    .map(|doubt| format!("{name}: {doubt}")),
            );
            readings.push((name, reading));
        }
        let files: Vec<_> = readings
            .iter()
            .map(|(name, reading)| (&**name, Some(reading)))
            .collect();
        let time_unit = readings
            .first()
            .map(|(_, reading)| reading.time_unit.clone())
            .unwrap_or_default();
        Ok(Self {
            collection: Collection::of(&files),
            doubts,
            time_unit,
            logarithm: readings.first().and_then(|(_, reading)| reading.logarithm),
        })
    }
}
