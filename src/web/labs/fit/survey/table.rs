//! A row for each group, sorted by any column, and the tidy file behind it.

use super::{super::tables::symbol, Survey};
use crate::{
    app::job::fit::{self, Ranking},
    data::spreadsheet,
    maths::number::short,
    web::{
        controls::{button, panel},
        prelude::*,
    },
};

/// The parameters of the models on show, but not of their noise, in order of first appearance.
pub fn parameters(survey: &fit::Survey) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for estimate in survey
        .rows
        .iter()
        .filter_map(|row| row.1.ok())
        .flat_map(|ranking| &ranking.shown().fit.parameters)
    {
        if !estimate.is_fixed
            && !estimate.name.ends_with("_variance")
            && !names.contains(&estimate.name)
        {
            names.push(estimate.name.clone());
        }
    }
    names
}

/// A value that the data determine, and its interval.
pub fn known(ranking: &Ranking, name: &str) -> Option<[f64; 3]> {
    let shown = ranking.shown();
    let [low, high] = shown
        .assessment
        .of(name)
        .filter(|known| known.is_determined())?
        .interval;
    Some([shown.fit.value(name)?, low?, high?])
}

#[derive(Clone, PartialEq)]
struct Cell {
    text: String,
    detail: String,
    /// What it is sorted by, before its text.
    value: Option<f64>,
}

fn plain(text: impl Into<String>) -> Cell {
    Cell {
        text: text.into(),
        detail: String::new(),
        value: None,
    }
}

fn contents(survey: fit::Survey) -> (Vec<String>, Vec<Vec<Cell>>) {
    let (names, is_tested) = (
        parameters(&survey),
        survey
            .rows
            .iter()
            .any(|row| row.1.is_ok_and(|ranking| ranking.evidence.is_some())),
    );
    let tested = ["Allee effect", "Model"].into_iter().filter(|_| is_tested);
    let headings = ["Series"]
        .into_iter()
        .chain(tested)
        .chain(names.iter().map(|name| symbol(name)))
        .map(String::from)
        .collect();
    let estimate = |ranking: &Ranking, name: &String| match known(ranking, name) {
        Some([value, low, high]) => Cell {
            text: short(value),
            detail: format!("{} to {}", short(low), short(high)),
            value: Some(value),
        },
        None => plain(if ranking.shown().fit.value(name).is_some() {
            "not determined"
        } else {
            ""
        }),
    };
    let row = |(place, (group, outcome)): (
        usize,
        &(
            &crate::analysis::fit::preparation::Group,
            Result<&Ranking, &crate::app::job::Problem>,
        ),
    )| {
        let labels: Vec<&str> = group
            .labels
            .iter()
            .map(String::as_str)
            .filter(|label| !label.is_empty() && !group.name.contains(label))
            .take(3)
            .collect();
        let name = Cell {
            text: group.name.clone(),
            detail: labels.join(", "),
            value: Some(place as f64),
        };
        match outcome {
            Ok(ranking) => {
                let tested = [
                    plain(ranking.level()),
                    plain(ranking.shown().fit.kind.name()),
                ]
                .into_iter()
                .filter(|_| is_tested);
                [name]
                    .into_iter()
                    .chain(tested)
                    .chain(names.iter().map(|name| estimate(ranking, name)))
                    .collect()
            }
            Err(problem) => vec![
                name,
                Cell {
                    detail: problem.message.clone(),
                    ..plain("")
                },
            ],
        }
    };
    (headings, survey.rows.iter().enumerate().map(row).collect())
}

pub fn view(survey: Survey) -> View {
    let (contents, order) = (
        derived(move || survey.with(contents)),
        Signal::new((0, false)),
    );
    let heading = move |(column, name): (usize, String)| {
        let sorted = move || {
            (order.get().0 == column).then(|| {
                (if order.get().1 {
                    "descending"
                } else {
                    "ascending"
                })
                .into()
            })
        };
        el("th")
            .attr("scope", "col")
            .live_attr("aria-sort", sorted)
            .child(button(&name, move || {
                order.set((column, order.peek() == (column, false)))
            }))
    };
    let sorted = move || {
        let ((column, is_falling), mut rows) = (order.get(), contents.get().1);
        let key = |row: &Vec<Cell>| {
            row.get(column).map_or((None, String::new()), |cell| {
                (cell.value, cell.text.clone())
            })
        };
        rows.sort_by(|a, b| {
            let ((a, a_text), (b, b_text)) = (key(a), key(b));
            let order = a
                .unwrap_or(0.0)
                .total_cmp(&b.unwrap_or(0.0))
                .then(a_text.cmp(&b_text));
            a.is_none()
                .cmp(&b.is_none())
                .then(if is_falling { order.reverse() } else { order })
        });
        rows
    };
    let line = move |cells: Vec<Cell>| {
        let (name, span) = (
            cells[0].text.clone(),
            if cells.len() == 2 { "99" } else { "1" },
        );
        let cell = |cell: &Cell| {
            el("td")
                .attr("colspan", span)
                .text(&cell.text)
                .child(el("small").text(&cell.detail))
        };
        let first = el("td")
            .child(button(&cells[0].text, move || survey.open(&name)))
            .child(el("small").text(&cells[0].detail));
        el("tr").child(first).children(cells[1..].iter().map(cell))
    };
    let table = el("table.plain")
        .child(el("thead").child(el("tr").child(dynamic(
            move || contents.with(|all| all.0.clone()),
            move |names| all(names.into_iter().enumerate().map(heading)),
        ))))
        .child(el("tbody").child(dynamic(sorted, move |rows| all(rows.into_iter().map(line)))));
    let download = move || {
        dom::download_text(
            "fits.csv",
            "text/csv",
            &format!(
                "{}{}",
                spreadsheet::MARK,
                survey.with(|survey| survey.csv())
            ),
        )
    };
    panel(
        "listing.wide",
        "Table of fits",
        vec![button("Download CSV", download)],
    )
    .child(
        el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "Fits, with 95% intervals")
            .child(table),
    )
}
