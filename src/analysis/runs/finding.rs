//! What an ensemble says of its equation, as facts. This decides whether a headline ends in "but the runs …".

use super::{
    Assumption,
    fates::{Fate, Fates, RARE_SHARE},
};

/// A gap in density between the runs' mean and the equation that is worth a sentence.
const WIDE_GAP: f64 = 0.05;

/// Amounts are densities.
pub struct RunsFinding {
    pub runs: usize,
    pub start: f64,
    pub end_time: f64,
    pub agreement: Agreement,
    pub evidence: Evidence,
}

/// What the runs did on the whole.
#[derive(Clone, Copy)]
pub enum Agreement {
    /// Nearly all did as the equation says.
    Follow,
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
    /// They are extinct where it survives.
    DiedOut,
    /// They are extinct or below the threshold where it survives.
    Failed,
    WentElsewhere,
}

/// The fact about the runs that is most worth telling.
#[derive(Clone, Copy)]
pub enum Evidence {
    AllFollowed,
    /// They go the equation's way, but their mean ends far from it.
    MeanDiffers {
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

        let agreement = if nearly_all_follow {
            Agreement::Follow
        } else if departing_share > 1.0 - RARE_SHARE {
            Agreement::Depart(departure)
        } else {
            Agreement::Split
        };

        let evidence = if nearly_all_follow && (fates.mean - fates.predicted).abs() > WIDE_GAP {
            Evidence::MeanDiffers {
                mean: fates.mean,
                predicted: fates.predicted,
                cause: fates.weakest_assumption,
            }
        } else if count == 0 {
            Evidence::AllFollowed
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
            runs: fates.each.len(),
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
    let failed = fates.count(Fate::Failed);
    let went_elsewhere = fates.count(Fate::WentElsewhere);
    if grew >= failed.max(went_elsewhere) {
        (Departure::Grew, grew)
    } else if failed < went_elsewhere {
        (Departure::WentElsewhere, went_elsewhere)
    } else if failed == fates.extinct_runs {
        (Departure::DiedOut, failed)
    } else {
        (Departure::Failed, failed)
    }
}
