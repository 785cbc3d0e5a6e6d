//! The pictures of dC/dt = C f(C): growth per individual, and the growth of the whole population.
//! The titles of their axes serve the other labs too.

use crate::{
    analysis::study::Share,
    app::job::grow::{Growth, Level, Outline},
    maths::{max_abs, number::short, statistics::wilson},
    model::{Equilibrium, Stability, Units},
    web::{
        chart::{Axis, Dot, Figure, Layer},
        prelude::*,
    },
    words,
};

/// A point that ends one line of a layer, so that the next starts afresh.
pub const LINE_BREAK: (f64, f64) = (f64::NAN, f64::NAN);
/// In the order of a legend.
pub const STABILITIES: [Stability; 3] = [
    Stability::Stable,
    Stability::Unstable,
    Stability::SemiStable,
];

/// Without a lattice, growth per individual may have no bound near zero. This share of the amounts then has no say
/// in the axis.
const NEAR_ZERO_SHARE: f64 = 0.2;
/// An axis of rate goes no further down and up than these multiples of the largest rate that matters.
const DEEPEST_MULTIPLE: f64 = -1.5;
const HIGHEST_MULTIPLE: f64 = 3.0;
/// A stretch between equilibria has an arrow if it is wider than this share of the axis.
const ROOM_FOR_ARROW: f64 = 0.09;

pub fn with_unit(title: &str, unit: &str) -> String {
    if unit.is_empty() {
        title.into()
    } else {
        format!("{title} ({unit})")
    }
}

pub fn time_title(units: &Units) -> String {
    with_unit(app().wording("Time", "Time t"), &units.time)
}

/// The title of an axis of per-capita rate.
pub fn per_time(units: &Units) -> String {
    if app().is_plain.get() {
        "Growth per individual".into()
    } else if units.time.is_empty() {
        "Rate".into()
    } else {
        format!("Rate (1/{})", units.time)
    }
}

/// The title of an axis of population, which is in counts when the lattice is `full` at some count.
pub fn amount_title(full: Option<f64>, units: &Units) -> String {
    match full {
        Some(_) => count_title("N", units),
        None => density_title("C"),
    }
}

/// The same, with the user's letter.
pub fn growth_title(growth: &Growth, units: &Units) -> String {
    lettered_title(&growth.letter, growth.in_counts, units)
}

pub fn outline_title(outline: &Outline, units: &Units) -> String {
    lettered_title(&outline.letter, outline.in_counts, units)
}

fn lettered_title(letter: &str, in_counts: bool, units: &Units) -> String {
    if in_counts {
        count_title(letter, units)
    } else {
        density_title(letter)
    }
}

fn density_title(letter: &str) -> String {
    app().wording("Density (1 is full)".into(), format!("Density {letter}"))
}

fn count_title(letter: &str, units: &Units) -> String {
    if !units.amount.is_empty() {
        with_unit(letter, &units.amount)
    } else if letter == "N" {
        "Individuals N".into()
    } else {
        format!("Population {letter}")
    }
}

/// Where a solution ends, which is infinity if it has run away.
pub fn amount_or_infinity(amount: f64) -> String {
    if amount.is_finite() {
        short(amount)
    } else {
        "infinity".into()
    }
}

pub fn dot_of(stability: Stability) -> Dot {
    match stability {
        Stability::Stable => Dot::Filled,
        Stability::Unstable => Dot::Open,
        Stability::SemiStable => Dot::Half,
    }
}

/// Equilibria or periodic solutions against time. Those that attract are solid.
pub fn draw_levels(figure: &mut Figure, levels: &[Level], ink: Ink) {
    for stability in STABILITIES {
        let alike = levels.iter().filter(|level| level.stability == stability);
        let points = alike.flat_map(|level| level.course.iter().copied().chain([LINE_BREAK]));
        let lines = if stability == Stability::Stable {
            Layer::line(points, ink)
        } else {
            Layer::dashed(points, ink)
        };
        figure.add(
            lines
                .sized(1.2)
                .labelled(words::growth::stability_name(stability)),
        );
    }
}

/// Growth per individual against the amount, with the lattice's approximation if it makes one.
pub fn per_capita(growth: &Growth, units: &Units) -> Figure {
    let curve = &growth.per_capita;
    let mut figure = Figure::new(
        amount_axis(growth, units),
        rate_axis(per_time(units), curve, growth),
        per_capita_summary(growth),
    );

    let approximation = growth
        .individuals()
        .and_then(|individuals| individuals.approximation.as_ref());
    if let Some(approximation) = approximation {
        let typed = Layer::line(curve.clone(), Ink::Series(1));
        let achieved = Layer::line(approximation.per_capita.clone(), Ink::Accent);
        figure.add(
            typed
                .sized(4.0)
                .faded(0.6)
                .labelled("Typed f")
                .shown_as("The equation (f)"),
        );
        figure.add(
            achieved
                .labelled("Lattice g")
                .shown_as("The individuals (g)"),
        );
    } else {
        figure.add(Layer::line(curve.clone(), Ink::Accent).labelled("Growth per individual"));
    }

    for stability in STABILITIES {
        // An empty lattice is at rest whatever the per-capita rate, so zero is not marked.
        let dots = equilibrium_dots(growth, stability, |equilibrium| equilibrium.c > 0.0);
        figure.add(dots.named(words::growth::stability_name(stability)));
    }
    figure
}

