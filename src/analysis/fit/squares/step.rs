//! One Gauss–Newton step within the bounds and a box, for `trust.rs`.

use super::{
    normal::NormalEquations,
    objective::{Objective, Point},
};
use crate::{
    analysis::fit::{family::RateAndRatio, unknown::Scale},
    maths::{Interval, max_abs},
};

/// A ratio runs only from 0 to 1, so the box is narrower along it by this factor.
const RATIO_WIDTH: f64 = 0.5;
/// Up to this many starts are coordinates of the box like any other. More are pinned, in at most so many rounds.
const FEW_STARTS: usize = 2;
const PINNING_ROUNDS: usize = 4;
/// A step is not bent for a change of a rate smaller than this, so that a ratio can reach 1 exactly.
const LEAST_BEND: f64 = 0.01;

/// Where a step leads.
pub struct Step {
    pub shared: Vec<f64>,
    pub starts: Vec<f64>,
    /// The fall in the sum of squares, if the model were linear.
    pub promise: f64,
    /// The radius of the smallest box that holds it.
    pub length: f64,
}

impl Step {
    /// The best by the linear model. A coordinate that is outside its bounds goes to them, however far that is.
    pub fn from(
        point: &Point,
        equations: &NormalEquations,
        objective: &Objective,
        radius: f64,
    ) -> Self {
        let unknowns = &objective.family.unknowns;
        let width = |i: usize| match unknowns[i].scale {
            Scale::Ratio => RATIO_WIDTH,
            _ => 1.0,
        };
        let reach = |i: usize| reach_within(unknowns[i].bounds, point.shared[i], radius * width(i));
        let start_bounds = objective.start_bounds();
        let start_reach = |&start: &f64| reach_within(start_bounds, start, radius);
        let reaches: Vec<Interval> = (0..unknowns.len())
            .map(reach)
            .chain(point.starts.iter().map(start_reach))
            .collect();

        // A bent step brings a ratio less close to 1 than a straight one, so it is first allowed to aim past 1.
        let pairs = objective.family.rates_and_ratios();
        let mut further = reaches.clone();
        for pair in pairs.iter().filter(|pair| unknowns[pair.ratio].is_free()) {
            let rest = 1.0 - point.shared[pair.ratio];
            let high = &mut further[pair.ratio].high;
            *high = high.max(rest * reaches[pair.rate].high);
        }
        let mut moves = best_moves(equations, &further);
        let is_past = |pair: &RateAndRatio| bent_ratio(pair, &point.shared, &moves) > 1.0;
        if further != reaches && pairs.iter().any(is_past) {
            moves = best_moves(equations, &reaches);
        }

        let (of_shared, of_starts) = moves.split_at(unknowns.len());
        let mut length = max_abs(of_starts.iter().copied());
        let mut shared = point.shared.clone();
        for (i, step) in of_shared.iter().enumerate() {
            length = length.max(step.abs() / width(i));
            let pair = pairs.iter().find(|pair| pair.ratio == i);
            let landing = pair.map_or(shared[i] + step, |pair| {
                bent_ratio(pair, &point.shared, &moves)
            });
            shared[i] = unknowns[i].bounds.clamp(landing);
        }
        let starts = point.starts.iter().zip(of_starts);
        Self {
            shared,
            starts: starts.map(|(start, step)| start + step).collect(),
            promise: equations.gain_of(of_shared, of_starts),
            length: length.min(radius),
        }
    }
}

/// Where a ratio α lands. Data fix the net rate r(1 − α) far better than r, so the floor of the valley has 1 − α in
/// proportion to 1/r. As much of the move as lies along that floor follows its curve, and the rest goes straight.
fn bent_ratio(pair: &RateAndRatio, at: &[f64], moves: &[f64]) -> f64 {
    let rest = 1.0 - at[pair.ratio];
    let of_ratio = moves[pair.ratio];
    let of_log_rate = moves[pair.rate];
    if rest <= 0.0 || of_log_rate.abs() < LEAST_BEND {
        return at[pair.ratio] + of_ratio;
    }
    let along = Interval::around([0.0, of_log_rate]).clamp(of_ratio / rest);
    1.0 - (rest * (1.0 + along) - of_ratio) * (-along).exp()
}

/// The moves that `x` can make within its `bounds`, and no further than `side` if it is inside them.
fn reach_within(bounds: Interval, x: f64, side: f64) -> Interval {
    let to_bounds = Interval::new(bounds.low - x, bounds.high - x);
    Interval::new(to_bounds.clamp(-side), to_bounds.clamp(side))
}

/// Of the shared parameters and then of the starts, each within its reach.
fn best_moves(equations: &NormalEquations, reaches: &[Interval]) -> Vec<f64> {
    if equations.starts.len() <= FEW_STARTS {
        return equations.with_starts().lowest_within(reaches);
    }
    let (of_shared, of_starts) = reaches.split_at(equations.gradient.len());
    moves_with_many_starts(equations, of_shared, of_starts)
}

/// The starts are eliminated. One that would leave its reach is pinned where it would, and the rest are solved for again.
fn moves_with_many_starts(
    equations: &NormalEquations,
    reaches: &[Interval],
    start_reaches: &[Interval],
) -> Vec<f64> {
    let every: Vec<usize> = (0..reaches.len()).collect();
    let mut pinned = vec![None; start_reaches.len()];
    let mut moves = Vec::new();
    for _ in 0..PINNING_ROUNDS {
        moves = equations.without_starts(&pinned).lowest_within(reaches);
        let mut is_settled = true;
        for ((block, reach), pin) in equations.starts.iter().zip(start_reaches).zip(&mut pinned) {
            let best = block.step(&every, &moves, f64::MIN_POSITIVE);
            let possible = reach.clamp(best);
            let now = (possible != best).then_some(possible);
            is_settled &= now == *pin;
            *pin = now;
            moves.push(possible);
        }
        if is_settled {
            break;
        }
    }
    moves
}
