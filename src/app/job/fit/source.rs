//! Where the series come from: a file's bytes, or a simulated example.

use crate::{
    analysis::fit::examples::Example,
    app::job::{Job, Problem, Work, done},
    data::{Choices, Key, Series},
    words,
};
use serde::{Deserialize, Serialize};

#[cfg(not(feature = "files"))]
pub const NO_READER: &str = "This build cannot read files. It needs the feature `files`.";

#[derive(Clone, Deserialize, Serialize)]
pub struct ReadFile {
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    pub choices: Choices,
}

impl Job for ReadFile {
    type Reply = words::reading::Explained;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        #[cfg(feature = "files")]
        return done(words::reading::explain(crate::data::read(
            &self.bytes,
            &self.choices,
        )?));
        #[cfg(not(feature = "files"))]
        Err(Problem::new(NO_READER))
    }
}

/// The first cells of a file that was refused, for the user to choose its table from.
#[derive(Deserialize, Serialize)]
pub struct ShowCells(pub ReadFile);

impl Job for ShowCells {
    type Reply = words::reading::Explained;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        #[cfg(feature = "files")]
        {
            let Self(ReadFile { bytes, choices }) = self;
            done(words::reading::explain(crate::data::cells_of(
                &bytes, &choices,
            )?))
        }
        #[cfg(not(feature = "files"))]
        Err(Problem::new(NO_READER))
    }
}

/// The series of an example, and the keys that label them.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MakeExample(pub Example);

impl Job for MakeExample {
    type Reply = (Vec<Series>, Vec<Key>);

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let Self(example) = self;
        done((example.series(), example.keys()))
    }
}
