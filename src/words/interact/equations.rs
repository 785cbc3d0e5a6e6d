//! What the equations say of a start, and the names of equilibria and fates.

use super::names::Names;
use crate::words::listed;
use crate::{
    analysis::interact::{Fate, Outcome, SystemFinding},
    maths::{
        flow::{Eigenvalue, Vector},
        number::{figures, short},
    },
    model::system::{Breakdown, Kind},
    words::Verdict,
};

pub const HAS_LINE: &str = "There is a whole line of equilibria, whose points are not listed.";
pub const HAS_MORE: &str = "There are more equilibria than these.";

pub fn verdict(finding: &SystemFinding, names: &Names) -> Verdict {
    let mut sentences = vec![claim(finding, names)];
    sentences.extend(remarks(finding, names));
    Verdict::new(headline(finding, names), sentences.join(" "))
}

pub(super) fn headline(finding: &SystemFinding, names: &Names) -> String {
    if let (Outcome::Unbounded(_) | Outcome::Breaks(_), Some((species, _))) =
        (finding.outcome, finding.goes_negative)
    {
        return format!("{} falls below zero", names.subject(species));
    }
    let present = names.count() - finding.absent.len();
    let outcome = match (finding.outcome, &finding.lost[..]) {
        (
            Outcome::Settles {
                is_precarious: true,
                ..
            },
            _,
        ) => "Poised on an unstable equilibrium".into(),
        (_, lost) if present > 1 && lost.len() == present => match present {
            2 => "Both die out".into(),
            _ => "All three die out".into(),
        },
        (_, &[lost]) => format!("{} dies out", names.subject(lost)),
        (_, &[one, other]) => format!("Only {} is left", names.the(3 - one - other)),
        (Outcome::Settles { .. }, _) if finding.is_signed || !finding.absent.is_empty() => {
            "Comes to rest".into()
        }
        (Outcome::Settles { .. }, _) => "They settle together".into(),
        (Outcome::Cycles { .. }, _) => "They cycle".into(),
        (Outcome::Widens, _) => "Ever wider swings".into(),
        (Outcome::Irregular, _) => "Swings with no period found".into(),
        (Outcome::Unbounded(species), _) => format!("{} has no limit", names.subject(species)),
        (Outcome::Breaks(Breakdown::BlowsUp { species, .. }), _) => {
            format!("{} blows up", names.subject(species))
        }
        (Outcome::Breaks(_), _) => "The equations break down".into(),
        (Outcome::Unknown, _) => "Cannot tell where it ends".into(),
    };
    if finding.has_arrived {
        outcome
    } else {
        format!("{outcome} in the end")
    }
}

/// One sentence on where the start ends up.
pub(super) fn claim(finding: &SystemFinding, names: &Names) -> String {
    match finding.outcome {
        Outcome::Settles {
            at,
            is_precarious: true,
        } => format!(
            "By the equations it ends at {}, but the least push would take it away.",
            names.amounts(&at)
        ),
        Outcome::Settles { at, .. } if at == [0.0; 3] && !finding.is_signed => {
            "By the equations, nothing is left from this start.".into()
        }
        Outcome::Settles { at, .. } => {
            format!(
                "By the equations, this start leads to {}.",
                names.amounts(&at)
            )
        }
        Outcome::Cycles { period, range, .. } => {
            let swinging = (0..names.count()).filter(|&i| range.high[i] > range.low[i]);
            let swing = |i: usize| {
                format!(
                    "{} from {} to {}",
                    names.the(i),
                    short(range.low[i]),
                    short(range.high[i])
                )
            };
            format!(
                "By the equations they rise and fall with a period of {}: {}.",
                short(period),
                listed(swinging.map(swing).collect())
            )
        }
        Outcome::Widens => "By the equations each crash is deeper and longer than the last, \
            which no real population could outlive."
            .into(),
        Outcome::Irregular => {
            "By the equations they kept swinging for as long as they were followed, \
            and did not repeat. That may be chaos."
                .into()
        }
        Outcome::Unbounded(species) => {
            format!(
                "By the equations, there is no bound to how far {} gets from zero.",
                names.the(species)
            )
        }
        Outcome::Breaks(breakdown) => ending(breakdown, names),
        Outcome::Unknown => {
            "The solution was followed for a long time, and its end did not show.".into()
        }
    }
}

