//! A draft as it is sent: JSON that leaves out every default, which keeps its link short.

use crate::{
    app::{
        lesson::{Lesson, Step, question::Question},
        scenario::{fit::Source, view::ViewChoice},
    },
    web::{prelude::*, shell::json},
};
use js_sys::Reflect;
use std::sync::Arc;

pub fn json_of(lesson: &Lesson) -> String {
    let mut text = format!(r#"{{"title":{},"#, json::write(&lesson.shown_title()));
    if !lesson.summary.is_empty() {
        text += &format!(r#""summary":{},"#, json::write(&lesson.summary));
    }
    let steps: Vec<String> = lesson.steps.iter().map(json_of_step).collect();
    text + &format!(r#""steps":[{}]}}"#, steps.join(","))
}

fn json_of_step(step: &Step) -> String {
    let mut step = step.clone();
    step.question = step.question.map(Question::trimmed);
    step.view = step.view.filter(|view| *view != ViewChoice::Full);

    // Data have no defaults to find, and the search would read them all again for each field that it tries.
    let mut data = None;
    if let Some(scenario) = &mut step.scenario
        && matches!(
            scenario.fit.source,
            Source::Included(_) | Source::IncludedStudy(_)
        )
    {
        let none = Source::Included(Arc::default());
        data = Some(std::mem::replace(&mut scenario.fit.source, none));
    }
    let tree = json::without_defaults(&step);
    if let Some(source) = data {
        let fit = dom::property(&dom::property(&tree, "scenario"), "fit");
        _ = Reflect::set(&fit, &"source".into(), &json::tree_of(&source));
    }
    json::text_of(&tree)
}
