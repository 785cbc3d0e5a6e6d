//! The pictures of dC/dt = C f(C).

use crate::words;
use crate::{
    app::job::grow::Growth,
    maths::number::short,
    model::{Equilibrium, Stability, Units},
    web::{
        chart::{Axis, Dot, Figure, Layer},
        theme::Ink,
    },
};

pub fn with_unit(title: &str, unit: &str) -> String {
    if unit.is_empty() {
        title.into()
    } else {
        format!("{title} ({unit})")
    }
}

pub fn time_title(units: &Units) -> String {
    with_unit("Time t", &units.time)
}

/// The title of an axis of per-capita rate.
pub fn per_time(units: &Units) -> String {
    if units.time.is_empty() {
        "Rate".into()
    } else {
        format!("Rate (1/{})", units.time)
    }
}

/// The title of an axis of population, which is in counts when the lattice is `full` at some count.
pub fn amount_title(full: Option<f64>, units: &Units) -> String {
    lettered(
        full.is_some(),
        if full.is_some() { "N" } else { "C" },
        units,
    )
}

/// The same, with the user's letter.
pub fn growth_title(growth: &Growth, units: &Units) -> String {
    lettered(growth.in_counts, &growth.letter, units)
}

fn lettered(in_counts: bool, letter: &str, units: &Units) -> String {
    match (in_counts, letter) {
        (false, letter) => format!("Density {letter}"),
        (true, "N") if units.amount.is_empty() => "Individuals N".into(),
        (true, letter) if units.amount.is_empty() => format!("Population {letter}"),
        (true, letter) => with_unit(letter, &units.amount),
    }
}

fn amount_axis(growth: &Growth, units: &Units) -> Axis {
    Axis::new(growth_title(growth, units), 0.0, growth.scale)
}

pub fn dot_of(stability: Stability) -> Dot {
    match stability {
        Stability::Stable => Dot::Filled,
        Stability::Unstable => Dot::Open,
        Stability::SemiStable => Dot::Half,
    }
}

fn equilibria_in_words(growth: &Growth) -> String {
    let one = |e: &Equilibrium| {
        format!(
            "{} ({})",
            short(e.c * growth.scale),
            words::growth::stability_name(e.stability)
        )
    };
    let all: Vec<String> = growth.portrait.equilibria.iter().map(one).collect();
    if all.is_empty() {
        (if growth.total.iter().all(|point| point.1 == 0.0) {
            "It is zero throughout."
        } else {
            "There is no equilibrium."
        })
        .into()
    } else {
        format!("Equilibria: {}.", all.join(", "))
    }
}

/// A steep plunge near full density would flatten everything else, so it may run off the chart.
fn rate_axis(title: String, curve: &[(f64, f64)], growth: &Growth) -> Axis {
    let last_rest = growth
        .portrait
        .equilibria
        .last()
        .map_or(0.0, |e| e.c * growth.scale);
    // Without a lattice, growth per individual may have no bound near zero.
    let near = if growth.lives.is_ok() || growth.total == curve {
        0.0
    } else {
        0.2 * growth.scale
    };
    let far = if last_rest > near || growth.lives.is_ok() {
        last_rest
    } else {
        growth.scale
    };
    let inner = curve
        .iter()
        .filter(|point| (near..=far).contains(&point.0))
        .map(|point| point.1);
    let size = crate::maths::largest(inner);
    Axis::framing(
        title,
        curve.iter().map(|point| {
            if size > 0.0 {
                point.1.clamp(-1.5 * size, 3.0 * size)
            } else {
                point.1
            }
        }),
    )
}

fn mark_equilibria(
    figure: &mut Figure,
    growth: &Growth,
    is_shown: impl Fn(&Equilibrium) -> bool,
    has_legend: bool,
) {
    for stability in [
        Stability::Stable,
        Stability::Unstable,
        Stability::SemiStable,
    ] {
        let of_kind = growth
            .portrait
            .equilibria
            .iter()
            .filter(|e| e.stability == stability && is_shown(e));
        let dots = Layer::dots(
            of_kind.map(|e| (e.c * growth.scale, 0.0)),
            dot_of(stability),
            Ink::Text,
        );
        figure.add(if has_legend {
            dots.labelled(words::growth::stability_name(stability))
        } else {
            dots.named(words::growth::stability_name(stability))
        });
    }
}

pub fn per_capita(growth: &Growth, units: &Units) -> Figure {
    let (curve, last) = (&growth.per_capita, growth.per_capita.len() - 1);
    let ends = format!(
        "From {} when rare to {} when full. ",
        short(curve[0].1),
        short(curve[last].1)
    );
    let summary = if growth.lives.is_ok() {
        ends
    } else {
        String::new()
    } + &equilibria_in_words(growth);
    let mut figure = Figure::new(
        amount_axis(growth, units),
        rate_axis(per_time(units), curve, growth),
        summary,
    );
    match growth
        .lives()
        .and_then(|lives| lives.approximation.as_ref())
    {
        Some(approximation) => {
            figure.add(
                Layer::line(curve.clone(), Ink::Series(1))
                    .sized(4.0)
                    .faded(0.6)
                    .labelled("Typed f"),
            );
            figure.add(
                Layer::line(approximation.per_capita.clone(), Ink::Accent).labelled("Lattice g"),
            );
        }
        None => {
            figure.add(Layer::line(curve.clone(), Ink::Accent).labelled("Growth per individual"))
        }
    }
    mark_equilibria(&mut figure, growth, |e| e.c > 0.0, false);
    figure
}

pub fn total_rate(growth: &Growth, units: &Units) -> Figure {
    let (title, curve) = (format!("d{}/dt", growth.letter), growth.total.clone());
    let mut figure = Figure::new(
        amount_axis(growth, units),
        rate_axis(title.clone(), &curve, growth),
        equilibria_in_words(growth),
    );
    let stops: Vec<f64> = [0.0]
        .into_iter()
        .chain(growth.portrait.equilibria.iter().map(|e| e.c.min(1.0)))
        .chain([1.0])
        .collect();
    let flow = |pair: &[f64]| {
        let (amount, rate) =
            curve[(0.5 * (pair[0] + pair[1]) * (curve.len() - 1) as f64).round() as usize];
        (pair[1] - pair[0] > 0.09 && rate != 0.0)
            .then(|| [(amount, 0.0), (amount + rate.signum() * growth.scale, 0.0)])
    };
    let arrows = Layer::arrows(stops.windows(2).filter_map(flow), Ink::Text).sized(6.0);
    figure.add(Layer::line(curve, Ink::Accent).named(title));
    figure.add(arrows);
    mark_equilibria(&mut figure, growth, |_| true, true);
    figure
}
