//! Repeated dilutions or harvests: teeth like a saw's, each a slow rise and an abrupt fall.
//!
//! Noise rises as abruptly as it falls, and bad years come when they will. A person or a pump is regular.

use super::swings::{Swing, in_blocks, largest_fall, swings};
use crate::{
    data::Series,
    maths::{Interval, max_abs, statistics::median},
};
use std::ops::Range;

const FEWEST_POINTS: usize = 10;
/// Falls are looked for in the means of blocks of so many readings, which have less noise,
const BLOCKS: [usize; 4] = [1, 2, 5, 15];
/// and at each of these shares of the largest.
const SIZES: [f64; 3] = [0.5, 0.25, 0.1];
/// The core of a swing is its shortest part that has this share of its change.
const CORE: f64 = 0.7;
/// In a tooth, the core of the rise takes at least this many steps, and this many times as long as that of the fall.
const FEWEST_RISING_STEPS: usize = 2;
const SLOWER: f64 = 1.9;
/// Things are alike if they differ from their median by less than this share of it.
const ALIKE: f64 = 0.15;
/// So many falls need only come regularly, since a pump that holds a level takes whatever has grown.
const MANY_FALLS: usize = 8;
/// The falls, times their depth over the scatter of the readings, must come to this. So two must be very plain.
const PLAIN_ENOUGH: f64 = 45.0;
/// They take this share of the population.
const LEAST_TAKEN: f64 = 0.04;
/// They are also this share of the whole range, and so are no ripple on a curve of growth.
const LEAST_OF_RANGE: f64 = 0.04;
/// Between a few falls, the series never falls by more than this share of one.
const LARGEST_SETBACK: f64 = 0.2;
/// Between many it may, if its [`lopsidedness`] is over this. Without such setbacks, half of it will do.
const LOPSIDED: f64 = 1.7;
/// A step is part of a fall if it falls by this share of the whole.
const PART_OF_FALL: f64 = 0.08;

/// With fewer readings than this at the level of the falls, their scatter is judged from all the readings.
const FEW_READINGS: usize = 12;

/// What is asked of the teeth. Many are less easily made by chance, and may be less plain.
struct Demands {
    /// In place of [`SLOWER`], for a fall of several steps. A population that crashes by itself takes several too.
    slower: f64,
    /// The share of the teeth that must be so.
    most: f64,
    /// The depth of a fall, over the scatter of the readings.
    least_depth: f64,
}

const OF_FEW: Demands = Demands {
    slower: 5.0,
    most: 0.8,
    least_depth: 6.0,
};
const OF_MANY: Demands = Demands {
    slower: 2.5,
    most: 0.6,
    least_depth: 4.0,
};

/// The places of the stretches of growth, if the series has such teeth. Readings in the midst of a fall are in none.
pub fn pieces(series: &Series) -> Option<Vec<Range<usize>>> {
    // Replicates at one time would seem to fall in no time at all.
    if !series.t.is_sorted_by(|time, next| time < next) {
        return None;
    }
    let range = Interval::around(series.y.iter().copied());
    let mut best: Vec<Swing> = Vec::new();
    for block in BLOCKS
        .into_iter()
        .filter(|block| series.t.len() >= block * FEWEST_POINTS)
    {
        let means = in_blocks(series, block);
        let largest = largest_fall(means.y.iter().copied());
        if largest < LEAST_OF_RANGE * (range.high - range.low) {
            break;
        }
        for falls in SIZES
            .iter()
            .filter_map(|share| abrupt_falls(&means, share * largest))
        {
            if falls.len() > best.len() {
                // A fall may begin anywhere in its first block, and end anywhere in its last.
                let in_readings = |fall: &Swing| Swing {
                    from: fall.from * block,
                    to: (fall.to + 1) * block - 1,
                };
                best = falls.iter().map(in_readings).collect();
            }
        }
    }
    (!best.is_empty()).then(|| stretches(&best, series.y.len()))
}

/// Those larger than `least`, if they make regular teeth.
fn abrupt_falls(series: &Series, least: f64) -> Option<Vec<Swing>> {
    let Series { t, y, .. } = series;
    let all = swings(y, least);
    let is_fall = |swing: &&Swing| y[swing.to] < y[swing.from];
    let duration = |swing: Swing| t[swing.to] - t[swing.from];
    let demands = if all.len() >= 2 * MANY_FALLS {
        OF_MANY
    } else {
        OF_FEW
    };
    let mut teeth = 0;
    let mut saw_teeth = 0;
    for pair in all.windows(2).filter(|pair| is_fall(&&pair[1])) {
        let rise = core(y, pair[0]);
        let fall = core(y, pair[1]);
        let is_one_step = fall.to - fall.from == 1;
        let slower = if is_one_step { SLOWER } else { demands.slower };
        let is_slow =
            rise.to - rise.from >= FEWEST_RISING_STEPS && duration(rise) >= slower * duration(fall);
        teeth += 1;
        saw_teeth += usize::from(is_slow);
    }
    if saw_teeth < 2 || (saw_teeth as f64) < demands.most * f64::from(teeth) {
        return None;
    }

    let falls: Vec<Swing> = all
        .iter()
        .filter(is_fall)
        .map(|&fall| whole_fall(y, fall))
        .collect();
    let depth = median(falls.iter().map(|fall| y[fall.from] - y[fall.to]));
    let level = median(falls.iter().map(|fall| y[fall.from]));
    let range = Interval::around(y.iter().copied());
    let is_material =
        depth > LEAST_TAKEN * level && depth > LEAST_OF_RANGE * (range.high - range.low);
    let is_plain = depth
        > (PLAIN_ENOUGH / falls.len() as f64).max(demands.least_depth) * scatter_between(y, &falls);
    let setbacks = stretches(&falls, y.len())
        .into_iter()
        .map(|stretch| largest_fall(y[stretch].iter().copied()));
    let has_setbacks = max_abs(setbacks) >= LARGEST_SETBACK * depth;
    let stand_alone = match (falls.len() >= MANY_FALLS, has_setbacks) {
        (false, _) => !has_setbacks,
        (true, false) => lopsidedness(y, &falls, depth) > 0.5 * LOPSIDED,
        (true, true) => lopsidedness(y, &falls, depth) > LOPSIDED,
    };
    (is_material && is_plain && stand_alone && are_regular(series, &falls)).then_some(falls)
}

