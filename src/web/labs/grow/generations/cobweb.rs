//! The cobweb: up to the map for the next generation, and across to the diagonal to make that the present one.

use super::MapPanels;
use crate::{
    app::job::grow::Generations,
    maths::number::{round, short},
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer},
        controls::{button, glossed, icon_button},
        model::figures::{STABILITIES, amount_or_infinity, dot_of},
        prelude::*,
    },
    words,
};

/// More steps than this would only fill the picture.
const MOST_STEPS: usize = 300;

impl MapPanels {
    pub fn cobweb(self) -> Chart {
        let stepped = self.stepped;
        let step = move || {
            stepped.update(|reached| *reached = Some(reached.map_or(1, |reached| reached + 1)))
        };
        let reset = move || stepped.set(Some(0));
        app().on(Command::Step, step);
        app().on(Command::Reset, reset);
        // A step past the last generation shows them all again.
        watch(move || {
            let generations = self
                .reply
                .get()
                .map_or(usize::MAX, |reply| reply.outline.ode.len());
            if stepped.get().is_some_and(|reached| reached >= generations) {
                stepped.set(None);
            }
        });

        let settings = self.settings;
        let move_start = move |gesture: Gesture| {
            let (amount, _) = gesture.at;
            // The picture widens to hold the start, so a drag to its edge would otherwise never end.
            let highest = self
                .reply
                .peek()
                .map_or(f64::MAX, |reply| reply.outline.highest_start);
            if !gesture.is_upright {
                settings
                    .update(|settings| settings.run.count = round(amount.max(0.0).min(highest), 3));
            }
        };
        let buttons = el("div.transport").children([
            icon_button("step", "Step one generation", "Step", step),
            icon_button("reset", "Reset", "Reset", reset),
            button("Show all", move || stepped.set(None))
                .hidden(move || stepped.with(Option::is_none)),
        ]);
        let story = glossed(move || self.story().unwrap_or_default());
        Chart::new("Cobweb", move || {
            Some(figure(&*self.reply.get()?, stepped.get()))
        })
        .plainly("From one generation to the next")
        .draggable(
            move || Some((settings.with(|settings| settings.run.count), 0.0)),
            move_start,
        )
        .with_footer(el("p.note").attr("role", "status").child(story))
        .with_footer(buttons)
    }

    fn story(self) -> Option<String> {
        let amounts = &self.reply.get()?.outline.ode;
        let amount = |step: usize| Some(amount_or_infinity(amounts.get(step)?.1));
        Some(match self.stepped.get() {
            None => "Up to the curve, across to the diagonal, and repeat.".into(),
            Some(0) => format!("Generation 0 is the start, {}. Press Step.", amount(0)?),
            Some(step) => format!(
                "Generation {step}: {} gives {}.",
                amount(step - 1)?,
                amount(step)?
            ),
        })
    }
}

fn figure(reply: &Generations, stepped: Option<usize>) -> Figure {
    let Generations { outline, index, .. } = reply;
    let letter = &outline.letter;
    let top = outline.scale;
    let levels: Vec<String> = reply
        .fixed_points
        .iter()
        .map(|point| short(point.at))
        .collect();
    let mut figure = Figure::new(
        Axis::new(
            app().wording(
                "This generation".into(),
                format!("This generation, {letter}({index})"),
            ),
            0.0,
            top,
        ),
        Axis::new(
            app().wording("The next".into(), format!("The next, {letter}({index}+1)")),
            0.0,
            top,
        ),
        match levels.is_empty() {
            true => "The map never meets the diagonal.".into(),
            false => format!("The map meets the diagonal at {}.", levels.join(", ")),
        },
    );
    figure.add(
        Layer::dashed([(0.0, 0.0), (top, top)], Ink::Muted)
            .sized(1.2)
            .labelled("No change"),
    );
    figure.add(
        Layer::line(reply.curve.clone(), Ink::Accent)
            .sized(2.5)
            .labelled("The map"),
    );

    let last = stepped.unwrap_or(MOST_STEPS).min(outline.ode.len() - 1);
    let (_, start) = outline.ode[0];
    let mut path = vec![(start, 0.0)];
    let mut present = start;
    for &(_, next) in &outline.ode[1..=last] {
        // One that has overflowed leaves by the top of the picture.
        let next = next.clamp(0.0, 2.0 * top);
        path.extend([(present, next), (next, next)]);
        present = next;
    }
    let ink = Ink::Series(1);
    let newest = path[path.len().saturating_sub(3)..].to_vec();
    let reached = path[path.len() - 1];
    figure.add(Layer::line(path, ink).sized(1.2).faded(0.75));
    if stepped.is_some() {
        figure.add(Layer::line(newest, ink).sized(3.0));
        figure.add(Layer::dots([reached], Dot::Filled, ink));
    }

    for stability in STABILITIES {
        let points = reply
            .fixed_points
            .iter()
            .filter(|point| point.stability == stability);
        let dots = Layer::dots(
            points.map(|point| (point.at, point.at)),
            dot_of(stability),
            Ink::Text,
        );
        figure.add(dots.labelled(words::growth::stability_name(stability)));
    }
    figure.add(Layer::dots([(start, 0.0)], Dot::Target, ink).sized(7.0));
    figure
}
