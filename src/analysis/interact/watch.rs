//! Watches a solution step by step for the signs of its [`Fate`].

use super::{
    fate::{Cycle, Effort, Fate},
    peaks::{Peak, Peaks},
};
use crate::{
    maths::{
        flow::{Flow, Span, Vector, vector},
        max_abs,
        search::bisect,
    },
    model::system::{
        Breakdown, Course, Direction, Equilibria, Face, Kind, Range, System, UNBOUNDED,
    },
};

/// A solution rests once no amount changes by this share of its size while the time doubles.
const AT_REST: f64 = 1e-9;
/// That is not asked until the fastest process has had this many of its own time scales.
const LEAST_TIME_SCALES: f64 = 1e4;
/// A species that is dwindling is as good as gone below this share of the most that it has been.
const GONE: f64 = 1e-7;
/// A point of rest within this share of the sizes from an equilibrium is that equilibrium.
const SAME_PLACE: f64 = 1e-4;
/// A swing below this share of the amounts is only the solver's error.
const FAINTEST_SWING: f64 = 1e-7;
/// Swings that have shrunk by this factor, to below the next share, are dying away. Around a centre they shrink ever
/// more slowly, and so are given up on sooner.
const SHRUNK: f64 = 4.0;
const DYING_SWING: f64 = 1e-3;
const DYING_SWING_AT_A_CENTRE: f64 = 0.1;
/// A trough whose logarithm is this far below its peak's is 10⁻¹⁰⁰ of it.
const BOTTOMLESS: f64 = 230.0;
/// Swings that lengthen very fast can be followed only a few times round. The last must be this many times as deep.
const FAR_DEEPER: f64 = 100.0;
/// Swings are irregular if this many have come with no repeat.
const MANY_SWINGS: usize = 40;

/// The state since some time.
struct Window {
    time: f64,
    first: Vector,
    range: Range,
}

impl Window {
    fn from(time: f64, state: Vector) -> Self {
        Self {
            time,
            first: state,
            range: Range::at(state),
        }
    }
}

/// A solution, and what has been seen of it.
pub struct Watch<'a> {
    system: &'a System,
    equilibria: &'a Equilibria,
    effort: Effort,
    is_forward: bool,
    course: Course<'a>,
    /// The furthest from zero that each amount has been.
    sizes: Vector,
    window: Window,
    /// For each species.
    peaks: [Peaks; 3],
    since_peak: [Range; 3],
    widest_swing: f64,
    longest_leap: f64,
    /// The amounts over the swing before the last leap.
    leapt_from: Option<Range>,
}

impl<'a> Watch<'a> {
    /// A slow drift of the peaks is leapt over, by at most the share `longest_leap` of a swing at a time.
    pub fn new(
        system: &'a System,
        equilibria: &'a Equilibria,
        start: &Vector,
        direction: Direction,
        effort: Effort,
        longest_leap: f64,
    ) -> Self {
        let most_steps = effort.spells * effort.steps_in_a_spell;
        let course = Course::new(system, start, direction, effort.tolerance, most_steps);
        let state = course.stepper.state;
        Self {
            system,
            equilibria,
            effort,
            is_forward: direction == Direction::Forward,
            course,
            sizes: start.map(f64::abs),
            window: Window::from(0.0, state),
            peaks: Default::default(),
            since_peak: [Range::at(state); 3],
            widest_swing: 0.0,
            longest_leap,
            leapt_from: None,
        }
    }

    pub fn follow(&mut self) -> Fate {
        loop {
            if let Some(fate) = self.step() {
                return self.runaway_behind(fate).map_or(fate, Fate::Unbounded);
            }
            let is_spell_over = self
                .course
                .stepper
                .steps
                .is_multiple_of(self.effort.steps_in_a_spell);
            if is_spell_over && !self.is_drifting() {
                return self.at_the_end(Breakdown::TooIntricate {
                    time: self.course.time(),
                });
            }
        }
    }

    /// The species that has no limit, if it has stopped only because its rate is lost to rounding.
    fn runaway_behind(&self, fate: Fate) -> Option<usize> {
        let at = match fate {
            Fate::Rests(at) => at,
            Fate::Cycles(cycle) => cycle.range.low,
            _ => return None,
        };
        let points = &self.equilibria.points;
        let is_swamped = |at: &Vector| Face::of(self.system, at).is_swamped(self.system, at);
        let has_distant_equilibrium = points.iter().any(|point| is_swamped(&point.at));
        self.unbounded()
            .filter(|_| is_swamped(&at) && !has_distant_equilibrium)
    }

    fn is_drifting(&self) -> bool {
        let has_just_leapt =
            self.leapt_from.is_some() && self.peaks.iter().all(|peaks| peaks.count() < MANY_SWINGS);
        has_just_leapt || self.peaks.iter().any(Peaks::are_drifting)
    }

