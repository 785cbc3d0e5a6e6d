//! The choice of noise, and what was chosen in plain words.

use crate::{
    analysis::fit::NoiseChoice,
    app::scenario::fit::Settings,
    web::{
        controls::{checkbox, note, select},
        prelude::*,
    },
};

const OPTIONS: [(&str, Option<NoiseChoice>); 6] = [
    ("Choose from the data", Some(NoiseChoice::Auto)),
    ("Measurement error", Some(NoiseChoice::Measurement)),
    ("Good and bad years", Some(NoiseChoice::Environment)),
    ("Years and measurement", Some(NoiseChoice::Both)),
    ("Births and deaths", Some(NoiseChoice::Births)),
    ("Plain least squares", None),
];

pub fn controls(
    settings: Field<Settings>,
    in_words: impl Fn() -> Option<String> + 'static,
) -> View {
    let noise = settings.part(|settings| settings.noise, choose);
    let log = part!(settings.log);
    all([
        select("Noise", noise, &OPTIONS),
        note(in_words),
        dynamic(move || noise.get(), move |noise| log_checkbox(noise, log)),
    ])
}

fn choose(settings: &mut Settings, noise: Option<NoiseChoice>) {
    settings.noise = noise;
    // Births and deaths take zeros as data, so a tick that is left over must not drop them unseen.
    if noise == Some(NoiseChoice::Births) {
        settings.log = false;
    }
}

fn log_checkbox(noise: Option<NoiseChoice>, log: Field<bool>) -> View {
    match noise {
        None | Some(NoiseChoice::Measurement) => checkbox("Fit on a log scale", log),
        Some(NoiseChoice::Environment | NoiseChoice::Both) => {
            checkbox("Leave out zeros, for the log scale", log)
        }
        Some(NoiseChoice::Auto | NoiseChoice::Births) => nothing(),
    }
}
