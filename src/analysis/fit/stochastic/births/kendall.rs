//! The chance that a chain with constant birth and death rates goes from one count to another.

use libm::lgamma;

/// Below this size of rate × time, births and deaths are taken to balance.
const BALANCED: f64 = 1e-12;
/// α and β are at least this, so that they have logarithms.
const LEAST_CHANCE: f64 = 1e-30;
/// A term of Kendall's sum that is this share of the largest adds nothing.
const NEGLIGIBLE_TERM: f64 = 1e-17;

/// The logarithm of the chance, for constant rates (Kendall 1948).
///
/// Each founder's line dies out with chance α, or else has a geometric size with ratio β. From m individuals to n,
/// the sum is over the number k of lines that last:
///
/// P = Σ C(m, k) C(n − 1, k − 1) ((1 − α)(1 − β))ᵏ αᵐ⁻ᵏ βⁿ⁻ᵏ.
///
/// With r = birth − death and s = (eʳᵗ − 1)/r, α = death × s/(1 + birth × s) and β = birth × s/(1 + birth × s).
pub fn log_chance(birth: f64, death: f64, from: f64, to: f64, time: f64) -> f64 {
    let rate = birth - death;
    let s = if (rate * time).abs() < BALANCED {
        time
    } else {
        (rate * time).exp_m1() / rate
    };
    let log_alpha = (death * s / (1.0 + birth * s)).max(LEAST_CHANCE).ln();
    if to == 0.0 {
        return from * log_alpha;
    }
    let log_beta = (birth * s / (1.0 + birth * s)).max(LEAST_CHANCE).ln();
    // ln (1 − α)(1 − β)
    let log_lasting = rate * time - 2.0 * (birth * s).ln_1p();

    let sum = KendallSum {
        from,
        to,
        odds: (log_lasting - log_alpha - log_beta).exp(),
    };
    let k = sum.largest_term();
    let log_ways = log_binomial(from, k) + log_binomial(to - 1.0, k - 1.0);
    let log_largest = log_ways + k * log_lasting + (from - k) * log_alpha + (to - k) * log_beta;
    log_largest + sum.relative_to(k).ln()
}

/// The terms of Kendall's sum rise to one peak and then fall. They are added outwards from it, as shares of it,
/// so that none overflows.
struct KendallSum {
    from: f64,
    to: f64,
    /// (1 − α)(1 − β)/(αβ)
    odds: f64,
}

impl KendallSum {
    fn most_lines(&self) -> f64 {
        self.from.min(self.to)
    }

    /// The term for one line more, over the term for `lines`.
    fn next_over_this(&self, lines: f64) -> f64 {
        self.odds * (self.from - lines) * (self.to - lines) / (lines * (lines + 1.0))
    }

    /// Its number of lines, by bisection.
    fn largest_term(&self) -> f64 {
        let mut low = 1.0;
        let mut high = self.most_lines();
        while low < high {
            let middle = (0.5 * (low + high)).floor();
            if self.next_over_this(middle) > 1.0 {
                low = middle + 1.0;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The whole sum, over its term for `peak` lines.
    fn relative_to(&self, peak: f64) -> f64 {
        let possible = 1.0..=self.most_lines();
        let mut sum = 1.0;
        for direction in [1.0, -1.0] {
            let mut lines = peak;
            let mut term = 1.0;
            while term > NEGLIGIBLE_TERM && possible.contains(&(lines + direction)) {
                if direction > 0.0 {
                    term *= self.next_over_this(lines);
                } else {
                    term *= 1.0 / self.next_over_this(lines - 1.0);
                }
                lines += direction;
                sum += term;
            }
        }
        sum
    }
}

fn log_binomial(n: f64, k: f64) -> f64 {
    lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0)
}
