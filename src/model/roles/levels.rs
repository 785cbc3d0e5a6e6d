//! The letters that set levels: the K of `1 - N/K`, the A of `N - A` or `A + N`, and the c of `exp(-cN)`.
//!
//! Each gets the value that puts the level of its [`Bracket`] where a textbook would.

use super::{
    bracket::{Bracket, Kind, collect},
    draft::{Draft, Role},
};
use crate::{
    maths::{formula::Expression, order::Order},
    model::Parameter,
};
use std::ops::RangeInclusive;

/// The first threshold and the second, as shares of the capacity: in counts, and in densities.
const SHARES_OF_COUNT: [f64; 2] = [0.125, 0.5];
const SHARES_OF_DENSITY: [f64; 2] = [0.25, 0.625];
/// The usual thresholds also suit a capacity of so many times the usual one.
const NEARLY_USUAL: RangeInclusive<f64> = 0.6..=4.0;
/// A typed level that lies outside these shares of the usual capacity calls for another, this many times itself.
const IN_SCALE: RangeInclusive<f64> = 0.01..=0.5;
const CAPACITY_OVER_LEVEL: f64 = 10.0;
/// This amount is beyond every level.
const VAST: f64 = 1e30;

/// The letters that were given levels.
pub struct Levels<'a>(Vec<Placed<'a>>);

struct Placed<'a> {
    bracket: Bracket<'a>,
    letter: usize,
    level: f64,
}

impl Levels<'_> {
    /// Puts every level back, after other letters have changed.
    pub fn restore(&self, draft: &mut Draft) {
        for placed in &self.0 {
            placed.bracket.place(draft, placed.letter, placed.level);
        }
    }
}

/// Also settles the draft's capacity.
pub fn assign<'a>(draft: &mut Draft<'a>) -> Levels<'a> {
    let body = &draft.formula.body;
    let mut brackets = Vec::new();
    // The terms of the whole formula are gains and losses, not a bracket.
    let is_one_term = !matches!(body, Expression::Sum(_));
    let terms = if is_one_term {
        vec![body]
    } else {
        body.parts()
    };
    for term in terms {
        collect(draft, term, &mut brackets);
    }
    let (mut lettered, typed): (Vec<_>, Vec<_>) = brackets
        .into_iter()
        .partition(|bracket| bracket.letter(draft).is_some());
    let typed_capacity = take_scale_from(draft, &typed, is_one_term);

    // The capacity is the bracket that falls. Where two do, custom decides.
    lettered.order_by(|one, other| {
        let falls = |bracket: &Bracket| bracket.kind == Kind::Falls;
        let by_custom = one
            .customary_value(draft)
            .total_cmp(&other.customary_value(draft));
        falls(one).cmp(&falls(other)).then(by_custom)
    });
    let ends_in_decline = is_one_term && draft.value(body, VAST) < 0.0;
    let capacity = lettered.iter().rposition(|bracket| match bracket.kind {
        Kind::Falls => !typed_capacity,
        Kind::Rises => !typed_capacity && ends_in_decline,
        Kind::Bends => false,
    });

    let mut levels = Vec::new();
    if let Some(index) = capacity {
        let level = draft.capacity;
        levels.extend(lettered.remove(index).assign(draft, Role::Capacity, level));
    }
    let [first, second] = threshold_levels(draft);
    let mut has_threshold = false;
    for bracket in lettered {
        let placed = match bracket.kind {
            Kind::Bends => bracket.assign(draft, Role::Saturation, first),
            _ if has_threshold => bracket.assign(draft, Role::SecondThreshold, second),
            _ => bracket.assign(draft, Role::Threshold, first),
        };
        has_threshold |= placed.is_some() && bracket.kind != Kind::Bends;
        levels.extend(placed);
    }
    Levels(levels)
}

/// From the brackets whose levels are `typed` as numbers. Gives whether one of them is the capacity itself.
fn take_scale_from(draft: &mut Draft, typed: &[Bracket], is_one_term: bool) -> bool {
    let highest = |draft: &Draft, kind: Kind| {
        let of_kind = typed.iter().filter(|bracket| bracket.kind == kind);
        let levels = of_kind.map(|bracket| bracket.level(draft));
        levels.filter(|level| level.is_normal()).reduce(f64::max)
    };
    if let Some(capacity) = highest(draft, Kind::Falls) {
        draft.capacity = capacity;
        return true;
    }
    // A bend sets the scale only in a term of its own, as that of the budworm's predators does.
    let bend = highest(draft, Kind::Bends).filter(|_| !is_one_term);
    if let Some(level) = highest(draft, Kind::Rises).or(bend)
        && draft.formula.form.in_counts
        && !IN_SCALE.contains(&(level / draft.capacity))
    {
        draft.capacity = CAPACITY_OVER_LEVEL * level;
    }
    false
}

/// The usual places of a first threshold and a second.
pub fn threshold_levels(draft: &Draft) -> [f64; 2] {
    let usual = draft.usual_capacity();
    let capacity = if NEARLY_USUAL.contains(&(draft.capacity / usual)) {
        usual
    } else {
        draft.capacity
    };
    let shares = if draft.formula.form.in_counts {
        SHARES_OF_COUNT
    } else {
        SHARES_OF_DENSITY
    };
    shares.map(|share| share * capacity)
}

impl<'a> Bracket<'a> {
    fn customary_value(&self, draft: &Draft) -> f64 {
        let name = self
            .letter(draft)
            .map_or("", |letter| &draft.formula.parameters[letter]);
        Parameter::usual(name, true).value
    }

    fn assign(self, draft: &mut Draft, role: Role, level: f64) -> Option<Placed<'a>> {
        let letter = self.letter(draft)?;
        self.place(draft, letter, level);
        // The b of 1 − bN is one over a level.
        let is_a_level = draft.power_in(letter, |draft| self.level(draft)) > 0.0;
        draft.roles[letter] = Some(match role {
            _ if is_a_level => role,
            Role::Capacity => Role::Crowding,
            _ => Role::Other,
        });
        Some(Placed {
            bracket: self,
            letter,
            level,
        })
    }
}
