//! The normal equations of least squares, JᵀJ δ = −Jᵀr, where r lists the residuals and J their slopes.
//!
//! A start touches only its own series, so JᵀJ is an arrow: a dense corner for the shared parameters, and one row
//! and one diagonal entry for each series. The starts are eliminated first (the Schur complement), which makes the
//! cost of a solution linear in the number of series.

use crate::maths::{bowl::Bowl, linear::dot, ode::each_lane};

/// The quick methods keep a *row* for each time: the residual, its slope against the start, and its slopes against
/// up to six parameters, each in a *lane* of one array, so that one instruction serves several.
pub const LANES: usize = 8;
pub const RESIDUAL_LANE: usize = 0;
pub const START_LANE: usize = 1;
pub const FIRST_PARAMETER_LANE: usize = 2;

/// Entry (i, j) sums lane i × lane j over a series' rows, so it holds JᵀJ, Jᵀr and rᵀr.
pub struct Products([[f64; LANES]; LANES]);

pub struct NormalEquations {
    /// rᵀr, the sum of squares.
    pub sse: f64,
    /// The shared parameters' part of JᵀJ, and of Jᵀr.
    pub corner: Vec<Vec<f64>>,
    pub gradient: Vec<f64>,
    pub starts: Vec<StartBlock>,
}

/// What belongs to one series' start.
pub struct StartBlock {
    /// Its entries of JᵀJ against each shared parameter, and against itself.
    pub row: Vec<f64>,
    pub diagonal: f64,
    /// Its entry of Jᵀr.
    pub gradient: f64,
}

impl NormalEquations {
    /// For `size` shared parameters, and no series yet.
    pub fn empty(size: usize) -> Self {
        Self {
            sse: 0.0,
            corner: vec![vec![0.0; size]; size],
            gradient: vec![0.0; size],
            starts: Vec::new(),
        }
    }

    /// Adds a series, from its residuals and their slopes against its start and each shared parameter.
    /// An empty list of slopes counts as zeros.
    pub fn add_series(&mut self, residuals: &[f64], by_start: &[f64], by_shared: &[Vec<f64>]) {
        self.sse += dot(residuals, residuals);
        for (i, column) in by_shared.iter().enumerate() {
            self.gradient[i] += dot(column, residuals);
            for (entry, other) in self.corner[i].iter_mut().zip(by_shared) {
                *entry += dot(column, other);
            }
        }
        self.starts.push(StartBlock {
            row: by_shared
                .iter()
                .map(|column| dot(column, by_start))
                .collect(),
            diagonal: dot(by_start, by_start),
            gradient: dot(by_start, residuals),
        });
    }

    /// Adds a series, from the `products` of its rows.
    pub fn add_products(&mut self, Products(products): &Products) {
        let parameter_lanes = FIRST_PARAMETER_LANE..FIRST_PARAMETER_LANE + self.gradient.len();
        self.sse += products[RESIDUAL_LANE][RESIDUAL_LANE];
        for (index, sums) in products[parameter_lanes.clone()].iter().enumerate() {
            self.gradient[index] += sums[RESIDUAL_LANE];
            let corner_row = self.corner[index].iter_mut();
            for (entry, sum) in corner_row.zip(&sums[FIRST_PARAMETER_LANE..]) {
                *entry += sum;
            }
        }
        let with_start = &products[START_LANE];
        self.starts.push(StartBlock {
            row: with_start[parameter_lanes].into(),
            diagonal: with_start[START_LANE],
            gradient: with_start[RESIDUAL_LANE],
        });
    }

    /// How far the sum of squares would fall with these moves, if the model were linear.
    pub fn gain_of(&self, shared: &[f64], starts: &[f64]) -> f64 {
        let mut rise = 0.0;
        for ((row, gradient), step) in self.corner.iter().zip(&self.gradient).zip(shared) {
            rise += step * (2.0 * gradient + dot(row, shared));
        }
        for (block, step) in self.starts.iter().zip(starts) {
            rise +=
                step * (2.0 * (block.gradient + dot(&block.row, shared)) + block.diagonal * step);
        }
        -rise
    }

