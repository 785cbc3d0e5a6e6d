//! Small linear systems.

/// Solves the square system whose `rows` each end with their right-hand side; `None` if it is singular.
pub fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let size = rows.len();
    for column in 0..size {
        let best = (column..size).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, best);
        let (above, below) = rows.split_at_mut(column + 1);
        let pivot = &above[column];
        for row in below {
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(pivot).skip(column).for_each(|(value, p)| *value -= factor * p);
        }
    }
    let mut solution = vec![0.0; size];
    for (i, row) in rows.iter().enumerate().rev() {
        let known: f64 = (i + 1..size).map(|j| row[j] * solution[j]).sum();
        solution[i] = (row[size] - known) / row[i];
    }
    solution.iter().all(|x| x.is_finite()).then_some(solution)
}
