//! The regime map over (α, R/r), and the marker that walks on it.

use crate::{
    analysis::switch::{Landmark, RegimeMap, Region, Stretch, Switch},
    app::job::switch::MapRegimes,
    maths::{
        Interval,
        number::{round, short},
    },
    model::Regime,
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer, Point},
        prelude::*,
        workers::query,
    },
};

/// The line α = 1 is drawn as a band out to here, so that it can be seen and hit.
const BAND_END: f64 = 1.14;

/// The share of its height that the map grows by, for a marker that lies off it.
const MARGIN: f64 = 0.13;

/// `regime` is that of the present rule.
pub fn chart(rule: Field<Switch>, regime: Memo<Option<Regime>>) -> Chart {
    let map = query(move || {
        Some(rule.with(|rule| MapRegimes {
            beta: rule.crowded_ratio,
            threshold: rule.threshold,
        }))
    });
    let place =
        move || rule.with(|rule| (rule.sparse_ratio, rule.crowded_birth / rule.sparse_birth));
    let moved = move |gesture: Gesture| {
        let Some(map) = map.peek() else { return };
        let (alpha, ratio) = within_range(
            &map,
            snapped(&map, rule.peek().crowded_ratio, place(), &gesture),
        );
        rule.update(|rule| {
            rule.sparse_birth = if rule.sparse_birth > 0.0 {
                rule.sparse_birth
            } else {
                1.0
            };
            (rule.sparse_ratio, rule.crowded_birth) = (alpha, ratio * rule.sparse_birth);
        });
    };
    let caption = move || {
        let (range, ratio) = (map.get()?.range, place().1);
        Some(match (range.low..=range.high).contains(&ratio) {
            true => "Drag the marker. It snaps to the curves and the special points.".into(),
            false => "This R/r lies off the map, so the marker waits in the margin.".into(),
        })
    };
    // Keys start from the band's inner edge, so that one press leaves it.
    let on_map = move || Some(within_range(&*map.get()?, place()));
    Chart::new("Regime map", move || {
        Some(figure(&*map.get()?, &rule.get(), place(), regime.get()))
    })
    .draggable(on_map, moved)
    .captioned(caption)
}

fn within_range(map: &RegimeMap, (alpha, ratio): Point) -> Point {
    (alpha, ratio.max(map.range.low).min(map.range.high))
}

fn point(landmark: Landmark) -> Point {
    (landmark.alpha, landmark.ratio)
}

/// Special points catch the marker first, then curves, then the band.
fn snapped(map: &RegimeMap, beta: f64, from: Point, gesture: &Gesture) -> Point {
    let (alpha, ratio) = gesture.at;
    let is_in_band = alpha >= 1.0 || (gesture.distance)((1.0, ratio)) < 0.5 * gesture.grip;
    let miss = |to: &Point| {
        (gesture.distance)((
            if is_in_band && to.0 == 1.0 {
                alpha
            } else {
                to.0
            },
            to.1,
        ))
    };
    let nearest = |points: &mut dyn Iterator<Item = Point>| {
        points
            .filter(|to| miss(to) < gesture.grip)
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
    };
    let mut special = [map.triple_point, map.junction_point]
        .into_iter()
        .flatten()
        .map(point)
        .chain([(beta, 1.0)]);
    let curves = map.positive.iter().chain(&map.negative).copied();
    // A key must be able to leave a curve that runs nearly the way it points.
    let is_leaving = gesture.is_key && curves.clone().any(|point| point.0 == from.0);
    let mut curves = curves.filter(|_| !is_in_band && !is_leaving);
    let free = (
        if is_in_band {
            1.0
        } else {
            (alpha * 1000.0).round() / 1000.0
        },
        round(ratio, 3),
    );
    nearest(&mut special)
        .or_else(|| nearest(&mut curves))
        .unwrap_or(free)
}

fn look(regime: Regime) -> (&'static str, Ink) {
    match regime {
        Regime::Hyper => ("Hyper-Allee", Ink::Series(3)),
        Regime::Reverse => ("Reverse Allee", Ink::Series(4)),
        Regime::Strong => ("Strong Allee", Ink::Series(1)),
        Regime::Extinction => ("Extinction", Ink::Muted),
        Regime::Weak => ("Weak Allee", Ink::Series(2)),
        other => (crate::words::growth::regime_name(other), Ink::Series(2)),
    }
}

/// Everything on the line α = 1 is drawn in the middle of its band.
fn drawn((alpha, ratio): Point) -> Point {
    (
        if alpha >= 1.0 - 1e-9 {
            0.5 + 0.5 * BAND_END
        } else {
            alpha
        },
        ratio,
    )
}

