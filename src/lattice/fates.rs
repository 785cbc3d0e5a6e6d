// BORDER: use analysis::runs::{Fate, Fates}, and delete this file
pub use crate::analysis::runs::{Fate, Fates};
