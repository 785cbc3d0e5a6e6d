//! How wide the equation needs a release or a reserve to be, from the finding in `analysis/habitat/situation.rs`.

use crate::{
    analysis::habitat::{PatchWidth, WidthNeeded},
    maths::number::{figures, short},
};

pub fn needed(needed: WidthNeeded) -> String {
    let sentence = match needed {
        WidthNeeded::Reserve(patch) => return with_pieces(reserve(patch), patch),
        WidthNeeded::Release {
            patch,
            only_in_open_land,
        } => return with_pieces(release(patch, only_in_open_land), patch),
        WidthNeeded::WiderThan(width) => {
            let width = figures(width, 2);
            return format!(
                "By the equation, no width up to {width} sites is enough. Wider ones were not tried."
            );
        }
        WidthNeeded::ImmobileReserve => {
            "With no movement, the equation loses nothing over the edge, so width does not matter."
        }
        WidthNeeded::ImmobileRelease => {
            "With no movement the equation cannot spread, at any width. \
             On the lattice, births alone can creep outwards."
        }
        WidthNeeded::NoReserveIsEnough => {
            "By the equation, no reserve is wide enough for this model."
        }
        WidthNeeded::NoReleaseIsEnough => {
            "By the equation, no release is wide enough: this model's front does not advance."
        }
        WidthNeeded::AnyRelease { only_in_open_land } => any_release(only_in_open_land),
    };
    sentence.into()
}

fn any_release(only_in_open_land: bool) -> &'static str {
    if only_in_open_land {
        "This model has no threshold, \
         so by the equation a release of any width spreads in open land."
    } else {
        "This model has no threshold, so by the equation a release of any width spreads."
    }
}

fn reserve(patch: PatchWidth) -> String {
    let name = if patch.is_strip {
        "a strip of reserve"
    } else {
        "a round reserve"
    };
    let width = short(patch.width);
    format!("By the equation, {name} must be {width} sites wide to last.")
}

fn release(patch: PatchWidth, only_in_open_land: bool) -> String {
    let name = if patch.is_strip {
        "a full strip"
    } else {
        "a full disc"
    };
    let width = short(patch.width);
    if only_in_open_land {
        format!("By the equation, {name} must be {width} sites wide to spread in open land.")
    } else {
        format!("By the equation, {name} must be {width} sites wide to spread.")
    }
}

fn with_pieces(sentence: String, patch: PatchWidth) -> String {
    match patch.as_one_disc {
        Some(width) => format!(
            "{sentence} Four such have the area of one {} wide.",
            short(width)
        ),
        None => sentence,
    }
}
