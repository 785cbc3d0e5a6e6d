//! Which workers run each job. A [`Job`] must be [`Registered`], which only the list of labs can do, and the
//! same list is what a worker looks a job up in. So no job can be sent to a worker that does not know it.

use super::{Job, Problem, Step, Work, wire};

/// Which workers take a job. The live view and quick jobs never wait behind a long one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WorkerLane {
    /// The lattice that is moving on screen.
    Live,
    /// Quick jobs that the first view needs.
    Quick,
    /// Long jobs that the first view needs, on a worker for each core.
    Pool,
    /// The same as `Live`, for several species.
    StudyLive,
    /// Quick jobs of the analyses.
    Study,
    /// Long jobs of the analyses, on a worker for each core.
    StudyPool,
    /// Kept apart because it is large, and reads strangers' files.
    Reader,
}

/// The programs in `src/bin` that run in a Web Worker.
#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Worker,
    /// The analyses, which the first view does not have to download.
    Analyst,
    Reader,
}

impl Program {
    pub fn name(self) -> &'static str {
        match self {
            Self::Worker => "worker",
            Self::Analyst => "analyst",
            Self::Reader => "reader",
        }
    }
}

impl WorkerLane {
    pub const fn program(self) -> Program {
        match self {
            Self::Live | Self::Quick | Self::Pool => Program::Worker,
            Self::StudyLive | Self::Study | Self::StudyPool => Program::Analyst,
            Self::Reader => Program::Reader,
        }
    }

    /// Whether it has a worker for each core, rather than one.
    pub fn is_pool(self) -> bool {
        matches!(self, Self::Pool | Self::StudyPool)
    }
}

#[diagnostic::on_unimplemented(message = "the job `{Self}` is not listed in `src/app/labs.rs`")]
pub trait Registered: sealed::Listed {
    const NAME: &'static str;
    const LANE: WorkerLane;
}

mod sealed {
    pub trait Listed {}
}

/// A job that has begun, with its replies encoded.
pub struct Started {
    pub work: Work<Vec<u8>>,
    pub lane: WorkerLane,
}

fn start_encoded<J: Job>(bytes: &[u8]) -> Result<Started, Problem> {
    let mut work = wire::decode::<J>(bytes).start()?;
    let encoded = move |is_late| {
        Ok(match work(is_late)? {
            Step::Working => Step::Working,
            Step::Partial(reply) => Step::Partial(wire::encode(&reply)),
            Step::Done(reply) => Step::Done(wire::encode(&reply)),
        })
    };
    Ok(Started {
        work: Box::new(encoded),
        lane: J::LANE,
    })
}

/// Takes each module of jobs as `module { WorkerLane: Job, Job; WorkerLane: Job; }`.
/// It makes every job [`Registered`], and writes `start_named` as one test of the name for each.
macro_rules! register {
    ($($module:ident { $($lane:ident: $($job:ident),+;)* })*) => {
        $($($(
            impl sealed::Listed for super::$module::$job {}
            impl Registered for super::$module::$job {
                const NAME: &'static str = concat!(stringify!($module), "::", stringify!($job));
                const LANE: WorkerLane = WorkerLane::$lane;
            }
        )+)*)*

        /// Starts the job called `name`. `PROGRAM` is a [`Program`], and only its own jobs are compiled in.
        pub fn start_named<const PROGRAM: u8>(
            name: &str,
            bytes: &[u8],
        ) -> Result<Started, Problem> {
            $($($(
                if const { WorkerLane::$lane.program() as u8 == PROGRAM }
                    && name == super::$module::$job::NAME
                {
                    return start_encoded::<super::$module::$job>(bytes);
                }
            )+)*)*
            Err(Problem::new("This worker is from another release. Reload the page."))
        }
    };
}

/// The labs' jobs, after those that belong to no one lab.
macro_rules! register_labs {
    ($($(#[$attribute:meta])* $lab:ident $module:ident $jobs:tt)*) => {
        register! {
            live { Live: Live; }
            runs { Pool: Runs; }
            qr { Study: QrCode; }
            lesson { Quick: WorkOut; Reader: Gather; }
            $($module $jobs)*
        }
    };
}
crate::app::labs::with_labs!(register_labs);

#[test]
fn a_job_is_found_by_its_own_program_and_by_no_other() {
    use super::qr::QrCode;
    let bytes = wire::encode(&QrCode {
        link: "a link".into(),
    });
    assert!(start_named::<{ Program::Analyst as u8 }>(QrCode::NAME, &bytes).is_ok());
    assert!(start_named::<{ Program::Worker as u8 }>(QrCode::NAME, &bytes).is_err());
}
