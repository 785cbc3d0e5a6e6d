//! The chance of extinction, from the findings in `analysis/extinction/finding.rs`.

use super::Verdict;
use crate::{
    analysis::extinction::{
        Agreement, Outlook, Parting, PoorMixing, Release, RiskBand, RiskFinding, Viability,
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
        Agreement::Agree {
            runs,
            extinct,
            parting,
        } => {
            let runs = grouped(runs as u64);
            let extinct = percent(extinct);
            let end = with_unit(short(viability.end), time_unit);
            sentences.push(chance_and_time(viability, timing, time_unit));
            // The last time that was named may be another.
            sentences.push(match finding.outlook {
                Outlook::Rising { .. } => {
                    format!("Of {runs} lattice runs, {extinct} died out by time {end}.")
                }
                _ => format!("Of {runs} lattice runs, {extinct} died out."),
            });
            sentences.extend(parting.map(|parting| another_pace(parting, time_unit)));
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
            let sites = finding.sites;
            sentences.push(format!(
                "Of {runs} lattice runs, {extinct} died out by time {end}."
            ));
            sentences.push(match other_sites {
                None => format!(
                    "The equation gives {chance}, because it assumes perfect mixing: \
                     these agents move {moves} times for each birth or death, and stay near their kin."
                ),
                Some(other_sites) => format!(
                    "The equation gives {chance}, because it has {sites} sites \
                     where the runs have {other_sites}, and assumes perfect mixing."
                ),
            });
        }
    }
    let headline = headline(finding.outlook);
    if finding.needs_mixing {
        Verdict::new(format!("{headline}, if well mixed"), sentences.join(" "))
    } else {
        Verdict::new(headline, sentences.join(" "))
    }
}

fn another_pace(parting: Parting, time_unit: &str) -> String {
    let time = with_unit(short(parting.time), time_unit);
    let extinct = percent(parting.extinct);
    let expected = percent(parting.expected);
    format!("But by time {time}, {extinct} had, against {expected} by the equation.")
}

pub fn release(release: Release) -> String {
    match (release.fewest, release.later) {
        (Some(count), None) => format!("Release at least {}.", grouped(count as u64)),
        (Some(count), Some(later)) => format!(
            "Release at least {}. But by time {}, their chance of dying out is {}.",
            grouped(count as u64),
            short(later.time),
            percent(later.chance)
        ),
        (None, _) => {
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
    use RiskBand::{AtRisk, LikelySafe, LikelyToDieOut, TossUp};
    match outlook {
        Outlook::NeverExtinct => "Never extinct",
        Outlook::ExtinctFromTheStart => "Extinct from the start",
        Outlook::Lasting(LikelySafe) => "Likely safe",
        Outlook::Lasting(AtRisk) => "At risk",
        Outlook::Lasting(TossUp) => "A toss-up",
        Outlook::Lasting(LikelyToDieOut) => "Likely to die out",
        Outlook::Rising {
            so_far,
            in_the_end,
            is_declining,
        } => match (so_far, in_the_end) {
            (LikelySafe, LikelyToDieOut) if is_declining => {
                "Declining, and likely to die out later"
            }
            (LikelySafe, LikelyToDieOut) => "Alive for now, but likely to die out later",
            (LikelySafe, _) => "Alive for now, but at risk later",
            (AtRisk, LikelyToDieOut) => "At risk, and likely to die out later",
            (AtRisk, _) => "At risk, and a toss-up later",
            (TossUp | LikelyToDieOut, _) => "A toss-up for now, but likely to die out later",
        },
        Outlook::OnLattice(LikelySafe) => "Alive so far on the lattice",
        Outlook::OnLattice(AtRisk) => "At risk so far on the lattice",
        Outlook::OnLattice(TossUp) => "A toss-up so far on the lattice",
        Outlook::OnLattice(LikelyToDieOut) => "Likely to die out on the lattice",
    }
}

fn chance_and_time(viability: &Viability, timing: Timing, time_unit: &str) -> String {
    let end = with_unit(short(viability.end), time_unit);
    let chance = percent(viability.chance);
    let mut sentences = format!("The chance of dying out by time {end} is {chance}.");
    if let (Outlook::Rising { .. }, Some(later)) = (viability.outlook(), viability.later) {
        let time = with_unit(short(later.time), time_unit);
        sentences += &format!(" By time {time} it is {}.", percent(later.chance));
    }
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
    use crate::{
        analysis::extinction::Later, app::scenario::extinction::Settings, lattice::EngineChoice,
    };

    #[test]
    fn each_band_of_risk_has_its_headline_and_a_rising_risk_names_both() {
        let viability = |initial, chance, later: Option<f64>| Viability {
            initial,
            end: 9.0,
            chance,
            log_mean_time: 1.0,
            is_declining: true,
            later: later.map(|chance| Later { time: 90.0, chance }),
        };
        for (initial, chance, later, headline) in [
            (5, 0.0, None, "Never extinct"),
            (5, 0.0, Some(0.0), "Likely safe"),
            (5, 0.01, Some(0.049), "Likely safe"),
            (5, 0.01, Some(0.05), "Alive for now, but at risk later"),
            (
                5,
                0.01,
                Some(0.65),
                "Declining, and likely to die out later",
            ),
            (5, 0.05, Some(0.34), "At risk"),
            (5, 0.35, Some(0.64), "A toss-up"),
            (5, 0.65, Some(0.7), "Likely to die out"),
            (0, 1.0, Some(1.0), "Extinct from the start"),
        ] {
            assert_eq!(
                verdict(&viability(initial, chance, later), "").headline,
                headline
            );
        }
        assert_eq!(
            verdict(&viability(5, 0.5, Some(0.9)), "h").sentence,
            "The chance of dying out by time 9 h is 50%. By time 90 h it is 90%. \
             The mean time to extinction is 10 h."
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
