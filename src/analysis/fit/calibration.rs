//! How often the test claims an Allee effect, and how often intervals hold the truth, on series whose truth is known.

use super::{
    Data, Dynamics, Evidence, Kind, Method, Noise, assess,
    census::{Truth, with_error},
    explore,
    family::GrowthCurve,
    fit, test,
};
use crate::{
    analysis::forecast::{Basis, Fall, chance},
    data::Series,
    lattice::Random,
    maths::pause::to_the_end,
};

pub struct Case {
    pub name: &'static str,
    pub has_effect: bool,
    truth: Truth,
    /// The true model, if it is one that can be fitted.
    model: Option<TrueModel>,
}

#[derive(Clone)]
struct TrueModel {
    kind: Kind,
    method: Method,
    r: f64,
    member: fn() -> GrowthCurve<'static>,
}

/// Whether the 95% intervals held the truth.
pub struct Coverage {
    pub r: bool,
    pub risk: bool,
}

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
    use Noise::{Births, Both, Environment, Measurement};
    let case = |name,
                has_effect,
                truth,
                (kind, r, member): (Kind, f64, fn() -> GrowthCurve<'static>),
                noise,
                is_log| {
        let method = Method {
            noise: Some(noise),
            is_log,
        };
        Case {
            name,
            has_effect,
            truth,
            model: Some(TrueModel {
                kind,
                method,
                r,
                member,
            }),
        }
    };
    let model = |kind: Kind, r: f64, member: fn() -> GrowthCurve<'static>| (kind, r, member);
    let as_logistic = || {
        model(Kind::Logistic, 0.3, || GrowthCurve::Factored {
            rate: 0.3,
            slopes: [-0.002, 0.0, 0.0],
        })
    };
    let as_weak = || {
        model(Kind::Weak, 0.04, || GrowthCurve::Factored {
            rate: 0.04,
            slopes: [-0.002, 0.04, 0.0],
        })
    };
    let as_strong = model(Kind::Strong, 0.25, || GrowthCurve::Factored {
        rate: -0.25,
        slopes: [-0.002, -0.01, 0.0],
    });
    let as_growth = model(Kind::Exponential, 0.05, || GrowthCurve::Factored {
        rate: 0.05,
        slopes: [0.0; 3],
    });
    let as_decline = model(Kind::Exponential, -0.06, || GrowthCurve::Factored {
        rate: -0.06,
        slopes: [0.0; 3],
    });
    let as_walk = model(Kind::Exponential, 0.0, || GrowthCurve::Factored {
        rate: 0.0,
        slopes: [0.0; 3],
    });
    let as_gompertz = model(Kind::Gompertz, 0.15, || GrowthCurve::Gompertz {
        rate: 0.15,
        capacity: 500.0,
    });
    let seen = |seen, truth| Truth { seen, ..truth };
    let years = |years, truth| Truth { years, ..truth };
    let added = seen(
        |amount, random| amount + 10.0 * random.normal(),
        Truth::of(logistic, &[20.0]),
    );
    let miscounted = seen(error_of_a_tenth, Truth::of(logistic, &[10.0]));
    let colony = Truth {
        death: Some(0.2),
        ..Truth::of(logistic, &[5.0])
    };
    let walk = years(0.15, seen(error_of_a_tenth, Truth::of(|_| 0.0, &[100.0])));
    let gompertz = seen(
        |amount, random| with_error(amount, 0.02, random),
        Truth::of(|n| 0.15 * (500.0 / n).ln(), &[10.0]),
    );
    let one_weak = seen(error_of_a_twentieth, Truth::of(weak, &[20.0]));
    let three_weak = years(0.1, Truth::of(weak, &[10.0, 20.0, 40.0]));
    let three_strong = years(
        0.1,
        seen(
            error_of_a_twentieth,
            Truth::of(strong, &[70.0, 130.0, 200.0]),
        ),
    );
    vec![
        case(
            "Logistic from 20, added error 10",
            false,
            added,
            as_logistic(),
            Measurement,
            false,
        ),
        case(
            "Logistic from 10, error 0.1",
            false,
            miscounted,
            as_logistic(),
            Measurement,
            true,
        ),
        case(
            "Logistic from 10, years 0.1",
            false,
            years(0.1, Truth::of(logistic, &[10.0])),
            as_logistic(),
            Environment,
            false,
        ),
        case(
            "Logistic from 5, births and deaths",
            false,
            colony,
            as_logistic(),
            Births,
            false,
        ),
        case(
            "f = 0.05 from 20, years 0.1",
            false,
            years(0.1, Truth::of(|_| 0.05, &[20.0])),
            as_growth,
            Environment,
            false,
        ),
        case(
            "f = −0.06 from 300, years 0.1",
            false,
            years(0.1, Truth::of(|_| -0.06, &[300.0])),
            as_decline,
            Environment,
            false,
        ),
        case(
            "f = 0 from 100, years 0.15, error 0.1",
            false,
            walk,
            as_walk,
            Both,
            false,
        ),
        case(
            "Gompertz from 10, error 0.02",
            false,
            gompertz,
            as_gompertz,
            Measurement,
            true,
        ),
        case(
            "Weak from 20, error 0.05",
            true,
            one_weak,
            as_weak(),
            Measurement,
            true,
        ),
        case(
            "Weak from 10, 20 and 40, years 0.1",
            true,
            three_weak,
            as_weak(),
            Environment,
            false,
        ),
        case(
            "Strong from 70, 130 and 200, years 0.1, error 0.05",
            true,
            three_strong,
            as_strong,
            Both,
            false,
        ),
    ]
}

