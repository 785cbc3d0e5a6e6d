//! The series of several files as one list, named the same way everywhere.

use super::Series;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct Collection {
    /// With several files, each name is "file: series".
    pub series: Arc<Vec<Series>>,
    /// For each series, the shorter names that also pick it.
    aliases: Vec<Vec<String>>,
}

impl Collection {
    /// From the name and the series of each file. A file that could not be read has none.
    pub fn of(files: &[(&str, &[Series])]) -> Self {
        let (mut all, mut aliases) = (Vec::new(), Vec::new());
        for &(file, series) in files {
            for one in series {
                let name = if files.len() > 1 { format!("{file}: {}", one.name) } else { one.name.clone() };
                all.push(Series { name, ..one.clone() });
                // Stored scenarios call the only series of a file by the file's name.
                let by_file = (files.len() > 1 && series.len() == 1).then(|| file.to_string());
                aliases.push([one.name.clone()].into_iter().chain(by_file).collect());
            }
        }
        Self { series: Arc::new(all), aliases }
    }

    pub fn plain(series: Arc<Vec<Series>>) -> Self {
        Self { series, aliases: Vec::new() }
    }

    fn goes_by(&self, index: usize, name: &String) -> bool {
        self.series[index].name == *name || self.aliases.get(index).is_some_and(|aliases| aliases.contains(name))
    }

    /// The series that go by any of `names`, in the files' order.
    pub fn named(&self, names: &[String]) -> Vec<&Series> {
        let is_named = |&index: &usize| names.iter().any(|name| self.goes_by(index, name));
        (0..self.series.len()).filter(is_named).map(|index| &self.series[index]).collect()
    }

    /// The place among `chosen` of the first series that goes by `name`; with none, of the first of all.
    pub fn place_in(&self, chosen: &[Series], name: Option<&String>) -> usize {
        let named = name.and_then(|name| self.named(std::slice::from_ref(name)).into_iter().next());
        chosen.iter().position(|series| Some(series) == named).unwrap_or(0)
    }

    /// As [`Self::named`], but no names mean every series, and a name that picks none is refused.
    pub fn select(&self, names: &[String]) -> Result<Arc<Vec<Series>>, String> {
        if let Some(stray) = names.iter().find(|name| !(0..self.series.len()).any(|index| self.goes_by(index, name))) {
            let known: Vec<&str> = self.series.iter().take(12).map(|series| &*series.name).collect();
            return Err(format!("There is no series called “{stray}”. The names begin: {}.", known.join("; ")));
        }
        Ok(if names.is_empty() {
            self.series.clone()
        } else {
            Arc::new(self.named(names).into_iter().cloned().collect())
        })
    }
}

#[test]
fn a_series_goes_by_its_full_name_its_own_or_that_of_its_file() {
    let series = |name: &str| Series { name: name.into(), t: vec![], y: vec![] };
    let files = Collection::of(&[("a.csv", &[series("n")]), ("b.csv", &[series("n"), series("m")])]);
    let picked = |name: &str| files.named(&[name.into()]).iter().map(|s| s.name.clone()).collect::<Vec<_>>();
    assert_eq!([picked("a.csv"), picked("a.csv: n")], [["a.csv: n"]; 2]);
    assert_eq!(picked("n"), ["a.csv: n", "b.csv: n"]);
    assert!(files.select(&["b.csv".into()]).unwrap_err().contains("no series called"));
    assert_eq!(Collection::of(&[("a.csv", &[series("n")])]).series[0].name, "n");
}
