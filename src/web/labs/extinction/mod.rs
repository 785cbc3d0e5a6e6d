//! The Extinction lab: how likely is a small population to die out, and when?

mod controls;
mod figures;
mod sizes;

use crate::{
    extinction::SAMPLES,
    job::risk::{Forecast, Outlook},
    lattice::Engine,
    model::Units,
    number::{from_log, percent, short},
    scenario::extinction::{self, Settings},
    web::{
        chart::{Chart, Figure},
        controls::{Lab, Number, Verdict, alert, preset_picker, tabs},
        prelude::*,
        stage::{Outcome, Player, Script, Tallied, wall_panel},
        workers::query,
    },
};

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.extinction);
    let habitat = derived(move || settings.with(Settings::habitat));
    let outlook = query(move || {
        settings.with(|s| Some(Forecast { habitat: habitat.get().ok()?, initial: s.initial, end: s.end }))
    });
    let ensemble = derived(move || settings.with(|settings| settings.ensemble(Engine::Auto)));
    let tallied = Tallied::new(move || ensemble.get().ok());
    let script = move || {
        let (setup, (seed, end)) = (ensemble.get().ok()?.setup().clone(), settings.with(|s| (s.seed, s.end)));
        // Every run of the wall must live under the same rates from the start.
        Some(Script {
            copies: if setup.lattice().sites() > 5000 { 12 } else { 42 },
            setup,
            seed,
            end,
            stops_at_end: true,
        })
    };
    let player = Player::new(script, move || settings.with(|settings| settings.speed));
    let units = derived(move || settings.get().handed.map(|handed| handed.units).unwrap_or_default());

    let chart = |title, figure: fn(&Outlook, Option<&Outcome>, &Units) -> Figure| {
        Chart::new(title, move || Some(figure(&*outlook.get()?, tallied.outcome.get().as_deref(), &units.get())))
    };
    let moment = part!(settings.moment);
    let time = Field::new(
        move || moment.get() * settings.with(|s| s.end),
        move |time| moment.set((time / settings.peek().end).min(1.0)),
    );
    let scrubber =
        Number::new("Time shown", time, 0.0, 1e18).sliding(move || (0.0, settings.with(|s| s.end))).rounded(4);
    let distribution = move || {
        let sample = (moment.get().clamp(0.0, 1.0) * (SAMPLES - 1) as f64).round() as usize;
        Some(figures::distribution(&*outlook.get()?, tallied.outcome.get().as_deref(), &units.get(), sample))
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
            alert(move || ensemble.get().err().map(|error| error.to_string()).or_else(|| outlook.message())),
            controls::planner(settings, habitat),
            controls::rates(settings, ensemble),
            controls::methods(settings),
        ],
        verdict: derived(move || match outlook.is_overdue.get() {
            true => Verdict::pending(),
            false => outlook.get().map(|outlook| verdict(&outlook, &units.get())).unwrap_or_default(),
        }),
        stage: tabs(part!(settings.map), &[("Many fates", false), ("Map of risk", true)], stage),
        charts: vec![
            chart("Chance of extinction", figures::extinction)
                .with_tool(outlook.controls("Forecast"))
                .with_tool(tallied.controls())
                .wide()
                .view(),
            chart("Mean occupancy", figures::mean).view(),
            sizes::sweep(settings, habitat, units).view(),
            Chart::new("Survivors", distribution).with_tool(scrubber.slider()).wide().view(),
        ],
        is_stale: derived(move || habitat.with(Result::is_err) || outlook.has_failed() || outlook.is_overdue.get()),
    }
    .view()
}

fn verdict(outlook: &Outlook, units: &Units) -> Verdict {
    let chance = outlook.master.extinct[SAMPLES - 1];
    let name = match chance {
        0.0 if outlook.log_mean_time == f64::INFINITY => "Never extinct",
        _ if outlook.asked.initial == 0 => "Extinct from the start",
        ..0.05 => "Likely safe",
        ..0.35 => "At risk",
        ..0.65 => "A toss-up",
        _ => "Likely to die out",
    };
    let timed = |time: String| format!("{time} {}", units.time).trim_end().to_string();
    let (by, wait) = (timed(short(outlook.asked.end)), timed(from_log(outlook.log_mean_time)));
    let wait = if outlook.log_mean_time.is_finite() {
        format!(" The mean time to extinction is {wait}.")
    } else {
        String::new()
    };
    Verdict {
        name: name.into(),
        meaning: format!("The chance of dying out by time {by} is {}.{wait}", percent(chance)),
    }
}
