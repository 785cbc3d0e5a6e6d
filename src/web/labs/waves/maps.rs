//! The surveys that need no solving: types of diffusivity, the persistence threshold, and smooth advances.

use super::controls::RATES;
use crate::{
    app::{
        job::waves::{Description, StrongAllee},
        scenario::waves::{GROUPED, ISOLATED, MOTILITY, rate_index},
    },
    maths::{
        Interval,
        number::{round, short},
    },
    web::{
        chart::{Axis, Dot, Figure, Gesture, Layer, Point},
        theme::Ink,
    },
    words,
};

const ORIGIN: Point = (0.0, 0.0);
/// The marker catches on a line within this share of a gesture's grip.
const CATCH: f64 = 0.6;

/// The marker catches on the lines where the type changes, which are too thin to hit otherwise.
pub fn snapped(description: &Description, gesture: &Gesture) -> Point {
    let (x, y) = gesture.at;
    let isolated = round(x, 2);
    let grouped = round(y, 2);
    let zero_when_empty = (0.0, grouped);
    let constant = (isolated, isolated);
    let zero_at_capacity = (isolated, isolated * description.ratios.at_capacity);
    for point in [zero_when_empty, constant, zero_at_capacity] {
        if (gesture.distance)(point) < CATCH * gesture.grip {
            return point;
        }
    }
    (isolated, grouped)
}

/// The type of diffusivity over the two motilities, each up to `side`. The types lie in wedges from the origin.
pub fn types(description: &Description, side: f64, marker: Point) -> Figure {
    let kind = words::waves::diffusivity_name(description.class.diffusivity);
    let mut figure = Figure::new(
        Axis::new(RATES[rate_index(MOTILITY, ISOLATED)].full, 0.0, side),
        Axis::new(RATES[rate_index(MOTILITY, GROUPED)].full, 0.0, side),
        format!("Types of diffusivity over the two motilities. At the marker it is {kind}."),
    );
    // The heights at which the borders of the wedges meet the right-hand side.
    let somewhere = side * description.ratios.somewhere;
    let at_capacity = side * description.ratios.at_capacity;

    let positive = [ORIGIN, (side, somewhere), (side, side), (0.0, side)];
    figure.add(
        Layer::area(positive, Ink::Series(2))
            .faded(0.14)
            .labelled("Positive"),
    );
    figure.add(wedge(side, at_capacity, somewhere, Ink::Series(3)).labelled("Negative between"));
    figure.add(wedge(side, 0.0, at_capacity, Ink::Series(1)).labelled("Negative at capacity"));
    figure.add(
        Layer::dashed([ORIGIN, (side, side)], Ink::Text)
            .sized(1.2)
            .labelled("Constant"),
    );
    figure.add(
        Layer::line([ORIGIN, (0.0, side)], Ink::Series(4))
            .sized(4.0)
            .labelled("F(0) = 0"),
    );
    let zero_at_capacity = if somewhere > 0.0 {
        vec![ORIGIN, (side, at_capacity)]
    } else {
        Vec::new()
    };
    figure.add(Layer::line(zero_at_capacity, Ink::Text).labelled("0 at capacity"));
    figure.add(
        Layer::dots([marker], Dot::Target, Ink::Accent)
            .sized(7.0)
            .named("This model"),
    );
    figure
}

/// From the origin to two heights on the right-hand side. It has no points if they are the same.
fn wedge(side: f64, lower: f64, upper: f64, ink: Ink) -> Layer {
    let corners = if lower == upper {
        Vec::new()
    } else {
        vec![ORIGIN, (side, lower), (side, upper)]
    };
    Layer::area(corners, ink).faded(0.35)
}

/// The Allee threshold above which a front retreats, against the capacity. It may be shown as a share of that.
pub fn thresholds(description: &Description, as_share: bool) -> Figure {
    let y = if as_share {
        Axis::new("Threshold / capacity", 0.25, 0.65)
    } else {
        Axis::new("Allee threshold", 0.0, 0.7)
    };
    let mut summary = String::from(
        "A front retreats if its Allee threshold is above the curve for its motilities.",
    );
    let mut this_model = Vec::new();
    if let Some(StrongAllee {
        capacity,
        threshold,
    }) = description.strong_allee
    {
        summary += &format!(
            " This model has capacity {} and Allee threshold {}.",
            short(capacity),
            short(threshold)
        );
        this_model.push((capacity, threshold));
    }
    let mut figure = Figure::new(Axis::new("Carrying capacity", 0.0, 1.0), y, summary);

    let curves = &description.thresholds;
    let shown = |curve: &[Point]| {
        if as_share {
            over_capacity(curve)
        } else {
            curve.to_vec()
        }
    };
    figure.add(
        Layer::line(shown(&curves.still_loners), Ink::Series(1))
            .sized(1.3)
            .labelled("Loners still"),
    );
    figure.add(
        Layer::dashed(shown(&curves.equal), Ink::Series(2))
            .sized(1.3)
            .labelled("Equal"),
    );
    figure.add(
        Layer::line(shown(&curves.fast_loners), Ink::Series(3))
            .sized(1.3)
            .labelled("Loners 4× faster"),
    );
    figure.add(
        Layer::line(shown(&curves.own), Ink::Accent)
            .sized(3.0)
            .labelled("These motilities"),
    );
    let note_at = (0.2, if as_share { 0.64 } else { 0.52 });
    figure.add(Layer::text(note_at, "Retreats above the curve", Ink::Muted));
    figure.add(Layer::dots(shown(&this_model), Dot::Filled, Ink::Text).named("This model"));
    figure
}

fn over_capacity(curve: &[Point]) -> Vec<Point> {
    curve
        .iter()
        .map(|&(capacity, threshold)| (capacity, threshold / capacity))
        .collect()
}

/// Where an F that is negative in between allows a smooth advance.
pub fn smooth_advances(description: &Description) -> Figure {
    let border = &description.smooth_border;
    let Interval { low, high } = Description::TURNS;
    let (least, _) = border[0];
    let (most, _) = border[border.len() - 1];
    let summary = format!(
        "A smooth advance needs an Allee threshold below a limit that rises from {} to {}.",
        short(least),
        short(most)
    );
    let mut figure = Figure::new(
        Axis::new("Allee threshold A", 0.0, high),
        Axis::new("C where F turns negative", low, high),
        summary,
    );
    let beside_border = |corners: [Point; 2], ink| {
        Layer::area(border.iter().copied().chain(corners), ink).faded(0.3)
    };
    let may_advance = beside_border([(0.0, high), (0.0, low)], Ink::Series(1));
    let cannot = beside_border([(high, high), (low, low)], Ink::Muted);
    figure.add(may_advance.labelled("May advance smoothly (condition 59)"));
    figure.add(cannot.labelled("Cannot"));
    figure.add(
        Layer::line(border.iter().copied(), Ink::Text)
            .sized(1.2)
            .named("Border"),
    );
    figure.add(
        Layer::dots(place_among_advances(description), Dot::Filled, Ink::Text)
            .labelled("This model"),
    );
    figure
}

/// The border is drawn for a capacity of 1, so no other model has a place beside it.
fn place_among_advances(description: &Description) -> Option<Point> {
    let allee = description.strong_allee?;
    let negative = description.negative?;
    (allee.capacity == 1.0).then_some((allee.threshold, negative.low))
}
