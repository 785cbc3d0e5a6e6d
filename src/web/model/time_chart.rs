//! The population over time: the ODE, the live run and the ensemble, on one chart.

use super::{
    experiment::Experiment,
    figures::{LINE_BREAK, amount_or_infinity, draw_levels, outline_title, time_title},
};
use crate::{
    analysis::runs::{Fate, Fates, Gap},
    maths::number::{grouped, short},
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::Part,
        prelude::*,
        stage::Outcome,
    },
    words,
};

/// The chart reaches a little above a full lattice, so that a line there can be seen.
const HEADROOM: f64 = 1.03;

impl Experiment {
    pub fn over_time_part(self) -> Part {
        Part::chart("over-time", "Population over time", move || {
            self.time_chart().wide().view()
        })
    }

    pub fn time_chart(self) -> Chart {
        // The caption waits for the runs to catch up with the ODE, since a gap between two models means nothing.
        let caption = Signal::new(None);
        watch(move || {
            if !self.are_runs_outdated() {
                caption.set(self.gap_caption());
            }
        });
        Chart::new("Population over time", move || self.time_figure())
            .with_tool(self.tallied.controls())
            .captioned(move || caption.get())
    }

    /// Whether the runs on show are those of earlier settings.
    fn are_runs_outdated(self) -> bool {
        let Some(outcome) = self.tallied.outcome.get() else {
            return false;
        };
        self.ensemble
            .with(|asked| matches!(asked, Some(Ok(asked)) if *asked != outcome.ensemble))
    }

    /// How far the runs are from the ODE, and why when it shows.
    fn gap_caption(self) -> Option<String> {
        let outcome = self.tallied.outcome.get()?;
        let outline = self.outline.get()?;
        // Without a setup there is no lattice's ODE to compare with.
        outline.setup()?;
        let times = outcome.ensemble.times();
        let ode: Vec<f64> = times.iter().map(|&t| outline.density_at(t)).collect();
        let gap = Gap::between(outcome.ensemble.setup(), &outcome.summary.mean, &ode);
        // A plain view speaks of the gap only when it needs explaining.
        let is_worth_saying = gap.cause.is_some() || !app().is_plain.get();
        is_worth_saying.then(|| words::runs::gap(gap, outline.scale))
    }

    fn time_figure(self) -> Option<Figure> {
        let outline = self.outline.get()?;
        let units = self.units.get();
        let end = self.run.with(|run| run.end) * self.spans.get();
        let mut figure = Figure::new(
            Axis::new(time_title(&units), 0.0, end),
            Axis::new(
                outline_title(&outline, &units),
                0.0,
                HEADROOM * outline.scale,
            ),
            ode_summary(&outline.ode).unwrap_or_default(),
        );
        draw_thresholds(&mut figure, &outline.thresholds);
        if !app().is_plain.get() {
            draw_levels(&mut figure, &outline.periodic, Ink::Muted);
        }

        if let Some(outcome) = self.tallied.outcome.get() {
            draw_mean(&mut figure, &outcome, outline.scale);
            match self.fates.get().filter(Fates::is_split) {
                Some(fates) => draw_single_runs(&mut figure, &outcome, &fates, outline.scale),
                None if app().is_plain.get() => {}
                None => draw_spread(&mut figure, &outcome, outline.scale),
            }
        }

        let ode = outline.ode.iter().copied();
        if outline.has_lattice() {
            let solution = Layer::dashed(ode, Ink::Text).sized(1.6).labelled("ODE");
            let label = app().wording("The equation", "The equation (ODE)");
            figure.add(solution.shown_as(label).at_its_end());
            draw_live_run(&mut figure, &self.player.trace.get(), outline.scale);
        } else {
            let solution = Layer::line(ode, Ink::Accent).sized(2.5);
            figure.add(
                solution
                    .labelled("Solution")
                    .shown_as("The equation")
                    .at_its_end(),
            );
        }
        Some(figure)
    }
}

