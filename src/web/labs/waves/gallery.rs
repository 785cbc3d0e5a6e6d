//! A tile for each of the 22 classes, with a sketch of its F and R.

use crate::{
    app::{
        job::waves::{Describe, Description},
        scenario::{
            Preset,
            waves::{self, Picture, Settings},
        },
    },
    maths::max_abs,
    web::{
        chart::Point,
        controls::{panel, sketch, with_terms},
        prelude::*,
        workers::query,
    },
};

/// Where zero lies in a sketch, and how far from there a curve reaches, as shares of its height.
const BASELINE: f64 = 0.35;
const AMPLITUDE: f64 = 0.62;

pub fn view(settings: Field<Settings>) -> View {
    let described = query(|| {
        let presets = waves::gallery();
        let media = presets
            .iter()
            .filter_map(|preset| preset.settings.medium().ok());
        Some(Describe {
            media: media.collect(),
        })
    });
    let tiles = move |is_ready: bool| {
        let descriptions = described.peek().filter(|_| is_ready).unwrap_or_default();
        let classes = waves::gallery().into_iter().zip(descriptions.iter());
        all(classes.map(|(preset, description)| tile(settings, preset, description)))
    };
    panel("gallery", "The classes of Table 1", Vec::new())
        .child(el("div.picker").child(dynamic(move || described.get().is_some(), tiles)))
        .child(el("p.note").child(with_terms("Solid: growth R. Dashed: diffusivity F.")))
}

/// A button that opens the front of a `preset`.
fn tile(settings: Field<Settings>, preset: Preset<Settings>, description: &Description) -> View {
    let curves = [
        fitted_to_sketch(&description.growth),
        fitted_to_sketch(&description.diffusivity),
        vec![(0.0, BASELINE), (1.0, BASELINE)],
    ];
    let open = move || {
        settings.set(Settings {
            picture: Picture::Front,
            ..preset.settings.clone()
        })
    };
    el("button")
        .child(sketch(&curves))
        .text(preset.name)
        .on_click(open)
}

fn fitted_to_sketch(curve: &[Point]) -> Vec<Point> {
    let size = max_abs(curve.iter().map(|&(_, y)| y));
    curve
        .iter()
        .step_by(2)
        .map(|&(x, y)| (x, BASELINE + AMPLITUDE * y / size))
        .collect()
}
