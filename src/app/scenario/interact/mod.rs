//! The Interact lab's settings. The names of the fields are stored in links and lessons, so they never change.

mod presets;

pub use presets::{presets, to_fit};

use super::{LabSettings, Parcel, facts::Fact, fit::Source};
use crate::{
    lattice::{Boundary, Pattern},
    model::{Parameter, system::SystemSpec},
};
use serde::{Deserialize, Serialize};

/// Text shorter than this, in bytes, is no edit of a system but the beginning of another.
const SHORTEST_SYSTEM: usize = 8;

/// What is set for one species. What is `None` follows from the equations.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Species {
    pub variable: String,
    /// A word for it in the singular, such as "prey". It may be empty.
    pub name: String,
    pub start: Option<f64>,
    pub motility: Option<f64>,
    /// The amount that fills its layer of the lattice.
    pub room: Option<f64>,
    /// Where its first agents are, if not at random.
    pub painted: Option<Pattern>,
}

/// All that the equations and the lattice are made from.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Community {
    pub system: SystemSpec,
    /// An entry for no variable of the system is passed over.
    pub species: Vec<Species>,
    /// With `None`, long enough to see what happens.
    pub end: Option<f64>,
    /// In sites.
    pub width: u32,
    pub height: u32,
    pub boundary: Boundary,
}

impl Default for Community {
    fn default() -> Self {
        Self {
            system: SystemSpec {
                text: "dx/dt = x - xy\ndy/dt = xy - y".into(),
                parameters: Vec::new(),
            },
            species: Vec::new(),
            end: None,
            width: 50,
            height: 60,
            boundary: Boundary::Periodic,
        }
    }
}

impl Community {
    pub fn of(&self, variable: &str) -> Option<&Species> {
        self.species.iter().find(|own| own.variable == variable)
    }

    /// Its entry, which is made if there is none.
    pub fn entry(&mut self, variable: &str) -> &mut Species {
        let place = self.species.iter().position(|own| own.variable == variable);
        if place.is_none() {
            self.species.push(Species {
                variable: variable.into(),
                ..Species::default()
            });
        }
        let last = self.species.len() - 1;
        &mut self.species[place.unwrap_or(last)]
    }

    /// A painted picture has its own amounts, so it goes.
    pub fn set_start(&mut self, variable: &str, amount: f64) {
        self.entry(variable).start = Some(amount);
        for species in &mut self.species {
            species.painted = None;
        }
    }

    pub fn set_letter(&mut self, letter: Parameter) {
        let letters = &mut self.system.parameters;
        match letters.iter_mut().find(|known| known.name == letter.name) {
            Some(known) => *known = letter,
            None => letters.push(letter),
        }
    }
}

/// Series that the system is fitted to.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Observed {
    pub source: Source,
    /// The name of the series for each variable in turn. Those that are left out take the first that are free.
    #[serde(default)]
    pub series: Vec<String>,
    /// Which series is which was chosen, by the user or by a fit. Until then the fit may put them in another order.
    #[serde(default)]
    pub is_ordered: bool,
    /// Fit logarithms.
    #[serde(default)]
    pub log: bool,
    /// The letters that keep their values.
    #[serde(default)]
    pub held: Vec<String>,
    /// The sliders have been set to the fit, and are the user's again.
    #[serde(default)]
    pub is_applied: bool,
}

impl Observed {
    pub fn new(source: Source, series: Vec<String>) -> Self {
        Self {
            source,
            series,
            is_ordered: false,
            log: true,
            held: Vec::new(),
            is_applied: false,
        }
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub community: Community,
    /// Words for some of the letters, as `(letter, words)`. Those letters come first.
    pub meanings: Vec<(String, String)>,
    /// With 0, only the run that is watched is made.
    pub runs: u32,
    pub seed: u32,
    pub speed: f64,
    /// The species across and up the phase plane.
    pub pair: [usize; 2],
    /// The starts of other solutions that it shows.
    pub earlier: Vec<[f64; 3]>,
    /// The letter whose branch diagram is shown.
    pub branch: Option<String>,
    /// The main picture is the lattice, and not the phase plane.
    pub shows_lattice: bool,
    pub data: Option<Observed>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            community: Community::default(),
            meanings: Vec::new(),
            runs: 32,
            seed: 1,
            speed: 1.0,
            pair: [0, 1],
            earlier: Vec::new(),
            branch: None,
            shows_lattice: false,
            data: None,
        }
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        presets::predator_and_prey()
    }

    /// The other labs have one population.
    fn receiving(&self, _: &Parcel) -> Option<Self> {
        None
    }
}

impl Settings {
    pub fn typed(text: &str) -> Self {
        let mut settings = Self::default();
        settings.community.system.text = text.into();
        settings
    }

    /// The first of [`to_fit`], on these data.
    pub fn fitting(source: Source, series: Vec<String>) -> Self {
        let [(_, text), ..] = to_fit(series.len());
        Self {
            runs: 0,
            data: Some(Observed::new(source, series)),
            ..Self::typed(text)
        }
    }

    /// The same system with the same values, however it is looked at.
    pub fn is_like(&self, other: &Self) -> bool {
        self.community == other.community && self.data == other.data
    }

    /// Takes newly typed equations. A small edit keeps all that was set. Another system keeps only the lattice, since
    /// the old names, values and start would mean nothing to it.
    pub fn retype(&mut self, text: String) {
        let community = &mut self.community;
        let old = community.system.text.as_bytes();
        let pairs = old.iter().zip(text.as_bytes());
        let same_start = pairs.take_while(|(one, other)| one == other).count();
        let pairs = old.iter().rev().zip(text.as_bytes().iter().rev());
        let same_end = pairs.take_while(|(one, other)| one == other).count();
        let is_edit = 2 * (same_start + same_end) >= old.len().max(text.len());
        if !is_edit || text.len() < SHORTEST_SYSTEM {
            community.system.parameters.clear();
            community.species.clear();
            community.end = None;
            self.meanings.clear();
            self.earlier.clear();
        }
        community.system.text = text;
        if let Some(data) = &mut self.data {
            data.is_applied = false;
        }
    }

    /// `letters` are the system's, with their present values.
    pub fn facts(&self, letters: &[Parameter], start: &[f64]) -> Vec<Fact> {
        let community = &self.community;
        let mut facts = vec![Fact::new("", community.system.text.replace('\n', "; "))];
        for letter in letters {
            facts.push(Fact::number(&letter.name, letter.value));
        }
        let motility: Vec<f64> = community
            .species
            .iter()
            .filter_map(|own| own.motility)
            .collect();
        facts.push(Fact::list("start", start));
        if !motility.is_empty() {
            facts.push(Fact::list("motility", &motility));
        }
        facts.push(Fact::new(
            "lattice",
            format!("{} × {}", community.width, community.height),
        ));
        facts.push(Fact::number("seed", self.seed.into()));
        facts
    }
}