/// Kinds of series that break the test's own assumptions, or strain them.
pub fn awkward_cases() -> Vec<Case> {
    let none = |name, truth| Case {
        name,
        has_effect: false,
        truth,
        model: None,
    };
    let real = |name, truth| Case {
        name,
        has_effect: true,
        truth,
        model: None,
    };
    let growing = Truth {
        years: 0.1,
        ..Truth::of(|_| 0.05, &[20.0])
    };
    let rising = Truth {
        years: 0.1,
        ..Truth::of(logistic, &[10.0])
    };
    let sampled = |amount: f64, random: &mut Random| random.poisson(amount) as f64;
    let culture = Truth::of(|n| 0.4 * (1.0 - n / 1.1), &[0.01]);
    let read = |seen, truth| Truth { seen, ..truth };
    let mate_finding = |n: f64| 0.5 * n / (n + 30.0) * (1.0 - n / 600.0) - 0.1;
    vec![
        none(
            "Culture over a background of 0.09, error 0.002",
            read(|n, random| n + 0.09 + 0.002 * random.normal(), culture),
        ),
        none(
            "The same, error 0.02",
            read(|n, random| n + 0.09 + 0.02 * random.normal(), culture),
        ),
        none(
            "The same, error 3% and 0.003",
            read(
                |n, random| with_error(n + 0.09, 0.03, random) + 0.003 * random.normal(),
                culture,
            ),
        ),
        none(
            "The same times 10,000, error 50",
            read(
                |n, random| 1e4 * (n + 0.09) + 50.0 * random.normal(),
                culture,
            ),
        ),
        none(
            "Culture with a lag of 6, error 0.005",
            read(|n, random| n.max(0.1) + 0.005 * random.normal(), culture),
        ),
        real(
            "Weak cultures from 0.02, 0.08 and 0.25, error 0.005",
            read(
                |n, random| n + 0.005 * random.normal(),
                Truth::of(|n| weak(500.0 * n), &[0.02, 0.08, 0.25]),
            ),
        ),
        none(
            "10 counts of f = 0.05",
            Truth {
                counts: 10,
                ..growing
            },
        ),
        none(
            "15 counts of logistic growth, with error",
            Truth {
                counts: 15,
                seen: error_of_a_tenth,
                ..rising
            },
        ),
        none(
            "100 counts of f = 0, with error",
            Truth {
                counts: 100,
                growth: |_| 0.0,
                seen: error_of_a_tenth,
                ..growing
            },
        ),
        none(
            "f = 0.05, years correlated by 0.5",
            Truth {
                memory: 0.5,
                ..growing
            },
        ),
        none(
            "Logistic, years correlated by 0.5",
            Truth {
                memory: 0.5,
                ..rising
            },
        ),
        none(
            "f = 0.08, halved one year in 20",
            Truth {
                crashes: 0.05,
                growth: |_| 0.08,
                ..growing
            },
        ),
        none(
            "Logistic, halved one year in 20",
            Truth {
                crashes: 0.05,
                ..rising
            },
        ),
        none(
            "Logistic at its capacity, years 0.2, with error",
            Truth {
                starts: &[500.0],
                years: 0.2,
                seen: error_of_a_tenth,
                ..rising
            },
        ),
        none(
            "Logistic from 3, Poisson counts",
            Truth {
                starts: &[3.0],
                seen: sampled,
                ..rising
            },
        ),
        none(
            "Logistic from 2, added error 10",
            Truth {
                seen: |n, random| n + 10.0 * random.normal(),
                ..Truth::of(logistic, &[2.0])
            },
        ),
        none(
            "f = −0.1 from 40, births and deaths",
            Truth {
                death: Some(0.4),
                ..Truth::of(|_| -0.1, &[40.0])
            },
        ),
        none(
            "f = 0.1 from 5, births, deaths and years",
            Truth {
                death: Some(0.3),
                growth: |_| 0.1,
                starts: &[5.0],
                ..growing
            },
        ),
        none(
            "f = 0.05, years 0.05, error 0.3",
            Truth {
                years: 0.05,
                seen: |n, random| with_error(n, 0.3, random),
                ..growing
            },
        ),
        none(
            "Theta-logistic, θ = 4, error 0.05",
            Truth {
                seen: error_of_a_twentieth,
                ..Truth::of(|n| 0.2 * (1.0 - (n / 500.0).powi(4)), &[10.0])
            },
        ),
        none(
            "Beverton–Holt, years 0.1",
            Truth {
                growth: |n| 0.8 / (1.0 + n / 100.0) - 0.2,
                ..rising
            },
        ),
        none(
            "Three walks from 30, 100 and 300",
            Truth {
                growth: |_| 0.0,
                starts: &[30.0, 100.0, 300.0],
                ..growing
            },
        ),
        real(
            "Mate-finding from 6, 12 and 30, years 0.1",
            Truth {
                growth: mate_finding,
                starts: &[6.0, 12.0, 30.0],
                ..growing
            },
        ),
    ]
}

