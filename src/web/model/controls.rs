//! The controls of an experiment: its start, its lattice and its ensemble.

use super::Experiment;
use crate::{
    app::scenario::{Layout, RunSpec},
    lattice::{Boundary, MAX_RUNS, Motility, Shape},
    web::{
        controls::{Number, alert, checkbox, fold, group, note, seed_control, segments},
        prelude::*,
    },
};

impl Experiment {
    pub fn start_controls(self) -> View {
        let run = self.run;
        let amount = move |in_counts: bool| {
            // Moving the slider after painting goes back to an even start.
            fn unpainted(run: &mut RunSpec) -> &mut RunSpec {
                if matches!(run.layout, Layout::Painted(_)) {
                    run.layout = Layout::Uniform;
                }
                run
            }
            let reach = move || {
                self.growth
                    .get()
                    .map_or(1.0, |g| g.capacity().map_or(g.scale, |k| 1.25 * k))
            };
            match in_counts {
                true => Number::new(
                    "Starting number",
                    run.part(|run| run.count, |run, n| unpainted(run).count = n),
                    0.0,
                    1e15,
                )
                .sliding(move || (0.0, reach()))
                .slider(),
                false => Number::new(
                    "Starting density",
                    run.part(|run| run.density, |run, c| unpainted(run).density = c),
                    0.0,
                    1.0,
                )
                .slider(),
            }
        };
        let is_painted = move || run.with(|run| matches!(run.layout, Layout::Painted(_)));
        group(
            "Start",
            vec![
                dynamic(
                    move || self.growth.get().is_some_and(|growth| growth.in_counts),
                    amount,
                ),
                when(
                    move || self.has_lattice.get(),
                    move || {
                        segments(
                            "Layout",
                            part!(run.layout),
                            &[
                                ("Uniform", Layout::Uniform),
                                ("Disc", Layout::Disc),
                                ("Scratch", Layout::Scratch),
                            ],
                        )
                    },
                ),
                note(move || self.growth.get()?.scale_in_words(run.with(|run| run.count))),
                note(move || is_painted().then(|| "Runs start from your painting.".into())),
                alert(move || {
                    self.lattice_problem()
                        .or_else(|| Some(self.ensemble.get()?.err()?.message))
                }),
            ],
        )
    }

    pub fn lattice_controls(self) -> View {
        let run = self.run;
        let has_rows = move || {
            self.growth
                .get()
                .and_then(|growth| Some(Shape::sensing(growth.lives()?.rates.neighbours())))
                != Some(Shape::Line)
        };
        let side = |label, field| Number::new(label, field, 1.0, 2000.0).whole().typed();
        let motility = run.part(
            |run| {
                if let Motility::Relative(times) = run.motility {
                    times
                } else {
                    0.0
                }
            },
            |run, times| run.motility = Motility::Relative(times),
        );
        let rest = move || {
            vec![
                side("Width", part!(run.width as u32)),
                when(has_rows, move || side("Height", part!(run.height as u32))),
                segments(
                    "Edges",
                    part!(run.boundary),
                    &[
                        ("Reflecting", Boundary::Reflecting),
                        ("Periodic", Boundary::Periodic),
                    ],
                ),
                seed_control(part!(run.seed as u32)),
            ]
        };
        let span = move || {
            Number::new("Time span", part!(run.end), 1e-6, 1e9)
                .sliding(|| (1.0, 1000.0))
                .log()
                .slider()
        };
        let ensemble = move || {
            vec![
                span(),
                checkbox("Average many runs", part!(run.ensemble)),
                Number::new("Runs", part!(run.runs as u32), 1.0, MAX_RUNS as f64)
                    .sliding(|| (10.0, 10_000.0))
                    .log()
                    .whole()
                    .slider(),
            ]
        };
        dynamic(
            move || self.has_lattice.get(),
            move |has_lattice| match has_lattice {
                true => all([
                    Number::new("Motility (× top birth rate)", motility, 0.0, 1e6)
                        .sliding(|| (0.0, 200.0))
                        .slider(),
                    fold("Lattice", rest()),
                    fold("Time and ensemble", ensemble()),
                ]),
                false => span(),
            },
        )
    }
}
