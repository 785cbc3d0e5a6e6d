//! One model on one lattice: its equation, its live run and its ensemble, kept in step.
//!
//! A change of model or settings asks a worker for its [`Growth`]. The reply holds the lattice's setup, from which
//! the live run and the ensemble start again. When the ensemble ends, its fates join the verdict.

use super::handover::open_in;
use crate::{
    analysis::runs::Fates,
    app::{
        job::{
            Problem,
            grow::{Analyse, Growth, Outline},
        },
        scenario::{Layout, Parcel, RunSpec},
    },
    lattice::{EngineChoice, Ensemble, Pattern, Setup},
    model::{ModelSpec, Split, Units},
    web::{
        chart::{Chart, Figure},
        controls::Part,
        prelude::*,
        stage::{Counted, Outcome, Player, Script, Tallied, lattice_panel},
        workers::{Answer, query},
    },
    words::Verdict,
};
use std::sync::Arc;

/// The time axis doubles no more often than this.
const MOST_DOUBLINGS: f64 = 40.0;

/// A model that has no [`Growth`], since it is a map or its rates change. Its lab asks a worker for its outline.
#[derive(Clone, Copy)]
pub struct StandIn {
    pub is_wanted: Memo<bool>,
    pub outline: Memo<Option<Arc<Outline>>>,
}

#[derive(Clone, Copy)]
pub struct Experiment {
    /// Of the last model that had constant rates.
    pub growth: Answer<Growth>,
    /// Of the last model of any kind.
    pub outline: Memo<Option<Arc<Outline>>>,
    is_stood_in_for: Memo<bool>,
    pub(super) neighbours: Memo<usize>,
    pub units: Memo<Units>,
    pub has_lattice: Memo<bool>,
    /// False while the lab's settings make no model at all.
    pub(super) has_model: Memo<bool>,
    pub(super) run: Field<RunSpec>,
    /// The one run that is watched.
    pub(super) player: Player,
    /// The many runs that are averaged, as the settings ask for them. `None` if they do not.
    pub(super) ensemble: Memo<Option<Result<Ensemble, Problem>>>,
    /// What those runs have done so far. After a change, it is for a moment that of the earlier settings.
    pub(super) tallied: Tallied,
    /// How the runs ended, once those of the present settings all have.
    pub(super) fates: Memo<Option<Fates>>,
    /// How many time spans the chart covers: it doubles when the live run outlasts it.
    pub(super) spans: Memo<f64>,
}

impl Experiment {
    pub fn new(
        model: Memo<Option<ModelSpec>>,
        split: Memo<Split>,
        engine: Memo<EngineChoice>,
        run: Field<RunSpec>,
        stand_in: Option<StandIn>,
    ) -> Self {
        let is_stood_in_for =
            derived(move || stand_in.is_some_and(|stand_in| stand_in.is_wanted.get()));
        let spans_reached = Signal::new(1.0);
        let spans = derived(move || spans_reached.get());
        let growth = query(move || {
            if is_stood_in_for.get() {
                return None;
            }
            // The speed of play is no part of the question, so changing it asks nothing anew.
            let run = RunSpec {
                speed: 1.0,
                ..run.get()
            };
            Some(Analyse {
                spans: spans.get(),
                ..Analyse::new(model.get()?, split.get(), run)
            })
        });
        let outline = derived(move || {
            let given = stand_in.and_then(|stand_in| stand_in.outline.get());
            given.or_else(|| Some(Arc::new(growth.get()?.outline())))
        });
        let setup = derived(move || outline.get()?.setup().cloned());

        let player = Player::new(
            move || live_script(setup, run),
            move || run.with(|run| run.speed),
        );
        watch(move || spans_reached.set(spans_to_cover(player, setup, run)));

        let ensemble = derived(move || asked_ensemble(setup, engine, run));
        let tallied = Tallied::new(move || ensemble.get()?.ok());
        let fates = derived(move || {
            let outcome = finished(tallied, ensemble).filter(|_| !is_stood_in_for.get())?;
            let growth = growth.get()?;
            growth.fates(&outcome.ensemble, &outcome.summary.mean, &outcome.finals)
        });

        Self {
            growth,
            fates,
            outline,
            is_stood_in_for,
            neighbours: derived(move || model.get().unwrap_or_default().neighbours),
            has_lattice: derived(move || {
                outline
                    .get()
                    .map_or(!is_stood_in_for.get(), |outline| outline.has_lattice())
            }),
            has_model: derived(move || model.with(Option::is_some)),
            units: derived(move || model.get().unwrap_or_default().units),
            run,
            player,
            tallied,
            ensemble,
            spans,
        }
    }

