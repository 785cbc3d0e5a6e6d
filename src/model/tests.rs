use super::*;
use crate::words::{Verdict, Voice, growth};
use crate::{
    maths::evenly,
    testing::{assert_close, field, reference, seeded},
};
use proptest::prelude::*;

fn said(finding: GrowthFinding) -> Verdict {
    growth::verdict(&finding, Voice::Plain)
}

fn solve(text: &str, neighbours: usize) -> Result<Model, ModelError> {
    ModelSpec {
        neighbours,
        ..ModelSpec::formula(text)
    }
    .solve(0.0)
}

fn levels(model: &Model) -> Vec<f64> {
    model
        .portrait
        .equilibria
        .iter()
        .map(|e| e.c * model.full.unwrap_or(1.0))
        .collect()
}

#[test]
fn every_reference_row_is_reproduced() {
    for row in reference!("inverse") {
        let model = solve(&field::<String>(&row, "f"), field(&row, "neighbours")).unwrap();
        let ratios: Vec<f64> = model.rates.death_ratios().into_iter().flatten().collect();
        let rates = &model.rates;
        for (key, found) in [
            ("gamma", &rates.gamma()[..]),
            ("p", rates.birth()),
            ("d", rates.death()),
            ("alpha", &ratios),
        ] {
            assert_close(found, &field::<Vec<f64>>(&row, key), 1e-9);
        }
        if row.get("regime").is_some() {
            let expected: Vec<Equilibrium> = field(&row, "equilibria");
            assert_eq!(model.portrait.regime, field(&row, "regime"));
            assert_close(
                &levels(&model),
                &expected.iter().map(|e| e.c).collect::<Vec<_>>(),
                1e-9,
            );
            assert!(
                model
                    .portrait
                    .equilibria
                    .iter()
                    .zip(expected)
                    .all(|(a, b)| a.stability == b.stability)
            );
        }
    }
}

#[test]
fn inverse_then_forward_returns_any_polynomial() {
    let inputs = (
        prop::sample::select(vec![2, 4, 6, 18, 36]),
        prop::collection::vec(-9.0..9.0, 1..=37),
        0.0..3.0,
    );
    seeded(
        300,
        inputs,
        |(neighbours, mut powers, turnover): (usize, Vec<f64>, f64)| {
            powers.truncate(neighbours + 1);
            powers[0] -= (powers.iter().sum::<f64>() + 1e-9).max(0.0);
            let text: Vec<String> = powers
                .iter()
                .enumerate()
                .map(|(k, a)| format!("({a})C^{k}"))
                .collect();
            let model = ModelSpec {
                neighbours,
                turnover,
                ..ModelSpec::formula(&text.join("+"))
            }
            .solve(0.0)
            .unwrap();
            let forward = model.rates.per_capita_rate();
            for c in evenly(0.0, 1.0, 11) {
                assert!(
                    (forward.at(c) - powers.iter().rev().fold(0.0, |sum, a| sum * c + a)).abs()
                        < 1e-9
                );
            }
        },
    );
}

#[test]
fn other_functions_are_approximated_as_well_as_possible() {
    for (text, best) in [
        ("(1-C)/(1+C)", 1.53e-5),
        ("(1-C)C/(0.2+C)", 3.43e-3),
        ("sqrt(C)(1-C)", 3.81e-2),
        ("1-C^8", 5.85e-4),
    ] {
        let model = solve(text, 6).unwrap();
        let f = model.target.as_ref().unwrap();
        let g = model.rates.per_capita_rate();
        let seen = evenly(0.0, 1.0, 20_001)
            .map(|c| (f.at(c) - g.at(c)).abs())
            .fold(0.0, f64::max);
        assert!(
            (model.max_error / best - 1.0).abs() < 0.02,
            "{text}: {}",
            model.max_error
        );
        assert!(
            (seen / model.max_error - 1.0).abs() < 1e-3,
            "{text}: the stated error is the real one"
        );
        assert_close(&[g.at(0.0), g.at(1.0)], &[f.at(0.0), f.at(1.0)], 1e-12);
        assert_eq!(model.portrait.regime, Regime::Weak, "{text}");
        for neighbours in [18, 36] {
            let wider = solve(text, neighbours).unwrap();
            assert!(
                wider.max_error <= model.max_error * 1.001 && wider.rates.pace() < 50.0,
                "{text}: {wider:?}"
            );
        }
    }
}

#[test]
fn death_of_the_isolated_alone_needs_no_births() {
    let rates = solve("-(1-C)^6", 6).unwrap().rates;
    assert_eq!((rates.birth(), rates.death()[0]), (&[0.0; 7][..], 1.0));
    assert_eq!(rates.death_ratios()[0], None);
}

