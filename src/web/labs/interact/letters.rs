//! A slider for each of the system's letters. One has its first value until it is touched.

use super::state::InteractLab;
use crate::{
    model::Parameter,
    web::{
        controls::fold,
        model::letters::{number, slider_with_ends},
        prelude::*,
    },
};

/// With two starts, that makes four sliders.
const MOST_IN_A_PLAIN_VIEW: usize = 2;

/// The names of the letters, with those that have a meaning first.
pub fn names(lab: InteractLab) -> Vec<String> {
    let Some(solved) = lab.solved.get() else {
        return Vec::new();
    };
    let meanings = lab.settings.with(|settings| settings.meanings.clone());
    let mut names: Vec<String> = meanings.into_iter().map(|(name, _)| name).collect();
    names.retain(|name| solved.letters.iter().any(|letter| letter.name == *name));
    for letter in &solved.letters {
        if !names.contains(&letter.name) {
            names.push(letter.name.clone());
        }
    }
    names
}

/// "Attack rate b", or in a plain view only the words.
pub fn label(lab: InteractLab, name: &str) -> String {
    lab.settings.with(|settings| {
        match settings.meanings.iter().find(|(letter, _)| letter == name) {
            Some((_, words)) if app().is_plain.get() => words.clone(),
            Some((_, words)) => format!("{words} {name}"),
            None => format!("Parameter {name}"),
        }
    })
}

/// As it is set, or else as it was last solved.
pub fn letter(lab: InteractLab, name: &str) -> Parameter {
    let among = |letters: &[Parameter]| letters.iter().find(|letter| letter.name == name).cloned();
    lab.settings
        .with(|settings| among(&settings.community.system.parameters))
        .or_else(|| among(&lab.solved.get()?.letters))
        .unwrap_or_else(|| Parameter::around(name, 1.0))
}

pub fn sliders(lab: InteractLab) -> View {
    let slider = move |name: &String| {
        let own = name.clone();
        let parameter = Field::new(
            move || letter(lab, &own),
            move |changed: Parameter| {
                lab.change(&|community| community.set_letter(changed.clone()))
            },
        );
        if app().is_plain.get() {
            number(&label(lab, name), parameter).slider()
        } else {
            slider_with_ends(&label(lab, name), parameter)
        }
    };
    let labels = move || {
        names(lab)
            .iter()
            .map(|name| format!("{name} {}", label(lab, name)))
            .collect::<Vec<_>>()
    };
    dynamic(labels, move |_| {
        let names = names(lab);
        let in_sight = app()
            .wording(MOST_IN_A_PLAIN_VIEW, usize::MAX)
            .min(names.len());
        let (first, rest) = names.split_at(in_sight);
        let more =
            (!rest.is_empty()).then(|| fold("More letters", rest.iter().map(slider).collect()));
        all(first.iter().map(slider)).children(more)
    })
}
