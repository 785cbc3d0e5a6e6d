//! The Extinction lab's settings and presets.

use super::{Handed, LabSettings, Parcel, Preset, parcel::Census, start_here};
use crate::{
    analysis::extinction::{
        LatticeRuns, MAX_SITES, RiskFinding, Size, Viability, WellMixedHabitat,
    },
    analysis::study::{Share, handover::ReleaseModel},
    lattice::{EngineChoice, Ensemble, Lattice, LatticeError, Motility, Setup, Start},
    maths::number::round,
    model::{Caveat, Rates, Units},
    words::{self, Verdict, extinction::Timing},
};
use serde::{Deserialize, Serialize};

/// The lab's own rates are for the square lattice.
const SQUARE_NEIGHBOURS: usize = 4;

/// The habitats that are compared: this many evenly spaced ones, or at most this many from a list.
const EVEN_SIZES: u32 = 5;
const MOST_LISTED_SIZES: usize = 7;

/// The sites of a handed-over model that does not count individuals, and the limits for one that does.
const ASSUMED_SITES: f64 = 100.0;
const FEWEST_HANDED_SITES: f64 = 16.0;
const MOST_HANDED_SITES: f64 = 10_000.0;
/// The moves for each birth of a handed-over model, which keep its agents well mixed.
const HANDED_MOVES_PER_BIRTH: f64 = 100.0;
const HANDED_RUNS: u32 = 256;
/// A model of releases gets as many runs as take this many moves, but no fewer than the second number.
const MOVES_FOR_RELEASES: f64 = 5e8;
const FEWEST_RUNS: f64 = 16.0;
/// The fewest sites that an assumption can be set to: an agent and six neighbours.
pub const FEWEST_ASSUMED_SITES: u32 = 7;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub sites: u32,
    pub initial: u32,
    pub end: f64,
    pub motility: f64,
    /// Isolated and grouped, on the square lattice.
    pub birth: [f64; 2],
    pub death: [f64; 2],
    /// Takes the place of `birth` and `death`.
    pub handed: Option<Handed>,
    /// The chance of lasting that the planner asks for.
    pub target: f64,
    /// The share of the horizon at which the distribution is shown.
    pub moment: f64,
    pub runs: u32,
    pub seed: u32,
    /// How fast the wall of lattices plays.
    pub speed: f64,
    /// The main picture is the map of risk, not the wall of lattices.
    pub map: bool,
    /// See [`Settings::sizes`].
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sweep: Vec<Size>,
    /// What became of a study's releases, to draw over the prediction.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub releases: Vec<Share>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            sites: 100,
            initial: 49,
            end: 2000.0,
            motility: 1.0,
            birth: [0.01, 0.01],
            death: [0.04, 0.0025],
            handed: None,
            target: 0.9,
            moment: 1.0,
            runs: 1024,
            seed: 1,
            speed: 2.0,
            map: false,
            sweep: Vec::new(),
            releases: Vec::new(),
        }
    }
}

impl Settings {
    /// On the rates that were chosen to match a study of founders, which is called `name`.
    pub fn of_releases(name: String, model: &ReleaseModel) -> Self {
        let motility = round(HANDED_MOVES_PER_BIRTH * model.rates.pace(), 2);
        let moves_in_a_run = motility * f64::from(model.sites) * model.end;
        Self {
            sites: model.sites,
            initial: model.initial.min(model.sites),
            end: model.end,
            motility,
            handed: Some(Handed {
                name,
                birth: model.rates.birth().into(),
                death: model.rates.death().into(),
                units: Units {
                    time: "lifetimes".into(),
                    ..Units::default()
                },
                turnover: 0.0,
                caveats: vec![Caveat::MatchedToReleases],
            }),
            runs: (MOVES_FOR_RELEASES / moves_in_a_run).clamp(FEWEST_RUNS, HANDED_RUNS.into())
                as u32,
            releases: model.releases.clone(),
            ..Self::default()
        }
    }

    pub fn habitat(&self) -> Result<WellMixedHabitat, LatticeError> {
        let rates = match &self.handed {
            Some(handed) => handed.rates()?,
            None => Rates::new(&self.birth, &self.death, SQUARE_NEIGHBOURS)?,
        };
        let habitat = WellMixedHabitat::new(rates, self.sites)?;
        habitat.check(self.initial, self.end)?;
        Ok(habitat)
    }

    /// The share of sites occupied at the start.
    pub fn density(&self) -> f64 {
        f64::from(self.initial) / f64::from(self.sites)
    }

