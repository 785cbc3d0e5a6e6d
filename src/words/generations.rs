//! What a map does with a start, from the finding in `analysis/generations`.

use super::{Verdict, ends_of, runs::with_exception};
use crate::{
    analysis::generations::{Crash, MapFinding, MapRuns},
    maths::{
        Interval,
        number::{figures, grouped, percent, short},
        statistics::wilson,
    },
    model::generations::Ending,
};

pub const NO_LATTICE: &str = "There is no lattice. A map goes in whole generations, \
    and a lattice in single births and deaths.";

pub fn verdict(finding: &MapFinding, runs: Option<&MapRuns>) -> Verdict {
    let mut headline = headline(finding);
    let mut sentences = vec![by_the_map(finding)];
    sentences.extend(on_the_way(finding));
    if let Some(runs) = runs {
        if let Some(survival) = finding.beside(runs) {
            headline = with_exception(&headline, survival);
        }
        sentences.push(by_the_runs(runs, finding.steps));
    }
    Verdict::new(headline, sentences.join(" "))
}

fn headline(finding: &MapFinding) -> String {
    let fate = match &finding.ending {
        Ending::Repeats {
            is_stable: false, ..
        } => "Balanced, until the least nudge".into(),
        Ending::Repeats { amounts, .. } if amounts.len() == 1 => "Settles".into(),
        Ending::Repeats { amounts, .. } => format!("Cycles with period {}", amounts.len()),
        Ending::Chaotic(_) => "Chaotic".into(),
        Ending::ChaoticUntilCrash(_) => "Chaotic, until a boom ends it".into(),
        Ending::LostToRounding(_) => "Chaotic, until rounding takes over".into(),
        Ending::DiesOut | Ending::Vanishes(_) | Ending::GoesNegative { .. } => "Dies out".into(),
        Ending::GrowsWithoutLimit(_) => "Grows without limit".into(),
        Ending::HasNoValue(_) => "Cannot tell".into(),
        Ending::Unknown(_) => "Too early to tell".into(),
    };
    if finding.has_arrived {
        fate
    } else {
        format!("{fate} in the end")
    }
}

fn between(range: Interval) -> String {
    let [low, high] = ends_of(range);
    format!("between {low} and {high}")
}

fn by_the_map(finding: &MapFinding) -> String {
    let start = short(finding.start);
    match &finding.ending {
        Ending::Repeats { amounts, is_stable } => repeating(finding, amounts, *is_stable),
        Ending::Chaotic(range) => format!(
            "From {start}, the map wanders {} and never repeats. \
             The gap between two close starts doubles about every {} generations.",
            between(*range),
            figures(std::f64::consts::LN_2 / finding.lyapunov.unwrap_or(0.0), 2)
        ),
        Ending::ChaoticUntilCrash(range) => format!(
            "From {start}, the map wanders {} for a very long time, \
             but its very largest booms are fatal, and sooner or later one comes.",
            between(*range)
        ),
        Ending::LostToRounding(step) => format!(
            "From {start}, the map magnifies every error, so from about step {step} \
             its numbers show only the computer's rounding."
        ),
        Ending::GoesNegative { step, value } => format!(
            "From {start}, the map goes negative at step {}, to {}. \
             No population can be below zero, so this one is extinct from then on.{}",
            grouped(*step as u64),
            short(*value),
            doubt_of_step(finding, *step)
        ),
        Ending::Vanishes(step) => format!(
            "From {start}, the map falls to zero at step {}, or too near zero to compute. \
             No real population comes back from that.{}",
            grouped(*step as u64),
            doubt_of_step(finding, *step)
        ),
        Ending::DiesOut => dying(finding),
        Ending::GrowsWithoutLimit(Some(step)) => format!(
            "From {start}, the map overflows at step {}, where it passes 10¹⁰⁰. \
             Nothing in it holds this population back, and something would stop a real one long before.",
            grouped(*step as u64)
        ),
        Ending::GrowsWithoutLimit(None) => {
            format!("From {start}, the map rises slowly, and has no fixed point above to stop it.")
        }
        Ending::HasNoValue(step) => format!(
            "From {start}, the formula gives no number at step {}, so it says nothing of the population from then on. \
             Look for a division by zero, or a root or logarithm of a negative number.",
            grouped(*step as u64)
        ),
        Ending::Unknown(range) => format!(
            "From {start}, the map stays {} for as long as it was followed, with no clear cycle and no clear chaos.",
            between(*range)
        ),
    }
}

