//! The Fit lab's jobs, in the order in which they are run: read a file, fit models, test for an Allee effect, look
//! closely at one fit, and forecast from it. `ranking.rs` strings them together for one group of series.
//! `study.rs` and `plan.rs` are for studies that are not time series.

mod forecast;
mod groups;
mod inspect;
mod models;
mod plan;
mod ranking;
mod source;
mod study;

pub use forecast::{DrawFan, FindRisk};
pub use groups::{FittedGroup, FittedGroups, ParameterRow};
pub use inspect::{Assess, Assessed, Explore, Explored, Inspect, Inspection};
pub use models::{FitModel, ScoreNoise, TestEvidence};
pub use plan::{Draft, Drafted, Rehearse};
pub use ranking::{Fitting, Ranking, Runner};
pub use source::{MakeExample, ReadFile, ShowCells};
pub use study::{FitStudy, FittedStudy, MakeStudy, ReadStudy, Recognise, StudiedGroup};
