//! How runs on the lattice stand beside the equation, from the findings in `analysis/runs/`,
//! and what had to be done to put the equation on a lattice.

use super::{Verdict, Voice, growth};
use crate::{
    analysis::runs::{
        AgentScale, Agreement, Assumption, Departure, Evidence, Gap, Reason, RunsFinding, Survival,
    },
    maths::number::{figures, grouped, short},
    model::{GrowthFinding, GrowthKind, ModelError, Regime},
};

/// The equation's `claim`, followed by what the runs did. The runs' densities are multiplied by `scale`.
pub fn verdict(claim: &GrowthFinding, runs: &RunsFinding, scale: f64) -> Verdict {
    let by_the_equation = growth::verdict(claim, Voice::Equation).sentence;
    let by_the_runs = evidence(runs, scale);
    Verdict::new(
        headline(claim.kind, runs),
        format!("{by_the_equation} {by_the_runs}"),
    )
}

fn headline(kind: GrowthKind, runs: &RunsFinding) -> String {
    let is_a_fate = kind == GrowthKind::Regime(Regime::Extinction);
    let kind = growth::headline(kind);
    match runs.agreement {
        Agreement::Follow if is_a_fate && !runs.are_gone => {
            "Extinction in the end, by the equation".into()
        }
        Agreement::Follow => kind.into(),
        Agreement::Stray => format!("{kind}, but the runs take another course"),
        Agreement::Split => format!("{kind}, but the runs split"),
        Agreement::Depart(Departure::Grew | Departure::HeldOn) => {
            format!("{kind}, but the runs survive so far")
        }
        Agreement::Depart(Departure::DiedOut) => format!("{kind}, but the runs die out"),
        Agreement::Depart(Departure::Failed) => format!("{kind}, but the runs fail so far"),
        Agreement::Depart(Departure::WentElsewhere) => format!("{kind}, but the runs go elsewhere"),
    }
}

/// The `headline` of a map, or of an equation with changing rates, where the runs live or die otherwise.
pub(super) fn with_exception(headline: &str, survival: Survival) -> String {
    match survival {
        Survival::SomeDieOut => format!("{headline}, but some runs die out"),
        Survival::MostDieOut => format!("{headline}, but most runs die out"),
        Survival::NearlyAllDieOut => format!("{headline}, but the runs die out"),
        Survival::SomeOutlast => format!("{headline}, but some runs survive so far"),
    }
}

fn evidence(finding: &RunsFinding, scale: f64) -> String {
    let start = short(finding.start * scale);
    let end = short(finding.end_time);
    match finding.evidence {
        Evidence::AllFollowed { bound_for } => {
            let runs = grouped(finding.runs as u64);
            match (finding.runs, bound_for.map(|level| short(level * scale))) {
                (1, None) => format!(
                    "The one simulated run agrees (started at {start}, and watched to time {end})."
                ),
                (1, Some(level)) => format!(
                    "The one simulated run agrees so far (started at {start}, \
                     and at time {end} still on the way to {level})."
                ),
                (_, None) => format!(
                    "All {runs} simulated runs agree (started at {start}, and watched to time {end})."
                ),
                (_, Some(level)) => format!(
                    "All {runs} simulated runs agree so far (started at {start}, \
                     and at time {end} still on the way to {level})."
                ),
            }
        }
        Evidence::MeanDiffers {
            time,
            mean,
            predicted,
            cause,
        } => {
            let time = short(time);
            let mean = short(mean * scale);
            let predicted = short(predicted * scale);
            format!(
                "From {start}, the runs average {mean} at time {time}, \
                 against {predicted} by the equation, {}.",
                which_assumes(cause)
            )
        }
        Evidence::Departed {
            count,
            departure,
            reason,
        } => {
            let runs = so_many_runs(count, finding.runs);
            let what_happened = if count == 1 {
                one_departed(departure, &runs, &start, &end)
            } else {
                several_departed(departure, &runs, &start, &end)
            };
            format!("{what_happened}: {}.", why(reason))
        }
    }
}

