//! A scenario as a file: `{"format": "allee-lab", "version": 1, "scenario": …}`. A lesson's file is opened here too.

use super::{json, lessons::library};
use crate::{
    app::scenario::{
        Scenario,
        link::{self, LinkError, MAX_BYTES, VERSION},
    },
    web::{download, labs, prelude::*},
};
use js_sys::JsString;
use serde::Deserialize;

const FORMAT: &str = "allee-lab";

/// What a file says that it is. This is read first, since the rest of a newer file may not be readable.
#[derive(Deserialize)]
struct Label {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
struct Contents {
    scenario: Scenario,
}

/// Downloads the scenario with all its data or, if that is too large, with the series that are chosen.
pub fn save() {
    dom::spawn(async {
        if let Some(text) = written(true).await {
            download(&text);
        } else if let Some(text) = written(false).await {
            app().tell("To stay within 2 MB, the file holds only the series that are chosen.");
            download(&text);
        } else {
            app().tell(
                "With its data this scenario is larger than the limit of 2 MB. \
                 Choose fewer series.",
            );
        }
    });
}

/// The text of the file, unless it is too large to be opened again.
async fn written(keeps_all_series: bool) -> Option<String> {
    let scenario = labs::with_data(app().scenario.peek(), keeps_all_series).await;
    let scenario = json::write(&scenario.written());
    let text = format!(r#"{{"format":"{FORMAT}","version":{VERSION},"scenario":{scenario}}}"#);
    (text.len() <= MAX_BYTES).then_some(text)
}

fn download(text: &str) {
    download::text("allee-lab.json", "application/json", text);
}

/// Opens a file's scenario in place of the present one, or its lesson, or says why it cannot.
pub fn open(file: web_sys::File) {
    dom::spawn(async move {
        if let Err(fault) = open_contents(&file).await {
            app().tell(&format!("{} could not be opened. {fault}", file.name()));
        }
    });
}

async fn open_contents(file: &web_sys::File) -> Result<(), String> {
    if file.size() > MAX_BYTES as f64 {
        return Err(LinkError::TooLarge.to_string());
    }
    let text = dom::awaited::<JsString>(file.text()).await;
    let text = text.map(String::from).unwrap_or_default();
    if json::has_key(&text, "steps") {
        library::from_text(&text)?.go_to(0);
    } else {
        app().begin(scenario_in(&text)?);
    }
    Ok(())
}

fn scenario_in(text: &str) -> Result<Scenario, String> {
    let version = match json::read::<Label>(text) {
        Ok(label) if label.format == FORMAT => label.version,
        _ => {
            return Err(
                "It is not a scenario saved by Allee Lab, nor a lesson, or it has been damaged."
                    .into(),
            );
        }
    };
    link::check_version(version).map_err(|error| error.to_string())?;
    let contents = json::read::<Contents>(text).map_err(|error| error.to_string())?;
    Ok(contents.scenario)
}
