//! How far the mean of an ensemble is from the ODE, and which of the ODE's assumptions is to blame.

use super::Setup;
use crate::maths::{largest, number::figures};

/// A gap in density above this can be seen on a chart.
const VISIBLE: f64 = 0.02;
/// With fewer moves than this for each birth, clusters form.
const WELL_MIXED: f64 = 30.0;

/// From the densities of the runs and of the ODE at the same times. The gap is given in units of `scale`.
pub fn gap_in_words(
    setup: &Setup,
    mean: &[f64],
    ode: impl IntoIterator<Item = f64>,
    scale: f64,
) -> String {
    let gap = largest(mean.iter().zip(ode).map(|(mean, ode)| mean - ode));
    let size = figures(gap * scale, 2);
    if gap <= VISIBLE {
        return format!("The mean stays within {size} of the ODE.");
    }
    format!(
        "The mean is up to {size} from the ODE, which {}.",
        cause(setup)
    )
}

/// What the ODE does that is least true of these runs.
pub(super) fn cause(setup: &Setup) -> &'static str {
    if !setup.start().is_uniform() {
        "assumes an even start"
    } else if setup.top_motility() < WELL_MIXED * setup.rates().pace() {
        "assumes faster mixing than this"
    } else {
        "ignores chance, clusters and edges"
    }
}

#[test]
fn a_gap_is_put_down_to_the_start_then_to_mixing_then_to_chance() {
    use super::{Boundary, Lattice, Motility, Start};
    let words = |start, motility, ode| {
        let (lattice, rates) = (
            Lattice::new(6, 9, 9, Boundary::Reflecting),
            crate::model::Rates::new(&[1.0], &[0.0], 6),
        );
        let setup = Setup::new(
            lattice.unwrap(),
            rates.unwrap(),
            &Motility::Relative(motility),
            start,
        )
        .unwrap();
        gap_in_words(&setup, &[0.5], [ode], 100.0)
    };
    assert_eq!(
        words(Start::Disc(0.5), 1.0, 0.51),
        "The mean stays within 1 of the ODE."
    );
    assert!(
        words(Start::Disc(0.5), 1.0, 0.6)
            .ends_with("up to 10 from the ODE, which assumes an even start.")
    );
    assert!(words(Start::Density(0.5), 1.0, 0.4).contains("faster mixing"));
    assert!(words(Start::Density(0.5), 100.0, 0.4).contains("ignores chance"));
}
