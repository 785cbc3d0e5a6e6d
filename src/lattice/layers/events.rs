//! The layered engine's hot loop, which turns random bits into swaps, births and deaths.

use super::neighbourhood::Neighbourhood;
use crate::lattice::{
    Random,
    grid::ends_of,
    lanes::{LANES, Lanes},
    random::threshold,
};

/// How an agent answers an offer, given 32 random bits. It declines if they are below neither of these.
#[derive(Clone, Copy)]
pub struct Answer {
    /// Below this it breeds.
    pub birth: u64,
    /// Otherwise, below this it dies.
    pub birth_or_death: u64,
}

/// The rates of all events laid end to end over 32 random bits: the swaps of each layer, and then the offers of each.
pub struct Bands {
    /// Where each layer's band ends.
    swaps: [u64; 3],
    offers: [u64; 3],
    strides: [u32; 3],
}

impl Bands {
    pub fn new(swaps: [f64; 3], offers: [f64; 3], strides: [u32; 3]) -> Self {
        let total: f64 = swaps.iter().chain(&offers).sum();
        let mut so_far = 0.0;
        let mut end_of = |rate: f64| {
            so_far += rate;
            threshold(so_far / total)
        };
        Self {
            swaps: swaps.map(&mut end_of),
            offers: offers.map(&mut end_of),
            strides,
        }
    }
}

/// The layer among whose `ends` the `bits` fall.
#[inline(always)]
fn layer_of<const LAYERS: usize>(bits: u64, ends: &[u64; 3]) -> usize {
    usize::from(bits >= ends[0]) + usize::from(LAYERS > 2 && bits >= ends[1])
}

/// The state of the runs.
pub struct Board {
    /// For each site and then each layer, the runs in which it is occupied. The last site is beyond the edge.
    pub words: Vec<Lanes>,
    /// For each run, the population of each layer.
    pub counts: [[u32; 3]; LANES],
    pub neighbourhood: Neighbourhood,
    /// For each layer, in the order of its rates.
    pub answers: [Vec<Answer>; 3],
    pub random: Random,
}

impl Board {
    pub fn make_events(&mut self, layers: usize, bands: &Bands, events: u64) {
        // As in `lattice/batch`, a second copy of the loop counts bits in one instruction.
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "popcnt")]
            fn with_popcount(board: &mut Board, layers: usize, bands: &Bands, events: u64) {
                board.events_in(layers, bands, events);
            }
            // SAFETY: this processor has just been found to have the instruction.
            return unsafe { with_popcount(self, layers, bands, events) };
        }
        self.events_in(layers, bands, events);
    }

    #[inline(always)]
    fn events_in(&mut self, layers: usize, bands: &Bands, events: u64) {
        if layers == 2 {
            self.events::<2>(bands, events);
        } else {
            self.events::<3>(bands, events);
        }
    }

    #[inline(always)]
    fn events<const LAYERS: usize>(&mut self, bands: &Bands, events: u64) {
        let (words, _) = self.words.as_chunks_mut::<LAYERS>();
        let around = &self.neighbourhood;
        // A local copy of the generator can stay in registers.
        let mut random = self.random.clone();
        for _ in 0..events {
            let (bond, bits) = random.index_and_bits(around.bonds.len() as u32);
            let (here, there) = ends_of(around.bonds[bond]);
            let bits = u64::from(bits);

            // A move, in every run at once.
            if bits < bands.swaps[2] {
                let layer = layer_of::<LAYERS>(bits, &bands.swaps);
                (words[here][layer], words[there][layer]) =
                    (words[there][layer], words[here][layer]);
                continue;
            }

            // An offer. Every site is the first end of as many bonds as any other.
            let layer = layer_of::<LAYERS>(bits, &bands.offers);
            let stride = bands.strides[layer];
            let occupied = words[here][layer];
            let agents = occupied.count();
            let (rank, mut chance) = random.index_and_bits(stride);
            let mut rank = rank as u32;
            while rank < agents {
                let lane = occupied.nth(rank);
                let sensed = around.of(here);
                let answer = self.answers[layer][place_of_rates(words, sensed, lane)];
                if u64::from(chance) < answer.birth_or_death {
                    let count = &mut self.counts[lane % LANES][layer];
                    if u64::from(chance) >= answer.birth {
                        words[here][layer].flip(lane, true);
                        *count -= 1;
                    } else {
                        let is_taken = |site: u32| words[site as usize][layer].bit(lane) == 1;
                        if let Some(nest) = nest(around, sensed, is_taken, &mut random) {
                            words[nest][layer].flip(lane, true);
                            *count += 1;
                        }
                    }
                }
                rank += stride;
                chance = (random.bits() >> 32) as u32;
            }
        }
        self.random = random;
    }
}

/// The place in a layer's lists of rates for an agent that senses these sites, in the run `lane`.
#[inline(always)]
fn place_of_rates<const LAYERS: usize>(
    words: &[[Lanes; LAYERS]],
    sensed: &[u32],
    lane: usize,
) -> usize {
    let mut counts = [0; LAYERS];
    let mut count = |site: u32| {
        let layers = &words[site as usize];
        for layer in 0..LAYERS {
            counts[layer] += layers[layer].bit(lane);
        }
    };
    // The usual lattice gets a loop of known length, which the compiler unrolls.
    match <[u32; 6]>::try_from(sensed) {
        Ok(six) => six.into_iter().for_each(count),
        Err(_) => sensed.iter().for_each(|&site| count(site)),
    }
    let mut place = 0;
    for count in counts {
        place = place * (sensed.len() + 1) + count;
    }
    place
}

/// The site that a birth goes to, unless it fails. If the offer was only for births that are not blocked, the
/// direction is one of those.
#[inline(always)]
fn nest(
    around: &Neighbourhood,
    sensed: &[u32],
    is_taken: impl Fn(u32) -> bool,
    random: &mut Random,
) -> Option<usize> {
    loop {
        let site = sensed[random.index(around.directions as u32)];
        if !is_taken(site) {
            return Some(site as usize).filter(|&site| site != around.outside);
        }
        if !around.is_nearest_only() {
            return None;
        }
    }
}