/// By how many standard errors sharp falls outweigh sharp rises, over the time that one of the `falls` takes.
/// Noise of any size or memory looks much the same played backwards, and so gives about zero.
fn lopsidedness(y: &[f64], falls: &[Swing], depth: f64) -> f64 {
    let steps = median(falls.iter().map(|fall| (fall.to - fall.from) as f64)) as usize;
    // Cubes let the sharp changes decide. None counts for more than a fall, so that a wild reading cannot.
    let cubes: Vec<f64> = y
        .windows(steps + 1)
        .map(|run| ((run[0] - run[steps]) / depth).clamp(-1.0, 1.0).powi(3))
        .collect();
    let squares: f64 = cubes.iter().map(|cube| cube * cube).sum();
    cubes.iter().sum::<f64>() / squares.sqrt()
}

/// Its length is found by bisection.
fn core(y: &[f64], swing: Swing) -> Swing {
    let change = y[swing.to] - y[swing.from];
    let mut shortest = swing;
    let mut too_few = 0;
    while too_few + 1 < shortest.to - shortest.from {
        let steps = usize::midpoint(too_few, shortest.to - shortest.from);
        let share = |&from: &usize| (y[from + steps] - y[from]) / change;
        let steepest = (swing.from..=swing.to - steps)
            .max_by(|one, other| share(one).total_cmp(&share(other)));
        match steepest.filter(|from| share(from) >= CORE) {
            Some(from) => {
                shortest = Swing {
                    from,
                    to: from + steps,
                }
            }
            None => too_few = steps,
        }
    }
    shortest
}

/// Its core, with the steps beside that which plainly fall too.
fn whole_fall(y: &[f64], fall: Swing) -> Swing {
    let least = PART_OF_FALL * (y[fall.from] - y[fall.to]);
    let Swing { mut from, mut to } = core(y, fall);
    while from > fall.from && y[from - 1] - y[from] > least {
        from -= 1;
    }
    while to < fall.to && y[to] - y[to + 1] > least {
        to += 1;
    }
    Swing { from, to }
}

/// The typical distance of a reading from the middle of its neighbours, away from the falls and at their levels.
fn scatter_between(y: &[f64], falls: &[Swing]) -> f64 {
    let trough = median(falls.iter().map(|fall| y[fall.to]));
    let threes = stretches(falls, y.len())
        .into_iter()
        .flat_map(|stretch| y[stretch].windows(3));
    let distance = |three: &[f64]| (three[1] - 0.5 * (three[0] + three[2])).abs();
    let mut distances: Vec<f64> = threes
        .clone()
        .filter(|three| three[1] >= trough)
        .map(distance)
        .collect();
    if distances.len() < FEW_READINGS {
        // Scatter may be in proportion to the amount.
        distances = threes
            .map(|three| distance(three) * (trough / three[1].abs()).max(1.0))
            .collect();
    }
    if distances.is_empty() {
        f64::INFINITY
    } else {
        median(distances)
    }
}

/// What is left of `count` readings between the `falls`.
fn stretches(falls: &[Swing], count: usize) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let mut first = 0;
    for fall in falls {
        stretches.push(first..first.max(fall.from + 1));
        first = fall.to;
    }
    stretches.push(first..count);
    stretches
}

/// They take like shares or like amounts, and come at like levels or at like intervals.
fn are_regular(series: &Series, falls: &[Swing]) -> bool {
    let Series { t, y, .. } = series;
    let each = |measure: &dyn Fn(&Swing) -> f64| are_alike(falls.iter().map(measure).collect());
    let intervals: Vec<f64> = falls
        .windows(2)
        .map(|pair| t[pair[1].from] - t[pair[0].from])
        .collect();
    let take_alike =
        each(&|fall| 1.0 - y[fall.to] / y[fall.from]) || each(&|fall| y[fall.from] - y[fall.to]);
    let come_alike = each(&|fall| y[fall.from]) || (intervals.len() > 1 && are_alike(intervals));
    (take_alike || falls.len() >= MANY_FALLS) && come_alike
}

/// Three quarters of them, at least.
fn are_alike(values: Vec<f64>) -> bool {
    let middle = median(values.iter().copied());
    let near = values
        .iter()
        .filter(|&&value| (value - middle).abs() <= ALIKE * middle.abs());
    4 * near.count() >= 3 * values.len()
}
