//! The Waves lab's settings and presets.

use super::{Handed, LabSettings, Parcel, Preset, start_here};
use crate::{
    analysis::waves::{FrontFinding, LatticeFinding, Medium, Resolution},
    maths::number::round,
    model::{Caveat, ModelError},
    words::{self, Verdict},
};
use serde::{Deserialize, Serialize};

/// The places in a pair of rates. Links store each pair as a list.
pub const ISOLATED: usize = 0;
pub const GROUPED: usize = 1;

/// The three pairs, in the order in which links number them.
pub const MOTILITY: usize = 0;
pub const BIRTH: usize = 1;
pub const DEATH: usize = 2;
const PAIRS: usize = 3;

/// The moves for each birth of a handed-over model. They make its front a few sites wide, so that it fits on the strip.
const HANDED_MOVES_PER_BIRTH: f64 = 30.0;
const HANDED_RUNS: u32 = 10;

/// The number of one of the six rates: a `pair`, and a `place` in it.
pub const fn rate_index(pair: usize, place: usize) -> usize {
    2 * pair + place
}

/// The main picture.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Picture {
    Front,
    Lattice,
    Gallery,
}

/// The chart that looks beyond the present rates.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Survey {
    /// Speed against one of the six rates, numbered by [`rate_index`].
    Speed(usize),
    /// The type of diffusivity over the two motilities.
    Types,
    /// The persistence threshold against the capacity.
    Threshold,
    /// The persistence threshold as a share of the capacity.
    ThresholdShare,
    /// Speed against the Allee threshold.
    Allee,
    /// Where an F that is negative in between allows a smooth advance.
    Smooth,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    /// Each is isolated, then grouped.
    pub motility: [f64; 2],
    pub birth: [f64; 2],
    pub death: [f64; 2],
    /// Whether each of those pairs moves as one.
    pub linked: [bool; PAIRS],
    /// Takes the place of `birth` and `death`, and moves at the first `motility`.
    pub handed: Option<Handed>,
    pub grid: Resolution,
    pub runs: u32,
    pub seed: u32,
    /// How fast the lattice plays.
    pub speed: f64,
    pub picture: Picture,
    pub survey: Survey,
}

impl Default for Settings {
    fn default() -> Self {
        Self::of([1.0, 0.5], [0.4, 0.3], [0.5, 0.0])
    }
}

impl Settings {
    fn of(motility: [f64; 2], birth: [f64; 2], death: [f64; 2]) -> Self {
        let linked = [motility, birth, death].map(|pair| pair[ISOLATED] == pair[GROUPED]);
        Self {
            motility,
            birth,
            death,
            linked,
            handed: None,
            grid: Resolution::default(),
            runs: 200,
            seed: 1,
            speed: 2.0,
            picture: Picture::Front,
            survey: Survey::Speed(rate_index(DEATH, ISOLATED)),
        }
    }

    /// The rate with this [`rate_index`]. A link may hold any number, so they wrap round.
    pub fn rate(&self, index: usize) -> f64 {
        let pairs = [self.motility, self.birth, self.death];
        pairs[index / 2 % PAIRS][index % 2]
    }

    /// Sets a rate, and its partner if they are linked.
    pub fn set_rate(&mut self, index: usize, value: f64) {
        let pair = index / 2 % PAIRS;
        let rates = match pair {
            MOTILITY => &mut self.motility,
            BIRTH => &mut self.birth,
            _ => &mut self.death,
        };
        if self.linked[pair] {
            *rates = [value; 2];
        } else {
            rates[index % 2] = value;
        }
    }

    /// With whatever a handed-over model had to assume. `lattice` is `None` until the runs are over.
    pub fn verdict(&self, finding: &FrontFinding, lattice: Option<&LatticeFinding>) -> Verdict {
        let verdict = words::waves::verdict_beside_runs(finding, lattice);
        if finding.depends_on_motility() {
            self.qualify(verdict)
        } else {
            verdict
        }
    }

    /// A `verdict` on a wave, with the motility that it assumes, if it assumes one.
    pub fn qualify(&self, verdict: Verdict) -> Verdict {
        let Some(handed) = &self.handed else {
            return verdict;
        };
        match handed.wave_assumptions(self.motility[ISOLATED]) {
            Some(assumptions) => words::handover::qualified_wave(verdict, &assumptions),
            None => verdict,
        }
    }

    /// Growth of r C(1 − C)(C − `allee`), with r = 1 up to a threshold of 1 and −1 beyond, at the isolated motility.
    pub fn with_threshold(&self, allee: f64) -> Result<Medium, ModelError> {
        let sign = if allee <= 1.0 { 1.0 } else { -1.0 };
        let growth_when_alone = -sign * allee;
        let birth = [growth_when_alone.max(0.0), sign * (1.0 - allee)];
        let death = [(-growth_when_alone).max(0.0), 0.0];
        Medium::on_line(&[self.motility[ISOLATED]], &birth, &death)
    }

    pub fn medium(&self) -> Result<Medium, ModelError> {
        match &self.handed {
            Some(handed) => Medium::even(handed.rates()?, self.motility[ISOLATED]),
            None => Medium::on_line(&self.motility, &self.birth, &self.death),
        }
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        on_the_lattice(0.4)
    }

    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        let mut handed = Handed::new(parcel);
        handed.caveats.push(Caveat::AssumedMotility);
        let motility = round(HANDED_MOVES_PER_BIRTH * parcel.rates.pace(), 2);
        let mut settings = Self {
            motility: [motility; 2],
            handed: Some(handed),
            runs: HANDED_RUNS,
            survey: Survey::Speed(rate_index(MOTILITY, ISOLATED)),
            ..Self::default()
        };
        settings.linked[MOTILITY] = true;
        Some(settings)
    }
}

