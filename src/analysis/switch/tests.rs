use super::*;
use crate::{
    model::{Equilibrium, Portrait, Regime},
    testing::{assert_close, field, reference, seeded},
};
use proptest::prelude::*;

fn portrait(switch: Switch) -> Portrait {
    switch.model().unwrap().solve(0.0).unwrap().portrait
}

fn regime_at(alpha: f64, ratio: f64, beta: f64, threshold: i32) -> Regime {
    portrait(Switch::new(1.0, ratio, alpha, beta, threshold)).regime
}

#[test]
fn every_reference_row_is_reproduced() {
    for row in reference!("switch") {
        let found = portrait(serde_json::from_value(row.clone()).unwrap());
        let expected = field::<Vec<Equilibrium>>(&row, "equilibria");
        let parts = |all: &[Equilibrium]| {
            all.iter()
                .map(|e| (e.c, e.stability))
                .unzip::<_, _, Vec<_>, Vec<_>>()
        };
        assert_close(&parts(&found.equilibria).0, &parts(&expected).0, 1e-9);
        assert_eq!(
            (found.regime, parts(&found.equilibria).1),
            (field(&row, "regime"), parts(&expected).1),
            "{row}"
        );
    }
}

#[test]
fn the_landmarks_are_where_the_reference_has_them_and_bear_their_names() {
    for row in reference!("switch-landmarks") {
        let beta = field(&row, "beta");
        let threshold = field(&row, "M");
        let manifold = Manifold::new(beta, threshold).unwrap();
        let fold = |key: &str| manifold.at(field::<Landmark>(&row, key).c);
        for (key, found, regime) in [
            (
                "triple_point",
                manifold.triple_point().unwrap(),
                Regime::Weak,
            ),
            (
                "junction_point",
                manifold.junction_point().unwrap(),
                Regime::Junction,
            ),
            (
                "positive_fold",
                fold("positive_fold"),
                Regime::PositiveTangent,
            ),
            (
                "negative_fold",
                fold("negative_fold"),
                Regime::NegativeTangent,
            ),
        ] {
            let expected: Landmark = field(&row, key);
            assert_close(
                &[found.c, found.ratio, found.alpha],
                &[expected.c, expected.ratio, expected.alpha],
                1e-7,
            );
            let there = portrait(Switch::new(
                1.0,
                expected.ratio,
                expected.alpha,
                beta,
                threshold,
            ));
            assert_eq!(there.regime, regime, "{key} of {row}");
            assert!(
                there
                    .equilibria
                    .iter()
                    .any(|e| (e.c - expected.c).abs() < 1e-6)
            );
        }
        let junction = manifold.junction_point().unwrap().ratio;
        let beside =
            [0.9999, 1.0001].map(|factor| regime_at(1.0, junction * factor, beta, threshold));
        assert_eq!(beside, [Regime::Extinction, Regime::Strong]);
    }
}

#[test]
fn the_closed_forms_of_tables_3_and_4_hold() {
    // Coefficients of numerator and denominator, lowest power first.
    let table_3: [[&[f64]; 2]; 5] = [
        [
            &[-5., 15., -20., 15., -6., 1.],
            &[-6., 15., -20., 15., -6., 1.],
        ],
        [&[10., -30., 35., -19., 4.], &[15., -40., 45., -24., 5.]],
        [&[10., -25., 21., -6.], &[20., -45., 36., -10.]],
        [&[5., -9., 4.], &[15., -24., 10.]],
        [&[1., -1.], &[6., -5.]],
    ];
    let table_4: [[&[f64]; 2]; 5] = [
        [&[1., 4.], &[1., 5.]],
        [&[1., 3., 6.], &[1., 4., 10.]],
        [&[1., 2., 3., 4.], &[1., 3., 6., 10.]],
        [&[1.; 5], &[1., 2., 3., 4., 5.]],
        [&[1.], &[1.; 6]],
    ];
    for c in [0.05, 0.3, 0.6, 0.95] {
        let value = |form: [&[f64]; 2]| {
            form.map(|powers| powers.iter().rev().fold(0.0, |sum, a| sum * c + a))
        };
        for (i, ([a, b], [p, q])) in
            (0..).zip(table_3.map(value).into_iter().zip(table_4.map(value)))
        {
            let cases = [
                Switch::new(0.0, 1.0, 0.0, a / b, i),
                Switch::new(1.0, 0.0, p / q, 0.0, i + 1),
            ];
            assert_close(
                &cases.map(|case| portrait(case).equilibria[1].c),
                &[c, c],
                1e-9,
            );
        }
    }
}

