//! How the runs of the lattice ended, and why they may differ from the equation.

use crate::{
    analysis::habitat::{RunsFinding, RunsRemark, RunsStart, Success},
    maths::number::{figures, grouped, short},
};

pub fn tally(finding: &RunsFinding, end: f64) -> String {
    let start = start(finding.start);
    let succeeded = finding.outcomes.succeeded;
    let runs = grouped(finding.outcomes.runs as u64);
    let end = short(end);
    if let Some(mean) = finding.lingering_mean {
        let alive = grouped(finding.outcomes.alive as u64);
        let mean = agents(mean);
        return format!(
            "{start}, {alive} of {runs} runs are still alive at time {end}, and the mean number is {mean}."
        );
    }
    match (finding.success, finding.outcomes.undecided()) {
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
        (Success::GetsThrough, _) => {
            format!("{start}, {succeeded} of {runs} runs have reached the far side by time {end}.")
        }
    }
}

fn start(start: RunsStart) -> String {
    match start {
        RunsStart::Width(width) => format!("At this width ({})", short(width)),
        RunsStart::FourPieces(width) => format!("From four of width {}", short(width)),
        RunsStart::Agents(1) => "From one agent".into(),
        RunsStart::Agents(agents) => format!("From {} agents", grouped(agents as u64)),
    }
}

/// It follows the [`tally`].
pub fn remark(remark: RunsRemark) -> String {
    match remark {
        RunsRemark::ChanceAndClusters => "The equation leaves out chance and clusters.".into(),
        RunsRemark::OtherCourse {
            time,
            mean,
            expected,
        } => format!(
            "At time {} they average {}, against {} by the equation.",
            short(time),
            agents(mean),
            agents(expected)
        ),
    }
}

/// A mean number of them.
fn agents(mean: f64) -> String {
    if mean < 0.05 {
        "0".into()
    } else if mean < 10.0 {
        figures(mean, 2)
    } else {
        grouped(mean.round() as u64)
    }
}
