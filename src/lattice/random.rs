//! Random numbers that are the same on every machine: a named generator, fixed-width draws,
//! and logarithms from `libm`.

use libm::{exp, lgamma, log};
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

#[derive(Clone)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// One of the many unrelated streams that a seed names.
    pub fn new(seed: u64, stream: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(
            SplitMix64::seed_from_u64(seed).next_u64() ^ stream,
        ))
    }

    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform on (0, 1), never either end.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        ((self.bits() >> 12) as i64 as f64 + 0.5) / (1u64 << 52) as f64
    }

    /// An exactly uniform index below `count` (Lemire's method), and 32 more random bits.
    #[inline(always)]
    pub fn index_and_bits(&mut self, count: u32) -> (usize, u32) {
        loop {
            let bits = self.bits();
            let product = (bits >> 32) * u64::from(count);
            if product as u32 >= count || product as u32 >= count.wrapping_neg() % count {
                return ((product >> 32) as usize, bits as u32);
            }
        }
    }

    #[inline(always)]
    pub fn exponential(&mut self) -> f64 {
        -log(self.uniform())
    }

    /// Standard normal, by the method of Box and Muller.
    pub fn normal(&mut self) -> f64 {
        (2.0 * self.exponential()).sqrt() * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// The sum of `count` exponentials (at least one), by the method of Marsaglia and Tsang (2000).
    pub fn gamma(&mut self, count: u64) -> f64 {
        let d = count as f64 - 1.0 / 3.0;
        loop {
            let x = self.normal();
            let root = 1.0 + x / (9.0 * d).sqrt();
            let v = root * root * root;
            if v > 0.0 && log(self.uniform()) < 0.5 * x * x + d * (1.0 - v + log(v)) {
                return d * v;
            }
        }
    }

    pub fn poisson(&mut self, mean: f64) -> u64 {
        if mean >= 10.0 {
            return self.poisson_by_rejection(mean);
        }
        let (mut count, mut product) = (0, self.uniform());
        // Below 1 − mean the answer is 0 for certain, and the exponential is not needed.
        let floor = if product <= 1.0 - mean {
            1.0
        } else {
            exp(-mean)
        };
        while product > floor {
            count += 1;
            product *= self.uniform();
        }
        count
    }

    /// Hörmann's transformed rejection with squeeze (PTRS, 1993), which is exact from a mean of 10.
    fn poisson_by_rejection(&mut self, mean: f64) -> u64 {
        let b = 0.931 + 2.53 * mean.sqrt();
        let a = -0.059 + 0.02483 * b;
        loop {
            let (u, v) = (self.uniform() - 0.5, self.uniform());
            let margin = 0.5 - u.abs();
            let count = ((2.0 * a / margin + b) * u + mean + 0.43).floor();
            if margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2.0) {
                return count as u64;
            }
            let hat = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
            if count >= 0.0 && log(hat) <= count * log(mean) - mean - lgamma(count + 1.0) {
                return count as u64;
            }
        }
    }
}

/// Splits 32 random bits into a choice among `count` and the fraction of 2³² left over.
#[inline(always)]
pub fn choose(bits: u32, count: u32) -> (usize, u32) {
    let product = u64::from(bits) * u64::from(count);
    ((product >> 32) as usize, product as u32)
}

/// `share` of the 2³² values that 32 bits take: a draw below this has that probability.
pub fn threshold(share: f64) -> u64 {
    (share * 4_294_967_296.0).round() as u64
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
