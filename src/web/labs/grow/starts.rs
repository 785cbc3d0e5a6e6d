//! Many starts at once, on a slope field. A click adds a solution, and a drag moves the last.

use crate::{
    app::{
        job::grow::{Curve, DrawStarts, MOST_STARTS, SlopeField},
        scenario::grow::Settings,
    },
    maths::number::{round, short},
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer},
        controls::button,
        model::{Experiment, figures},
        prelude::*,
        workers::{Answer, query},
    },
};

/// With more solutions than this, the legend leaves them out.
const MOST_IN_LEGEND: usize = 7;
/// A pointer within this many grips of the vertical axis starts its solution at time 0.
const SNAP_GRIPS: f64 = 2.0;

/// `has_fault` says that the model itself is at fault.
pub fn chart(experiment: Experiment, settings: Field<Settings>, has_fault: Memo<bool>) -> Chart {
    let starts = part!(settings.starts);
    let end = derived(move || settings.with(|settings| settings.run.end));
    let solved = query(move || {
        Some(DrawStarts {
            model: settings.with(|settings| settings.model.clone()),
            starts: starts.get(),
            end: end.get(),
        })
    });
    let field = ManyStarts {
        experiment,
        starts,
        end,
        solved,
        has_fault,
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
struct ManyStarts {
    experiment: Experiment,
    /// The time and amount of each start that the user chose.
    starts: Field<Vec<(f64, f64)>>,
    end: Memo<f64>,
    solved: Answer<SlopeField>,
    has_fault: Memo<bool>,
}

impl ManyStarts {
    fn figure(self) -> Option<Figure> {
        let solved = self.solved.get()?;
        let outline = self.experiment.outline.get()?;
        let units = self.experiment.units.get();
        let end = self.end.get();
        let mut figure = Figure::new(
            Axis::new(figures::time_title(&units), 0.0, end),
            Axis::new(figures::outline_title(&outline, &units), 0.0, solved.top),
            summary(&solved.curves),
        );
        figure.add(Layer::slopes(solved.slopes.iter().copied(), Ink::Muted).faded(0.55));
        figures::draw_levels(&mut figure, &solved.levels, Ink::Text);
        let are_chosen = self.starts.with(|starts| !starts.is_empty());
        draw_solutions(&mut figure, &solved.curves, are_chosen);
        Some(figure)
    }

    fn caption(self) -> String {
        // A fault in the model itself is shown beside the formula.
        if let Some(problem) = self.solved.message()
            && !self.has_fault.get()
        {
            return problem;
        }
        let outline = self
            .experiment
            .outline
            .get()
            .filter(|outline| !outline.has_lattice());
        let why_no_lattice = outline
            .and_then(|outline| outline.remark.clone())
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
