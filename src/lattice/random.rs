//! Random numbers that are the same on every machine: a named generator, fixed-width draws,
//! and logarithms from `libm`.

use libm::{exp, lgamma, log};
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// The number of values that 32 bits take.
const TWO_TO_THE_32: f64 = 4_294_967_296.0;
/// Transformed rejection is exact from this mean upwards.
const LEAST_MEAN_FOR_REJECTION: f64 = 10.0;

/// The xoshiro256++ generator of Blackman and Vigna.
#[derive(Clone)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// One of the many unrelated streams that a seed names.
    pub fn new(seed: u64, stream: u64) -> Self {
        let scrambled_seed = SplitMix64::seed_from_u64(seed).next_u64();
        Self(Xoshiro256PlusPlus::seed_from_u64(scrambled_seed ^ stream))
    }

    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform on (0, 1), never either end: the middle of one of 2⁵² equal steps.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        let step = (self.bits() >> 12) as i64;
        (step as f64 + 0.5) / (1u64 << 52) as f64
    }

    /// An exactly uniform index below `count`, and 32 more random bits.
    ///
    /// This is the method of Lemire (2019). With x a draw of 32 bits, the index is the whole part of x · count / 2³².
    /// The few x whose remainder is below 2³² mod count would favour some indices, and are drawn again.
    #[inline(always)]
    pub fn index_and_bits(&mut self, count: u32) -> (usize, u32) {
        loop {
            let bits = self.bits();
            let product = (bits >> 32) * u64::from(count);
            let remainder = product as u32;
            // The first test nearly always passes, and spares the division in the second.
            if remainder >= count || remainder >= count.wrapping_neg() % count {
                return ((product >> 32) as usize, bits as u32);
            }
        }
    }

    /// An exactly uniform index below `count`.
    #[inline(always)]
    pub fn index(&mut self, count: u32) -> usize {
        let (index, _) = self.index_and_bits(count);
        index
    }

    /// Exponential with mean 1: −ln U, where U is uniform.
    #[inline(always)]
    pub fn exponential(&mut self) -> f64 {
        -log(self.uniform())
    }

    /// Standard normal, by the method of Box and Muller (1958): √(−2 ln U) · cos(2πV), where U and V are uniform.
    pub fn normal(&mut self) -> f64 {
        let radius = (2.0 * self.exponential()).sqrt();
        let angle = std::f64::consts::TAU * self.uniform();
        radius * libm::cos(angle)
    }

    /// The sum of `count` exponentials (at least one), by the method of Marsaglia and Tsang (2000).
    ///
    /// With d = count − 1/3, x normal and v = (1 + x/√(9d))³, the candidate d·v is kept if
    /// ln U < x²/2 + d(1 − v + ln v).
    pub fn gamma(&mut self, count: u64) -> f64 {
        let d = count as f64 - 1.0 / 3.0;
        loop {
            let x = self.normal();
            let cube_root = 1.0 + x / (9.0 * d).sqrt();
            let v = cube_root * cube_root * cube_root;
            if v > 0.0 && log(self.uniform()) < 0.5 * x * x + d * (1.0 - v + log(v)) {
                return d * v;
            }
        }
    }

    /// For a small mean, this counts how many uniforms can be multiplied together before the product falls to
    /// exp(−mean).
    pub fn poisson(&mut self, mean: f64) -> u64 {
        if mean >= LEAST_MEAN_FOR_REJECTION {
            return self.poisson_by_rejection(mean);
        }
        let mut product = self.uniform();
        // 1 − mean is below exp(−mean), so the exponential is often not needed.
        if product <= 1.0 - mean {
            return 0;
        }
        let floor = exp(-mean);
        let mut count = 0;
        while product > floor {
            count += 1;
            product *= self.uniform();
        }
        count
    }

    /// Transformed rejection with squeeze: algorithm PTRS of Hörmann (1993), whose symbols and constants these are.
    ///
    /// A uniform u is transformed into a candidate count, under a hat of shape a and b that covers the Poisson law.
    /// A second uniform v keeps it with the probability mean^count · exp(−mean) / count!, over the height of the hat.
    fn poisson_by_rejection(&mut self, mean: f64) -> u64 {
        let b = 0.931 + 2.53 * mean.sqrt();
        let a = -0.059 + 0.02483 * b;
        loop {
            let u = self.uniform() - 0.5;
            let v = self.uniform();
            let margin = 0.5 - u.abs();
            let count = ((2.0 * a / margin + b) * u + mean + 0.43).floor();
            // The squeeze: these candidates are sure to be kept, and need no logarithm.
            if margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2.0) {
                return count as u64;
            }
            let height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
            if count >= 0.0 && log(height) <= count * log(mean) - mean - lgamma(count + 1.0) {
                return count as u64;
            }
        }
    }
}

/// Splits 32 random bits into a choice among `count`, and the fraction left over, out of 2³².
#[inline(always)]
pub fn choose(bits: u32, count: u32) -> (usize, u32) {
    let product = u64::from(bits) * u64::from(count);
    ((product >> 32) as usize, product as u32)
}

/// The value below which 32 random bits fall with this `probability`.
pub fn threshold(probability: f64) -> u64 {
    (probability * TWO_TO_THE_32).round() as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn poisson_counts_have_the_poisson_law() {
        const DRAWS: usize = 200_000;
        for mean in [0.02, 3.0, 10.0, 140.0] {
            let mut random = Random::new(1, 0);
            let mut seen = vec![0.0; 400];
            (0..DRAWS).for_each(|_| seen[random.poisson(mean) as usize] += 1.0 / DRAWS as f64);
            let mut gap = 0.0;
            for (k, share) in seen.iter().enumerate() {
                gap += share - exp(k as f64 * log(mean) - mean - lgamma(k as f64 + 1.0));
                // Kolmogorov's bound at the 0.1% level.
                assert!(
                    gap.abs() < 1.95 / (DRAWS as f64).sqrt(),
                    "mean {mean}, count {k}: {gap}"
                );
            }
        }
    }
}
