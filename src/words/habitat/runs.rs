//! How the runs of the lattice ended, and why they may differ from the equation.

use crate::{
    analysis::habitat::{RunsFinding, RunsRemark, RunsStart, Success},
    maths::number::{grouped, short},
};

pub fn tally(finding: &RunsFinding, end: f64) -> String {
    let start = start(finding.start);
    let succeeded = finding.outcomes.succeeded;
    let runs = grouped(finding.outcomes.runs as u64);
    let end = short(end);
    match (finding.success, finding.outcomes.undecided) {
        (Success::Spreads, 0) => {
            format!("{start}, {succeeded} of {runs} runs have spread by time {end}.")
        }
        (Success::Spreads, undecided) => format!(
            "{start}, {succeeded} of {runs} runs have spread by time {end}, \
             and {undecided} are undecided."
        ),
        (Success::TakesHold, 0) => {
            format!("{start}, {succeeded} of {runs} runs have taken hold by time {end}.")
        }
        (Success::TakesHold, undecided) => format!(
            "{start}, {succeeded} of {runs} runs have taken hold by time {end}, \
             and {undecided} are undecided."
        ),
        (Success::Lasts, 0) => {
            format!("{start}, {succeeded} of {runs} runs have lasted by time {end}.")
        }
        (Success::Lasts, undecided) => format!(
            "{start}, {succeeded} of {runs} runs have lasted by time {end}, \
             and {undecided} are undecided."
        ),
        (Success::GetsThrough, 0) => {
            format!("{start}, {succeeded} of {runs} runs have reached the far side by time {end}.")
        }
        (Success::GetsThrough, undecided) => format!(
            "{start}, {succeeded} of {runs} runs have reached the far side by time {end}, \
             and {undecided} are undecided."
        ),
    }
}

fn start(start: RunsStart) -> String {
    match start {
        RunsStart::Width(width) => format!("At this width ({})", short(width)),
        RunsStart::FourPieces(width) => format!("From four of width {}", short(width)),
        RunsStart::Agents(agents) => format!("From {} agents", grouped(agents as u64)),
    }
}

/// It follows the [`tally`].
pub fn remark(remark: RunsRemark) -> &'static str {
    match remark {
        RunsRemark::StillEmptying => {
            "So has the equation, which is still falling: try a longer time span."
        }
        RunsRemark::ChanceAndClusters => "The equation leaves out chance and clusters.",
    }
}
