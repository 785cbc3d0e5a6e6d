//! Extinction. Chances come from the backward equation, which the headline does not use.

use super::{Dice, Judged};
use crate::{
    analysis::extinction::{LatticeRuns, SAMPLES},
    app::{
        job::{Job, Problem, extinction::SolveRisk, native::simulate},
        scenario::extinction::Settings,
    },
    lattice::EngineChoice,
    maths::pause::to_the_end,
    words::extinction::Timing,
};
use std::{num::NonZeroUsize, ops::Range};

/// Runs are made only if they cost no more than this, over ten times the horizon.
const MOST_SECONDS: f64 = 0.5;
/// The bands of risk. Each is wider by the error of the solvers.
const SAFE: Range<f64> = 0.0..0.0501;
const AT_RISK: Range<f64> = 0.0499..0.3501;
const TOSS_UP: Range<f64> = 0.3499..0.6501;
const LIKELY: Range<f64> = 0.6499..1.1;
const NOT_SAFE: Range<f64> = AT_RISK.start..LIKELY.end;

pub fn extinction(dice: &mut Dice) -> Result<Judged, Problem> {
    // The simple view's sliders, or the full view's.
    let (most_sites, times) = dice.pick(&[(400.0, (100.0, 1e4)), (10_000.0, (1.0, 1e5))]);
    let sites = dice.log_slider(10.0, most_sites).round();
    let mut settings = Settings {
        sites: sites as u32,
        initial: dice.slider(0.0, sites).round().min(sites) as u32,
        end: dice.log_slider(times.0, times.1),
        motility: dice.log_slider(0.001, 100.0),
        birth: [(); 2].map(|()| dice.slider(0.0, 0.08)),
        death: [(); 2].map(|()| dice.slider(0.0, 0.08)),
        runs: 128,
        ..Settings::default()
    };
    // Most such populations are doomed. Those of the presets are on a knife's edge.
    if dice.chance(0.4) {
        settings.birth = Settings::default().birth;
        settings.death[1] = Settings::default().death[1];
    }

    let habitat = settings.habitat()?;
    let job = SolveRisk {
        habitat,
        initial: settings.initial,
        end: settings.end,
        is_charted: false,
        has_ssda: false,
    };
    let risk = job.finish()?;
    let longer = ten_times_as_long(&settings).ensemble(EngineChoice::Auto);
    let has_runs = longer.is_ok_and(|longer| longer.estimated_seconds() <= MOST_SECONDS);
    let mut extinct = None;
    let verdict = if has_runs {
        let ensemble = settings.ensemble(EngineChoice::Auto)?;
        let course = simulate(&ensemble, NonZeroUsize::new(1))?.summary.extinct;
        extinct = Some(course[SAMPLES - 1]);
        let runs = LatticeRuns {
            setup: ensemble.setup(),
            runs: ensemble.runs(),
            extinct: &course,
            expected: &risk.master.extinct,
        };
        settings.verdict(&risk.viability(), Some(runs), Timing::Mean)
    } else {
        settings.verdict(&risk.viability(), None, Timing::Mean)
    };

    // A headline that speaks of later gives the time that it means.
    let quoted = verdict
        .sentence
        .split("By time ")
        .nth(1)
        .and_then(|rest| rest.split(' ').next()?.parse().ok());
    let facts = Facts {
        has_fallen: risk.master.mean_at_end() < settings.density(),
        settings: &settings,
        extinct,
        quoted,
    };
    Ok(Judged {
        is_true: facts.keeps(&verdict.headline),
        has_runs,
        scenario: format!("{settings:?}: {}", verdict.sentence),
        headline: verdict.headline,
    })
}

fn ten_times_as_long(settings: &Settings) -> Settings {
    Settings {
        end: 10.0 * settings.end,
        ..settings.clone()
    }
}

struct Facts<'a> {
    settings: &'a Settings,
    /// The share of the runs that had died out by the horizon, if there were runs.
    extinct: Option<f64>,
    /// The later time that the sentence names.
    quoted: Option<f64>,
    /// The mean number is lower at the horizon than at the start.
    has_fallen: bool,
}

