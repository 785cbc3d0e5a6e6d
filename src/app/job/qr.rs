//! A link as a QR code.

use super::{Job, Problem, Work, done};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct QrCode(pub String);

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Drawing {
    /// The modules along a side.
    pub side: i32,
    /// The dark modules, in SVG.
    pub path: String,
}

impl Job for QrCode {
    type Reply = Drawing;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let too_long =
            |_| Problem::new("This link is too long for a QR code. Copy it, or save a file.");
        let code =
            qrcodegen::QrCode::encode_text(&self.0, qrcodegen::QrCodeEcc::Low).map_err(too_long)?;
        let dark = (0..code.size())
            .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
            .filter(|&(x, y)| code.get_module(x, y));
        done(Drawing {
            side: code.size(),
            path: dark.map(|(x, y)| format!("M{x} {y}h1v1h-1z")).collect(),
        })
    }
}
