//! Something on a chart that the user can move, with the pointer or with the arrow keys.

use super::{Point, clip::distance, plot::Plot};
use crate::web::dom;
use web_sys::KeyboardEvent;

/// Pixels that one press of an arrow key moves the handle, without and with Shift.
const STRIDE: f64 = 6.0;
const LONG_STRIDE: f64 = 30.0;
/// See [`Gesture::grip`]. A key's is less than its stride, so that one press frees a handle that is caught.
const POINTER_GRIP: f64 = 8.0;
const KEY_GRIP: f64 = 4.0;

/// The user has put the chart's handle somewhere.
pub struct Gesture<'a> {
    /// Where, in the axes' units.
    pub at: Point,
    /// How far a point is from there, in pixels.
    pub distance: &'a dyn Fn(Point) -> f64,
    /// How near, in pixels, something must be to catch the handle.
    pub grip: f64,
    pub is_key: bool,
    /// The pointer has just come down.
    pub is_press: bool,
    /// A key moved it straight up or down.
    pub is_upright: bool,
}

/// What moved the handle.
#[derive(Clone, Copy)]
pub enum Cause {
    Press,
    Drag,
    Key { is_upright: bool },
}

pub struct Handle {
    /// Where it is now, in the axes' units.
    pub place: Box<dyn Fn() -> Option<Point>>,
    pub moved: Box<dyn Fn(Gesture)>,
}

impl Handle {
    pub fn put(&self, plot: &Plot, pixel: Point, cause: Cause) {
        let at = plot.values(pixel);
        let is_key = matches!(cause, Cause::Key { .. });
        (self.moved)(Gesture {
            at,
            distance: &|point| distance(plot.pixel(at), plot.pixel(point)),
            grip: if is_key { KEY_GRIP } else { POINTER_GRIP },
            is_key,
            is_press: matches!(cause, Cause::Press),
            is_upright: matches!(cause, Cause::Key { is_upright: true }),
        });
    }

    /// Moves it one stride, if the key is an arrow.
    pub fn nudge(&self, plot: &Plot, event: &KeyboardEvent) {
        let Some((right, down)) = dom::arrow(event) else {
            return;
        };
        event.prevent_default();
        let stride = if event.shift_key() {
            LONG_STRIDE
        } else {
            STRIDE
        };
        let (x, y) = self.starting_pixel(plot);
        let is_upright = right == 0.0;
        let pixel = (x + stride * right, y + stride * down);
        self.put(plot, pixel, Cause::Key { is_upright });
    }

    /// The nearest pixel to the handle inside the frame. A handle that is nowhere starts from the middle.
    fn starting_pixel(&self, plot: &Plot) -> Point {
        let middle = (plot.width / 2.0, plot.height / 2.0);
        let pixel = (self.place)()
            .map(|place| plot.pixel(place))
            .filter(|(x, y)| !(x + y).is_nan())
            .unwrap_or(middle);
        plot.pixel(plot.values(pixel))
    }
}
