//! The Habitat lab: where can a population take hold?

mod brush;
mod controls;
mod figures;
mod pictures;
mod trials;

use crate::{
    analysis::habitat::{Outline, Question},
    app::{
        job::habitat::Diffuse,
        scenario::{
            facts,
            habitat::{self, Settings},
        },
    },
    maths::number::round,
    web::{
        chart::Chart,
        controls::{Lab, alert, preset_picker},
        model::letters::Letters,
        prelude::*,
        stage::{Player, Script},
        workers::query,
    },
    words::Verdict,
};
use brush::Brush;
use trials::Trials;

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.habitat);
    let (plan, critical) = (
        query(move || Some(settings.with(Settings::plan))),
        query(move || Some(settings.with(Settings::critical))),
    );
    let equation = query(move || Some(Diffuse(settings.with(Settings::plan))));
    let critical_size =
        derived(move || Some(plan.get()?.situation.critical_size(*critical.current()?)));
    let (trials, letters) = (
        Trials::new(settings, critical_size),
        Letters::new(part!(settings.model)),
    );
    let script = move || {
        let (plan, seed) = (plan.get()?, settings.with(|settings| settings.seed));
        Some(Script {
            setup: plan.setup.clone(),
            seed,
            copies: 1,
            end: plan.situation.end,
            stops_at_end: true,
        })
    };
    let player = Player::new(script, move || settings.with(|settings| settings.speed));
    let brush = Brush::new(settings, player);
    let verdict = move || {
        let has_failed = plan.has_failed();
        let (Some(plan), Some(found)) = (
            plan.get(),
            critical
                .get()
                .filter(|_| !critical.is_stale() || has_failed),
        ) else {
            return Verdict::new(if has_failed { "" } else { "Working it out…" }, "");
        };
        let (fortune, runs) = (
            equation.current().map(|equation| equation.fortune),
            trials.present.get().map(|runs| runs.outcomes),
        );
        settings.with(|settings| settings.qualify(plan.situation.verdict(*found, fortune, runs)))
    };
    let chance = move || {
        let (plan, found) = (plan.get()?, critical.get()?);
        Some(figures::chance(
            &plan.situation,
            plan.situation.critical_size(*found),
            &trials.by_size(),
            trials.present.get().as_deref(),
        ))
    };
    let chance = move || {
        Chart::new("Chance by size", chance)
            .draggable(
                move || Some((settings.peek().size, 0.5)),
                move |gesture| {
                    settings.update(|s| {
                        s.size = if gesture.is_upright {
                            s.size
                        } else {
                            round(gesture.at.0, 3)
                        }
                    })
                },
            )
            .view()
    };
    let populations = move || {
        let (plan, equation) = (plan.get()?, equation.get()?);
        let run = player
            .trace
            .get()
            .into_iter()
            .map(|(time, share)| (time, share * plan.setup.lattice().sites() as f64))
            .collect();
        let units = settings.with(|settings| settings.model.units.clone());
        Some(figures::populations(
            plan.situation.end,
            &equation,
            trials.present.get().as_deref(),
            run,
            &units,
        ))
    };
    Lab {
        controls: vec![
            preset_picker(settings, habitat::presets(), |a, b| a.plan() == b.plan()),
            controls::patch(settings),
            controls::growth(settings, letters, plan),
            alert(move || trials.failure().filter(|_| !plan.has_failed())),
            controls::landscape(settings, brush),
        ],
        verdict: derived(verdict),
        facts: derived(move || {
            settings.with(|s| [facts::of_model(&s.model, &letters.usual.get()), s.facts()].concat())
        }),
        stage: pictures::pair(player, brush, part!(settings.speed)),
        charts: vec![
            when(
                move || {
                    settings
                        .with(|s| s.outline != Outline::Painted && s.question != Question::Crossing)
                },
                chance,
            ),
            Chart::new("Population over time", populations)
                .with_tool(trials.controls())
                .view(),
            pictures::occupancy(brush, trials),
        ],
        is_stale: derived(move || plan.has_failed()),
    }
    .view_with(when(
        move || settings.with(|s| s.handed.is_some()),
        move || controls::motility(settings, "Assumed motility").typed(),
    ))
    .attr("data-lab", "habitat")
}
