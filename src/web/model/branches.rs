//! The branch diagram of any family of models, with the sweep that shows hysteresis.
//!
//! A worker computes the whole sweep at once. The chart plays it back, and moves the lab's own parameter as it goes.

use super::{Experiment, figures};
use crate::{
    analysis::{
        branch::{Family, SweepFinding},
        switch::Switch,
    },
    app::job::switch::{Diagram, TraceBranches},
    maths::{
        Interval,
        number::{round, short},
    },
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer, Point},
        controls::button,
        prelude::*,
        workers::{Answer, query},
    },
    words,
};

/// How long the playback takes, up and back.
const SWEEP_SECONDS: f64 = 9.0;
/// A value that the chart gives to the parameter is rounded to this many figures.
const FIGURES: usize = 3;

const GOING_UP: Ink = Ink::Series(1);
const COMING_BACK: Ink = Ink::Series(2);

/// A family, what its parameter is called, and that parameter's present value.
#[derive(Clone, PartialEq)]
pub struct Along {
    pub family: Family,
    pub title: String,
    pub value: f64,
}

/// The parameter, while a sweep is moving it.
#[derive(Clone, Copy)]
struct Borrowed {
    /// Its value before the sweep, which it gets back at the end.
    original: f64,
    /// The value that the sweep last gave it.
    given: f64,
}

type Setter = Box<dyn Fn(f64)>;

#[derive(Clone, Copy)]
struct BranchChart {
    experiment: Experiment,
    along: Memo<Option<Along>>,
    family: Memo<Option<Family>>,
    diagram: Answer<Diagram>,
    /// The share of the sweep that has been shown, or `None` with no sweep.
    shown: Signal<Option<f64>>,
    setter: Signal<Setter>,
    borrowed: Signal<Option<Borrowed>>,
}

/// Dragging on the chart gives a value to `set`. `chooser` picks the parameter.
pub fn branch_chart(
    experiment: Experiment,
    along: Memo<Option<Along>>,
    set: impl Fn(f64) + 'static,
    chooser: View,
) -> Chart {
    BranchChart::new(experiment, along, Box::new(set)).chart(chooser)
}

impl BranchChart {
    fn new(experiment: Experiment, along: Memo<Option<Along>>, setter: Setter) -> Self {
        let family = derived(move || Some(along.get()?.family));
        let shown = Signal::new(None::<f64>);
        // A sweep belongs to one family, and ends when that changes.
        watch(move || {
            family.with(|_| ());
            shown.set(None);
        });
        let diagram = query(move || {
            Some(TraceBranches {
                family: family.get()?,
                with_sweep: shown.with(Option::is_some),
            })
        });
        let setter = Signal::new(setter);
        let borrowed = Signal::new(None);
        watch(move || {
            if shown.with(Option::is_none) {
                borrowed.set(None);
            }
        });
        app().on(Command::Begin, move || shown.set(None));
        Self {
            experiment,
            along,
            family,
            diagram,
            shown,
            setter,
            borrowed,
        }
    }

    fn chart(self, chooser: View) -> Chart {
        dom::every_frame(move |seconds| self.play_sweep(seconds));
        let sweep_button = self.sweep_button();
        Chart::new("Branches", move || self.figure())
            .draggable(
                move || Some((self.along.get()?.value, 0.0)),
                move |gesture| self.drag(&gesture),
            )
            .with_tool(chooser)
            .with_tool(sweep_button)
            .captioned(move || Some(self.caption()))
            .wide()
    }

    fn set_parameter(self, value: f64) {
        self.setter.peek_with(|set| set(value));
    }

    fn give_parameter_back(self) {
        if let Some(borrowed) = self.borrowed.peek() {
            self.set_parameter(borrowed.original);
        }
        self.borrowed.set(None);
    }

    fn drag(self, gesture: &Gesture) {
        if gesture.is_upright {
            return;
        }
        let (x, _) = gesture.at;
        let value = match self.along.peek() {
            // One press of a key must reach the next whole number.
            Some(along) if along.family.is_discrete() && gesture.is_key => {
                let direction = (x - along.value).signum();
                (along.value + direction).clamp(0.0, Switch::MAX_THRESHOLD)
            }
            _ => round(x, FIGURES),
        };
        self.set_parameter(value);
    }

    fn sweep_button(self) -> View {
        let toggle = move || {
            self.give_parameter_back();
            let was_shown = self.shown.peek().is_some();
            self.shown.set(if was_shown { None } else { Some(0.0) });
        };
        let label = move || {
            let is_shown = self.shown.with(Option::is_some);
            String::from(if is_shown { "Clear" } else { "Sweep" })
        };
        let cannot_sweep =
            |family: &Option<Family>| family.as_ref().is_none_or(Family::is_discrete);
        button("", toggle)
            .live_text(label)
            .hidden(move || self.family.with(cannot_sweep))
    }

