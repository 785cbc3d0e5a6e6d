//! Beyond the present rates: speed against one of them or against the Allee threshold, or one of the maps.

use super::{
    controls::{RATES, axis_limit},
    maps, speeds,
};
use crate::{
    app::{
        job::waves::{Description, MediumAt, Solution, SpeedAt, Speeds},
        scenario::waves::{GROUPED, ISOLATED, MOTILITY, Settings, Survey, rate_index},
    },
    maths::{Interval, evenly, number::round},
    web::{
        chart::{Chart, Figure, Gesture, Point},
        controls::select,
        prelude::*,
        workers::{Answer, query},
    },
};

/// The values of a rate at which the speed is measured.
const RATES_TRIED: usize = 15;
/// The same for the Allee threshold, and their range.
const THRESHOLDS_TRIED: usize = 21;
const THRESHOLDS: Interval = Interval {
    low: -2.0,
    high: 3.0,
};

const CHOICES: [(&str, Survey); 11] = [
    ("Speed by motility, isolated", Survey::Speed(0)),
    ("Speed by motility, grouped", Survey::Speed(1)),
    ("Speed by birth, isolated", Survey::Speed(2)),
    ("Speed by birth, grouped", Survey::Speed(3)),
    ("Speed by death, isolated", Survey::Speed(4)),
    ("Speed by death, grouped", Survey::Speed(5)),
    ("Speed by Allee threshold", Survey::Allee),
    ("Types of diffusivity", Survey::Types),
    ("Persistence threshold", Survey::Threshold),
    ("Persistence, over capacity", Survey::ThresholdShare),
    ("Smooth advances", Survey::Smooth),
];

/// The chart is one view throughout, so that its chooser keeps the keyboard's focus.
pub fn view(
    settings: Field<Settings>,
    described: Answer<Vec<Description>>,
    solution: Answer<Solution>,
) -> View {
    let state = State::new(settings, described, solution);
    let chooser = move |is_handed| state.chooser(is_handed);
    Chart::new("Survey", move || state.figure())
        .draggable(
            move || Some(state.marker()),
            move |gesture| state.drag(&gesture),
        )
        .joining_verdict(move || state.has_own_finding())
        .with_tool(state.speeds.controls("Speeds"))
        .with_tool(dynamic(move || state.is_handed.get(), chooser))
        .wide()
        .view()
}

#[derive(Clone, Copy)]
struct State {
    settings: Field<Settings>,
    described: Answer<Vec<Description>>,
    solution: Answer<Solution>,
    chosen: Field<Survey>,
    is_handed: Memo<bool>,
    /// The one that is chosen, unless the model was handed over: only its motility can be varied.
    shown: Memo<Survey>,
    /// The index of the rate along the axis, if the survey is of speed against a rate.
    varied: Memo<Option<usize>>,
    speeds: Answer<Vec<SpeedAt>>,
}

impl State {
    fn new(
        settings: Field<Settings>,
        described: Answer<Vec<Description>>,
        solution: Answer<Solution>,
    ) -> Self {
        let chosen = part!(settings.survey);
        let is_handed = derived(move || settings.with(|settings| settings.handed.is_some()));
        let shown = derived(move || {
            if is_handed.get() {
                Survey::Speed(rate_index(MOTILITY, ISOLATED))
            } else {
                chosen.get()
            }
        });
        let varied = derived(move || match shown.get() {
            Survey::Speed(index) => Some(index % RATES.len()),
            _ => None,
        });
        let speeds = query(move || {
            if shown.get() == Survey::Allee {
                return Some(settings.with(by_threshold));
            }
            let index = varied.get()?;
            Some(by_rate(settings.get(), index))
        });
        Self {
            settings,
            described,
            solution,
            chosen,
            is_handed,
            shown,
            varied,
            speeds,
        }
    }

    fn chooser(self, is_handed: bool) -> View {
        if is_handed {
            return nothing();
        }
        select("Survey", self.chosen, &CHOICES)
    }

    /// Whether it asks a question that the verdict on the present front does not answer, and has its answer.
    fn has_own_finding(self) -> bool {
        match self.shown.get() {
            Survey::Speed(_) | Survey::Types => false,
            Survey::Allee => self.speeds.current().is_some(),
            Survey::Threshold | Survey::ThresholdShare | Survey::Smooth => {
                self.described.current().is_some()
            }
        }
    }

    fn rate(self, index: usize) -> f64 {
        self.settings.with(|settings| settings.rate(index))
    }

    /// Isolated and grouped.
    fn motilities(self) -> Point {
        self.settings
            .with(|settings| (settings.motility[ISOLATED], settings.motility[GROUPED]))
    }

    fn figure(self) -> Option<Figure> {
        if let Some(index) = self.varied.get() {
            let present = self.present_speed(index);
            let title = if self.is_handed.get() {
                "Motility"
            } else {
                RATES[index].full
            };
            return Some(speeds::figure(
                title,
                "the rate",
                &self.speeds.get()?,
                present,
            ));
        }
        let shown = self.shown.get();
        if shown == Survey::Allee {
            let title = "Allee threshold A, with r = ±1";
            let speeds = self.speeds.get()?;
            return Some(speeds::figure(title, "the Allee threshold", &speeds, None));
        }
        let described = self.described.get()?;
        let description = described.first()?;
        Some(match shown {
            Survey::Types => {
                let (isolated, grouped) = self.motilities();
                let side = axis_limit(isolated.max(grouped));
                maps::types(description, side, (isolated, grouped))
            }
            Survey::Smooth => maps::smooth_advances(description),
            _ => maps::thresholds(description, shown == Survey::ThresholdShare),
        })
    }

    /// The present value of the rate with this `index`, and the speed that it gives.
    fn present_speed(self, index: usize) -> Option<Point> {
        let solution = self.solution.get()?;
        Some((self.rate(index), solution.front.wave?.speed))
    }

    fn marker(self) -> Point {
        match self.varied.get() {
            Some(index) => (self.rate(index), 0.0),
            None => self.motilities(),
        }
    }

    fn drag(self, gesture: &Gesture) {
        match (self.shown.peek(), self.described.peek()) {
            (Survey::Speed(index), _) if !gesture.is_upright => {
                let (rate, _) = gesture.at;
                self.settings
                    .update(|settings| settings.set_rate(index, round(rate, 2)));
            }
            (Survey::Types, Some(described)) => {
                let (isolated, grouped) = maps::snapped(&described[0], gesture);
                self.settings.update(|settings| {
                    settings.motility = [isolated, grouped];
                    settings.linked[MOTILITY] = false;
                });
            }
            _ => {}
        }
    }
}

fn by_threshold(settings: &Settings) -> Speeds {
    let mut media = Vec::new();
    for rate in evenly(THRESHOLDS.low, THRESHOLDS.high, THRESHOLDS_TRIED) {
        if let Ok(medium) = settings.with_threshold(rate) {
            media.push(MediumAt { rate, medium });
        }
    }
    Speeds { media }
}

fn by_rate(mut settings: Settings, index: usize) -> Speeds {
    let mut media = Vec::new();
    for rate in evenly(0.0, axis_limit(settings.rate(index)), RATES_TRIED) {
        settings.set_rate(index, rate);
        if let Ok(medium) = settings.medium() {
            media.push(MediumAt { rate, medium });
        }
    }
    Speeds { media }
}
