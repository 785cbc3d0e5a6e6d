//! A chart on the page: its canvas, its read-out, its menu, and what dragging on it does.

use super::{Figure, Layer, Point, draw::Plot, export, figure::Mark};
use crate::{
    number::figures,
    web::{
        controls::{menu, menu_item},
        dom,
        state::{Command, app, derived, watch},
    },
};
use leptos::{html::Canvas, prelude::*};
use std::rc::Rc;
use web_sys::{KeyboardEvent, PointerEvent};

/// The user has put the chart's handle somewhere.
pub struct Gesture<'a> {
    pub at: Point,
    /// How far a point is from there, in pixels.
    pub distance: &'a dyn Fn(Point) -> f64,
    /// How near, in pixels, something must be to catch the handle. Less than one press of a key moves it.
    pub grip: f64,
}

struct Handle {
    place: Box<dyn Fn() -> Option<Point>>,
    moved: Box<dyn Fn(Gesture)>,
}

pub struct Chart {
    title: &'static str,
    figure: Box<dyn Fn() -> Option<Figure> + Send + Sync>,
    handle: Option<Handle>,
    extra_reading: Option<Box<dyn Fn(Point) -> Option<String>>>,
    tools: Option<AnyView>,
    caption: Option<Memo<String>>,
    class: &'static str,
}

impl Chart {
    pub fn new(title: &'static str, figure: impl Fn() -> Option<Figure> + Send + Sync + 'static) -> Self {
        Self {
            title,
            figure: Box::new(figure),
            handle: None,
            extra_reading: None,
            tools: None,
            caption: None,
            class: "",
        }
    }

    /// Lets pointer and arrow keys move something that is now at `place`.
    pub fn draggable(self, place: impl Fn() -> Option<Point> + 'static, moved: impl Fn(Gesture) + 'static) -> Self {
        Self { handle: Some(Handle { place: Box::new(place), moved: Box::new(moved) }), ..self }
    }

    /// Replaces the values of the lines in the read-out, for a chart that is a map.
    pub fn reading(self, read: impl Fn(Point) -> Option<String> + 'static) -> Self {
        Self { extra_reading: Some(Box::new(read)), ..self }
    }

    /// Controls to show beside the title.
    pub fn with_tools(self, tools: AnyView) -> Self {
        Self { tools: Some(tools), ..self }
    }

    /// A line under the chart, which keeps its room while it is empty.
    pub fn captioned(self, caption: impl Fn() -> String + Send + Sync + 'static) -> Self {
        Self { caption: Some(derived(caption)), ..self }
    }

    /// Takes a whole row of a grid of charts.
    pub fn wide(self) -> Self {
        Self { class: "wide", ..self }
    }

