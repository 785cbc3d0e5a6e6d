//! Which part of a lattice a canvas shows.
//!
//! A *point* is on the lattice, where neighbouring sites are 1 apart. A *pixel* is on the canvas, in CSS pixels.

use crate::{lattice::Lattice, web::chart::Point};

/// Sites stop growing at this many CSS pixels across.
const LARGEST_SPACING: f64 = 70.0;
/// Sites stick out beyond their centres, so this is added to a lattice's width and to its height.
pub const PADDING: f64 = 1.2;
/// Stands in for a length of zero that is to be divided by.
const TINY: f64 = 1e-9;

/// What the user has chosen: a magnification of the whole view, and the middle as shares of the lattice.
#[derive(Clone, Copy, PartialEq)]
pub struct Framing {
    pub zoom: f64,
    middle_x: f64,
    middle_y: f64,
}

impl Default for Framing {
    fn default() -> Self {
        Self {
            zoom: 1.0,
            middle_x: 0.5,
            middle_y: 0.5,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    pub lattice: Lattice,
    /// Of the canvas, in CSS pixels.
    pub width: f64,
    pub height: f64,
    /// CSS pixels between neighbouring sites.
    pub spacing: f64,
    /// The point of the lattice at the middle of the canvas.
    middle_x: f64,
    middle_y: f64,
}

/// The spacing at which the whole lattice just fits the canvas.
fn fitted_spacing(lattice: &Lattice, width: f64, height: f64) -> f64 {
    let (extent_x, extent_y) = lattice.extent();
    let across = width / (extent_x + PADDING);
    let down = height / (extent_y + PADDING);
    across.min(down).max(TINY)
}

/// The middle of the view along one side, of which the length `visible` is shown. It is as near to `share` of the
/// `extent` as keeps the view over the lattice, and is centred along a side that fits.
fn middle_of_view(share: f64, extent: f64, visible: f64) -> f64 {
    let slack = (0.5 * (extent + PADDING - visible)).max(0.0);
    0.5 * extent + ((share - 0.5) * extent).clamp(-slack, slack)
}

impl Camera {
    pub fn new(lattice: Lattice, (width, height): Point, framing: Framing) -> Self {
        let (extent_x, extent_y) = lattice.extent();
        let spacing = fitted_spacing(&lattice, width, height) * framing.zoom;
        Self {
            lattice,
            width,
            height,
            spacing,
            middle_x: middle_of_view(framing.middle_x, extent_x, width / spacing),
            middle_y: middle_of_view(framing.middle_y, extent_y, height / spacing),
        }
    }

    /// The pixel that shows a point.
    pub fn pixel(&self, (x, y): Point) -> Point {
        (
            (x - self.middle_x) * self.spacing + 0.5 * self.width,
            (y - self.middle_y) * self.spacing + 0.5 * self.height,
        )
    }

    /// The pixel at the centre of a site.
    pub fn pixel_of_site(&self, site: usize) -> Point {
        self.pixel(self.lattice.centre(site))
    }

    /// The point under a pixel.
    pub fn point(&self, (x, y): Point) -> Point {
        (
            (x - 0.5 * self.width) / self.spacing + self.middle_x,
            (y - 0.5 * self.height) / self.spacing + self.middle_y,
        )
    }

    /// The pixel at the middle of the canvas.
    pub fn centre(&self) -> Point {
        (0.5 * self.width, 0.5 * self.height)
    }

    /// Whether a pixel is on the canvas.
    pub fn sees(&self, (x, y): Point) -> bool {
        (0.0..self.width).contains(&x) && (0.0..self.height).contains(&y)
    }

    /// The framing after zooming by `factor`, with what was under pixel `from` now under pixel `to`.
    pub fn moved(&self, from: Point, to: Point, factor: f64) -> Framing {
        let fitted = fitted_spacing(&self.lattice, self.width, self.height);
        let spacing = (self.spacing * factor).min(LARGEST_SPACING).max(fitted);
        let (held_x, held_y) = self.point(from);
        let (to_x, to_y) = to;
        let middle_x = held_x - (to_x - 0.5 * self.width) / spacing;
        let middle_y = held_y - (to_y - 0.5 * self.height) / spacing;
        let (extent_x, extent_y) = self.lattice.extent();
        Framing {
            zoom: spacing / fitted,
            middle_x: middle_x / extent_x.max(TINY),
            middle_y: middle_y / extent_y.max(TINY),
        }
    }
}
