//! The inverse problem for several species: the rates of individuals whose average is the system.
//!
//! Each species has a layer of the lattice, and C_j = x_j / room_j is the share of layer j that is occupied. An agent
//! of species i with n_j of its z neighbouring sites occupied in each layer has the net rate
//!
//! ```text
//! b_i(n) = p_i(n) (z − n_i)/z − d_i(n).
//! ```
//!
//! In a well-mixed lattice the n_j are independent and binomial, so growth per individual is the tensor-product
//! Bernstein polynomial of b_i in the C_j. Finding b_i is then one change of basis along each axis. It is done by
//! matching g_i at Chebyshev's points, which is exact for a polynomial and close to the best for anything else.

use super::{
    equations::{System, WhenAbsent},
    error::NoLattice,
    room::{HEADROOM, ceiling},
    solution::Solution,
};
use crate::{
    maths::{
        bernstein::Bernstein,
        evenly,
        flow::{Vector, vector},
        linear::{dot, solve},
        max_abs,
        search::cosine_grid,
    },
    model::MAX_RATE,
};
use serde::{Deserialize, Serialize};

/// With more neighbours than this, a higher degree is used only if it is exact: its rates would swing wildly.
const USUAL_DEGREE: usize = 6;
const HIGHEST_DEGREE: usize = 12;
/// A net rate or an error this small beside the largest rate is rounding.
const ROUNDING: f64 = 1e-9;
/// The error is measured at this many densities along each axis.
const ERROR_POINTS: usize = 17;

/// The rates of one species' agents for every neighbourhood. The last species' count of neighbours changes fastest.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct LayerRates {
    /// Of attempted birth.
    pub birth: Vec<f64>,
    pub death: Vec<f64>,
}

/// Lists have an entry for each species.
#[derive(Clone, Debug, PartialEq)]
pub struct Individuals {
    pub rooms: Vec<f64>,
    pub rates: Vec<LayerRates>,
    /// The most that growth per individual differs from the equation's. A species with no ceiling of its own is taken
    /// only as far as the solution goes, since it must stop growing where its layer is full.
    pub errors: Vec<f64>,
    /// The largest net rate of any agent, whether of gain or of loss.
    pub pace: f64,
}

/// The count of neighbours in each of so many `layers`, at this place in a list of [`LayerRates`].
pub fn neighbour_counts(place: usize, layers: usize, neighbours: usize) -> [usize; 3] {
    let mut counts = [0; 3];
    let mut rest = place;
    for count in counts[..layers].iter_mut().rev() {
        *count = rest % (neighbours + 1);
        rest /= neighbours + 1;
    }
    counts
}

impl Individuals {
    /// A room that is not `given` follows from the equations, or else from the `solution`.
    pub fn new(
        system: &System,
        solution: &Solution,
        given: [Option<f64>; 3],
        neighbours: usize,
    ) -> Result<Self, NoLattice> {
        let layers = system.size();
        for species in 0..layers {
            let variable = system.variable(species);
            match system.when_absent[species] {
                WhenAbsent::Proportional if solution.amounts[0][species] >= 0.0 => {}
                WhenAbsent::Proportional => return Err(NoLattice::Negative(variable)),
                WhenAbsent::Vanishes => return Err(NoLattice::UnboundedWhenRare(variable)),
                _ => return Err(NoLattice::ChangesWhenAbsent(variable)),
            }
        }
        let mut rooms = [0.0; 3];
        let mut shares_used = [1.0; 3];
        for species in 0..layers {
            (rooms[species], shares_used[species]) =
                room(system, species, solution, given[species])?;
        }

        let mut individuals = Self {
            rooms: rooms[..layers].into(),
            rates: Vec::new(),
            errors: Vec::new(),
            pace: 0.0,
        };
        for species in 0..layers {
            let target = Target {
                system,
                species,
                rooms,
                shares_used,
            };
            let net = target.net_rates(neighbours);
            if !net
                .iter()
                .all(|rate| rate.abs() * neighbours as f64 <= MAX_RATE)
            {
                return Err(NoLattice::NotFinite(system.variable(species)));
            }
            individuals.pace = individuals.pace.max(max_abs(net.iter().copied()));
            individuals.errors.push(target.error_of(&net, neighbours));
            individuals.rates.push(target.split(&net, neighbours));
        }
        Ok(individuals)
    }
}

/// A species' room, and the share of it over which the lattice is meant to follow the equations.
fn room(
    system: &System,
    species: usize,
    solution: &Solution,
    given: Option<f64>,
) -> Result<(f64, f64), NoLattice> {
    let start = solution.amounts[0][species];
    let most = solution.range().high[species];
    let ceiling = ceiling(system, species);
    let variable = system.variable(species);
    let mut room = match (given, ceiling) {
        (Some(room), _) if start > room => return Err(NoLattice::Overfull { variable, room }),
        (Some(room), _) => room,
        (None, Some(ceiling)) => ceiling.max(start),
        (None, None) if solution.breakdown.is_some() => return Err(NoLattice::NoRoom(variable)),
        (None, None) => HEADROOM * most,
    };
    // It is absent, and so could have any room.
    if room == 0.0 {
        room = system.scale[species];
    }
    let is_cut_short = ceiling.is_none_or(|ceiling| room < ceiling);
    Ok((
        room,
        if is_cut_short {
            (most / room).min(1.0)
        } else {
            1.0
        },
    ))
}

