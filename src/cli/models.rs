//! The flags that `fit` and `forecast` share: which series, prepared how, and which models.

use super::{arguments, read};
use crate::{
    analysis::fit::{
        Hint, Kind, NoiseChoice,
        preparation::{Blank, Group, Grouping, Preparation},
    },
    app::job::{Problem, fit::Fitting, native::Files},
    maths::number::{parse, within},
    model::Parameter,
};
use std::{path::PathBuf, sync::Arc};

const MODELS: [&str; 9] = [
    "exponential",
    "gompertz",
    "logistic",
    "theta-logistic",
    "weak",
    "strong",
    "hyper",
    "switch",
    "all",
];

#[derive(clap::Args)]
pub struct Models {
    /// The series of all the files are taken together
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// "all" is the papers' ten, and with a noise also exponential, gompertz and theta-logistic
    #[arg(long, value_parser = MODELS)]
    pub model: Option<String>,
    /// Where the scatter comes from [default: plain least squares for fit, and auto for forecast]
    #[arg(long, value_name = "measurement|environment|both|births|auto", value_parser = arguments::named::<NoiseChoice>)]
    pub noise: Option<NoiseChoice>,
    /// The switch's threshold [default: each of 0 to 5]
    #[arg(long = "M", value_name = "N")]
    threshold: Option<i32>,
    /// Fit only the series with this name or label; may be given more than once
    #[arg(long, value_name = "NAME")]
    pub series: Vec<String>,
    /// A per-capita rate of your own, whose other letters are fitted
    #[arg(long, allow_hyphen_values = true)]
    pub formula: Option<String>,
    /// Hold parameters at these values, such as K=100 or packing=500
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    fix: Vec<Parameter>,
    /// Also start the search from these values
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    guess: Vec<Parameter>,
    /// Leave out values of zero or less, and take measurement error as in proportion to the value
    #[arg(long)]
    log: bool,
    /// A background to fit, a number to subtract, or the name or label of blank series to subtract
    #[arg(long, value_name = "fit|NUMBER|SERIES")]
    blank: Option<String>,
    /// Fit a time at the start for which nothing grows
    #[arg(long)]
    lag: bool,
    /// Leave out earlier times
    #[arg(long, value_name = "T", value_parser = finite)]
    from: Option<f64>,
    /// Leave out later times
    #[arg(long, value_name = "T", value_parser = finite)]
    to: Option<f64>,
    /// The values are logarithms to this base: undo them. Implies --log
    #[arg(long, value_name = "10|2|e", value_parser = base)]
    unlog: Option<f64>,
    #[command(flatten)]
    flags: read::Flags,
}

fn finite(text: &str) -> Result<f64, &'static str> {
    parse(text)
        .filter(|value| value.is_finite())
        .ok_or("give a number")
}

fn base(text: &str) -> Result<f64, &'static str> {
    if text == "e" {
        Ok(std::f64::consts::E)
    } else {
        finite(text)
    }
}

/// Groups of series that are ready to fit.
pub struct Loaded {
    pub files: Files,
    pub groups: Vec<Group>,
    /// One for each group.
    pub fittings: Vec<Fitting>,
    /// What the reading guessed, and what the data seem to need.
    pub doubts: Vec<String>,
    /// The values seem to be logarithms, and were left so.
    pub is_logarithmic: bool,
}

impl Models {
    fn kinds(&self) -> Result<Vec<Kind>, Problem> {
        self.threshold
            .map(|m| within("M", m.into(), 0.0, 5.0))
            .transpose()?;
        self.formula
            .as_deref()
            .map(|text| arguments::formula(text, self.fix.iter().chain(&self.guess)))
            .transpose()?;
        let is_named = |kind: &Kind| match self.model.as_deref() {
            Some("all") => self.noise.is_some() || Kind::standard().contains(kind),
            model => model == Some(kind.key()),
        };
        let has_threshold = |kind: &Kind| !matches!((kind, self.threshold), (Kind::Switch(m), Some(given)) if *m != given);
        let built_in = Kind::with_rivals()
            .into_iter()
            .filter(is_named)
            .filter(has_threshold);
        Ok(built_in
            .chain(self.formula.clone().map(Kind::Formula))
            .collect())
    }

    pub fn load(&self, grouping: &Grouping) -> Result<Loaded, Problem> {
        let (kinds, files) = (
            self.kinds()?,
            Files::read(&self.files, &self.flags.choices())?,
        );
        let collection = &files.collection;
        let blank = match self.blank.as_deref() {
            None => Blank::None,
            Some("fit") => Blank::Fit,
            Some(text) => finite(text).map_or(Blank::Series(text.into()), Blank::Number),
        };
        let preparation = Preparation {
            logarithm: self.unlog,
            blank,
            from: self.from,
            to: self.to,
            lag: self.lag,
        };
        let places = collection.select(&self.series).map_err(Problem::new)?;
        let groups = preparation
            .groups(collection, &places, grouping)
            .map_err(Problem::new)?;
        let hint = |fixed: bool| {
            move |p: &Parameter| Hint {
                name: p.name.clone(),
                value: p.value,
                fixed,
            }
        };
        let own = self
            .guess
            .iter()
            .map(hint(false))
            .chain(self.fix.iter().map(hint(true)));
        let (hints, is_log): (Vec<Hint>, _) = (
            preparation.hints().into_iter().chain(own).collect(),
            self.log || self.unlog.is_some(),
        );
        let fitting = |group: &Group| {
            let series = Arc::new(
                group
                    .series
                    .iter()
                    .map(|series| preparation.windowed(series))
                    .collect(),
            );
            Fitting {
                series,
                kinds: kinds.clone(),
                noise: self.noise,
                is_log,
                hints: hints.clone(),
            }
        };
        let fittings: Vec<Fitting> = groups.iter().map(fitting).collect();
        let series: Vec<_> = fittings
            .iter()
            .flat_map(|fitting| fitting.series.iter().cloned())
            .collect();
        let doubts = [
            files.doubts.clone(),
            preparation.advice(collection, &series, files.logarithm),
        ]
        .concat();
        Ok(Loaded {
            is_logarithmic: files.logarithm.is_some() && self.unlog.is_none(),
            files,
            groups,
            fittings,
            doubts,
        })
    }
}
