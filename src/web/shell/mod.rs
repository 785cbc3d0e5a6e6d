//! What surrounds every lab: the top bar, notices, keys and the address.

mod address;
mod appearance;
mod file;
mod help;
mod json;
mod keys;
mod lessons;
mod presenting;
mod share;

pub use share::link_to;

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
    // A dropped file must not make the browser leave the page to show it.
    dom::listen(&window(), "dragover", |event: Event| {
        event.prevent_default()
    });
    dom::listen(&window(), "drop", |event: DragEvent| {
        event.prevent_default();
        match dom::files(event.data_transfer().and_then(|dropped| dropped.files()))
            .into_iter()
            .next()
        {
            Some(dropped) if dropped.name().ends_with(".json") => file::open(dropped),
            Some(_) if app().scenario.peek().lab != Lab::Fit => {
                app().tell("To fit a data file, open the Fit lab and drop it there.")
            }
            _ => {}
        }
    });
    dom::listen(&window(), "allee-lab-updated", |_: Event| {
        app().tell("A new version of Allee Lab is ready. Reload the page to use it.")
    });
    let scenario = app().scenario;
    let lab = part!(scenario.lab);
    watch(move || document().set_title(&format!("{} · Allee Lab", lab.get().name())));
    let tab = move |this: Lab| {
        button(this.name(), move || lab.set(this)).live_attr("aria-current", move || {
            (lab.get() == this).then(|| "page".into())
        })
    };
    let whole_page = move || {
        let fragment =
            appearance::is_embedded().then(|| scenario.with(address::fragment).ok())??;
        Some(format!("{}#{fragment}", share::home()))
    };
    let bar = el("header.bar").children([
        el("h1")
            .child(el("img").attr("src", "icon.svg").attr("alt", ""))
            .child(el("span").text("Allee Lab")),
        el("nav").label("Labs").children(Lab::ALL.map(tab)),
        el("p.keys.hint").text("Space play · S step · R reset · N next preset · P pin"),
        el("a.breakout")
            .attr("target", "_blank")
            .live_attr("href", whole_page)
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
    ]);
    let notices = dynamic(
        || app().notices.get(),
        |messages| all(messages.into_iter().map(notice)),
    );
    all([
        bar,
        lessons::strip(),
        dynamic(move || lab.get(), labs::view),
        el("div.notices").attr("role", "alert").child(notices),
    ])
}

fn notice(message: String) -> View {
    let text = el("p").text(&message);
    let dismiss = move || {
        app()
            .notices
            .update(|notices| notices.retain(|other| *other != message))
    };
    el("div")
        .child(text)
        .child(icon_button("close", "Dismiss", "", dismiss))
}
