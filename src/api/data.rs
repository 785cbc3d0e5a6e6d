//! Reading data, and fitting models to them.

use super::{Error, error};
use crate::{
    analysis::fit::{
        self, Estimate, Kind, Level, NoiseChoice,
        preparation::{Blank, Grouping, Preparation},
    },
    app::job::{
        Problem,
        fit::{Assessed, Fitting},
        native::Files,
    },
    data::{self, Choices, Collection},
    words::Verdict,
};
use std::{path::Path, sync::Arc};

/// One population, measured over time.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Series<'a> {
    /// As the file has it. With several files it is "file: series".
    pub name: &'a str,
    /// The times of the measurements.
    pub times: &'a [f64],
    /// One for each time.
    pub values: &'a [f64],
}

/// Series to be fitted.
#[derive(Clone, Debug)]
pub struct Data {
    pub(super) files: Files,
}

/// What [`Data::fit`] fits. Start from the default and change what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FitOptions {
    /// The names of the series to fit together. With none, all are.
    pub series: Vec<String>,
    /// A per-capita rate of your own, to be ranked with the built-in models.
    pub formula: Option<String>,
    /// Where the scatter comes from. With `None`, it is chosen from the data.
    pub noise: Option<Noise>,
    /// Fit a constant background under the values, as an optical density has.
    pub background: bool,
    /// Fit a time at the start for which nothing grows.
    pub lag: bool,
    /// Leave out earlier times.
    pub from: Option<f64>,
    /// Leave out later times.
    pub to: Option<f64>,
}

/// Where the scatter in a series comes from.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Noise {
    /// A smooth curve, seen with error.
    Measurement,
    /// Good and bad years, seen exactly.
    Environment,
    /// Good and bad years, seen with error.
    Both,
    /// Chance in births and deaths. It needs whole counts, and takes zeros as data.
    Births,
}

/// What a calibrated test says of an Allee effect. It does not depend on the noise that was fitted.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Evidence {
    /// Growth per individual rises with the population, by far more than luck explains.
    Strong,
    /// It rises by more than luck often makes it.
    Some,
    /// The data cannot tell.
    Unclear,
    /// It shows no rise, though the data go low enough to show one.
    None,
}

/// One parameter of a [`Fit`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// Its letter, such as "r" or "K".
    pub name: String,
    /// The best estimate.
    pub value: f64,
    /// The ends of its 95% interval. One that the data do not close is `None`.
    pub interval: [Option<f64>; 2],
    /// Whether the data pin it down. If not, `value` is only one of many that fit as well.
    pub is_determined: bool,
}

/// One model, fitted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// As on the command line: "logistic", "weak", "strong", "switch", "formula" and so on.
    pub model: String,
    /// For people, such as "Switch, M = 2".
    pub name: String,
    /// What the scatter was put down to.
    pub noise: Noise,
    /// Those that were fitted.
    pub parameters: Vec<Parameter>,
    /// Lower is better. `None` if there are too few points for it.
    pub aicc: Option<f64>,
    /// What to be wary of in this fit.
    pub warnings: Vec<String>,
}

/// Every model that could be fitted, and what the data say of an Allee effect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// Best first, and never empty.
    pub fits: Vec<Fit>,
    /// The evidence for an Allee effect.
    pub evidence: Evidence,
    /// The same in words.
    pub verdict: Verdict,
    /// What was left out, and why.
    pub warnings: Vec<String>,
}

/// One series, fitted apart from the others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Separate {
    /// The name of the series.
    pub name: String,
    /// Or why nothing could be fitted to it.
    pub ranking: Result<Ranking, Error>,
}

impl Fit {
    /// The parameter with this name.
    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters
            .iter()
            .find(|parameter| parameter.name == name)
    }

    fn of(Assessed { fit, assessment }: Assessed) -> Self {
        let public = |Estimate { name, value, .. }: Estimate| {
            let known = assessment.of(&name)?;
            Some(Parameter {
                name,
                value,
                interval: known.interval,
                is_determined: known.is_determined(),
            })
        };
        let noise = match fit.method.noise() {
            fit::Noise::Measurement => Noise::Measurement,
            fit::Noise::Environment => Noise::Environment,
            fit::Noise::Both => Noise::Both,
            fit::Noise::Births => Noise::Births,
        };
        let (model, name) = (fit.kind.key().into(), fit.kind.name());
        let parameters = fit.parameters.into_iter().filter_map(public).collect();
        Self {
            model,
            name,
            noise,
            parameters,
            aicc: fit.aicc,
            warnings: assessment.remarks(),
        }
    }
}

impl Data {
    /// Reads spreadsheets or text tables, working out the layout of each. Check [`Self::doubts`] afterwards.
    ///
    /// ```
    /// # let path = std::env::temp_dir().join(format!("allee-lab-{}.csv", std::process::id()));
    /// std::fs::write(&path, "day;cells\n0;2,5\n1;4,9\n2;9,6\n")?;
    /// let data = allee_lab::Data::read(&[&path])?;
    /// assert_eq!(data.series()[0].values, [2.5, 4.9, 9.6]);
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a file cannot be opened, or holds no table of times and numbers.
    #[cfg(feature = "files")]
    pub fn read(paths: &[impl AsRef<Path>]) -> Result<Self, Error> {
        Ok(Self {
            files: Files::read(paths, &Choices::default()).map_err(error)?,
        })
    }

