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
        lesson::quantity::{Measure, Quantity},
        scenario::{
            RunSpec,
            switch::{self, Settings},
        },
    },
    lattice::EngineChoice,
    maths::Interval,
    model::{GrowthKind, ModelSpec},
    web::{
        chart::{Axis, Chart, Figure, Layer},
        controls::{LabLayout, Part, alert, chosen_picture, note, preset_picker, select},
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
/// By the ids of their parts. The setting is whether it is the lattice.
const PICTURES: [(&str, bool); 2] = [("regime-map", false), ("lattice", true)];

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
    let settings = lab.settings;
    rule::colour_by_side_while_plain(lab.rule);
    LabLayout {
        parts: [lab.panels(), lab.controls()].concat(),
        picture: chosen_picture(part!(settings.lattice), &PICTURES),
        verdict: lab.experiment.verdict(),
        facts: derived(move || lab.settings.with(Settings::facts)),
        measures: derived(move || lab.measures()),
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
            experiment: Experiment::new(model, split, engine, run, None),
        }
    }

    fn controls(self) -> Vec<Part> {
        let experiment = self.experiment;
        let presets = move || {
            preset_picker(self.settings, switch::presets(), |one, other| {
                one.rule == other.rule
            })
        };
        let hand_over = move || experiment.hand_over(self.model, |_| "Binary switch".into());
        let mut parts = vec![
            Part::control("preset", "Preset", presets),
            Part::control("rule", "Picture of the rule", move || self.rule_picture()).under("Rule"),
        ];
        parts.extend(rule::sliders(self.rule).map(|part| part.under("Rule")));
        let remark = move || note(move || self.note_on_weak_growth());
        parts.push(Part::control("remark", "Remark on the map", remark).stating_result());
        parts.extend(experiment.start_parts());
        parts.extend(experiment.lattice_parts());
        parts.push(Part::control("runs", "Time and ensemble", move || {
            experiment.time_and_runs()
        }));
        parts.push(Part::control("open-in", "Open this model in", hand_over));
        parts
    }

    fn measures(self) -> Vec<Measure> {
        let rule = self.rule.get();
        let measure = |parameter| Quantity::Switch(parameter).is(Some(rule.get(parameter)));
        self.experiment
            .measures(rule::PARAMETERS.map(measure).into())
    }

    fn rule_picture(self) -> View {
        let rule = self.rule;
        all([
            rule::picture(rule),
            alert(move || rule.get().model().err().map(|error| error.to_string())),
        ])
    }

    fn note_on_weak_growth(self) -> Option<String> {
        let growth = self.experiment.growth.get()?;
        if growth.finding.kind == GrowthKind::NoAlleeEffect {
            Some(words::switch::WEAK_IN_NAME_ONLY.into())
        } else {
            None
        }
    }

    fn panels(self) -> Vec<Part> {
        let experiment = self.experiment;
        vec![
            Part::picture("regime-map", "Regime map", move || self.regime_map()),
            Part::picture("lattice", "Live lattice", move || experiment.lattice()),
            Part::chart("branches", "Branches", move || self.branch_chart().view()),
            experiment.chart_part("total-rate", "Population growth rate", figures::total_rate),
            Part::chart("every-start", "From every start", move || {
                self.fan_chart().view()
            })
            .secondary(),
            experiment.over_time_part(),
        ]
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
            &rule::PARAMETERS.map(|parameter| (parameter.name(), parameter)),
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
        figure.add(
            Layer::line(line, Ink::Accent)
                .sized(1.3)
                .labelled("ODE")
                .shown_as("The equation (ODE)"),
        );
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
        title: parameter.name().into(),
        value: rule.get(parameter),
    }
}
