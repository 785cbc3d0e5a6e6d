//! The signs that a solution's swings repeat, die away or grow without end.

use super::{Watch, rest::GONE};
use crate::{
    analysis::interact::fate::{Cycle, Fate, peaks::Peak},
    maths::{
        flow::{Flow, Span, vector},
        max_abs,
        search::bisect,
    },
    model::system::{Kind, Range},
};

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

impl Watch<'_> {
    /// On a plateau, the sign of a rate is only rounding.
    pub(super) fn is_wavering(&self, species: usize) -> bool {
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

    pub(super) fn add_peak(&mut self, species: usize, span: &Span) {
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

    pub(super) fn judge_peaks(&mut self, species: usize) -> Option<Fate> {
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

    /// Whether two species have come back from a bottomless trough, and one has since sunk far deeper.
    pub(super) fn has_sunk_far_deeper(&self) -> bool {
        let deepest = vector(|i| self.peaks[i].widest(i));
        let flow = &self.course.stepper.flow;
        let returned = || (0..3).filter(|&i| flow.is_logarithm(i) && deepest[i] > BOTTOMLESS);
        returned().count() > 1
            && returned().any(|i| self.since_peak[i].widths()[i] > FAR_DEEPER * deepest[i])
    }
}
