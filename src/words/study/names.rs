//! What the kinds of study, their models and their axes are called.

use crate::{
    analysis::study::{Model, plan::Design},
    data::study::{Rate, Study, StudyKind},
};

pub fn kind_name(kind: StudyKind) -> &'static str {
    match kind {
        StudyKind::Founders => "Releases of founders",
        StudyKind::Recruits => "Recruits and spawners",
        StudyKind::Rates => "Rates at several densities",
    }
}

pub fn design_name(design: Design) -> &'static str {
    match design {
        Design::Founders => kind_name(StudyKind::Founders),
        Design::Recruits => kind_name(StudyKind::Recruits),
        Design::Rates => kind_name(StudyKind::Rates),
        Design::Census => "A census",
        Design::Seedings => "Several seeding densities",
    }
}

pub fn model_name(model: Model) -> &'static str {
    match model {
        Model::Independent => "Independent founders",
        Model::Weibull => "Weibull",
        Model::IndependentCeiling => "Independent, with a ceiling",
        Model::WeibullCeiling => "Weibull, with a ceiling",
        Model::Ricker => "Ricker",
        Model::SailaLorda => "Saila–Lorda",
        Model::BevertonHolt => "Beverton–Holt",
        Model::SigmoidBevertonHolt => "Sigmoid Beverton–Holt",
        Model::NeverRises | Model::FlatTopped => "Never rises",
        Model::Rises => "Rises",
    }
}

/// In the names of its parameters.
pub fn equation(model: Model) -> &'static str {
    match model {
        Model::Independent => "P = 1 − exp(−N/scale)",
        Model::Weibull => "P = 1 − exp(−(N/scale)^shape)",
        Model::IndependentCeiling => "P = ceiling (1 − exp(−N/scale))",
        Model::WeibullCeiling => "P = ceiling (1 − exp(−(N/scale)^shape))",
        Model::Ricker => "R = aS exp(−bS)",
        Model::SailaLorda => "R = aS^shape exp(−bS)",
        Model::BevertonHolt => "R = aS/(1 + S/h)",
        Model::SigmoidBevertonHolt => "R = aS^shape/(1 + (S/h)^shape)",
        Model::NeverRises | Model::FlatTopped => "f = a − b(N/largest N)^theta",
        Model::Rises => "f = a + (bN − cN²)/(1 + N/h)",
    }
}

/// A heading this short is a symbol, which tells a reader less than our own title does.
fn or_usual(heading: &str, usual: &str) -> String {
    const LONGEST_SYMBOL: usize = 3;
    match heading.chars().count() {
        0 => usual.into(),
        1..=LONGEST_SYMBOL => format!("{usual} ({heading})"),
        _ => heading.into(),
    }
}

pub fn size_title(study: &Study) -> String {
    let usual = match study.kind {
        StudyKind::Founders => "Number released",
        StudyKind::Recruits => "Spawners",
        StudyKind::Rates => "Density",
    };
    or_usual(&study.size_name, usual)
}

/// Successes are drawn as shares, whatever their heading says.
pub fn outcome_title(study: &Study) -> String {
    let usual = match (study.kind, study.rate) {
        (StudyKind::Founders, _) => return "Chance of establishing".into(),
        (StudyKind::Rates, Rate::Survival) => return "Survival".into(),
        (StudyKind::Recruits, _) => "Recruits",
        (StudyKind::Rates, Rate::Growth) => "Growth per individual",
        (StudyKind::Rates, Rate::Multiplication) => "Factor of growth",
        (StudyKind::Rates, Rate::Offspring) => "Offspring per individual",
    };
    or_usual(&study.outcome_name, usual)
}

/// What an Allee effect would cut, as it stands in a sentence.
pub fn tested(kind: StudyKind, rate: Rate) -> &'static str {
    match (kind, rate) {
        (StudyKind::Founders, _) => "each founder's chance",
        (StudyKind::Recruits, _) => "recruitment per spawner",
        (StudyKind::Rates, Rate::Growth | Rate::Multiplication) => "growth per individual",
        (StudyKind::Rates, Rate::Survival) => "survival",
        (StudyKind::Rates, Rate::Offspring) => "breeding per individual",
    }
}

/// A number alone would not be known for the name of a group, so it follows the heading of its key.
pub fn group_label(study: &Study, name: &str) -> String {
    if name.chars().any(char::is_alphabetic) {
        name.into()
    } else {
        format!("{} {name}", study.key_name).trim().into()
    }
}