/// Values of 0 to 1 that often fall on an end.
fn ratio() -> impl Strategy<Value = f64> {
    prop_oneof![1 => Just(0.0), 2 => Just(1.0), 4 => 0.0..1.0, 3 => 0.0..0.2]
}

#[test]
fn there_are_at_most_three_positive_equilibria() {
    seeded(
        3000,
        (-3.0..3.0, ratio(), ratio(), 0..=5),
        |(power, alpha, beta, threshold)| {
            let found = portrait(Switch::new(1.0, 10f64.powf(power), alpha, beta, threshold));
            assert!(
                found.equilibria.len() <= 4 && found.regime != Regime::Other,
                "{found:?}"
            );
        },
    );
}

#[test]
fn equal_sides_are_logistic() {
    seeded(
        300,
        (0.001..100.0, 0.0..0.999, 0..=5),
        |(rate, ratio, threshold)| {
            let found = portrait(Switch::new(rate, rate, ratio, ratio, threshold));
            assert_eq!(found.regime, Regime::Logistic);
            assert_close(&[found.equilibria[1].c], &[1.0 - ratio], 1e-9);
        },
    );
}

#[test]
fn the_maps_regions_agree_with_direct_classification() {
    seeded(
        3000,
        (0.0..1.0, ratio(), ratio(), 0..=5),
        |(height, alpha, beta, threshold): (f64, f64, f64, i32)| {
            let map = RegimeMap::new(beta, threshold);
            let ratio = map.range.low * (map.range.high / map.range.low).powf(height);
            let holds = |outline: &[(f64, f64)]| {
                let sides = outline
                    .iter()
                    .zip(outline.iter().cycle().skip(1))
                    .filter(|(a, b)| (a.1 > ratio) != (b.1 > ratio));
                sides
                    .filter(|(a, b)| {
                        alpha < a.0 + (b.0 - a.0) * (ratio / a.1).ln() / (b.1 / a.1).ln()
                    })
                    .count()
                    % 2
                    == 1
            };
            let drawn = match alpha {
                1.0 => {
                    map.edge
                        .iter()
                        .find(|stretch| ratio <= stretch.to)
                        .unwrap()
                        .regime
                }
                _ => map
                    .region
                    .filter(|region| holds(&region.outline))
                    .map_or(Regime::Weak, |region| region.regime),
            };
            // Logistic growth is the weak regime's special case, and takes up no area.
            let direct = Some(regime_at(alpha, ratio, beta, threshold))
                .filter(|&regime| regime != Regime::Logistic);
            assert_eq!(drawn, direct.unwrap_or(Regime::Weak));
        },
    );
}

#[test]
fn zero_rates_change_nothing_and_values_out_of_range_are_refused() {
    assert_eq!(
        portrait(Switch::new(0.0, 0.0, 0.5, 0.5, 2)),
        Portrait {
            equilibria: vec![],
            regime: Regime::Neutral,
            effect: crate::model::AlleeEffect::None,
            trends: vec![],
            is_triple_point: false
        }
    );
    let refusal = |switch: Switch| switch.model().unwrap_err().to_string();
    assert_eq!(
        refusal(Switch::new(1.0, 1.0, 1.5, 0.0, 2)),
        "alpha must be between 0 and 1, not 1.5."
    );
    assert_eq!(
        refusal(Switch::new(1.0, 1.0, 0.5, 0.0, 6)),
        "M must be between 0 and 5, not 6."
    );
}
