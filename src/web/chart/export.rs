//! A chart on a canvas, or as a file to keep.

use super::{Figure, draw::Plot, pen::FINE};
use crate::{spreadsheet, web::dom};
use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

/// Exports have one size, whatever the screen.
const SIZE: (f64, f64) = (800.0, 500.0);
const ZOOM: f64 = 1.3;

/// Draws with `density` device pixels to a CSS pixel.
pub fn paint(plot: &Plot, canvas: &HtmlCanvasElement, density: f64) -> Option<()> {
    let context = dom::context(canvas, ((plot.size.0 * density) as u32, (plot.size.1 * density) as u32))?;
    context.set_transform(density / FINE, 0.0, 0.0, density / FINE, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    plot.draw(&mut CanvasBackend::with_canvas_object(canvas.clone())?);
    Some(())
}

pub fn png(name: &str, figure: Figure) {
    let canvas = dom::create("canvas");
    paint(&Plot::new(figure, SIZE, ZOOM), &canvas, 3.0);
    dom::download_canvas(format!("{name}.png"), &canvas);
}

pub fn svg(name: &str, figure: Figure) {
    dom::download_text(&format!("{name}.svg"), "image/svg+xml", &svg_text(figure));
}

pub fn svg_text(figure: Figure) -> String {
    let (mut text, fine) = (String::new(), ((SIZE.0 * FINE) as u32, (SIZE.1 * FINE) as u32));
    let mut backend = SVGBackend::with_string(&mut text, fine);
    Plot::new(figure, SIZE, ZOOM).draw(&mut backend);
    _ = backend.present();
    drop(backend);
    let shown = format!(r#"width="{}" height="{}" stroke-linejoin="round""#, SIZE.0, SIZE.1);
    text.replacen(&format!(r#"width="{}" height="{}""#, fine.0, fine.1), &shown, 1)
}

/// One row for each point of each named layer.
pub fn table(name: &str, figure: Figure) {
    let mut text = spreadsheet::row(&["series", &figure.x.title, &figure.y.title], &[]);
    for layer in figure.layers.iter().filter(|layer| !layer.name.is_empty()) {
        let points = layer.points.iter().filter(|point| (point.0 + point.1).is_finite());
        text.extend(points.map(|point| spreadsheet::row(&[&layer.name], &[point.0, point.1])));
    }
    let text = figure.table.unwrap_or(text);
    dom::download_text(&format!("{name}.csv"), "text/csv", &format!("{}{text}", spreadsheet::MARK));
}
