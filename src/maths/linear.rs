//! Small linear systems, as in Golub and Van Loan, *Matrix Computations*. A matrix is a list of its rows.

/// Solves A x = b by Gaussian elimination with partial pivoting. Each of `rows` is a row of the square matrix A,
/// followed by its entry of b. Gives `None` if A is singular.
pub fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let size = rows.len();
    // Clear each column below the diagonal, with the row that has the largest entry there.
    for column in 0..size {
        let entry_size = |row: usize| rows[row][column].abs();
        let largest =
            (column..size).max_by(|&one, &other| entry_size(one).total_cmp(&entry_size(other)))?;
        rows.swap(column, largest);
        let (above, below) = rows.split_at_mut(column + 1);
        let pivot_row = &above[column];
        for row in below {
            let factor = row[column] / pivot_row[column];
            for (entry, pivot_entry) in row.iter_mut().zip(pivot_row).skip(column) {
                *entry -= factor * pivot_entry;
            }
        }
    }
    // Then find the unknowns from the last to the first.
    let mut solution = vec![0.0; size];
    for (i, row) in rows.iter().enumerate().rev() {
        let known: f64 = (i + 1..size).map(|j| row[j] * solution[j]).sum();
        solution[i] = (row[size] - known) / row[i];
    }
    solution.iter().all(|x| x.is_finite()).then_some(solution)
}

/// Σ x_i y_i, as far as the shorter list goes.
pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

/// Cholesky's factor: the lower triangle L with L Lᵀ = `matrix` + `ridge` I, for a matrix with no negative eigenvalue.
/// Each row of L stops at the diagonal.
pub fn cholesky(matrix: &[Vec<f64>], ridge: f64) -> Vec<Vec<f64>> {
    let mut lower: Vec<Vec<f64>> = Vec::new();
    for (i, entries) in matrix.iter().enumerate() {
        let mut row = Vec::new();
        for j in 0..i {
            row.push((entries[j] - dot(&row, &lower[j])) / lower[j][j]);
        }
        // Rounding could take this below the ridge, or below zero.
        let diagonal_squared = entries[i] + ridge - dot(&row, &row);
        row.push(diagonal_squared.max(ridge).sqrt());
        lower.push(row);
    }
    lower
}
