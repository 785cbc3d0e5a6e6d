//! The picture of a link's QR code.

use crate::{
    app::job::qr::Drawing,
    web::{
        prelude::*,
        view::{SVG, foreign},
        workers::Answer,
    },
};

/// The blank border that a QR code needs, in its own small squares.
const QUIET_ZONE: i32 = 4;

/// There is none while there is no `link`, or no `code` can hold it.
pub fn picture(code: Answer<Drawing>, link: Memo<Option<String>>) -> View {
    let drawing = move || {
        let drawing = code.get()?;
        let is_of_link = !code.has_failed() && link.with(Option::is_some);
        is_of_link.then(|| Drawing::clone(&drawing))
    };
    dynamic(drawing, |drawing| all(drawing.map(qr_svg)))
}

fn qr_svg(drawing: Drawing) -> View {
    let side = drawing.side + 2 * QUIET_ZONE;
    let view_box = format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}");
    foreign(SVG, "svg")
        .attr("class", "qr")
        .attr("viewBox", &view_box)
        .role("img", "A QR code of the link")
        .child(foreign(SVG, "path").attr("d", &drawing.path))
}
