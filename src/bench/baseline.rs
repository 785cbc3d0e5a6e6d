//! The plain direct method (Gillespie 1977) that the engines are measured against: a list of agents, and one
//! exponential waiting time for each attempt. It shares their memory layout and generator, takes agent, direction
//! and kind of event from one draw, and counts neighbours only for a birth or death.

use crate::lattice::{Random, Setup, grid::Grid};

/// What a cell can hold. Only an agent is odd, so `cell & AGENT` counts agents.
const EMPTY: u8 = 0;
const AGENT: u8 = 1;
const WALL: u8 = 2;
const TWO_TO_THE_32: f64 = 4_294_967_296.0;

/// The population at time `end` of one run. Motility must be the same for every n.
///
/// Each attempt chooses an `agent` at slot `here`, facing slot `there`. Its rates are laid end to end, with motility
/// below zero, and `draw` falls uniformly along them:
///
/// ```text
/// |------- move -------|-- death d_n --|-- birth p_n --|-- nothing --|
///                      0
/// ```
pub fn run(setup: &Setup, end: f64, mut random: Random) -> usize {
    let grid = Grid::new(*setup.lattice());
    let mut cells = vec![WALL; grid.slots];
    grid.site_slots().for_each(|slot| cells[slot] = EMPTY);
    let sites = setup.start().sites(setup.lattice(), &mut random);
    let mut agents: Vec<u32> = sites
        .into_iter()
        .map(|site| grid.slot_of(site as usize) as u32)
        .collect();
    for &slot in &agents {
        cells[slot as usize] = AGENT;
    }

    let birth = setup.rates().birth();
    let death = setup.rates().death();
    let motility = setup.top_motility();
    let attempt_rate = motility + setup.top_turnover();
    let directions = setup.lattice().shape().directions() as u64;
    let mut time = 0.0;
    let mut mean_wait = 1.0 / (attempt_rate * agents.len() as f64);
    while !agents.is_empty() {
        time -= random.uniform().ln() * mean_wait;
        if time > end {
            break;
        }
        let (agent, bits) = random.index_and_bits(agents.len() as u32);
        // The high half of this product is the direction, and the low half is still uniform.
        let product = u64::from(bits) * directions;
        let here = agents[agent] as usize;
        let draw = f64::from(product as u32) * (attempt_rate / TWO_TO_THE_32) - motility;
        let there = grid.neighbour(here, grid.offsets[(product >> 32) as usize]);
        if draw < 0.0 {
            if cells[there] == EMPTY {
                cells[here] = EMPTY;
                cells[there] = AGENT;
                agents[agent] = there as u32;
            }
            continue;
        }
        let n = grid.crowding(here, |other| usize::from(cells[other] & AGENT));
        if draw < death[n] {
            cells[here] = EMPTY;
            agents.swap_remove(agent);
        } else if draw < death[n] + birth[n] && cells[there] == EMPTY {
            cells[there] = AGENT;
            agents.push(there as u32);
        }
        mean_wait = 1.0 / (attempt_rate * agents.len() as f64);
    }
    agents.len()
}
