//! `allee switch`

use super::report::{self, Report};
use crate::{
    analysis::switch::{Landmark, Manifold},
    app::job::Problem,
    maths::number::plain,
};
use serde_json::json;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Switch {
    /// The birth rate with M neighbours or fewer
    #[arg(long = "r", value_name = "X")]
    sparse_birth: f64,
    /// The birth rate with more than M neighbours
    #[arg(long = "R", value_name = "X")]
    crowded_birth: f64,
    /// Deaths for each attempted birth with M neighbours or fewer, from 0 to 1
    #[arg(long, value_name = "X")]
    alpha: f64,
    /// Deaths for each attempted birth with more than M neighbours, from 0 to 1
    #[arg(long, value_name = "X")]
    beta: f64,
    /// The threshold, from 0 to 5
    #[arg(long = "M", value_name = "N")]
    threshold: i32,
}

impl Switch {
    pub fn run(self) -> Result<Report, Problem> {
        let rule = crate::analysis::switch::Switch::new(
            self.sparse_birth,
            self.crowded_birth,
            self.alpha,
            self.beta,
            self.threshold,
        );
        let portrait = rule.model()?.law(0.0)?.portrait();
        let manifold = Manifold::new(self.beta, self.threshold);
        let [triple, junction] = [Manifold::triple_point, Manifold::junction_point]
            .map(|find| manifold.as_ref().and_then(find));
        let place = |p: Landmark| {
            format!(
                "R/r = {}, alpha = {}, C = {}",
                plain(p.ratio, 6),
                plain(p.alpha, 6),
                plain(p.c, 6)
            )
        };
        let mut lines = report::portrait(&portrait, 1.0);
        for (name, point) in [("Triple", triple), ("Junction", junction)] {
            lines.push(format!(
                "{name} point for this beta and M: {}",
                point.map_or_else(|| "none".into(), place)
            ));
        }
        let json = json!({
            "equilibria": portrait.equilibria,
            "regime": portrait.regime,
            "triple_point": triple,
            "junction_point": junction,
        });
        Ok(Report { lines, json })
    }
}
