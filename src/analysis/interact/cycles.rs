//! The range of the attracting cycle along a branch diagram, and where it ends while it is still large.

use super::fate::{Cycle, Effort, Fate};
use crate::{
    maths::{
        Interval, evenly,
        flow::{Vector, vector},
        order::Order,
        pause::pause,
    },
    model::system::{Equilibria, Kind, Range, System},
};
use serde::{Deserialize, Serialize};

const VALUES: usize = 33;
/// More are tried on each side of a Hopf point, at these shares of the range, since a cycle grows fastest there.
const BESIDE_HOPF: [f64; 4] = [0.0005, 0.003, 0.008, 0.016];
/// These narrow the end of a cycle to a millionth of the range.
const HALVINGS: usize = 15;
/// A cycle is looked for from this share of its amounts beside an unstable equilibrium.
const BESIDE: f64 = 0.02;
/// A cycle that ends with swings below this share of its amounts has shrunk to a point.
const SMALL: f64 = 0.05;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct CycleRange {
    /// The value of the letter.
    pub at: f64,
    pub range: Range,
}

/// The value of the letter at which a large cycle is lost, as when it runs into a saddle.
pub type CycleEnd = f64;

/// A value of the letter, and what was found there.
#[derive(Clone, Copy)]
struct Trial {
    at: f64,
    cycle: Option<Cycle>,
    /// With no cycle, every start that was tried came to rest.
    is_sure: bool,
}

/// `births` are the Hopf points, each as its value of the letter and its amounts.
pub async fn along(
    system: &mut System,
    letter: usize,
    range: Interval,
    start: &Vector,
    births: &[(f64, Vector)],
) -> (Vec<Vec<CycleRange>>, Vec<CycleEnd>) {
    let width = range.high - range.low;
    let mut values: Vec<f64> = evenly(range.low, range.high, VALUES).collect();
    values.retain(|value| {
        births
            .iter()
            .all(|(at, _)| (value - at).abs() > BESIDE_HOPF[0] * width)
    });
    for (at, _) in births {
        values.extend(
            BESIDE_HOPF
                .iter()
                .flat_map(|share| [at - share * width, at + share * width]),
        );
    }
    values.retain(|&value| range.clamp(value) == value);
    values.order_by(f64::total_cmp);

    let mut search = Search {
        system,
        letter,
        start,
    };
    let mut trials: Vec<Trial> = Vec::new();
    for value in values {
        pause().await;
        let last = trials.last().and_then(|trial| trial.cycle);
        trials.push(search.at(value, last));
    }

    let mut ends = Vec::new();
    let mut edges = Vec::new();
    for pair in trials.windows(2) {
        let (with, without) = match (pair[0].cycle, pair[1].cycle) {
            (Some(_), None) => (pair[0], pair[1]),
            (None, Some(_)) => (pair[1], pair[0]),
            _ => continue,
        };
        let is_between = |&&(at, _): &&(f64, Vector)| (pair[0].at..=pair[1].at).contains(&at);
        if let Some(&(at, amounts)) = births.iter().find(is_between) {
            let cycle = with.cycle.map(|cycle| Cycle {
                range: Range::at(amounts),
                ..cycle
            });
            edges.push(Trial { at, cycle, ..with });
        } else if without.is_sure {
            let (last, is_sure) = search.edge(with, without).await;
            if is_sure && last.cycle.is_some_and(|cycle| is_large(&cycle.range)) {
                ends.push(last.at);
            }
            edges.push(last);
        }
    }
    trials.extend(edges);
    trials.order_by(|one, other| one.at.total_cmp(&other.at));

    let runs = trials
        .split(|trial| trial.cycle.is_none())
        .filter(|run| run.len() > 1);
    let range_of = |trial: &Trial| {
        trial.cycle.map(|cycle| CycleRange {
            at: trial.at,
            range: cycle.range,
        })
    };
    (
        runs.map(|run| run.iter().filter_map(range_of).collect())
            .collect(),
        ends,
    )
}

fn is_large(range: &Range) -> bool {
    (0..3).any(|i| range.widths()[i] > SMALL * range.sizes()[i])
}

struct Search<'a> {
    system: &'a mut System,
    letter: usize,
    start: &'a Vector,
}

impl Search<'_> {
    /// From the cycle at a `nearby` value, from beside each equilibrium that spirals or spreads outward, and from the
    /// start. A cycle that is one of a neutral family has no range of its own, and is passed over.
    fn at(&mut self, at: f64, nearby: Option<Cycle>) -> Trial {
        self.system.set_letter(self.letter, at);
        let system = &*self.system;
        let equilibria = Equilibria::of(system, !system.keeps_quadrant());
        let typical = equilibria.typical(system);
        let mut starts: Vec<Vector> = nearby.iter().map(|cycle| cycle.through).collect();
        for point in &equilibria.points {
            let spirals_out = point
                .eigenvalues
                .iter()
                .any(|value| value.real > 0.0 && value.imaginary != 0.0);
            if spirals_out || point.kind == Kind::UnstableNode {
                let offset = |i: usize| {
                    if point.at[i] == 0.0 {
                        typical[i]
                    } else {
                        point.at[i]
                    }
                };
                starts.push(vector(|i| {
                    point.at[i] + f64::from(i < system.size()) * BESIDE * offset(i)
                }));
            }
        }
        starts.push(*self.start);

        let mut trial = Trial {
            at,
            cycle: None,
            is_sure: true,
        };
        for start in starts {
            match Fate::of(system, &equilibria, &start, Effort::FINE) {
                Fate::Cycles(cycle) if !cycle.is_neutral(system, &equilibria) => {
                    trial.cycle = Some(cycle);
                    break;
                }
                Fate::Rests(_) => {}
                Fate::Unbounded(_) | Fate::Breaks(_) => trial.is_sure = false,
                // The other starts would take as long, to say as little.
                _ => {
                    return Trial {
                        is_sure: false,
                        ..trial
                    };
                }
            }
        }
        trial
    }

    /// The last trial that has a cycle, on the way from one `with` to one `without`, and whether the next is sure.
    async fn edge(&mut self, mut with: Trial, mut without: Trial) -> (Trial, bool) {
        for _ in 0..HALVINGS {
            pause().await;
            let trial = self.at(0.5 * (with.at + without.at), with.cycle);
            match trial.cycle {
                Some(_) => with = trial,
                None => without = trial,
            }
        }
        (with, without.is_sure)
    }
}
