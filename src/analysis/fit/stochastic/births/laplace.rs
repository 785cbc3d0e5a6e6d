//! The chance of a transition from its Laplace transform, at a cost that does not depend on the number of events.
//!
//! For a chain with rates bₖ and dₖ, the transform of the chance of going from i to j is a product of continued
//! fractions (Murphy and O'Donohoe 1975; Crawford and Suchard 2012). With aₖ = z + bₖ + dₖ,
//!
//! ```text
//! up_k   = b_k / (a_k − d_k up_(k−1))      is the transform of the time to first reach k + 1 from k,
//! down_k = d_k / (a_k − b_k down_(k+1))    is the same for k − 1,
//! G_ij   = the product of those from i to j, over a_j − d_j up_(j−1) − b_j down_(j+1).
//! ```
//!
//! One sweep each way serves every pair of counts. The chance is then ∫ eᶻ G(z) dz / 2πi, by the midpoint rule along
//! Talbot's contour, in the form of Trefethen, Weideman and Schmelzer (2006). That sum cancels, and so fails for a
//! chance that is tiny or a chain that runs one way. So it is made by two rules, which must agree.

use super::chain::Chain;
use crate::maths::ode::each_lane;
use std::{f64::consts::PI, sync::LazyLock};

/// The points of the two rules in the upper half of the plane. The lower half mirrors them.
const COARSE: usize = 10;
const FINE: usize = 14;
const POINTS: usize = COARSE + FINE;
/// The rules must agree within this share. The finer is then about a thousand times closer than that.
const AGREEMENT: f64 = 1e-6;
/// A chance smaller than this is lost among the rounding errors of the product.
const LEAST_CHANCE: f64 = 1e-200;

/// For n points, z = n (`WIDTH` θ cot(`BEND` θ) − `SHIFT` + i `HEIGHT` θ), with θ from −π to π.
const WIDTH: f64 = 0.5017;
const BEND: f64 = 0.6407;
const SHIFT: f64 = 0.6122;
const HEIGHT: f64 = 0.2645;

/// A complex number at each point of the two rules.
#[derive(Clone, Copy)]
struct AtPoints {
    real: [f64; POINTS],
    imaginary: [f64; POINTS],
}

struct Contour {
    z: AtPoints,
    /// The chance is the sum over a rule's points of the imaginary part of weight × G.
    weights: AtPoints,
}

static CONTOUR: LazyLock<Contour> = LazyLock::new(Contour::new);

/// The transforms of a chain's times of first passage, by state.
pub struct Resolvent<'a> {
    chain: &'a Chain,
    up: Vec<AtPoints>,
    down: Vec<AtPoints>,
}

impl<'a> Resolvent<'a> {
    pub fn of(chain: &'a Chain) -> Self {
        let z = &CONTOUR.z;
        let Chain { births, deaths, .. } = chain;
        let mut up = vec![AtPoints::ZERO; births.len()];
        let mut down = up.clone();
        for k in 1..=chain.counts() {
            let below = z.plus(births[k] + deaths[k]).less(deaths[k], &up[k - 1]);
            up[k] = below.dividing(births[k]);
        }
        for k in (1..=chain.counts()).rev() {
            let above = z.plus(births[k] + deaths[k]).less(births[k], &down[k + 1]);
            down[k] = above.dividing(deaths[k]);
        }
        Self { chain, up, down }
    }

    /// `None` if it cannot be found accurately in this way.
    pub fn chance(&self, from: f64, to: f64) -> Option<f64> {
        let i = self.chain.state_of(from);
        let j = self.chain.state_of(to);
        let birth = self.chain.births[j];
        let death = self.chain.deaths[j];
        let staying = CONTOUR
            .z
            .plus(birth + death)
            .less(death, &self.up[j - 1])
            .less(birth, &self.down[j + 1])
            .dividing(1.0);
        let passages = if i < j {
            &self.up[i..j]
        } else {
            &self.down[j + 1..i + 1]
        };
        let mut product = CONTOUR.weights.times(&staying);
        for passage in passages {
            product = product.times(passage);
        }
        let coarse: f64 = product.imaginary[..COARSE].iter().sum();
        let fine: f64 = product.imaginary[COARSE..].iter().sum();
        (fine > LEAST_CHANCE && (fine - coarse).abs() < AGREEMENT * fine).then_some(fine)
    }
}

impl Contour {
    fn new() -> Self {
        let mut z = AtPoints::ZERO;
        let mut exponentials = AtPoints::ZERO;
        // dz/dθ, times the step in θ and over π: twice 1/2π, for the mirrored point.
        let mut steps = AtPoints::ZERO;
        for (first, count) in [(0, COARSE), (COARSE, FINE)] {
            for k in 0..count {
                let point = first + k;
                let n = 2.0 * count as f64;
                let theta = PI * (k as f64 + 0.5) / count as f64;
                let angle = BEND * theta;
                let cotangent = 1.0 / angle.tan();
                z.real[point] = n * (WIDTH * theta * cotangent - SHIFT);
                z.imaginary[point] = n * HEIGHT * theta;
                exponentials.real[point] = z.real[point].exp() * z.imaginary[point].cos();
                exponentials.imaginary[point] = z.real[point].exp() * z.imaginary[point].sin();
                steps.real[point] = 2.0 * WIDTH * (cotangent - angle / angle.sin().powi(2));
                steps.imaginary[point] = 2.0 * HEIGHT;
            }
        }
        Self {
            z,
            weights: exponentials.times(&steps),
        }
    }
}

impl AtPoints {
    const ZERO: Self = Self {
        real: [0.0; POINTS],
        imaginary: [0.0; POINTS],
    };

    #[inline(always)]
    fn plus(&self, real: f64) -> Self {
        Self {
            real: each_lane(|k| self.real[k] + real),
            imaginary: self.imaginary,
        }
    }

    /// This, less `factor` × `other`.
    #[inline(always)]
    fn less(&self, factor: f64, other: &Self) -> Self {
        Self {
            real: each_lane(|k| self.real[k] - factor * other.real[k]),
            imaginary: each_lane(|k| self.imaginary[k] - factor * other.imaginary[k]),
        }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let Self { real, imaginary } = self;
        Self {
            real: each_lane(|k| real[k] * other.real[k] - imaginary[k] * other.imaginary[k]),
            imaginary: each_lane(|k| real[k] * other.imaginary[k] + imaginary[k] * other.real[k]),
        }
    }

    /// `numerator` over this.
    #[inline(always)]
    fn dividing(&self, numerator: f64) -> Self {
        let Self { real, imaginary } = self;
        let scale: [f64; POINTS] =
            each_lane(|k| numerator / (real[k] * real[k] + imaginary[k] * imaginary[k]));
        Self {
            real: each_lane(|k| scale[k] * real[k]),
            imaginary: each_lane(|k| -scale[k] * imaginary[k]),
        }
    }
}
