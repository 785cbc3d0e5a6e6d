//! The lattice's own Allee threshold at several motilities, beside the equation's.
//! Each takes many runs to find, so they are measured only on request.

use crate::{
    app::job::grow::FindThreshold,
    lattice::Probe,
    maths::number::short,
    model::Portrait,
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::{button, progress},
        model::Experiment,
        prelude::*,
        workers::JobSet,
    },
};

/// In multiples of the top birth rate.
const MOTILITIES: [f64; 7] = [0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0];
/// The chart reaches at least this many times the equation's threshold.
const ROOM_OVER_THRESHOLD: f64 = 1.2;

/// Densities that the equation gives.
#[derive(Clone, Copy, PartialEq)]
struct Levels {
    threshold: f64,
    /// Halfway from the threshold to the equilibrium above it. A run that gets here has taken hold.
    safe: f64,
}

impl Levels {
    /// `None` if there is no threshold below which populations die out.
    fn of(portrait: &Portrait) -> Option<Self> {
        let [_zero, threshold, above, ..] = &portrait.equilibria[..] else {
            return None;
        };
        portrait.declines_when_rare().then_some(Self {
            threshold: threshold.c,
            safe: 0.5 * (threshold.c + above.c),
        })
    }
}

/// What is to be measured, and whether the user has asked for it.
#[derive(Clone, Copy)]
struct Request {
    /// The search for the present model. Its motility is left at 0, so that the user's own does not matter.
    search: Memo<Option<FindThreshold>>,
    /// The search as it was when Measure was pressed.
    asked: Signal<Option<FindThreshold>>,
}

impl Request {
    /// A change of model withdraws the request.
    fn is_asked(self) -> bool {
        self.search
            .with(|search| search.is_some() && self.asked.with(|asked| asked == search))
    }

    /// One for each of [`MOTILITIES`].
    fn jobs(self) -> Vec<FindThreshold> {
        let Some(search) = self.search.get().filter(|_| self.is_asked()) else {
            return Vec::new();
        };
        let mut jobs = Vec::new();
        for motility in MOTILITIES {
            let mut job = search.clone();
            job.probe.motility = motility;
            jobs.push(job);
        }
        jobs
    }

    fn button(self) -> View {
        button("Measure", move || self.asked.set(self.search.peek()))
            .hidden(move || self.is_asked() || self.search.with(Option::is_none))
    }
}

pub fn chart(experiment: Experiment, probe: Memo<Option<Probe>>) -> Chart {
    let levels = derived(move || Levels::of(&experiment.growth.get()?.portrait));
    let search = derived(move || {
        Some(FindThreshold {
            probe: Probe {
                motility: 0.0,
                ..probe.get()?
            },
            safe: levels.get()?.safe,
        })
    });
    let request = Request {
        search,
        asked: Signal::new(None),
    };
    let found = JobSet::new(move || request.jobs());
    let share_done = derived(move || {
        let waiting = found.waiting();
        (waiting > 0).then(|| 1.0 - waiting as f64 / MOTILITIES.len() as f64)
    });
    let measure = request.button();
    let cancel = move || request.asked.set(None);
    Chart::new("Threshold", move || {
        let scale = experiment.growth.get()?.scale;
        let measured = measured_thresholds(found, scale);
        let predicted = levels.get().map(|levels| levels.threshold * scale);
        Some(figure(measured, predicted, scale))
    })
    .with_tool(measure)
    .with_tool(progress("Thresholds", share_done, cancel))
}

/// The threshold against the motility, for those that have been found.
fn measured_thresholds(found: JobSet<FindThreshold>, scale: f64) -> Vec<(f64, f64)> {
    let mut points = Vec::new();
    for (motility, outcome) in MOTILITIES.into_iter().zip(found.outcomes()) {
        if let Some(Ok(Some(density))) = outcome {
            points.push((motility, density * scale));
        }
    }
    points
}

fn figure(measured: Vec<(f64, f64)>, predicted: Option<f64>, scale: f64) -> Figure {
    let thresholds = measured.iter().map(|&(_, threshold)| threshold);
    let least_top = ROOM_OVER_THRESHOLD * predicted.unwrap_or(scale);
    let mut figure = Figure::new(
        Axis::log("Motility", 0.07, 140.0),
        Axis::framing("Threshold", thresholds.chain([least_top])),
        summary(&measured),
    );
    if let Some(threshold) = predicted {
        figure.add(
            figure
                .level(threshold, Ink::Text)
                .labelled("Equation")
                .shown_as("The equation"),
        );
    } else {
        let middle = (3.0, 0.6 * scale);
        figure.add(Layer::text(middle, "The equation has none", Ink::Muted));
    }
    figure.add(Layer::dots(measured.clone(), Dot::Filled, Ink::Series(1)).sized(3.0));
    figure.add(
        Layer::line(measured, Ink::Series(1))
            .labelled("Lattice")
            .shown_as("The individuals"),
    );
    figure
}

fn summary(measured: &[(f64, f64)]) -> String {
    if measured.is_empty() {
        return "Nothing has been measured yet.".into();
    }
    let entries: Vec<String> = measured
        .iter()
        .map(|&(motility, threshold)| format!("{} at {}", short(threshold), short(motility)))
        .collect();
    entries.join(", ")
}
