//! The window of time that is fitted, drawn on a chart with a handle at each end.

use super::{figures::time_span, selection::Selection};
use crate::{
    analysis::fit::preparation::Preparation,
    maths::{Interval, number::round},
    web::{
        chart::{Chart, Dot, Figure, Gesture, Layer, Point, round_step},
        controls::Number,
        prelude::*,
    },
};

/// How near a handle, in pixels, a press must be to take hold of it.
const GRIP: f64 = 24.0;
/// A handle snaps to round times, of which the data span about this many.
const STOPS: f64 = 200.0;
/// A snapped time is rounded to this many figures, which clears the rounding error of the snapping.
const FIGURES: usize = 12;

/// A chart of the whole series, with what lies outside the window greyed. A plain view has [`sliders`] in place of
/// the handles.
pub fn chart(
    title: &'static str,
    figure: impl Fn() -> Option<Figure> + 'static,
    selection: Selection,
) -> Chart {
    let window = TimeWindow::new(selection);
    let chart = Chart::new(title, move || Some(window.drawn_on(figure()?)));
    if app().is_plain.get() {
        return chart;
    }
    chart.draggable(
        move || Some(window.held_place()),
        move |gesture| window.follow(&gesture),
    )
}

/// One for each end of the window.
pub fn sliders(selection: Selection) -> View {
    let window = TimeWindow::new(selection);
    let slider = move |label, handle, span: Interval| {
        let time = Field::new(
            move || window.time_of(handle),
            move |time| window.move_to(handle, time),
        );
        Number::new(label, time, span.low, span.high).slider()
    };
    let pair = move |span: Interval| {
        // Until the data have been read, they have no span.
        if span.low >= span.high {
            return nothing();
        }
        all([
            slider("Stop counting at", Handle::To, span),
            slider("Start counting at", Handle::From, span),
        ])
    };
    dynamic(move || window.span.get(), pair)
}

#[derive(Clone, Copy)]
enum Handle {
    From,
    To,
}

#[derive(Clone, Copy)]
struct TimeWindow {
    preparation: Field<Preparation>,
    /// The times of all the data.
    span: Memo<Interval>,
    /// `None` after a press that missed both handles.
    held: Signal<Option<Handle>>,
}

impl TimeWindow {
    fn new(selection: Selection) -> Self {
        Self {
            preparation: selection.preparation,
            span: derived(move || time_span(&selection.whole_series.get())),
            held: Signal::new(Some(Handle::To)),
        }
    }

    /// Where a handle stands, which is never outside the data.
    fn time_of(self, handle: Handle) -> f64 {
        let preparation = self.preparation.get();
        let span = self.span.get();
        span.clamp(match handle {
            Handle::From => preparation.from.unwrap_or(span.low),
            Handle::To => preparation.to.unwrap_or(span.high),
        })
    }

    /// The point that the arrow keys move from. Its height does not matter.
    fn held_place(self) -> Point {
        let handle = self.held.peek().unwrap_or(Handle::To);
        (self.time_of(handle), 1.0)
    }

    fn drawn_on(self, mut figure: Figure) -> Figure {
        let span = self.span.get();

        let from = self.time_of(Handle::From);
        if from > span.low {
            figure.add(left_out(&figure, figure.x.low, from));
        }
        draw_handle(&mut figure, from);

        let to = self.time_of(Handle::To);
        if to < span.high {
            figure.add(left_out(&figure, figure.x.high, to));
        }
        draw_handle(&mut figure, to);
        figure
    }

    /// A press takes hold of a handle, the up and down keys change handles, and any other move drags the one held.
    fn follow(self, gesture: &Gesture) {
        if gesture.is_press {
            self.held.set(self.handle_under(gesture));
        } else if gesture.is_upright {
            let other = match self.held.peek() {
                Some(Handle::To) => Handle::From,
                Some(Handle::From) | None => Handle::To,
            };
            self.held.set(Some(other));
        } else if let Some(handle) = self.held.peek() {
            let (time, _) = gesture.at;
            self.drag(handle, time);
        }
    }

    fn handle_under(self, gesture: &Gesture) -> Option<Handle> {
        let (_, height) = gesture.at;
        let pixels_to = |handle| (gesture.distance)((self.time_of(handle), height));
        let nearer = if pixels_to(Handle::To) <= pixels_to(Handle::From) {
            Handle::To
        } else {
            Handle::From
        };
        (pixels_to(nearer) < GRIP).then_some(nearer)
    }

    /// A handle snaps to a round time, and cannot pass the other.
    fn drag(self, handle: Handle, time: f64) {
        let span = self.span.peek();
        let step = round_step((span.high - span.low) / STOPS);
        let time = round((time / step).round() * step, FIGURES);
        let is_on_its_side = match handle {
            Handle::From => time < self.time_of(Handle::To),
            Handle::To => time > self.time_of(Handle::From),
        };
        if is_on_its_side {
            self.move_to(handle, time);
        }
    }

    /// At the end of the data a handle sets no limit at all. One that passes the other takes it along.
    fn move_to(self, handle: Handle, time: f64) {
        let span = self.span.peek();
        let (from, to) = match handle {
            Handle::From => (time, self.time_of(Handle::To).max(time)),
            Handle::To => (self.time_of(Handle::From).min(time), time),
        };
        self.preparation.update(|preparation| {
            preparation.from = (from > span.low).then_some(from);
            preparation.to = (to < span.high).then_some(to);
        });
    }
}

/// A grey sheet from the `edge` of the chart to the handle at `time`.
fn left_out(figure: &Figure, edge: f64, time: f64) -> Layer {
    Layer::rectangle((edge, figure.y.low), (time, figure.y.high), Ink::Muted)
        .faded(0.22)
        .named("Left out")
}

fn draw_handle(figure: &mut Figure, time: f64) {
    if app().is_plain.get() {
        return;
    }
    let middle = figure.y.value(0.5);
    figure.add(figure.upright(time, Ink::Muted));
    figure.add(Layer::dots([(time, middle)], Dot::Target, Ink::Muted).sized(6.0));
}
