//! What surrounds every lab: the top bar, notices, keys and the address.

mod address;
mod appearance;
mod definition;
mod file;
mod help;
mod json;
mod keys;
mod lessons;
mod links;
mod navigation;
mod presenting;
mod qr;
mod share;
mod view_switch;

pub use links::link_to;

use super::{controls::icon_button, labs, prelude::*, storage};
use crate::app::scenario::Lab;
use lessons::Classroom;
use web_sys::{DragEvent, Event};

pub fn page() -> View {
    storage::follow();
    appearance::follow();
    address::follow();
    keys::listen();
    presenting::follow();
    let classroom = Classroom::new();
    accept_dropped_files(classroom);
    dom::listen(&window(), "allee-lab-updated", |_: Event| {
        app().tell("A new version of Allee Lab is ready. Reload the page to use it.")
    });

    let scenario = app().scenario;
    let open_lab = derived(move || scenario.with(|scenario| scenario.lab));
    watch(move || document().set_title(&format!("{} · Allee Lab", open_lab.get().name())));

    let bar = top_bar(open_lab, classroom);
    let notices = dynamic(
        || app().notices.get(),
        |messages| all(messages.into_iter().map(notice)),
    );
    all([
        bar,
        classroom.strips(),
        dynamic(move || open_lab.get(), labs::view),
        definition::card(),
        el("div.notices").attr("role", "alert").child(notices),
    ])
}

/// A saved scenario, a lesson or a class's hand-ins may be dropped on any lab. The Fit lab listens for data files
/// itself.
fn accept_dropped_files(classroom: Classroom) {
    // A dropped file must not make the browser leave the page to show it.
    dom::listen(&window(), "dragover", |event: Event| {
        event.prevent_default()
    });
    dom::listen(&window(), "drop", move |event: DragEvent| {
        event.prevent_default();
        let files = dom::files(event.data_transfer().and_then(|dropped| dropped.files()));
        if classroom.gathering.wants(&files) {
            // Fit would take them for data.
            event.stop_immediate_propagation();
            classroom.gathering.add(files);
            return;
        }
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

/// Another site's frame has room only for the name, and a way out of it.
fn top_bar(open_lab: Memo<Lab>, classroom: Classroom) -> View {
    let name = el("h1")
        .label("Allee Lab")
        .child(el("img").attr("src", "icon.svg").attr("alt", ""))
        .child(el("span").text("Allee Lab"));
    let bar = el("header.bar").child(name);
    if appearance::is_embedded() {
        let way_out = el("a.breakout")
            .attr("target", "_blank")
            .live_attr("href", link_out_of_frame)
            .text("Open in a new tab");
        return bar.child(way_out);
    }
    bar.children([
        navigation::view(open_lab),
        el("p.keys.hint").text("Space play · S step · R reset · N next preset · P pin"),
        el("div.actions").children([
            view_switch::panels_button(),
            view_switch::switch(),
            classroom.menu(),
            share::menu(),
            presenting::button(),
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

/// The present scenario in a page of its own.
fn link_out_of_frame() -> Option<String> {
    let fragment = app().scenario.with(links::fragment).ok()?;
    Some(format!("{}#{fragment}", links::home()))
}

fn notice(message: String) -> View {
    let text = el("p").text(&message);
    let dismiss = icon_button("close", "Dismiss", "", move || app().dismiss(&message));
    el("div").child(text).child(dismiss)
}
