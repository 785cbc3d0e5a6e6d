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
    link::write(scenario.lab, &json::write(&scenario.written()))
}

pub fn scenario_in(fragment: &str) -> Result<Scenario, LinkError> {
    json::read(&link::read(fragment)?)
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
