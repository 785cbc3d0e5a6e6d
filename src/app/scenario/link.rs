//! A scenario's JSON as the part of an address after `#`: `v1/<lab>/<base 64 of zlib of JSON>`.
//! A lesson's is `v1/lesson/<the same of its JSON>`, and a student's scenario within it may follow after a slash.
//! The zlib checksum is what tells a damaged link from a whole one.

use super::Lab;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{
    deflate::compress_to_vec_zlib,
    inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit},
};
use thiserror::Error;

/// The version of the format, in links and in saved files.
pub const VERSION: u32 = 1;
/// The most that a link or a saved file may hold, packed or unpacked.
pub const MAX_BYTES: usize = 2_000_000;
/// Mail programs and course systems may cut an address that has more characters than this.
pub const LONGEST_SAFE: usize = 2000;
/// Stands where a scenario's link has its lab.
const LESSON: &str = "lesson";
/// zlib's usual level. Another would change the text of every link.
const COMPRESSION: u8 = 6;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum LinkError {
    #[error("It is damaged, perhaps cut short when it was copied.")]
    Damaged,
    #[error("It is larger than the limit of 2 MB.")]
    TooLarge,
    #[error("It has format version {0}, from a newer Allee Lab. Reload the page to update.")]
    Newer(u32),
    #[error("It holds a setting that cannot be read: {0}.")]
    Unreadable(String),
    #[error("It is the link to a whole lesson, and not to one lab's settings.")]
    WholeLesson,
}

pub fn check_version(version: u32) -> Result<(), LinkError> {
    match version {
        VERSION => Ok(()),
        0 => Err(LinkError::Damaged),
        _ => Err(LinkError::Newer(version)),
    }
}

pub fn write(lab: Lab, json: &str) -> Result<String, LinkError> {
    write_labelled(&lab.key(), json)
}

pub fn write_labelled(label: &str, json: &str) -> Result<String, LinkError> {
    Ok(format!("v{VERSION}/{label}/{}", pack(json)?))
}

/// The fragment of a `packed` lesson, as a teacher sends it.
pub fn to_lesson(packed: &str) -> String {
    format!("v{VERSION}/{LESSON}/{packed}")
}

/// The same, followed by the scenario that a student has come to in it.
pub fn within_lesson(packed: &str, json: &str) -> Result<String, LinkError> {
    Ok(format!("{}/{}", to_lesson(packed), pack(json)?))
}

/// The lab of a fragment that is empty, or is only a lab's name.
pub fn bare_lab(fragment: &str) -> Option<Lab> {
    Lab::ALL
        .into_iter()
        .find(|lab| fragment.is_empty() || fragment == lab.key())
}

/// What follows `v1/lesson/`, still packed.
#[derive(Debug, PartialEq)]
pub struct InLesson<'a> {
    pub lesson: &'a str,
    pub scenario: Option<&'a str>,
}

/// `None` if the fragment is not a lesson's.
pub fn in_lesson(fragment: &str) -> Option<InLesson<'_>> {
    let rest = fragment.strip_prefix(&to_lesson(""))?;
    let mut parts = rest.splitn(2, '/');
    Some(InLesson {
        lesson: parts.next()?,
        scenario: parts.next().filter(|scenario| !scenario.is_empty()),
    })
}

/// The scenario's JSON in a fragment. A bare one, as a lesson may hold, stands for its lab's defaults.
pub fn read(fragment: &str) -> Result<String, LinkError> {
    if let Some(lab) = bare_lab(fragment) {
        return Ok(format!(r#"{{"lab":"{}"}}"#, lab.key()));
    }
    match in_lesson(fragment) {
        Some(InLesson { scenario, .. }) => unpack(scenario.ok_or(LinkError::WholeLesson)?),
        None => read_payload(fragment),
    }
}

/// The JSON in a fragment of three parts, whatever it is of.
pub fn read_payload(fragment: &str) -> Result<String, LinkError> {
    if fragment.len() > MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    // The label is only for people to read: a scenario's JSON says which lab is open.
    let parts: Vec<&str> = fragment.splitn(3, '/').collect();
    let [version, _label, payload] = parts[..] else {
        return Err(LinkError::Damaged);
    };
    let version = version
        .strip_prefix('v')
        .and_then(|digits| digits.parse().ok())
        .ok_or(LinkError::Damaged)?;
    check_version(version)?;
    unpack(payload)
}

pub fn pack(json: &str) -> Result<String, LinkError> {
    if json.len() > MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    let packed = compress_to_vec_zlib(json.as_bytes(), COMPRESSION);
    Ok(URL_SAFE_NO_PAD.encode(packed))
}

/// It stops inflating at the limit, however much more there would be.
pub fn unpack(payload: &str) -> Result<String, LinkError> {
    if payload.len() > MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    let packed = URL_SAFE_NO_PAD
        .decode(payload.trim_end_matches('='))
        .map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES) {
        Ok(json) => String::from_utf8(json).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::scenario::{Scenario, grow};

    fn link_to(scenario: &Scenario) -> String {
        write(
            scenario.lab,
            &serde_json::to_string(&scenario.written()).unwrap(),
        )
        .unwrap()
    }

    #[test]
    fn a_scenario_survives_its_link() {
        for preset in grow::presets() {
            let scenario = Scenario {
                grow: preset.settings,
                ..Scenario::default()
            };
            assert_eq!(
                serde_json::from_str::<Scenario>(&read(&link_to(&scenario)).unwrap()).unwrap(),
                scenario
            );
        }
    }

    #[test]
    fn a_link_cut_short_anywhere_is_called_damaged() {
        let link = link_to(&Scenario::default());
        (1..link.len()).for_each(|length| {
            assert_eq!(read(&link[..length]), Err(LinkError::Damaged), "{length}")
        });
    }

    #[test]
    fn a_lesson_and_the_scenario_within_it_come_apart_again() {
        let lesson = pack(r#"{"title":"Ours"}"#).unwrap();
        let sent = to_lesson(&lesson);
        assert_eq!(sent, format!("v1/lesson/{lesson}"));
        assert_eq!(read(&sent), Err(LinkError::WholeLesson));

        let begun = within_lesson(&lesson, r#"{"lab":"fit"}"#).unwrap();
        assert_eq!(in_lesson(&begun).unwrap().lesson, lesson);
        assert_eq!(read(&begun).unwrap(), r#"{"lab":"fit"}"#);
        assert_eq!(in_lesson(&link_to(&Scenario::default())), None);
    }

    #[test]
    fn a_newer_or_oversized_link_is_called_that() {
        assert_eq!(read("v2/grow/abc"), Err(LinkError::Newer(2)));
        let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; MAX_BYTES + 1], 6));
        assert_eq!(read(&format!("v1/grow/{bomb}")), Err(LinkError::TooLarge));
    }
}
