//! The lowest point of a quadratic bowl within a box, by the method of active sets (Nocedal and Wright 2006, §16.5).

use super::Interval;

/// The most coordinates that a bowl may have.
pub const MOST_COORDINATES: usize = 16;
/// This share of each diagonal entry is added to it, so that rounding cannot make a flat direction curve downwards.
const RIDGE: f64 = 1e-13;
/// The search gives up after this many rounds for each coordinate. It seldom needs two.
const ROUNDS_EACH: usize = 4;

type Vector = [f64; MOST_COORDINATES];

/// ½ xᵀHx + gᵀx, where H has no negative eigenvalue.
pub struct Bowl {
    /// H, row after row.
    pub curvature: Vec<f64>,
    /// g
    pub gradient: Vec<f64>,
}

impl Bowl {
    /// The search goes towards the lowest point of the coordinates that are free. One that meets a side of the box
    /// is held there, and is freed again if the bowl comes to slope inwards along it.
    pub fn lowest_within(&self, sides: &[Interval]) -> Vec<f64> {
        let size = self.gradient.len();
        let mut x: Vec<f64> = sides.iter().map(|side| side.clamp(0.0)).collect();
        let mut is_held = [false; MOST_COORDINATES];
        for i in 0..size {
            is_held[i] = !self.slopes_inwards(i, &x, sides[i]);
        }
        let mut lower = vec![[0.0; MOST_COORDINATES]; size];
        for _ in 0..ROUNDS_EACH * size {
            let step = self.newton_step(&x, &is_held, &mut lower);
            let mut share = 1.0;
            let mut blocked = None;
            for i in (0..size).filter(|&i| step[i] != 0.0) {
                let side = if step[i] > 0.0 {
                    sides[i].high
                } else {
                    sides[i].low
                };
                if (side - x[i]) / step[i] < share {
                    share = (side - x[i]) / step[i];
                    blocked = Some((i, side));
                }
            }
            for i in 0..size {
                x[i] = sides[i].clamp(x[i] + share * step[i]);
            }
            if let Some((i, side)) = blocked {
                x[i] = side;
                is_held[i] = true;
            } else if let Some(i) =
                (0..size).find(|&i| is_held[i] && self.slopes_inwards(i, &x, sides[i]))
            {
                is_held[i] = false;
            } else {
                break;
            }
        }
        x
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        self.curvature[i * self.gradient.len() + j]
    }

    fn slope(&self, i: usize, x: &[f64]) -> f64 {
        let row = &self.curvature[i * x.len()..];
        self.gradient[i] + super::linear::dot(row, x)
    }

    /// Whether coordinate `i` has room to go downhill.
    fn slopes_inwards(&self, i: usize, x: &[f64], side: Interval) -> bool {
        let slope = self.slope(i, x);
        let has_room = (slope > 0.0 && x[i] > side.low) || (slope < 0.0 && x[i] < side.high);
        has_room && self.entry(i, i) > 0.0
    }

    /// To the lowest point of the coordinates that are not held, through the factors L D Lᵀ of their curvature.
    /// `lower` is room for L.
    fn newton_step(&self, x: &[f64], is_held: &[bool], lower: &mut [Vector]) -> Vector {
        let mut free = [0; MOST_COORDINATES];
        let mut count = 0;
        for i in (0..x.len()).filter(|&i| !is_held[i]) {
            free[count] = i;
            count += 1;
        }
        let lower = &mut lower[..count];
        let mut pivots: Vector = [0.0; MOST_COORDINATES];
        let mut moves: Vector = [0.0; MOST_COORDINATES];
        for i in 0..count {
            let diagonal = self.entry(free[i], free[i]);
            let mut pivot = diagonal * (1.0 + RIDGE);
            moves[i] = -self.slope(free[i], x);
            for j in 0..i {
                let known: f64 = (0..j).map(|k| lower[i][k] * lower[j][k] * pivots[k]).sum();
                lower[i][j] = (self.entry(free[i], free[j]) - known) / pivots[j];
                pivot -= lower[i][j] * lower[i][j] * pivots[j];
                moves[i] -= lower[i][j] * moves[j];
            }
            pivots[i] = pivot.max(RIDGE * diagonal);
        }
        let mut step = [0.0; MOST_COORDINATES];
        for i in (0..count).rev() {
            let known: f64 = (i + 1..count).map(|j| lower[j][i] * moves[j]).sum();
            moves[i] = moves[i] / pivots[i] - known;
            step[free[i]] = moves[i];
        }
        step
    }
}

#[test]
fn no_point_of_the_box_is_lower_than_the_one_that_is_found() {
    use super::{evenly, linear::dot};
    for turn in evenly(0.0, 6.0, 40) {
        // A narrow valley, turned a little each time, whose floor leaves the box.
        let across = [turn.cos(), turn.sin()];
        let along = [0.05 * turn.sin(), -0.05 * turn.cos()];
        let entry = |k: usize| across[k / 2] * across[k % 2] + along[k / 2] * along[k % 2];
        let bowl = Bowl {
            curvature: (0..4).map(entry).collect(),
            gradient: vec![0.3 * across[0] + along[0], 0.3 * across[1] + along[1]],
        };
        let height = |x: &[f64]| {
            0.5 * dot(&[bowl.slope(0, x), bowl.slope(1, x)], x) + 0.5 * dot(&bowl.gradient, x)
        };
        let found = bowl.lowest_within(&[Interval::new(0.0, 1.0), Interval::new(-2.0, 0.5)]);
        for x in evenly(0.0, 1.0, 30) {
            for y in evenly(-2.0, 0.5, 30) {
                assert!(height(&found) <= height(&[x, y]) + 1e-12, "{turn}");
            }
        }
    }
}
