//! A front in words: what the equation does, what theory expects, and what the lattice did.

use super::{
    Front, Theory,
    discrete::{Gains, Invasion},
    front::{Fate, Wave},
};
use crate::{
    maths::number::{figures, grouped, short},
    words::Verdict,
};

/// A measured speed further than this share from an exact one is not to be trusted.
const TOLERANCE: f64 = 0.03;

impl Wave {
    /// Whether its speed may be given as a result.
    pub fn is_sound(&self, theory: Theory) -> bool {
        let is_below = |least: f64| self.speed < least - TOLERANCE * least.abs() - 1e-4;
        self.is_settled
            && match theory {
                Theory::Exactly(exact) => {
                    (self.speed - exact).abs() <= TOLERANCE * exact.abs() + 1e-3
                }
                Theory::Between(least, _) => !is_below(least),
                _ => true,
            }
    }
}

impl Front {
    /// A headline, and a sentence that sets the speed beside `theory`.
    pub fn verdict(&self, theory: Theory) -> Verdict {
        let Some(wave) = self.wave else {
            return Verdict::new("No wave forms", &self.warnings[0]);
        };
        let shape =
            ["A smooth front", "A sharp front", "A shock-fronted wave"][wave.shape as usize];
        let (headline, motion) = match self.fate {
            Fate::Invades => ("Invades", "advances"),
            Fate::Retreats => ("Retreats", "falls back"),
            _ => {
                return Verdict::new(
                    "Stalls",
                    "The front holds its ground, too slow to measure either way.",
                );
            }
        };
        let is_contrary = matches!(theory, Theory::Advances(advances) if advances != (self.fate == Fate::Invades));
        let expected = theory
            .in_words()
            .map(|theory| format!("; theory gives {theory}"))
            .unwrap_or_default();
        if wave.is_sound(theory) && !is_contrary {
            return Verdict::new(
                headline,
                format!(
                    "{shape} {motion} at speed {}{expected}.",
                    short(wave.speed.abs())
                ),
            );
        }
        Verdict::new(
            if is_contrary {
                "Not settled".into()
            } else {
                format!("{headline}, at a speed not yet settled")
            },
            format!(
                "{shape} {motion} at roughly {} so far{expected}. Try a longer end time or a finer grid.",
                figures(wave.speed.abs(), 2)
            ),
        )
    }

    /// The warnings that [`Self::verdict`] has not already given.
    pub fn further_warnings(&self) -> &[String] {
        &self.warnings[usize::from(self.wave.is_none())..]
    }
}

impl Gains {
    /// The equation's `claim` of a front with this `fate`, followed by what the runs of `invasion` did.
    pub fn beside(&self, claim: &Verdict, fate: Fate, invasion: &Invasion) -> Verdict {
        let Verdict { headline, sentence } = claim.by_the_equation();
        let runs = format!("On the lattice, {} runs", grouped(self.runs.into()));
        if !self.differ() {
            return Verdict::new(headline, format!("{sentence} {runs} keep pace with it."));
        }
        let (turn, deed) = match (self.direction(), fate) {
            (Fate::Invades, Fate::Invades) | (Fate::Retreats, Fate::Retreats) => {
                let verb = if fate == Fate::Invades {
                    "advance"
                } else {
                    "retreat"
                };
                let pace = match self.lattice / self.equation {
                    ratio @ 0.01..100.0 => format!("{} times as fast", figures(ratio, 2)),
                    _ => "at another pace".into(),
                };
                (None, format!("also {verb}, {pace}"))
            }
            (Fate::Invades, _) => (Some("advances"), "advance".into()),
            (Fate::Retreats, _) => (Some("retreats"), "lose ground".into()),
            (_, Fate::Invades | Fate::Retreats) => (Some("stalls"), "barely move".into()),
            _ => (None, "barely move".into()),
        };
        let headline = turn.map_or(headline.clone(), |turn| {
            format!("{headline}, but the lattice {turn}")
        });
        Verdict::new(
            headline,
            format!("{sentence} {runs} {deed}: {}.", invasion.cause()),
        )
    }
}
