//! The methods paragraph of a report.

use super::noise::noise_name;
use crate::analysis::fit::{Fit, Method, Noise};

/// How `fit` was made, as one of `models` that were ranked. `was_noise_chosen` is by AICc, and not by the user.
pub fn methods(fit: &Fit, models: usize, was_noise_chosen: bool) -> String {
    let mut sentences = vec![how_fitted(fit.method, models)];
    if was_noise_chosen {
        sentences.push("That noise was chosen among five by AICc.".into());
    }
    let name = fit.kind.name();
    sentences.push(match fit.kind.text() {
        Some(formula) => {
            format!("They were ranked by AICc, and estimates are for “{name}”, f = {formula}.")
        }
        None => format!("They were ranked by AICc, and estimates are for “{name}”."),
    });
    sentences.push(format!(
        "Intervals are 95% profile-likelihood intervals, and take that model as true. \
         The test for an Allee effect is separate: it sets the likeliest f that rises against \
         the likeliest that never does, with environmental, demographic and measurement noise \
         all allowed, against margins calibrated on simulated series. Four or more series \
         each have a rate of their own, as a random effect, and if they start at several \
         densities their early growth is also regressed on the logarithm of the start. \
         Computed by Allee Lab {}.",
        env!("CARGO_PKG_VERSION")
    ));
    sentences.join(" ")
}

fn how_fitted(method: Method, models: usize) -> String {
    match method.noise() {
        Noise::Measurement if method.is_log => format!(
            "{models} models of per-capita growth f were fitted by least squares of logarithms \
             about the solution of dN/dt = N f(N), with a fitted start for each series."
        ),
        Noise::Measurement => format!(
            "{models} models of per-capita growth f were fitted by least squares \
             about the solution of dN/dt = N f(N), with a fitted start for each series."
        ),
        Noise::Environment => format!(
            "{models} models of per-capita growth f were fitted by maximum likelihood as \
             d ln N = f(N) dt + σ dW, observed exactly (Dennis, Munholland and Scott 1991), \
             with a normal approximation between counts."
        ),
        Noise::Both => format!(
            "{models} models of per-capita growth f were fitted by maximum likelihood as \
             d ln N = f(N) dt + σ dW, observed with normal error in ln N (Dennis et al. 2006), \
             through an extended Kalman filter."
        ),
        Noise::Births => format!(
            "{models} models of per-capita growth f were fitted by maximum likelihood as \
             a birth–death chain, observed exactly, with crowding acting on births. \
             Transition probabilities were exact unless several hundred events lay between \
             two counts."
        ),
    }
}

/// How a forecast from `fit` was made.
pub fn forecast_methods(fit: &Fit) -> String {
    format!(
        "The forecast starts from the last count, with scatter put down to {}. \
         Its risk is the chance of first reaching the level within the horizon, and its interval \
         is the range of that chance over the parameters that fit within the 95% limit of the \
         likelihood. The fan includes the uncertainty of the parameters; its median does not.",
        noise_name(fit.method)
    )
}
