//! A whole landscape on a canvas: its land, with a density from 0 to 1 on each site.

use super::{
    camera::{Camera, Framing},
    overlay,
    raster::{Raster, shaded},
};
use crate::{
    analysis::habitat::Board,
    lattice::Land,
    web::{
        chart::{Layer, Point, plate},
        prelude::*,
        theme::{Rgb, blend},
    },
};
use web_sys::HtmlCanvasElement;

const SHADES: usize = 32;
/// Lethal land is striped and culled land is dotted, so that colour is not their only cue.
const GROUNDS: [(Ink, f64); 6] = [
    (Ink::Vacant, 1.0),
    (Ink::Muted, 1.0),
    (Ink::Series(1), 0.3),
    (Ink::Series(4), 0.22),
    (Ink::Series(1), 0.6),
    (Ink::Series(4), 0.65),
];

/// An entry of the key.
pub struct Swatch {
    pub name: &'static str,
    pub ink: Ink,
    pub strength: f64,
}

impl Swatch {
    pub fn of(land: Land) -> Self {
        let (ink, strength) = GROUNDS[land as usize];
        Self {
            name: ["Good", "Wall", "Lethal", "Cull"][land as usize],
            ink,
            strength: strength.max(0.5),
        }
    }

    pub fn colour(&self) -> String {
        let (red, green, blue) = blend(Ink::Surface.rgb(), self.ink.rgb(), self.strength);
        format!("rgb({red} {green} {blue})")
    }
}

fn palette() -> Vec<[u8; 4]> {
    let ramp = |(ink, strength): (Ink, f64)| {
        let ground: Rgb = blend(Ink::Surface.rgb(), ink.rgb(), strength);
        (0..SHADES).map(move |shade| {
            blend(
                ground,
                Ink::Accent.rgb(),
                shade as f64 / (SHADES - 1) as f64,
            )
        })
    };
    shaded(GROUNDS.into_iter().flat_map(ramp))
}

/// For each site, the first shade of its ground.
fn grounds(board: &Board) -> Vec<u8> {
    let ground = |(site, land): (usize, &Land)| {
        let (x, y) = (site % board.lattice.width(), site / board.lattice.width());
        let place = match land {
            Land::Lethal if (x + y.div_ceil(2)) % 5 == 0 => 4,
            Land::Culled if x % 3 == 0 && y % 4 == 0 => 5,
            _ => *land as usize,
        };
        (place * SHADES) as u8
    };
    board.land.iter().enumerate().map(ground).collect()
}

fn paint(
    canvas: &HtmlCanvasElement,
    raster: &mut Raster,
    grounds: &[u8],
    densities: &[u8],
    left: f64,
) -> Option<()> {
    let mut cells = grounds.to_vec();
    for site in 0..cells.len().min(densities.len()) {
        cells[site] += densities[site] / (256 / SHADES) as u8;
    }
    dom::context(canvas, (canvas.width(), canvas.height()))?
        .put_image_data(&raster.image(&cells, &palette())?, left, 0.0)
        .ok()
}

/// Densities are from 0 to 255.
#[derive(Clone, Copy)]
pub struct SiteMap {
    board: Memo<Option<Rc<Board>>>,
    densities: Signal<Box<dyn Fn() -> Vec<u8>>>,
    canvas: Signal<View>,
    camera: Memo<Option<Camera>>,
}

impl SiteMap {
    /// `brush` is a point of the lattice and a radius, which is ringed.
    pub fn new(
        board: Memo<Option<Rc<Board>>>,
        densities: impl Fn() -> Vec<u8> + 'static,
        brush: Memo<Option<(Point, f64)>>,
    ) -> Self {
        let canvas = el("canvas");
        let element: HtmlCanvasElement = canvas.element();
        let (size, mut raster) = (dom::size_of(&element), None::<Raster>);
        let camera = derived(move || {
            Some(Camera::new(
                board.get()?.lattice,
                size.get()?,
                Framing::default(),
            ))
        });
        let map = Self {
            board,
            densities: Signal::new(Box::new(densities)),
            canvas: Signal::new(canvas),
            camera,
        };
        let grounds = derived(move || board.get().map(|board| grounds(&board)).unwrap_or_default());
        watch(move || {
            let Some(camera) = camera.get() else { return };
            let density = window().device_pixel_ratio().clamp(1.0, 2.0);
            raster.take_if(|raster| (raster.camera, raster.density) != (camera, density));
            let raster = raster.get_or_insert_with(|| Raster::new(camera, density));
            let Some(context) = dom::context(&element, raster.size) else {
                return;
            };
            grounds.with(|grounds| {
                paint(
                    &element,
                    raster,
                    grounds,
                    &map.densities.peek_with(|read| read()),
                    0.0,
                )
            });
            _ = context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0);
            brush.get().into_iter().for_each(|(at, radius)| {
                overlay::ring(&context, camera.pixel(at), radius * camera.spacing)
            });
        });
        map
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
        let swatches = [Land::Good, Land::Wall, Land::Lethal, Land::Culled]
            .map(Swatch::of)
            .into_iter()
            .chain([Swatch {
                name: full,
                ink: Ink::Accent,
                strength: 1.0,
            }]);
        let key = swatches
            .map(|swatch| {
                Layer::area([], swatch.ink)
                    .faded(swatch.strength)
                    .labelled(swatch.name)
            })
            .collect();
        plate(title, key, |canvas, (width, height), density| {
            dom::context(
                canvas,
                ((width * density) as u32, (height * density) as u32),
            );
            let each = width / maps.len() as f64;
            for (place, map) in maps.iter().enumerate() {
                let Some(board) = map.board.peek() else {
                    continue;
                };
                let mut raster = Raster::new(
                    Camera::new(board.lattice, (each, height), Framing::default()),
                    density,
                );
                paint(
                    canvas,
                    &mut raster,
                    &grounds(&board),
                    &map.densities.peek_with(|read| read()),
                    place as f64 * each * density,
                );
            }
        });
    }
}
