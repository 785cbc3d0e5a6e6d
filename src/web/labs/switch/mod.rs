//! The Switch lab: which Allee effect does one threshold in crowding give?

mod map;
mod rule;

use crate::words;
use crate::{
    analysis::{
        branch::{Family, Varied},
        switch::Dial,
    },
    app::{job::switch::Fan, scenario::switch},
    lattice::Engine,
    maths::Interval,
    web::{
        chart::{Axis, Chart, Figure, Layer},
        controls::{Lab, alert, note, preset_picker, select, tabs},
        model::{Along, Experiment, branch_chart, figures},
        prelude::*,
        workers::query,
    },
};

const WIDER_USE: &str = "The paper, and so the map, calls all of this region weak Allee. Here growth per individual \
                         never rises, so the headline does not.";

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.switch);
    let (rule, run, dial) = (
        part!(settings.rule),
        part!(settings.run),
        part!(settings.branch),
    );
    let model = derived(move || rule.get().model().ok());
    let experiment = Experiment::new(
        model,
        derived(Default::default),
        derived(|| Engine::Auto),
        run,
    );

    let along = derived(move || {
        let (dial, rule) = (dial.get(), rule.get());
        let ((low, high), is_log) = match dial {
            Dial::SparseBirth | Dial::CrowdedBirth => ((0.001, 1000.0), true),
            Dial::Threshold => ((0.0, 5.0), false),
            _ => ((0.0, 1.0), false),
        };
        // The family leaves out the present value, so that it stands still while that is dragged.
        let family = Family {
            varied: Varied::Switch(rule.with(dial, 0.0), dial),
            range: Interval::new(low, high),
            is_log,
        };
        Some(Along {
            family,
            title: rule::name(dial).into(),
            value: rule.get(dial),
        })
    });
    let chooser = select(
        "Parameter of the branch diagram",
        dial,
        &rule::DIALS.map(|dial| (rule::name(dial), dial)),
    );
    let branches = branch_chart(
        experiment,
        along,
        move |value| rule.set(rule.peek().with(dial.peek(), value)),
        chooser,
    );
    Lab {
        controls: vec![
            preset_picker(settings, switch::presets(), |a, b| a.rule == b.rule),
            rule::controls(rule),
            alert(move || rule.get().model().err().map(|error| error.to_string())),
            note(move || {
                experiment
                    .growth
                    .get()?
                    .portrait
                    .is_weak_in_name_only()
                    .then(|| WIDER_USE.into())
            }),
            experiment.start_controls(),
            experiment.lattice_controls(),
            experiment.hand_over(model, |_| "Binary switch".into()),
        ],
        verdict: experiment.verdict(),
        facts: derived(move || settings.with(switch::Settings::facts)),
        stage: tabs(
            part!(settings.lattice),
            &[("Regime map", false), ("Live lattice", true)],
            move |is_lattice| match is_lattice {
                true => experiment.lattice(),
                false => map::chart(
                    rule,
                    derived(move || Some(experiment.growth.get()?.portrait.regime)),
                )
                .view(),
            },
        ),
        charts: vec![
            branches.view(),
            experiment
                .chart("Population growth rate", figures::total_rate)
                .view(),
            fan(
                experiment,
                derived(move || {
                    Some(Fan {
                        model: model.get()?,
                        end: run.with(|run| run.end),
                    })
                }),
            )
            .view(),
            experiment.time_chart().wide().view(),
        ],
        is_stale: experiment.is_stale(),
    }
    .view()
}

fn fan(experiment: Experiment, job: Memo<Option<Fan>>) -> Chart {
    let curves = query(move || job.get());
    Chart::new("From every start", move || {
        let (curves, growth) = (curves.get()?, experiment.growth.get()?);
        let x = Axis::new("Time t", 0.0, job.get()?.end);
        let mut figure = Figure::new(
            x,
            Axis::new("Density C", 0.0, 1.0),
            words::growth::meaning(&growth.portrait, 1.0),
        );
        for equilibrium in growth.portrait.equilibria.iter().filter(|e| e.c > 0.0) {
            figure.add(figure.level(equilibrium.c, Ink::Text));
        }
        let lines = curves
            .iter()
            .flat_map(|curve| curve.iter().copied().chain([(f64::NAN, f64::NAN)]));
        figure.add(Layer::line(lines, Ink::Accent).sized(1.3).labelled("ODE"));
        Some(figure)
    })
}
