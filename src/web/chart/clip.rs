//! Cutting lines and areas at the edge of the plot, which plotters does not do, and cutting lines into dashes.
//! Everything here is in pixels, with y running down.

use super::Point;

/// A point this many pixels outside the frame still counts as inside.
const GRACE: f64 = 0.5;
const EDGES: usize = 4;

/// The rectangle between the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// The part of a segment that is inside the frame, as shares of the way along it.
struct Visible {
    enter: f64,
    leave: f64,
}

/// The point `share` of the way from one to another.
fn between((from_x, from_y): Point, (to_x, to_y): Point, share: f64) -> Point {
    (
        from_x + (to_x - from_x) * share,
        from_y + (to_y - from_y) * share,
    )
}

pub fn distance((from_x, from_y): Point, (to_x, to_y): Point) -> f64 {
    (to_x - from_x).hypot(to_y - from_y)
}

impl Frame {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    /// How far inside each edge a point is. A depth is negative outside that edge.
    fn depths(&self, (x, y): Point) -> [f64; EDGES] {
        [x - self.left, self.right - x, y - self.top, self.bottom - y].map(|depth| depth + GRACE)
    }

    pub fn holds(&self, point: Point) -> bool {
        self.depths(point).iter().all(|&depth| depth >= 0.0)
    }

    /// The unbroken stretches of a line that lie inside.
    pub fn line(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut stretches: Vec<Vec<Point>> = Vec::new();
        // Whether the last segment ended inside, so that the next one carries on its stretch.
        let mut is_joined = false;
        for pair in points.windows(2) {
            let start = pair[0];
            let end = pair[1];
            let Some(Visible { enter, leave }) = self.visible_part(start, end) else {
                is_joined = false;
                continue;
            };
            let last = between(start, end, leave);
            match stretches.last_mut() {
                Some(stretch) if is_joined => stretch.push(last),
                _ => stretches.push(vec![between(start, end, enter), last]),
            }
            is_joined = leave == 1.0;
        }
        stretches
    }

    /// Clips one segment (Liang and Barsky 1984). With ends at depths d₀ and d₁ inside an edge, it crosses that edge
    /// d₀ / (d₀ − d₁) of the way along. What shows lies between its last entry and its first exit.
    fn visible_part(&self, start: Point, end: Point) -> Option<Visible> {
        let mut enter = 0.0f64;
        let mut leave = 1.0f64;
        for (from, to) in self.depths(start).into_iter().zip(self.depths(end)) {
            if !(from + to).is_finite() || (from < 0.0 && to < 0.0) {
                return None;
            }
            if from < 0.0 {
                enter = enter.max(from / (from - to));
            } else if to < 0.0 {
                leave = leave.min(from / (from - to));
            }
        }
        (enter <= leave).then_some(Visible { enter, leave })
    }

    /// The part of a polygon that lies inside, cut by one edge at a time (Sutherland and Hodgman 1974).
    pub fn area(&self, mut outline: Vec<Point>) -> Vec<Point> {
        outline.retain(|(x, y)| (x + y).is_finite());
        for edge in 0..EDGES {
            let corners = std::mem::take(&mut outline);
            let next_corners = corners.iter().cycle().skip(1);
            for (&corner, &next) in corners.iter().zip(next_corners) {
                let from = self.depths(corner)[edge];
                let to = self.depths(next)[edge];
                if from >= 0.0 {
                    outline.push(corner);
                }
                let crosses_edge = (from < 0.0) != (to < 0.0);
                if crosses_edge {
                    outline.push(between(corner, next, from / (from - to)));
                }
            }
        }
        outline
    }
}

/// A line cut into dashes of `length`, with gaps as long.
pub fn dashes(line: &[Point], length: f64) -> Vec<Vec<Point>> {
    // The pieces are dashes and gaps in turn.
    let mut pieces = Vec::new();
    let mut piece = vec![line[0]];
    let mut left_of_piece = length;
    for pair in line.windows(2) {
        let segment_length = distance(pair[0], pair[1]);
        let mut travelled = 0.0;
        while segment_length - travelled > left_of_piece {
            travelled += left_of_piece;
            left_of_piece = length;
            let cut = between(pair[0], pair[1], travelled / segment_length);
            piece.push(cut);
            pieces.push(piece);
            piece = vec![cut];
        }
        left_of_piece -= segment_length - travelled;
        piece.push(pair[1]);
    }
    pieces.push(piece);
    pieces.into_iter().step_by(2).collect()
}
