//! The Habitat lab's headlines: what the equation says, and whether the runs go against it.

use crate::analysis::habitat::{Dissent, Fate, Outlook, Success};

/// The headline of one outlook, for each answer that the runs can give.
struct Wordings {
    agreed: &'static str,
    split: &'static str,
    contradicted: &'static str,
}

pub fn headline(outlook: Outlook, dissent: Option<Dissent>) -> &'static str {
    let wordings = match outlook {
        Outlook::Pending => return "Working it out…",
        Outlook::TooEarly => return "Too early to tell",
        Outlook::StaysPut => Wordings {
            agreed: "Stays put",
            split: "Stays put by the equation, but the runs split",
            contradicted: "Stays put by the equation, but the runs take hold",
        },
        Outlook::Decided(Fate::Succeeds(Success::Spreads)) => Wordings {
            agreed: "Spreads",
            split: "Spreads by the equation, but the runs split",
            contradicted: "Spreads by the equation, but the runs do not",
        },
        Outlook::Decided(Fate::Succeeds(Success::TakesHold)) => Wordings {
            agreed: "Takes hold",
            split: "Takes hold by the equation, but the runs split",
            contradicted: "Takes hold by the equation, but the runs do not",
        },
        Outlook::Decided(Fate::Succeeds(Success::Lasts)) => Wordings {
            agreed: "Lasts",
            split: "Lasts by the equation, but the runs split",
            contradicted: "Lasts by the equation, but the runs do not",
        },
        Outlook::Decided(Fate::Succeeds(Success::GetsThrough)) => Wordings {
            agreed: "Gets through",
            split: "Gets through by the equation, but the runs split",
            contradicted: "Gets through by the equation, but the runs do not",
        },
        Outlook::Decided(Fate::DiesOut) => Wordings {
            agreed: "Dies out",
            split: "Dies out by the equation, but the runs split",
            contradicted: "Dies out by the equation, but the runs take hold",
        },
        Outlook::Decided(Fate::DoesNotSpread) => Wordings {
            agreed: "Does not spread",
            split: "Does not spread by the equation, but the runs split",
            contradicted: "Does not spread by the equation, but the runs take hold",
        },
        Outlook::Decided(Fate::DoesNotGetThrough) => Wordings {
            agreed: "Does not get through",
            split: "Does not get through by the equation, but the runs split",
            contradicted: "Does not get through by the equation, but the runs take hold",
        },
    };
    match dissent {
        None => wordings.agreed,
        Some(Dissent::Split) => wordings.split,
        Some(Dissent::NearlyAll) => wordings.contradicted,
    }
}
