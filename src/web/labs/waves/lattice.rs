//! The discrete model: live runs, and the mean of many over the equation.

use crate::{
    analysis::waves::{Medium, discrete::Invasion},
    app::{
        job::waves::{Compare, Comparison},
        scenario::waves::Settings,
    },
    maths::number::{grouped, short},
    web::{
        chart::{Axis, Chart, Figure, Layer, Point},
        model::figures::LINE_BREAK,
        prelude::*,
        stage::{Player, Script, WallWords, wall_panel},
        workers::{Answer, query},
    },
    words,
};

/// The live runs on show, when each is a single row. A strip is shown alone.
const LINES_ON_SHOW: usize = 20;

const WALL: WallWords = WallWords {
    title: "On the lattice",
    plain_heading: "The individuals",
    plain_caption: "A few of the runs, one to a row. Coloured marks are individuals.",
};

/// It rests while it is not watched.
pub fn player(
    settings: Field<Settings>,
    medium: Memo<Option<Medium>>,
    is_watched: Memo<bool>,
) -> Player {
    let script = move || {
        if !is_watched.get() {
            return None;
        }
        let Invasion { setup, end, .. } = Invasion::new(&medium.get()?).ok()?;
        let is_line = setup.lattice().height() == 1;
        Some(Script {
            setup,
            seed: settings.with(|settings| settings.seed),
            copies: if is_line { LINES_ON_SHOW } else { 1 },
            end,
            stops_at_end: true,
        })
    };
    Player::new(script, move || settings.with(|settings| settings.speed))
}

pub fn live(settings: Field<Settings>, player: Player) -> View {
    wall_panel(WALL, player, part!(settings.speed))
}

pub fn compare(settings: Field<Settings>, medium: Memo<Option<Medium>>) -> Answer<Comparison> {
    query(move || {
        settings.with(|settings| {
            Some(Compare {
                invasion: Invasion::new(&medium.get()?).ok()?,
                runs: settings.runs,
                seed: settings.seed,
            })
        })
    })
}

pub fn chart(comparison: Answer<Comparison>) -> Chart {
    let gap = move || {
        let comparison = comparison.get()?;
        Some(words::waves::largest_gap(
            comparison.gap,
            comparison.discrepancy(),
        ))
    };
    Chart::new("Mean profile", move || {
        comparison.get().as_deref().map(figure)
    })
    .with_tool(comparison.controls("Lattice runs"))
    .captioned(move || comparison.message().or_else(gap))
}

fn figure(comparison: &Comparison) -> Figure {
    let invasion = &comparison.asked.invasion;
    let lattice = &comparison.lattice.profiles;
    let runs = grouped(comparison.asked.runs.into());
    let gap = short(comparison.gap);
    let mut figure = Figure::new(
        Axis::new("Position x (sites)", 0.0, lattice.halfway.len() as f64),
        Axis::new("Density C", 0.0, 1.05),
        format!("The mean of {runs} runs and the equation differ by at most {gap}."),
    );
    for (time, profile, ink) in [
        (invasion.halfway(), &lattice.halfway, Ink::Series(0)),
        (invasion.end, &lattice.at_end, Ink::Series(1)),
    ] {
        let label = format!("{runs} runs, t = {}", short(time));
        figure.add(
            Layer::line(by_column(profile), ink)
                .sized(1.5)
                .labelled(label),
        );
    }
    let mut predicted = Vec::new();
    for profile in [&comparison.equation.halfway, &comparison.equation.at_end] {
        predicted.extend(by_column(profile));
        predicted.push(LINE_BREAK);
    }
    figure.add(
        Layer::dashed(predicted, Ink::Text)
            .sized(1.5)
            .labelled("PDE")
            .shown_as("The equation (PDE)"),
    );
    figure
}

/// Each density, at the middle of its column.
pub fn by_column(profile: &[f64]) -> Vec<Point> {
    profile
        .iter()
        .zip(0..)
        .map(|(&density, column)| (f64::from(column) + 0.5, density))
        .collect()
}
