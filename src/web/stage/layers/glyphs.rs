//! How the species are told apart. The first fills its site, the second is a triangle and the third a dot, each in a
//! colour of its own. Sites too small for that are filled in shades that go from pale to strong.

use crate::web::{
    chart::towards,
    stage::camera::Camera,
    theme::{Ink, Rgb, blend},
};
use std::f64::consts::TAU;
use web_sys::CanvasRenderingContext2d as Context;

/// The CSS pixels between sites that shapes need.
const LEAST_SPACING: f64 = 4.2;
/// For each species, how far its fill is from an empty site's towards its ink.
const STRENGTHS: [f64; 3] = [0.5, 0.85, 1.0];
/// The radius of the triangle and of the dot, in sites.
const TRIANGLE: f64 = 0.55;
const DOT: f64 = 0.27;

pub fn ink(species: usize) -> Ink {
    match species {
        0 => Ink::Series(2),
        1 => Ink::Series(1),
        _ => Ink::Series(6),
    }
}

pub fn fill(species: usize) -> Rgb {
    blend(Ink::Vacant.rgb(), ink(species).rgb(), STRENGTHS[species])
}

pub fn have_room(camera: &Camera) -> bool {
    camera.spacing >= LEAST_SPACING
}

/// The fill for each value of a cell, whose bits are its species. Only those in the mask `shown` count.
pub fn cell_colours(shown: u8, has_shapes: bool) -> Vec<Rgb> {
    let filling = if has_shapes { shown & 1 } else { shown };
    let colour = |cell: u8| {
        let mut colour = Ink::Vacant.rgb();
        let there = (0..3).filter(|species| (cell & filling) >> species & 1 == 1);
        for (earlier, species) in there.enumerate() {
            colour = blend(colour, fill(species), 1.0 / (earlier + 1) as f64);
        }
        colour
    };
    (0..8).map(colour).collect()
}

/// Draws the second and third species over the sites that are in sight.
pub fn draw(context: &Context, camera: &Camera, cells: &[u8], shown: u8) {
    let corners = [0.75, 0.75 + 1.0 / 3.0, 0.75 + 2.0 / 3.0]
        .map(|turn| towards((0.0, 0.0), turn * TAU, TRIANGLE * camera.spacing));
    let radius = DOT * camera.spacing;
    for species in 1..3 {
        context.begin_path();
        for (site, cell) in cells.iter().enumerate() {
            if (cell & shown) >> species & 1 == 0 {
                continue;
            }
            let (x, y) = camera.pixel_of_site(site);
            if !camera.sees((x, y)) {
                continue;
            }
            if species == 1 {
                let [(top_x, top_y), rest @ ..] = corners;
                context.move_to(x + top_x, y + top_y);
                for (across, down) in rest {
                    context.line_to(x + across, y + down);
                }
            } else {
                context.move_to(x + radius, y);
                _ = context.arc(x, y, radius, 0.0, TAU);
            }
        }
        context.set_fill_style_str(&ink(species).css());
        context.fill();
    }
}
