//! The controls that open data and choose a series for each species, and the table of fitted values.

use super::Data;
use crate::{
    app::scenario::{
        fit::Source,
        interact::{Observed, to_fit},
    },
    data::Series,
    maths::number::short,
    web::{
        controls::{
            alert, button, checkbox, file_button, fold, group, note, panel, row, ruled_table,
            select,
        },
        labs::{
            fit::{Upload, admit},
            interact::letters,
        },
        prelude::*,
    },
};

impl Data {
    pub fn controls(self) -> View {
        dynamic(
            move || self.is_open.get(),
            move |is_open| {
                let mut controls = vec![file_button("Open a file", "", move |files| {
                    self.open(files)
                })];
                if is_open {
                    controls.push(button("Close the data", move || {
                        self.lab.settings.update(|settings| settings.data = None)
                    }));
                }
                let controls = vec![
                    note(|| Some("Fit the equations to a series for each species.".into())),
                    row(controls),
                    alert(move || self.failure.get()),
                ];
                if is_open {
                    group("Data", controls)
                } else {
                    fold("Data", controls)
                }
            },
        )
    }

    /// A file that cannot be read changes nothing.
    fn open(self, files: Vec<web_sys::File>) {
        let Some(file) = files.into_iter().next() else {
            return;
        };
        let upload = Upload {
            name: file.name(),
            blob: file.into(),
        };
        dom::spawn(async move {
            match admit(&upload, &[]).await {
                Ok(stored) => app().scenario.update(|scenario| {
                    scenario.interact.runs = 0;
                    scenario.interact.data =
                        Some(Observed::new(Source::Files(vec![stored]), Vec::new()));
                }),
                Err(cause) => self.failure.set(Some(format!("{}: {cause}", upload.name))),
            }
        });
    }

    pub fn panel(self) -> View {
        let log = Field::new(
            move || self.observed().is_some_and(|observed| observed.log),
            move |log| self.change(&|observed| observed.log = log),
        );
        let series_names = move || names_of(&self.loaded.get());
        let variables = move || {
            let solved = self.lab.solved.get();
            solved
                .map(|solved| solved.names.variables.clone())
                .unwrap_or_default()
        };
        let choosers = move |_| {
            let choices: Vec<_> = series_names().into_iter().zip(0..).collect();
            let labels = variables();
            let chooser = |(species, label): (usize, &String)| {
                select(label, self.series_of(species), &choices)
            };
            let typed = to_fit(labels.len())
                .map(|(name, text)| button(name, move || self.try_equations(text)));
            all(labels.iter().enumerate().map(chooser))
                .child(checkbox("Logarithms", log))
                .children(typed)
        };
        let restore = button("Use these values", move || self.apply())
            .hidden(move || self.is_on_show() || self.fitted.current().is_none());
        let table_key = move || {
            let intervals = self.fitted.current().map(|fitted| fitted.intervals.clone());
            [letters::names(self.lab), intervals.unwrap_or_default()].concat()
        };
        panel(
            "listing.fitted.wide",
            "Fitted values",
            vec![self.fitted.controls("Fitting"), restore],
        )
        .children([
            row(vec![dynamic(
                move || [series_names(), variables()].concat(),
                choosers,
            )]),
            alert(move || self.fitted.message()),
            dynamic(table_key, move |_| self.table()),
            note(move || Some(self.fitted.current()?.method.clone())),
        ])
    }

    fn try_equations(self, text: &str) {
        self.lab
            .settings
            .update(|settings| settings.retype(text.into()));
        self.change(&|observed| observed.is_ordered = false);
    }

    /// Its place among those that are loaded. Choosing one that another species has swaps the two.
    fn series_of(self, species: usize) -> Field<usize> {
        let names = move || names_of(&self.chosen.get());
        let read = move || {
            self.loaded
                .get()
                .iter()
                .position(|series| Some(&series.name) == names().get(species))
        };
        Field::new(
            move || read().unwrap_or(usize::MAX),
            move |place| {
                let mut names = names();
                let wanted = self.loaded.peek()[place].name.clone();
                match names.iter().position(|name| *name == wanted) {
                    _ if species >= names.len() => return,
                    Some(other) => names.swap(species, other),
                    None => names[species] = wanted,
                }
                self.change(&|observed| {
                    (observed.series, observed.is_ordered) = (names.clone(), true)
                });
            },
        )
    }

    fn table(self) -> View {
        let fitted = self.fitted.current();
        let estimates = || {
            fitted.iter().flat_map(|found| {
                found
                    .fit
                    .letters
                    .iter()
                    .chain(&found.fit.start)
                    .zip(&found.intervals)
            })
        };
        let cells = |heading: &str, name: &str| {
            let found = estimates().find(|(estimate, _)| estimate.name == name);
            let (value, interval) = found
                .map(|(estimate, interval)| (short(estimate.value), &**interval))
                .unwrap_or_default();
            el("tr").children([
                el("th").attr("scope", "row").text(heading),
                el("td").text(&value),
                el("td").text(interval),
            ])
        };
        let mut rows = Vec::new();
        for name in letters::names(self.lab) {
            rows.push(cells(&name, &name).child(el("td").child(checkbox(
                &format!("Hold {name}"),
                self.is_held(name.clone()),
            ))));
        }
        for start in fitted.iter().flat_map(|found| &found.fit.start) {
            rows.push(cells(&format!("{} at the start", start.name), &start.name).child(el("td")));
        }
        ruled_table(&["Letter", "Value", "95% interval", "At its slider"], rows)
    }

    fn is_held(self, name: String) -> Field<bool> {
        let same_name = name.clone();
        Field::new(
            move || {
                self.observed()
                    .is_some_and(|observed| observed.held.contains(&name))
            },
            move |is_held| {
                self.change(&|observed| {
                    observed.held.retain(|other| *other != same_name);
                    observed.held.extend(is_held.then(|| same_name.clone()));
                })
            },
        )
    }
}

fn names_of(series: &[Series]) -> Vec<String> {
    series.iter().map(|one| one.name.clone()).collect()
}
