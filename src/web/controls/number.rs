//! A number that is typed, or typed and slid. One out of range is refused, and the old one stays in use.

use super::{alert, icon_button, row};
use crate::web::prelude::*;
use crate::{
    maths::number::{plain, round, within},
    web::chart::round_step,
};
use web_sys::{Event, HtmlInputElement, KeyboardEvent};

pub struct Number {
    label: String,
    field: Field<f64>,
    limits: (f64, f64),
    /// The slider's range, which may be narrower than what can be typed.
    reach: Memo<(f64, f64)>,
    is_log: bool,
    is_whole: bool,
    digits: usize,
    refusal: Signal<Option<String>>,
}

impl Number {
    pub fn new(label: &str, field: Field<f64>, low: f64, high: f64) -> Self {
        let (reach, refusal) = (derived(move || (low, high)), Signal::new(None));
        Self {
            label: label.into(),
            field,
            limits: (low, high),
            reach,
            is_log: false,
            is_whole: false,
            digits: 12,
            refusal,
        }
    }

    pub fn sliding(self, reach: impl Fn() -> (f64, f64) + 'static) -> Self {
        Self {
            reach: derived(reach),
            ..self
        }
    }

    pub fn log(self) -> Self {
        Self {
            is_log: true,
            ..self
        }
    }

    pub fn whole(self) -> Self {
        Self {
            is_whole: true,
            ..self
        }
    }

    /// Shows a computed value to so many figures.
    pub fn rounded(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Sends refusals to a message that several boxes share.
    pub fn refusing_in(self, refusal: Signal<Option<String>>) -> Self {
        Self { refusal, ..self }
    }

    /// The box alone.
    pub fn entry(&self) -> View {
        let Self {
            field,
            limits,
            is_whole,
            digits,
            refusal,
            ..
        } = *self;
        let (label, is_refused, commits) =
            (self.label.clone(), Signal::new(false), Signal::new(()));
        let input = el("input.number")
            .attr("type", "text")
            .attr("autocomplete", "off")
            .label(&label);
        let element: HtmlInputElement = input.element();
        watch(move || {
            commits.track();
            element.set_value(&plain(field.get(), digits));
            if is_refused.peek() {
                refusal.set(None);
                is_refused.set(false);
            }
        });
        let commit = move |event: Event| match read(
            &label,
            &dom::listener_of::<HtmlInputElement>(&event).value(),
            limits,
            is_whole,
        ) {
            Ok(value) => {
                field.set(value);
                commits.set(());
            }
            Err(message) => {
                refusal.set(Some(format!(
                    "{message} Still using {}.",
                    plain(field.peek(), digits)
                )));
                is_refused.set(true);
            }
        };
        input
            .attr("inputmode", if limits.0 < 0.0 { "text" } else { "decimal" })
            .state("aria-invalid", move || is_refused.get())
            .on("change", commit)
            .on("keydown", move |event: KeyboardEvent| {
                if event.key() == "Escape" {
                    commits.set(());
                }
            })
    }

    /// The slider alone.
    pub fn track(&self) -> View {
        let Self {
            field,
            reach,
            is_log,
            is_whole,
            limits,
            ..
        } = *self;
        let place = move |value: f64| {
            if is_log {
                value.max(1e-300).log10()
            } else {
                value
            }
        };
        let ends = move || (place(reach.get().0), place(reach.get().1));
        let step = move || {
            round_step((ends().1 - ends().0) / 150.0).max(if is_whole && !is_log {
                1.0
            } else {
                1e-300
            })
        };
        // A step is counted from the low end, which is moved down to a round value so that the others are round.
        let low = move || {
            if is_log {
                ends().0
            } else {
                round((ends().0 / step() + 1e-9).floor() * step(), 12)
            }
        };
        let slide = move |event: Event| {
            let position = dom::listener_of::<HtmlInputElement>(&event).value_as_number();
            let (low, high) = reach.peek();
            let value = if is_log {
                round(10f64.powf(position), 2)
            } else {
                round(position, 10)
            };
            let value = if position + step() > ends().1 + 1e-9 * step() {
                high
            } else {
                value.max(low)
            };
            let value = (if is_whole { value.round() } else { value })
                .max(limits.0)
                .min(limits.1);
            field.set(value);
        };
        let track = el("input")
            .attr("type", "range")
            .label(&self.label)
            .on("input", slide);
        let input: HtmlInputElement = track.element();
        watch(move || {
            // In this order, since a value is fitted to the range in force when it is set.
            input.set_min(&low().to_string());
            input.set_max(&ends().1.to_string());
            input.set_step(&round(step(), 3).to_string());
            // While the thumb stands for the value it is left alone, or rounding would trap the arrow keys.
            let stands_for = 10f64.powf(input.value_as_number());
            let stands_for = if is_whole {
                round(stands_for, 2).round()
            } else {
                round(stands_for, 2)
            };
            if !is_log || stands_for != field.get() {
                input.set_value(&place(field.get()).to_string());
            }
        });
        track.live_attr("aria-valuetext", move || Some(plain(field.get(), 4)))
    }

    /// The label and the box, over `below`.
    pub fn above(self, below: Option<View>) -> View {
        let (refusal, line) = (
            self.refusal,
            el("label")
                .child(el("span.label").text(&self.label))
                .child(self.entry()),
        );
        el("div.control")
            .child(line)
            .children(below)
            .child(alert(move || refusal.get()))
    }

    pub fn typed(self) -> View {
        self.above(None)
    }

    pub fn slider(self) -> View {
        let track = self.track();
        self.above(Some(track))
    }
}

fn read(label: &str, text: &str, (low, high): (f64, f64), is_whole: bool) -> Result<f64, String> {
    let text = text.trim().replace('−', "-");
    // Phone keyboards in many countries offer only a comma; "1,000" could be either thing.
    let is_grouped = text
        .rsplit_once(',')
        .is_some_and(|(whole, rest)| rest.len() == 3 && !["", "0", "-0"].contains(&whole));
    if is_grouped && !is_whole {
        return Err(format!(
            "“{text}” could mean two things. Use a point for decimals and nothing between thousands."
        ));
    }
    let value = crate::maths::number::parse(&text.replace(',', if is_grouped { "" } else { "." }))
        .ok_or_else(|| format!("{label} must be a number, and “{text}” is not one."))?;
    within(label, value, low, high).map_err(|error| error.to_string())?;
    if is_whole && value.fract() != 0.0 {
        Err(format!("{label} must be a whole number."))
    } else {
        Ok(value)
    }
}

/// The seed of the random numbers, with a button that picks another.
pub fn seed_control(seed: Field<f64>) -> View {
    let reroll = move || {
        if let Ok(random) = getrandom::u32() {
            seed.set((random % 1_000_000).into());
        }
    };
    row(vec![
        Number::new("Seed", seed, 0.0, u32::MAX.into())
            .whole()
            .typed(),
        icon_button("dice", "New seed", "", reroll),
    ])
}
