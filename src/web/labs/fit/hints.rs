//! Starting guesses and fixed values for the parameters of the model on show.

use super::tables::symbol;
use crate::{
    analysis::fit::{Fit, Hint},
    app::scenario::fit::Settings,
    maths::number::round,
    web::{
        controls::{Number, button, checkbox, fold, note, row},
        prelude::*,
    },
};

pub fn controls(settings: Field<Settings>, shown: Memo<Option<Fit>>) -> View {
    let hints = part!(settings.hints);
    // While a hint is being acted on its model has no fit, and the controls must not vanish from under the user.
    let last = Signal::new(None::<Fit>);
    watch(move || {
        if let Some(fit) = shown.get() {
            last.set(Some(fit));
        }
    });
    let line = move |model: &'static str, name: String| {
        let label = symbol(&name).to_string();
        let is_this =
            move |hint: &(String, Hint), name: &str| hint.0 == model && hint.1.name == name;
        let read = move || {
            let fitted = || {
                last.get()?
                    .parameters
                    .into_iter()
                    .find(|parameter| parameter.name == name)
            };
            let given = hints
                .get()
                .into_iter()
                .find(|hint| is_this(hint, &name))
                .map(|hint| hint.1);
            given.unwrap_or_else(|| Hint {
                name: name.clone(),
                value: fitted().map_or(0.0, |parameter| round(parameter.value, 4)),
                fixed: false,
            })
        };
        let hint = Field::new(read, move |hint: Hint| {
            let others = hints
                .peek()
                .into_iter()
                .filter(|other| !is_this(other, &hint.name));
            let hints = others.chain([(model.into(), hint.clone())]).collect();
            // The model stays on show even if the hint costs it first place.
            settings.update(|settings| {
                (settings.hints, settings.model) = (hints, last.peek().map(|fit| fit.kind))
            });
        });
        row(vec![
            Number::new(
                &format!("Guess for {label}"),
                part!(hint.value),
                -1e15,
                1e15,
            )
            .typed(),
            checkbox(&format!("Fix {label}"), part!(hint.fixed)),
        ])
        .class("guess", || true)
    };
    let names = move || {
        last.get().map(|fit| {
            (
                fit.kind.key(),
                fit.parameters
                    .into_iter()
                    .map(|parameter| parameter.name)
                    .collect::<Vec<_>>(),
            )
        })
    };
    fold(
        "Guess or fix",
        vec![
            note(move || {
                Some(format!(
                    "For “{}”. No guess is needed.",
                    last.get()?.kind.name()
                ))
            }),
            dynamic(names, move |names| {
                all(names.into_iter().flat_map(|(model, names)| {
                    names.into_iter().map(move |name| line(model, name))
                }))
            }),
            button("Clear all guesses", move || hints.set(Vec::new()))
                .hidden(move || hints.with(Vec::is_empty)),
        ],
    )
}