    /// Whether the swings stopped straight after a leap, for a `fate` that is outside them.
    pub fn has_leapt_clear(&self, fate: Fate) -> bool {
        let Some(swing) = self.leapt_from else {
            return false;
        };
        let is_outside = match fate {
            Fate::Rests(at) => !swing.holds(&at),
            _ => matches!(fate, Fate::Unbounded(_) | Fate::Breaks(_)),
        };
        is_outside && self.peaks.iter().all(|peaks| peaks.count() < 3)
    }

    fn step(&mut self) -> Option<Fate> {
        let rates_before = self.course.stepper.rates;
        let span = match self.course.step(f64::MAX) {
            Ok(span) => span,
            Err(breakdown) => return Some(self.at_the_end(breakdown)),
        };
        let amounts = self.course.amounts();
        let state = self.course.stepper.state;
        self.sizes = vector(|i| self.sizes[i].max(amounts[i].abs()));
        self.window.range.take_in(&state);
        if let Some(at) = self.stable_point_near(&amounts).or_else(|| self.rest()) {
            return Some(Fate::Rests(at));
        }
        for (species, rate_before) in rates_before.into_iter().enumerate() {
            self.since_peak[species].take_in(&state);
            let has_turned = rate_before > 0.0 && self.course.stepper.rates[species] <= 0.0;
            if has_turned && !self.is_wavering(species) {
                self.add_peak(species, &span);
                if let Some(fate) = self.judge_peaks(species) {
                    return Some(fate);
                }
                if self.peaks[species].count() == 0 {
                    // It has leapt, and this step is no longer part of the solution.
                    break;
                }
            }
        }
        None
    }

    /// On a plateau, the sign of a rate is only rounding.
    fn is_wavering(&self, species: usize) -> bool {
        self.since_peak[species].widths()[species] < FAINTEST_SWING * self.unit(species)
    }

    /// Of a swing. One in a logarithm is already a share of the amount.
    fn unit(&self, species: usize) -> f64 {
        if self.course.stepper.flow.is_logarithm(species) {
            1.0
        } else {
            self.sizes[species]
        }
    }

    fn unbounded(&self) -> Option<usize> {
        (0..3).find(|&i| self.sizes[i] > UNBOUNDED * self.system.scale[i])
    }

    fn at_the_end(&self, breakdown: Breakdown) -> Fate {
        let is_swinging = |peaks: &Peaks| peaks.count() > MANY_SWINGS && !self.is_drifting();
        match (breakdown, self.unbounded()) {
            (Breakdown::Overflows { species, .. }, _)
            | (Breakdown::TooIntricate { .. }, Some(species)) => Fate::Unbounded(species),
            (Breakdown::TooIntricate { .. }, _) if self.peaks.iter().any(is_swinging) => {
                Fate::Irregular
            }
            (Breakdown::TooIntricate { .. }, _) if self.has_sunk_far_deeper() => Fate::Widens,
            (Breakdown::TooIntricate { .. }, _) => Fate::Unknown,
            _ => Fate::Breaks(breakdown),
        }
    }

    /// Whether two species have come back from a bottomless trough, and one has since sunk far deeper.
    fn has_sunk_far_deeper(&self) -> bool {
        let deepest = vector(|i| self.peaks[i].widest(i));
        let flow = &self.course.stepper.flow;
        let returned = || (0..3).filter(|&i| flow.is_logarithm(i) && deepest[i] > BOTTOMLESS);
        returned().count() > 1
            && returned().any(|i| self.since_peak[i].widths()[i] > FAR_DEEPER * deepest[i])
    }

    /// A stable equilibrium that is far nearer than any other.
    fn stable_point_near(&self, amounts: &Vector) -> Option<Vector> {
        let points = &self.equilibria.points;
        let share = 0.1 * self.effort.closeness.sqrt();
        let is_near = |at: &Vector| {
            (0..3).all(|i| {
                let gaps = points.iter().map(|other| (other.at[i] - at[i]).abs());
                let own = if at[i] == 0.0 {
                    self.sizes[i]
                } else {
                    at[i].abs()
                };
                let apart = gaps.filter(|&gap| gap > SAME_PLACE * at[i].abs());
                (amounts[i] - at[i]).abs() <= share * apart.fold(own, f64::min)
            })
        };
        let mut stable = points
            .iter()
            .filter(|point| self.is_forward && point.kind.is_stable());
        stable
            .find(|point| is_near(&point.at))
            .map(|point| point.at)
    }

