//! A whole landscape on a canvas: its land, with a density from 0 to 1 on each site.
//!
//! A site's cell value is its ground times [`SHADES`], plus the shade of its density.

use super::{
    camera::{Camera, Framing},
    overlay,
    raster::{Raster, Rgba, palette_of, screen_pixel_ratio},
};
use crate::{
    analysis::habitat::Board,
    lattice::Land,
    web::{
        chart::{Layer, Point, plate},
        prelude::*,
        theme::blend,
    },
};
use web_sys::HtmlCanvasElement;

/// The steps of colour from an empty site to a full one.
const SHADES: usize = 32;
/// No swatch in the key is paler than this.
const PALEST_SWATCH: f64 = 0.5;

/// The colour of an empty site: a share of an ink, over the page's surface.
#[derive(Clone, Copy)]
struct Ground {
    ink: Ink,
    strength: f64,
}

impl Ground {
    const fn new(ink: Ink, strength: f64) -> Self {
        Self { ink, strength }
    }
}

/// One for each [`Land`], in its order, and then the two marks.
const GROUNDS: [Ground; 6] = [
    Ground::new(Ink::Vacant, 1.0),
    Ground::new(Ink::Muted, 1.0),
    Ground::new(Ink::Series(1), 0.3),
    Ground::new(Ink::Series(4), 0.22),
    Ground::new(Ink::Series(1), 0.6),
    Ground::new(Ink::Series(4), 0.65),
];
/// Lethal land is striped and culled land is dotted, so that colour is not their only cue.
const LETHAL_STRIPE: usize = 4;
const CULLED_DOT: usize = 5;

/// An entry of the key.
pub struct Swatch {
    pub name: &'static str,
    pub ink: Ink,
    pub strength: f64,
}

impl Swatch {
    pub fn of(land: Land) -> Self {
        let ground = GROUNDS[land as usize];
        let name = match land {
            Land::Good => "Good",
            Land::Wall => "Wall",
            Land::Lethal => "Lethal",
            Land::Culled => "Cull",
        };
        Self {
            name,
            ink: ground.ink,
            strength: ground.strength.max(PALEST_SWATCH),
        }
    }

    /// In CSS.
    pub fn colour(&self) -> String {
        let (red, green, blue) = blend(Ink::Surface.rgb(), self.ink.rgb(), self.strength);
        format!("rgb({red} {green} {blue})")
    }

    /// For the key of a saved picture.
    fn layer(&self) -> Layer {
        Layer::area([], self.ink)
            .faded(self.strength)
            .labelled(self.name)
    }
}

fn palette() -> Vec<Rgba> {
    let full = Ink::Accent.rgb();
    let mut colours = Vec::with_capacity(GROUNDS.len() * SHADES);
    for ground in GROUNDS {
        let empty = blend(Ink::Surface.rgb(), ground.ink.rgb(), ground.strength);
        for shade in 0..SHADES {
            colours.push(blend(empty, full, shade as f64 / (SHADES - 1) as f64));
        }
    }
    palette_of(&colours)
}

/// The cell values of a landscape on which nothing lives.
fn bare_cells(board: &Board) -> Vec<u8> {
    let width = board.lattice.width();
    let mut cells = Vec::with_capacity(board.land.len());
    for (site, &land) in board.land.iter().enumerate() {
        let x = site % width;
        let y = site / width;
        let ground = match land {
            Land::Lethal if (x + y.div_ceil(2)).is_multiple_of(5) => LETHAL_STRIPE,
            Land::Culled if x.is_multiple_of(3) && y.is_multiple_of(4) => CULLED_DOT,
            _ => land as usize,
        };
        cells.push((ground * SHADES) as u8);
    }
    cells
}

/// The outline of a brush, in the units of the lattice.
#[derive(Clone, Copy, PartialEq)]
pub struct Ring {
    pub centre: Point,
    pub radius: f64,
}

