// BORDER: use analysis::runs::{Fate, Fates}, and delete this file
pub use crate::analysis::runs::{Fate, Fates};

// BORDER: use Growth::verdict_beside
#[cfg(all(test, not(target_arch = "wasm32")))]
impl Fates {
    pub fn beside(&self, claim: &crate::model::GrowthFinding, scale: f64) -> crate::words::Verdict {
        crate::words::runs::verdict(claim, &crate::analysis::runs::RunsFinding::of(self), scale)
    }
}
