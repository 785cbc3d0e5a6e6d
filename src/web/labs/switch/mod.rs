//! The Switch lab: which Allee effect does one threshold in crowding give?
//!
//! It has its own sliders and regime map. The lattice, the runs and the headline are those of any growth law.

mod map;
mod rule;
mod snap;

use crate::{
    analysis::{
        branch::{Family, Varied},
        switch::{Switch, SwitchParameter},
    },
    app::{
        job::{grow::Curve, switch::Fan},
        scenario::{
            RunSpec,
            switch::{self, Settings},
        },
    },
    lattice::EngineChoice,
    maths::Interval,
    model::ModelSpec,
    web::{
        chart::{Axis, Chart, Figure, Layer},
        controls::{LabLayout, alert, note, preset_picker, select, tabs},
        model::{Along, Experiment, branch_chart, figures},
        prelude::*,
        workers::query,
    },
    words,
};

/// The birth rates that the branch diagram spans, on a logarithmic axis.
const BIRTH_RANGE: Interval = Interval {
    low: 0.001,
    high: 1000.0,
};

#[derive(Clone, Copy)]
struct SwitchLab {
    settings: Field<Settings>,
    rule: Field<Switch>,
    run: Field<RunSpec>,
    /// `None` while a parameter is out of range.
    model: Memo<Option<ModelSpec>>,
    experiment: Experiment,
}

pub fn view() -> View {
    let lab = SwitchLab::new();
    let branches = lab.branch_chart();
    LabLayout {
        controls: lab.controls(),
        verdict: lab.experiment.verdict(),
        facts: derived(move || lab.settings.with(Settings::facts)),
        stage: lab.stage(),
        charts: vec![
            branches.view(),
            lab.experiment
                .chart("Population growth rate", figures::total_rate)
                .view(),
            lab.fan_chart().view(),
            lab.experiment.time_chart().wide().view(),
        ],
        is_stale: lab.experiment.is_stale(),
    }
    .view()
}

impl SwitchLab {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.switch);
        let rule = part!(settings.rule);
        let run = part!(settings.run);
        let model = derived(move || rule.get().model().ok());
        let split = derived(Default::default);
        let engine = derived(|| EngineChoice::Auto);
        Self {
            settings,
            rule,
            run,
            model,
            experiment: Experiment::new(model, split, engine, run),
        }
    }

    fn controls(self) -> Vec<View> {
        let Self {
            settings,
            rule,
            model,
            experiment,
            ..
        } = self;
        vec![
            preset_picker(settings, switch::presets(), |one, other| {
                one.rule == other.rule
            }),
            rule::controls(rule),
            alert(move || rule.get().model().err().map(|error| error.to_string())),
            note(move || self.note_on_weak_growth()),
            experiment.start_controls(),
            experiment.lattice_controls(),
            experiment.hand_over(model, |_| "Binary switch".into()),
        ]
    }

    fn note_on_weak_growth(self) -> Option<String> {
        let growth = self.experiment.growth.get()?;
        if growth.portrait.is_weak_in_name_only() {
            Some(words::switch::WEAK_IN_NAME_ONLY.into())
        } else {
            None
        }
    }

    fn stage(self) -> View {
        let settings = self.settings;
        tabs(
            part!(settings.lattice),
            &[("Regime map", false), ("Live lattice", true)],
            move |is_lattice| {
                if is_lattice {
                    self.experiment.lattice()
                } else {
                    self.regime_map()
                }
            },
        )
    }

    fn regime_map(self) -> View {
        let regime = derived(move || Some(self.experiment.growth.get()?.portrait.regime));
        map::chart(self.rule, regime).view()
    }

    fn branch_chart(self) -> Chart {
        let Self { settings, rule, .. } = self;
        let varied = part!(settings.branch);
        let along = derived(move || Some(along(varied.get(), rule.get())));
        let chooser = select(
            "Parameter of the branch diagram",
            varied,
            &rule::PARAMETERS.map(|parameter| (rule::name(parameter), parameter)),
        );
        let set = move |value| rule.set(rule.peek().with(varied.peek(), value));
        branch_chart(self.experiment, along, set, chooser)
    }

    fn fan_chart(self) -> Chart {
        let job = derived(move || {
            Some(Fan {
                model: self.model.get()?,
                end: self.run.with(|run| run.end),
            })
        });
        let curves = query(move || job.get());
        Chart::new("From every start", move || {
            self.fan_figure(&curves.get()?, job)
        })
    }

    fn fan_figure(self, curves: &[Curve], job: Memo<Option<Fan>>) -> Option<Figure> {
        let growth = self.experiment.growth.get()?;
        let mut figure = Figure::new(
            Axis::new("Time t", 0.0, job.get()?.end),
            Axis::new("Density C", 0.0, 1.0),
            words::growth::meaning(&growth.portrait, 1.0),
        );
        for equilibrium in &growth.portrait.equilibria {
            if equilibrium.c > 0.0 {
                figure.add(figure.level(equilibrium.c, Ink::Text));
            }
        }
        // All the curves are one line, with a break after each.
        let mut line = Vec::new();
        for curve in curves {
            line.extend_from_slice(curve);
            line.push(figures::LINE_BREAK);
        }
        figure.add(Layer::line(line, Ink::Accent).sized(1.3).labelled("ODE"));
        Some(figure)
    }
}

/// What the branch diagram is drawn along.
fn along(parameter: SwitchParameter, rule: Switch) -> Along {
    let range = match parameter {
        SwitchParameter::SparseBirth | SwitchParameter::CrowdedBirth => BIRTH_RANGE,
        SwitchParameter::SparseRatio | SwitchParameter::CrowdedRatio => Interval::new(0.0, 1.0),
        SwitchParameter::Threshold => Interval::new(0.0, Switch::MAX_THRESHOLD),
    };
    let is_log = matches!(
        parameter,
        SwitchParameter::SparseBirth | SwitchParameter::CrowdedBirth
    );
    // The family leaves out the present value, so that it stands still while that is dragged.
    let varied = Varied::Switch(rule.with(parameter, 0.0), parameter);
    Along {
        family: Family {
            varied,
            range,
            is_log,
        },
        title: rule::name(parameter).into(),
        value: rule.get(parameter),
    }
}
