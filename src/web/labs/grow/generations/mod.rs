//! The panels and controls of a map.

mod cobweb;
mod figures;

use crate::{
    app::{
        job::grow::{Generations, MOST_DRAWN_STEPS},
        scenario::grow::Settings,
    },
    maths::number::figures as in_figures,
    web::{
        chart::{Chart, download_csv},
        controls::{
            Number, button, checkbox, fold, note, panel, ruled_table, seed_control, with_terms,
        },
        model::{Experiment, runs_slider},
        prelude::*,
        workers::Answer,
    },
    words,
};

#[derive(Clone, Copy)]
pub struct MapPanels {
    reply: Answer<Generations>,
    experiment: Experiment,
    settings: Field<Settings>,
    /// The generation that Step has reached. With `None`, all are on show.
    stepped: Signal<Option<usize>>,
}

impl MapPanels {
    pub fn new(
        reply: Answer<Generations>,
        experiment: Experiment,
        settings: Field<Settings>,
    ) -> Self {
        let stepped = Signal::new(None);
        app().on(Command::Begin, move || stepped.set(None));
        Self {
            reply,
            experiment,
            settings,
            stepped,
        }
    }

    pub fn has_runs(self) -> bool {
        self.reply.get().is_some_and(|reply| reply.runs.is_some())
    }

    pub fn time_chart(self) -> Chart {
        let figure = move || {
            let units = self.experiment.units.get();
            Some(figures::over_time(
                &*self.reply.get()?,
                &units,
                self.stepped.get(),
            ))
        };
        let download = move || {
            if let Some(reply) = self.reply.peek() {
                download_csv("Generations", &figures::table(&reply));
            }
        };
        Chart::new("Population over time", figure)
            .with_tool(self.reply.controls("Generations"))
            .with_tool(app().unless_plain(|| button("Download table", download)))
            .wide()
    }

    pub fn chance_chart(self) -> Chart {
        Chart::new("Chance of dying out", move || {
            figures::chance(&*self.reply.get()?)
        })
    }

    pub fn fixed_points(self) -> View {
        let cells = move || -> Vec<String> {
            let reply = self.reply.get();
            let points = reply.iter().flat_map(|reply| &reply.fixed_points);
            let row = points.flat_map(|point| {
                let stability = words::growth::stability_name(point.stability);
                [
                    in_figures(point.at, 4),
                    in_figures(point.slope, 3),
                    stability.into(),
                ]
            });
            row.collect()
        };
        let table = |cells: Vec<String>| {
            let row = |cells: &[String]| {
                el("tr").children(cells.iter().map(|text| el("td").child(with_terms(text))))
            };
            ruled_table(&["At", "Slope", "Kind"], cells.chunks(3).map(row).collect())
        };
        let remark = move || {
            Some(String::from(
                match self.reply.get()?.fixed_points.is_empty() {
                    true => "This map has none.",
                    false => "One is stable if its slope is between −1 and 1.",
                },
            ))
        };
        panel("listing", "Fixed points", Vec::new())
            .child(dynamic(cells, table))
            .child(note(remark))
    }

    /// In the place of the time span and the ensemble.
    pub fn controls(self) -> View {
        let settings = self.settings;
        let run = part!(settings.run);
        let in_use = move || Some(self.reply.get()?.runs.as_ref()?.0.per_unit);
        let per_unit = Field::new(
            move || {
                settings
                    .with(|settings| settings.per_unit)
                    .or_else(in_use)
                    .unwrap_or(1.0)
            },
            move |per_unit| settings.update(|settings| settings.per_unit = Some(per_unit)),
        );
        let steps = run.part(
            |run| run.end.round().clamp(1.0, MOST_DRAWN_STEPS),
            |run, steps| run.end = steps,
        );
        let of_runs = vec![
            checkbox("Runs of whole individuals", part!(run.ensemble)),
            runs_slider(run),
            Number::new("Individuals in one unit", per_unit, 1e-6, 1e9)
                .sliding(|| (1.0, 1e6))
                .log()
                .slider(),
            seed_control(part!(run.seed as u32)),
        ];
        all([
            Number::new("Generations", steps, 1.0, MOST_DRAWN_STEPS)
                .sliding(|| (1.0, 200.0))
                .whole()
                .slider(),
            fold("Whole individuals", of_runs),
        ])
    }
}
