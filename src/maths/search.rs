//! Roots and minima of a function of one variable.

/// A point of `[low, high]` where `f` changes sign, given that it does.
pub fn bisect(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let starts_negative = f(low) < 0.0;
    for _ in 0..100 {
        let middle = 0.5 * (low + high);
        if middle == low || middle == high {
            break;
        }
        match f(middle) {
            0.0 => return middle,
            value if (value < 0.0) == starts_negative => low = middle,
            _ => high = middle,
        }
    }
    0.5 * (low + high)
}

/// Where `f` is least on `[low, high]`, given one dip there (golden-section search).
pub fn minimise(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_894_9;
    let (mut left, mut right) = (high - GOLDEN * (high - low), low + GOLDEN * (high - low));
    let (mut at_left, mut at_right) = (f(left), f(right));
    for _ in 0..70 {
        if at_left < at_right {
            (high, right, at_right) = (right, left, at_left);
            left = high - GOLDEN * (high - low);
            at_left = f(left);
        } else {
            (low, left, at_left) = (left, right, at_right);
            right = low + GOLDEN * (high - low);
            at_right = f(right);
        }
    }
    0.5 * (low + high)
}

/// Where `f` crosses zero or comes closest to it, in order, as far as the increasing `grid` shows.
/// The caller judges whether each closest approach is a zero.
pub fn approaches_to_zero(f: impl Fn(f64) -> f64, grid: &[f64]) -> Vec<f64> {
    let values: Vec<f64> = grid.iter().map(|&x| f(x)).collect();
    approaches_among(f, grid, &values)
}

/// As [`approaches_to_zero`], given the `values` of `f` on the grid.
fn approaches_among(f: impl Fn(f64) -> f64, grid: &[f64], values: &[f64]) -> Vec<f64> {
    let opposite = |a: f64, b: f64| (a < 0.0 && b > 0.0) || (a > 0.0 && b < 0.0);
    let mut points = Vec::new();
    for (i, &here) in values.iter().enumerate() {
        let (before, after) = (i.saturating_sub(1), (i + 1).min(grid.len() - 1));
        if here == 0.0 {
            points.push(grid[i]);
        } else if opposite(here, values[after]) {
            points.push(bisect(&f, grid[i], grid[after]));
        } else if (i == 0 || here.abs() < values[before].abs())
            && here.abs() <= values[after].abs()
            && !opposite(here, values[before])
        {
            let dip = minimise(|x| f(x) * here.signum(), grid[before], grid[after]);
            if opposite(here, f(dip)) && f(dip).abs() > 1e-6 * here.abs() {
                points.extend([bisect(&f, grid[before], dip), bisect(&f, dip, grid[after])]);
            } else {
                points.push(dip);
            }
        }
    }
    points
}

/// The zeros of `f` that `is_root` accepts, in order. A stretch where `f` is zero throughout is told by its ends
/// within the grid. One that `f` only fades into, over a hundred `step`s, is rounding and has no end.
pub fn zeros(
    f: impl Fn(f64) -> f64,
    grid: &[f64],
    step: f64,
    is_root: impl Fn(f64) -> bool,
) -> Vec<f64> {
    let values: Vec<f64> = grid.iter().map(|&x| f(x)).collect();
    let is_zero = |i: usize| values.get(i) == Some(&0.0);
    let is_flat = |i: usize| is_zero(i) && (is_zero(i + 1) || is_zero(i.wrapping_sub(1)));
    let mut found = approaches_among(&f, grid, &values);
    found.retain(|&x| {
        !grid
            .binary_search_by(|point| point.total_cmp(&x))
            .is_ok_and(is_flat)
            && is_root(x)
    });
    for i in (1..grid.len()).filter(|&i| is_flat(i - 1) != is_flat(i)) {
        let (mut inside, mut outside) = if is_flat(i) {
            (grid[i], grid[i - 1])
        } else {
            (grid[i - 1], grid[i])
        };
        let outwards = step.copysign(outside - inside);
        for _ in 0..60 {
            let middle = 0.5 * (inside + outside);
            if f(middle) == 0.0 {
                inside = middle
            } else {
                outside = middle
            }
        }
        let beyond =
            |steps: f64| f((inside + steps * outwards).clamp(grid[0], grid[grid.len() - 1])).abs();
        if beyond(1.0) > 1e-9 * beyond(100.0) && beyond(1.0) > 1e-200 {
            found.insert(found.partition_point(|&x| x < inside), inside);
        }
    }
    found
}

/// `count` points of [0, 1] that crowd towards both ends, where polynomials turn fastest.
pub fn cosine_grid(count: usize) -> Vec<f64> {
    super::evenly(0.0, std::f64::consts::PI, count)
        .map(|angle| 0.5 - 0.5 * libm::cos(angle))
        .collect()
}
