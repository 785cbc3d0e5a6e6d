//! The Extinction lab's settings and presets.

use super::{Handed, LabSettings, Parcel, Preset, parcel::Census};
use crate::{
    analysis::extinction::{Habitat, MAX_SITES, Prospect, Size, Trial},
    lattice::{Engine, Ensemble, Lattice, LatticeError, Motility, Setup, Start},
    maths::number::round,
    model::{Caveat, Rates},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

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
    pub speed: f64,
    /// The main picture is the map of risk, not the wall of lattices.
    pub map: bool,
    /// See [`Settings::sizes`].
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sweep: Vec<Size>,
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
        }
    }
}

impl Settings {
    pub fn habitat(&self) -> Result<Habitat, LatticeError> {
        let rates = self
            .handed
            .as_ref()
            .map_or_else(|| Rates::new(&self.birth, &self.death, 4), Handed::rates)?;
        let habitat = Habitat::new(rates, self.sites)?;
        habitat.check(self.initial, self.end)?;
        Ok(habitat)
    }

    /// Makes `amount` fill the lattice of a handed-over model, as nearly as leaves room for the start.
    pub fn set_ceiling(&mut self, amount: f64) {
        if let Some(full) = self
            .handed
            .as_mut()
            .and_then(|handed| handed.units.full.as_mut())
        {
            let each = *full / f64::from(self.sites);
            self.sites = ((amount / each).round() as u32)
                .max(self.initial)
                .clamp(7, MAX_SITES);
            *full = each * f64::from(self.sites);
        }
    }

    /// `trial` is `None` until the runs are over.
    pub fn verdict(&self, prospect: &Prospect, trial: Option<Trial>) -> Verdict {
        match &self.handed {
            Some(handed) => handed.qualify_risk(
                prospect.verdict_beside(trial, self.sites, &handed.units.time),
                self.sites,
            ),
            None => prospect.verdict_beside(trial, self.sites, ""),
        }
    }

    /// The largest size on show. It moves in steps, so that the pictures hold still while they are explored.
    pub fn most_sites(&self) -> u32 {
        [300, 900]
            .into_iter()
            .find(|&most| self.sites <= most)
            .unwrap_or(3000)
    }

    /// The habitats to compare: those that are listed, while the present one is among them, or else five at its density.
    pub fn sizes(&self) -> Vec<Size> {
        if self.sweep.contains(&Size {
            sites: self.sites,
            initial: self.initial,
        }) {
            return self.sweep.iter().take(7).copied().collect();
        }
        let density = f64::from(self.initial) / f64::from(self.sites);
        let of = |sites: u32| Size {
            sites,
            initial: (density * f64::from(sites)).round() as u32,
        };
        (1..=5)
            .map(|fifth| of(self.most_sites() * fifth / 5))
            .collect()
    }

    /// On the periodic lattice nearest to this many sites, with the same share of them occupied.
    pub fn ensemble(&self, engine: Engine) -> Result<Ensemble, LatticeError> {
        let rates = self.habitat()?.rates().clone();
        let lattice = Lattice::near_square(rates.neighbours(), self.sites)?;
        let initial = (f64::from(self.initial) * lattice.sites() as f64 / f64::from(self.sites))
            .round() as u32;
        let setup = Setup::new(
            lattice,
            rates,
            &Motility::Rates(vec![self.motility]),
            Start::Count(initial),
        )?;
        Ok(Ensemble::new(
            setup,
            self.end,
            self.runs as usize,
            self.seed.into(),
            engine,
        )?
        .with_histogram())
    }
}

impl LabSettings for Settings {
    /// A model that counts individuals gets a site for each that it has room for.
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        let mut handed = Handed::new(parcel);
        let (mut density, mut is_counted) = (parcel.density(), true);
        if let Some(Census { population, last }) = &parcel.census {
            (handed.birth, handed.death) = (
                population.rates.birth().into(),
                population.rates.death().into(),
            );
            (handed.turnover, handed.units.full) = (population.turnover, Some(population.full));
            (density, is_counted) = (last / population.full, population.is_counted);
        }
        let room = handed.units.full.filter(|_| is_counted).map(f64::round);
        let sites = room.map_or(100.0, |room| room.clamp(16.0, 10_000.0));
        if room != Some(sites) {
            handed.caveats.push(Caveat::AssumedSites);
        }
        let is_extinct = parcel.census.is_some() && density == 0.0;
        Some(Self {
            sites: sites as u32,
            initial: if is_extinct {
                0
            } else {
                (density * sites).round().clamp(1.0, sites) as u32
            },
            end: parcel.run.end,
            motility: round(100.0 * handed.rates().ok()?.pace(), 2),
            handed: Some(handed),
            runs: 256,
            ..Self::default()
        })
    }
}

/// The figures of Johnston, Simpson and Crampin.
pub fn presets() -> Vec<Preset<Settings>> {
    let allee = |name, initial, end| Preset {
        group: "Allee effect",
        name,
        settings: Settings {
            initial,
            end,
            ..Settings::default()
        },
    };
    let with = |group, name, birth, death, (sites, initial), end| Preset {
        group,
        name,
        settings: Settings {
            birth,
            death,
            sites,
            initial,
            end,
            ..Settings::default()
        },
    };
    let logistic = |name, birth, death, start, end| {
        with("Logistic growth", name, [birth; 2], [death; 2], start, end)
    };
    let mapped = |preset: Preset<Settings>| Preset {
        settings: Settings {
            map: true,
            ..preset.settings
        },
        ..preset
    };
    let sweep = [(60, 40), (120, 80), (180, 120), (240, 180), (300, 240)]
        .map(|(sites, initial)| Size { sites, initial });
    let swept = |preset: Preset<Settings>| Preset {
        settings: Settings {
            sweep: sweep.into(),
            ..preset.settings
        },
        ..preset
    };
    let sized_logistic = |name, start| {
        with(
            "Size of the habitat",
            name,
            [0.05; 2],
            [0.04; 2],
            start,
            2000.0,
        )
    };
    let sized_allee = |name, start| {
        with(
            "Size of the habitat",
            name,
            [0.02, 0.015],
            [0.04, 0.005],
            start,
            10_000.0,
        )
    };
    vec![
        allee("At the threshold (Figure 6a)", 49, 2000.0),
        allee("Below it (Figure 6d)", 40, 2000.0),
        allee("Above it (Figure 6g)", 60, 2000.0),
        allee("Same start, two fates (Figure 3e)", 49, 1000.0),
        with(
            "Allee effect",
            "Loners do better (Figure 4d)",
            [0.03, 0.01],
            [0.02, 0.01],
            (100, 50),
            2000.0,
        ),
        logistic(
            "Bad luck alone (Figure 3a)",
            0.075,
            0.05,
            (100, 50),
            10_000.0,
        ),
        logistic("Safe (Figure 4a)", 0.005, 0.001, (36, 8), 1000.0),
        logistic("A small risk (Figure 5a)", 0.02, 0.01, (36, 8), 1000.0),
        logistic(
            "Births equal deaths (Figure 5d)",
            0.02,
            0.02,
            (36, 18),
            1000.0,
        ),
        swept(sized_logistic("Logistic, by size (Figure 7a)", (60, 40))),
        swept(sized_allee("Allee, by size (Figure 7d)", (120, 80))),
        mapped(sized_logistic("Logistic map (Figure 8a)", (150, 75))),
        mapped(sized_allee("Allee map (Figure 8b)", (150, 75))),
    ]
}
