//! Opening a lesson, from the site's `lessons` folder, a link or a file, and setting the page up for a step of it.
//! The scenario holds the user's place in a lesson, so a link or the Back button restores it.

use super::kept;
use crate::{
    app::{
        lesson::{Lesson, Step, draw, faults, fingerprint},
        scenario::{
            Scenario,
            lesson::Place,
            link::{self, LinkError},
            view::ViewChoice,
        },
    },
    web::{
        host,
        prelude::*,
        shell::{json, links},
        workers::Latest,
    },
};
use js_sys::JsString;
use web_sys::Response;

/// A lesson that has at least one step.
#[derive(Clone, PartialEq)]
pub struct Loaded {
    /// Of its first step.
    pub place: Place,
    /// What its answers are kept under. That is the name of one of the site's, and the fingerprint of any other.
    pub identity: String,
    pub lesson: Rc<Lesson>,
}

impl Loaded {
    /// It came in a link or a file, and is not one of the site's.
    pub fn is_carried(&self) -> bool {
        self.place.packed.is_some()
    }

    pub fn in_preview(mut self) -> Self {
        self.place.preview = true;
        self.identity = kept::PREVIEW.into();
        self
    }

    /// Sets up a step's lab and its view, with the student's own values. The other labs stay as they are.
    pub fn go_to(&self, step: usize) {
        let wanted = scenario_of(&self.lesson.steps[step]);
        let is_new_start = wanted.is_some();
        let mut scenario = app().scenario.peek();
        scenario.lesson = Some(Place {
            step,
            ..self.place.clone()
        });
        // The last step's view is not to be kept for its lab.
        scenario.view = ViewChoice::Full;
        if let Some(wanted) = wanted {
            scenario.adopt(wanted);
        }
        if let Some(view) = &self.lesson.steps[step].view {
            scenario.view = view.clone();
        }
        let seed = untrack(|| kept::sheet(&self.identity).seed);
        draw::apply(&self.lesson.drawn(step, seed), &mut scenario);
        if is_new_start {
            app().begin(scenario);
        } else {
            app().scenario.set(scenario);
        }
    }
}

/// From the step's link if it has one that opens, or else as it is written out.
/// Only what follows the link's `#` is read, so nothing is loaded from its address.
pub fn scenario_of(step: &Step) -> Option<Scenario> {
    if let Some(link) = &step.link {
        let fragment = link.rsplit('#').next().unwrap_or_default();
        match links::scenario_in(fragment) {
            Ok(scenario) => return Some(scenario),
            Err(error) => app().tell(&format!("This step's link could not be opened. {error}")),
        }
    }
    step.scenario.clone()
}

/// The lesson that the scenario names, once that can be had.
pub fn follow() -> Memo<Option<Loaded>> {
    let scenario = app().scenario;
    let wanted = derived(move || scenario.with(|now| Some(now.lesson.as_ref()?.beginning())));
    let name = derived(move || Some(wanted.get().filter(|place| place.packed.is_none())?.name));

    let last_fetched = Signal::new(None::<Loaded>);
    Latest::new(0.0).follow(name, move |name| async move {
        if let Some(name) = name {
            last_fetched.set(load(name).await);
        }
    });
    derived(move || {
        let place = wanted.get()?;
        let Some(packed) = &place.packed else {
            return last_fetched
                .get()
                .filter(|last| last.identity == place.name);
        };
        let loaded = unpack(packed).ok()?;
        Some(if place.preview {
            loaded.in_preview()
        } else {
            loaded
        })
    })
}

/// What the answers are kept under, for the lesson that has this `place`.
pub fn identity_at(place: &Place) -> String {
    match place.packed.as_deref().map(unpack) {
        Some(Ok(lesson)) => lesson.identity,
        _ => place.name.clone(),
    }
}

/// The lesson in a link, or why it cannot be opened.
pub fn unpack(packed: &str) -> Result<Loaded, String> {
    let text = link::unpack(packed).map_err(|error| error.to_string())?;
    carried(&text, packed)
}

/// The same for the text of a file.
pub fn from_text(text: &str) -> Result<Loaded, String> {
    let text = json::minified(text).map_err(|error| error.to_string())?;
    let packed = link::pack(&text).map_err(|error| error.to_string())?;
    carried(&text, &packed)
}

fn carried(text: &str, packed: &str) -> Result<Loaded, String> {
    let lesson: Lesson = json::read(text).map_err(|error| error.to_string())?;
    if let Some(refusal) = faults::refusal(&lesson) {
        return Err(refusal);
    }
    Ok(Loaded {
        place: Place {
            packed: Some(packed.into()),
            ..Place::default()
        },
        identity: fingerprint(text),
        lesson: Rc::new(lesson),
    })
}

/// The lessons in the index. Whatever cannot be had, the index included, is explained in a notice.
pub async fn load_all() -> Option<Vec<Loaded>> {
    let index = fetch("index").await;
    let Some(Ok(names)) = index.map(|text| json::read::<Vec<String>>(&text)) else {
        app().tell("The list of lessons, lessons/index.json, is missing or is not valid JSON.");
        return None;
    };
    let mut lessons = Vec::new();
    for name in names {
        if let Some(lesson) = load(name).await {
            lessons.push(lesson);
        }
    }
    Some(lessons)
}

/// A lesson that cannot be had is explained in a notice.
async fn load(name: String) -> Option<Loaded> {
    let fault = match fetch(&name).await.map(|text| json::read::<Lesson>(&text)) {
        Some(Ok(lesson)) if !lesson.steps.is_empty() => {
            return Some(Loaded {
                identity: name.clone(),
                place: Place {
                    name,
                    ..Place::default()
                },
                lesson: Rc::new(lesson),
            });
        }
        Some(Ok(_)) => "It has no steps.".into(),
        Some(Err(LinkError::Damaged)) => "Its file is not valid JSON.".into(),
        Some(Err(error)) => error.to_string(),
        None => "Its file was not found.".into(),
    };
    app().tell(&format!("The lesson “{name}” could not be opened. {fault}"));
    None
}

/// The text of `lessons/<name>.json`.
async fn fetch(name: &str) -> Option<String> {
    // The name may come from a link, and must not lead out of the folder.
    let is_plain = name
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    if !is_plain {
        return None;
    }
    let request = host::fetch_file(&format!("lessons/{name}.json"));
    let response: Response = dom::awaited(request).await?;
    if !response.ok() {
        return None;
    }
    let text: JsString = dom::awaited(response.text().ok()?).await?;
    Some(text.into())
}