    /// Keeps the starting density, and at least one agent if there was any.
    pub fn set_sites(&mut self, sites: f64) {
        let initial = (self.density().min(1.0) * sites).round();
        let fewest = self.initial.min(1);
        self.sites = sites as u32;
        self.initial = initial.max(fewest.into()) as u32;
    }

    /// Makes `amount` fill the lattice of a handed-over model, as nearly as leaves room for the start.
    pub fn set_ceiling(&mut self, amount: f64) {
        let Some(handed) = &mut self.handed else {
            return;
        };
        let Some(full) = &mut handed.units.full else {
            return;
        };
        let amount_per_site = *full / f64::from(self.sites);
        let sites = (amount / amount_per_site).round() as u32;
        self.sites = sites
            .max(self.initial)
            .clamp(FEWEST_ASSUMED_SITES, MAX_SITES);
        *full = amount_per_site * f64::from(self.sites);
    }

    /// With whatever a handed-over model had to assume. `runs` is `None` until they are over.
    pub fn verdict(
        &self,
        viability: &Viability,
        runs: Option<LatticeRuns>,
        timing: Timing,
    ) -> Verdict {
        let finding = RiskFinding::new(*viability, self.sites, runs);
        let Some(handed) = &self.handed else {
            return words::extinction::verdict_beside_runs(&finding, timing, "");
        };
        let verdict = words::extinction::verdict_beside_runs(&finding, timing, &handed.units.time);
        let assumptions = handed.risk_assumptions(self.sites);
        words::handover::qualified_risk(verdict, finding.outlook, &assumptions)
    }

    /// The largest size on show. It moves in steps, so that the pictures hold still while they are explored.
    pub fn most_sites(&self) -> u32 {
        match self.sites {
            ..=300 => 300,
            301..=900 => 900,
            _ => 3000,
        }
    }

    /// The habitats to compare: those that are listed, while the present one is among them, or else evenly spaced ones
    /// at its density.
    pub fn sizes(&self) -> Vec<Size> {
        let present = Size {
            sites: self.sites,
            initial: self.initial,
        };
        if self.sweep.contains(&present) {
            return self.sweep.iter().take(MOST_LISTED_SIZES).copied().collect();
        }
        let mut sizes = Vec::new();
        for step in 1..=EVEN_SIZES {
            let sites = self.most_sites() * step / EVEN_SIZES;
            let initial = (self.density() * f64::from(sites)).round() as u32;
            sizes.push(Size { sites, initial });
        }
        sizes
    }

    /// On the periodic lattice nearest to this many sites, with the same share of them occupied.
    pub fn ensemble(&self, engine: EngineChoice) -> Result<Ensemble, LatticeError> {
        let rates = self.habitat()?.rates().clone();
        let lattice = Lattice::near_square(rates.neighbours(), self.sites)?;
        let initial = f64::from(self.initial) * lattice.sites() as f64 / f64::from(self.sites);
        let start = Start::Count(initial.round() as u32);
        let motility = Motility::Rates(vec![self.motility]);
        let setup = Setup::new(lattice, rates, &motility, start)?;
        let ensemble = Ensemble::new(
            setup,
            self.end,
            self.runs as usize,
            self.seed.into(),
            engine,
        )?;
        Ok(ensemble.with_histogram())
    }

    /// Whether `other` has the same population, horizon and rates, however it is shown.
    pub fn is_same_case(&self, other: &Self) -> bool {
        self.sites == other.sites
            && self.initial == other.initial
            && self.end == other.end
            && self.birth == other.birth
            && self.death == other.death
            && self.handed == other.handed
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        Self {
            initial: 40,
            end: 1500.0,
            // Fast enough that the runs follow the master equation at every time.
            motility: 5.0,
            runs: 512,
            // Slow enough to see the tiles alive before the first die.
            speed: 1.0,
            ..Self::default()
        }
    }

    /// A model that counts individuals gets a site for each that it has room for.
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        let mut handed = Handed::new(parcel);
        let mut density = parcel.density();
        let mut is_counted = true;
        if let Some(Census { population, last }) = &parcel.census {
            handed.birth = population.rates.birth().into();
            handed.death = population.rates.death().into();
            handed.turnover = population.turnover;
            handed.units.full = Some(population.full);
            density = last / population.full;
            is_counted = population.is_counted;
        }

        let room = handed.units.full.filter(|_| is_counted).map(f64::round);
        let sites = match room {
            Some(room) => room.clamp(FEWEST_HANDED_SITES, MOST_HANDED_SITES),
            None => ASSUMED_SITES,
        };
        if room != Some(sites) {
            handed.caveats.push(Caveat::AssumedSites);
        }