fn ode_summary(ode: &[(f64, f64)]) -> Option<String> {
    let &(_, start) = ode.first()?;
    let &(end_time, reached) = ode.last()?;
    Some(format!(
        "The equation goes from {} to {} by time {}.",
        short(start),
        amount_or_infinity(reached),
        short(end_time)
    ))
}

/// Only the lowest is labelled, since a formula may have dozens.
fn draw_thresholds(figure: &mut Figure, thresholds: &[f64]) {
    for (place, &threshold) in thresholds.iter().enumerate() {
        let level = figure.level(threshold, Ink::Muted);
        figure.add(match place {
            0 => level.labelled("Threshold").at_its_end(),
            _ => level.named("Threshold"),
        });
    }
}

fn draw_mean(figure: &mut Figure, outcome: &Outcome, scale: f64) {
    let means = &outcome.summary.mean;
    let progress = outcome.tally.progress();
    let is_complete = progress == outcome.ensemble.runs() as f64;
    let runs = grouped(progress.ceil() as u64);
    let last_mean = short(means.last().map_or(0.0, |mean| mean * scale));

    let label = if is_complete {
        format!("Mean of {runs} runs")
    } else {
        format!("Mean of {runs} runs so far")
    };
    let times = outcome.ensemble.times();
    let points = times.iter().zip(means).map(|(&t, mean)| (t, mean * scale));
    figure.add(
        Layer::line(points, Ink::Accent)
            .sized(2.5)
            .labelled(label)
            .at_its_end(),
    );

    figure.summary += &if is_complete {
        format!(" The runs' mean reaches {last_mean}.")
    } else {
        format!(" The runs' mean so far is {last_mean}.")
    };
}

/// A band of one standard deviation on each side of the mean.
fn draw_spread(figure: &mut Figure, outcome: &Outcome, scale: f64) {
    let times = outcome.ensemble.times();
    let moments = outcome.summary.mean.iter().zip(&outcome.summary.spread);
    let band = times.iter().zip(moments).map(|(&t, (mean, deviation))| {
        let mean = mean * scale;
        let deviation = deviation * scale;
        (t, mean - deviation, mean + deviation)
    });
    figure.add(Layer::band(band, Ink::Accent).labelled("± 1 SD"));
}

/// Runs that have gone different ways, each drawn alone, since none is like their mean.
fn draw_single_runs(figure: &mut Figure, outcome: &Outcome, fates: &Fates, scale: f64) {
    let times = outcome.ensemble.times();
    let per_agent = scale / outcome.ensemble.setup().lattice().sites() as f64;
    let mut following = Vec::new();
    let mut departing = Vec::new();
    for (counts, &fate) in outcome.traces.iter().zip(&fates.each) {
        let points = if fate == Fate::AsPredicted {
            &mut following
        } else {
            &mut departing
        };
        for (&t, &count) in times.iter().zip(counts) {
            points.push((t, f64::from(count) * per_agent));
        }
        points.push(LINE_BREAK);
    }

    // Only the first few runs are drawn, but the legend counts them all.
    let followed = fates.count(Fate::AsPredicted);
    let departed = fates.each.len() - followed;
    let thin_lines = |points, ink| Layer::line(points, ink).sized(0.9).faded(0.6);
    let label = format!("{} as foretold", grouped(followed as u64));
    figure.add(thin_lines(following, Ink::Muted).labelled(label));
    let label = format!("{} not", grouped(departed as u64));
    figure.add(thin_lines(departing, Ink::Series(3)).labelled(label));
}

/// `trace` is the run's density against time.
fn draw_live_run(figure: &mut Figure, trace: &[(f64, f64)], scale: f64) {
    let ink = Ink::Series(1);
    let line = Layer::line(trace.iter().map(|&(t, density)| (t, density * scale)), ink);
    let latest = line.points.last().copied();
    figure.add(Layer::dots(latest, Dot::Filled, ink).sized(3.5));
    figure.add(
        line.labelled("This run")
            .shown_as("The individuals")
            .at_its_end(),
    );
}
