//! What each bold phrase promises, checked against scenarios drawn at random over the sliders' whole ranges.
//!
//! A lab's file draws a scenario, gets the headline as the page does, and holds it to its promise. It reads the words
//! and not the finding, since the words are what people believe. A phrase with no promise fails too.
//! `scripts/check-findings.sh` draws 5,000 scenarios a lab, and `docs/findings.md` has its counts.

mod dice;
mod extinction;
mod forecast;
mod growth;
mod habitat;
mod interact;
mod laws;
mod timed;
mod waves;

use crate::app::job::Problem;
use dice::Dice;
use std::{
    collections::BTreeMap,
    ops::Range,
    sync::atomic::{AtomicU64, Ordering},
};

const SCENARIOS_IN_CI: u64 = 200;
/// So that "too early to tell" is no way out.
const MOST_UNTOLD: f64 = 0.25;
const FAULTS_SHOWN: usize = 12;

/// One scenario's headline, held to its promise.
struct Judged {
    /// Enough to set the scenario up again, with the numbers that the promise looked at.
    scenario: String,
    headline: String,
    /// `None` if no promise is written for the headline.
    is_true: Option<bool>,
    /// Lattice runs had a say in the headline. They are left out where they would take too long.
    has_runs: bool,
}

/// A scenario that the lab refuses is drawn again.
type Lab = fn(&mut Dice) -> Result<Judged, Problem>;

/// Those of CI, or as `ALLEE_SCENARIOS=first..last` says.
fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("ALLEE_SCENARIOS") else {
        return 0..SCENARIOS_IN_CI;
    };
    let (first, last) = range.split_once("..").expect("a range such as 0..5000");
    first.parse().unwrap()..last.parse().unwrap()
}

fn judge_all(lab: Lab) -> Vec<(u64, Judged)> {
    let seeds = seeds();
    let next = AtomicU64::new(seeds.start);
    let work = || {
        let mut judged = Vec::new();
        loop {
            let seed = next.fetch_add(1, Ordering::Relaxed);
            if !seeds.contains(&seed) {
                return judged;
            }
            let mut dice = Dice::new(seed);
            let accepted = (0..100).find_map(|_| lab(&mut dice).ok());
            judged.push((seed, accepted.expect("a lab that accepts some scenarios")));
        }
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().unwrap())
            .collect()
    })
}

fn check(name: &str, lab: Lab) {
    let judged = judge_all(lab);
    let count = |counts: fn(&Judged) -> bool| judged.iter().filter(|(_, one)| counts(one)).count();
    let broken = count(|one| one.is_true == Some(false));
    let unwritten = count(|one| one.is_true.is_none());
    let with_runs = count(|one| one.has_runs);
    let untold = count(|one| {
        let headline = one.headline.to_lowercase();
        [
            "too early",
            "too close",
            "cannot tell",
            "cannot pin",
            "can be told",
        ]
        .iter()
        .any(|words| headline.contains(words))
    });

    let mut by_headline = BTreeMap::new();
    for (_, one) in &judged {
        *by_headline.entry(&one.headline).or_insert(0) += 1;
    }
    for (headline, times) in by_headline {
        println!("{times:>6}  {headline}");
    }
    let faults = judged.iter().filter(|(_, one)| one.is_true != Some(true));
    for (seed, one) in faults.take(FAULTS_SHOWN) {
        println!("Seed {seed} says “{}” of {}", one.headline, one.scenario);
    }
    let total = judged.len();
    println!(
        "{name}: {total} scenarios, {with_runs} with runs, {untold} cannot tell, \
         {broken} false, {unwritten} with no promise"
    );
    assert_eq!((broken, unwritten), (0, 0), "false, and with no promise");
    assert!(untold as f64 <= MOST_UNTOLD * total as f64);
}

#[test]
fn grow() {
    check("Grow", growth::grow);
}

#[test]
fn maps() {
    check("Grow's maps", timed::maps);
}

#[test]
fn seasons() {
    check("Grow's seasons", timed::seasons);
}

#[test]
fn switch() {
    check("Switch", growth::switch);
}

#[test]
fn fit() {
    check("Fit", forecast::forecast);
}

#[test]
fn extinction() {
    check("Extinction", extinction::extinction);
}

#[test]
fn waves() {
    check("Waves", waves::waves);
}

#[test]
fn habitat() {
    check("Habitat", habitat::habitat);
}

#[test]
fn interact() {
    check("Interact", interact::interact);
}

#[test]
fn every_lab_has_its_promises() {
    macro_rules! test_of_each {
        ($($(#[$default:meta])? $lab:ident $name:ident { $($jobs:tt)* })*) => {
            [$(stringify!($name)),*]
        };
    }
    for name in crate::app::labs::with_labs!(test_of_each) {
        let test = format!("#[test]\nfn {name}() {{\n    check(");
        assert!(include_str!("mod.rs").contains(&test), "{name}");
    }
}
