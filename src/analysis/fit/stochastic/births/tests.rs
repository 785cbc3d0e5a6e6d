//! The three ways to the chance of a transition check each other.

use super::*;
use crate::{analysis::fit::growth_curve::GrowthCurve, lattice::Random, testing::assert_close};

fn dynamics(growth: GrowthCurve<'static>, death: f64) -> Dynamics<'static> {
    Dynamics {
        growth,
        environment_variance: 0.0,
        measurement_variance: 0.0,
        least_death: Some(death),
    }
}

#[test]
fn uniformisation_and_the_closed_form_agree_and_sum_to_one() {
    for (birth, death, from, time) in [
        (0.5, 0.2, 3.0, 2.0),
        (0.3, 0.3, 40.0, 1.0),
        (0.1, 0.9, 12.0, 1.5),
    ] {
        let dynamics = dynamics(GrowthCurve::exponential(birth - death), death);
        let chances: Vec<f64> = (0..200)
            .map(|to| kendall::log_chance(birth, death, from, to.into(), time).exp())
            .collect();
        assert_close(&[chances.iter().sum()], &[1.0], 1e-9);
        let chain = Chain::new(&dynamics, 0.0, 120.0, time);
        let stepped: Vec<f64> = (0..60)
            .map(|to| uniformisation::chance(&chain, from, to.into()))
            .collect();
        assert_close(&stepped, &chances[..60], 1e-8);
    }
}

#[test]
fn a_chance_from_the_transform_is_right_or_is_withheld() {
    let mut random = Random::new(1, 0);
    let mut given = 0;
    let mut withheld = 0;
    for _ in 0..150 {
        let growth = GrowthCurve::Factored {
            rate: 3.0 * random.uniform() - 1.0,
            slopes: [-0.05 * random.uniform(), 0.1 * random.uniform(), 0.0],
        };
        let dynamics = dynamics(growth, 3.0 * random.uniform().powi(3));
        let chain = Chain::new(&dynamics, 0.0, 90.0, 1.0);
        let resolvent = Resolvent::of(&chain);
        let from = (1.0 + 50.0 * random.uniform()).floor();
        for step in [-20.0, -4.0, 0.0, 3.0, 25.0] {
            let to = (from + step).max(0.0);
            match resolvent.chance(from, to) {
                Some(chance) => {
                    let ratio = chance / uniformisation::chance(&chain, from, to);
                    assert_close(&[ratio], &[1.0], 1e-7);
                    given += 1;
                }
                None => withheld += 1,
            }
        }
    }
    assert!(given > withheld && withheld > 0, "{given} and {withheld}");
}
