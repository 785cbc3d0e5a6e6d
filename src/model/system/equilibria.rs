//! All the equilibria of a system, by Newton's method from many guesses on each face.
//!
//! Guesses are spread by Halton's sequence: near the scale of the amounts, over six powers of ten, and over twenty-four.
//! More are then made around each root, to find a twin close beside it.

use super::{
    equations::{System, WhenAbsent},
    kind::Kind,
    roots::Face,
};
use crate::maths::{
    flow::{Eigenvalue, Matrix, Vector, eigenvalues, vector},
    max_abs,
    number::round,
    order::Order,
};
use serde::{Deserialize, Serialize};

/// The guesses on a face, for each species that is present on it.
const GUESSES: usize = 45;
/// Shares of an amount by which guesses are made around a root.
const OFFSETS: [f64; 4] = [-0.3, -0.02, 0.02, 0.3];
/// Roots within this share of their sizes are one. A multiple root is found less sharply.
const SAME_ROOT: f64 = 1e-6;
const SAME_MULTIPLE_ROOT: f64 = 1e-4;
/// An amount is compared as though it were at least this share of its scale.
const LEAST_SIZE: f64 = 1e-3;
/// A line of equilibria is looked for this far away, as a share of the sizes.
const ALONG_A_LINE: f64 = 0.05;
const MOST_LISTED: usize = 30;
/// The last figures of a root are rounding, and would hide that it is 2.
const FIGURES: usize = 14;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct SystemEquilibrium {
    pub at: Vector,
    pub kind: Kind,
    pub jacobian: Matrix,
    /// From the greatest real part to the least. None if the rates have no derivative here.
    pub eigenvalues: Vec<Eigenvalue>,
}

impl SystemEquilibrium {
    /// `typical` are the sizes of the amounts that are zero `at` it.
    pub fn new(system: &System, at: Vector, typical: &Vector) -> Self {
        let jacobian = system.jacobian(&at);
        let mut values = Vec::new();
        // √x y has a slope of zero at the origin along each axis, but none that holds around it.
        let is_sharp =
            (0..3).any(|i| at[i] == 0.0 && system.when_absent[i] == WhenAbsent::Vanishes);
        let entries = jacobian.as_flattened();
        if !is_sharp && entries.iter().all(|entry| entry.is_finite()) {
            values = eigenvalues(&jacobian, system.size());
        }
        let kind = Kind::of(system, &at, &sizes_around(system, &at, typical), &values);
        for value in values.iter_mut().filter(|value| value.imaginary != 0.0) {
            if kind == Kind::Centre {
                value.real = 0.0;
            }
        }
        Self {
            at,
            kind,
            jacobian,
            eigenvalues: values,
        }
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Equilibria {
    /// Those that stand apart, in order of their amounts.
    pub points: Vec<SystemEquilibrium>,
    /// There is also a whole line or plane of them, whose points are not listed.
    pub has_line: bool,
    /// There are too many to list, and these are the nearest to zero.
    pub has_more: bool,
}

impl Equilibria {
    /// With `allows_negative`, in the whole plane. Otherwise only where no amount is below zero.
    pub fn of(system: &System, allows_negative: bool) -> Self {
        let mut roots = Roots {
            system,
            allows_negative,
            found: Vec::new(),
        };
        for face in Face::all(system) {
            roots.search(face);
        }
        let mut found = roots.found;
        found.order_by(|one, other| {
            distance_out(system, one).total_cmp(&distance_out(system, other))
        });

        let typical = typical_amounts(system, &found);
        let mut equilibria = Self::default();
        for at in found {
            let point = SystemEquilibrium::new(system, at, &typical);
            if point.kind == Kind::Degenerate {
                let face = Face::of(system, &at);
                if face.dimensions() > 1 && face.is_swamped(system, &at) {
                    continue;
                }
                if equilibria.has_line || is_on_a_line(system, &at, &typical) {
                    equilibria.has_line = true;
                    continue;
                }
                let is_twin = |other: &&mut SystemEquilibrium| {
                    let sizes = sizes_around(system, &other.at, &typical);
                    gap(&at, &other.at, &sizes) < SAME_MULTIPLE_ROOT
                };
                if let Some(twin) = equilibria.points.iter_mut().find(is_twin) {
                    // A multiple root on an axis is also approached from beside it.
                    if face.dimensions() < Face::of(system, &twin.at).dimensions() {
                        *twin = point;
                    }
                    continue;
                }
            }
            equilibria.points.push(point);
        }
        if equilibria.has_line {
            equilibria
                .points
                .retain(|point| point.kind != Kind::Degenerate);
        }
        equilibria.has_more = equilibria.points.len() > MOST_LISTED;
        equilibria.points.truncate(MOST_LISTED);
        // Amounts that are equal but for rounding must tie.
        let key = |point: &SystemEquilibrium| point.at.map(|amount| amount as f32);
        equilibria.points.order_by(|one, other| {
            key(one)
                .partial_cmp(&key(other))
                .unwrap_or(std::cmp::Ordering::Equal)
        });
        equilibria
    }

    /// The size of each amount where it is not zero, or else the system's scale.
    pub fn typical(&self, system: &System) -> Vector {
        let places: Vec<Vector> = self.points.iter().map(|point| point.at).collect();
        typical_amounts(system, &places)
    }
}

/// A search in progress.
struct Roots<'a> {
    system: &'a System,
    allows_negative: bool,
    found: Vec<Vector>,
}

impl Roots<'_> {
    fn search(&mut self, face: Face) {
        let first = self.found.len();
        for index in 0..=GUESSES * face.dimensions() {
            self.try_from(face, &self.guess(index));
        }
        // This goes on to the roots that it finds itself.
        let mut next = first;
        while next < self.found.len().min(first + MOST_LISTED) {
            let root = self.found[next];
            for species in (0..3).filter(|&i| !face.is_absent[i]) {
                for offset in OFFSETS {
                    let mut guess = root;
                    guess[species] += offset * self.sizes(&root)[species];
                    self.try_from(face, &guess);
                }
            }
            next += 1;
        }
    }

