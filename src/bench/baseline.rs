//! The plain direct method that the engines are measured against: a list of agents, and one exponential
//! waiting time for each attempt. It shares their memory layout and generator, takes agent, direction
//! and kind of event from one draw, and counts neighbours only for a birth or death.

use crate::lattice::{Random, Setup, grid::Grid};

const WALL: u8 = 2;

/// The population at time `end` of one run. Motility must be the same for every n.
pub fn run(setup: &Setup, end: f64, mut random: Random) -> usize {
    let grid = Grid::new(*setup.lattice());
    let mut cells = vec![WALL; grid.slots];
    grid.site_slots().for_each(|slot| cells[slot] = 0);
    let sites = setup.start().sites(setup.lattice(), &mut random);
    let mut agents: Vec<u32> = sites
        .into_iter()
        .map(|site| grid.slot_of(site as usize) as u32)
        .collect();
    agents.iter().for_each(|&slot| cells[slot as usize] = 1);
    let (birth, death, motility) = (
        setup.rates().birth(),
        setup.rates().death(),
        setup.top_motility(),
    );
    let (total, directions) = (
        motility + setup.top_turnover(),
        setup.lattice().shape().directions() as u64,
    );
    let (mut time, mut mean_wait) = (0.0, 1.0 / (total * agents.len() as f64));
    while !agents.is_empty() {
        time -= random.uniform().ln() * mean_wait;
        if time > end {
            break;
        }
        let (agent, bits) = random.index_and_bits(agents.len() as u32);
        let product = u64::from(bits) * directions;
        let (here, level) = (
            agents[agent] as usize,
            f64::from(product as u32) * (total / 4_294_967_296.0) - motility,
        );
        let there = grid.neighbour(here, grid.offsets[(product >> 32) as usize]);
        if level < 0.0 {
            if cells[there] == 0 {
                (cells[here], cells[there], agents[agent]) = (0, 1, there as u32);
            }
            continue;
        }
        let n = grid.crowding(here, |other| usize::from(cells[other] & 1));
        if level < death[n] {
            cells[here] = 0;
            agents.swap_remove(agent);
        } else if level < death[n] + birth[n] && cells[there] == 0 {
            cells[there] = 1;
            agents.push(there as u32);
        }
        mean_wait = 1.0 / (total * agents.len() as f64);
    }
    agents.len()
}
