//! What the runs on a lattice did, beside what the equations say.

use super::{equations, names::Names};
use crate::{
    analysis::interact::{Agreement, LayerRuns, SystemFinding},
    maths::{
        Interval,
        number::{figures, grouped, percent, short},
        statistics::wilson,
    },
    words::Verdict,
};

/// Individuals.
const FEW: f64 = 50.0;

pub fn verdict(finding: &SystemFinding, runs: &LayerRuns, names: &Names) -> Verdict {
    let mut sentences = vec![equations::claim(finding, names)];
    if runs.agreement == Agreement::Follow {
        sentences.extend(equations::other_starts(finding, names));
    }
    sentences.push(evidence(finding, runs, names));
    sentences.extend(cause(runs).map(String::from));
    Verdict::new(headline(finding, runs, names), sentences.join(" "))
}

fn headline(finding: &SystemFinding, runs: &LayerRuns, names: &Names) -> String {
    let claim = equations::headline(finding, names);
    match runs.agreement {
        Agreement::Follow | Agreement::EndAlike => claim,
        Agreement::Unplaced { species } => {
            format!("{claim}, but the runs lack {}", names.the(species))
        }
        Agreement::Lose { species, share, .. } => {
            let how_many = match share {
                1.0 => "the",
                _ if share > 0.5 => "most",
                _ => "some",
            };
            format!("{claim}, but {how_many} runs lose {}", names.the(species))
        }
        Agreement::Keep { species, .. } => {
            format!("{claim}, but most runs keep {} so far", names.the(species))
        }
        Agreement::Damped { .. } => format!("{claim}, but the runs swing less"),
        Agreement::OutOfStep => format!("{claim}, but the runs drift out of step"),
        Agreement::Stray { .. } => format!("{claim}, but the runs take another course"),
    }
}

fn evidence(finding: &SystemFinding, runs: &LayerRuns, names: &Names) -> String {
    let all = grouped(runs.runs as u64);
    let end = short(finding.end);
    match runs.agreement {
        Agreement::Follow if runs.runs == 1 => {
            format!("The one simulated run follows them to time {end}.")
        }
        Agreement::Follow => {
            format!("The mean of {all} simulated runs follows them to time {end}.")
        }
        Agreement::Unplaced { species } => format!(
            "On the lattice, {} starts with no individual at all. Start with more, or use more sites.",
            names.the(species)
        ),
        Agreement::EndAlike => format!(
            "Of {all} simulated runs, nine in ten or more have done the same by time {end}, each in its own time."
        ),
        Agreement::Lose {
            species, fewest, ..
        } => format!(
            "In {} of {all} simulated runs {} is gone by time {end}. {}",
            grouped(runs.lost[species] as u64),
            names.the(species),
            lowest_point(fewest)
        ),
        Agreement::Keep { species, .. } => format!(
            "The equations take {} below one individual, but {} of {all} simulated runs still have it at time {end}.",
            names.the(species),
            grouped((runs.runs - runs.lost[species]) as u64),
        ),
        Agreement::Damped { share } => format!(
            "Late in {all} simulated runs, the swings are {} as wide as that.",
            percent(share)
        ),
        Agreement::OutOfStep => format!(
            "The {all} simulated runs swing too, but chance shifts their timing, so their mean flattens."
        ),
        Agreement::Stray { species, gap } => format!(
            "The mean of {all} simulated runs is off by up to {}% of the peak of {}.",
            figures(100.0 * gap, 2),
            names.the(species)
        ),
    }
}

/// How few individuals a species that was lost has by the equations.
fn lowest_point(fewest: f64) -> String {
    let count = grouped(fewest.round() as u64);
    match fewest {
        ..1.5 => "The equations let it recover from one individual or less.".into(),
        ..FEW => {
            format!("The equations take it down to {count} individuals, and chance can end so few.")
        }
        _ => format!("The equations never take it below {count} individuals."),
    }
}

/// Each species' chance of dying out, with the 95% interval that so many runs leave.
pub fn losses(finding: &SystemFinding, runs: &LayerRuns, names: &Names) -> String {
    let chance = |species: usize| {
        let share = runs.lost[species] as f64 / runs.runs as f64;
        let Interval { low, high } = wilson(share, runs.runs as f64);
        let [share, low, high] = [share, low, high].map(|share| (100.0 * share).round());
        format!("{} {share}% ({low} to {high})", names.bare(species))
    };
    let chances: Vec<String> = (0..names.count()).map(chance).collect();
    format!(
        "Chance of dying out by time {}: {}.",
        short(finding.end),
        chances.join(", ")
    )
}

fn cause(runs: &LayerRuns) -> Option<&'static str> {
    match runs.agreement {
        Agreement::Follow
        | Agreement::EndAlike
        | Agreement::Unplaced { .. }
        | Agreement::OutOfStep => None,
        _ if runs.is_painted => {
            Some("The equations take everyone to be mixed, and a painted start is not.")
        }
        Agreement::Damped { .. } if runs.is_slow => Some(
            "Slow movers damp a cycle: each patch keeps its own time, and the patches average out.",
        ),
        _ if runs.is_slow => Some("Slow movers form patches, which the equations leave out."),
        Agreement::Lose { .. } => None,
        _ if runs.is_approximate => Some("A few neighbours can only approximate these equations."),
        _ => None,
    }
}
