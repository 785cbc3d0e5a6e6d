//! The kinds of series that are simulated for calibration: the rows of the tables in `docs/fitting.md`.
//! In their names, "years" is σ and "error" is τ. In their formulas, `n` is the amount.

use super::case::{Case, TrueGrowth};
use crate::{
    analysis::fit::{
        census::{Truth, with_error},
        growth_curve::GrowthCurve,
        kind::Kind,
        noise::{Method, Noise},
    },
    lattice::Random,
};

const LOGISTIC: TrueGrowth = TrueGrowth {
    kind: Kind::Logistic,
    rate: 0.3,
    curve: || GrowthCurve::Factored {
        rate: 0.3,
        slopes: [-0.002, 0.0, 0.0],
    },
};
const WEAK: TrueGrowth = TrueGrowth {
    kind: Kind::Weak,
    rate: 0.04,
    curve: || GrowthCurve::Factored {
        rate: 0.04,
        slopes: [-0.002, 0.04, 0.0],
    },
};
const STRONG: TrueGrowth = TrueGrowth {
    kind: Kind::Strong,
    rate: 0.25,
    curve: || GrowthCurve::Factored {
        rate: -0.25,
        slopes: [-0.002, -0.01, 0.0],
    },
};
const GROWTH: TrueGrowth = TrueGrowth {
    kind: Kind::Exponential,
    rate: 0.05,
    curve: || GrowthCurve::exponential(0.05),
};
const DECLINE: TrueGrowth = TrueGrowth {
    kind: Kind::Exponential,
    rate: -0.06,
    curve: || GrowthCurve::exponential(-0.06),
};
const WALK: TrueGrowth = TrueGrowth {
    kind: Kind::Exponential,
    rate: 0.0,
    curve: || GrowthCurve::exponential(0.0),
};
const GOMPERTZ: TrueGrowth = TrueGrowth {
    kind: Kind::Gompertz,
    rate: 0.15,
    curve: || GrowthCurve::Gompertz {
        rate: 0.15,
        capacity: 500.0,
    },
};

fn logistic(amount: f64) -> f64 {
    0.3 * (1.0 - amount / 500.0)
}

fn weak(amount: f64) -> f64 {
    0.04 * (1.0 - amount / 500.0) * (amount / 25.0 + 1.0)
}

fn strong(amount: f64) -> f64 {
    0.25 * (1.0 - amount / 500.0) * (amount / 100.0 - 1.0)
}

fn error_of_a_tenth(amount: f64, random: &mut Random) -> f64 {
    with_error(amount, 0.1, random)
}

fn error_of_a_twentieth(amount: f64, random: &mut Random) -> f64 {
    with_error(amount, 0.05, random)
}

/// The eleven kinds of series that the margins must meet their targets on.
pub fn cases() -> Vec<Case> {
    vec![
        Case::without_effect(
            "Logistic from 20, added error 10",
            Truth {
                measure: |amount, random| amount + 10.0 * random.normal(),
                ..Truth::of(logistic, &[20.0])
            },
        )
        .fitted_as(LOGISTIC, Method::of(Noise::Measurement)),
        Case::without_effect(
            "Logistic from 10, error 0.1",
            Truth {
                measure: error_of_a_tenth,
                ..Truth::of(logistic, &[10.0])
            },
        )
        .fitted_as(LOGISTIC, Method::of(Noise::Measurement).on_log_scale()),
        Case::without_effect(
            "Logistic from 10, years 0.1",
            Truth {
                sigma: 0.1,
                ..Truth::of(logistic, &[10.0])
            },
        )
        .fitted_as(LOGISTIC, Method::of(Noise::Environment)),
        Case::without_effect(
            "Logistic from 5, births and deaths",
            Truth {
                death: Some(0.2),
                ..Truth::of(logistic, &[5.0])
            },
        )
        .fitted_as(LOGISTIC, Method::of(Noise::Births)),
        Case::without_effect(
            "f = 0.05 from 20, years 0.1",
            Truth {
                sigma: 0.1,
                ..Truth::of(|_| 0.05, &[20.0])
            },
        )
        .fitted_as(GROWTH, Method::of(Noise::Environment)),
        Case::without_effect(
            "f = −0.06 from 300, years 0.1",
            Truth {
                sigma: 0.1,
                ..Truth::of(|_| -0.06, &[300.0])
            },
        )
        .fitted_as(DECLINE, Method::of(Noise::Environment)),
        Case::without_effect(
            "f = 0 from 100, years 0.15, error 0.1",
            Truth {
                sigma: 0.15,
                measure: error_of_a_tenth,
                ..Truth::of(|_| 0.0, &[100.0])
            },
        )
        .fitted_as(WALK, Method::of(Noise::Both)),
        Case::without_effect(
            "Gompertz from 10, error 0.02",
            Truth {
                measure: |amount, random| with_error(amount, 0.02, random),
                ..Truth::of(|n| 0.15 * (500.0 / n).ln(), &[10.0])
            },
        )
        .fitted_as(GOMPERTZ, Method::of(Noise::Measurement).on_log_scale()),
        Case::with_effect(
            "Weak from 20, error 0.05",
            Truth {
                measure: error_of_a_twentieth,
                ..Truth::of(weak, &[20.0])
            },
        )
        .fitted_as(WEAK, Method::of(Noise::Measurement).on_log_scale()),
        Case::with_effect(
            "Weak from 10, 20 and 40, years 0.1",
            Truth {
                sigma: 0.1,
                ..Truth::of(weak, &[10.0, 20.0, 40.0])
            },
        )
        .fitted_as(WEAK, Method::of(Noise::Environment)),
        Case::with_effect(
            "Strong from 70, 130 and 200, years 0.1, error 0.05",
            Truth {
                sigma: 0.1,
                measure: error_of_a_twentieth,
                ..Truth::of(strong, &[70.0, 130.0, 200.0])
            },
        )
        .fitted_as(STRONG, Method::of(Noise::Both)),
    ]
}

