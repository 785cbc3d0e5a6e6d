//! What another lab is told of a fit, and what its headline then says.

use super::*;
use crate::{
    app::{
        job::{Job, extinction::SolveRisk},
        scenario::{LabSettings, Parcel, extinction, waves},
    },
    model::{Caveat, Units},
    words::{Verdict, extinction::Timing},
};

fn parcel(method: Method, kind: &Kind, series: &[Series]) -> Parcel {
    let fit = fitted_by(method, kind, series, &[]).0;
    let mechanism = fit
        .mechanism(&Data::new(series, method.is_log).unwrap(), &[])
        .unwrap();
    Parcel::fitted(
        &fit,
        &mechanism,
        &series[0],
        fit.starts[0],
        Units::default(),
    )
    .unwrap()
}

fn in_extinction(parcel: &Parcel) -> extinction::Settings {
    extinction::Settings::default().receiving(parcel).unwrap()
}

fn verdict(settings: &extinction::Settings) -> Verdict {
    let job = SolveRisk {
        habitat: settings.habitat().unwrap(),
        initial: settings.initial,
        end: settings.end,
        is_charted: false,
        has_ssda: false,
    };
    settings.verdict(&job.finish().unwrap().viability(), None, Timing::Mean)
}

#[test]
fn every_model_can_be_handed_over_and_starts_from_the_last_count() {
    let series = Example::Census.series();
    for kind in Kind::with_rivals() {
        let settings = in_extinction(&parcel(with(Noise::Environment), &kind, &series));
        assert_eq!(f64::from(settings.initial), series[0].y[39], "{kind:?}");
        let Verdict { headline, sentence } = verdict(&settings);
        assert!(
            headline.ends_with("on assumptions")
                && sentence.contains("Assumed: a turnover")
                && sentence.contains("good and bad years")
        );
    }
}

#[test]
fn measured_deaths_go_with_the_model_and_nothing_is_called_assumed() {
    let series = Example::SmallColony.series();
    let (found, _) = fitted_by(with(Noise::Births), &Kind::Logistic, &series, &[]);
    let death = found.value("death").unwrap();
    let parcel = parcel(with(Noise::Births), &Kind::Logistic, &series);
    let settings = in_extinction(&parcel);
    assert_close(
        &[
            settings.habitat().unwrap().rates().death()[0],
            parcel.rates.death()[0],
        ],
        &[death; 2],
        0.01 * death,
    );
    assert!(
        !verdict(&settings)
            .to_string()
            .to_lowercase()
            .contains("assumed")
    );
}

#[test]
fn a_curve_with_no_deaths_in_it_never_promises_survival() {
    let mut settings = in_extinction(&parcel(
        SQUARES,
        &Kind::Weak,
        &Example::BreastCancer.series(),
    ));
    assert!(
        verdict(&settings)
            .sentence
            .contains("room for 100 individuals")
    );
    let handed = settings.handed.as_mut().unwrap();
    // As a release that knew of no caveats stored it.
    handed.turnover = 0.0;
    handed.caveats = Vec::new();
    assert_eq!(
        verdict(&settings).headline,
        "Cannot tell without a death rate"
    );
}

#[test]
fn a_speed_owns_up_to_its_motility() {
    let settings = waves::Settings::default()
        .receiving(&parcel(
            SQUARES,
            &Kind::Logistic,
            &Example::Logistic.series(),
        ))
        .unwrap();
    assert!(
        settings
            .handed
            .as_ref()
            .unwrap()
            .has(Caveat::AssumedMotility)
    );
    let verdict = settings.qualify(Verdict::new("Invades", ""));
    assert!(
        verdict.headline == "Invades, at an assumed motility"
            && verdict.sentence.contains("motility of 12 is assumed"),
        "{verdict}"
    );
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn real_fits_reach_extinction_as_they_stand_today() {
    let handed = |method, kind, files: &[&str]| {
        let series = series_of(
            &files
                .iter()
                .map(|file| file.to_string())
                .collect::<Vec<_>>(),
        );
        (
            in_extinction(&parcel(method, &kind, &series)),
            *series[0].y.last().unwrap(),
        )
    };
    let (mut cranes, last) = handed(
        with(Noise::Environment),
        Kind::Exponential,
        &["field/whooping_crane.csv"],
    );
    cranes.set_ceiling(900.0);
    assert_eq!((f64::from(cranes.initial), cranes.sites), (last, 900));
    assert!(verdict(&cranes).sentence.contains("a ceiling of 900"));
    let polyps = verdict(
        &handed(
            SQUARES,
            Kind::Hyper,
            &["papers/OysterLD.xls", "papers/OysterHD.xls"],
        )
        .0,
    );
    assert_eq!(
        polyps.headline,
        "Alive for now, but at risk later, on assumptions"
    );
    let cells = verdict(
        &handed(
            SQUARES,
            Kind::Weak,
            &[
                "papers/CancerSmall.xls",
                "papers/CancerMedium.xls",
                "papers/CancerLarge.xls",
            ],
        )
        .0,
    );
    assert!(
        cells.headline.ends_with("on assumptions") && !cells.headline.contains("Never"),
        "{cells}"
    );
}
