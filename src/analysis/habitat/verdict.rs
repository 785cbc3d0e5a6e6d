//! What counts as taking hold, and the answer in words.

use super::{Critical, Outline, Question};
use crate::{
    maths::number::{figures, grouped, short},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

/// Below this many moves for each birth, or this many agents, the equation is not to be relied on.
const WELL_MIXED: f64 = 20.0;
const MANY: usize = 100;
/// Below this share of the runs, exceptions do not change the headline.
const RARE: f64 = 0.1;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Fortune {
    Succeeds,
    Fails,
    Undecided,
}

/// What a population must come to by the end.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Goal {
    question: Question,
    /// In agents: in all, or for a crossing, on the far side.
    enough: f64,
}

impl Goal {
    /// From the numbers of sites that are released, within reach and on the far side, and the model's capacity.
    pub fn new(question: Question, [released, reach, far]: [usize; 3], capacity: f64) -> Self {
        let (start, room) = (released as f64, capacity * reach as f64);
        let enough = match question {
            _ if capacity == 0.0 => f64::MAX,
            Question::Reserve => 0.05 * room,
            Question::Release => (start + (0.1 * start).max(4.0 * start.sqrt())).min(0.8 * room),
            Question::Crossing => 0.25 * capacity * far as f64,
        };
        Self {
            question,
            enough: enough.max(1.0),
        }
    }

    pub fn of_run(self, count: f64, on_far_side: f64) -> Fortune {
        match self.question {
            Question::Crossing if on_far_side >= self.enough => Fortune::Succeeds,
            Question::Crossing => Fortune::Fails,
            _ if count >= self.enough => Fortune::Succeeds,
            _ if count < 1.0 => Fortune::Fails,
            _ => Fortune::Undecided,
        }
    }

    /// The equation never quite dies, so a reserve counts as lasting only once its `totals` have stopped falling.
    pub fn of_equation(self, totals: &[f64], on_far_side: f64) -> Fortune {
        let (last, earlier) = (totals[totals.len() - 1], totals[totals.len() * 9 / 10]);
        match self.of_run(last, on_far_side) {
            Fortune::Succeeds if self.question == Question::Reserve && last < 0.995 * earlier => {
                Fortune::Undecided
            }
            fortune => fortune,
        }
    }
}

/// How a set of runs ended.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Outcomes {
    pub runs: usize,
    pub succeeded: usize,
    pub undecided: usize,
    pub alive: usize,
}

impl std::iter::Sum for Outcomes {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, more| Self {
            runs: sum.runs + more.runs,
            succeeded: sum.succeeded + more.succeeded,
            undecided: sum.undecided + more.undecided,
            alive: sum.alive + more.alive,
        })
    }
}

/// All that the answer depends on, but for what takes time to work out.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Situation {
    pub question: Question,
    pub outline: Outline,
    pub size: f64,
    /// Nothing has been painted on the land.
    pub is_plain: bool,
    pub released: usize,
    pub habitable: usize,
    /// The habitable sites that the release can get to.
    pub reach: usize,
    pub motility: f64,
    /// The largest birth rate.
    pub pace: f64,
    pub end: f64,
}

impl Situation {
    /// The critical value of [`Self::size`], for a shape that has one.
    pub fn critical_size(&self, critical: Critical) -> Option<f64> {
        let pieces = match (self.question, self.outline) {
            (Question::Crossing, _) | (_, Outline::Scatter | Outline::Painted) => return None,
            (_, Outline::Pieces) => 2.0,
            _ => 1.0,
        };
        Some(pieces * critical.width(self.motility)?)
    }

    /// How wide the equation needs the patch to be.
    pub fn need_in_words(&self, critical: Critical) -> Option<String> {
        let is_reserve = self.question == Question::Reserve;
        let patch = match (is_reserve, self.outline == Outline::Strip) {
            (true, true) => "a strip of reserve",
            (true, false) => "a round reserve",
            (false, true) => "a full strip",
            (false, false) => "a full disc",
        };
        let land = if self.is_plain || is_reserve {
            ""
        } else {
            " in open land"
        };
        Some(match critical {
            _ if self.motility == 0.0 && is_reserve => "With no movement, the equation loses nothing over the edge, so width does not matter.".into(),
            _ if self.motility == 0.0 => "With no movement the equation cannot spread, at any width. On the lattice, births alone can creep outwards.".into(),
            Critical::Never if is_reserve => "By the equation, no reserve is wide enough for this model.".into(),
            Critical::Never => "By the equation, no release is wide enough: this model's front does not advance.".into(),
            _ if self.question == Question::Crossing => return None,
            Critical::Any => format!("This model has no threshold, so by the equation a release of any width spreads{land}."),
            Critical::Width(_) => {
                let verb = if is_reserve { "last" } else { "spread" };
                let width = critical.width(self.motility)?;
                let four = format!(" Four such have the area of one {} wide.", short(2.0 * width));
                format!("By the equation, {patch} must be {} sites wide to {verb}{land}.{}", short(width), if self.outline == Outline::Pieces { &four } else { "" })
            }
        })
    }

    /// Why the lattice may not follow the equation.
    pub fn doubt(&self) -> Option<String> {
        let moves = self.motility / self.pace;
        match (
            self.motility > 0.0 && moves < WELL_MIXED,
            (1..MANY).contains(&self.released),
        ) {
            (true, _) => Some(format!(
                "Agents move only {} times for each birth, too slowly for the equation to hold.",
                figures(moves, 2)
            )),
            (_, true) => Some(format!(
                "A start of {} is too few for the equation to hold.",
                self.released
            )),
            _ => None,
        }
    }

