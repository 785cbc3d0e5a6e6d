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
const USUAL_PANELS: usize = 2;

/// A part of a lab that can be put away whole.
struct Part {
    title: &'static str,
    /// The class of the document that puts it away.
    hiding_class: &'static str,
}

const PARTS: [Part; 2] = [
    Part {
        title: "Controls",
        hiding_class: "no-controls",
    },
    Part {
        title: "Main picture",
        hiding_class: "no-stage",
    },
];

/// The teacher has ticked or cleared the panel or part with this title.
struct Choice {
    lab: Lab,
    title: String,
    is_shown: bool,
}

/// Begins or ends presenting.
pub fn toggle() {
    let is_presenting = !app().is_presenting.peek();
    app().is_presenting.set(is_presenting);
    // With the focus left on its button, Space would end presenting when it is meant to pause.
    if is_presenting
        && let Some(focused) = document().active_element()
        && focused.tag_name() == "BUTTON"
    {
        _ = focused.unchecked_into::<HtmlElement>().blur();
    }
    if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    } else if is_presenting
        && document().fullscreen_enabled()
        && let Some(root) = document().document_element()
    {
        _ = root.request_fullscreen();
    }
}

/// The button that presents, and the choice of panels while presenting.
pub fn controls() -> View {
    watch(|| dom::mark("presenting", app().is_presenting.get()));
    dom::listen(&document(), "fullscreenchange", |_: Event| {
        let is_full_screen = document().fullscreen_element().is_some();
        app().is_presenting.set(is_full_screen);
    });
    let selection = Selection {
        choices: Signal::default(),
        open_lab: derived(|| app().scenario.with(|scenario| scenario.lab)),
    };
    watch(move || {
        if app().is_presenting.get() {
            selection.apply();
        }
    });

    let is_open = Signal::new(false);
    all([
        icon_button("panels", "Panels", "Panels", move || is_open.set(true))
            .hidden(|| !app().is_presenting.get()),
        dialog("Panels to present", is_open, move || selection.checklist()),
        toggle_button("present", "Present", || app().is_presenting.get(), toggle),
    ])
}

/// What is presented of each lab.
#[derive(Clone, Copy)]
struct Selection {
    /// Oldest first, so the last for a title is the one that counts.
    choices: Signal<Vec<Choice>>,
    open_lab: Memo<Lab>,
}

impl Selection {
    fn is_shown(self, title: &str, by_default: bool) -> bool {
        self.choices.with(|choices| {
            choices
                .iter()
                .rfind(|choice| choice.lab == self.open_lab.get() && choice.title == title)
                .map_or(by_default, |choice| choice.is_shown)
        })
    }

    /// Sets the classes by which the style sheet shows and hides things.
    fn apply(self) {
        for part in PARTS {
            dom::mark(part.hiding_class, !self.is_shown(part.title, true));
        }
        for (place, panel) in side_panels().iter().enumerate() {
            let is_shown = self.is_shown(&title_of(panel), place < USUAL_PANELS);
            _ = panel.class_list().toggle_with_force("presented", is_shown);
        }
    }

    fn checklist(self) -> View {
        let mut list = el("div");
        for part in PARTS {
            list = list.child(self.tick_box(part.title, true));
        }
        for (place, panel) in side_panels().iter().enumerate() {
            list = list.child(self.tick_box(&title_of(panel), place < USUAL_PANELS));
        }
        list
    }

    fn tick_box(self, label: &str, by_default: bool) -> View {
        let title = Signal::new(label.to_owned());
        let is_shown = move || self.is_shown(&title.get(), by_default);
        let choose = move |is_shown| {
            let choice = Choice {
                lab: self.open_lab.peek(),
                title: title.peek(),
                is_shown,
            };
            self.choices.update(|choices| choices.push(choice));
        };
        checkbox(label, Field::new(is_shown, choose))
    }
}

/// The panels beside the main picture, in their order on the page.
fn side_panels() -> Vec<Element> {
    let mut panels = app().panels.get();
    panels.retain(|panel| dom::around(panel, ".charts").is_some());
    let unsorted = panels.clone();
    panels.sort_by_cached_key(|panel| {
        let earlier = unsorted.iter().filter(|other| precedes(other, panel));
        earlier.count()
    });
    panels
}

fn precedes(one: &Element, other: &Element) -> bool {
    one.compare_document_position(other) & Node::DOCUMENT_POSITION_FOLLOWING != 0
}

fn title_of(panel: &Element) -> String {
    panel.get_attribute("data-title").unwrap_or_default()
}
