//! Many starts at once, on a slope field.

use crate::words;
use crate::{
    app::{
        job::grow::{MOST_STARTS, SolveStarts},
        scenario::grow::Settings,
    },
    maths::number::{round, short},
    model::Stability,
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::button,
        model::{Experiment, figures},
        prelude::*,
        workers::query,
    },
};

const COLUMNS: u32 = 14;

pub fn chart(experiment: Experiment, settings: Field<Settings>) -> Chart {
    let (starts, end) = (
        part!(settings.starts),
        derived(move || settings.with(|settings| settings.run.end)),
    );
    let solved = query(move || {
        let model = settings.with(|settings| settings.model.clone());
        Some(SolveStarts {
            model,
            starts: starts.get(),
            end: Some(end.get()),
            samples: 241,
        })
    });
    let figure = move || {
        let (solved, growth, units, end) = (
            solved.get()?,
            experiment.growth.get()?,
            experiment.units.get(),
            end.get(),
        );
        let journey = |curve: &Vec<(f64, f64)>| {
            let last = curve[curve.len() - 1].1;
            format!(
                "{} to {}",
                short(curve[0].1),
                if last.is_finite() {
                    short(last)
                } else {
                    "infinity".into()
                }
            )
        };
        let summary = format!(
            "Solutions go from {}.",
            solved
                .curves
                .iter()
                .map(journey)
                .collect::<Vec<_>>()
                .join(", ")
        );
        let y = Axis::new(figures::growth_title(&growth, &units), 0.0, solved.top);
        let mut figure = Figure::new(Axis::new(figures::time_title(&units), 0.0, end), y, summary);
        let times = (0..COLUMNS).map(|column| (f64::from(column) + 0.5) * end / f64::from(COLUMNS));
        let field = times.flat_map(|t| {
            solved
                .slopes
                .iter()
                .map(move |&(y, rate)| [(t, y), (t + end, y + rate * end)])
        });
        figure.add(Layer::slopes(field, Ink::Muted).faded(0.55));
        for stability in [
            Stability::Stable,
            Stability::Unstable,
            Stability::SemiStable,
        ] {
            let rests = solved
                .equilibria
                .iter()
                .filter(|rest| rest.stability == stability);
            let levels =
                rests.flat_map(|rest| [(0.0, rest.at), (end, rest.at), (f64::NAN, f64::NAN)]);
            let line = if stability == Stability::Stable {
                Layer::line(levels, Ink::Text)
            } else {
                Layer::dashed(levels, Ink::Text)
            };
            figure.add(
                line.sized(1.2)
                    .labelled(words::growth::stability_name(stability)),
            );
        }
        let are_chosen = starts.with(|starts| !starts.is_empty());
        for (index, curve) in solved.curves.iter().enumerate() {
            let ink = if are_chosen {
                Ink::Series(index)
            } else {
                Ink::Accent
            };
            let (line, name) = (
                Layer::line(curve.clone(), ink),
                format!("From {}", short(curve[0].1)),
            );
            figure.add(if are_chosen && solved.curves.len() <= 7 {
                line.sized(2.5).labelled(name)
            } else {
                line.named(name)
            });
            figure.add(Layer::dots(are_chosen.then_some(curve[0]), Dot::Filled, ink).sized(4.0));
        }
        Some(figure)
    };
    let caption = move || {
        let why = experiment
            .growth
            .get()
            .and_then(|growth| growth.lives.as_ref().err().cloned());
        let problem = solved.message().filter(|_| !experiment.growth.has_failed());
        Some(
            problem
                .unwrap_or_else(|| format!("Click to add a solution. {}", why.unwrap_or_default())),
        )
    };
    Chart::new("Many starts", figure)
        .draggable(
            move || starts.with(|starts| starts.last().copied()),
            move |gesture| {
                let (time, amount) = gesture.at;
                let time =
                    if (gesture.distance)((0.0, amount)) < 2.0 * gesture.grip && !gesture.is_key {
                        0.0
                    } else {
                        round(time, 3)
                    };
                starts.update(|starts| {
                    if !gesture.is_press || starts.len() == MOST_STARTS {
                        starts.pop();
                    }
                    starts.push((time, round(amount, 3)));
                });
            },
        )
        .with_tool(
            button("Clear", move || starts.set(Vec::new()))
                .hidden(move || starts.with(Vec::is_empty)),
        )
        .captioned(caption)
}
