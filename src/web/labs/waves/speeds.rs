//! The figure of a front's speed against one rate, beside theory's formula and bounds.

use crate::{
    analysis::waves::Theory,
    app::job::waves::SpeedAt,
    maths::number::short,
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        theme::Ink,
    },
};

/// `title` names the rate on the axis, and `varied` in a sentence. `present` is the lab's own rate and speed.
pub fn figure(title: &str, varied: &str, speeds: &[SpeedAt], present: Option<Point>) -> Figure {
    let measured: Vec<Point> = speeds.iter().filter_map(point).collect();
    let least_rate = speeds.first().map_or(0.0, |first| first.rate);
    let most_rate = speeds.last().map_or(1.0, |last| last.rate);
    let shown_speeds = measured.iter().chain(&present).map(|&(_, speed)| speed);
    let mut figure = Figure::new(
        Axis::new(title, least_rate, most_rate),
        Axis::framing("Speed", shown_speeds),
        summary(varied, &measured),
    );

    let exact = predicted(speeds, Theory::exact_speed);
    let lower = predicted(speeds, Theory::lower_bound);
    let upper = predicted(speeds, Theory::upper_bound);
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
    for (is_sound, dot, label) in [
        (true, Dot::Filled, "Measured"),
        (false, Dot::Open, "Not settled"),
    ] {
        let of_kind = speeds.iter().filter(|entry| entry.is_sound == is_sound);
        figure.add(
            Layer::dots(of_kind.filter_map(point), dot, Ink::Accent)
                .sized(3.2)
                .labelled(label),
        );
    }
    figure.add(
        Layer::dots(present, Dot::Target, Ink::Accent)
            .sized(7.0)
            .named("This model"),
    );
    figure
}

fn point(entry: &SpeedAt) -> Option<Point> {
    Some((entry.rate, entry.speed?))
}

fn summary(varied: &str, measured: &[Point]) -> String {
    let Some(&(first_rate, first_speed)) = measured.first() else {
        return "No wave forms.".into();
    };
    let (last_rate, last_speed) = measured[measured.len() - 1];
    format!(
        "As {varied} goes from {} to {}, the speed goes from {} to {}.",
        short(first_rate),
        short(last_rate),
        short(first_speed),
        short(last_speed)
    )
}

/// One of theory's curves, broken where it has no value. It is empty unless two neighbouring points make a line.
fn predicted(speeds: &[SpeedAt], prediction: fn(Theory) -> Option<f64>) -> Vec<Point> {
    let value = |entry: &SpeedAt| prediction(entry.theory).unwrap_or(f64::NAN);
    let has_line = speeds
        .windows(2)
        .any(|pair| (value(&pair[0]) + value(&pair[1])).is_finite());
    if !has_line {
        return Vec::new();
    }
    speeds
        .iter()
        .map(|entry| (entry.rate, value(entry)))
        .collect()
}
