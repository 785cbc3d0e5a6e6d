//! The frame of a lab, and the pieces that arrange and explain its controls.

use super::button;
use crate::web::state::{Value, derived};
use leptos::prelude::*;

/// A view that is built anew only when `key` changes.
pub fn dynamic<K: Value>(
    key: impl Fn() -> K + Send + Sync + 'static,
    build: impl Fn(K) -> AnyView + Send + 'static,
) -> AnyView {
    fn boxed(view: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        // Alternating between two arms makes Leptos replace the old view, listeners and all, and not patch it.
        let mut is_left = false;
        (move || {
            is_left = !is_left;
            if is_left { leptos::either::Either::Left(view()) } else { leptos::either::Either::Right(view()) }
        })
        .into_any()
    }
    let key = derived(key);
    boxed(Box::new(move || {
        let key = key.get();
        untrack(|| build(key))
    }))
}

pub fn when(
    is_shown: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    dynamic(is_shown, move |is_shown| if is_shown { build() } else { ().into_any() })
}

pub fn group(title: &'static str, controls: Vec<AnyView>) -> AnyView {
    view! { <section class="group"><h2>{title}</h2>{controls}</section> }.into_any()
}

/// A group that starts folded away.
pub fn fold(title: &'static str, controls: Vec<AnyView>) -> AnyView {
    view! { <details class="group"><summary><h2>{title}</h2></summary><div>{controls}</div></details> }.into_any()
}

pub fn row(items: Vec<AnyView>) -> AnyView {
    view! { <div class="row">{items}</div> }.into_any()
}

/// A line of explanation, which takes no room while it is empty.
pub fn note(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn memo(text: Memo<String>) -> AnyView {
        view! { <p class="note" hidden=move || text.with(String::is_empty)>{text}</p> }.into_any()
    }
    memo(derived(text))
}

/// A refusal or a failure, which is announced when it appears.
pub fn alert(message: impl Fn() -> Option<String> + Send + Sync + 'static) -> AnyView {
    fn memo(message: Memo<Option<String>>) -> AnyView {
        view! { <div class="alert" role="alert">{message}</div> }.into_any()
    }
    memo(derived(message))
}

/// A bar and a Stop button, while `share` says how much is done. The style sheet holds it back for 200 ms.
pub fn progress(label: &'static str, share: Memo<Option<f64>>, stop: impl Fn() + 'static) -> AnyView {
    view! {
        <div class="progress" hidden=move || share.with(Option::is_none)>
            <progress aria-label=label max="1" value=move || share.get().unwrap_or(0.0).to_string()></progress>
            {button("Stop", stop)}
        </div>
    }
    .into_any()
}

/// A result's name, and one sentence on what it means.
#[derive(Clone, Default, PartialEq)]
pub struct Verdict {
    pub name: String,
    pub meaning: String,
}

pub struct Lab {
    pub controls: Vec<AnyView>,
    pub verdict: Memo<Verdict>,
    /// The main picture.
    pub stage: AnyView,
    pub charts: Vec<AnyView>,
    /// The input is at fault, so the pictures are of the last good one.
    pub is_stale: Memo<bool>,
}

impl Lab {
    pub fn view(self) -> AnyView {
        let Self { controls, verdict, stage, charts, is_stale } = self;
        // The name alone is announced: the sentence changes with every nudge of a slider.
        let name = derived(move || verdict.get().name);
        view! {
            <main class="lab" class:stale=is_stale>
                <div class="picture">
                    <p class="verdict"><strong role="status">{name}</strong>" "<span>{move || verdict.get().meaning}</span></p>
                    <div class="stage">{stage}</div>
                </div>
                <div class="controls">{controls}</div>
                <div class="charts">{charts}</div>
            </main>
        }
        .into_any()
    }
}
