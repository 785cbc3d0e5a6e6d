//! The Interact lab's presets. Most count whole individuals: each room is the number of sites.

use super::{Settings, Species};
use crate::{
    app::scenario::{Preset, START_HERE},
    model::Parameter,
};

const SITES: f64 = 3000.0;
/// Fast enough to stay well mixed, at rates of about 1.
const WELL_MIXED: f64 = 100.0;

/// Steps that make a preset.
impl Settings {
    fn until(mut self, end: f64) -> Self {
        self.community.end = Some(end);
        self
    }

    fn species(mut self, variable: &str, name: &str, start: f64) -> Self {
        self.community.species.push(Species {
            variable: variable.into(),
            name: name.into(),
            start: Some(start),
            motility: Some(WELL_MIXED),
            room: Some(SITES),
            painted: None,
        });
        self
    }

    /// Its slider goes from `min` to `max`.
    fn letter(mut self, name: &str, meaning: &str, value: f64, [min, max]: [f64; 2]) -> Self {
        self.meanings.push((name.into(), meaning.into()));
        self.community.set_letter(Parameter {
            name: name.into(),
            value,
            min,
            max,
        });
        self
    }

    fn moving_at(mut self, motility: f64) -> Self {
        for species in &mut self.community.species {
            species.motility = Some(motility);
        }
        self
    }

    /// Amounts are not counts of agents.
    fn in_its_own_units(mut self) -> Self {
        for species in &mut self.community.species {
            species.room = None;
        }
        self
    }

    fn on_a_square(mut self, side: u32) -> Self {
        self.community.width = side;
        self.community.height = side;
        self.shows_lattice = true;
        self
    }

    fn along(mut self, letter: &str) -> Self {
        self.branch = Some(letter.into());
        self
    }
}

pub fn predator_and_prey() -> Settings {
    with_capacity(1800.0)
}

/// Rosenzweig and MacArthur (1963).
fn with_capacity(capacity: f64) -> Settings {
    Settings::typed("N' = N(1-N/K) - NP/(500+N)\nP' = NP/(500+N) - mP")
        .letter("K", "Prey's carrying capacity", capacity, [300.0, 3000.0])
        .letter("m", "Predator's death rate", 0.5, [0.3, 0.9])
        .species("N", "prey", 1000.0)
        .species("P", "predator", 500.0)
        .until(40.0)
}

fn lotka_volterra() -> Settings {
    Settings::typed("dx/dt = ax - bxy\ndy/dt = cxy - my")
        .letter("a", "Prey's growth rate", 1.0, [0.2, 2.0])
        .letter("m", "Predator's death rate", 0.5, [0.1, 1.0])
        .letter("b", "Attack rate", 0.002, [0.001, 0.005])
        .letter("c", "Predator's gain from prey", 0.001, [0.0005, 0.003])
        .species("x", "prey", 800.0)
        .species("y", "predator", 500.0)
        .until(20.0)
}

fn competition(on_native: f64, on_invader: f64) -> Settings {
    Settings::typed("x' = x(1 - (x + ay)/2000)\ny' = y(1 - (y + bx)/2000)")
        .letter("a", "Harm to the native", on_native, [0.0, 2.0])
        .letter("b", "Harm to the invader", on_invader, [0.0, 2.0])
        .species("x", "native", 400.0)
        .species("y", "invader", 200.0)
        .until(20.0)
}

fn mutualists() -> Settings {
    Settings::typed("x' = x(by/(500+y)-1-x/500)\ny' = y(bx/(500+x)-1-y/500)")
        .letter("b", "Help from partners", 4.5, [3.0, 6.0])
        .species("x", "plant", 700.0)
        .species("y", "pollinator", 300.0)
        .until(12.0)
        .along("b")
}

