//! Charts. A lab describes a [`Figure`]; this module draws it, reads it out and exports it.
//!
//! A figure is plain data. `plot.rs` lays it out in a given space, and `draw.rs` and `marks.rs` draw it with a pen,
//! which is the same for a canvas and for SVG. `view.rs` puts the result on the page as a [`Chart`].

mod axis;
mod canvas;
mod clip;
mod draw;
mod end_labels;
mod export;
mod figure;
mod handle;
mod marks;
mod pen;
mod pins;
mod plot;
mod portrait;
mod readout;
mod terms;
mod view;

pub use axis::{Axis, round_step};
pub use export::{download_csv, plate, svg_text};
pub use figure::{Dot, Figure, Layer, Point};
pub use handle::Gesture;
pub use marks::towards;
pub use portrait::portrait;
pub use view::Chart;
