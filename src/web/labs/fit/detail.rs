//! One fit looked at closely: its intervals, and then the region of parameters that its band and forecast come from.

use crate::{
    app::job::fit::{Assess, Assessed, Explore, Explored, Inspect},
    web::{
        prelude::*,
        workers::{Answer, query},
    },
};

#[derive(Clone, Copy)]
pub struct Detail {
    /// The fit, with what was asked to get it.
    pub subject: Memo<Option<Inspect>>,
    pub assessed: Answer<Assessed>,
    pub explored: Answer<Explored>,
}

impl Detail {
    pub fn new(subject: impl Fn() -> Option<Inspect> + 'static) -> Self {
        let subject = derived(subject);
        let assessed = query(move || subject.get().map(Assess));
        let explored = query(move || {
            Some(Explore {
                asked: subject.get()?.asked,
                assessed: (*assessed.current()?).clone(),
            })
        });
        Self {
            subject,
            assessed,
            explored,
        }
    }

    pub fn failure(self) -> Option<String> {
        self.assessed
            .current_message()
            .or_else(|| self.explored.current_message())
    }
}
