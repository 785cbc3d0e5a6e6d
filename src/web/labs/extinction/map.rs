//! The map of risk: the chance of extinction over the size of the habitat and the starting density.

use crate::{
    analysis::extinction::WellMixedHabitat,
    app::{
        job::extinction::{MapColumn, MapRisk},
        scenario::extinction::Settings,
    },
    data::spreadsheet,
    lattice::LatticeError,
    maths::number::percent,
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer, Point},
        prelude::*,
        workers::query,
    },
};

/// The chances whose colours the legend shows.
const LEGEND: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

pub fn chart(
    settings: Field<Settings>,
    habitat: Memo<Result<WellMixedHabitat, LatticeError>>,
) -> Chart {
    let columns = query(move || {
        settings.with(|settings| {
            Some(MapRisk {
                rates: habitat.get().ok()?.rates().clone(),
                most_sites: settings.most_sites(),
                end: settings.end,
            })
        })
    });
    Chart::new("Map of risk", move || {
        figure(&columns.get()?, marker(settings))
    })
    .draggable(
        move || Some(marker(settings)),
        move |gesture| move_marker(settings, gesture.at),
    )
    .describing(move |point| readout(&columns.peek()?, point))
    .joining_verdict(move || columns.current().is_some())
    .with_tool(columns.controls("Map"))
    .captioned(|| {
        Some("The chance of dying out within the horizon. Click or drag to try a point.".into())
    })
}

/// The present habitat's place on the map.
fn marker(settings: Field<Settings>) -> Point {
    settings.with(|settings| (f64::from(settings.sites), settings.density()))
}

fn move_marker(settings: Field<Settings>, (sites, density): Point) {
    let sites = sites.round();
    settings.update(|settings| {
        settings.sites = sites as u32;
        settings.initial = (density * sites).round() as u32;
    });
}

fn figure(columns: &[MapColumn], (marked_sites, marked_density): Point) -> Option<Figure> {
    let smallest = columns.first()?;
    let largest = columns.last()?;
    let most_sites = f64::from(largest.sites);
    let half_width = 0.5 * most_sites / f64::from(MapRisk::COLUMNS);
    let half_height = 0.5 / f64::from(MapRisk::ROWS);
    let summary = format!(
        "From a full start the chance of extinction is {}, and {}.",
        risk_when_full(smallest),
        risk_when_full(largest)
    );
    let mut figure = Figure::new(
        Axis::new("Sites", f64::from(smallest.sites), most_sites),
        Axis::new("Starting density", half_height, 1.0),
        summary,
    );

    let mut table = spreadsheet::row(&["Sites", "Starting density", "Chance of extinction"], &[]);
    for column in columns {
        let sites = f64::from(column.sites);
        for (&risk, row) in column.risks.iter().zip(1..) {
            let density = MapRisk::density_in(row);
            let near = (sites - half_width, density - half_height);
            // Each cell reaches under the next, so that no seam shows.
            let far = (sites + 2.0 * half_width, density + 2.0 * half_height);
            figure.add(Layer::rectangle(near, far, Ink::Risk(risk)).faded(1.0));
            table += &spreadsheet::row(&[], &[sites, density, risk]);
        }
    }
    figure.table = Some(table);

    for risk in LEGEND {
        let nowhere = [(f64::NAN, f64::NAN)];
        figure.add(
            Layer::area(nowhere, Ink::Risk(risk))
                .faded(1.0)
                .labelled(percent(risk)),
        );
    }
    let marker = (marked_sites.min(most_sites), marked_density);
    figure.add(Layer::dots([marker], Dot::Target, Ink::Accent).named("This habitat"));
    Some(figure)
}

fn risk_when_full(column: &MapColumn) -> String {
    let chance = percent(column.risks[column.risks.len() - 1]);
    format!("{chance} on {} sites", column.sites)
}

/// The risk in the cell nearest to a point.
fn readout(columns: &[MapColumn], (sites, density): Point) -> Option<String> {
    let column = columns
        .iter()
        .min_by_key(|column| column.sites.abs_diff(sites as u32))?;
    let row = (density * f64::from(MapRisk::ROWS)).round().max(1.0) as usize;
    let risk = *column.risks.get(row - 1)?;
    Some(format!("Extinct: about {}", percent(risk)))
}
