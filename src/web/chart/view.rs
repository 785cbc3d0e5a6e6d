//! A chart on the page: its canvas, its tooltip and its menu.
//! A lab builds a [`Chart`] from a function that gives the figure, and it is drawn again whenever that changes.

use super::{
    Figure, Gesture, Point,
    canvas::paint,
    export,
    handle::{Cause, Handle},
    pins::Pins,
    plot::Plot,
    portrait,
    readout::read_out,
    terms::{self, Written},
};
use crate::web::{
    controls::{button, glossed, menu, panel_headed},
    prelude::*,
};
use web_sys::{Event, HtmlCanvasElement, KeyboardEvent, PointerEvent};

/// While presenting, type is as large as the room allows, up to what reads from the back of a class.
const PRESENTING_ZOOM: f64 = 1.5;
/// A plain view has few charts, and so has room for larger type too.
const PLAIN_ZOOM: f64 = 1.17;
/// The CSS pixels that a chart needs for each unit of zoom.
const WIDTH_PER_ZOOM: f64 = 290.0;
const HEIGHT_PER_ZOOM: f64 = 175.0;
/// Device pixels to a CSS pixel, even on a screen that has fewer.
const LEAST_DENSITY: f64 = 2.0;

type Describe = Box<dyn Fn(Point) -> Option<String>>;

pub struct Chart {
    title: &'static str,
    heading: String,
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

    /// Not generic, so that it is compiled once.
    fn of(title: &'static str, figure: Memo<Option<Figure>>) -> Self {
        Self {
            title,
            heading: title.into(),
            figure,
            handle: None,
            describe: Box::new(|_| None),
            tools: Vec::new(),
            below: Vec::new(),
            classes: "chart",
        }
    }

    /// Gives it another heading in a plain view.
    pub fn plainly(self, heading: &'static str) -> Self {
        Self {
            heading: app().wording(heading, self.title).into(),
            ..self
        }
    }