    /// Shows `seconds` more of the sweep, if one is under way.
    fn play_sweep(self, seconds: f64) {
        let Some(share) = self.shown.peek().filter(|&share| share < 1.0) else {
            return;
        };
        let swept = self
            .diagram
            .peek()
            .filter(|diagram| !diagram.sweep.is_empty());
        let Some((diagram, along)) = swept.zip(self.along.peek()) else {
            return;
        };
        let Borrowed { original, given } = self.borrowed.peek().unwrap_or(Borrowed {
            original: along.value,
            given: along.value,
        });
        if along.value != given {
            // The user has taken hold of the parameter.
            self.shown.set(None);
            return;
        }
        let share = if dom::prefers_stillness() {
            1.0
        } else {
            (share + seconds / SWEEP_SECONDS).min(1.0)
        };
        self.shown.set(Some(share));
        let step = (share * diagram.sweep.len() as f64) as usize;
        match diagram.sweep.get(step) {
            Some(&(parameter, _)) => {
                let given = round(parameter, FIGURES);
                self.borrowed.set(Some(Borrowed { original, given }));
                self.set_parameter(given);
            }
            None => self.give_parameter_back(),
        }
    }

    fn caption(self) -> String {
        if let Some(diagram) = self.diagram.get()
            && self.shown.get() == Some(1.0)
        {
            words::switch::sweep(SweepFinding::of(diagram.jumps))
        } else if self.shown.with(Option::is_some) {
            "The parameter rises slowly, then falls, and the population follows.".into()
        } else {
            "Drag to move the parameter. Sweep moves it slowly up and back.".into()
        }
    }

    fn figure(self) -> Option<Figure> {
        let diagram = self.diagram.get()?;
        let along = self.along.get()?;
        let growth = self.experiment.growth.get()?;

        let Interval { low, high } = diagram.family.range;
        let x = if diagram.family.is_log {
            Axis::log(&along.title, low, high)
        } else {
            Axis::new(&along.title, low, high)
        };
        let title = figures::growth_title(&growth, &self.experiment.units.get());
        // A little room is left, so that a branch at zero or at the top stands clear of the frame.
        let top = diagram.branches.top;
        let y = Axis::new(title, -0.03 * top, 1.03 * top);

        let mut figure = Figure::new(x, y, summary(&along, &diagram.branches.folds));
        draw_diagram(&mut figure, &diagram, self.shown.get().unwrap_or(0.0));
        figure.add(figure.upright(along.value, Ink::Accent).named("now"));
        for equilibrium in &growth.portrait.equilibria {
            figure.add(Layer::dots(
                [(along.value, equilibrium.c * growth.scale)],
                figures::dot_of(equilibrium.stability),
                Ink::Accent,
            ));
        }
        Some(figure)
    }
}

fn summary(along: &Along, folds: &[Point]) -> String {
    let title = &along.title;
    let now = short(along.value);
    if folds.is_empty() {
        return format!("Equilibria against {title}, with no folds. Now at {now}.");
    }
    let folds: Vec<String> = folds
        .iter()
        .map(|&(parameter, _)| short(parameter))
        .collect();
    let folds = folds.join(" and ");
    format!("Equilibria against {title}, with folds at {folds}. Now at {now}.")
}

/// The share `swept` of the sweep, the branches over that, and the population on top.
fn draw_diagram(figure: &mut Figure, diagram: &Diagram, swept: f64) {
    let steps = diagram.sweep.len();
    let path = &diagram.sweep[..(swept * steps as f64) as usize];
    let (up, back) = path.split_at(path.len().min(steps / 2));
    // The way back is thinner, so that both show where they coincide.
    figure.add(leg(up, GOING_UP, 8.0).labelled("going up"));
    figure.add(leg(back, COMING_BACK, 4.5).labelled("coming back"));

    draw_branches(figure, diagram);

    let population = path.last().copied().filter(|_| swept < 1.0);
    let ink = if back.is_empty() {
        GOING_UP
    } else {
        COMING_BACK
    };
    figure.add(Layer::dots(population, Dot::Filled, ink).sized(7.0));
}

fn leg(path: &[Point], ink: Ink, width: f64) -> Layer {
    Layer::line(path.iter().copied(), ink)
        .sized(width)
        .faded(0.65)
}

fn draw_branches(figure: &mut Figure, diagram: &Diagram) {
    let stable = diagram.branches.stable.iter().copied();
    let unstable = diagram.branches.unstable.iter().copied();
    let folds = diagram.branches.folds.iter().copied();
    if diagram.family.is_discrete() {
        figure.add(Layer::dots(stable, Dot::Filled, Ink::Text).labelled("stable"));
        figure.add(Layer::dots(unstable, Dot::Open, Ink::Text).labelled("unstable"));
    } else {
        figure.add(Layer::line(stable, Ink::Text).labelled("stable"));
        figure.add(
            Layer::dashed(unstable, Ink::Text)
                .sized(1.5)
                .labelled("unstable"),
        );
    }
    figure.add(Layer::dots(folds, Dot::Diamond, Ink::Series(3)).labelled("fold"));
}
