//! A lattice laid out in memory so that each neighbour is a fixed offset away.
//!
//! Rows are framed by margin slots, and on the hexagonal lattice every second row starts one slot
//! earlier. At a reflecting edge the margin is a wall; at a periodic one it stands for the far side.

use super::{Boundary, Lattice, Shape};
use std::ops::Range;

pub struct Grid {
    pub lattice: Lattice,
    stride: i64,
    origin: i64,
    pub slots: usize,
    /// Offsets to the sensed sites, nearest neighbours first.
    pub offsets: Vec<i32>,
    /// The slot that each slot stands for. Empty at reflecting edges.
    pub wrap: Vec<u32>,
}

impl Grid {
    pub fn new(lattice: Lattice) -> Self {
        let (shape, reach) = (lattice.shape(), i64::from(lattice.rings()));
        let (width, height) = (lattice.width() as i64, lattice.height() as i64);
        let rows_above = if shape == Shape::Line { 0 } else { reach };
        let stride = width + 2 * reach + i64::from(shape == Shape::Hex);
        let distance = |(x, y): (i64, i64)| match shape {
            Shape::Hex => (x.abs() + y.abs() + (x + y).abs()) / 2,
            _ => x.abs() + y.abs(),
        };
        let around =
            || (-rows_above..=rows_above).flat_map(|y| (-reach..=reach).map(move |x| (x, y)));
        let rings =
            (1..=reach).flat_map(|ring| around().filter(move |&step| distance(step) == ring));
        let offsets = rings.map(|(x, y)| (x + y * stride) as i32).collect();
        let mut grid = Self {
            lattice,
            stride,
            origin: rows_above * stride + reach,
            slots: 0,
            offsets,
            wrap: Vec::new(),
        };
        grid.slots = grid.slot_at(width + reach, height + rows_above - 1) + 1;
        if lattice.boundary() == Boundary::Periodic {
            let mut wrap = vec![0; grid.slots];
            for y in -rows_above..height + rows_above {
                for x in -reach..width + reach {
                    wrap[grid.slot_at(x, y)] =
                        grid.slot_at(x.rem_euclid(width), y.rem_euclid(height)) as u32;
                }
            }
            grid.wrap = wrap;
        }
        grid
    }

    fn slot_at(&self, x: i64, y: i64) -> usize {
        let skew = if self.lattice.shape() == Shape::Hex {
            y.div_euclid(2)
        } else {
            0
        };
        (self.origin + y * self.stride - skew + x) as usize
    }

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
        let lowest = ((slot as i64 - self.origin) / self.stride).max(0) as usize;
        let y = (lowest..self.lattice.height()).find(|&y| slot < self.row(y).end)?;
        slot.checked_sub(self.row(y).start)
            .map(|x| y * self.lattice.width() + x)
    }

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

    /// Whether an agent could die on a full lattice. Edge sites lack some neighbours even then.
    pub fn can_die_when_full(&self, death: &[f64]) -> bool {
        let is_site = self.site_mask();
        self.site_slots()
            .any(|slot| death[self.crowding(slot, |other| is_site[other].into())] > 0.0)
    }
}
