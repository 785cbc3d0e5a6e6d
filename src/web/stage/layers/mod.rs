//! The live lattice of two or three species: a player, its panel, and the shapes that tell the species apart.

mod glyphs;
mod player;
mod view;

pub use glyphs::ink;
pub use player::LayerPlayer;
pub use view::layers_panel;
