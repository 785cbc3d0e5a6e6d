//! How the size of the habitat matters: a sweep of five sizes, and the map over size and starting density.

use super::figures::{occupancy, over_time};
use crate::{
    analysis::extinction::{Habitat, SAMPLES},
    app::{
        job::extinction::{BySize, MapColumn, MapRisk, SizedCourse},
        scenario::extinction::Settings,
    },
    data::spreadsheet,
    lattice::LatticeError,
    maths::number::percent,
    model::Units,
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer, Point},
        controls::segments,
        model::figures::time_title,
        prelude::*,
        workers::query,
    },
};

type Checked = Memo<Result<Habitat, LatticeError>>;

pub fn sweep(settings: Field<Settings>, habitat: Checked, units: Memo<Units>) -> Chart {
    let shows_mean = Field::local(false);
    let courses = query(move || {
        let (settings, rates) = (settings.get(), habitat.get().ok()?.rates().clone());
        Some(BySize {
            rates,
            sizes: settings.sizes(),
            end: settings.end,
        })
    });
    let figure = move || {
        let (courses, units, end) = (
            courses.get()?,
            units.get(),
            settings.with(|settings| settings.end),
        );
        let (title, scale) = if shows_mean.get() {
            occupancy(&units)
        } else {
            ("Probability".into(), 1.0)
        };
        let ends: Vec<String> = courses
            .iter()
            .map(|SizedCourse { size, course }| {
                format!(
                    "{} on {} sites from {}",
                    percent(course.extinct[SAMPLES - 1]),
                    size.sites,
                    size.initial
                )
            })
            .collect();
        let summary = format!("Extinct by the end: {}.", ends.join(", "));
        let mut figure = Figure::new(
            Axis::new(time_title(&units), 0.0, end),
            Axis::new(title, 0.0, scale),
            summary,
        );
        for (index, SizedCourse { size, course }) in courses.iter().enumerate() {
            let points = over_time(
                if shows_mean.get() {
                    &course.mean
                } else {
                    &course.extinct
                },
                end,
                scale,
            );
            figure.add(
                Layer::line(points, Ink::Series(index))
                    .sized(1.0 + 0.45 * index as f64)
                    .labelled(format!("{} of {}", size.initial, size.sites)),
            );
        }
        Some(figure)
    };
    Chart::new("By sites", figure).with_tool(segments(
        "Compare",
        shows_mean,
        &[("Risk", false), ("Mean", true)],
    ))
}

pub fn map(settings: Field<Settings>, habitat: Checked) -> Chart {
    let columns = query(move || {
        settings.with(|s| {
            Some(MapRisk {
                rates: habitat.get().ok()?.rates().clone(),
                most_sites: s.most_sites(),
                end: s.end,
            })
        })
    });
    let place = move || {
        settings.with(|s| {
            (
                f64::from(s.sites),
                f64::from(s.initial) / f64::from(s.sites),
            )
        })
    };
    let figure = move || {
        let columns = columns.get()?;
        let (least, most) = (
            f64::from(columns.first()?.sites),
            f64::from(columns.last()?.sites),
        );
        let (half_width, half_height) = (
            0.5 * most / f64::from(MapRisk::COLUMNS),
            0.5 / f64::from(MapRisk::ROWS),
        );
        let corner = |column: &MapColumn| {
            format!(
                "{} on {} sites",
                percent(column.risks[column.risks.len() - 1]),
                column.sites
            )
        };
        let summary = format!(
            "From a full start the chance of extinction is {}, and {}.",
            corner(columns.first()?),
            corner(columns.last()?)
        );
        let mut figure = Figure::new(
            Axis::new("Sites", least, most),
            Axis::new("Starting density", half_height, 1.0),
            summary,
        );
        let mut table =
            spreadsheet::row(&["Sites", "Starting density", "Chance of extinction"], &[]);
        for ((sites, risk), row) in columns.iter().flat_map(|MapColumn { sites, risks }| {
            risks.iter().map(|risk| (f64::from(*sites), *risk)).zip(1..)
        }) {
            let density = f64::from(row) / f64::from(MapRisk::ROWS);
            // Each cell reaches under the next, so that no seam shows.
            let far = (sites + 2.0 * half_width, density + 2.0 * half_height);
            figure.add(
                Layer::rectangle(
                    (sites - half_width, density - half_height),
                    far,
                    Ink::Risk(risk),
                )
                .faded(1.0),
            );
            table += &spreadsheet::row(&[], &[sites, density, risk]);
        }
        figure.table = Some(table);
        for risk in [0.0, 0.25, 0.5, 0.75, 1.0] {
            figure.add(
                Layer::area([(f64::NAN, f64::NAN)], Ink::Risk(risk))
                    .faded(1.0)
                    .labelled(percent(risk)),
            );
        }
        figure.add(
            Layer::dots([(place().0.min(most), place().1)], Dot::Target, Ink::Accent)
                .named("This habitat"),
        );
        Some(figure)
    };
    let describe = move |(sites, density): Point| {
        let columns = columns.peek()?;
        let column = columns
            .iter()
            .min_by_key(|column| column.sites.abs_diff(sites as u32))?;
        let row = (density * f64::from(MapRisk::ROWS)).round().max(1.0) as usize - 1;
        Some(format!(
            "Extinct: about {}",
            percent(*column.risks.get(row)?)
        ))
    };
    let set = move |(sites, density): Point| {
        settings.update(|s| {
            (s.sites, s.initial) = (
                sites.round() as u32,
                (density * sites.round()).round() as u32,
            )
        })
    };
    Chart::new("Map of risk", figure)
        .draggable(move || Some(place()), move |gesture| set(gesture.at))
        .describing(describe)
        .with_tool(columns.controls("Map"))
        .captioned(|| {
            Some("The chance of dying out within the horizon. Click or drag to try a point.".into())
        })
}
