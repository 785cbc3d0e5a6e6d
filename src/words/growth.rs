//! The kind of growth and its long run, from the finding in `model/finding.rs`.

use super::{Verdict, Voice};
use crate::{
    maths::number::short,
    model::{
        Destiny, GrowthFinding, GrowthKind, Limit, LongRun, Portrait, Regime, Stability, Stretch,
    },
};

/// A formula with a sine in it has no end of levels and stretches. No more than these are spelt out.
const MOST_LEVELS: usize = 6;
const MOST_CLAUSES: usize = 4;

pub fn verdict(finding: &GrowthFinding, voice: Voice) -> Verdict {
    let sentence = sentence(&finding.long_run, finding.limit, voice);
    let paragraph = match finding.limit {
        Some(limit) => format!("{sentence} {}", what_was_searched(limit)),
        None => sentence,
    };
    Verdict::new(headline(finding.kind), paragraph)
}

fn what_was_searched(limit: Limit) -> String {
    let amount = short(limit.amount());
    match limit {
        Limit::Rounding(_) => {
            format!(
                "Above {amount} the rate is lost to rounding or has no value, so nothing is known there."
            )
        }
        Limit::Range(_) => format!("Equilibria were searched for only up to {amount}."),
        Limit::TooMany(_) => format!("The equilibria go on, and are listed only up to {amount}."),
    }
}

/// What becomes of a population, with densities multiplied by `scale`. For a chart's caption.
pub fn meaning(portrait: &Portrait, scale: f64) -> String {
    sentence(
        &GrowthFinding::of_portrait(portrait, scale).long_run,
        None,
        Voice::Plain,
    )
}

pub fn headline(kind: GrowthKind) -> &'static str {
    match kind {
        GrowthKind::Regime(regime) => regime_name(regime),
        GrowthKind::NoAlleeEffect => "No Allee effect",
        GrowthKind::TriplePoint => "Triple point",
        GrowthKind::Unlimited => "Growth without limit",
        GrowthKind::NoLimitFound => "Cannot tell where growth stops",
        GrowthKind::NoGrowthFound => "Decline, as far as can be told",
        GrowthKind::Collapse => "Collapse",
        GrowthKind::CollapseBelowThreshold => "A threshold for collapse",
    }
}

pub fn regime_name(regime: Regime) -> &'static str {
    match regime {
        Regime::Extinction => "Extinction",
        Regime::Logistic => "Logistic growth",
        Regime::Weak => "Weak Allee effect",
        Regime::Strong => "Strong Allee effect",
        Regime::Reverse => "Reverse Allee effect",
        Regime::Hyper => "Hyper-Allee effect",
        Regime::Junction => "Junction point",
        Regime::PositiveTangent => "Positive tangent",
        Regime::NegativeTangent => "Negative tangent",
        Regime::Neutral => "Nothing changes",
        Regime::Other => "Another kind of growth",
    }
}

pub fn stability_name(stability: Stability) -> &'static str {
    match stability {
        Stability::Stable => "stable",
        Stability::Unstable => "unstable",
        Stability::SemiStable => "semi-stable",
    }
}

