//! What the other labs can take from a study: a curve of growth as an equation, and founders as rates on a lattice.

use super::{
    Shown,
    curve::Link,
    model::Model,
    sample::{Share, shares_by_size},
};
use crate::{
    analysis::extinction::WellMixedHabitat,
    data::study::{Observation, Rate},
    maths::{
        Interval,
        bernstein::Bernstein,
        evenly, max_abs,
        number::{plain, round},
        scoring::{Effort, Likelihood, Term, maximise},
    },
    model::{ModelSpec, Parameter, Rates, Rule},
};
use serde::{Deserialize, Serialize};

const FIGURES: usize = 5;
const NEIGHBOURS: usize = 6;
/// An equation is run for this many of its fastest e-foldings.
const E_FOLDINGS: f64 = 10.0;

/// The lattice has this many sites for each founder that a 95% chance needs, so that founders are not crowded.
const SITES_PER_FOUNDER: f64 = 8.0;
/// With more, the Extinction lab's runs would take minutes.
const SITES: Interval = Interval {
    low: 100.0,
    high: 3000.0,
};
/// Chance takes about this many lifetimes a founder to settle a release's fate, after the first few.
const LIFETIMES_PER_FOUNDER: f64 = 2.0;
const FIRST_LIFETIMES: f64 = 20.0;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct GrowthEquation {
    pub model: ModelSpec,
    pub start: f64,
    pub end: f64,
}

/// `None` for a component of growth. A factor λ is taken as a rate of λ − 1, which has the same equilibria.
pub fn growth_equation(shown: &Shown, rate: Rate) -> Option<GrowthEquation> {
    let curve = &shown.curve;
    let break_even = rate
        .break_even()
        .filter(|_| matches!(curve.link, Link::Scaled(_)))?;
    let text = match curve.model {
        Model::Rises => "dN/dt = N(a + (b N - c N^2)/(1 + N/h))".into(),
        _ => format!("dN/dt = N(a - b (N/{})^theta)", plain(curve.largest, 12)),
    };
    let mut parameters = Vec::new();
    for (name, value) in curve.parameters() {
        let value = if name == "a" {
            value - break_even
        } else {
            value
        };
        parameters.push(Parameter::around(name, round(value, FIGURES)));
    }
    let sizes = evenly(shown.range.low, shown.range.high, 50);
    let growth = |size: f64| curve.at(size) - break_even;
    let fastest = max_abs(sizes.clone().map(growth));
    // The run starts a little inside the sizes that grow, so that there is something to watch.
    let growing = Interval::around(sizes.filter(|&size| growth(size) > 0.0));
    let start = if growing.low <= growing.high {
        growing.low + 0.1 * (growing.high - growing.low)
    } else {
        shown.range.high
    };
    (fastest > 0.0).then(|| GrowthEquation {
        model: ModelSpec::new(Rule::Formula { text, parameters }, NEIGHBOURS),
        start: round(start, 2),
        end: round(E_FOLDINGS / fastest, 1),
    })
}

/// Individuals that die once a unit of time, and breed so that their releases fare as the study's did.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct ReleaseModel {
    pub rates: Rates,
    pub sites: u32,
    /// The number with an even chance.
    pub initial: u32,
    pub end: f64,
    pub releases: Vec<Share>,
}

/// `None` where the lattice cannot do as the study did: it has no hopeless sites, and only so much room.
pub async fn release_model(shown: &Shown, rows: &[Observation]) -> Option<ReleaseModel> {
    let curve = &shown.curve;
    let nearly_sure = curve.size_for(0.95);
    let sites = (SITES_PER_FOUNDER * nearly_sure).max(SITES.low);
    if curve.link != Link::Hazard
        || curve.model.has_ceiling()
        || shown.range.low < 1.0
        || sites > SITES.high
    {
        return None;
    }
    let releases = Releases {
        sites: round(sites, 2) as u32,
        shares: shares_by_size(rows),
        scale: curve.size_for(0.5).max(1.0),
    };
    let bounds = [Interval::new(-30.0, 30.0), Interval::new(-1.0, 100.0)];
    let effort = Effort {
        most_steps: 100,
        least_gain: 1e-4,
    };
    let best = maximise(&releases, &bounds, vec![0.0, 1.0], effort).await;
    Some(ReleaseModel {
        rates: releases.rates(&best.at)?,
        sites: releases.sites,
        initial: releases.scale.ceil() as u32,
        end: round(FIRST_LIFETIMES + LIFETIMES_PER_FOUNDER * nearly_sure, 2),
        releases: releases.shares,
    })
}

/// The likelihood of the releases on the lattice. Its coordinates are a lone individual's growth and the gain from each
/// neighbour, both times `scale`, since a growth of 1/N is what tells on the fate of N founders.
struct Releases {
    sites: u32,
    shares: Vec<Share>,
    scale: f64,
}

impl Releases {
    /// The data say nothing of crowds. Those of three or four grow fast, so that a population that has established
    /// stays, and crowding stops it short of a full lattice.
    fn rates(&self, at: &[f64]) -> Option<Rates> {
        let with = |neighbours: f64| round((at[0] + at[1] * neighbours) / self.scale, 12);
        let crowd = with(2.0).max(0.0) + 1.0;
        let growth = Bernstein::new(vec![
            with(0.0),
            with(1.0),
            with(2.0),
            crowd,
            crowd,
            0.0,
            -1.0,
        ]);
        Rates::leanest(&growth).ok()?.with_least_death(1.0).ok()
    }
}

impl Likelihood for Releases {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        /// No outcome is quite impossible, so that one stray release does not end the search.
        const CHANCES: Interval = Interval {
            low: 1e-9,
            high: 1.0 - 1e-9,
        };
        let habitat = self
            .rates(at)
            .and_then(|rates| WellMixedHabitat::new(rates, self.sites).ok());
        let chances = habitat.map_or(vec![0.0], |habitat| {
            habitat.chances_of_reaching(self.sites / 2)
        });
        let term = |share: &Share| {
            let count = (share.size.round() as usize).min(chances.len() - 1);
            let chance = CHANCES.clamp(chances[count]);
            Term::binomial(
                share.successes,
                share.trials,
                chance.ln(),
                (1.0 - chance).ln(),
            )
        };
        self.shares.iter().map(term).collect()
    }
}
