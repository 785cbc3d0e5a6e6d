//! A row for each group, sorted by any column, and the tidy file behind it.

use super::{
    Survey,
    parameters::{self, Determined},
};
use crate::{
    analysis::fit::preparation::Group,
    app::job::fit::{FittedGroups, Ranking},
    maths::{number::short, order::Order as _},
    web::{
        controls::{button, panel},
        labs::fit::{download::save_csv, tables::symbol},
        prelude::*,
    },
};
use std::cmp::Ordering;

/// No more of a group's labels than this are shown under its name.
const MOST_LABELS: usize = 3;

pub fn view(survey: Survey) -> View {
    let table = Table {
        survey,
        contents: derived(move || survey.with(Contents::of)),
        order: Signal::new(Order::ascending(0)),
    };
    let head = el("thead").child(el("tr").child(table.headings()));
    let body = el("tbody").child(table.rows());
    let download = button("Download CSV", move || {
        save_csv(&survey.with(|fitted| fitted.csv()));
    });
    panel("listing.wide", "Table of fits", vec![download]).child(
        el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "Fits, with 95% intervals")
            .child(el("table.ruled").child(head).child(body)),
    )
}

#[derive(Clone, Copy)]
struct Table {
    survey: Survey,
    contents: Memo<Contents>,
    order: Signal<Order>,
}

impl Table {
    fn headings(self) -> View {
        let names = move || self.contents.with(|contents| contents.headings.clone());
        dynamic(names, move |names| {
            let columns = names.iter().enumerate();
            all(columns.map(|(column, name)| self.heading(column, name)))
        })
    }

    /// A click sorts by its column, and a second click turns the order round.
    fn heading(self, column: usize, name: &str) -> View {
        let direction = move || match self.order.get() {
            order if order.column != column => None,
            order if order.is_descending => Some("descending".into()),
            _ => Some("ascending".into()),
        };
        let sort = move || {
            let is_descending = self.order.peek() == Order::ascending(column);
            self.order.set(Order {
                column,
                is_descending,
            });
        };
        el("th")
            .attr("scope", "col")
            .live_attr("aria-sort", direction)
            .child(button(name, sort))
    }

    fn rows(self) -> View {
        let sorted = move || {
            let order = self.order.get();
            let mut rows = self.contents.get().rows;
            rows.order_by(|one, other| order.compare(one, other));
            rows
        };
        dynamic(sorted, move |rows| {
            all(rows.iter().map(|cells| self.row(cells)))
        })
    }

    /// The first cell is the group's name, which opens it.
    fn row(self, cells: &[Cell]) -> View {
        let name = cells[0].text.clone();
        let first = el("td")
            .child(button(&cells[0].text, move || self.survey.open(&name)))
            .child(el("small").text(&cells[0].detail));
        // A lone cell after it, such as why there is no fit, takes the rest of the row.
        let span = if cells.len() == 2 { "99" } else { "1" };
        let rest = cells[1..].iter().map(|cell| {
            el("td")
                .attr("colspan", span)
                .text(&cell.text)
                .child(el("small").text(&cell.detail))
        });
        el("tr").child(first).children(rest)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Order {
    column: usize,
    is_descending: bool,
}

impl Order {
    fn ascending(column: usize) -> Self {
        Self {
            column,
            is_descending: false,
        }
    }

    /// By value and then by text. Cells with no value come last, in either direction.
    fn compare(self, one: &[Cell], other: &[Cell]) -> Ordering {
        let empty = Cell::plain("");
        let one = one.get(self.column).unwrap_or(&empty);
        let other = other.get(self.column).unwrap_or(&empty);

        let by_value = one
            .value
            .unwrap_or(0.0)
            .total_cmp(&other.value.unwrap_or(0.0));
        let mut order = by_value.then(one.text.cmp(&other.text));
        if self.is_descending {
            order = order.reverse();
        }
        one.value.is_none().cmp(&other.value.is_none()).then(order)
    }
}

#[derive(Clone, PartialEq)]
struct Contents {
    headings: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

impl Contents {
    fn of(fitted: &FittedGroups) -> Self {
        let names = parameters::names(fitted);
        let is_tested = fitted
            .rankings()
            .iter()
            .any(|ranking| ranking.evidence.is_some());

        let mut headings = vec!["Series".to_string()];
        if is_tested {
            headings.push("Allee effect".into());
            headings.push("Model".into());
        }
        headings.extend(names.iter().map(|name| symbol(name).to_string()));

        let mut rows = Vec::new();
        for (place, row) in fitted.rows.iter().enumerate() {
            let mut cells = vec![Cell::of_group(row.group, place)];
            match row.outcome {
                Ok(ranking) => {
                    if is_tested {
                        cells.push(Cell::plain(ranking.evidence_level()));
                        cells.push(Cell::plain(&ranking.shown().fit.kind.name()));
                    }
                    cells.extend(names.iter().map(|name| Cell::of_estimate(ranking, name)));
                }
                Err(problem) => cells.push(Cell {
                    detail: problem.message.clone(),
                    ..Cell::plain("")
                }),
            }
            rows.push(cells);
        }
        Self { headings, rows }
    }
}

#[derive(Clone, PartialEq)]
struct Cell {
    text: String,
    /// In small print.
    detail: String,
    /// What it is sorted by, before its text.
    value: Option<f64>,
}

impl Cell {
    fn plain(text: &str) -> Self {
        Self {
            text: text.into(),
            detail: String::new(),
            value: None,
        }
    }

    /// Its name, and the labels that the name does not give. It sorts by its `place` among the groups.
    fn of_group(group: &Group, place: usize) -> Self {
        let labels: Vec<&str> = group
            .labels
            .iter()
            .map(String::as_str)
            .filter(|label| !label.is_empty() && !group.name.contains(label))
            .take(MOST_LABELS)
            .collect();
        Self {
            text: group.name.clone(),
            detail: labels.join(", "),
            value: Some(place as f64),
        }
    }

    fn of_estimate(ranking: &Ranking, name: &str) -> Self {
        match parameters::determined(ranking, name) {
            Some(Determined { value, interval }) => Self {
                text: short(value),
                detail: format!("{} to {}", short(interval.low), short(interval.high)),
                value: Some(value),
            },
            None if ranking.shown().fit.value(name).is_some() => Self::plain("not determined"),
            None => Self::plain(""),
        }
    }
}
