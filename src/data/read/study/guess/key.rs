//! Which column names the groups that are to be fitted apart.

use super::Layout;
use crate::data::read::study::{
    column::Column,
    table::Table,
    vocabulary::{KEY, REPEAT},
};
use std::collections::{BTreeMap, BTreeSet};

/// A column of words under an unknown heading makes at most this many groups.
const MOST_UNNAMED: usize = 12;
/// The groups of a key have at least this many different sizes, on average.
const FEWEST_SIZES: usize = 3;

/// One whose groups each span several sizes. A site or a replicate is no key, unless only it tells the years apart.
pub fn likeliest_key<'a>(table: &'a Table, layout: &Layout) -> Option<&'a Column> {
    let mut candidates = table.columns.iter().filter(|column| {
        column.distinct > 1
            && !column.is_time
            && !layout.uses(column)
            && spans_sizes(column, layout.size)
    });
    if repeats_years(layout.year, None) {
        return candidates
            .filter(|&column| !repeats_years(layout.year, Some(column)))
            .min_by_key(|column| column.distinct);
    }
    let is_words = |column: &&Column| {
        !column.is_numeric() && column.distinct <= MOST_UNNAMED && !column.says(REPEAT)
    };
    let named = candidates.clone().find(|column| column.says(KEY));
    named.or_else(|| candidates.find(is_words))
}

fn spans_sizes(key: &Column, size: &Column) -> bool {
    let mut sizes: BTreeMap<String, BTreeSet<u64>> = BTreeMap::new();
    for (name, size) in key.names().into_iter().zip(&size.cells) {
        sizes
            .entry(name)
            .or_default()
            .extend(size.number().map(f64::to_bits));
    }
    sizes.values().map(BTreeSet::len).sum::<usize>() >= FEWEST_SIZES * sizes.len()
}

/// Whether many years come twice within the groups of a `key`.
pub fn repeats_years(year: Option<&Column>, key: Option<&Column>) -> bool {
    let Some(year) = year else {
        return false;
    };
    let names = key.map_or(vec![String::new(); year.cells.len()], Column::names);
    let times = year.cells.iter().map(|cell| cell.time().map(f64::to_bits));
    are_repeated(
        names
            .into_iter()
            .zip(times)
            .filter(|(_, time)| time.is_some())
            .collect(),
    )
}

/// Whether over a tenth of `items` have come before. Fewer are slips.
pub fn are_repeated<T: Ord>(items: Vec<T>) -> bool {
    let count = items.len();
    10 * (count - BTreeSet::from_iter(items).len()) > count
}
