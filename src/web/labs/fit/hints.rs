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

/// The size of the largest guess that can be typed.
const LARGEST_GUESS: f64 = 1e15;
/// Until there is a guess, its field shows the fitted value to this many figures.
const FIGURES: usize = 4;

pub fn controls(settings: Field<Settings>, shown: Memo<Option<Fit>>) -> View {
    let hints = Hints {
        settings,
        given: part!(settings.hints),
        last_fit: Signal::new(None),
    };
    watch(move || {
        if let Some(fit) = shown.get() {
            hints.last_fit.set(Some(fit));
        }
    });
    fold(
        "Guess or fix",
        vec![hints.model_note(), hints.rows(), hints.clear_button()],
    )
}

#[derive(Clone, Copy)]
struct Hints {
    settings: Field<Settings>,
    /// Each with the key of the model that it is for.
    given: Field<Vec<(String, Hint)>>,
    /// While a hint is being acted on its model has no fit, and the controls must not vanish from under the user.
    last_fit: Signal<Option<Fit>>,
}

impl Hints {
    fn model_note(self) -> View {
        note(move || {
            let model = self.last_fit.get()?.kind.name();
            Some(format!("For “{model}”. No guess is needed."))
        })
    }

    fn rows(self) -> View {
        let model_and_parameters = move || {
            let fit = self.last_fit.get()?;
            let names = fit.parameters.into_iter().map(|estimate| estimate.name);
            Some((fit.kind.key(), names.collect::<Vec<_>>()))
        };
        dynamic(model_and_parameters, move |shown| match shown {
            Some((model, names)) => all(names.into_iter().map(|name| self.row(model, name))),
            None => nothing(),
        })
    }

    fn row(self, model: &'static str, name: String) -> View {
        let label = symbol(&name).to_string();
        let hint = Field::new(
            move || self.hint(model, &name),
            move |hint| self.give(model, hint),
        );
        let guess = Number::new(
            &format!("Guess for {label}"),
            part!(hint.value),
            -LARGEST_GUESS,
            LARGEST_GUESS,
        )
        .typed();
        let fix = checkbox(&format!("Fix {label}"), part!(hint.fixed));
        row(vec![guess, fix]).class("guess", || true)
    }

    fn clear_button(self) -> View {
        button("Clear all guesses", move || self.given.set(Vec::new()))
            .hidden(move || self.given.with(Vec::is_empty))
    }

    /// The hint that was given for a parameter, or else its fitted value.
    fn hint(self, model: &str, name: &str) -> Hint {
        for (its_model, hint) in self.given.get() {
            if its_model == model && hint.name == name {
                return hint;
            }
        }
        let fitted = self.last_fit.get().and_then(|fit| fit.value(name));
        Hint {
            name: name.into(),
            value: fitted.map_or(0.0, |value| round(value, FIGURES)),
            fixed: false,
        }
    }

    fn give(self, model: &str, hint: Hint) {
        let mut hints = self.given.peek();
        hints.retain(|(its_model, other)| its_model != model || other.name != hint.name);
        hints.push((model.into(), hint));
        self.settings.update(|settings| {
            settings.hints = hints;
            // The model stays on show even if the hint costs it first place.
            settings.model = self.last_fit.peek().map(|fit| fit.kind);
        });
    }
}
