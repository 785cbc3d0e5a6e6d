//! How a file was read as a study, with a control for each choice.

use super::{StudyLab, source};
use crate::{
    app::scenario::fit::Source,
    data::{
        PreviewRow,
        study::{Rate, Scale, StudyChoices, StudyKind},
    },
    web::{
        controls::{checkbox, panel, select},
        labs::fit::tables::cells,
        prelude::*,
    },
    words::study::reading::ExplainedStudy,
};
use std::f64::consts::E;

const SCALES: [(&str, Scale); 4] = [
    ("As they are", Scale::Plain),
    ("As ln", Scale::Logarithm(E)),
    ("As log10", Scale::Logarithm(10.0)),
    ("As log2", Scale::Logarithm(2.0)),
];
const RATES: [(&str, Rate); 4] = [
    ("Growth, r", Rate::Growth),
    ("Factor of growth, λ", Rate::Multiplication),
    ("Survival", Rate::Survival),
    ("Offspring", Rate::Offspring),
];

type Heading = fn(&mut StudyChoices) -> &mut Option<String>;

impl StudyLab {
    pub(super) fn account(self) -> View {
        // The last reading stays while the next is made, so that a control is not taken from under the user.
        let reading = Signal::new(None::<ExplainedStudy>);
        watch(move || {
            if let Some(loaded) = self.loaded.get() {
                reading.set(loaded.reading.clone());
            }
        });
        let remarks = move |reading: ExplainedStudy| {
            let notes = el("ul").children(reading.notes.iter().map(|note| el("li").text(note)));
            all([preview(&reading.preview), notes])
        };
        let options = move || {
            let reading = reading.get()?;
            let choices = reading.choices;
            let outcomes = choices.success.map_or(Vec::new(), |_| reading.outcomes);
            Some((reading.headings, outcomes, choices.kind?, choices.rate))
        };
        let controls = move |(headings, outcomes, kind, rate): (Vec<String>, Vec<String>, _, _)| {
            self.controls(&headings, &outcomes, kind, rate)
        };
        let body = el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "How the file was read")
            .children([
                dynamic(
                    move || self.doubts(),
                    |doubts| all(doubts.iter().map(|doubt| el("p.doubt").text(doubt))),
                ),
                dynamic(options, move |options| all(options.map(controls))),
                dynamic(
                    move || reading.get(),
                    move |reading| all(reading.map(remarks)),
                ),
            ]);
        panel("account", "How it was read", Vec::new()).child(body)
    }

    /// Which columns were taken for what.
    pub fn summary(self) -> Option<String> {
        Some(self.loaded.get()?.reading.as_ref()?.summary.clone())
    }

    fn controls(
        self,
        headings: &[String],
        outcomes: &[String],
        kind: StudyKind,
        rate: Option<Rate>,
    ) -> View {
        let (size, outcome) = match kind {
            StudyKind::Founders => ("Number released", "Established"),
            StudyKind::Recruits => ("Spawners", "Recruits"),
            StudyKind::Rates => ("Density", "Rate"),
        };
        let or_none = [&[String::new()], headings].concat();
        let scale = self.choice(
            |it| it.scale.unwrap_or(Scale::Plain),
            |it, scale| it.scale = Some(scale),
        );
        let mut controls = vec![
            self.heading(size, headings, |it| &mut it.size),
            select("Sizes are written", scale, &SCALES),
            self.heading(outcome, headings, |it| &mut it.outcome),
        ];
        if kind == StudyKind::Recruits {
            let scale = self.choice(
                |it| it.recruits_scale.unwrap_or(Scale::Plain),
                |it, scale| it.recruits_scale = Some(scale),
            );
            let per_spawner = self.choice(
                |it| it.per_spawner == Some(true),
                |it, is| it.per_spawner = Some(is),
            );
            controls.push(select("Recruits are written", scale, &SCALES));
            controls.push(checkbox("They are for each spawner", per_spawner));
        }
        if kind == StudyKind::Rates {
            let rate = self.choice(
                |it| it.rate.unwrap_or_default(),
                |it, rate| it.rate = Some(rate),
            );
            controls.push(select("It measures", rate, &RATES));
        }
        controls.push(match kind {
            StudyKind::Recruits => self.heading("In order of", &or_none, |it| &mut it.year),
            _ => self.heading("Out of", &or_none, |it| &mut it.trials),
        });
        controls.push(self.heading("Fit apart by", &or_none, |it| &mut it.key));
        if !outcomes.is_empty() {
            let outcomes = [&[String::new()], outcomes].concat();
            controls.push(self.heading("A success is", &outcomes, |it| &mut it.success));
        } else if kind == StudyKind::Founders
            || (kind == StudyKind::Rates && rate == Some(Rate::Survival))
        {
            let failures = self.choice(
                |it| it.counts_failures == Some(true),
                |it, is| it.counts_failures = Some(is),
            );
            let adds = self.choice(
                |it| it.adds_trials == Some(true),
                |it, is| it.adds_trials = Some(is),
            );
            controls.push(checkbox("It counts failures", failures));
            controls.push(checkbox("“Out of” counts only the others", adds));
        }
        el("div.fields").children(controls)
    }

    /// An empty one of the `options` is shown as none.
    fn heading(self, label: &str, options: &[String], of: Heading) -> View {
        let field = Field::new(
            move || of(&mut self.choices()).clone().unwrap_or_default(),
            move |heading: String| self.choose(&|choices| *of(choices) = Some(heading.clone())),
        );
        let labelled = |option: &'_ String| {
            (
                if option.is_empty() {
                    "None".into()
                } else {
                    option.clone()
                },
                option.clone(),
            )
        };
        select(
            label,
            field,
            &Vec::<(String, String)>::from_iter(options.iter().map(labelled)),
        )
    }

    fn choice<T: Value + Copy>(
        self,
        get: fn(&StudyChoices) -> T,
        set: fn(&mut StudyChoices, T),
    ) -> Field<T> {
        Field::new(
            move || get(&self.choices()),
            move |value| self.choose(&|choices| set(choices, value)),
        )
    }

    fn choices(self) -> StudyChoices {
        self.own.get().columns.unwrap_or_default()
    }

    /// Makes a `change`, and has what depended on the old choice guessed again.
    fn choose(self, change: &dyn Fn(&mut StudyChoices)) {
        let Source::Files(files) = self.settings.peek().source else {
            return;
        };
        let wanted = untrack(|| self.choices()).after(change);
        dom::spawn(async move {
            let Some(file) = files.first() else { return };
            let columns = Some(source::filled_in(file, wanted).await);
            app().scenario.update(|scenario| {
                scenario.fit.study = Default::default();
                scenario.fit.study.columns = columns;
            });
        });
    }
}

fn preview(rows: &[PreviewRow]) -> View {
    let row = |row: &PreviewRow| {
        el(if row.is_data {
            "tr.data"
        } else {
            "tr.data.chosen"
        })
        .child(el("th").attr("scope", "row").text(&row.number.to_string()))
        .child(cells(&row.cells))
    };
    el("div.cells")
        .attr("tabindex", "0")
        .role("group", "The first cells of the file")
        .child(el("table.ruled").children(rows.iter().map(row)))
}
