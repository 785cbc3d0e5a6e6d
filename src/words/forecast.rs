//! The risk of falling to a level, from the finding in `analysis/forecast/finding.rs`.

use super::{Verdict, fit::noise_name};
use crate::{
    analysis::{
        fit::Fit,
        forecast::{CurveOutlook, ForecastFinding, Risk, RiskLevel},
    },
    maths::{
        Interval,
        number::{percent, short},
    },
};

/// No figures are given for a chance below this.
const LEAST_SHOWN: f64 = 1e-4;

/// `fit` is the one that the risk was worked out from.
pub fn verdict(risk: &Risk, fit: &Fit, time_unit: &str) -> Verdict {
    let finding = ForecastFinding::of(risk, fit.method.noise());
    let fall = FallInWords::of(risk, time_unit);
    let assumptions = format!(
        "That is by the {} model, with {}, if conditions stay as they were.",
        fit.kind.name(),
        noise_name(fit.method)
    );
    let paragraph = match finding {
        ForecastFinding::Curve(outlook) => format!(
            "{} {assumptions} It allows for no luck at all, so it is no measure of risk.",
            curve_sentence(outlook, &fall)
        ),
        ForecastFinding::Chance(RiskLevel::Declining | RiskLevel::UnlikelyYet) => format!(
            "{} Within {} the best estimate is {}. {assumptions}",
            chance_sentence(risk, &fall),
            duration(Risk::HORIZONS * risk.horizon, time_unit),
            percentage(risk.later_probability)
        ),
        ForecastFinding::Chance(_) => format!("{} {assumptions}", chance_sentence(risk, &fall)),
        ForecastFinding::MayBeUnderstated => format!(
            "{} {assumptions} But each of the last {} counts fell short of that model, \
             so they may have changed. Try the recent counts alone.",
            chance_sentence(risk, &fall),
            risk.shortfalls
        ),
    };
    Verdict::new(headline(finding), paragraph)
}

/// A warning, for series that do not share one growth curve.
pub fn fitted_alone(series_count: usize, name: &str) -> String {
    format!("The {series_count} series differ, so “{name}” was fitted and forecast alone.")
}

/// A warning, for series that do.
pub fn fitted_together(series_count: usize, name: &str) -> String {
    format!("{series_count} series were fitted together, and “{name}” is forecast.")
}

fn headline(finding: ForecastFinding) -> &'static str {
    match finding {
        ForecastFinding::Curve(CurveOutlook::NoneFalls) => "The curve stays above the level",
        ForecastFinding::Curve(CurveOutlook::NoneFallsYet) => {
            "The curve is falling, and reaches the level later"
        }
        ForecastFinding::Curve(CurveOutlook::AllFall) => "The curve falls to the level",
        ForecastFinding::Curve(CurveOutlook::SomeFall) => "These data cannot tell",
        ForecastFinding::Chance(RiskLevel::Unlikely) => "Unlikely to fall that far",
        ForecastFinding::Chance(RiskLevel::Declining) => {
            "Declining, but unlikely to fall that far yet"
        }
        ForecastFinding::Chance(RiskLevel::UnlikelyYet) => {
            "Unlikely to fall that far yet, but at risk later"
        }
        ForecastFinding::Chance(RiskLevel::Likely) => "Likely to fall that far",
        ForecastFinding::Chance(RiskLevel::AtRisk) => "At risk of falling that far",
        ForecastFinding::Chance(RiskLevel::NotRuledOut) => "A risk cannot be ruled out",
        ForecastFinding::Chance(RiskLevel::Undetermined) => "These data cannot pin the risk down",
        ForecastFinding::MayBeUnderstated => "The risk may be higher than the model says",
    }
}

/// The numbers that fill a sentence's slots.
struct FallInWords {
    from: String,
    /// `None` for a fall to zero, which is dying out.
    level: Option<String>,
    /// With its unit.
    time: String,
}

impl FallInWords {
    fn of(risk: &Risk, time_unit: &str) -> Self {
        Self {
            from: short(risk.from),
            level: (risk.below != 0.0).then(|| short(risk.below)),
            time: duration(risk.horizon, time_unit),
        }
    }
}

fn duration(time: f64, unit: &str) -> String {
    let time = short(time);
    if unit.is_empty() {
        format!("a time of {time}")
    } else {
        format!("{time} {unit}")
    }
}

fn curve_sentence(outlook: CurveOutlook, fall: &FallInWords) -> String {
    let FallInWords { from, level, time } = fall;
    match (outlook, level) {
        (CurveOutlook::NoneFalls | CurveOutlook::NoneFallsYet, Some(level)) => {
            format!("No plausible curve ends in falling to {level} from {from} within {time}.")
        }
        (CurveOutlook::NoneFalls | CurveOutlook::NoneFallsYet, None) => {
            format!("No plausible curve ends in dying out from {from} within {time}.")
        }
        (CurveOutlook::AllFall, Some(level)) => {
            format!("Every plausible curve ends in falling to {level} from {from} within {time}.")
        }
        (CurveOutlook::AllFall, None) => {
            format!("Every plausible curve ends in dying out from {from} within {time}.")
        }
        (CurveOutlook::SomeFall, Some(level)) => format!(
            "Some plausible curves, but not all, \
             end in falling to {level} from {from} within {time}."
        ),
        (CurveOutlook::SomeFall, None) => format!(
            "Some plausible curves, but not all, end in dying out from {from} within {time}."
        ),
    }
}

fn chance_sentence(risk: &Risk, fall: &FallInWords) -> String {
    let FallInWords { from, level, time } = fall;
    let chance = percentage(risk.probability);
    let range = percentage_range(risk.interval);
    match level {
        Some(level) => format!(
            "The chance of falling to {level} from {from} within {time} is {chance} \
             (95% interval: {range})."
        ),
        None => format!(
            "The chance of dying out from {from} within {time} is {chance} \
             (95% interval: {range})."
        ),
    }
}

/// Never 0% or 100%, which would claim certainty.
fn percentage(chance: f64) -> String {
    if chance < LEAST_SHOWN {
        "under 0.01%".into()
    } else if chance == 1.0 {
        "over 99.9%".into()
    } else {
        percent(chance)
    }
}

fn percentage_range(chance: Interval) -> String {
    let low = percentage(chance.low);
    let high = percentage(chance.high);
    if low == high {
        format!("{high} throughout")
    } else {
        format!("{low} to {high}")
    }
}
