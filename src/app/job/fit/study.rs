//! The jobs for a study of founders, recruits or rates: read it, or make an example, and fit each of its groups.

use super::source::ReadFile;
use crate::{
    analysis::study::{
        Analysis, Finding, Model, ModelFit, Picture, Share, analyse,
        examples::StudyExample,
        handover::{GrowthEquation, ReleaseModel, growth_equation, release_model},
        plan::Subject,
        shares_by_size,
    },
    app::job::{Job, Problem, Work, done, sliced},
    data::study::{Study, StudyChoices, StudyGroup, StudyKind},
    words::{
        self, Verdict,
        study::{
            reading::ExplainedStudy,
            tables::{self, TextTable},
        },
    },
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The kind of study that a file looks like, if it is not more likely counts over time.
#[derive(Deserialize, Serialize)]
pub struct Recognise(pub ReadFile);

impl Job for Recognise {
    type Reply = Option<StudyKind>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        #[cfg(feature = "files")]
        {
            let Self(ReadFile { bytes, choices }) = self;
            done(crate::data::kind_of_study(&bytes, &choices))
        }
        #[cfg(not(feature = "files"))]
        done(None)
    }
}

#[derive(Deserialize, Serialize)]
pub struct ReadStudy {
    pub file: ReadFile,
    pub wanted: StudyChoices,
}

impl Job for ReadStudy {
    type Reply = ExplainedStudy;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        #[cfg(feature = "files")]
        {
            let reading =
                crate::data::read_study(&self.file.bytes, &self.file.choices, &self.wanted)?;
            done(words::study::reading::explain(reading))
        }
        #[cfg(not(feature = "files"))]
        Err(Problem::new(super::source::NO_READER))
    }
}

#[derive(Deserialize, Serialize)]
pub struct MakeStudy(pub StudyExample);

impl Job for MakeStudy {
    type Reply = Arc<Study>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let Self(example) = self;
        done(Arc::new(example.study()))
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FitStudy {
    pub study: Arc<Study>,
    /// Smaller sizes are left out.
    pub from: Option<f64>,
    /// The model to put on show. With `None`, the best that the data support.
    pub model: Option<Model>,
}

#[derive(Deserialize, Serialize)]
pub struct FittedStudy {
    pub asked: FitStudy,
    /// Of the one group, or of them all side by side.
    pub verdict: Verdict,
    pub groups: Vec<StudiedGroup>,
    /// A row for each group.
    pub side_by_side: TextTable,
    pub methods: String,
}

#[derive(Deserialize, Serialize)]
pub struct StudiedGroup {
    pub name: String,
    /// What a reader sees in place of the name.
    pub label: String,
    pub finding: Finding,
    pub verdict: Verdict,
    pub fits: Vec<ModelFit>,
    /// The model on show, which the picture, the caption and the parameters are of.
    pub shown: Option<Model>,
    pub picture: Picture,
    pub caption: String,
    /// All its successes by size, whether they were fitted or not. There are none unless it counts trials.
    pub shares: Vec<Share>,
    pub models: TextTable,
    pub parameters: TextTable,
    pub landmarks: TextTable,
    /// What can go on to Grow, to Extinction and to a plan.
    pub growth: Option<GrowthEquation>,
    pub release: Option<ReleaseModel>,
    pub subject: Option<Subject>,
    /// Why it can go to no other lab.
    pub dead_end: Option<String>,
}

impl FitStudy {
    /// All its rows, with the model that they support.
    pub fn whole(study: Arc<Study>) -> Self {
        Self {
            study,
            from: None,
            model: None,
        }
    }

    pub fn keeps(&self, size: f64) -> bool {
        self.from.is_none_or(|from| size >= from)
    }

    async fn group(&self, whole: &StudyGroup) -> StudiedGroup {
        let Study { kind, rate, .. } = *self.study;
        let mut group = whole.clone();
        group.rows.retain(|row| self.keeps(row.size));
        let Analysis {
            finding,
            fits,
            shown,
        } = analyse(kind, rate, &group, self.model).await;

        let model = shown.as_ref().map(|shown| shown.curve.model);
        let fit = fits.iter().find(|fit| Some(fit.model) == model);
        let is_binomial = self.study.counts_successes();
        let release = match &shown {
            Some(shown) => release_model(shown, &group.rows).await,
            None => None,
        };
        let growth = shown
            .as_ref()
            .and_then(|shown| growth_equation(shown, rate));
        let goes_on = growth.is_some() || release.is_some();
        StudiedGroup {
            dead_end: (!goes_on).then(|| words::study::dead_end(kind).into()),
            label: words::study::group_label(&self.study, &group.name),
            name: group.name,
            verdict: words::study::verdict(&finding),
            shown: model,
            caption: model.map_or(String::new(), |model| tables::caption(model, kind)),
            shares: if is_binomial {
                shares_by_size(&whole.rows)
            } else {
                Vec::new()
            },
            models: tables::models(&fits),
            parameters: fit.map_or_else(TextTable::default, |fit| {
                tables::parameters(fit, is_binomial && kind == StudyKind::Rates)
            }),
            landmarks: tables::landmarks(&finding),
            growth,
            release,
            subject: shown
                .as_ref()
                .and_then(|shown| Subject::of_fit(shown, kind, rate)),
            picture: shown.map(|shown| shown.picture).unwrap_or_default(),
            finding,
            fits,
        }
    }
}

impl Job for FitStudy {
    type Reply = FittedStudy;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        self.study.check()?;
        sliced(async move {
            let mut groups = Vec::new();
            for group in &self.study.groups {
                groups.push(self.group(group).await);
            }
            let findings: Vec<_> = groups
                .iter()
                .map(|group| (&*group.label, &group.finding))
                .collect();
            let with_fits: Vec<_> = groups
                .iter()
                .map(|group| (&*group.label, &group.finding, &*group.fits))
                .collect();
            Ok(FittedStudy {
                verdict: match groups.as_slice() {
                    [only] => only.verdict.clone(),
                    _ => words::study::of_groups(&findings),
                },
                side_by_side: tables::groups(self.study.kind, &with_fits),
                methods: words::study::methods(self.study.kind),
                groups,
                asked: self,
            })
        })
    }
}
