//! The past of a line of sites as one picture: position across, and time downwards.

use super::{Player, player::Scene};
use crate::{maths::number::short, web::prelude::*};
use wasm_bindgen::Clamped;
use web_sys::{HtmlCanvasElement, ImageData};

const ROWS: usize = 200;

#[derive(Default)]
struct Past {
    /// The cells of the line, at even intervals from time 0.
    rows: Vec<Vec<u8>>,
    /// The time that [`ROWS`] rows cover. It doubles when the run outlasts it.
    span: f64,
    time: f64,
}

impl Past {
    fn add(&mut self, scene: &Scene, end: f64) {
        let (time, cells) = (scene.frame.time, &scene.frame.cells);
        if time < self.time
            || time == 0.0
            || self.rows.first().is_none_or(|row| row.len() != cells.len())
        {
            *self = Self {
                span: end,
                ..Self::default()
            };
        }
        while time > self.span {
            (self.rows, self.span) = (self.rows.drain(..).step_by(2).collect(), 2.0 * self.span);
        }
        self.time = time;
        self.rows.resize(
            ((time / self.span * ROWS as f64) as usize + 1).min(ROWS),
            cells.clone(),
        );
    }
}

#[derive(Clone, Copy)]
pub struct History(Signal<Past>);

impl History {
    pub fn new(player: Player) -> Self {
        let past = Signal::<Past>::default();
        watch(move || {
            if let Some(scene) = player
                .scene
                .get()
                .filter(|scene| scene.setup.lattice().neighbours() == 2)
            {
                past.update(|past| past.add(&scene, player.end()));
            }
        });
        Self(past)
    }

    pub fn caption(self) -> String {
        format!(
            "The line across, and time downwards from 0 to {}",
            short(self.0.with(|past| past.span))
        )
    }

    /// With a pixel for each site of each row.
    pub fn paint(self, canvas: &HtmlCanvasElement) {
        let inks = [Ink::Vacant]
            .into_iter()
            .chain((0..=2).map(|count| Ink::neighbours(count, 2)));
        let colours: Vec<[u8; 4]> = inks
            .map(Ink::rgb)
            .map(|(red, green, blue)| [red, green, blue, 255])
            .collect();
        self.0.with(|past| {
            let width = past.rows.first()?.len();
            let mut pixels = vec![[0; 4]; width * ROWS];
            for (pixel, &cell) in pixels.iter_mut().zip(past.rows.iter().flatten()) {
                *pixel = colours[usize::from(cell).min(3)];
            }
            let image =
                ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), width as u32)
                    .ok()?;
            dom::context(canvas, (width as u32, ROWS as u32))?
                .put_image_data(&image, 0.0, 0.0)
                .ok()
        });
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
