//! The test's likelihood, against other ways to the same numbers.

use super::{
    filter::{Scaled, Transform},
    model::{FlexibleModel, OWN_RATES},
    process::Drag,
    shapes::Shape,
};
use crate::{
    analysis::fit::{
        Data,
        census::{Truth, with_error},
        stochastic::Roughness,
    },
    lattice::Random,
    maths::scoring::Likelihood,
    testing::assert_close,
};

fn data() -> Data {
    let truth = Truth {
        counts: 12,
        sigma: 0.05,
        measure: |amount, random| with_error(amount, 0.05, random),
        ..Truth::of(|n| 0.3 * (1.0 - n / 500.0), &[20.0, 90.0])
    };
    Data::new(&truth.series(&mut Random::new(1, 0)), false).unwrap()
}

#[test]
fn exact_slopes_are_those_of_the_likelihood_for_every_shape_scale_and_drag() {
    let data = data();
    let roughness = Roughness::of(&data);
    let at = [0.6, 0.4, 0.9, 3.0, 2.0, 3.0, 2.0, 8.0, 0.3];
    let drags = [
        Drag::None,
        Drag::Background { below: 15.0 },
        Drag::SlowStart { span: 11.0 },
        Drag::Shortfall { at: 30.0 },
    ];
    for transform in [Transform::Log, Transform::Root, Transform::Plain] {
        for shape in [Shape::Falling, Shape::Hump, Shape::EarlyHump] {
            for drag in drags {
                let scaled = &Scaled::new(&data, transform);
                let has_own_rates = drag == Drag::None;
                let model = FlexibleModel {
                    scaled,
                    roughness: &roughness,
                    shape,
                    drag,
                    has_own_rates,
                };
                let exact = model.exact_score(&model.bounds(), &at).unwrap().gradient;
                for (place, slope) in exact.into_iter().enumerate() {
                    let moved_by = |step: f64| {
                        let mut moved = at.to_vec();
                        moved[place] += step;
                        model.point(moved).log_likelihood
                    };
                    let difference = (moved_by(1e-5) - moved_by(-1e-5)) / 2e-5;
                    assert_close(&[slope], &[difference], 1e-5 * (1.0 + difference.abs()));
                }
            }
        }
    }
}

/// With a level curve and no error, a series' n steps in ln N are normal, with the covariance σ²I + s²11ᵀ.
#[test]
fn own_rates_have_the_likelihood_of_a_random_effect() {
    let data = data();
    let roughness = Roughness::of(&data);
    let model = FlexibleModel {
        scaled: &Scaled::new(&data, Transform::Log),
        roughness: &roughness,
        shape: Shape::Falling,
        drag: Drag::None,
        has_own_rates: true,
    };
    let mut at = vec![0.5, 0.0, 0.0, 6.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let yearly_variance = model.terms(&at)[0].variance;
    at[OWN_RATES] = 10.0;
    let own_variance = model.spread_of_own_rates(&at).powi(2);
    let rate = model.curve(&at)(50.0);

    let mut expected = 0.0;
    for track in &data.tracks {
        let misses: Vec<f64> = track
            .values
            .windows(2)
            .map(|pair| (pair[1] / pair[0]).ln() - rate)
            .collect();
        let n = misses.len() as f64;
        let sum: f64 = misses.iter().sum();
        let squares: f64 = misses.iter().map(|miss| miss * miss).sum();
        let together = yearly_variance + n * own_variance;
        expected -= 0.5
            * (n * std::f64::consts::TAU.ln() + (n - 1.0) * yearly_variance.ln() + together.ln());
        expected -= 0.5 * (squares - own_variance * sum * sum / together) / yearly_variance;
        expected -= track.values[1..]
            .iter()
            .map(|value| value.ln())
            .sum::<f64>();
    }
    assert!(own_variance > 0.1 * yearly_variance);
    assert_close(&[model.point(at).log_likelihood], &[expected], 2e-3);
}
