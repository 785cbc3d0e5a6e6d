//! The data on the charts.

use super::Data;
use crate::{
    maths::number::figures,
    web::{
        chart::{Dot, Figure, Layer},
        prelude::*,
        stage::layers::ink,
    },
};

/// Of the time of the first count.
const FIGURES: usize = 6;
const DOTS: [Dot; 3] = [Dot::Filled, Dot::Open, Dot::Diamond];

impl Data {
    /// Gives the title of the time axis, if there are data.
    pub fn draw_over_time(self, layers: &mut Vec<Layer>) -> Option<String> {
        let first = self.first_time()?;
        for (species, series) in self.chosen.get().iter().enumerate() {
            let points = series
                .t
                .iter()
                .zip(&series.y)
                .map(|(time, &amount)| (time - first, amount));
            layers.push(
                Layer::dots(points, DOTS[species], ink(species))
                    .sized(3.5)
                    .labelled(&series.name),
            );
        }
        (first != 0.0).then(|| format!("Time since {}", figures(first, FIGURES)))
    }

    /// At the times that both series have.
    pub fn draw_in_plane(self, figure: &mut Figure) -> Option<()> {
        let chosen = self.chosen.get();
        let [across, up] = self
            .lab
            .solved
            .get()?
            .plane
            .frame
            .pair
            .map(|species| chosen.get(species));
        let (across, up) = across.zip(up)?;
        let point = |(time, &x): (&f64, &f64)| {
            let place = up.t.partition_point(|earlier| earlier < time);
            (up.t.get(place) == Some(time)).then(|| (x, up.y[place]))
        };
        let points = across.t.iter().zip(&across.y).filter_map(point);
        figure.add(
            Layer::dots(points, Dot::Filled, Ink::Series(3))
                .sized(3.0)
                .labelled("Data"),
        );
        Some(())
    }
}
