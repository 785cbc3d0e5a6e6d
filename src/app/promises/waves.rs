//! Waves. A direction is a promise about the front so far, and about one that is followed ten times as long.

use super::{Dice, Judged};
use crate::{
    analysis::waves::{Front, Medium, Resolution, discrete::Invasion},
    app::{
        job::{
            Job, Problem,
            waves::{Compare, Comparison, SolveFront},
        },
        scenario::waves::Settings,
    },
    maths::{evenly, max_abs, pause::to_the_end},
};

const RUNS: u32 = 24;

pub fn waves(dice: &mut Dice) -> Result<Judged, Problem> {
    // The simple view's sliders, or the full view's.
    let (motility, birth, top_isolated_death) = if dice.chance(0.5) {
        (
            [dice.log_slider(0.5, 100.0); 2],
            [dice.slider(0.0, 1.0); 2],
            2.0,
        )
    } else {
        let mut pair = || [(); 2].map(|()| dice.slider(0.0, 1.0));
        (pair(), pair(), 1.0)
    };
    // With deaths as fast as births, few populations can live at all.
    let top_grouped_death = dice.pick(&[1.0, 0.1]);
    let end = dice.chance(0.4).then(|| dice.log_slider(0.1, 1000.0));
    let settings = Settings {
        motility,
        birth,
        death: [
            dice.slider(0.0, top_isolated_death),
            dice.slider(0.0, top_grouped_death),
        ],
        grid: Resolution {
            end,
            ..Resolution::default()
        },
        ..Settings::default()
    };
    let medium = settings.medium()?;
    let solve = SolveFront {
        medium: medium.clone(),
        resolution: settings.grid,
    };
    let solution = solve.finish()?;
    let compare = Compare {
        invasion: Invasion::new(&medium)?,
        runs: RUNS,
        seed: 1,
    };
    let runs = compare.finish()?;
    let verdict = settings.verdict(
        &solution.finding(),
        Some(&runs.finding(solution.front.fate)),
    );

    let facts = Facts {
        medium: &medium,
        front: &solution.front,
        is_own_choice: end.is_none(),
    };
    let (claim, dissent) = match verdict.headline.split_once(", but the lattice ") {
        Some((claim, dissent)) => (claim, Some(dissent)),
        None => (verdict.headline.as_str(), None),
    };
    let of_both = facts.keeps(claim).zip(runs_keep(&runs, claim, dissent));
    Ok(Judged {
        is_true: of_both.map(|(of_front, of_runs)| of_front && of_runs),
        has_runs: true,
        scenario: format!(
            "wave --motility {motility:?} --birth {birth:?} --death {:?} to {end:?}: {}",
            settings.death, verdict.sentence
        ),
        headline: verdict.headline,
    })
}

/// What the runs gained over the second half of their invasion must not plainly go against the headline.
fn runs_keep(runs: &Comparison, claim: &str, dissent: Option<&str>) -> Option<bool> {
    let gain = runs.lattice.profiles.gain();
    let is_spent = runs.lattice.profiles.is_spent();
    let by_chance = 3.0 * runs.lattice.gain_error;
    // Half a column is too little to see.
    let plainly = by_chance + 0.5;
    Some(match (dissent, claim) {
        (Some("advances so far"), _) => gain > by_chance,
        (Some("retreats so far"), _) => gain < -by_chance || is_spent,
        (Some("stalls so far"), _) => gain.abs() <= by_chance,
        (Some("shows no front so far"), _) if claim.starts_with("Invades") => {
            gain < plainly || is_spent
        }
        (Some("shows no front so far"), _) => {
            runs.equation.gain() * gain >= 0.0 || gain.abs() < plainly
        }
        (Some(_), _) => return None,
        (None, "Invades" | "Invades, at a speed not yet settled") => gain > -plainly && !is_spent,
        (None, "Retreats" | "Retreats, at a speed not yet settled") => gain < plainly,
        (None, _) => true,
    })
}

struct Facts<'a> {
    medium: &'a Medium,
    front: &'a Front,
    /// The lab chose how long to follow it.
    is_own_choice: bool,
}

