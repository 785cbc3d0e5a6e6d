//! Turns a frame's cells into pixels.
//!
//! Which site each pixel shows, and how fully, is worked out once for a view. A frame is then one
//! look-up a pixel, so its cost depends on the size of the canvas and not on the size of the lattice.

use super::camera::Camera;
use crate::{
    lattice::Shape,
    web::theme::{Ink, Rgb, blend},
};
use wasm_bindgen::Clamped;
use web_sys::ImageData;

/// Steps of coverage from the gap between sites to the inside of one, which smooth the edges.
const LEVELS: u32 = 8;
/// Sites narrower than this many device pixels are drawn with no gap.
const NARROWEST_WITH_GAP: f64 = 4.5;

/// In CSS pixels.
const SHORTEST_BAR: f64 = 24.0;

pub struct Raster {
    pub camera: Camera,
    pub density: f64,
    pub size: (u32, u32),
    /// For each pixel, its site times [`LEVELS`] plus its coverage.
    map: Vec<u32>,
    pixels: Vec<[u8; 4]>,
}

/// The colour of each cell value at each coverage.
pub fn palette(neighbours: usize) -> Vec<[u8; 4]> {
    let inks = [Ink::Vacant]
        .into_iter()
        .chain((0..=neighbours).map(|count| Ink::neighbours(count, neighbours)));
    shaded(inks.map(Ink::rgb))
}

/// The same for cell values that have these colours.
pub fn shaded(colours: impl Iterator<Item = Rgb>) -> Vec<[u8; 4]> {
    let ground = Ink::Surface.rgb();
    let shades = move |colour: Rgb| {
        (0..LEVELS)
            .map(move |level| blend(ground, colour, f64::from(level) / f64::from(LEVELS - 1)))
    };
    colours
        .flat_map(shades)
        .map(|(red, green, blue)| [red, green, blue, 255])
        .collect()
}

impl Raster {
    /// For a canvas with `density` device pixels to a CSS pixel.
    pub fn new(camera: Camera, density: f64) -> Self {
        let size = (
            (camera.size.0 * density).round() as u32,
            (camera.size.1 * density).round() as u32,
        );
        let (lattice, spacing) = (camera.lattice, (camera.spacing * density) as f32);
        let (shape, width, height) = (
            lattice.shape(),
            lattice.width() as i32,
            lattice.height() as i32,
        );
        let (pitch, top) = (shape.row_pitch() as f32, (LEVELS - 1) as f32);
        // Coverage falls to nothing across one pixel at the rim of a site.
        let rim = if f64::from(spacing) < NARROWEST_WITH_GAP {
            0.5 * spacing + 1.5
        } else {
            0.475 * spacing + 0.35
        };
        let origin = camera.point((0.5 / density, 0.5 / density));
        // The sites of a line are drawn as bars, or a long line would be too thin to see.
        let squash = if shape == Shape::Line {
            (camera.spacing / SHORTEST_BAR).min(1.0) as f32
        } else {
            1.0
        };
        let mut map = vec![0; (size.0 * size.1) as usize];
        for (line, entries) in map.chunks_mut(size.0.max(1) as usize).enumerate() {
            let y = (origin.1 as f32 + line as f32 / spacing) * squash;
            let nearest_rows = if shape == Shape::Hex {
                (y / pitch).floor() as i32..(y / pitch).floor() as i32 + 2
            } else {
                y.round() as i32..y.round() as i32 + 1
            };
            for row in nearest_rows.filter(|row| (0..height).contains(row)) {
                let (rise, left) = (
                    (y - row as f32 * pitch).abs(),
                    (origin.0 - shape.row_shift(row.into())) as f32 + 0.5,
                );
                let (slant, floor) = if shape == Shape::Hex {
                    (0.5, pitch * rise)
                } else {
                    (0.0, rise)
                };
                // A hexagon reaches two thirds of the way to the next row.
                if floor > 0.5 {
                    continue;
                }
                for (i, entry) in entries.iter_mut().enumerate() {
                    let x = left + i as f32 / spacing;
                    let column = x.floor();
                    let across = (x - column - 0.5).abs();
                    let slanted = slant * across + floor;
                    let reach = if slanted > across { slanted } else { across };
                    if reach <= 0.5 && column >= 0.0 && column < width as f32 {
                        let coverage =
                            (((rim - reach * spacing) * top + 0.5) as u32).min(LEVELS - 1);
                        *entry = (row * width + column as i32) as u32 * LEVELS + coverage;
                    }
                }
            }
        }
        Self {
            camera,
            density,
            size,
            pixels: vec![[0; 4]; map.len()],
            map,
        }
    }

    /// `cells` are a picture of the camera's lattice, and `palette` is for its neighbourhood.
    pub fn image(&mut self, cells: &[u8], palette: &[[u8; 4]]) -> Option<ImageData> {
        let mut index = 0;
        // A plain loop, because the page is compiled for size and would not inline an iterator chain.
        while index < self.map.len() {
            let entry = self.map[index];
            self.pixels[index] = palette
                [(u32::from(cells[(entry / LEVELS) as usize]) * LEVELS + entry % LEVELS) as usize];
            index += 1;
        }
        ImageData::new_with_u8_clamped_array(Clamped(self.pixels.as_flattened()), self.size.0).ok()
    }
}
