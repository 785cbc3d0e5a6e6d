//! Building the page. Text only ever goes in as text: nothing here parses markup.
//!
//! A view is built once. The parts of it that are given as functions follow whatever those functions read.

use super::{
    dom::{self, document},
    reactive::{Value, derived, untrack, watch},
};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, Node};

pub const SVG: &str = "http://www.w3.org/2000/svg";

/// An element, some text, or several of those side by side.
#[derive(Clone)]
pub struct View {
    node: Node,
}

/// An element, from its tag and classes: `el("div.panel.wide")`.
pub fn el(selector: &str) -> View {
    let (tag, classes) = selector.split_once('.').unwrap_or((selector, ""));
    let view = View::of(dom::create(tag));
    if classes.is_empty() {
        view
    } else {
        view.attr("class", &classes.replace('.', " "))
    }
}

/// An element of SVG or MathML.
pub fn foreign(namespace: &str, tag: &str) -> View {
    let element = document().create_element_ns(Some(namespace), tag);
    View::of(element.unwrap_throw().into())
}

/// Views side by side, with no element around them.
pub fn all(views: impl IntoIterator<Item = View>) -> View {
    nothing().children(views)
}

pub fn nothing() -> View {
    View::of(document().create_document_fragment().into())
}

/// A view that is built anew when `key` changes, and only then.
pub fn dynamic<K: Value>(
    key: impl Fn() -> K + 'static,
    build: impl Fn(K) -> View + 'static,
) -> View {
    let key = derived(key);
    between_markers(Box::new(move || {
        let key = key.get();
        untrack(|| build(key))
    }))
}

/// Two empty comments mark the place in the page, and whatever is between them is replaced.
#[inline(never)]
fn between_markers(build: Box<dyn Fn() -> View>) -> View {
    let start = Node::from(document().create_comment(""));
    let end = Node::from(document().create_comment(""));
    let markers = all([View::of(start.clone()), View::of(end.clone())]);
    watch(move || {
        let Some(parent) = end.parent_node() else {
            return;
        };
        while let Some(old) = start.next_sibling().filter(|next| *next != end) {
            _ = parent.remove_child(&old);
        }
        _ = parent.insert_before(&build().node, Some(&end));
    });
    markers
}

/// A view that exists only while `is_shown`.
pub fn when(is_shown: impl Fn() -> bool + 'static, build: impl Fn() -> View + 'static) -> View {
    dynamic(
        is_shown,
        move |is_shown| if is_shown { build() } else { nothing() },
    )
}

impl View {
    fn of(node: Node) -> Self {
        Self { node }
    }

    /// The element itself, as the kind of element it is.
    pub fn element<T: JsCast>(&self) -> T {
        self.node.clone().unchecked_into()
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
        _ = self.node.append_child(&child.node);
        self
    }

    pub fn children(self, children: impl IntoIterator<Item = Self>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    pub fn text(self, text: &str) -> Self {
        self.child(Self::of(document().create_text_node(text).into()))
    }

    /// Text that follows what it reads.
    pub fn live_text(self, text: impl Fn() -> String + 'static) -> Self {
        let node = Self::of(document().create_text_node("").into());
        self.child(node.following("", Box::new(move || Some(text())), Self::put_text))
    }

    /// An attribute that follows what it reads, and is absent for `None`.
    pub fn live_attr(
        self,
        name: &'static str,
        value: impl Fn() -> Option<String> + 'static,
    ) -> Self {
        self.following(name, Box::new(value), Self::put_attribute)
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

    /// A class that the element has while `is_on`.
    pub fn class(self, name: &'static str, is_on: impl Fn() -> bool + 'static) -> Self {
        let presence = move || is_on().then(String::new);
        self.following(name, Box::new(presence), Self::put_class)
    }

    /// A CSS property that follows what it reads.
    pub fn style(self, name: &'static str, value: impl Fn() -> String + 'static) -> Self {
        self.following(name, Box::new(move || Some(value())), Self::put_style)
    }

    /// Has `put` write `value` under `name`, each time that it changes. Not generic, so that it is compiled once.
    #[inline(never)]
    fn following(
        self,
        name: &'static str,
        value: Box<dyn Fn() -> Option<String>>,
        put: fn(&Self, &str, Option<&str>),
    ) -> Self {
        let view = self.clone();
        let value = derived(value);
        watch(move || put(&view, name, value.get().as_deref()));
        self
    }

    fn put_text(&self, _: &str, text: Option<&str>) {
        self.node.set_node_value(text);
    }

    fn put_attribute(&self, name: &str, value: Option<&str>) {
        let element: Element = self.element();
        _ = match value {
            Some(value) => element.set_attribute(name, value),
            None => element.remove_attribute(name),
        };
    }

    fn put_class(&self, name: &str, presence: Option<&str>) {
        let classes = self.element::<Element>().class_list();
        _ = classes.toggle_with_force(name, presence.is_some());
    }

    fn put_style(&self, name: &str, value: Option<&str>) {
        let style = self.element::<HtmlElement>().style();
        _ = style.set_property(name, value.unwrap_or_default());
    }

    /// Hears events of kind `E` that reach the element.
    pub fn on<E: JsCast>(self, event: &'static str, hear: impl Fn(E) + 'static) -> Self {
        let hear = move |event: Event| hear(event.unchecked_into());
        dom::subscribe(&self.node, event, false, Box::new(hear));
        self
    }

    pub fn on_click(self, action: impl Fn() + 'static) -> Self {
        self.on("click", move |_: Event| action())
    }
}
