//! Which part of a lattice a canvas shows.

use crate::{lattice::Lattice, web::chart::Point};

/// Sites stop growing at this many CSS pixels across.
const CLOSEST: f64 = 70.0;

/// What the user has chosen: a magnification of the whole view, and the middle as shares of the lattice.
#[derive(Clone, Copy, PartialEq)]
pub struct Framing {
    pub zoom: f64,
    middle: Point,
}

impl Default for Framing {
    fn default() -> Self {
        Self {
            zoom: 1.0,
            middle: (0.5, 0.5),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    pub lattice: Lattice,
    /// Of the canvas, in CSS pixels.
    pub size: Point,
    /// CSS pixels between neighbouring sites.
    pub spacing: f64,
    /// The point of the lattice at the middle of the canvas.
    middle: Point,
}

impl Camera {
    pub fn new(lattice: Lattice, size: Point, framing: Framing) -> Self {
        let (extent, spacing) = (
            lattice.extent(),
            Self::fitted(&lattice, size) * framing.zoom,
        );
        // The view stays over the lattice, and is centred along a side that fits.
        let place = |share: f64, extent: f64, pixels: f64| {
            let slack = (0.5 * (extent + 1.2 - pixels / spacing)).max(0.0);
            0.5 * extent + ((share - 0.5) * extent).clamp(-slack, slack)
        };
        let middle = (
            place(framing.middle.0, extent.0, size.0),
            place(framing.middle.1, extent.1, size.1),
        );
        Self {
            lattice,
            size,
            spacing,
            middle,
        }
    }

    fn fitted(lattice: &Lattice, size: Point) -> f64 {
        (size.0 / (lattice.extent().0 + 1.2))
            .min(size.1 / (lattice.extent().1 + 1.2))
            .max(1e-9)
    }

    pub fn pixel(&self, at: Point) -> Point {
        (
            (at.0 - self.middle.0) * self.spacing + 0.5 * self.size.0,
            (at.1 - self.middle.1) * self.spacing + 0.5 * self.size.1,
        )
    }

    pub fn point(&self, pixel: Point) -> Point {
        (
            (pixel.0 - 0.5 * self.size.0) / self.spacing + self.middle.0,
            (pixel.1 - 0.5 * self.size.1) / self.spacing + self.middle.1,
        )
    }

    pub fn centre(&self) -> Point {
        (0.5 * self.size.0, 0.5 * self.size.1)
    }

    pub fn sees(&self, pixel: Point) -> bool {
        (0.0..self.size.0).contains(&pixel.0) && (0.0..self.size.1).contains(&pixel.1)
    }

    /// The framing after zooming by `factor`, with what was under pixel `from` now under pixel `to`.
    pub fn moved(&self, from: Point, to: Point, factor: f64) -> Framing {
        let (fitted, extent, held) = (
            Self::fitted(&self.lattice, self.size),
            self.lattice.extent(),
            self.point(from),
        );
        let spacing = (self.spacing * factor).min(CLOSEST).max(fitted);
        let share = |held: f64, to: f64, pixels: f64, extent: f64| {
            (held - (to - 0.5 * pixels) / spacing) / extent.max(1e-9)
        };
        let middle = (
            share(held.0, to.0, self.size.0, extent.0),
            share(held.1, to.1, self.size.1, extent.1),
        );
        Framing {
            zoom: spacing / fitted,
            middle,
        }
    }
}
