//! The phase plane of two of the species: its frame, its arrows, its nullclines and its saddles' separatrices.
//!
//! A third species is held at its starting amount, so the arrows and nullclines are those of that slice.

use super::situation::Situation;
use crate::{
    maths::{
        Interval,
        contour::zero_lines,
        flow::{Vector, vector},
        number::round,
    },
    model::system::{Course, Direction, Kind, Range, Solution, System, SystemEquilibrium},
};
use serde::{Deserialize, Serialize};

/// `(x, y)` points. One that is not finite breaks the line.
pub type Line = Vec<(f64, f64)>;
const BREAK: (f64, f64) = (f64::NAN, f64::NAN);

/// An equilibrium is left out of the frame if it is this many times further out than the solution goes.
const FAR: f64 = 12.0;
/// A solution that runs away is framed to this many times the size of its start and the equilibria.
const RUNAWAY_FRAME: f64 = 4.0;
const MARGIN: f64 = 1.1;
/// A frame ends at one of these times a power of ten, so that it keeps still under a small change.
const ROUND_ENDS: [f64; 11] = [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0];
const ARROWS_A_SIDE: usize = 13;
const NULLCLINE_CELLS: usize = 64;
/// A separatrix starts this share of the frame from its saddle, and is followed for so many steps of this tolerance.
const FIRST_OFFSET: f64 = 1e-5;
const SEPARATRIX_STEPS: u64 = 160;
const SEPARATRIX_TOLERANCE: f64 = 1e-7;
const POINTS_IN_A_STEP: usize = 4;

/// Which species are on the axes, and over what amounts.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Frame {
    pub pair: [usize; 2],
    pub ranges: [Interval; 2],
}

impl Frame {
    /// Around the solution, where it ends up, and the equilibria that are not far off.
    pub fn around(situation: &Situation, pair: [usize; 2]) -> Self {
        let mut range = situation.solution.range();
        let mut landmarks = Range::at(situation.start);
        if let Some(cycle) = situation.fate.cycle() {
            range.take_in(&cycle.range.low);
            range.take_in(&cycle.range.high);
        }
        let typical = situation.equilibria.typical(&situation.system);
        let reach = range.sizes();
        for point in &situation.equilibria.points {
            if (0..3).all(|i| point.at[i].abs() <= FAR * reach[i].max(typical[i])) {
                range.take_in(&point.at);
                landmarks.take_in(&point.at);
            }
        }
        let is_runaway = situation.solution.breakdown.is_some();
        let ranges = pair.map(|i| {
            let mut limit = f64::MAX;
            if is_runaway {
                limit = RUNAWAY_FRAME * landmarks.sizes()[i].max(typical[i]);
            }
            let mut high = round_up(range.high[i].min(limit));
            let mut low = -round_up((-range.low[i]).min(limit));
            if high == 0.0 && low == 0.0 {
                high = round_up(typical[i]);
            }
            // An equilibrium at zero is then seen from all sides.
            if situation.is_signed() {
                let margin = round_up(0.1 * (high - low));
                (low, high) = (low.min(-margin), high.max(margin));
            }
            Interval::new(low + 0.0, high)
        });
        Self { pair, ranges }
    }

    /// The amounts at these shares of the way across and up. Any other species is as in `slice`.
    pub fn amounts(&self, slice: &Vector, across: f64, up: f64) -> Vector {
        let mut amounts = *slice;
        for (axis, share) in [across, up].into_iter().enumerate() {
            let Interval { low, high } = self.ranges[axis];
            amounts[self.pair[axis]] = low + share * (high - low);
        }
        amounts
    }

    pub fn point(&self, amounts: &Vector) -> (f64, f64) {
        (amounts[self.pair[0]], amounts[self.pair[1]])
    }

    /// A solution in this plane, with a break after it.
    pub fn line(&self, solution: &Solution) -> Line {
        let points = solution.amounts.iter().map(|amounts| self.point(amounts));
        points.chain([BREAK]).collect()
    }

    pub fn width(&self, axis: usize) -> f64 {
        self.ranges[axis].high - self.ranges[axis].low
    }

    /// Whether the amounts are within a frame's width of it.
    fn is_near(&self, amounts: &Vector) -> bool {
        (0..2).all(|axis| {
            let amount = amounts[self.pair[axis]];
            (amount - self.ranges[axis].clamp(amount)).abs() <= self.width(axis)
        })
    }
}

