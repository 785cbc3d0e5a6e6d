//! A painted landscape or release, as the rows of characters that a link stores.

use crate::lattice::{Land, Lattice};
use serde::{Deserialize, Serialize};

/// Good land in a landscape, and an empty site in a release.
const BLANK: u8 = b'.';
const WALL: u8 = b'#';
const LETHAL: u8 = b'x';
const CULLED: u8 = b'c';
/// What is written for an occupied site. Any mark but a blank is read as one.
const OCCUPIED: u8 = b'o';

/// It is stretched to fit the lattice. With no rows it is blank.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Painting {
    rows: Vec<String>,
}

impl Painting {
    pub fn new(rows: Vec<String>) -> Self {
        Self { rows }
    }

    pub(super) fn of_land(lattice: &Lattice, land: &[Land]) -> Self {
        let mark = |land: &Land| match land {
            Land::Good => BLANK,
            Land::Wall => WALL,
            Land::Lethal => LETHAL,
            Land::Culled => CULLED,
        };
        Self::of_marks(lattice, land.iter().map(mark).collect())
    }

    pub(super) fn of_release(lattice: &Lattice, released: &[bool]) -> Self {
        let mark = |&is_released: &bool| if is_released { OCCUPIED } else { BLANK };
        Self::of_marks(lattice, released.iter().map(mark).collect())
    }

    fn of_marks(lattice: &Lattice, marks: Vec<u8>) -> Self {
        if marks.iter().all(|&mark| mark == BLANK) {
            return Self::default();
        }
        let rows = marks
            .chunks(lattice.width())
            .map(|row| row.iter().copied().map(char::from).collect());
        Self::new(rows.collect())
    }

    /// It has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn has_cull(&self) -> bool {
        self.rows.iter().any(|row| row.contains(char::from(CULLED)))
    }

    /// Read as a landscape, for each site. An unknown mark is good land.
    pub(super) fn land(&self, lattice: &Lattice) -> Vec<Land> {
        let land = |site| match self.mark_at(lattice, site) {
            WALL => Land::Wall,
            LETHAL => Land::Lethal,
            CULLED => Land::Culled,
            _ => Land::Good,
        };
        (0..lattice.sites()).map(land).collect()
    }

    /// Read as a release, for each site.
    pub(super) fn occupied(&self, lattice: &Lattice) -> Vec<bool> {
        (0..lattice.sites())
            .map(|site| self.mark_at(lattice, site) != BLANK)
            .collect()
    }

    fn mark_at(&self, lattice: &Lattice, site: usize) -> u8 {
        let width = lattice.width();
        let row = rescaled(site / width, lattice.height(), self.rows.len());
        let Some(marks) = self.rows.get(row).map(String::as_bytes) else {
            return BLANK;
        };
        let column = rescaled(site % width, width, marks.len());
        marks.get(column).copied().unwrap_or(BLANK)
    }
}

/// The place among `to` that matches `index` among `from`. The product may not fit WebAssembly's 32-bit `usize`.
fn rescaled(index: usize, from: usize, to: usize) -> usize {
    (index as u64 * to as u64 / from as u64) as usize
}
