//! What a lesson may ask about in this lab.

use super::{letters, state::InteractLab};
use crate::app::lesson::quantity::{Measure, Quantity, Value};

/// Results, and then settings. None until it is known which species and letters there are.
pub fn of(lab: InteractLab) -> Vec<Measure> {
    let Some(solved) = lab.solved.current() else {
        return Vec::new();
    };
    let named = |quantity: Quantity, species: usize, value: Value| Measure {
        name: format!("{}: {}", quantity.name(), solved.names.bare(species)),
        ..quantity.is(value)
    };
    let species = || solved.names.variables.iter().cloned().enumerate();
    let mut measures = vec![Quantity::Period.is(solved.period)];
    for (place, variable) in species() {
        let at_rest = solved.rest.map(|at| at[place]);
        measures.push(named(
            Quantity::RestOf(variable.clone()),
            place,
            at_rest.into(),
        ));
        measures.push(named(
            Quantity::RunsLosing(variable),
            place,
            share_lost(lab, place),
        ));
    }
    for name in letters::names(lab) {
        let value = letters::letter(lab, &name).value;
        measures.push(Measure {
            name: letters::label(lab, &name),
            ..Quantity::Letter(name).is(Some(value))
        });
    }
    for (place, variable) in species() {
        measures.push(named(
            Quantity::StartOf(variable),
            place,
            Value::Known(solved.start[place]),
        ));
    }
    measures.push(Quantity::Horizon.is(Some(solved.end)));
    measures
}

/// As a percentage of the runs.
fn share_lost(lab: InteractLab, species: usize) -> Value {
    let are_none = !lab.has_lattice.get() || lab.settings.with(|settings| settings.runs == 0);
    if are_none || lab.runs.current_message().is_some() {
        return Value::Missing;
    }
    let share = lab
        .runs
        .current()
        .and_then(|runs| Some(runs.verdicts.as_ref()?.lost[species] as f64 / runs.runs as f64));
    share.map_or(Value::Pending, |share| Value::Known(100.0 * share))
}
