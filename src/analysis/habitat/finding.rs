//! Whether a population takes hold, as facts. This is where the Habitat lab's headline is decided.
//! `words/habitat/` says it in English. What counts as success is in `goal.rs`: a release "spreads" if its total has
//! clearly grown, whatever area it covers.
//!
//! There are three lines of evidence. The equation, solved from this very start on this very land, comes first.
//! Until that is decided, the critical width stands in for it. The runs of the lattice can only dissent.

use super::{
    critical::Critical,
    goal::{Outcome, Outcomes},
    patch::{Outline, Question},
    situation::{DISC_OVER_PIECE, Doubt, Situation, WidthNeeded},
};

/// Below this share of the runs, exceptions do not change the headline.
const RARE: f64 = 0.1;
/// A release is cramped if it can reach fewer than this many sites for each of its agents.
const AMPLE_ROOM: usize = 4;

pub enum HabitatFinding {
    /// Every site is a wall or lethal.
    NowhereToLive,
    NothingReleased,
    Assessed(Assessment),
}

/// What is known of a population that has somewhere to live. A fact is `None` where there is nothing to add.
pub struct Assessment {
    pub outlook: Outlook,
    pub width_needed: Option<WidthNeeded>,
    /// Given where the critical width foretells nothing, or foretells otherwise.
    pub equation: Option<EquationEnd>,
    pub confinement: Option<Confinement>,
    /// `None` until they are in.
    pub runs: Option<RunsFinding>,
    pub doubt: Option<Doubt>,
    /// The time at which the equation and the runs were judged.
    pub end: f64,
}

/// What the equation says will happen.
#[derive(Clone, Copy)]
pub enum Outlook {
    /// It has not been solved yet.
    Pending,
    /// It has been solved, and has neither met the goal nor died out.
    TooEarly,
    /// The same, but nothing moves, so it cannot spread.
    StaysPut,
    Decided(Fate),
}

#[derive(Clone, Copy)]
pub enum Fate {
    Succeeds(Success),
    DiesOut,
    /// The critical width says that the release fails, but the equation has not died out yet.
    DoesNotSpread,
    DoesNotGetThrough,
}

/// What it would be to succeed.
#[derive(Clone, Copy)]
pub enum Success {
    Spreads,
    /// For a release that is shut in or cramped, and so has little land to spread over.
    TakesHold,
    Lasts,
    GetsThrough,
}

/// How the equation stands at the end.
#[derive(Clone, Copy)]
pub enum EquationEnd {
    Undecided,
    Decided(Fate),
}

/// How a release differs from one in open land.
#[derive(Clone, Copy)]
pub enum Confinement {
    /// It can reach only some of the habitable sites.
    ShutIn { reach: usize, habitable: usize },
    /// It would fail in open land, but covers so much of this lattice that it succeeds.
    SavedByCrowding,
}

pub struct RunsFinding {
    pub start: RunsStart,
    pub success: Success,
    pub outcomes: Outcomes,
    pub dissent: Option<Dissent>,
    pub remark: Option<RunsRemark>,
}

/// The measure of the start that best tells it.
#[derive(Clone, Copy)]
pub enum RunsStart {
    Width(f64),
    /// The width of each.
    FourPieces(f64),
    Agents(usize),
}

/// How many runs go against the outlook, if more than a rare few do.
#[derive(Clone, Copy)]
pub enum Dissent {
    Split,
    NearlyAll,
}

/// Why the runs differ from the outlook.
#[derive(Clone, Copy)]
pub enum RunsRemark {
    /// The reserve is doomed, but neither the runs nor the equation have had time to empty.
    StillEmptying,
    /// Agents are many and well mixed, so only chance and clusters are left to explain it.
    ChanceAndClusters,
}

impl HabitatFinding {
    /// `equation` is what became of this very start on this very land. Either it or the `runs` may not be in yet.
    pub fn new(
        situation: &Situation,
        critical: Critical,
        equation: Option<Outcome>,
        runs: Option<Outcomes>,
    ) -> Self {
        if situation.habitable == 0 {
            return Self::NowhereToLive;
        }
        if situation.released == 0 {
            return Self::NothingReleased;
        }
        let evidence = Evidence {
            situation,
            by_width: foretold_by_width(situation, critical),
            equation,
        };
        Self::Assessed(Assessment {
            outlook: evidence.outlook(),
            width_needed: situation.width_needed(critical),
            equation: evidence.equation_end(),
            confinement: evidence.confinement(),
            runs: runs.map(|outcomes| evidence.weigh_runs(outcomes)),
            doubt: situation.doubt(),
            end: situation.end,
        })
    }
}

/// What the critical width foretells. It holds only on plain land, for agents that move.
fn foretold_by_width(situation: &Situation, critical: Critical) -> Option<Outcome> {
    let applies = situation.is_plain && situation.motility > 0.0;
    if !applies {
        return None;
    }
    match critical {
        Critical::Never => Some(Outcome::Fails),
        Critical::Any if situation.question == Question::Release => Some(Outcome::Succeeds),
        Critical::Any => None,
        Critical::Width(_) => {
            if situation.size > situation.critical_size(critical)? {
                Some(Outcome::Succeeds)
            } else {
                Some(Outcome::Fails)
            }
        }
    }
}

