//! How equilibria move as one parameter does, and what a population does when it is swept up and back.

use crate::{
    analysis::switch::{Dial, Switch},
    maths::{Interval, evenly, largest, ode},
    model::{Equilibrium, ModelSpec, Parameter, Rule, Stability},
};
use serde::{Deserialize, Serialize};

const SAMPLES: usize = 121;
/// A change of regime is placed to this share of the range.
const SHARPNESS: f64 = 1e-8;
/// Bounds the work for a model whose regime changes without end.
const MOST_SAMPLES: usize = 2000;
const SWEEP_STEPS: usize = 240;
/// A swept population never falls below this density, as if a few immigrants arrived, or it could not come back.
const TRICKLE: f64 = 1e-3;

type Point = (f64, f64);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Varied {
    Switch(Switch, Dial),
    Formula(ModelSpec, String),
}

/// The models that one parameter runs through.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Family {
    pub varied: Varied,
    pub range: Interval,
    pub is_log: bool,
}

/// Points are a parameter value and an amount in the model's units. One that is not finite breaks a line.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Branches {
    pub stable: Vec<Point>,
    pub unstable: Vec<Point>,
    /// Where two equilibria meet and vanish.
    pub folds: Vec<Point>,
    /// The largest amount that any of the models has room for.
    pub top: f64,
}

impl Family {
    /// A threshold is a whole number, so its branches are points.
    pub fn is_discrete(&self) -> bool {
        matches!(self.varied, Varied::Switch(_, Dial::Threshold))
    }

    fn value(&self, share: f64) -> f64 {
        let Interval { low, high } = self.range;
        if self.is_log {
            low * (high / low).powf(share)
        } else {
            low + share * (high - low)
        }
    }

    fn member(&self, share: f64) -> Option<crate::model::Law> {
        let value = self.value(share);
        let spec = match &self.varied {
            Varied::Switch(switch, dial) => switch.with(*dial, value).model().ok()?,
            Varied::Formula(spec, name) => {
                let mut spec = spec.clone();
                if let Rule::Formula { parameters, .. } = &mut spec.rule {
                    parameters.insert(0, Parameter::around(name, value));
                }
                spec
            }
        };
        Some(spec.curve(0.0).ok()?.law)
    }
}

struct Sample {
    share: f64,
    /// Zero where the model is not valid.
    scale: f64,
    equilibria: Vec<Equilibrium>,
}

impl Sample {
    fn is_like(&self, other: &Self) -> bool {
        self.equilibria
            .iter()
            .map(|e| e.stability)
            .eq(other.equilibria.iter().map(|e| e.stability))
    }
}

/// Samples a family from left to right, halving every gap across which the regime changes.
/// The halving also crowds samples round each fold, where branches turn fastest.
pub struct Tracer {
    family: Family,
    done: Vec<Sample>,
    /// Samples to the right of those done, nearest last.
    ahead: Vec<Sample>,
    grid: std::vec::IntoIter<f64>,
}

impl Tracer {
    pub fn new(family: Family) -> Self {
        let grid = evenly(0.0, 1.0, if family.is_discrete() { 6 } else { SAMPLES })
            .collect::<Vec<_>>()
            .into_iter();
        Self {
            family,
            done: Vec::new(),
            ahead: Vec::new(),
            grid,
        }
    }

    /// Takes one sample, or gives the branches when none is left to take.
    pub fn step(&mut self) -> Option<Branches> {
        let can_halve = !self.family.is_discrete() && self.done.len() < MOST_SAMPLES;
        let share = match (self.done.last(), self.ahead.last()) {
            (Some(left), Some(right))
                if can_halve && !left.is_like(right) && right.share - left.share > SHARPNESS =>
            {
                0.5 * (left.share + right.share)
            }
            (_, Some(_)) => {
                self.done.extend(self.ahead.pop());
                return None;
            }
            (_, None) => match self.grid.next() {
                Some(share) => share,
                None => return Some(self.branches()),
            },
        };
        let law = self.family.member(share);
        let (scale, equilibria) = law.map_or((0.0, Vec::new()), |law| {
            (law.full.unwrap_or(1.0), law.portrait().equilibria)
        });
        self.ahead.push(Sample {
            share,
            scale,
            equilibria,
        });
        None
    }

