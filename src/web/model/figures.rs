//! The pictures of dC/dt = C f(C).

use crate::{
    job::grow::Growth,
    model::{Equilibrium, Stability, Units},
    number::short,
    web::{
        chart::{Axis, Dot, Figure, Layer},
        theme::Ink,
    },
};

pub fn with_unit(title: &str, unit: &str) -> String {
    if unit.is_empty() { title.into() } else { format!("{title} ({unit})") }
}

pub fn time_title(units: &Units) -> String {
    with_unit("Time t", &units.time)
}

/// The title of an axis of per-capita rate.
pub fn per_time(units: &Units) -> String {
    if units.time.is_empty() { "Rate".into() } else { format!("Rate (1/{})", units.time) }
}

/// The title of an axis of population, which is in counts when the lattice is `full` at some count.
pub fn amount_title(full: Option<f64>, units: &Units) -> String {
    match full {
        None => "Density C".into(),
        Some(_) if units.amount.is_empty() => "Individuals N".into(),
        Some(_) => with_unit("N", &units.amount),
    }
}

fn amount_axis(growth: &Growth, units: &Units) -> Axis {
    Axis::new(amount_title(growth.full, units), 0.0, growth.scale())
}

pub fn dot_of(stability: Stability) -> Dot {
    match stability {
        Stability::Stable => Dot::Filled,
        Stability::Unstable => Dot::Open,
        Stability::SemiStable => Dot::Half,
    }
}

fn equilibria_in_words(growth: &Growth) -> String {
    let one = |e: &Equilibrium| format!("{} ({})", short(e.c * growth.scale()), e.stability.name());
    let all: Vec<String> = growth.portrait.equilibria.iter().map(one).collect();
    if all.is_empty() { "It is zero throughout.".into() } else { format!("Equilibria: {}.", all.join(", ")) }
}

/// A steep plunge near full density would flatten everything else, so it may run off the chart.
fn rate_axis(title: String, curve: &[(f64, f64)], growth: &Growth) -> Axis {
    let last_rest = growth.portrait.equilibria.last().map_or(0.0, |e| e.c * growth.scale());
    let inner = curve.iter().filter(|point| point.0 <= last_rest).map(|point| point.1);
    let size = crate::numerics::largest(inner);
    Axis::framing(title, curve.iter().map(|point| if size > 0.0 { point.1.max(-1.5 * size) } else { point.1 }))
}

fn mark_equilibria(figure: &mut Figure, growth: &Growth, is_shown: impl Fn(&Equilibrium) -> bool, has_legend: bool) {
    for stability in [Stability::Stable, Stability::Unstable, Stability::SemiStable] {
        let of_kind = growth.portrait.equilibria.iter().filter(|e| e.stability == stability && is_shown(e));
        let dots = Layer::dots(of_kind.map(|e| (e.c * growth.scale(), 0.0)), dot_of(stability), Ink::Text);
        figure.add(if has_legend { dots.labelled(stability.name()) } else { dots });
    }
}

pub fn per_capita(growth: &Growth, units: &Units) -> Figure {
    let (curve, last) = (&growth.per_capita, growth.per_capita.len() - 1);
    let summary = format!(
        "From {} when rare to {} when full. {}",
        short(curve[0].1),
        short(curve[last].1),
        equilibria_in_words(growth)
    );
    let mut figure = Figure::new(amount_axis(growth, units), rate_axis(per_time(units), curve, growth), summary);
    match &growth.approximation {
        Some(approximation) => {
            figure.add(
                Layer::line(approximation.target.clone(), Ink::Series(1)).sized(4.0).faded(0.6).labelled("Typed f"),
            );
            figure.add(Layer::line(curve.clone(), Ink::Accent).labelled("Lattice g"));
        }
        None => figure.add(Layer::line(curve.clone(), Ink::Accent).labelled("Growth per individual")),
    }
    mark_equilibria(&mut figure, growth, |e| e.c > 0.0, false);
    figure
}

pub fn total_rate(growth: &Growth, units: &Units) -> Figure {
    let title = if growth.full.is_some() { "dN/dt" } else { "dC/dt" };
    let total = |curve: &[(f64, f64)]| curve.iter().map(|&(amount, rate)| (amount, amount * rate)).collect::<Vec<_>>();
    let curve = total(growth.approximation.as_ref().map_or(&growth.per_capita, |approximation| &approximation.target));
    let mut figure =
        Figure::new(amount_axis(growth, units), rate_axis(title.into(), &curve, growth), equilibria_in_words(growth));
    let stops: Vec<f64> = growth.portrait.equilibria.iter().map(|e| e.c).chain([1.0]).collect();
    let flow = |pair: &[f64]| {
        let (amount, rate) = curve[(0.5 * (pair[0] + pair[1]) * (curve.len() - 1) as f64).round() as usize];
        (pair[1] - pair[0] > 0.09 && rate != 0.0)
            .then(|| [(amount, 0.0), (amount + rate.signum() * growth.scale(), 0.0)])
    };
    let arrows = Layer::arrows(stops.windows(2).filter_map(flow), Ink::Text).sized(6.0);
    figure.add(Layer::line(curve, Ink::Accent).named(title));
    figure.add(arrows);
    mark_equilibria(&mut figure, growth, |_| true, true);
    figure
}
