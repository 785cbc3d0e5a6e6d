//! One model on one lattice: the ODE, the live run and the ensemble, with the controls they share.

use super::{
    figures::{amount_title, time_title},
    open_in,
};
use crate::web::prelude::*;
use crate::{
    Verdict,
    job::{
        Problem,
        grow::{Analyse, Growth},
    },
    lattice::{Boundary, Engine, Ensemble, MAX_RUNS, Motility, Setup, Shape, gap_in_words},
    model::{ModelSpec, Stability, Units},
    number::{grouped, short},
    numerics::interpolate,
    scenario::{Layout, Parcel, RunSpec},
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::{Number, alert, checkbox, fold, group, note, seed_control, segments},
        stage::{Player, Script, Tallied, lattice_panel},
        workers::{Answer, query},
    },
};

#[derive(Clone, Copy)]
pub struct Experiment {
    pub growth: Answer<Growth>,
    pub units: Memo<Units>,
    run: Field<RunSpec>,
    player: Player,
    tallied: Tallied,
    ensemble: Memo<Option<Result<Ensemble, Problem>>>,
    /// How many time spans the chart covers: it doubles when the live run outlasts it.
    spans: Memo<f64>,
}

impl Experiment {
    pub fn new(model: Memo<Option<ModelSpec>>, run: Field<RunSpec>) -> Self {
        let reached = Signal::new(1.0);
        let spans = derived(move || reached.get());
        let growth = query(move || {
            Some(Analyse { model: model.get()?, run: RunSpec { speed: 1.0, ..run.get() }, spans: spans.get() })
        });
        let setup = derived(move || -> Option<Setup> { Some(growth.get()?.experiment.as_ref().ok()?.setup.clone()) });
        let script = move || {
            let (seed, end) = run.with(|run| (run.seed, run.end));
            Some(Script { setup: setup.get()?, seed, copies: 1, end, stops_at_end: false })
        };
        let player = Player::new(script, move || run.with(|run| run.speed));
        watch(move || {
            let time = player.scene.get().map_or(0.0, |scene| scene.frame.time);
            reached.set((time / run.with(|run| run.end)).log2().ceil().clamp(0.0, 40.0).exp2());
        });
        let ensemble = derived(move || {
            let (end, runs, seed) =
                run.with(|run| run.ensemble.then_some((run.end, run.runs as usize, run.seed.into())))?;
            Some(Ensemble::new(setup.get()?, end, runs, seed, Engine::Auto).map_err(Problem::from))
        });
        let tallied = Tallied::new(move || ensemble.get()?.ok());
        Self {
            growth,
            units: derived(move || model.get().unwrap_or_default().units),
            run,
            player,
            tallied,
            ensemble,
            spans,
        }
    }

    fn lattice_problem(self) -> Option<String> {
        self.growth.get()?.experiment.as_ref().err().map(|problem| problem.message.clone())
    }

    pub fn is_stale(self) -> Memo<bool> {
        derived(move || self.growth.has_failed() || self.lattice_problem().is_some())
    }

    pub fn verdict(self) -> Memo<Verdict> {
        let of = |g: &Growth| g.portrait.verdict(g.scale());
        derived(move || self.growth.get().as_deref().map(of).unwrap_or_default())
    }

    /// A chart of the model alone.
    pub fn chart(self, title: &'static str, figure: fn(&Growth, &Units) -> Figure) -> Chart {
        Chart::new(title, move || Some(figure(&*self.growth.get()?, &self.units.get())))
    }

    pub fn lattice(self) -> View {
        let run = self.run;
        lattice_panel(self.player, part!(run.speed), move |pattern| match Layout::Painted(pattern) {
            same if same == run.peek().layout => self.player.reset(),
            layout => run.update(|run| run.layout = layout),
        })
    }

    pub fn time_chart(self) -> Chart {
        // The caption waits for the runs to catch up with the ODE, since a gap between two models means nothing.
        let gap = Signal::new(None);
        watch(move || match self.tallied.outcome.get() {
            Some(outcome) if self.ensemble.with(|now| now.iter().flatten().any(|now| *now != outcome.ensemble)) => {}
            _ => gap.set(self.gap_note()),
        });
        Chart::new("Population over time", move || self.time_figure())
            .with_tool(self.tallied.controls())
            .captioned(move || gap.get())
    }

