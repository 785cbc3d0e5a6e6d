//! A link as a QR code.

use super::{Job, Problem, Work, done};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct QrCode {
    pub link: String,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Drawing {
    /// The small squares, or modules, along a side.
    pub side: i32,
    /// The dark modules, as an SVG path.
    pub path: String,
}

impl Job for QrCode {
    type Reply = Drawing;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let Ok(code) = qrcodegen::QrCode::encode_text(&self.link, qrcodegen::QrCodeEcc::Low) else {
            return Err(Problem::new(
                "This link is too long for a QR code. Copy it, or save a file.",
            ));
        };
        let side = code.size();
        let mut path = String::new();
        for y in 0..side {
            for x in 0..side {
                if code.get_module(x, y) {
                    path += &format!("M{x} {y}h1v1h-1z");
                }
            }
        }
        done(Drawing { side, path })
    }
}
