//! What surrounds every lab: the top bar, notices, keys and the address.

mod address;
mod appearance;
mod keys;

use super::{
    controls::{dynamic, icon_button, toggle_button},
    labs,
    state::{app, part, watch},
};
use crate::scenario::Lab;
use leptos::prelude::*;

pub fn page() -> AnyView {
    appearance::follow();
    address::follow();
    keys::listen();
    let scenario = app().scenario;
    let lab = part!(scenario.lab);
    watch(move || document().set_title(&format!("{} · Allee Lab", lab.get().name())));
    let tab = move |this: Lab| {
        let current = move || (lab.get() == this).then_some("page");
        view! { <button type="button" aria-current=current on:click=move |_| lab.set(this)>{this.name()}</button> }
    };
    view! {
        <header class="bar">
            <h1><img src="icon.svg" alt="" /><span>"Allee Lab"</span></h1>
            <nav aria-label="Labs">{Lab::ALL.map(tab)}</nav>
            <div class="actions">
                {toggle_button("present", "Present", move || app().is_presenting.get(), appearance::toggle_presenting)}
                {icon_button("theme", "Switch between light and dark", "", appearance::toggle_theme)}
            </div>
        </header>
        {dynamic(move || lab.get(), labs::view)}
        <div class="notices" role="alert">{dynamic(move || app().notices.get(), notices)}</div>
    }
    .into_any()
}

fn notices(messages: Vec<String>) -> AnyView {
    let notice = |message: String| {
        let text = message.clone();
        let dismiss = move || app().notices.update(|notices| notices.retain(|other| *other != message));
        view! { <div><p>{text}</p>{icon_button("close", "Dismiss", "", dismiss)}</div> }
    };
    messages.into_iter().map(notice).collect_view().into_any()
}
