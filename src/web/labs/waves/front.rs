//! The front, played back from its frames.

use crate::{
    analysis::waves::{Front, Profile},
    app::job::waves::Solution,
    maths::number::{round, short},
    model::Units,
    web::{
        chart::{Axis, Chart, Figure, Layer, Point},
        controls::{Number, icon_button, segments},
        model::figures::{LINE_BREAK, amount_title},
        prelude::*,
        stage::play_button,
        workers::Answer,
    },
};

/// The time that the whole run takes to play.
const SECONDS: f64 = 7.0;
/// The last frame is held for this share of that time before the next round.
const REST: f64 = 0.2;

/// A smaller difference in density cannot be seen.
const VISIBLE: f64 = 0.004;
/// A front is framed as if it were at least this many cells wide.
const LEAST_WIDTH_IN_CELLS: f64 = 20.0;
/// The room behind the front and ahead of it, in widths of the front.
const ROOM_BEHIND: f64 = 0.7;
const ROOM_AHEAD: f64 = 0.8;
/// The earlier profiles that are drawn cut the whole run into this many intervals.
const EARLIER_PROFILES: usize = 6;

pub fn chart(solution: Answer<Solution>, units: Memo<Units>) -> Chart {
    let playback = Playback::new(solution);
    let is_close = Field::local(false);
    playback.obey_commands();
    let transport = playback.transport();
    let draw = move || {
        let solution = solution.get()?;
        Some(figure(
            &solution.front,
            playback.frame.get(),
            is_close.get(),
            &units.get(),
        ))
    };
    let views = [("Whole run", false), ("Close up", true)];
    Chart::new("The front", draw)
        .with_tool(solution.controls("Solving"))
        .with_tool(segments("View", is_close, &views))
        .with_footer(transport)
}

#[derive(Clone, Copy)]
struct Playback {
    solution: Answer<Solution>,
    /// The share of the run that has been played. It passes 1 while the last frame is held.
    progress: Signal<f64>,
    is_playing: Signal<bool>,
    last_frame: Memo<usize>,
    /// The frame on show.
    frame: Memo<usize>,
}

impl Playback {
    fn new(solution: Answer<Solution>) -> Self {
        // A picture that is not to move shows the end of the run.
        let progress = Signal::new(if dom::prefers_stillness() {
            1.0
        } else {
            0.0_f64
        });
        let is_playing = app().playing();
        dom::every_frame(move |seconds| {
            if is_playing.peek() {
                progress.set((progress.peek() + seconds / SECONDS) % (1.0 + REST));
            }
        });
        let last_frame = derived(move || {
            solution
                .get()
                .map_or(1, |solution| solution.front.frames.len() - 1)
        });
        let frame =
            derived(move || (progress.get().min(1.0) * last_frame.get() as f64).round() as usize);
        Self {
            solution,
            progress,
            is_playing,
            last_frame,
            frame,
        }
    }

    fn end_time(self) -> f64 {
        match self.solution.get() {
            Some(solution) => solution.front.frames[self.last_frame.get()].time,
            None => 1.0,
        }
    }

    fn toggle(self) {
        self.is_playing.set(!self.is_playing.peek());
    }

    fn rewind(self) {
        self.progress.set(0.0);
    }

    fn pause_at(self, progress: f64) {
        self.is_playing.set(false);
        self.progress.set(progress.min(1.0));
    }

    fn obey_commands(self) {
        app().on(Command::Play, move || self.toggle());
        app().on(Command::Begin, move || {
            let start = if self.is_playing.peek() { 0.0 } else { 1.0 };
            self.progress.set(start);
        });
        app().on(Command::Reset, move || self.rewind());
        app().on(Command::Step, move || {
            let next = self.frame.peek() + 1;
            self.pause_at(next as f64 / self.last_frame.peek() as f64);
        });
    }

    fn transport(self) -> View {
        let time = Field::new(
            move || round(self.progress.get().min(1.0) * self.end_time(), 3),
            move |time| self.pause_at(time / self.end_time()),
        );
        el("div.transport").children([
            play_button(self.is_playing, move || self.toggle()),
            icon_button("reset", "Back to the start", "", move || self.rewind()),
            Number::new("Time", time, 0.0, 1e12)
                .sliding(move || (0.0, self.end_time()))
                .slider(),
        ])
    }
}

/// The frame at `index`, over some earlier ones. A close view follows the front.
fn figure(front: &Front, index: usize, is_close: bool, units: &Units) -> Figure {
    let frames = &front.frames;
    let now = &frames[index];
    let last = &frames[frames.len() - 1];
    let scale = units.full.unwrap_or(1.0);

    let middle_now = now.middle.unwrap_or(0.0);
    let middle_at_end = last.middle.unwrap_or(0.0);
    let from = if is_close {
        middle_now
    } else {
        middle_at_end.min(0.0)
    };
    let to = if is_close {
        middle_now
    } else {
        middle_at_end.max(0.0)
    };
    let width = visible_width(last).max(LEAST_WIDTH_IN_CELLS * front.dx);
    let summary = format!(
        "From a step at 0, its middle is at {} by time {}.",
        short(middle_at_end),
        short(last.time)
    );
    let mut figure = Figure::new(
        Axis::new(
            app().wording("Position", "Position x (sites)"),
            from - ROOM_BEHIND * width,
            to + ROOM_AHEAD * width,
        ),
        Axis::new(amount_title(units.full, units), 0.0, 1.05 * scale),
        summary,
    );

    let present = outline(now, &figure.x, scale);
    let filled = present.iter().map(|&(x, y)| (x, y, 0.0));
    figure.add(Layer::band(filled, Ink::Accent).faded(0.16));
    figure.add(Layer::line(present, Ink::Accent).sized(3.0).labelled("Now"));

    let mut earlier = Vec::new();
    for frame in frames[..=index]
        .iter()
        .step_by(frames.len() / EARLIER_PROFILES)
    {
        earlier.extend(outline(frame, &figure.x, scale));
        earlier.push(LINE_BREAK);
    }
    let underneath = Layer::line(earlier, Ink::Muted)
        .sized(1.0)
        .faded(0.7)
        .labelled("Earlier, at even intervals");
    figure.layers.insert(0, underneath);
    figure
}

/// The front's own width: from where it leaves the level behind to where it can no longer be seen.
fn visible_width(profile: &Profile) -> f64 {
    let level = f64::from(profile.densities[0]);
    let mut on_slope = profile
        .points()
        .filter(|&(_, density)| density > VISIBLE && (density - level).abs() > VISIBLE)
        .map(|(x, _)| x);
    let Some(shoulder) = on_slope.next() else {
        return 0.0;
    };
    on_slope.last().unwrap_or(shoulder) - shoulder
}

/// A `profile` across the whole of an `axis`: level behind, and zero ahead.
fn outline(profile: &Profile, axis: &Axis, scale: f64) -> Vec<Point> {
    let level = f64::from(profile.densities[0]);
    let tail = profile.left + profile.spacing * profile.densities.len() as f64;
    let mut points = vec![(axis.low.min(profile.left), level)];
    points.extend(profile.points());
    points.push((tail, 0.0));
    points.push((axis.high.max(tail), 0.0));
    for (_, density) in &mut points {
        *density *= scale;
    }
    points
}
