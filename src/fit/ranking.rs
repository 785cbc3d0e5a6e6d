//! The order of fits by AICc, and what that order says about an Allee effect.

use super::Fit;
use crate::{Verdict, number::figures};

/// Burnham and Anderson's rules of thumb for a difference in AICc.
const AS_GOOD: f64 = 2.0;
const CLEARLY_WORSE: f64 = 4.0;
const RULED_OUT: f64 = 10.0;

/// Best first. A fit with no AICc comes last.
pub fn rank(fits: &mut [Fit]) {
    fits.sort_by(|a, b| {
        a.aicc.unwrap_or(f64::INFINITY).total_cmp(&b.aicc.unwrap_or(f64::INFINITY)).then(a.sse.total_cmp(&b.sse))
    });
}

/// From fits that are ranked.
pub fn evidence(fits: &[Fit]) -> Verdict {
    let scored: Vec<(&Fit, f64)> = fits.iter().filter_map(|fit| Some((fit, fit.aicc? - fits[0].aicc?))).collect();
    let [(best, _), _, ..] = scored[..] else {
        return Verdict::new(
            "Too few points to compare models",
            "A model is ranked only with at least three more points than it has unknowns, and a comparison needs two such models.",
        );
    };
    let behind = |holds: &dyn Fn(&Fit) -> bool| {
        scored.iter().find(|entry| holds(entry.0)).map_or(f64::INFINITY, |entry| entry.1)
    };
    let (without, with) = (behind(&|fit| !fit.has_allee_effect), behind(&|fit| fit.has_allee_effect));
    let margin =
        if without.is_finite() { format!("trails by {} AICc", figures(without, 2)) } else { "was not found".into() };
    let (headline, support) = match without {
        RULED_OUT.. => ("Strong evidence of an Allee effect", format!("a fit with no Allee effect {margin}")),
        CLEARLY_WORSE.. => ("Some evidence of an Allee effect", format!("a fit with no Allee effect {margin}")),
        _ if with < CLEARLY_WORSE => {
            ("No clear evidence of an Allee effect", "fits with and without one do about as well".into())
        }
        _ => ("No evidence of an Allee effect", "growth per individual does not rise with density".into()),
    };
    let threshold = match best.threshold.filter(|_| behind(&|fit| fit.threshold.is_none()) >= CLEARLY_WORSE) {
        Some(level) => format!(" The data support an extinction threshold, near {}.", figures(level, 2)),
        None if without >= CLEARLY_WORSE => " The data do not show an extinction threshold.".into(),
        None => String::new(),
    };
    let ties = match scored.iter().skip(1).filter(|entry| entry.1 < AS_GOOD).count() {
        0 => String::new(),
        1 => format!(", with “{}” as good", scored[1].0.kind.name()),
        count => format!(", with {count} others as good"),
    };
    Verdict::new(headline, format!("“{}” ranks first{ties}; {support}.{threshold}", best.kind.name()))
}