    /// The whole system, with the starts last.
    pub fn with_starts(&self) -> Bowl {
        let shared = self.gradient.len();
        let size = shared + self.starts.len();
        let mut curvature = vec![0.0; size * size];
        let mut gradient = Vec::with_capacity(size);
        gradient.extend(&self.gradient);
        for (i, row) in self.corner.iter().enumerate() {
            curvature[i * size..][..shared].copy_from_slice(row);
        }
        for (block, i) in self.starts.iter().zip(shared..) {
            for (j, &coupling) in block.row.iter().enumerate() {
                curvature[i * size + j] = coupling;
                curvature[j * size + i] = coupling;
            }
            curvature[i * size + i] = block.diagonal;
            gradient.push(block.gradient);
        }
        Bowl {
            curvature,
            gradient,
        }
    }

    /// The system for the shared parameters. A start with a move among the `pinned` makes that move, and any other
    /// goes to its best.
    pub fn without_starts(&self, pinned: &[Option<f64>]) -> Bowl {
        let size = self.gradient.len();
        let mut curvature = self.corner.concat();
        let mut gradient = self.gradient.clone();
        for (block, pinned) in self.starts.iter().zip(pinned) {
            for (i, coupling) in block.row.iter().enumerate() {
                if let Some(step) = pinned {
                    gradient[i] += coupling * step;
                    continue;
                }
                let share = coupling / block.diagonal.max(f64::MIN_POSITIVE);
                gradient[i] -= share * block.gradient;
                for (j, other) in block.row.iter().enumerate() {
                    curvature[i * size + j] -= share * other;
                }
            }
        }
        Bowl {
            curvature,
            gradient,
        }
    }

    /// The system for the shared parameters in `free` alone, with the starts eliminated and `damping`
    /// added to every diagonal entry. Each row ends with its right-hand side.
    pub fn reduced(&self, free: &[usize], damping: f64) -> Vec<Vec<f64>> {
        let mut rows = Vec::with_capacity(free.len());
        for &i in free {
            let mut row = Vec::with_capacity(free.len() + 1);
            for &j in free {
                let eliminated = self.through_starts(i, damping, &|block| block.row[j]);
                let ridge = if i == j { damping } else { 0.0 };
                row.push(self.corner[i][j] - eliminated + ridge);
            }
            let eliminated = self.through_starts(i, damping, &|block| block.gradient);
            row.push(eliminated - self.gradient[i]);
            rows.push(row);
        }
        rows
    }

    /// What eliminating the starts takes from row `i`, in the column that `entry` picks from each block.
    fn through_starts(&self, i: usize, damping: f64, entry: &dyn Fn(&StartBlock) -> f64) -> f64 {
        let share = |block: &StartBlock| {
            let pivot = (block.diagonal + damping).max(f64::MIN_POSITIVE);
            block.row[i] * entry(block) / pivot
        };
        self.starts.iter().map(share).sum()
    }
}

impl StartBlock {
    /// The move of this start, once those of the `free` shared parameters are known.
    pub fn step(&self, free: &[usize], moves: &[f64], damping: f64) -> f64 {
        let coupling: f64 = free
            .iter()
            .zip(moves)
            .map(|(&i, step)| self.row[i] * step)
            .sum();
        -(self.gradient + coupling) / (self.diagonal + damping)
    }
}

impl Products {
    /// Of `rows` that have slopes against this many `parameters`.
    #[inline(always)]
    pub fn of(rows: &[[f64; LANES]], parameters: usize) -> Self {
        let mut products = [[0.0; LANES]; LANES];
        // The matrix is symmetric, so it is found two lanes at a time, as far as the diagonal.
        // So few sums stay in the processor's registers.
        for i in (0..FIRST_PARAMETER_LANE + parameters).step_by(2) {
            match i {
                0 => Self::add_two_lanes::<2>(&mut products, rows),
                2 => Self::add_two_lanes::<4>(&mut products, rows),
                4 => Self::add_two_lanes::<6>(&mut products, rows),
                _ => Self::add_two_lanes::<8>(&mut products, rows),
            }
        }
        Self(products)
    }

    /// The products of the two lanes before `END` with all the lanes before it.
    #[inline(always)]
    fn add_two_lanes<const END: usize>(
        products: &mut [[f64; LANES]; LANES],
        rows: &[[f64; LANES]],
    ) {
        let mut first = [0.0; END];
        let mut second = [0.0; END];
        for row in rows {
            first = each_lane(|j| first[j] + row[END - 2] * row[j]);
            second = each_lane(|j| second[j] + row[END - 1] * row[j]);
        }
        for j in 0..END {
            products[END - 2][j] = first[j];
            products[j][END - 2] = first[j];
            products[END - 1][j] = second[j];
            products[j][END - 1] = second[j];
        }
    }
}
