//! The chance of extinction, from the findings in `analysis/extinction/finding.rs`.

use super::Verdict;
use crate::{
    analysis::extinction::{
        Agreement, Outlook, PoorMixing, Release, RiskBand, RiskFinding, Viability,
    },
    maths::number::{figures, from_log, grouped, percent, short},
};

/// How a verdict says when extinction comes.
#[derive(Clone, Copy)]
pub enum Timing {
    Mean,
    /// By when half have died out, if that is within the horizon. A few lucky populations can put the mean far beyond
    /// anything in the picture, which misleads a newcomer.
    Median(Option<f64>),
}

/// By the master equation alone. The `time_unit` may be empty.
pub fn verdict(viability: &Viability, time_unit: &str) -> Verdict {
    Verdict::new(
        headline(viability.outlook()),
        chance_and_time(viability, Timing::Mean, time_unit),
    )
}

/// With what the lattice runs did, or what is assumed until they are over.
pub fn verdict_beside_runs(finding: &RiskFinding, timing: Timing, time_unit: &str) -> Verdict {
    let viability = &finding.viability;
    let mut sentences = Vec::new();
    match finding.agreement {
        Agreement::NoRuns => {
            sentences.push(chance_and_time(viability, timing, time_unit));
            sentences.push("That assumes well-mixed agents.".into());
        }
        Agreement::Agree { runs, extinct } => {
            let runs = grouped(runs as u64);
            let extinct = percent(extinct);
            sentences.push(chance_and_time(viability, timing, time_unit));
            sentences.push(format!("Of {runs} lattice runs, {extinct} died out."));
        }
        Agreement::Differ {
            runs,
            extinct,
            moves,
            other_sites,
        } => {
            let runs = grouped(runs as u64);
            let extinct = percent(extinct);
            let end = with_unit(short(viability.end), time_unit);
            let chance = percent(viability.chance);
            let moves = figures(moves, 2);
            sentences.push(format!(
                "Of {runs} lattice runs, {extinct} died out by time {end}. \
                 The master equation gives {chance}, because it assumes perfect mixing: \
                 these agents move {moves} times for each birth or death, and stay near their kin."
            ));
            if let Some(other_sites) = other_sites {
                let sites = finding.sites;
                sentences.push(format!(
                    "The runs also have {other_sites} sites, not {sites}."
                ));
            }
        }
    }
    Verdict::new(headline(finding.outlook), sentences.join(" "))
}

pub fn release(release: Release) -> String {
    match release.fewest {
        Some(count) => format!("Release at least {}.", grouped(count as u64)),
        None => {
            let chance = percent(release.best_chance);
            format!("No number is enough: the best chance is {chance}.")
        }
    }
}

pub fn mixing_warning(mixing: PoorMixing) -> String {
    let moves = short(mixing.moves);
    format!(
        "Motility is only {moves} times birth and death, too low to keep agents well mixed. \
         Trust the lattice runs over the equations."
    )
}

fn headline(outlook: Outlook) -> &'static str {
    match outlook {
        Outlook::NeverExtinct => "Never extinct",
        Outlook::ExtinctFromTheStart => "Extinct from the start",
        Outlook::ByEquation(RiskBand::LikelySafe) => "Likely safe",
        Outlook::ByEquation(RiskBand::AtRisk) => "At risk",
        Outlook::ByEquation(RiskBand::TossUp) => "A toss-up",
        Outlook::ByEquation(RiskBand::LikelyToDieOut) => "Likely to die out",
        Outlook::OnLattice(RiskBand::LikelySafe) => "Likely safe on the lattice",
        Outlook::OnLattice(RiskBand::AtRisk) => "At risk on the lattice",
        Outlook::OnLattice(RiskBand::TossUp) => "A toss-up on the lattice",
        Outlook::OnLattice(RiskBand::LikelyToDieOut) => "Likely to die out on the lattice",
    }
}

fn chance_and_time(viability: &Viability, timing: Timing, time_unit: &str) -> String {
    let end = with_unit(short(viability.end), time_unit);
    let chance = percent(viability.chance);
    let mut sentences = format!("The chance of dying out by time {end} is {chance}.");
    match timing {
        Timing::Mean if viability.has_mean_time() => {
            let mean_time = with_unit(from_log(viability.log_mean_time), time_unit);
            sentences += &format!(" The mean time to extinction is {mean_time}.");
        }
        Timing::Median(Some(median)) => {
            let median = with_unit(figures(median, 2), time_unit);
            sentences += &format!(" Half of such populations are gone by about time {median}.");
        }
        Timing::Mean | Timing::Median(None) => {}
    }
    sentences
}

fn with_unit(time: String, unit: &str) -> String {
    format!("{time} {unit}").trim_end().into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{app::scenario::extinction::Settings, lattice::EngineChoice};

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
            let viability = Viability {
                initial,
                end: 9.0,
                chance,
                log_mean_time,
            };
            assert_eq!(verdict(&viability, "").headline, headline);
        }
        let viability = Viability {
            initial: 5,
            end: 9.0,
            chance: 0.5,
            log_mean_time: 1.0,
        };
        assert_eq!(
            verdict(&viability, "h").sentence,
            "The chance of dying out by time 9 h is 50%. The mean time to extinction is 10 h."
        );
    }

    #[test]
    fn only_slow_movers_are_warned_of() {
        let warning = |motility| {
            let settings = Settings {
                motility,
                ..Settings::default()
            };
            let ensemble = settings.ensemble(EngineChoice::Auto).unwrap();
            PoorMixing::of(ensemble.setup()).map(mixing_warning)
        };
        assert!(warning(1.0).is_none() && warning(0.05).unwrap().contains("only 1 times"));
    }
}
