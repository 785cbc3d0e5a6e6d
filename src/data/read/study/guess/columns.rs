//! Which columns are the size, the outcome and the trials. Each gets points for its heading and for its numbers.

use crate::{
    data::{
        read::heading::words,
        read::study::{
            column::Column,
            kind::named_rate,
            outcomes,
            table::Table,
            vocabulary::{
                DENSITY, ESTABLISHED, KEY, OUTCOME, PER_INDIVIDUAL, RECRUITS, RELEASED, REPEAT,
                SIZE, SPAWNERS, SUCCESS, TRIALS, heads_failures, is_per_spawner,
            },
        },
        study::{Rate, StudyError, StudyKind},
    },
    maths::statistics::{autocorrelation, mean},
};

/// Points for a heading that names the very thing, and for one that may; and for numbers that suit it.
const NAMED: f64 = 8.0;
const HINTED: f64 = 2.0;
const SUITED: f64 = 3.0;
/// Other things being equal, the size comes before the outcome, and both come early.
const IN_ORDER: f64 = 0.5;
const EACH_PLACE: f64 = 0.01;
/// Headings with these words are of something about the column that is wanted.
const ASIDES: &str = "sd se cv ci lower upper low high lo hi error age";

/// The pair with most points, among the columns that are not `taken`.
pub fn size_and_outcome<'a>(
    table: &'a Table,
    kind: StudyKind,
    size: Option<&'a Column>,
    outcome: Option<&'a Column>,
    taken: &[Option<&Column>],
) -> Result<(&'a Column, &'a Column), StudyError> {
    if let (Some(size), Some(outcome)) = (size, outcome)
        && size.name == outcome.name
    {
        return Err(StudyError::SameColumn(size.name.clone()));
    }
    let points = |column: &Column, asked: Option<&Column>, merit: Option<f64>| match asked {
        Some(asked) => (asked.name == column.name).then_some(0.0),
        None if taken.iter().flatten().any(|it| it.name == column.name) => None,
        None => merit.map(|merit| merit - demerits(column)),
    };
    let mut sizes = Vec::new();
    let mut outcomes = Vec::new();
    for (place, column) in table.columns.iter().enumerate() {
        let as_size = points(column, size, as_size(column, kind, table));
        let as_outcome = points(column, outcome, as_outcome(column, kind, table));
        sizes.extend(as_size.map(|points| (place, points)));
        outcomes.extend(as_outcome.map(|points| (place, points)));
    }

    let mut best = Err(StudyError::NoColumns);
    let mut most = f64::NEG_INFINITY;
    for &(size, as_size) in &sizes {
        for &(outcome, as_outcome) in &outcomes {
            let order = if size < outcome { IN_ORDER } else { 0.0 };
            let total = as_size + as_outcome + order - EACH_PLACE * (size + outcome) as f64;
            if size != outcome && total > most {
                most = total;
                best = Ok((&table.columns[size], &table.columns[outcome]));
            }
        }
    }
    best
}

fn points(is_so: bool, points: f64) -> f64 {
    if is_so { points } else { 0.0 }
}

fn demerits(column: &Column) -> f64 {
    points(column.is_time, 2.0 * NAMED)
        + points(column.says(ASIDES), SUITED)
        + points(column.is_row_number(), SUITED)
}

/// The words that name the size of this kind of study.
pub fn size_words(kind: StudyKind) -> &'static str {
    match kind {
        StudyKind::Founders => RELEASED,
        StudyKind::Recruits => SPAWNERS,
        StudyKind::Rates => DENSITY,
    }
}

/// Whether the heading names the outcome of this kind of study.
pub fn names_outcome(column: &Column, kind: StudyKind) -> bool {
    match kind {
        StudyKind::Founders => column.says(ESTABLISHED) || heads_failures(&column.name),
        StudyKind::Recruits => column.says(RECRUITS) || is_per_spawner(&column.name),
        StudyKind::Rates => named_rate(column).is_some(),
    }
}

fn as_size(column: &Column, kind: StudyKind, table: &Table) -> Option<f64> {
    if !column.is_numeric() {
        return None;
    }
    let is_named = column.says(size_words(kind));
    let is_label = !is_named && (column.says(KEY) || column.says(REPEAT) || column.says(TRIALS));
    // Spawners are many year classes together, so they change more slowly than recruits.
    let smoothness = points(kind == StudyKind::Recruits, HINTED * smoothness(column));
    let is_whole_release = is_named && kind == StudyKind::Founders && is_a_sum(column, table);
    let merit = points(is_named, NAMED)
        + points(column.says(SIZE), HINTED)
        + points(is_whole_release, HINTED)
        + smoothness;
    let against = points(is_label, SUITED)
        + points(column.distinct < 3, SUITED)
        + points(column.range().low <= 0.0, HINTED)
        + points(names_outcome(column, kind), NAMED);
    Some(merit - against)
}