#[test]
fn a_model_in_counts_keeps_its_own_numbers() {
    let spec = ModelSpec::formula("dN/dt = 0.15N(1-N/800)(N/100-1)");
    let model = spec.solve(150.0).unwrap();
    assert_eq!(model.full, Some(800.0));
    assert_close(&levels(&model), &[0.0, 100.0, 800.0], 1e-7);
    assert_close(
        model.rates.birth(),
        solve("0.15(1-C)(8C-1)", 6).unwrap().rates.birth(),
        1e-12,
    );
    let crowded = spec.solve(1000.0).unwrap();
    assert_eq!(crowded.full, Some(1000.0));
    assert_close(&levels(&crowded), &[0.0, 100.0, 800.0], 1e-7);
    assert_close(
        &levels(&solve("dN/dt = N(1-N/500)N/(N+20)", 6).unwrap()),
        &[0.0, 500.0],
        1e-7,
    );
    assert_close(
        &levels(&solve("dN/dt = N(1-N/300)-0.1N", 6).unwrap()),
        &[0.0, 270.0],
        1e-7,
    );
}

#[test]
fn rates_that_no_lattice_can_have_are_refused_with_the_place() {
    let place = |text: &str| match solve(text, 6) {
        Err(ModelError::NotFinite { at, .. }) => at,
        other => panic!("{text}: {other:?}"),
    };
    let poles = [
        "(1-C)/(C-0.3)",
        "-1/(C-0.3137)^2",
        "ln(abs(C-0.61))",
        "-ln(C)",
        "(1-C)sqrt(0.5-C)",
        "-tan(2C)",
        "C/0",
    ];
    assert_close(
        &poles.map(place),
        &[
            0.3,
            0.3137,
            0.61,
            0.0,
            0.5,
            std::f64::consts::FRAC_PI_4,
            0.0,
        ],
        1e-6,
    );
    assert_eq!(solve("2-C", 6).unwrap_err(), ModelError::GrowsWhenFull(1.0));
    assert_eq!(
        solve("dN/dt = 5-N", 6).unwrap_err(),
        ModelError::ChangesWhenEmpty("N".into())
    );
    assert!(matches!(
        solve("dN/dt = 0.1N", 6),
        Err(ModelError::NoCapacity(_))
    ));
}

#[test]
fn removable_gaps_and_rounding_at_the_ends_are_accepted() {
    for text in [
        "-C ln(C)",
        "sin(pi C)",
        "(1-C)sin(C)/C",
        "sqrt(1-C)",
        "(1-C)abs(C-0.5)^0.3+1-C",
        "(1-C)^2/(1-C)",
        "(1-C)C^0.1",
    ] {
        let model = solve(text, 6).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert_close(&levels(&model), &[0.0, 1.0], 1e-9);
    }
}

#[test]
fn regimes_are_told_apart() {
    for (text, regime) in [
        ("0", Regime::Neutral),
        ("0*exp(C)", Regime::Neutral),
        ("-1", Regime::Extinction),
        ("(C-0.3)^2(1-C)", Regime::PositiveTangent),
        ("(C-0.7)^2(0.2-C)", Regime::NegativeTangent),
        ("(0.4-C)(1-C)", Regime::Reverse),
        ("-(C-0.5)^2exp(C)", Regime::Junction),
        ("tanh(5(C-0.3))(1-C)", Regime::Strong),
        ("-sin(5pi C)", Regime::Other),
    ] {
        assert_eq!(solve(text, 6).unwrap().portrait.regime, regime, "{text}");
    }
}

#[test]
fn an_allee_effect_is_a_rise_in_growth_per_individual_whatever_the_regime_is_called() {
    for (text, effect, name) in [
        ("1-C^2", AlleeEffect::None, "No Allee effect"),
        ("(1-C)^2", AlleeEffect::None, "No Allee effect"),
        ("(1-C)(1+C/1.5)", AlleeEffect::None, "No Allee effect"),
        ("1-C", AlleeEffect::None, "Logistic growth"),
        ("(1-C)(C+0.95)", AlleeEffect::Weak, "Weak Allee effect"),
        ("C(1-C)", AlleeEffect::Weak, "Weak Allee effect"),
        ("(C-0.001)(1-C)", AlleeEffect::Strong, "Strong Allee effect"),
    ] {
        let portrait = solve(text, 6).unwrap().portrait;
        assert_eq!(
            (
                portrait.effect,
                growth::headline(GrowthKind::of_portrait(&portrait))
            ),
            (effect, name),
            "{text}"
        );
    }
    assert_eq!(solve("1-C^2", 6).unwrap().portrait.regime, Regime::Weak);
}

