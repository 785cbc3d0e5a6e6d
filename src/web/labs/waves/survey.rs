//! Beyond the present rates: speed against one rate, the map of diffusivity types, and the persistence threshold.

use super::controls::RATES;
use crate::{
    job::waves::{Description, MediumAt, Solution, SpeedAt, Speeds},
    number::{round, short},
    numerics::evenly,
    scenario::waves::{Settings, Survey},
    waves::Theory,
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer, Point},
        controls::select,
        prelude::*,
        workers::{Answer, query},
    },
};

pub fn view(settings: Field<Settings>, described: Answer<Vec<Description>>, solution: Answer<Solution>) -> View {
    let (survey, is_handed) =
        (part!(settings.survey), derived(move || settings.with(|settings| settings.handed.is_some())));
    let chooser = move |is_handed: bool| {
        let speeds = RATES
            .iter()
            .enumerate()
            .map(|(index, rate)| (format!("Speed by {}", rate.to_ascii_lowercase()), Survey::Speed(index)));
        let maps =
            [("Types of diffusivity".into(), Survey::Types), ("Persistence threshold".into(), Survey::Threshold)];
        if is_handed { nothing() } else { select("Survey", survey, &speeds.chain(maps).collect::<Vec<_>>()) }
    };
    // The chart is one view throughout, so that its chooser keeps the keyboard's focus.
    let shown = derived(move || if is_handed.get() { Survey::Speed(0) } else { survey.get() });
    let varied = derived(move || if let Survey::Speed(index) = shown.get() { Some(index % 6) } else { None });
    let reach = move |value: f64| if value <= 1.0 { 1.0 } else { 10f64.powf(value.log10().ceil()) };
    let speeds = query(move || {
        let (index, mut settings) = (varied.get()?, settings.get());
        let values = evenly(0.0, reach(settings.rate(index)), 15);
        let medium_at = |rate| {
            settings.set_rate(index, rate);
            Some(MediumAt { rate, medium: settings.medium().ok()? })
        };
        Some(Speeds(values.filter_map(medium_at).collect()))
    });
    let motility = move || settings.with(|settings| (settings.motility[0], settings.motility[1]));
    let side = move || reach(motility().0.max(motility().1));
    let figure = move || match varied.get() {
        Some(index) => {
            let now = solution.get().and_then(|solution| {
                Some((settings.with(|settings| settings.rate(index)), solution.front.wave?.speed))
            });
            Some(speed_figure(if is_handed.get() { "Motility" } else { RATES[index] }, &speeds.get()?, now))
        }
        None if shown.get() == Survey::Types => Some(types(described.get()?.first()?, side(), motility())),
        None => Some(thresholds(described.get()?.first()?)),
    };
    let moved = move |gesture: Gesture| match (shown.peek(), described.peek()) {
        (Survey::Speed(index), _) if !gesture.is_upright => {
            settings.update(|settings| settings.set_rate(index, round(gesture.at.0, 2)))
        }
        (Survey::Types, Some(described)) => {
            let (isolated, grouped) = snapped(&described[0], &gesture);
            settings.update(|settings| (settings.motility, settings.linked[0]) = ([isolated, grouped], false));
        }
        _ => {}
    };
    let place =
        move || Some(varied.get().map_or_else(motility, |index| (settings.with(|settings| settings.rate(index)), 0.0)));
    Chart::new("Survey", figure)
        .draggable(place, moved)
        .with_tool(speeds.controls("Speeds"))
        .with_tool(dynamic(move || is_handed.get(), chooser))
        .wide()
        .view()
}

