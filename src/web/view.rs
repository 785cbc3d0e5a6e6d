//! Building the page. Text only ever goes in as text: nothing here parses markup.

use super::dom::{self, document};
use crate::web::reactive::{Value, derived, untrack, watch};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, Node};

pub const SVG: &str = "http://www.w3.org/2000/svg";

/// An element, some text, or several of those side by side.
#[derive(Clone)]
pub struct View(Node);

/// An element, from its tag and classes: `el("div.panel.wide")`.
pub fn el(selector: &str) -> View {
    let (tag, classes) = selector.split_once('.').unwrap_or((selector, ""));
    let view = View(dom::create(tag));
    if classes.is_empty() {
        view
    } else {
        view.attr("class", &classes.replace('.', " "))
    }
}

/// An element of SVG or MathML.
pub fn foreign(namespace: &str, tag: &str) -> View {
    View(
        document()
            .create_element_ns(Some(namespace), tag)
            .unwrap_throw()
            .into(),
    )
}

pub fn all(views: impl IntoIterator<Item = View>) -> View {
    nothing().children(views)
}

pub fn nothing() -> View {
    View(document().create_document_fragment().into())
}

/// A view that is built anew when `key` changes, and only then.
pub fn dynamic<K: Value>(
    key: impl Fn() -> K + 'static,
    build: impl Fn(K) -> View + 'static,
) -> View {
    #[inline(never)]
    fn between_markers(build: Box<dyn Fn() -> View>) -> View {
        let [start, end] = [(); 2].map(|()| Node::from(document().create_comment("")));
        let markers = all([View(start.clone()), View(end.clone())]);
        watch(move || {
            let Some(parent) = end.parent_node() else {
                return;
            };
            while let Some(old) = start.next_sibling().filter(|next| *next != end) {
                _ = parent.remove_child(&old);
            }
            _ = parent.insert_before(&build().0, Some(&end));
        });
        markers
    }
    let key = derived(key);
    between_markers(Box::new(move || {
        let key = key.get();
        untrack(|| build(key))
    }))
}

pub fn when(is_shown: impl Fn() -> bool + 'static, build: impl Fn() -> View + 'static) -> View {
    dynamic(
        is_shown,
        move |is_shown| if is_shown { build() } else { nothing() },
    )
}

impl View {
    /// The element itself, as the kind of element it is.
    pub fn element<T: JsCast>(&self) -> T {
        self.0.clone().unchecked_into()
    }

    pub fn attr(self, name: &str, value: &str) -> Self {
        _ = self.element::<Element>().set_attribute(name, value);
        self
    }

    /// A role and an accessible name.
    pub fn role(self, role: &str, label: &str) -> Self {
        self.attr("role", role).label(label)
    }

    pub fn label(self, label: &str) -> Self {
        self.attr("aria-label", label)
    }

    pub fn child(self, child: Self) -> Self {
        _ = self.0.append_child(&child.0);
        self
    }

    pub fn children(self, children: impl IntoIterator<Item = Self>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    pub fn text(self, text: &str) -> Self {
        self.child(Self(document().create_text_node(text).into()))
    }

    /// Text that follows what it reads.
    pub fn live_text(self, text: impl Fn() -> String + 'static) -> Self {
        let node = Self(document().create_text_node("").into());
        self.child(
            node.following("", Box::new(move || Some(text())), |node, _, text| {
                node.0.set_node_value(text)
            }),
        )
    }

    /// An attribute that follows what it reads, and is absent for `None`.
    pub fn live_attr(
        self,
        name: &'static str,
        value: impl Fn() -> Option<String> + 'static,
    ) -> Self {
        self.following(name, Box::new(value), |view, name, value| {
            let element = view.element::<Element>();
            _ = value.map_or_else(
                || element.remove_attribute(name),
                |value| element.set_attribute(name, value),
            );
        })
    }

    /// An attribute that reads "true" or "false".
    pub fn state(self, name: &'static str, is_on: impl Fn() -> bool + 'static) -> Self {
        self.live_attr(name, move || {
            Some((if is_on() { "true" } else { "false" }).into())
        })
    }

    pub fn hidden(self, is_hidden: impl Fn() -> bool + 'static) -> Self {
        self.live_attr("hidden", move || is_hidden().then(String::new))
    }

    pub fn class(self, name: &'static str, is_on: impl Fn() -> bool + 'static) -> Self {
        self.following(
            name,
            Box::new(move || is_on().then(String::new)),
            |view, name, value| {
                _ = view
                    .element::<Element>()
                    .class_list()
                    .toggle_with_force(name, value.is_some());
            },
        )
    }

    pub fn style(self, name: &'static str, value: impl Fn() -> String + 'static) -> Self {
        self.following(
            name,
            Box::new(move || Some(value())),
            |view, name, value| {
                _ = view
                    .element::<HtmlElement>()
                    .style()
                    .set_property(name, value.unwrap_or_default());
            },
        )
    }

    #[inline(never)]
    fn following(
        self,
        name: &'static str,
        value: Box<dyn Fn() -> Option<String>>,
        apply: fn(&Self, &str, Option<&str>),
    ) -> Self {
        let (view, value) = (self.clone(), derived(value));
        watch(move || apply(&view, name, value.get().as_deref()));
        self
    }

    /// Hears events of kind `E` that reach the element.
    pub fn on<E: JsCast>(self, event: &'static str, hear: impl Fn(E) + 'static) -> Self {
        dom::subscribe(
            &self.0,
            event,
            false,
            Box::new(move |event: Event| hear(event.unchecked_into())),
        );
        self
    }

    pub fn on_click(self, action: impl Fn() + 'static) -> Self {
        self.on("click", move |_: Event| action())
    }
}
