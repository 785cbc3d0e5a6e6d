//! Cultures that were seeded at several densities, each with a rate of its own: rows of a table in `docs/fitting.md`.

use super::design::Design;
use crate::{analysis::fit::census::with_error, data::Series, lattice::Random};

/// A well is read every hour for two days, with this error in proportion.
const HOURS: usize = 48;
const ERROR: f64 = 0.03;
/// The standard deviation of the wells' own rates.
const SPREAD: f64 = 0.003;

#[derive(Clone, Copy)]
struct Plate {
    growth: fn(f64) -> f64,
    starts: &'static [f64],
    background: f64,
    /// The hours for which nothing grows.
    lag: usize,
}

const THRESHOLD: Plate = Plate {
    growth: |n| (-0.012 + 0.04 * n / (n + 0.03)) * (1.0 - n),
    starts: &[0.004, 0.008, 0.016, 0.032, 0.064, 0.128],
    background: 0.0,
    lag: 0,
};
const LOGISTIC: Plate = Plate {
    growth: |n| 0.02 * (1.0 - n),
    ..THRESHOLD
};
const EXPONENTIAL: Plate = Plate {
    growth: |_| 0.015,
    ..THRESHOLD
};
const BACKGROUND: f64 = 0.004;
const THREE_WELLS: &[f64] = &[0.004, 0.03, 0.128];

pub fn plates() -> Vec<Design> {
    let design = |name, has_effect, draw| Design {
        name,
        has_effect,
        time_unit: "h",
        draw,
    };
    vec![
        design("Threshold", true, |random| THRESHOLD.wells(random)),
        design("Threshold, over a background", true, |random| {
            Plate {
                background: BACKGROUND,
                ..THRESHOLD
            }
            .wells(random)
        }),
        design("Logistic", false, |random| LOGISTIC.wells(random)),
        design("Logistic, over a background", false, |random| {
            Plate {
                background: BACKGROUND,
                ..LOGISTIC
            }
            .wells(random)
        }),
        design("Exponential", false, |random| EXPONENTIAL.wells(random)),
        design("Logistic, after a lag of 10", false, |random| {
            Plate {
                lag: 10,
                ..LOGISTIC
            }
            .wells(random)
        }),
        design("Exponential, three wells", false, |random| {
            Plate {
                starts: THREE_WELLS,
                ..EXPONENTIAL
            }
            .wells(random)
        }),
        Design {
            time_unit: "years",
            ..design("Exponential, as censuses", false, |random| {
                EXPONENTIAL.wells(random)
            })
        },
    ]
}

impl Plate {
    fn wells(self, random: &mut Random) -> Vec<Series> {
        let mut wells = Vec::new();
        for &start in self.starts {
            let own_rate = SPREAD * random.normal();
            let rate = |amount: f64| (self.growth)(amount) + own_rate;
            let mut amount = start;
            let mut y = Vec::new();
            for hour in 0..=HOURS {
                y.push(with_error(amount + self.background, ERROR, random));
                if hour >= self.lag {
                    let halfway = amount * libm::exp(0.5 * rate(amount));
                    amount *= libm::exp(rate(halfway));
                }
            }
            wells.push(Series {
                name: format!("From {start}"),
                t: (0..=HOURS).map(|hour| hour as f64).collect(),
                y,
            });
        }
        wells
    }
}
