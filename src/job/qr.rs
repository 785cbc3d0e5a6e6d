//! A link as a QR code.

use super::{Job, Lane, Problem, Work, done};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct QrCode(pub String);

impl Job for QrCode {
    const NAME: &'static str = "qr";
    const LANE: Lane = Lane::Study;
    /// The modules along a side, and an SVG path of the dark ones.
    type Reply = (i32, String);

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let too_long = |_| Problem::new("This link is too long for a QR code. Copy it, or save a file.");
        let code = qrcodegen::QrCode::encode_text(&self.0, qrcodegen::QrCodeEcc::Low).map_err(too_long)?;
        let dark = (0..code.size())
            .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
            .filter(|&(x, y)| code.get_module(x, y));
        done((code.size(), dark.map(|(x, y)| format!("M{x} {y}h1v1h-1z")).collect()))
    }
}