impl Facts<'_> {
    fn keeps(&self, claim: &str) -> Option<bool> {
        let now = edge_speed(self.front);
        let advances = |speed: Option<f64>| speed.is_some_and(|speed| speed > 0.0);
        let retreats = |speed: Option<f64>| speed.is_some_and(|speed| speed < 0.0);
        let is_slight = |speed: Option<f64>| {
            speed.is_some_and(|speed| speed.abs() <= 0.01 * self.speed_scale())
        };
        let keeps_speed = || {
            let both = now.zip(edge_speed(&self.in_the_end()));
            both.is_some_and(|(now, later)| {
                now * later > 0.0
                    && (now - later).abs() <= 0.1 * later.abs() + 0.01 * self.speed_scale()
            })
        };
        let later = || edge_speed(&self.in_the_end());
        Some(match claim {
            "Invades" => advances(now) && keeps_speed(),
            "Retreats" => retreats(now) && keeps_speed(),
            "Stalls" => is_slight(now) && is_slight(later()),
            "Invades, at a speed not yet settled" => advances(now) && advances(later()),
            "Retreats, at a speed not yet settled" => retreats(now) && retreats(later()),
            "Still advancing, but retreats in the end" => advances(now) && retreats(later()),
            "Falling back, but invades in the end" => retreats(now) && advances(later()),
            "Stalled so far, but invades in the end" => is_slight(now) && advances(later()),
            "Stalled so far, but retreats in the end" => is_slight(now) && retreats(later()),
            "Still advancing, but too early to tell" => advances(now),
            "Falling back, but too early to tell" => retreats(now),
            "Too close to call" => is_slight(now),
            "Too early to tell" => true,
            "No wave forms" => !self.grows_anywhere() || self.in_the_end().wave.is_none(),
            _ => return None,
        })
    }

    fn per_capita_rates(&self) -> impl Iterator<Item = f64> {
        evenly(0.0, 1.0, 2001).map(self.medium.rates.per_capita_fn())
    }

    fn grows_anywhere(&self) -> bool {
        self.per_capita_rates().any(|rate| rate > 0.0)
    }

    /// Fisher's speed, for the fastest movers and the fastest change.
    fn speed_scale(&self) -> f64 {
        let motility = self
            .medium
            .motility
            .isolated
            .max(self.medium.motility.grouped);
        (2.0 * motility * max_abs(self.per_capita_rates())).sqrt()
    }

    /// The front after ten times as long or, if that is longer, after as long as the lab would choose.
    fn in_the_end(&self) -> Front {
        let solve = |end| {
            let resolution = Resolution {
                end,
                ..Resolution::default()
            };
            to_the_end(Front::solve(self.medium, resolution))
        };
        let end = |front: &Front| front.frames[front.frames.len() - 1].time;
        let tenfold = 10.0 * end(self.front);
        if self.is_own_choice {
            return solve(Some(tenfold)).unwrap_or_else(|_| self.front.clone());
        }
        match solve(None) {
            Ok(chosen) if end(&chosen) >= tenfold => chosen,
            chosen => solve(Some(tenfold)).or(chosen).unwrap(),
        }
    }
}

/// Over the second half, from its two ends alone. `None` if the population has gone.
fn edge_speed(front: &Front) -> Option<f64> {
    let last = &front.frames[front.frames.len() - 1];
    let middle = &front.frames[front.frames.len() / 2];
    Some((last.edge? - middle.edge?) / (last.time - middle.time))
}

#[test]
fn an_edge_that_only_blurs_forwards_does_not_invade() {
    let medium = Medium::on_line(&[1.0], &[0.4, 0.3], &[0.9, 0.0]).unwrap();
    let brief = Resolution {
        end: Some(5.0),
        ..Resolution::default()
    };
    let facts = Facts {
        front: &to_the_end(Front::solve(&medium, brief)).unwrap(),
        is_own_choice: false,
        medium: &medium,
    };
    assert_eq!(
        facts.keeps("Invades, at a speed not yet settled"),
        Some(false)
    );
    assert_eq!(
        facts.keeps("Still advancing, but retreats in the end"),
        Some(true)
    );
}
