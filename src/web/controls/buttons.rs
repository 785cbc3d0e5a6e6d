//! Buttons and menus.

use super::icon;
use crate::web::dom;
use leptos::{html::Details, prelude::*};
use wasm_bindgen::JsCast;

type Action = Box<dyn Fn()>;

pub fn button(label: impl Into<String>, action: impl Fn() + 'static) -> AnyView {
    fn boxed(label: String, action: Action) -> AnyView {
        view! { <button type="button" on:click=move |_| action()>{label}</button> }.into_any()
    }
    boxed(label.into(), Box::new(action))
}

/// A button with an icon, named by `label`. `caption` shows beside the icon where there is room.
pub fn icon_button(name: &str, label: &'static str, caption: &'static str, action: impl Fn() + 'static) -> AnyView {
    with_icon(name, label, caption, None, Box::new(action))
}

/// An [`icon_button`] that stays pressed while `is_on`.
pub fn toggle_button(
    name: &str,
    label: &'static str,
    is_on: impl Fn() -> bool + Send + Sync + 'static,
    action: impl Fn() + 'static,
) -> AnyView {
    with_icon(name, label, "", Some(Box::new(is_on)), Box::new(action))
}

fn with_icon(
    name: &str,
    label: &'static str,
    caption: &'static str,
    is_on: Option<Box<dyn Fn() -> bool + Send + Sync>>,
    action: Action,
) -> AnyView {
    let pressed = move || is_on.as_ref().map(|is_on| is_on().to_string());
    view! {
        <button type="button" class="with-icon" title=label aria-label=label aria-pressed=pressed on:click=move |_| action()>
            {icon(name)}
            <span class="caption">{caption}</span>
        </button>
    }
    .into_any()
}

pub fn menu_item(label: impl Fn() -> &'static str + Send + 'static, action: impl Fn() + 'static) -> AnyView {
    fn boxed(label: Box<dyn Fn() -> &'static str + Send>, action: Action) -> AnyView {
        view! { <button type="button" on:click=move |_| action()>{label}</button> }.into_any()
    }
    boxed(Box::new(label), Box::new(action))
}

/// A list of [`menu_item`]s that drops from an icon, and closes on a choice, on Escape or on a press elsewhere.
pub fn menu(label: String, name: &str, items: Vec<AnyView>) -> AnyView {
    let details = NodeRef::<Details>::new();
    let close = move || {
        let Some(details) = details.get_untracked() else { return };
        _ = details.remove_attribute("open");
        _ = details.first_element_child().map(|summary| summary.unchecked_into::<web_sys::HtmlElement>().focus());
    };
    dom::listen(&window(), "pointerdown", move |event: web_sys::Event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        if let Some(details) = details.get_untracked().filter(|details| !details.contains(target.as_ref())) {
            _ = details.remove_attribute("open");
        }
    });
    view! {
        <details class="menu" node_ref=details on:keydown=move |event| if event.key() == "Escape" { close() }>
            <summary title=label.clone() aria-label=label>{icon(name)}</summary>
            <div on:click=move |_| close()>{items}</div>
        </details>
    }
    .into_any()
}
