//! The controls that every lab is built from. One that sets something shows a `Field` of the scenario and writes
//! back to it. None knows any biology.

mod buttons;
mod choice;
mod copyable;
mod dialog;
mod formula;
mod icon;
mod lab;
mod layout;
mod notice;
mod number;
mod slider;
mod term;
mod text;

pub use buttons::{button, file_button, icon_button, main_button, menu, toggle_button};
pub use choice::{checkbox, preset_picker, segments, select};
pub use copyable::copyable;
pub use dialog::dialog;
pub use formula::{equations_field, formula_field, math};
pub use icon::{icon, sketch};
pub use lab::{LabLayout, Part, chosen_picture};
pub use layout::{
    alert, find_panel, fold, group, note, panel, panel_headed, progress, row, ruled_table,
};
pub use notice::notice;
pub use number::{Number, any_number, optional_number, random_seed, seed_control};
pub use term::{glossed, term_button, with_terms};
pub use text::{line_of_text, lines_of_text, text_field};