    /// What is wrong with the lattice's settings.
    pub(super) fn lattice_problem(self) -> Option<String> {
        let outline = self.outline.get()?;
        let problem = outline.setup.as_ref()?.as_ref().err()?;
        Some(problem.message.clone())
    }

    /// The many runs, once those of the present settings have all ended.
    pub fn finished_runs(self) -> Option<Rc<Outcome>> {
        finished(self.tallied, self.ensemble)
    }

    /// How far the run that is watched has got.
    pub fn live_time(self) -> f64 {
        self.player
            .scene
            .get()
            .map_or(0.0, |scene| scene.frame.time)
    }

    pub fn is_stale(self) -> Memo<bool> {
        derived(move || self.growth.has_failed() || self.lattice_problem().is_some())
    }

    pub fn verdict(self) -> Memo<Verdict> {
        derived(move || {
            let Some(growth) = self.growth.get() else {
                return Verdict::default();
            };
            match self.fates.get() {
                Some(fates) => growth.verdict_beside(&fates),
                None => growth.verdict_alone(),
            }
        })
    }

    /// A chart of the model alone.
    pub fn chart_part(
        self,
        id: &'static str,
        title: &'static str,
        figure: fn(&Growth, &Units) -> Figure,
    ) -> Part {
        let draw = move || {
            let growth = self.growth.get()?;
            Some(figure(&growth, &self.units.get()))
        };
        Part::chart(id, title, move || Chart::new(title, draw).view())
    }

    /// The live run, which can be painted on.
    pub fn lattice(self) -> View {
        let run = self.run;
        let counted = derived(move || {
            let outline = self.outline.get()?;
            Some(Counted {
                letter: outline.letter.clone(),
                full: outline.full()?,
            })
        });
        lattice_panel(self.player, part!(run.speed), counted, move |pattern| {
            self.start_from_painting(pattern)
        })
    }

    fn start_from_painting(self, pattern: Pattern) {
        let layout = Layout::Painted(pattern);
        if layout == self.run.peek().layout {
            // No setting changes, so nothing else would start the run again.
            self.player.reset();
        } else {
            self.run.update(|run| run.layout = layout);
        }
    }

    /// Buttons that open this model, under `name`, in the other labs.
    pub fn hand_over(self, model: Memo<Option<ModelSpec>>, name: fn(&ModelSpec) -> String) -> View {
        open_in(move || {
            let model = model.get()?;
            let growth = self.growth.get()?;
            if self.growth.has_failed() || self.is_stood_in_for.get() {
                return None;
            }
            Some(Parcel::stated(
                name(&model),
                model,
                growth.individuals()?.rates.clone(),
                growth.full(),
                self.run.get(),
            ))
        })
    }
}

fn finished(
    tallied: Tallied,
    asked: Memo<Option<Result<Ensemble, Problem>>>,
) -> Option<Rc<Outcome>> {
    let outcome = tallied.outcome.get()?;
    let is_current =
        asked.with(|asked| matches!(asked, Some(Ok(asked)) if *asked == outcome.ensemble));
    (is_current && !outcome.finals.is_empty()).then_some(outcome)
}

fn live_script(setup: Memo<Option<Setup>>, run: Field<RunSpec>) -> Option<Script> {
    let seed = run.with(|run| run.seed);
    let end = run.with(|run| run.end);
    let setup = setup.get()?;
    Some(Script {
        // Rates that change belong to their times, so new ones cannot act on a run in progress.
        stops_at_end: setup.schedule().is_some(),
        setup,
        seed,
        copies: 1,
        end,
    })
}

/// The least power of two of time spans that covers the live run.
fn spans_to_cover(player: Player, setup: Memo<Option<Setup>>, run: Field<RunSpec>) -> f64 {
    let time = match player.scene.get() {
        Some(scene) if setup.with(Option::is_some) => scene.frame.time,
        _ => 0.0,
    };
    let spans_passed = time / run.with(|run| run.end);
    let doublings = spans_passed.log2().ceil().clamp(0.0, MOST_DOUBLINGS);
    doublings.exp2()
}

fn asked_ensemble(
    setup: Memo<Option<Setup>>,
    engine: Memo<EngineChoice>,
    run: Field<RunSpec>,
) -> Option<Result<Ensemble, Problem>> {
    let run = run.get();
    if !run.ensemble {
        return None;
    }
    let ensemble = Ensemble::new(
        setup.get()?,
        run.end,
        run.runs as usize,
        run.seed.into(),
        engine.get(),
    );
    Some(ensemble.map_err(Problem::from))
}