fn repeating(finding: &MapFinding, amounts: &[f64], is_stable: bool) -> String {
    let start = short(finding.start);
    let level = short(amounts[0]);
    let range = between(Interval::around(amounts.iter().copied()));
    match (amounts.len(), is_stable) {
        (1, true) if finding.overshoots => format!(
            "From {start}, the map settles at {level}, and swings past it by less each generation."
        ),
        (1, true) => format!("From {start}, the map settles at {level}."),
        (1, false) => format!(
            "From {start}, the map stays exactly on {level}, an unstable fixed point. Any other start nearby moves away."
        ),
        (period, true) => {
            format!("From {start}, the map comes to repeat every {period} generations, {range}.")
        }
        (period, false) => format!(
            "From {start}, the map lands exactly on an unstable cycle of {period} generations, {range}. \
             Any other start nearby moves away."
        ),
    }
}

fn dying(finding: &MapFinding) -> String {
    let start = short(finding.start);
    match (finding.crash, finding.threshold.map(short)) {
        _ if finding.start == 0.0 => "There is nobody to begin with.".into(),
        (Some(crash), Some(threshold)) => crashing(finding, crash, &threshold),
        (_, Some(threshold)) => format!(
            "The start, {start}, is below the threshold of {threshold}, where each generation is smaller than the last."
        ),
        (_, None) => format!("From {start}, the map shrinks towards zero."),
    }
}

fn crashing(finding: &MapFinding, crash: Crash, threshold: &str) -> String {
    let start = short(finding.start);
    let boom = short(crash.boom);
    let next = short(crash.next);
    let what_happens = match crash.step {
        0 => format!("A start of {start} is so large that it leaves only {next}."),
        step => format!(
            "From {start}, the map booms to {boom} at step {}, and so large a generation leaves only {next}.",
            grouped(step as u64)
        ),
    };
    let every_start = match crash.essential_despite.map(short) {
        Some(level) => format!(
            " Nearly every start ends so, despite a fixed point at {level}: this is essential extinction."
        ),
        None => String::new(),
    };
    format!(
        "{what_happens} That is below the threshold of {threshold}, so it never recovers.{every_start}{}",
        doubt_of_step(finding, crash.step)
    )
}

/// Chaos before the end makes its time a matter of the last digit.
fn doubt_of_step(finding: &MapFinding, step: usize) -> &'static str {
    match finding.rounding_step {
        Some(lost) if lost < step => " Which step that is depends on rounding.",
        _ => "",
    }
}

fn on_the_way(finding: &MapFinding) -> Option<String> {
    let steps = grouped(finding.steps as u64);
    (!finding.has_arrived).then(|| format!("At step {steps} it is at {}.", short(finding.reached)))
}

fn by_the_runs(runs: &MapRuns, steps: usize) -> String {
    let all = grouped(runs.runs as u64);
    let extinct = grouped(runs.extinct_at_end().into());
    let steps = grouped(steps as u64);
    let outcome = match (runs.runs, runs.extinct_at_end()) {
        (1, 0) => format!("The one run of whole individuals is alive at step {steps}"),
        (1, _) => format!("The one run of whole individuals has died out by step {steps}"),
        (_, 0) => format!("All {all} runs of whole individuals are alive at step {steps}"),
        (_, 1) => format!("Of {all} runs of whole individuals, 1 has died out by step {steps}"),
        _ => format!("Of {all} runs of whole individuals, {extinct} have died out by step {steps}"),
    };
    if runs.is_unit_assumed {
        format!(
            "{outcome}, assuming that 1 stands for {} of them.",
            short(runs.per_unit)
        )
    } else if runs.per_unit != 1.0 {
        format!(
            "{outcome}, where 1 stands for {} of them.",
            short(runs.per_unit)
        )
    } else {
        format!("{outcome}.")
    }
}

/// For the chart of the runs.
pub fn chance(runs: &MapRuns) -> String {
    let share = runs.extinct_share();
    let interval = wilson(share, runs.runs as f64);
    format!(
        "The chance of having died out by step {} is about {} (95% interval {} to {}), from a start of {} individuals.",
        grouped(runs.extinct.len() as u64 - 1),
        percent(share),
        percent(interval.low),
        percent(interval.high),
        short(runs.founders)
    )
}
