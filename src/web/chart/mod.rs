//! Charts. A lab describes a [`Figure`]; this module draws it, reads it out and exports it.

mod axis;
mod clip;
mod draw;
mod export;
mod figure;
mod pen;
mod pins;
mod readout;
mod view;

pub use axis::{Axis, round_step};
pub use draw::towards;
pub use export::{plate, svg_text};
pub use figure::{Dot, Figure, Layer, Point};
pub use view::{Chart, Gesture};