/// Kinds of series that break the test's own assumptions, or strain them.
pub fn awkward_cases() -> Vec<Case> {
    let growing = Truth {
        sigma: 0.1,
        ..Truth::of(|_| 0.05, &[20.0])
    };
    let rising = Truth {
        sigma: 0.1,
        ..Truth::of(logistic, &[10.0])
    };
    let sampled = |amount: f64, random: &mut Random| random.poisson(amount) as f64;
    let culture = Truth::of(|n| 0.4 * (1.0 - n / 1.1), &[0.01]);
    let read = |measure, truth| Truth { measure, ..truth };
    let mate_finding = |n: f64| 0.5 * n / (n + 30.0) * (1.0 - n / 600.0) - 0.1;
    vec![
        Case::without_effect(
            "Culture over a background of 0.09, error 0.002",
            read(|n, random| n + 0.09 + 0.002 * random.normal(), culture),
        ),
        Case::without_effect(
            "The same, error 0.02",
            read(|n, random| n + 0.09 + 0.02 * random.normal(), culture),
        ),
        Case::without_effect(
            "The same, error 3% and 0.003",
            read(
                |n, random| with_error(n + 0.09, 0.03, random) + 0.003 * random.normal(),
                culture,
            ),
        ),
        Case::without_effect(
            "The same times 10,000, error 50",
            read(
                |n, random| 1e4 * (n + 0.09) + 50.0 * random.normal(),
                culture,
            ),
        ),
        Case::without_effect(
            "Culture with a lag of 6, error 0.005",
            read(|n, random| n.max(0.1) + 0.005 * random.normal(), culture),
        ),
        Case::with_effect(
            "Weak cultures from 0.02, 0.08 and 0.25, error 0.005",
            read(
                |n, random| n + 0.005 * random.normal(),
                Truth::of(|n| weak(500.0 * n), &[0.02, 0.08, 0.25]),
            ),
        ),
        Case::without_effect(
            "10 counts of f = 0.05",
            Truth {
                counts: 10,
                ..growing
            },
        ),
        Case::without_effect(
            "15 counts of logistic growth, with error",
            Truth {
                counts: 15,
                measure: error_of_a_tenth,
                ..rising
            },
        ),
        Case::without_effect(
            "100 counts of f = 0, with error",
            Truth {
                counts: 100,
                growth: |_| 0.0,
                measure: error_of_a_tenth,
                ..growing
            },
        ),
        Case::without_effect(
            "f = 0.05, years correlated by 0.5",
            Truth {
                autocorrelation: 0.5,
                ..growing
            },
        ),
        Case::without_effect(
            "Logistic, years correlated by 0.5",
            Truth {
                autocorrelation: 0.5,
                ..rising
            },
        ),
        Case::without_effect(
            "f = 0.08, halved one year in 20",
            Truth {
                crashes: 0.05,
                growth: |_| 0.08,
                ..growing
            },
        ),
        Case::without_effect(
            "Logistic, halved one year in 20",
            Truth {
                crashes: 0.05,
                ..rising
            },
        ),
        Case::without_effect(
            "Logistic at its capacity, years 0.2, with error",
            Truth {
                starts: &[500.0],
                sigma: 0.2,
                measure: error_of_a_tenth,
                ..rising
            },
        ),
        Case::without_effect(
            "Logistic from 3, Poisson counts",
            Truth {
                starts: &[3.0],
                measure: sampled,
                ..rising
            },
        ),
        Case::without_effect(
            "Logistic from 2, added error 10",
            Truth {
                measure: |n, random| n + 10.0 * random.normal(),
                ..Truth::of(logistic, &[2.0])
            },
        ),
        Case::without_effect(
            "f = −0.1 from 40, births and deaths",
            Truth {
                death: Some(0.4),
                ..Truth::of(|_| -0.1, &[40.0])
            },
        ),
        Case::without_effect(
            "f = 0.1 from 5, births, deaths and years",
            Truth {
                death: Some(0.3),
                growth: |_| 0.1,
                starts: &[5.0],
                ..growing
            },
        ),
        Case::without_effect(
            "f = 0.05, years 0.05, error 0.3",
            Truth {
                sigma: 0.05,
                measure: |n, random| with_error(n, 0.3, random),
                ..growing
            },
        ),
        Case::without_effect(
            "Theta-logistic, θ = 4, error 0.05",
            Truth {
                measure: error_of_a_twentieth,
                ..Truth::of(|n| 0.2 * (1.0 - (n / 500.0).powi(4)), &[10.0])
            },
        ),
        Case::without_effect(
            "Beverton–Holt, years 0.1",
            Truth {
                growth: |n| 0.8 / (1.0 + n / 100.0) - 0.2,
                ..rising
            },
        ),
        Case::without_effect(
            "Three walks from 30, 100 and 300",
            Truth {
                growth: |_| 0.0,
                starts: &[30.0, 100.0, 300.0],
                ..growing
            },
        ),
        Case::with_effect(
            "Mate-finding from 6, 12 and 30, years 0.1",
            Truth {
                growth: mate_finding,
                starts: &[6.0, 12.0, 30.0],
                ..growing
            },
        ),
    ]
}
