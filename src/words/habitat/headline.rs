//! The Habitat lab's headlines: what the equation does in the end, and how the runs stand so far.
//!
//! A bare word, such as "Spreads", is true of both. Any other headline says which part is whose.

use crate::analysis::habitat::{Fate, Outlook, Standing, Success};

/// What is said of one fate.
struct Wordings {
    confirmed: &'static str,
    so_far: &'static str,
    /// For the equation alone, while the runs are not in or have not got there.
    in_the_end: &'static str,
    /// To be followed by what the runs do instead.
    by_the_equation: &'static str,
}

pub fn headline(outlook: Outlook) -> String {
    let (fate, standing) = match outlook {
        Outlook::Pending => return "Working it out…".into(),
        Outlook::TooEarly => return "Too early to tell".into(),
        Outlook::Decided(fate, standing) => (fate, standing),
    };
    let wordings = wordings(fate);
    let claim = wordings.by_the_equation;
    match (standing, fate) {
        (Some(Standing::Confirmed), _) => wordings.confirmed.into(),
        (Some(Standing::SoFar), _) => wordings.so_far.into(),
        (Some(Standing::Declining), _) => "Declining, and doomed by the equation".into(),
        (Some(Standing::NotYet), Fate::DiesOut) => {
            "Alive for now, but doomed by the equation".into()
        }
        (Some(Standing::NotYet) | None, _) => wordings.in_the_end.into(),
        (Some(Standing::Split), _) => format!("{claim}, but the runs split"),
        (Some(Standing::FallShort), _) => format!("{claim}, but the runs fall short so far"),
        (Some(Standing::Gone), _) => format!("{claim}, but the runs die out"),
        (Some(Standing::FewThrive), _) => format!("{claim}, but a few runs take hold so far"),
        (Some(Standing::Thrive), _) => format!("{claim}, but the runs take hold so far"),
    }
}

fn wordings(fate: Fate) -> Wordings {
    // The runs never confirm that nothing more will happen, so these have no bare word.
    let lingering = |in_the_end, by_the_equation| Wordings {
        confirmed: in_the_end,
        so_far: in_the_end,
        in_the_end,
        by_the_equation,
    };
    match fate {
        Fate::Succeeds(Success::Spreads) => Wordings {
            confirmed: "Spreads",
            so_far: "Spreads so far",
            in_the_end: "Spreads in the end, by the equation",
            by_the_equation: "Spreads by the equation",
        },
        Fate::Succeeds(Success::TakesHold) => Wordings {
            confirmed: "Takes hold",
            so_far: "Takes hold so far",
            in_the_end: "Takes hold in the end, by the equation",
            by_the_equation: "Takes hold by the equation",
        },
        Fate::Succeeds(Success::Lasts) => Wordings {
            confirmed: "Lasts",
            so_far: "Lasts so far",
            in_the_end: "Lasts, by the equation",
            by_the_equation: "Lasts by the equation",
        },
        Fate::Succeeds(Success::GetsThrough) => Wordings {
            confirmed: "Gets through",
            so_far: "Gets through so far",
            in_the_end: "Gets through in the end, by the equation",
            by_the_equation: "Gets through by the equation",
        },
        Fate::DiesOut => Wordings {
            confirmed: "Dies out",
            so_far: "Dies out",
            in_the_end: "Dies out in the end, by the equation",
            by_the_equation: "Dies out by the equation",
        },
        Fate::StaysPut => lingering("Stays put, by the equation", "Stays put by the equation"),
        Fate::DoesNotSpread => lingering(
            "Does not spread, by the equation",
            "Does not spread by the equation",
        ),
        Fate::DoesNotGetThrough => lingering(
            "Does not get through, by the equation",
            "Does not get through by the equation",
        ),
        Fate::BarelyLasts => lingering(
            "Barely lasts, by the equation",
            "Barely lasts by the equation",
        ),
    }
}
