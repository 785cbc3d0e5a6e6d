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
    words,
};
use std::path::PathBuf;

/// With six neighbours, the switch's threshold M goes up to this.
const HIGHEST_THRESHOLD: f64 = 5.0;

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
    #[arg(
        long,
        value_name = "measurement|environment|both|births|auto",
        value_parser = arguments::named::<NoiseChoice>
    )]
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
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment
    )]
    fix: Vec<Parameter>,
    /// Also start the search from these values
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment
    )]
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
    /// Leave out single readings that are far from those on both sides
    #[arg(long)]
    leave_out_wild: bool,
    /// Fit a series that was diluted or harvested again and again as one curve, and not piece by piece
    #[arg(long)]
    whole: bool,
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

/// The base of a logarithm.
pub fn base(text: &str) -> Result<f64, &'static str> {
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
    /// Reads the files, and prepares their series as the flags ask.
    pub fn load(&self, grouping: &Grouping) -> Result<Loaded, Problem> {
        let kinds = self.kinds()?;
        let files = Files::read(&self.files, &self.flags.choices())?;
        let collection = &files.collection;
        let preparation = self.preparation();
        let places = collection.select(&self.series).map_err(Problem::new)?;
        let groups = preparation
            .groups(collection, &places, grouping)
            .map_err(Problem::new)?;
        let hints = self.hints(&preparation);

        let mut fittings = Vec::new();
        let mut all_series = Vec::new();
        for group in &groups {
            let fitting = Fitting {
                noise: self.noise,
                is_log: self.log || self.unlog.is_some(),
                hints: hints.clone(),
                ..Fitting::new(&group.series, kinds.clone(), &preparation, &files.time_unit)
            };
            all_series.extend_from_slice(&fitting.series);
            fittings.push(fitting);
        }

        let mut doubts = files.doubts.clone();
        let needs = preparation.needs(collection, &all_series, files.logarithm);
        doubts.extend(words::fit::advice(&needs));
        Ok(Loaded {
            is_logarithmic: files.logarithm.is_some() && self.unlog.is_none(),
            files,
            groups,
            fittings,
            doubts,
        })
    }

    /// The models to fit: the built-in ones that are asked for, and then the user's own.
    fn kinds(&self) -> Result<Vec<Kind>, Problem> {
        if let Some(threshold) = self.threshold {
            within("M", threshold.into(), 0.0, HIGHEST_THRESHOLD)?;
        }
        let mut kinds: Vec<Kind> = Kind::with_rivals()
            .into_iter()
            .filter(|kind| self.asks_for(kind))
            .collect();
        if let Some(text) = &self.formula {
            // It is parsed here so that an error can show its place in the text.
            arguments::formula(text, self.fix.iter().chain(&self.guess))?;
            kinds.push(Kind::Formula(text.clone()));
        }
        Ok(kinds)
    }

    fn asks_for(&self, kind: &Kind) -> bool {
        if let Kind::Switch(threshold) = kind
            && self.threshold.is_some_and(|asked| asked != *threshold)
        {
            return false;
        }
        match self.model.as_deref() {
            Some("all") => self.noise.is_some() || Kind::standard().contains(kind),
            Some(name) => name == kind.key(),
            None => false,
        }
    }

    fn preparation(&self) -> Preparation {
        let blank = match self.blank.as_deref() {
            None => Blank::None,
            Some("fit") => Blank::Fit,
            Some(text) => match finite(text) {
                Ok(number) => Blank::Number(number),
                Err(_) => Blank::Series(text.into()),
            },
        };
        Preparation {
            logarithm: self.unlog,
            blank,
            from: self.from,
            to: self.to,
            lag: self.lag,
            leave_out_wild: self.leave_out_wild,
            whole: self.whole,
        }
    }

    /// What the preparation knows of the parameters, then the user's guesses, then the values to hold.
    fn hints(&self, preparation: &Preparation) -> Vec<Hint> {
        let mut hints = preparation.hints();
        for (parameters, fixed) in [(&self.guess, false), (&self.fix, true)] {
            for parameter in parameters {
                hints.push(Hint {
                    name: parameter.name.clone(),
                    value: parameter.value,
                    fixed,
                });
            }
        }
        hints
    }
}
