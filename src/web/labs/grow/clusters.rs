//! What the lattice itself does, beside the equation: its growth, its pairs and its threshold.

use crate::{
    app::{
        job::grow::{FindThreshold, MeasureGrowth},
        scenario::grow::{Picture, Settings},
    },
    lattice::{Measured, Probe},
    maths::number::{grouped, short},
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::{button, progress},
        model::{Experiment, figures},
        prelude::*,
        workers::{Answer, Batch, query},
    },
};

const MOTILITIES: [f64; 7] = [0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0];

#[derive(Clone, Copy)]
pub struct Clusters {
    experiment: Experiment,
    /// `None` while the pictures are out of sight.
    probe: Memo<Option<Probe>>,
    measured: Answer<Measured>,
}

impl Clusters {
    pub fn new(experiment: Experiment, settings: Field<Settings>) -> Self {
        let job = derived(move || {
            let seed = settings.with(|settings| {
                (settings.picture == Picture::Clusters).then_some(settings.run.seed)
            })?;
            let setup = experiment.growth.get()?.setup()?.clone();
            let motility = crate::maths::number::round(
                setup.top_motility() / setup.rates().pace().max(f64::MIN_POSITIVE),
                9,
            );
            let probe = Probe {
                rates: setup.rates().clone(),
                motility,
                seed,
            };
            Some(MeasureGrowth {
                probe,
                density: setup.start().density(setup.lattice()),
            })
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

    fn latest(self) -> Option<Rc<Measured>> {
        self.measured.get().filter(|_| !self.measured.is_stale())
    }

    pub fn growth_chart(self) -> Chart {
        let figure = move || {
            let growth = self.experiment.growth.get()?;
            let mut figure = figures::per_capita(&growth, &self.experiment.units.get());
            let points: Vec<_> = self
                .latest()
                .iter()
                .flat_map(|m| &m.growth)
                .map(|&(c, rate)| (c * growth.scale, rate))
                .collect();
            let values = points
                .iter()
                .map(|point| point.1)
                .chain([figure.y.high / 1.08]);
            figure.y.high = figure.y.high.max(Axis::framing("", values).high);
            if let Some(rising) = points.iter().find(|point| point.1 > 0.0) {
                figure.summary += &format!(
                    " On the lattice it is first above zero at {}.",
                    short(rising.0)
                );
            }
            figure.add(
                Layer::dots(points, Dot::Filled, Ink::Series(1))
                    .sized(4.0)
                    .labelled("Measured on the lattice"),
            );
            Some(figure)
        };
        let caption = move || {
            let (motility, sites) = (
                short(self.probe.get()?.motility.min(Probe::FASTEST)),
                grouped(Probe::SITES.into()),
            );
            let method = format!(
                "At motility {motility}, on {sites} sites with no edges, once clusters have formed."
            );
            Some(self.measured.message().unwrap_or(method))
        };
        Chart::new("The lattice's own growth", figure)
            .with_tool(self.measured.controls("Measuring"))
            .captioned(caption)
    }

    pub fn pairs_chart(self) -> Chart {
        Chart::new("Pair correlation", move || {
            let pairs = self
                .latest()
                .map(|measured| measured.pairs.clone())
                .unwrap_or_default();
            let summary = pairs.first().map(|pair| {
                format!(
                    "Next-door pairs are {} times as common as by chance.",
                    short(pair.1)
                )
            });
            let y = Axis::framing(
                "Pairs ÷ chance",
                pairs.iter().map(|pair| pair.1).chain([1.5]),
            );
            let mut figure = Figure::new(
                Axis::new("Distance (sites)", 0.0, 10.5),
                y,
                summary.unwrap_or_default(),
            );
            figure.add(figure.level(1.0, Ink::Text).labelled("Mixed"));
            figure.add(Layer::dots(pairs.clone(), Dot::Filled, Ink::Series(1)).sized(3.0));
            figure.add(Layer::line(pairs, Ink::Series(1)).labelled("Measured"));
            Some(figure)
        })
    }

    pub fn threshold_chart(self) -> Chart {
        // The equation's threshold, and a density well on the way to the level above it.
        let levels = derived(move || {
            let portrait = &self.experiment.growth.get()?.portrait;
            let [_, tipping, next, ..] = &portrait.equilibria[..] else {
                return None;
            };
            portrait
                .declines_when_rare()
                .then_some((tipping.c, 0.5 * (tipping.c + next.c)))
        });
        let model = derived(move || {
            Some((
                Probe {
                    motility: 0.0,
                    ..self.probe.get()?
                },
                levels.get()?.1,
            ))
        });
        let asked = Signal::new(None);
        let is_asked =
            move || model.with(|model| model.is_some() && asked.with(|asked| asked == model));
        let found = Batch::new(move || match model.get().filter(|_| is_asked()) {
            Some((probe, safe)) => MOTILITIES
                .map(|motility| FindThreshold {
                    probe: Probe {
                        motility,
                        ..probe.clone()
                    },
                    safe,
                })
                .into(),
            None => Vec::new(),
        });
        let figure = move || {
            let growth = self.experiment.growth.get()?;
            let at = |(motility, found): (f64, Option<Result<Option<f64>, _>>)| {
                Some((motility, found?.ok()?? * growth.scale))
            };
            let points: Vec<_> = MOTILITIES
                .into_iter()
                .zip(found.outcomes())
                .filter_map(at)
                .collect();
            let words: Vec<_> = points
                .iter()
                .map(|point| format!("{} at {}", short(point.1), short(point.0)))
                .collect();
            let tipping = levels.get().map(|levels| levels.0 * growth.scale);
            let y = Axis::framing(
                "Threshold",
                points
                    .iter()
                    .map(|point| point.1)
                    .chain([1.2 * tipping.unwrap_or(growth.scale)]),
            );
            let mut figure = Figure::new(
                Axis::log("Motility", 0.07, 140.0),
                y,
                if words.is_empty() {
                    "Nothing has been measured yet.".into()
                } else {
                    words.join(", ")
                },
            );
            match tipping {
                Some(tipping) => figure.add(figure.level(tipping, Ink::Text).labelled("Equation")),
                None => figure.add(Layer::text(
                    (3.0, 0.6 * growth.scale),
                    "The equation has none",
                    Ink::Muted,
                )),
            }
            figure.add(Layer::dots(points.clone(), Dot::Filled, Ink::Series(1)).sized(3.0));
            figure.add(Layer::line(points, Ink::Series(1)).labelled("Lattice"));
            Some(figure)
        };
        let share = derived(move || {
            (found.waiting() > 0).then(|| 1.0 - found.waiting() as f64 / MOTILITIES.len() as f64)
        });
        let ask = button("Measure", move || asked.set(model.peek()))
            .hidden(move || is_asked() || model.with(Option::is_none));
        Chart::new("Threshold", figure)
            .with_tool(ask)
            .with_tool(progress("Thresholds", share, move || asked.set(None)))
    }
}
