//! A forecast in words.

use super::Peril;
use crate::{
    analysis::fit::{Fit, Noise},
    maths::number::{percent, short},
    words::Verdict,
};

/// So many misses in a row on one side come by chance one time in 256.
const STREAK: usize = 8;

fn chance_in_words(chance: f64) -> String {
    match chance {
        ..1e-4 => "under 0.01%".into(),
        1.0 => "over 99.9%".into(),
        _ => percent(chance),
    }
}

impl Peril {
    /// The headline is about the whole interval, since the best estimate alone often promises too much.
    pub fn verdict(&self, fit: &Fit, time_unit: &str) -> Verdict {
        let fate = if self.below == 0.0 {
            "dying out".into()
        } else {
            format!("falling to {}", short(self.below))
        };
        let within = format!("{} {time_unit}", short(self.horizon));
        let event = format!(
            "{fate} from {} within {}",
            short(self.from),
            if time_unit.is_empty() {
                format!("a time of {}", within.trim_end())
            } else {
                within
            }
        );
        let basis = format!(
            "That is by the {} model, with {}, if conditions stay as they were.",
            fit.kind.name(),
            fit.method.name()
        );
        if fit.method.noise() == Noise::Measurement {
            let (headline, claim) = match self.interval {
                interval if interval.high == 0.0 => (
                    "The curve stays above the level",
                    "No plausible curve ends in",
                ),
                interval if interval.low == 1.0 => (
                    "The curve falls to the level",
                    "Every plausible curve ends in",
                ),
                _ => (
                    "These data cannot tell",
                    "Some plausible curves, but not all, end in",
                ),
            };
            return Verdict::new(
                headline,
                format!(
                    "{claim} {event}. {basis} It allows for no luck at all, so it is no measure of risk."
                ),
            );
        }
        let chance = format!("The chance of {event} is {}", chance_in_words(self.risk));
        let interval = self.interval;
        let headline = match (interval.low, interval.high) {
            (_, ..0.05) => "Unlikely to fall that far",
            (0.5.., _) => "Likely to fall that far",
            (0.05.., _) => "At risk of falling that far",
            (_, ..0.5) => "A risk cannot be ruled out",
            _ => "These data cannot pin the risk down",
        };
        let range = match [interval.low, interval.high].map(chance_in_words) {
            [low, high] if low == high => format!("{high} throughout"),
            [low, high] => format!("{low} to {high}"),
        };
        let sentence = format!("{chance} (95% interval: {range}). {basis}");
        if self.shortfalls >= STREAK && interval.low < 0.5 {
            let doubt = format!(
                "But each of the last {} counts fell short of that model, so they may have changed. Try the recent counts alone.",
                self.shortfalls
            );
            return Verdict::new(
                "The risk may be higher than the model says",
                format!("{sentence} {doubt}"),
            );
        }
        Verdict::new(headline, sentence)
    }
}
