//! The Habitat lab's settings: a model, a patch and a landscape. Also its presets, and how it takes in a model
//! from another lab.

use super::{LabSettings, Parcel, Preset, facts::Fact, start_here};
use crate::{
    analysis::habitat::{Board, HabitatFinding, Outline, Painting, Question, diffusivity},
    lattice::{Boundary, Lattice, LatticeError, Shape},
    maths::{
        evenly,
        number::{round, within},
    },
    model::{Caveat, ModelSpec, Parameter, Rates, Rule, Split, Units},
    words::{self, Verdict},
};
use serde::{Deserialize, Serialize};

/// In sites: the lethal land that is left round a reserve, and the least room round a release.
const RESERVE_MARGIN: f64 = 2.0;
const LEAST_MARGIN: f64 = 8.0;
/// A release is given room for this many standard deviations of an agent's wandering, √(2Dt).
const WANDERINGS: f64 = 3.0;
/// If it is less, it is given this many times the scale of a front, √(D/r), and half its own width.
const FRONT_WIDTHS: f64 = 12.0;
const LEAST_COLUMNS: f64 = 8.0;
/// A strip is as long as it is wide, within these bounds.
const SHORTEST_STRIP: f64 = 40.0;
const LONGEST_STRIP: f64 = 100.0;

/// A model from another lab is given this motility and this cull, as multiples of its largest birth rate.
/// With no births, its largest death rate stands in.
const ASSUMED_MOTILITY: f64 = 40.0;
const ASSUMED_CULL: f64 = 0.4;
/// It is followed for this many e-foldings of its fastest net growth at any of `GROWTH_SAMPLES` densities.
const E_FOLDINGS: f64 = 10.0;
const GROWTH_SAMPLES: usize = 50;
/// That span is kept within these bounds, in units of 1/(that same rate).
const SHORTEST_SPAN: f64 = 40.0;
const LONGEST_SPAN: f64 = 160.0;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub model: ModelSpec,
    pub split: Split,
    /// The name of a model that another lab handed over, and what it assumes. Links store it as a pair.
    pub handed: Option<(String, Vec<Caveat>)>,
    pub motility: f64,
    /// Of the lattice, in columns and rows.
    pub width: u32,
    pub height: u32,
    pub boundary: Boundary,
    pub question: Question,
    pub outline: Outline,
    /// The width of the patch, in sites.
    pub size: f64,
    /// `.` is good land, `#` a wall, `x` lethal and `c` culled.
    pub land: Painting,
    /// For a painted outline. Anything but `.` is occupied.
    pub release: Painting,
    /// The rate of extra deaths on culled land.
    pub cull: f64,
    pub end: f64,
    pub runs: u32,
    pub seed: u32,
    /// Of the live pictures.
    pub speed: f64,
}

/// The strong Allee effect r(1 − C)(C − A), with r = 1 and A = `threshold`.
fn with_threshold(threshold: f64) -> ModelSpec {
    let slider = |name: &str, value, max| Parameter {
        name: name.into(),
        value,
        min: 0.0,
        max,
    };
    let rule = Rule::Formula {
        text: "r(1-C)(C-A)".into(),
        parameters: vec![slider("r", 1.0, 3.0), slider("A", threshold, 0.6)],
    };
    ModelSpec::new(rule, 6)
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: with_threshold(0.25),
            split: Split::Paper,
            handed: None,
            motility: 40.0,
            width: 90,
            height: 130,
            boundary: Boundary::Periodic,
            question: Question::Release,
            outline: Outline::Disc,
            size: 28.0,
            land: Painting::default(),
            release: Painting::default(),
            cull: 0.3,
            end: 50.0,
            runs: 128,
            seed: 1,
            speed: 2.0,
        }
    }
}

impl Settings {
    pub fn board(&self) -> Result<Board, LatticeError> {
        within("The width of the patch", self.size, 0.0, 1e6)?;
        let lattice = Lattice::new(
            self.model.neighbours,
            self.width,
            self.height,
            self.boundary,
        )?;
        Ok(Board::new(
            lattice,
            self.question,
            self.outline,
            self.size,
            &self.land,
            &self.release,
        ))
    }

    /// Whether the experiment can be tried at other widths. A painted patch has none, and a crossing is not about it.
    pub fn varies_by_size(&self) -> bool {
        self.outline != Outline::Painted && self.question != Question::Crossing
    }

    /// The same model and patch on a lattice just large enough that its edges hardly matter.
    /// `top_birth_rate` is the model's, which stands for r.
    pub fn in_the_open(self, top_birth_rate: f64) -> Self {
        let margin = if self.question == Question::Reserve {
            RESERVE_MARGIN
        } else {
            let diffusivity = diffusivity(self.motility);
            let by_wandering = WANDERINGS * (2.0 * diffusivity * self.end).sqrt();
            let by_front = FRONT_WIDTHS * (diffusivity / top_birth_rate).sqrt() + 0.5 * self.size;
            by_wandering.min(by_front).max(LEAST_MARGIN)
        };
        let columns = (self.size + 2.0 * margin).ceil().max(LEAST_COLUMNS);
        let length = if self.outline == Outline::Strip {
            self.size.clamp(SHORTEST_STRIP, LONGEST_STRIP)
        } else {
            columns
        };
        // A hexagonal lattice can wrap round only with an even number of rows.
        let rows = 2.0 * (0.5 * length / Shape::Hex.row_pitch()).ceil();
        Self {
            width: columns as u32,
            height: rows as u32,
            boundary: Boundary::Periodic,
            ..self
        }
    }

