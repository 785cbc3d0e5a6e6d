//! One parameter of every fit against a dose, with its intervals. With no dose, the groups are in order.

use super::{
    Survey, keys,
    parameters::{self, Determined},
};
use crate::{
    app::job::fit::{FittedGroup, FittedGroups},
    data::Key,
    maths::{Interval, number::short},
    web::{
        chart::{Axis, Chart, Figure, Layer},
        controls::select,
        labs::fit::{figures::dot_shape, tables::symbol},
        prelude::*,
    },
};

/// Doses that span more than this factor go on a logarithmic axis.
const WIDE_RANGE: f64 = 50.0;
/// That axis reaches this factor beyond the doses.
const LOG_MARGIN: f64 = 1.5;
/// Zero has no place on it, and is drawn this factor below the least dose.
const ZERO_BELOW_LEAST: f64 = 4.0;
/// The axis then starts this factor below the least dose, and its ticks this factor below, which leaves zero none.
const START_BELOW_LEAST: f64 = 6.0;
const TICKS_BELOW_LEAST: f64 = 2.0;
/// A linear axis reaches beyond the doses by this share of their range.
const LINEAR_MARGIN: f64 = 0.05;
/// An interval may run off the chart beyond this factor above the largest value.
const INTERVAL_REACH: f64 = 1.5;

pub fn chart(survey: Survey) -> Chart {
    let parameter = Choice::new("Parameter", derived(move || survey.with(parameter_options)));
    let dose = Choice::new("Against", derived(move || survey.with(dose_options)));
    let current_figure = move || {
        survey.with(|fitted| {
            let name = parameter.chosen.get().unwrap_or("r".into());
            let dose = dose.chosen.get().filter(|&key| key < fitted.keys.len());
            Some(figure(fitted, &name, dose))
        })
    };
    Chart::new("Across the series", current_figure)
        .with_tool(parameter.view)
        .with_tool(dose.view)
}

fn parameter_options(fitted: &FittedGroups) -> Vec<(String, String)> {
    let names = parameters::names(fitted).into_iter();
    names
        .map(|name| (symbol(&name).to_string(), name))
        .collect()
}

fn dose_options(fitted: &FittedGroups) -> Vec<(String, usize)> {
    let doses = keys::doses(fitted).into_iter();
    doses
        .map(|key| (fitted.keys[key].name.clone(), key))
        .collect()
}

/// A choice among options that change as fits come in.
struct Choice<T> {
    /// The user's choice while it is on offer, and otherwise the first.
    chosen: Memo<Option<T>>,
    /// Empty unless there are several options.
    view: View,
}

impl<T: Value> Choice<T> {
    fn new(label: &'static str, options: Memo<Vec<(String, T)>>) -> Self {
        let wanted = Signal::new(None::<T>);
        let chosen = derived(move || {
            let options = options.get();
            let on_offer = options
                .iter()
                .find(|(_, value)| Some(value) == wanted.get().as_ref());
            let (_, value) = on_offer.or(options.first())?;
            Some(value.clone())
        });
        let dropdown = move |options: Vec<(String, T)>| {
            if options.len() <= 1 {
                return nothing();
            }
            let options: Vec<_> = options
                .into_iter()
                .map(|(name, value)| (name, Some(value)))
                .collect();
            let field = Field::new(move || chosen.get(), move |value| wanted.set(value));
            select(label, field, &options)
        };
        Self {
            chosen,
            view: dynamic(move || options.get(), dropdown),
        }
    }
}

/// One group on the chart.
struct Response<'a> {
    /// Its dose, or else its number.
    x: f64,
    estimate: Determined,
    /// The label that gives its colour; empty if no key does.
    label: &'a str,
}

