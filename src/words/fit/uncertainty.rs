//! How sure each fitted parameter is, and what the less usual parameters mean.

use crate::{
    analysis::fit::{Assessment, Caution, Doubt, Uncertainty},
    maths::number::short,
};

/// The 95% interval.
pub fn range(uncertainty: &Uncertainty) -> String {
    match uncertainty.interval.map(|end| end.map(short)) {
        [Some(low), Some(high)] => format!("{low} to {high}"),
        [Some(low), None] => format!("at least {low}"),
        [None, Some(high)] => format!("at most {high}"),
        [None, None] => "any value".into(),
    }
}

/// Why a parameter is not determined, if it is not.
pub fn reason(uncertainty: &Uncertainty) -> Option<&'static str> {
    Some(match uncertainty.doubt? {
        Doubt::NoPointsLeft => "the model has as many values to fit as there are points",
        Doubt::Open => match uncertainty.interval {
            [None, None] => "any value fits about as well",
            [None, Some(_)] => "any smaller value fits about as well",
            [Some(_), _] => "any larger value fits about as well",
        },
        Doubt::Wide => "its interval is too wide for one value to mean much",
        Doubt::TradesOff => {
            "it trades off against another parameter, so no value in its interval stands out"
        }
    })
}

/// A sentence on each parameter that is not determined, and then the [`warnings`].
pub fn remarks(assessment: &Assessment) -> Vec<String> {
    let mut remarks = Vec::new();
    for uncertainty in &assessment.uncertainties {
        if let Some(reason) = reason(uncertainty) {
            let name = &uncertainty.name;
            let range = range(uncertainty);
            remarks.push(format!(
                "{name} is not determined by these data ({range}): {reason}."
            ));
        }
    }
    remarks.extend(warnings(assessment));
    remarks
}

/// On the fit as a whole.
pub fn warnings(assessment: &Assessment) -> Vec<String> {
    assessment.cautions.iter().map(warning).collect()
}

fn warning(caution: &Caution) -> String {
    match caution {
        Caution::TradeOff { others, last } => format!(
            "{} and {last} trade off: the data fix combinations of them far better than any one.",
            others.join(", ")
        ),
        Caution::AutocorrelatedResiduals => {
            "Neighbouring residuals are alike, so the errors are not independent and these \
             intervals are too narrow. Try a noise with good and bad years."
                .into()
        }
    }
}

/// What a parameter stands for, where its name does not say.
pub fn meaning(name: &str) -> Option<&'static str> {
    Some(match name {
        "packing" => {
            "the population that would fill every site; \
             the switch model counts neighbours as a share of it"
        }
        "environment_variance" => {
            "the variance that good and bad years add to ln N in a unit of time"
        }
        "measurement_variance" => {
            "the variance of one measurement's error: in ln N, unless the error is of one size"
        }
        "background" => {
            "what the instrument reads with no population; K and the starts do not include it"
        }
        "lag" => "the time after the first reading for which nothing grows",
        "birth" => "the birth rate of a lone individual; crowding is taken to act on births",
        _ => return None,
    })
}
