//! `allee switch`: the equilibria and the regime of one binary switch, and the special points of its regime map.

use super::report::{self, Report};
use crate::{
    analysis::switch::{self, Landmark, Manifold},
    app::job::Problem,
    maths::number::plain,
};
use serde_json::json;

/// The precision of a special point in the printed lines.
const DIGITS: usize = 6;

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
        let rule = switch::Switch::new(
            self.sparse_birth,
            self.crowded_birth,
            self.alpha,
            self.beta,
            self.threshold,
        );
        let portrait = rule.model()?.law(0.0)?.portrait();
        let manifold = Manifold::new(self.beta, self.threshold);
        let triple = manifold.as_ref().and_then(Manifold::triple_point);
        let junction = manifold.as_ref().and_then(Manifold::junction_point);

        let mut lines = report::portrait(&portrait, 1.0);
        lines.push(format!(
            "Triple point for this beta and M: {}",
            coordinates(triple)
        ));
        lines.push(format!(
            "Junction point for this beta and M: {}",
            coordinates(junction)
        ));
        let json = json!({
            "equilibria": portrait.equilibria,
            "regime": portrait.regime,
            "triple_point": triple,
            "junction_point": junction,
        });
        Ok(Report { lines, json })
    }
}

fn coordinates(point: Option<Landmark>) -> String {
    let Some(point) = point else {
        return "none".into();
    };
    format!(
        "R/r = {}, alpha = {}, C = {}",
        plain(point.ratio, DIGITS),
        plain(point.alpha, DIGITS),
        plain(point.c, DIGITS)
    )
}
