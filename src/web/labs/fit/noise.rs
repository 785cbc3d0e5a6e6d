//! The choice of noise, and what was chosen in plain words.

use crate::{
    analysis::fit::NoiseChoice,
    app::scenario::fit::Settings,
    web::{
        controls::{checkbox, note, select},
        prelude::*,
    },
};

pub fn controls(
    settings: Field<Settings>,
    in_words: impl Fn() -> Option<String> + 'static,
) -> View {
    let (noise, log) = (part!(settings.noise), part!(settings.log));
    let options = [
        ("Choose from the data", Some(NoiseChoice::Auto)),
        ("Measurement error", Some(NoiseChoice::Measurement)),
        ("Good and bad years", Some(NoiseChoice::Environment)),
        ("Years and measurement", Some(NoiseChoice::Both)),
        ("Births and deaths", Some(NoiseChoice::Births)),
        ("Plain least squares", None),
    ];
    // Births and deaths take zeros as data, so a tick that is left over must not drop them unseen.
    let chosen = settings.part(
        |s| s.noise,
        |s, noise| (s.noise, s.log) = (noise, s.log && noise != Some(NoiseChoice::Births)),
    );
    let scale = move |noise| match noise {
        None | Some(NoiseChoice::Measurement) => checkbox("Fit on a log scale", log),
        Some(NoiseChoice::Environment | NoiseChoice::Both) => {
            checkbox("Leave out zeros, for the log scale", log)
        }
        Some(NoiseChoice::Auto | NoiseChoice::Births) => nothing(),
    };
    all([
        select("Noise", chosen, &options),
        note(in_words),
        dynamic(move || noise.get(), scale),
    ])
}
