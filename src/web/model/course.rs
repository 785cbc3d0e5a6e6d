//! The population over time: the ODE, the live run and the ensemble.

use super::{
    Experiment,
    figures::{growth_title, time_title},
};
use crate::{
    lattice::{Fate, Fates, gap_in_words},
    maths::{
        interpolate,
        number::{grouped, short},
    },
    model::Stability,
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        prelude::*,
        stage::Outcome,
    },
};

impl Experiment {
    pub fn time_chart(self) -> Chart {
        // The caption waits for the runs to catch up with the ODE, since a gap between two models means nothing.
        let gap = Signal::new(None);
        watch(move || match self.tallied.outcome.get() {
            Some(outcome)
                if self
                    .ensemble
                    .with(|now| now.iter().flatten().any(|now| *now != outcome.ensemble)) => {}
            _ => gap.set(self.gap_note()),
        });
        Chart::new("Population over time", move || self.time_figure())
            .with_tool(self.tallied.controls())
            .captioned(move || gap.get())
    }

    fn time_figure(self) -> Option<Figure> {
        let (growth, units) = (self.growth.get()?, self.units.get());
        let (scale, ode) = (growth.scale, &growth.ode);
        let summary = ode.first().zip(ode.last()).map(|(first, last)| {
            let reached = if last.1.is_finite() {
                short(last.1)
            } else {
                "infinity".into()
            };
            format!(
                "The ODE goes from {} to {reached} by time {}.",
                short(first.1),
                short(last.0)
            )
        });
        let x = Axis::new(
            time_title(&units),
            0.0,
            self.run.with(|run| run.end) * self.spans.get(),
        );
        let y = Axis::new(growth_title(&growth, &units), 0.0, 1.03 * scale);
        let mut figure = Figure::new(x, y, summary.unwrap_or_default());
        for tipping in growth
            .portrait
            .equilibria
            .iter()
            .filter(|e| e.stability != Stability::Stable && e.c > 0.0)
        {
            figure.add(
                figure
                    .level(tipping.c * scale, Ink::Muted)
                    .named("Threshold"),
            );
        }
        if let Some(outcome) = self.tallied.outcome.get() {
            let (summary, times) = (&outcome.summary, outcome.ensemble.times());
            let rows = times
                .iter()
                .zip(&summary.mean)
                .zip(&summary.spread)
                .map(|((&t, mean), sd)| (t, mean * scale, sd * scale));
            let (runs, done) = (
                outcome.ensemble.runs() as u64,
                outcome.tally.progress().ceil() as u64,
            );
            let is_complete = outcome.tally.progress() == runs as f64;
            let label = format!(
                "Mean of {} runs{}",
                grouped(done),
                if is_complete { "" } else { " so far" }
            );
            figure.add(
                Layer::line(rows.clone().map(|(t, mean, _)| (t, mean)), Ink::Accent)
                    .sized(2.5)
                    .labelled(label),
            );
            match self.fates.get().filter(Fates::is_split) {
                Some(fates) => single_runs(&mut figure, &outcome, &fates, scale),
                None => {
                    let band = rows.map(|(t, mean, sd)| (t, mean - sd, mean + sd));
                    figure.add(Layer::band(band, Ink::Accent).labelled("± 1 SD"));
                }
            }
            let (last, verb) = (
                summary.mean.last().map_or(0.0, |mean| mean * scale),
                if is_complete { "reaches" } else { "so far is" },
            );
            figure.summary += &format!(" The runs' mean {verb} {}.", short(last));
        }
        if growth.lives.is_err() {
            figure.add(
                Layer::line(ode.iter().copied(), Ink::Accent)
                    .sized(2.5)
                    .labelled("Solution"),
            );
            return Some(figure);
        }
        figure.add(
            Layer::dashed(ode.iter().copied(), Ink::Text)
                .sized(1.6)
                .labelled("ODE"),
        );
        let trace = Layer::line(
            self.player
                .trace
                .get()
                .iter()
                .map(|&(t, share)| (t, share * scale)),
            Ink::Series(1),
        );
        figure
            .add(Layer::dots(trace.points.last().copied(), Dot::Filled, Ink::Series(1)).sized(3.5));
        figure.add(trace.labelled("This run"));
        Some(figure)
    }

    /// How far the runs are from the ODE, and why when it shows.
    fn gap_note(self) -> Option<String> {
        let (outcome, growth) = (self.tallied.outcome.get()?, self.growth.get()?);
        let (ode, setup) = (
            growth.setup().map(|_| &growth.ode)?,
            outcome.ensemble.setup(),
        );
        let ode_at = |time: f64| interpolate(ode, time) / growth.scale;
        Some(gap_in_words(
            setup,
            &outcome.summary.mean,
            outcome.ensemble.times().into_iter().map(ode_at),
            growth.scale,
        ))
    }
}

/// Runs that have gone different ways, each drawn alone, since none is like their mean.
fn single_runs(figure: &mut Figure, outcome: &Outcome, fates: &Fates, scale: f64) {
    let (times, each) = (
        outcome.ensemble.times(),
        scale / outcome.ensemble.setup().lattice().sites() as f64,
    );
    for (is_foretold, ink, name) in [
        (true, Ink::Muted, "as foretold"),
        (false, Ink::Series(3), "not"),
    ] {
        let is_of_kind = |fate: &&Fate| (**fate == Fate::Foretold) == is_foretold;
        let runs = outcome
            .traces
            .iter()
            .zip(&fates.each)
            .filter(|run| is_of_kind(&run.1));
        let lines = runs.flat_map(|(trace, _)| {
            times
                .iter()
                .zip(trace)
                .map(|(&t, &count)| (t, f64::from(count) * each))
                .chain([(f64::NAN, f64::NAN)])
        });
        let label = format!(
            "{} {name}",
            grouped(fates.each.iter().filter(is_of_kind).count() as u64)
        );
        figure.add(
            Layer::line(lines, ink)
                .sized(0.9)
                .faded(0.6)
                .labelled(label),
        );
    }
}
