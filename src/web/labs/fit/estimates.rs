//! The panel of the parameters of the model on show, with their intervals.

use super::tables;
use crate::{
    analysis::fit::{Fit, Kind},
    app::job::fit::{Assessed, Inspection},
    web::{
        controls::{note, panel, with_terms},
        prelude::*,
        workers::Answer,
    },
};

pub fn view(
    shown: Memo<Option<Fit>>,
    assessed: Answer<Assessed>,
    inspected: Answer<Inspection>,
) -> View {
    // No number is shown until it is known whether the data determine it.
    let settled = move || assessed.current().as_deref().cloned();
    let while_waiting = move || {
        let is_waiting = assessed.current().is_none() && shown.with(Option::is_some);
        is_waiting.then(|| "Working out the intervals…".into())
    };
    let data_left_out = move || {
        let warnings = inspected.get()?.warnings.join(" ");
        shown.with(Option::is_some).then_some(warnings)
    };
    panel("estimates", "Parameters", Vec::new())
        .child(dynamic(settled, |settled| {
            all(settled.as_ref().map(contents))
        }))
        .child(note(while_waiting))
        .child(note(data_left_out))
}

fn contents(assessed: &Assessed) -> View {
    let remarks = tables::estimate_remarks(assessed);
    all([
        el("p.note").child(with_terms(&model_title(&assessed.fit.kind))),
        table(assessed),
        all(remarks
            .iter()
            .map(|remark| el("p.note").child(with_terms(remark)))),
    ])
}

fn model_title(kind: &Kind) -> String {
    match kind.text() {
        Some(formula) => format!("{}: f = {formula}", kind.name()),
        None => kind.name(),
    }
}

/// The first column heads the rows, and has no heading of its own.
fn table(assessed: &Assessed) -> View {
    let headings = el("tr")
        .child(el("td"))
        .child(tables::column_headings(&tables::ESTIMATE_HEADINGS[1..]));
    let rows = tables::estimate_rows(assessed).into_iter().map(|texts| {
        el("tr")
            .child(el("th").attr("scope", "row").text(&texts[0]))
            .child(tables::cells(&texts[1..]))
    });
    el("table.ruled").child(headings).children(rows)
}
