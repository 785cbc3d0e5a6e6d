//! The Extinction lab: how likely is a small population to die out, and when?

mod controls;
mod figures;
mod sizes;

use crate::{
    analysis::extinction::{SAMPLES, Trial},
    app::{
        job::extinction::{Risk, SolveRisk},
        scenario::extinction::{self, Settings},
    },
    lattice::Engine,
    model::Units,
    web::{
        chart::{Chart, Figure},
        controls::{Lab, Number, alert, preset_picker, tabs},
        prelude::*,
        stage::{Outcome, Player, Script, Tallied, wall_panel},
        workers::query,
    },
};

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.extinction);
    let habitat = derived(move || settings.with(Settings::habitat));
    let risk = query(move || {
        settings.with(|s| {
            Some(SolveRisk {
                habitat: habitat.get().ok()?,
                initial: s.initial,
                end: s.end,
                is_charted: true,
            })
        })
    });
    let ensemble = derived(move || settings.with(|settings| settings.ensemble(Engine::Auto)));
    let tallied = Tallied::new(move || ensemble.get().ok());
    let script = move || {
        let (setup, (seed, end)) = (
            ensemble.get().ok()?.setup().clone(),
            settings.with(|s| (s.seed, s.end)),
        );
        // Every run of the wall must live under the same rates from the start.
        Some(Script {
            copies: if setup.lattice().sites() > 5000 {
                12
            } else {
                42
            },
            setup,
            seed,
            end,
            stops_at_end: true,
        })
    };
    let player = Player::new(script, move || settings.with(|settings| settings.speed));
    let units = derived(move || {
        settings
            .get()
            .handed
            .map(|handed| handed.units)
            .unwrap_or_default()
    });

    let chart = |title, figure: fn(&Risk, Option<&Outcome>, &Units) -> Figure| {
        Chart::new(title, move || {
            Some(figure(
                &*risk.get()?,
                tallied.outcome.get().as_deref(),
                &units.get(),
            ))
        })
    };
    let moment = part!(settings.moment);
    let time = Field::new(
        move || moment.get() * settings.with(|s| s.end),
        move |time| moment.set((time / settings.peek().end).min(1.0)),
    );
    let scrubber = Number::new("Time shown", time, 0.0, 1e18)
        .sliding(move || (0.0, settings.with(|s| s.end)))
        .rounded(4);
    let distribution = move || {
        let sample = (moment.get().clamp(0.0, 1.0) * (SAMPLES - 1) as f64).round() as usize;
        Some(figures::distribution(
            &*risk.get()?,
            tallied.outcome.get().as_deref(),
            &units.get(),
            sample,
        ))
    };
    let stage = move |is_map: bool| {
        if is_map {
            sizes::map(settings, habitat).view()
        } else {
            wall_panel("Same start", player, part!(settings.speed))
        }
    };
    Lab {
        controls: vec![
            preset_picker(settings, extinction::presets(), |a, b| {
                (a.sites, a.initial, a.end, a.birth, a.death, &a.handed)
                    == (b.sites, b.initial, b.end, b.birth, b.death, &b.handed)
            }),
            controls::population(settings),
            alert(move || {
                ensemble
                    .get()
                    .err()
                    .map(|error| error.to_string())
                    .or_else(|| risk.message())
            }),
            controls::planner(settings, habitat),
            controls::rates(settings, ensemble),
            controls::methods(settings),
        ],
        verdict: derived(move || {
            let is_current =
                |runs: &Rc<Outcome>| ensemble.with(|now| now.as_ref() == Ok(&runs.ensemble));
            let runs = tallied.outcome.get().filter(|runs| {
                !runs.finals.is_empty() && is_current(runs) && risk.current().is_some()
            });
            let trial = runs.as_ref().map(|runs| Trial {
                setup: runs.ensemble.setup(),
                runs: runs.ensemble.runs(),
                extinct: runs.summary.extinct[SAMPLES - 1],
            });
            risk.verdict(|risk| settings.with(|settings| settings.verdict(&risk.prospect(), trial)))
        }),
        facts: derived(move || settings.with(Settings::facts)),
        stage: tabs(
            part!(settings.map),
            &[("Many fates", false), ("Map of risk", true)],
            stage,
        ),
        charts: vec![
            chart("Chance of extinction", figures::extinction)
                .with_tool(risk.controls("Forecast"))
                .with_tool(tallied.controls())
                .wide()
                .view(),
            chart("Mean occupancy", figures::mean).view(),
            sizes::sweep(settings, habitat, units).view(),
            Chart::new("Survivors", distribution)
                .with_tool(scrubber.slider())
                .wide()
                .view(),
        ],
        is_stale: derived(move || habitat.with(Result::is_err) || risk.is_stale()),
    }
    .view_with(controls::assumptions(settings))
    .attr("data-lab", "extinction")
}