    /// Lets pointer and arrow keys move something that is now at `place`.
    pub fn draggable(
        self,
        place: impl Fn() -> Option<Point> + 'static,
        moved: impl Fn(Gesture) + 'static,
    ) -> Self {
        let handle = Handle {
            place: Box::new(place),
            moved: Box::new(moved),
        };
        Self {
            handle: Some(Rc::new(handle)),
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

    /// Puts `view` under the chart.
    pub fn with_footer(mut self, view: View) -> Self {
        self.below.push(view);
        self
    }

    /// Adds a line under the chart, which keeps its room while it is empty.
    pub fn captioned(self, caption: impl Fn() -> Option<String> + 'static) -> Self {
        self.with_footer(el("p.note").child(glossed(move || caption().unwrap_or_default())))
    }

    /// Adds its summary to the verdict while the settings are about this chart, and it is up to date with them.
    pub fn joining_verdict(self, is_subject: impl Fn() -> bool + 'static) -> Self {
        let figure = self.figure;
        let summary = move || figure.with(|figure| Some(figure.as_ref()?.summary.clone()));
        let finding = app().chart_finding;
        watch(move || finding.set(summary().filter(|_| is_subject()).unwrap_or_default()));
        on_leave(move || finding.set(String::new()));
        self
    }

    /// Takes a whole row of a grid of charts.
    pub fn wide(self) -> Self {
        Self {
            classes: "chart.wide",
            ..self
        }
    }

    /// For one of several like charts, each under a `name` of its own.
    pub fn headed(self, name: &str) -> Self {
        Self {
            heading: name.into(),
            ..self
        }
    }

    pub fn view(mut self) -> View {
        let contents = Contents {
            title: self.title,
            figure: self.figure,
            pins: Signal::default(),
        };
        let is_draggable = self.handle.is_some();
        let canvas = el("canvas")
            .attr("role", "img")
            .live_attr("aria-label", move || Some(contents.summary(is_draggable)));

        portrait::offer(canvas.element(), Rc::new(move || contents.shown()));
        let screen = Screen::showing(contents, canvas.element());
        let mut canvas = screen.follow_pointer(canvas, self.handle.clone());
        if let Some(handle) = self.handle {
            canvas = screen.follow_keys(canvas, handle);
        }
        let tooltip = screen.tooltip(self.describe);

        let terms = terms::overlay(screen.written, move |at| is_draggable && screen.holds(at));

        app().on(Command::Pin, move || contents.toggle_pin());
        self.tools.push(app().unless_plain(|| contents.menu()));
        panel_headed(self.classes, self.title, &self.heading, self.tools)
            .child(el("div.plot").children([canvas, terms, tooltip]))
            .children(self.below)
    }
}

/// What a chart shows, on screen or in an export.
#[derive(Clone, Copy)]
struct Contents {
    title: &'static str,
    figure: Memo<Option<Figure>>,
    pins: Signal<Pins>,
}

impl Contents {
    fn has_pins(self) -> bool {
        !self.pins.with(Pins::is_empty)
    }

    /// The figure, with the pinned curves behind it.
    fn shown(self) -> Option<Figure> {
        let figure = self.figure.get()?;
        if !self.has_pins() {
            return Some(figure);
        }
        let facts = app().facts.get();
        Some(self.pins.with(|pins| pins.behind(figure, &facts)))
    }

    /// What a screen reader says of the chart.
    fn summary(self, is_draggable: bool) -> String {
        let summary = if self.has_pins() {
            self.shown().map(|figure| figure.summary)
        } else {
            // This spares a copy of all the figure's points.
            self.figure
                .with(|figure| Some(figure.as_ref()?.summary.clone()))
        };
        let hint = if is_draggable {
            " Drag, or use the arrow keys."
        } else {
            ""
        };
        format!("{}. {}{hint}", self.title, summary.unwrap_or_default())
    }

    fn toggle_pin(self) {
        if let Some(figure) = self.figure.peek() {
            let facts = app().facts.peek();
            self.pins.update(|pins| pins.toggle(figure, facts));
        }
    }

    fn menu(self) -> View {
        let actions = vec![
            button("Pin curves to compare", move || self.toggle_pin()),
            button("Unpin curves", move || self.pins.set(Pins::default()))
                .hidden(move || !self.has_pins()),
            self.download_button("Download PNG", export::png),
            self.download_button("Download SVG", export::svg),
            self.download_button("Download CSV", export::csv),
        ];
        menu(&format!("Options for {}", self.title), actions)
    }

    fn download_button(self, label: &str, download: fn(&str, Figure)) -> View {
        button(label, move || {
            if let Some(figure) = self.shown() {
                download(self.title, figure);
            }
        })
    }
}

/// The chart as it is drawn on its canvas. Sizes and places are in CSS pixels.
#[derive(Clone, Copy)]
struct Screen {
    size: Memo<Option<Point>>,
    plot: Signal<Option<Plot>>,
    written: Signal<Vec<Written>>,
    /// Where the pointer is, unless it is off the canvas or dragging the handle.
    pointer: Signal<Option<Point>>,
}

impl Screen {
    /// Keeps `canvas` painted with the contents.
    fn showing(contents: Contents, canvas: HtmlCanvasElement) -> Self {
        let screen = Self {
            size: dom::size_of(&canvas),
            plot: Signal::new(None),
            written: Signal::default(),
            pointer: Signal::new(None),
        };
        watch(move || {
            let plot = screen.lay_out(contents);
            match &plot {
                Some(plot) => {
                    let density = window().device_pixel_ratio().max(LEAST_DENSITY);
                    screen.written.set(paint(plot, &canvas, density));
                }
                None => {
                    canvas.set_width(0);
                    screen.written.set(Vec::new());
                }
            }
            screen.plot.set(plot);
        });
        screen
    }

    fn lay_out(self, contents: Contents) -> Option<Plot> {
        let largest_zoom = if app().is_presenting.get() {
            PRESENTING_ZOOM
        } else if app().is_plain.get() {
            PLAIN_ZOOM
        } else {
            1.0
        };
        let (width, height) = self.size.get()?;
        let room = (width / WIDTH_PER_ZOOM).min(height / HEIGHT_PER_ZOOM);
        let zoom = room.clamp(1.0, largest_zoom);
        Some(Plot::new(contents.shown()?, (width, height), zoom))
    }

    fn holds(self, pixel: Point) -> bool {
        self.plot
            .with(|plot| plot.as_ref().is_some_and(|plot| plot.holds(pixel)))
    }

    fn follow_pointer(self, mut canvas: View, handle: Option<Rc<Handle>>) -> View {
        for (name, cause) in [("pointerdown", Cause::Press), ("pointermove", Cause::Drag)] {
            let handle = handle.clone();
            canvas = canvas.on(name, move |event: PointerEvent| {
                let pixel = dom::position(&event);
                match &handle {
                    Some(handle) if dom::is_dragging(&event) => self.drag(handle, pixel, cause),
                    _ => self.pointer.set(Some(pixel)),
                }
            });
        }
        canvas.on("pointerleave", move |_: Event| self.pointer.set(None))
    }

    fn drag(self, handle: &Handle, pixel: Point, cause: Cause) {
        self.pointer.set(None);
        self.plot.peek_with(|plot| {
            if let Some(plot) = plot {
                handle.put(plot, pixel, cause);
            }
        });
    }

    fn follow_keys(self, canvas: View, handle: Rc<Handle>) -> View {
        let nudge = move |event: KeyboardEvent| {
            self.plot.peek_with(|plot| {
                if let Some(plot) = plot {
                    handle.nudge(plot, &event);
                }
            });
        };
        canvas
            .attr("role", "application")
            .attr("tabindex", "0")
            .on("keydown", nudge)
    }

    /// An upright line at the pointer, with the values there on the side that has more room.
    fn tooltip(self, describe: Describe) -> View {
        let reading = derived(move || self.reading(&describe));
        let crosshair = el("div.crosshair")
            .hidden(move || reading.with(Option::is_none))
            .style("left", move || {
                let x = self.pointer.get().map_or(0, |(x, _)| x as i32);
                format!("{x}px")
            });
        let values = el("div.reading")
            .class("flipped", move || self.is_pointer_on_the_right())
            .live_text(move || reading.get().unwrap_or_default());
        crosshair.child(values)
    }

    fn reading(self, describe: &Describe) -> Option<String> {
        let pixel = self.pointer.get()?;
        self.plot.with(|plot| {
            let plot = plot.as_ref().filter(|plot| plot.holds(pixel))?;
            Some(read_out(plot, pixel, describe(plot.values(pixel))))
        })
    }

    fn is_pointer_on_the_right(self) -> bool {
        match (self.pointer.get(), self.size.get()) {
            (Some((x, _)), Some((width, _))) => x > width / 2.0,
            _ => false,
        }
    }
}
