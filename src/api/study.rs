//! Studies that are not time series: founders, recruits and rates.

use super::{Error, data::Evidence, error};
use crate::{
    analysis::study::{self, Landmark},
    app::job::{
        Job, Problem,
        fit::{FitStudy, StudiedGroup},
    },
    data::study::{self as data, Observation},
    words::Verdict,
};
use std::sync::Arc;

/// What was set against the size of a population.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum StudyKind {
    /// Whether releases established, against the number released.
    Founders,
    /// Recruits, against spawners.
    Recruits,
    /// A rate for each individual, against density.
    Rates,
}

/// What a study of rates measured.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Rate {
    /// Births less deaths, r.
    Growth,
    /// The factor by which a population multiplies in a step, λ.
    Multiplication,
    /// The share that survive.
    Survival,
    /// Offspring for each individual.
    Offspring,
}

/// How [`Study::read`] reads a table. What is `None` is guessed. Columns go by heading, and an empty one means that
/// there is no such column.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StudyOptions {
    /// What the table sets against size.
    pub kind: Option<StudyKind>,
    /// The number released, the spawners or the density.
    pub size: Option<String>,
    /// What established, the recruits or the rate.
    pub outcome: Option<String>,
    /// What the outcome is out of.
    pub trials: Option<String>,
    /// It names groups to fit apart.
    pub group_by: Option<String>,
    /// The sizes are logarithms to this base.
    pub unlog: Option<f64>,
    /// What a study of rates measured.
    pub rate: Option<Rate>,
}

/// Outcomes at several sizes of a population, to be tested for an Allee effect.
///
/// ```
/// use allee_lab::{Evidence, Study};
///
/// let released = [2.0, 4.0, 8.0, 16.0, 32.0];
/// let established = [0.0, 1.0, 5.0, 15.0, 20.0];
/// let groups = Study::founders(&released, &established, &[20.0; 5])?.fit()?;
/// assert_eq!(groups[0].evidence, Evidence::Strong);
/// assert!(groups[0].fits[1].parameter("shape").unwrap().value.unwrap() > 2.0);
/// # Ok::<(), allee_lab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Study {
    study: Arc<data::Study>,
    doubts: Vec<String>,
}

/// What was found of one treatment or stock, or of a whole study that has no groups.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StudyGroup {
    /// As the table has it, or "all".
    pub name: String,
    /// The outcome of the test for an Allee effect.
    pub evidence: Evidence,
    /// That in words.
    pub verdict: Verdict,
    /// There are none if nothing could be fitted, and then the verdict says why.
    pub fits: Vec<StudyFit>,
    /// Of founders: a chance of establishing, and the number to release for it.
    pub release: Vec<(f64, Estimate)>,
    /// Of recruits and rates: the size at which each individual does best.
    pub peak: Option<Estimate>,
    /// Of growth: the density at which it rises through zero.
    pub threshold: Option<Estimate>,
    /// Of growth: the density at which it falls through zero.
    pub capacity: Option<Estimate>,
}

/// One model of a study.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StudyFit {
    /// Such as "weibull" or "ricker".
    pub model: String,
    /// At its maximum.
    pub log_likelihood: f64,
    /// Each by name.
    pub parameters: Vec<(String, Estimate)>,
}

/// A number with its 95% interval. What is `None` lies beyond what the data can say.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// Under the best fit.
    pub value: Option<f64>,
    /// Its lower and its upper end.
    pub interval: [Option<f64>; 2],
}

impl Study {
    /// Reads a spreadsheet or a text table. Check [`Self::doubts`] afterwards.
    ///
    /// # Errors
    /// If the file cannot be opened, a column is not there, or a row cannot be true.
    #[cfg(feature = "files")]
    pub fn read(path: impl AsRef<std::path::Path>, options: &StudyOptions) -> Result<Self, Error> {
        let wanted = data::StudyChoices {
            kind: options.kind.map(StudyKind::inner),
            size: options.size.clone(),
            outcome: options.outcome.clone(),
            trials: options.trials.clone(),
            key: options.group_by.clone(),
            scale: options.unlog.map(data::Scale::Logarithm),
            rate: options.rate.map(Rate::inner),
            ..Default::default()
        };
        let read = crate::app::job::native::read_study(path.as_ref(), &Default::default(), wanted);
        let (study, reading) = read.map_err(error)?;
        Ok(Self {
            study,
            doubts: reading.doubts,
        })
    }

    /// For each number `released`, so many `established` of so many `trials`.
    ///
    /// # Errors
    /// If the lists differ in length, or a row cannot be true.
    pub fn founders(released: &[f64], established: &[f64], trials: &[f64]) -> Result<Self, Error> {
        same_length(released, trials)?;
        let rows = pairs(released, established)?.into_iter().zip(trials);
        let shares = rows.map(|(row, &trials)| Observation::share(row.size, row.outcome, trials));
        Self::of(data::StudyKind::Founders, Rate::Growth, shares.collect())
    }

