//! The Grow lab: which individual rules produce this growth curve, and what do these rules produce?

mod formula;

use crate::web::prelude::*;
use crate::{
    model::{ModelSpec, Rule},
    scenario::grow,
    web::{
        controls::{Lab, Number, group, preset_picker, select, tabs},
        model::{Experiment, figures, rate_bars},
    },
};

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.grow);
    let model = part!(settings.model);
    let (stated, branch) = (derived(move || Some(model.get())), part!(settings.branch));
    let (experiment, letters) = (Experiment::new(stated, part!(settings.run)), formula::Letters::new(model));
    let growth = experiment.growth;

    // The bars show rates with the turnover already in them.
    let take_rates = Rc::new(move |birth, death| {
        let full = growth.peek().and_then(|growth| growth.full);
        model
            .update(|model| (model.rule, model.turnover, model.units.full) = (Rule::Rates { birth, death }, 0.0, full));
    });
    // Rates belong to one neighbourhood, so it is their growth curve that carries over to another.
    let neighbours = Field::new(
        move || model.with(|model| model.neighbours),
        move |neighbours| {
            let text = growth.peek().and_then(|growth| Some(growth.forward.as_ref()?.text.clone()));
            let rule = text.map_or_else(|| model.peek().rule, |text| Rule::Formula { text, parameters: Vec::new() });
            model.set(ModelSpec { rule, neighbours, ..model.peek() });
        },
    );
    let neighbourhoods =
        [("6, hexagonal", 6), ("18, two rings", 18), ("36, three rings", 36), ("4, square", 4), ("2, line", 2)];
    let turnover = Number::new("Turnover (extra deaths)", part!(model.turnover), 0.0, 1e6).sliding(|| (0.0, 3.0));
    Lab {
        controls: vec![
            preset_picker(settings, grow::presets(), |a, b| a.model == b.model),
            letters.controls(growth, branch),
            experiment.start_controls(),
            group("Individuals", vec![select("Neighbours", neighbours, &neighbourhoods), turnover.slider()]),
            experiment.lattice_controls(),
            experiment.hand_over(stated, |model| {
                if let Rule::Formula { text, .. } = &model.rule { text.clone() } else { "Rates from Grow".into() }
            }),
        ],
        verdict: experiment.verdict(),
        stage: tabs(Field::local(false), &[("Agents", false), ("Curve", true)], move |is_curve| {
            if is_curve { experiment.time_chart().view() } else { experiment.lattice() }
        }),
        charts: vec![
            letters.branches(experiment, branch),
            experiment.time_chart().wide().view(),
            experiment.chart("Per-capita rate", figures::per_capita).view(),
            experiment.chart("Population growth rate", figures::total_rate).view(),
            rate_bars(
                derived(move || growth.get().map(|g| (g.rates.clone(), g.gamma.clone()))),
                part!(settings.ratios),
                Some(take_rates),
            ),
        ],
        is_stale: experiment.is_stale(),
    }
    .view()
    .attr("data-lab", "grow")
}