fn so_many_runs(count: usize, total: usize) -> String {
    let all = grouped(total as u64);
    if count != total {
        format!("{} of {all} runs", grouped(count as u64))
    } else if total == 1 {
        "the one run".into()
    } else {
        format!("all {all} runs")
    }
}

fn one_departed(departure: Departure, run: &str, start: &str, end: &str) -> String {
    match departure {
        Departure::Grew => format!("From {start}, {run} has grown instead by time {end}"),
        Departure::HeldOn => format!("From {start}, {run} is still alive at time {end}"),
        Departure::DiedOut => format!("From {start}, {run} has died out by time {end}"),
        Departure::Failed => {
            format!("From {start}, {run} has died out or fallen below the threshold by time {end}")
        }
        Departure::WentElsewhere => {
            format!("From {start}, {run} has gone to another level by time {end}")
        }
    }
}

fn several_departed(departure: Departure, runs: &str, start: &str, end: &str) -> String {
    match departure {
        Departure::Grew => format!("From {start}, {runs} have grown instead by time {end}"),
        Departure::HeldOn => format!("From {start}, {runs} are still holding on at time {end}"),
        Departure::DiedOut => format!("From {start}, {runs} have died out by time {end}"),
        Departure::Failed => {
            format!(
                "From {start}, {runs} have died out or fallen below the threshold by time {end}"
            )
        }
        Departure::WentElsewhere => {
            format!("From {start}, {runs} have gone to another level by time {end}")
        }
    }
}

/// A whole clause, to follow a colon.
fn why(reason: Reason) -> &'static str {
    match reason {
        Reason::OnThreshold => "chance decides on a threshold",
        Reason::Assumed(Assumption::EvenStart) => "the equation assumes an even start",
        Reason::Assumed(Assumption::FastMixing) => "the equation assumes faster mixing than this",
        Reason::Assumed(Assumption::LargeWorld) => {
            "the equation ignores chance, clusters and edges"
        }
        Reason::Assumed(Assumption::ExactGrowth) => "a lattice can only come near this equation",
    }
}

/// A whole clause about the equation, to follow a comma.
fn which_assumes(assumption: Assumption) -> &'static str {
    match assumption {
        Assumption::EvenStart => "which assumes an even start",
        Assumption::FastMixing => "which assumes faster mixing than this",
        Assumption::LargeWorld => "which ignores chance, clusters and edges",
        Assumption::ExactGrowth => "which a lattice can only come near",
    }
}

/// How far the runs' mean is from the equation, with densities multiplied by `scale`.
pub fn gap(gap: Gap, scale: f64) -> String {
    let size = figures(gap.size * scale, 2);
    match gap.cause {
        None => format!("The mean stays within {size} of the equation."),
        Some(cause) => format!(
            "The mean is up to {size} from the equation, {}.",
            which_assumes(cause)
        ),
    }
}

/// What an agent stands for. `letter` is the model's variable.
pub fn agent_scale(scale: AgentScale, letter: &str) -> String {
    let per_agent = short(scale.per_agent);
    let full = short(scale.full);
    let mut note =
        format!("One agent stands for {letter} = {per_agent}, and a full lattice for {full}.");
    if scale.starts_empty {
        note += " The start is less than one agent, so the lattice begins empty: \
                 start with more, or enlarge it.";
    }
    note
}

pub fn no_lattice(obstacle: &ModelError) -> String {
    format!("There is no lattice. {obstacle}")
}

/// For growth whose effect could not be put in births, as was asked.
pub fn shown_in_deaths(refusal: &ModelError) -> String {
    format!("{refusal} It is shown in deaths.")
}

/// For a formula that no rates give exactly.
pub fn approximation(max_error: f64, changes_regime: bool) -> String {
    let error = figures(max_error, 2);
    let mut note =
        format!("The lattice uses the nearest polynomial g. Its largest error is {error}.");
    if changes_regime {
        note += " Its equilibria differ from yours; more neighbours may help.";
    }
    note
}
