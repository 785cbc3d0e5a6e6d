//! The design of a planned study, and its effort. A slider that the design does not use is not shown.

use super::PlanLab;
use crate::{
    analysis::study::plan::{Design, Effort, MOST_READINGS, MOST_SIZES, Subject},
    app::scenario::study::Plan,
    data::study::StudyKind,
    maths::number::{round, short},
    web::{
        controls::{Number, Part, button, note, select},
        prelude::*,
    },
    words::study::{design_name, plan::replicates_title},
};

/// The largest time, scatter or turnover that can be typed.
const MOST: f64 = 1e9;
/// A slider for one of those reaches this factor to each side of where it began.
const REACH: f64 = 10.0;

/// What the sliders are built for.
#[derive(Clone, Copy, PartialEq)]
struct Setting {
    design: Design,
    is_of_individuals: bool,
    has_scatter: bool,
    /// The sizes that the subject has.
    low: f64,
    high: f64,
}

impl PlanLab {
    pub(super) fn controls(self) -> [Part; 5] {
        let part = |id, name, build: fn(Self, Setting) -> View| {
            let sliders =
                move |setting: Option<Setting>| all(setting.map(|setting| build(self, setting)));
            Part::control(id, name, move || dynamic(move || self.setting(), sliders))
        };
        [
            Part::control("plan-design", "Kind of study", move || self.design()),
            part("plan-replicates", "Replicates", Self::replicates),
            part("plan-sizes", "Sizes", Self::sizes),
            part("plan-counts", "Counts and their error", Self::counts),
            part("plan-population", "Room and turnover", Self::population),
        ]
    }

    fn setting(self) -> Option<Setting> {
        let drafted = self.drafted.get()?;
        let subject = &drafted.asked.subject;
        let design = drafted.asked.design;
        Some(Setting {
            design,
            is_of_individuals: matches!(subject, Subject::Individuals { .. }),
            has_scatter: design != Design::Founders
                && !matches!(
                    subject,
                    Subject::Curve {
                        scatter: None,
                        kind: StudyKind::Rates,
                        ..
                    }
                ),
            low: drafted.possible.low,
            high: drafted.possible.high,
        })
    }

    fn change(self, change: &dyn Fn(&mut Plan)) {
        self.plan.update(|plan| plan.iter_mut().for_each(change));
    }

    fn design(self) -> View {
        let designs = move || {
            self.plan
                .get()
                .map_or(&[][..], |plan| plan.subject.designs())
        };
        let design = Field::new(
            move || self.plan.get().map_or(Design::Founders, |plan| plan.design),
            move |design| {
                self.change(&|plan| {
                    plan.design = design;
                    plan.effort = None;
                });
            },
        );
        let chooser = move |designs: &[Design]| {
            let options: Vec<_> = designs
                .iter()
                .map(|&design| (design_name(design), design))
                .collect();
            all((options.len() > 1).then(|| select("Kind of study", design, &options)))
        };
        let card = el("div.handed").children([
            el("b").live_text(move || self.plan.get().map_or(String::new(), |plan| plan.name)),
            button("Back to the data", move || self.plan.set(None)),
        ]);
        all([card, dynamic(designs, chooser)])
    }

    fn effort(self) -> Option<Effort> {
        self.plan
            .get()?
            .effort
            .or_else(|| Some(self.drafted.get()?.effort))
    }

    /// The field for one number of the effort.
    fn number(self, get: fn(&Effort) -> f64, set: fn(&mut Effort, f64)) -> Field<f64> {
        let write = move |value| {
            let mut effort = untrack(|| self.effort());
            if let Some(effort) = &mut effort {
                set(effort, value);
            }
            self.change(&|plan| plan.effort = effort);
        };
        Field::new(move || self.effort().as_ref().map_or(0.0, get), write)
    }

