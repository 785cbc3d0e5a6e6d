//! The front, played back from its frames.

use crate::{
    analysis::waves::{Front, Profile},
    app::job::waves::Solution,
    maths::number::{round, short},
    model::Units,
    web::{
        chart::{Axis, Chart, Figure, Layer, Point},
        controls::{Number, icon_button, segments},
        model::figures::amount_title,
        prelude::*,
        stage::play_button,
        workers::Answer,
    },
};

const SECONDS: f64 = 7.0;
/// The last frame is held for this share of that time before the next round.
const REST: f64 = 0.2;

pub fn chart(solution: Answer<Solution>, units: Memo<Units>) -> Chart {
    let is_still = dom::prefers_stillness();
    let (share, is_playing, is_close) = (
        Signal::new(f64::from(is_still)),
        app().playing(),
        Field::local(false),
    );
    dom::every_frame(move |seconds| {
        if is_playing.peek() {
            share.set((share.peek() + seconds / SECONDS) % (1.0 + REST));
        }
    });
    let last = derived(move || {
        solution
            .get()
            .map_or(1, |solution| solution.front.frames.len() - 1)
    });
    let index = derived(move || (share.get().min(1.0) * last.get() as f64).round() as usize);
    let end = move || {
        solution
            .get()
            .map_or(1.0, |solution| solution.front.frames[last.get()].time)
    };
    let go_to = move |to: f64| {
        is_playing.set(false);
        share.set(to.min(1.0));
    };
    let toggle = move || is_playing.set(!is_playing.peek());
    app().on(Command::Play, toggle);
    app().on(Command::Begin, move || {
        share.set(f64::from(!is_playing.peek()))
    });
    app().on(Command::Reset, move || share.set(0.0));
    app().on(Command::Step, move || {
        go_to((index.peek() + 1) as f64 / last.peek() as f64)
    });
    let time = Field::new(
        move || round(share.get().min(1.0) * end(), 3),
        move |time| go_to(time / end()),
    );
    let transport = el("div.transport").children([
        play_button(is_playing, toggle),
        icon_button("reset", "Back to the start", "", move || share.set(0.0)),
        Number::new("Time", time, 0.0, 1e12)
            .sliding(move || (0.0, end()))
            .slider(),
    ]);
    Chart::new("The front", move || {
        Some(figure(
            &solution.get()?.front,
            index.get(),
            is_close.get(),
            &units.get(),
        ))
    })
    .with_tool(solution.controls("Solving"))
    .with_tool(segments(
        "View",
        is_close,
        &[("Whole run", false), ("Close up", true)],
    ))
    .above(transport)
}

fn figure(front: &Front, index: usize, is_close: bool, units: &Units) -> Figure {
    let (frames, scale) = (&front.frames, units.full.unwrap_or(1.0));
    let (now, last) = (&frames[index], &frames[frames.len() - 1]);
    let middle = |frame: &Profile| frame.reaches[1].unwrap_or(0.0);
    // The front's own width: from where it leaves the level behind to where it can no longer be seen.
    let steep = || {
        last.points().filter(|point| {
            point.1 > 0.004 && (point.1 - f64::from(last.densities[0])).abs() > 0.004
        })
    };
    let width = steep()
        .last()
        .zip(steep().next())
        .map_or(0.0, |(tail, shoulder)| tail.0 - shoulder.0)
        .max(20.0 * front.dx);
    let (from, to) = if is_close {
        (middle(now), middle(now))
    } else {
        (middle(last).min(0.0), middle(last).max(0.0))
    };
    let x = Axis::new("Position x (sites)", from - 0.7 * width, to + 0.8 * width);
    let summary = format!(
        "From a step at 0, its middle is at {} by time {}.",
        short(middle(last)),
        short(last.time)
    );
    let mut figure = Figure::new(
        x,
        Axis::new(amount_title(units.full, units), 0.0, 1.05 * scale),
        summary,
    );
    let (left, right) = (figure.x.low, figure.x.high);
    let outline = |frame: &Profile| -> Vec<Point> {
        let (level, tail) = (
            (left.min(frame.left), f64::from(frame.densities[0])),
            frame.left + frame.spacing * frame.densities.len() as f64,
        );
        [level]
            .into_iter()
            .chain(frame.points())
            .chain([(tail, 0.0), (right.max(tail), 0.0)])
            .map(|(x, density)| (x, density * scale))
            .collect()
    };
    figure.add(
        Layer::band(
            outline(now).into_iter().map(|(x, y)| (x, y, 0.0)),
            Ink::Accent,
        )
        .faded(0.16),
    );
    figure.add(
        Layer::line(outline(now), Ink::Accent)
            .sized(3.0)
            .labelled("Now"),
    );
    let earlier = frames[..=index]
        .iter()
        .step_by(frames.len() / 6)
        .flat_map(|frame| [outline(frame), vec![(f64::NAN, f64::NAN)]].concat());
    figure.layers.insert(
        0,
        Layer::line(earlier, Ink::Muted)
            .sized(1.0)
            .faded(0.7)
            .labelled("Earlier, at even intervals"),
    );
    figure
}
