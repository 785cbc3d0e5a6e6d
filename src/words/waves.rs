//! A front in words: what the equation does, what theory expects, and what the lattice did.
//! The findings are in `analysis/waves/finding.rs` and `comparison.rs`.

use super::{Verdict, Voice, growth};
use crate::{
    analysis::waves::{
        Class, Diffusivity, Direction, Discrepancy, Front, FrontFinding, Kinetics, LatticeFinding,
        LatticeMotion, Obstacle, Shape, Theory, Travel, Warning,
    },
    maths::number::{figures, grouped, short},
};

/// What the equation does, with its speed beside theory's.
pub fn verdict(finding: &FrontFinding, voice: Voice) -> Verdict {
    let sentence = match finding {
        FrontFinding::NoWave(obstacle) => no_wave(*obstacle, voice),
        FrontFinding::Stalls => voice.either(
            "The front holds its ground, too slow to measure either way.",
            "By the equation, the front holds its ground, too slow to measure either way.",
        ),
        FrontFinding::Travels(travel) => settled_speed(travel, voice),
        FrontFinding::YetToMove(_) | FrontFinding::TooEarly(None) => voice.either(
            "No travelling front is seen so far. Try a longer end time or a finer grid.",
            "By the equation, no travelling front is seen so far. \
             Try a longer end time or a finer grid.",
        ),
        FrontFinding::Unsettled(travel)
        | FrontFinding::TurnsBack(travel)
        | FrontFinding::TooClose(travel)
        | FrontFinding::TooEarly(Some(travel)) => {
            let rough_speed = rough_speed(travel, voice);
            format!("{rough_speed} Try a longer end time or a finer grid.")
        }
    };
    Verdict::new(headline(finding), sentence)
}

/// The equation's claim, followed by what the lattice runs did once that is known.
pub fn verdict_beside_runs(finding: &FrontFinding, lattice: Option<&LatticeFinding>) -> Verdict {
    let claim = verdict(finding, Voice::Equation);
    let Some(lattice) = lattice else {
        return claim;
    };
    let Verdict { headline, sentence } = claim;
    let headline = match lattice.motion {
        LatticeMotion::AdvancesInstead => format!("{headline}, but the lattice advances so far"),
        LatticeMotion::RetreatsInstead => format!("{headline}, but the lattice retreats so far"),
        LatticeMotion::NoFrontYet => format!("{headline}, but the lattice shows no front so far"),
        LatticeMotion::StallsInstead => format!("{headline}, but the lattice stalls so far"),
        LatticeMotion::KeepsPace
        | LatticeMotion::KeepsPaceLately
        | LatticeMotion::SameWay { .. }
        | LatticeMotion::BarelyMoves => headline,
    };
    let by_the_runs = match (finding, lattice.motion) {
        // There is no pace to keep.
        (
            FrontFinding::NoWave(_)
            | FrontFinding::Stalls
            | FrontFinding::YetToMove(_)
            | FrontFinding::TooEarly(None),
            LatticeMotion::KeepsPace,
        ) => {
            let runs = grouped(lattice.runs.into());
            format!("On the lattice, {runs} runs do much the same.")
        }
        _ => on_the_lattice(lattice),
    };
    Verdict::new(headline, format!("{sentence} {by_the_runs}"))
}

fn headline(finding: &FrontFinding) -> &'static str {
    match finding {
        FrontFinding::NoWave(_) => "No wave forms",
        FrontFinding::Stalls => "Stalls",
        FrontFinding::Travels(travel) => match travel.direction {
            Direction::Advance => "Invades",
            Direction::Retreat => "Retreats",
        },
        FrontFinding::Unsettled(travel) => match travel.direction {
            Direction::Advance => "Invades, at a speed not yet settled",
            Direction::Retreat => "Retreats, at a speed not yet settled",
        },
        FrontFinding::TurnsBack(travel) => match travel.direction {
            Direction::Advance => "Still advancing, but retreats in the end",
            Direction::Retreat => "Falling back, but invades in the end",
        },
        FrontFinding::TooClose(_) => "Too close to call",
        FrontFinding::YetToMove(Direction::Advance) => "Stalled so far, but invades in the end",
        FrontFinding::YetToMove(Direction::Retreat) => "Stalled so far, but retreats in the end",
        FrontFinding::TooEarly(travel) => match travel.as_ref().map(|travel| travel.direction) {
            Some(Direction::Advance) => "Still advancing, but too early to tell",
            Some(Direction::Retreat) => "Falling back, but too early to tell",
            None => "Too early to tell",
        },
    }
}

