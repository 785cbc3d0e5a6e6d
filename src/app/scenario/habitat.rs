//! The Habitat lab's settings and presets.

use super::{LabSettings, Parcel, Preset, facts::Fact};
use crate::{
    analysis::habitat::{Board, Outline, Painting, Question},
    lattice::{Boundary, Lattice, LatticeError},
    maths::{
        evenly,
        number::{round, short, within},
    },
    model::{Caveat, ModelSpec, Parameter, Rates, Rule, Split},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub model: ModelSpec,
    pub split: Split,
    /// The name of a model that another lab handed over, and what it assumes.
    pub handed: Option<(String, Vec<Caveat>)>,
    pub motility: f64,
    pub width: u32,
    pub height: u32,
    pub boundary: Boundary,
    pub question: Question,
    pub outline: Outline,
    pub size: f64,
    /// `.` is good land, `#` a wall, `x` lethal and `c` culled.
    pub land: Painting,
    /// For a painted outline. Anything but `.` is occupied.
    pub release: Painting,
    pub cull: f64,
    pub end: f64,
    pub runs: u32,
    pub seed: u32,
    pub speed: f64,
}

fn with_threshold(threshold: f64) -> ModelSpec {
    let parameters = [("r", 1.0, 3.0), ("A", threshold, 0.6)].map(|(name, value, max)| Parameter {
        name: name.into(),
        value,
        min: 0.0,
        max,
    });
    ModelSpec::new(
        Rule::Formula {
            text: "r(1-C)(C-A)".into(),
            parameters: parameters.into(),
        },
        6,
    )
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
            [&self.land, &self.release],
        ))
    }

    /// The same model and patch on a lattice just large enough that its edges hardly matter.
    pub fn in_the_open(self, pace: f64) -> Self {
        let spread = crate::analysis::habitat::diffusivity(self.motility);
        let margin = match self.question {
            Question::Reserve => 2.0,
            _ => (3.0 * (2.0 * spread * self.end).sqrt())
                .min(12.0 * (spread / pace).sqrt() + 0.5 * self.size)
                .max(8.0),
        };
        let width = (self.size + 2.0 * margin).ceil().max(8.0);
        let length = if self.outline == Outline::Strip {
            self.size.clamp(40.0, 100.0)
        } else {
            width
        };
        let height = 2.0 * (0.5 * length / 0.75f64.sqrt()).ceil();
        Self {
            width: width as u32,
            height: height as u32,
            boundary: Boundary::Periodic,
            ..self
        }
    }

    /// Without the model, whose letters only a worker knows.
    pub fn facts(&self) -> Vec<Fact> {
        let outline = ["disc", "strip", "scatter", "four pieces", "painted"][self.outline as usize];
        let question = ["release", "reserve", "crossing"][self.question as usize];
        let is_culled = self.land.0.iter().any(|row| row.contains('c'));
        let numbers = [
            ("width", self.size),
            ("motility", self.motility),
            ("time", self.end),
            ("runs", self.runs.into()),
        ];
        let numbers = numbers
            .into_iter()
            .chain(is_culled.then_some(("extra deaths", self.cull)))
            .map(|(name, value)| Fact::number(name, value));
        let lattice = Fact::new("lattice", format!("{} × {}", self.width, self.height));
        [Fact::new(question, outline)]
            .into_iter()
            .chain(numbers)
            .chain([lattice, Fact::new("seed", self.seed.to_string())])
            .collect()
    }

    /// With whatever a handed-over model had to assume.
    pub fn qualify(&self, verdict: Verdict) -> Verdict {
        let Some((_, caveats)) = &self.handed else {
            return verdict;
        };
        let more = [
            (
                Caveat::AssumedTurnover,
                " The split into births and deaths is assumed too.",
            ),
            (
                Caveat::AssumedCeiling,
                " A ceiling is assumed that the data do not show.",
            ),
        ];
        let more: String = more
            .iter()
            .filter(|(caveat, _)| caveats.contains(caveat))
            .map(|entry| entry.1)
            .collect();
        let assumed = format!(
            "A motility of {} is assumed, and widths go as its square root.{more}",
            short(self.motility)
        );
        Verdict::new(
            format!("{}, at an assumed motility", verdict.headline),
            format!("{} {assumed}", verdict.sentence),
        )
    }
}

impl LabSettings for Settings {
    /// The rates come as they are, except that those of a line are restated for the hexagonal lattice.
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        let rates = match parcel.rates.neighbours() {
            2 => Rates::leanest(&parcel.rates.per_capita_rate().elevated(6)).ok()?,
            _ => parcel.rates.clone(),
        };
        let (pace, model) = (
            Some(rates.pace()).filter(|&pace| pace > 0.0)?,
            ModelSpec::rates(rates.birth(), rates.death(), rates.neighbours()),
        );
        // Where births and deaths nearly cancel, the outcome takes many lives to show.
        let fastest = evenly(0.0, 1.0, 50)
            .map(rates.per_capita_fn())
            .fold(0.0, f64::max);
        Some(Self {
            model: ModelSpec {
                units: crate::model::Units {
                    full: None,
                    ..parcel.model.units.clone()
                },
                ..model
            },
            handed: Some((parcel.name.clone(), parcel.caveats.clone())),
            motility: round(40.0 * pace, 2),
            end: round((10.0 / fastest).clamp(40.0 / pace, 160.0 / pace), 2),
            cull: round(0.4 * pace, 2),
            ..Self::default()
        })
    }
}

pub fn presets() -> Vec<Preset<Settings>> {
    let preset = |group, name, settings| Preset {
        group,
        name,
        settings,
    };
    let release = |name, outline, size| {
        preset(
            "Releases",
            name,
            Settings {
                outline,
                size,
                ..Settings::default()
            },
        )
    };
    let reserve = |name, outline, size| {
        preset(
            "Reserves",
            name,
            Settings {
                question: Question::Reserve,
                outline,
                size,
                end: 80.0,
                height: 110,
                ..Settings::default()
            },
        )
    };
    let crossing = |name, threshold, rows: Vec<String>| {
        let (model, land, boundary) = (
            with_threshold(threshold),
            Painting(rows),
            Boundary::Reflecting,
        );
        let settings = Settings {
            question: Question::Crossing,
            outline: Outline::Strip,
            size: 24.0,
            end: 150.0,
            height: 90,
            ..Settings::default()
        };
        preset(
            "Barriers",
            name,
            Settings {
                model,
                land,
                boundary,
                ..settings
            },
        )
    };
    let corridor = (0..15).map(|row| if row == 7 { "........." } else { "...##...." }.to_string());
    vec![
        release("The critical release", Outline::Disc, 28.0),
        release("Too small a release", Outline::Disc, 16.0),
        release("About 600, as a disc", Outline::Disc, 25.7),
        release("About 600, as a strip", Outline::Strip, 4.6),
        release("About 600, as a scatter", Outline::Scatter, 25.7),
        reserve("The smallest reserve", Outline::Disc, 52.0),
        reserve("One large reserve", Outline::Disc, 70.0),
        reserve("Four small, of the same area", Outline::Pieces, 70.0),
        crossing("Pinned where a corridor widens", 0.3, corridor.collect()),
        crossing("A barrier zone", 0.25, vec!["....cc....".into()]),
    ]
}
