//! A copy of a picture that is on the page, for printing.

use super::{Figure, Point, canvas::paint, plot::Plot};
use crate::web::{prelude::*, theme::in_light};
use std::cell::RefCell;
use web_sys::HtmlCanvasElement;

/// Of a chart in CSS pixels, whatever the screen. Two of them fit across a page.
const SIZE: Point = (480.0, 320.0);
const ZOOM: f64 = 1.1;
/// Device pixels to a CSS pixel.
const DENSITY: f64 = 2.0;
/// The longest side of any other picture, in device pixels.
const LONGEST_SIDE: f64 = 800.0;

struct Offer {
    canvas: HtmlCanvasElement,
    figure: Rc<dyn Fn() -> Option<Figure>>,
}

thread_local! {
    /// The charts that are on the page.
    static CHARTS: RefCell<Vec<Offer>> = const { RefCell::new(Vec::new()) };
}

/// Notes that `canvas` shows `figure`, for as long as the present view lasts.
pub fn offer(canvas: HtmlCanvasElement, figure: Rc<dyn Fn() -> Option<Figure>>) {
    let offered = canvas.clone();
    CHARTS.with_borrow_mut(|charts| charts.push(Offer { canvas, figure }));
    on_leave(move || {
        CHARTS.with_borrow_mut(|charts| charts.retain(|chart| chart.canvas != offered))
    });
}

/// A chart is drawn afresh in light colours, and a lattice is copied as it is. `None` if `canvas` is blank.
pub fn portrait(canvas: &HtmlCanvasElement) -> Option<HtmlCanvasElement> {
    let figure = CHARTS.with_borrow(|charts| {
        let chart = charts.iter().find(|chart| chart.canvas == *canvas)?;
        Some(chart.figure.clone())
    });
    let copy = dom::create("canvas");
    match figure {
        Some(figure) => {
            let figure = figure()?;
            in_light(|| paint(&Plot::new(figure, SIZE, ZOOM), &copy, DENSITY));
        }
        None => copy_pixels(canvas, &copy)?,
    }
    Some(copy)
}

fn copy_pixels(canvas: &HtmlCanvasElement, copy: &HtmlCanvasElement) -> Option<()> {
    // It is given a size when it is first drawn on.
    if !canvas.has_attribute("width") {
        return None;
    }
    // Its pixels may be stretched on the page, so the shape is taken from there.
    let width = f64::from(canvas.client_width());
    let height = f64::from(canvas.client_height());
    if width * height == 0.0 {
        return None;
    }
    let scale = (LONGEST_SIDE / width.max(height)).min(DENSITY);
    let width = (width * scale).round();
    let height = (height * scale).round();
    dom::context(copy, (width as u32, height as u32))?
        .draw_image_with_html_canvas_element_and_dw_and_dh(canvas, 0.0, 0.0, width, height)
        .ok()
}