#[test]
fn each_split_gives_the_same_curve_from_other_lives() {
    let spec = ModelSpec::formula("(1-C/0.8)(C/0.2-1)");
    let [paper, births, deaths] = [Split::Paper, Split::Births, Split::Deaths]
        .map(|split| spec.solve_by(split, 0.0).unwrap().rates);
    for rates in [&births, &deaths] {
        assert_close(
            rates.per_capita_rate().coefficients(),
            paper.per_capita_rate().coefficients(),
            1e-12,
        );
    }
    assert_close(
        &[births.death(), deaths.birth()].concat(),
        &[[1.0; 7], [2.0; 7]].concat(),
        1e-12,
    );
    assert_eq!(
        ModelSpec::formula("2.5(C-0.4)(1-C)")
            .solve_by(Split::Births, 0.0)
            .unwrap_err(),
        ModelError::NotInBirths
    );
}

fn equation(text: &str) -> Equation {
    ModelSpec::formula(text)
        .curve(0.0)
        .unwrap()
        .law
        .free()
        .unwrap_or_else(|| panic!("{text} has a lattice"))
        .clone()
}

#[test]
fn equations_with_no_individual_rates_have_their_equilibria_and_a_true_sentence() {
    use {AlleeEffect as Effect, Stability::*};
    for (text, rests, effect, words) in [
        (
            "dN/dt = 0.1N(1-N/900) - 20",
            &[(300.0, Unstable), (600.0, Stable)][..],
            Effect::Strong,
            "below 300 fall to zero in a finite time; those above 300 settle at 600.",
        ),
        (
            "dN/dt = 0.1N(1-N/900) - 22.5",
            &[(450.0, SemiStable)],
            Effect::Strong,
            "those above 450 settle at 450.",
        ),
        (
            "dN/dt = 0.1N(1-N/900) - 30",
            &[],
            Effect::Strong,
            "Collapse. All populations fall to zero",
        ),
        (
            "dN/dt = 5 - 0.1N",
            &[(50.0, Stable)],
            Effect::None,
            "All populations settle at 50.",
        ),
        (
            "dN/dt = 0.3N ln(500/N)",
            &[(0.0, Unstable), (500.0, Stable)],
            Effect::None,
            "No Allee effect",
        ),
        (
            "dP/dt = 0.05P",
            &[(0.0, Unstable)],
            Effect::None,
            "Growth without limit",
        ),
        (
            "dN/dt = N(1-N/800)(1-100/N)",
            &[(100.0, Unstable), (800.0, Stable)],
            Effect::Strong,
            "A threshold for collapse",
        ),
        (
            "dN/dt = N(N/100-1)",
            &[(0.0, Stable), (100.0, Unstable)],
            Effect::Strong,
            "those above 100 grow without limit",
        ),
        (
            "dN/dt = 3 - 9step(N-40)",
            &[(40.0, Stable)],
            Effect::None,
            "settle at 40",
        ),
        (
            "2-C",
            &[(0.0, Unstable), (2.0, Stable)],
            Effect::None,
            "settle at 2",
        ),
    ] {
        let equation = equation(text);
        assert_close(
            &equation
                .equilibria
                .iter()
                .map(|rest| rest.at)
                .collect::<Vec<_>>(),
            &rests.iter().map(|rest| rest.0).collect::<Vec<_>>(),
            1e-4,
        );
        assert!(
            equation
                .equilibria
                .iter()
                .zip(rests)
                .all(|(found, rest)| found.stability == rest.1),
            "{text}"
        );
        assert_eq!(equation.effect(), effect, "{text}");
        assert!(
            said(GrowthFinding::of_equation(&equation))
                .to_string()
                .contains(words),
            "{text}: {}",
            said(GrowthFinding::of_equation(&equation))
        );
    }
    assert!(matches!(
        ModelSpec::formula("dN/dt = 5 + 1/(N-30)").curve(0.0),
        Err(ModelError::NotFinite { at: 30.0, .. })
    ));
}