fn settled_speed(travel: &Travel, voice: Voice) -> String {
    let front = shape_name(travel.shape);
    let speed = short(travel.speed);
    match (travel.direction, prediction(travel.theory)) {
        (Direction::Advance, None) => voice.either(
            format!("A {front} advances at speed {speed}."),
            format!("By the equation, a {front} advances at speed {speed} in the long run."),
        ),
        (Direction::Advance, Some(theory)) => voice.either(
            format!("A {front} advances at speed {speed}; theory gives {theory}."),
            format!("By the equation, a {front} advances at speed {speed}; theory gives {theory}."),
        ),
        (Direction::Retreat, None) => voice.either(
            format!("A {front} falls back at speed {speed}."),
            format!("By the equation, a {front} falls back at speed {speed} in the long run."),
        ),
        (Direction::Retreat, Some(theory)) => voice.either(
            format!("A {front} falls back at speed {speed}; theory gives {theory}."),
            format!(
                "By the equation, a {front} falls back at speed {speed}; theory gives {theory}."
            ),
        ),
    }
}

fn rough_speed(travel: &Travel, voice: Voice) -> String {
    let front = shape_name(travel.shape);
    let speed = figures(travel.speed, 2);
    match (travel.direction, prediction(travel.theory)) {
        (Direction::Advance, None) => voice.either(
            format!("A {front} advances at roughly {speed} so far."),
            format!("By the equation, a {front} advances at roughly {speed} so far."),
        ),
        (Direction::Advance, Some(theory)) => voice.either(
            format!("A {front} advances at roughly {speed} so far; theory gives {theory}."),
            format!(
                "By the equation, a {front} advances at roughly {speed} so far; \
                 theory gives {theory}."
            ),
        ),
        (Direction::Retreat, None) => voice.either(
            format!("A {front} falls back at roughly {speed} so far."),
            format!("By the equation, a {front} falls back at roughly {speed} so far."),
        ),
        (Direction::Retreat, Some(theory)) => voice.either(
            format!("A {front} falls back at roughly {speed} so far; theory gives {theory}."),
            format!(
                "By the equation, a {front} falls back at roughly {speed} so far; \
                 theory gives {theory}."
            ),
        ),
    }
}

fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::Smooth => "smooth front",
        Shape::Sharp => "sharp front",
        Shape::Shock => "shock-fronted wave",
    }
}

/// What theory gives, if anything.
fn prediction(theory: Theory) -> Option<String> {
    match theory {
        Theory::Exactly(speed) if speed < 0.0 => Some(format!("a retreat at {}", short(-speed))),
        Theory::Exactly(speed) => Some(short(speed)),
        Theory::Between { low, high } => {
            Some(format!("between {} and {}", short(low), short(high)))
        }
        Theory::AtLeast(speed) => Some(format!("at least {}", short(speed))),
        Theory::Advances(true) => Some("an advance".into()),
        Theory::Advances(false) => Some("a retreat".into()),
        Theory::Silent => None,
    }
}

fn no_wave(obstacle: Obstacle, voice: Voice) -> String {
    match obstacle {
        Obstacle::NoNetGrowth => voice.either(
            "With no net growth nothing drives a front, and the step can only blur.",
            "By the equation, with no net growth nothing drives a front, \
             and the step can only blur.",
        ),
        Obstacle::NoStableDensity => voice.either(
            "No density is stable but zero, so the population dies out everywhere at once.",
            "By the equation, no density is stable but zero, \
             so the population dies out everywhere at once.",
        ),
        Obstacle::NegativeUpToCapacity => voice.either(
            "With a strong Allee effect, and F negative up to the capacity, \
             no steady front exists.",
            "By the equation, with a strong Allee effect, and F negative up to the capacity, \
             no steady front exists.",
        ),
        Obstacle::DiedOut => voice.either(
            "The population has died out.",
            "By the equation, the population has died out.",
        ),
        Obstacle::KeepsNoShape => voice.either(
            "The edge and the body move at different speeds, so the profile keeps no shape.",
            "By the equation, the edge and the body move at different speeds, \
             so the profile keeps no shape.",
        ),
    }
}

/// Why no wave forms, if none does, and then the other warnings.
pub fn all_warnings(front: &Front) -> Vec<String> {
    let mut sentences = further_warnings(front);
    if let Some(obstacle) = front.obstacle {
        sentences.insert(0, no_wave(obstacle, Voice::Plain));
    }
    sentences
}

/// The warnings that [`verdict`] has not already given.
pub fn further_warnings(front: &Front) -> Vec<String> {
    front.warnings.iter().copied().map(warning).collect()
}

