//! What an ensemble says of its equation, as facts. This decides whether a headline ends in "but the runs …".

use super::{
    Assumption,
    fates::{Fate, Fates, RARE_SHARE},
};

/// A gap in density between the runs' mean and the equation, at any time, that is worth a sentence,
const WIDE_GAP: f64 = 0.05;
/// and one at the horizon that is worth a place in the headline. A mere delay is not.
const VAST_GAP: f64 = 0.2;
/// The equation has arrived once it is this near the density that it tends to.
const ARRIVED: f64 = 0.02;

/// Amounts are densities.
pub struct RunsFinding {
    pub runs: usize,
    pub start: f64,
    pub end_time: f64,
    pub agreement: Agreement,
    pub evidence: Evidence,
    /// Nearly all have died out, so nothing more can happen to them.
    pub are_gone: bool,
}

/// What the runs did on the whole.
#[derive(Clone, Copy)]
pub enum Agreement {
    /// Nearly all did as the equation says.
    Follow,
    /// Nearly all go the equation's way, but at the horizon their mean is very far from it.
    Stray,
    /// Some did, and some did not.
    Split,
    /// Hardly any did.
    Depart(Departure),
}

/// The commonest way in which runs left the equation.
#[derive(Clone, Copy)]
pub enum Departure {
    /// They grew where it dies out.
    Grew,
    /// They have not grown, but live on where it has all but died out.
    HeldOn,
    /// They are extinct where it survives.
    DiedOut,
    /// They are extinct or below the threshold where it survives.
    Failed,
    WentElsewhere,
}

/// The fact about the runs that is most worth telling.
#[derive(Clone, Copy)]
pub enum Evidence {
    AllFollowed {
        /// The density that the equation tends to, if it has not arrived there by the horizon.
        bound_for: Option<f64>,
    },
    /// They go the equation's way, but at `time` their mean is far from it.
    MeanDiffers {
        time: f64,
        mean: f64,
        predicted: f64,
        cause: Assumption,
    },
    Departed {
        count: usize,
        departure: Departure,
        reason: Reason,
    },
}

/// Why runs left the equation.
#[derive(Clone, Copy)]
pub enum Reason {
    /// They start on a threshold, where chance decides.
    OnThreshold,
    /// This is not true of them.
    Assumed(Assumption),
}

impl RunsFinding {
    pub fn of(fates: &Fates) -> Self {
        let (departure, count) = commonest_departure(fates);
        let departing_share = fates.departing_share();
        let nearly_all_follow = departing_share < RARE_SHARE;
        let runs = fates.each.len();
        let is_nearly_all = |count: usize| count as f64 > (1.0 - RARE_SHARE) * runs as f64;

        let agreement = if nearly_all_follow
            && (fates.mean_at_end - fates.predicted_at_end).abs() > VAST_GAP
        {
            Agreement::Stray
        } else if nearly_all_follow {
            Agreement::Follow
        } else if departing_share <= 1.0 - RARE_SHARE {
            Agreement::Split
        } else if is_nearly_all(count) || matches!(departure, Departure::Grew | Departure::HeldOn) {
            Agreement::Depart(departure)
        } else {
            // They left in more ways than one.
            Agreement::Depart(Departure::WentElsewhere)
        };

        let evidence = if nearly_all_follow && fates.gap.size > WIDE_GAP {
            Evidence::MeanDiffers {
                time: fates.gap_time,
                mean: fates.mean,
                predicted: fates.predicted,
                cause: fates.weakest_assumption,
            }
        } else if count == 0 {
            let is_on_the_way = (fates.predicted_at_end - fates.destination).abs() > ARRIVED;
            Evidence::AllFollowed {
                bound_for: is_on_the_way.then_some(fates.destination),
            }
        } else {
            let reason = if fates.starts_on_threshold {
                Reason::OnThreshold
            } else {
                Reason::Assumed(fates.weakest_assumption)
            };
            Evidence::Departed {
                count,
                departure,
                reason,
            }
        };

        Self {
            runs,
            are_gone: is_nearly_all(fates.extinct_runs),
            start: fates.start,
            end_time: fates.end_time,
            agreement,
            evidence,
        }
    }
}

/// With the number of runs that left in that way. In a tie, growing comes first and failing second.
fn commonest_departure(fates: &Fates) -> (Departure, usize) {
    let grew = fates.count(Fate::Grew);
    let held_on = fates.count(Fate::HeldOn);
    let failed = fates.count(Fate::Failed);
    let went_elsewhere = fates.count(Fate::WentElsewhere);
    if held_on > grew {
        // Those that have grown have held on too.
        (Departure::HeldOn, held_on + grew)
    } else if grew >= failed.max(went_elsewhere) {
        (Departure::Grew, grew)
    } else if failed < went_elsewhere {
        (Departure::WentElsewhere, went_elsewhere)
    } else if failed == fates.extinct_runs {
        (Departure::DiedOut, failed)
    } else {
        (Departure::Failed, failed)
    }
}
