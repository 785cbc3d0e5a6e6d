//! Cutting lines and areas at the edge of the plot, which plotters does not do.

use super::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

fn between(a: Point, b: Point, share: f64) -> Point {
    (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
}

impl Frame {
    /// How far inside each of the four edges a point is, with half a pixel's grace.
    fn depths(&self, (x, y): Point) -> [f64; 4] {
        [x - self.left, self.right - x, y - self.top, self.bottom - y].map(|depth| depth + 0.5)
    }

    pub fn holds(&self, point: Point) -> bool {
        self.depths(point).iter().all(|&depth| depth >= 0.0)
    }

    /// The unbroken stretches of a line that lie inside.
    pub fn line(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut stretches: Vec<Vec<Point>> = Vec::new();
        let mut is_joined = false;
        for pair in points.windows(2) {
            let (mut enter, mut leave) = (0.0f64, 1.0f64);
            for (from, to) in self.depths(pair[0]).into_iter().zip(self.depths(pair[1])) {
                if !(from + to).is_finite() || (from < 0.0 && to < 0.0) {
                    leave = -1.0;
                } else if from < 0.0 {
                    enter = enter.max(from / (from - to));
                } else if to < 0.0 {
                    leave = leave.min(from / (from - to));
                }
            }
            if enter <= leave {
                match stretches.last_mut().filter(|_| is_joined) {
                    Some(stretch) => stretch.push(between(pair[0], pair[1], leave)),
                    None => stretches.push(vec![
                        between(pair[0], pair[1], enter),
                        between(pair[0], pair[1], leave),
                    ]),
                }
            }
            is_joined = enter <= leave && leave == 1.0;
        }
        stretches
    }

    /// The part of a polygon that lies inside (Sutherland and Hodgman).
    pub fn area(&self, mut outline: Vec<Point>) -> Vec<Point> {
        outline.retain(|point| (point.0 + point.1).is_finite());
        for edge in 0..4 {
            let corners = std::mem::take(&mut outline);
            for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                let (from, to) = (self.depths(a)[edge], self.depths(b)[edge]);
                outline.extend((from >= 0.0).then_some(a));
                outline.extend(
                    ((from < 0.0) != (to < 0.0)).then(|| between(a, b, from / (from - to))),
                );
            }
        }
        outline
    }
}

/// A line cut into dashes of `length`, with gaps as long.
pub fn dashes(line: &[Point], length: f64) -> Vec<Vec<Point>> {
    let (mut pieces, mut piece, mut left) = (Vec::new(), vec![line[0]], length);
    for pair in line.windows(2) {
        let (distance, mut gone) = ((pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1), 0.0);
        while distance - gone > left {
            (gone, left) = (gone + left, length);
            let cut = between(pair[0], pair[1], gone / distance);
            piece.push(cut);
            pieces.push(piece);
            piece = vec![cut];
        }
        left -= distance - gone;
        piece.push(pair[1]);
    }
    pieces.push(piece);
    pieces.into_iter().step_by(2).collect()
}
