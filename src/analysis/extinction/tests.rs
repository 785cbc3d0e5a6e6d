use super::*;
use crate::{
    app::scenario::extinction::Settings,
    maths::pause::to_the_end,
    testing::{assert_close, field, reference},
};

const LAST: usize = SAMPLES - 1;

fn habitat(birth: &[f64], death: &[f64], sites: u32) -> WellMixedHabitat {
    WellMixedHabitat::new(Rates::new(birth, death, 4).unwrap(), sites).unwrap()
}

fn settings(row: &serde_json::Value) -> Settings {
    let birth = field(row, "birth");
    let death = field(row, "death");
    let sites = field(row, "sites");
    Settings {
        birth,
        death,
        sites,
        initial: field(row, "initial"),
        end: field(row, "t_end"),
        ..Settings::default()
    }
}

#[test]
fn every_reference_row_is_reproduced_and_probability_is_conserved() {
    for row in reference!("extinction") {
        let Settings { initial, end, .. } = settings(&row);
        let habitat = settings(&row).habitat().unwrap();
        let master = to_the_end(habitat.master(initial, end));
        let ssda = to_the_end(habitat.ssda(initial, end));
        let found = [
            master.extinct[LAST],
            master.mean[LAST],
            10f64.powf(habitat.log_mean_time(initial)),
        ];
        let ratios: Vec<f64> = ["extinct", "mean", "mean_time"]
            .iter()
            .zip(found)
            .map(|(key, found)| found / field::<f64>(&row["master"], key))
            .collect();
        assert_close(&ratios, &[1.0; 3], 1e-4);
        assert_close(
            &[ssda.extinct[LAST], ssda.mean[LAST]],
            &["extinct", "mean"].map(|key| field(&row["ssda"], key)),
            0.003,
        );
        assert_close(
            &[to_the_end(habitat.risks(end))[initial as usize]],
            &[master.extinct[LAST]],
            1e-6,
        );
        for (extinct, bins) in [&master, &ssda]
            .into_iter()
            .flat_map(|course| course.extinct.iter().zip(&course.distribution))
        {
            assert!(
                bins.iter().all(|&p| p >= 0.0)
                    && (extinct + bins.iter().sum::<f64>() - 1.0).abs() < 1e-12
            );
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn ten_thousand_lattice_runs_agree_with_the_master_equation() {
    for row in reference!("extinction")
        .iter()
        .filter(|row| ["5d", "6a", "6d", "6g"].contains(&row["figure"].as_str().unwrap()))
    {
        let ensemble = Settings {
            runs: 10_000,
            ..settings(row)
        }
        .ensemble(crate::lattice::EngineChoice::Auto)
        .unwrap();
        let finals = (0..ensemble.parts()).flat_map(|part| ensemble.part(part).finished().finals);
        assert_close(
            &[finals.filter(|&count| count == 0).count() as f64 / 1e4],
            &[field(&row["master"], "extinct")],
            0.025,
        );
    }
}

#[test]
fn without_births_each_agent_dies_on_its_own_clock() {
    for (sites, initial) in [(50, 50), (3000, 2000)] {
        let habitat = habitat(&[0.0], &[0.5], sites);
        let end = 14.0;
        let course = to_the_end(habitat.master(initial, end));
        let survives = (-0.5 * end).exp();
        let expected = [
            (1.0 - survives).powi(initial as i32),
            survives * f64::from(initial) / f64::from(sites),
        ];
        assert_close(
            &[
                course.extinct[LAST] / expected[0],
                course.mean[LAST] / expected[1],
            ],
            &[1.0; 2],
            1e-5,
        );
        assert_close(
            &[10f64.powf(habitat.log_mean_time(initial))],
            &[(1..=initial).map(|k| 2.0 / f64::from(k)).sum()],
            1e-9,
        );
    }
}

#[test]
fn without_deaths_nothing_dies_out_and_a_start_of_none_already_has() {
    for habitat in [habitat(&[0.1], &[0.0], 40), habitat(&[0.0], &[0.0], 40)] {
        for course in [
            to_the_end(habitat.master(1, 1e6)),
            to_the_end(habitat.ssda(1, 1e6)),
        ] {
            assert!(course.extinct.iter().all(|&chance| chance == 0.0));
        }
        assert_eq!(
            [1, 0].map(|initial| habitat.log_mean_time(initial)),
            [f64::INFINITY, f64::NEG_INFINITY]
        );
        assert_eq!(to_the_end(habitat.ssda(0, 5.0)).extinct, [1.0; SAMPLES]);
        assert!(
            habitat
                .check(41, 1.0)
                .unwrap_err()
                .to_string()
                .contains("between 0 and 40")
        );
    }
}

#[test]
fn a_mean_time_too_large_for_a_float_is_still_known() {
    // For logistic growth its logarithm tends to N (ln R − 1 + 1/R), with R births to a death.
    let logarithm = habitat(&[1.0], &[0.2], 20_000).log_mean_time(10_000) * std::f64::consts::LN_10;
    assert_close(&[logarithm / 20_000.0], &[5f64.ln() - 0.8], 1e-3);
}

#[test]
fn survivors_settle_into_the_quasi_stationary_law_and_then_die_at_a_steady_rate() {
    let habitat = habitat(&[0.02], &[0.01], 36);
    let law = to_the_end(habitat.quasi_stationary()).unwrap();
    let mean_time = 10f64.powf(habitat.log_mean_time(18));
    let course = to_the_end(habitat.master(18, mean_time));
    let survivors: Vec<f64> = course.distribution[LAST]
        .iter()
        .map(|p| p / (1.0 - course.extinct[LAST]))
        .collect();
    assert_close(&survivors, &law, 1e-6);
    assert_close(&[course.extinct[LAST]], &[1.0 - (-1f64).exp()], 0.002);
}

#[test]
fn the_planner_finds_the_fewest_that_are_enough_or_says_that_none_is() {
    let allee = habitat(&[0.01], &[0.04, 0.0025], 100);
    let fewest = |end| Release::new(&to_the_end(allee.risks(end)), 0.95).fewest;
    let enough = fewest(500.0).unwrap() as u32;
    let risk_from = |initial| to_the_end(allee.master(initial, 500.0)).extinct[LAST];
    let short = risk_from(enough - 1);
    let just = risk_from(enough);
    assert!(short > 0.05 && just <= 0.05);
    assert_eq!(fewest(20_000.0), None);
}
