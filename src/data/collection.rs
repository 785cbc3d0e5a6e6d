//! The series of several files as one list, named the same way everywhere.

use super::{Aliases, Key, Reading, Series};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct Collection {
    /// The counts, and then what is only on offer. With several files, each name is "file: series".
    pub series: Arc<Vec<Series>>,
    /// How many of `series` are counts.
    pub counts: usize,
    /// With a value for each count.
    pub keys: Vec<Key>,
    /// For each series, the shorter names that also pick it, and the tags that describe it.
    aliases: Vec<(Vec<String>, Vec<String>)>,
}

fn tokens(name: &str) -> impl Iterator<Item = &str> {
    name.split(": ")
        .flat_map(|part| part.split(", "))
        .filter(|token| !token.is_empty())
}

impl Collection {
    /// From the name and the reading of each file, if it could be read.
    pub fn of(files: &[(&str, Option<&Reading>)]) -> Self {
        let (mut collection, mut all) = (Self::default(), Vec::new());
        let read = || {
            files
                .iter()
                .filter_map(|&(file, reading)| Some((file, reading?)))
        };
        for is_count in [true, false] {
            for (file, reading) in read() {
                let (series, first) = if is_count {
                    (&reading.series, 0)
                } else {
                    (&reading.offered, reading.series.len())
                };
                let full = |name: &String| {
                    if files.len() > 1 {
                        format!("{file}: {name}")
                    } else {
                        name.clone()
                    }
                };
                for (place, one) in series.iter().enumerate() {
                    let Aliases { plain, tags } = reading
                        .aliases
                        .get(first + place)
                        .cloned()
                        .unwrap_or_default();
                    // Stored scenarios call the only series of a file by the file's name.
                    let by_file = (files.len() > 1 && is_count && series.len() == 1)
                        .then(|| file.to_string());
                    let names = [one.name.clone(), full(&plain), plain]
                        .into_iter()
                        .chain(by_file)
                        .collect();
                    collection
                        .aliases
                        .push((names, [tags, vec![file.into()]].concat()));
                    all.push(Series {
                        name: full(&one.name),
                        ..one.clone()
                    });
                }
            }
        }
        collection.counts = read().map(|(_, reading)| reading.series.len()).sum();
        let mut first = 0;
        for (file, reading) in read() {
            let by_file = (files.len() > 1).then(|| Key {
                name: "file".into(),
                values: vec![file.into(); reading.series.len()],
            });
            for key in reading.keys.iter().chain(&by_file) {
                let place = collection
                    .keys
                    .iter()
                    .position(|known| known.name == key.name)
                    .unwrap_or_else(|| {
                        collection.keys.push(Key {
                            name: key.name.clone(),
                            values: vec![String::new(); collection.counts],
                        });
                        collection.keys.len() - 1
                    });
                collection.keys[place].values[first..first + key.values.len()]
                    .clone_from_slice(&key.values);
            }
            first += reading.series.len();
        }
        Self {
            series: Arc::new(all),
            ..collection
        }
    }

    /// `keys` that do not have a value for each series are passed over.
    pub fn plain(series: Arc<Vec<Series>>, keys: &[Key]) -> Self {
        let keys: Vec<Key> = keys
            .iter()
            .filter(|key| key.values.len() == series.len())
            .cloned()
            .collect();
        let tags = |index: usize| {
            (
                Vec::new(),
                keys.iter().map(|key| key.values[index].clone()).collect(),
            )
        };
        Self {
            counts: series.len(),
            aliases: (0..series.len()).map(tags).collect(),
            series,
            keys,
        }
    }

    /// The series of this name; failing that, of this shorter name; failing that, with every label in it.
    fn going_by(&self, name: &str) -> Vec<usize> {
        let those = |is: &dyn Fn(usize) -> bool| {
            Some(
                (0..self.series.len())
                    .filter(|&i| is(i))
                    .collect::<Vec<_>>(),
            )
            .filter(|found| !found.is_empty())
        };
        let has = |index: usize, token: &str| {
            self.aliases[index]
                .1
                .iter()
                .any(|tag| tokens(tag).any(|own| own == token))
        };
        let is_described =
            |index: usize| !name.is_empty() && tokens(name).all(|token| has(index, token));
        those(&|index| self.series[index].name == name)
            .or_else(|| {
                those(&|index| {
                    self.aliases[index]
                        .0
                        .iter()
                        .any(|alias| !alias.is_empty() && alias == name)
                })
            })
            .or_else(|| those(&|index| index < self.counts && is_described(index)))
            .or_else(|| those(&is_described))
            .unwrap_or_default()
    }

