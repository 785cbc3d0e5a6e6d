//! The surveys that need no solving: types of diffusivity, the persistence threshold, and smooth advances.

use super::controls::RATES;
use crate::{
    app::job::waves::Description,
    maths::number::{round, short},
    web::{
        chart::{Axis, Dot, Figure, Gesture, Layer, Point},
        theme::Ink,
    },
};

/// The marker catches on the lines where the type changes, which are too thin to hit otherwise.
pub fn snapped(description: &Description, gesture: &Gesture) -> Point {
    let (isolated, grouped) = (round(gesture.at.0, 2), round(gesture.at.1, 2));
    let lines = [
        (0.0, grouped),
        (isolated, isolated),
        (isolated, isolated * description.ratios[1]),
    ];
    lines
        .into_iter()
        .find(|&point| (gesture.distance)(point) < 0.6 * gesture.grip)
        .unwrap_or((isolated, grouped))
}

pub fn types(description: &Description, side: f64, marker: Point) -> Figure {
    let summary = format!(
        "Types of diffusivity over the two motilities. At the marker it is {}.",
        description.class.diffusivity.name()
    );
    let mut figure = Figure::new(
        Axis::new(RATES[0], 0.0, side),
        Axis::new(RATES[1], 0.0, side),
        summary,
    );
    let [somewhere, at_capacity] = description.ratios.map(|ratio| (side, side * ratio));
    figure.add(
        Layer::area(
            [(0.0, 0.0), somewhere, (side, side), (0.0, side)],
            Ink::Series(2),
        )
        .faded(0.14)
        .labelled("Positive"),
    );
    for (upper, lower, ink, name) in [
        (somewhere, at_capacity, 3, "Negative between"),
        (at_capacity, (side, 0.0), 1, "Negative at capacity"),
    ] {
        figure.add(
            Layer::area(
                [(0.0, 0.0), lower, upper]
                    .into_iter()
                    .filter(|_| upper != lower),
                Ink::Series(ink),
            )
            .faded(0.35)
            .labelled(name),
        );
    }
    figure.add(
        Layer::dashed([(0.0, 0.0), (side, side)], Ink::Text)
            .sized(1.2)
            .labelled("Constant"),
    );
    figure.add(
        Layer::line([(0.0, 0.0), (0.0, side)], Ink::Series(4))
            .sized(4.0)
            .labelled("F(0) = 0"),
    );
    figure.add(
        Layer::line(
            [(0.0, 0.0), at_capacity]
                .into_iter()
                .filter(|_| somewhere.1 > 0.0),
            Ink::Text,
        )
        .labelled("0 at capacity"),
    );
    figure.add(
        Layer::dots([marker], Dot::Target, Ink::Accent)
            .sized(7.0)
            .named("This model"),
    );
    figure
}

pub fn thresholds(description: &Description, as_share: bool) -> Figure {
    let scaled =
        |&(capacity, allee): &Point| (capacity, if as_share { allee / capacity } else { allee });
    let y = if as_share {
        Axis::new("Threshold / capacity", 0.25, 0.65)
    } else {
        Axis::new("Allee threshold", 0.0, 0.7)
    };
    let here = description.allee.map(|(capacity, allee)| {
        format!(
            " This model has capacity {} and Allee threshold {}.",
            short(capacity),
            short(allee)
        )
    });
    let summary = format!(
        "A front retreats if its Allee threshold is above the curve for its motilities.{}",
        here.unwrap_or_default()
    );
    let mut figure = Figure::new(Axis::new("Carrying capacity", 0.0, 1.0), y, summary);
    for (index, name) in ["Loners still", "Equal", "Loners 4× faster"]
        .into_iter()
        .enumerate()
    {
        let curve = description.thresholds[index].iter().map(scaled);
        figure.add(
            (if index == 1 {
                Layer::dashed
            } else {
                Layer::line
            })(curve, Ink::Series(index + 1))
            .sized(1.3)
            .labelled(name),
        );
    }
    figure.add(
        Layer::line(description.thresholds[3].iter().map(scaled), Ink::Accent)
            .sized(3.0)
            .labelled("These motilities"),
    );
    figure.add(Layer::text(
        (0.2, if as_share { 0.64 } else { 0.52 }),
        "Retreats above the curve",
        Ink::Muted,
    ));
    figure.add(
        Layer::dots(description.allee.iter().map(scaled), Dot::Filled, Ink::Text)
            .named("This model"),
    );
    figure
}

pub fn smooth_advances(description: &Description) -> Figure {
    let (border, (low, high)) = (&description.smooth, (1.0 / 3.0, 2.0 / 3.0));
    let [least, most] = [0, border.len() - 1].map(|end| short(border[end].0));
    let summary = format!(
        "A smooth advance needs an Allee threshold below a limit that rises from {least} to {most}."
    );
    let mut figure = Figure::new(
        Axis::new("Allee threshold A", 0.0, high),
        Axis::new("C where F turns negative", low, high),
        summary,
    );
    let area =
        |edge: [Point; 2], ink| Layer::area(border.iter().copied().chain(edge), ink).faded(0.3);
    figure.add(
        area([(0.0, high), (0.0, low)], Ink::Series(1))
            .labelled("May advance smoothly (condition 59)"),
    );
    figure.add(area([(high, high), (low, low)], Ink::Muted).labelled("Cannot"));
    figure.add(
        Layer::line(border.iter().copied(), Ink::Text)
            .sized(1.2)
            .named("Border"),
    );
    let here = description
        .allee
        .filter(|(capacity, _)| *capacity == 1.0)
        .zip(description.negative);
    figure.add(
        Layer::dots(
            here.map(|((_, allee), negative)| (allee, negative.low)),
            Dot::Filled,
            Ink::Text,
        )
        .labelled("This model"),
    );
    figure
}