#[derive(Clone, Copy)]
pub struct SiteMap {
    board: Memo<Option<Rc<Board>>>,
    /// Gives the density at each site, from 0 to 255.
    densities: Signal<Box<dyn Fn() -> Vec<u8>>>,
    canvas: Signal<View>,
    camera: Memo<Option<Camera>>,
}

impl SiteMap {
    /// `densities` are from 0 to 255.
    pub fn new(
        board: Memo<Option<Rc<Board>>>,
        densities: impl Fn() -> Vec<u8> + 'static,
        brush: Memo<Option<Ring>>,
    ) -> Self {
        let canvas = el("canvas");
        let element: HtmlCanvasElement = canvas.element();
        let size = dom::size_of(&element);
        let camera = derived(move || {
            let lattice = board.get()?.lattice;
            Some(Camera::new(lattice, size.get()?, Framing::default()))
        });
        let map = Self {
            board,
            densities: Signal::new(Box::new(densities)),
            canvas: Signal::new(canvas),
            camera,
        };
        map.keep_drawn(element, brush);
        map
    }

    fn keep_drawn(self, canvas: HtmlCanvasElement, brush: Memo<Option<Ring>>) {
        let bare = derived(move || match self.board.get() {
            Some(board) => bare_cells(&board),
            None => Vec::new(),
        });
        let mut kept = None;
        watch(move || {
            let Some(camera) = self.camera.get() else {
                return;
            };
            let pixel_ratio = screen_pixel_ratio();
            let raster = Raster::reuse(&mut kept, camera, pixel_ratio);
            let Some(context) = dom::context(&canvas, raster.size()) else {
                return;
            };
            bare.with(|bare| self.paint(&canvas, raster, bare, 0.0));
            overlay::use_css_pixels(&context, pixel_ratio);
            if let Some(Ring { centre, radius }) = brush.get() {
                overlay::ring(&context, camera.pixel(centre), radius * camera.spacing);
            }
        });
    }

    /// Draws the densities over the `bare` cells, starting `left` device pixels from the canvas's edge.
    fn paint(
        self,
        canvas: &HtmlCanvasElement,
        raster: &mut Raster,
        bare: &[u8],
        left: f64,
    ) -> Option<()> {
        let densities = self.densities.peek_with(|read| read());
        let densities = &densities[..];
        let mut cells = bare.to_vec();
        for site in 0..cells.len().min(densities.len()) {
            cells[site] += densities[site] / (256 / SHADES) as u8;
        }
        let context = dom::context(canvas, (canvas.width(), canvas.height()))?;
        let image = raster.image(&cells, &palette())?;
        context.put_image_data(&image, left, 0.0).ok()
    }

    pub fn canvas(self) -> View {
        self.canvas.peek()
    }

    /// The point of the lattice under a pixel.
    pub fn point(self, pixel: Point) -> Option<Point> {
        Some(self.camera.peek()?.point(pixel))
    }

    /// Saves `maps` side by side at print size. `full` names the colour of a full site.
    pub fn save(maps: &[Self], title: &str, full: &'static str) {
        let mut key = Vec::new();
        for land in [Land::Good, Land::Wall, Land::Lethal, Land::Culled] {
            key.push(Swatch::of(land).layer());
        }
        let full_site = Swatch {
            name: full,
            ink: Ink::Accent,
            strength: 1.0,
        };
        key.push(full_site.layer());

        plate(title, key, |canvas, (width, height), pixel_ratio| {
            let device_size = ((width * pixel_ratio) as u32, (height * pixel_ratio) as u32);
            dom::context(canvas, device_size);
            let map_width = width / maps.len() as f64;
            for (place, map) in maps.iter().enumerate() {
                let Some(board) = map.board.peek() else {
                    continue;
                };
                let camera = Camera::new(board.lattice, (map_width, height), Framing::default());
                let mut raster = Raster::new(camera, pixel_ratio);
                let left = place as f64 * map_width * pixel_ratio;
                map.paint(canvas, &mut raster, &bare_cells(&board), left);
            }
        });
    }
}