fn warning(warning: Warning) -> String {
    match warning {
        Warning::NoMovement => "With no movement the equation cannot spread. \
                                On the lattice, births alone still creep forward."
            .into(),
        Warning::BodyAndEdgeDiffer => "The body moves at another speed than the edge: \
                                       the front has split, or needs more time."
            .into(),
        Warning::StillChanging => {
            "The speed is still changing. A longer run would settle it.".into()
        }
        Warning::DensityOutOfRange => {
            "The computed density leaves the range 0 to 1, which no population can.".into()
        }
        Warning::IllPosed { dx } => format!(
            "Where F < 0 the equation is ill-posed, \
             so this result depends on the grid (here dx = {}).",
            short(dx)
        ),
        Warning::CoarseGrid { advised_dx } => format!(
            "The grid is coarser than the front, so the speed is not accurate. \
             Try dx = {advised_dx}."
        ),
    }
}

fn on_the_lattice(finding: &LatticeFinding) -> String {
    let runs = grouped(finding.runs.into());
    let cause = cause(finding.discrepancy);
    match finding.motion {
        LatticeMotion::KeepsPace => format!("On the lattice, {runs} runs keep pace with it."),
        LatticeMotion::NoFrontYet => format!(
            "On the lattice, {runs} runs start from a full block, which is still settling, \
             as it is in the equation."
        ),
        LatticeMotion::KeepsPaceLately => {
            format!("On the lattice, {runs} runs come to its pace, but by another course: {cause}.")
        }
        LatticeMotion::SameWay {
            direction,
            speed_ratio,
        } => match (direction, speed_ratio.map(|ratio| figures(ratio, 2))) {
            (Direction::Advance, Some(ratio)) => {
                format!("On the lattice, {runs} runs also advance, {ratio} times as fast: {cause}.")
            }
            (Direction::Advance, None) => {
                format!("On the lattice, {runs} runs also advance, at another pace: {cause}.")
            }
            (Direction::Retreat, Some(ratio)) => {
                format!("On the lattice, {runs} runs also retreat, {ratio} times as fast: {cause}.")
            }
            (Direction::Retreat, None) => {
                format!("On the lattice, {runs} runs also retreat, at another pace: {cause}.")
            }
        },
        LatticeMotion::AdvancesInstead => format!("On the lattice, {runs} runs advance: {cause}."),
        LatticeMotion::RetreatsInstead => {
            format!("On the lattice, {runs} runs lose ground: {cause}.")
        }
        LatticeMotion::StallsInstead | LatticeMotion::BarelyMoves => {
            format!("On the lattice, {runs} runs barely move: {cause}.")
        }
    }
}

/// The largest `gap` between the runs and the equation, and the `discrepancy` behind it if noise is not enough.
pub fn largest_gap(gap: f64, discrepancy: Option<Discrepancy>) -> String {
    let gap = figures(gap, 2);
    match discrepancy {
        Some(discrepancy) => format!("The largest gap is {gap}: {}.", cause(discrepancy)),
        None => format!("The largest gap is {gap}, noise included."),
    }
}

/// A whole statement, to follow a colon.
fn cause(discrepancy: Discrepancy) -> &'static str {
    match discrepancy {
        Discrepancy::ChanceAtTheEdge => "the equation ignores chance at the thin edge of a front",
        Discrepancy::PoorMixing => {
            "births and deaths are too fast beside movement for the equation to hold"
        }
    }
}

/// The class of the paper's Table 1, with its two ingredients.
pub fn class(class: &Class) -> String {
    let number = class.number();
    let kinetics = kinetics_name(class.kinetics);
    let diffusivity = diffusivity_name(class.diffusivity);
    format!("Class {number}. {kinetics}, with {diffusivity} diffusivity.")
}

fn kinetics_name(kinetics: Kinetics) -> &'static str {
    match kinetics {
        Kinetics::Fisher => "Fisher (logistic) growth",
        Kinetics::HeldBack => {
            "Reverse Allee effect (here: growth held back when crowded, but still positive)"
        }
        Kinetics::NoAlleeEffect => "Growth with no Allee effect",
        Kinetics::Other(regime) => growth::regime_name(regime),
    }
}

pub fn diffusivity_name(diffusivity: Diffusivity) -> &'static str {
    match diffusivity {
        Diffusivity::Constant => "constant",
        Diffusivity::Positive => "strictly positive",
        Diffusivity::ZeroWhenEmpty => "extinction-degenerate",
        Diffusivity::NegativeBetween => "positive-negative-positive",
        Diffusivity::NegativeUpToZeroAtCapacity => "capacity-degenerate",
        Diffusivity::NegativeAtCapacity => "positive-negative",
    }
}
