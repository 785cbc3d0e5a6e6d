//! From a file, an example or a link to the study on the page.

use crate::{
    app::{
        job::fit::{MakeStudy, ReadFile, ReadStudy},
        scenario::fit::{Mode, Settings, Source, StoredFile},
    },
    data::study::{Study, StudyChoices, StudyKind},
    web::{
        labs::fit::store,
        prelude::*,
        workers::{Latest, ask},
    },
    words::study::reading::ExplainedStudy,
};
use std::sync::Arc;

pub struct Loaded {
    pub study: Result<Arc<Study>, String>,
    /// Of a file in which a table was found.
    pub reading: Option<ExplainedStudy>,
}

/// It is `None` while the lab has no study, and while one is being loaded.
pub fn follow(settings: Field<Settings>) -> Signal<Option<Rc<Loaded>>> {
    let loaded = Signal::new(None);
    let wanted = derived(move || {
        settings.with(|settings| {
            let is_study = settings.mode() == Mode::Study;
            is_study.then(|| (settings.source.clone(), settings.study.columns.clone()))
        })
    });
    Latest::new(0.0).follow(wanted, move |wanted| async move {
        loaded.set(None);
        if let Some((source, columns)) = wanted {
            loaded.set(Some(Rc::new(load(source, columns).await)));
        }
    });
    loaded
}

async fn load(source: Source, columns: Option<StudyChoices>) -> Loaded {
    let study = match source {
        Source::IncludedStudy(study) => Ok(study),
        Source::StudyExample(example) => ask(MakeStudy(example))
            .await
            .map_err(|problem| problem.message),
        Source::Files(files) if !files.is_empty() => {
            let in_file = |cause: String| format!("{}: {cause}", files[0].name);
            match read(&files[0], columns.unwrap_or_default()).await {
                Err(cause) => Err(in_file(cause)),
                Ok(reading) => {
                    return Loaded {
                        study: reading.study.clone().map_err(in_file),
                        reading: Some(reading),
                    };
                }
            }
        }
        _ => Err("Open a file, or choose a preset.".into()),
    };
    Loaded {
        study,
        reading: None,
    }
}

async fn read(file: &StoredFile, wanted: StudyChoices) -> Result<ExplainedStudy, String> {
    let file = ReadFile {
        bytes: store::fetch(&file.key).await.ok_or(store::NOT_HERE)?,
        choices: file.choices.clone(),
    };
    ask(ReadStudy { file, wanted })
        .await
        .map_err(|problem| problem.message)
}

/// What is `wanted` of a file, with the rest filled in as far as it can be.
pub async fn filled_in(file: &StoredFile, wanted: StudyChoices) -> StudyChoices {
    read(file, wanted.clone())
        .await
        .map_or(wanted, |reading| reading.choices)
}

/// The settings for a `file` that is to be read as this kind of study. Its account is open if it cannot be.
pub async fn first_settings(file: StoredFile, kind: StudyKind, is_guessed: bool) -> Settings {
    let wanted = StudyChoices {
        kind: Some(kind),
        are_guessed: is_guessed,
        ..StudyChoices::default()
    };
    let reading = read(&file, wanted.clone()).await.ok();
    let mut settings = Settings::of(Source::Files(vec![file]), Default::default());
    settings.account = reading
        .as_ref()
        .is_none_or(|reading| reading.study.is_err());
    settings.study.columns = Some(reading.map_or(wanted, |reading| reading.choices));
    settings
}

/// The same settings, with the study's numbers in place of a file that only this browser has.
pub async fn included(mut settings: Settings) -> Settings {
    if matches!(settings.source, Source::Files(_))
        && let Ok(study) = load(settings.source.clone(), settings.study.columns.clone())
            .await
            .study
    {
        settings.include(study);
    }
    settings
}
