//! Fitting the typed system to data: opening them, choosing a series for each species, and the fitted values.

use super::{equilibria::table_of, letters, state::InteractLab};
use crate::{
    app::{
        job::interact::{FitSystem, FittedSystem},
        scenario::{
            fit::Source,
            interact::{Observed, to_fit},
        },
    },
    data::Series,
    maths::number::{figures, round, short},
    model::{Parameter, system::SystemSpec},
    web::{
        chart::{Dot, Figure, Layer},
        controls::{alert, button, checkbox, file_button, fold, group, note, panel, row, select},
        labs::fit::{Upload, admit, load},
        prelude::*,
        stage::layers::ink,
        workers::{Answer, Latest, query},
    },
    words::Verdict,
};
use std::sync::Arc;

/// The significant figures with which a fitted value is put on its slider.
const FIGURES: usize = 6;
const DOTS: [Dot; 3] = [Dot::Filled, Dot::Open, Dot::Diamond];

#[derive(Clone, Copy)]
pub struct Data {
    lab: InteractLab,
    pub is_open: Memo<bool>,
    /// Every series of the source.
    loaded: Signal<Arc<Vec<Series>>>,
    /// Why a file could not be read.
    failure: Signal<Option<String>>,
    /// One for each species, if there are enough.
    chosen: Memo<Arc<Vec<Series>>>,
    fitted: Answer<FittedSystem>,
}

/// The state.
impl Data {
    pub fn new(lab: InteractLab) -> Self {
        let settings = lab.settings;
        let loaded = Signal::<Arc<Vec<Series>>>::default();
        let failure = Signal::new(None);
        let source =
            derived(move || settings.with(|settings| Some(settings.data.as_ref()?.source.clone())));
        Latest::new(0.0).follow(source, move |source| async move {
            loaded.set(Arc::default());
            let source = source.unwrap_or(Source::Files(Vec::new()));
            let read = load(&source, &[]).await;
            failure.set(read.failures.first().cloned());
            loaded.set(read.collection.series);
        });
        let chosen = derived(move || {
            let names = settings.with(|settings| Some(settings.data.as_ref()?.series.clone()));
            Arc::new(one_for_each(
                &loaded.get(),
                &names.unwrap_or_default(),
                lab.labels.with(Vec::len),
            ))
        });
        let data = Self {
            lab,
            is_open: derived(move || source.with(Option::is_some)),
            loaded,
            failure,
            chosen,
            fitted: query(move || job(lab, chosen.get())),
        };
        watch(move || {
            let is_wanted = data.observed().is_some_and(|observed| !observed.is_applied);
            if is_wanted && data.fitted.current().is_some() {
                untrack(|| data.apply());
            }
        });
        data
    }

    fn observed(self) -> Option<Observed> {
        self.lab.settings.with(|settings| settings.data.clone())
    }

    /// Makes a change that calls for a new fit, whose values then go to the sliders.
    fn change(self, change: &dyn Fn(&mut Observed)) {
        self.lab.settings.update(|settings| {
            if let Some(observed) = &mut settings.data {
                change(observed);
                observed.is_applied = false;
            }
        });
    }

    /// Sets the letters, the start and the time span to those of the fit.
    fn apply(self) {
        let Some(fitted) = self.fitted.current() else {
            return;
        };
        let fit = &fitted.fit;
        self.lab.settings.update(|settings| {
            let community = &mut settings.community;
            for letter in &fit.letters {
                community.set_letter(Parameter::around(
                    &letter.name,
                    round(letter.value, FIGURES),
                ));
            }
            for start in &fit.start {
                community.set_start(&start.name, round(start.value, FIGURES));
                community.entry(&start.name).room = None;
            }
            community.end = Some(fit.last_time - fit.first_time);
            if let Some(observed) = &mut settings.data {
                observed.series = fitted.series.clone();
                observed.is_ordered = true;
                observed.is_applied = true;
            }
        });
    }

