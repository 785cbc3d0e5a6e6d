//! A scenario as the part of an address after `#`: `v1/<lab>/<base 64 of zlib of JSON>`.
//! The zlib checksum is what tells a damaged link from a whole one.

use super::{Lab, Scenario};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{
    deflate::compress_to_vec_zlib,
    inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit},
};
use serde_json::Value;
use thiserror::Error;

pub const VERSION: u32 = 1;
pub const MAX_BYTES: usize = 2_000_000;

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
}

/// The open lab in full, and the other labs that differ from how they open.
pub fn to_json(scenario: &Scenario) -> Value {
    let written = |scenario: &Scenario| serde_json::to_value(scenario).expect("a scenario is plain data");
    let (mut json, untouched) = (written(scenario), written(&Scenario::default()));
    if let Some(fields) = json.as_object_mut() {
        fields.retain(|key, value| key == "lab" || *key == scenario.lab.key() || *value != untouched[key]);
    }
    json
}

pub fn from_json(json: Value) -> Result<Scenario, LinkError> {
    serde_json::from_value(json).map_err(|error| LinkError::Unreadable(error.to_string()))
}

pub fn write(scenario: &Scenario) -> Result<String, LinkError> {
    let json = to_json(scenario).to_string();
    if json.len() > MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    Ok(format!(
        "v{VERSION}/{}/{}",
        scenario.lab.key(),
        URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), 6))
    ))
}

/// Also takes an empty fragment, or a lab's name alone, for a lab as it opens.
pub fn read(fragment: &str) -> Result<Scenario, LinkError> {
    if let Some(lab) = Lab::ALL.into_iter().find(|lab| fragment.is_empty() || fragment == lab.key()) {
        return Ok(Scenario { lab, ..Scenario::default() });
    }
    if fragment.len() > MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    let [version, _, payload] = fragment.splitn(3, '/').collect::<Vec<_>>()[..] else { return Err(LinkError::Damaged) };
    match version.strip_prefix('v').and_then(|digits| digits.parse().ok()) {
        Some(VERSION) => {}
        Some(other) if other > VERSION => return Err(LinkError::Newer(other)),
        _ => return Err(LinkError::Damaged),
    }
    let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
    let json = decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => LinkError::TooLarge,
        _ => LinkError::Damaged,
    })?;
    from_json(serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::grow;

    fn link_to(json: &[u8]) -> String {
        format!("v1/grow/{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json, 6)))
    }

    #[test]
    fn every_preset_survives_its_link() {
        for preset in grow::presets() {
            let scenario = Scenario { grow: preset.settings, ..Scenario::default() };
            assert_eq!(read(&write(&scenario).unwrap()), Ok(scenario));
        }
    }

    #[test]
    fn a_link_cut_short_anywhere_is_called_damaged() {
        let link = write(&Scenario::default()).unwrap();
        (1..link.len()).for_each(|length| assert_eq!(read(&link[..length]), Err(LinkError::Damaged), "{length}"));
    }

    #[test]
    fn other_faults_are_named() {
        assert_eq!(read("v2/grow/abc"), Err(LinkError::Newer(2)));
        assert_eq!(read(&link_to(&vec![b' '; MAX_BYTES + 1])), Err(LinkError::TooLarge));
        assert!(matches!(read(&link_to(br#"{"grow":{"run":{"width":-3}}}"#)), Err(LinkError::Unreadable(_))));
    }
}
