//! The controls for grouping, background, lag and window, and the window's handles on the chart.

use super::files::Loaded;
use crate::{
    analysis::fit::preparation::{Blank, Grouping, Preparation},
    app::scenario::fit::Settings,
    data::Series,
    maths::{Interval, number::round},
    web::{
        chart::{Chart, Dot, Figure, Gesture, Layer},
        controls::{Number, button, checkbox, fold, select},
        prelude::*,
    },
};
use std::sync::Arc;

/// How near a handle, in pixels, a press must be to take hold of it.
const GRIP: f64 = 24.0;
const MOST_OPTIONS: usize = 100;

pub fn grouping(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> View {
    let choose = move |grouping: Grouping| {
        settings.update(|s| {
            let (loaded, before) = (loaded.peek(), loaded.peek().chosen(s));
            (s.grouping, s.survey.focus) = (grouping, None);
            // Which series are fitted by default depends on the grouping, and they should not change unasked.
            if loaded.chosen(s) != before {
                s.series = Some(
                    before
                        .iter()
                        .map(|&place| loaded.collection.series[place].name.clone())
                        .collect(),
                );
            }
        });
    };
    let chosen = Field::new(move || settings.with(|s| s.grouping.clone()), choose);
    let options = move || {
        let loaded = loaded.get();
        let keys = &loaded.collection.keys;
        let by = keys.iter().map(|key| {
            (
                format!("By {}", key.name),
                Grouping::By(vec![key.name.clone()]),
            )
        });
        let treatments: Vec<String> = keys
            .iter()
            .filter(|key| !key.is_replicate())
            .map(|key| key.name.clone())
            .collect();
        let replicates = (treatments.len() > 1)
            .then(|| ("Replicates together".into(), Grouping::By(treatments)));
        let plain = [
            ("Together".into(), Grouping::Together),
            ("Each apart".into(), Grouping::Each),
        ];
        if loaded.collection.series.len() > 1 {
            plain.into_iter().chain(replicates).chain(by).collect()
        } else {
            Vec::new()
        }
    };
    dynamic(options, move |options: Vec<(String, Grouping)>| {
        all((!options.is_empty()).then(|| select("Fit the series", chosen, &options)))
    })
}

fn span(series: &[Series]) -> Interval {
    Interval::around(
        series
            .iter()
            .flat_map(|one| one.t.first().into_iter().chain(one.t.last()))
            .copied(),
    )
}

pub fn controls(
    preparation: Field<Preparation>,
    loaded: Signal<Rc<Loaded>>,
    whole: Memo<Arc<Vec<Series>>>,
) -> View {
    let blank = part!(preparation.blank);
    let level = blank.part(
        |blank| {
            if let Blank::Number(level) = blank {
                *level
            } else {
                0.0
            }
        },
        |blank, level| *blank = Blank::Number(level),
    );
    let kind = blank.part(
        |blank| {
            if matches!(blank, Blank::Number(_)) {
                Blank::Number(0.0)
            } else {
                blank.clone()
            }
        },
        |blank, kind| *blank = kind,
    );
    let options = move || {
        let loaded = loaded.get();
        let (collection, mut names) = (&loaded.collection, Vec::<String>::new());
        let labels = collection
            .keys
            .iter()
            .flat_map(|key| &key.values)
            .filter(|label| crate::data::Key::amount(label).is_none())
            .cloned();
        let own = collection
            .series
            .iter()
            .map(|series| series.name.clone())
            .filter(|_| collection.series.len() > 1);
        for name in collection.blank().into_iter().chain(labels).chain(own) {
            if !name.is_empty() && names.len() < MOST_OPTIONS && !names.contains(&name) {
                names.push(name);
            }
        }
        let plain = [
            ("None", Blank::None),
            ("Fit it", Blank::Fit),
            ("Subtract a number", Blank::Number(0.0)),
        ]
        .map(|(name, blank)| (name.into(), blank));
        plain
            .into_iter()
            .chain(
                names
                    .into_iter()
                    .map(|name| (format!("Subtract {name}"), Blank::Series(name))),
            )
            .collect()
    };
    let end = move |label: &str, given: Field<Option<f64>>, usual: fn(Interval) -> f64| {
        let time = Field::new(
            move || {
                given
                    .get()
                    .or(Some(usual(span(&whole.get()))).filter(|time| time.is_finite()))
                    .unwrap_or(0.0)
            },
            move |time| given.set(Some(time)),
        );
        Number::new(label, time, -1e15, 1e15).rounded(6).typed()
    };
    let bases = [
        ("Amounts", None),
        ("Logarithms, base 10", Some(10.0)),
        ("Logarithms, base 2", Some(2.0)),
        ("Natural logarithms", Some(std::f64::consts::E)),
    ];
    fold(
        "Background, lag, window",
        vec![
            dynamic(options, move |options: Vec<(String, Blank)>| {
                select("Background", kind, &options)
            }),
            when(
                move || kind.get() == Blank::Number(0.0),
                move || Number::new("Background level", level, -1e15, 1e15).typed(),
            ),
            checkbox("Fit a lag", part!(preparation.lag)),
            end("From time", part!(preparation.from), |span| span.low),
            end("To time", part!(preparation.to), |span| span.high),
            button("Use all times", move || {
                preparation.update(|now| (now.from, now.to) = (None, None))
            })
            .hidden(move || preparation.with(|now| now.from.or(now.to).is_none())),
            select("The values are", part!(preparation.logarithm), &bases),
        ],
    )
}

fn window_of(preparation: &Preparation, span: Interval) -> [f64; 2] {
    [
        preparation.from.unwrap_or(span.low),
        preparation.to.unwrap_or(span.high),
    ]
    .map(|end| span.clamp(end))
}

/// A chart of the `whole` series, with a handle at each end of the window and what lies outside it greyed.
pub fn windowed_chart(
    title: &'static str,
    figure: impl Fn() -> Option<Figure> + 'static,
    preparation: Field<Preparation>,
    whole: Memo<Arc<Vec<Series>>>,
) -> Chart {
    let (span, held) = (derived(move || span(&whole.get())), Signal::new(Some(1)));
    let ends = move || preparation.with(|now| window_of(now, span.get()));
    let marked = move || {
        let (mut figure, [from, to]) = (figure()?, ends());
        let (foot, top, middle) = (figure.y.low, figure.y.high, figure.y.value(0.5));
        for (end, edge, is_cut) in [
            (from, figure.x.low, from > span.get().low),
            (to, figure.x.high, to < span.get().high),
        ] {
            if is_cut {
                figure.add(
                    Layer::rectangle((edge, foot), (end, top), Ink::Muted)
                        .faded(0.22)
                        .named("Left out"),
                );
            }
            figure.add(figure.upright(end, Ink::Muted));
            figure.add(Layer::dots([(end, middle)], Dot::Target, Ink::Muted).sized(6.0));
        }
        Some(figure)
    };
    let moved = move |gesture: Gesture| {
        let (ends, span, (time, height)) = (ends(), span.peek(), gesture.at);
        if gesture.is_press {
            let miss = |end: usize| (gesture.distance)((ends[end], height));
            held.set(Some(usize::from(miss(1) <= miss(0))).filter(|&end| miss(end) < GRIP));
        } else if gesture.is_upright {
            held.set(Some(1 - held.peek().unwrap_or(0)));
        } else if let Some(end) = held.peek() {
            let step = crate::web::chart::round_step((span.high - span.low) / 200.0);
            let time = round((time / step).round() * step, 12);
            preparation.update(|now| match end {
                0 if time < ends[1] => now.from = Some(time).filter(|&time| time > span.low),
                1 if time > ends[0] => now.to = Some(time).filter(|&time| time < span.high),
                _ => {}
            });
        }
    };
    Chart::new(title, marked)
        .draggable(move || Some((ends()[held.peek().unwrap_or(1)], 1.0)), moved)
}
