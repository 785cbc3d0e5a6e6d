//! The state space diffusion approximation (SSDA), equations 3 and 7 of Johnston, Simpson and Crampin.
//!
//! In terms of the count x, with a(x) the birth rate at x − 1 and b(x) the death rate at x + 1,
//! ∂f/∂t = ∂/∂x [½(a + b) ∂f/∂x + (b − a − ½(a′ + b′)) f] for 1 ≤ x ≤ N. Nothing crosses x = N, and
//! density leaves through x = 1 at the death rate of a lone agent. Finite volumes make that a finer chain.

use super::{Habitat, chain::Chain};

pub fn chain(habitat: &Habitat) -> Chain {
    let cells_each = (800 / habitat.sites).clamp(1, 8);
    let (spacing, last) = (
        1.0 / f64::from(cells_each),
        ((habitat.sites - 1) * cells_each) as usize + 1,
    );
    let mut chain = Chain {
        up: vec![0.0; last + 1],
        down: vec![0.0; last + 1],
        spacing,
    };
    let width = |state: usize| {
        if state == 1 || state == last {
            0.5 * spacing
        } else {
            spacing
        }
    };
    let flows = |x: f64| (habitat.totals(x - 1.0).0, habitat.totals(x + 1.0).1);
    chain.down[1] = habitat.rates.death()[0] / width(1);
    for state in 1..last {
        let face = chain.count_in(state) + 0.5 * spacing;
        let [(a, b), before, after] = [face, face - 0.5 * spacing, face + 0.5 * spacing].map(flows);
        let drift = a - b + 0.5 * (after.0 + after.1 - before.0 - before.1) / spacing;
        // Central differences, with just enough extra spread to keep both rates from turning negative.
        let spread = (0.5 * (a + b) / spacing).max(0.5 * drift.abs());
        chain.up[state] = (spread + 0.5 * drift) / width(state);
        chain.down[state + 1] = (spread - 0.5 * drift) / width(state + 1);
    }
    chain
}
