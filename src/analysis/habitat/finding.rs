//! Whether a population takes hold, as facts. This is where the Habitat lab's headline is decided.
//! `words/habitat/` says it in English. What counts as success is in `goal.rs`: a release "spreads" if its total has
//! clearly grown, whatever area it covers.
//!
//! A headline has two parts. What happens in the end is the equation's, from `ending.rs`. What has happened so far is
//! the runs', from `progress.rs`. The critical width explains the first.

use super::{
    critical::Critical,
    ending::Foresight,
    goal::Outcomes,
    patch::{Outline, Question},
    progress::{EquationSoFar, Prospect, RunsSoFar, Standing},
    situation::{DISC_OVER_PIECE, Doubt, Ending, Situation, WidthNeeded},
};

/// A release is cramped if it can reach fewer than this many sites for each of its agents.
const AMPLE_ROOM: usize = 4;

pub enum HabitatFinding {
    /// Every site is a wall or lethal.
    NowhereToLive,
    NothingReleased,
    Assessed(Box<Assessment>),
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
    /// The horizon.
    pub end: f64,
}

#[derive(Clone, Copy)]
pub enum Outlook {
    /// The equation is still being solved.
    Pending,
    /// It was still undecided when the search gave up.
    TooEarly,
    /// What becomes of it in the end, and how the runs stand once they are in.
    Decided(Fate, Option<Standing>),
}

/// An [`Ending`], in the terms of the question.
#[derive(Clone, Copy)]
pub enum Fate {
    Succeeds(Success),
    DiesOut,
    /// Nothing moves, so it cannot spread.
    StaysPut,
    DoesNotSpread,
    DoesNotGetThrough,
    /// A reserve keeps a few, but too few to count as lasting.
    BarelyLasts,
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

#[derive(Clone, Copy)]
pub enum EquationEnd {
    /// It was followed to this time.
    Undecided(f64),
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
    /// Their mean number, where they are alive but doomed, so that meeting the goal for now means nothing.
    pub lingering_mean: Option<f64>,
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

/// How the runs differ from the equation.
#[derive(Clone, Copy)]
pub enum RunsRemark {
    /// Agents are many and well mixed, so only chance and clusters are left to explain another fate.
    ChanceAndClusters,
    /// They have no other fate so far, but at this time their mean was far from the equation's number.
    OtherCourse { time: f64, mean: f64, expected: f64 },
}

impl HabitatFinding {
    /// `foresight` is the search for the ending. It, the `equation` or the `runs` may not be in yet.
    pub fn new(
        situation: &Situation,
        critical: Critical,
        foresight: Option<Foresight>,
        equation: Option<&EquationSoFar>,
        runs: Option<RunsSoFar>,
    ) -> Self {
        if situation.habitable == 0 {
            return Self::NowhereToLive;
        }
        if situation.released == 0 {
            return Self::NothingReleased;
        }
        // A horizon may be further off than the search could go.
        let at_horizon = equation.map(|equation| equation.foresight);
        let evidence = Evidence {
            situation,
            by_width: situation.ending_by_width(critical),
            resilience: situation.resilience_at_size(critical),
            foresight: at_horizon
                .filter(|known| known.ending.is_some())
                .or(foresight),
            equation,
            runs,
        };
        Self::Assessed(Box::new(Assessment {
            outlook: evidence.outlook(),
            width_needed: situation.width_needed(critical),
            equation: evidence.equation_end(),
            confinement: evidence.confinement(),
            runs: runs.map(|runs| evidence.weigh_runs(runs)),
            doubt: situation.doubt(),
            end: situation.end,
        }))
    }
}

struct Evidence<'a> {
    situation: &'a Situation,
    by_width: Option<Ending>,
    resilience: f64,
    foresight: Option<Foresight>,
    equation: Option<&'a EquationSoFar>,
    runs: Option<RunsSoFar<'a>>,
}

impl Evidence<'_> {
    fn ending(&self) -> Option<Ending> {
        self.foresight?.ending
    }

    fn standing(&self) -> Option<Standing> {
        let prospect = Prospect {
            question: self.situation.question,
            ending: self.ending()?,
            last_total: self.foresight?.total,
            resilience: self.resilience,
        };
        Some(self.runs?.standing(&prospect, self.equation?))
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

    fn fate(&self, ending: Ending) -> Fate {
        match (ending, self.situation.question) {
            (Ending::Succeeds, _) => Fate::Succeeds(self.success()),
            (Ending::DiesOut, _) => Fate::DiesOut,
            (Ending::Lingers, Question::Reserve) => Fate::BarelyLasts,
            (Ending::Lingers, _) if self.situation.motility == 0.0 => Fate::StaysPut,
            (Ending::Lingers, Question::Release) => Fate::DoesNotSpread,
            (Ending::Lingers, Question::Crossing) => Fate::DoesNotGetThrough,
        }
    }

    fn outlook(&self) -> Outlook {
        match self.ending() {
            Some(ending) => Outlook::Decided(self.fate(ending), self.standing()),
            None if self.foresight.is_some() && self.equation.is_some() => Outlook::TooEarly,
            None => Outlook::Pending,
        }
    }

    fn equation_end(&self) -> Option<EquationEnd> {
        let foresight = self.foresight?;
        match foresight.ending {
            None => Some(EquationEnd::Undecided(
                foresight.time.max(self.situation.end),
            )),
            ending if ending == self.by_width || self.situation.motility == 0.0 => None,
            Some(ending) => Some(EquationEnd::Decided(self.fate(ending))),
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
            self.by_width == Some(Ending::DiesOut) && self.ending() == Some(Ending::Succeeds);
        (self.is_cramped() && beats_its_width).then_some(Confinement::SavedByCrowding)
    }

    fn weigh_runs(&self, runs: RunsSoFar) -> RunsFinding {
        let is_doomed = self.ending() == Some(Ending::DiesOut);
        let is_on_its_way = matches!(
            self.standing(),
            Some(Standing::NotYet | Standing::Declining)
        );
        RunsFinding {
            start: self.start(),
            success: self.success(),
            outcomes: runs.outcomes,
            lingering_mean: (is_doomed && is_on_its_way).then(|| runs.mean_at_end()),
            remark: self.remark(runs),
        }
    }

    fn remark(&self, runs: RunsSoFar) -> Option<RunsRemark> {
        let situation = self.situation;
        let has_other_fate = matches!(
            self.standing()?,
            Standing::Split
                | Standing::FallShort
                | Standing::Gone
                | Standing::Thrive
                | Standing::FewThrive
        );
        if has_other_fate {
            let should_agree = situation.doubt().is_none() && situation.motility > 0.0;
            return should_agree.then_some(RunsRemark::ChanceAndClusters);
        }
        let totals = &self.equation?.totals;
        let sample = runs.parting(totals)?;
        Some(RunsRemark::OtherCourse {
            time: situation.end * sample as f64 / (totals.len() - 1) as f64,
            mean: runs.mean[sample],
            expected: totals[sample],
        })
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
