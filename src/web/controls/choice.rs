//! Choosing one of a few things.

use crate::{
    scenario::Preset,
    web::state::{Command, Field, Value, app},
};
use leptos::prelude::*;

/// The labels of `options`, and which of them `field` holds.
fn by_index<T: Value>(field: Field<T>, options: Vec<(impl Into<String>, T)>) -> (Vec<String>, Field<Option<usize>>) {
    let (labels, values): (Vec<String>, Vec<T>) =
        options.into_iter().map(|(label, value)| (label.into(), value)).unzip();
    let known = values.clone();
    let index = Field::new(
        move || field.with(|value| known.iter().position(|option| option == value)),
        move |index| index.and_then(|index| values.get(index)).into_iter().for_each(|value| field.set(value.clone())),
    );
    (labels, index)
}

/// A row of buttons, of which one is pressed.
pub fn segments<T: Value>(label: &'static str, field: Field<T>, options: Vec<(impl Into<String>, T)>) -> AnyView {
    fn indexed(label: &'static str, (labels, chosen): (Vec<String>, Field<Option<usize>>)) -> AnyView {
        let segment = |(index, text): (usize, String)| {
            let pressed = move || (chosen.get() == Some(index)).to_string();
            view! { <button type="button" aria-pressed=pressed on:click=move |_| chosen.set(Some(index))>{text}</button> }
        };
        view! {
            <div class="choice">
                <span class="label" aria-hidden="true">{label}</span>
                <div class="segments" role="group" aria-label=label>{labels.into_iter().enumerate().map(segment).collect_view()}</div>
            </div>
        }
        .into_any()
    }
    indexed(label, by_index(field, options))
}

pub fn select<T: Value>(label: &'static str, field: Field<T>, options: Vec<(impl Into<String>, T)>) -> AnyView {
    let (labels, chosen) = by_index(field, options);
    dropdown(label, chosen, labels.into_iter().map(|label| ("", label)).collect())
}

/// A list of options, each with the heading it goes under. With none chosen it reads "Your own".
pub fn dropdown(label: &'static str, chosen: Field<Option<usize>>, options: Vec<(&'static str, String)>) -> AnyView {
    let option = move |(index, (_, text)): &(usize, (&str, String))| {
        let index = *index;
        view! { <option value=index.to_string() prop:selected=move || chosen.get() == Some(index)>{text.clone()}</option> }
    };
    let options: Vec<_> = options.into_iter().enumerate().collect();
    let section =
        |section: &[(usize, (&'static str, String))]| match (section[0].1.0, section.iter().map(option).collect_view())
        {
            ("", options) => options.into_any(),
            (heading, options) => view! { <optgroup label=heading>{options}</optgroup> }.into_any(),
        };
    view! {
        <label class="choice">
            <span class="label">{label}</span>
            <select aria-label=label on:change=move |event| chosen.set(event_target_value(&event).parse().ok())>
                <option value="" disabled hidden prop:selected=move || chosen.get().is_none()>"Your own"</option>
                {options.chunk_by(|a, b| a.1.0 == b.1.0).map(section).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

pub fn preset_picker<T: Value>(field: Field<T>, presets: Vec<Preset<T>>) -> AnyView {
    let options: Vec<_> = presets.iter().map(|preset| (preset.group, preset.name.to_string())).collect();
    let (count, last) = (options.len(), StoredValue::new(0));
    let chosen = by_index(field, presets.into_iter().map(|preset| ("", preset.settings)).collect()).1;
    app().on(Command::NextPreset, move || {
        last.set_value((chosen.peek().unwrap_or(last.get_value()) + 1) % count);
        chosen.set(Some(last.get_value()));
    });
    dropdown("Preset", chosen, options)
}

pub fn checkbox(label: impl Into<String>, field: Field<bool>) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=move || field.get() on:change=move |event| field.set(event_target_checked(&event)) />
            {label.into()}
        </label>
    }
    .into_any()
}