/// Of the parameter called `name`, against the key `dose`.
fn figure(fitted: &FittedGroups, name: &str, dose: Option<usize>) -> Figure {
    let colour = keys::for_colour(fitted, dose);
    let responses = responses(fitted, name, dose, colour);
    let title = dose.map_or("Series, in order", |key| &fitted.keys[key].name);
    let scale = Scale::of(&responses, dose.is_some());

    let values = Interval::around(responses.iter().map(|response| response.estimate.value));
    let summary = match responses.len() {
        0 => "No value is determined yet.".into(),
        count => format!(
            "{count} values of {name} against {title}, from {} to {}, with 95% intervals.",
            short(values.low),
            short(values.high)
        ),
    };
    let ceiling = INTERVAL_REACH * values.high.abs();
    let heights = responses.iter().flat_map(|Response { estimate, .. }| {
        [estimate.value, estimate.interval.high.min(ceiling)]
    });
    let y = Axis::framing(symbol(name), heights);
    let mut figure = Figure::new(scale.axis(title), y, summary);

    if responses.is_empty() {
        let middle = (figure.x.value(0.5), figure.y.value(0.5));
        figure.add(Layer::text(middle, "No value is determined", Ink::Muted));
    }
    let labels = match colour {
        Some(key) => keys::labels(fitted, key),
        None => vec![""],
    };
    for (index, label) in labels.into_iter().enumerate() {
        let own = responses.iter().filter(|response| response.label == label);
        let legend = if label.is_empty() { "Estimate" } else { label };
        let ink = Ink::Series(index);

        let bars = own.clone().map(|Response { x, estimate, .. }| {
            (
                scale.place(*x),
                estimate.interval.low,
                estimate.interval.high,
            )
        });
        figure.add(Layer::bars(bars, ink).named(format!("{legend}, 95% interval")));
        let dots = own.map(|response| (scale.place(response.x), response.estimate.value));
        figure.add(
            Layer::dots(dots, dot_shape(index), ink)
                .sized(3.2)
                .labelled(legend),
        );
    }
    figure
}

/// The groups that have a dose and a determined value.
fn responses<'a>(
    fitted: &FittedGroups<'a>,
    name: &str,
    dose: Option<usize>,
    colour: Option<usize>,
) -> Vec<Response<'a>> {
    let mut responses = Vec::new();
    for (place, row) in fitted.rows.iter().enumerate() {
        let labels = &row.group.labels;
        let x = match dose {
            Some(key) => labels.get(key).and_then(|label| Key::amount(label)),
            None => Some((place + 1) as f64),
        };
        if let Some(x) = x
            && let Some(estimate) = comparable_estimate(row, name)
        {
            let label = colour
                .and_then(|key| labels.get(key))
                .map_or("", String::as_str);
            responses.push(Response { x, estimate, label });
        }
    }
    responses
}

/// The r of a nearly flat curve is no rate of growth, and is left out.
fn comparable_estimate(row: &FittedGroup, name: &str) -> Option<Determined> {
    let ranking = row.outcome.ok()?;
    if name == "r" && ranking.as_group().is_nearly_flat() {
        return None;
    }
    parameters::determined(ranking, name)
}

/// How doses are laid out along the chart.
struct Scale {
    range: Interval,
    /// The least dose above zero.
    least: f64,
    is_log: bool,
}

impl Scale {
    fn of(responses: &[Response], is_dose: bool) -> Self {
        let doses = responses.iter().map(|response| response.x);
        let range = Interval::around(doses.clone());
        let least = Interval::around(doses.filter(|&dose| dose > 0.0)).low;
        Self {
            range,
            least,
            is_log: is_dose && range.low >= 0.0 && range.high > WIDE_RANGE * least,
        }
    }

    fn axis(&self, title: &str) -> Axis {
        let Interval { low, high } = self.range;
        if !self.is_log {
            let margin = LINEAR_MARGIN * (high - low);
            Axis::new(title, low - margin, high + margin)
        } else if low == 0.0 {
            let title = format!("{title} (0 at the left)");
            Axis::log(title, self.least / START_BELOW_LEAST, high * LOG_MARGIN)
                .ticked_within(self.least / TICKS_BELOW_LEAST, f64::MAX)
        } else {
            Axis::log(title, low / LOG_MARGIN, high * LOG_MARGIN)
        }
    }

    fn place(&self, dose: f64) -> f64 {
        if self.is_log && dose == 0.0 {
            self.least / ZERO_BELOW_LEAST
        } else {
            dose
        }
    }
}