/// Bazykin and Berezovskaya (1979).
fn prey_with_an_allee_effect() -> Settings {
    Settings::typed("dx/dt = x(x-A)(1-x) - xy\ndy/dt = y(x-m)")
        .letter("m", "Predator's death rate", 0.72, [0.6, 1.1])
        .letter("A", "Prey's Allee threshold", 0.5, [0.05, 0.7])
        .species("x", "prey", 0.74)
        .species("y", "predator", 0.06)
        .in_its_own_units()
        .moving_at(30.0)
        .until(200.0)
        .along("m")
}

/// May and Leonard (1975).
fn rock_paper_scissors() -> Settings {
    let mut settings = Settings::typed(
        "dR/dt = R(1 - R - bP - aS)\ndP/dt = P(1 - P - bS - aR)\ndS/dt = S(1 - S - bR - aP)",
    );
    settings.runs = 4;
    settings
        .letter("b", "Harm by the stronger", 2.2, [1.0, 3.0])
        .letter("a", "Harm by the weaker", 0.2, [0.0, 1.0])
        .species("R", "rock", 0.3)
        .species("P", "paper", 0.25)
        .species("S", "scissors", 0.2)
        .in_its_own_units()
        .moving_at(4.0)
        .on_a_square(120)
        .until(120.0)
}

/// Kermack and McKendrick (1927).
fn epidemic() -> Settings {
    Settings::typed("S' = -beta SI/1000\nI' = beta SI/1000 - gamma I\nR' = gamma I")
        .letter("beta", "Transmission rate", 0.3, [0.0, 1.0])
        .letter("gamma", "Recovery rate", 0.1, [0.02, 0.5])
        .species("S", "healthy group", 999.0)
        .species("I", "infection", 1.0)
        .species("R", "immune group", 0.0)
        .in_its_own_units()
        .until(160.0)
}

pub fn presets() -> Vec<Preset<Settings>> {
    const EATING: &str = "Predators and prey";
    const COMPETING: &str = "Competition";
    let slow = predator_and_prey().moving_at(1.0).until(80.0);
    let small = predator_and_prey().on_a_square(12).until(80.0);
    let list = [
        (START_HERE, "A predator and its prey", predator_and_prey()),
        (
            START_HERE,
            "Competitors that coexist",
            competition(0.5, 0.7),
        ),
        (START_HERE, "Obligate mutualists", mutualists()),
        (START_HERE, "An epidemic", epidemic()),
        (EATING, "Lotka–Volterra", lotka_volterra()),
        (
            EATING,
            "The paradox of enrichment",
            with_capacity(2800.0).until(80.0).along("K"),
        ),
        (
            EATING,
            "Prey with an Allee effect",
            prey_with_an_allee_effect(),
        ),
        (EATING, "Slow movers", slow),
        (EATING, "A small lattice", small),
        (COMPETING, "The native wins", competition(0.5, 1.5)),
        (COMPETING, "The invader wins", competition(1.5, 0.5)),
        (COMPETING, "The start decides", competition(1.5, 1.5)),
        (COMPETING, "Rock, paper, scissors", rock_paper_scissors()),
    ];
    let preset = |(group, name, settings)| Preset {
        group,
        name,
        settings,
    };
    list.into_iter().map(preset).collect()
}

/// Equations to begin a fit with, each after the label of its button, for so many species.
pub fn to_fit(species: usize) -> [(&'static str, &'static str); 2] {
    if species < 3 {
        return [
            ("Try predation", "dx/dt = ax - bxy\ndy/dt = cxy - my"),
            (
                "Try competition",
                "dx/dt = r1 x(1 - (x + a12 y)/K1)\ndy/dt = r2 y(1 - (y + a21 x)/K2)",
            ),
        ];
    }
    [
        (
            "Try a food chain",
            "dx/dt = ax - bxy\ndy/dt = cxy - my - gyz\ndz/dt = hyz - nz",
        ),
        (
            "Try an epidemic",
            "dS/dt = -beta SI\ndI/dt = beta SI - gamma I\ndR/dt = gamma I",
        ),
    ]
}
