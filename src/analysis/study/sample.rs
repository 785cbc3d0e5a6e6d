//! One group's rows, made ready to be fitted. Here it is found that some cannot be.

use super::curve::Link;
use crate::{
    data::study::{Observation, Rate, StudyGroup, StudyKind},
    maths::{
        Interval,
        statistics::{geometric_mean, mean},
    },
};
use serde::{Deserialize, Serialize};

/// The fewest years of recruits, and the fewest rates, that leave any scatter to judge a curve by.
const FEWEST_YEARS: usize = 8;
const FEWEST_RATES: usize = 6;
/// A curve of recruits has three parameters.
const FEWEST_STOCK_SIZES: usize = 3;
/// Outcomes that differ by less than this share of their size are all the same.
const SAME: f64 = 1e-9;

/// Why nothing can be fitted.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Obstacle {
    NoRows,
    AllSucceeded,
    AllFailed,
    OneSize,
    TooFewSizes {
        needed: usize,
    },
    TooFewRows {
        needed: usize,
    },
    NoRecruits,
    /// Every outcome is the same.
    NoVariation,
    SeveralStocks,
}

/// So many of so many, at one size.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Share {
    pub size: f64,
    pub successes: f64,
    pub trials: f64,
}

/// The sizes between which every release turned from failure to success, with at most one size that had both.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Separation {
    pub largest_failure: f64,
    pub smallest_success: f64,
}

/// Those that the likelihood of recruits or rates needs of one row, again and again.
pub struct Logarithms {
    /// Of its size over the centre.
    pub relative_size: f64,
    /// Of the outcome's change for a unit of the link, which turns the link's density into the outcome's.
    /// For recruits that is ln R itself.
    pub stretch: f64,
}

pub struct Sample {
    pub kind: StudyKind,
    pub rate: Rate,
    pub link: Link,
    /// What the likelihood is a product over. Successes are pooled by size, and years with no recruits are left out.
    pub rows: Vec<Observation>,
    /// One for each row.
    pub logarithms: Vec<Logarithms>,
    /// Of successes: the rows as they were given, with those of a single trial pooled by size.
    pub batches: Vec<Observation>,
    /// All the rows, if some had no recruits.
    pub with_zeros: Vec<Observation>,
    /// It is of survival or offspring, which is zero in some rows.
    pub has_zeros_by_luck: bool,
    pub range: Interval,
    /// The least size above zero.
    pub least_positive: f64,
    /// A size in the midst of the data, where a curve's height is best known.
    pub centre: f64,
}

impl Sample {
    pub fn new(kind: StudyKind, rate: Rate, group: &StudyGroup) -> Result<Self, Obstacle> {
        let given = &group.rows;
        if given.is_empty() {
            return Err(Obstacle::NoRows);
        }
        if group.repeats_years {
            return Err(Obstacle::SeveralStocks);
        }
        let has_trials = given.iter().all(|row| row.trials.is_some());
        let link = match kind {
            StudyKind::Founders => Link::Hazard,
            StudyKind::Recruits => Link::Logarithm,
            StudyKind::Rates if rate == Rate::Survival && has_trials => Link::LogOdds,
            StudyKind::Rates => Link::Scaled(spread(given)),
        };
        let mut rows = given.clone();
        let mut batches = Vec::new();
        let mut with_zeros = Vec::new();
        match link {
            Link::Hazard | Link::LogOdds => {
                let (singles, several): (Vec<_>, Vec<_>) =
                    given.iter().partition(|row| row.weight() <= 1.0);
                batches = [several, pooled(&singles)].concat();
                rows = pooled(given);
            }
            Link::Logarithm => {
                rows.retain(|row| row.outcome > 0.0);
                if rows.len() < given.len() {
                    with_zeros.clone_from(given);
                }
            }
            Link::Scaled(_) => {}
        }
        check(&rows, link)?;

        let positive = rows.iter().map(|row| row.size).filter(|&size| size > 0.0);
        let centre = geometric_mean(positive.clone());
        let least_positive = Interval::around(positive).low;
        let logarithms = |row: &Observation| Logarithms {
            relative_size: (row.size.max(least_positive) / centre).ln(),
            stretch: match link {
                Link::Scaled(unit) => unit.ln(),
                _ => row.outcome.ln(),
            },
        };
        Ok(Self {
            kind,
            rate,
            link,
            range: Interval::around(rows.iter().map(|row| row.size)),
            has_zeros_by_luck: rate.break_even().is_none()
                && rows.iter().any(|row| row.outcome == 0.0),
            least_positive,
            centre,
            logarithms: rows.iter().map(logarithms).collect(),
            rows,
            batches,
            with_zeros,
        })
    }

