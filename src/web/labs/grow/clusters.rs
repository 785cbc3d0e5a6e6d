//! What the lattice itself does, beside the equation: its growth per individual, and its pair correlation.
//! Nothing is measured unless the Clusters picture is chosen.

use crate::{
    app::{job::grow::MeasureGrowth, scenario::grow::Settings},
    lattice::{Measured, Probe},
    maths::number::{grouped, round, short},
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        model::{Experiment, figures},
        prelude::*,
        workers::{Answer, query},
    },
};

/// The motility is a ratio of two rates. Rounding it to so many figures clears the error of that division.
const MOTILITY_DIGITS: usize = 9;
/// The top of an axis is divided by this before it is framed again, to take off the margin that it has.
const AXIS_MARGIN: f64 = 1.08;
/// The chart of pairs reaches this distance, in sites, and at least this correlation.
const FARTHEST_DISTANCE: f64 = 10.5;
const LEAST_TOP_CORRELATION: f64 = 1.5;

#[derive(Clone, Copy)]
pub struct Clusters {
    experiment: Experiment,
    /// `None` while the pictures are out of sight.
    pub probe: Memo<Option<Probe>>,
    measured: Answer<Measured>,
}

impl Clusters {
    pub fn new(experiment: Experiment, settings: Field<Settings>) -> Self {
        let is_shown = app().shows("clusters");
        let job = derived(move || {
            is_shown
                .get()
                .then(|| measuring_job(experiment, settings))?
        });
        Self {
            experiment,
            probe: derived(move || Some(job.get()?.probe)),
            measured: query(move || job.get()),
        }
    }

    pub fn are_shown(self) -> bool {
        self.probe.with(Option::is_some)
    }

    /// The measurements, if they are of the present model.
    fn current(self) -> Option<Rc<Measured>> {
        self.measured.get().filter(|_| !self.measured.is_stale())
    }

    pub fn growth_chart(self) -> Chart {
        Chart::new("The lattice's own growth", move || self.growth_figure())
            .with_tool(self.measured.controls("Measuring"))
            .captioned(move || self.growth_caption())
    }

    /// The equation's per-capita rate, with the measured rates on it as dots.
    fn growth_figure(self) -> Option<Figure> {
        let growth = self.experiment.growth.get()?;
        let mut figure = figures::per_capita(&growth, &self.experiment.units.get());
        let mut points = Vec::new();
        if let Some(measured) = self.current() {
            for &(density, rate) in &measured.growth {
                points.push((density * growth.scale, rate));
            }
        }

        let rates = points.iter().map(|&(_, rate)| rate);
        let framed = Axis::framing("", rates.chain([figure.y.high / AXIS_MARGIN]));
        figure.y.high = figure.y.high.max(framed.high);

        if let Some(&(amount, _)) = points.iter().find(|&&(_, rate)| rate > 0.0) {
            let amount = short(amount);
            figure.summary += &format!(" On the lattice it is first above zero at {amount}.");
        }
        let dots = Layer::dots(points, Dot::Filled, Ink::Series(1)).sized(4.0);
        figure.add(dots.labelled("Measured on the lattice"));
        Some(figure)
    }

    fn growth_caption(self) -> Option<String> {
        let motility = short(self.probe.get()?.motility.min(Probe::FASTEST));
        if let Some(problem) = self.measured.message() {
            return Some(problem);
        }
        let sites = grouped(Probe::SITES.into());
        Some(format!(
            "At motility {motility}, on {sites} sites with no edges, once clusters have formed."
        ))
    }

    pub fn pairs_chart(self) -> Chart {
        Chart::new("Pair correlation", move || Some(self.pairs_figure()))
    }

    fn pairs_figure(self) -> Figure {
        let pairs = match self.current() {
            Some(measured) => measured.pairs.clone(),
            None => Vec::new(),
        };
        let summary = match pairs.first() {
            Some(&(_, correlation)) => format!(
                "Next-door pairs are {} times as common as by chance.",
                short(correlation)
            ),
            None => String::new(),
        };
        let correlations = pairs.iter().map(|&(_, correlation)| correlation);
        let mut figure = Figure::new(
            Axis::new("Distance (sites)", 0.0, FARTHEST_DISTANCE),
            Axis::framing(
                "Pairs ÷ chance",
                correlations.chain([LEAST_TOP_CORRELATION]),
            ),
            summary,
        );
        figure.add(figure.level(1.0, Ink::Text).labelled("Mixed"));
        figure.add(Layer::dots(pairs.clone(), Dot::Filled, Ink::Series(1)).sized(3.0));
        figure.add(Layer::line(pairs, Ink::Series(1)).labelled("Measured"));
        figure
    }
}

fn measuring_job(experiment: Experiment, settings: Field<Settings>) -> Option<MeasureGrowth> {
    let growth = experiment.growth.get()?;
    let setup = growth.setup()?;
    let relative_motility = setup.top_motility() / setup.rates().pace().max(f64::MIN_POSITIVE);
    Some(MeasureGrowth {
        probe: Probe {
            rates: setup.rates().clone(),
            motility: round(relative_motility, MOTILITY_DIGITS),
            seed: settings.with(|settings| settings.run.seed),
        },
        density: setup.start().density(setup.lattice()),
    })
}
