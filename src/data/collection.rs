//! The series of several files as one list, named the same way everywhere.
//! A series can be picked by its full name, by a shorter one, or by its labels, such as "WT, 10".

use super::{
    keys::Key,
    reading::{Aliases, Reading, Series},
};
use std::sync::Arc;

/// What a well with no cells in it is called.
const BLANK_NAMES: [&str; 6] = [
    "blank",
    "blanks",
    "blanco",
    "background",
    "medium only",
    "media only",
];
/// A name that picks no series is answered with this many that do.
const NAMES_SUGGESTED: usize = 12;

#[derive(Clone, Debug, Default)]
pub struct Collection {
    /// The counts, and then what is only on offer. With several files, each name is "file: series".
    pub series: Arc<Vec<Series>>,
    /// How many of `series` are counts of a population.
    pub populations: usize,
    /// With a value for each count.
    pub keys: Vec<Key>,
    /// One for each of `series`.
    other_names: Vec<OtherNames>,
}

/// What picks a series besides its full name.
#[derive(Clone, Debug)]
struct OtherNames {
    shorter: Vec<String>,
    /// The labels that describe it.
    tags: Vec<String>,
}

impl OtherNames {
    fn has_shorter(&self, name: &str) -> bool {
        !name.is_empty() && self.shorter.iter().any(|shorter| shorter == name)
    }

    /// Whether every label in `name` is among the tags.
    fn is_described_by(&self, name: &str) -> bool {
        let own_labels = || self.tags.iter().flat_map(|tag| labels(tag));
        !name.is_empty() && labels(name).all(|label| own_labels().any(|own| own == label))
    }
}

/// The parts of a name such as "WT, 10: count".
fn labels(name: &str) -> impl Iterator<Item = &str> {
    name.split(": ")
        .flat_map(|part| part.split(", "))
        .filter(|label| !label.is_empty())
}

/// A file that could be read.
struct File<'a> {
    name: &'a str,
    reading: &'a Reading,
    is_one_of_several: bool,
}

impl File<'_> {
    fn full_name(&self, series_name: &str) -> String {
        if self.is_one_of_several {
            format!("{}: {series_name}", self.name)
        } else {
            series_name.into()
        }
    }

    /// `index` counts through the reading's counts, and then through what it offers.
    fn other_names(&self, index: usize, series: &Series) -> OtherNames {
        let aliases = self.reading.aliases.get(index);
        let Aliases { plain, mut tags } = aliases.cloned().unwrap_or_default();
        tags.push(self.name.into());
        let mut shorter = vec![series.name.clone(), self.full_name(&plain), plain];
        // Stored scenarios call the only series of a file by the file's name.
        let is_only_count = index == 0 && self.reading.series.len() == 1;
        if self.is_one_of_several && is_only_count {
            shorter.push(self.name.into());
        }
        OtherNames { shorter, tags }
    }
}

impl Collection {
    /// From the name and the reading of each file, if it could be read.
    pub fn of(files: &[(&str, Option<&Reading>)]) -> Self {
        let mut readable = Vec::new();
        for &(name, reading) in files {
            if let Some(reading) = reading {
                readable.push(File {
                    name,
                    reading,
                    is_one_of_several: files.len() > 1,
                });
            }
        }
        let mut collection = Self::default();
        for file in &readable {
            collection.add_series(file, &file.reading.series, 0);
        }
        collection.populations = collection.series.len();
        for file in &readable {
            collection.add_series(file, &file.reading.offered, file.reading.series.len());
        }

        let mut first_count = 0;
        for file in &readable {
            for key in &file.reading.keys {
                collection.add_key(&key.name, &key.values, first_count);
            }
            let counts = file.reading.series.len();
            if file.is_one_of_several {
                collection.add_key("file", &vec![file.name.into(); counts], first_count);
            }
            first_count += counts;
        }
        collection
    }

    /// The aliases of the `added` series begin at `first_alias` in the file's reading.
    fn add_series(&mut self, file: &File, added: &[Series], first_alias: usize) {
        let all = Arc::make_mut(&mut self.series);
        for (place, series) in added.iter().enumerate() {
            let other_names = file.other_names(first_alias + place, series);
            self.other_names.push(other_names);
            all.push(Series {
                name: file.full_name(&series.name),
                ..series.clone()
            });
        }
    }

    /// Gives `values` to the counts from `first` on. Files share a key of the same name.
    fn add_key(&mut self, name: &str, values: &[String], first: usize) {
        let known = self.keys.iter().position(|key| key.name == name);
        let place = known.unwrap_or(self.keys.len());
        if known.is_none() {
            self.keys.push(Key {
                name: name.into(),
                values: vec![String::new(); self.populations],
            });
        }
        self.keys[place].values[first..first + values.len()].clone_from_slice(values);
    }

