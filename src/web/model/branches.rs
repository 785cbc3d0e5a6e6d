//! The branch diagram of any family of models, with the sweep that shows hysteresis.

use super::{Experiment, figures};
use crate::{
    analysis::branch::{Family, jumps_in_words},
    app::job::switch::{Diagram, TraceBranches},
    maths::{
        Interval,
        number::{round, short},
    },
    web::{
        chart::{Axis, Chart, Dot, Figure, Layer},
        controls::button,
        prelude::*,
        workers::query,
    },
};

const SWEEP_SECONDS: f64 = 9.0;

/// A family, what its parameter is called, and that parameter's present value.
#[derive(Clone, PartialEq)]
pub struct Along {
    pub family: Family,
    pub title: String,
    pub value: f64,
}

/// Dragging on the chart gives a value to `set`. `chooser` picks the parameter.
pub fn branch_chart(
    experiment: Experiment,
    along: Memo<Option<Along>>,
    set: impl Fn(f64) + 'static,
    chooser: View,
) -> Chart {
    let family = derived(move || Some(along.get()?.family));
    // How much of the sweep has been shown. It belongs to one family, and ends when that changes.
    let shown = Signal::new(None::<f64>);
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
    // The parameter's value before the sweep, and the value that the sweep last gave it.
    let (set, borrowed) = (Signal::new(set), Signal::new(None::<(f64, f64)>));
    let set = move |value: f64| set.peek_with(|set| set(value));
    let give_back = move || {
        if let Some((own, _)) = borrowed.peek() {
            set(own);
        }
        borrowed.set(None);
    };
    watch(move || {
        if shown.with(Option::is_none) {
            borrowed.set(None);
        }
    });
    app().on(Command::Begin, move || shown.set(None));
    dom::every_frame(move |seconds| {
        let Some(share) = shown.peek().filter(|&share| share < 1.0) else {
            return;
        };
        let Some((diagram, along)) = diagram
            .peek()
            .filter(|d| !d.sweep.is_empty())
            .zip(along.peek())
        else {
            return;
        };
        let (own, given) = borrowed.peek().unwrap_or((along.value, along.value));
        if along.value != given {
            // The user has taken hold of the parameter.
            return shown.set(None);
        }
        let share = if dom::prefers_stillness() {
            1.0
        } else {
            (share + seconds / SWEEP_SECONDS).min(1.0)
        };
        shown.set(Some(share));
        match diagram
            .sweep
            .get((share * diagram.sweep.len() as f64) as usize)
        {
            Some(point) => {
                borrowed.set(Some((own, round(point.0, 3))));
                set(round(point.0, 3));
            }
            None => give_back(),
        }
    });
    let figure = move || {
        let (diagram, along, growth) = (diagram.get()?, along.get()?, experiment.growth.get()?);
        let Interval { low, high } = diagram.family.range;
        let x = if diagram.family.is_log {
            Axis::log(&along.title, low, high)
        } else {
            Axis::new(&along.title, low, high)
        };
        let top = diagram.branches.top;
        let y = Axis::new(
            figures::growth_title(&growth, &experiment.units.get()),
            -0.03 * top,
            1.03 * top,
        );
        let folds: Vec<String> = diagram
            .branches
            .folds
            .iter()
            .map(|fold| short(fold.0))
            .collect();
        let folds = if folds.is_empty() {
            "no folds".into()
        } else {
            format!("folds at {}", folds.join(" and "))
        };
        let summary = format!(
            "Equilibria against {}, with {folds}. Now at {}.",
            along.title,
            short(along.value)
        );
        let mut figure = Figure::new(x, y, summary);
        draw_branches(&mut figure, &diagram, shown.get().unwrap_or(0.0));
        figure.add(figure.upright(along.value, Ink::Accent).named("now"));
        for equilibrium in &growth.portrait.equilibria {
            figure.add(Layer::dots(
                [(along.value, equilibrium.c * growth.scale)],
                figures::dot_of(equilibrium.stability),
                Ink::Accent,
            ));
        }
        Some(figure)
    };
    let caption = move || {
        Some(match diagram.get().filter(|_| shown.get() == Some(1.0)) {
            Some(diagram) => jumps_in_words(diagram.jumps),
            None if shown.with(Option::is_some) => {
                "The parameter rises slowly, then falls, and the population follows.".into()
            }
            None => "Drag to move the parameter. Sweep moves it slowly up and back.".into(),
        })
    };
    let toggle = move || {
        give_back();
        shown.set(shown.peek().xor(Some(0.0)));
    };
    let sweep = button("", toggle)
        .live_text(move || {
            (if shown.with(Option::is_some) {
                "Clear"
            } else {
                "Sweep"
            })
            .into()
        })
        .hidden(move || family.with(|family| family.as_ref().is_none_or(Family::is_discrete)));
    let moved = move |at: f64, is_key: bool| match along.peek() {
        // One press of a key must reach the next whole number.
        Some(along) if along.family.is_discrete() && is_key => {
            set((along.value + (at - along.value).signum()).clamp(0.0, 5.0))
        }
        _ => set(round(at, 3)),
    };
    Chart::new("Branches", figure)
        .draggable(
            move || Some((along.get()?.value, 0.0)),
            move |gesture| {
                if !gesture.is_upright {
                    moved(gesture.at.0, gesture.is_key);
                }
            },
        )
        .with_tool(chooser)
        .with_tool(sweep)
        .captioned(caption)
        .wide()
}

fn draw_branches(figure: &mut Figure, diagram: &Diagram, swept: f64) {
    let (branches, path) = (
        &diagram.branches,
        &diagram.sweep[..(swept * diagram.sweep.len() as f64) as usize],
    );
    let (up, back) = path.split_at(path.len().min(diagram.sweep.len() / 2));
    let legs = [
        (up, Ink::Series(1), "going up", 8.0),
        (back, Ink::Series(2), "coming back", 4.5),
    ];
    for (leg, ink, name, width) in legs {
        figure.add(
            Layer::line(leg.iter().copied(), ink)
                .sized(width)
                .faded(0.65)
                .labelled(name),
        );
    }
    let [stable, unstable] =
        [&branches.stable, &branches.unstable].map(|line| line.iter().copied());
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
    figure.add(
        Layer::dots(branches.folds.iter().copied(), Dot::Diamond, Ink::Series(3)).labelled("fold"),
    );
    let ink = legs[usize::from(!back.is_empty())].1;
    figure.add(
        Layer::dots(
            path.last().copied().filter(|_| swept < 1.0),
            Dot::Filled,
            ink,
        )
        .sized(7.0),
    );
}