/// The growth of the whole population against the amount, with the phase line along its axis.
pub fn total_rate(growth: &Growth, units: &Units) -> Figure {
    let title = format!("d{}/dt", growth.letter);
    let mut figure = Figure::new(
        amount_axis(growth, units),
        rate_axis(title.clone(), &growth.total, growth),
        equilibria_summary(growth),
    );
    figure.add(Layer::line(growth.total.clone(), Ink::Accent).named(title));
    figure.add(flow_arrows(growth));
    for stability in STABILITIES {
        let dots = equilibrium_dots(growth, stability, |_| true);
        figure.add(dots.labelled(words::growth::stability_name(stability)));
    }
    figure
}

fn amount_axis(growth: &Growth, units: &Units) -> Axis {
    Axis::new(growth_title(growth, units), 0.0, growth.scale)
}

/// A steep plunge near full density would flatten everything else, so it may run off the chart.
/// The rates that matter are those up to the last equilibrium.
fn rate_axis(title: String, curve: &[(f64, f64)], growth: &Growth) -> Axis {
    let last_equilibrium = match growth.portrait.equilibria.last() {
        Some(equilibrium) => equilibrium.c * growth.scale,
        None => 0.0,
    };
    let is_bounded_near_zero = growth.has_lattice() || growth.total == curve;
    let from = if is_bounded_near_zero {
        0.0
    } else {
        NEAR_ZERO_SHARE * growth.scale
    };
    let to = if last_equilibrium > from || growth.has_lattice() {
        last_equilibrium
    } else {
        growth.scale
    };

    let rates_that_matter = curve
        .iter()
        .filter(|(amount, _)| (from..=to).contains(amount))
        .map(|&(_, rate)| rate);
    let size = max_abs(rates_that_matter);
    let shown_rates = curve.iter().map(|&(_, rate)| {
        if size > 0.0 {
            rate.clamp(DEEPEST_MULTIPLE * size, HIGHEST_MULTIPLE * size)
        } else {
            rate
        }
    });
    Axis::framing(title, shown_rates)
}

fn equilibrium_dots(
    growth: &Growth,
    stability: Stability,
    is_shown: fn(&Equilibrium) -> bool,
) -> Layer {
    let points = growth
        .portrait
        .equilibria
        .iter()
        .filter(|equilibrium| equilibrium.stability == stability && is_shown(equilibrium))
        .map(|equilibrium| (equilibrium.c * growth.scale, 0.0));
    Layer::dots(points, dot_of(stability), Ink::Text)
}

/// An arrow midway between each two equilibria, to show which way populations move.
fn flow_arrows(growth: &Growth) -> Layer {
    let equilibria = growth.portrait.equilibria.iter();
    let stretch_ends = equilibria.map(|equilibrium| equilibrium.c.min(1.0));
    let last_index = (growth.total.len() - 1) as f64;

    let mut arrows = Vec::new();
    let mut low = 0.0;
    for high in stretch_ends.chain([1.0]) {
        let middle = (0.5 * (low + high) * last_index).round() as usize;
        let (amount, rate) = growth.total[middle];
        if high - low > ROOM_FOR_ARROW && rate != 0.0 {
            let towards = amount + rate.signum() * growth.scale;
            arrows.push([(amount, 0.0), (towards, 0.0)]);
        }
        low = high;
    }
    Layer::arrows(arrows, Ink::Text).sized(6.0)
}

fn per_capita_summary(growth: &Growth) -> String {
    let equilibria = equilibria_summary(growth);
    if !growth.has_lattice() {
        return equilibria;
    }
    let (_, when_rare) = growth.per_capita[0];
    let (_, when_full) = growth.per_capita[growth.per_capita.len() - 1];
    format!(
        "From {} when rare to {} when full. {equilibria}",
        short(when_rare),
        short(when_full)
    )
}

fn equilibria_summary(growth: &Growth) -> String {
    let mut levels = Vec::new();
    for equilibrium in &growth.portrait.equilibria {
        let amount = short(equilibrium.c * growth.scale);
        let stability = words::growth::stability_name(equilibrium.stability);
        levels.push(format!("{amount} ({stability})"));
    }
    if !levels.is_empty() {
        format!("Equilibria: {}.", levels.join(", "))
    } else if growth.total.iter().all(|&(_, rate)| rate == 0.0) {
        "It is zero throughout.".into()
    } else {
        "There is no equilibrium.".into()
    }
}

/// So many of so many at each size, as dots. While they are few, each has its 95% interval.
pub fn add_shares(figure: &mut Figure, shares: &[Share], ink: Ink) {
    const MOST_WITH_BARS: usize = 20;
    let bar = |share: &Share| {
        let interval = wilson(share.successes / share.trials, share.trials);
        (share.size, interval.low, interval.high)
    };
    let are_few = shares.len() <= MOST_WITH_BARS;
    if are_few {
        figure.add(Layer::bars(shares.iter().map(bar), ink).faded(0.45));
    }
    let points = shares
        .iter()
        .map(|share| (share.size, share.successes / share.trials));
    let dots = Layer::dots(points, Dot::Filled, ink).labelled("Data");
    figure.add(if are_few {
        dots
    } else {
        dots.sized(2.5).faded(0.6)
    });
}
