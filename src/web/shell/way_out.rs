//! From another site's frame to a tab of one's own.
//!
//! Browsers give a frame storage apart from a tab's, or none. So the address carries a student's answers too.

use super::{lessons::Classroom, links};
use crate::{
    app::scenario::Scenario,
    web::{
        controls::{copyable, notice},
        labs,
        prelude::*,
        workers::Latest,
    },
};

/// For the top bar of an embedded page.
pub fn link(classroom: Classroom) -> View {
    let doubt = "No new tab? The course page may block it.";
    link_to(address(classroom)).on_click(|| app().doubt_if_lacking("allow-popups", doubt))
}

/// A notice for when the frame may have blocked something.
pub fn offer(classroom: Classroom) -> View {
    let offer = move |doubt: &str| {
        let address = address(classroom);
        let ways = all([
            link_to(address),
            el("p.hint").text("If that is blocked too, paste this into a new tab."),
            copyable("Address", "Copy", address),
        ]);
        notice(doubt, ways, || app().blocked_by_frame.set(None))
    };
    dynamic(
        || app().blocked_by_frame.get(),
        move |doubt| all(doubt.map(offer)),
    )
}

fn link_to(address: Memo<Option<String>>) -> View {
    el("a.breakout")
        .attr("target", "_blank")
        .live_attr("href", move || address.get())
        .text("Open in a new tab")
}

/// Of the present scenario, with its answers, and with its data if they fit.
fn address(classroom: Classroom) -> Memo<Option<String>> {
    let present = derived(move || classroom.with_answers(app().scenario.get()));
    let with_data = Signal::new(String::new());
    Latest::new(0.0).follow(present, move |scenario: Scenario| async move {
        with_data.set(String::new());
        if scenario.has_files() {
            let scenario = labs::with_data(scenario, false).await;
            with_data.set(links::address_outside_frame(&scenario).unwrap_or_default());
        }
    });
    derived(move || match with_data.get() {
        address if address.is_empty() => present.with(links::address_outside_frame).ok(),
        address => Some(address),
    })
}
