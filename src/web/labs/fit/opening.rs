//! Making the files that the user has just opened the lab's data, with the settings that suit them.

use super::{
    files::{Loaded, MOST_TOGETHER, load_files, remember, stored},
    store,
    study::source as study,
};
use crate::{
    analysis::fit::{
        are_far_apart,
        preparation::{Blank, Grouping, Preparation},
    },
    app::{
        job::fit::{ReadFile, Recognise, ShowCells},
        scenario::{
            fit::{Settings, Source, StoredFile},
            view::ViewChoice,
        },
    },
    data::{Choices, MAX_BYTES, TableError, study::StudyKind},
    model::Units,
    web::{prelude::*, workers::ask},
};
use js_sys::Uint8Array;
use web_sys::Blob;

/// A file that the user has opened, dropped or pasted.
#[derive(Clone, PartialEq)]
pub struct Upload {
    pub name: String,
    pub blob: Blob,
}

/// What opened files do to those that are there.
#[derive(Clone, Copy, PartialEq)]
pub enum Opening {
    Replace,
    Add,
}

/// Why a file was not taken.
#[derive(Clone, PartialEq)]
pub struct Refusal {
    pub message: String,
    /// The file, if it has cells in which the user could find a table by hand.
    pub with_cells: Option<Upload>,
}

/// Makes the readable ones of `uploads` the lab's data, and gives a refusal for each of the rest.
/// If none can be read, nothing changes.
pub async fn open(uploads: Vec<Upload>, opening: Opening) -> Vec<Refusal> {
    let mut files = files_kept(opening);
    let first_new = files.len();
    if let [upload] = uploads.as_slice()
        && files.is_empty()
        && let Some(kind) = kind_of_study(upload).await
    {
        open_as_study(upload.clone(), Some(kind)).await;
        return Vec::new();
    }
    let mut refusals = Vec::new();
    let is_among_others = first_new + uploads.len() > 1;
    for upload in uploads {
        let admitted = if is_among_others && kind_of_study(&upload).await.is_some() {
            Err("It looks like a study, which is opened alone, with a column that names its groups.".into())
        } else {
            admit(&upload, &files).await
        };
        match admitted {
            Ok(file) => files.push(file),
            Err(cause) => refusals.push(Refusal {
                message: format!("{}: {cause}", upload.name),
                with_cells: has_cells(&upload).await.then_some(upload),
            }),
        }
    }
    if files.len() > first_new {
        adopt(files, first_new).await;
    }
    refusals
}

/// Takes a file that was refused, and shows its cells with the controls for finding its table.
pub async fn open_by_hand(upload: Upload, opening: Opening) {
    let Ok(bytes) = bytes_of(&upload).await else {
        return;
    };
    let mut files = files_kept(opening);
    let first_new = files.len();
    files.push(keep(&upload, &bytes, &files).await);
    app().view.set(ViewChoice::Full);
    adopt(files, first_new).await;
}

/// Takes a file as a study, in place of all others. Its `kind` and its columns are open to doubt.
/// Any two columns of numbers can be rates, so a file of no known kind is taken for those.
pub async fn open_as_study(upload: Upload, kind: Option<StudyKind>) {
    let Ok(bytes) = bytes_of(&upload).await else {
        return;
    };
    let kind = kind.unwrap_or(StudyKind::Rates);
    let is_guessed = true;
    let file = keep(&upload, &bytes, &[]).await;
    show_study(study::first_settings(file, kind, is_guessed).await);
}

/// Has the first file read again: as this `kind` of study, or with none as counts over time.
pub async fn read_as(kind: Option<StudyKind>) {
    let mut files = files_kept(Opening::Add);
    files.truncate(1);
    let is_guessed = false;
    match (kind, files.first()) {
        (Some(kind), Some(file)) => {
            show_study(study::first_settings(file.clone(), kind, is_guessed).await)
        }
        (None, Some(_)) => adopt(files, 0).await,
        (_, None) => {}
    }
}

