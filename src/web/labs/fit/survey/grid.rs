//! A small picture of each group with its fit: on a plate if they are wells, and otherwise in order.

use super::Survey;
use crate::{
    analysis::fit::preparation::Group,
    data::{Well, letters},
    maths::Interval,
    web::{
        chart::Point,
        controls::{panel, sketch},
        prelude::*,
    },
};

const MOST_TILES: usize = 1600;
const MOST_POINTS: usize = 30;

fn well_of(group: &Group) -> Option<Well> {
    [&group.name]
        .into_iter()
        .chain(&group.labels)
        .find_map(|label| Well::named(label))
}

pub fn view(survey: Survey) -> View {
    let tiles = move |groups: Rc<Vec<Group>>| {
        let wells: Option<Vec<Well>> = groups.iter().map(well_of).collect();
        let wells = wells.filter(|wells| {
            wells.len() > 5 && (1..wells.len()).all(|place| !wells[..place].contains(&wells[place]))
        });
        // Wells share a scale. Species need not.
        let scale = wells.as_ref().map(|_| {
            Interval::around(
                groups
                    .iter()
                    .flat_map(|group| group.series.iter())
                    .flat_map(|series| series.y.iter().copied()),
            )
        });
        let tiles = groups
            .iter()
            .enumerate()
            .take(MOST_TILES)
            .map(|(place, group)| tile(survey, place, group, scale));
        let Some(wells) = wells else {
            return el("div.picker.tiles").role("group", "Fits").children(tiles);
        };
        let at = |view: View, row: usize, column: usize| {
            view.style("grid-area", move || format!("{} / {}", row + 1, column + 1))
        };
        let [rows, columns] = [|well: &Well| well.row, |well: &Well| well.column]
            .map(|side| wells.iter().map(side).max().unwrap_or(0) + 1);
        el("div.picker.plate")
            .role("group", "Fits, as on the plate")
            .style("grid-template", move || {
                format!("auto repeat({rows}, minmax(1.5rem, 4.5rem)) / auto repeat({columns}, minmax(1.5rem, 1fr))")
            })
            .children((0..rows).map(|row| at(el("i").text(&letters(row)), row + 1, 0)))
            .children((1..=columns).map(|column| at(el("i").text(&column.to_string()), 0, column)))
            .children(tiles.zip(&wells).map(|(tile, well)| at(tile, well.row + 1, well.column + 1)))
    };
    panel("survey", "All fits", survey.tools())
        .child(dynamic(move || survey.groups.get(), tiles))
        .child(el("p.hint").text("Data in grey, and the fit in colour. A cross has no fit, and a star has evidence of an Allee effect. A blank leaves a gap. Click one to look closely."))
}

fn tile(survey: Survey, place: usize, group: &Group, scale: Option<Interval>) -> View {
    let (name, series) = (Signal::new(group.name.clone()), group.series.clone());
    let x = Interval::around(series.iter().flat_map(|one| one.t.iter().copied()));
    let top = scale
        .unwrap_or_else(|| Interval::around(series.iter().flat_map(|one| one.y.iter().copied())))
        .high;
    let thinned = move |curve: &[Point]| -> Vec<Point> {
        let points = curve
            .iter()
            .step_by(curve.len().div_ceil(MOST_POINTS).max(1))
            .chain(curve.last());
        points
            .map(|(t, y)| ((t - x.low) / (x.high - x.low), 0.04 + 0.92 * y / top))
            .collect()
    };
    // The address of the result tells one from the next.
    let state = derived(move || {
        survey
            .outcome(place)
            .map(|outcome| outcome.map(|ranking| Rc::as_ptr(&ranking) as usize))
    });
    let picture = move |_| {
        let ranking = survey.outcome(place).and_then(Result::ok);
        let data = series.iter().take(12).map(|one| {
            thinned(
                &one.t
                    .iter()
                    .copied()
                    .zip(one.y.iter().copied())
                    .collect::<Vec<_>>(),
            )
        });
        let fitted = ranking
            .iter()
            .flat_map(|ranking| ranking.curves.iter().take(12))
            .map(|curve| thinned(curve));
        all([
            sketch(&data.collect::<Vec<_>>()),
            sketch(&fitted.collect::<Vec<_>>()),
        ])
    };
    let remark = move || match survey.outcome(place) {
        Some(Err(problem)) => format!("{}: {}", name.peek(), problem.message),
        _ => name.peek(),
    };
    el("button")
        .live_attr("title", move || Some(remark()))
        .live_attr("aria-label", move || Some(remark()))
        .class("failed", move || matches!(state.get(), Some(Err(_))))
        .class("claimed", move || {
            survey
                .outcome(place)
                .and_then(Result::ok)
                .is_some_and(|ranking| {
                    ranking
                        .evidence
                        .as_ref()
                        .is_some_and(|evidence| evidence.is_claim())
                })
        })
        .child(el("div").child(dynamic(move || state.get(), picture)))
        .child(el("span").text(&group.name))
        .on_click(move || survey.open(&name.peek()))
}
