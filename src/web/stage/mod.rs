//! Lattices at work: the live picture with its transport, and ensembles behind it.
//!
//! A [`Player`] asks a worker for one frame after another. A `Camera` says which part of the lattice a canvas shows,
//! and a `Raster` turns a frame into its pixels. Three views draw the frames: [`lattice_panel`] for one run,
//! [`wall_panel`] for many, and [`SiteMap`] for a landscape. [`Tallied`] makes the many runs that are only counted.
//! [`layers`] has a player and a view for a run of several species.

mod camera;
mod ensemble;
mod history;
pub mod layers;
mod map;
mod narration;
mod odds;
mod overlay;
mod player;
mod pointer;
mod raster;
mod recorder;
mod tiles;
mod trace;
mod transport;
mod view;
mod wall;

pub use ensemble::{Outcome, Tallied};
pub use map::{Ring, SiteMap, Swatch};
pub use narration::Counted;
pub use player::{Player, Scene, Script};
pub use transport::{clock, play_button, transport};
pub use view::lattice_panel;
pub use wall::{WallWords, wall_panel};