    /// The places of the series that go by any of `names`, in the files' order.
    pub fn places(&self, names: &[String]) -> Vec<usize> {
        let mut is_named = vec![false; self.series.len()];
        names
            .iter()
            .flat_map(|name| self.going_by(name))
            .for_each(|index| is_named[index] = true);
        (0..is_named.len())
            .filter(|&index| is_named[index])
            .collect()
    }

    /// The place among `chosen` of the first series that goes by `name`; with none, of the first of all.
    pub fn place_in(&self, chosen: &[Series], name: Option<&String>) -> usize {
        let named = name.and_then(|name| Some(&self.series[*self.going_by(name).first()?].name));
        chosen
            .iter()
            .position(|series| Some(&series.name) == named)
            .unwrap_or(0)
    }

    /// As [`Self::places`], but no names mean every count, and a name that picks none is refused.
    pub fn select(&self, names: &[String]) -> Result<Vec<usize>, String> {
        if let Some(stray) = names.iter().find(|name| self.going_by(name).is_empty()) {
            let known: Vec<&str> = self
                .series
                .iter()
                .take(12)
                .map(|series| &*series.name)
                .collect();
            return Err(format!(
                "There is no series called “{stray}”. The names begin: {}.",
                known.join("; ")
            ));
        }
        Ok(if names.is_empty() {
            (0..self.counts).collect()
        } else {
            self.places(names)
        })
    }

    /// The name or label of the counts that say they are blanks, unless they are zero and so have been subtracted.
    pub fn blank(&self) -> Option<String> {
        let is_blank = |name: &&String| {
            [
                "blank",
                "blanks",
                "blanco",
                "background",
                "medium only",
                "media only",
            ]
            .iter()
            .any(|word| name.eq_ignore_ascii_case(word))
        };
        let counts = (0..self.counts)
            .filter(|&index| self.series[index].y.iter().any(|&value| value != 0.0));
        let mut labels = counts.flat_map(|index| {
            self.aliases[index]
                .1
                .iter()
                .chain([&self.series[index].name])
        });
        labels
            .find(is_blank)
            .filter(|name| self.going_by(name).len() < self.counts)
            .cloned()
    }

    /// Whether the series that go by `name` read higher than most others ever do, as a contaminated blank does.
    pub fn is_too_high(&self, name: &str) -> bool {
        let own = self.going_by(name);
        let values = || own.iter().flat_map(|&index| &self.series[index].y);
        let level = values().sum::<f64>() / values().count() as f64;
        let others = || (0..self.counts).filter(|index| !own.contains(index));
        2 * others()
            .filter(|&index| self.series[index].y.iter().all(|&value| value < level))
            .count()
            > others().count()
    }
}

#[test]
fn a_series_goes_by_its_full_name_its_own_or_that_of_its_file() {
    let series = |name: &&str| Series {
        name: name.to_string(),
        t: vec![],
        y: vec![],
    };
    let reading = |names: &[&str]| Reading {
        series: names.iter().map(series).collect(),
        ..Reading::default()
    };
    let (a, b) = (reading(&["n"]), reading(&["n", "m"]));
    let files = Collection::of(&[("a.csv", Some(&a)), ("b.csv", Some(&b))]);
    let picked = |name: &str| {
        files
            .places(&[name.into()])
            .iter()
            .map(|&i| files.series[i].name.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!([picked("a.csv"), picked("a.csv: n")], [["a.csv: n"]; 2]);
    assert_eq!(picked("n"), ["a.csv: n", "b.csv: n"]);
    assert!(
        files
            .select(&["c.csv".into()])
            .unwrap_err()
            .contains("no series called")
    );
    assert_eq!(files.keys[0].values, ["a.csv", "b.csv", "b.csv"]);
    assert_eq!(Collection::of(&[("a.csv", Some(&a))]).series[0].name, "n");
}
