//! What it costs to take a study from its file to its finding, and how that grows with its rows.

use super::{report, timed};
use crate::{
    app::job::{
        Job,
        fit::{FitStudy, ReadFile, ReadStudy},
    },
    data::study::StudyKind,
    lattice::Random,
};

const REPEATS: usize = 7;

/// Every row has a size of its own, so that none are pooled.
fn table(kind: StudyKind, rows: usize) -> String {
    let mut random = Random::new(1, 0);
    let mut text = String::from(match kind {
        StudyKind::Founders => "released,established\n",
        StudyKind::Recruits => "spawners,recruits\n",
        StudyKind::Rates => "density,growth\n",
    });
    for _ in 0..rows {
        let size = 30.0 * 100f64.powf(random.uniform());
        let power = (size / 300.0).powf(2.2);
        let outcome = match kind {
            StudyKind::Founders => f64::from(u8::from(random.exponential() < power)),
            StudyKind::Recruits => power / (1.0 + power) * (0.5 * random.normal()).exp(),
            StudyKind::Rates => size / (size + 200.0) - 0.3 - size / 4000.0 + 0.1 * random.normal(),
        };
        text += &format!("{size:.3},{outcome:.5}\n");
    }
    text
}

fn milliseconds(kind: StudyKind, rows: usize) -> f64 {
    let file = ReadFile {
        bytes: table(kind, rows).into(),
        choices: Default::default(),
    };
    timed(REPEATS, || {
        let read = ReadStudy {
            file: file.clone(),
            wanted: Default::default(),
        };
        let study = read.finish().expect("a table").study.expect("a study");
        let fitted = FitStudy::whole(study).finish().expect("a fit");
        assert!(fitted.groups[0].finding.level().is_claim());
    })
}

pub fn studies() {
    for kind in StudyKind::ALL {
        let [small, large, largest] = [200, 2000, 20_000].map(|rows| milliseconds(kind, rows));
        report(
            kind.name(),
            &format!(
                "200 rows in {small:.0} ms; ten times the rows cost {:.1} times as much, and ten times again {:.1}",
                large / small,
                largest / large
            ),
        );
    }
}