    /// From series that came from no file. `keys` that do not have a value for each series are passed over.
    pub fn plain(series: Arc<Vec<Series>>, keys: &[Key]) -> Self {
        let keys: Vec<Key> = keys
            .iter()
            .filter(|key| key.values.len() == series.len())
            .cloned()
            .collect();
        let other_names = |index: usize| OtherNames {
            shorter: Vec::new(),
            tags: keys.iter().map(|key| key.values[index].clone()).collect(),
        };
        Self {
            populations: series.len(),
            other_names: (0..series.len()).map(other_names).collect(),
            series,
            keys,
        }
    }

    fn places_where(&self, holds: &dyn Fn(usize) -> bool) -> Vec<usize> {
        (0..self.series.len()).filter(|&i| holds(i)).collect()
    }

    /// The series of this name; failing that, of this shorter name; failing that, with every label in it.
    /// Labels pick a series on offer only if they pick no count.
    fn going_by(&self, name: &str) -> Vec<usize> {
        let is_described = |i: usize| self.other_names[i].is_described_by(name);
        let mut found = self.places_where(&|i| self.series[i].name == name);
        if found.is_empty() {
            found = self.places_where(&|i| self.other_names[i].has_shorter(name));
        }
        if found.is_empty() {
            found = self.places_where(&|i| i < self.populations && is_described(i));
        }
        if found.is_empty() {
            found = self.places_where(&is_described);
        }
        found
    }

    /// The places of the series that go by any of `names`, in the files' order.
    pub fn places(&self, names: &[String]) -> Vec<usize> {
        let mut is_named = vec![false; self.series.len()];
        for name in names {
            for place in self.going_by(name) {
                is_named[place] = true;
            }
        }
        self.places_where(&|i| is_named[i])
    }

    /// The place among `chosen` of the first series that goes by `name`; with none, of the first of all.
    pub fn place_in(&self, chosen: &[Series], name: Option<&String>) -> usize {
        let Some(place) = name.and_then(|name| self.going_by(name).first().copied()) else {
            return 0;
        };
        chosen
            .iter()
            .position(|series| series.name == self.series[place].name)
            .unwrap_or(0)
    }

    /// As [`Self::places`], but no names mean every count, and a name that picks none is refused.
    pub fn select(&self, names: &[String]) -> Result<Vec<usize>, String> {
        if names.is_empty() {
            return Ok((0..self.populations).collect());
        }
        if let Some(unknown) = names.iter().find(|name| self.going_by(name).is_empty()) {
            let suggested = self.series.iter().take(NAMES_SUGGESTED);
            let known: Vec<&str> = suggested.map(|series| &*series.name).collect();
            return Err(format!(
                "There is no series called “{unknown}”. The names begin: {}.",
                known.join("; ")
            ));
        }
        Ok(self.places(names))
    }

    /// The one series that goes by each of `names`, in their order.
    pub fn one_for_each(&self, names: &[String]) -> Result<Vec<Series>, String> {
        let mut found: Vec<Series> = Vec::new();
        for name in names {
            let [place] = self.select(std::slice::from_ref(name))?[..] else {
                return Err(format!(
                    "Several series go by “{name}”. Give the full name of one."
                ));
            };
            if found.contains(&self.series[place]) {
                return Err(format!(
                    "“{name}” is named twice. Each species needs a series of its own."
                ));
            }
            found.push(self.series[place].clone());
        }
        Ok(found)
    }

    /// The name or label of the counts that say they are blanks, unless they are zero and so have been subtracted.
    pub fn blank(&self) -> Option<String> {
        for (series, other_names) in self.series[..self.populations]
            .iter()
            .zip(&self.other_names)
        {
            if series.y.iter().all(|&value| value == 0.0) {
                continue;
            }
            let mut names = other_names.tags.iter().chain([&series.name]);
            if let Some(name) = names.find(|name| is_blank(name)) {
                let leaves_a_culture = self.going_by(name).len() < self.populations;
                return leaves_a_culture.then(|| name.clone());
            }
        }
        None
    }

    /// Whether the series that go by `name` read higher than most others ever do, as a contaminated blank does.
    pub fn is_too_high(&self, name: &str) -> bool {
        let own = self.going_by(name);
        let values = || own.iter().flat_map(|&place| &self.series[place].y);
        let mean = values().sum::<f64>() / values().count() as f64;
        let others = || (0..self.populations).filter(|place| !own.contains(place));
        let stays_below = |&place: &usize| self.series[place].y.iter().all(|&value| value < mean);
        2 * others().filter(stays_below).count() > others().count()
    }
}

fn is_blank(name: &str) -> bool {
    BLANK_NAMES
        .iter()
        .any(|word| name.eq_ignore_ascii_case(word))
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
    let a = reading(&["n"]);
    let b = reading(&["n", "m"]);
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
