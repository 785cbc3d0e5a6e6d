//! The page on a projector: full screen, large type, and the few panels that the teacher chooses.

use crate::{
    app::scenario::Lab,
    web::{
        controls::{checkbox, dialog, icon_button, toggle_button},
        prelude::*,
    },
};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, Node};

/// Until the teacher chooses, this many panels stand beside the main picture.
const USUAL: usize = 2;
/// The parts of a lab that can be put away whole, each with the class of the document that does so.
const PARTS: [(&str, &str); 2] = [("Controls", "no-controls"), ("Main picture", "no-stage")];

#[derive(Clone, PartialEq)]
struct Choice {
    lab: Lab,
    title: String,
    is_shown: bool,
}

pub fn toggle() {
    let is_presenting = !app().is_presenting.peek();
    app().is_presenting.set(is_presenting);
    // With the focus left on its button, Space would end presenting when it is meant to pause.
    if let Some(focused) = document()
        .active_element()
        .filter(|focused| is_presenting && focused.tag_name() == "BUTTON")
    {
        _ = focused.unchecked_into::<HtmlElement>().blur();
    }
    if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    } else if is_presenting && document().fullscreen_enabled() {
        _ = document()
            .document_element()
            .map(|root| root.request_fullscreen());
    }
}

/// The panels beside the main picture, in their order on the page.
fn side_panels() -> Vec<Element> {
    let mut panels = app().panels.get();
    panels.retain(|panel| dom::around(panel, ".charts").is_some());
    let precedes = |a: &Element, b: &Element| {
        a.compare_document_position(b) & Node::DOCUMENT_POSITION_FOLLOWING != 0
    };
    let all = panels.clone();
    panels.sort_by_cached_key(|panel| all.iter().filter(|other| precedes(other, panel)).count());
    panels
}

fn title(panel: &Element) -> String {
    panel.get_attribute("data-title").unwrap_or_default()
}

/// The button that presents, and the choice of panels while presenting.
pub fn controls() -> View {
    watch(|| dom::mark("presenting", app().is_presenting.get()));
    dom::listen(&document(), "fullscreenchange", |_: Event| {
        app()
            .is_presenting
            .set(document().fullscreen_element().is_some());
    });
    let (choices, lab) = (
        Signal::new(Vec::<Choice>::new()),
        derived(|| app().scenario.with(|scenario| scenario.lab)),
    );
    let is_shown = move |title: &str, is_usual: bool| {
        let chosen = choices
            .get()
            .into_iter()
            .rfind(|choice| choice.lab == lab.get() && choice.title == title);
        chosen.map_or(is_usual, |choice| choice.is_shown)
    };
    watch(move || {
        if !app().is_presenting.get() {
            return;
        }
        PARTS
            .iter()
            .for_each(|(title, class)| dom::mark(class, !is_shown(title, true)));
        for (place, panel) in side_panels().iter().enumerate() {
            _ = panel
                .class_list()
                .toggle_with_force("presented", is_shown(&title(panel), place < USUAL));
        }
    });
    let tick = move |(title, is_usual): (String, bool)| {
        let title = Signal::new(title);
        let choose = move |is_shown| {
            choices.update(|all| {
                all.push(Choice {
                    lab: lab.peek(),
                    title: title.peek(),
                    is_shown,
                })
            })
        };
        checkbox(
            &title.peek(),
            Field::new(move || is_shown(&title.get(), is_usual), choose),
        )
    };
    let list = move || {
        let panels = side_panels()
            .into_iter()
            .enumerate()
            .map(|(place, panel)| (title(&panel), place < USUAL));
        el("div").children(
            PARTS
                .map(|part| (part.0.into(), true))
                .into_iter()
                .chain(panels)
                .map(tick),
        )
    };
    let is_open = Signal::new(false);
    all([
        icon_button("panels", "Panels", "Panels", move || is_open.set(true))
            .hidden(|| !app().is_presenting.get()),
        dialog("Panels to present", is_open, list),
        toggle_button("present", "Present", || app().is_presenting.get(), toggle),
    ])
}
