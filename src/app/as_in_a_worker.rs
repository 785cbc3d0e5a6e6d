//! The four things that the product is for, each asked as the page asks a worker: by name, and in bytes.
//! These tests run natively, and in a browser under `wasm-pack test`.

use super::{
    job::{
        Job, Program, Step, grow::Analyse, live::Live, start_named, switch::TraceBranches, wire,
    },
    scenario::RunSpec,
};
use crate::{
    analysis::{
        branch::{Family, Varied},
        switch::{Switch, SwitchParameter},
    },
    lattice::Action,
    maths::Interval,
    model::{ModelSpec, Split},
    testing::{assert_close, field, reference},
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

fn ask<J: Job>(job: J) -> J::Reply {
    let start = match J::LANE.program() {
        Program::Worker => start_named::<{ Program::Worker as u8 }>,
        Program::Analyst => start_named::<{ Program::Analyst as u8 }>,
        Program::Reader => start_named::<{ Program::Reader as u8 }>,
    };
    let mut started = start(J::NAME, &wire::encode(&job)).unwrap();
    loop {
        if let Step::Done(reply) = (started.work)(false).unwrap() {
            return wire::decode(&reply);
        }
    }
}

#[test]
fn a_lattice_is_stepped_event_by_event_and_then_grows_as_its_equation_says() {
    let run = RunSpec::default();
    let growth = ask(Analyse::new(ModelSpec::formula("0.8-C"), Split::Paper, run));
    let setup = growth.setup().unwrap().clone();
    let sites = setup.lattice().sites();
    let mut before = ask(Live::Start {
        setup,
        seed: 1,
        copies: 1,
    });

    let start = before.counts[0];
    let mut births = 0;
    let mut deaths = 0;
    for _ in 0..300 {
        let after = ask(Live::StepToChange);
        match after.event.unwrap().action {
            Action::Birth => births += 1,
            Action::Death => deaths += 1,
            Action::Move => panic!("a move does not change the population"),
        }
        assert!(after.time > before.time);
        assert_eq!(after.counts[0], start + births - deaths);
        assert_eq!(
            after.cells.iter().filter(|&&cell| cell != 0).count(),
            after.counts[0]
        );
        before = after;
    }
    assert!(births > deaths && deaths > 0, "{births} and {deaths}");

    // On 3,000 sites, one run's density strays from the capacity by about 0.01.
    let last = ask(Live::Advance {
        until: 10.0,
        interval: 1.0,
    });
    assert_close(&[last.counts[0] as f64 / sites as f64], &[0.8], 0.04);
}

#[test]
fn the_inverse_problem_gives_the_reference_rates() {
    for row in reference!("inverse") {
        let text: String = field(&row, "f");
        let model = ModelSpec {
            neighbours: field(&row, "neighbours"),
            ..ModelSpec::formula(&text)
        };
        let growth = ask(Analyse::new(model, Split::Paper, RunSpec::default()));
        let individuals = growth.individuals().unwrap();
        assert!(individuals.approximation.is_none(), "{text}");
        assert_close(
            individuals.rates.birth(),
            &field::<Vec<f64>>(&row, "p"),
            1e-9,
        );
        assert_close(
            individuals.rates.death(),
            &field::<Vec<f64>>(&row, "d"),
            1e-9,
        );
    }
}

#[test]
fn a_switchs_bifurcation_diagram_folds_where_the_reference_does() {
    let row = &reference!("switch-landmarks")[0];
    let fold = &row["positive_fold"];
    let switch = Switch::new(
        1.0,
        field(fold, "R"),
        0.0,
        field(row, "beta"),
        field(row, "M"),
    );
    let family = Family {
        varied: Varied::Switch(switch, SwitchParameter::SparseRatio),
        range: Interval::new(0.0, 0.95),
        is_log: false,
    };
    let branches = ask(TraceBranches {
        family,
        with_sweep: false,
    })
    .branches;

    let [(alpha, density)] = branches.folds[..] else {
        panic!("{:?}", branches.folds);
    };
    assert_close(&[alpha], &[field(fold, "alpha")], 1e-6);
    assert_close(&[density], &[field(fold, "c")], 1e-3);
    // The threshold between the two stable levels exists only beyond the fold.
    let thresholds = branches
        .unstable
        .iter()
        .filter(|&&(_, density)| density > 0.0);
    let reach = Interval::around(thresholds.map(|&(alpha, _)| alpha));
    assert_close(&[reach.low, reach.high], &[alpha, 0.95], 1e-6);
}

#[cfg(feature = "files")]
#[test]
fn a_fit_to_a_files_bytes_recovers_the_curve_that_made_them() {
    use super::job::fit::{Fitting, ReadFile};
    use crate::{analysis::fit::Kind, data::Choices};

    // Logistic growth from 10 to 500 at rate 0.3, as a European spreadsheet saves it.
    let mut text = String::from("Time (h);Cells\r\n");
    for hour in 0..30 {
        let cells = 500.0 / (1.0 + 49.0 * libm::exp(-0.3 * f64::from(hour)));
        text += &format!("{hour};{cells:.3}\r\n").replace('.', ",");
    }
    let bytes = text.encode_utf16().flat_map(u16::to_le_bytes);
    let bytes = [0xff, 0xfe].into_iter().chain(bytes).collect();

    let file = ask(ReadFile {
        bytes,
        choices: Choices::default(),
    });
    let kinds = vec![Kind::Gompertz, Kind::Logistic];
    let ranking = ask(Fitting::new(
        &file.reading.series,
        kinds,
        &Default::default(),
        "",
    ));
    let best = &ranking.fits[0].fit;
    assert_eq!(best.kind, Kind::Logistic);
    assert_close(&[best.value("r").unwrap()], &[0.3], 1e-5);
    assert_close(
        &[best.value("K").unwrap(), best.starts[0]],
        &[500.0, 10.0],
        1e-2,
    );
}