    pub fn view(self) -> AnyView {
        let Self { title, figure, handle, extra_reading, tools, caption, class } = self;
        let (canvas, pinned) = (NodeRef::<Canvas>::new(), RwSignal::new(None::<Figure>));
        let (size, figure) = (dom::size_of(canvas), derived(figure));
        let shown =
            move || figure.get().map(|now| pinned.with(|pin| if let Some(pin) = pin { now.over(pin) } else { now }));
        let plot = StoredValue::new(None::<Plot>);
        watch(move || {
            let (size, zoom) = (size.get(), if app().is_presenting.get() { 1.45 } else { 1.0 });
            let Some(canvas) = canvas.get().filter(|_| size.0 > 0.0 && size.1 > 0.0) else { return };
            plot.set_value(shown().map(|figure| Plot::new(figure, size, zoom)));
            match &*plot.read_value() {
                Some(plot) => _ = export::paint(plot, &canvas, window().device_pixel_ratio().max(2.0)),
                None => canvas.set_width(0),
            }
        });
        let pin = move || pinned.update(|pin| *pin = if pin.is_some() { None } else { figure.get_untracked() });
        app().on(Command::Pin, pin);

        let (is_draggable, handle) = (handle.is_some(), Rc::new(handle));
        let move_handle = move |handle: &Option<Handle>, grip: f64, to: &dyn Fn(&Plot, Option<Point>) -> Point| {
            let (Some(handle), Some(plot)) = (handle, &*plot.read_value()) else { return };
            let pixel = to(plot, untrack(&handle.place).map(|place| plot.pixel(place)));
            let (at, inside) = (plot.values(pixel), plot.pixel(plot.values(pixel)));
            let distance = |point: Point| (plot.pixel(point).0 - inside.0).hypot(plot.pixel(point).1 - inside.1);
            (handle.moved)(Gesture { at, distance: &distance, grip });
        };
        let reading = RwSignal::new(None::<(Point, Vec<String>)>);
        let pointer_handle = handle.clone();
        let point = Rc::new(move |event: PointerEvent| {
            let Some(canvas) = canvas.get_untracked() else { return };
            let pixel = dom::position(&canvas, &event);
            if is_draggable && event.type_() == "pointerdown" {
                _ = canvas.set_pointer_capture(event.pointer_id());
            }
            if is_draggable && canvas.has_pointer_capture(event.pointer_id()) {
                reading.set(None);
                return move_handle(&pointer_handle, 8.0, &|_, _| pixel);
            }
            let plot = plot.read_value();
            let lines = |plot: &Plot| read_out(plot, pixel, extra_reading.as_deref());
            reading.set(plot.as_ref().filter(|plot| plot.holds(pixel)).map(|plot| (pixel, lines(plot))));
        });
        let press = move |event: KeyboardEvent| {
            let Some((dx, dy)) = dom::arrow(&event) else { return };
            event.prevent_default();
            let stride = if event.shift_key() { 30.0 } else { 6.0 };
            move_handle(&handle, 4.0, &|plot, from| {
                let from =
                    from.filter(|at| (at.0 + at.1).is_finite()).unwrap_or((plot.size.0 / 2.0, plot.size.1 / 2.0));
                let from = plot.pixel(plot.values(from));
                (from.0 + stride * dx, from.1 + stride * dy)
            });
        };

        let file = title
            .to_lowercase()
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|w| !w.is_empty())
            .collect::<Vec<_>>()
            .join("-");
        let save = |label: &'static str, write: fn(&str, Figure)| {
            let file = file.clone();
            menu_item(move || label, move || untrack(shown).into_iter().for_each(|figure| write(&file, figure)))
        };
        let actions = vec![
            menu_item(move || if pinned.with(Option::is_some) { "Unpin curves" } else { "Pin curves to compare" }, pin),
            save("Download PNG", export::png),
            save("Download SVG", export::svg),
            save("Download CSV", export::table),
        ];
        let keys = if is_draggable { " Drag, or use the arrow keys." } else { "" };
        let summary =
            derived(move || figure.with(|f| format!("{title}. {}{keys}", f.as_ref().map_or("", |f| &f.summary))));
        let point_again = point.clone();
        view! {
            <section class=format!("panel chart {class}")>
                <header><h2>{title}</h2>{tools}{menu(format!("Options for {title}"), "more", actions)}</header>
                <div class="plot">
                    <canvas
                        node_ref=canvas
                        role=if is_draggable { "application" } else { "img" }
                        tabindex=is_draggable.then_some("0")
                        aria-label=summary
                        on:pointerdown=move |event| point(event)
                        on:pointermove=move |event| point_again(event)
                        on:pointerleave=move |_| reading.set(None)
                        on:keydown=press
                    ></canvas>
                    {move || reading.get().map(|(pixel, lines)| tooltip(pixel, size.get(), lines))}
                </div>
                {caption.map(|caption| view! { <p class="note">{caption}</p> })}
            </section>
        }
        .into_any()
    }
}

fn tooltip(pixel: Point, size: Point, lines: Vec<String>) -> AnyView {
    view! {
        <div class="crosshair" style:left=format!("{}px", pixel.0)>
            <div class="reading" class:flipped={pixel.0 > size.0 / 2.0}>{lines.join("\n")}</div>
        </div>
    }
    .into_any()
}

/// The x under the pointer, and the values there of the named layers nearest to it.
fn read_out(plot: &Plot, pixel: Point, instead: Option<&dyn Fn(Point) -> Option<String>>) -> Vec<String> {
    let (at, figure) = (plot.values(pixel), &plot.figure);
    let line = |name: &str, value: f64| format!("{name}: {}", figures(value, 3));
    let value_of = |layer: &Layer| match layer.mark {
        Mark::Line { .. } => {
            let spans = layer.points.windows(2).filter(|pair| (pair[0].0 - at.0) * (pair[1].0 - at.0) <= 0.0);
            let values = spans.map(|p| p[0].1 + (p[1].1 - p[0].1) * (at.0 - p[0].0) / (p[1].0 - p[0].0));
            values.filter(|y| y.is_finite()).min_by(|a, b| (a - at.1).abs().total_cmp(&(b - at.1).abs()))
        }
        Mark::Dots(_) => {
            layer.points.iter().find(|&&point| (plot.pixel(point).0 - pixel.0).abs() < 4.0).map(|point| point.1)
        }
        _ => None,
    };
    let named = figure.layers.iter().filter(|layer| !layer.name.is_empty() && instead.is_none());
    let mut found: Vec<(&str, f64)> = named.filter_map(|layer| Some((&*layer.name, value_of(layer)?))).collect();
    found.sort_by(|a, b| (a.1 - at.1).abs().total_cmp(&(b.1 - at.1).abs()));
    found.truncate(5);
    if found.is_empty() {
        found.push((&figure.y.title, at.1));
    }
    let values = found.into_iter().map(|(name, value)| line(name, value));
    [line(&figure.x.title, at.0)]
        .into_iter()
        .chain(values)
        .chain(instead.and_then(|read| untrack(|| read(at))))
        .collect()
}
