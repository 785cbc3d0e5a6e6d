//! Choosing one of the open lab's results or settings, for a question to be about.

use crate::{
    app::lesson::quantity::{Measure, Quantity, Value},
    maths::number::figures,
    web::{controls::select, prelude::*},
};

const FIGURES: usize = 4;

/// Which of a lab's quantities a list offers.
#[derive(Clone, Copy)]
pub enum Offered {
    Results,
    Settings,
    Both,
}

pub fn measures() -> Vec<Measure> {
    let open_lab = app().open_lab();
    open_lab.map(|lab| lab.measures.get()).unwrap_or_default()
}

fn of_open_lab(offered: Offered) -> Vec<Measure> {
    let mut trial = app().scenario.peek();
    let mut is_setting = |one: &Measure| one.quantity.set(&mut trial, 1.0);
    let mut measures = measures();
    measures.retain(|one| match offered {
        Offered::Results => !is_setting(one),
        Offered::Settings => is_setting(one),
        Offered::Both => true,
    });
    measures
}

/// A list of quantities. If `for_none` is not empty, it is the label of a first entry that stands for none of them.
pub fn picker(
    label: &'static str,
    chosen: Field<Option<Quantity>>,
    offered: Offered,
    for_none: &'static str,
) -> View {
    let listed = move || {
        let mut options = Vec::new();
        if !for_none.is_empty() {
            options.push((String::from(for_none), None));
        }
        for measure in of_open_lab(offered) {
            options.push((measure.name, Some(measure.quantity)));
        }
        // The step's settings may have been changed to ones that lack it.
        if let Some(quantity) = chosen.get()
            && options
                .iter()
                .all(|(_, other)| other.as_ref() != Some(&quantity))
        {
            options.push((quantity.name().into(), Some(quantity)));
        }
        options
    };
    dynamic(listed, move |options| select(label, chosen, &options))
}

/// A sentence on what the lab gives for it as the step begins.
pub fn present_value(quantity: &Quantity) -> String {
    match quantity.among(&measures()) {
        Value::Pending => "Working it out…".into(),
        Value::Missing => "With this step's settings it has no value.".into(),
        Value::Known(value) if value.is_infinite() => {
            "With this step's settings it is unlimited.".into()
        }
        Value::Known(value) => {
            format!(
                "With this step's settings it is {}.",
                figures(value, FIGURES)
            )
        }
    }
}
