//! The density along the lattice as the live runs play, beside the equation's at the same moment.

use super::lattice::by_column;
use crate::{
    analysis::waves::{Medium, discrete::Invasion},
    app::job::waves::Foresee,
    maths::number::short,
    web::{
        chart::{Axis, Chart, Figure, Layer, Point},
        prelude::*,
        stage::Player,
        workers::query,
    },
};

/// The individuals are counted in this many stretches of the lattice, since a single column is mostly noise.
const STRETCHES: usize = 30;

pub fn chart(player: Player, medium: Memo<Option<Medium>>) -> Chart {
    let course = query(move || {
        let invasion = Invasion::new(&medium.get()?).ok()?;
        Some(Foresee { invasion })
    });
    let draw = move || {
        let scene = player.scene.get()?;
        let columns = scene.setup.lattice().width();
        let counted = by_stretch(&scene.frame.cells, columns);
        let course = course.get()?;
        let mut figure = figure(counted, &course.at(scene.frame.time), columns);
        let start = Layer::line(by_column(&course.at(0.0)), Ink::Muted);
        figure.add(start.sized(1.2).labelled("At the start"));
        Some(figure)
    };
    Chart::new("Live profile", draw)
        .plainly("How far they have got")
        .wide()
}

/// The share of the sites that are occupied in each stretch, over every row of `cells`.
fn by_stretch(cells: &[u8], columns: usize) -> Vec<Point> {
    let mut occupied = [0.0; STRETCHES];
    for (site, &cell) in cells.iter().enumerate() {
        if cell > 0 {
            occupied[site % columns * STRETCHES / columns] += 1.0;
        }
    }
    let length = columns as f64 / STRETCHES as f64;
    let sites_in_each = cells.len() as f64 / STRETCHES as f64;
    let point =
        |(stretch, count): (usize, f64)| ((stretch as f64 + 0.5) * length, count / sites_in_each);
    occupied.into_iter().enumerate().map(point).collect()
}

/// `predicted` has a density for each column.
fn figure(counted: Vec<Point>, predicted: &[f64], columns: usize) -> Figure {
    let mean_counted = counted.iter().map(|&(_, share)| share).sum::<f64>() / STRETCHES as f64;
    let summary = format!(
        "The individuals fill {} columns' worth, and the equation {}.",
        short(mean_counted * columns as f64),
        short(predicted.iter().sum())
    );
    let mut figure = Figure::new(
        Axis::new("Distance from the left edge", 0.0, columns as f64),
        Axis::new("Density", 0.0, 1.05),
        summary,
    );
    let ink = Ink::Series(1);
    let filled = counted.iter().map(|&(x, share)| (x, share, 0.0));
    figure.add(Layer::band(filled, ink));
    figure.add(
        Layer::line(counted, ink)
            .sized(2.5)
            .labelled("The individuals"),
    );
    figure.add(
        Layer::dashed(by_column(predicted), Ink::Text)
            .labelled("PDE")
            .shown_as(app().wording("The equation", "The equation (PDE)")),
    );
    figure
}
