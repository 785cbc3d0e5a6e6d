//! Between a scenario and its address on this site. `app/scenario/link` has the format of the part after `#`.

use super::json;
use crate::{
    app::scenario::{
        Scenario,
        link::{self, LinkError},
    },
    web::{host, prelude::*},
};

/// The part of a scenario's address after `#`.
pub fn fragment(scenario: &Scenario) -> Result<String, LinkError> {
    let mut rest = scenario.clone();
    // A packed lesson has a part of the address to itself, since packing it again would only lengthen it.
    match rest.lesson.as_mut().and_then(|place| place.packed.take()) {
        Some(packed) => link::within_lesson(&packed, &json::write(&rest)),
        None => link::write(scenario.lab, &json::write(scenario)),
    }
}

pub fn scenario_in(fragment: &str) -> Result<Scenario, LinkError> {
    let fragment = &link::tidied(fragment);
    let mut scenario: Scenario = json::read(&link::read(fragment)?)?;
    if let Some(parts) = link::in_lesson(fragment) {
        scenario.lesson.get_or_insert_default().packed = Some(parts.lesson.into());
    }
    Ok(scenario)
}

/// The whole address of a scenario, to give to someone.
pub fn address(scenario: &Scenario) -> Result<String, LinkError> {
    link::at(&home(), &fragment(scenario)?)
}

/// The same for the user's own use outside a frame.
pub fn address_outside_frame(scenario: &Scenario) -> Result<String, LinkError> {
    link::at(&host::page_outside_frame(), &fragment(scenario)?)
}

/// HTML that shows an `address` in another site's page, as wide as there is room for.
/// Course systems may strip its `style`, so the width does not depend on that.
pub fn snippet(address: &str, height: u32, style: &str) -> String {
    let address = address.replacen('#', "?embed#", 1);
    format!(
        r#"<iframe src="{address}" width="100%" height="{height}" style="box-sizing:border-box{style}" title="Allee Lab" allow="fullscreen; clipboard-write"></iframe>"#
    )
}

/// The page's own address, without a query or a fragment.
pub fn home() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

/// The same for a link in a saved page. On a disk it is only the file's name: the rest is of no use to anyone else,
/// and may hold the user's own.
pub fn home_from_files() -> String {
    let home = home();
    match home.rsplit_once('/') {
        Some((_, name)) if home.starts_with("file:") => name.into(),
        _ => home,
    }
}

/// A warning that goes with a link to the one file, if that is on a disk, or is reached by a key that the link lacks.
pub fn caution() -> View {
    let page = host::page_outside_frame();
    let is_public = page.starts_with("http") && !page.contains('?');
    if is_public || !host::is_one_file() {
        return nothing();
    }
    el("p.caution").text(
        "This copy of Allee Lab has no public address, so the link may not open for others. \
         Save a file, and send that.",
    )
}

/// The address of a scenario's open lab for a saved page, unless it is too large for one.
pub fn link_to(scenario: Scenario) -> Option<String> {
    let fragment = fragment(&scenario.open_lab_alone()).ok()?;
    link::at(&home_from_files(), &fragment).ok()
}
