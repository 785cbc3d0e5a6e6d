//! How the size of the habitat matters: the risk, or the mean, over time in habitats of several sizes.

use super::figures::{OccupancyAxis, over_time};
use crate::{
    analysis::extinction::WellMixedHabitat,
    app::{
        job::extinction::{BySize, SizedCourse},
        scenario::extinction::Settings,
    },
    lattice::LatticeError,
    maths::number::percent,
    model::Units,
    web::{
        chart::{Axis, Chart, Figure, Layer},
        controls::segments,
        model::figures::time_title,
        prelude::*,
        workers::query,
    },
};

/// Each line is this much thicker than that of the size before.
const THICKENING: f64 = 0.45;

pub fn chart(
    settings: Field<Settings>,
    habitat: Memo<Result<WellMixedHabitat, LatticeError>>,
    units: Memo<Units>,
) -> Chart {
    let shows_mean = Field::local(false);
    let courses = query(move || {
        let settings = settings.get();
        Some(BySize {
            rates: habitat.get().ok()?.rates().clone(),
            sizes: settings.sizes(),
            end: settings.end,
        })
    });
    let draw = move || {
        let courses = courses.get()?;
        let units = units.get();
        let end = settings.with(|settings| settings.end);
        Some(figure(&courses, &units, end, shows_mean.get()))
    };
    let choices = [("Risk", false), ("Mean", true)];
    // While the map is the picture, the verdict speaks of that.
    let compares_sizes =
        move || settings.with(|settings| !settings.sweep.is_empty() && !settings.map);
    Chart::new("By sites", draw)
        .joining_verdict(move || compares_sizes() && courses.current().is_some())
        .with_tool(segments("Compare", shows_mean, &choices))
}

fn figure(courses: &[SizedCourse], units: &Units, end: f64, shows_mean: bool) -> Figure {
    let occupancy = OccupancyAxis::of(units);
    let scale = if shows_mean { occupancy.scale } else { 1.0 };
    let y = if shows_mean {
        occupancy.axis
    } else {
        Axis::new("Probability", 0.0, 1.0)
    };
    let mut figure = Figure::new(Axis::new(time_title(units), 0.0, end), y, summary(courses));
    for (index, SizedCourse { size, course }) in courses.iter().enumerate() {
        let values = if shows_mean {
            &course.mean
        } else {
            &course.extinct
        };
        figure.add(
            Layer::line(over_time(values, end, scale), Ink::Series(index))
                .sized(1.0 + THICKENING * index as f64)
                .labelled(format!("{} of {}", size.initial, size.sites))
                .at_its_end(),
        );
    }
    figure
}

fn summary(courses: &[SizedCourse]) -> String {
    let mut items = Vec::new();
    for SizedCourse { size, course } in courses {
        let chance = percent(course.extinct_at_end());
        items.push(format!(
            "{chance} on {} sites from {}",
            size.sites, size.initial
        ));
    }
    format!("Extinct by that time: {}.", items.join(", "))
}