        let is_extinct = parcel.census.is_some() && density == 0.0;
        let initial = if is_extinct {
            0
        } else {
            (density * sites).round().clamp(1.0, sites) as u32
        };
        Some(Self {
            sites: sites as u32,
            initial,
            end: parcel.run.end,
            motility: round(HANDED_MOVES_PER_BIRTH * handed.rates().ok()?.pace(), 2),
            handed: Some(handed),
            runs: HANDED_RUNS,
            ..Self::default()
        })
    }
}

/// A few to start with, and then the figures of Johnston, Simpson and Crampin.
pub fn presets() -> Vec<Preset<Settings>> {
    let mut presets = first_presets();
    presets.extend(allee_presets());
    presets.extend(logistic_presets());
    presets.extend(size_presets());
    presets
}

fn first_presets() -> Vec<Preset<Settings>> {
    let starting = |initial| Settings {
        initial,
        ..Settings::opening()
    };
    let roomy = Settings {
        sites: 324,
        ..starting(243)
    };
    let small_world = Settings {
        sites: 36,
        birth: [0.075; 2],
        death: [0.05; 2],
        ..starting(12)
    };
    vec![
        start_here("Too few to last", Settings::opening()),
        start_here("Luck decides", starting(49)),
        start_here("Enough to last a while", starting(75)),
        start_here("Enough, and room to last", roomy),
        start_here("No threshold, but little room", small_world),
    ]
}

fn allee_presets() -> Vec<Preset<Settings>> {
    let preset = |name, settings| Preset {
        group: "Allee effect",
        name,
        settings,
    };
    let starting = |initial| Settings {
        initial,
        ..Settings::default()
    };
    vec![
        preset("At the threshold (Figure 6a)", starting(49)),
        preset("Below it (Figure 6d)", starting(40)),
        preset("Above it (Figure 6g)", starting(60)),
        preset(
            "Same start, two fates (Figure 3e)",
            Settings {
                end: 1000.0,
                ..starting(49)
            },
        ),
        preset(
            "Loners do better (Figure 4d)",
            Settings {
                birth: [0.03, 0.01],
                death: [0.02, 0.01],
                ..starting(50)
            },
        ),
    ]
}

fn logistic_presets() -> Vec<Preset<Settings>> {
    let preset = |name, birth, death, start: &Settings| Preset {
        group: "Logistic growth",
        name,
        settings: Settings {
            birth: [birth; 2],
            death: [death; 2],
            ..start.clone()
        },
    };
    let large = Settings {
        sites: 100,
        initial: 50,
        end: 10_000.0,
        ..Settings::default()
    };
    let small = Settings {
        sites: 36,
        initial: 8,
        end: 1000.0,
        ..Settings::default()
    };
    let half_full = Settings {
        initial: 18,
        ..small.clone()
    };
    vec![
        preset("Bad luck alone (Figure 3a)", 0.075, 0.05, &large),
        preset("Safe (Figure 4a)", 0.005, 0.001, &small),
        preset("A small risk (Figure 5a)", 0.02, 0.01, &small),
        preset("Births equal deaths (Figure 5d)", 0.02, 0.02, &half_full),
    ]
}

fn size_presets() -> Vec<Preset<Settings>> {
    let preset = |name, settings| Preset {
        group: "Size of the habitat",
        name,
        settings,
    };
    let logistic = Settings {
        birth: [0.05; 2],
        death: [0.04; 2],
        end: 2000.0,
        ..Settings::default()
    };
    let allee = Settings {
        birth: [0.02, 0.015],
        death: [0.04, 0.005],
        end: 10_000.0,
        ..Settings::default()
    };
    let sweep = [(60, 40), (120, 80), (180, 120), (240, 180), (300, 240)]
        .map(|(sites, initial)| Size { sites, initial });
    let swept = |rates: &Settings, Size { sites, initial }| Settings {
        sites,
        initial,
        sweep: sweep.into(),
        ..rates.clone()
    };
    let mapped = |rates: &Settings| Settings {
        sites: 150,
        initial: 75,
        map: true,
        ..rates.clone()
    };
    vec![
        preset("Logistic, by size (Figure 7a)", swept(&logistic, sweep[0])),
        preset("Allee, by size (Figure 7d)", swept(&allee, sweep[1])),
        preset("Logistic map (Figure 8a)", mapped(&logistic)),
        preset("Allee map (Figure 8b)", mapped(&allee)),
    ]
}
