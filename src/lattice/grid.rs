//! A lattice laid out in memory so that each neighbour is a fixed offset away.
//!
//! A *site* is numbered along the lattice's rows. A *slot* is a place in memory: a site, or part of the margin that
//! frames the rows. At a reflecting edge the margin is a wall; at a periodic one it stands for the far side.
//! On the hexagonal lattice every second row starts one slot earlier, so that odd and even rows have the same offsets.

use super::{Boundary, Land, Landscape, Lattice, Shape};
use std::ops::Range;

/// The slots of two neighbouring sites, in either order.
pub type Bond = [u32; 2];

/// A bond's two slots, as indices.
#[inline(always)]
pub fn ends_of([one, other]: Bond) -> (usize, usize) {
    (one as usize, other as usize)
}

pub struct Grid {
    pub lattice: Lattice,
    /// The slots from one row to the next.
    stride: i64,
    /// The slot of the first site.
    origin: i64,
    /// The number of slots.
    pub slots: usize,
    /// Offsets to the sensed sites, nearest neighbours first.
    pub offsets: Vec<i32>,
    /// The slot that each slot stands for. Empty at reflecting edges.
    pub wrap: Vec<u32>,
}

/// How far the margin reaches on each side, which is as far as an agent senses.
#[derive(Clone, Copy)]
struct Margin {
    columns: i64,
    rows: i64,
}

/// The number of steps to the site `x` columns and `y` rows away. Hexagonal columns slant: these are axial coordinates.
fn steps_to(shape: Shape, x: i64, y: i64) -> i64 {
    match shape {
        Shape::Hex => (x.abs() + y.abs() + (x + y).abs()) / 2,
        Shape::Square | Shape::Line => x.abs() + y.abs(),
    }
}

/// The offsets to the sensed sites, ring by ring.
fn sensed_offsets(lattice: &Lattice, margin: Margin, stride: i64) -> Vec<i32> {
    let mut offsets = Vec::new();
    for ring in 1..=i64::from(lattice.rings()) {
        for y in -margin.rows..=margin.rows {
            for x in -margin.columns..=margin.columns {
                if steps_to(lattice.shape(), x, y) == ring {
                    offsets.push((x + y * stride) as i32);
                }
            }
        }
    }
    offsets
}

impl Grid {
    pub fn new(lattice: Lattice) -> Self {
        let shape = lattice.shape();
        let width = lattice.width() as i64;
        let height = lattice.height() as i64;
        let rings = i64::from(lattice.rings());
        let margin = Margin {
            columns: rings,
            rows: if shape == Shape::Line { 0 } else { rings },
        };
        let stride = width + 2 * margin.columns + i64::from(shape == Shape::Hex);
        let mut grid = Self {
            lattice,
            stride,
            origin: margin.rows * stride + margin.columns,
            slots: 0,
            offsets: sensed_offsets(&lattice, margin, stride),
            wrap: Vec::new(),
        };
        grid.slots = grid.slot_at(width + margin.columns, height + margin.rows - 1) + 1;
        if lattice.boundary() == Boundary::Periodic {
            grid.wrap = grid.periodic_wrap(margin);
        }
        grid
    }

    /// A site stands for itself, and a slot of the margin for the site on the far side.
    fn periodic_wrap(&self, margin: Margin) -> Vec<u32> {
        let width = self.lattice.width() as i64;
        let height = self.lattice.height() as i64;
        let mut wrap = vec![0; self.slots];
        for y in -margin.rows..height + margin.rows {
            for x in -margin.columns..width + margin.columns {
                let inside = self.slot_at(x.rem_euclid(width), y.rem_euclid(height));
                wrap[self.slot_at(x, y)] = inside as u32;
            }
        }
        wrap
    }

    /// The slot of column `x` in row `y`. Either may be in the margin.
    fn slot_at(&self, x: i64, y: i64) -> usize {
        let skew = if self.lattice.shape() == Shape::Hex {
            y.div_euclid(2)
        } else {
            0
        };
        (self.origin + y * self.stride - skew + x) as usize
    }

    /// The slots of the sites in row `y`.
    pub fn row(&self, y: usize) -> Range<usize> {
        let first = self.slot_at(0, y as i64);
        first..first + self.lattice.width()
    }

    /// The slot of every site, in order.
    pub fn site_slots(&self) -> impl Iterator<Item = usize> {
        (0..self.lattice.height()).flat_map(|y| self.row(y))
    }

    pub fn slot_of(&self, site: usize) -> usize {
        self.row(site / self.lattice.width()).start + site % self.lattice.width()
    }

    /// The site in a slot; `None` in the margin.
    pub fn site_in(&self, slot: usize) -> Option<usize> {
        let earliest_row = ((slot as i64 - self.origin) / self.stride).max(0) as usize;
        let y = (earliest_row..self.lattice.height()).find(|&y| slot < self.row(y).end)?;
        let x = slot.checked_sub(self.row(y).start)?;
        Some(y * self.lattice.width() + x)
    }

    /// The offsets to the nearest sites, among which moves and births choose.
    #[inline(always)]
    pub fn nearest_offsets(&self) -> &[i32] {
        &self.offsets[..self.lattice.shape().directions()]
    }

    /// The slot that lies at `offset` from `slot`, across a periodic edge if need be.
    #[inline(always)]
    pub fn neighbour(&self, slot: usize, offset: i32) -> usize {
        let beside = slot.wrapping_add_signed(offset as isize);
        if self.wrap.is_empty() {
            beside
        } else {
            self.wrap[beside] as usize
        }
    }

    /// The number of sensed slots for which `is_occupied` gives 1.
    #[inline(always)]
    pub fn crowding(&self, slot: usize, is_occupied: impl Fn(usize) -> usize) -> usize {
        let step = |offset: &i32| slot.wrapping_add_signed(*offset as isize);
        // The usual lattice gets a loop of known length, which the compiler unrolls.
        match <&[i32; 6]>::try_from(&self.offsets[..]) {
            Ok(offsets) if self.wrap.is_empty() => offsets.iter().map(step).map(is_occupied).sum(),
            _ => self
                .offsets
                .iter()
                .map(|&offset| is_occupied(self.neighbour(slot, offset)))
                .sum(),
        }
    }

    /// For each slot, 1 if it is a site and 0 in the margin.
    pub fn site_mask(&self) -> Vec<u8> {
        let mut mask = vec![0; self.slots];
        self.site_slots().for_each(|slot| mask[slot] = 1);
        mask
    }

    /// The land in every slot. The margin is a wall, and without a landscape all else is good.
    pub fn land(&self, landscape: Option<&Landscape>) -> Vec<Land> {
        let mut land = vec![Land::Wall; self.slots];
        for (site, slot) in self.site_slots().enumerate() {
            land[slot] = landscape.map_or(Land::Good, |landscape| landscape.sites[site]);
        }
        land
    }

    /// Whether an agent could die on a full lattice. Edge sites lack some neighbours even then.
    pub fn can_die_when_full(&self, death: &[f64]) -> bool {
        let is_site = self.site_mask();
        self.site_slots().any(|slot| {
            let neighbours = self.crowding(slot, |other| is_site[other].into());
            death[neighbours] > 0.0
        })
    }
}
