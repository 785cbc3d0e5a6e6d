//! Choosing one of a few things.

use crate::{app::scenario::Preset, web::prelude::*};
use web_sys::{Event, HtmlInputElement, HtmlSelectElement};

/// Which of `values` a field holds.
fn by_index<T: Value>(
    field: Field<T>,
    values: Vec<T>,
    is_same: fn(&T, &T) -> bool,
) -> Field<Option<usize>> {
    let known = values.clone();
    Field::new(
        move || field.with(|value| known.iter().position(|option| is_same(option, value))),
        move |index| {
            if let Some(value) = index.and_then(|index| values.get(index)) {
                field.set(value.clone());
            }
        },
    )
}

/// A row of buttons, of which one is pressed.
pub fn segments<T: Value>(label: &str, field: Field<T>, options: &[(&str, T)]) -> View {
    fn indexed(label: &str, chosen: Field<Option<usize>>, labels: Vec<&str>) -> View {
        let segment = |(index, text): (usize, &str)| {
            super::button(text, move || chosen.set(Some(index)))
                .state("aria-pressed", move || chosen.get() == Some(index))
        };
        el("div.choice")
            .child(el("span.label").attr("aria-hidden", "true").text(label))
            .child(
                el("div.segments")
                    .role("group", label)
                    .children(labels.into_iter().enumerate().map(segment)),
            )
    }
    let (labels, values) = options.iter().cloned().unzip();
    indexed(label, by_index(field, values, T::eq), labels)
}

pub fn select<T: Value>(label: &str, field: Field<T>, options: &[(impl AsRef<str>, T)]) -> View {
    let (labels, values) = options
        .iter()
        .map(|(label, value)| (("", label.as_ref()), value.clone()))
        .unzip();
    dropdown(label, by_index(field, values, T::eq), labels)
}

/// A list of options, each with the heading it goes under. With none chosen it reads "Your own".
fn dropdown(label: &str, chosen: Field<Option<usize>>, options: Vec<(&str, &str)>) -> View {
    let section = |section: &[(&str, &str)]| {
        let parent = if section[0].0.is_empty() {
            nothing()
        } else {
            el("optgroup").attr("label", section[0].0)
        };
        parent.children(section.iter().map(|option| el("option").text(option.1)))
    };
    let list = el("select")
        .label(label)
        .child(
            el("option")
                .attr("disabled", "")
                .attr("hidden", "")
                .text("Your own"),
        )
        .children(options.chunk_by(|a, b| a.0 == b.0).map(section))
        .on("change", move |event: Event| {
            chosen.set(
                usize::try_from(dom::listener_of::<HtmlSelectElement>(&event).selected_index() - 1)
                    .ok(),
            );
        });
    let element: HtmlSelectElement = list.element();
    watch(move || element.set_selected_index(chosen.get().map_or(0, |index| index as i32 + 1)));
    el("label.choice")
        .child(el("span.label").text(label))
        .child(list)
}

/// A preset keeps its name for as long as `is_same` holds, so that looking at it another way does not lose it.
pub fn preset_picker<T: Value>(
    field: Field<T>,
    presets: Vec<Preset<T>>,
    is_same: fn(&T, &T) -> bool,
) -> View {
    fn indexed(chosen: Field<Option<usize>>, names: Vec<(&str, &str)>) -> View {
        let begin = move |index| {
            chosen.set(index);
            app().send(Command::Begin);
        };
        let (chosen, count, last) = (
            Field::new(move || chosen.get(), begin),
            names.len(),
            Signal::new(0),
        );
        app().on(Command::NextPreset, move || {
            last.set((chosen.peek().unwrap_or(last.peek()) + 1) % count);
            chosen.set(Some(last.peek()));
        });
        dropdown("Preset", chosen, names)
    }
    let (names, values) = presets
        .into_iter()
        .map(|preset| ((preset.group, preset.name), preset.settings))
        .unzip();
    indexed(by_index(field, values, is_same), names)
}

pub fn checkbox(label: &str, field: Field<bool>) -> View {
    let tick =
        move |event: Event| field.set(dom::listener_of::<HtmlInputElement>(&event).checked());
    let input = el("input").attr("type", "checkbox").on("change", tick);
    let element: HtmlInputElement = input.element();
    watch(move || element.set_checked(field.get()));
    el("label.check").child(input).text(label)
}

/// A choice of main pictures, over the one that is chosen.
pub fn tabs<T: Value>(
    field: Field<T>,
    options: &[(&str, T)],
    build: impl Fn(T) -> View + 'static,
) -> View {
    all([
        el("div.tabs").child(segments("Picture", field, options)),
        dynamic(move || field.get(), build),
    ])
}
