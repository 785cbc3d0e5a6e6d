//! Typed requests and their replies: the one path to every answer. The page sends them to Web Workers;
//! the command line and the library run them with [`Job::finish`], or several at once through [`native`].

pub mod extinction;
pub mod fit;
pub mod grow;
pub mod habitat;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod headlines;
pub mod interact;
pub mod lesson;
pub mod live;
pub mod native;
pub mod qr;
mod registry;
pub mod runs;
pub mod switch;
mod threads;
pub mod waves;
pub mod wire;

pub use registry::{Program, Registered, Started, WorkerLane, start_named};

use crate::{
    analysis::{fit::FitError, forecast::ForecastError, waves::WaveError},
    data::{TableError, study::StudyError},
    lattice::LatticeError,
    maths::{formula::SyntaxError, number::OutOfRange, pause},
    model::{ModelError, system::SystemError},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::ops::Range;

/// Why a job has no answer, in words for the user.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Problem {
    pub message: String,
    /// The characters of the formula that are at fault.
    pub span: Option<Range<usize>>,
    /// What the formula may have been meant to say, likeliest first.
    pub readings: Vec<String>,
}

impl Problem {
    pub fn new(message: impl ToString) -> Self {
        Self {
            message: message.to_string(),
            span: None,
            readings: Vec::new(),
        }
    }
}

impl From<SyntaxError> for Problem {
    fn from(error: SyntaxError) -> Self {
        Self {
            message: error.to_string(),
            span: Some(error.span),
            readings: error.fault.readings(),
        }
    }
}

impl From<ModelError> for Problem {
    fn from(error: ModelError) -> Self {
        match error {
            ModelError::Syntax(syntax) => syntax.into(),
            _ => Self::new(error),
        }
    }
}

impl From<SystemError> for Problem {
    fn from(error: SystemError) -> Self {
        match error {
            SystemError::Syntax(syntax) => syntax.into(),
            _ => Self::new(error),
        }
    }
}

impl From<FitError> for Problem {
    fn from(error: FitError) -> Self {
        match error {
            FitError::Syntax(syntax) => syntax.into(),
            _ => Self::new(error),
        }
    }
}

/// For errors whose message is all that there is to show.
macro_rules! plain_problems {
    ($($error:ty),*) => {$(
        impl From<$error> for Problem {
            fn from(error: $error) -> Self {
                Self::new(error)
            }
        }
    )*};
}
plain_problems!(
    ForecastError,
    LatticeError,
    OutOfRange,
    StudyError,
    TableError,
    WaveError
);

/// How a job stands after one call of its [`Work`].
pub enum Step<Reply> {
    Working,
    /// Still working, with an answer so far that is worth showing.
    Partial(Reply),
    Done(Reply),
}

/// A job in progress. Each call does a millisecond or so of work, and is told
/// whether the present slice of time is over, which is when a partial reply is worth making.
pub type Work<Reply> = Box<dyn FnMut(bool) -> Result<Step<Reply>, Problem>>;

/// A question, with all that it takes to answer it. It and its reply can be sent to a worker as bytes.
pub trait Job: Registered + Serialize + DeserializeOwned + 'static {
    type Reply: Serialize + DeserializeOwned + 'static;

    /// Sets the work up. A request that cannot be answered may be refused here, or by the work.
    fn start(self) -> Result<Work<Self::Reply>, Problem>;

    /// The memory that it holds while it runs, if that is enough to limit how many run at once.
    fn bytes(&self) -> f64 {
        0.0
    }

    /// Runs to the end on this thread.
    fn finish(self) -> Result<Self::Reply, Problem> {
        let mut work = self.start()?;
        loop {
            if let Step::Done(reply) = work(false)? {
                return Ok(reply);
            }
        }
    }
}

/// The work of a job that is over as soon as it starts.
fn done<Reply: 'static>(reply: Reply) -> Result<Work<Reply>, Problem> {
    let mut reply = Some(reply);
    Ok(Box::new(move |_| {
        Ok(reply.take().map_or(Step::Working, Step::Done))
    }))
}

/// The work of a job that is written as an `async` block, with [`crate::maths::pause`] between its steps.
fn sliced<Reply: 'static>(
    work: impl Future<Output = Result<Reply, Problem>> + 'static,
) -> Result<Work<Reply>, Problem> {
    let mut work = Box::pin(work);
    Ok(Box::new(move |_| match pause::resume(work.as_mut()) {
        Some(outcome) => outcome.map(Step::Done),
        None => Ok(Step::Working),
    }))
}
