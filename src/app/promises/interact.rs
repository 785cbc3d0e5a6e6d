//! Interact. The first words are a promise about where the equations end, and any "but" is one about the runs.
//! The end is found here by solving on for a long time, with none of the headline's short cuts.

use super::{Dice, Judged};
use crate::{
    analysis::interact::SystemFinding,
    app::{
        job::{Problem, native::simulate_layers},
        scenario::interact::{Community, presets},
    },
    lattice::{EngineChoice, layers::LayerEnsemble},
    maths::{evenly, flow::Vector},
    model::system::{Range, Solution},
    words::interact::{Names, equations},
};

const RUNS: usize = 16;
/// The end is looked for after this time, and then after ten, a hundred and a thousand times as long.
/// Exactly at a Hopf point, swings shrink only as the square root of the time.
const FIRST_LOOK: f64 = 3000.0;
/// A species is gone below this share of the most that it has been, and keeps still within the next.
const GONE: f64 = 1e-3;
const STILL: f64 = 0.01;

pub fn interact(dice: &mut Dice) -> Result<Judged, Problem> {
    let community = draw(dice);
    let (situation, _) = community.situation()?;
    let names = Names::of_variables(&situation.system.formula.variables);
    let mut verdict = equations::verdict(&SystemFinding::of(&situation), &names);
    let mut runs = None;
    if let Ok(populace) = community.populace(&situation) {
        let ensemble = LayerEnsemble::new(
            populace.setup.clone(),
            situation.end,
            RUNS,
            1,
            EngineChoice::Auto,
        )?;
        let simulated = simulate_layers(&situation, &populace, &ensemble, None)?;
        verdict = simulated.verdicts.verdict;
        runs = Some(Runs {
            finals: simulated.final_counts,
            mean: simulated.runs.mean,
            equations: situation.sampled().1,
        });
    }

    let (claim, exception) = verdict
        .headline
        .split_once(", but ")
        .unwrap_or((&verdict.headline, ""));
    let claim = claim.trim_end_matches(" in the end");
    let look = |end: f64| {
        let times: Vec<f64> = evenly(0.0, end, 40_001).collect();
        let solution = Solution::at_times(&situation.system, &situation.start, &times, 30_000_000);
        let mut whole = situation.solution.range();
        whole.take_in(&solution.range().high);
        let ending = Ending {
            names: &names,
            whole,
            late: solution.range_from(0.5 * end),
        };
        ending.keeps(claim)
    };
    let of_equations = [1.0, 10.0, 100.0, 1000.0]
        .into_iter()
        .map(|times| look(times * FIRST_LOOK))
        .find(|&kept| kept != Some(false));
    let of_runs = runs
        .as_ref()
        .map_or(Some(true), |runs| runs.keep(claim, exception, &names));
    Ok(Judged {
        is_true: of_equations
            .unwrap_or(Some(false))
            .zip(of_runs)
            .map(|(one, other)| one && other),
        has_runs: runs.is_some(),
        scenario: format!("{community:?}: {}", verdict.sentence),
        headline: verdict.headline,
    })
}

fn draw(dice: &mut Dice) -> Community {
    let all: Vec<Community> = presets()
        .into_iter()
        .map(|preset| preset.settings.community)
        .collect();
    let mut community = dice.pick(&all);
    for letter in &mut community.system.parameters {
        letter.value = dice.slider(letter.min, letter.max);
    }
    for species in &mut community.species {
        let most = species
            .room
            .unwrap_or(1.5 * species.start.unwrap_or_default());
        species.start = Some(dice.slider(0.0, most));
        species.motility = Some(dice.log_slider(0.1, 100.0));
    }
    community.width = dice.pick(&[8, 16, 30]);
    community.height = community.width;
    community
}

/// The range of a long solution, in all and in its later half.
struct Ending<'a> {
    names: &'a Names,
    whole: Range,
    late: Range,
}

impl Ending<'_> {
    fn keeps(&self, claim: &str) -> Option<bool> {
        let species = || 0..self.names.count();
        let was_there = |i: &usize| self.whole.high[*i] > 0.0;
        let is_gone = |i: &usize| self.late.high[*i] <= GONE * self.whole.high[*i];
        let is_still = species().all(|i| self.late.widths()[i] <= STILL * self.whole.high[i]);
        // One that lasts may be rare, but does not dwindle.
        let lasts = |i: &usize| self.late.high[*i] > 1e-9 * self.whole.high[*i];
        let named = |before: &str, after: &str| {
            species().find(|&i| claim == format!("{before}{}{after}", self.names.bare(i)))
        };
        if let Some(lost) = named("", " dies out") {
            return Some(
                is_gone(&lost)
                    && species()
                        .filter(|&i| i != lost)
                        .filter(was_there)
                        .all(|i| lasts(&i)),
            );
        }
        if let Some(left) = named("Only ", " is left") {
            return Some(lasts(&left) && species().filter(|&i| i != left).all(|i| is_gone(&i)));
        }
        if let Some(unbounded) = named("", " has no limit") {
            return Some(self.whole.high[unbounded] > 1e50);
        }
        Some(match claim {
            "Both die out" | "All three die out" => species().all(|i| is_gone(&i)),
            "They settle together" => is_still && species().all(|i| lasts(&i)),
            "Comes to rest" => is_still && species().filter(was_there).all(|i| lasts(&i)),
            "Poised on an unstable equilibrium" => is_still,
            "They cycle" => !is_still && species().filter(was_there).all(|i| lasts(&i)),
            "Ever wider swings" => species().any(|i| self.late.low[i] < 1e-30),
            "Cannot tell where it ends" => true,
            _ => return None,
        })
    }
}

struct Runs {
    finals: Vec<Vec<u32>>,
    mean: Vec<Vector>,
    equations: Solution,
}

impl Runs {
    /// With no `exception`, the runs must bear the claim out.
    fn keep(&self, claim: &str, exception: &str, names: &Names) -> Option<bool> {
        let lost = |species: usize| self.finals.iter().filter(|run| run[species] == 0).count();
        let peaks = self.equations.range().high;
        let is_off = |i: usize| {
            let mut pairs = self.mean.iter().zip(&self.equations.amounts);
            pairs.any(|(mean, exact)| (mean[i] - exact[i]).abs() > 0.15 * peaks[i])
        };
        let is_apart = (0..names.count()).any(is_off);
        let species = names
            .variables
            .iter()
            .position(|variable| exception.split(' ').any(|word| word == variable));
        Some(
            match (
                species,
                exception
                    .split(' ')
                    .take(3)
                    .collect::<Vec<_>>()
                    .join(" ")
                    .as_str(),
            ) {
                (_, "") if claim.contains("die") || claim.contains("left") => {
                    !is_apart
                        || (0..names.count()).any(|i| peaks[i] > 0.0 && 10 * lost(i) > 9 * RUNS)
                }
                (_, "") => {
                    !is_apart && (0..names.count()).all(|i| peaks[i] == 0.0 || 10 * lost(i) < RUNS)
                }
                (Some(i), "the runs lose") => lost(i) == RUNS,
                (Some(i), "most runs lose") => 2 * lost(i) > RUNS,
                (Some(i), "some runs lose") => lost(i) > 0,
                (Some(i), "most runs keep") => 2 * lost(i) < RUNS,
                (Some(i), "the runs lack") => self.mean[0][i] == 0.0,
                (_, "the runs swing" | "the runs drift" | "the runs take") => is_apart,
                _ => return None,
            },
        )
    }
}
