//! What a study of founders, recruits or rates shows, from the findings in `analysis/study`.

mod evidence;
mod methods;
mod names;
pub mod plan;
pub mod reading;
pub mod tables;

pub use evidence::{of_groups, verdict};
pub use methods::{dead_end, methods};
pub use names::{design_name, group_label, kind_name, model_name, outcome_title, size_title};
