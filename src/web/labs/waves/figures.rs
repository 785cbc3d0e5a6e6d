//! The ingredients of a front, its progress, and its phase plane.

use crate::{
    analysis::waves::PhasePlane,
    app::job::waves::{Description, Solution},
    maths::{Interval, number::short},
    model::Units,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::{LINE_BREAK, dot_of, time_title},
        theme::Ink,
    },
    words,
};

/// The colour of all that belongs to a negative or zero diffusivity.
const NEGATIVE: Ink = Ink::Series(3);

pub fn diffusivity(description: &Description) -> Figure {
    let kind = words::waves::diffusivity_name(description.class.diffusivity);
    let mut summary = format!("Up to the capacity it is {kind}.");
    if let Some(Interval { low, high }) = description.negative {
        summary += &format!(" It is negative from {} to {}.", short(low), short(high));
    }
    let curve = description.diffusivity.iter().copied();
    let y = Axis::framing("F(C)", curve.clone().map(|(_, y)| y));
    let mut figure = against_density(y, summary);
    figure.add(
        Layer::line(curve, Ink::Accent)
            .labelled("F")
            .shown_as("Spread by wandering (F)"),
    );
    if let Some(shade) = negative_shade(&figure, description) {
        figure.add(shade.labelled("Negative"));
    }
    figure
}

pub fn growth(description: &Description) -> Figure {
    let curve = description.growth.iter().copied();
    let y = Axis::framing("R(C)", curve.clone().map(|(_, y)| y));
    let mut figure = against_density(y, words::growth::meaning(&description.portrait, 1.0));
    figure.add(
        Layer::line(curve, Ink::Accent)
            .labelled("R")
            .shown_as("Births less deaths (R)"),
    );
    if let Some(shade) = negative_shade(&figure, description) {
        figure.add(shade.labelled("F is negative"));
    }
    mark_equilibria(&mut figure, description);
    figure
}

pub fn leading_edge(solution: &Solution, units: &Units) -> Figure {
    let frames = &solution.front.frames;
    let path: Vec<Point> = frames
        .iter()
        .filter_map(|frame| Some((frame.time, frame.edge?)))
        .collect();
    let end = frames.last().map_or(1.0, |frame| frame.time);
    let (time, position) = path.last().copied().unwrap_or_default();
    let mut figure = Figure::new(
        Axis::new(time_title(units), 0.0, end),
        Axis::framing("Position (sites)", path.iter().map(|&(_, y)| y)),
        format!("It is at {} by time {}.", short(position), short(time)),
    );
    figure.add(
        Layer::line(path, Ink::Accent)
            .sized(2.5)
            .labelled("Measured")
            .shown_as("The equation")
            .at_its_end(),
    );
    if let Some(speed) = solution.theory.exact_speed() {
        let through_last_point = [(0.0, position - speed * time), (time, position)];
        figure.add(
            Layer::dashed(through_last_point, Ink::Text)
                .sized(1.3)
                .labelled("Theory's slope")
                .at_its_end(),
        );
    }
    figure
}

pub fn phase_plane(solution: &Solution, description: &Description) -> Figure {
    let Some(phase) = &solution.phase else {
        return empty_phase_plane();
    };
    let summary = format!(
        "The orbit runs from the capacity to 0, past {} walls of singularities with {} holes.",
        phase.walls.len(),
        phase.holes.len()
    );
    let y = Axis::new("Slope dC/dx", phase.slopes.low, phase.slopes.high);
    let mut figure = against_density(y, summary);
    if let Some(shade) = negative_shade(&figure, description) {
        figure.add(shade.named("F is negative"));
    }
    figure.add(
        Layer::arrows(phase.flow.iter().copied(), Ink::Muted)
            .sized(3.6)
            .faded(0.6),
    );
    figure.add(
        Layer::line(phase.from_pde.iter().copied(), Ink::Accent)
            .sized(2.5)
            .labelled("PDE")
            .shown_as("The equation (PDE)"),
    );
    figure.add(
        Layer::dashed(phase.from_ode.iter().copied(), Ink::Series(1))
            .labelled("ODE")
            .shown_as("Theory (ODE)"),
    );
    mark_walls_and_holes(&mut figure, phase);
    mark_equilibria(&mut figure, description);
    figure
}

fn empty_phase_plane() -> Figure {
    let y = Axis::new("Slope dC/dx", -1.0, 0.2);
    let mut figure = against_density(y, "With no wave there is no orbit.".into());
    figure.add(Layer::text((0.5, -0.4), "No wave, so no orbit", Ink::Muted));
    figure
}

fn against_density(y: Axis, summary: String) -> Figure {
    Figure::new(Axis::new("Density C", 0.0, 1.0), y, summary)
}

/// A shade over the densities at which F is negative, if there are any.
fn negative_shade(figure: &Figure, description: &Description) -> Option<Layer> {
    let Interval { low, high } = description.negative?;
    let shade = Layer::rectangle((low, figure.y.low), (high, figure.y.high), NEGATIVE);
    Some(shade.faded(0.16))
}

fn mark_equilibria(figure: &mut Figure, description: &Description) {
    for equilibrium in &description.portrait.equilibria {
        let stability = equilibrium.stability;
        let dot = Layer::dots([(equilibrium.c, 0.0)], dot_of(stability), Ink::Text);
        figure.add(dot.named(words::growth::stability_name(stability)));
    }
}

fn mark_walls_and_holes(figure: &mut Figure, phase: &PhasePlane) {
    let Interval { low, high } = phase.slopes;
    let walls = phase
        .walls
        .iter()
        .flat_map(|&wall| [(wall, low), (wall, high), LINE_BREAK]);
    figure.add(Layer::dashed(walls, NEGATIVE).sized(1.3).labelled("Wall"));
    figure.add(
        Layer::dots(phase.holes.iter().copied(), Dot::Diamond, NEGATIVE)
            .sized(3.5)
            .labelled("Hole"),
    );
}