/// Why a solution stops short.
pub fn ending(breakdown: Breakdown, names: &Names) -> String {
    let time = figures(breakdown.time(), 4);
    match breakdown {
        Breakdown::BlowsUp { species, .. } => {
            format!(
                "By the equations, {} becomes infinite at time {time}.",
                names.the(species)
            )
        }
        Breakdown::Overflows { species, .. } => format!(
            "{} grows too large to follow past time {time}.",
            names.subject(species)
        ),
        Breakdown::Undefined { .. } => format!(
            "At time {time} a rate becomes infinite or has no value. \
             Look for a division by zero, or a root or logarithm of a negative number."
        ),
        Breakdown::TooIntricate { .. } => format!(
            "The solution takes too many steps to follow past time {time}. Choose a shorter time."
        ),
    }
}

/// What else a reader should know of the equations.
fn remarks(finding: &SystemFinding, names: &Names) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(breakdown) = finding.stops_short
        && !matches!(finding.outcome, Outcome::Breaks(_))
    {
        remarks.push(ending(breakdown, names));
    }
    if let Some((species, time)) = finding.goes_negative {
        remarks.push(format!(
            "{} falls below zero at time {}, which no population can.",
            names.subject(species),
            short(time)
        ));
    }
    match finding.absent[..] {
        [] => {}
        [one] => remarks.push(format!("{} is absent from the start.", names.subject(one))),
        _ => remarks.push(format!(
            "It starts without {}.",
            names.several(&finding.absent)
        )),
    }
    remarks.extend(other_starts(finding, names));
    if finding.has_line {
        remarks.push("There is a whole line of equilibria.".into());
    }
    remarks
}

pub(super) fn other_starts(finding: &SystemFinding, names: &Names) -> Option<String> {
    if let Outcome::Cycles {
        is_neutral: true, ..
    } = finding.outcome
    {
        return Some("Another start has another cycle.".into());
    }
    Some(match finding.elsewhere[..] {
        [] => return None,
        [at] if at == [0.0; 3] && !finding.is_signed => {
            "From some other starts, all die out.".into()
        }
        [at] => format!("Some other starts lead to {}.", names.amounts(&at)),
        _ => "Other starts end elsewhere.".into(),
    })
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::StableNode => "stable node",
        Kind::UnstableNode => "unstable node",
        Kind::StableSpiral => "stable spiral",
        Kind::UnstableSpiral => "unstable spiral",
        Kind::Saddle => "saddle",
        Kind::Centre => "centre",
        Kind::Degenerate => "degenerate",
    }
}

/// "(1, 1.43)".
pub fn coordinates(at: &Vector, size: usize, digits: usize) -> String {
    let numbers: Vec<String> = at[..size]
        .iter()
        .map(|&amount| figures(amount, digits))
        .collect();
    format!("({})", numbers.join(", "))
}

/// "−1, 0.02 ± 0.42i".
pub fn eigenvalues(values: &[Eigenvalue], digits: usize) -> String {
    if values.is_empty() {
        return "none, as the rates have no derivative here".into();
    }
    let written = |value: &Eigenvalue| match value.imaginary {
        0.0 => figures(value.real, digits),
        imaginary => format!(
            "{} ± {}i",
            figures(value.real, digits),
            figures(imaginary, digits)
        ),
    };
    let once_each = values.iter().filter(|value| value.imaginary >= 0.0);
    once_each.map(written).collect::<Vec<_>>().join(", ")
}

/// For the key to a basin. `is_signed` is as in [`SystemFinding`].
pub fn fate_name(fate: &Fate, names: &Names, is_signed: bool) -> String {
    match fate {
        Fate::Rests(at) => {
            let left: Vec<usize> = (0..names.count()).filter(|&i| at[i] > 0.0).collect();
            match left[..] {
                [] if !is_signed => "All die out".into(),
                [only] if !is_signed => format!("Only {} is left", names.the(only)),
                _ => format!("Ends at {}", coordinates(at, names.count(), 3)),
            }
        }
        Fate::Cycles(cycle) => format!("Cycles, period {}", short(cycle.period)),
        Fate::Widens => "Ever wider swings".into(),
        Fate::Irregular => "No period found".into(),
        Fate::Unbounded(_) | Fate::Breaks(_) => "Runs away".into(),
        Fate::Unknown => "Cannot tell".into(),
    }
}
