//! The ingredients of a front, its progress, and its phase plane.

use crate::words;
use crate::{
    analysis::waves::Theory,
    app::job::waves::{Description, Solution},
    maths::{Interval, number::short},
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer},
        model::figures::{dot_of, time_title},
        theme::Ink,
    },
};

fn of_density(y: Axis, summary: String) -> Figure {
    Figure::new(Axis::new("Density C", 0.0, 1.0), y, summary)
}

fn shade_negative(figure: &mut Figure, description: &Description, name: &str) {
    if let Some(Interval { low, high }) = description.negative {
        let shade = Layer::rectangle((low, figure.y.low), (high, figure.y.high), Ink::Series(3))
            .faded(0.16);
        figure.add(if name.is_empty() {
            shade.named("F is negative")
        } else {
            shade.labelled(name)
        });
    }
}

fn mark_equilibria(figure: &mut Figure, description: &Description) {
    description.portrait.equilibria.iter().for_each(|e| {
        figure.add(
            Layer::dots([(e.c, 0.0)], dot_of(e.stability), Ink::Text)
                .named(words::growth::stability_name(e.stability)),
        )
    });
}

pub fn diffusivity(description: &Description) -> Figure {
    let curve = description.diffusivity.iter().copied();
    let negative = description.negative.map(|Interval { low, high }| {
        format!(" It is negative from {} to {}.", short(low), short(high))
    });
    let summary = format!(
        "Up to the capacity it is {}.{}",
        description.class.diffusivity.name(),
        negative.unwrap_or_default()
    );
    let mut figure = of_density(
        Axis::framing("F(C)", curve.clone().map(|point| point.1)),
        summary,
    );
    figure.add(Layer::line(curve, Ink::Accent).labelled("F"));
    shade_negative(&mut figure, description, "Negative");
    figure
}

pub fn growth(description: &Description) -> Figure {
    let curve = description.growth.iter().copied();
    let mut figure = of_density(
        Axis::framing("R(C)", curve.clone().map(|point| point.1)),
        words::growth::meaning(&description.portrait, 1.0),
    );
    figure.add(Layer::line(curve, Ink::Accent).labelled("R"));
    shade_negative(&mut figure, description, "F is negative");
    mark_equilibria(&mut figure, description);
    figure
}

pub fn leading_edge(solution: &Solution, units: &Units) -> Figure {
    let frames = &solution.front.frames;
    let path: Vec<_> = frames
        .iter()
        .filter_map(|frame| Some((frame.time, frame.reaches[0]?)))
        .collect();
    let (end, last) = (
        frames.last().map_or(1.0, |frame| frame.time),
        path.last().copied().unwrap_or_default(),
    );
    let y = Axis::framing("Position (sites)", path.iter().map(|point| point.1));
    let mut figure = Figure::new(
        Axis::new(time_title(units), 0.0, end),
        y,
        format!("It is at {} by time {}.", short(last.1), short(last.0)),
    );
    figure.add(
        Layer::line(path, Ink::Accent)
            .sized(2.5)
            .labelled("Measured"),
    );
    if let Theory::Exactly(speed) = solution.theory {
        figure.add(
            Layer::dashed([(0.0, last.1 - speed * last.0), last], Ink::Text)
                .sized(1.3)
                .labelled("Theory's slope"),
        );
    }
    figure
}

pub fn phase_plane(solution: &Solution, description: &Description) -> Figure {
    let Some(phase) = &solution.phase else {
        let mut figure = of_density(
            Axis::new("Slope dC/dx", -1.0, 0.2),
            "With no wave there is no orbit.".into(),
        );
        figure.add(Layer::text((0.5, -0.4), "No wave, so no orbit", Ink::Muted));
        return figure;
    };
    let summary = format!(
        "The orbit runs from the capacity to 0, past {} walls of singularities with {} holes.",
        phase.walls.len(),
        phase.holes.len()
    );
    let mut figure = of_density(
        Axis::new("Slope dC/dx", phase.slopes.low, phase.slopes.high),
        summary,
    );
    shade_negative(&mut figure, description, "");
    figure.add(
        Layer::arrows(phase.flow.iter().copied(), Ink::Muted)
            .sized(3.6)
            .faded(0.6),
    );
    figure.add(
        Layer::line(phase.from_pde.iter().copied(), Ink::Accent)
            .sized(2.5)
            .labelled("PDE"),
    );
    figure.add(Layer::dashed(phase.from_ode.iter().copied(), Ink::Series(1)).labelled("ODE"));
    let walls = phase.walls.iter().flat_map(|&wall| {
        [
            (wall, phase.slopes.low),
            (wall, phase.slopes.high),
            (f64::NAN, f64::NAN),
        ]
    });
    figure.add(
        Layer::dashed(walls, Ink::Series(3))
            .sized(1.3)
            .labelled("Wall"),
    );
    figure.add(
        Layer::dots(phase.holes.iter().copied(), Dot::Diamond, Ink::Series(3))
            .sized(3.5)
            .labelled("Hole"),
    );
    mark_equilibria(&mut figure, description);
    figure
}
