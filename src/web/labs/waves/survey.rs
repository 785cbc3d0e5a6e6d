//! Beyond the present rates: speed against one of them or against the Allee threshold, or one of the maps.

use super::{controls::RATES, maps};
use crate::{
    analysis::waves::Theory,
    app::{
        job::waves::{Description, MediumAt, Solution, SpeedAt, Speeds},
        scenario::waves::{Settings, Survey},
    },
    maths::{
        evenly,
        number::{round, short},
    },
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer, Point},
        controls::select,
        prelude::*,
        workers::{Answer, query},
    },
};

pub fn view(
    settings: Field<Settings>,
    described: Answer<Vec<Description>>,
    solution: Answer<Solution>,
) -> View {
    let (survey, is_handed) = (
        part!(settings.survey),
        derived(move || settings.with(|settings| settings.handed.is_some())),
    );
    let chooser = move |is_handed: bool| {
        let speeds = RATES.iter().enumerate().map(|(index, rate)| {
            (
                format!("Speed by {}", rate.to_ascii_lowercase()),
                Survey::Speed(index),
            )
        });
        let maps = [
            ("Speed by Allee threshold", Survey::Allee),
            ("Types of diffusivity", Survey::Types),
            ("Persistence threshold", Survey::Threshold),
            ("Persistence, over capacity", Survey::ThresholdShare),
            ("Smooth advances", Survey::Smooth),
        ]
        .map(|(name, survey)| (name.into(), survey));
        if is_handed {
            nothing()
        } else {
            select("Survey", survey, &speeds.chain(maps).collect::<Vec<_>>())
        }
    };
    // The chart is one view throughout, so that its chooser keeps the keyboard's focus.
    let shown = derived(move || {
        if is_handed.get() {
            Survey::Speed(0)
        } else {
            survey.get()
        }
    });
    let varied = derived(move || {
        if let Survey::Speed(index) = shown.get() {
            Some(index % 6)
        } else {
            None
        }
    });
    let reach = move |value: f64| {
        if value <= 1.0 {
            1.0
        } else {
            10f64.powf(value.log10().ceil())
        }
    };
    let speeds = query(move || {
        if shown.get() == Survey::Allee {
            let medium_at = |rate| {
                Some(MediumAt {
                    rate,
                    medium: settings.with(|s| s.with_threshold(rate)).ok()?,
                })
            };
            return Some(Speeds(
                evenly(-2.0, 3.0, 21).filter_map(medium_at).collect(),
            ));
        }
        let (index, mut settings) = (varied.get()?, settings.get());
        let values = evenly(0.0, reach(settings.rate(index)), 15);
        let medium_at = |rate| {
            settings.set_rate(index, rate);
            Some(MediumAt {
                rate,
                medium: settings.medium().ok()?,
            })
        };
        Some(Speeds(values.filter_map(medium_at).collect()))
    });
    let motility = move || settings.with(|settings| (settings.motility[0], settings.motility[1]));
    let side = move || reach(motility().0.max(motility().1));
    let figure = move || match varied.get() {
        Some(index) => {
            let now = solution.get().and_then(|solution| {
                Some((
                    settings.with(|settings| settings.rate(index)),
                    solution.front.wave?.speed,
                ))
            });
            Some(speed_figure(
                if is_handed.get() {
                    "Motility"
                } else {
                    RATES[index]
                },
                &speeds.get()?,
                now,
            ))
        }
        None => Some(match shown.get() {
            Survey::Allee => speed_figure("Allee threshold A, with r = ±1", &speeds.get()?, None),
            Survey::Types => maps::types(described.get()?.first()?, side(), motility()),
            Survey::Smooth => maps::smooth_advances(described.get()?.first()?),
            survey => maps::thresholds(described.get()?.first()?, survey == Survey::ThresholdShare),
        }),
    };
    let moved = move |gesture: Gesture| match (shown.peek(), described.peek()) {
        (Survey::Speed(index), _) if !gesture.is_upright => {
            settings.update(|settings| settings.set_rate(index, round(gesture.at.0, 2)))
        }
        (Survey::Types, Some(described)) => {
            let (isolated, grouped) = maps::snapped(&described[0], &gesture);
            settings.update(|settings| {
                (settings.motility, settings.linked[0]) = ([isolated, grouped], false)
            });
        }
        _ => {}
    };
    let place = move || {
        Some(varied.get().map_or_else(motility, |index| {
            (settings.with(|settings| settings.rate(index)), 0.0)
        }))
    };
    Chart::new("Survey", figure)
        .draggable(place, moved)
        .with_tool(speeds.controls("Speeds"))
        .with_tool(dynamic(move || is_handed.get(), chooser))
        .wide()
        .view()
}

fn speed_figure(title: &str, speeds: &[SpeedAt], now: Option<Point>) -> Figure {
    let measured: Vec<Point> = speeds
        .iter()
        .filter_map(|entry| Some((entry.rate, entry.speed?)))
        .collect();
    let summary = measured.first().zip(measured.last()).map(|(first, last)| {
        format!(
            "The speed goes from {} at {} to {} at {}.",
            short(first.1),
            short(first.0),
            short(last.1),
            short(last.0)
        )
    });
    let y = Axis::framing("Speed", measured.iter().chain(&now).map(|point| point.1));
    let mut figure = Figure::new(
        Axis::new(
            title,
            speeds.first().map_or(0.0, |first| first.rate),
            speeds.last().map_or(1.0, |last| last.rate),
        ),
        y,
        summary.unwrap_or("No wave forms.".into()),
    );
    let predicted = |pick: fn(Theory) -> Option<f64>| {
        let points: Vec<Point> = speeds
            .iter()
            .map(|entry| (entry.rate, pick(entry.theory).unwrap_or(f64::NAN)))
            .collect();
        if points
            .windows(2)
            .any(|pair| (pair[0].1 + pair[1].1).is_finite())
        {
            points
        } else {
            Vec::new()
        }
    };
    let exact = predicted(|theory| {
        if let Theory::Exactly(speed) = theory {
            Some(speed)
        } else {
            None
        }
    });
    let lower = predicted(|theory| {
        if let Theory::AtLeast(speed) | Theory::Between(speed, _) = theory {
            Some(speed)
        } else {
            None
        }
    });
    let upper = predicted(|theory| {
        if let Theory::Between(_, speed) = theory {
            Some(speed)
        } else {
            None
        }
    });
    figure.add(Layer::line(exact, Ink::Series(1)).labelled("Formula"));
    figure.add(
        Layer::dashed(lower, Ink::Series(1))
            .sized(1.5)
            .labelled("Lower bound"),
    );
    figure.add(
        Layer::dashed(upper, Ink::Series(2))
            .sized(1.0)
            .labelled("Upper bound"),
    );
    for (is_sound, dot, name) in [
        (true, Dot::Filled, "Measured"),
        (false, Dot::Open, "Not settled"),
    ] {
        let of_kind = speeds.iter().filter(|entry| entry.is_sound == is_sound);
        figure.add(
            Layer::dots(
                of_kind.filter_map(|entry| Some((entry.rate, entry.speed?))),
                dot,
                Ink::Accent,
            )
            .sized(3.2)
            .labelled(name),
        );
    }
    figure.add(
        Layer::dots(now, Dot::Target, Ink::Accent)
            .sized(7.0)
            .named("This model"),
    );
    figure
}
