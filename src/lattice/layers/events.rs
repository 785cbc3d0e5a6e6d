//! The layered engine's hot loop, which turns random bits into swaps, births and deaths.

use super::{neighbourhood::Neighbourhood, offers::Offers};
use crate::{
    lattice::{
        Random,
        bands::Band,
        grid::ends_of,
        lanes::{HALF, LANES, Lanes, nth_in_half},
        random::threshold,
    },
    model::HEXAGONAL,
};
use std::hint::select_unpredictable;

/// The binary places of a [`Band`]. They leave 8 bits for a rank and a half.
const PLACES: u32 = 56;

/// The rates of all events laid end to end over 32 random bits: the swaps of each layer, and then the offers of each.
pub struct Bands {
    /// Where each layer's band ends.
    swaps: [u64; 3],
    offers: [u64; 3],
    /// Each layer's band of offers, cut into a piece for each rank and each half of a word that has runs.
    pieces: [Band<PLACES>; 3],
    has_two_halves: bool,
}

impl Bands {
    pub fn new(swaps: [f64; 3], offers: [f64; 3], strides: [u32; 3], halves: u32) -> Self {
        let total: f64 = swaps.iter().chain(&offers).sum();
        let mut so_far = 0.0;
        let mut end_of = |rate: f64| {
            so_far += rate;
            threshold(so_far / total)
        };
        let swaps = swaps.map(&mut end_of);
        let offers = offers.map(&mut end_of);
        let starts = [swaps[2], offers[0], offers[1]];
        Self {
            swaps,
            offers,
            pieces: [0, 1, 2].map(|i| Band::new(starts[i], offers[i], halves * strides[i])),
            has_two_halves: halves == 2,
        }
    }

    /// For `bits` in a `layer`'s band of offers.
    #[inline(always)]
    fn half_and_rank(&self, layer: usize, bits: u64) -> (usize, u32) {
        let (piece, _) = self.pieces[layer].choose(bits);
        let halving = u32::from(self.has_two_halves);
        ((piece & halving) as usize, piece >> halving)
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
    pub offers: [Offers; 3],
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

    /// The usual lattice gets loops of known length, which the compiler unrolls.
    #[inline(always)]
    fn events_in(&mut self, layers: usize, bands: &Bands, events: u64) {
        match (layers, self.neighbourhood.size) {
            (2, HEXAGONAL) => self.events::<2, 3>(HEXAGONAL, bands, events),
            (_, HEXAGONAL) => self.events::<3, 3>(HEXAGONAL, bands, events),
            (2, size) => self.events::<2, 6>(size, bands, events),
            (_, size) => self.events::<3, 6>(size, bands, events),
        }
    }

    /// An agent senses `size` sites, which is a number of so many binary `DIGITS`. `offers.rs` explains the rest.
    #[inline(always)]
    fn events<const LAYERS: usize, const DIGITS: usize>(
        &mut self,
        size: usize,
        bands: &Bands,
        events: u64,
    ) {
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
            let offers = &mut self.offers[layer];
            let (half, rank) = bands.half_and_rank(layer, bits);
            let occupied = words[here][layer].half(half);
            let mut first = rank * offers.party;
            if first >= occupied.count_ones() {
                continue;
            }
            let sensed = &around.sensed[here * size..][..size];
            let crowding = Crowding::<LAYERS, DIGITS>::among(words, sensed, half);
            let mut takers = 0;
            let mut breeders = 0;
            while first < occupied.count_ones() {
                let mut waiting = occupied & u64::MAX << nth_in_half(occupied, first);
                let mut chance = random.bits() as u32;
                for _ in 0..offers.party {
                    // The lowest bit, or none in a party that is short.
                    let member = waiting & waiting.wrapping_neg();
                    let answer = offers.answers[crowding.place_of_rates(member, size)];
                    let if_below =
                        |end: u64| select_unpredictable(u64::from(chance) < end, member, 0);
                    takers |= if_below(answer.birth_or_death);
                    breeders |= if_below(answer.birth);
                    waiting ^= member;
                    chance = chance.wrapping_add(offers.spacing);
                }
                first += offers.stride * offers.party;
            }

            // A birth and a death take the same steps, since a branch between them would often be guessed wrongly.
            while takers != 0 {
                let place = takers.trailing_zeros();
                takers &= takers - 1;
                let lane = half * HALF + place as usize;
                let mut own_kind = 0;
                for &site in sensed[..size.min(HEXAGONAL)].iter().rev() {
                    own_kind = 2 * own_kind + words[site as usize][layer].bit(lane) as u8;
                }
                let (nest, is_open) = around.nest(sensed, own_kind, random.bits() as u32);
                let dies = breeders >> place & 1 == 0;
                let breeds = !dies & is_open;
                words[select_unpredictable(dies, here, nest)][layer].flip(lane, breeds | dies);
                let count = &mut self.counts[lane % LANES][layer];
                *count = *count + u32::from(breeds) - u32::from(dies);
                offers.taken += 1;
            }
        }
        self.random = random;
    }
}

/// The neighbours of one site in each layer, for all the runs of a half at once.
/// Each binary digit of the counts is a word with a bit for each run, and the lowest digit is first.
struct Crowding<const LAYERS: usize, const DIGITS: usize>([[u64; DIGITS]; LAYERS]);

impl<const LAYERS: usize, const DIGITS: usize> Crowding<LAYERS, DIGITS> {
    #[inline(always)]
    fn among(words: &[[Lanes; LAYERS]], sensed: &[u32], half: usize) -> Self {
        let mut counts = [[0; DIGITS]; LAYERS];
        for &site in sensed {
            for (layer, digits) in counts.iter_mut().enumerate() {
                let mut carry = words[site as usize][layer].half(half);
                for digit in digits {
                    (*digit, carry) = (*digit ^ carry, *digit & carry);
                }
            }
        }
        Self(counts)
    }

    /// The place in a layer's lists of rates, for the run whose bit is `member`.
    #[inline(always)]
    fn place_of_rates(&self, member: u64, size: usize) -> usize {
        let mut place = 0;
        for digits in &self.0 {
            let mut count = 0;
            for digit in digits.iter().rev() {
                count = 2 * count + usize::from(digit & member != 0);
            }
            place = place * (size + 1) + count;
        }
        place
    }
}
