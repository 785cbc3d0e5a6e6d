//! Habitat. A bare word is a promise about the equation and the runs, now and over ten times as long.
//! The equation's end is found here by solving on, with none of the headline's short cuts.

use super::{Dice, Judged};
use crate::{
    analysis::habitat::{Outcomes, Outline, Painting, Question},
    app::{
        job::{
            Job, Problem,
            native::{Surroundings, try_habitat},
        },
        scenario::habitat::Settings,
    },
    lattice::Boundary,
    model::{ModelSpec, Parameter, Rule},
};

/// The lattice is made smaller until the equation takes this many updates of a site, over ten times the horizon.
const MOST_UPDATES: f64 = 3e7;
/// The end is looked for at ten times the horizon, but no sooner than this, or this many generations if they are slow.
/// Then it is looked for ever later.
const SOONEST_END: f64 = 100.0;
const LATER_LOOKS: i32 = 10;

pub fn habitat(dice: &mut Dice) -> Result<Judged, Problem> {
    let settings = draw(dice)?;
    let trial = try_habitat(&settings, Surroundings::Lattice)?;
    let verdict = settings.verdict(&trial.finding);
    let facts = Facts {
        settings: &settings,
        runs: trial.runs,
    };
    Ok(Judged {
        is_true: facts.keeps(&verdict.headline),
        has_runs: true,
        scenario: format!("{settings:?}: {}", verdict.sentence),
        headline: verdict.headline,
    })
}

fn draw(dice: &mut Dice) -> Result<Settings, Problem> {
    let text = dice.pick(&[
        "r(1-C)(C-A)",
        "r(1-C)(C-A)",
        "r(0.7-C)(C-A)",
        "r(1-C)(C+A)",
        "r(1-C-A)",
    ]);
    let parameters = vec![
        Parameter::around("r", dice.slider(0.0, 3.0)),
        Parameter::around("A", dice.slider(0.0, 0.6)),
    ];
    let model = ModelSpec::new(
        Rule::Formula {
            text: text.into(),
            parameters,
        },
        6,
    );
    let pace = model.solve(0.0)?.rates.pace();
    // Half are slow movers, whose patches fit on a small lattice. With no births the slider keeps its last length.
    let top_motility = dice.pick(&[150.0, 15.0]) * if pace > 0.0 { pace } else { 1.0 };
    let motility = dice.slider(0.0, top_motility);
    let end = dice.log_slider(1.0, 1000.0);

    let steps = (10.0 * end).max(SOONEST_END) * (motility + 30.0 * pace + 1.0);
    let side = (MOST_UPDATES / steps)
        .sqrt()
        .clamp(8.0, dice.slider(16.0, 90.0));
    let side = 2 * (0.5 * side) as u32;
    let wall = [
        "...##....",
        "...##....",
        ".........",
        "...##....",
        "...##....",
    ];
    let lands: [&[&str]; 6] = [
        &[],
        &[],
        &[],
        &wall,
        &["....cc...."],
        &["x.........", ".......#.."],
    ];
    Ok(Settings {
        model,
        motility,
        end,
        width: side,
        height: side,
        boundary: dice.pick(&[Boundary::Periodic, Boundary::Reflecting]),
        question: dice.pick(&[
            Question::Release,
            Question::Release,
            Question::Reserve,
            Question::Reserve,
            Question::Crossing,
        ]),
        outline: dice.pick(&[
            Outline::Disc,
            Outline::Disc,
            Outline::Strip,
            Outline::Scatter,
            Outline::Pieces,
        ]),
        size: dice.slider(0.0, side.into()),
        land: Painting::new(dice.pick(&lands).iter().map(|&row| row.into()).collect()),
        cull: dice.slider(0.0, 1.0),
        runs: 32,
        ..Settings::default()
    })
}

struct Facts<'a> {
    settings: &'a Settings,
    runs: Outcomes,
}

/// The equation at some time.
struct State {
    total: f64,
    meets_goal: bool,
    is_rising: bool,
}

