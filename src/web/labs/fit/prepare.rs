//! The controls for what is done to the series before they are fitted: background, lag, window and logarithms.

use super::{figures::time_span, selection::Selection};
use crate::{
    analysis::fit::preparation::{Blank, Preparation},
    data::{Collection, Key},
    web::{
        controls::{Number, button, checkbox, fold, select},
        prelude::*,
    },
};

/// No more names than this are offered as the blank.
const MOST_BLANKS: usize = 100;
/// The size of the largest background or time that can be typed.
const LARGEST: f64 = 1e15;
/// A time is shown to this many figures.
const TIME_FIGURES: usize = 6;
/// The option that stands for subtracting a number, whichever it is.
const ANY_NUMBER: Blank = Blank::Number(0.0);

const BASES: [(&str, Option<f64>); 4] = [
    ("Amounts", None),
    ("Logarithms, base 10", Some(10.0)),
    ("Logarithms, base 2", Some(2.0)),
    ("Natural logarithms", Some(std::f64::consts::E)),
];

pub fn controls(selection: Selection) -> View {
    let preparation = selection.preparation;
    let blank = part!(preparation.blank);
    let blank_option = blank.part(option_of, |blank, option| *blank = option);
    let blank_level = blank.part(level_of, |blank, level| *blank = Blank::Number(level));
    let span = move || time_span(&selection.whole_series.get());
    fold(
        "Background, lag, window",
        vec![
            dynamic(
                move || blank_options(&selection.loaded.get().collection),
                move |options| select("Background", blank_option, &options),
            ),
            when(
                move || blank_option.get() == ANY_NUMBER,
                move || Number::new("Background level", blank_level, -LARGEST, LARGEST).typed(),
            ),
            checkbox("Fit a lag", part!(preparation.lag)),
            checkbox("Leave out wild readings", part!(preparation.leave_out_wild)),
            checkbox("One curve through dilutions", part!(preparation.whole)),
            window_end("From time", part!(preparation.from), move || span().low),
            window_end("To time", part!(preparation.to), move || span().high),
            all_times_button(preparation),
            select("The values are", part!(preparation.logarithm), &BASES),
        ],
    )
}

fn option_of(blank: &Blank) -> Blank {
    match blank {
        Blank::Number(_) => ANY_NUMBER,
        other => other.clone(),
    }
}

fn level_of(blank: &Blank) -> f64 {
    match blank {
        Blank::Number(level) => *level,
        _ => 0.0,
    }
}

fn blank_options(collection: &Collection) -> Vec<(String, Blank)> {
    let mut options = vec![
        ("None".into(), Blank::None),
        ("Fit it".into(), Blank::Fit),
        ("Subtract a number".into(), ANY_NUMBER),
    ];
    for name in possible_blanks(collection) {
        options.push((format!("Subtract {name}"), Blank::Series(name)));
    }
    options
}

/// The name that looks like a blank's, then the labels that are not amounts, then the series' own names.
fn possible_blanks(collection: &Collection) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let mut offer = |name: &String| {
        if !name.is_empty() && names.len() < MOST_BLANKS && !names.contains(name) {
            names.push(name.clone());
        }
    };
    if let Some(name) = collection.blank() {
        offer(&name);
    }
    for label in collection.keys.iter().flat_map(|key| &key.values) {
        if Key::amount(label).is_none() {
            offer(label);
        }
    }
    if collection.series.len() > 1 {
        for series in collection.series.iter() {
            offer(&series.name);
        }
    }
    names
}

/// One end of the window. Until it is `given`, it shows that end of the data.
fn window_end(
    label: &str,
    given: Field<Option<f64>>,
    end_of_data: impl Fn() -> f64 + 'static,
) -> View {
    let shown = move || {
        let given = given.get();
        let end = end_of_data();
        given.unwrap_or(if end.is_finite() { end } else { 0.0 })
    };
    let time = Field::new(shown, move |time| given.set(Some(time)));
    Number::new(label, time, -LARGEST, LARGEST)
        .rounded(TIME_FIGURES)
        .typed()
}

fn all_times_button(preparation: Field<Preparation>) -> View {
    let use_all = move || {
        preparation.update(|preparation| {
            preparation.from = None;
            preparation.to = None;
        });
    };
    let uses_all =
        |preparation: &Preparation| preparation.from.is_none() && preparation.to.is_none();
    button("Use all times", use_all).hidden(move || preparation.with(uses_all))
}
