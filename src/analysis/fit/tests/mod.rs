//! What the tests of fitting share: ways to fit, rank and test series in one call.

mod concluding;
mod cultures;
mod evidence;
mod handover;
mod noise;
mod seedings;
mod squares;

use super::{examples::Example, *};
use crate::{
    data::{Choices, Series, read},
    lattice::Random,
    maths::{evenly, pause::to_the_end},
    testing::{assert_close, field, reference, shared_file},
    words,
};

const SQUARES: Method = Method {
    noise: None,
    is_log: false,
};

fn with(noise: Noise) -> Method {
    Method {
        noise: Some(noise),
        is_log: false,
    }
}

fn fitted_by(method: Method, kind: &Kind, series: &[Series], hints: &[Hint]) -> (Fit, Assessment) {
    let data = Data::new(series, method.is_log).unwrap();
    let found = to_the_end(fit(kind, &data, method, hints)).unwrap();
    let assessment = to_the_end(assess(&found, &data, hints)).unwrap();
    (found, assessment)
}

fn ranked(method: Method, series: &[Series]) -> Vec<Fit> {
    let data = Data::new(series, method.is_log).unwrap();
    let kinds = if method == SQUARES {
        Kind::standard()
    } else {
        Kind::with_rivals()
    };
    let mut fits: Vec<Fit> = kinds
        .iter()
        .map(|kind| to_the_end(fit(kind, &data, method, &[])).unwrap())
        .collect();
    rank(&mut fits);
    fits
}

fn chosen(series: &[Series]) -> Method {
    choice::choose(
        series,
        &choice::CANDIDATES
            .map(|method| to_the_end(choice::score(series, &choice::panel(), method, &[]))),
    )
}

fn tested(series: &[Series]) -> Evidence {
    tested_in("", series)
}

fn tested_in(time_unit: &str, series: &[Series]) -> Evidence {
    let circumstances = Circumstances::new(time_unit, &Default::default());
    to_the_end(test_for_allee_effect(series, &circumstances)).unwrap()
}

fn yearly(y: &[f64]) -> Vec<Series> {
    vec![Series {
        name: "counts".into(),
        t: (0..y.len()).map(|t| t as f64).collect(),
        y: y.into(),
    }]
}

fn series_of(files: &[String]) -> Vec<Series> {
    files
        .iter()
        .flat_map(|file| {
            read(&shared_file(&format!("data/{file}")), &Choices::default())
                .unwrap()
                .reading
                .series
        })
        .collect()
}
