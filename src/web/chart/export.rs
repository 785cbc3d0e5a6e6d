//! A chart as a file to keep: PNG, SVG or CSV.

use super::{
    Axis, Figure, Layer, Point,
    canvas::{paint, pen_on},
    draw,
    figure::Mark,
    pen::FINE,
    plot::Plot,
};
use crate::{
    app::scenario::facts::Fact,
    data::spreadsheet,
    web::{download, prelude::*, theme::in_light},
};
use plotters::prelude::{DrawingBackend, SVGBackend};
use web_sys::HtmlCanvasElement;

/// Exports have one size under their heading, whatever the screen.
const WIDTH: f64 = 800.0;
const HEIGHT: f64 = 500.0;
const SIZE: Point = (WIDTH, HEIGHT);
const ZOOM: f64 = 1.3;
/// Device pixels to a CSS pixel, which makes a picture 8 inches wide at 300 dots an inch.
const PRINT_DENSITY: f64 = 3.0;
/// Beyond this many names, only those that the screen shows are in the legend.
const LONGEST_LEGEND: usize = 30;
/// A fact shorter than this many bytes is kept on one line of the heading.
const SHORT_FACT: usize = 50;

/// A figure under its title and the lab's settings, with everything that has a name in the legend.
fn sheet(title: &str, mut figure: Figure) -> Plot {
    let named = figure.layers.iter().filter(|layer| layer.is_named());
    if named.count() <= LONGEST_LEGEND {
        let mut seen = Vec::new();
        for layer in &mut figure.layers {
            layer.is_in_legend = layer.is_named() && !seen.contains(&layer.name);
            seen.push(layer.name.clone());
        }
    }
    let facts: Vec<String> = app().facts.peek().iter().map(unbreakable).collect();
    Plot::headed(figure, SIZE, ZOOM, vec![title.into(), facts.join("; ")])
}

/// A line breaks between two facts, and not inside a short one.
fn unbreakable(fact: &Fact) -> String {
    let text = fact.in_words();
    if text.len() < SHORT_FACT {
        text.replace(' ', "\u{a0}")
    } else {
        text
    }
}

fn file_name(title: &str, ending: &str) -> String {
    let stem = title
        .to_ascii_lowercase()
        .replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
    stem + ending
}

pub fn png(title: &str, figure: Figure) {
    let canvas = dom::create("canvas");
    in_light(|| paint(&sheet(title, figure), &canvas, PRINT_DENSITY));
    download::canvas(file_name(title, ".png"), &canvas);
}

/// Saves a picture that is no chart, under the same heading and with `key` as its legend.
/// `draw_picture` is given a canvas, its size in CSS pixels and its density.
pub fn plate(
    title: &str,
    key: Vec<Layer>,
    draw_picture: impl FnOnce(&HtmlCanvasElement, Point, f64),
) {
    let unused_axis = Axis::new("", 0.0, 1.0);
    let mut figure = Figure::new(unused_axis.clone(), unused_axis, "");
    figure.layers = key;
    let plot = sheet(title, figure);

    let canvas = dom::create("canvas");
    let picture = dom::create("canvas");
    in_light(|| {
        draw::heading(&mut pen_on(&canvas, &plot, PRINT_DENSITY)?, &plot);
        draw_picture(&picture, SIZE, PRINT_DENSITY);
        let context = dom::context(&canvas, (canvas.width(), canvas.height()))?;
        context.set_image_smoothing_enabled(false);
        // The context is still scaled to the pen's units.
        let top = FINE * (plot.height - HEIGHT);
        let width = FINE * WIDTH;
        let height = FINE * HEIGHT;
        context
            .draw_image_with_html_canvas_element_and_dw_and_dh(&picture, 0.0, top, width, height)
            .ok()
    });
    download::canvas("lattice.png".into(), &canvas);
}

pub fn svg(title: &str, figure: Figure) {
    let text = in_light(|| svg_of(&sheet(title, figure)));
    download::text(&file_name(title, ".svg"), "image/svg+xml", &text);
}

/// With no heading, for a document that gives it a caption.
pub fn svg_text(figure: Figure) -> String {
    svg_of(&Plot::new(figure, SIZE, ZOOM))
}

fn svg_of(plot: &Plot) -> String {
    let Plot { width, height, .. } = *plot;
    let fine_width = (width * FINE) as u32;
    let fine_height = (height * FINE) as u32;

    let mut text = String::new();
    let mut backend = SVGBackend::with_string(&mut text, (fine_width, fine_height));
    draw::whole(&mut backend, plot);
    _ = backend.present();
    drop(backend);

    // The drawing stays in the pen's units, and is shown at its size in CSS pixels.
    let drawn = format!(r#"width="{fine_width}" height="{fine_height}""#);
    let shown = format!(r#"width="{width}" height="{height}" stroke-linejoin="round""#);
    text.replacen(&drawn, &shown, 1)
        .replace(is_forbidden_in_xml, " ")
}

/// One of these in a name, even escaped, has every program refuse the whole picture (XML 1.0, section 2.2).
fn is_forbidden_in_xml(letter: char) -> bool {
    let is_control = letter < ' ' && !matches!(letter, '\t' | '\n' | '\r');
    is_control || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

pub fn csv(title: &str, figure: Figure) {
    let text = match figure.table {
        Some(table) => table,
        None => table_of_layers(&figure),
    };
    download_csv(title, &text);
}

pub fn download_csv(title: &str, text: &str) {
    let marked = format!("{}{text}", spreadsheet::MARK);
    download::text(&file_name(title, ".csv"), "text/csv", &marked);
}

/// One row for each point of each named layer. A band has a `low` and a `high` in place of a value.
fn table_of_layers(figure: &Figure) -> String {
    let layers = figure
        .layers
        .iter()
        .filter(|layer| layer.is_named() && layer.mark != Mark::Area);
    let has_ranges = layers.clone().any(|layer| layer.mark.is_range());
    let numbers_in_row = if has_ranges { 4 } else { 2 };

    let headings = ["series", &figure.x.title, &figure.y.title, "low", "high"];
    let mut text = spreadsheet::row(&headings[..=numbers_in_row], &[]);
    for layer in layers {
        let points = &layer.points;
        let is_range = layer.mark.is_range();
        // A range's outline comes back along its other edge, so each x is met twice.
        let rows = points.len() / if is_range { 2 } else { 1 };
        for (&(x, y), &(_, other_edge)) in points.iter().zip(points.iter().rev()).take(rows) {
            if !(x + y).is_finite() {
                continue;
            }
            let numbers = if is_range {
                [x, f64::NAN, y.min(other_edge), y.max(other_edge)]
            } else {
                [x, y, f64::NAN, f64::NAN]
            };
            text += &spreadsheet::row(&[&layer.name], &numbers[..numbers_in_row]);
        }
    }
    text
}
