//! The chance of extinction in words, and when the chain's answers should not be trusted.

use crate::{
    Verdict,
    lattice::Setup,
    number::{from_log, grouped, percent, short},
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

impl Prospect {
    pub fn verdict(&self, time_unit: &str) -> Verdict {
        let headline = match self.chance {
            0.0 if self.log_mean_time == f64::INFINITY => "Never extinct",
            _ if self.initial == 0 => "Extinct from the start",
            ..0.05 => "Likely safe",
            ..0.35 => "At risk",
            ..0.65 => "A toss-up",
            _ => "Likely to die out",
        };
        let timed = |time: String| format!("{time} {time_unit}").trim_end().to_string();
        let mut sentence =
            format!("The chance of dying out by time {} is {}.", timed(short(self.end)), percent(self.chance));
        if self.log_mean_time.is_finite() {
            sentence += &format!(" The mean time to extinction is {}.", timed(from_log(self.log_mean_time)));
        }
        Verdict::new(headline, sentence)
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
            None => format!("No number is enough: the best chance is {}.", percent(self.best_chance)),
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
    use crate::{lattice::Engine, scenario::extinction::Settings};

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
            assert_eq!(Prospect { initial, end: 9.0, chance, log_mean_time }.verdict("").headline, headline);
        }
        assert_eq!(
            Prospect { initial: 5, end: 9.0, chance: 0.5, log_mean_time: 1.0 }.verdict("h").sentence,
            "The chance of dying out by time 9 h is 50%. The mean time to extinction is 10 h."
        );
    }

    #[test]
    fn only_slow_movers_are_warned_of() {
        let warning = |motility| {
            mixing_warning(Settings { motility, ..Settings::default() }.ensemble(Engine::Auto).unwrap().setup())
        };
        assert!(warning(1.0).is_none() && warning(0.05).unwrap().contains("only 1 times"));
    }
}