/// One sentence on what becomes of a population.
fn sentence(long_run: &LongRun, limit: Option<Limit>, voice: Voice) -> String {
    match *long_run {
        LongRun::AllDieOut => voice.either(
            "Every population dies out, however large it starts.",
            "By the equation, every population dies out, however large it starts.",
        ),
        LongRun::AllDieOutUnlessFull => voice.either(
            "Every population dies out, unless it fills every site.",
            "By the equation, every population dies out, unless it fills every site.",
        ),
        LongRun::Logistic { capacity } => {
            let capacity = short(capacity);
            voice.either(
                format!("Each newcomer slows growth by the same amount, and populations settle at {capacity}."),
                format!(
                    "By the equation, each newcomer slows growth by the same amount, \
                     and populations settle at {capacity}."
                ),
            )
        }
        LongRun::CurvedLogistic { capacity } => {
            let capacity = short(capacity);
            voice.either(
                format!("Growth per individual only falls, along a curve, and populations settle at {capacity}."),
                format!(
                    "By the equation, growth per individual only falls, along a curve, \
                     and populations settle at {capacity}."
                ),
            )
        }
        LongRun::WeakAllee { capacity } => {
            let capacity = short(capacity);
            voice.either(
                format!(
                    "Growth per individual rises somewhere, \
                     yet all populations survive and settle at {capacity}."
                ),
                format!(
                    "By the equation, growth per individual rises somewhere, \
                     yet all populations survive and settle at {capacity}."
                ),
            )
        }
        LongRun::StrongAllee {
            threshold,
            capacity,
        } => {
            let threshold = short(threshold);
            let capacity = short(capacity);
            voice.either(
                format!(
                    "Populations starting below {threshold} die out; \
                     those above it settle at {capacity}."
                ),
                format!(
                    "By the equation, populations starting below {threshold} die out; \
                     those above it settle at {capacity}."
                ),
            )
        }
        LongRun::ReverseAllee { capacity } => {
            let capacity = short(capacity);
            voice.either(
                format!(
                    "Populations settle at {capacity}; \
                     a full lattice holds, but any gap makes it fall back."
                ),
                format!(
                    "By the equation, populations settle at {capacity}; \
                     a full lattice holds, but any gap makes it fall back."
                ),
            )
        }
        LongRun::HyperAllee {
            lower,
            threshold,
            upper,
        } => {
            let lower = short(lower);
            let threshold = short(threshold);
            let upper = short(upper);
            voice.either(
                format!(
                    "Populations starting below {threshold} settle at {lower}; \
                     those above it settle at {upper}."
                ),
                format!(
                    "By the equation, populations starting below {threshold} settle at {lower}; \
                     those above it settle at {upper}."
                ),
            )
        }
        LongRun::Junction { level } => {
            let level = short(level);
            voice.either(
                format!(
                    "Populations above {level} sink to it and hang there; any below it die out."
                ),
                format!(
                    "By the equation, populations above {level} sink to it and hang there; \
                     any below it die out."
                ),
            )
        }
        LongRun::CreepsToCapacity { capacity } => {
            let capacity = short(capacity);
            voice.either(
                format!(
                    "Three equilibria have merged at {capacity}, \
                     and populations creep towards it ever more slowly."
                ),
                format!(
                    "By the equation, three equilibria have merged at {capacity}, \
                     and populations creep towards it ever more slowly."
                ),
            )
        }
        LongRun::StallsBelowCapacity { stall, capacity } => {
            let stall = short(stall);
            let capacity = short(capacity);
            voice.either(
                format!(
                    "Small populations stall at {stall}; any that pass it grow on to {capacity}."
                ),
                format!(
                    "By the equation, small populations stall at {stall}; \
                     any that pass it grow on to {capacity}."
                ),
            )
        }
        LongRun::StallsAboveCapacity { capacity, stall } => {
            let stall = short(stall);
            let capacity = short(capacity);
            voice.either(
                format!("Large populations stall at {stall}; any below that settle at {capacity}."),
                format!(
                    "By the equation, large populations stall at {stall}; \
                     any below that settle at {capacity}."
                ),
            )
        }
        LongRun::Balanced => voice.either(
            "Births and deaths balance at every density, so the expected population stays put.",
            "By the equation, births and deaths balance at every density, \
             so the expected population stays put.",
        ),
        LongRun::StableAt(ref levels) => stable_levels(levels, voice),
        LongRun::ByStart(ref stretches) => by_start(stretches, limit, voice),
    }
}

fn stable_levels(levels: &[f64], voice: Voice) -> String {
    if levels.is_empty() {
        return voice.either(
            "No level attracts populations from both sides.",
            "By the equation, no level attracts populations from both sides.",
        );
    }
    let has_more = levels.len() > MOST_LEVELS;
    let mut levels: Vec<String> = levels
        .iter()
        .copied()
        .take(MOST_LEVELS)
        .map(short)
        .collect();
    if has_more {
        levels.push("higher".into());
    }
    let levels = levels.join(" or ");
    voice.either(
        format!("The start decides where a population ends; it is stable at {levels}."),
        format!(
            "By the equation, the start decides where a population ends; it is stable at {levels}."
        ),
    )
}

/// A list, with a clause for each stretch of starts.
fn by_start(stretches: &[Stretch], limit: Option<Limit>, voice: Voice) -> String {
    let mut stretches = stretches.to_vec();
    stretches.dedup_by(|later, earlier| look_alike(earlier.destiny, later.destiny));

    let mut clauses = Vec::new();
    for (index, stretch) in stretches.iter().enumerate().take(MOST_CLAUSES) {
        let end = destiny(stretch.destiny);
        let top_of_first = stretches
            .get(1)
            .map(|next| next.from)
            .or(limit.map(Limit::amount));
        clauses.push(match (index, top_of_first) {
            (0, None) => voice.either(
                format!("All populations {end}"),
                format!("By the equation, all populations {end}"),
            ),
            (0, Some(top)) => {
                let limit = short(top);
                voice.either(
                    format!("Populations starting below {limit} {end}"),
                    format!("By the equation, populations starting below {limit} {end}"),
                )
            }
            _ => format!("those above {} {end}", short(stretch.from)),
        });
    }
    if stretches.len() > MOST_CLAUSES {
        clauses.push("and so on".into());
    }
    clauses.join("; ") + "."
}

/// Two levels that round to the same figures need only one clause.
fn look_alike(one: Destiny, other: Destiny) -> bool {
    match (one, other) {
        (Destiny::Settles(one), Destiny::Settles(other)) => short(one) == short(other),
        _ => one == other,
    }
}

fn destiny(destiny: Destiny) -> String {
    match destiny {
        Destiny::Stays => "stay as they are".into(),
        Destiny::GrowsWithoutLimit => "grow without limit".into(),
        Destiny::GrowsPast(amount) => format!("grow at least to {}", short(amount)),
        Destiny::Settles(level) => format!("settle at {}", short(level)),
        Destiny::DiesOut => "die out".into(),
        Destiny::Collapses => "fall to zero in a finite time".into(),
    }
}
