//! What becomes of a start under rates that change, from the findings in `analysis/seasons`.

use super::{Verdict, ends_of, runs};
use crate::{
    analysis::seasons::{Outlook, RunsBeside, SeasonsFinding},
    maths::number::{figures, grouped, short},
};

pub fn verdict(finding: &SeasonsFinding) -> Verdict {
    let mut sentences = vec![by_the_equation(finding)];
    if !finding.has_arrived {
        let end = short(finding.end);
        sentences.push(format!(
            "At time {end} it is at {}.",
            short(finding.reached)
        ));
    }
    if finding.do_all_die {
        sentences.push("No start can last through these seasons.".into());
    }
    if let Some(threshold) = finding.threshold {
        sentences.push(format!("Any start below {} dies out.", short(threshold)));
    }
    Verdict::new(headline(finding), sentences.join(" "))
}

fn headline(finding: &SeasonsFinding) -> String {
    let fate = match finding.outlook {
        Outlook::Cycles { .. } => "Follows the seasons",
        Outlook::Settles(_) => "Settles",
        Outlook::DiesOut => "Dies out",
        Outlook::GrowsWithoutLimit => "Grows without limit",
        Outlook::Untold if short(finding.reached) == short(finding.start) => "Too early to tell",
        Outlook::Untold => match (finding.reached > finding.start, finding.is_falling) {
            (true, false) => "Has grown so far",
            (true, true) => "Has grown, and is now falling",
            (false, true) => "Has declined so far",
            (false, false) => "Has declined, but is not now falling",
        },
    };
    if finding.has_arrived {
        fate.into()
    } else {
        format!("{fate} in the end")
    }
}

fn by_the_equation(finding: &SeasonsFinding) -> String {
    let start = short(finding.start);
    let end = short(finding.end);
    match finding.outlook {
        Outlook::Cycles { range, attracts } => {
            let [low, high] = ends_of(range);
            let period = short(finding.period.unwrap_or(0.0));
            if attracts {
                format!(
                    "From {start}, the equation comes to swing between {low} and {high}, with a period of {period}."
                )
            } else {
                format!(
                    "From {start}, the equation swings between {low} and {high} with a period of {period}, \
                     and other starts are not drawn to that."
                )
            }
        }
        Outlook::Settles(level) if finding.period.is_some() => format!(
            "From {start}, the equation settles at {}, where the seasons do not move it.",
            short(level)
        ),
        Outlook::Settles(level) => settling(finding, level),
        Outlook::DiesOut if finding.so_far.high == 0.0 => "There is nobody to begin with.".into(),
        Outlook::DiesOut => match finding.emptied_at {
            Some(time) => format!(
                "From {start}, the equation reaches zero at time {}.",
                short(time)
            ),
            None => format!("From {start}, the equation falls to zero."),
        },
        Outlook::GrowsWithoutLimit if finding.reached.is_infinite() => {
            format!("From {start}, the equation passes 10¹⁰⁰ before time {end}.")
        }
        Outlook::GrowsWithoutLimit => {
            format!("From {start}, the equation has nothing to stop it in the long run.")
        }
        Outlook::Untold if finding.period.is_some() => format!(
            "From {start}, the equation reaches {} at time {end}. No one cycle draws it in, so what follows is not told.",
            short(finding.reached)
        ),
        Outlook::Untold => format!(
            "From {start}, the equation reaches {} at time {end}. \
             The rates neither repeat nor come to rest, so what follows is not told.",
            short(finding.reached)
        ),
    }
}

/// With the dip or the peak on the way, if that goes well beyond both the start and the `level`.
fn settling(finding: &SeasonsFinding, level: f64) -> String {
    const BEYOND: f64 = 1.05;
    let start = short(finding.start);
    let settled = short(level);
    if BEYOND * finding.so_far.low < finding.start.min(level) {
        let low = short(finding.so_far.low);
        format!(
            "From {start}, the equation dips to {low}, and settles at {settled} once the rates stop changing."
        )
    } else if finding.so_far.high > BEYOND * finding.start.max(level) {
        let high = short(finding.so_far.high);
        format!(
            "From {start}, the equation peaks at {high}, and settles at {settled} once the rates stop changing."
        )
    } else {
        format!("From {start}, the equation settles at {settled} once the rates stop changing.")
    }
}

/// The equation's `claim`, and what the runs did. Their densities are multiplied by `scale`.
pub fn with_runs(claim: &Verdict, beside: &RunsBeside, scale: f64) -> Verdict {
    let headline = match beside.survival {
        Some(survival) => runs::with_exception(&claim.headline, survival),
        None if beside.take_another_course => {
            format!("{}, but the runs take another course", claim.headline)
        }
        None => claim.headline.clone(),
    };
    let all = grouped(beside.runs as u64);
    let extinct = grouped(beside.extinct as u64);
    let outcome = match (beside.runs, beside.extinct) {
        (1, 0) => "The one simulated run is still alive.".into(),
        (1, _) => "The one simulated run has died out.".into(),
        (_, 0) => format!("All {all} simulated runs are still alive."),
        (_, 1) => format!("Of {all} simulated runs, 1 has died out."),
        _ => format!("Of {all} simulated runs, {extinct} have died out."),
    };
    let gap = match beside.gap.cause {
        Some(_) => format!(" {}", runs::gap(beside.gap, scale)),
        None => String::new(),
    };
    Verdict::new(headline, format!("{} {outcome}{gap}", claim.sentence))
}

/// For a formula that no rates give exactly.
pub fn approximation(max_error: f64) -> String {
    let error = figures(max_error, 2);
    format!(
        "At each moment the lattice uses a polynomial close to this. Its error is up to about {error}."
    )
}
