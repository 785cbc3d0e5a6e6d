//! The pieces that arrange controls and charts, and the lines of text that explain them.

use super::{button, glossed, toggle_button, with_terms};
use crate::web::prelude::*;
use web_sys::{Element, KeyboardEvent};

pub fn group(title: &str, controls: Vec<View>) -> View {
    el("section.group")
        .child(el("h2").text(title))
        .children(controls)
}

/// A group that starts folded away.
pub fn fold(title: &str, controls: Vec<View>) -> View {
    el("details.group")
        .child(el("summary").child(el("h2").text(title)))
        .child(el("div").children(controls))
}

pub fn row(items: Vec<View>) -> View {
    el("div.row").children(items)
}

/// A card with a title, and `tools` beside the title. `classes` are joined by dots.
pub fn panel(classes: &str, title: &str, tools: Vec<View>) -> View {
    panel_headed(classes, title, title, tools)
}

/// The same, under another `heading`. Lessons still call it by its `title`.
pub fn panel_headed(classes: &str, title: &str, heading: &str, tools: Vec<View>) -> View {
    let is_maximised = Signal::new(false);
    let toggle = move || is_maximised.set(!is_maximised.peek());
    let label = format!("Maximise {title}");
    let maximise = app().unless_plain(|| {
        toggle_button("maximise", &label, move || is_maximised.get(), toggle)
            .class("maximise", || true)
    });
    let card = el(&format!("section.panel.{classes}"))
        .attr("data-title", title)
        .attr("data-heading", heading)
        .class("maximised", move || is_maximised.get());
    let header = el("header")
        .child(el("h2").child(with_terms(heading)))
        .children(tools)
        .child(maximise);

    dom::listen(&window(), "keydown", move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            is_maximised.set(false);
        }
    });
    // A step of a lesson may speak of a panel that this one would hide.
    app().on(Command::Begin, move || {
        is_maximised.set(is_maximised.peek() && app().scenario.peek().lesson.is_none());
    });
    card.child(header)
}

/// The panel with this `title`, whatever its heading, if it is on the page.
pub fn find_panel(title: &str) -> Option<Element> {
    let panels = dom::find_all(&document().document_element()?, ".panel");
    panels
        .into_iter()
        .find(|panel| panel.get_attribute("data-title").as_deref() == Some(title))
}

/// A line of explanation, which takes no room while there is none.
pub fn note(text: impl Fn() -> Option<String> + 'static) -> View {
    // Not generic, so that it is compiled once.
    fn of(text: Memo<Option<String>>) -> View {
        el("p.note")
            .hidden(move || text.with(Option::is_none))
            .child(glossed(move || text.get().unwrap_or_default()))
    }
    of(derived(text))
}

/// A refusal or a failure, which is announced when it appears.
pub fn alert(message: impl Fn() -> Option<String> + 'static) -> View {
    el("div.alert")
        .attr("role", "alert")
        .live_text(move || message().unwrap_or_default())
}

/// A bar and a Stop button, while `share` says how much is done, or is negative if that is not known.
/// The style sheet holds it back for 200 ms.
pub fn progress(label: &str, share: Memo<Option<f64>>, stop: impl Fn() + 'static) -> View {
    let percent = move || {
        let share = share.get().filter(|&share| share >= 0.0)?;
        Some(((100.0 * share) as u32).to_string())
    };
    let bar = el("progress")
        .label(label)
        .attr("max", "100")
        .live_attr("value", percent);
    el("div.progress")
        .hidden(move || share.with(Option::is_none))
        .child(bar)
        .child(button("Stop", stop))
}

/// It scrolls sideways if it must.
pub fn ruled_table(headings: &[&str], rows: Vec<View>) -> View {
    let headings = headings
        .iter()
        .map(|text| el("th").attr("scope", "col").child(with_terms(text)));
    el("div.scroller").attr("tabindex", "0").child(
        el("table.ruled")
            .child(el("tr").children(headings))
            .children(rows),
    )
}
