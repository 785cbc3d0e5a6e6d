//! What mouse, fingers and keys do on the lattice: pan, zoom, paint and erase. Positions are in CSS pixels.

use super::camera::{Camera, Framing};
use crate::web::{
    chart::Point,
    controls::{icon_button, toggle_button},
    host,
    prelude::*,
};
use web_sys::{Element, Event, KeyboardEvent, PointerEvent, WheelEvent};

const KEYS: &str = "Plus and minus zoom. Arrow keys pan, or move the brush, and Enter paints.";
/// One press of a button zooms by this factor.
const BUTTON_ZOOM: f64 = 2.0;
/// The brush's radius in CSS pixels.
const BRUSH_RADIUS: f64 = 13.0;
/// Its least radius in sites, so that close up it covers one site.
const LEAST_BRUSH_RADIUS: f64 = 0.55;
/// A wheel that does not count in pixels is taken to scroll this many at a notch.
const PIXELS_IN_A_NOTCH: f64 = 30.0;
/// The logarithm of the zoom changes by this for each pixel that the wheel scrolls.
const WHEEL_ZOOM: f64 = 0.003;
/// One press of a key zooms by this factor, or pans by this many pixels.
const KEY_ZOOM: f64 = 1.5;
const KEY_PAN: f64 = 40.0;

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Pan,
    Paint,
    Erase,
}

/// One movement of the brush, in points of the lattice.
pub struct Stroke {
    pub from: Point,
    pub to: Point,
    pub radius: f64,
    pub is_erasing: bool,
}

/// A pointer that is down, and where it was last.
#[derive(Clone, Copy)]
struct Touch {
    id: i32,
    at: Point,
}

#[derive(Clone, Copy)]
pub struct Gestures {
    tool: Signal<Tool>,
    /// Where the keyboard's brush is.
    pub cursor: Signal<Option<Point>>,
    paint: Signal<Box<dyn Fn(Stroke)>>,
    camera: Memo<Option<Camera>>,
    framing: Signal<Framing>,
    touches: Signal<Vec<Touch>>,
    /// The brush has painted since the picture was last handed on.
    is_stroking: Signal<bool>,
    /// The brush has been lifted, and the worker may still be painting its stroke.
    is_finishing: Signal<bool>,
}

/// In sites.
pub fn brush_radius(camera: &Camera) -> f64 {
    (BRUSH_RADIUS / camera.spacing).max(LEAST_BRUSH_RADIUS)
}

/// The page around a frame cannot be measured, and is taken to scroll.
fn has_page_to_scroll() -> bool {
    let is_tall = |root: Element| root.scroll_height() > root.client_height();
    host::is_framed() || document().document_element().is_some_and(is_tall)
}

impl Gestures {
    /// `finish` is called at the end of each stroke, once the worker that does the painting `is_idle`.
    pub fn new(
        camera: Memo<Option<Camera>>,
        framing: Signal<Framing>,
        is_idle: Signal<bool>,
        paint: Box<dyn Fn(Stroke)>,
        finish: Box<dyn Fn()>,
    ) -> Self {
        let tool = Signal::new(Tool::Pan);
        let cursor = Signal::new(None);
        let is_finishing = Signal::new(false);
        let is_stroking = Signal::new(false);
        watch(move || {
            if is_finishing.get() && is_idle.get() {
                is_finishing.set(false);
                is_stroking.set(false);
                untrack(&finish);
            }
        });
        Self {
            tool,
            cursor,
            paint: Signal::new(paint),
            camera,
            framing,
            touches: Signal::default(),
            is_stroking,
            is_finishing,
        }
    }

    pub fn has_brush(self) -> bool {
        self.tool.get() != Tool::Pan
    }

    /// The buttons that choose a tool, and those that zoom.
    pub fn buttons(self) -> View {
        let tool_button = |icon, label, tool| {
            let is_chosen = move || self.tool.get() == tool;
            toggle_button(icon, label, is_chosen, move || self.tool.set(tool))
        };
        let zoom_button =
            |icon, label, factor: f64| icon_button(icon, label, "", move || self.zoom(factor));
        el("div.tools").children([
            tool_button("pan", "Pan", Tool::Pan),
            tool_button("paint", "Paint agents", Tool::Paint),
            tool_button("erase", "Erase agents", Tool::Erase),
            zoom_button("minus", "Zoom out", 1.0 / BUTTON_ZOOM),
            zoom_button("plus", "Zoom in", BUTTON_ZOOM),
        ])
    }

    /// Has a `canvas` with this `description` take the gestures.
    pub fn attach(self, canvas: View, description: &str) -> View {
        canvas
            .role("application", &format!("{description} {KEYS}"))
            .attr("tabindex", "0")
            .class("brush", move || self.has_brush())
            .class("zoomed", move || self.framing.get().zoom > 1.0)
            .on("pointerdown", move |event| self.press(event))
            .on("pointermove", move |event| self.slide(event))
            .on("lostpointercapture", move |event| self.lift(event))
            .on("wheel", move |event| self.wheel(event))
            .on("keydown", move |event| self.key(event))
            .on("blur", move |_: Event| self.cursor.set(None))
    }

