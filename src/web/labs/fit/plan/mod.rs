//! Fit, while it plans a study: one such study to look at, and the chance that it would detect the effect.

mod controls;
mod figures;

use crate::{
    analysis::study::plan::Detection,
    app::{
        job::fit::{Draft, Drafted, Rehearse},
        lesson::quantity::{Measure, Quantity, Value},
        scenario::{facts::Fact, fit::Settings, study::Plan},
    },
    web::{
        chart::Chart,
        controls::{Part, progress},
        prelude::*,
        workers::{Answer, JobSet, query},
    },
    words::{self, Verdict},
};

#[derive(Clone, Copy)]
pub struct PlanLab {
    plan: Field<Option<Plan>>,
    drafted: Answer<Drafted>,
    rehearsals: JobSet<Rehearse>,
}

impl PlanLab {
    pub fn new(settings: Field<Settings>) -> Self {
        let plan = part!(settings.plan);
        let drafted = query(move || {
            let Plan {
                subject,
                design,
                effort,
                seed,
                ..
            } = plan.get()?;
            Some(Draft {
                subject,
                design,
                effort,
                seed,
            })
        });
        let rehearsals = JobSet::new(move || {
            drafted
                .current()
                .map_or(Vec::new(), |drafted| drafted.rehearsals())
        });
        Self {
            plan,
            drafted,
            rehearsals,
        }
    }

    /// Those that are known so far.
    fn detections(self) -> Vec<Detection> {
        let outcomes = self.rehearsals.outcomes().into_iter();
        let found: Vec<Option<u32>> = outcomes.map(|outcome| outcome?.ok()).collect();
        self.drafted
            .current()
            .map_or(Vec::new(), |drafted| drafted.detections(&found))
    }

    fn chosen_and_enough(self) -> Option<(Detection, Option<Detection>)> {
        self.drafted
            .current()?
            .chosen_and_enough(&self.detections())
    }

    pub fn verdict(self) -> Verdict {
        if let Some(reason) = self.drafted.current_message() {
            return Verdict::new("This study cannot be made", reason);
        }
        match (self.chosen_and_enough(), self.plan.get()) {
            (Some((chosen, enough)), Some(plan)) => {
                words::study::plan::verdict(chosen, enough, plan.design, &plan.subject)
            }
            _ if self.drafted.is_busy() || self.rehearsals.latest().is_running() => {
                Verdict::new("Working it out…", "")
            }
            _ => Verdict::new("Stopped", "Change a setting to start again."),
        }
    }

    pub fn is_stale(self) -> bool {
        self.drafted.is_stale()
    }

    pub fn facts(self) -> Vec<Fact> {
        let Some(plan) = self.plan.get() else {
            return Vec::new();
        };
        let mut facts = vec![
            Fact::new("", plan.name),
            Fact::new("", words::study::design_name(plan.design)),
        ];
        facts.extend(
            self.drafted
                .get()
                .map(|drafted| Fact::number("replicates", drafted.effort.replicates.into())),
        );
        facts
    }

    pub fn measures(self) -> Vec<Measure> {
        let chance = match self.chosen_and_enough() {
            Some((chosen, _)) => Value::Known(100.0 * chosen.share()),
            None if self.drafted.current_message().is_some() => Value::Missing,
            None => Value::Pending,
        };
        vec![
            Quantity::ChanceOfDetecting.is(chance),
            Quantity::Replicates.is(self
                .drafted
                .value(|drafted| Some(drafted.effort.replicates.into()))),
        ]
    }

    /// They are for the lab to offer only while it has a plan.
    pub fn parts(self) -> Vec<Part> {
        let mut parts = vec![
            Part::picture("plan", "One such study", move || self.example()),
            Part::chart("detection", "Chance of detecting it", move || {
                self.chances()
            }),
        ];
        parts.extend(self.controls());
        parts
    }

    fn example(self) -> View {
        Chart::new("One such study", move || {
            self.drafted.get().map(|drafted| figures::example(&drafted))
        })
        .captioned(|| Some("Made up from the model. Luck makes each one differ.".into()))
        .view()
    }

    fn chances(self) -> View {
        let latest = self.rehearsals.latest();
        let share = derived(move || {
            let jobs = self.rehearsals.jobs().len().max(1);
            latest
                .is_running()
                .then(|| 1.0 - self.rehearsals.waiting() as f64 / jobs as f64)
        });
        let figure = move || Some(figures::chances(&*self.drafted.get()?, self.detections()));
        Chart::new("Chance of detecting it", figure)
            .with_tool(progress("Simulating studies", share, move || latest.stop()))
            .wide()
            .view()
    }
}
