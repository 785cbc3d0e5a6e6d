//! The buttons that take a study's result to another lab, or to a plan for the next study.

use super::StudyLab;
use crate::{
    app::{
        job::fit::StudiedGroup,
        scenario::{Lab, Scenario, extinction, grow, study::Plan, view::ViewChoice},
    },
    web::{
        controls::{button, group, note, row},
        prelude::*,
    },
    words,
};

/// What a button does to the scenario. It gives `None` if the group has nothing for it.
type Step = fn(&StudiedGroup, &mut Scenario) -> Option<()>;

impl StudyLab {
    pub(super) fn onward(self) -> View {
        let buttons = vec![
            self.step("Open in Grow", |group| group.growth.is_some(), to_grow),
            self.step(
                "Open in Extinction",
                |group| group.release.is_some(),
                to_extinction,
            ),
            self.step("Plan a study", |group| group.subject.is_some(), to_plan),
        ];
        let why_not = move || self.of_group(|group| group.dead_end.clone())?;
        group("Go on with this result", vec![row(buttons), note(why_not)])
    }

    fn step(self, label: &str, is_possible: fn(&StudiedGroup) -> bool, step: Step) -> View {
        let take = move || {
            let mut scenario = app().scenario.peek();
            if self
                .of_group(|group| step(group, &mut scenario))
                .flatten()
                .is_some()
            {
                app().scenario.set(scenario);
            }
        };
        button(label, take).hidden(move || self.of_group(is_possible) != Some(true))
    }
}

fn to_grow(group: &StudiedGroup, scenario: &mut Scenario) -> Option<()> {
    let equation = group.growth.clone()?;
    scenario.open(Lab::Grow, ViewChoice::Full);
    scenario.grow = grow::Settings::in_counts(equation.model, equation.start, equation.end);
    Some(())
}

fn to_extinction(group: &StudiedGroup, scenario: &mut Scenario) -> Option<()> {
    let model = group.release.as_ref()?;
    scenario.open(Lab::Extinction, ViewChoice::Full);
    scenario.extinction =
        extinction::Settings::of_releases("Rates that match the releases".into(), model);
    Some(())
}

fn to_plan(group: &StudiedGroup, scenario: &mut Scenario) -> Option<()> {
    let name = format!("{}, as fitted", words::study::model_name(group.shown?));
    scenario.fit.plan = Some(Plan::new(name, group.subject.clone()?));
    Some(())
}