/// The account, which a study that cannot be read opens on, is only in the full view.
fn show_study(settings: Settings) {
    if settings.account && app().view.peek() == ViewChoice::Simple {
        app().view.set(ViewChoice::Full);
    }
    app().scenario.update(|scenario| scenario.fit = settings);
}

async fn kind_of_study(upload: &Upload) -> Option<StudyKind> {
    let bytes = bytes_of(upload).await.ok()?;
    ask(Recognise(as_it_comes(&bytes))).await.ok()?
}

fn files_kept(opening: Opening) -> Vec<StoredFile> {
    match opening {
        Opening::Add => stored(app().scenario.peek().fit),
        Opening::Replace => Vec::new(),
    }
}

/// The `files` from the place `first_new` on have just been opened.
async fn adopt(files: Vec<StoredFile>, first_new: usize) {
    let loaded = load_files(&files).await;
    let old = app().scenario.peek().fit;
    let units = match &loaded.readings[0] {
        _ if first_new > 0 => old.units(),
        Some(first) => Units {
            time: first.reading.time_unit.clone(),
            ..Units::default()
        },
        None => Units::default(),
    };
    let mut fit = first_settings(files, units, &loaded);
    let mut new = loaded.readings[first_new..].iter();
    fit.account = new.any(|read| read.as_ref().is_none_or(|read| !read.doubts.is_empty()));
    fit.log = old.log;
    fit.formula = old.formula;
    app().scenario.update(|scenario| scenario.fit = fit);
}

/// As "counts.csv (2)", if there is a "counts.csv" among `files`.
fn distinct_name(name: &str, files: &[StoredFile]) -> String {
    let namesakes = files.iter().filter(|file| file.name.starts_with(name));
    match namesakes.count() {
        0 => name.into(),
        count => format!("{name} ({})", count + 1),
    }
}

/// Reads a new file, and stores it beside the `others` if it can be read.
pub async fn admit(upload: &Upload, others: &[StoredFile]) -> Result<StoredFile, String> {
    let bytes = bytes_of(upload).await?;
    let explained = ask(as_it_comes(&bytes))
        .await
        .map_err(|problem| problem.message)?;
    let file = keep(upload, &bytes, others).await;
    remember(&file, explained);
    Ok(file)
}

async fn has_cells(upload: &Upload) -> bool {
    let Ok(bytes) = bytes_of(upload).await else {
        return false;
    };
    let cells = ask(ShowCells(as_it_comes(&bytes))).await;
    cells.is_ok_and(|cells| cells.reading.preview.len() > 1)
}

async fn bytes_of(upload: &Upload) -> Result<Uint8Array, String> {
    if upload.blob.size() > MAX_BYTES as f64 {
        return Err(TableError::TooLarge.to_string());
    }
    let buffer = dom::awaited(upload.blob.array_buffer()).await;
    Ok(Uint8Array::new(
        &buffer.ok_or("The browser could not open it.")?,
    ))
}

fn as_it_comes(bytes: &Uint8Array) -> ReadFile {
    ReadFile {
        bytes: bytes.to_vec(),
        choices: Choices::default(),
    }
}

async fn keep(upload: &Upload, bytes: &Uint8Array, others: &[StoredFile]) -> StoredFile {
    StoredFile {
        name: distinct_name(&upload.name, others),
        key: store::keep(bytes).await,
        choices: Choices::default(),
    }
}

/// A blank is subtracted unless it looks contaminated. Series are fitted apart if they are many, if they may be
/// different things or if, with no blank subtracted, they are far apart in size.
fn first_settings(files: Vec<StoredFile>, units: Units, loaded: &Loaded) -> Settings {
    let collection = &loaded.collection;
    let counts = &collection.series[..collection.populations];
    let blank = match collection.blank() {
        Some(name) if !collection.is_too_high(&name) => Blank::Series(name),
        _ => Blank::None,
    };
    let is_apart = counts.len() > MOST_TOGETHER
        || loaded.are_unlike()
        || (blank == Blank::None && are_far_apart(counts));
    Settings {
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
        ..Settings::of(Source::Files(files), units)
    }
}