    /// In order of year.
    ///
    /// # Errors
    /// As for [`Self::founders`].
    pub fn recruits(spawners: &[f64], recruits: &[f64]) -> Result<Self, Error> {
        Self::of(
            data::StudyKind::Recruits,
            Rate::Growth,
            pairs(spawners, recruits)?,
        )
    }

    /// `values` of a `rate`, each at one of the `densities`.
    ///
    /// # Errors
    /// As for [`Self::founders`].
    pub fn rates(densities: &[f64], values: &[f64], rate: Rate) -> Result<Self, Error> {
        Self::of(data::StudyKind::Rates, rate, pairs(densities, values)?)
    }

    fn of(kind: data::StudyKind, rate: Rate, rows: Vec<Observation>) -> Result<Self, Error> {
        let study = data::Study::of(kind, rate.inner(), rows);
        study.check().map_err(error)?;
        Ok(Self {
            study: Arc::new(study),
            doubts: Vec::new(),
        })
    }

    /// As it was given or guessed.
    pub fn kind(&self) -> StudyKind {
        match self.study.kind {
            data::StudyKind::Founders => StudyKind::Founders,
            data::StudyKind::Recruits => StudyKind::Recruits,
            data::StudyKind::Rates => StudyKind::Rates,
        }
    }

    /// The guesses that were made in reading.
    pub fn doubts(&self) -> &[String] {
        &self.doubts
    }

    /// Fits every model of its kind to each group, and tests for an Allee effect.
    ///
    /// # Errors
    /// If the study is beyond the limits on its size.
    pub fn fit(&self) -> Result<Vec<StudyGroup>, Error> {
        let fitted = FitStudy::whole(self.study.clone())
            .finish()
            .map_err(error)?;
        Ok(fitted.groups.into_iter().map(StudyGroup::of).collect())
    }
}

fn same_length(sizes: &[f64], others: &[f64]) -> Result<(), Error> {
    if sizes.len() == others.len() {
        return Ok(());
    }
    let message = format!(
        "There are {} sizes but {} values.",
        sizes.len(),
        others.len()
    );
    Err(error(Problem::new(message)))
}

fn pairs(sizes: &[f64], outcomes: &[f64]) -> Result<Vec<Observation>, Error> {
    same_length(sizes, outcomes)?;
    let rows = sizes.iter().zip(outcomes);
    Ok(rows
        .map(|(&size, &outcome)| Observation::new(size, outcome))
        .collect())
}

impl StudyKind {
    fn inner(self) -> data::StudyKind {
        match self {
            Self::Founders => data::StudyKind::Founders,
            Self::Recruits => data::StudyKind::Recruits,
            Self::Rates => data::StudyKind::Rates,
        }
    }
}

impl Rate {
    fn inner(self) -> data::Rate {
        match self {
            Self::Growth => data::Rate::Growth,
            Self::Multiplication => data::Rate::Multiplication,
            Self::Survival => data::Rate::Survival,
            Self::Offspring => data::Rate::Offspring,
        }
    }
}

impl StudyGroup {
    fn of(group: StudiedGroup) -> Self {
        let finding = group.finding;
        let mut release = Vec::new();
        for &(landmark, estimate) in &finding.landmarks {
            if let Landmark::Release(chance) = landmark {
                release.push((chance, Estimate::of(estimate)));
            }
        }
        let fit = |fit: study::ModelFit| StudyFit {
            model: fit.model.key().into(),
            log_likelihood: fit.log_likelihood,
            parameters: fit
                .parameters
                .into_iter()
                .map(|(name, it)| (name, Estimate::of(it)))
                .collect(),
        };
        Self {
            name: group.name,
            evidence: Evidence::of(finding.level()),
            verdict: group.verdict,
            fits: group.fits.into_iter().map(fit).collect(),
            release,
            peak: finding.landmark(Landmark::Peak).map(Estimate::of),
            threshold: finding.landmark(Landmark::Threshold).map(Estimate::of),
            capacity: finding.landmark(Landmark::Capacity).map(Estimate::of),
        }
    }
}

impl StudyFit {
    /// The one with this name, such as "shape".
    pub fn parameter(&self, name: &str) -> Option<Estimate> {
        let (_, estimate) = self.parameters.iter().find(|(own, _)| own == name)?;
        Some(*estimate)
    }
}

impl Estimate {
    fn of(estimate: study::Estimate) -> Self {
        Self {
            value: estimate.value,
            interval: [estimate.low, estimate.high],
        }
    }
}