    fn branches(&self) -> Branches {
        // A model with no level above zero has an arbitrary scale.
        let has_level = |sample: &Sample| sample.equilibria.iter().any(|e| e.c > 0.0);
        let is_any_level = self.done.iter().any(has_level);
        let framed = self
            .done
            .iter()
            .filter(|sample| has_level(sample) || !is_any_level);
        let mut branches = Branches {
            top: largest(framed.map(|sample| sample.scale)),
            ..Branches::default()
        };
        let point = |sample: &Sample, c: f64| (self.family.value(sample.share), c * sample.scale);
        let runs: Vec<&[Sample]> = self.done.chunk_by(Sample::is_like).collect();
        for run in &runs {
            for (index, equilibrium) in run[0].equilibria.iter().enumerate() {
                let line = if equilibrium.stability == Stability::Stable {
                    &mut branches.stable
                } else {
                    &mut branches.unstable
                };
                line.extend(
                    run.iter()
                        .map(|sample| point(sample, sample.equilibria[index].c))
                        .chain([(f64::NAN, f64::NAN)]),
                );
            }
        }
        // A regime that holds at a single value, such as the double root itself, is not a side of a fold.
        let lasting: Vec<_> = runs
            .into_iter()
            .filter(|run| run[run.len() - 1].share - run[0].share > 1e-4)
            .collect();
        for pair in lasting.windows(2).filter(|_| !self.family.is_discrete()) {
            let mut sides = [&pair[0][pair[0].len() - 1], &pair[1][0]];
            sides.sort_unstable_by_key(|side| side.equilibria.len());
            let [fewer, more] = sides.map(|side| &side.equilibria);
            let meeting = more
                .windows(2)
                .find(|two| two[0].c > 0.0 && two[1].c - two[0].c < 5e-3);
            if let Some(two) =
                meeting.filter(|_| sides[0].scale > 0.0 && more.len() == fewer.len() + 2)
            {
                branches
                    .folds
                    .push(point(sides[1], 0.5 * (two[0].c + two[1].c)));
            }
        }
        branches
    }
}

/// A population that lives through a slow sweep of the parameter, up and then back down.
pub struct Sweep {
    family: Family,
    amount: Option<f64>,
    pub path: Vec<Point>,
}

impl Sweep {
    pub fn new(family: Family) -> Self {
        Self {
            family,
            amount: None,
            path: Vec::new(),
        }
    }

    /// Holds the parameter at its next value for a while. Gives whether the sweep is over.
    pub fn step(&mut self) -> bool {
        let step = self.path.len();
        let share = step.min(2 * SWEEP_STEPS - step) as f64 / SWEEP_STEPS as f64;
        let after = self.family.member(share).and_then(|law| {
            let scale = law.full.unwrap_or(1.0);
            let start = self
                .amount
                .map_or(0.9, |amount| amount / scale)
                .clamp(TRICKLE, 1.0 - TRICKLE);
            // Long beside the model's own pace where the population is, and where it may be going.
            let pace = largest(
                evenly(if law.free().is_some() { 0.2 } else { 0.0 }, 1.0, 21).map(|c| law.at(c)),
            )
            .max(1e-300);
            let hold = (300.0 / pace).max(3.0 / law.at(start).abs().max(1e-4 * pace));
            if law.free().is_some() {
                return Some(law.solve(start, &[hold.max(3e4 / pace)]).ok()?[0].min(1.0) * scale);
            }
            let log = ode::solve(
                |log| law.at(log.min(0.0).exp()),
                start.ln(),
                &[hold],
                1e-7,
                20_000,
            )?[0];
            Some(log.min(0.0).exp() * scale)
        });
        self.amount = after.or(self.amount);
        self.path
            .push((self.family.value(share), after.unwrap_or(f64::NAN)));
        step == 2 * SWEEP_STEPS
    }