    fn replicates(self, Setting { design, .. }: Setting) -> View {
        let replicates = self.number(
            |it| it.replicates.into(),
            |it, count| it.replicates = count as u32,
        );
        let most = f64::from(design.most_replicates());
        Number::new(replicates_title(design), replicates, 1.0, most)
            .sliding(move || (1.0, most.min(100.0)))
            .whole()
            .slider()
    }

    fn sizes(self, setting: Setting) -> View {
        let Setting {
            design, low, high, ..
        } = setting;
        let slider = |label, field| {
            let number = Number::new(label, field, low, high).log();
            let is_whole =
                setting.is_of_individuals || (design == Design::Founders && low.fract() == 0.0);
            if is_whole {
                number.whole()
            } else {
                number.rounded(3)
            }
            .slider()
        };
        // Each end pushes the other before it.
        let smallest = self.number(
            |it| it.smallest,
            |it, size| {
                it.smallest = size;
                it.largest = it.largest.max(size);
            },
        );
        let largest = self.number(
            |it| it.largest,
            |it, size| {
                it.largest = size;
                it.smallest = it.smallest.min(size);
            },
        );
        if design == Design::Census {
            return slider("Starting number", smallest);
        }
        let ends = all([
            slider("Smallest size", smallest),
            slider("Largest size", largest),
        ]);
        if design == Design::Recruits {
            return ends;
        }
        let count = self.number(|it| it.sizes.into(), |it, count| it.sizes = count as u32);
        let listed = move || {
            let sizes: Vec<String> = self
                .drafted
                .get()?
                .sizes
                .iter()
                .copied()
                .map(short)
                .collect();
            Some(sizes.join(", "))
        };
        ends.child(
            Number::new("Number of sizes", count, 2.0, MOST_SIZES.into())
                .whole()
                .slider(),
        )
        .child(note(listed))
    }

    fn counts(self, setting: Setting) -> View {
        let mut sliders = Vec::new();
        if setting.design.is_over_time() {
            let readings = self.number(
                |it| it.readings.into(),
                |it, count| it.readings = count as u32,
            );
            sliders.push(
                Number::new("Counts of each", readings, 3.0, MOST_READINGS.into())
                    .whole()
                    .slider(),
            );
        }
        if setting.is_of_individuals && setting.design != Design::Founders {
            let duration = self.number(|it| it.duration, |it, time| it.duration = time);
            sliders.push(around("Time followed", duration, 1.0 / MOST));
        }
        if setting.has_scatter {
            let label = if setting.is_of_individuals {
                "Error of a count (log)"
            } else {
                "Scatter"
            };
            sliders.push(around(
                label,
                self.number(|it| it.scatter, |it, size| it.scatter = size),
                0.0,
            ));
        }
        all(sliders)
    }

    fn population(self, _: Setting) -> View {
        let assumed = move || match self.plan.get()?.subject {
            Subject::Individuals { room, turnover, .. } => Some((room, turnover)),
            Subject::Curve { .. } => None,
        };
        let Some((_, first_turnover)) = untrack(assumed) else {
            return nothing();
        };
        let room = Field::new(
            move || assumed().map_or(0.0, |(room, _)| room.into()),
            move |room: f64| self.change(&|plan| plan.set_room(room as u32)),
        );
        let turnover = Field::new(
            move || assumed().and_then(|(_, turnover)| turnover).unwrap_or(0.0),
            move |turnover| self.change(&|plan| plan.set_turnover(turnover)),
        );
        all([
            Number::new("Room for this many", room, 50.0, 100_000.0)
                .whole()
                .typed(),
            all(first_turnover
                .map(|_| Number::new("Assumed turnover", turnover, 0.0, MOST).typed())),
        ])
    }
}

fn around(label: &str, field: Field<f64>, least: f64) -> View {
    let first = Some(round(field.peek(), 1))
        .filter(|&value| value > 0.0)
        .unwrap_or(0.1);
    Number::new(label, field, least, MOST)
        .sliding(move || (first / REACH, first * REACH))
        .log()
        .rounded(2)
        .slider()
}