#[test]
fn a_stretch_with_no_growth_is_told_from_a_threshold_and_from_growth_without_limit() {
    for (text, count, words) in [
        (
            "max(0,1-C/0.8)",
            0.0,
            "below 0.8 settle at 0.8; those above 0.8 stay as they are.",
        ),
        (
            "step(C-0.3)(1-C)",
            0.0,
            "below 0.3 stay as they are; those above 0.3 settle at 1.",
        ),
        (
            "min(0,0.5-C)",
            0.0,
            "below 0.5 stay as they are; those above 0.5 settle at 0.5.",
        ),
        ("dN/dt = 0.1N max(0,1-N/900)", 50.0, "settle at 900."),
        (
            "dN/dt = 0.1N max(0,1-N/900)",
            1000.0,
            "below 900 settle at 900; those above 900 stay as they are.",
        ),
        ("dN/dt = 0.1N step(100-N)", 50.0, "settle at 100."),
        (
            "dN/dt = 5step(100-N)",
            50.0,
            "below 100 settle at 100; those above 100 stay as they are.",
        ),
        (
            "dN/dt = 0.1max(0,N-100)",
            50.0,
            "below 100 stay as they are; those above 100 grow without limit.",
        ),
        (
            "dN/dt = -0.1max(0,N-100)",
            50.0,
            "below 100 stay as they are; those above 100 settle at 100.",
        ),
        // These only round to zero.
        (
            "exp(-1/C)(1-C)",
            0.0,
            "all populations survive and settle at 1.",
        ),
        ("(1-C)exp(-2000C)", 0.0, "populations settle at 1."),
        (
            "dN/dt = N exp(-N)",
            50.0,
            "All populations grow without limit.",
        ),
        (
            "dN/dt = N(1-tanh(N))",
            5.0,
            "Above 18.3 the rate is lost to rounding or has no value, so nothing is known there.",
        ),
        (
            "dN/dt = sin(N)",
            5.0,
            "those above 18.8 settle at 22; and so on. The equilibria go on, and are listed only up to 75.4.",
        ),
    ] {
        let verdict = said(
            ModelSpec::formula(text)
                .curve(count)
                .unwrap()
                .law
                .finding(None),
        );
        assert!(verdict.sentence.ends_with(words), "{text}: {verdict}");
    }
    assert_close(
        &levels(&solve("max(0,1-C/0.8)", 6).unwrap()),
        &[0.0, 0.8, 1.0],
        1e-12,
    );
}

#[test]
fn a_solution_stops_where_a_harvest_switches_on() {
    for (text, level) in [
        ("dN/dt = 0.1N(1-N/900) - 25step(N-400)", 400.0),
        ("dN/dt = 3 - 9step(N-40)", 40.0),
    ] {
        for start in [10.0, 800.0] {
            let law = ModelSpec::formula(text).curve(start).unwrap().law;
            let end = law.solve(start / law.scale(), &[0.0, 1e4]).unwrap()[1];
            assert_close(&[end * law.scale()], &[level], 1e-3);
            assert!(
                said(law.finding(None))
                    .sentence
                    .ends_with(&format!("settle at {level}.")),
                "{text}: {}",
                said(law.finding(None))
            );
        }
    }
}

#[test]
fn the_reason_for_no_lattice_is_true() {
    for (text, words) in [
        ("dN/dt = 0.3N ln(500/N)", "no limit as N nears 0"),
        ("dN/dt = 3N^(2/3) - N", "no limit as N nears 0"),
        ("dN/dt = 2N/(1+N) - 1e-6N", "too abruptly"),
        ("dN/dt = sin(N)", "too abruptly"),
        ("dN/dt = 0.1N", "still growing"),
    ] {
        let reason = ModelSpec::formula(text)
            .curve(50.0)
            .unwrap()
            .obstacle
            .unwrap()
            .to_string();
        assert!(reason.contains(words), "{text}: {reason}");
    }
}

#[test]
fn solutions_match_their_closed_forms_and_stop_at_zero_or_run_away() {
    let solved = |text, start, times: &[f64]| equation(text).solve(start, times).unwrap();
    assert_close(
        &solved("dN/dt = -20", 100.0, &[2.0, 4.9, 5.1, 1e6]),
        &[60.0, 2.0, 0.0, 0.0],
        1e-6,
    );
    assert_close(
        &solved("dN/dt = 5 - 0.1N", 0.0, &[10.0]),
        &[50.0 * (1.0 - (-1f64).exp())],
        1e-6,
    );
    assert_close(
        &solved("dN/dt = 0.3N ln(500/N)", 5.0, &[4.0]),
        &[500.0 * 0.01f64.powf((-1.2f64).exp())],
        1e-6,
    );
    assert_eq!(solved("dN/dt = 0.3N ln(500/N)", 0.0, &[4.0]), [0.0]);
    let explosion = solved("dN/dt = N^2", 1.0, &[0.5, 2.0]);
    assert!(
        (explosion[0] - 2.0).abs() < 1e-7 && explosion[1] == f64::INFINITY,
        "{explosion:?}"
    );
}