    /// One series, from numbers that you already have.
    ///
    /// # Errors
    /// If the two lists differ in length.
    pub fn from_values(times: &[f64], values: &[f64]) -> Result<Self, Error> {
        if times.len() != values.len() {
            return Err(error(Problem::new(format!(
                "There are {} times but {} values.",
                times.len(),
                values.len()
            ))));
        }
        let series = data::Series {
            name: "values".into(),
            t: times.into(),
            y: values.into(),
        };
        let collection = Collection::plain(Arc::new(vec![series]), &[]);
        Ok(Self {
            files: Files {
                collection,
                doubts: Vec::new(),
                time_unit: String::new(),
                logarithm: None,
            },
        })
    }

    /// The series, in the order of the files.
    pub fn series(&self) -> Vec<Series<'_>> {
        let all = self
            .files
            .collection
            .series
            .iter()
            .take(self.files.collection.counts);
        all.map(|series| Series {
            name: &series.name,
            times: &series.t,
            values: &series.y,
        })
        .collect()
    }

    /// The guesses that were made in reading.
    pub fn doubts(&self) -> &[String] {
        &self.files.doubts
    }

    /// Fits every built-in model, and ranks them.
    ///
    /// ```
    /// # use allee_lab::{Data, FitOptions};
    /// let times: Vec<f64> = (0..20).map(f64::from).collect();
    /// let values: Vec<f64> = times.iter().map(|t| 80.0 / (1.0 + 39.0 * (-0.5 * t).exp())).collect();
    /// let best = &Data::from_values(&times, &values)?.fit(&FitOptions::default())?.fits[0];
    /// assert_eq!(best.model, "logistic");
    /// assert!((best.parameter("K").unwrap().value - 80.0).abs() < 0.01);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name picks no series, the formula cannot be read, or no model can be fitted.
    pub fn fit(&self, options: &FitOptions) -> Result<Ranking, Error> {
        Ok(self.ranking(self.fitting(options)?.rank().map_err(error)?))
    }

    /// As [`Self::fit`], for each series apart, with its name. One that fails does not stop the rest.
    ///
    /// # Errors
    /// If a name picks no series, or the formula cannot be read.
    pub fn fit_each(&self, options: &FitOptions) -> Result<Vec<Separate>, Error> {
        let fittings = self.fittings(options, &Grouping::Each)?;
        let apart = |(fitting, outcome): (&Fitting, Result<_, Problem>)| Separate {
            name: fitting.series[0].name.clone(),
            ranking: outcome.map(|ranking| self.ranking(ranking)).map_err(error),
        };
        Ok(fittings
            .iter()
            .zip(Fitting::rank_each(&fittings))
            .map(apart)
            .collect())
    }

    fn ranking(&self, mut ranking: crate::app::job::fit::Ranking) -> Ranking {
        if let Some(evidence) = ranking
            .evidence
            .as_mut()
            .filter(|_| self.files.logarithm.is_some())
        {
            evidence.withdraw_for_logarithms();
        }
        let evidence = match ranking.evidence.as_ref().map(|evidence| evidence.level) {
            Some(Level::Strong) => Evidence::Strong,
            Some(Level::Some) => Evidence::Some,
            Some(Level::None) => Evidence::None,
            Some(Level::Unclear) | None => Evidence::Unclear,
        };
        Ranking {
            evidence,
            verdict: ranking.verdict().unwrap_or_default(),
            fits: ranking.fits.into_iter().map(Fit::of).collect(),
            warnings: [ranking.warnings, ranking.failures].concat(),
        }
    }

    pub(super) fn fitting(&self, options: &FitOptions) -> Result<Fitting, Error> {
        Ok(self.fittings(options, &Grouping::Together)?.swap_remove(0))
    }

    fn fittings(&self, options: &FitOptions, grouping: &Grouping) -> Result<Vec<Fitting>, Error> {
        let (collection, blank) = (
            &self.files.collection,
            if options.background {
                Blank::Fit
            } else {
                Blank::None
            },
        );
        let preparation = Preparation {
            logarithm: None,
            blank,
            from: options.from,
            to: options.to,
            lag: options.lag,
        };
        let groups = collection
            .select(&options.series)
            .and_then(|places| preparation.groups(collection, &places, grouping));
        let groups = groups.map_err(|message| error(Problem::new(message)))?;
        options
            .formula
            .as_deref()
            .map(crate::maths::formula::Formula::parse)
            .transpose()
            .map_err(error)?;
        let kinds: Vec<Kind> = Kind::with_rivals()
            .into_iter()
            .chain(options.formula.clone().map(Kind::Formula))
            .collect();
        let noise = match options.noise {
            None => NoiseChoice::Auto,
            Some(Noise::Measurement) => NoiseChoice::Measurement,
            Some(Noise::Environment) => NoiseChoice::Environment,
            Some(Noise::Both) => NoiseChoice::Both,
            Some(Noise::Births) => NoiseChoice::Births,
        };
        let fitting = |group: &fit::preparation::Group| {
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
                noise: Some(noise),
                is_log: false,
                hints: preparation.hints(),
            }
        };
        Ok(groups.iter().map(fitting).collect())
    }
}
