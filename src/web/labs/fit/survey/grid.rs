//! A small picture of each group with its fit: on a plate if they are wells, and otherwise in order.

use super::Survey;
use crate::{
    analysis::fit::{Evidence, preparation::Group},
    app::job::fit::Ranking,
    data::{Series, Well, letters},
    maths::Interval,
    web::{
        chart::Point,
        controls::{panel, sketch},
        labs::fit::figures::points,
        prelude::*,
    },
};

/// Groups beyond this many have no tile.
const MOST_TILES: usize = 1600;
/// A tile draws no more series than this, and thins each to about this many points.
const MOST_SERIES: usize = 12;
const MOST_POINTS: usize = 30;
/// Fewer wells than this are not laid out as a plate.
const FEWEST_WELLS: usize = 6;
/// The shares of a tile's height that lie below zero, and between zero and the largest value.
const FOOT: f64 = 0.04;
const HEIGHT: f64 = 0.92;

const HINT: &str = "Data in grey, and the fit in colour. \
                    A cross has no fit, and a star has evidence of an Allee effect. \
                    A blank leaves a gap. Click one to look closely.";

pub fn view(survey: Survey) -> View {
    let layout = move |groups: Rc<Vec<Group>>| match wells_of(&groups) {
        Some(wells) => plate(survey, &groups, &wells),
        None => in_order(survey, &groups),
    };
    panel("survey", "All fits", survey.tools())
        .child(dynamic(move || survey.groups.get(), layout))
        .child(el("p.hint").text(HINT))
}

/// The well of each group, if each has one of its own and there are enough to make a plate.
fn wells_of(groups: &[Group]) -> Option<Vec<Well>> {
    let mut wells = Vec::new();
    for group in groups {
        let mut names = [&group.name].into_iter().chain(&group.labels);
        let well = names.find_map(|name| Well::named(name))?;
        if wells.contains(&well) {
            return None;
        }
        wells.push(well);
    }
    (wells.len() >= FEWEST_WELLS).then_some(wells)
}

/// Each tile has its own scale, since the groups may be different species.
fn in_order(survey: Survey, groups: &[Group]) -> View {
    let mut view = el("div.picker.tiles").role("group", "Fits");
    for (place, group) in groups.iter().enumerate().take(MOST_TILES) {
        let top = largest_value(std::slice::from_ref(group));
        view = view.child(Tile { survey, place }.view(group, top));
    }
    view
}

/// The wells share a scale. The first row and the first column of the grid hold the plate's letters and numbers.
fn plate(survey: Survey, groups: &[Group], wells: &[Well]) -> View {
    let rows = wells.iter().map(|well| well.row).max().unwrap_or(0) + 1;
    let columns = wells.iter().map(|well| well.column).max().unwrap_or(0) + 1;
    let template = move || {
        format!(
            "auto repeat({rows}, minmax(1.5rem, 4.5rem)) / \
             auto repeat({columns}, minmax(1.5rem, 1fr))"
        )
    };
    let mut view = el("div.picker.plate")
        .role("group", "Fits, as on the plate")
        .style("grid-template", template);
    for row in 0..rows {
        view = view.child(placed(el("i").text(&letters(row)), row + 1, 0));
    }
    for column in 1..=columns {
        view = view.child(placed(el("i").text(&column.to_string()), 0, column));
    }
    let top = largest_value(groups);
    for (place, well) in wells.iter().enumerate().take(MOST_TILES) {
        let tile = Tile { survey, place }.view(&groups[place], top);
        view = view.child(placed(tile, well.row + 1, well.column + 1));
    }
    view
}

/// `row` and `column` count from zero, and CSS counts from one.
fn placed(view: View, row: usize, column: usize) -> View {
    view.style("grid-area", move || format!("{} / {}", row + 1, column + 1))
}

fn largest_value(groups: &[Group]) -> f64 {
    let all_series = groups.iter().flat_map(|group| group.series.iter());
    Interval::around(all_series.flat_map(|series| series.y.iter().copied())).high
}

/// The button for the group at `place`.
#[derive(Clone, Copy)]
struct Tile {
    survey: Survey,
    place: usize,
}

impl Tile {
    /// `top` is the value at the top of its picture.
    fn view(self, group: &Group, top: f64) -> View {
        // In a signal, so that the closures below can be copied.
        let name = Signal::new(group.name.clone());
        let all_series = group.series.clone();
        let times = all_series
            .iter()
            .flat_map(|series| series.t.iter().copied());
        let frame = Frame {
            times: Interval::around(times),
            top,
        };
        // The address of the result tells one from the next.
        let state = derived(move || {
            let outcome = self.survey.outcomes.of_group(self.place)?;
            Some(outcome.map(|ranking| Rc::as_ptr(&ranking) as usize))
        });
        let picture = move |_| frame.picture(&all_series, self.ranking().as_deref());
        let description = move || Some(self.description(name.peek()));

        el("button")
            .live_attr("title", description)
            .live_attr("aria-label", description)
            .class("failed", move || matches!(state.get(), Some(Err(_))))
            .class("claimed", move || self.has_allee_effect())
            .child(el("div").child(dynamic(move || state.get(), picture)))
            .child(el("span").text(&group.name))
            .on_click(move || self.survey.open(&name.peek()))
    }

    fn ranking(self) -> Option<Rc<Ranking>> {
        self.survey.outcomes.of_group(self.place)?.ok()
    }

    fn has_allee_effect(self) -> bool {
        self.ranking()
            .is_some_and(|ranking| ranking.evidence.as_ref().is_some_and(Evidence::is_claim))
    }

    fn description(self, name: String) -> String {
        match self.survey.outcomes.of_group(self.place) {
            Some(Err(problem)) => format!("{name}: {}", problem.message),
            _ => name,
        }
    }
}

/// The times and values that a tile's picture covers.
struct Frame {
    times: Interval,
    top: f64,
}

impl Frame {
    fn picture(&self, all_series: &[Series], ranking: Option<&Ranking>) -> View {
        let mut data = Vec::new();
        for series in all_series.iter().take(MOST_SERIES) {
            let points: Vec<Point> = points(series).collect();
            data.push(self.in_unit_square(&points));
        }
        let mut curves = Vec::new();
        if let Some(ranking) = ranking {
            for curve in ranking.curves.iter().take(MOST_SERIES) {
                curves.push(self.in_unit_square(curve));
            }
        }
        all([sketch(&data), sketch(&curves)])
    }

    /// Thinned, but always with its last point.
    fn in_unit_square(&self, curve: &[Point]) -> Vec<Point> {
        let Interval { low, high } = self.times;
        let stride = curve.len().div_ceil(MOST_POINTS).max(1);
        let kept = curve.iter().step_by(stride).chain(curve.last());
        kept.map(|(t, y)| ((t - low) / (high - low), FOOT + HEIGHT * y / self.top))
            .collect()
    }
}
