//! Series parted into the groups that are fitted together, with logarithms undone and blanks subtracted.

use super::{Blank, Preparation};
use crate::{
    data::{Collection, Key, Series},
    maths::{interpolate, number::short},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, ops::RangeInclusive, sync::Arc};

/// The bases of logarithms that can be undone.
const BASES: RangeInclusive<f64> = 1.001..=1e3;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Grouping {
    #[default]
    Together,
    Each,
    /// Series that agree in these keys are fitted together.
    By(Vec<String>),
}

/// Series that share one set of parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub name: String,
    pub series: Arc<Vec<Series>>,
    /// For each key of the collection, its value if all the series have the same.
    pub labels: Vec<String>,
}

/// A group's name, and the places of its series in the collection.
struct Membership {
    name: String,
    places: Vec<usize>,
}

/// The points (time, amount) of a blank.
type BlankCurve = Vec<(f64, f64)>;

impl Preparation {
    /// The series at `places`, less the blanks among them, at all their times.
    pub fn groups(
        &self,
        collection: &Collection,
        places: &[usize],
        grouping: &Grouping,
    ) -> Result<Vec<Group>, String> {
        self.check()?;
        let blanks = match &self.blank {
            Blank::Series(name) => collection.select(std::slice::from_ref(name))?,
            _ => Vec::new(),
        };
        let blank_curves: Vec<BlankCurve> = blanks
            .iter()
            .map(|&place| self.blank_curve(&collection.series[place]))
            .filter(|curve| !curve.is_empty())
            .collect();

        let mut cultures = places.to_vec();
        cultures.retain(|place| !blanks.contains(place));
        let memberships = memberships(collection, &cultures, grouping)?;
        if memberships.is_empty() && !places.is_empty() {
            return Err("Every series that is chosen is a blank, so none is left to fit.".into());
        }

        let mut groups = Vec::new();
        for Membership { name, places } in memberships {
            let series = places
                .iter()
                .map(|&place| self.corrected(&collection.series[place], &blank_curves));
            let labels = collection.keys.iter().map(|key| shared_label(key, &places));
            groups.push(Group {
                name,
                series: Arc::new(series.collect()),
                labels: labels.collect(),
            });
        }
        Ok(groups)
    }

    fn check(&self) -> Result<(), String> {
        if let Some(from) = self.from
            && let Some(to) = self.to
            && from >= to
        {
            return Err(format!(
                "The window must begin before it ends, and runs from {} to {}.",
                short(from),
                short(to)
            ));
        }
        if self.logarithm.is_some_and(|base| !BASES.contains(&base)) {
            return Err("The base of the logarithms must be above 1, such as 2, e or 10.".into());
        }
        Ok(())
    }

    /// A value with any logarithm undone.
    fn amount(&self, value: f64) -> f64 {
        self.logarithm.map_or(value, |base| base.powf(value))
    }

    fn blank_curve(&self, blank: &Series) -> BlankCurve {
        let points = blank.t.iter().zip(&blank.y);
        points
            .map(|(&time, &value)| (time, self.amount(value)))
            .collect()
    }

    fn background_at(&self, time: f64, blank_curves: &[BlankCurve]) -> f64 {
        if let Blank::Number(level) = self.blank {
            return level;
        }
        blank_curves
            .iter()
            .map(|curve| interpolate(curve, time) / blank_curves.len() as f64)
            .sum()
    }

    fn corrected(&self, series: &Series, blank_curves: &[BlankCurve]) -> Series {
        let points = series.t.iter().zip(&series.y);
        let amounts = points
            .map(|(&time, &value)| self.amount(value) - self.background_at(time, blank_curves));
        Series {
            name: series.name.clone(),
            t: series.t.clone(),
            y: amounts.collect(),
        }
    }
}

/// In the order in which each group's first series comes.
fn memberships(
    collection: &Collection,
    places: &[usize],
    grouping: &Grouping,
) -> Result<Vec<Membership>, String> {
    let mut keys = Vec::new();
    if let Grouping::By(names) = grouping {
        for name in names {
            keys.push(key_named(collection, name)?);
        }
    }
    let mut memberships: Vec<Membership> = Vec::new();
    let mut index_by_name = BTreeMap::new();
    for &place in places {
        let name = match grouping {
            Grouping::Each => collection.series[place].name.clone(),
            _ => joined_labels(&keys, place),
        };
        let index = *index_by_name
            .entry(name.clone())
            .or_insert(memberships.len());
        if index == memberships.len() {
            let name = if name.is_empty() { "(no label)" } else { &name };
            memberships.push(Membership {
                name: name.into(),
                places: Vec::new(),
            });
        }
        memberships[index].places.push(place);
    }
    Ok(memberships)
}

fn label(key: &Key, place: usize) -> &str {
    key.values.get(place).map_or("", String::as_str)
}

fn joined_labels(keys: &[&Key], place: usize) -> String {
    let mut labels: Vec<&str> = keys.iter().map(|key| label(key, place)).collect();
    labels.retain(|label| !label.is_empty());
    labels.join(", ")
}

/// Empty unless every series at `places` has the same.
fn shared_label(key: &Key, places: &[usize]) -> String {
    let first = label(key, places[0]);
    if places.iter().all(|&place| label(key, place) == first) {
        first.into()
    } else {
        String::new()
    }
}

/// An exact match is preferred to one that differs in case.
fn key_named<'a>(collection: &'a Collection, name: &str) -> Result<&'a Key, String> {
    let keys = &collection.keys;
    let exact = keys.iter().find(|key| key.name == name);
    let in_any_case = keys.iter().find(|key| key.name.eq_ignore_ascii_case(name));
    if let Some(key) = exact.or(in_any_case) {
        return Ok(key);
    }
    if keys.is_empty() {
        return Err(format!(
            "There is no key called “{name}”: nothing in the file sorts its series into groups."
        ));
    }
    let known: Vec<&str> = keys.iter().map(|key| &*key.name).collect();
    Err(format!(
        "There is no key called “{name}” that differs between series. The keys are: {}.",
        known.join("; ")
    ))
}