/// A motility at which agents mix well enough for the equation to hold.
const FAST_MOVERS: f64 = 60.0;

/// Fast movers that all breed alike and die only when isolated, watched on the lattice.
fn on_the_lattice(isolated_death: f64) -> Settings {
    let mut settings = Settings::of([FAST_MOVERS; 2], [0.5; 2], [isolated_death, 0.0]);
    settings.picture = Picture::Lattice;
    settings.linked[DEATH] = false;
    settings
}

fn first_presets() -> Vec<Preset<Settings>> {
    let slow_movers = Settings {
        picture: Picture::Lattice,
        ..Settings::default()
    };
    vec![
        start_here("A steady invasion", Settings::opening()),
        start_here("A retreat", on_the_lattice(1.6)),
        start_here("Slow movers outrun the equation", slow_movers),
    ]
}

/// One for each class of Table 1, with the paper's own rates where it gives them.
/// Each row has a name, the motilities, the birth rates and the death rates.
pub fn gallery() -> Vec<Preset<Settings>> {
    let fisher = |name, motility, birth, death| Preset {
        group: "Fisher growth",
        name,
        settings: Settings::of(motility, [birth; 2], [death; 2]),
    };
    let allee = |name, motility, birth, death| Preset {
        group: "Allee growth",
        name,
        settings: Settings::of(motility, birth, death),
    };
    vec![
        fisher("1: the classic front", [1.0, 1.0], 0.3, 0.0),
        fisher("2.1: groups move faster", [0.2, 0.8], 0.5, 0.0),
        fisher("2.2: loners keep still", [0.0, 1.0], 0.3, 0.0),
        fisher("2.3: groups cling", [0.5, 0.1], 0.75, 0.0),
        fisher("2.4: groups keep still", [0.01, 0.0], 1.0, 0.0),
        fisher("3: with death", [1.0, 1.0], 0.3, 0.1),
        fisher("4.1: death, mobile groups", [0.25, 0.5], 1.0, 0.5),
        fisher("4.2: death, still loners", [0.0, 1.0], 1.0, 0.1),
        fisher("4.3: death, clinging groups", [0.25, 0.05], 1.0, 0.1),
        fisher("4.4: F is zero at capacity", [0.25, 0.05], 1.0, 1.0 / 6.0),
        fisher("4.5: F is negative at capacity", [0.05, 0.01], 1.0, 0.25),
        allee("5: only loners die", [0.5, 0.5], [0.7, 0.4], [0.5, 0.0]),
        allee(
            "6.1: an advance (Figure 17a)",
            [1.0, 0.5],
            [0.4, 0.3],
            [0.5, 0.0],
        ),
        allee("6.2: a sharp front", [0.0, 1.0], [0.4, 0.3], [0.5, 0.0]),
        allee(
            "6.3: a shock (Figure 20a)",
            [0.5, 0.1],
            [0.5, 0.4],
            [0.6, 0.0],
        ),
        allee(
            "6.4: groups keep still",
            [0.02, 0.0],
            [0.7, 0.4],
            [0.2, 0.0],
        ),
        allee("7: groups die too", [1.0, 1.0], [0.7, 0.5], [0.8, 0.1]),
        allee("8.1: all six differ", [0.5, 1.0], [0.7, 0.5], [0.8, 0.1]),
        allee(
            "8.2: a sharp front, with death",
            [0.0, 1.0],
            [0.7, 0.5],
            [0.8, 0.1],
        ),
        allee(
            "8.3: clinging groups, with death",
            [0.5, 0.1],
            [0.7, 0.5],
            [0.3, 0.02],
        ),
        allee(
            "8.4: F is zero at capacity",
            [0.025, 0.005],
            [0.7, 0.62],
            [0.3, 0.1],
        ),
        allee(
            "8.5: F is negative at capacity",
            [0.025, 0.005],
            [0.7, 0.5],
            [0.2, 0.15],
        ),
    ]
}

/// A few to start with, the gallery, and the figures of the paper that are not in it.
pub fn presets() -> Vec<Preset<Settings>> {
    let more = |name, settings| Preset {
        group: "More figures",
        name,
        settings,
    };
    let slow = |death| Settings {
        picture: Picture::Lattice,
        runs: 1000,
        ..Settings::of([1.0; 2], [0.005; 2], death)
    };
    let surveyed = |survey, motility, birth, death| Settings {
        survey,
        ..Settings::of(motility, birth, death)
    };
    let others = [
        more(
            "A retreat (Figure 17d)",
            Settings::of([1.0, 0.5], [0.4, 0.3], [0.65, 0.0]),
        ),
        // The rates in that figure's caption give an advance, at +0.029 for its printed −0.028. These retreat.
        more(
            "A retreating shock (like Figure 20d)",
            Settings::of([0.5, 0.1], [0.4, 0.2], [0.6, 0.0]),
        ),
        more("Lattice, only loners die (Figure 1g)", slow([0.002, 0.0])),
        more("Lattice, groups die too (Figure 1h)", slow([0.008, 0.002])),
        more(
            "Speed by threshold (Figure 16)",
            surveyed(Survey::Allee, [1.0; 2], [0.0, 0.75], [0.25, 0.0]),
        ),
        more(
            "Smooth advances (Figure 19)",
            surveyed(Survey::Smooth, [1.0, 0.2], [0.0, 0.9], [0.1, 0.0]),
        ),
        more(
            "Persistence (Figure 22b)",
            surveyed(Survey::ThresholdShare, [1.0, 0.5], [0.7, 0.5], [0.8, 0.1]),
        ),
    ];
    first_presets()
        .into_iter()
        .chain(gallery())
        .chain(others)
        .collect()
}
