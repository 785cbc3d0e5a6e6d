//! The phase plane, on which a press or a drag chooses the start.

use super::{data::Data, state::InteractLab};
use crate::{
    analysis::interact::Frame,
    app::job::interact::{FateMap, MapFates, Solved},
    maths::number::{round, short},
    model::system::Kind,
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer, Point},
        controls::{button, select},
        prelude::*,
        stage::layers::ink,
        workers::{Answer, query},
    },
};
use web_sys::Event;

const BREAK: Point = (f64::NAN, f64::NAN);
/// The inks of basins, which are none of the species'.
const BASIN_INKS: [usize; 4] = [0, 4, 3, 5];
const MOST_EARLIER: usize = 12;
/// The solution has an arrowhead each time that it has gone this share of the frame, up to so many.
const BETWEEN_ARROWS: f64 = 0.35;
const MOST_ARROWS: usize = 4;
/// An equilibrium is described while the pointer is within this share of the frame.
const NEAR: f64 = 0.03;
/// The significant figures of a start that is chosen here.
const FIGURES: usize = 3;

/// As the main picture it `is_large`, and has room for a full legend.
pub fn chart(lab: InteractLab, data: Data, is_large: bool) -> Chart {
    let fates = query(move || fates_job(lab));
    let figure = lab.figure(move |solved| {
        let mut figure = equations(solved, lab, fates);
        data.draw_in_plane(&mut figure);
        for layer in figure.layers.iter_mut().filter(|_| !is_large) {
            layer.is_in_legend &= layer.ink == Ink::Text || layer.ink == Ink::Accent;
        }
        figure
    });
    for name in ["pointerup", "pointercancel"] {
        dom::listen(&window(), name, move |_: Event| lab.held_frame.set(None));
    }
    let place = move || {
        lab.solved
            .peek()
            .map(|solved| solved.plane.frame.point(&solved.start))
    };
    let settings = lab.settings;
    let clear = button("Clear others", move || {
        settings.update(|settings| settings.earlier.clear())
    })
    .hidden(move || settings.with(|settings| settings.earlier.is_empty()));
    Chart::new("Phase plane", figure)
        .plainly("One against the other")
        .draggable(place, move |gesture| start_at(lab, &gesture))
        .describing(move |point| describe(&*lab.solved.get()?, point))
        .with_tool(dynamic(
            move || lab.labels.get(),
            move |labels| pair_chooser(lab, &labels),
        ))
        .with_tool(clear)
        .captioned(move || caption(&*lab.solved.get()?))
}

/// The basins do not depend on the start in the plane, so it is taken out of the job, and they stay during a drag.
fn fates_job(lab: InteractLab) -> Option<MapFates> {
    let solved = lab.solved.get().filter(|_| !lab.solved.has_failed())?;
    let frame = solved.plane.frame;
    let mut community = lab.settings.with(|settings| settings.community.clone());
    community
        .species
        .iter_mut()
        .for_each(|species| species.motility = None);
    for (variable, amount) in
        solved
            .names
            .variables
            .iter()
            .zip(frame.amounts(&solved.start, 0.61, 0.43))
    {
        community.set_start(variable, amount);
    }
    community.end = Some(solved.end);
    Some(MapFates { community, frame })
}

/// A press keeps the solution that was there, unless it takes hold of that one's start.
fn start_at(lab: InteractLab, gesture: &Gesture) {
    let Some(solved) = lab.solved.peek() else {
        return;
    };
    let frame = solved.plane.frame;
    if gesture.is_press {
        lab.held_frame.set(Some(frame));
        if (gesture.distance)(frame.point(&solved.start)) > 2.0 * gesture.grip {
            lab.settings.update(|settings| {
                let earlier = &mut settings.earlier;
                earlier.push(solved.start);
                earlier.drain(..earlier.len().saturating_sub(MOST_EARLIER));
            });
        }
    }
    let (across, up) = gesture.at;
    lab.change(&|community| {
        for (species, amount) in frame.pair.into_iter().zip([across, up]) {
            community.set_start(&solved.names.variables[species], round(amount, FIGURES));
        }
    });
}

fn pair_chooser(lab: InteractLab, labels: &[String]) -> View {
    if labels.len() < 3 || app().is_plain.get() {
        return nothing();
    }
    let settings = lab.settings;
    let pairs = [[0, 1], [0, 2], [1, 2]];
    let chosen = Field::new(
        move || settings.with(|settings| (settings.pair[0] + settings.pair[1]).saturating_sub(1)),
        move |place: usize| settings.update(|settings| settings.pair = pairs[place]),
    );
    let choices = [0, 1, 2].map(|place| (pairs[place].map(|i| &*labels[i]).join(" and "), place));
    select("Pair", chosen, &choices)
}

fn caption(solved: &Solved) -> Option<String> {
    let [across, up] = solved.plane.frame.pair;
    let third = 3 - across - up;
    let mut caption = String::from("Click or drag to choose the start.");
    if third < solved.names.count() && !app().is_plain.get() {
        caption += &format!(
            " Arrows, nullclines and basins have {} at {}.",
            solved.names.the(third),
            short(solved.start[third])
        );
    }
    Some(caption)
}

fn describe(solved: &Solved, (x, y): Point) -> Option<String> {
    let frame = solved.plane.frame;
    let is_near = |(own_x, own_y): Point| {
        (own_x - x).abs() < NEAR * frame.width(0) && (own_y - y).abs() < NEAR * frame.width(1)
    };
    let landmark = solved
        .landmarks
        .iter()
        .find(|landmark| is_near(frame.point(&landmark.at)));
    Some(
        landmark
            .map(|landmark| landmark.cells[..2].join(": "))
            .unwrap_or_default(),
    )
}

