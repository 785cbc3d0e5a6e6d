//! What is done to readings before they are fitted, and how they are parted into groups.

use super::{BACKGROUND, Hint, LAG};
use crate::{
    data::{Collection, Key, Series},
    maths::{interpolate, number::short},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, sync::Arc};

/// What the instrument reads with no population.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Blank {
    #[default]
    None,
    Fit,
    Number(f64),
    /// The mean, at each time, of the series that go by this name or label.
    Series(String),
}

/// In the order in which they are applied.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Preparation {
    /// The values are logarithms to this base, which is undone.
    pub logarithm: Option<f64>,
    pub blank: Blank,
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub lag: bool,
}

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

impl Preparation {
    /// Those that add a background or a lag to a model.
    pub fn hints(&self) -> Vec<Hint> {
        let wanted = [(BACKGROUND, self.blank == Blank::Fit), (LAG, self.lag)]
            .into_iter()
            .filter(|extra| extra.1);
        wanted
            .map(|(name, _)| Hint {
                name: name.into(),
                value: 0.0,
                fixed: false,
            })
            .collect()
    }

    /// A sentence for each thing that was done.
    pub fn in_words(&self) -> String {
        let blank = match &self.blank {
            Blank::None => None,
            Blank::Fit => Some("A background is fitted.".into()),
            Blank::Number(level) => {
                Some(format!("A background of {} is subtracted.", short(*level)))
            }
            Blank::Series(name) => Some(format!("“{name}” is subtracted.")),
        };
        let done = [
            self.logarithm
                .map(|base| format!("Logarithms to base {} are undone.", short(base))),
            blank,
            self.from
                .map(|from| format!("Times before {} are left out.", short(from))),
            self.to
                .map(|to| format!("Times after {} are left out.", short(to))),
            self.lag.then(|| "A lag is fitted.".into()),
        ];
        done.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    pub fn windowed(&self, series: &Series) -> Series {
        let is_inside = |(time, _): &(f64, f64)| {
            self.from.is_none_or(|from| *time >= from) && self.to.is_none_or(|to| *time <= to)
        };
        let (t, y) = series
            .t
            .iter()
            .copied()
            .zip(series.y.iter().copied())
            .filter(is_inside)
            .unzip();
        Series {
            name: series.name.clone(),
            t,
            y,
        }
    }

    /// The series at `places`, less the blanks among them, at all their times.
    pub fn groups(
        &self,
        collection: &Collection,
        places: &[usize],
        grouping: &Grouping,
    ) -> Result<Vec<Group>, String> {
        if let Some((from, to)) = self.from.zip(self.to).filter(|(from, to)| from >= to) {
            return Err(format!(
                "The window must begin before it ends, and runs from {} to {}.",
                short(from),
                short(to)
            ));
        }
        if self
            .logarithm
            .is_some_and(|base| !(1.001..=1e3).contains(&base))
        {
            return Err("The base of the logarithms must be above 1, such as 2, e or 10.".into());
        }
        let amount = |value: f64| self.logarithm.map_or(value, |base| base.powf(value));
        let blanks = if let Blank::Series(name) = &self.blank {
            collection.select(std::slice::from_ref(name))?
        } else {
            Vec::new()
        };
        let curve = |&place: &usize| -> Vec<(f64, f64)> {
            let Series { t, y, .. } = &collection.series[place];
            t.iter()
                .copied()
                .zip(y.iter().copied().map(amount))
                .collect()
        };
        let curves: Vec<_> = blanks
            .iter()
            .map(curve)
            .filter(|curve| !curve.is_empty())
            .collect();
        let blank_at = |time: f64| match self.blank {
            Blank::Number(level) => level,
            _ => curves
                .iter()
                .map(|curve| interpolate(curve, time) / curves.len() as f64)
                .sum(),
        };
        let keys = if let Grouping::By(names) = grouping {
            names
                .iter()
                .map(|name| key_named(collection, name))
                .collect::<Result<_, _>>()?
        } else {
            Vec::new()
        };
        let label = |key: &Key, place: usize| key.values.get(place).cloned().unwrap_or_default();
        let (mut parts, mut seen) = (Vec::<(String, Vec<usize>)>::new(), BTreeMap::new());
        for &place in places.iter().filter(|place| !blanks.contains(place)) {
            let name = match grouping {
                Grouping::Each => collection.series[place].name.clone(),
                _ => keys
                    .iter()
                    .map(|key| label(key, place))
                    .filter(|label| !label.is_empty())
                    .collect::<Vec<_>>()
                    .join(", "),
            };
            let part = *seen.entry(name).or_insert_with_key(|name| {
                parts.push((
                    if name.is_empty() {
                        "(no label)".into()
                    } else {
                        name.clone()
                    },
                    Vec::new(),
                ));
                parts.len() - 1
            });
            parts[part].1.push(place);
        }
        if parts.is_empty() && !places.is_empty() {
            return Err("Every series that is chosen is a blank, so none is left to fit.".into());
        }
        let corrected = |&place: &usize| {
            let Series { name, t, y } = &collection.series[place];
            Series {
                name: name.clone(),
                t: t.clone(),
                y: t.iter()
                    .zip(y)
                    .map(|(&time, &value)| amount(value) - blank_at(time))
                    .collect(),
            }
        };
        let group = |(name, members): (String, Vec<usize>)| {
            let shared = |key: &Key| {
                Some(label(key, members[0]))
                    .filter(|first| members.iter().all(|&place| label(key, place) == *first))
            };
            let labels = collection
                .keys
                .iter()
                .map(|key| shared(key).unwrap_or_default())
                .collect();
            Group {
                name,
                series: Arc::new(members.iter().map(corrected).collect()),
                labels,
            }
        };
        Ok(parts.into_iter().map(group).collect())
    }

    /// What the data seem to need and have not been given. `logarithm` is the base that their headings name.
    pub fn advice(
        &self,
        collection: &Collection,
        series: &[Series],
        logarithm: Option<f64>,
    ) -> Vec<String> {
        let logs = logarithm.filter(|_| self.logarithm.is_none()).map(|base| {
            format!("The values seem to be logarithms already, to base {}, but are fitted as populations. Undo the logarithm.", short(base))
        });
        let blank = collection.blank().and_then(|name| match collection.is_too_high(&name) {
            true => {
                Some(format!("“{name}” reads higher than most cultures ever do, so it cannot be their background."))
            }
            false => (self.blank == Blank::None)
                .then(|| format!("“{name}” seems to be a blank. Subtract it as the background.")),
        });
        let dying = series.iter().find_map(|one| Some((one, peak_before_dying(one)?))).map(|(one, peak)| {
            format!(
                "“{}” grows until time {} and then dies away, which no model here does. End the window there.",
                one.name,
                short(one.t[peak])
            )
        });
        [logs, blank, dying].into_iter().flatten().collect()
    }
}

fn key_named<'a>(collection: &'a Collection, name: &str) -> Result<&'a Key, String> {
    let exact = collection.keys.iter().find(|key| key.name == name);
    exact.or_else(|| collection.keys.iter().find(|key| key.name.eq_ignore_ascii_case(name))).ok_or_else(|| {
        let known: Vec<&str> = collection.keys.iter().map(|key| &*key.name).collect();
        match known.is_empty() {
            true => format!("There is no key called “{name}”: nothing in the file sorts its series into groups."),
            false => format!(
                "There is no key called “{name}” that differs between series. The keys are: {}.",
                known.join("; ")
            ),
        }
    })
}

/// The place of the peak of a culture that rises smoothly, at least doubling, and then falls by far more than its noise.
pub fn peak_before_dying(series: &Series) -> Option<usize> {
    let y = &series.y;
    let peak = (0..y.len())
        .max_by(|&a, &b| y[a].total_cmp(&y[b]))
        .filter(|&peak| peak >= 4 && peak + 4 <= y.len())?;
    let mut bends: Vec<f64> = y[peak..]
        .windows(3)
        .map(|three| (three[0] - 2.0 * three[1] + three[2]).abs())
        .collect();
    let (fall, noise) = (
        y[peak] - y[y.len() - 2].max(y[y.len() - 1]),
        crate::maths::statistics::quantile(&mut bends, 0.5),
    );
    let travel: f64 = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    let is_smooth = fall > 15.0 * noise || travel < 1.15 * (y[peak] - y[0] + fall);
    (y[peak] > 2.0 * y[0] && fall > 0.12 * (y[peak] - y[0].min(0.0)) && is_smooth).then_some(peak)
}
