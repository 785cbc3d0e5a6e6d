//! The state space diffusion approximation (SSDA), equations 3 and 7 of Johnston, Simpson and Crampin.
//!
//! In terms of the count x, with a(x) the birth rate at x − 1 and b(x) the death rate at x + 1,
//! ∂f/∂t = ∂/∂x [½(a + b) ∂f/∂x + (b − a − ½(a′ + b′)) f] for 1 ≤ x ≤ N. Nothing crosses x = N, and
//! density leaves through x = 1 at the death rate of a lone agent. Finite volumes make that a finer chain.

use super::{WellMixedHabitat, chain::Chain};

/// A small habitat has several cells to each agent, as far as these two limits allow. A large one has one.
const MOST_REFINED_CELLS: u32 = 800;
const MOST_CELLS_PER_AGENT: u32 = 8;

/// The chain whose states are the cells, and whose rates are the fluxes between them.
pub fn chain(habitat: &WellMixedHabitat) -> Chain {
    let cells_per_agent = (MOST_REFINED_CELLS / habitat.sites).clamp(1, MOST_CELLS_PER_AGENT);
    let spacing = 1.0 / f64::from(cells_per_agent);
    let last = ((habitat.sites - 1) * cells_per_agent) as usize + 1;
    let mut chain = Chain {
        up: vec![0.0; last + 1],
        down: vec![0.0; last + 1],
        spacing,
    };
    // The end cells are centred on x = 1 and x = N, so only half of each is inside.
    let width = |state: usize| {
        if state == 1 || state == last {
            0.5 * spacing
        } else {
            spacing
        }
    };

    chain.down[1] = habitat.rates.death()[0] / width(1);
    for state in 1..last {
        let face = chain.count_in(state) + 0.5 * spacing;
        let here = Coefficients::at(habitat, face);
        let below = Coefficients::at(habitat, face - 0.5 * spacing);
        let above = Coefficients::at(habitat, face + 0.5 * spacing);
        let drift = here.a - here.b + 0.5 * (above.a + above.b - below.a - below.b) / spacing;
        // Central differences, with just enough extra diffusion to keep both rates from turning negative.
        let diffusion = (0.5 * (here.a + here.b) / spacing).max(0.5 * drift.abs());
        chain.up[state] = (diffusion + 0.5 * drift) / width(state);
        chain.down[state + 1] = (diffusion - 0.5 * drift) / width(state + 1);
    }
    chain
}

/// a(x) and b(x) of the equation above: the rates at which births and deaths arrive at the count x.
struct Coefficients {
    a: f64,
    b: f64,
}

impl Coefficients {
    fn at(habitat: &WellMixedHabitat, x: f64) -> Self {
        Self {
            a: habitat.total_rates(x - 1.0).birth,
            b: habitat.total_rates(x + 1.0).death,
        }
    }
}
