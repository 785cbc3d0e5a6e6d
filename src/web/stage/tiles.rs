//! Draws the runs of a frame on one canvas, as tiles in rows and columns. Lengths are in CSS pixels.

use super::{
    camera::{Camera, Framing, PADDING},
    player::Scene,
    raster::{Raster, palette},
};
use crate::{
    lattice::Lattice,
    web::{chart::Point, prelude::*},
};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Between tiles.
const GAP: f64 = 3.0;
/// Of the grey that stands for a run that has died out.
pub const EXTINCT_OPACITY: f64 = 0.55;
/// Each arm of the cross on such a run, as a share of its tile.
const CROSS_SHARE: f64 = 0.14;

struct Tiling {
    columns: usize,
    rows: usize,
    /// Of one tile.
    width: f64,
    height: f64,
    /// Between neighbouring sites, when the lattice just fits a tile.
    spacing: f64,
}

impl Tiling {
    /// The full rows and columns that show `count` lattices largest on a `canvas` of this size.
    fn best(lattice: &Lattice, count: usize, canvas: Point) -> Self {
        let mut best = Self::new(lattice, 1, count, canvas);
        for columns in 2..=count {
            if count.is_multiple_of(columns) {
                let tiling = Self::new(lattice, columns, count / columns, canvas);
                if tiling.spacing >= best.spacing {
                    best = tiling;
                }
            }
        }
        best
    }

    fn new(lattice: &Lattice, columns: usize, rows: usize, (width, height): Point) -> Self {
        let room_across = (width + GAP) / columns as f64 - GAP;
        let room_down = (height + GAP) / rows as f64 - GAP;
        let (extent_x, extent_y) = lattice.extent();
        let sites_across = extent_x + PADDING;
        let sites_down = extent_y + PADDING;
        let spacing = (room_across / sites_across).min(room_down / sites_down);
        let mut tiling = Self {
            columns,
            rows,
            width: spacing * sites_across,
            height: spacing * sites_down,
            spacing,
        };
        // A line is too thin to see, so it is stretched to the height of its tile.
        if lattice.height() == 1 {
            tiling.width = room_across;
            tiling.height = room_down;
        }
        tiling
    }

    /// The top left corner of a tile, when all of them are centred on a canvas of this size.
    fn corner(&self, index: usize, (width, height): Point) -> Point {
        let step_across = self.width + GAP;
        let step_down = self.height + GAP;
        let left = 0.5 * (width + GAP - self.columns as f64 * step_across);
        let top = 0.5 * (height + GAP - self.rows as f64 * step_down);
        let x = left + (index % self.columns) as f64 * step_across;
        let y = top + (index / self.columns) as f64 * step_down;
        (x, y)
    }
}

/// `kept` holds the raster from one call to the next.
pub fn paint(
    scene: &Scene,
    canvas: &HtmlCanvasElement,
    size: Point,
    pixel_ratio: f64,
    kept: &mut Option<Raster>,
) {
    let lattice = *scene.setup.lattice();
    let counts = &scene.frame.counts;
    let tiling = Tiling::best(&lattice, counts.len(), size);
    let picture_size = (tiling.width.max(1.0), tiling.height.floor().max(1.0));
    let camera = Camera::new(lattice, picture_size, Framing::default());
    let raster = Raster::reuse(kept, camera, pixel_ratio);
    let colours = palette(lattice.neighbours());

    let in_device_pixels = |(x, y): Point| (x * pixel_ratio, y * pixel_ratio);
    let (device_width, device_height) = in_device_pixels(size);
    let Some(context) = dom::context(canvas, (device_width as u32, device_height as u32)) else {
        return;
    };
    let fill = |ink: Ink, opacity: f64, corner: Point, size: Point| {
        let (x, y) = in_device_pixels(corner);
        let (width, height) = in_device_pixels(size);
        context.set_fill_style_str(&ink.css());
        context.set_global_alpha(opacity);
        context.fill_rect(x, y, width, height);
    };

    fill(Ink::Surface, 1.0, (0.0, 0.0), size);
    let pictures = scene.frame.cells.chunks(lattice.sites());
    for (index, (cells, &count)) in pictures.zip(counts).enumerate() {
        let corner = tiling.corner(index, size);
        if count == 0 && counts.len() > 1 {
            let tile = (tiling.width, tiling.height);
            fill(Ink::Muted, EXTINCT_OPACITY, corner, tile);
            cross_out(&context, in_device_pixels(corner), in_device_pixels(tile));
        } else if let Some(image) = raster.image(cells, &colours) {
            let (x, y) = in_device_pixels(corner);
            _ = context.put_image_data(&image, x.round(), y.round());
        }
    }
}

/// A tile that is only grey looks like a picture that has not loaded.
fn cross_out(context: &CanvasRenderingContext2d, (left, top): Point, (width, height): Point) {
    let x = left + 0.5 * width;
    let y = top + 0.5 * height;
    let arm = CROSS_SHARE * width.min(height);
    context.set_global_alpha(1.0);
    context.set_stroke_style_str(&Ink::Surface.css());
    context.set_line_width(arm / 3.0);
    context.begin_path();
    for slope in [-1.0, 1.0] {
        context.move_to(x - arm, y - slope * arm);
        context.line_to(x + arm, y + slope * arm);
    }
    context.stroke();
}