fn speed_figure(title: &str, speeds: &[SpeedAt], now: Option<Point>) -> Figure {
    let measured: Vec<Point> = speeds.iter().filter_map(|entry| Some((entry.rate, entry.speed?))).collect();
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
        Axis::new(title, 0.0, speeds.last().map_or(1.0, |last| last.rate)),
        y,
        summary.unwrap_or("No wave forms.".into()),
    );
    let predicted = |pick: fn(Theory) -> Option<f64>| {
        let points: Vec<Point> =
            speeds.iter().map(|entry| (entry.rate, pick(entry.theory).unwrap_or(f64::NAN))).collect();
        if points.windows(2).any(|pair| (pair[0].1 + pair[1].1).is_finite()) { points } else { Vec::new() }
    };
    let exact = predicted(|theory| if let Theory::Exactly(speed) = theory { Some(speed) } else { None });
    let lower =
        predicted(
            |theory| if let Theory::AtLeast(speed) | Theory::Between(speed, _) = theory { Some(speed) } else { None },
        );
    let upper = predicted(|theory| if let Theory::Between(_, speed) = theory { Some(speed) } else { None });
    figure.add(Layer::line(exact, Ink::Series(1)).labelled("Formula"));
    figure.add(Layer::dashed(lower, Ink::Series(1)).sized(1.5).labelled("Lower bound"));
    figure.add(Layer::dashed(upper, Ink::Series(2)).sized(1.0).labelled("Upper bound"));
    figure.add(Layer::dots(measured, Dot::Filled, Ink::Accent).sized(3.2).labelled("Measured"));
    figure.add(Layer::dots(now, Dot::Target, Ink::Accent).sized(7.0));
    figure
}

/// The marker catches on the lines where the type changes, which are too thin to hit otherwise.
fn snapped(description: &Description, gesture: &Gesture) -> Point {
    let (isolated, grouped) = (round(gesture.at.0, 2), round(gesture.at.1, 2));
    let lines = [(0.0, grouped), (isolated, isolated), (isolated, isolated * description.ratios[1])];
    lines.into_iter().find(|&point| (gesture.distance)(point) < 0.6 * gesture.grip).unwrap_or((isolated, grouped))
}

fn types(description: &Description, side: f64, marker: Point) -> Figure {
    let summary = format!(
        "Types of diffusivity over the two motilities. At the marker it is {}.",
        description.class.diffusivity.name()
    );
    let mut figure = Figure::new(Axis::new(RATES[0], 0.0, side), Axis::new(RATES[1], 0.0, side), summary);
    let [somewhere, at_capacity] = description.ratios.map(|ratio| (side, side * ratio));
    figure.add(
        Layer::area([(0.0, 0.0), somewhere, (side, side), (0.0, side)], Ink::Series(2))
            .faded(0.14)
            .labelled("Positive"),
    );
    for (upper, lower, ink, name) in
        [(somewhere, at_capacity, 3, "Negative between"), (at_capacity, (side, 0.0), 1, "Negative at capacity")]
    {
        figure.add(
            Layer::area([(0.0, 0.0), lower, upper].into_iter().filter(|_| upper != lower), Ink::Series(ink))
                .faded(0.35)
                .labelled(name),
        );
    }
    figure.add(Layer::dashed([(0.0, 0.0), (side, side)], Ink::Text).sized(1.2).labelled("Constant"));
    figure.add(Layer::line([(0.0, 0.0), (0.0, side)], Ink::Series(4)).sized(4.0).labelled("F(0) = 0"));
    figure.add(
        Layer::line([(0.0, 0.0), at_capacity].into_iter().filter(|_| somewhere.1 > 0.0), Ink::Text)
            .labelled("0 at capacity"),
    );
    figure.add(Layer::dots([marker], Dot::Target, Ink::Accent).sized(7.0));
    figure
}

fn thresholds(description: &Description) -> Figure {
    let here = description.allee.map(|(capacity, allee)| {
        format!(" This model has capacity {} and Allee threshold {}.", short(capacity), short(allee))
    });
    let summary = format!(
        "A front retreats if its Allee threshold is above the curve for its motilities.{}",
        here.unwrap_or_default()
    );
    let mut figure =
        Figure::new(Axis::new("Carrying capacity", 0.0, 1.0), Axis::new("Allee threshold", 0.0, 0.7), summary);
    for (index, name) in ["Loners still", "Equal", "Loners 4× faster"].into_iter().enumerate() {
        let curve = description.thresholds[index].iter().copied();
        figure.add(
            (if index == 1 { Layer::dashed } else { Layer::line })(curve, Ink::Series(index + 1))
                .sized(1.3)
                .labelled(name),
        );
    }
    figure.add(
        Layer::line(description.thresholds[3].iter().copied(), Ink::Accent).sized(3.0).labelled("These motilities"),
    );
    figure.add(Layer::text((0.2, 0.52), "Retreats above the curve", Ink::Muted));
    figure.add(Layer::dots(description.allee, Dot::Filled, Ink::Text));
    figure
}
