//! A tile for each of the 22 classes, with a sketch of its F and R.

use crate::{
    app::{
        job::waves::{Describe, Description},
        scenario::waves::{self, Picture, Settings},
    },
    maths::largest,
    web::{
        controls::{panel, sketch},
        prelude::*,
        workers::query,
    },
};

pub fn view(settings: Field<Settings>) -> View {
    let described = query(|| {
        Some(Describe(
            waves::gallery()
                .iter()
                .filter_map(|preset| preset.settings.medium().ok())
                .collect(),
        ))
    });
    let tiles = move |is_ready: bool| {
        let descriptions = described.peek().filter(|_| is_ready).unwrap_or_default();
        let tile =
            |(preset, description): (crate::app::scenario::Preset<Settings>, &Description)| {
                let shaped = |curve: &[(f64, f64)]| {
                    let size = largest(curve.iter().map(|point| point.1));
                    curve
                        .iter()
                        .step_by(2)
                        .map(|&(c, value)| (c, 0.35 + 0.62 * value / size))
                        .collect::<Vec<_>>()
                };
                let curves = [
                    shaped(&description.growth),
                    shaped(&description.diffusivity),
                    vec![(0.0, 0.35), (1.0, 0.35)],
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
            };
        all(waves::gallery()
            .into_iter()
            .zip(descriptions.iter())
            .map(tile))
    };
    panel("gallery", "The classes of Table 1", Vec::new())
        .child(el("div.picker").child(dynamic(move || described.get().is_some(), tiles)))
        .child(el("p.note").text("Solid: growth R. Dashed: diffusivity F."))
}
