//! A number that is typed, or typed and slid. One out of range is refused, and the old one stays in use.

use super::{alert, icon_button, row, slider::Slider, with_terms};
use crate::{
    maths::number::{parse, plain, within},
    web::prelude::*,
};
use web_sys::{Event, HtmlInputElement, KeyboardEvent};

/// Significant figures in the box, unless [`Number::rounded`] asks for fewer.
const USUAL_DIGITS: usize = 12;
/// A seed picked at random is below this, which keeps it to six digits.
const SEEDS: u32 = 1_000_000;
/// Far enough below the largest float that a difference of two such numbers is one too.
const LARGEST: f64 = 1e300;

/// Describes the control. [`Self::typed`] or [`Self::slider`] then makes its view.
pub struct Number {
    label: String,
    field: Field<f64>,
    /// The least and the most that can be typed.
    low: f64,
    high: f64,
    /// The slider's low and high ends, which may be closer together.
    reach: Memo<(f64, f64)>,
    is_log: bool,
    is_whole: bool,
    digits: usize,
    /// Why what was last typed is not in use.
    refusal: Signal<Option<String>>,
}

impl Number {
    pub fn new(label: &str, field: Field<f64>, low: f64, high: f64) -> Self {
        Self {
            label: label.into(),
            field,
            low,
            high,
            reach: derived(move || (low, high)),
            is_log: false,
            is_whole: false,
            digits: USUAL_DIGITS,
            refusal: Signal::new(None),
        }
    }

    /// Gives the slider a low and a high end of its own.
    pub fn sliding(self, reach: impl Fn() -> (f64, f64) + 'static) -> Self {
        Self {
            reach: derived(reach),
            ..self
        }
    }

    /// Puts the slider on a logarithmic scale.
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
            low,
            high,
            is_whole,
            digits,
            refusal,
            ..
        } = *self;
        let is_refused = Signal::new(false);
        // Set to put the value in use back in the box, even though that value has not changed.
        let refill = Signal::new(());

        let input = el("input.number")
            .attr("type", "text")
            .attr("autocomplete", "off")
            .label(&self.label);
        let element: HtmlInputElement = input.element();
        watch(move || {
            refill.track();
            element.set_value(&plain(field.get(), digits));
            if is_refused.peek() {
                refusal.set(None);
                is_refused.set(false);
            }
        });

        let label = self.label.clone();
        let commit = move |event: Event| {
            let typed = dom::listener_of::<HtmlInputElement>(&event).value();
            match read(&label, &typed, low, high, is_whole) {
                Ok(value) => {
                    field.set(value);
                    refill.set(());
                }
                Err(message) => {
                    let in_use = plain(field.peek(), digits);
                    refusal.set(Some(format!("{message} Still using {in_use}.")));
                    is_refused.set(true);
                }
            }
        };
        // A phone's decimal keypad may have no minus sign.
        let keypad = if low < 0.0 { "text" } else { "decimal" };
        input
            .attr("inputmode", keypad)
            .state("aria-invalid", move || is_refused.get())
            .on("change", commit)
            .on("keydown", move |event: KeyboardEvent| {
                if event.key() == "Escape" {
                    refill.set(());
                }
            })
    }

    /// The slider alone.
    pub fn track(&self) -> View {
        let slider = Slider {
            field: self.field,
            reach: self.reach,
            least: self.low,
            most: self.high,
            is_log: self.is_log,
            is_whole: self.is_whole,
        };
        slider.view(&self.label)
    }

    /// The label and the box, over `below`.
    pub fn with_footer(self, below: Option<View>) -> View {
        let refusal = self.refusal;
        let line = el("label")
            .child(el("span.label").child(with_terms(&self.label)))
            .child(self.entry());
        el("div.control")
            .child(line)
            .children(below)
            .child(alert(move || refusal.get()))
    }

    /// The label and the box, with no slider.
    pub fn typed(self) -> View {
        self.with_footer(None)
    }

    /// The label and the box, over the slider.
    pub fn slider(self) -> View {
        let track = self.track();
        self.with_footer(Some(track))
    }
}

/// A box for a number of any size, which may be left empty.
pub fn optional_number(label: &'static str, field: Field<Option<f64>>) -> View {
    let refusal = Signal::new(None);
    let commit = move |event: Event| {
        let typed = dom::listener_of::<HtmlInputElement>(&event).value();
        let number = (!typed.trim().is_empty()).then(|| any_number(label, &typed));
        match number.transpose() {
            Ok(number) => {
                field.set(number);
                refusal.set(None);
            }
            Err(message) => refusal.set(Some(message)),
        }
    };
    let input = el("input.number")
        .attr("type", "text")
        .attr("autocomplete", "off")
        .state("aria-invalid", move || refusal.with(Option::is_some))
        .on("change", commit);
    let element: HtmlInputElement = input.element();
    watch(move || {
        let text = field.get().map(|number| plain(number, USUAL_DIGITS));
        element.set_value(&text.unwrap_or_default());
    });
    let line = el("label").child(el("span.label").text(label)).child(input);
    el("div.control")
        .child(line)
        .child(alert(move || refusal.get()))
}

/// As [`read`], with no range.
pub fn any_number(label: &str, text: &str) -> Result<f64, String> {
    let is_whole = false;
    read(label, text, -LARGEST, LARGEST, is_whole)
}

/// The number that was typed, or why it is refused.
fn read(label: &str, text: &str, low: f64, high: f64, is_whole: bool) -> Result<f64, String> {
    let text = text.trim().replace('−', "-");
    // Phone keyboards in many countries offer only a comma; "1,000" could be either thing.
    let may_be_thousands = text
        .rsplit_once(',')
        .is_some_and(|(before, after)| after.len() == 3 && !["", "0", "-0"].contains(&before));
    if may_be_thousands && !is_whole {
        return Err(format!(
            "“{text}” could mean two things. \
             Use a point for decimals and nothing between thousands."
        ));
    }
    let for_comma = if may_be_thousands { "" } else { "." };
    let Some(value) = parse(&text.replace(',', for_comma)) else {
        return Err(format!(
            "{label} must be a number, and “{text}” is not one."
        ));
    };
    within(label, value, low, high).map_err(|error| error.to_string())?;
    if is_whole && value.fract() != 0.0 {
        return Err(format!("{label} must be a whole number."));
    }
    Ok(value)
}

pub fn random_seed() -> u32 {
    getrandom::u32().unwrap_or(js_sys::Date::now().to_bits() as u32) % SEEDS
}

/// The seed of the random numbers, with a button that picks another.
pub fn seed_control(seed: Field<f64>) -> View {
    let reroll = move || seed.set(random_seed().into());
    row(vec![
        Number::new("Seed", seed, 0.0, u32::MAX.into())
            .whole()
            .typed(),
        icon_button("dice", "New seed", "", reroll),
    ])
}
