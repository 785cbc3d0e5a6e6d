//! One model on one lattice: its equation, its live run and its ensemble, kept in step.

use super::open_in;
use crate::web::prelude::*;
use crate::{
    app::{
        job::{
            Problem,
            grow::{Analyse, Growth},
        },
        scenario::{Layout, Parcel, RunSpec},
    },
    lattice::{Engine, Ensemble, Fates, Setup},
    model::{ModelSpec, Split, Units},
    web::{
        chart::{Chart, Figure},
        stage::{Player, Script, Tallied, lattice_panel},
        workers::{Answer, query},
    },
    words::Verdict,
};

#[derive(Clone, Copy)]
pub struct Experiment {
    pub growth: Answer<Growth>,
    pub units: Memo<Units>,
    pub has_lattice: Memo<bool>,
    pub(super) run: Field<RunSpec>,
    pub(super) player: Player,
    pub(super) tallied: Tallied,
    pub(super) ensemble: Memo<Option<Result<Ensemble, Problem>>>,
    /// How the runs ended, once those of the present settings all have.
    pub(super) fates: Memo<Option<Fates>>,
    /// How many time spans the chart covers: it doubles when the live run outlasts it.
    pub(super) spans: Memo<f64>,
}

impl Experiment {
    pub fn new(
        model: Memo<Option<ModelSpec>>,
        split: Memo<Split>,
        engine: Memo<Engine>,
        run: Field<RunSpec>,
    ) -> Self {
        let reached = Signal::new(1.0);
        let spans = derived(move || reached.get());
        let growth = query(move || {
            let run = RunSpec {
                speed: 1.0,
                ..run.get()
            };
            Some(Analyse {
                spans: spans.get(),
                ..Analyse::new(model.get()?, split.get(), run)
            })
        });
        let setup = derived(move || -> Option<Setup> { growth.get()?.setup().cloned() });
        let script = move || {
            let (seed, end) = run.with(|run| (run.seed, run.end));
            Some(Script {
                setup: setup.get()?,
                seed,
                copies: 1,
                end,
                stops_at_end: false,
            })
        };
        let player = Player::new(script, move || run.with(|run| run.speed));
        watch(move || {
            let time = player
                .scene
                .get()
                .filter(|_| setup.with(Option::is_some))
                .map_or(0.0, |scene| scene.frame.time);
            reached.set(
                (time / run.with(|run| run.end))
                    .log2()
                    .ceil()
                    .clamp(0.0, 40.0)
                    .exp2(),
            );
        });
        let ensemble = derived(move || {
            let (end, runs, seed) = run.with(|run| {
                run.ensemble
                    .then_some((run.end, run.runs as usize, run.seed.into()))
            })?;
            Some(Ensemble::new(setup.get()?, end, runs, seed, engine.get()).map_err(Problem::from))
        });
        let tallied = Tallied::new(move || ensemble.get()?.ok());
        let fates = derived(move || {
            let (outcome, growth) = (tallied.outcome.get()?, growth.get()?);
            let is_current =
                ensemble.with(|now| now.iter().flatten().any(|now| *now == outcome.ensemble));
            (is_current && !outcome.finals.is_empty())
                .then(|| growth.fates(&outcome.ensemble, &outcome.finals))
        });
        Self {
            growth,
            fates,
            has_lattice: derived(move || growth.get().is_none_or(|growth| growth.lives.is_ok())),
            units: derived(move || model.get().unwrap_or_default().units),
            run,
            player,
            tallied,
            ensemble,
            spans,
        }
    }

    pub(super) fn lattice_problem(self) -> Option<String> {
        self.growth
            .get()?
            .lives()?
            .setup
            .as_ref()
            .err()
            .map(|problem| problem.message.clone())
    }

    pub fn is_stale(self) -> Memo<bool> {
        derived(move || self.growth.has_failed() || self.lattice_problem().is_some())
    }

    pub fn verdict(self) -> Memo<Verdict> {
        let of = move |growth: Rc<Growth>| match self.fates.get() {
            Some(fates) => fates.beside(&growth.verdict, growth.scale),
            None if growth.lives.is_ok() => growth.verdict.by_the_equation(),
            None => growth.verdict.clone(),
        };
        derived(move || self.growth.get().map(of).unwrap_or_default())
    }

    /// A chart of the model alone.
    pub fn chart(self, title: &'static str, figure: fn(&Growth, &Units) -> Figure) -> Chart {
        Chart::new(title, move || {
            Some(figure(&*self.growth.get()?, &self.units.get()))
        })
    }

    pub fn lattice(self) -> View {
        let run = self.run;
        let counted = derived(move || {
            self.growth
                .get()
                .and_then(|growth| Some((growth.letter.clone(), growth.full()?)))
        });
        lattice_panel(
            self.player,
            part!(run.speed),
            counted,
            move |pattern| match Layout::Painted(pattern) {
                same if same == run.peek().layout => self.player.reset(),
                layout => run.update(|run| run.layout = layout),
            },
        )
    }

    /// Buttons that open this model, under `name`, in the other labs.
    pub fn hand_over(self, model: Memo<Option<ModelSpec>>, name: fn(&ModelSpec) -> String) -> View {
        open_in(move || {
            let (model, growth) = (
                model.get()?,
                self.growth.get().filter(|_| !self.growth.has_failed())?,
            );
            Some(Parcel::stated(
                name(&model),
                model,
                growth.lives()?.rates.clone(),
                growth.full(),
                self.run.get(),
            ))
        })
    }
}
