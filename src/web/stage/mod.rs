//! Lattices at work: the live picture with its transport, and ensembles behind it.

mod camera;
mod ensemble;
mod history;
mod map;
mod narration;
mod odds;
mod overlay;
mod player;
mod pointer;
mod raster;
mod recorder;
mod transport;
mod view;
mod wall;

pub use ensemble::{Outcome, Tallied};
pub use map::{SiteMap, Swatch};
pub use player::{Player, Script};
pub use transport::{clock, play_button, transport};
pub use view::lattice_panel;
pub use wall::wall_panel;
