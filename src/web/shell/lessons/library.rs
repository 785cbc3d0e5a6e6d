//! Fetching lessons from the site's `lessons` folder, and setting the page up for a step of one.

use crate::{
    app::scenario::{
        Scenario,
        lesson::{Lesson, Place, Step},
        link::LinkError,
        view::ViewChoice,
    },
    web::{
        prelude::*,
        shell::{json, links},
    },
};
use js_sys::JsString;
use web_sys::Response;

/// A lesson that has been fetched, and has at least one step.
#[derive(Clone, PartialEq)]
pub struct Loaded {
    /// Its file's name, without the ending.
    pub name: String,
    pub lesson: Rc<Lesson>,
}

impl Loaded {
    /// Sets up a step's lab and its view, and leaves the others as they are.
    pub fn go_to(&self, step: usize) {
        let wanted = scenario_of(&self.lesson.steps[step]);
        let is_new_start = wanted.is_some();
        let mut scenario = app().scenario.peek();
        scenario.lesson = Some(Place {
            name: self.name.clone(),
            step,
        });
        // The last step's view is not to be kept for its lab.
        scenario.view = ViewChoice::Full;
        if let Some(wanted) = wanted {
            scenario.adopt(wanted);
        }
        if let Some(view) = &self.lesson.steps[step].view {
            scenario.view = view.clone();
        }
        if is_new_start {
            app().begin(scenario);
        } else {
            app().scenario.set(scenario);
        }
    }
}

/// From the step's link if it has one that opens, or else as it is written out.
fn scenario_of(step: &Step) -> Option<Scenario> {
    if let Some(link) = &step.link {
        let fragment = link.rsplit('#').next().unwrap_or_default();
        match links::scenario_in(fragment) {
            Ok(scenario) => return Some(scenario),
            Err(error) => app().tell(&format!("This step's link could not be opened. {error}")),
        }
    }
    step.scenario.clone()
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
pub async fn load(name: String) -> Option<Loaded> {
    let fault = match fetch(&name).await.map(|text| json::read::<Lesson>(&text)) {
        Some(Ok(lesson)) if !lesson.steps.is_empty() => {
            let lesson = Rc::new(lesson);
            return Some(Loaded { name, lesson });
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
    let request = window().fetch_with_str(&format!("lessons/{name}.json"));
    let response: Response = dom::awaited(request).await?;
    if !response.ok() {
        return None;
    }
    let text: JsString = dom::awaited(response.text().ok()?).await?;
    Some(text.into())
}
