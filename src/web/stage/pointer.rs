//! What mouse, fingers and keys do on the lattice: pan, zoom, paint and erase.

use super::{
    Player,
    camera::{Camera, Framing},
};
use crate::web::prelude::*;
use crate::{app::job::live::Live, lattice::Pattern, web::chart::Point};
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

/// The brush's radius in CSS pixels; close up, it covers one site.
const BRUSH: f64 = 13.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Pan,
    Paint,
    Erase,
}

#[derive(Clone, Copy)]
pub struct Hands {
    pub tool: Signal<Tool>,
    /// Where the keyboard's brush is, in CSS pixels.
    pub cursor: Signal<Option<Point>>,
    player: Player,
    camera: Memo<Option<Camera>>,
    framing: Signal<Framing>,
    /// Each pointer that is down, and where it was last.
    touches: Signal<Vec<(i32, Point)>>,
    is_stroking: Signal<bool>,
    is_finishing: Signal<bool>,
}

pub fn brush_radius(camera: &Camera) -> f64 {
    (BRUSH / camera.spacing).max(0.55)
}

impl Hands {
    /// `painted` is given the picture at the end of each stroke.
    pub fn new(
        player: Player,
        camera: Memo<Option<Camera>>,
        framing: Signal<Framing>,
        painted: impl Fn(Pattern) + 'static,
    ) -> Self {
        let (tool, cursor, is_finishing) = (
            Signal::new(Tool::Pan),
            Signal::new(None),
            Signal::new(false),
        );
        let is_stroking = Signal::new(false);
        watch(move || {
            if is_finishing.get() && player.is_idle.get() {
                is_finishing.set(false);
                is_stroking.set(false);
                if let Some(scene) = player.scene.peek() {
                    untrack(|| painted(Pattern::of(scene.setup.lattice(), &scene.frame.cells)));
                }
            }
        });
        Self {
            tool,
            cursor,
            player,
            camera,
            framing,
            touches: Signal::default(),
            is_stroking,
            is_finishing,
        }
    }

    fn reframe(self, from: Point, to: Point, factor: f64) {
        if let Some(camera) = self.camera.peek() {
            self.framing.set(camera.moved(from, to, factor));
        }
    }

    pub fn zoom(self, factor: f64) {
        if let Some(camera) = self.camera.peek() {
            self.reframe(camera.centre(), camera.centre(), factor);
        }
    }

    fn drag(self, from: Point, to: Point) {
        match (self.tool.peek(), self.camera.peek()) {
            (Tool::Pan, _) | (_, None) => self.reframe(from, to, 1.0),
            (tool, Some(camera)) => {
                // The run stays paused after the stroke, or the picture would dissolve before the next.
                self.player.is_playing.set(false);
                self.is_stroking.set(true);
                let (from, to, radius) =
                    (camera.point(from), camera.point(to), brush_radius(&camera));
                self.player.send(Live::Paint {
                    from,
                    to,
                    radius,
                    occupied: tool == Tool::Paint,
                });
            }
        }
    }

    pub fn press(self, event: PointerEvent) {
        if !dom::is_dragging(&event) {
            return;
        }
        let at = dom::position(&event);
        self.cursor.set(None);
        self.touches
            .update(|touches| touches.push((event.pointer_id(), at)));
        self.drag(at, at);
    }

    pub fn slide(self, event: PointerEvent) {
        let (to, touches) = (dom::position(&event), self.touches.peek());
        let Some(index) = touches
            .iter()
            .position(|touch| touch.0 == event.pointer_id())
        else {
            return;
        };
        self.touches.update(|touches| touches[index].1 = to);
        let from = touches[index].1;
        if let [_, _] = touches[..] {
            let other = touches[1 - index].1;
            let apart = |at: Point| (at.0 - other.0).hypot(at.1 - other.1).max(1.0);
            let midway = |at: Point| (0.5 * (at.0 + other.0), 0.5 * (at.1 + other.1));
            self.reframe(midway(from), midway(to), apart(to) / apart(from));
        } else {
            self.drag(from, to);
        }
    }

    pub fn lift(self, event: PointerEvent) {
        self.touches
            .update(|touches| touches.retain(|touch| touch.0 != event.pointer_id()));
        self.is_finishing.set(self.is_stroking.peek());
    }

    pub fn wheel(self, event: WheelEvent) {
        event.prevent_default();
        let at = dom::position(&event);
        let pixels = event.delta_y()
            * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
                1.0
            } else {
                30.0
            };
        self.reframe(at, at, (-0.003 * pixels).exp());
    }

    pub fn key(self, event: KeyboardEvent) {
        let Some(camera) = self.camera.peek() else {
            return;
        };
        let (is_brush, at) = (
            self.tool.peek() != Tool::Pan,
            self.cursor.peek().unwrap_or(camera.centre()),
        );
        match (dom::arrow(&event), event.key().as_str()) {
            (Some((dx, dy)), _) if is_brush => {
                let stride = BRUSH.max(0.5 * camera.spacing);
                self.cursor.set(
                    Some((at.0 + stride * dx, at.1 + stride * dy))
                        .filter(|&to| camera.sees(to))
                        .or(Some(at)),
                );
            }
            (Some((dx, dy)), _) => self.reframe((40.0 * dx, 40.0 * dy), (0.0, 0.0), 1.0),
            (_, "Enter") if is_brush => {
                self.drag(at, at);
                self.is_finishing.set(true);
            }
            (_, "+" | "=") => self.zoom(1.5),
            (_, "-") => self.zoom(1.0 / 1.5),
            _ => return,
        }
        event.prevent_default();
    }
}
