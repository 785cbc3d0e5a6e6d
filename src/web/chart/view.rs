//! A chart on the page: its canvas, its menu, and what dragging on it does.

use super::{Figure, Point, draw::Plot, export, pins::Pins, readout::read_out};
use crate::web::{
    controls::{button, menu, panel},
    prelude::*,
};
use web_sys::{Event, HtmlCanvasElement, KeyboardEvent, PointerEvent};

/// The user has put the chart's handle somewhere.
pub struct Gesture<'a> {
    pub at: Point,
    /// How far a point is from there, in pixels.
    pub distance: &'a dyn Fn(Point) -> f64,
    /// How near, in pixels, something must be to catch the handle. Less than one press of a key moves it.
    pub grip: f64,
    pub is_key: bool,
    /// The pointer has just come down.
    pub is_press: bool,
    /// A key moved it straight up or down.
    pub is_upright: bool,
}

struct Handle {
    place: Box<dyn Fn() -> Option<Point>>,
    moved: Box<dyn Fn(Gesture)>,
}

impl Handle {
    fn put(&self, plot: &Plot, pixel: Point, [is_press, is_key, is_upright]: [bool; 3]) {
        let at = plot.values(pixel);
        let distance = |point: Point| {
            (plot.pixel(point).0 - plot.pixel(at).0).hypot(plot.pixel(point).1 - plot.pixel(at).1)
        };
        (self.moved)(Gesture {
            at,
            distance: &distance,
            grip: if is_key { 4.0 } else { 8.0 },
            is_press,
            is_key,
            is_upright,
        });
    }

    fn nudge(&self, plot: &Plot, event: &KeyboardEvent) {
        let Some((dx, dy)) = dom::arrow(event) else {
            return;
        };
        event.prevent_default();
        let stride = if event.shift_key() { 30.0 } else { 6.0 };
        let from = (self.place)()
            .map(|place| plot.pixel(place))
            .filter(|at| !(at.0 + at.1).is_nan());
        let from = plot.pixel(plot.values(from.unwrap_or((plot.size.0 / 2.0, plot.size.1 / 2.0))));
        self.put(
            plot,
            (from.0 + stride * dx, from.1 + stride * dy),
            [false, true, dx == 0.0],
        );
    }
}

type Describe = Box<dyn Fn(Point) -> Option<String>>;

pub struct Chart {
    title: &'static str,
    figure: Memo<Option<Figure>>,
    handle: Option<Rc<Handle>>,
    describe: Describe,
    tools: Vec<View>,
    below: Vec<View>,
    classes: &'static str,
}

impl Chart {
    pub fn new(title: &'static str, figure: impl Fn() -> Option<Figure> + 'static) -> Self {
        Self::of(title, derived(figure))
    }

    fn of(title: &'static str, figure: Memo<Option<Figure>>) -> Self {
        Self {
            title,
            figure,
            handle: None,
            describe: Box::new(|_| None),
            tools: Vec::new(),
            below: Vec::new(),
            classes: "chart",
        }
    }

    /// Lets pointer and arrow keys move something that is now at `place`.
    pub fn draggable(
        self,
        place: impl Fn() -> Option<Point> + 'static,
        moved: impl Fn(Gesture) + 'static,
    ) -> Self {
        Self {
            handle: Some(Rc::new(Handle {
                place: Box::new(place),
                moved: Box::new(moved),
            })),
            ..self
        }
    }

    /// For a chart that is a map: what to say of the point under the pointer.
    pub fn describing(self, describe: impl Fn(Point) -> Option<String> + 'static) -> Self {
        Self {
            describe: Box::new(describe),
            ..self
        }
    }

    /// Adds a control beside the title.
    pub fn with_tool(mut self, tool: View) -> Self {
        self.tools.push(tool);
        self
    }

    pub fn above(mut self, view: View) -> Self {
        self.below.push(view);
        self
    }

    /// Adds a line under the chart, which keeps its room while it is empty.
    pub fn captioned(self, caption: impl Fn() -> Option<String> + 'static) -> Self {
        self.above(el("p.note").live_text(move || caption().unwrap_or_default()))
    }

    /// Takes a whole row of a grid of charts.
    pub fn wide(self) -> Self {
        Self {
            classes: "chart.wide",
            ..self
        }
    }

