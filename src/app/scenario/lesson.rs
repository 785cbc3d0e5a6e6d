//! Where the user is in a lesson. The lessons themselves are in `app/lesson`.

use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Place {
    /// The name of one of the site's lesson files, without its ending. It is empty for a lesson that is `packed`.
    pub name: String,
    /// Counted from 0.
    pub step: usize,
    /// The whole lesson, as its link holds it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub packed: Option<Arc<str>>,
    /// Its author is trying it out, so no answers are kept.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub preview: bool,
    /// A student's stored answers, on their way from a frame to a tab. They are taken out as the link is opened.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub answers: String,
}

impl Place {
    /// The first step of the same lesson.
    pub fn beginning(&self) -> Self {
        Self {
            step: 0,
            ..self.clone()
        }
    }
}
