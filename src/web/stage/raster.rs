//! Turns a frame's cells into pixels.
//!
//! Which site each pixel shows, and how fully, is worked out once for a view. A frame is then one
//! look-up a pixel, so its cost depends on the size of the canvas and not on the size of the lattice.

use super::camera::Camera;
use crate::{
    lattice::Shape,
    web::{
        dom::window,
        theme::{Ink, Rgb, blend},
    },
};
use wasm_bindgen::Clamped;
use web_sys::ImageData;

/// Steps of coverage from the gap between sites to the inside of one, which smooth the edges.
const LEVELS: u32 = 8;
/// Sites narrower than this many device pixels are drawn with no gap.
const NARROWEST_WITH_GAP: f64 = 4.5;
/// The sites of a line are drawn as bars at least this many CSS pixels tall, or a long line would be too thin to see.
const SHORTEST_BAR: f64 = 24.0;
/// The most device pixels that are drawn to a CSS pixel, each way.
const MOST_PIXEL_RATIO: f64 = 2.0;

/// Red, green, blue and opacity, as a canvas stores them.
pub type Rgba = [u8; 4];

pub fn opaque((red, green, blue): Rgb) -> Rgba {
    [red, green, blue, 255]
}

/// The device pixels to a CSS pixel at which to draw on this screen.
pub fn screen_pixel_ratio() -> f64 {
    window().device_pixel_ratio().clamp(1.0, MOST_PIXEL_RATIO)
}

/// The colour of each value of a cell: an empty site, and then an agent with 0, 1, 2, ... neighbours.
pub fn cell_colours(neighbours: usize) -> Vec<Rgb> {
    let mut colours = vec![Ink::Vacant.rgb()];
    for count in 0..=neighbours {
        colours.push(Ink::neighbours(count, neighbours).rgb());
    }
    colours
}

/// The colour of each cell value at each coverage.
pub fn palette(neighbours: usize) -> Vec<Rgba> {
    palette_of(&cell_colours(neighbours))
}

/// The same for cell values that have these colours.
pub fn palette_of(colours: &[Rgb]) -> Vec<Rgba> {
    let background = Ink::Surface.rgb();
    let mut palette = Vec::with_capacity(colours.len() * LEVELS as usize);
    for &colour in colours {
        for level in 0..LEVELS {
            let coverage = f64::from(level) / f64::from(LEVELS - 1);
            palette.push(opaque(blend(background, colour, coverage)));
        }
    }
    palette
}

pub struct Raster {
    camera: Camera,
    /// Device pixels to a CSS pixel.
    pixel_ratio: f64,
    /// In device pixels.
    width: u32,
    height: u32,
    /// For each pixel, its site times [`LEVELS`] plus its coverage.
    map: Vec<u32>,
    pixels: Vec<Rgba>,
}

impl Raster {
    pub fn new(camera: Camera, pixel_ratio: f64) -> Self {
        let width = (camera.width * pixel_ratio).round() as u32;
        let height = (camera.height * pixel_ratio).round() as u32;
        let scanner = Scanner::new(&camera, pixel_ratio);
        let mut map = vec![0; (width * height) as usize];
        for (line, entries) in map.chunks_mut(width.max(1) as usize).enumerate() {
            scanner.scan_line(line, entries);
        }
        Self {
            camera,
            pixel_ratio,
            width,
            height,
            pixels: vec![[0; 4]; map.len()],
            map,
        }
    }

    /// The raster in `kept`, which is made anew only if it is for another view.
    pub fn reuse(kept: &mut Option<Self>, camera: Camera, pixel_ratio: f64) -> &mut Self {
        kept.take_if(|old| old.camera != camera || old.pixel_ratio != pixel_ratio);
        kept.get_or_insert_with(|| Self::new(camera, pixel_ratio))
    }

    /// Width and height, in device pixels.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// `cells` are a picture of the camera's lattice, and `palette` is for its neighbourhood.
    pub fn image(&mut self, cells: &[u8], palette: &[Rgba]) -> Option<ImageData> {
        let mut pixel = 0;
        // A plain loop, because the page is compiled for size and would not inline an iterator chain.
        while pixel < self.map.len() {
            let entry = self.map[pixel];
            let cell = u32::from(cells[(entry / LEVELS) as usize]);
            let coverage = entry % LEVELS;
            self.pixels[pixel] = palette[(cell * LEVELS + coverage) as usize];
            pixel += 1;
        }
        ImageData::new_with_u8_clamped_array(Clamped(self.pixels.as_flattened()), self.width).ok()
    }
}

