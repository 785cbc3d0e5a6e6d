//! The one list of labs. The scenario, the page and the workers are all generated from it.
//!
//! A lab named `x` has its settings in `scenario/x.rs`, its jobs in `job/x.rs` and its view in `web/labs/x`.
//! Its question and its simple view are in `views/simple.rs`, which does not compile without them.
//! Each job is listed under the [`WorkerLane`](crate::app::job::Lane) that runs it.
//! One that is left out does not compile.

/// Calls the macro `$consumer` with the list.
macro_rules! with_labs {
    ($consumer:ident) => {
        $consumer! {
            #[default]
            Grow grow {
                Quick: Typeset, Analyse;
                Study: AnalyseMap, AnalyseSeasons, DrawStarts, MeasureGrowth;
                StudyPool: FindThreshold, TraceLetter;
            }
            Switch switch { Study: MapRegimes, TraceBranches, Fan; }
            Fit fit {
                Reader: ReadFile, ShowCells, Recognise, ReadStudy;
                Study: MakeExample, Inspect, FindRisk, MakeStudy, Draft;
                StudyPool: ScoreNoise, TestEvidence, FitModel, Assess, Explore, DrawFan, Fitting, FitStudy, Rehearse;
            }
            Extinction extinction { Study: SolveRisk; StudyPool: Plan, ByRelease, BySize, MapRisk; }
            Waves waves { Study: Describe, SolveFront, Foresee; StudyPool: Speeds, Compare; }
            Habitat habitat { Study: Prepare, FindCritical; StudyPool: FindEnding, Diffuse, Try; }
            Interact interact {
                StudyLive: LiveLayers;
                Study: SolveSystem;
                StudyPool: MapFates, TraceSystem, RunLayers, RunLayerPart, FitSystem;
            }
        }
    };
}
pub(crate) use with_labs;