impl Facts<'_> {
    fn keeps(&self, headline: &str) -> Option<bool> {
        let met = self.runs.success_share();
        let alive = self.runs.survival_share();
        if let Some((claim, dissent)) = headline.split_once(" by the equation, but the runs ") {
            let of_runs = match dissent {
                "split" => (0.1..=0.9).contains(&met) || (0.1..=0.9).contains(&alive),
                "fall short so far" => met < 0.1 && alive > 0.9,
                "die out" => alive < 0.1,
                "take hold so far" => met > 0.9,
                _ => return None,
            };
            return Some(of_runs && self.equation_keeps(claim)?);
        }
        if let Some(claim) = headline.strip_suffix(", by the equation") {
            let claim = claim.trim_end_matches(" in the end");
            return Some(alive > 0.9 && self.equation_keeps(claim)?);
        }
        if let Some(claim) = headline
            .strip_suffix(" so far")
            .filter(|claim| !claim.contains(','))
        {
            return Some(met > 0.9 && self.equation_keeps(claim)?);
        }
        Some(match headline {
            "Nothing is released" | "Nowhere to live" => {
                alive == 0.0 && self.equation_at(1e-6).total == 0.0
            }
            "Too early to tell" => true,
            "Dies out by the equation, but a few runs take hold so far" => {
                met > 0.0 && met < 0.1 && self.equation_keeps("Dies out")?
            }
            "Dies out" => met == 0.0 && alive < 0.05 && self.equation_keeps("Dies out")?,
            "Declining, and doomed by the equation" => {
                alive > 0.0 && self.runs_are_falling() && self.equation_keeps("Dies out")?
            }
            "Alive for now, but doomed by the equation" => {
                alive > 0.0 && self.equation_keeps("Dies out")?
            }
            "Spreads" | "Takes hold" | "Lasts" | "Gets through" => {
                met > 0.9
                    && self.equation_keeps(headline)?
                    && self.runs_later().success_share() >= 0.75
            }
            _ => return None,
        })
    }

    /// A slow end takes several looks to be seen. It must hold at one of them, and at the next.
    fn equation_keeps(&self, claim: &str) -> Option<bool> {
        let holds: fn(&State) -> bool = match claim {
            "Spreads" | "Takes hold" | "Lasts" | "Gets through" => |state| state.meets_goal,
            "Dies out" => |state| state.total < 0.5 && !state.is_rising,
            "Stays put" | "Does not spread" | "Does not get through" | "Barely lasts" => {
                |state| state.total >= 0.5 && !state.meets_goal
            }
            _ => return None,
        };
        let pace = self.settings.model.solve(0.0).unwrap().rates.pace();
        let sites = f64::from(self.settings.width * self.settings.height);
        // With no births or deaths, the land can only be emptied by wandering.
        let generation = match (pace, self.settings.motility) {
            (0.0, 0.0) => 1.0,
            (0.0, motility) => (0.01 * sites / motility).max(1.0),
            _ => pace.recip().max(1.0),
        };
        let first = (10.0 * self.settings.end).max(SOONEST_END * generation);
        let mut has_held = false;
        for look in 0..=LATER_LOOKS {
            let state = self.equation_at(first * 2f64.powi(look));
            if holds(&state) && has_held {
                return Some(true);
            }
            if state.total == 0.0 || (state.total < 1e-6 && !state.is_rising) {
                return Some(holds(&state));
            }
            has_held = holds(&state);
        }
        Some(false)
    }

    fn until(&self, end: f64) -> Settings {
        Settings {
            end,
            ..self.settings.clone()
        }
    }

    fn equation_at(&self, time: f64) -> State {
        let solved = self.until(time).equation().finish().unwrap();
        State {
            total: solved.totals[100],
            meets_goal: solved.meets_goal,
            is_rising: solved.totals[100] > (1.0 + 1e-6) * solved.totals[99],
        }
    }

    fn runs_later(&self) -> Outcomes {
        self.until(10.0 * self.settings.end)
            .trials()
            .remove(0)
            .finish()
            .unwrap()
            .outcomes
    }

    fn runs_are_falling(&self) -> bool {
        let mean = self
            .settings
            .trials()
            .remove(0)
            .finish()
            .unwrap()
            .tally
            .summary(1)
            .mean;
        mean[100] < mean[90]
    }
}

#[test]
fn headlines_that_were_once_given_break_their_promises() {
    for (question, size, end, headline) in [
        (Question::Reserve, 44.0, 50.0, "Dies out"),
        (Question::Release, 20.0, 5.0, "Spreads"),
    ] {
        let settings = Settings {
            question,
            size,
            end,
            runs: 32,
            ..Settings::default()
        };
        let facts = Facts {
            runs: settings.trials().remove(0).finish().unwrap().outcomes,
            settings: &settings,
        };
        assert_eq!(facts.keeps(headline), Some(false), "{headline}");
    }
}
