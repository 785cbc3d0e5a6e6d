//! Roots and minima of a function of one variable. No method here needs a derivative, since a typed formula may have
//! kinks and jumps.

use super::evenly;

/// Bisection stops after this many halvings, if it has not run out of digits first.
const MOST_HALVINGS: usize = 100;
/// Each round keeps 62% of the interval, so this many leave 2 parts in 10^15.
const GOLDEN_ROUNDS: usize = 70;
/// (√5 − 1)/2.
const GOLDEN_SECTION: f64 = 0.618_033_988_749_894_9;
/// A dip that passes zero by less than this share of the value beside it only touches zero, to rounding.
const TOUCHING: f64 = 1e-6;
/// These place the end of a flat stretch to the last digit.
const EDGE_HALVINGS: usize = 60;
/// A flat stretch has a real end if one step beyond it `f` has over [`SHARP`] of its size [`FAR_STEPS`] beyond,
/// and is clear of [`UNDERFLOW`].
const FAR_STEPS: f64 = 100.0;
const SHARP: f64 = 1e-9;
const UNDERFLOW: f64 = 1e-200;

/// A point of `[low, high]` where `f` changes sign, given that it does, by bisection.
pub fn bisect(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let starts_negative = f(low) < 0.0;
    for _ in 0..MOST_HALVINGS {
        let middle = 0.5 * (low + high);
        if middle == low || middle == high {
            break;
        }
        let value = f(middle);
        if value == 0.0 {
            return middle;
        }
        if (value < 0.0) == starts_negative {
            low = middle;
        } else {
            high = middle;
        }
    }
    0.5 * (low + high)
}

/// Where `f` is least on `[low, high]`, given one dip there, by the golden-section search of Kiefer (1953).
///
/// `left` and `right` divide the interval in the golden ratio. The part beyond the higher of them is dropped, and the
/// lower divides what is left in the same ratio, so each round needs only one new value.
pub fn minimise(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let mut left = high - GOLDEN_SECTION * (high - low);
    let mut right = low + GOLDEN_SECTION * (high - low);
    let mut at_left = f(left);
    let mut at_right = f(right);
    for _ in 0..GOLDEN_ROUNDS {
        if at_left < at_right {
            high = right;
            right = left;
            at_right = at_left;
            left = high - GOLDEN_SECTION * (high - low);
            at_left = f(left);
        } else {
            low = left;
            left = right;
            at_left = at_right;
            right = low + GOLDEN_SECTION * (high - low);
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
    let mut points = Vec::new();
    for (i, &here) in values.iter().enumerate() {
        let before = i.saturating_sub(1);
        let after = (i + 1).min(grid.len() - 1);
        let is_nearest_to_zero =
            (i == 0 || here.abs() < values[before].abs()) && here.abs() <= values[after].abs();
        if here == 0.0 {
            points.push(grid[i]);
        } else if have_opposite_signs(here, values[after]) {
            points.push(bisect(&f, grid[i], grid[after]));
        } else if is_nearest_to_zero && !have_opposite_signs(here, values[before]) {
            let dip = minimise(|x| f(x) * here.signum(), grid[before], grid[after]);
            let at_dip = f(dip);
            if have_opposite_signs(here, at_dip) && at_dip.abs() > TOUCHING * here.abs() {
                // Two roots, so close together that the grid stepped over both.
                points.push(bisect(&f, grid[before], dip));
                points.push(bisect(&f, dip, grid[after]));
            } else {
                points.push(dip);
            }
        }
    }
    points
}

/// Not by their product, which can underflow.
pub fn have_opposite_signs(one: f64, other: f64) -> bool {
    (one < 0.0 && other > 0.0) || (one > 0.0 && other < 0.0)
}

/// The zeros of `f` that `is_root` accepts, in order. A flat stretch, where `f` is zero throughout, is told by its ends
/// within the grid. One that `f` only fades into, over a hundred `step`s, is rounding and has no end.
pub fn zeros(
    f: impl Fn(f64) -> f64,
    grid: &[f64],
    step: f64,
    is_root: impl Fn(f64) -> bool,
) -> Vec<f64> {
    let values: Vec<f64> = grid.iter().map(|&x| f(x)).collect();
    let is_zero = |i: usize| values.get(i) == Some(&0.0);
    let is_flat = |i: usize| is_zero(i) && (is_zero(i + 1) || (i > 0 && is_zero(i - 1)));
    let is_in_flat_stretch = |x: f64| {
        grid.binary_search_by(|point| point.total_cmp(&x))
            .is_ok_and(is_flat)
    };

    let mut found = approaches_among(&f, grid, &values);
    found.retain(|&x| !is_in_flat_stretch(x) && is_root(x));
    for i in 1..grid.len() {
        let end = match (is_flat(i - 1), is_flat(i)) {
            (false, true) => end_of_flat_stretch(&f, grid[i], grid[i - 1], grid, step),
            (true, false) => end_of_flat_stretch(&f, grid[i - 1], grid[i], grid, step),
            _ => None,
        };
        if let Some(end) = end {
            found.insert(found.partition_point(|&x| x < end), end);
        }
    }
    found
}

/// The last point at which `f` is zero, on the way from `inside` a flat stretch to `outside` it.
/// `None` if `f` only fades into the stretch.
fn end_of_flat_stretch(
    f: impl Fn(f64) -> f64,
    mut inside: f64,
    mut outside: f64,
    grid: &[f64],
    step: f64,
) -> Option<f64> {
    let outwards = step.copysign(outside - inside);
    for _ in 0..EDGE_HALVINGS {
        let middle = 0.5 * (inside + outside);
        if f(middle) == 0.0 {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    let size_beyond = |steps: f64| {
        let x = inside + steps * outwards;
        f(x.clamp(grid[0], grid[grid.len() - 1])).abs()
    };
    let just_beyond = size_beyond(1.0);
    let is_real_end = just_beyond > SHARP * size_beyond(FAR_STEPS) && just_beyond > UNDERFLOW;
    is_real_end.then_some(inside)
}

/// `count` points of [0, 1] that crowd towards both ends, where polynomials turn fastest: Chebyshev's points.
pub fn cosine_grid(count: usize) -> Vec<f64> {
    let angles = evenly(0.0, std::f64::consts::PI, count);
    angles.map(|angle| 0.5 - 0.5 * libm::cos(angle)).collect()
}
