//! A scenario as a file: `{"format": "allee-lab", "version": 1, "scenario": …}`.

use super::json;
use crate::{
    app::scenario::{
        Scenario,
        link::{self, LinkError, MAX_BYTES, VERSION},
    },
    web::{labs, prelude::*},
};
use js_sys::JsString;
use serde::Deserialize;

const FORMAT: &str = "allee-lab";

pub fn save() {
    dom::spawn(async {
        for keeps_all_series in [true, false] {
            let scenario = labs::with_data(app().scenario.peek(), keeps_all_series).await;
            let text = format!(
                r#"{{"format":"{FORMAT}","version":{VERSION},"scenario":{}}}"#,
                json::write(&scenario.written())
            );
            if text.len() <= MAX_BYTES {
                if !keeps_all_series {
                    app().tell(
                        "To stay within 2 MB, the file holds only the series that are chosen.",
                    );
                }
                return dom::download_text("allee-lab.json", "application/json", &text);
            }
        }
        app().tell(
            "With its data this scenario is larger than the limit of 2 MB. Choose fewer series.",
        );
    });
}

/// The label is read first, since the rest of a newer file may not be readable.
fn read(text: &str) -> Result<Scenario, String> {
    #[derive(Deserialize)]
    struct Label {
        format: String,
        version: u32,
    }
    #[derive(Deserialize)]
    struct Contents {
        scenario: Scenario,
    }
    let label = json::read::<Label>(text)
        .ok()
        .filter(|label| label.format == FORMAT);
    let version = label
        .ok_or("It is not a scenario saved by Allee Lab, or it has been damaged.")?
        .version;
    link::check_version(version)
        .and_then(|()| json::read::<Contents>(text))
        .map(|file| file.scenario)
        .map_err(|error| error.to_string())
}

pub fn open(file: web_sys::File) {
    dom::spawn(async move {
        let outcome = match file.size() > MAX_BYTES as f64 {
            true => Err(LinkError::TooLarge.to_string()),
            false => read(
                &dom::awaited::<JsString>(file.text())
                    .await
                    .map(String::from)
                    .unwrap_or_default(),
            ),
        };
        match outcome {
            Ok(scenario) => app().begin(scenario),
            Err(fault) => app().tell(&format!("{} could not be opened. {fault}", file.name())),
        }
    });
}