    /// Its outcomes are shares of so many trials.
    pub fn is_binomial(&self) -> bool {
        matches!(self.link, Link::Hazard | Link::LogOdds)
    }

    pub fn zeros(&self) -> usize {
        self.with_zeros.len().saturating_sub(self.rows.len())
    }

    /// The same recruits, with half of the fewest that were seen in place of none. `None` if there are no zeros.
    pub fn with_zeros_filled(&self) -> Option<Self> {
        let fewest = Interval::around(self.rows.iter().map(|row| row.outcome)).low;
        let fill = |row: &Observation| Observation::new(row.size, row.outcome.max(0.5 * fewest));
        let group = StudyGroup {
            rows: self.with_zeros.iter().map(fill).collect(),
            ..StudyGroup::default()
        };
        Self::new(self.kind, self.rate, &group).ok()
    }

    /// Then any curve is bettered by a steeper one.
    pub fn separation(&self) -> Option<Separation> {
        let sizes = |is_counted: fn(&&Observation) -> bool| {
            Interval::around(self.rows.iter().filter(is_counted).map(|row| row.size))
        };
        let largest_failure = sizes(|row| row.outcome < 1.0).high;
        let smallest_success = sizes(|row| row.outcome > 0.0).low;
        (self.link == Link::Hazard && largest_failure <= smallest_success).then_some(Separation {
            largest_failure,
            smallest_success,
        })
    }
}

fn check(rows: &[Observation], link: Link) -> Result<(), Obstacle> {
    if rows.is_empty() {
        return Err(Obstacle::NoRecruits);
    }
    let outcomes = Interval::around(rows.iter().map(|row| row.outcome));
    let sizes = shares_by_size(rows).len();
    let needed = match link {
        Link::Hazard | Link::LogOdds if outcomes.low >= 1.0 => return Err(Obstacle::AllSucceeded),
        Link::Hazard | Link::LogOdds if outcomes.high <= 0.0 => return Err(Obstacle::AllFailed),
        _ if sizes == 1 => return Err(Obstacle::OneSize),
        Link::Hazard | Link::LogOdds => return Ok(()),
        Link::Logarithm => FEWEST_YEARS,
        Link::Scaled(_) => FEWEST_RATES,
    };
    if rows.len() < needed {
        Err(Obstacle::TooFewRows { needed })
    } else if link == Link::Logarithm && sizes < FEWEST_STOCK_SIZES {
        Err(Obstacle::TooFewSizes {
            needed: FEWEST_STOCK_SIZES,
        })
    } else if outcomes.high - outcomes.low <= SAME * outcomes.high.abs() {
        Err(Obstacle::NoVariation)
    } else {
        Ok(())
    }
}

/// The standard deviation of the outcomes.
fn spread(rows: &[Observation]) -> f64 {
    let outcomes: Vec<f64> = rows.iter().map(|row| row.outcome).collect();
    let centre = mean(&outcomes);
    let squares: Vec<f64> = outcomes
        .iter()
        .map(|value| (value - centre).powi(2))
        .collect();
    mean(&squares).sqrt()
}

/// One for each size, from the smallest up.
pub fn shares_by_size(rows: &[Observation]) -> Vec<Share> {
    let mut rows = rows.to_vec();
    rows.sort_unstable_by(|one, other| one.size.total_cmp(&other.size));
    let share = |alike: &[Observation]| Share {
        size: alike[0].size,
        successes: alike.iter().map(|row| row.outcome * row.weight()).sum(),
        trials: alike.iter().map(Observation::weight).sum(),
    };
    rows.chunk_by(|one, next| one.size == next.size)
        .map(share)
        .collect()
}

fn pooled(rows: &[Observation]) -> Vec<Observation> {
    let shares = shares_by_size(rows).into_iter();
    shares
        .map(|it| Observation::share(it.size, it.successes, it.trials))
        .collect()
}