    /// The parameter at the largest sudden change on the way up, and on the way back.
    pub fn jumps(&self, top: f64) -> [Option<f64>; 2] {
        [&self.path[..=SWEEP_STEPS], &self.path[SWEEP_STEPS..]].map(|leg| {
            let changes = leg
                .windows(2)
                .map(|pair| (pair[1].0, (pair[1].1 - pair[0].1).abs()));
            changes
                .filter(|change| change.1 > 0.12 * top)
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .map(|change| change.0)
        })
    }
}

/// What a sweep showed, from its [`Sweep::jumps`].
pub fn jumps_in_words(jumps: [Option<f64>; 2]) -> String {
    match jumps.map(|jump| jump.map(crate::maths::number::short)) {
        [Some(up), Some(back)] if up != back => {
            format!("Hysteresis: a jump at {up} going up, but at {back} coming back.")
        }
        [Some(up), None] => format!("A jump at {up} going up, and no way back."),
        [_, Some(back)] => format!("The population jumps at {back}."),
        [None, None] => "No sudden jump: the population follows its branch.".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    fn traced(family: Family) -> Branches {
        let mut tracer = Tracer::new(family);
        std::iter::repeat_with(|| tracer.step())
            .flatten()
            .next()
            .unwrap()
    }

    fn of_formula(text: &str, name: &str, range: (f64, f64)) -> Family {
        Family {
            varied: Varied::Formula(ModelSpec::formula(text), name.into()),
            range: Interval::new(range.0, range.1),
            is_log: false,
        }
    }

    #[test]
    fn harvesting_has_its_fold_where_the_harvest_equals_the_top_rate() {
        for text in ["(C-0.2)(1-C)-h", "((C-0.2)(1-C)-h)exp(C)"] {
            let folds = traced(of_formula(text, "h", (0.0, 0.32))).folds;
            assert_close(
                &folds
                    .iter()
                    .flat_map(|fold| [fold.0, fold.1])
                    .collect::<Vec<_>>(),
                &[0.16, 0.6],
                1e-5,
            );
        }
    }

    #[test]
    fn a_constant_harvest_folds_at_the_top_of_the_growth_curve_and_a_sweep_past_it_does_not_come_back()
     {
        let family = of_formula("dN/dt = 0.1N(1-N/900) - H", "H", (0.0, 40.0));
        let (branches, mut sweep) = (traced(family.clone()), Sweep::new(family));
        assert_close(
            &branches
                .folds
                .iter()
                .flat_map(|fold| [fold.0, fold.1])
                .collect::<Vec<_>>(),
            &[22.5, 450.0],
            1e-3,
        );
        while !sweep.step() {}
        assert_close(&[sweep.jumps(branches.top)[0].unwrap()], &[22.5], 0.4);
        assert_eq!(sweep.path[SWEEP_STEPS + 200].1, 0.0);
    }

    #[test]
    fn branches_that_cross_do_not_fold() {
        assert_eq!(
            traced(of_formula("(C-A)(0.5-C)", "A", (-0.2, 1.0))).folds,
            []
        );
    }

    #[test]
    fn a_sweep_jumps_at_one_fold_going_up_and_at_the_other_coming_back() {
        let varied = Varied::Switch(Switch::new(1.0, 4.0, 0.0, 0.06, 4), Dial::SparseRatio);
        let family = Family {
            varied,
            range: Interval::new(0.0, 1.0),
            is_log: false,
        };
        let (folds, mut sweep) = (traced(family.clone()).folds, Sweep::new(family));
        while !sweep.step() {}
        assert!(folds.len() == 2 && folds[1].0 - folds[0].0 > 0.1);
        assert!(jumps_in_words(sweep.jumps(1.0)).starts_with("Hysteresis"));
        assert_close(
            &sweep.jumps(1.0).map(Option::unwrap),
            &[folds[1].0, folds[0].0],
            0.012,
        );
    }
}