impl Case {
    /// A colony that is meant to grow is drawn again until it survives.
    fn series(&self, seed: u64) -> Vec<Series> {
        let mut random = Random::new(
            seed,
            self.name.bytes().fold(0, |hash: u64, byte| {
                hash.wrapping_mul(31).wrapping_add(byte.into())
            }),
        );
        loop {
            let series = self.truth.series(&mut random);
            if (self.truth.growth)(1.0) < 0.0
                || series.iter().all(|series| series.y.last() != Some(&0.0))
            {
                return series;
            }
        }
    }

    pub fn evidence(&self, seed: u64) -> Evidence {
        to_the_end(test(&self.series(seed))).expect("a series that can be fitted")
    }

    /// Under the true model. The risk is that of losing three tenths of the last count within ten years, or one
    /// tenth for births and deaths, where a larger loss would be too rare to test anything.
    pub fn coverage(&self, seed: u64) -> Option<Coverage> {
        let (
            TrueModel {
                kind,
                method,
                r,
                member,
            },
            series,
        ) = (self.model.clone()?, self.series(seed));
        let data = Data::new(&series, method.is_log).expect("a series that can be fitted");
        let found = to_the_end(fit(&kind, &data, method, &[])).expect("the true model fits");
        let assessment = to_the_end(assess(&found, &data, &[])).expect("a fit can be assessed");
        let region =
            to_the_end(explore(&found, &assessment, &data, &[])).expect("a fit has a region");
        let [low, high] = assessment.of("r").expect("every model has an r").interval;
        let (last, share) = (
            series.last()?,
            if method.noise() == Noise::Births {
                0.9
            } else {
                0.7
            },
        );
        let fall = Fall {
            from: *last.y.last()?,
            to: share * last.y.last()?,
            within: 10.0,
        };
        let dynamics = Dynamics {
            member: member(),
            years: self.truth.years.powi(2),
            error: 0.0,
            least_death: self.truth.death,
        };
        let basis = Basis::new(&found, &region, &data, &[], last).expect("a living population");
        let interval = to_the_end(basis.peril(fall.to, fall.within))
            .expect("a level below the last count")
            .interval;
        Some(Coverage {
            r: low.is_none_or(|low| low <= r) && high.is_none_or(|high| r <= high),
            risk: (interval.low..=interval.high)
                .contains(&to_the_end(chance(&dynamics, fall, 800))),
        })
    }
}
