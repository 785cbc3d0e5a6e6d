//! Ensembles of several species, against a plain direct method for layers.

use super::{report, timed};
use crate::{
    app::scenario::interact::{Community, Settings},
    lattice::{
        EngineChoice, Random,
        layers::{LayerEnsemble, LayerSetup, neighbourhood::Neighbourhood},
    },
};

const RUNS: usize = 128;
/// The baseline makes its runs one after another, so it is timed on these and scaled up.
const BASELINE_RUNS: u64 = 8;
const MOTILITY: f64 = 100.0;
const BATCHES: usize = 2000;
const TWO_TO_THE_32: f64 = 4_294_967_296.0;

/// Each with its name, its start and its time.
const SYSTEMS: [(&str, &str, &[f64], f64); 4] = [
    (
        "Lotka-Volterra",
        "x' = x - 0.1xy; y' = 0.05xy - 0.5y",
        &[15.0, 10.0],
        15.0,
    ),
    (
        "Rosenzweig-MacArthur",
        "x' = x(1-x/3.5) - xy/(1+x); y' = xy/(1+x) - 0.5y",
        &[2.0, 1.0],
        25.0,
    ),
    (
        "competition",
        "x' = x(3-x-2y); y' = y(2-x-y)",
        &[1.0, 0.9],
        8.0,
    ),
    (
        "rock-paper-scissors",
        "x' = x(1-x-0.2y-2.2z); y' = y(1-y-0.2z-2.2x); z' = z(1-z-0.2x-2.2y)",
        &[0.3, 0.25, 0.2],
        10.0,
    ),
];

fn setup(text: &str, start: &[f64], end: f64, side: u32) -> LayerSetup {
    let mut community = Community {
        end: Some(end),
        width: side,
        height: side,
        ..Settings::typed(text).community
    };
    for (variable, &amount) in ["x", "y", "z"].into_iter().zip(start) {
        community.set_start(variable, amount);
        community.entry(variable).motility = Some(MOTILITY);
    }
    let (situation, _) = community.situation().expect("a valid system");
    community
        .populace(&situation)
        .expect("a system with a lattice")
        .setup
}

fn ensemble(setup: &LayerSetup, end: f64, runs: usize) -> LayerEnsemble {
    LayerEnsemble::new(setup.clone(), end, runs, 1, EngineChoice::Auto).expect("a valid ensemble")
}

pub fn layers() {
    for (name, text, start, end) in SYSTEMS {
        let setup = setup(text, start, end, 60);
        let mut agents = 0;
        let each = timed(1, || {
            agents = (0..BASELINE_RUNS)
                .map(|run| direct(&setup, end, Random::new(1, run)))
                .sum();
        });
        let baseline = each / BASELINE_RUNS as f64 * RUNS as f64;
        let mut batch_agents = 0;
        let batch = timed(5, || {
            let finals = ensemble(&setup, end, RUNS).part(0).finished().finals;
            batch_agents = finals.as_flattened().iter().sum::<u32>() as usize;
        });
        report(
            &format!("{name}, {RUNS} runs on 60x60"),
            &format!(
                "baseline {baseline:.0} ms, batch {batch:.0} ms ({:.0}x); they end with {} and {} agents a run",
                baseline / batch,
                agents / BASELINE_RUNS as usize,
                batch_agents / RUNS
            ),
        );
    }
    for (name, text, start, _) in SYSTEMS {
        correlation(name, text, start);
    }
}

/// The variance of a batch's mean, over that of as many independent runs.
fn correlation(name: &str, text: &str, start: &[f64]) {
    let end = 3.0;
    let ensemble = ensemble(&setup(text, start, end, 12), end, BATCHES * RUNS);
    let prey = |part: usize| {
        ensemble
            .part(part)
            .finished()
            .finals
            .into_iter()
            .map(|run| f64::from(run[0]))
    };
    let counts: Vec<f64> = (0..BATCHES).flat_map(prey).collect();
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let variance = |values: &[f64]| {
        let middle = mean(values);
        mean(
            &values
                .iter()
                .map(|value| (value - middle).powi(2))
                .collect::<Vec<_>>(),
        )
    };
    let means: Vec<f64> = counts.chunks(RUNS).map(mean).collect();
    let ratio = variance(&means) * RUNS as f64 / variance(&counts);
    report(
        &format!("{name} on 12x12, variance of a batch's mean"),
        &format!("{ratio:.2} of independent runs'"),
    );
}

/// The agents at time `end` of one run by Gillespie's direct method, laid out as `baseline.rs` is: a list of agents,
/// one exponential for each attempt, and one draw for its direction and its kind. Neighbours are counted only for a
/// birth or a death.
fn direct(setup: &LayerSetup, end: f64, mut random: Random) -> usize {
    let around = Neighbourhood::new(*setup.lattice());
    let layers = setup.layers();
    // A bit for each layer.
    let mut cells = vec![0_u8; around.outside + 1];
    let mut agents: Vec<(u32, u8)> = Vec::new();
    let mut turnover: f64 = 0.0;
    for (species, layer) in layers.iter().enumerate() {
        for site in layer.start.sites(setup.lattice(), &mut random) {
            cells[site as usize] |= 1 << species;
            agents.push((site, species as u8));
        }
        let rates = layer.rates.birth.iter().zip(&layer.rates.death);
        turnover = rates
            .map(|(birth, death)| birth + death)
            .fold(turnover, f64::max);
    }

    let attempt_rate = MOTILITY + turnover;
    let mut time = 0.0;
    let mut mean_wait = 1.0 / (attempt_rate * agents.len() as f64);
    while !agents.is_empty() {
        time -= random.uniform().ln() * mean_wait;
        if time > end {
            break;
        }
        let (agent, bits) = random.index_and_bits(agents.len() as u32);
        let product = u64::from(bits) * around.directions as u64;
        let draw = f64::from(product as u32) * (attempt_rate / TWO_TO_THE_32) - MOTILITY;
        let (here, species) = agents[agent];
        let sensed = around.of(here as usize);
        let there = sensed[(product >> 32) as usize];
        let bit = 1 << species;
        let is_open = there as usize != around.outside && cells[there as usize] & bit == 0;
        if draw < 0.0 {
            if is_open {
                cells[here as usize] ^= bit;
                cells[there as usize] ^= bit;
                agents[agent] = (there, species);
            }
            continue;
        }
        let count = |layer: usize| {
            sensed
                .iter()
                .filter(|&&site| cells[site as usize] >> layer & 1 == 1)
                .count()
        };
        let place =
            (0..layers.len()).fold(0, |place, layer| place * (around.size + 1) + count(layer));
        let rates = &layers[usize::from(species)].rates;
        if draw < rates.death[place] {
            cells[here as usize] ^= bit;
            agents.swap_remove(agent);
        } else if draw < rates.death[place] + rates.birth[place] && is_open {
            cells[there as usize] ^= bit;
            agents.push((there, species));
        }
        mean_wait = 1.0 / (attempt_rate * agents.len() as f64);
    }
    agents.len()
}
