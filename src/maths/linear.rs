//! Small linear systems.

/// Solves the square system whose `rows` each end with their right-hand side; `None` if it is singular.
pub fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let size = rows.len();
    for column in 0..size {
        let best = (column..size)
            .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, best);
        let (above, below) = rows.split_at_mut(column + 1);
        let pivot = &above[column];
        for row in below {
            let factor = row[column] / pivot[column];
            row.iter_mut()
                .zip(pivot)
                .skip(column)
                .for_each(|(value, p)| *value -= factor * p);
        }
    }
    let mut solution = vec![0.0; size];
    for (i, row) in rows.iter().enumerate().rev() {
        let known: f64 = (i + 1..size).map(|j| row[j] * solution[j]).sum();
        solution[i] = (row[size] - known) / row[i];
    }
    solution.iter().all(|x| x.is_finite()).then_some(solution)
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The lower triangle L with L Lᵀ = `matrix` + `ridge` I, for a matrix with no negative eigenvalue.
pub fn cholesky(matrix: &[Vec<f64>], ridge: f64) -> Vec<Vec<f64>> {
    let mut lower: Vec<Vec<f64>> = Vec::new();
    for (i, entries) in matrix.iter().enumerate() {
        let mut row = Vec::new();
        for j in 0..i {
            row.push((entries[j] - dot(&row, &lower[j])) / lower[j][j]);
        }
        row.push((entries[i] + ridge - dot(&row, &row)).max(ridge).sqrt());
        lower.push(row);
    }
    lower
}