/// Adds a margin for a marker whose R/r is not on the map, and gives the height of its middle.
fn margin(
    figure: &mut Figure,
    rule: &Switch,
    (alpha, ratio): Point,
    regime: Option<Regime>,
) -> f64 {
    let is_above = ratio > figure.y.high;
    let [inner, middle, outer] = [0.0, 0.5 * MARGIN, MARGIN].map(|beyond| {
        figure
            .y
            .value(if is_above { 1.0 + beyond } else { -beyond })
    });
    (figure.y.low, figure.y.high) = (figure.y.low.min(outer), figure.y.high.max(outer));
    let place = match (rule.sparse_birth, rule.crowded_birth) {
        (0.0, _) => "r = 0".into(),
        (_, 0.0) => "R = 0".into(),
        _ => format!("R/r = {}", short(ratio)),
    };
    let label = format!("{place}: {}", regime.map_or("", |regime| look(regime).0));
    figure.add(Layer::rectangle((0.0, inner), (BAND_END, outer), Ink::Surface).faded(1.0));
    figure.add(Layer::rectangle(
        (0.0, inner),
        (BAND_END, outer),
        regime.map_or(Ink::Grid, |regime| look(regime).1),
    ));
    figure.add(Layer::line([(0.0, inner), (BAND_END, inner)], Ink::Muted).sized(1.0));
    figure.add(Layer::text(
        (if alpha > 0.55 { 0.0 } else { BAND_END }, middle),
        &label,
        Ink::Text,
    ));
    figure.summary += &format!(" The marker is off the map, at {label}.");
    middle
}

fn figure(map: &RegimeMap, rule: &Switch, marker: Point, regime: Option<Regime>) -> Figure {
    let Interval { low, high } = map.range;
    let landmarks = [
        ("Triple", map.triple_point),
        ("Junction", map.junction_point),
    ]
    .map(|(name, place)| match place {
        Some(place) => format!(
            "{name} point at α = {}, R/r = {}.",
            short(place.alpha),
            short(place.ratio)
        ),
        None => format!("No {} point.", name.to_ascii_lowercase()),
    });
    let summary = format!(
        "For β = {} and M = {}. {}",
        short(rule.crowded_ratio),
        rule.threshold,
        landmarks.join(" ")
    );
    let x = Axis::new(
        "Sparse death ratio α (the band at the right is α = 1)",
        0.0,
        BAND_END,
    )
    .ticked_within(0.0, 1.0);
    let mut figure = Figure::new(
        x,
        Axis::log("Crowded over sparse birth rate, R/r", low, high).ticked_within(low, high),
        summary,
    );
    let (weak, weak_ink) = look(Regime::Weak);
    figure.add(Layer::rectangle((0.0, low), (1.0, high), weak_ink).faded(0.13));
    figure.add(Layer::text((0.08, figure.y.value(0.88)), weak, Ink::Text));
    if let Some(Region { regime, outline }) = &map.region {
        figure.add(Layer::area(outline.iter().copied(), Ink::Surface).faded(1.0));
        figure.add(Layer::area(outline.iter().copied(), look(*regime).1).faded(0.24));
        let height = map
            .junction_point
            .map_or(figure.y.value(0.55), |point| 1.4 * point.ratio);
        let left = map
            .positive
            .iter()
            .find(|point| point.1 < height)
            .map_or(1.0 / 6.0, |point| point.0);
        figure.add(Layer::text(
            ((0.5 + 0.5 * left).min(0.89), height),
            look(*regime).0,
            Ink::Text,
        ));
    }
    let middle = 0.5 + 0.5 * BAND_END;
    for &Stretch { regime, from, to } in &map.edge {
        figure.add(Layer::rectangle((1.0, from), (BAND_END, to), look(regime).1).faded(0.3));
        figure.add(Layer::text((middle, (from * to).sqrt()), look(regime).0, Ink::Text).turned());
    }
    figure.add(Layer::line([(1.0, low), (1.0, high)], Ink::Muted).sized(1.0));
    figure.add(Layer::line(map.positive.iter().copied(), Ink::Text).labelled("Positive tangent"));
    let negative = map
        .negative
        .iter()
        .copied()
        .chain(map.junction_point.map(point).map(drawn));
    figure.add(Layer::dashed(negative, Ink::Text).labelled("Negative tangent"));
    figure.add(
        Layer::dots(map.triple_point.map(point), Dot::Diamond, Ink::Series(3))
            .sized(5.5)
            .labelled("Triple point"),
    );
    figure.add(
        Layer::dots(
            map.junction_point.map(point).map(drawn),
            Dot::Half,
            Ink::Series(1),
        )
        .sized(6.5)
        .labelled("Junction point"),
    );
    figure.add(
        Layer::dots([drawn((rule.crowded_ratio, 1.0))], Dot::Filled, weak_ink).labelled("Logistic"),
    );
    let height = if (low..=high).contains(&marker.1) {
        marker.1
    } else {
        margin(&mut figure, rule, marker, regime)
    };
    figure
        .add(Layer::dots([drawn((marker.0, height))], Dot::Target, Ink::Accent).named("This rule"));
    figure
}
