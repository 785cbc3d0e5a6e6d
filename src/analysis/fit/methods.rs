//! The methods paragraph of a report.

use super::{Fit, Noise};

impl Fit {
    /// How this fit was made, as one of `models` that were ranked. `was_noise_chosen` is by us and not by the user.
    pub fn methods(&self, models: usize, was_noise_chosen: bool) -> String {
        let noise = match self.method.noise() {
            Noise::Measurement if self.method.is_log => {
                "by least squares of logarithms about the solution of dN/dt = N f(N), with a fitted start for each series"
            }
            Noise::Measurement => {
                "by least squares about the solution of dN/dt = N f(N), with a fitted start for each series"
            }
            Noise::Environment => {
                "by maximum likelihood as d ln N = f(N) dt + σ dW, observed exactly (Dennis, Munholland and Scott 1991), \
                 with a normal approximation between counts"
            }
            Noise::Both => {
                "by maximum likelihood as d ln N = f(N) dt + σ dW, observed with normal error in ln N (Dennis et al. 2006), \
                 through an extended Kalman filter"
            }
            Noise::Births => {
                "by maximum likelihood as a birth–death chain, observed exactly, with crowding acting on births. \
                 Transition probabilities were exact unless several hundred events lay between two counts"
            }
        };
        let chosen = if was_noise_chosen {
            " That noise was chosen among five by AICc."
        } else {
            ""
        };
        let formula = self
            .kind
            .text()
            .map(|text| format!(", f = {text}"))
            .unwrap_or_default();
        format!(
            "{models} models of per-capita growth f were fitted {noise}.{chosen} They were ranked by AICc, and estimates are \
             for “{}”{formula}. Intervals are 95% profile-likelihood intervals, and take that model as true. The test for \
             an Allee effect is separate: it sets the likeliest f that rises against the likeliest that never does, with \
             environmental, demographic and measurement noise all allowed, against margins calibrated on simulated series. \
             Computed by Allee Lab {}.",
            self.kind.name(),
            env!("CARGO_PKG_VERSION")
        )
    }

    /// How a forecast from this fit was made.
    pub fn forecast_methods(&self) -> String {
        format!(
            "The forecast starts from the last count, with scatter put down to {}. Its risk is the chance of first reaching \
             the level within the horizon, and its interval is the range of that chance over the parameters that fit within \
             the 95% limit of the likelihood. The fan includes the uncertainty of the parameters; its median does not.",
            self.method.name()
        )
    }
}