/// As a release is of its males and its females.
fn is_a_sum(column: &Column, table: &Table) -> bool {
    let is_part =
        |part: &&Column| part.name != column.name && part.is_numeric() && part.is_within(column);
    let parts: Vec<&Column> = table.columns.iter().filter(is_part).collect();
    let add_up = |one: &Column, other: &Column| {
        let mut rows = column.numbers.iter().zip(&one.numbers).zip(&other.numbers);
        rows.all(|((sum, one), other)| one + other == *sum)
    };
    (0..parts.len()).any(|place| {
        parts[..place]
            .iter()
            .any(|other| add_up(parts[place], other))
    })
}

fn smoothness(column: &Column) -> f64 {
    let centre = mean(&column.numbers);
    let departures: Vec<f64> = column.numbers.iter().map(|value| value - centre).collect();
    autocorrelation(&departures, 1).max(0.0)
}

fn as_outcome(column: &Column, kind: StudyKind, table: &Table) -> Option<f64> {
    let is_plain = outcomes::is_plainly_one(column);
    let could_be_labels =
        kind != StudyKind::Recruits && (is_plain || column.labels.len() == 2 || column.is_ticked());
    if !column.is_numeric() && !could_be_labels {
        return None;
    }
    let is_named = names_outcome(column, kind);
    let is_label = !is_named && (column.says(KEY) || column.says(REPEAT) || column.says(TRIALS));
    let mut merit =
        points(is_named, NAMED) + points(column.says(OUTCOME), HINTED) - points(is_label, SUITED);
    match kind {
        StudyKind::Founders => {
            let is_of_trials = table
                .columns
                .iter()
                .any(|trials| could_be_trials(trials, column));
            merit += points(is_plain, 2.0 * SUITED) + points(is_of_trials, SUITED);
            merit -= points(column.distinct == 1 && !is_plain, SUITED);
            merit -= points(heads_failures(&column.name), IN_ORDER + IN_ORDER);
        }
        StudyKind::Recruits => {
            merit -= points(column.distinct < 3, SUITED);
            // The recruits themselves have lost nothing to rounding.
            merit -= points(is_per_spawner(&column.name), IN_ORDER + IN_ORDER);
        }
        StudyKind::Rates => {
            merit += points(column.says(PER_INDIVIDUAL), HINTED);
            merit -= points(!is_named && column.distinct < 3, SUITED);
        }
    }
    Some(merit)
}

/// Trials are whole numbers that the outcome does not pass.
fn could_be_trials(trials: &Column, outcome: &Column) -> bool {
    trials.name != outcome.name
        && trials.is_whole()
        && !trials.is_time
        && !trials.is_zero_or_one()
        && outcome.is_numeric()
        && (outcome.is_within(trials) || is_percentage(outcome))
}

pub fn is_percentage(column: &Column) -> bool {
    column.name.contains('%') || column.says("percent* pct")
}

/// The column that the outcome is out of, if it needs one.
pub fn trials<'a>(
    table: &'a Table,
    kind: StudyKind,
    rate: Rate,
    size: &'a Column,
    outcome: &Column,
) -> Option<&'a Column> {
    let is_survival = kind == StudyKind::Rates && rate == Rate::Survival;
    if kind == StudyKind::Rates && !is_survival {
        // dN/dt is the growth of the whole population.
        let is_total = words(&outcome.name) == ["dn", "dt"];
        return is_total.then_some(size);
    }
    if kind == StudyKind::Recruits || !outcome.is_numeric() {
        return None;
    }
    let others = table.columns.iter().filter(|column| {
        column.name != size.name
            && column.name != outcome.name
            && column.is_whole()
            && !column.is_time
    });
    let is_opposite = |column: &&Column| {
        let is_either =
            heads_failures(&column.name) || (column.name.len() > 2 && column.says(SUCCESS));
        is_either && heads_failures(&column.name) != heads_failures(&outcome.name)
    };
    let are_counts = outcome.is_whole() && !outcome.is_zero_or_one() && !is_percentage(outcome);
    // "Total released" counts individuals, and not releases.
    let is_named = |column: &&Column| {
        column.says(TRIALS)
            && !column.is_row_number()
            && !(kind == StudyKind::Founders && column.says("released"))
    };
    let is_fit = |column: &&Column| could_be_trials(column, outcome) && !column.says(KEY);
    let unnamed = || {
        let fitting = others.clone().filter(is_fit);
        let plausible = fitting.filter(|column| !column.says(REPEAT) || column.distinct == 1);
        plausible.min_by_key(|column| column.distinct)
    };
    // With 0 and 1 alone, "trial" numbers the rows. It is a count only if it stays the same.
    let counts_zeros_and_ones = |column: &&Column| {
        !outcome.is_zero_or_one() || column.distinct == 1 || !column.says("trial")
    };
    let named = others.clone().filter(is_named).find(counts_zeros_and_ones);
    named
        .or_else(|| others.clone().find(is_opposite))
        .or_else(|| unnamed().filter(|column| are_counts || column.says("n")))
        .or_else(|| (is_survival && are_counts && outcome.is_within(size)).then_some(size))
}
