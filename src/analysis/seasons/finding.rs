//! What becomes of one start under rates that change, as facts. `words/seasons.rs` says it in English.
//!
//! The end can be told if the rates are periodic, or if they come to rest. Otherwise only "so far" can.

use crate::{
    maths::Interval,
    model::{
        Destiny, ModelError, Stability, Stretch,
        seasons::{Forced, Periodic},
    },
};

/// The population has arrived once it is within this share of where it ends.
const ARRIVED: f64 = 0.05;
/// It is as good as gone below this share of the most that it has been.
const GONE: f64 = 1e-3;
/// Rates have come to rest once they stay within this share, and a solution is level if it does.
const STEADY: f64 = 1e-6;
/// Rates that come to rest are read at this time.
const LONG_AFTER: f64 = 1e12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outlook {
    /// It comes to a periodic solution with this range, or is on one that does not attract.
    Cycles {
        range: Interval,
        attracts: bool,
    },
    Settles(f64),
    DiesOut,
    GrowsWithoutLimit,
    /// The rates neither repeat nor come to rest, or they leave no single ending.
    Untold,
}

pub struct SeasonsFinding {
    pub start: f64,
    /// The time on show, and the amount then.
    pub end: f64,
    pub reached: f64,
    /// It is going down at that time.
    pub is_falling: bool,
    /// The least and the most that it has been.
    pub so_far: Interval,
    pub emptied_at: Option<f64>,
    pub outlook: Outlook,
    /// The time on show already ends as the solution does.
    pub has_arrived: bool,
    pub period: Option<f64>,
    /// Under periodic rates, every start at time 0 that is below this dies out, and some above it do not.
    pub threshold: Option<f64>,
    /// Under periodic rates, no start lasts.
    pub do_all_die: bool,
}

impl SeasonsFinding {
    /// `course` is the solution from time 0, against time.
    pub fn of(
        forced: &Forced,
        periodic: Option<&Periodic>,
        course: &[(f64, f64)],
        emptied_at: Option<f64>,
    ) -> Result<Self, ModelError> {
        let (_, start) = course[0];
        let (end, reached) = course[course.len() - 1];
        let so_far = Interval::around(course.iter().map(|&(_, amount)| amount));
        let outlook = match periodic {
            _ if reached.is_infinite() => Outlook::GrowsWithoutLimit,
            _ if reached == 0.0 && !forced.has_newcomers_after(end) => Outlook::DiesOut,
            Some(periodic) => under_seasons(forced, periodic, start)?,
            None => once_steady(forced, start, end).unwrap_or(Outlook::Untold),
        };
        let has_arrived = match outlook {
            Outlook::Cycles { range, .. } => {
                let margin = ARRIVED * range.high;
                (range.low - margin..=range.high + margin).contains(&reached)
            }
            Outlook::Settles(level) => (reached - level).abs() <= ARRIVED * level,
            Outlook::DiesOut => reached <= GONE * so_far.high,
            Outlook::GrowsWithoutLimit => reached > start,
            Outlook::Untold => true,
        };
        let stretches = periodic.map_or(&[][..], |periodic| &periodic.stretches);
        let is_fatal =
            |stretch: &Stretch| dies(stretch.destiny) && !forced.has_newcomers_after(0.0);
        Ok(Self {
            start,
            end,
            reached,
            is_falling: reached > 0.0 && forced.rate(reached, end) < 0.0,
            so_far,
            emptied_at,
            outlook,
            has_arrived,
            period: forced.period,
            threshold: match stretches {
                [lowest, next, ..] if is_fatal(lowest) => Some(next.from),
                _ => None,
            },
            do_all_die: matches!(stretches, [only] if is_fatal(only)),
        })
    }

    /// The one level that it tends to. That is infinite if nothing stops it, and `None` if there is no one level.
    pub fn in_the_end(&self) -> Option<f64> {
        match self.outlook {
            Outlook::Settles(level) => Some(level),
            Outlook::DiesOut => Some(0.0),
            Outlook::GrowsWithoutLimit => Some(f64::INFINITY),
            Outlook::Cycles { .. } | Outlook::Untold => None,
        }
    }
}

fn dies(destiny: Destiny) -> bool {
    matches!(destiny, Destiny::DiesOut | Destiny::Collapses)
}

fn destiny_of(stretches: &[Stretch], amount: f64) -> Destiny {
    match stretches.iter().rfind(|stretch| stretch.from <= amount) {
        Some(stretch) if stretch.from != amount || amount == 0.0 => stretch.destiny,
        _ => Destiny::Stays,
    }
}

fn under_seasons(forced: &Forced, periodic: &Periodic, start: f64) -> Result<Outlook, ModelError> {
    let is_on = |at: f64| (at - start).abs() <= 1e-9 * start;
    let mut solutions = periodic.solutions.iter();
    let on = solutions.find(|solution| is_on(solution.start));
    let one_period = forced.timeline(periodic.period)?;
    let destiny = match destiny_of(&periodic.stretches, start) {
        Destiny::GrowsPast(_) if one_period.repeats(start)? => Destiny::Stays,
        destiny => destiny,
    };
    let (from, attracts) = match (on, destiny) {
        (Some(solution), _) => (start, solution.stability == Stability::Stable),
        (_, Destiny::Stays) => (start, false),
        (_, Destiny::Settles(level)) => (level, true),
        (_, Destiny::DiesOut | Destiny::Collapses) => (0.0, true),
        (_, Destiny::GrowsWithoutLimit) => return Ok(Outlook::GrowsWithoutLimit),
        (_, Destiny::GrowsPast(_)) => return Ok(Outlook::Untold),
    };
    let range = one_period.through_a_period(from)?.range();
    Ok(if range.high == 0.0 {
        Outlook::DiesOut
    } else if range.high - range.low <= STEADY * range.high {
        Outlook::Settles(from)
    } else {
        Outlook::Cycles { range, attracts }
    })
}

/// From wherever the solution is when the rates have come to rest, it goes as their last equation says.
fn once_steady(forced: &Forced, start: f64, end: f64) -> Option<Outlook> {
    let steady_from = forced.steady_from(STEADY)?.max(end);
    let amount = forced.timeline(steady_from).ok()?.reached(start).ok()?;
    let last = forced.frozen(LONG_AFTER).ok()?;
    if amount == 0.0 && last.rate(0.0) <= 0.0 {
        return Some(Outlook::DiesOut);
    }
    match destiny_of(&last.stretches(), amount) {
        _ if amount.is_infinite() => Some(Outlook::GrowsWithoutLimit),
        Destiny::Stays => Some(Outlook::Settles(amount)),
        Destiny::Settles(level) => {
            // A capacity that grows for ever has less and less effect on small numbers, and yet is never at rest.
            let later = forced.frozen(2.0 * LONG_AFTER).ok()?;
            let mut levels = later.equilibria.iter();
            let is_at_rest = levels.any(|other| (other.at - level).abs() <= STEADY * level);
            is_at_rest.then_some(Outlook::Settles(level))
        }
        Destiny::DiesOut | Destiny::Collapses => Some(Outlook::DiesOut),
        Destiny::GrowsWithoutLimit | Destiny::GrowsPast(_) => {
            last.limit.is_none().then_some(Outlook::GrowsWithoutLimit)
        }
    }
}
