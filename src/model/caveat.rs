//! What a model takes with it to another lab besides its rates.

use serde::{Deserialize, Serialize};

/// Something that a headline about a handed-over model must mention.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Caveat {
    /// A growth curve gives only births less deaths.
    AssumedTurnover,
    /// Deaths were estimated from the scatter of counts.
    MeasuredTurnover,
    /// The data do not say how many individuals there are.
    AssumedSites,
    /// The fitted growth does not level off near the data, and a lattice has to.
    AssumedCeiling,
    AssumedMotility,
    /// The data show good and bad years, which the lattice does not have.
    NoBadYears,
    /// The rates were chosen to match which releases established, and nothing else was measured.
    MatchedToReleases,
}