    /// Pans to a site, if it is off the canvas.
    pub fn bring_into_sight(self, site: usize) {
        let Some(camera) = self.camera.peek() else {
            return;
        };
        let at = camera.pixel_of_site(site);
        if !camera.sees(at) {
            self.framing.set(camera.moved(at, camera.centre(), 1.0));
        }
    }

    /// Zooms by `factor`, and brings what was under `from` to `to`.
    fn reframe(self, from: Point, to: Point, factor: f64) {
        if let Some(camera) = self.camera.peek() {
            self.framing.set(camera.moved(from, to, factor));
        }
    }

    /// About the middle of the canvas.
    fn zoom(self, factor: f64) {
        if let Some(camera) = self.camera.peek() {
            self.reframe(camera.centre(), camera.centre(), factor);
        }
    }

    fn drag(self, from: Point, to: Point) {
        let tool = self.tool.peek();
        if tool == Tool::Pan {
            return self.reframe(from, to, 1.0);
        }
        let Some(camera) = self.camera.peek() else {
            return;
        };
        self.is_stroking.set(true);
        let stroke = Stroke {
            from: camera.point(from),
            to: camera.point(to),
            radius: brush_radius(&camera),
            is_erasing: tool == Tool::Erase,
        };
        self.paint.peek_with(|paint| paint(stroke));
    }

    /// One finger has moved while the other stays put. The picture follows the point midway between them.
    fn pinch(self, from: Point, to: Point, (other_x, other_y): Point) {
        let apart = |(x, y): Point| (x - other_x).hypot(y - other_y).max(1.0);
        let midway = |(x, y): Point| (0.5 * (x + other_x), 0.5 * (y + other_y));
        self.reframe(midway(from), midway(to), apart(to) / apart(from));
    }

    fn press(self, event: PointerEvent) {
        if !dom::is_dragging(&event) {
            return;
        }
        let id = event.pointer_id();
        let at = dom::position(&event);
        self.cursor.set(None);
        self.touches
            .update(|touches| touches.push(Touch { id, at }));
        self.drag(at, at);
    }

    fn slide(self, event: PointerEvent) {
        let id = event.pointer_id();
        let to = dom::position(&event);
        let touches = self.touches.peek();
        let Some(moved) = touches.iter().position(|touch| touch.id == id) else {
            return;
        };
        let from = touches[moved].at;
        self.touches.update(|touches| touches[moved].at = to);
        if touches.len() == 2 {
            self.pinch(from, to, touches[1 - moved].at);
        } else {
            self.drag(from, to);
        }
    }

    fn lift(self, event: PointerEvent) {
        let id = event.pointer_id();
        self.touches
            .update(|touches| touches.retain(|touch| touch.id != id));
        self.is_finishing.set(self.is_stroking.peek());
    }

    fn wheel(self, event: WheelEvent) {
        // A pinch on a trackpad comes as the wheel with Ctrl.
        let is_meant_to_zoom = event.ctrl_key() || event.meta_key();
        if !is_meant_to_zoom && has_page_to_scroll() {
            return;
        }
        event.prevent_default();
        let at = dom::position(&event);
        let mut pixels = event.delta_y();
        if event.delta_mode() != WheelEvent::DOM_DELTA_PIXEL {
            pixels *= PIXELS_IN_A_NOTCH;
        }
        self.reframe(at, at, (-WHEEL_ZOOM * pixels).exp());
    }

    fn key(self, event: KeyboardEvent) {
        let Some(camera) = self.camera.peek() else {
            return;
        };
        let is_brush = self.tool.peek() != Tool::Pan;
        let at = self.cursor.peek().unwrap_or(camera.centre());
        match (dom::arrow(&event), event.key().as_str()) {
            (Some(direction), _) if is_brush => self.move_cursor(&camera, at, direction),
            (Some((dx, dy)), _) => self.reframe((KEY_PAN * dx, KEY_PAN * dy), (0.0, 0.0), 1.0),
            (_, "Enter") if is_brush => {
                self.drag(at, at);
                self.is_finishing.set(true);
            }
            (_, "+" | "=") => self.zoom(KEY_ZOOM),
            (_, "-") => self.zoom(1.0 / KEY_ZOOM),
            _ => return,
        }
        event.prevent_default();
    }

    /// Moves the keyboard's brush by its own radius, or by half a site. It does not leave the canvas.
    fn move_cursor(self, camera: &Camera, (x, y): Point, (dx, dy): Point) {
        let stride = BRUSH_RADIUS.max(0.5 * camera.spacing);
        let next = (x + stride * dx, y + stride * dy);
        let at = if camera.sees(next) { next } else { (x, y) };
        self.cursor.set(Some(at));
    }
}
