//! What one agent stands for, when a model in counts is put on a lattice of another size.

/// A start of fewer agents than this rounds to none.
const FEWEST_AGENTS: f64 = 0.5;

/// Amounts are in the model's own units.
#[derive(Clone, Copy)]
pub struct AgentScale {
    pub per_agent: f64,
    /// The amount that fills the lattice.
    pub full: f64,
    /// The start is above zero, but too small for one agent.
    pub starts_empty: bool,
}

impl AgentScale {
    /// `None` if an agent is one individual.
    pub fn of(full: f64, sites: f64, starting_count: f64) -> Option<Self> {
        if full == sites {
            return None;
        }
        let starting_agents = starting_count * sites / full;
        Some(Self {
            per_agent: full / sites,
            full,
            starts_empty: starting_agents > 0.0 && starting_agents < FEWEST_AGENTS,
        })
    }
}
