//! Between a scenario and its address on this site. `app/scenario/link.rs` has the format of the part after `#`.

use super::json;
use crate::{
    app::scenario::{
        Scenario,
        link::{self, LinkError},
    },
    web::dom::window,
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
    let mut scenario: Scenario = json::read(&link::read(fragment)?)?;
    if let Some(parts) = link::in_lesson(fragment) {
        scenario.lesson.get_or_insert_default().packed = Some(parts.lesson.into());
    }
    Ok(scenario)
}

/// HTML that shows a `fragment` in another site's page. `size` is the frame's attributes for that.
pub fn snippet(fragment: &str, size: &str) -> String {
    let address = format!("{}?embed#{fragment}", home());
    format!(r#"<iframe src="{address}" {size} title="Allee Lab" allow="fullscreen"></iframe>"#)
}

/// The page's own address, without a query or a fragment.
pub fn home() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

/// The address of a scenario's open lab, unless it is too large for one.
pub fn link_to(scenario: Scenario) -> Option<String> {
    let fragment = fragment(&scenario.open_lab_alone()).ok()?;
    Some(format!("{}#{fragment}", home()))
}
