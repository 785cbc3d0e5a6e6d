//! The panels that only rates with time in them have: the change over one period, and bars that move.

use crate::{
    app::job::grow::Seasons,
    maths::number::short,
    web::{
        chart::{Axis, Chart, Figure, Layer},
        model::{
            Experiment,
            figures::{self, STABILITIES},
            moving_rate_bars,
        },
        prelude::*,
        workers::Answer,
    },
    words,
};

/// The bars' scale holds the largest rate, unless that is a pulse of over so many times the mean.
const MOST_OVER_MEAN: f64 = 3.0;

/// It is zero where a periodic solution starts, as the growth rate is at an equilibrium.
pub fn period_chart(seasons: Answer<Seasons>, experiment: Experiment) -> Chart {
    let figure = move || {
        let seasons = seasons.get()?;
        let outline = &seasons.outline;
        let changes = seasons
            .after_a_period
            .iter()
            .map(|&(start, after)| (start, after - start));
        let title = figures::outline_title(outline, &experiment.units.get());
        let starts: Vec<String> = outline
            .periodic
            .iter()
            .map(|level| short(level.start()))
            .collect();
        let summary = match starts.is_empty() {
            true => "No one start above zero comes back after a period.".into(),
            false => format!("Periodic solutions start at {}.", starts.join(", ")),
        };
        let mut figure = Figure::new(
            Axis::new(format!("{title}, at time 0"), 0.0, outline.scale),
            Axis::framing(
                "Change",
                changes.clone().map(|(_, change)| change.min(outline.scale)),
            ),
            summary,
        );
        figure.add(Layer::line(changes, Ink::Accent).named("Change"));
        for stability in STABILITIES {
            let levels = outline
                .periodic
                .iter()
                .filter(|level| level.stability == stability);
            let dots = levels.map(|level| (level.start(), 0.0));
            let dots = Layer::dots(dots, figures::dot_of(stability), Ink::Text);
            figure.add(dots.labelled(words::growth::stability_name(stability)));
        }
        Some(figure)
    };
    Chart::new("Change over one period", figure).wide()
}

/// The rates at the time of the live run, on a scale that stays put.
pub fn bars(experiment: Experiment, as_ratios: Field<bool>) -> View {
    let of_setup = derived(move || {
        let outline = experiment.outline.get()?;
        let setup = outline.setup()?;
        let tallest = setup.schedule()?.tallest();
        Some(tallest.min(MOST_OVER_MEAN * setup.rates().top_turnover()))
    });
    let rates = move || {
        Some(
            experiment
                .outline
                .get()?
                .setup()?
                .rates_at(experiment.live_time()),
        )
    };
    let hint = move || format!("At t = {:.2}", experiment.live_time());
    moving_rate_bars(
        derived(rates),
        as_ratios,
        of_setup,
        el("span.hint").live_text(hint),
    )
}