    /// Without the model, whose letters only a worker knows.
    pub fn facts(&self) -> Vec<Fact> {
        let question = match self.question {
            Question::Release => "release",
            Question::Reserve => "reserve",
            Question::Crossing => "crossing",
        };
        let outline = match self.outline {
            Outline::Disc => "disc",
            Outline::Strip => "strip",
            Outline::Scatter => "scatter",
            Outline::Pieces => "four pieces",
            Outline::Painted => "painted",
        };
        let mut facts = vec![
            Fact::new(question, outline),
            Fact::number("width", self.size),
            Fact::number("motility", self.motility),
            Fact::number("time", self.end),
            Fact::number("runs", self.runs.into()),
        ];
        if self.land.has_cull() {
            facts.push(Fact::number("extra deaths", self.cull));
        }
        let lattice = format!("{} × {}", self.width, self.height);
        facts.push(Fact::new("lattice", lattice));
        facts.push(Fact::new("seed", self.seed.to_string()));
        facts
    }

    /// The finding in words, with whatever a handed-over model had to assume.
    pub fn verdict(&self, finding: &HabitatFinding) -> Verdict {
        let verdict = words::habitat::verdict(finding);
        match &self.handed {
            Some((_, caveats)) => words::habitat::with_assumptions(verdict, self.motility, caveats),
            None => verdict,
        }
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        Self {
            size: 30.0,
            height: 104,
            ..Self::default()
        }
    }

    /// The rates come as they are, except that those of a line are restated for the hexagonal lattice.
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        let is_line = parcel.rates.neighbours() == 2;
        let rates = if is_line {
            Rates::leanest(&parcel.rates.per_capita_rate().elevated(6)).ok()?
        } else {
            parcel.rates.clone()
        };
        let top_birth_rate = Some(rates.pace()).filter(|&rate| rate > 0.0)?;
        let model = ModelSpec {
            units: Units {
                full: None,
                ..parcel.model.units.clone()
            },
            ..ModelSpec::rates(rates.birth(), rates.death(), rates.neighbours())
        };
        // Where births and deaths nearly cancel, the outcome takes many lives to show.
        let fastest_growth = evenly(0.0, 1.0, GROWTH_SAMPLES)
            .map(rates.per_capita_fn())
            .fold(0.0, f64::max);
        let end = (E_FOLDINGS / fastest_growth).clamp(
            SHORTEST_SPAN / top_birth_rate,
            LONGEST_SPAN / top_birth_rate,
        );
        Some(Self {
            model,
            handed: Some((parcel.name.clone(), parcel.caveats.clone())),
            motility: round(ASSUMED_MOTILITY * top_birth_rate, 2),
            end: round(end, 2),
            cull: round(ASSUMED_CULL * top_birth_rate, 2),
            ..Self::default()
        })
    }
}

pub fn presets() -> Vec<Preset<Settings>> {
    let small_release = Settings {
        size: 14.0,
        ..Settings::opening()
    };
    let reserve_of = |size| reserve("", Outline::Disc, size).settings;
    vec![
        start_here("A release that spreads", Settings::opening()),
        start_here("A release that fails", small_release),
        start_here("A reserve that lasts", reserve_of(64.0)),
        start_here("A reserve that is too small", reserve_of(32.0)),
        release("The critical release", Outline::Disc, 28.0),
        release("Too small a release", Outline::Disc, 16.0),
        release("About 600, as a disc", Outline::Disc, 25.7),
        release("About 600, as a strip", Outline::Strip, 4.6),
        release("About 600, as a scatter", Outline::Scatter, 25.7),
        reserve("The smallest reserve", Outline::Disc, 52.0),
        reserve("One large reserve", Outline::Disc, 70.0),
        reserve("Four small, of the same area", Outline::Pieces, 70.0),
        crossing("Pinned where a corridor widens", 0.3, corridor()),
        crossing("A barrier zone", 0.25, culled_zone()),
    ]
}

fn release(name: &'static str, outline: Outline, size: f64) -> Preset<Settings> {
    Preset {
        group: "Releases",
        name,
        settings: Settings {
            outline,
            size,
            ..Settings::default()
        },
    }
}

fn reserve(name: &'static str, outline: Outline, size: f64) -> Preset<Settings> {
    Preset {
        group: "Reserves",
        name,
        settings: Settings {
            question: Question::Reserve,
            outline,
            size,
            end: 80.0,
            height: 110,
            ..Settings::default()
        },
    }
}

fn crossing(name: &'static str, threshold: f64, land: Painting) -> Preset<Settings> {
    Preset {
        group: "Barriers",
        name,
        settings: Settings {
            model: with_threshold(threshold),
            land,
            boundary: Boundary::Reflecting,
            question: Question::Crossing,
            outline: Outline::Strip,
            size: 24.0,
            end: 150.0,
            height: 90,
            ..Settings::default()
        },
    }
}

/// A thick wall, with a gap in its middle.
fn corridor() -> Painting {
    let mut rows = vec![String::from("...##...."); 15];
    rows[7] = ".........".into();
    Painting::new(rows)
}

fn culled_zone() -> Painting {
    Painting::new(vec!["....cc....".into()])
}