    /// Each time that the time has doubled, this asks whether anything has changed.
    fn rest(&mut self) -> Option<Vector> {
        let stepper = &self.course.stepper;
        if stepper.time < 2.0 * self.window.time {
            return None;
        }
        let fresh = Window::from(stepper.time, stepper.state);
        let window = std::mem::replace(&mut self.window, fresh);
        let changes = self.in_amounts(&window.range).widths();
        let tolerance = AT_REST.max(self.effort.tolerance);
        let is_still = |i: usize| {
            // However rare it is, a species that is growing will be back.
            let is_rising =
                stepper.flow.is_logarithm(i) && stepper.state[i] - window.first[i] > tolerance;
            changes[i] <= tolerance * self.sizes[i] && !is_rising
        };
        if !(0..3).all(is_still) {
            return None;
        }
        let jacobian = stepper.flow.jacobian(&stepper.state);
        let pace = max_abs(
            jacobian
                .as_flattened()
                .iter()
                .chain(&stepper.rates)
                .copied(),
        );
        let has_had_time = stepper.time * pace > LEAST_TIME_SCALES || stepper.time > 1.0 / AT_REST;
        has_had_time.then(|| self.settled(&self.course.amounts(), SAME_PLACE))
    }

    /// The equilibrium within this `share` of the sizes from `amounts`, or else they themselves less what is gone.
    fn settled(&self, amounts: &Vector, share: f64) -> Vector {
        let gap = |at: &Vector| max_abs(vector(|i| (at[i] - amounts[i]) / self.sizes[i]));
        let places = self.equilibria.points.iter().map(|point| point.at);
        let nearest = places.min_by(|one, other| gap(one).total_cmp(&gap(other)));
        let is_gone = |i: usize| amounts[i].abs() < GONE * self.sizes[i];
        nearest
            .filter(|at| gap(at) < share)
            .unwrap_or_else(|| vector(|i| if is_gone(i) { 0.0 } else { amounts[i] }))
    }

    fn in_amounts(&self, range: &Range) -> Range {
        let flow = &self.course.stepper.flow;
        Range {
            low: flow.amounts(&range.low),
            high: flow.amounts(&range.high),
        }
    }

    fn add_peak(&mut self, species: usize, span: &Span) {
        let flow = &self.course.stepper.flow;
        let share = bisect(|share| -flow.rates(&span.at(share))[species], 0.0, 1.0);
        let state = span.at(share);
        let mut range = std::mem::replace(&mut self.since_peak[species], Range::at(state));
        range.take_in(&state);
        self.peaks[species].push(Peak {
            time: span.time(share),
            state,
            range,
        });
    }

    fn judge_peaks(&mut self, species: usize) -> Option<Fate> {
        let peaks = &self.peaks[species];
        let before = *peaks.back(1)?;
        let latest = *peaks.back(0)?;
        let flow = &self.course.stepper.flow;
        let amounts = self.in_amounts(&latest.range);
        let is_leaving = |i: usize| {
            flow.is_logarithm(i)
                && latest.state[i] < before.state[i]
                && amounts.high[i] < GONE * self.sizes[i]
                && latest.range.high[i] < before.range.high[i]
        };
        let is_bottomless = latest.range.widths()[species] > BOTTOMLESS;
        if flow.is_logarithm(species)
            && is_bottomless
            && peaks.are_slowing()
            && !is_leaving(species)
        {
            return Some(Fate::Widens);
        }

        let units = vector(|i| self.unit(i));
        let swings = vector(|i| match latest.range.widths()[i] / units[i] {
            swing if is_leaving(i) || swing.is_nan() => 0.0,
            swing => swing,
        });
        if swings[species] < FAINTEST_SWING {
            return None;
        }
        let swing = max_abs(swings);
        self.widest_swing = self.widest_swing.max(swing);
        if swing * SHRUNK < self.widest_swing && swing < self.dying_swing(&amounts) {
            return Some(Fate::Rests(self.settled(&amounts.middle(), swing)));
        }

        // One that is leaving never repeats, and one that hardly swings is not held to a share of that.
        let yardsticks = vector(|i| match swings[i] {
            _ if is_leaving(i) => f64::INFINITY,
            own => units[i].max(f64::MIN_POSITIVE) * own.max(0.1 * swing.min(1.0)),
        });
        if let Some(count) = peaks.repeat(&yardsticks, self.effort.closeness) {
            let mut range = self.in_amounts(&peaks.range(count));
            let mut through = flow.amounts(&latest.state);
            for i in (0..3).filter(|&i| is_leaving(i)) {
                (through[i], range.low[i], range.high[i]) = (0.0, 0.0, 0.0);
            }
            return Some(Fate::Cycles(Cycle {
                period: latest.time - peaks.back(count)?.time,
                through,
                range,
            }));
        }
        if let Some(state) = peaks.leap(&yardsticks, self.longest_leap) {
            self.leapt_from = Some(amounts);
            self.course.stepper.jump_to(state);
            self.peaks = Default::default();
        }
        None
    }

    /// Below this, shrinking swings over these `amounts` are taken to end in rest.
    fn dying_swing(&self, amounts: &Range) -> f64 {
        let mut points = self.equilibria.points.iter();
        if points.any(|point| point.kind == Kind::Centre && amounts.holds(&point.at)) {
            DYING_SWING_AT_A_CENTRE
        } else {
            DYING_SWING
        }
    }
}