fn equations(solved: &Solved, lab: InteractLab, fates: Answer<FateMap>) -> Figure {
    let plane = &solved.plane;
    let frame = plane.frame;
    let axis = |axis: usize| {
        Axis::new(
            solved.names.label(frame.pair[axis]),
            frame.ranges[axis].low,
            frame.ranges[axis].high,
        )
    };
    let listed: Vec<String> = solved
        .landmarks
        .iter()
        .map(|landmark| landmark.cells[..2].join(" "))
        .collect();
    let summary = format!(
        "{}. Equilibria: {}.",
        solved.verdict.headline,
        listed.join("; ")
    );
    let mut figure = Figure::new(axis(0), axis(1), summary);
    let fates = fates.current();

    for ((name, outline), ink) in fates
        .iter()
        .flat_map(|map| &map.basins)
        .zip(BASIN_INKS.into_iter().cycle())
    {
        figure.add(
            Layer::area(outline.clone(), Ink::Series(ink))
                .faded(0.16)
                .labelled(name),
        );
    }
    let shafts = plane
        .arrows
        .iter()
        .flat_map(|&[tail, tip]| [tail, tip, BREAK]);
    let heads = plane
        .arrows
        .iter()
        .map(|&[(tail_x, tail_y), (x, y)]| [(x, y), (2.0 * x - tail_x, 2.0 * y - tail_y)]);
    figure.add(Layer::line(shafts, Ink::Muted).sized(1.0).faded(0.45));
    figure.add(Layer::arrows(heads, Ink::Muted).sized(3.0).faded(0.55));
    for (line, species) in plane.nullclines.iter().zip(frame.pair) {
        let name = format!(
            "{} {}",
            solved.names.label(species),
            app().wording("steady", "nullcline")
        );
        let draw = if species == frame.pair[0] {
            Layer::line
        } else {
            Layer::dashed
        };
        figure.add(draw(line.clone(), ink(species)).labelled(name));
    }
    figure.add(
        Layer::line(plane.out_of_saddles.clone(), Ink::Muted)
            .sized(1.0)
            .labelled("Out of a saddle"),
    );
    figure.add(Layer::line(plane.into_saddles.clone(), Ink::Series(3)).labelled("Separatrix"));
    if let Some(map) = &fates {
        for (name, orbit) in &map.attracting {
            figure.add(
                Layer::line(orbit.clone(), Ink::Series(4))
                    .sized(6.0)
                    .faded(0.45)
                    .labelled(name),
            );
        }
        for (name, orbit) in &map.repelling {
            figure.add(Layer::dashed(orbit.clone(), Ink::Series(3)).labelled(name));
        }
    }

    figure.add(
        Layer::line(solved.earlier.clone(), Ink::Text)
            .sized(1.2)
            .faded(0.45)
            .named("Other solutions"),
    );
    let solution: Vec<Point> = solved.amounts.iter().map(|at| frame.point(at)).collect();
    figure.add(Layer::arrows(arrows_along(&solution, &frame), Ink::Text));
    figure.add(
        Layer::line(solution, Ink::Text)
            .sized(1.6)
            .labelled("Solution"),
    );
    if lab.has_live_run() {
        let run: Vec<Point> = lab
            .player
            .trace
            .with(|trace| trace.iter().map(|(_, at)| frame.point(at)).collect());
        let now = run.last().copied();
        figure.add(
            Layer::line(run, Ink::Accent)
                .sized(1.6)
                .labelled("This run"),
        );
        figure.add(Layer::dots(now, Dot::Filled, Ink::Accent).sized(3.5));
    }
    for (dot, name) in [
        (Dot::Filled, "Stable"),
        (Dot::Open, "Unstable"),
        (Dot::Half, "Saddle"),
        (Dot::Diamond, "Neutral"),
    ] {
        let of_this_kind = solved
            .landmarks
            .iter()
            .filter(|landmark| dot_of(landmark.kind) == dot);
        let points = of_this_kind.map(|landmark| frame.point(&landmark.at));
        figure.add(
            Layer::dots(points, dot, Ink::Text)
                .sized(5.5)
                .labelled(name),
        );
    }
    figure.add(Layer::dots([frame.point(&solved.start)], Dot::Target, Ink::Accent).named("Start"));
    figure
}

fn dot_of(kind: Kind) -> Dot {
    match kind {
        Kind::StableNode | Kind::StableSpiral => Dot::Filled,
        Kind::UnstableNode | Kind::UnstableSpiral => Dot::Open,
        Kind::Saddle => Dot::Half,
        Kind::Centre | Kind::Degenerate => Dot::Diamond,
    }
}

fn arrows_along(line: &[Point], frame: &Frame) -> Vec<[Point; 2]> {
    let mut arrows = Vec::new();
    let mut gone = 0.5 * BETWEEN_ARROWS;
    for pair in line.windows(2) {
        let [(from_x, from_y), (to_x, to_y)] = [pair[0], pair[1]];
        gone += (to_x - from_x).abs() / frame.width(0) + (to_y - from_y).abs() / frame.width(1);
        if gone > BETWEEN_ARROWS && arrows.len() < MOST_ARROWS {
            arrows.push([pair[0], pair[1]]);
            gone = 0.0;
        }
    }
    arrows
}
