//! What goes on from a study to the other labs, and the plans that come back.

use super::*;
use crate::{
    analysis::{
        extinction::WellMixedHabitat,
        study::{
            handover::{growth_equation, release_model},
            plan::{Design, Effort, Planned, Subject, Trial},
        },
    },
    model::{ModelSpec, Rates},
    testing::assert_close,
};

#[test]
fn the_equation_for_grow_is_the_curve_on_show() {
    let study = examples::StudyExample::Plants.study();
    for model in [Model::Rises, Model::NeverRises] {
        let analysis = to_the_end(analyse(
            study.kind,
            study.rate,
            &study.groups[0],
            Some(model),
        ));
        let shown = analysis.shown.unwrap();
        let equation = growth_equation(&shown, study.rate)
            .unwrap()
            .model
            .equation()
            .unwrap();
        let sizes = [5.0, 50.0, 200.0];
        assert_close(
            &sizes.map(|size| equation.per_capita(size)),
            &sizes.map(|size| shown.curve.at(size)),
            1e-4,
        );
        assert!(growth_equation(&shown, Rate::Offspring).is_none());
    }
}

#[test]
fn extinction_predicts_the_releases_that_its_rates_were_matched_to() {
    for (scale, shape) in [
        (4.0, 1.0),
        (14.0, 2.2),
        (25.0, 4.0),
        (60.0, 1.0),
        (110.0, 1.4),
    ] {
        let sizes = [0.25, 0.5, 0.75, 1.0, 1.5, 3.0].map(|share: f64| (share * scale).round());
        let truth = sizes.map(|size| simulate::weibull(size, scale, shape));
        let rows: Vec<_> = (0..6)
            .map(|i| Observation::share(sizes[i], 100.0 * truth[i], 100.0))
            .collect();
        let shown = analysed(StudyKind::Founders, Rate::Growth, rows.clone())
            .shown
            .unwrap();
        let model = to_the_end(release_model(&shown, &rows)).unwrap();
        let risks = to_the_end(
            WellMixedHabitat::new(model.rates, model.sites)
                .unwrap()
                .risks(model.end),
        );
        assert_close(&sizes.map(|size| 1.0 - risks[size as usize]), &truth, 0.04);
    }
}

#[test]
fn the_chance_of_reaching_a_level_is_the_gamblers_ruin() {
    // On so large a lattice, crowding takes under a thousandth of the births.
    let habitat = WellMixedHabitat::new(Rates::new(&[1.0], &[0.8], 6).unwrap(), 100_000).unwrap();
    let exact = [0, 1, 5, 20].map(|count| (1.0 - 0.8f64.powi(count)) / (1.0 - 0.8f64.powi(20)));
    let found = habitat.chances_of_reaching(20);
    assert_close(&[0, 1, 5, 20].map(|count| found[count]), &exact, 1e-3);
}

fn subject(formula: &str) -> Option<Subject> {
    let model = ModelSpec::formula(formula).solve(0.0).unwrap();
    Subject::of_rates(&model.rates, model.full, true)
}

fn detected(subject: &Subject, design: Design, trials: u32, change: impl Fn(&mut Effort)) -> usize {
    let mut effort = Planned::new(subject, design, None).unwrap().effort;
    change(&mut effort);
    let planned = Planned::new(subject, design, Some(effort)).unwrap();
    (0..trials)
        .filter(|&number| to_the_end(planned.detects(&planned.trial(1, number))))
        .count()
}

#[test]
fn only_a_model_with_an_allee_effect_can_be_planned_for() {
    assert!(subject("1-C").is_none() && subject("0.3-C^2").is_none());
    assert!(subject("(1-C)(0.2+3C)").is_some() && subject("2.5(C-0.4)(1-C)").is_some());
}

#[test]
fn every_design_detects_a_strong_effect_and_misses_it_where_the_sizes_are_all_large() {
    let subject = subject("2.5(C-0.2)(1-C)").unwrap();
    for &design in subject.designs() {
        let found = detected(&subject, design, 20, |effort| {
            effort.scatter = 0.03;
            effort.replicates *= 2;
        });
        let when_large = detected(&subject, design, 20, |effort| {
            effort.smallest = 700.0;
            effort.largest = 950.0;
        });
        assert!(
            found >= 14 && when_large <= 2,
            "{design:?}: {found}, {when_large}"
        );
    }
}

#[test]
fn a_plan_from_a_fitted_curve_gains_with_replicates_as_the_calibration_does() {
    let shown = first_group(&examples::StudyExample::Beetles.study())
        .shown
        .unwrap();
    let subject = Subject::of_fit(&shown, StudyKind::Founders, Rate::Growth).unwrap();
    let [few, many] = [2, 40].map(|count| {
        detected(&subject, Design::Founders, 100, |effort| {
            effort.replicates = count
        })
    });
    assert!(few < 40 && many > 90, "{few}, {many}");
}

#[test]
fn planned_counts_follow_the_equation_on_average() {
    let subject = subject("(1-C)(0.2+3C)").unwrap();
    let effort = Effort {
        smallest: 300.0,
        duration: 1.0,
        scatter: 0.0,
        readings: 3,
        ..Planned::new(&subject, Design::Census, None).unwrap().effort
    };
    let planned = Planned::new(&subject, Design::Census, Some(effort)).unwrap();
    let last = |number| match planned.trial(1, number) {
        Trial::OverTime(series) => series[0].y[2],
        Trial::Study(_) => unreachable!(),
    };
    let exact =
        crate::model::trajectory(|c| (1.0 - c) * (0.2 + 3.0 * c), 0.3, &[0.0, 1.0]).unwrap()[1];
    assert_close(
        &[(0..200).map(last).sum::<f64>() / 200.0],
        &[1000.0 * exact],
        8.0,
    );
}
