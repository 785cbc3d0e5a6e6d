//! The columns of a long table that say which series each row is from.

use super::{cell::Cell, layout::Layout, names};
use std::collections::{BTreeMap, BTreeSet};

/// A column as text. A label written only where the times start again, as a merged cell is saved, holds for its block.
pub fn labels(layout: &Layout, column: usize) -> Vec<String> {
    let mut labels: Vec<String> = layout.cells(column).map(Cell::shown).collect();
    let time = |index: usize| layout.grid.at(layout.rows[index], layout.time).time();
    if (1..labels.len()).all(|index| labels[index].is_empty() || time(index) < time(index - 1)) {
        for index in 1..labels.len() {
            if labels[index].is_empty() {
                labels[index] = labels[index - 1].clone();
            }
        }
    }
    labels
}

/// The rows of a table, counted from its first, sorted into series in order of first appearance.
#[derive(Clone)]
pub struct Partition(pub Vec<Vec<usize>>);

impl Partition {
    fn whole(rows: usize) -> Self {
        Self(vec![(0..rows).collect()])
    }

    pub fn by(layout: &Layout, columns: &[usize]) -> Self {
        columns
            .iter()
            .fold(Self::whole(layout.rows.len()), |so_far, &column| {
                so_far.split(&labels(layout, column))
            })
    }

    fn split(&self, labels: &[String]) -> Self {
        let mut groups = Vec::new();
        for group in &self.0 {
            let mut parts: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
            group
                .iter()
                .for_each(|&row| parts.entry(&labels[row]).or_default().push(row));
            groups.extend(parts.into_values());
        }
        groups.sort_by_key(|group| group[0]);
        Self(groups)
    }

    /// Whether `labels` are the same all through each series.
    pub fn holds_constant(&self, labels: &[String]) -> bool {
        self.0
            .iter()
            .all(|group| group.iter().all(|&row| labels[row] == labels[group[0]]))
    }

    /// How often a time is repeated within a series, or goes against the run of the rest.
    fn conflicts(&self, times: &[f64]) -> usize {
        let of = |group: &Vec<usize>| {
            let count = |holds: fn(f64, f64) -> bool| {
                group
                    .windows(2)
                    .filter(|pair| holds(times[pair[0]], times[pair[1]]))
                    .count()
            };
            group.len() - distinct(group, times) + count(|a, b| b < a).min(count(|a, b| b > a))
        };
        self.0.iter().map(of).sum()
    }
}

fn distinct(rows: &[usize], times: &[f64]) -> usize {
    rows.iter()
        .map(|&row| times[row].to_bits())
        .collect::<BTreeSet<_>>()
        .len()
}

/// A column that could be a key.
struct Candidate {
    column: usize,
    labels: Vec<String>,
    is_numeric: bool,
    is_named: bool,
}

impl Candidate {
    /// A column of measurements leaves most groups with a few times; a key leaves each a whole series.
    fn leaves_whole_series(&self, before: &Partition, after: &Partition, times: &[f64]) -> bool {
        let mut in_parent = vec![0; times.len()];
        for group in &before.0 {
            let count = distinct(group, times);
            group.iter().for_each(|&row| in_parent[row] = count);
        }
        let is_suspect =
            !self.is_named && (self.is_numeric || self.labels.iter().any(String::is_empty));
        let enough = |group: &Vec<usize>| {
            if is_suspect {
                (in_parent[group[0]] / 2).max(2)
            } else {
                2
            }
        };
        let whole = after
            .0
            .iter()
            .filter(|group| distinct(group, times) >= enough(group))
            .count();
        if is_suspect {
            10 * whole >= 9 * after.0.len()
        } else {
            2 * whole > after.0.len()
        }
    }
}

/// Of the `columns` that may be keys, those that name the series: words first, and none that adds nothing.
/// `counts` are the columns that would otherwise be counts, of which one is always left.
pub fn find(layout: &Layout, times: &[f64], columns: &[usize], counts: &[usize]) -> Vec<usize> {
    let whole = Partition::whole(times.len());
    if whole.conflicts(times) == 0 {
        return Vec::new();
    }
    let candidate = |&column: &usize| Candidate {
        column,
        labels: labels(layout, column),
        is_numeric: layout.cells(column).any(|cell| cell.number().is_some())
            && layout.cells(column).all(|cell| cell.words().is_none()),
        is_named: names::is_identifier(&layout.name(column)),
    };
    let mut candidates: Vec<Candidate> = columns.iter().take(40).map(candidate).collect();
    candidates.sort_by_cached_key(|one| {
        (
            one.is_numeric && !one.is_named,
            whole.split(&one.labels).0.len(),
        )
    });
    let (mut partition, mut keys, mut counts_left) = (whole.clone(), Vec::new(), counts.len());
    for one in &candidates {
        let (after, is_count) = (partition.split(&one.labels), counts.contains(&one.column));
        let (then, now) = (partition.conflicts(times), after.conflicts(times));
        let helps =
            now < then || (one.is_named && now == then && after.0.len() > partition.0.len());
        if helps
            && (!is_count || counts_left > 1)
            && one.leaves_whole_series(&partition, &after, times)
        {
            (partition, counts_left) = (after, counts_left - usize::from(is_count));
            keys.push(one);
        }
    }
    // Any column of words that holds for whole series may name them, unless it comes after the rest and alone does it all.
    let last = keys.iter().map(|key| key.column).max().unwrap_or(0);
    let is_wider = |one: &&Candidate| {
        !one.is_numeric
            && one.column < last
            && partition.holds_constant(&one.labels)
            && whole.split(&one.labels).0.len() < partition.0.len()
    };
    keys.extend(candidates.iter().filter(is_wider));
    keys.sort_by_key(|key| (key.is_numeric, key.column));
    let mut named = whole;
    keys.retain(|key| {
        let before = named.0.len();
        named = named.split(&key.labels);
        named.0.len() > before
    });
    keys.iter().map(|key| key.column).collect()
}