    fn guess(&self, index: usize) -> Vector {
        const BASES: [usize; 3] = [2, 3, 5];
        let (round, spread) = (index / 3, index % 3);
        vector(|species| {
            let mut share = halton(round + 1, BASES[species]);
            let mut sign = 1.0;
            if self.allows_negative {
                sign = (share - 0.5).signum();
                share = (2.0 * share - 0.99).abs();
            }
            let scale = self.system.scale[species];
            sign * match spread {
                0 => 4.0 * share * scale,
                1 => libm::exp10(6.0 * share - 3.0) * scale,
                _ => libm::exp10(24.0 * share - 10.0),
            }
        })
    }

    fn sizes(&self, at: &Vector) -> Vector {
        vector(|i| {
            if self.system.stays_absent(i) && at[i] != 0.0 {
                at[i].abs()
            } else {
                at[i].abs().max(LEAST_SIZE * self.system.scale[i])
            }
        })
    }

    fn try_from(&mut self, face: Face, guess: &Vector) {
        let Some(root) = face.root(self.system, guess) else {
            return;
        };
        let is_allowed = self.allows_negative || root.iter().all(|&amount| amount >= 0.0);
        let is_known = |known: &Vector| gap(&root, known, &self.sizes(known)) < SAME_ROOT;
        if is_allowed && !self.found.iter().any(is_known) {
            // Adding zero turns −0 into 0.
            self.found
                .push(root.map(|amount| round(amount, FIGURES) + 0.0));
        }
    }
}

/// The digits of `index` in this base, mirrored about the point.
fn halton(mut index: usize, base: usize) -> f64 {
    let mut value = 0.0;
    let mut place = 1.0;
    while index > 0 {
        place /= base as f64;
        value += place * (index % base) as f64;
        index /= base;
    }
    value
}

fn gap(one: &Vector, other: &Vector, sizes: &Vector) -> f64 {
    max_abs(vector(|i| (one[i] - other[i]) / sizes[i]))
}

fn distance_out(system: &System, at: &Vector) -> f64 {
    gap(at, &[0.0; 3], &system.scale)
}

/// For each species, its amount at that one of the `places` where it is nearest to the scale.
fn typical_amounts(system: &System, places: &[Vector]) -> Vector {
    vector(|i| {
        let scale = system.scale[i];
        let off_scale = |amount: &f64| libm::log(amount / scale).abs();
        let amounts = places.iter().map(|at| at[i].abs());
        amounts
            .filter(|&amount| amount > SAME_ROOT * scale)
            .min_by(|one, other| off_scale(one).total_cmp(&off_scale(other)))
            .unwrap_or(scale)
    })
}

fn sizes_around(system: &System, at: &Vector, typical: &Vector) -> Vector {
    vector(|i| {
        let is_own_size = system.stays_absent(i) && at[i].abs() > SAME_ROOT * typical[i];
        if is_own_size {
            at[i].abs()
        } else {
            at[i].abs().max(typical[i])
        }
    })
}

/// Whether a guess a little way off, on any face, leads to another root as far off that is degenerate too.
fn is_on_a_line(system: &System, at: &Vector, typical: &Vector) -> bool {
    let sizes = sizes_around(system, at, typical);
    let guess = |face: Face, species: usize| {
        vector(|i| {
            // A species that is absent here may be present along the line.
            let is_moved = i == species || (at[i] == 0.0 && system.stays_absent(i));
            let offset = f64::from(is_moved && !face.is_absent[i]) * ALONG_A_LINE * sizes[i];
            at[i] + offset
        })
    };
    let is_next_on_line = |root: Vector| {
        (0.1 * ALONG_A_LINE..4.0 * ALONG_A_LINE).contains(&gap(&root, at, &sizes))
            && SystemEquilibrium::new(system, root, typical).kind == Kind::Degenerate
    };
    Face::all(system).into_iter().any(|face| {
        (0..system.size())
            .filter_map(|species| face.root(system, &guess(face, species)))
            .any(is_next_on_line)
    })
}