/// Finds the site under each pixel, a line of pixels at a time.
struct Scanner {
    shape: Shape,
    columns: i32,
    rows: i32,
    /// The distance between rows, in sites.
    row_pitch: f32,
    /// Device pixels between neighbouring sites.
    spacing: f32,
    /// Device pixels from the centre of a site to its rim. Coverage falls to nothing across the last of them.
    rim: f32,
    /// The point of the lattice under the middle of the first pixel.
    left: f64,
    top: f64,
    /// Distances down the canvas are multiplied by this, which draws the sites of a line as bars.
    squash: f32,
}

impl Scanner {
    fn new(camera: &Camera, pixel_ratio: f64) -> Self {
        let shape = camera.lattice.shape();
        let spacing = (camera.spacing * pixel_ratio) as f32;
        // A rim beyond half the spacing leaves no gap between sites.
        let rim = if f64::from(spacing) < NARROWEST_WITH_GAP {
            0.5 * spacing + 1.5
        } else {
            0.475 * spacing + 0.35
        };
        let (left, top) = camera.point((0.5 / pixel_ratio, 0.5 / pixel_ratio));
        let squash = if shape == Shape::Line {
            (camera.spacing / SHORTEST_BAR).min(1.0) as f32
        } else {
            1.0
        };
        Self {
            shape,
            columns: camera.lattice.width() as i32,
            rows: camera.lattice.height() as i32,
            row_pitch: shape.row_pitch() as f32,
            spacing,
            rim,
            left,
            top,
            squash,
        }
    }

    /// Fills in the `entries` of [`Raster::map`] for one line of pixels.
    fn scan_line(&self, line: usize, entries: &mut [u32]) {
        let y = (self.top as f32 + line as f32 / self.spacing) * self.squash;
        // Rows of hexagons interlock, so a line may cross two of them.
        let rows_crossed = if self.shape == Shape::Hex {
            let above = (y / self.row_pitch).floor() as i32;
            above..above + 2
        } else {
            let nearest = y.round() as i32;
            nearest..nearest + 1
        };
        for row in rows_crossed {
            if (0..self.rows).contains(&row) {
                self.scan_row(row, y, entries);
            }
        }
    }

    /// Fills in the pixels, of the line at `y`, that fall in the sites of one row.
    ///
    /// A pixel lies `across` to one side of a site's centre, and `rise` above or below it. Its `distance` is measured
    /// so that the site's edge is at 1/2 all round:
    ///
    /// ```text
    /// square:   max(across, rise)
    /// hexagon:  max(across, across/2 + rise · √3/2)
    /// ```
    fn scan_row(&self, row: i32, y: f32, entries: &mut [u32]) {
        let rise = (y - row as f32 * self.row_pitch).abs();
        let is_hex = self.shape == Shape::Hex;
        let slant = if is_hex { 0.5 } else { 0.0 };
        let least_distance = if is_hex { self.row_pitch * rise } else { rise };
        if least_distance > 0.5 {
            return;
        }
        // Here x is measured from the left edge of the row's first site, so its whole part is the column.
        let first_x = (self.left - self.shape.row_shift(row.into())) as f32 + 0.5;
        let Self {
            columns,
            spacing,
            rim,
            ..
        } = *self;
        let full_coverage = (LEVELS - 1) as f32;
        for (i, entry) in entries.iter_mut().enumerate() {
            let x = first_x + i as f32 / spacing;
            let column = x.floor();
            let across = (x - column - 0.5).abs();
            let slanted = slant * across + least_distance;
            let distance = if slanted > across { slanted } else { across };
            if distance <= 0.5 && column >= 0.0 && column < columns as f32 {
                let inside_rim = rim - distance * spacing;
                let coverage = ((inside_rim * full_coverage + 0.5) as u32).min(LEVELS - 1);
                let site = (row * columns + column as i32) as u32;
                *entry = site * LEVELS + coverage;
            }
        }
    }
}
