//! The guesses about a study that may be wrong. What the user chose is not doubted.

use super::{
    guess::{Layout, has_bare_log, likeliest_key, named_base, names_outcome, size_words},
    kind::named_rate,
    outcomes,
    table::Table,
    vocabulary::{SIZE, is_per_individual},
};
use crate::{
    data::study::{Observation, Rate, Scale, Study, StudyChoices, StudyKind, finding::StudyDoubt},
    maths::{regression::Line, statistics::geometric_mean},
};

/// A total is in proportion to the size, less any crowding. So ln(outcome) rises at least this fast with ln(size).
const SLOPE_OF_A_TOTAL: f64 = 0.6;
/// Sizes that are not whole may be logarithms if they are all under this.
const LARGEST_LOGARITHM: f64 = 25.0;

pub fn of(table: &Table, layout: &Layout, wanted: &StudyChoices, study: &Study) -> Vec<StudyDoubt> {
    let nothing_chosen = StudyChoices::default();
    let chosen = if wanted.are_guessed {
        &nothing_chosen
    } else {
        wanted
    };
    let mut doubts = Vec::new();
    let mut unused = table.columns.iter().filter(|column| !layout.uses(column));
    if let Some(times) = table
        .times()
        .or_else(|| unused.find(|column| column.may_be_time()))
        && chosen.kind.is_none()
    {
        doubts.push(StudyDoubt::MayBeTimeSeries(times.name.clone()));
    }
    let is_size_known = chosen.size.is_some() || names_size(layout);
    let is_outcome_known = chosen.outcome.is_some()
        || names_outcome(layout.outcome, layout.kind)
        || (layout.kind == StudyKind::Recruits && layout.outcome.says("r"));
    if !is_size_known || !is_outcome_known {
        doubts.push(StudyDoubt::Columns);
    } else if chosen.size.is_none() {
        doubts.extend(other_size(table, layout).map(StudyDoubt::OtherSize));
    }
    if chosen.scale.is_none() {
        doubts.extend(about_logarithms(layout));
    }
    doubts.extend(about_outcomes(layout, chosen, study));
    if layout.key.is_none()
        && chosen.key.is_none()
        && let Some(key) = likeliest_key(table, layout)
    {
        doubts.push(StudyDoubt::Pooled(key.name.clone()));
    }
    doubts
}

fn about_outcomes(layout: &Layout, chosen: &StudyChoices, study: &Study) -> Vec<StudyDoubt> {
    let mut doubts = Vec::new();
    let outcome = layout.outcome;
    let is_turned_by_guess = chosen.success.is_none() && chosen.counts_failures.is_none();
    if let Some(success) = &layout.success {
        if outcome.is_ticked() {
            doubts.push(StudyDoubt::Blanks(outcome.labels[0].clone()));
        } else if is_turned_by_guess && !outcomes::is_plainly_one(outcome) {
            doubts.push(StudyDoubt::Success(success.clone()));
        }
    }
    match layout.kind {
        StudyKind::Founders => {
            if is_turned_by_guess && falls_with_size(study) {
                doubts.push(StudyDoubt::MayBeReversed);
            }
        }
        StudyKind::Recruits => {
            if let Scale::Logarithm(base) = layout.recruits_scale
                && chosen.recruits_scale.is_none()
                && has_bare_log(outcome)
            {
                doubts.push(StudyDoubt::UndidRecruits(base));
            }
        }
        StudyKind::Rates => {
            if chosen.rate.is_none() && named_rate(outcome) != Some(layout.rate) {
                doubts.push(StudyDoubt::Rate(layout.rate));
            }
            if chosen.trials.is_none() && may_be_totals(layout, study) {
                doubts.push(StudyDoubt::MayBeTotals);
            }
            if chosen.trials.is_none() && layout.assumes_percentages() {
                doubts.push(StudyDoubt::Percentages);
            }
        }
    }
    doubts
}

/// The heading of a column that is not used, though it names a size.
fn other_size(table: &Table, layout: &Layout) -> Option<String> {
    let mut others = table.columns.iter().filter(|column| !layout.uses(column));
    let other = others.find(|column| {
        column.is_numeric()
            && column.distinct > 2
            && !column.is_time
            && column.says(size_words(layout.kind))
            && !names_outcome(column, layout.kind)
    });
    other.map(|column| column.name.clone())
}

/// Whether the smaller releases established more often than the larger, by over two standard errors.
fn falls_with_size(study: &Study) -> bool {
    let middle = middle_size(study);
    let tally = |is_small: bool| {
        let rows = study.rows().filter(|row| (row.size < middle) == is_small);
        let trials: f64 = rows.clone().map(Observation::weight).sum();
        (
            rows.map(|row| row.outcome * row.weight()).sum::<f64>(),
            trials,
        )
    };
    let (small, of_small) = tally(true);
    let (large, of_large) = tally(false);
    let chance = (small + large) / (of_small + of_large);
    let variance = chance * (1.0 - chance) * (of_small.recip() + of_large.recip());
    small / of_small - large / of_large > 2.0 * variance.sqrt()
}

fn middle_size(study: &Study) -> f64 {
    let positive = study.rows().filter(|row| row.size > 0.0);
    geometric_mean(positive.map(|row| row.size))
}

fn names_size(layout: &Layout) -> bool {
    let size = layout.size;
    size.says(size_words(layout.kind)) || (size.says(SIZE) && !size.says("x"))
}

fn about_logarithms(layout: &Layout) -> Option<StudyDoubt> {
    let size = layout.size;
    match layout.scale {
        Scale::Logarithm(base) => {
            let is_stated = named_base(size) == Some(base) && !has_bare_log(size);
            (!is_stated).then_some(StudyDoubt::UndidLogarithms(base))
        }
        Scale::Plain => {
            let could_be = !size.is_whole() && size.range().high < LARGEST_LOGARITHM;
            (could_be && layout.kind == StudyKind::Founders).then_some(StudyDoubt::MayBeLogarithms)
        }
    }
}

fn may_be_totals(layout: &Layout, study: &Study) -> bool {
    let could_be_total = matches!(layout.rate, Rate::Offspring | Rate::Growth)
        && layout.trials.is_none()
        && !is_per_individual(&layout.outcome.name);
    // Crowding bends a total down at the larger sizes.
    let middle = middle_size(study);
    let positive = study
        .rows()
        .filter(|row| row.size > 0.0 && row.size <= 2.0 * middle && row.outcome > 0.0);
    let sizes: Vec<f64> = positive.clone().map(|row| row.size.ln()).collect();
    let outcomes: Vec<f64> = positive.map(|row| row.outcome.ln()).collect();
    could_be_total && sizes.len() > 2 && Line::through(&sizes, &outcomes).slope > SLOPE_OF_A_TOTAL
}