/// The growth per individual of one species, as a function of the densities.
struct Target<'a> {
    system: &'a System,
    species: usize,
    rooms: Vector,
    shares_used: Vector,
}

impl Target<'_> {
    fn layers(&self) -> usize {
        self.system.size()
    }

    /// At every combination of the `densities`, each times its layer's `stretch`.
    fn on_grid(&self, densities: &[f64], stretch: &Vector) -> Vec<f64> {
        let at = |place: usize| {
            let indices = neighbour_counts(place, self.layers(), densities.len() - 1);
            let amounts = vector(|j| densities[indices[j]] * stretch[j] * self.rooms[j]);
            self.system.per_capita(&amounts)[self.species]
        };
        (0..densities.len().pow(self.layers() as u32))
            .map(at)
            .collect()
    }

    /// The b(n). An agent that is hemmed in by its own kind cannot breed, so there they are at most zero.
    fn net_rates(&self, neighbours: usize) -> Vec<f64> {
        let mut net = self.matched(neighbours.min(USUAL_DEGREE), neighbours);
        if neighbours > USUAL_DEGREE && self.error_of(&net, neighbours) > 0.0 {
            let higher = self.matched(HIGHEST_DEGREE, neighbours);
            if self.error_of(&higher, neighbours) == 0.0 {
                net = higher;
            }
        }
        let noise = ROUNDING * max_abs(net.iter().copied());
        for (place, rate) in net.iter_mut().enumerate() {
            let is_hemmed_in = self.own_neighbours(place, neighbours) == neighbours;
            if rate.abs() < noise || (is_hemmed_in && *rate > 0.0) {
                *rate = 0.0;
            }
        }
        net
    }

    fn own_neighbours(&self, place: usize, neighbours: usize) -> usize {
        neighbour_counts(place, self.layers(), neighbours)[self.species]
    }

    /// The coefficients of the polynomial of this `degree` in each density that matches at Chebyshev's points.
    fn matched(&self, degree: usize, neighbours: usize) -> Vec<f64> {
        let points = cosine_grid(degree + 1);
        let basis = basis_at(&points, degree);
        let mut coefficients = self.on_grid(&points, &[1.0; 3]);
        for _ in 0..self.layers() {
            coefficients = along_last_axis(&coefficients, degree + 1, |values| {
                let rows = basis.iter().zip(values);
                let rows = rows.map(|(row, &value)| [&row[..], &[value]].concat());
                match solve(rows.collect()) {
                    Some(found) => Bernstein::new(found)
                        .elevated(neighbours)
                        .coefficients()
                        .into(),
                    None => vec![f64::NAN; neighbours + 1],
                }
            });
        }
        coefficients
    }

    fn error_of(&self, net: &[f64], neighbours: usize) -> f64 {
        let densities: Vec<f64> = evenly(0.0, 1.0, ERROR_POINTS).collect();
        let mut achieved = net.to_vec();
        for layer in (0..self.layers()).rev() {
            let used = densities
                .iter()
                .map(|share| share * self.shares_used[layer]);
            let basis = basis_at(&used.collect::<Vec<_>>(), neighbours);
            achieved = along_last_axis(&achieved, neighbours + 1, |coefficients| {
                basis.iter().map(|row| dot(row, coefficients)).collect()
            });
        }
        let wanted = self.on_grid(&densities, &self.shares_used);
        let error = max_abs(wanted.iter().zip(achieved).map(|(one, other)| one - other));
        let is_rounding = error <= 100.0 * ROUNDING * max_abs(wanted);
        if is_rounding { 0.0 } else { error }
    }

    /// An agent that gains only breeds, and one that loses only dies. That is the least noise that gives the b(n).
    fn split(&self, net: &[f64], neighbours: usize) -> LayerRates {
        let mut rates = LayerRates {
            birth: vec![0.0; net.len()],
            death: vec![0.0; net.len()],
        };
        for (place, &rate) in net.iter().enumerate() {
            let free = neighbours - self.own_neighbours(place, neighbours);
            if rate > 0.0 {
                rates.birth[place] = rate * neighbours as f64 / free as f64;
            } else {
                rates.death[place] = rate.abs();
            }
        }
        rates
    }
}

/// For each of the `points`, the values there of Bernstein's basis of this `degree`.
fn basis_at(points: &[f64], degree: usize) -> Vec<Vec<f64>> {
    let member = |n: usize| {
        (0..=degree)
            .map(|k| f64::from(k == n))
            .collect::<Bernstein>()
    };
    let members: Vec<Bernstein> = (0..=degree).map(member).collect();
    let values_at = |&point: &f64| members.iter().map(|member| member.at(point)).collect();
    points.iter().map(values_at).collect()
}

/// Applies `change` to each run of so many entries along a table's last axis, and makes that axis the first.
/// Doing this once for each axis leaves them in their first order.
fn along_last_axis(table: &[f64], length: usize, change: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let runs: Vec<Vec<f64>> = table.chunks(length).map(change).collect();
    (0..runs[0].len())
        .flat_map(|place| runs.iter().map(move |run| run[place]))
        .collect()
}
