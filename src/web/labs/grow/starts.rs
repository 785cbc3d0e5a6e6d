//! Many starts at once, on a slope field. A click adds a solution, and a drag moves the last.

use crate::{
    app::{
        job::grow::{Curve, MOST_STARTS, Solutions, SolveStarts},
        scenario::grow::Settings,
    },
    maths::number::{round, short},
    model::Stability,
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer},
        controls::button,
        model::{
            Experiment,
            figures::{self, LINE_BREAK, STABILITIES},
        },
        prelude::*,
        workers::{Answer, query},
    },
    words,
};

const SLOPE_COLUMNS: u32 = 14;
const POINTS_PER_SOLUTION: usize = 241;
/// With more solutions than this, the legend leaves them out.
const MOST_IN_LEGEND: usize = 7;
/// A pointer within this many grips of the vertical axis starts its solution at time 0.
const SNAP_GRIPS: f64 = 2.0;

pub fn chart(experiment: Experiment, settings: Field<Settings>) -> Chart {
    let starts = part!(settings.starts);
    let end = derived(move || settings.with(|settings| settings.run.end));
    let solved = query(move || {
        Some(SolveStarts {
            model: settings.with(|settings| settings.model.clone()),
            starts: starts.get(),
            end: Some(end.get()),
            samples: POINTS_PER_SOLUTION,
        })
    });
    let field = SlopeField {
        experiment,
        starts,
        end,
        solved,
    };
    Chart::new("Many starts", move || field.figure())
        .draggable(
            move || starts.with(|starts| starts.last().copied()),
            move |gesture| field.place_start(&gesture),
        )
        .with_tool(field.clear_button())
        .captioned(move || Some(field.caption()))
}

#[derive(Clone, Copy)]
struct SlopeField {
    experiment: Experiment,
    /// The time and amount of each start that the user chose.
    starts: Field<Vec<(f64, f64)>>,
    end: Memo<f64>,
    solved: Answer<Solutions>,
}

impl SlopeField {
    fn figure(self) -> Option<Figure> {
        let solved = self.solved.get()?;
        let growth = self.experiment.growth.get()?;
        let units = self.experiment.units.get();
        let end = self.end.get();
        let mut figure = Figure::new(
            Axis::new(figures::time_title(&units), 0.0, end),
            Axis::new(figures::growth_title(&growth, &units), 0.0, solved.top),
            summary(&solved.curves),
        );
        draw_slopes(&mut figure, &solved, end);
        draw_equilibria(&mut figure, &solved, end);
        let are_chosen = self.starts.with(|starts| !starts.is_empty());
        draw_solutions(&mut figure, &solved.curves, are_chosen);
        Some(figure)
    }

    fn caption(self) -> String {
        let growth = self.experiment.growth.get();
        // A fault in the model itself is shown beside the formula.
        if let Some(problem) = self.solved.message()
            && !self.experiment.growth.has_failed()
        {
            return problem;
        }
        let why_no_lattice = growth
            .and_then(|growth| growth.individuals.as_ref().err().cloned())
            .unwrap_or_default();
        format!("Click to add a solution. {why_no_lattice}")
    }

    fn place_start(self, gesture: &Gesture) {
        let (time, amount) = gesture.at;
        let is_near_axis = (gesture.distance)((0.0, amount)) < SNAP_GRIPS * gesture.grip;
        let time = if is_near_axis && !gesture.is_key {
            0.0
        } else {
            round(time, 3)
        };
        self.starts.update(|starts| {
            let replaces_last = !gesture.is_press || starts.len() == MOST_STARTS;
            if replaces_last {
                starts.pop();
            }
            starts.push((time, round(amount, 3)));
        });
    }

    fn clear_button(self) -> View {
        let starts = self.starts;
        button("Clear", move || starts.set(Vec::new())).hidden(move || starts.with(Vec::is_empty))
    }
}

fn summary(curves: &[Curve]) -> String {
    let mut journeys = Vec::new();
    for curve in curves {
        let (_, start) = curve[0];
        let (_, reached) = curve[curve.len() - 1];
        let reached = figures::amount_or_infinity(reached);
        journeys.push(format!("{} to {reached}", short(start)));
    }
    format!("Solutions go from {}.", journeys.join(", "))
}

/// Growth does not depend on time, so every column has the same slopes.
fn draw_slopes(figure: &mut Figure, solved: &Solutions, end: f64) {
    let mut tangents = Vec::new();
    for column in 0..SLOPE_COLUMNS {
        let t = (f64::from(column) + 0.5) * end / f64::from(SLOPE_COLUMNS);
        for &(amount, rate) in &solved.slopes {
            tangents.push([(t, amount), (t + end, amount + rate * end)]);
        }
    }
    figure.add(Layer::slopes(tangents, Ink::Muted).faded(0.55));
}

fn draw_equilibria(figure: &mut Figure, solved: &Solutions, end: f64) {
    for stability in STABILITIES {
        let levels = solved
            .equilibria
            .iter()
            .filter(|equilibrium| equilibrium.stability == stability)
            .flat_map(|equilibrium| [(0.0, equilibrium.at), (end, equilibrium.at), LINE_BREAK]);
        let lines = if stability == Stability::Stable {
            Layer::line(levels, Ink::Text)
        } else {
            Layer::dashed(levels, Ink::Text)
        };
        let name = words::growth::stability_name(stability);
        figure.add(lines.sized(1.2).labelled(name));
    }
}

/// Starts that the user chose have a colour and a dot each.
fn draw_solutions(figure: &mut Figure, curves: &[Curve], are_chosen: bool) {
    let are_in_legend = are_chosen && curves.len() <= MOST_IN_LEGEND;
    for (index, curve) in curves.iter().enumerate() {
        let ink = if are_chosen {
            Ink::Series(index)
        } else {
            Ink::Accent
        };
        let (time, amount) = curve[0];
        let name = format!("From {}", short(amount));
        let line = Layer::line(curve.clone(), ink);
        if are_in_legend {
            figure.add(line.sized(2.5).labelled(name));
        } else {
            figure.add(line.named(name));
        }
        let dot = are_chosen.then_some((time, amount));
        figure.add(Layer::dots(dot, Dot::Filled, ink).sized(4.0));
    }
}
