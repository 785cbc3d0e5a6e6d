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
mod notices;
mod presenting;
mod qr;
mod share;
mod site;
mod view_switch;
mod way_out;

pub use links::link_to;

use super::{controls::icon_button, host, labs, prelude::*, storage};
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

    let scenario = app().scenario;
    let open_lab = derived(move || scenario.with(|scenario| scenario.lab));
    watch(move || document().set_title(&format!("{} · Allee Lab", open_lab.get().name())));

    let bar = top_bar(open_lab, classroom);
    all([
        bar,
        classroom.strips(),
        dynamic(move || open_lab.get(), labs::view),
        definition::card(),
        notices::view(classroom),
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
    let icon = || dom::find("link[rel=icon]")?.get_attribute("href");
    let name = el("h1")
        .label("Allee Lab")
        .child(el("img").live_attr("src", icon).attr("alt", ""))
        .child(el("span").text("Allee Lab"));
    let bar = el("header.bar").child(name);
    if host::is_embedded() {
        return bar.child(way_out::link(classroom));
    }
    bar.children([
        navigation::view(open_lab),
        keys::reminder(),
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
