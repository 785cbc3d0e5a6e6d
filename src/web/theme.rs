//! Colours for canvases. The style sheet defines them; this reads them back for the theme in force.

use super::{
    dom::{document, window},
    state::app,
};
use std::cell::RefCell;

pub type Rgb = (u8, u8, u8);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Text,
    Muted,
    Grid,
    Surface,
    /// An empty site.
    Vacant,
    Accent,
    /// One of a colour-blind safe set, in turn.
    Series(usize),
    /// A place from 0 to 1 on the ordered scale that means "few to many neighbours".
    Crowding(f64),
    /// A probability, from pale for none to dark for certain.
    Risk(f64),
}

const SERIES: usize = 7;
const CROWDING: [Rgb; 7] = [
    (240, 190, 50),
    (160, 196, 70),
    (72, 180, 120),
    (34, 156, 156),
    (46, 124, 176),
    (76, 94, 176),
    (112, 66, 160),
];

const RISK: [Rgb; 5] = [
    (253, 240, 220),
    (250, 190, 130),
    (235, 120, 85),
    (175, 55, 85),
    (90, 25, 75),
];

thread_local! {
    /// The theme the colours were read for, and the colours.
    static PALETTE: RefCell<(Option<bool>, Vec<Rgb>)> = const { RefCell::new((None, Vec::new())) };
}

fn read_palette() -> Vec<Rgb> {
    let style = document()
        .document_element()
        .and_then(|root| window().get_computed_style(&root).ok()?);
    let read = |name: String| {
        let text = style
            .as_ref()?
            .get_property_value(&format!("--{name}"))
            .ok()?;
        let hex = u32::from_str_radix(text.trim().strip_prefix('#')?, 16).ok()?;
        Some(((hex >> 16) as u8, (hex >> 8) as u8, hex as u8))
    };
    let names = ["text", "muted", "grid", "surface", "vacant", "accent"].map(String::from);
    names
        .into_iter()
        .chain((0..SERIES).map(|i| format!("series-{i}")))
        .map(|name| read(name).unwrap_or_default())
        .collect()
}

/// Draws in the light theme's colours whatever the page's are, for something that will be printed.
pub fn in_light<T>(draw: impl FnOnce() -> T) -> T {
    let is_dark = app().is_dark.peek();
    super::dom::mark("dark", false);
    PALETTE.take();
    let drawn = draw();
    super::dom::mark("dark", is_dark);
    PALETTE.take();
    drawn
}

/// `share` of the way from one colour to another.
pub fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let mix = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * share).round() as u8;
    (mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}

fn along(scale: &[Rgb], share: f64) -> Rgb {
    let place = share.clamp(0.0, 1.0) * (scale.len() - 1) as f64;
    let below = (place as usize).min(scale.len() - 2);
    blend(scale[below], scale[below + 1], place - below as f64)
}

impl Ink {
    pub fn neighbours(count: usize, of: usize) -> Self {
        Self::Crowding(count as f64 / of as f64)
    }

    /// A reader is run again when the theme changes.
    pub fn rgb(self) -> Rgb {
        let index = match self {
            Self::Text => 0,
            Self::Muted => 1,
            Self::Grid => 2,
            Self::Surface => 3,
            Self::Vacant => 4,
            Self::Accent => 5,
            Self::Series(i) => 6 + i % SERIES,
            Self::Crowding(share) => return along(&CROWDING, share),
            Self::Risk(share) => return along(&RISK, share),
        };
        let theme = Some(app().is_dark.get());
        PALETTE.with_borrow_mut(|palette| {
            if palette.0 != theme {
                *palette = (theme, read_palette());
            }
            palette.1[index]
        })
    }

    pub fn css(self) -> String {
        let (red, green, blue) = self.rgb();
        format!("rgb({red} {green} {blue})")
    }
}
