//! What surrounds every lab: the top bar, notices, keys and the address.

mod address;
mod appearance;
mod file;
mod help;
mod json;
mod keys;
mod lessons;
mod links;
mod presenting;
mod share;

pub use links::link_to;

use super::{
    controls::{button, icon_button},
    labs,
    prelude::*,
};
use crate::app::scenario::Lab;
use web_sys::{DragEvent, Event};

pub fn page() -> View {
    appearance::follow();
    address::follow();
    keys::listen();
    accept_dropped_files();
    dom::listen(&window(), "allee-lab-updated", |_: Event| {
        app().tell("A new version of Allee Lab is ready. Reload the page to use it.")
    });

    let scenario = app().scenario;
    let open_lab = part!(scenario.lab);
    watch(move || document().set_title(&format!("{} · Allee Lab", open_lab.get().name())));

    let bar = top_bar(open_lab);
    let notices = dynamic(
        || app().notices.get(),
        |messages| all(messages.into_iter().map(notice)),
    );
    all([
        bar,
        lessons::strip(),
        dynamic(move || open_lab.get(), labs::view),
        el("div.notices").attr("role", "alert").child(notices),
    ])
}

/// A saved scenario may be dropped on any lab. The Fit lab listens for data files itself.
fn accept_dropped_files() {
    // A dropped file must not make the browser leave the page to show it.
    dom::listen(&window(), "dragover", |event: Event| {
        event.prevent_default()
    });
    dom::listen(&window(), "drop", |event: DragEvent| {
        event.prevent_default();
        let files = dom::files(event.data_transfer().and_then(|dropped| dropped.files()));
        let Some(first) = files.into_iter().next() else {
            return;
        };
        if first.name().ends_with(".json") {
            file::open(first);
        } else if app().scenario.peek().lab != Lab::Fit {
            app().tell("To fit a data file, open the Fit lab and drop it there.");
        }
    });
}

fn top_bar(open_lab: Field<Lab>) -> View {
    el("header.bar").children([
        el("h1")
            .child(el("img").attr("src", "icon.svg").attr("alt", ""))
            .child(el("span").text("Allee Lab")),
        el("nav")
            .label("Labs")
            .children(Lab::ALL.map(|lab| tab(lab, open_lab))),
        el("p.keys.hint").text("Space play · S step · R reset · N next preset · P pin"),
        el("a.breakout")
            .attr("target", "_blank")
            .live_attr("href", link_out_of_frame)
            .text("Open in full"),
        el("div.actions").children([
            lessons::menu(),
            share::menu(),
            presenting::controls(),
            icon_button(
                "theme",
                "Switch between light and dark",
                "",
                appearance::toggle_theme,
            ),
            help::menu(),
        ]),
    ])
}

fn tab(lab: Lab, open_lab: Field<Lab>) -> View {
    let current = move || (open_lab.get() == lab).then(|| "page".into());
    button(lab.name(), move || open_lab.set(lab)).live_attr("aria-current", current)
}

/// The present scenario in a page of its own, if this one is embedded.
fn link_out_of_frame() -> Option<String> {
    if !appearance::is_embedded() {
        return None;
    }
    let fragment = app().scenario.with(links::fragment).ok()?;
    Some(format!("{}#{fragment}", links::home()))
}

fn notice(message: String) -> View {
    let text = el("p").text(&message);
    let dismiss = icon_button("close", "Dismiss", "", move || app().dismiss(&message));
    el("div").child(text).child(dismiss)
}
