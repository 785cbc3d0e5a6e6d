//! A plot painted on a canvas, for the screen or for a PNG.

use super::{
    draw,
    pen::FINE,
    plot::Plot,
    terms::{NotingPen, Written},
};
use crate::web::dom;
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

/// Sizes `canvas` for the plot, with `density` device pixels to a CSS pixel, and gives a pen for it.
pub fn pen_on(canvas: &HtmlCanvasElement, plot: &Plot, density: f64) -> Option<CanvasBackend> {
    let width = (plot.width * density) as u32;
    let height = (plot.height * density) as u32;
    let context = dom::context(canvas, (width, height))?;
    let scale = density / FINE;
    context
        .set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)
        .ok()?;
    context.set_line_join("round");
    CanvasBackend::with_canvas_object(canvas.clone())
}

/// Gives the words that it wrote.
pub fn paint(plot: &Plot, canvas: &HtmlCanvasElement, density: f64) -> Vec<Written> {
    let Some(mut pen) = pen_on(canvas, plot, density) else {
        return Vec::new();
    };
    let mut noting = NotingPen {
        pen: &mut pen,
        written: Vec::new(),
    };
    draw::whole(&mut noting, plot);
    noting.written
}
