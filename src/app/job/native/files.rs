//! Data files on this machine's disk, for the command line and the library.
//! They go through the same job as the page's files do.

use crate::{
    app::job::{
        Job, Problem,
        fit::{ReadFile, ReadStudy, Recognise},
    },
    data::{
        Choices, Collection, MAX_BYTES, TableError,
        study::{Study, StudyChoices},
    },
    words::{self, left_out::Omission, reading::Explained, study::reading::ExplainedStudy},
};
use std::{
    cell::RefCell,
    fs::File,
    io::{self, Read},
    panic::{UnwindSafe, catch_unwind},
    path::Path,
    sync::Arc,
};

thread_local! {
    /// The spreadsheet library has been known to panic on a damaged file, and this says which file it was.
    static PATH_BEING_READ: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// A file that looks like a study is still read as counts over time, with a word that says so.
pub fn read_file(path: &Path, choices: &Choices) -> Result<Explained, Problem> {
    with_file(path, choices, |file| {
        let kind = Recognise(file.clone()).finish()?;
        let advice = kind.map(words::study::reading::looks_like);
        match (file.finish(), advice) {
            (Ok(mut explained), advice) => {
                explained.doubts.extend(advice);
                Ok(explained)
            }
            (Err(problem), Some(advice)) => {
                Err(Problem::new(format!("{} {advice}", problem.message)))
            }
            (Err(problem), None) => Err(problem),
        }
    })
}

/// The study in a file, and how it was read.
pub fn read_study(
    path: &Path,
    choices: &Choices,
    wanted: StudyChoices,
) -> Result<(Arc<Study>, ExplainedStudy), Problem> {
    with_file(path, choices, |file| {
        let reading = ReadStudy { file, wanted }.finish()?;
        Ok((reading.study.clone().map_err(Problem::new)?, reading))
    })
}

/// Any problem that `read` has names the file.
fn with_file<T>(
    path: &Path,
    choices: &Choices,
    read: impl FnOnce(ReadFile) -> Result<T, Problem> + UnwindSafe,
) -> Result<T, Problem> {
    let naming_the_file = |cause: String| Problem::new(format!("{}: {cause}", path.display()));
    let file = ReadFile {
        bytes: first_bytes(path).map_err(|error| naming_the_file(error.to_string()))?,
        choices: choices.clone(),
    };
    PATH_BEING_READ.set(Some(path.display().to_string()));
    // A program that unwinds, as one that uses the library may, gets an error. One that aborts has only its hook.
    let outcome = catch_unwind(|| read(file)).unwrap_or_else(|_| Err(unparsable().into()));
    PATH_BEING_READ.set(None);
    outcome.map_err(|problem| naming_the_file(problem.message))
}

/// Up to one byte past the limit, which is enough for the reader to refuse a file that is too large.
fn first_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let file = File::open(path)?;
    file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unparsable() -> TableError {
    TableError::Damaged("it could not be parsed".into())
}

/// For a panic hook: the error to report, if this thread was reading a file.
pub fn damage_in_progress() -> Option<String> {
    let path = PATH_BEING_READ.take()?;
    Some(format!("{path}: {}", unparsable()))
}

/// The series of one or more files.
#[derive(Clone, Debug)]
pub struct Files {
    pub collection: Collection,
    /// The guesses that were made in reading them, each after its file's name.
    pub doubts: Vec<String>,
    /// The numbers that are in no series, each after its file's name.
    pub left_out: Vec<(String, Omission)>,
    /// That of the first file.
    pub time_unit: String,
    /// The base, if the first file's values are logarithms.
    pub logarithm: Option<f64>,
}

impl Files {
    pub fn read(paths: &[impl AsRef<Path>], choices: &Choices) -> Result<Self, Problem> {
        let mut names = Vec::new();
        let mut readings = Vec::new();
        let mut doubts = Vec::new();
        let mut left_out = Vec::new();
        for path in paths.iter().map(AsRef::as_ref) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let explained = read_file(path, choices)?;
            for doubt in &explained.doubts {
                doubts.push(format!("{name}: {doubt}"));
            }
            left_out.extend(
                explained
                    .left_out
                    .into_iter()
                    .map(|omission| (name.to_string(), omission)),
            );
            names.push(name);
            readings.push(explained.reading);
        }
        let named: Vec<_> = names
            .iter()
            .zip(&readings)
            .map(|(name, reading)| (&**name, Some(reading)))
            .collect();
        let first = readings.first();
        Ok(Self {
            collection: Collection::of(&named),
            doubts,
            left_out,
            time_unit: first
                .map(|reading| reading.time_unit.clone())
                .unwrap_or_default(),
            logarithm: first.and_then(|reading| reading.logarithm),
        })
    }
}