    /// Whether the pictures are of the fit, with no slider moved since.
    fn is_on_show(self) -> bool {
        let (Some(fitted), Some(solved)) = (self.fitted.current(), self.lab.solved.get()) else {
            return false;
        };
        let mut starts = fitted.fit.start.iter().zip(solved.start);
        let mut fitted_letters = fitted.fit.letters.iter();
        fitted_letters.all(|letter| {
            letters::letter(self.lab, &letter.name).value == round(letter.value, FIGURES)
        }) && starts.all(|(start, amount)| amount == round(start.value, FIGURES))
    }

    /// The fit's, while it is on show or on its way.
    pub fn verdict(self) -> Option<Verdict> {
        if self.is_on_show() {
            return Some(self.fitted.get()?.verdict.clone());
        }
        (self.is_open.get() && self.fitted.is_busy()).then(|| Verdict::new("Fitting…", ""))
    }

    fn first_time(self) -> Option<f64> {
        let chosen = self.chosen.get();
        let earliest = chosen
            .iter()
            .filter_map(|series| series.t.first().copied())
            .reduce(f64::min);
        self.fitted
            .current()
            .map(|fitted| fitted.fit.first_time)
            .or(earliest)
    }
}

/// Those with these `names`, and then the first of the rest, up to `count`.
fn one_for_each(all: &[Series], names: &[String], count: usize) -> Vec<Series> {
    let named = names
        .iter()
        .filter_map(|name| all.iter().find(|series| series.name == *name));
    let others = all.iter().filter(|series| !names.contains(&series.name));
    named.chain(others).take(count).cloned().collect()
}

/// It has the values of only the letters that are held, so that a slider does not begin the fit again.
fn job(lab: InteractLab, chosen: Arc<Vec<Series>>) -> Option<FitSystem> {
    let observed = lab.settings.with(|settings| settings.data.clone())?;
    let solved = lab
        .solved
        .get()
        .filter(|_| !chosen.is_empty() && !lab.solved.has_failed())?;
    Some(FitSystem {
        system: SystemSpec {
            text: solved.text.clone(),
            parameters: observed
                .held
                .iter()
                .map(|name| letters::letter(lab, name))
                .collect(),
        },
        held: observed.held,
        series: chosen.to_vec(),
        may_reorder: !observed.is_ordered,
        is_log: observed.log,
    })
}

/// The data on the charts.
impl Data {
    /// Gives the title of the time axis, if there are data.
    pub fn draw_over_time(self, layers: &mut Vec<Layer>) -> Option<String> {
        let first = self.first_time()?;
        for (species, series) in self.chosen.get().iter().enumerate() {
            let points = series
                .t
                .iter()
                .zip(&series.y)
                .map(|(time, &amount)| (time - first, amount));
            layers.push(
                Layer::dots(points, DOTS[species], ink(species))
                    .sized(3.5)
                    .labelled(&series.name),
            );
        }
        (first != 0.0).then(|| format!("Time since {}", figures(first, FIGURES)))
    }

    /// At the times that both series have.
    pub fn draw_in_plane(self, figure: &mut Figure) -> Option<()> {
        let chosen = self.chosen.get();
        let [across, up] = self
            .lab
            .solved
            .get()?
            .plane
            .frame
            .pair
            .map(|species| chosen.get(species));
        let (across, up) = across.zip(up)?;
        let point = |(time, &x): (&f64, &f64)| {
            let place = up.t.partition_point(|earlier| earlier < time);
            (up.t.get(place) == Some(time)).then(|| (x, up.y[place]))
        };
        let points = across.t.iter().zip(&across.y).filter_map(point);
        figure.add(
            Layer::dots(points, Dot::Filled, Ink::Series(3))
                .sized(3.0)
                .labelled("Data"),
        );
        Some(())
    }
}

/// The controls and the table.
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
        let series_names = move || {
            self.loaded
                .get()
                .iter()
                .map(|series| series.name.clone())
                .collect::<Vec<_>>()
        };
        let choosers = move |_| {
            let choices: Vec<_> = series_names().into_iter().zip(0..).collect();
            let labels = self.lab.labels.get();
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
                move || [series_names(), self.lab.labels.get()].concat(),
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
        let names = move || {
            self.chosen
                .get()
                .iter()
                .map(|series| series.name.clone())
                .collect::<Vec<_>>()
        };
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
        table_of(&["Letter", "Value", "95% interval", "At its slider"], rows)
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
