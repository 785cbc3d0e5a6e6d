//! Growth laws at random, each written a second time in Rust, and what each kind of growth promises of one.

use super::Dice;
use crate::{
    maths::{binomial, evenly, max_abs},
    model::{ModelSpec, Parameter, Rule},
};

/// Growth per individual at an amount, from the letters' values.
type PerCapita = fn(f64, &[f64]) -> f64;
/// A letter, and the ends of its slider.
type Slider = (&'static str, f64, f64);

const RATE: Slider = ("r", 0.0, 3.0);
const K: Slider = ("K", 0.05, 1.0);
const A: Slider = ("A", 0.01, 1.0);
const K_COUNT: Slider = ("K", 10.0, 2000.0);
const A_COUNT: Slider = ("A", 1.0, 1000.0);

/// e^x, kept from underflow.
fn fading(x: f64) -> f64 {
    x.exp().max(1e-250)
}

const FORMULAS: [(&str, &[Slider], PerCapita); 18] = [
    ("r(1-C/K)(C/A-1)", &[RATE, K, A], |c, p| {
        p[0] * (1.0 - c / p[1]) * (c / p[2] - 1.0)
    }),
    ("r(1-C/K)", &[RATE, K], |c, p| p[0] * (1.0 - c / p[1])),
    ("r(1-C/K)(0.2+3C)", &[RATE, K], |c, p| {
        p[0] * (1.0 - c / p[1]) * (0.2 + 3.0 * c)
    }),
    ("r(1-C)(C-A)(C-K)", &[RATE, K, A], |c, p| {
        p[0] * (1.0 - c) * (c - p[2]) * (c - p[1])
    }),
    ("r(1-C)C/(A+C) - d", &[RATE, A, ("d", 0.0, 1.0)], |c, p| {
        p[0] * (1.0 - c) * c / (p[1] + c) - p[2]
    }),
    ("r(1-(C/K)^n)", &[RATE, K, ("n", 0.1, 6.0)], |c, p| {
        p[0] * (1.0 - (c / p[1]).powf(p[2]))
    }),
    ("r(K-C)exp(-aC)", &[RATE, K, ("a", 0.0, 2000.0)], |c, p| {
        p[0] * (p[1] - c) * fading(-p[2] * c)
    }),
    (
        "dN/dt = rN(1-N/K)(N/A-1)",
        &[RATE, K_COUNT, A_COUNT],
        |n, p| p[0] * (1.0 - n / p[1]) * (n / p[2] - 1.0),
    ),
    (
        "dN/dt = rN(1-N/K) - H",
        &[("r", 0.0, 0.3), K_COUNT, ("H", 0.0, 40.0)],
        |n, p| p[0] * (1.0 - n / p[1]) - p[2] / n,
    ),
    (
        "dN/dt = rN(1-N/K) + I",
        &[RATE, K_COUNT, ("I", 0.0, 40.0)],
        |n, p| p[0] * (1.0 - n / p[1]) + p[2] / n,
    ),
    (
        "dN/dt = b*N^2/(M+N) - d*N(1+N/K)",
        &[("b", 0.0, 2.0), ("M", 0.0, 400.0), ("d", 0.0, 1.0), K_COUNT],
        |n, p| p[0] * n / (p[1] + n) - p[2] * (1.0 + n / p[3]),
    ),
    (
        "dN/dt = rN(1-N/K) - N^2/(1+N^2)",
        &[("r", 0.0, 0.8), ("K", 1.0, 20.0)],
        |n, p| p[0] * (1.0 - n / p[1]) - n / (1.0 + n * n),
    ),
    (
        "dN/dt = rN(1-N/K)exp(-aN)",
        &[RATE, K_COUNT, ("a", 0.0, 2.0)],
        |n, p| p[0] * (1.0 - n / p[1]) * fading(-p[2] * n),
    ),
    (
        "dN/dt = rN(1-N/K)(N/A-1)2^(-aN)",
        &[RATE, K_COUNT, A_COUNT, ("a", 0.0, 2.0)],
        |n, p| p[0] * (1.0 - n / p[1]) * (n / p[2] - 1.0) * fading(-p[3] * n * 2f64.ln()),
    ),
    (
        "dN/dt = rN exp(-N/A) - dN",
        &[RATE, A_COUNT, ("d", 0.0, 1.0)],
        |n, p| p[0] * fading(-n / p[1]) - p[2],
    ),
    ("dN/dt = rN ln(K/N)", &[RATE, K_COUNT], |n, p| {
        p[0] * (p[1] / n).ln()
    }),
    (
        "dN/dt = r sin(N/A) - dN",
        &[RATE, ("A", 1.0, 10.0), ("d", 0.0, 0.2)],
        |n, p| p[0] * (n / p[1]).sin() / n - p[2],
    ),
    (
        "dN/dt = rN(1-N/K)(1-N/A)",
        &[RATE, K_COUNT, A_COUNT],
        |n, p| p[0] * (1.0 - n / p[1]) * (1.0 - n / p[2]),
    ),
];

/// Growth that is this share of the fastest is rounding, or as good as a rest.
const ROUNDING: f64 = 1e-12;
const TOUCHING: f64 = 1e-6;

pub struct Law {
    pub model: ModelSpec,
    pub in_counts: bool,
    rate: Box<dyn Fn(f64) -> f64>,
}

impl Law {
    pub fn of_formula(dice: &mut Dice) -> Self {
        let (text, sliders, per_capita) = dice.pick(&FORMULAS);
        let values: Vec<f64> = sliders
            .iter()
            .map(|&(_, low, high)| dice.slider(low, high))
            .collect();
        let letter = |(slider, &value): (&Slider, &f64)| Parameter::around(slider.0, value);
        let rule = Rule::Formula {
            text: text.into(),
            parameters: sliders.iter().zip(&values).map(letter).collect(),
        };
        Self::new(
            ModelSpec::new(rule, 6),
            text.starts_with("dN"),
            move |amount| per_capita(amount, &values),
        )
    }

    pub fn new(model: ModelSpec, in_counts: bool, rate: impl Fn(f64) -> f64 + 'static) -> Self {
        Self {
            model,
            in_counts,
            rate: Box::new(rate),
        }
    }

    /// From the rates with 0 to 6 neighbours, by the binomial law of neighbours.
    pub fn of_rates(birth: [f64; 7], death: [f64; 7]) -> Self {
        let rate = move |c: f64| {
            let with = |n: usize| {
                let chance = binomial(6, n) * c.powi(n as i32) * (1.0 - c).powi(6 - n as i32);
                chance * (birth[n] * (6 - n) as f64 / 6.0 - death[n])
            };
            (0..=6).map(with).sum()
        };
        Self::new(ModelSpec::rates(&birth, &death, 6), false, rate)
    }

    pub fn rate(&self, amount: f64) -> f64 {
        (self.rate)(amount)
    }

    /// By brute force.
    pub fn shape(&self) -> Shape {
        let amounts: Vec<f64> = if self.in_counts {
            evenly(-12.0, 21.0, 100_000).map(f64::exp).collect()
        } else {
            // Crowded towards both ends, but on neither.
            evenly(-22.0, 22.0, 200_000)
                .map(|odds: f64| 1.0 / (1.0 + (-odds).exp()))
                .collect()
        };
        let rates: Vec<f64> = amounts.iter().map(|&amount| self.rate(amount)).collect();
        let mut signs = String::new();
        let mut levels = Vec::new();
        for (&amount, &rate) in amounts.iter().zip(&rates).filter(|(_, rate)| **rate != 0.0) {
            let sign = if rate > 0.0 { '+' } else { '-' };
            if !signs.ends_with(sign) {
                levels.extend((!signs.is_empty()).then_some(amount));
                signs.push(sign);
            }
        }
        let growing: Vec<f64> = rates
            .iter()
            .copied()
            .take_while(|&rate| rate >= 0.0)
            .collect();
        let mut lowest = f64::INFINITY;
        let rises = growing.iter().any(|&rate| {
            lowest = lowest.min(rate);
            rate - lowest > 1e-9 * growing[0].max(rate)
        });
        let touches = (100..rates.len() - 100).any(|i| {
            let beside = rates[i - 100].abs().min(rates[i + 100].abs());
            rates[i - 100].signum() == rates[i + 100].signum()
                && rates[i].abs() < 100.0 * TOUCHING * beside
        });
        let [low, middle, high] = [0.1, 0.4, 0.7].map(|amount| self.rate(amount));
        Shape {
            is_straight: (low + high - 2.0 * middle).abs() <= ROUNDING * max_abs([low, high]),
            stops_when_full: !self.in_counts
                && self.rate(1.0).abs() <= ROUNDING * max_abs([low, middle, high]),
            has_fixed_loss: 1e-12 * self.rate(1e-12) < -1e-6,
            signs,
            levels,
            rises,
            touches,
        }
    }

    /// The density at 101 times up to `end`, by the classical Runge–Kutta method. `full` is the amount at density 1.
    pub fn course(&self, start: f64, end: f64, full: f64) -> Vec<f64> {
        let slope = |c: f64| {
            if c > 0.0 {
                c * self.rate(c.min(1.0) * full)
            } else {
                0.0
            }
        };
        let fastest = max_abs(evenly(0.0, 0.999, 1000).map(|c| 1e3 * (slope(c + 1e-3) - slope(c))));
        let steps = (0.1 * end * fastest).ceil().max(4.0);
        let step = end / (100.0 * steps);
        let mut density = start;
        let mut course = vec![start];
        for _ in 0..100 {
            // A population that starts at rest stays there, whatever rounding would do to it.
            for _ in 0..if slope(start).abs() > ROUNDING * start * fastest {
                steps as usize
            } else {
                0
            } {
                let k1 = slope(density);
                let k2 = slope(density + 0.5 * step * k1);
                let k3 = slope(density + 0.5 * step * k2);
                let k4 = slope(density + step * k3);
                density = (density + step * (k1 + 2.0 * (k2 + k3) + k4) / 6.0).min(1.0);
            }
            course.push(density);
        }
        course
    }
}

/// What a fine grid shows of growth per individual.
#[derive(Debug)]
pub struct Shape {
    /// From the smallest amounts up, as in "-+-".
    pub signs: String,
    /// The amounts at which the sign changes.
    pub levels: Vec<f64>,
    /// It rises somewhere before it first turns negative.
    rises: bool,
    /// It comes to zero somewhere without changing sign.
    pub touches: bool,
    is_straight: bool,
    stops_when_full: bool,
    has_fixed_loss: bool,
}

impl Shape {
    /// What the name of a kind of growth promises.
    pub fn keeps(&self, kind: &str) -> Option<bool> {
        let signs = self.signs.as_str();
        let has_one_capacity = signs == "+-" || (signs == "+" && self.stops_when_full);
        Some(match kind {
            "Logistic growth" => has_one_capacity && self.is_straight,
            "No Allee effect" => has_one_capacity && !self.rises,
            "Weak Allee effect" => has_one_capacity && self.rises,
            "Triple point" => has_one_capacity,
            "Strong Allee effect" => signs.starts_with("-+") && !self.has_fixed_loss,
            "Hyper-Allee effect" => signs == "+-+-" || (signs == "+-+" && self.stops_when_full),
            "Reverse Allee effect" => signs == "+-" && self.stops_when_full,
            "Positive tangent" | "Negative tangent" => has_one_capacity && self.touches,
            "Junction point" => signs == "-" && self.touches,
            "Extinction" | "Extinction in the end, by the equation" => {
                signs == "-" && !self.touches
            }
            "Nothing changes" => signs.is_empty(),
            "Growth without limit" => signs == "+" && !self.stops_when_full && !self.touches,
            "Collapse" => signs == "-" && self.has_fixed_loss,
            "A threshold for collapse" => self.has_fixed_loss && (signs != "-" || self.touches),
            "Another kind of growth" => signs.len() > 2 || self.touches,
            "Cannot tell where growth stops" => signs.starts_with('+'),
            "Decline, as far as can be told" => signs.starts_with('-'),
            _ => return None,
        })
    }

    /// The stretch of one sign that `amount` lies in, paired with the next if they flow to the same level.
    /// 0 is that of a population that dies out.
    pub fn basin(&self, amount: f64) -> usize {
        let stretch = self.levels.iter().filter(|&&level| level <= amount).count();
        match (amount == 0.0, self.signs.starts_with('-')) {
            (true, _) => 0,
            (false, true) => stretch.div_ceil(2),
            (false, false) => 1 + stretch / 2,
        }
    }
}
