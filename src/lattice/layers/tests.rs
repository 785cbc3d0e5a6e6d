//! The layered engine against the exact law of a tiny lattice, which is worked out here from the rules alone.

use super::*;
use crate::{
    lattice::{Boundary, EngineChoice, Lattice, Random, Start},
    model::system::LayerRates,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

const END: f64 = 1.2;
const MOTILITY: [f64; 3] = [3.0, 0.6, 1.5];
const FIRST_COUNTS: [u32; 3] = [2, 1, 1];

/// A small lattice, with its sites' neighbours written out. `None` is beyond the edge.
struct Tiny {
    lattice: Lattice,
    neighbours: Vec<Vec<Option<usize>>>,
    layers: usize,
}

impl Tiny {
    fn ring(layers: usize) -> Self {
        Self {
            lattice: Lattice::new(2, 4, 1, Boundary::Periodic).unwrap(),
            neighbours: (0..4)
                .map(|site| vec![Some((site + 1) % 4), Some((site + 3) % 4)])
                .collect(),
            layers,
        }
    }

    /// Two rows of two, of which the second is shifted right.
    fn walled_hexagons() -> Self {
        let padded = |sites: &[usize]| (0..6).map(|place| sites.get(place).copied()).collect();
        Self {
            lattice: Lattice::new(6, 2, 2, Boundary::Reflecting).unwrap(),
            neighbours: [&[1, 2][..], &[0, 2, 3], &[0, 1, 3], &[1, 2]]
                .map(padded)
                .into(),
            layers: 2,
        }
    }

    /// Uneven rates, so that no two neighbourhoods could be mixed up unseen. The first species' births are `scaled`.
    fn rates(&self, species: usize, scaled: f64) -> LayerRates {
        let places = 0..(self.lattice.neighbours() + 1).pow(self.layers as u32);
        let factor = if species == 0 { scaled } else { 1.0 };
        let mut rates = LayerRates {
            birth: places
                .clone()
                .map(|place| factor * (1.0 + 0.5 * ((place * 3 + species) % 5) as f64))
                .collect(),
            death: places
                .map(|place| 0.1 + 0.2 * ((place * 2 + 3 * species) % 7) as f64)
                .collect(),
        };
        // No site among the walled hexagons has six neighbours. So most offers are declined, and go to parties.
        if self.lattice.neighbours() == 6 && self.neighbours[0].contains(&None) {
            *rates.death.last_mut().unwrap() = 12.0;
        }
        rates
    }

    fn setup(&self, scaled: f64) -> LayerSetup {
        let layer = |species: usize| Layer {
            rates: self.rates(species, scaled),
            motility: MOTILITY[species],
            start: Start::Count(FIRST_COUNTS[species]),
        };
        LayerSetup::new(self.lattice, (0..self.layers).map(layer).collect()).unwrap()
    }

    /// A state has four bits for each layer.
    fn counts(&self, state: usize) -> [u32; 3] {
        [0, 1, 2].map(|species| (state >> (4 * species) & 15).count_ones())
    }

    /// Each as its state before, its state after, and its rate.
    fn transitions(&self) -> Vec<(usize, usize, f64)> {
        let z = self.lattice.neighbours();
        let bit = |species: usize, site: usize| 1 << (4 * species + site);
        let mut all = Vec::new();
        for (species, motility) in MOTILITY[..self.layers].iter().enumerate() {
            let rates = self.rates(species, 1.0);
            for state in 0..1 << (4 * self.layers) {
                for site in (0..4).filter(|&site| state & bit(species, site) != 0) {
                    let beside = || self.neighbours[site].iter().flatten();
                    let count = |layer: usize| {
                        beside()
                            .filter(|&&other| state & bit(layer, other) != 0)
                            .count()
                    };
                    let place =
                        (0..self.layers).fold(0, |place, layer| place * (z + 1) + count(layer));
                    all.push((state, state ^ bit(species, site), rates.death[place]));
                    for &other in beside().filter(|&&other| state & bit(species, other) == 0) {
                        let born = state | bit(species, other);
                        all.push((state, born, rates.birth[place] / z as f64));
                        all.push((state, born ^ bit(species, site), motility / z as f64));
                    }
                }
            }
        }
        all
    }

    /// The chance of each set of counts at the end, by uniformisation of the master equation.
    fn exact_law(&self) -> Vec<f64> {
        const CLOCK: f64 = 80.0;
        let states = 1 << (4 * self.layers);
        let is_first =
            |state: usize| self.counts(state)[..self.layers] == FIRST_COUNTS[..self.layers];
        let firsts = (0..states).filter(|&state| is_first(state)).count() as f64;
        let mut chances: Vec<f64> = (0..states)
            .map(|state| f64::from(is_first(state)) / firsts)
            .collect();
        let transitions = self.transitions();
        let mut law = vec![0.0; 125];
        let mut weight = (-CLOCK * END).exp();
        for ticks in 1..200 {
            for (state, chance) in chances.iter().enumerate() {
                law[cell(self.counts(state))] += weight * chance;
            }
            let before = chances.clone();
            for &(from, to, rate) in &transitions {
                chances[from] -= before[from] * rate / CLOCK;
                chances[to] += before[from] * rate / CLOCK;
            }
            weight *= CLOCK * END / f64::from(ticks);
        }
        assert!((law.iter().sum::<f64>() - 1.0).abs() < 1e-9);
        law
    }
}

fn cell(counts: [u32; 3]) -> usize {
    (25 * counts[0] + 5 * counts[1] + counts[2]) as usize
}

/// The largest gap between the runs' cumulative law and the exact one, over Kolmogorov's bound at the 0.1% level.
fn distance(law: &[f64], finals: &[[u32; 3]]) -> f64 {
    let mut gaps = law.to_vec();
    for &counts in finals {
        gaps[cell(counts)] -= 1.0 / finals.len() as f64;
    }
    let largest = (1..gaps.len())
        .map(|upto| gaps[..upto].iter().sum::<f64>().abs())
        .fold(0.0, f64::max);
    largest * (finals.len() as f64).sqrt() / 1.95
}

fn finals(setup: LayerSetup, runs: usize, engine: EngineChoice) -> Vec<[u32; 3]> {
    let ensemble = LayerEnsemble::new(setup, END, runs, 7, engine).unwrap();
    (0..ensemble.parts())
        .flat_map(|part| ensemble.part(part).finished().finals)
        .collect()
}

#[test]
fn batches_follow_the_exact_law_and_births_5_percent_off_do_not() {
    for tiny in [Tiny::ring(2), Tiny::ring(3), Tiny::walled_hexagons()] {
        let law = tiny.exact_law();
        let [right, wrong] = [1.0, 1.05].map(|scaled| {
            distance(
                &law,
                &finals(tiny.setup(scaled), 256_000, EngineChoice::Auto),
            )
        });
        assert!(
            right < 1.0 && wrong > 1.0,
            "{:?}: {right}, {wrong}",
            tiny.lattice
        );
    }
}

#[test]
fn parties_follow_it_in_a_batch_whose_second_half_is_not_full() {
    let tiny = Tiny::walled_hexagons();
    let setup = tiny.setup(1.0);
    let mut finals = Vec::new();
    for stream in 0..1500 {
        let mut batch = Layers::new(&setup, 100, Random::new(9, stream));
        for tenths in 1..=10 {
            while !batch.advance_to(0.1 * END * f64::from(tenths)) {}
        }
        assert!(batch.board.offers[0].party > 2);
        finals.extend(batch.counts());
    }
    assert!(distance(&tiny.exact_law(), &finals) < 1.0);
}

#[test]
fn single_runs_and_single_steps_follow_the_same_law() {
    let tiny = Tiny::ring(2);
    let law = tiny.exact_law();
    let stepped = |setup: &LayerSetup, stream: u64| {
        let mut run = Layers::new(setup, 1, Random::new(3, stream));
        loop {
            let counts = run.counts()[0];
            if run.step(stream.is_multiple_of(2), 10_000).is_none() || run.time() > END {
                return counts;
            }
        }
    };
    for scaled in [1.0, 1.1] {
        let setup = tiny.setup(scaled);
        let by_steps: Vec<_> = (0..60_000).map(|stream| stepped(&setup, stream)).collect();
        for finals in [by_steps, finals(setup, 60_000, EngineChoice::Direct)] {
            let distance = distance(&law, &finals);
            assert_eq!(distance < 1.0, scaled == 1.0, "{scaled}: {distance}");
        }
    }
}

#[test]
fn with_two_rings_sensed_spans_and_steps_agree() {
    const RUNS: usize = 6400;
    let wide = Tiny {
        lattice: Lattice::new(18, 4, 4, Boundary::Reflecting).unwrap(),
        ..Tiny::walled_hexagons()
    };
    let setup = wide.setup(1.0);
    let batched = finals(setup.clone(), RUNS, EngineChoice::Auto);
    let stepped = (0..RUNS as u64).map(|stream| {
        let mut run = Layers::new(&setup, 1, Random::new(5, stream));
        let mut counts = run.counts()[0];
        while run.step(true, 100_000).is_some() && run.time() < END {
            counts = run.counts()[0];
        }
        counts
    });
    let gaps: Vec<f64> = stepped
        .zip(batched)
        .map(|(one, other)| f64::from(one[0]) - f64::from(other[0]))
        .collect();
    let standard_error = gaps.iter().map(|gap| gap * gap).sum::<f64>().sqrt() / RUNS as f64;
    assert!((gaps.iter().sum::<f64>() / RUNS as f64).abs() < 3.5 * standard_error);
}

#[test]
fn a_picture_and_the_counts_agree_through_painting_and_running() {
    let mut run = Layers::new(&Tiny::ring(3).setup(1.0), 1, Random::new(1, 0));
    for turn in 0..40 {
        run.put(turn % 4, turn % 3, turn % 5 > 0);
        assert_eq!(run.picture()[turn % 4] >> (turn % 3) & 1 == 1, turn % 5 > 0);
        while !run.advance_to(0.1 * turn as f64) {}
        let in_picture = |species: usize| {
            run.picture()
                .iter()
                .map(|cell| u32::from(cell >> species & 1))
                .sum::<u32>()
        };
        assert_eq!([0, 1, 2].map(in_picture), run.counts()[0]);
    }
}

/// A link shows the same run on every machine, and in every release.
#[test]
fn a_seed_gives_one_run() {
    let hexagons = Tiny {
        lattice: Lattice::new(6, 10, 10, Boundary::Periodic).unwrap(),
        ..Tiny::walled_hexagons()
    };
    assert_eq!(
        finals(hexagons.setup(1.0), 3, EngineChoice::Auto),
        [[6, 1, 0], [7, 1, 0], [5, 0, 0]]
    );
}