/// All but the runs.
struct Evidence<'a> {
    situation: &'a Situation,
    /// Never `Undecided`.
    by_width: Option<Outcome>,
    /// `None` until it is solved.
    equation: Option<Outcome>,
}

impl Evidence<'_> {
    /// Success or failure, if either the equation or the width tells.
    fn expected(&self) -> Option<Outcome> {
        match self.equation {
            None | Some(Outcome::Undecided) => self.by_width,
            decided => decided,
        }
    }

    fn is_shut_in(&self) -> bool {
        self.situation.reach < self.situation.habitable
    }

    fn is_cramped(&self) -> bool {
        self.situation.reach < AMPLE_ROOM * self.situation.released
    }

    fn success(&self) -> Success {
        match self.situation.question {
            Question::Release if self.is_shut_in() || self.is_cramped() => Success::TakesHold,
            Question::Release => Success::Spreads,
            Question::Reserve => Success::Lasts,
            Question::Crossing => Success::GetsThrough,
        }
    }

    fn fate(&self, outcome: Outcome) -> Fate {
        if outcome == Outcome::Succeeds {
            return Fate::Succeeds(self.success());
        }
        match self.situation.question {
            Question::Release if self.equation == Some(Outcome::Undecided) => Fate::DoesNotSpread,
            Question::Release | Question::Reserve => Fate::DiesOut,
            Question::Crossing => Fate::DoesNotGetThrough,
        }
    }

    fn outlook(&self) -> Outlook {
        if let Some(outcome) = self.expected() {
            Outlook::Decided(self.fate(outcome))
        } else if self.equation.is_none() {
            Outlook::Pending
        } else if self.situation.motility == 0.0 {
            Outlook::StaysPut
        } else {
            Outlook::TooEarly
        }
    }

    fn equation_end(&self) -> Option<EquationEnd> {
        match self.equation? {
            Outcome::Undecided if self.by_width.is_some() || self.situation.motility == 0.0 => None,
            Outcome::Undecided => Some(EquationEnd::Undecided),
            outcome if self.by_width == Some(outcome) => None,
            outcome => Some(EquationEnd::Decided(self.fate(outcome))),
        }
    }

    fn confinement(&self) -> Option<Confinement> {
        if self.situation.question != Question::Release {
            return None;
        }
        if self.is_shut_in() {
            return Some(Confinement::ShutIn {
                reach: self.situation.reach,
                habitable: self.situation.habitable,
            });
        }
        let beats_its_width =
            self.by_width == Some(Outcome::Fails) && self.equation == Some(Outcome::Succeeds);
        if self.is_cramped() && beats_its_width {
            return Some(Confinement::SavedByCrowding);
        }
        None
    }

    fn weigh_runs(&self, outcomes: Outcomes) -> RunsFinding {
        let mut finding = RunsFinding {
            start: self.start(),
            success: self.success(),
            outcomes,
            dissent: None,
            remark: None,
        };
        // A doomed reserve takes time to empty, and until the equation has, living runs do not go against it.
        let is_emptying = self.situation.question == Question::Reserve
            && self.expected() == Some(Outcome::Fails)
            && self.equation != Some(Outcome::Fails);
        if is_emptying && outcomes.succeeded > 0 {
            if self.equation.is_some() {
                finding.remark = Some(RunsRemark::StillEmptying);
            }
            return finding;
        }
        finding.dissent = self.dissent(outcomes);
        let should_agree = self.situation.doubt().is_none() && self.situation.motility > 0.0;
        if finding.dissent.is_some() && should_agree {
            finding.remark = Some(RunsRemark::ChanceAndClusters);
        }
        finding
    }

    /// A run that is undecided goes against nothing.
    fn dissent(&self, outcomes: Outcomes) -> Option<Dissent> {
        let against = match self.outlook() {
            Outlook::Pending | Outlook::TooEarly => return None,
            Outlook::Decided(Fate::Succeeds(_)) => outcomes.failed(),
            Outlook::Decided(_) | Outlook::StaysPut => outcomes.succeeded,
        };
        let share = against as f64 / outcomes.runs as f64;
        if share > 1.0 - RARE {
            Some(Dissent::NearlyAll)
        } else if share >= RARE {
            Some(Dissent::Split)
        } else {
            None
        }
    }

    fn start(&self) -> RunsStart {
        let situation = self.situation;
        if situation.question == Question::Crossing {
            return RunsStart::Agents(situation.released);
        }
        match situation.outline {
            Outline::Disc | Outline::Strip => RunsStart::Width(situation.size),
            Outline::Pieces => RunsStart::FourPieces(situation.size / DISC_OVER_PIECE),
            Outline::Scatter | Outline::Painted => RunsStart::Agents(situation.released),
        }
    }
}
