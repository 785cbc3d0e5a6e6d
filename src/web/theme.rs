//! Colours for canvases. The style sheet defines them; this reads them back for the theme in force.

use super::{
    dom::{self, document, window},
    state::app,
};
use std::cell::Cell;
use web_sys::CssStyleDeclaration;

/// `(red, green, blue)`.
pub type Rgb = (u8, u8, u8);

/// A colour by what it means, whatever the theme.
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

/// The style sheet has this many colours for series.
const SERIES: usize = 7;

/// Evenly spaced colours on the two ordered scales, which are the same in both themes.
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
    /// Kept, since reading a style from the browser is slow.
    static PALETTE: Cell<Option<Palette>> = const { Cell::new(None) };
}

/// The style sheet's colours for one theme.
#[derive(Clone, Copy)]
struct Palette {
    is_dark: bool,
    text: Rgb,
    muted: Rgb,
    grid: Rgb,
    surface: Rgb,
    vacant: Rgb,
    accent: Rgb,
    series: [Rgb; SERIES],
}

impl Palette {
    fn in_force() -> Self {
        let is_dark = app().is_dark.get();
        if let Some(palette) = PALETTE.get()
            && palette.is_dark == is_dark
        {
            return palette;
        }
        let palette = Self::read(is_dark);
        PALETTE.set(Some(palette));
        palette
    }

    fn read(is_dark: bool) -> Self {
        let style = document()
            .document_element()
            .and_then(|root| window().get_computed_style(&root).ok()?);
        let colour = |name: &str| variable(style.as_ref(), name).unwrap_or_default();
        Self {
            is_dark,
            text: colour("text"),
            muted: colour("muted"),
            grid: colour("grid"),
            surface: colour("surface"),
            vacant: colour("vacant"),
            accent: colour("accent"),
            series: std::array::from_fn(|i| colour(&format!("series-{i}"))),
        }
    }
}

/// The colour that the style sheet gives as `--name: #rrggbb`.
fn variable(style: Option<&CssStyleDeclaration>, name: &str) -> Option<Rgb> {
    let text = style?.get_property_value(&format!("--{name}")).ok()?;
    let hex = u32::from_str_radix(text.trim().strip_prefix('#')?, 16).ok()?;
    let [_, red, green, blue] = hex.to_be_bytes();
    Some((red, green, blue))
}

/// Draws in the light theme's colours whatever the page's are, for something that will be printed.
pub fn in_light<T>(draw: impl FnOnce() -> T) -> T {
    let is_dark = app().is_dark.peek();
    dom::mark("dark", false);
    PALETTE.take();
    let drawn = draw();
    dom::mark("dark", is_dark);
    PALETTE.take();
    drawn
}

/// `share` of the way from one colour to another.
pub fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let mix = |from: u8, to: u8| {
        let change = f64::from(to) - f64::from(from);
        (f64::from(from) + change * share).round() as u8
    };
    let (from_red, from_green, from_blue) = from;
    let (to_red, to_green, to_blue) = to;
    (
        mix(from_red, to_red),
        mix(from_green, to_green),
        mix(from_blue, to_blue),
    )
}

/// The colour `share` of the way along an ordered scale.
fn along(scale: &[Rgb], share: f64) -> Rgb {
    let place = share.clamp(0.0, 1.0) * (scale.len() - 1) as f64;
    let below = (place as usize).min(scale.len() - 2);
    blend(scale[below], scale[below + 1], place - below as f64)
}

impl Ink {
    /// The colour of an agent with `count` neighbours out `of` so many sites.
    pub fn neighbours(count: usize, of: usize) -> Self {
        Self::Crowding(match app().crowded_from.get() {
            Some(fewest) if count >= fewest => 1.0,
            Some(_) => 0.0,
            None => count as f64 / of as f64,
        })
    }

    /// A reader is run again when the theme changes.
    pub fn rgb(self) -> Rgb {
        match self {
            Self::Text => Palette::in_force().text,
            Self::Muted => Palette::in_force().muted,
            Self::Grid => Palette::in_force().grid,
            Self::Surface => Palette::in_force().surface,
            Self::Vacant => Palette::in_force().vacant,
            Self::Accent => Palette::in_force().accent,
            Self::Series(i) => Palette::in_force().series[i % SERIES],
            Self::Crowding(share) => along(&CROWDING, share),
            Self::Risk(share) => along(&RISK, share),
        }
    }

    pub fn css(self) -> String {
        let (red, green, blue) = self.rgb();
        format!("rgb({red} {green} {blue})")
    }
}
