//! Small drawings: line icons on a 20 by 20 grid, and thumbnails of curves.

use crate::web::view::{SVG, View, foreign};

/// A name that is not listed, such as "more", gives three dots.
pub fn icon(name: &str) -> View {
    let path = match name {
        "play" => "M6 4v12l10-6z",
        "pause" => "M7 4v12M13 4v12",
        "reset" => "M4 10a6 6 0 1 0 2-4.5L4 7.5M4 3.5v4h4",
        "step" => "M5 5v10l7-5zM15 5v10",
        "skip" => "M3 5v10l5.5-5zM8.5 5v10L14 10zM17 5v10",
        "pan" => "M10 3v14M3 10h14M8 5l2-2 2 2M8 15l2 2 2-2M5 8l-2 2 2 2M15 8l2 2-2 2",
        "paint" => "M4 16l1-4 8-8 3 3-8 8zM11 6l3 3",
        "erase" => "M8 16l-4.5-4.5L11 4l5.5 5.5L10 16zM7 8l5.5 5.5M10 16h6",
        "plus" => "M10 5v10M5 10h10",
        "minus" => "M5 10h10",
        "dice" => "M4 4h12v12H4zM7.5 7.5h.01M12.5 12.5h.01M12.5 7.5h.01M7.5 12.5h.01",
        "theme" => "M16 12A6.5 6.5 0 0 1 8 4a6.5 6.5 0 1 0 8 8z",
        "present" => "M3 7V4h4M17 7V4h-4M3 13v3h4M17 13v3h-4",
        "share" => "M10 12V3M7 6l3-3 3 3M5 10v6h10v-6",
        "lessons" => {
            "M10 6C8 4.5 5 4.5 3 5v10c2-.5 5-.5 7 1 2-1.5 5-1.5 7-1V5c-2-.5-5-.5-7 1zM10 6v10"
        }
        "help" => {
            "M10 17.5a7.5 7.5 0 1 0-.01 0M7.8 8a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .8-1 1.4M10 14h.01"
        }
        "print" => "M6 8V3h8v5M6 14H3V8h14v6h-3M6 12h8v5H6z",
        "panels" => "M3 4h14v12H3zM10 4v12M10 10h7",
        "maximise" => "M11.5 4H16v4.5M16 4l-4.5 4.5M8.5 16H4v-4.5M4 16l4.5-4.5",
        "next" => "M8 5.5l4.5 4.5L8 14.5",
        "up" => "M5.5 12.5L10 8l4.5 4.5",
        "down" => "M5.5 8L10 12.5 14.5 8",
        "copy" => "M7 7h9v10H7zM4 13V3h9",
        "remove" => "M4 6h12M8 6V4h4v2M5.5 6l.7 10h7.6l.7-10",
        "hand-in" => "M10 3v8M7 8l3 3 3-3M3 12v4h14v-4",
        "close" => "M5 5l10 10M15 5L5 15",
        _ => "M4.5 10h1M9.5 10h1M14.5 10h1",
    };
    let drawing = foreign(SVG, "svg")
        .attr("class", "icon")
        .attr("viewBox", "0 0 20 20")
        .attr("aria-hidden", "true");
    drawing.child(foreign(SVG, "path").attr("d", path))
}

/// A thumbnail of `curves`, whose points lie in the unit square. The style sheet tells them apart by their order.
pub fn sketch(curves: &[Vec<(f64, f64)>]) -> View {
    let drawing = foreign(SVG, "svg")
        .attr("viewBox", "0 0 200 200")
        .attr("preserveAspectRatio", "none")
        .attr("aria-hidden", "true");
    drawing.children(
        curves
            .iter()
            .filter(|curve| !curve.is_empty())
            .map(|curve| sketched_curve(curve)),
    )
}

/// On the thumbnail's 200 by 200 grid, whose y runs down.
fn sketched_curve(curve: &[(f64, f64)]) -> View {
    let mut path = String::from("M");
    for (x, y) in curve {
        let across = (200.0 * x) as i32;
        let down = (200.0 - 200.0 * y) as i32;
        path += &format!(" {across} {down}");
    }
    foreign(SVG, "path").attr("d", &path)
}
