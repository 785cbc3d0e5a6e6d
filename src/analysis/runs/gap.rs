//! How far the mean of an ensemble is from the ODE, and which of the ODE's assumptions is to blame.

use crate::lattice::Setup;

/// A gap in density above this can be seen on a chart.
const VISIBLE_GAP: f64 = 0.02;
/// With fewer moves than this for each birth, clusters form.
const WELL_MIXED_MOTILITY: f64 = 30.0;
/// Rates that change with time follow their formula only roughly if they miss it by this share of their pace.
const ROUGH_GROWTH: f64 = 0.02;

/// Something that the mean-field equation takes for granted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Assumption {
    /// Individuals begin evenly spread.
    EvenStart,
    /// They move fast enough to break up clusters.
    FastMixing,
    /// The world is so large that chance, clusters and edges do not matter.
    LargeWorld,
    /// Their rates give the stated growth exactly.
    ExactGrowth,
}

impl Assumption {
    /// The one that is least true of runs from `setup`.
    pub fn least_true_of(setup: &Setup) -> Self {
        let error = setup.schedule().map_or(0.0, |schedule| schedule.max_error);
        if !setup.start().is_uniform() {
            Self::EvenStart
        } else if error > ROUGH_GROWTH * setup.rates().pace() {
            Self::ExactGrowth
        } else if setup.top_motility() < WELL_MIXED_MOTILITY * setup.rates().pace() {
            Self::FastMixing
        } else {
            Self::LargeWorld
        }
    }
}

/// The widest gap, over all times, between the mean of the runs and the ODE.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    /// In density.
    pub size: f64,
    /// The sample at which it is widest.
    pub(super) sample: usize,
    /// `None` if the gap is too small to see.
    pub cause: Option<Assumption>,
}

impl Gap {
    /// From the densities of the runs and of the ODE, at the same times.
    pub fn between(setup: &Setup, mean: &[f64], ode: &[f64]) -> Self {
        let gap_at = |sample: usize| (mean[sample] - ode[sample]).abs();
        let samples = 0..mean.len().min(ode.len());
        let widest = samples.max_by(|&one, &other| gap_at(one).total_cmp(&gap_at(other)));
        let size = widest.map_or(0.0, gap_at);
        let cause = if size <= VISIBLE_GAP {
            None
        } else {
            Some(Assumption::least_true_of(setup))
        };
        Self {
            size,
            sample: widest.unwrap_or(0),
            cause,
        }
    }
}

#[test]
fn a_gap_is_put_down_to_the_start_then_to_mixing_then_to_chance() {
    use crate::{
        lattice::{Boundary, Lattice, Motility, Start},
        model::Rates,
    };
    let words = |start, motility, ode| {
        let lattice = Lattice::new(6, 9, 9, Boundary::Reflecting).unwrap();
        let rates = Rates::new(&[1.0], &[0.0], 6).unwrap();
        let setup = Setup::new(lattice, rates, &Motility::Relative(motility), start).unwrap();
        crate::words::runs::gap(Gap::between(&setup, &[0.5], &[ode]), 100.0)
    };
    assert_eq!(
        words(Start::Disc(0.5), 1.0, 0.51),
        "The mean stays within 1 of the equation."
    );
    assert!(
        words(Start::Disc(0.5), 1.0, 0.6)
            .ends_with("up to 10 from the equation, which assumes an even start.")
    );
    assert!(words(Start::Density(0.5), 1.0, 0.4).contains("faster mixing"));
    assert!(words(Start::Density(0.5), 100.0, 0.4).contains("ignores chance"));
}
