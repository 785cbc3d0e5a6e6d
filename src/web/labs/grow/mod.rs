//! The Grow lab: which individual rules produce this growth curve, and what do these rules produce?

mod clusters;
mod formula;
mod framing;
mod starts;

use crate::web::prelude::*;
use crate::{
    app::scenario::{
        facts,
        grow::{self, Picture},
    },
    lattice::Engine,
    model::{ModelSpec, Rule, Split},
    web::{
        controls::{Lab, Number, group, note, preset_picker, select, tabs},
        model::{Experiment, figures, letters::Letters, rate_bars},
    },
};

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.grow);
    let model = part!(settings.model);
    let (stated, branch) = (derived(move || Some(model.get())), part!(settings.branch));
    let (experiment, letters) = (
        Experiment::new(
            stated,
            derived(move || settings.with(|settings| settings.split)),
            derived(move || {
                if settings.with(|s| s.masked) {
                    Engine::Masked
                } else {
                    Engine::Auto
                }
            }),
            part!(settings.run),
        ),
        Letters::new(model),
    );
    let (growth, clusters) = (
        experiment.growth,
        clusters::Clusters::new(experiment, settings),
    );
    let has_lattice = move || experiment.has_lattice.get();

    // The bars show rates with the turnover already in them.
    let take_rates = Rc::new(move |birth, death| {
        let full = growth.peek().and_then(|growth| growth.full());
        model.update(|model| {
            (model.rule, model.turnover, model.units.full) =
                (Rule::Rates { birth, death }, 0.0, full)
        });
    });
    // Rates belong to one neighbourhood, so it is their growth curve that carries over to another.
    let neighbours = Field::new(
        move || model.with(|model| model.neighbours),
        move |neighbours| {
            let text = growth
                .peek()
                .and_then(|growth| Some(growth.lives()?.forward.as_ref()?.text.clone()));
            let rule = text.map_or_else(
                || model.peek().rule,
                |text| Rule::Formula {
                    text,
                    parameters: Vec::new(),
                },
            );
            model.set(ModelSpec {
                rule,
                neighbours,
                ..model.peek()
            });
        },
    );
    let neighbourhoods = [
        ("6, hexagonal", 6),
        ("18, two rings", 18),
        ("36, three rings", 36),
        ("4, square", 4),
        ("2, line", 2),
    ];
    let individuals = move || {
        let splits = [
            ("Deaths", Split::Deaths),
            ("Births", Split::Births),
            ("Both (paper)", Split::Paper),
        ];
        let is_typed = move || model.with(|model| matches!(model.rule, Rule::Formula { .. }));
        let turnover = Number::new("Turnover (extra deaths)", part!(model.turnover), 0.0, 1e6)
            .sliding(|| (0.0, 3.0));
        group(
            "Individuals",
            vec![
                when(is_typed, move || {
                    select("The effect is in", part!(settings.split), &splits)
                }),
                note(move || growth.get()?.lives()?.refusal.clone()),
                select("Neighbours", neighbours, &neighbourhoods),
                turnover.slider(),
            ],
        )
    };
    let pictures = [
        ("Agents", Picture::Agents),
        ("Curve", Picture::Curve),
        ("Many starts", Picture::Starts),
        ("Clusters", Picture::Clusters),
    ];
    let picture = move |picture| match picture {
        Picture::Agents => experiment.lattice(),
        Picture::Curve => experiment.time_chart().view(),
        Picture::Starts => starts::chart(experiment, settings).view(),
        Picture::Clusters => clusters.growth_chart().view(),
    };
    let pair = move |are_clusters_shown| match are_clusters_shown {
        true => [clusters.pairs_chart(), clusters.threshold_chart()],
        false => [
            experiment.chart("Per-capita rate", figures::per_capita),
            experiment.chart("Population growth rate", figures::total_rate),
        ],
    };
    let shown_rates = derived(move || growth.get()?.lives().map(|lives| lives.rates.clone()));
    Lab {
        controls: vec![
            preset_picker(settings, grow::presets(), grow::Settings::is_like),
            formula::controls(letters, growth, branch, part!(settings.run)),
            experiment.start_controls(),
            when(has_lattice, individuals),
            experiment.lattice_controls(),
            experiment.hand_over(stated, |model| {
                if let Rule::Formula { text, .. } = &model.rule {
                    text.clone()
                } else {
                    "Rates from Grow".into()
                }
            }),
        ],
        verdict: experiment.verdict(),
        facts: derived(move || {
            let (model, in_counts) = (
                model.get(),
                growth.get().is_some_and(|growth| growth.in_counts),
            );
            let run = settings.with(|s| {
                s.run
                    .facts(in_counts, has_lattice().then_some(model.neighbours))
            });
            [facts::of_model(&model, &letters.usual.get()), run].concat()
        }),
        stage: dynamic(has_lattice, move |has_lattice| match has_lattice {
            true => tabs(part!(settings.picture), &pictures, picture),
            false => picture(Picture::Starts),
        }),
        charts: vec![
            formula::branches(letters, experiment, branch),
            experiment.time_chart().wide().view(),
            dynamic(
                move || clusters.are_shown(),
                move |are_shown| all(pair(are_shown).map(|chart| chart.view())),
            ),
            when(has_lattice, move || {
                rate_bars(
                    shown_rates,
                    part!(settings.ratios),
                    Some(take_rates.clone()),
                )
            }),
        ],
        is_stale: experiment.is_stale(),
    }
    .view()
    .attr("data-lab", "grow")
}
