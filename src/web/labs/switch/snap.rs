//! Where the marker lands when it is moved over the regime map.
//!
//! The borders and special points take up no area, so they catch a marker that comes near. Points are (α, R/r).

use crate::{
    analysis::switch::RegimeMap,
    maths::number::round,
    web::chart::{Gesture, Point},
};

/// Where nothing catches the marker, α is rounded to one part in this many, and R/r to this many figures.
const ALPHA_STEPS: f64 = 1000.0;
const RATIO_FIGURES: usize = 3;

/// Special points catch the marker first, then curves, then the band that stands for α = 1.
pub fn snapped(map: &RegimeMap, beta: f64, from: Point, gesture: &Gesture) -> Point {
    let (alpha, ratio) = gesture.at;
    let is_in_band = alpha >= 1.0 || (gesture.distance)((1.0, ratio)) < 0.5 * gesture.grip;

    if let Some(point) = nearest_in_grip(&special_points(map, beta), gesture, is_in_band) {
        return point;
    }
    if is_in_band {
        return (1.0, round(ratio, RATIO_FIGURES));
    }

    let curves = [map.positive.as_slice(), map.negative.as_slice()].concat();
    // A key must be able to leave a curve that runs nearly the way it points.
    let (from_alpha, _) = from;
    let is_leaving = gesture.is_key && curves.iter().any(|&(x, _)| x == from_alpha);
    if !is_leaving && let Some(point) = nearest_in_grip(&curves, gesture, is_in_band) {
        return point;
    }
    (
        (alpha * ALPHA_STEPS).round() / ALPHA_STEPS,
        round(ratio, RATIO_FIGURES),
    )
}

fn special_points(map: &RegimeMap, beta: f64) -> Vec<Point> {
    let mut points = Vec::new();
    for landmark in [map.triple_point, map.junction_point].into_iter().flatten() {
        points.push((landmark.alpha, landmark.ratio));
    }
    // With α = β and R = r the two sides are alike, and growth is logistic.
    points.push((beta, 1.0));
    points
}

fn nearest_in_grip(points: &[Point], gesture: &Gesture, is_in_band: bool) -> Option<Point> {
    let (pointer_alpha, _) = gesture.at;
    let mut nearest = None;
    let mut least_pixels = gesture.grip;
    for &(alpha, ratio) in points {
        // All of the band's width is α = 1, so within it only height counts.
        let is_level = is_in_band && alpha == 1.0;
        let x = if is_level { pointer_alpha } else { alpha };
        let pixels = (gesture.distance)((x, ratio));
        if pixels < least_pixels {
            least_pixels = pixels;
            nearest = Some((alpha, ratio));
        }
    }
    nearest
}
