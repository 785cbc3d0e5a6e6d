//! The controls that every lab is built from. One that sets something shows a `Field` of the scenario and writes
//! back to it. None knows any biology.

mod buttons;
mod choice;
mod dialog;
mod formula;
mod icon;
mod lab;
mod layout;
mod number;
mod slider;
mod text;

pub use buttons::{button, file_button, icon_button, menu, toggle_button};
pub use choice::{checkbox, preset_picker, segments, select, tabs};
pub use dialog::dialog;
pub use formula::{formula_field, math};
pub use icon::{icon, sketch};
pub use lab::LabLayout;
pub use layout::{alert, fold, group, note, panel, progress, row};
pub use number::{Number, seed_control};
pub use text::text_field;
