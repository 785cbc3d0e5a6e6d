//! One parameter of every fit against a dose, with its intervals.

use super::{
    super::tables::symbol,
    Survey,
    table::{known, parameters},
};
use crate::{
    app::job::fit,
    data::Key,
    maths::{Interval, number::short},
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::select,
        prelude::*,
    },
};

/// More colours than this cannot be told apart.
const MOST_KINDS: usize = 7;

/// The different labels that the groups have for the key at `place`.
fn kinds<'a>(survey: &fit::Survey<'a>, place: usize) -> Vec<&'a str> {
    let mut kinds = Vec::new();
    for label in survey.rows.iter().filter_map(|row| row.0.labels.get(place)) {
        if !kinds.contains(&&**label) {
            kinds.push(&**label);
        }
    }
    kinds
}

/// The places of the keys that are amounts, likeliest dose first.
fn doses(survey: &fit::Survey) -> Vec<usize> {
    let amounts = |place: usize| {
        kinds(survey, place)
            .into_iter()
            .filter_map(Key::amount)
            .count()
    };
    let is_amount = |&place: &usize| {
        amounts(place) > 1
            && amounts(place) + 2 >= kinds(survey, place).len()
            && !survey.keys[place].is_replicate()
    };
    let mut places: Vec<usize> = (0..survey.keys.len()).filter(is_amount).collect();
    let is_named = |place: usize| {
        ["dose", "conc"]
            .iter()
            .any(|word| survey.keys[place].name.to_ascii_lowercase().contains(word))
    };
    places.sort_by_key(|&place| (!is_named(place), usize::MAX - amounts(place)));
    places
}

fn figure(survey: &fit::Survey, name: &str, dose: Option<usize>) -> Figure {
    let colour = (0..survey.keys.len()).find(|&place| {
        Some(place) != dose
            && !survey.keys[place].is_replicate()
            && (2..=MOST_KINDS).contains(&kinds(survey, place).len())
    });
    let point = |(number, (group, outcome)): (
        u32,
        &(
            &crate::analysis::fit::preparation::Group,
            Result<&fit::Ranking, _>,
        ),
    )| {
        let at = dose.map_or(Some(f64::from(number)), |place| {
            Key::amount(group.labels.get(place)?)
        })?;
        Some((
            at,
            known(
                outcome
                    .ok()
                    .filter(|ranking| name != "r" || !ranking.is_nearly_flat())?,
                name,
            )?,
            colour
                .and_then(|place| group.labels.get(place))
                .cloned()
                .unwrap_or_default(),
        ))
    };
    let points: Vec<_> = (1..).zip(&survey.rows).filter_map(point).collect();
    let (title, places) = (
        dose.map_or("Series, in order", |place| &survey.keys[place].name),
        || points.iter().map(|point| point.0),
    );
    let (Interval { low, high }, least) = (
        Interval::around(places()),
        Interval::around(places().filter(|&at| at > 0.0)).low,
    );
    let is_log = dose.is_some() && low >= 0.0 && high > 50.0 * least;
    let x = match is_log {
        true if low == 0.0 => {
            Axis::log(format!("{title} (0 at the left)"), least / 6.0, high * 1.5)
                .ticked_within(least / 2.0, f64::MAX)
        }
        true => Axis::log(title, low / 1.5, high * 1.5),
        false => Axis::new(title, low - 0.05 * (high - low), high + 0.05 * (high - low)),
    };
    let values = Interval::around(points.iter().map(|point| point.1[0]));
    let summary = match points.len() {
        0 => "No value is determined yet.".into(),
        count => format!(
            "{count} values of {name} against {title}, from {} to {}, with 95% intervals.",
            short(values.low),
            short(values.high)
        ),
    };
    let y = Axis::framing(
        symbol(name),
        points
            .iter()
            .flat_map(|point| [point.1[0], point.1[2].min(1.5 * values.high.abs())]),
    );
    let (mut figure, placed) = (Figure::new(x, y, summary), |at: f64| {
        if is_log && at == 0.0 { least / 4.0 } else { at }
    });
    if points.is_empty() {
        figure.add(Layer::text(
            (figure.x.value(0.5), figure.y.value(0.5)),
            "No value is determined",
            Ink::Muted,
        ));
    }
    for (index, kind) in colour
        .map_or(vec![""], |place| kinds(survey, place))
        .into_iter()
        .enumerate()
    {
        let (own, label) = (
            || points.iter().filter(|point| point.2 == kind),
            if kind.is_empty() { "Estimate" } else { kind },
        );
        figure.add(
            Layer::bars(
                own().map(|&(at, [_, low, high], _)| (placed(at), low, high)),
                Ink::Series(index),
            )
            .named(format!("{label}, 95% interval")),
        );
        let dot = [Dot::Filled, Dot::Open, Dot::Diamond][index % 3];
        figure.add(
            Layer::dots(
                own().map(|point| (placed(point.0), point.1[0])),
                dot,
                Ink::Series(index),
            )
            .sized(3.2)
            .labelled(label),
        );
    }
    figure
}

pub fn chart(survey: Survey) -> Chart {
    let names = derived(move || {
        survey
            .with(|survey| parameters(&survey))
            .into_iter()
            .map(|name| (symbol(&name).to_string(), name))
            .collect::<Vec<_>>()
    });
    let keys = derived(move || {
        survey.with(|survey| {
            doses(&survey)
                .into_iter()
                .map(|place| (survey.keys[place].name.clone(), place))
                .collect::<Vec<_>>()
        })
    });
    /// The user's choice while it is on offer, and otherwise the first.
    fn among<T: Value>(
        options: Memo<Vec<(String, T)>>,
        label: &'static str,
    ) -> (Memo<Option<T>>, View) {
        let wanted = Signal::new(None::<T>);
        let shown = derived(move || {
            options.with(|all| {
                all.iter()
                    .find(|option| Some(&option.1) == wanted.get().as_ref())
                    .or(all.first())
                    .map(|option| option.1.clone())
            })
        });
        let chooser = move |options: Vec<(String, T)>| {
            let options: Vec<_> = options
                .into_iter()
                .map(|(name, value)| (name, Some(value)))
                .collect();
            all((options.len() > 1).then(|| {
                select(
                    label,
                    Field::new(move || shown.get(), move |value| wanted.set(value)),
                    &options,
                )
            }))
        };
        (shown, dynamic(move || options.get(), chooser))
    }
    let ((name, by_name), (dose, by_dose)) = (among(names, "Parameter"), among(keys, "Against"));
    Chart::new("Across the series", move || {
        Some(survey.with(|survey| {
            figure(
                &survey,
                &name.get().unwrap_or("r".into()),
                dose.get().filter(|&place| place < survey.keys.len()),
            )
        }))
    })
    .with_tool(by_name)
    .with_tool(by_dose)
}
