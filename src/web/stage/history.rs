//! The past of a line of sites as one picture, a kymograph: position across, and time downwards.

use super::{
    player::{Player, Scene},
    raster::{Rgba, cell_colours, opaque},
};
use crate::{lattice::Shape, maths::number::short, web::prelude::*};
use wasm_bindgen::Clamped;
use web_sys::{HtmlCanvasElement, ImageData};

const ROWS: usize = 200;

#[derive(Default)]
struct Past {
    /// The cells of the line, at even intervals from time 0.
    rows: Vec<Vec<u8>>,
    /// The time that [`ROWS`] rows cover. It doubles when the run outlasts it.
    span: f64,
    /// The time of the last frame.
    time: f64,
}

impl Past {
    /// `end` is the span with which a new run's picture begins.
    fn add(&mut self, scene: &Scene, end: f64) {
        let time = scene.frame.time;
        let cells = &scene.frame.cells;
        let is_other_line = self.rows.first().is_none_or(|row| row.len() != cells.len());
        if time < self.time || time == 0.0 || is_other_line {
            *self = Self {
                span: end,
                ..Self::default()
            };
        }
        while time > self.span {
            self.rows = self.rows.drain(..).step_by(2).collect();
            self.span *= 2.0;
        }
        self.time = time;
        let rows_reached = (time / self.span * ROWS as f64) as usize + 1;
        self.rows.resize(rows_reached.min(ROWS), cells.clone());
    }

    /// `colours` are by the value of a cell. Rows that are still to come are left clear.
    fn paint(&self, canvas: &HtmlCanvasElement, colours: &[Rgba]) -> Option<()> {
        let width = self.rows.first()?.len();
        let last_colour = colours.len() - 1;
        let mut pixels = vec![[0; 4]; width * ROWS];
        for (pixel, &cell) in pixels.iter_mut().zip(self.rows.iter().flatten()) {
            *pixel = colours[usize::from(cell).min(last_colour)];
        }
        let bytes = Clamped(pixels.as_flattened());
        let image = ImageData::new_with_u8_clamped_array(bytes, width as u32).ok()?;
        let context = dom::context(canvas, (width as u32, ROWS as u32))?;
        context.put_image_data(&image, 0.0, 0.0).ok()
    }
}

#[derive(Clone, Copy)]
pub struct History {
    past: Signal<Past>,
}

impl History {
    /// Keeps the player's frames, whenever they are of a line.
    pub fn new(player: Player) -> Self {
        let past = Signal::<Past>::default();
        watch(move || {
            if let Some(scene) = player.scene.get()
                && scene.setup.lattice().shape() == Shape::Line
            {
                past.update(|past| past.add(&scene, player.end()));
            }
        });
        Self { past }
    }

    pub fn caption(self) -> String {
        let span = short(self.past.with(|past| past.span));
        format!("The line across, and time downwards from 0 to {span}")
    }

    /// With a pixel for each site of each row.
    pub fn paint(self, canvas: &HtmlCanvasElement) {
        let colours = cell_colours(Shape::Line.directions());
        let colours: Vec<Rgba> = colours.into_iter().map(opaque).collect();
        self.past.with(|past| past.paint(canvas, &colours));
    }

    pub fn view(self) -> View {
        let canvas = el("canvas")
            .attr("role", "img")
            .live_attr("aria-label", move || Some(self.caption()));
        let element = canvas.element();
        watch(move || self.paint(&element));
        all([
            el("div.plot.history").child(canvas),
            el("p.hint.axes").live_text(move || self.caption()),
        ])
    }
}