    /// `equation` is what became of this very start on this very land. Either it or the `runs` may not be in yet.
    pub fn verdict(
        &self,
        critical: Critical,
        equation: Option<Fortune>,
        runs: Option<Outcomes>,
    ) -> Verdict {
        if self.habitable == 0 {
            return Verdict::new(
                "Nowhere to live",
                "Every site is a wall or lethal, so there is no population. Paint some good land.",
            );
        } else if self.released == 0 {
            return Verdict::new(
                "Nothing is released",
                "No site that can be lived on is occupied at the start, so nothing can grow. Widen or paint the release.",
            );
        }
        let by_width = match (
            critical,
            self.critical_size(critical).filter(|_| self.is_plain),
        ) {
            (_, Some(needed)) => Some(if self.size > needed {
                Fortune::Succeeds
            } else {
                Fortune::Fails
            }),
            (Critical::Never, _) if self.motility > 0.0 && self.is_plain => Some(Fortune::Fails),
            (Critical::Any, _)
                if self.motility > 0.0 && self.is_plain && self.question == Question::Release =>
            {
                Some(Fortune::Succeeds)
            }
            _ => None,
        };
        let fortune = equation
            .filter(|&fortune| fortune != Fortune::Undecided)
            .or(by_width);
        let (is_shut_in, is_cramped) =
            (self.reach < self.habitable, 4 * self.released > self.reach);
        let fate = if equation == Some(Fortune::Undecided) {
            "Does not spread"
        } else {
            "Dies out"
        };
        let [won, lost, deed] = match self.question {
            Question::Release if is_shut_in || is_cramped => ["Takes hold", fate, "taken hold"],
            Question::Release => ["Spreads", fate, "spread"],
            Question::Reserve => ["Lasts", "Dies out", "lasted"],
            Question::Crossing => [
                "Gets through",
                "Does not get through",
                "reached the far side",
            ],
        };
        let (claim, end) = (
            if fortune == Some(Fortune::Succeeds) {
                won
            } else {
                lost
            },
            short(self.end),
        );
        let mut sentences = Vec::from_iter(self.need_in_words(critical));
        if let Some(fortune) = equation.filter(|&fortune| {
            by_width.is_none_or(|expected| fortune != expected && fortune != Fortune::Undecided)
        }) {
            sentences.push(match fortune {
                Fortune::Undecided if self.motility == 0.0 => String::new(),
                Fortune::Undecided => {
                    format!("From this start the equation is still undecided at t = {end}.")
                }
                _ => {
                    format!(
                        "From this start, on this land, the equation {} by t = {end}.",
                        claim.to_ascii_lowercase()
                    )
                }
            });
        }
        if self.question == Question::Release && is_shut_in {
            let [reach, all] = [self.reach, self.habitable].map(|sites| grouped(sites as u64));
            sentences.push(format!(
                "It is shut in, and can reach only {reach} of the {all} habitable sites."
            ));
        } else if self.question == Question::Release
            && is_cramped
            && by_width == Some(Fortune::Fails)
            && fortune != by_width
        {
            sentences.push(
                "It covers so much of this lattice that it loses fewer agents than it would in open land.".into(),
            );
        }
        let mut headline = match fortune {
            Some(_) => claim.to_string(),
            None if equation.is_none() => "Working it out…".into(),
            None if self.motility == 0.0 => "Stays put".into(),
            None => "Too early to tell".into(),
        };
        if let Some(Outcomes {
            runs,
            succeeded,
            undecided,
            ..
        }) = runs
        {
            let from = match (self.outline, self.question) {
                (Outline::Disc | Outline::Strip, Question::Release | Question::Reserve) => {
                    format!("At a width of {}", short(self.size))
                }
                (Outline::Pieces, Question::Release | Question::Reserve) => {
                    format!("From four of width {}", short(0.5 * self.size))
                }
                _ => format!("From {} agents", grouped(self.released as u64)),
            };
            let open = if undecided > 0 {
                format!(", and {undecided} are undecided")
            } else {
                String::new()
            };
            sentences.push(format!(
                "{from}, {succeeded} of {} runs have {deed} by t = {end}{open}.",
                grouped(runs as u64)
            ));
            let against = if fortune == Some(Fortune::Succeeds) {
                runs - succeeded - undecided
            } else {
                succeeded
            } as f64
                / runs as f64;
            // A doomed reserve takes time to empty, and until the equation has, living runs do not go against it.
            let is_emptying = self.question == Question::Reserve
                && fortune == Some(Fortune::Fails)
                && equation != fortune;
            if is_emptying && succeeded > 0 {
                sentences.extend(equation.map(|_| {
                    "So has the equation, which is still falling: try a longer time span.".into()
                }));
            } else if against >= RARE
                && (fortune.is_some() || (self.motility == 0.0 && equation.is_some()))
            {
                headline += match (against > 1.0 - RARE, fortune == Some(Fortune::Succeeds)) {
                    (false, _) => " by the equation, but the runs split",
                    (true, true) => " by the equation, but the runs do not",
                    (true, false) => " by the equation, but the runs take hold",
                };
                let usual = self.doubt().is_none() && self.motility > 0.0;
                sentences
                    .extend(usual.then(|| "The equation leaves out chance and clusters.".into()));
            }
        }
        sentences.extend(self.doubt());
        sentences.retain(|sentence| !sentence.is_empty());
        Verdict::new(headline, sentences.join(" "))
    }
}
