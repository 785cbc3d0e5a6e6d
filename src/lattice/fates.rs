//! Whether the runs of an ensemble went where the equation sends them.

use super::{Ensemble, gap::cause};
use crate::{
    maths::number::{grouped, short},
    model::{Portrait, Stability},
    words::Verdict,
};

/// Below this share of the runs, the exceptions are counted but do not change the headline.
const RARE: f64 = 0.05;
/// A gap in density between the runs' mean and the equation that is worth a sentence.
const WIDE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// As the equation says.
    Foretold,
    /// The equation dies out, and the run has grown.
    Grew,
    /// The equation survives, and the run is extinct or under the threshold.
    Failed,
    /// It has crossed a threshold, or gone the other way, to another positive level.
    Strayed,
}

/// Amounts are densities.
#[derive(Clone, Debug, PartialEq)]
pub struct Fates {
    pub each: Vec<Fate>,
    start: f64,
    end: f64,
    mean: f64,
    by_equation: f64,
    extinct: usize,
    /// Whether the equation starts on a threshold, and so foretells neither side.
    is_poised: bool,
    cause: &'static str,
}

impl Fates {
    /// `by_equation` is the equation's density at the end, and `finals` are the runs' populations then.
    pub fn of(ensemble: &Ensemble, portrait: &Portrait, by_equation: f64, finals: &[u32]) -> Self {
        let (setup, rests) = (ensemble.setup(), &portrait.equilibria);
        let (start, sites) = (
            setup.start().density(setup.lattice()),
            setup.lattice().sites() as f64,
        );
        let thresholds = || {
            rests
                .iter()
                .filter(|e| e.stability != Stability::Stable && e.c > 0.0 && e.c < 1.0)
        };
        let basin = |c: f64| thresholds().filter(|e| e.c <= c + 1e-9).count();
        let is_doomed = |c: f64| {
            c == 0.0
                || (portrait.declines_when_rare()
                    && basin(c) == 0
                    && rests.iter().all(|e| {
                        e.stability == Stability::Unstable || e.c == 0.0 || c < e.c - 1e-9
                    }))
        };
        let fate = |&count: &u32| {
            let c = f64::from(count) / sites;
            let has_turned = (by_equation - start).abs() > 2.0 * WIDE
                && (c - start) * (by_equation - start) < 0.0;
            match is_doomed(start) {
                true if !is_doomed(c) || (c > start && by_equation < 0.5 * start) => Fate::Grew,
                true => Fate::Foretold,
                false if is_doomed(c) => Fate::Failed,
                false if basin(c) != basin(start) || (has_turned && thresholds().count() > 0) => {
                    Fate::Strayed
                }
                false => Fate::Foretold,
            }
        };
        Self {
            each: finals.iter().map(fate).collect(),
            start,
            end: ensemble.end(),
            mean: finals.iter().map(|&count| f64::from(count)).sum::<f64>()
                / (sites * finals.len() as f64),
            by_equation,
            extinct: finals.iter().filter(|&&count| count == 0).count(),
            is_poised: thresholds().any(|e| (e.c - start).abs() < 1e-9),
            cause: cause(setup),
        }
    }

    fn count(&self, fate: Fate) -> usize {
        self.each.iter().filter(|&&each| each == fate).count()
    }

    /// The share of the runs that did not do as the equation says.
    pub fn against(&self) -> f64 {
        1.0 - self.count(Fate::Foretold) as f64 / self.each.len() as f64
    }

    /// Some went each way, so that their mean describes none of them.
    pub fn is_split(&self) -> bool {
        self.count(Fate::Foretold) > 0 && self.against() >= RARE
    }

    /// The equation's `claim`, followed by what the runs did. Amounts are multiplied by `scale`.
    pub fn beside(&self, claim: &Verdict, scale: f64) -> Verdict {
        let (runs, claim) = (self.each.len(), claim.by_the_equation());
        let fate = [Fate::Strayed, Fate::Failed, Fate::Grew]
            .into_iter()
            .max_by_key(|&fate| self.count(fate));
        let (turn, deed) = match fate {
            Some(Fate::Grew) => ("survive", "grown instead"),
            Some(Fate::Failed) if self.extinct == self.count(Fate::Failed) => {
                ("die out", "died out")
            }
            Some(Fate::Failed) => ("fail", "died out or fallen below the threshold"),
            _ => ("go elsewhere", "gone to another level"),
        };
        let (start, end, cause) = (short(self.start * scale), short(self.end), self.cause);
        let all = if runs == 1 {
            "the one run has".into()
        } else {
            format!("all {} runs have", grouped(runs as u64))
        };
        let account = match fate.map_or(0, |fate| self.count(fate)) {
            _ if self.against() < RARE && (self.mean - self.by_equation).abs() > WIDE => format!(
                "From {start}, the runs average {} at t = {end}, against {} by the equation, which {cause}.",
                short(self.mean * scale),
                short(self.by_equation * scale)
            ),
            0 => format!("From {start}, {all} followed it to t = {end}."),
            some => {
                let who = match some {
                    _ if some == runs => all,
                    1 => format!("1 of {} runs has", grouped(runs as u64)),
                    _ => format!(
                        "{} of {} runs have",
                        grouped(some as u64),
                        grouped(runs as u64)
                    ),
                };
                let why = if self.is_poised {
                    "chance decides on a threshold".into()
                } else {
                    format!("the equation {}", cause)
                };
                format!("From {start}, {who} {deed} by t = {end}: {why}.")
            }
        };
        let headline = match self.against() {
            ..RARE => claim.headline,
            share if share > 1.0 - RARE => format!("{}, but the runs {turn}", claim.headline),
            _ => format!("{}, but the runs split", claim.headline),
        };
        Verdict::new(headline, format!("{} {account}", claim.sentence))
    }
}
