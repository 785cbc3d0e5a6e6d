//! The shape and size of a lattice, and where its sites lie in the plane.

use super::LatticeError;
use serde::{Deserialize, Serialize};

/// [`LatticeError::TooManySites`] quotes this.
const MAX_SITES: u64 = 4_000_000;
/// Just over √2. If a rectangle's height is within this factor of the square's, no side is much over twice the other.
const MOST_STRETCH: f64 = 1.42;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    /// Odd rows are shifted right by half a site.
    Hex,
    Square,
    Line,
}

impl Shape {
    /// The only shape on which an agent can sense this many sites.
    pub fn sensing(neighbours: usize) -> Self {
        match neighbours {
            2 => Self::Line,
            4 => Self::Square,
            _ => Self::Hex,
        }
    }

    /// The number of nearest neighbours, among which moves and births choose.
    pub fn directions(self) -> usize {
        match self {
            Self::Hex => 6,
            Self::Square => 4,
            Self::Line => 2,
        }
    }

    /// The distance between rows, when neighbours are 1 apart.
    pub fn row_pitch(self) -> f64 {
        if self == Self::Hex {
            // The height of an equilateral triangle.
            0.75f64.sqrt()
        } else {
            1.0
        }
    }

    /// How far a row is shifted to the right.
    pub fn row_shift(self, row: i64) -> f64 {
        if self == Self::Hex && row % 2 != 0 {
            0.5
        } else {
            0.0
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Boundary {
    /// A move or birth across the edge fails, and the sites beyond it count as empty.
    Reflecting,
    /// Each edge is joined to the opposite one.
    Periodic,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Lattice {
    width: u32,
    height: u32,
    boundary: Boundary,
    /// The number of sites that an agent senses: the papers' z. It decides the shape.
    neighbours: usize,
}

impl Lattice {
    pub fn new(
        neighbours: usize,
        width: u32,
        height: u32,
        boundary: Boundary,
    ) -> Result<Self, LatticeError> {
        let lattice = Self {
            width,
            height,
            boundary,
            neighbours,
        };
        let sites = u64::from(width) * u64::from(height);
        let shape = lattice.shape();
        let is_periodic = boundary == Boundary::Periodic;
        let sensed_width = 2 * lattice.rings() + 1;
        let is_narrow = width < sensed_width || (shape != Shape::Line && height < sensed_width);
        if sites == 0 {
            Err(LatticeError::NoSites)
        } else if sites > MAX_SITES {
            Err(LatticeError::TooManySites(sites))
        } else if shape == Shape::Line && height != 1 {
            Err(LatticeError::ThickLine(height))
        } else if is_periodic && is_narrow {
            Err(LatticeError::TooSmallToWrap(sensed_width))
        } else if is_periodic && shape == Shape::Hex && height % 2 == 1 {
            Err(LatticeError::OddHeight(height))
        } else {
            Ok(lattice)
        }
    }

    /// A periodic lattice of about `sites`: exactly, if that needs no side more than twice the other.
    pub fn near_square(neighbours: usize, sites: u32) -> Result<Self, LatticeError> {
        let periodic = |width, height| Self::new(neighbours, width, height, Boundary::Periodic);
        if Shape::sensing(neighbours) == Shape::Line {
            return periodic(sites, 1);
        }
        let side = f64::from(sites).sqrt();
        let heights = (side / MOST_STRETCH).ceil() as u32..=(side * MOST_STRETCH) as u32;
        let candidates = heights.filter_map(|height| {
            let nearest_width = (sites + height / 2) / height.max(1);
            periodic(nearest_width, height).ok()
        });
        let best = candidates.min_by_key(|lattice| {
            let sites_off = (lattice.width * lattice.height).abs_diff(sites);
            let off_square = lattice.width.abs_diff(lattice.height);
            (sites_off, off_square)
        });
        match best {
            Some(lattice) => Ok(lattice),
            // This fails, and says how large a periodic lattice must be.
            None => periodic(1, 1),
        }
    }

    pub fn width(&self) -> usize {
        self.width as usize
    }

    pub fn height(&self) -> usize {
        self.height as usize
    }

    pub fn sites(&self) -> usize {
        self.width() * self.height()
    }

    pub fn boundary(&self) -> Boundary {
        self.boundary
    }

    pub fn neighbours(&self) -> usize {
        self.neighbours
    }

    pub fn shape(&self) -> Shape {
        Shape::sensing(self.neighbours)
    }

    /// How many steps away an agent senses others.
    pub fn rings(&self) -> u32 {
        match self.neighbours {
            18 => 2,
            36 => 3,
            _ => 1,
        }
    }

    /// The centre of a site, numbered along rows from the top left.
    pub fn centre(&self, site: usize) -> (f64, f64) {
        let column = site % self.width();
        let row = site / self.width();
        let x = column as f64 + self.shape().row_shift(row as i64);
        let y = row as f64 * self.shape().row_pitch();
        (x, y)
    }

    /// The far corner of the box around the sites' centres, whose near corner is the origin.
    pub fn extent(&self) -> (f64, f64) {
        let last_row = self.height() - 1;
        let overhang = self.shape().row_shift(last_row.min(1) as i64);
        let x = (self.width() - 1) as f64 + overhang;
        let y = last_row as f64 * self.shape().row_pitch();
        (x, y)
    }
}
