//! The chance of extinction in words, and when the chain's answers should not be trusted.

use crate::{
    lattice::Setup,
    maths::number::{figures, from_log, grouped, percent, short},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

/// Below this many moves for each birth or death, clusters form and the chain's answers drift from the lattice's.
const WELL_MIXED: f64 = 10.0;

/// What the master equation says of one start and one horizon.
pub struct Prospect {
    pub initial: u32,
    pub end: f64,
    pub chance: f64,
    /// As given by [`super::Habitat::log_mean_time`].
    pub log_mean_time: f64,
}

/// What lattice runs made of the same start and horizon.
pub struct Trial<'a> {
    pub setup: &'a Setup,
    pub runs: usize,
    /// The share that died out.
    pub extinct: f64,
}

impl Trial<'_> {
    /// By more than three standard errors, and by enough to matter.
    pub fn differs_from(&self, chance: f64) -> bool {
        let variance =
            (chance * (1.0 - chance)).max(self.extinct * (1.0 - self.extinct)) / self.runs as f64;
        (self.extinct - chance).abs()
            > (3.0 * variance.max((self.runs as f64).powi(-2)).sqrt()).max(0.02)
    }
}

fn band(chance: f64) -> &'static str {
    match chance {
        ..0.05 => "Likely safe",
        ..0.35 => "At risk",
        ..0.65 => "A toss-up",
        _ => "Likely to die out",
    }
}

fn timed(time: String, unit: &str) -> String {
    format!("{time} {unit}").trim_end().into()
}

impl Prospect {
    pub fn verdict(&self, time_unit: &str) -> Verdict {
        let headline = match self.chance {
            0.0 if self.log_mean_time == f64::INFINITY => "Never extinct",
            _ if self.initial == 0 => "Extinct from the start",
            chance => band(chance),
        };
        let (end, chance) = (timed(short(self.end), time_unit), percent(self.chance));
        let mut sentence = format!("The chance of dying out by time {end} is {chance}.");
        if self.log_mean_time.is_finite() {
            sentence += &format!(
                " The mean time to extinction is {}.",
                timed(from_log(self.log_mean_time), time_unit)
            );
        }
        Verdict::new(headline, sentence)
    }

    /// For a habitat of `sites`. Where the runs differ they are the model itself, so the headline is theirs.
    pub fn verdict_beside(&self, trial: Option<Trial>, sites: u32, time_unit: &str) -> Verdict {
        let Verdict { headline, sentence } = self.verdict(time_unit);
        let Some(trial) = trial else {
            return Verdict::new(
                headline,
                format!("{sentence} That assumes well-mixed agents."),
            );
        };
        let (runs, extinct) = (grouped(trial.runs as u64), percent(trial.extinct));
        if !trial.differs_from(self.chance) {
            return Verdict::new(
                headline,
                format!("{sentence} Of {runs} lattice runs, {extinct} died out."),
            );
        }
        let (moves, used) = (
            trial.setup.top_motility() / trial.setup.top_turnover(),
            trial.setup.lattice().sites(),
        );
        let size = if used == sites as usize {
            String::new()
        } else {
            format!(" The runs also have {used} sites, not {sites}.")
        };
        let sentence = format!(
            "Of {runs} lattice runs, {extinct} died out by time {}. The master equation gives {}, because it assumes \
             perfect mixing: these agents move {} times for each birth or death, and stay near their kin.{size}",
            timed(short(self.end), time_unit),
            percent(self.chance),
            figures(moves, 2)
        );
        Verdict::new(format!("{} on the lattice", band(trial.extinct)), sentence)
    }
}

/// How many to release for a wanted chance of lasting.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Release {
    /// `None` if no number is enough.
    pub fewest: Option<usize>,
    /// The best chance that any number has.
    pub best_chance: f64,
}

impl Release {
    pub fn in_words(self) -> String {
        match self.fewest {
            Some(count) => format!("Release at least {}.", grouped(count as u64)),
            None => format!(
                "No number is enough: the best chance is {}.",
                percent(self.best_chance)
            ),
        }
    }
}

pub fn mixing_warning(setup: &Setup) -> Option<String> {
    let ratio = setup.top_motility() / setup.top_turnover();
    (ratio < WELL_MIXED).then(|| {
        format!(
            "Motility is only {} times birth and death, too low to keep agents well mixed. \
             Trust the lattice runs over the equations.",
            short(ratio)
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{app::scenario::extinction::Settings, lattice::Engine};

    #[test]
    fn each_band_of_risk_has_its_headline() {
        for (initial, chance, log_mean_time, headline) in [
            (5, 0.0, f64::INFINITY, "Never extinct"),
            (5, 0.0, 400.0, "Likely safe"),
            (5, 0.049, 3.0, "Likely safe"),
            (5, 0.05, 3.0, "At risk"),
            (5, 0.35, 3.0, "A toss-up"),
            (5, 0.65, 3.0, "Likely to die out"),
            (0, 1.0, f64::NEG_INFINITY, "Extinct from the start"),
        ] {
            assert_eq!(
                Prospect {
                    initial,
                    end: 9.0,
                    chance,
                    log_mean_time
                }
                .verdict("")
                .headline,
                headline
            );
        }
        assert_eq!(
            Prospect {
                initial: 5,
                end: 9.0,
                chance: 0.5,
                log_mean_time: 1.0
            }
            .verdict("h")
            .sentence,
            "The chance of dying out by time 9 h is 50%. The mean time to extinction is 10 h."
        );
    }

    #[test]
    fn only_slow_movers_are_warned_of() {
        let warning = |motility| {
            mixing_warning(
                Settings {
                    motility,
                    ..Settings::default()
                }
                .ensemble(Engine::Auto)
                .unwrap()
                .setup(),
            )
        };
        assert!(warning(1.0).is_none() && warning(0.05).unwrap().contains("only 1 times"));
    }
}
