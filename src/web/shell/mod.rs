//! What surrounds every lab: the top bar, notices, keys and the address.

mod address;
mod appearance;
mod json;
mod keys;

use super::{
    controls::{button, icon_button, toggle_button},
    labs,
    prelude::*,
};
use crate::scenario::Lab;

pub fn page() -> View {
    appearance::follow();
    address::follow();
    keys::listen();
    // A dropped file must not make the browser leave the page to show it.
    for name in ["dragover", "drop"] {
        dom::listen(&window(), name, |event: web_sys::Event| event.prevent_default());
    }
    let scenario = app().scenario;
    let lab = part!(scenario.lab);
    watch(move || document().set_title(&format!("{} · Allee Lab", lab.get().name())));
    let tab = move |this: Lab| {
        button(this.name(), move || lab.set(this))
            .live_attr("aria-current", move || (lab.get() == this).then(|| "page".into()))
    };
    let bar = el("header.bar").children([
        el("h1").child(el("img").attr("src", "icon.svg").attr("alt", "")).child(el("span").text("Allee Lab")),
        el("nav").label("Labs").children(Lab::ALL.map(tab)),
        el("div.actions").children([
            toggle_button("present", "Present", || app().is_presenting.get(), appearance::toggle_presenting),
            icon_button("theme", "Switch between light and dark", "", appearance::toggle_theme),
        ]),
    ]);
    let notices = dynamic(|| app().notices.get(), |messages| all(messages.into_iter().map(notice)));
    all([bar, dynamic(move || lab.get(), labs::view), el("div.notices").attr("role", "alert").child(notices)])
}

fn notice(message: String) -> View {
    let text = el("p").text(&message);
    let dismiss = move || app().notices.update(|notices| notices.retain(|other| *other != message));
    el("div").child(text).child(icon_button("close", "Dismiss", "", dismiss))
}
