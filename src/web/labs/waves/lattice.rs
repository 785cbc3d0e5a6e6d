//! The discrete model: live runs, and the mean of many over the equation.

use crate::{
    analysis::waves::{Medium, discrete::Invasion},
    app::{
        job::waves::{Compare, Comparison},
        scenario::waves::Settings,
    },
    maths::number::{grouped, short},
    web::{
        chart::{Axis, Chart, Figure, Layer},
        prelude::*,
        stage::{Player, Script, wall_panel},
        workers::{Answer, query},
    },
};

pub fn live(settings: Field<Settings>, medium: Memo<Option<Medium>>) -> View {
    let script = move || {
        let Invasion { setup, end, .. } = Invasion::new(&medium.get()?).ok()?;
        Some(Script {
            copies: if setup.lattice().height() == 1 { 20 } else { 1 },
            setup,
            seed: settings.with(|s| s.seed),
            end,
            stops_at_end: true,
        })
    };
    wall_panel(
        "On the lattice",
        Player::new(script, move || settings.with(|settings| settings.speed)),
        part!(settings.speed),
    )
}

pub fn compare(settings: Field<Settings>, medium: Memo<Option<Medium>>) -> Answer<Comparison> {
    query(move || {
        settings.with(|s| {
            Some(Compare {
                invasion: Invasion::new(&medium.get()?).ok()?,
                runs: s.runs,
                seed: s.seed,
            })
        })
    })
}

pub fn comparison(compared: Answer<Comparison>) -> Chart {
    let caption = move || {
        compared
            .get()
            .map(|compared| compared.asked.invasion.gap_in_words(compared.gap))
    };
    Chart::new("Mean profile", move || Some(figure(&*compared.get()?)))
        .with_tool(compared.controls("Lattice runs"))
        .captioned(move || compared.message().or_else(caption))
}

fn figure(comparison: &Comparison) -> Figure {
    let (times, runs) = (
        comparison.asked.invasion.times().map(short),
        grouped(comparison.asked.runs.into()),
    );
    let x = Axis::new(
        "Position x (sites)",
        0.0,
        comparison.lattice[0].len() as f64,
    );
    let summary = format!(
        "The mean of {runs} runs and the PDE differ by at most {}.",
        short(comparison.gap)
    );
    let mut figure = Figure::new(x, Axis::new("Density C", 0.0, 1.05), summary);
    let along = |profile: &[f64]| {
        profile
            .iter()
            .zip(0..)
            .map(|(&density, site)| (f64::from(site) + 0.5, density))
            .collect::<Vec<_>>()
    };
    for (index, time) in times.iter().enumerate() {
        figure.add(
            Layer::line(along(&comparison.lattice[index]), Ink::Series(index))
                .sized(1.5)
                .labelled(format!("{runs} runs, t = {time}")),
        );
    }
    figure.add(
        Layer::dashed(
            comparison
                .equation
                .iter()
                .flat_map(|p| [along(p), vec![(f64::NAN, f64::NAN)]].concat()),
            Ink::Text,
        )
        .sized(1.5)
        .labelled("PDE"),
    );
    figure
}
