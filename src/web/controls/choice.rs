//! Choosing one of a few things.
//!
//! A control with a list turns its field into the index of the chosen option, and is built from that by a function that
//! is not generic. So it is compiled once, whatever the type of the options.

use super::{button, with_terms};
use crate::{
    app::scenario::{Preset, START_HERE},
    web::prelude::*,
};
use web_sys::{Event, HtmlInputElement, HtmlSelectElement};

/// One line of a drop-down list.
struct Entry<'a> {
    /// The heading that it goes under, or "" for none.
    group: &'a str,
    label: &'a str,
}

/// Which of `values` a field holds: the one that it equals, or else the first that `is_same`.
fn by_index<T: Value>(
    field: Field<T>,
    values: Vec<T>,
    is_same: fn(&T, &T) -> bool,
) -> Field<Option<usize>> {
    let known = values.clone();
    Field::new(
        move || {
            field.with(|value| {
                let equal = known.iter().position(|option| option == value);
                equal.or_else(|| known.iter().position(|option| is_same(option, value)))
            })
        },
        move |index| {
            if let Some(value) = index.and_then(|index| values.get(index)) {
                field.set(value.clone());
            }
        },
    )
}

/// A row of buttons, of which one is pressed.
pub fn segments<T: Value>(label: &str, field: Field<T>, options: &[(&str, T)]) -> View {
    let (labels, values) = options.iter().cloned().unzip();
    button_row(label, by_index(field, values, T::eq), labels)
}

fn button_row(label: &str, chosen: Field<Option<usize>>, labels: Vec<&str>) -> View {
    let caption = el("span.label").attr("aria-hidden", "true").text(label);
    let mut buttons = el("div.segments").role("group", label);
    for (index, text) in labels.into_iter().enumerate() {
        let segment = button(text, move || chosen.set(Some(index)))
            .attr("data-text", text)
            .state("aria-pressed", move || chosen.get() == Some(index));
        buttons = buttons.child(segment);
    }
    el("div.choice").child(caption).child(buttons)
}

/// A drop-down list of labelled values.
pub fn select<T: Value>(label: &str, field: Field<T>, options: &[(impl AsRef<str>, T)]) -> View {
    let mut entries = Vec::new();
    let mut values = Vec::new();
    for (label, value) in options {
        entries.push(Entry {
            group: "",
            label: label.as_ref(),
        });
        values.push(value.clone());
    }
    dropdown(label, by_index(field, values, T::eq), entries)
}

/// With none of its entries chosen, it reads "Your own".
fn dropdown(label: &str, chosen: Field<Option<usize>>, entries: Vec<Entry>) -> View {
    // This comes first, so the browser's index of an entry is one more than ours.
    let placeholder = el("option")
        .attr("disabled", "")
        .attr("hidden", "")
        .text("Your own");
    let groups = entries.chunk_by(|one, next| one.group == next.group);
    let list = el("select")
        .label(label)
        .child(placeholder)
        .children(groups.map(option_group))
        .on("change", move |event: Event| {
            let selected = dom::listener_of::<HtmlSelectElement>(&event).selected_index();
            chosen.set(usize::try_from(selected - 1).ok());
        });
    let element: HtmlSelectElement = list.element();
    watch(move || element.set_selected_index(chosen.get().map_or(0, |index| index as i32 + 1)));
    el("label.choice")
        .child(el("span.label").child(with_terms(label)))
        .child(list)
}

/// Entries that share a heading.
fn option_group(entries: &[Entry]) -> View {
    let parent = match entries[0].group {
        "" => nothing(),
        heading => el("optgroup").attr("label", heading),
    };
    parent.children(entries.iter().map(|entry| el("option").text(entry.label)))
}

/// A preset keeps its name for as long as `is_same` holds, so that looking at it another way does not lose it.
/// A plain view offers only those to start with.
pub fn preset_picker<T: Value>(
    field: Field<T>,
    presets: Vec<Preset<T>>,
    is_same: fn(&T, &T) -> bool,
) -> View {
    let mut entries = Vec::new();
    let mut values = Vec::new();
    for preset in presets {
        if app().is_plain.get() && preset.group != START_HERE {
            continue;
        }
        entries.push(Entry {
            group: app().wording("", preset.group),
            label: preset.name,
        });
        values.push(preset.settings);
    }
    preset_list(by_index(field, values, is_same), entries)
}

fn preset_list(matching: Field<Option<usize>>, entries: Vec<Entry>) -> View {
    let begin = move |index| {
        matching.set(index);
        app().send(Command::Begin);
    };
    let chosen = Field::new(move || matching.get(), begin);

    let count = entries.len();
    // Where "next" carries on from, once the settings match no preset.
    let last_reached = Signal::new(0);
    app().on(Command::NextPreset, move || {
        let next = (chosen.peek().unwrap_or(last_reached.peek()) + 1) % count;
        last_reached.set(next);
        chosen.set(Some(next));
    });
    dropdown("Preset", chosen, entries)
}

pub fn checkbox(label: &str, field: Field<bool>) -> View {
    let tick =
        move |event: Event| field.set(dom::listener_of::<HtmlInputElement>(&event).checked());
    let input = el("input").attr("type", "checkbox").on("change", tick);
    let element: HtmlInputElement = input.element();
    watch(move || element.set_checked(field.get()));
    el("label.check").child(input).text(label)
}
