//! The normal equations of least squares, JᵀJ δ = −Jᵀr, where r lists the residuals and J their slopes.
//!
//! A start touches only its own series, so JᵀJ is an arrow: a dense corner for the shared parameters, and one row
//! and one diagonal entry for each series. The starts are eliminated first (the Schur complement), which makes the
//! cost of a solution linear in the number of series.

use crate::maths::linear::{self, dot};

pub struct NormalEquations {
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
            corner: vec![vec![0.0; size]; size],
            gradient: vec![0.0; size],
            starts: Vec::new(),
        }
    }

    /// Adds a series, from its residuals and their slopes against its start and each shared parameter.
    /// An empty list of slopes counts as zeros.
    pub fn add_series(&mut self, residuals: &[f64], by_start: &[f64], by_shared: &[Vec<f64>]) {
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

    /// How far the sum of squares would fall in one step, if the model were linear.
    pub fn promised_gain(&self, free: &[usize], damping: f64) -> Option<f64> {
        let rows = self.reduced(free, damping);
        let right_side: Vec<f64> = rows.iter().map(|row| row[free.len()]).collect();
        let from_shared = dot(&right_side, &linear::solve(rows)?).abs();
        let from_starts: f64 = self
            .starts
            .iter()
            .map(|block| block.gradient.powi(2) / (block.diagonal + damping))
            .sum();
        Some(from_shared + from_starts)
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