    fn time_figure(self) -> Option<Figure> {
        let (growth, units) = (self.growth.get()?, self.units.get());
        let (scale, ode) = (growth.scale(), growth.experiment.as_ref().map_or(&[][..], |experiment| &experiment.ode));
        let summary = ode.first().zip(ode.last()).map(|(first, last)| {
            format!("The ODE goes from {} to {} by time {}.", short(first.1), short(last.1), short(last.0))
        });
        let x = Axis::new(time_title(&units), 0.0, self.run.with(|run| run.end) * self.spans.get());
        let y = Axis::new(amount_title(growth.full, &units), 0.0, 1.03 * scale);
        let mut figure = Figure::new(x, y, summary.unwrap_or_default());
        for tipping in growth.portrait.equilibria.iter().filter(|e| e.stability != Stability::Stable && e.c > 0.0) {
            figure.add(figure.level(tipping.c * scale, Ink::Muted));
        }
        if let Some(outcome) = self.tallied.outcome.get() {
            let (summary, times) = (&outcome.summary, outcome.ensemble.times());
            let rows = times
                .iter()
                .zip(&summary.mean)
                .zip(&summary.spread)
                .map(|((&t, mean), sd)| (t, mean * scale, sd * scale));
            let (runs, done) = (outcome.ensemble.runs() as u64, outcome.tally.progress().ceil() as u64);
            let is_complete = outcome.tally.progress() == runs as f64;
            let label = format!("Mean of {} runs{}", grouped(done), if is_complete { "" } else { " so far" });
            figure.add(Layer::line(rows.clone().map(|(t, mean, _)| (t, mean)), Ink::Accent).sized(2.5).labelled(label));
            figure
                .add(Layer::band(rows.map(|(t, mean, sd)| (t, mean - sd, mean + sd)), Ink::Accent).labelled("± 1 SD"));
            let (last, verb) = (
                summary.mean.last().map_or(0.0, |mean| mean * scale),
                if is_complete { "reaches" } else { "so far is" },
            );
            figure.summary += &format!(" The runs' mean {verb} {}.", short(last));
        }
        figure.add(Layer::dashed(ode.iter().copied(), Ink::Text).sized(1.6).labelled("ODE"));
        let trace = Layer::line(self.player.trace.get().iter().map(|&(t, share)| (t, share * scale)), Ink::Series(1));
        figure.add(Layer::dots(trace.points.last().copied(), Dot::Filled, Ink::Series(1)).sized(3.5));
        figure.add(trace.labelled("This run"));
        Some(figure)
    }

    /// How far the runs are from the ODE, and why when it shows.
    fn gap_note(self) -> Option<String> {
        let (outcome, growth) = (self.tallied.outcome.get()?, self.growth.get()?);
        let (ode, setup) = (&growth.experiment.as_ref().ok()?.ode, outcome.ensemble.setup());
        let ode_at = |time: f64| interpolate(ode, time) / growth.scale();
        Some(gap_in_words(
            setup,
            &outcome.summary.mean,
            outcome.ensemble.times().into_iter().map(ode_at),
            growth.scale(),
        ))
    }

    /// What an agent stands for, when it is not one individual.
    fn scale_note(self) -> Option<String> {
        self.growth.get()?.scale_in_words(self.run.with(|run| run.count))
    }

    /// Buttons that open this model, under `name`, in the other labs.
    pub fn hand_over(self, model: Memo<Option<ModelSpec>>, name: fn(&ModelSpec) -> String) -> View {
        open_in(move || {
            let (model, growth) = (model.get()?, self.growth.get().filter(|_| !self.growth.has_failed())?);
            Some(Parcel::stated(name(&model), model, growth.rates.clone(), growth.full, self.run.get()))
        })
    }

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
            let capacity = move || {
                self.growth.get().and_then(|g| Some(g.portrait.equilibria.last()?.c * g.scale())).filter(|&k| k > 0.0)
            };
            match in_counts {
                true => Number::new(
                    "Starting number",
                    run.part(|run| run.count, |run, n| unpainted(run).count = n),
                    0.0,
                    1e15,
                )
                .sliding(move || (0.0, capacity().map_or(self.growth.get().map_or(1.0, |g| g.scale()), |k| 1.25 * k)))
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
                dynamic(move || self.growth.get().is_some_and(|growth| growth.full.is_some()), amount),
                segments(
                    "Layout",
                    part!(run.layout),
                    &[("Uniform", Layout::Uniform), ("Disc", Layout::Disc), ("Scratch", Layout::Scratch)],
                ),
                note(move || self.scale_note()),
                note(move || is_painted().then(|| "Runs start from your painting.".into())),
                alert(move || self.lattice_problem().or_else(|| Some(self.ensemble.get()?.err()?.message))),
            ],
        )
    }

    pub fn lattice_controls(self) -> View {
        let run = self.run;
        let has_rows =
            move || self.growth.get().is_none_or(|growth| Shape::sensing(growth.rates.neighbours()) != Shape::Line);
        let side = |label, field| Number::new(label, field, 1.0, 2000.0).whole().typed();
        let motility = run.part(
            |run| if let Motility::Relative(times) = run.motility { times } else { 0.0 },
            |run, times| run.motility = Motility::Relative(times),
        );
        let rest = [
            side("Width", part!(run.width as u32)),
            when(has_rows, move || side("Height", part!(run.height as u32))),
            segments(
                "Edges",
                part!(run.boundary),
                &[("Reflecting", Boundary::Reflecting), ("Periodic", Boundary::Periodic)],
            ),
            Number::new("Motility (× top birth rate)", motility, 0.0, 1e6).sliding(|| (0.0, 200.0)).slider(),
            seed_control(part!(run.seed as u32)),
        ];
        let ensemble = vec![
            Number::new("Time span", part!(run.end), 1e-6, 1e9).sliding(|| (1.0, 1000.0)).log().slider(),
            checkbox("Average many runs", part!(run.ensemble)),
            Number::new("Runs", part!(run.runs as u32), 1.0, MAX_RUNS as f64)
                .sliding(|| (10.0, 10_000.0))
                .log()
                .whole()
                .slider(),
        ];
        all([fold("Lattice", rest.into()), fold("Time and ensemble", ensemble)])
    }
}
