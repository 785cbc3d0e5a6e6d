//! The paragraph of methods in a study's report, and why a result can go no further.

use crate::data::study::StudyKind;

pub fn methods(kind: StudyKind) -> String {
    let fitting = match kind {
        StudyKind::Founders => {
            "The chance of establishing was fitted by maximum likelihood as 1 − exp(−(N/s)^k), where k = 1 is what \
             independent founders give and k > 1 is an Allee effect (Leung, Drake and Lodge 2004). A ceiling on the \
             chance was added if the data demanded one. Twice the log-likelihood ratio of the best curve with k > 1 \
             to the best of the others was divided by any dispersion between batches."
        }
        StudyKind::Recruits => {
            "The Ricker and Beverton–Holt curves, and their forms with a shape k (Myers et al. 1995), were fitted by \
             maximum likelihood with lognormal error. Years with no recruits were left out. Twice the log-likelihood \
             ratio of the best curve with k > 1 to the best of the others was discounted for the number of years, \
             and for autocorrelation of the residuals."
        }
        StudyKind::Rates => {
            "A curve that never rises, and one with a gain that levels off less crowding, were fitted by maximum \
             likelihood. Errors were normal, with a variance that could change with density, or binomial for so \
             many survivors of so many. The rising curve was set against the other, and against itself held level \
             below its peak. Twice the log-likelihood ratio was discounted for the number of values, for \
             errors that the replicates of a density share, or for dispersion."
        }
    };
    format!(
        "{fitting} A ratio of 6 counts as some evidence, and 12 as strong. \
         Intervals and bands are 95% profile-likelihood limits, and take the model as true."
    )
}

/// Why no other lab can take a result of this kind.
pub fn dead_end(kind: StudyKind) -> &'static str {
    match kind {
        StudyKind::Founders => {
            "Extinction can match only releases of whole individuals, of which a few hundred nearly always establish."
        }
        StudyKind::Recruits | StudyKind::Rates => {
            "The other labs need the whole of growth, and this is one component of it."
        }
    }
}
