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
/// The most characters after the `#` of a link that we give out. Firefox opens none of over 1 MiB, and this leaves room for the
/// site's own part, and for what course systems add.
pub const LONGEST: usize = 1_040_000;
/// Mail programs and course systems may cut an address that has more characters than this.
pub const LONGEST_SAFE: usize = 2000;
/// Stands where a scenario's link has its lab.
const LESSON: &str = "lesson";
/// zlib's usual level. Another would change the text of every link.
const COMPRESSION: u8 = 6;
/// Letters of base 64 that Markdown and mail programs leave out of a link that ends in them.
const FRAIL: [char; 2] = ['-', '_'];
/// The bytes that come before the first block of a zlib stream.
const HEADER: usize = 2;
/// A block that holds nothing (RFC 1951, section 3.2.4).
const EMPTY_BLOCK: [u8; 5] = [0, 0, 0, 0xff, 0xff];

#[derive(Clone, Debug, Error, PartialEq)]
pub enum LinkError {
    #[error("It is damaged, perhaps cut short when it was copied.")]
    Damaged,
    #[error("It is larger than the limit of 2 MB.")]
    TooLarge,
    #[error(
        "It would be over 1 MB long, which is more than some browsers open. Save a file instead."
    )]
    TooLong,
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

/// The whole address of a `fragment` on the site at `home`.
pub fn at(home: &str, fragment: &str) -> Result<String, LinkError> {
    if fragment.len() > LONGEST {
        return Err(LinkError::TooLong);
    }
    Ok(format!("{home}#{fragment}"))
}

/// A fragment as it arrives from a message, less whatever has stuck to its end: a full stop, a bracket, a tracker.
pub fn tidied(received: &str) -> String {
    let mut fragment = received.to_string();
    // Some programs escape even these.
    for (escaped, letter) in [("%2F", "/"), ("%2f", "/"), ("%3D", "="), ("%3d", "=")] {
        fragment = fragment.replace(escaped, letter);
    }
    let is_foreign = |letter: char| !letter.is_ascii_alphanumeric() && !"-_/=".contains(letter);
    // The label between the first two slashes may be anything.
    let second_slash = fragment
        .match_indices('/')
        .nth(1)
        .filter(|_| fragment.starts_with('v'));
    let start = second_slash.map_or(0, |(at, _)| at);
    // A fragment that begins with something foreign is left for the reader to refuse.
    if let Some(length @ 1..) = fragment[start..].find(is_foreign) {
        fragment.truncate(start + length);
    }
    fragment.trim_end_matches('/').into()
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
    let payload = URL_SAFE_NO_PAD.encode(&packed);
    if !payload.ends_with(FRAIL) {
        return Ok(payload);
    }
    // Only a multiple of three bytes can end so. Five more give another ending to the same JSON, in any release.
    let (header, blocks) = packed.split_at(HEADER);
    Ok(URL_SAFE_NO_PAD.encode([header, &EMPTY_BLOCK, blocks].concat()))
}

/// A link that has lost a frail ending, or gained one from Markdown's `_emphasis_`, is mended.
/// The checksum says which ending is the true one.
pub fn unpack(payload: &str) -> Result<String, LinkError> {
    let mut outcome = inflate(payload);
    let stem = payload.trim_end_matches(FRAIL);
    for ending in ["", "-", "_", "--", "-_", "_-", "__"] {
        if outcome == Err(LinkError::Damaged) {
            outcome = inflate(&format!("{stem}{ending}"));
        }
    }
    outcome
}

/// It stops at the limit, however much more there would be.
fn inflate(payload: &str) -> Result<String, LinkError> {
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
mod tests;
