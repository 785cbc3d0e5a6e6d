//! A span of time in which the population is constant, and only moves are offered.

use crate::lattice::Random;

pub struct Span {
    pub start: f64,
    pub end: f64,
    /// The number of moves that are offered in it.
    pub moves: usize,
    pub moves_done: usize,
    /// It ends in the offer of a birth or death. Otherwise it was cut short, to bound its moves.
    pub ends_in_offer: bool,
    /// The time of each move. Empty until they are asked for.
    pub times: Vec<f64>,
}

impl Span {
    /// Given their number n, the moves fall at sorted uniform times. These need no sorting: if S_k is the sum of the
    /// first k of n + 1 exponentials, move k lies a share S_k / S_(n+1) of the way through.
    pub fn draw_times(&mut self, mut clock: Random) {
        let mut sum = 0.0;
        for _ in 0..self.moves {
            sum += clock.exponential();
            self.times.push(sum);
        }
        let scale = (self.end - self.start) / (sum + clock.exponential());
        for time in &mut self.times {
            *time = self.start + *time * scale;
        }
    }
}
