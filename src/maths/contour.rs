//! The curves on which a function of two variables is zero, by marching squares.

use super::search::have_opposite_signs;
use std::collections::BTreeMap;

/// Rounds of the false position that place a crossing on its edge.
const REFINEMENTS: usize = 2;

/// A corner of the grid, by column and row.
type Corner = [usize; 2];
/// The side of a cell, by its two corners, the lower first.
type Edge = [Corner; 2];

/// The zeros of `value` on the unit square, as lines of `(x, y)`. The grid has so many `cells` a side.
/// A change of sign through a pole is no zero, and is left out.
pub fn zero_lines(value: impl Fn(f64, f64) -> f64, cells: usize) -> Vec<Vec<(f64, f64)>> {
    let place = |index: usize| index as f64 / cells as f64;
    let mut heights = Vec::new();
    for row in 0..=cells {
        heights.extend((0..=cells).map(|column| value(place(column), place(row))));
    }
    let height = |[column, row]: Corner| heights[row * (cells + 1) + column];
    let is_crossed = |&[one, other]: &Edge| {
        (height(one) > 0.0) != (height(other) > 0.0) && (height(one) + height(other)).is_finite()
    };

    // Each edge that a line crosses is joined to the next in the cell on either side.
    let mut joins: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
    for row in 0..cells {
        for column in 0..cells {
            let mut crossed = sides(column, row).into_iter().filter(is_crossed);
            while let (Some(one), Some(other)) = (crossed.next(), crossed.next()) {
                joins.entry(one).or_default().push(other);
                joins.entry(other).or_default().push(one);
            }
        }
    }

    let crossing = |[one, other]: Edge| {
        let point = |share: f64| {
            let along = |axis: usize| place(one[axis]) + share * place(other[axis] - one[axis]);
            (along(0), along(1))
        };
        let on_edge = |share| {
            let (x, y) = point(share);
            value(x, y)
        };
        zero_between(on_edge, height(one), height(other)).map(point)
    };
    let mut lines = Vec::new();
    for chain in chains(joins) {
        let points: Vec<_> = chain.into_iter().map(crossing).collect();
        let unbroken = points.split(Option::is_none).filter(|run| run.len() > 1);
        lines.extend(unbroken.map(|run| run.iter().flatten().copied().collect()));
    }
    lines
}

/// Going round the cell.
fn sides(column: usize, row: usize) -> [Edge; 4] {
    let [right, top] = [column + 1, row + 1];
    [
        [[column, row], [right, row]],
        [[right, row], [right, top]],
        [[column, top], [right, top]],
        [[column, row], [column, top]],
    ]
}

/// Where on [0, 1] a function that goes from `first` to `last` is zero. `None` if it grows on the way, as at a pole.
fn zero_between(value: impl Fn(f64) -> f64, first: f64, last: f64) -> Option<f64> {
    let mut ends = [(0.0, first), (1.0, last)];
    let mut share = 0.0;
    for _ in 0..=REFINEMENTS {
        let [(low, at_low), (high, at_high)] = ends;
        share = low + (high - low) * at_low / (at_low - at_high);
        let found = value(share);
        if found == 0.0 {
            break;
        }
        let replaced = usize::from(have_opposite_signs(found, at_low));
        let (_, earlier) = ends[replaced];
        if found.abs() > earlier.abs() && found.abs() > first.abs().min(last.abs()) {
            return None;
        }
        ends[replaced] = (share, found);
    }
    share.is_finite().then_some(share)
}

/// The joined edges in order along each line. Open lines are taken first, from one of their ends.
fn chains(mut joins: BTreeMap<Edge, Vec<Edge>>) -> Vec<Vec<Edge>> {
    let mut chains = Vec::new();
    for neighbours in [1, 2] {
        for first in joins.keys().copied().collect::<Vec<_>>() {
            if joins[&first].len() != neighbours {
                continue;
            }
            let mut chain = vec![first];
            let mut here = first;
            while let Some(next) = joins.get_mut(&here).and_then(Vec::pop) {
                joins.entry(next).or_default().retain(|&back| back != here);
                chain.push(next);
                here = next;
            }
            chains.push(chain);
        }
    }
    chains
}

#[test]
fn a_circle_is_one_closed_line_and_a_pole_is_none() {
    let circle = zero_lines(|x, y| (x - 0.5).hypot(y - 0.5) - 0.31, 30);
    assert_eq!(circle.len(), 1);
    assert_eq!(circle[0].first(), circle[0].last());
    for (x, y) in &circle[0] {
        assert!(((x - 0.5).hypot(y - 0.5) - 0.31).abs() < 1e-4);
    }
    assert!(zero_lines(|x, y| 1.0 / (x - 0.3 * y - 0.4137), 30).is_empty());
}
