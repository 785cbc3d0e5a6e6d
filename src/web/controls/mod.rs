//! The controls that every lab is built from.

mod buttons;
mod choice;
mod formula;
mod icon;
mod layout;
mod number;

pub use buttons::{button, icon_button, menu, menu_item, toggle_button};
pub use choice::{checkbox, dropdown, preset_picker, segments, select};
pub use formula::{formula_field, math};
pub use icon::icon;
pub use layout::{Lab, Verdict, alert, dynamic, fold, group, note, progress, row, when};
pub use number::Number;
