//! The guesses about a study that may be wrong. What the user chose is not doubted.

use super::{
    guess::{Layout, likeliest_key, named_base, names_outcome, size_words},
    kind::named_rate,
    outcomes,
    table::Table,
    vocabulary::{PER_INDIVIDUAL, SIZE},
};
use crate::{
    data::study::{Rate, Scale, Study, StudyChoices, StudyKind, finding::StudyDoubt},
    maths::regression::Line,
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
    }
    if chosen.scale.is_none() {
        doubts.extend(about_logarithms(layout));
    }
    if let Some(success) = &layout.success
        && chosen.success.is_none()
        && !outcomes::is_plainly_one(layout.outcome)
    {
        doubts.push(StudyDoubt::Success(success.clone()));
    }
    if layout.kind == StudyKind::Rates {
        if chosen.rate.is_none() && named_rate(layout.outcome) != Some(layout.rate) {
            doubts.push(StudyDoubt::Rate(layout.rate));
        }
        if chosen.trials.is_none() && may_be_totals(layout, study) {
            doubts.push(StudyDoubt::MayBeTotals);
        }
    }
    if layout.key.is_none()
        && chosen.key.is_none()
        && let Some(key) = likeliest_key(table, layout)
    {
        doubts.push(StudyDoubt::Pooled(key.name.clone()));
    }
    doubts
}

fn names_size(layout: &Layout) -> bool {
    let size = layout.size;
    size.says(size_words(layout.kind)) || (size.says(SIZE) && !size.says("x"))
}

fn about_logarithms(layout: &Layout) -> Option<StudyDoubt> {
    let size = layout.size;
    match layout.scale {
        Scale::Logarithm(base) => {
            let is_stated = named_base(size) == Some(base) && !size.says("log");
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
        && !layout.outcome.says(PER_INDIVIDUAL)
        && !layout.outcome.says("r pgr");
    let positive = study
        .rows()
        .filter(|row| row.size > 0.0 && row.outcome > 0.0);
    let sizes: Vec<f64> = positive.clone().map(|row| row.size.ln()).collect();
    let outcomes: Vec<f64> = positive.map(|row| row.outcome.ln()).collect();
    could_be_total && sizes.len() > 2 && Line::through(&sizes, &outcomes).slope > SLOPE_OF_A_TOTAL
}
