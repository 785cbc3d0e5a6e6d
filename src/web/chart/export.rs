//! A chart on a canvas, or as a file to keep.

use super::{Axis, Figure, Layer, Point, draw::Plot, figure::Mark, pen::FINE};
use crate::{
    app::scenario::facts::Fact,
    data::spreadsheet,
    web::{prelude::*, theme::in_light},
};
use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

/// Exports have one size under their heading, whatever the screen.
const SIZE: Point = (800.0, 500.0);
const ZOOM: f64 = 1.3;
/// Device pixels to a CSS pixel, which makes a picture 8 inches wide at 300 dots an inch.
const PRINT: f64 = 3.0;
/// Beyond this many names, only those that the screen shows are in the legend.
const LONGEST_LEGEND: usize = 30;

/// A pen for `canvas`, with `density` device pixels to a CSS pixel.
fn pen_on(canvas: &HtmlCanvasElement, size: Point, density: f64) -> Option<CanvasBackend> {
    let context = dom::context(
        canvas,
        ((size.0 * density) as u32, (size.1 * density) as u32),
    )?;
    context
        .set_transform(density / FINE, 0.0, 0.0, density / FINE, 0.0, 0.0)
        .ok()?;
    context.set_line_join("round");
    CanvasBackend::with_canvas_object(canvas.clone())
}

pub fn paint(plot: &Plot, canvas: &HtmlCanvasElement, density: f64) -> Option<()> {
    plot.draw(&mut pen_on(canvas, plot.size, density)?);
    Some(())
}

/// Under its title and the lab's settings, with everything that has a name in the legend.
fn sheet(title: &str, mut figure: Figure) -> Plot {
    if figure
        .layers
        .iter()
        .filter(|layer| !layer.name.is_empty())
        .count()
        <= LONGEST_LEGEND
    {
        let mut seen = vec![String::new()];
        for layer in &mut figure.layers {
            layer.is_in_legend = !seen.contains(&layer.name);
            seen.push(layer.name.clone());
        }
    }
    // A line breaks between two facts, and not inside a short one.
    let whole = |fact: &Fact| {
        Some(fact.in_words())
            .filter(|text| text.len() < 50)
            .map_or(fact.in_words(), |text| text.replace(' ', "\u{a0}"))
    };
    let facts: Vec<String> = app().facts.peek().iter().map(whole).collect();
    Plot::headed(figure, SIZE, ZOOM, vec![title.into(), facts.join("; ")])
}

fn file_name(title: &str, ending: &str) -> String {
    title
        .to_ascii_lowercase()
        .replace(|c: char| !c.is_ascii_alphanumeric(), "-")
        + ending
}

pub fn png(title: &str, figure: Figure) {
    let canvas = dom::create("canvas");
    in_light(|| paint(&sheet(title, figure), &canvas, PRINT));
    dom::download_canvas(file_name(title, ".png"), &canvas);
}

/// Saves a picture that is no chart, under the same heading and with `key` as its legend.
/// `draw` is given a canvas, its size in CSS pixels and its density.
pub fn plate(title: &str, key: Vec<Layer>, draw: impl FnOnce(&HtmlCanvasElement, Point, f64)) {
    let axis = Axis::new("", 0.0, 1.0);
    let plot = sheet(
        title,
        Figure {
            layers: key,
            ..Figure::new(axis.clone(), axis, "")
        },
    );
    let (canvas, picture) = (dom::create("canvas"), dom::create("canvas"));
    in_light(|| {
        plot.draw_heading(&mut pen_on(&canvas, plot.size, PRINT)?);
        draw(&picture, SIZE, PRINT);
        let context = dom::context(&canvas, (canvas.width(), canvas.height()))?;
        context.set_image_smoothing_enabled(false);
        let (top, width, height) = (FINE * (plot.size.1 - SIZE.1), FINE * SIZE.0, FINE * SIZE.1);
        context
            .draw_image_with_html_canvas_element_and_dw_and_dh(&picture, 0.0, top, width, height)
            .ok()
    });
    dom::download_canvas("lattice.png".into(), &canvas);
}

pub fn svg(title: &str, figure: Figure) {
    dom::download_text(
        &file_name(title, ".svg"),
        "image/svg+xml",
        &in_light(|| svg_of(&sheet(title, figure))),
    );
}

/// With no heading, for a document that gives it a caption.
pub fn svg_text(figure: Figure) -> String {
    svg_of(&Plot::new(figure, SIZE, ZOOM))
}

fn svg_of(plot: &Plot) -> String {
    let (mut text, fine) = (
        String::new(),
        ((plot.size.0 * FINE) as u32, (plot.size.1 * FINE) as u32),
    );
    let mut backend = SVGBackend::with_string(&mut text, fine);
    plot.draw(&mut backend);
    _ = backend.present();
    drop(backend);
    let shown = format!(
        r#"width="{}" height="{}" stroke-linejoin="round""#,
        plot.size.0, plot.size.1
    );
    text.replacen(
        &format!(r#"width="{}" height="{}""#, fine.0, fine.1),
        &shown,
        1,
    )
}

/// One row for each point of each named layer. A band has a `low` and a `high` in place of a value.
pub fn table(title: &str, figure: Figure) {
    let named = || {
        figure
            .layers
            .iter()
            .filter(|layer| !layer.name.is_empty() && layer.mark != Mark::Area)
    };
    let width = if named().any(|layer| layer.mark.is_range()) {
        4
    } else {
        2
    };
    let mut text = spreadsheet::row(
        &["series", &figure.x.title, &figure.y.title, "low", "high"][..=width],
        &[],
    );
    for Layer {
        name, mark, points, ..
    } in named()
    {
        let count = if mark.is_range() {
            points.len() / 2
        } else {
            points.len()
        };
        for (&(x, y), back) in points.iter().zip(points.iter().rev()).take(count) {
            let numbers = if mark.is_range() {
                [x, f64::NAN, y.min(back.1), y.max(back.1)]
            } else {
                [x, y, f64::NAN, f64::NAN]
            };
            if (x + y).is_finite() {
                text += &spreadsheet::row(&[name], &numbers[..width]);
            }
        }
    }
    let text = figure.table.unwrap_or(text);
    dom::download_text(
        &file_name(title, ".csv"),
        "text/csv",
        &format!("{}{text}", spreadsheet::MARK),
    );
}