impl Facts<'_> {
    fn keeps(&self, headline: &str) -> Option<bool> {
        let (words, is_of_runs_too) = match headline.strip_suffix(", if well mixed") {
            Some(words) => (words, false),
            None => (headline, true),
        };
        let end = self.settings.end;
        let now = |band: Range<f64>| band.contains(&self.chance_by(end));
        let tenfold = |band: Range<f64>| band.contains(&self.chance_by(10.0 * end));
        let later = |band: Range<f64>| {
            self.quoted
                .is_some_and(|time| band.contains(&self.chance_by(time)))
        };
        let runs_now = |band: Range<f64>| self.extinct.is_some_and(|share| band.contains(&share));
        // A lattice is never perfectly mixed, and 128 runs are few, so they may be one band off.
        let runs_later = |band: Range<f64>| {
            !is_of_runs_too || self.extinct.is_none() || band.contains(&self.extinct_later())
        };
        let doom = self.chance_of_never_growing();

        Some(match words {
            "Extinct from the start" => self.settings.initial == 0,
            "Never extinct" => self.chance_by(1e12) == 0.0 && runs_later(0.0..1e-9),
            "Likely safe" => {
                tenfold(SAFE) && doom < AT_RISK.start + 0.01 && runs_later(0.0..AT_RISK.end)
            }
            "At risk" => {
                now(AT_RISK)
                    && tenfold(AT_RISK)
                    && doom < TOSS_UP.start + 0.01
                    && runs_later(0.0..TOSS_UP.end)
            }
            "A toss-up" => {
                now(TOSS_UP)
                    && tenfold(TOSS_UP)
                    && doom < LIKELY.start + 0.01
                    && runs_later(NOT_SAFE)
            }
            "Likely to die out" => now(LIKELY) && runs_later(TOSS_UP.start..LIKELY.end),
            "Declining, and likely to die out later" => {
                now(SAFE) && later(LIKELY) && self.has_fallen
            }
            "Alive for now, but likely to die out later" => now(SAFE) && later(LIKELY),
            "Alive for now, but at risk later" => now(SAFE) && later(NOT_SAFE),
            "At risk, and a toss-up later" => now(AT_RISK) && later(TOSS_UP),
            "At risk, and likely to die out later" => now(AT_RISK) && later(LIKELY),
            "A toss-up for now, but likely to die out later" => now(TOSS_UP) && later(LIKELY),
            "Alive so far on the lattice" => runs_now(SAFE),
            "At risk so far on the lattice" => runs_now(AT_RISK),
            "A toss-up so far on the lattice" => runs_now(TOSS_UP),
            "Likely to die out on the lattice" => runs_now(LIKELY),
            _ => return None,
        })
    }

    fn chance_by(&self, time: f64) -> f64 {
        to_the_end(self.settings.habitat().unwrap().risks(time))[self.settings.initial as usize]
    }

    fn extinct_later(&self) -> f64 {
        let ensemble = ten_times_as_long(self.settings)
            .ensemble(EngineChoice::Auto)
            .unwrap();
        simulate(&ensemble, NonZeroUsize::new(1))
            .unwrap()
            .summary
            .extinct[SAMPLES - 1]
    }

    /// The chance, with no horizon, of dying out before first having a number at which births make up for deaths.
    /// It is the gambler's ruin, on rates that are worked out here for the square lattice.
    fn chance_of_never_growing(&self) -> f64 {
        let Settings {
            sites,
            initial,
            birth,
            death,
            ..
        } = *self.settings;
        let sites = f64::from(sites);
        // The logarithm of the weight of each step up from zero.
        let mut log_weights = vec![0.0];
        for count in (1..=sites as u32).map(f64::from) {
            let empty = |k: f64| ((sites - count - k) / (sites - 1.0 - k)).max(0.0);
            let alone: f64 = [0.0, 1.0, 2.0, 3.0].map(empty).iter().product();
            let births = birth[0] * alone + birth[1] * (empty(0.0) - alone).max(0.0);
            let deaths = death[0] * alone + death[1] * (1.0 - alone);
            if births >= deaths {
                let top = log_weights.iter().copied().fold(0.0, f64::max);
                let weights = log_weights.iter().map(|log| (log - top).exp());
                return weights.clone().skip(initial as usize).sum::<f64>() / weights.sum::<f64>();
            }
            let last = log_weights[log_weights.len() - 1];
            log_weights.push(last + (deaths / births.max(1e-300)).ln());
        }
        1.0
    }
}

#[test]
fn a_doomed_population_is_not_likely_safe_at_any_horizon() {
    for end in [0.1, 1.0, 100.0] {
        let facts = Facts {
            settings: &Settings {
                initial: 30,
                end,
                ..Settings::default()
            },
            extinct: None,
            quoted: None,
            has_fallen: true,
        };
        assert_eq!(facts.keeps("Likely safe"), Some(false));
    }
}
