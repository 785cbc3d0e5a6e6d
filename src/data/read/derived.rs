//! Columns that were worked out from others, or that bound them. Missing values are NaN throughout.

/// A relation must hold on at least this many rows.
const FEWEST: usize = 4;

/// Of one value and the next.
type Step = fn(f64, f64) -> f64;

/// Half the last decimal place that the values are written to.
fn rounding(values: &[f64]) -> f64 {
    let is_round = |&places: &i32| {
        values.iter().all(|value| {
            value.is_nan()
                || (value * 10f64.powi(places) - (value * 10f64.powi(places)).round()).abs() < 1e-6
        })
    };
    0.5 * 10f64.powi(-(0..8).find(is_round).unwrap_or(8))
}

/// Whether `values` are `expected`, as nearly as `slack` allows, and vary by far more than that.
fn matches(values: &[f64], expected: impl Fn(usize) -> f64, slack: f64) -> bool {
    let pairs = || {
        (0..values.len())
            .map(|row| (values[row], expected(row)))
            .filter(|pair| (pair.0 + pair.1).is_finite())
    };
    let spread = || {
        pairs().fold((f64::MAX, f64::MIN), |(low, high), pair| {
            (low.min(pair.0), high.max(pair.0))
        })
    };
    pairs()
        .all(|(value, expected)| (value - expected).abs() <= 1.01 * slack + 1e-9 * expected.abs())
        && pairs().count() >= FEWEST
        && spread().1 - spread().0 > 10.0 * slack
}

/// How `values` follow from `source`, if they do.
pub fn relation(values: &[f64], source: &[f64], times: &[f64]) -> Option<&'static str> {
    let (slack, at) = (rounding(values), |list: &[f64], row: usize| {
        list.get(row).copied().unwrap_or(f64::NAN)
    });
    for logarithm in [f64::ln, f64::log10, f64::log2] {
        if matches(values, |row| logarithm(source[row]), slack) {
            return Some("a logarithm of");
        }
    }
    let steps: [(&str, Step); 7] = [
        ("the change in", |from, to| to - from),
        ("a growth rate of", |from, to| to / from),
        ("a growth rate of", |from, to| to / from - 1.0),
        ("a growth rate of", |from, to| 100.0 * (to / from - 1.0)),
        ("a growth rate of", |from, to| (to / from).ln()),
        ("a growth rate of", |from, to| (to / from).log10()),
        ("a growth rate of", |from, to| 1.0 - from / to),
    ];
    for back in [1, 0] {
        // A step from the last row of one series to the first of the next is no step.
        let ends = |row: usize| {
            let (from, to) = (row.wrapping_sub(back), row + 1 - back);
            let time = at(times, to) - at(times, from);
            if time > 0.0 {
                (at(source, from), at(source, to), time)
            } else {
                (f64::NAN, f64::NAN, time)
            }
        };
        // A lag has a gap at one end, which a second population that happens to be a step behind has not.
        let has_gap = (0..values.len()).any(|row| ends(row).0.is_nan() && values[row].is_nan());
        if has_gap
            && matches(
                values,
                |row| if back == 1 { ends(row).0 } else { ends(row).1 },
                slack,
            )
        {
            return Some("a shifted copy of");
        }
        for (name, step) in steps {
            for is_per_time in [false, true] {
                let expected = |row: usize| {
                    step(ends(row).0, ends(row).1) / if is_per_time { ends(row).2 } else { 1.0 }
                };
                let has_ends = (0..values.len())
                    .all(|row| ends(row).2 > 0.0 || values[row].is_nan() || values[row] == 0.0);
                if has_ends && matches(values, expected, slack) {
                    return Some(name);
                }
            }
        }
    }
    None
}

pub fn is_mean_of(values: &[f64], others: &[&[f64]]) -> bool {
    let mean =
        |row: usize| others.iter().map(|other| other[row]).sum::<f64>() / others.len() as f64;
    others.len() > 1 && matches(values, mean, 2.0 * rounding(values))
}

/// Whether `middle` lies between the others on every row.
pub fn brackets(low: &[f64], middle: &[f64], high: &[f64]) -> bool {
    let rows = || (0..middle.len()).filter(|&row| (low[row] + middle[row] + high[row]).is_finite());
    rows().count() >= 2 && rows().all(|row| low[row] <= middle[row] && middle[row] <= high[row])
}
