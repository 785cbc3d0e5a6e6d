//! The quick answer to every change: the solution, the phase plane, the headline and the lattice's rates.

use crate::{
    analysis::interact::{Frame, Line, Outcome, Plane, Populace, Situation, SystemFinding},
    app::{
        job::{Job, Problem, Work, done},
        scenario::interact::Community,
    },
    maths::{flow::Vector, formula::mathml::Math, number::figures},
    model::{
        Parameter,
        system::{Kind, Solution, SystemEquilibrium},
    },
    words::{
        Verdict,
        interact::{Names, equations, individuals},
    },
};
use serde::{Deserialize, Serialize};

/// The significant figures in the table of equilibria.
const FIGURES: usize = 4;
const MOST_EARLIER: usize = 12;
/// A time chart shows a solution that runs away up to this many times the phase plane's size.
const RUNAWAY_HEIGHT: f64 = 3.0;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct SolveSystem {
    pub community: Community,
    /// The species across and up the phase plane.
    pub pair: [usize; 2],
    /// One to keep, while a start is being dragged in it.
    pub frame: Option<Frame>,
    /// The starts of other solutions to draw.
    pub earlier: Vec<Vector>,
}

/// An equilibrium, as it is drawn and listed.
#[derive(Deserialize, Serialize)]
pub struct Landmark {
    pub at: Vector,
    pub kind: Kind,
    /// Its amounts, its kind and its eigenvalues, in words.
    pub cells: Vec<String>,
    /// Row by row.
    pub jacobian: Vec<String>,
}

/// The individuals of a system that has them. Lists have an entry for each species.
#[derive(Deserialize, Serialize)]
pub struct Stock {
    pub rooms: Vec<f64>,
    pub motility: Vec<f64>,
    /// The amount that one agent stands for.
    pub worth: Vector,
    /// The largest net rate of any agent.
    pub pace: f64,
    pub worth_in_words: Option<String>,
    pub approximation: Option<String>,
}

#[derive(Deserialize, Serialize)]
pub struct Solved {
    /// The equations as they were typed.
    pub text: String,
    pub names: Names,
    pub math: Vec<Math>,
    pub letters: Vec<Parameter>,
    pub start: Vector,
    pub end: f64,
    pub times: Vec<f64>,
    pub amounts: Vec<Vector>,
    /// No chart need go further from zero.
    pub ceiling: f64,
    pub plane: Plane,
    pub earlier: Line,
    pub landmarks: Vec<Landmark>,
    /// On those that are not listed.
    pub remark: Option<String>,
    pub verdict: Verdict,
    pub period: Option<f64>,
    /// Where it comes to rest, if it does.
    pub rest: Option<Vector>,
    /// Or why there is no lattice.
    pub stock: Result<Stock, String>,
}

impl Job for SolveSystem {
    type Reply = Solved;

    fn start(self) -> Result<Work<Solved>, Problem> {
        let (situation, names) = self.community.situation()?;
        let [across, up] = self.pair;
        let is_pair = across != up && across.max(up) < names.count();
        let pair = if is_pair { self.pair } else { [0, 1] };
        let kept = self.frame.filter(|frame| frame.pair == pair);
        let frame = kept.unwrap_or_else(|| Frame::around(&situation, pair));
        let finding = SystemFinding::of(&situation);
        let stock = self
            .community
            .populace(&situation)
            .map_err(|problem| problem.message);
        let equilibria = &situation.equilibria;
        let remarks = [
            (equilibria.has_line, equations::HAS_LINE),
            (equilibria.has_more, equations::HAS_MORE),
        ];
        let is_runaway = situation.solution.breakdown.is_some();
        done(Solved {
            text: self.community.system.text.clone(),
            math: situation.system.formula.typeset(),
            letters: situation.system.letters.clone(),
            start: situation.start,
            end: situation.end,
            ceiling: match is_runaway {
                true => RUNAWAY_HEIGHT * frame.width(0).max(frame.width(1)),
                false => f64::MAX,
            },
            plane: Plane::new(&situation, frame),
            earlier: self.earlier_lines(&situation, &frame),
            landmarks: equilibria
                .points
                .iter()
                .map(|point| landmark(point, names.count()))
                .collect(),
            remark: remarks
                .into_iter()
                .find_map(|(holds, remark)| holds.then(|| remark.into())),
            verdict: equations::verdict(&finding, &names),
            period: finding.period(),
            rest: match finding.outcome {
                Outcome::Settles { at, .. } => Some(at),
                _ => None,
            },
            stock: stock.map(|populace| Stock::of(&populace, &names)),
            names,
            times: situation.solution.times,
            amounts: situation.solution.amounts,
        })
    }
}

impl SolveSystem {
    fn earlier_lines(&self, situation: &Situation, frame: &Frame) -> Line {
        let mut line = Line::new();
        for start in self.earlier.iter().rev().take(MOST_EARLIER) {
            let solution = Solution::drawn(&situation.system, start, situation.end);
            line.extend(frame.line(&solution));
        }
        line
    }
}

fn landmark(point: &SystemEquilibrium, size: usize) -> Landmark {
    let entries = point.jacobian[..size].iter().flat_map(|row| &row[..size]);
    let written = |&entry: &f64| {
        if entry.is_finite() {
            figures(entry, FIGURES)
        } else {
            "none".into()
        }
    };
    Landmark {
        at: point.at,
        kind: point.kind,
        cells: vec![
            equations::coordinates(&point.at, size, FIGURES),
            equations::kind_name(point.kind).into(),
            equations::eigenvalues(&point.eigenvalues, FIGURES),
        ],
        jacobian: entries.map(written).collect(),
    }
}

impl Stock {
    fn of(populace: &Populace, names: &Names) -> Self {
        Self {
            rooms: populace.individuals.rooms.clone(),
            motility: populace
                .setup
                .layers()
                .iter()
                .map(|layer| layer.motility)
                .collect(),
            worth: populace.worth(),
            pace: populace.individuals.pace,
            worth_in_words: individuals::worth(populace, names),
            approximation: individuals::approximation(populace, names),
        }
    }
}