/// A round number a little above `value`, or zero if that is not positive.
fn round_up(value: f64) -> f64 {
    if value <= 0.0 {
        return 0.0;
    }
    let wanted = MARGIN * value;
    let power = libm::exp10(libm::log10(wanted).floor());
    let mut ends = ROUND_ENDS.into_iter().map(|end| round(end * power, 2));
    ends.find(|&end| end >= wanted).unwrap_or(wanted)
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Plane {
    pub frame: Frame,
    /// Each arrow's tail and tip.
    pub arrows: Vec<[(f64, f64); 2]>,
    /// For the species on each axis, where its rate is zero.
    pub nullclines: [Line; 2],
    /// The solutions that run into a saddle, which part one fate from another, and those that run out of one.
    pub into_saddles: Line,
    pub out_of_saddles: Line,
}

impl Plane {
    pub fn new(situation: &Situation, frame: Frame) -> Self {
        let Situation { system, start, .. } = situation;
        let mut plane = Self {
            frame,
            arrows: arrows(system, start, &frame),
            nullclines: frame
                .pair
                .map(|species| nullcline(system, start, &frame, species)),
            into_saddles: Line::new(),
            out_of_saddles: Line::new(),
        };
        for point in &situation.equilibria.points {
            if system.size() == 2 && point.kind == Kind::Saddle && frame.is_near(&point.at) {
                let lines = |direction| separatrices(situation, &frame, point, direction);
                plane.into_saddles.extend(lines(Direction::Backward));
                plane.out_of_saddles.extend(lines(Direction::Forward));
            }
        }
        plane
    }
}

/// All have one length as shares of the frame, since a rate may vary by many powers of ten across it.
fn arrows(system: &System, slice: &Vector, frame: &Frame) -> Vec<[(f64, f64); 2]> {
    let spacing = 1.0 / ARROWS_A_SIDE as f64;
    let mut arrows = Vec::new();
    for place in 0..ARROWS_A_SIDE * ARROWS_A_SIDE {
        let across = ((place % ARROWS_A_SIDE) as f64 + 0.5) * spacing;
        let up = ((place / ARROWS_A_SIDE) as f64 + 0.5) * spacing;
        let rates = system.rates(&frame.amounts(slice, across, up));
        let [right, rise] = [0, 1].map(|axis| rates[frame.pair[axis]] / frame.width(axis));
        let stretch = 0.22 * spacing / libm::hypot(right, rise);
        if stretch.is_normal() {
            let end = |side: f64| frame.amounts(slice, across + side * right, up + side * rise);
            arrows.push([-stretch, stretch].map(|side| frame.point(&end(side))));
        }
    }
    arrows
}

fn nullcline(system: &System, slice: &Vector, frame: &Frame, species: usize) -> Line {
    let rate = |across, up| {
        let amounts = frame.amounts(slice, across, up);
        if system.stays_absent(species) {
            system.per_capita(&amounts)[species]
        } else {
            system.rates(&amounts)[species]
        }
    };
    let mut line = Line::new();
    if system.stays_absent(species) {
        for share in [0.0, 1.0] {
            let mut absent = frame.amounts(slice, share, share);
            absent[species] = 0.0;
            line.push(frame.point(&absent));
        }
        line.push(BREAK);
    }
    for piece in zero_lines(rate, NULLCLINE_CELLS) {
        let points = piece
            .into_iter()
            .map(|(across, up)| frame.amounts(slice, across, up));
        line.extend(points.map(|amounts| frame.point(&amounts)).chain([BREAK]));
    }
    line
}

/// The two solutions that leave a saddle along an eigenvector, as time runs in this `direction`.
/// Those that lie along an axis or outside the quadrant are left out.
fn separatrices(
    situation: &Situation,
    frame: &Frame,
    saddle: &SystemEquilibrium,
    direction: Direction,
) -> Line {
    let system = &situation.system;
    let value = saddle.eigenvalues[usize::from(direction == Direction::Backward)].real;
    let mut widths = [1.0; 3];
    for axis in 0..2 {
        widths[frame.pair[axis]] = frame.width(axis);
    }
    // The eigenvector is at right angles to each row of J − λI. The longer row gives it more surely.
    let [[a, b, _], [c, d, _], _] = saddle.jacobian;
    let candidates = [[-b, a - value, 0.0], [d - value, -c, 0.0]];
    let length = |along: &Vector| libm::hypot(along[0] / widths[0], along[1] / widths[1]);
    let along = candidates[usize::from(length(&candidates[1]) > length(&candidates[0]))];

    let mut line = Line::new();
    for side in [-FIRST_OFFSET, FIRST_OFFSET] {
        let start = vector(|i| saddle.at[i] + side * along[i] / length(&along));
        let is_inside = |i: usize| start[i] > 0.0 || (situation.is_signed() && start[i] < 0.0);
        if !(0..2).all(|i| is_inside(i) || (start[i] == 0.0 && !system.stays_absent(i))) {
            continue;
        }
        let mut course = Course::new(
            system,
            &start,
            direction,
            SEPARATRIX_TOLERANCE,
            SEPARATRIX_STEPS,
        );
        line.push(frame.point(&saddle.at));
        while frame.is_near(&course.amounts())
            && let Ok(span) = course.step(f64::MAX)
        {
            for point in 1..=POINTS_IN_A_STEP {
                let share = point as f64 / POINTS_IN_A_STEP as f64;
                line.push(frame.point(&course.amounts_within(&span, share)));
            }
        }
        line.push(BREAK);
    }
    line
}
