//! The table of equilibria, with their Jacobians and eigenvalues.

use crate::{
    app::job::interact::{Landmark, Solved},
    web::{
        controls::{note, panel, ruled_table, with_terms},
        prelude::*,
        workers::Answer,
    },
};

pub fn panel_of(solved: Answer<Solved>) -> View {
    // All that the table shows, so that it is built again only when that changes.
    let contents = move || {
        let cells = |solved: Rc<Solved>| -> Vec<String> {
            solved
                .landmarks
                .iter()
                .flat_map(|one| [&one.cells[..], &one.jacobian].concat())
                .collect()
        };
        solved.get().map(cells).unwrap_or_default()
    };
    let table = move |_| {
        let solved = solved.get();
        let rows = solved.iter().flat_map(|solved| &solved.landmarks).map(row);
        ruled_table(&["At", "Kind", "Eigenvalues", "Jacobian"], rows.collect())
    };
    panel("listing.wide", "Equilibria", Vec::new())
        .child(dynamic(contents, table))
        .child(note(move || solved.get()?.remark.clone()))
}

fn row(landmark: &Landmark) -> View {
    let selector = if landmark.jacobian.len() == 4 {
        "span.matrix"
    } else {
        "span.matrix.three"
    };
    let matrix = el(selector).children(
        landmark
            .jacobian
            .iter()
            .map(|entry| el("span").text(entry).text(" ")),
    );
    el("tr")
        .children(
            landmark
                .cells
                .iter()
                .map(|text| el("td").child(with_terms(text))),
        )
        .child(el("td").child(matrix))
}