    pub fn view(self) -> View {
        let Self {
            title,
            figure,
            handle,
            describe,
            mut tools,
            below,
            classes,
        } = self;
        let keys = if handle.is_some() {
            " Drag, or use the arrow keys."
        } else {
            ""
        };
        let pinned = Signal::<Pins>::default();
        let shown = move || {
            let now = figure.get()?;
            Some(pinned.with(|pins| {
                if pins.is_empty() {
                    now
                } else {
                    pins.behind(now, &app().facts.get())
                }
            }))
        };
        let summary = move || {
            let own = match pinned.with(Pins::is_empty) {
                true => figure.with(|figure| figure.as_ref().map(|figure| figure.summary.clone())),
                false => shown().map(|figure| figure.summary),
            };
            Some(format!("{title}. {}{keys}", own.unwrap_or_default()))
        };
        let mut canvas = el("canvas")
            .attr("role", "img")
            .live_attr("aria-label", summary);
        let element: HtmlCanvasElement = canvas.element();
        let (size, plot) = (dom::size_of(&element), Signal::new(None::<Plot>));
        watch(move || {
            // Type is as large as the room allows, up to what reads from the back of a class.
            let most = if app().is_presenting.get() { 1.5 } else { 1.0 };
            let zoom =
                |(width, height): Point| (width / 290.0).min(height / 175.0).clamp(1.0, most);
            let drawn = size
                .get()
                .and_then(|size| Some(Plot::new(shown()?, size, zoom(size))));
            match &drawn {
                Some(drawn) => {
                    _ = export::paint(drawn, &element, window().device_pixel_ratio().max(2.0))
                }
                None => element.set_width(0),
            }
            plot.set(drawn);
        });

        let pointer = Signal::new(None::<Point>);
        for name in ["pointerdown", "pointermove"] {
            let handle = handle.clone();
            canvas = canvas.on(name, move |event: PointerEvent| {
                let (pixel, held) = (
                    dom::position(&event),
                    handle.as_ref().filter(|_| dom::is_dragging(&event)),
                );
                pointer.set(held.is_none().then_some(pixel));
                plot.peek_with(|plot| {
                    if let (Some(plot), Some(handle)) = (plot, held) {
                        handle.put(plot, pixel, [name == "pointerdown", false, false]);
                    }
                });
            });
        }
        canvas = canvas.on("pointerleave", move |_: Event| pointer.set(None));
        if let Some(handle) = handle {
            let press = move |event: KeyboardEvent| {
                plot.peek_with(|plot| {
                    if let Some(plot) = plot {
                        handle.nudge(plot, &event);
                    }
                })
            };
            canvas = canvas
                .attr("role", "application")
                .attr("tabindex", "0")
                .on("keydown", press);
        }
        let reading = derived(move || {
            let pixel = pointer.get()?;
            plot.with(|plot| {
                plot.as_ref()
                    .filter(|p| p.holds(pixel))
                    .map(|p| read_out(p, pixel, describe(p.values(pixel))))
            })
        });
        let is_on_the_right = move || {
            pointer
                .get()
                .zip(size.get())
                .is_some_and(|(pixel, size)| pixel.0 > size.0 / 2.0)
        };
        let tooltip = el("div.crosshair")
            .hidden(move || reading.with(Option::is_none))
            .style("left", move || {
                format!("{}px", pointer.get().map_or(0, |pixel| pixel.0 as i32))
            })
            .child(
                el("div.reading")
                    .class("flipped", is_on_the_right)
                    .live_text(move || reading.get().unwrap_or_default()),
            );

        let pin = move || {
            if let Some(figure) = figure.peek() {
                pinned.update(|pins| pins.toggle(figure, app().facts.peek()));
            }
        };
        app().on(Command::Pin, pin);
        let save = |label: &str, write: fn(&str, Figure)| {
            button(label, move || {
                if let Some(figure) = shown() {
                    write(title, figure);
                }
            })
        };
        let actions = vec![
            button("Pin curves to compare", pin),
            button("Unpin curves", move || pinned.set(Pins::default()))
                .hidden(move || pinned.with(Pins::is_empty)),
            save("Download PNG", export::png),
            save("Download SVG", export::svg),
            save("Download CSV", export::table),
        ];
        tools.push(menu(&format!("Options for {title}"), actions));
        panel(classes, title, tools)
            .child(el("div.plot").child(canvas).child(tooltip))
            .children(below)
    }
}
