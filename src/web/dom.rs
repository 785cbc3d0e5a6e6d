//! Small bridges to the browser: its clock, events, sizes and promises.
//! A listener or an animation that is set up here ends with the view that asked for it.

use crate::web::{
    host,
    reactive::{Memo, Signal, derived, on_leave},
};
use std::{cell::Cell, pin::Pin, rc::Rc};
use wasm_bindgen::prelude::*;
use web_sys::{
    CanvasRenderingContext2d, Document, Element, Event, EventTarget, HtmlCanvasElement, Window,
};

/// The most seconds that one frame counts for, so that a stall does not make an animation leap.
const LONGEST_FRAME: f64 = 0.1;

pub fn window() -> Window {
    js_sys::global().unchecked_into()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

/// Milliseconds on a steady clock.
pub fn now() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now())
}

fn once(action: Box<dyn FnOnce()>) -> js_sys::Function {
    Closure::once_into_js(action).unchecked_into()
}

/// A function for the browser to call with one value of kind `E`, for as long as it likes.
pub fn callback<E: JsCast>(hear: impl Fn(E) + 'static) -> js_sys::Function {
    // Not generic, so that it is compiled once.
    #[inline(never)]
    fn boxed(hear: Box<dyn Fn(JsValue)>) -> js_sys::Function {
        Closure::wrap(hear).into_js_value().unchecked_into()
    }
    boxed(Box::new(move |value| hear(value.unchecked_into())))
}

pub fn after(milliseconds: i32, action: impl FnOnce() + 'static) {
    let action = once(Box::new(action));
    _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&action, milliseconds);
}

/// Hears `event` on its way down to its target if `captures`, and otherwise on its way back up.
#[inline(never)]
pub fn subscribe(
    target: &EventTarget,
    event: &'static str,
    captures: bool,
    hear: Box<dyn Fn(Event)>,
) {
    let target = target.clone();
    let listener = callback(hear);
    _ = target.add_event_listener_with_callback_and_bool(event, &listener, captures);
    on_leave(move || {
        _ = target.remove_event_listener_with_callback_and_bool(event, &listener, captures)
    });
}

/// Hears `event` on its way down to its target.
pub fn listen<E: JsCast>(target: &EventTarget, event: &'static str, hear: impl Fn(E) + 'static) {
    let hear = move |event: Event| hear(event.unchecked_into());
    subscribe(target, event, true, Box::new(hear));
}

/// The element that `event` happened to.
pub fn target_of(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

/// Whether `event` happened to an element that matches `selector`, or inside one.
pub fn is_within(event: &Event, selector: &str) -> bool {
    target_of(event).is_some_and(|target| around(&target, selector).is_some())
}

/// The element whose listener is hearing `event`.
pub fn listener_of<T: JsCast>(event: &Event) -> T {
    event.current_target().unwrap_throw().unchecked_into()
}

/// Calls `tick` before every frame with the seconds since the last one, up to [`LONGEST_FRAME`].
pub fn every_frame(tick: impl Fn(f64) + 'static) {
    fn request(tick: Rc<dyn Fn(f64)>, is_alive: Rc<Cell<bool>>, last: f64) {
        let frame = move || {
            if is_alive.get() {
                let time = now();
                let seconds = (time - last) / 1000.0;
                tick(seconds.min(LONGEST_FRAME));
                request(tick, is_alive, time);
            }
        };
        _ = window().request_animation_frame(&once(Box::new(frame)));
    }
    let is_alive = Rc::new(Cell::new(true));
    request(Rc::new(tick), is_alive.clone(), now());
    on_leave(move || is_alive.set(false));
}

pub fn media_matches(query: &str) -> bool {
    window()
        .match_media(query)
        .ok()
        .flatten()
        .is_some_and(|list| list.matches())
}

pub fn prefers_stillness() -> bool {
    media_matches("(prefers-reduced-motion: reduce)")
}

/// The width and height of an element on the page, in CSS pixels, as it changes; `None` while it has none.
pub fn size_of(element: &Element) -> Memo<Option<(f64, f64)>> {
    let size = Signal::new((0.0, 0.0));
    let measured = element.clone();
    let measure = move |_: JsValue| {
        let width = f64::from(measured.client_width());
        let height = f64::from(measured.client_height());
        size.set((width, height));
    };
    if let Ok(observer) = web_sys::ResizeObserver::new(&callback(measure)) {
        observer.observe(element);
        on_leave(move || observer.disconnect());
    }
    derived(move || Some(size.get()).filter(|&(width, height)| width > 0.0 && height > 0.0))
}

/// Gives a canvas a backing store of `size` pixels, and its drawing context.
pub fn context(canvas: &HtmlCanvasElement, size: (u32, u32)) -> Option<CanvasRenderingContext2d> {
    let (width, height) = size;
    // Setting a size clears the canvas and its context, even if it is the same size.
    if canvas.width() != width || canvas.height() != height {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// Where a pointer event falls in the element that is hearing it, in CSS pixels.
pub fn position(event: &web_sys::MouseEvent) -> (f64, f64) {
    let frame = listener_of::<Element>(event).get_bounding_client_rect();
    (
        f64::from(event.client_x()) - frame.left(),
        f64::from(event.client_y()) - frame.top(),
    )
}

/// Whether a pointer event belongs to a drag that began on the element hearing it.
/// A press of the main button begins one: the element then hears that pointer wherever it goes.
pub fn is_dragging(event: &web_sys::PointerEvent) -> bool {
    let element: Element = listener_of(event);
    if event.type_() == "pointerdown" && event.button() == 0 {
        _ = element.set_pointer_capture(event.pointer_id());
    }
    element.has_pointer_capture(event.pointer_id())
}

/// The direction of an arrow key as `(right, down)`.
pub fn arrow(event: &web_sys::KeyboardEvent) -> Option<(f64, f64)> {
    match event.key().as_str() {
        "ArrowLeft" => Some((-1.0, 0.0)),
        "ArrowRight" => Some((1.0, 0.0)),
        "ArrowUp" => Some((0.0, -1.0)),
        "ArrowDown" => Some((0.0, 1.0)),
        _ => None,
    }
}

/// The first element of the page that matches `selector`.
pub fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

/// All the elements `within` one that match `selector`.
pub fn find_all(within: &Element, selector: &str) -> Vec<Element> {
    let Ok(list) = within.query_selector_all(selector) else {
        return Vec::new();
    };
    let found = (0..list.length()).filter_map(|index| list.get(index));
    found.map(JsCast::unchecked_into).collect()
}

/// Gives the keyboard's focus to what matches `selector`, once the page has caught up with the last change.
/// On a busy page the user may have gone into a box by then, and is left to type there.
pub fn focus_soon(selector: String) {
    after(0, move || {
        if find("input[type=text]:focus").is_none()
            && let Some(element) = find(&selector)
        {
            _ = element.unchecked_into::<web_sys::HtmlElement>().focus();
        }
    });
}

/// A property that not every browser has. It is `undefined` where it is missing.
pub fn property(of: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(of, &name.into()).unwrap_or_default()
}

pub fn create<T: JsCast>(tag: &str) -> T {
    document()
        .create_element(tag)
        .unwrap_throw()
        .unchecked_into()
}

pub fn files(list: Option<web_sys::FileList>) -> Vec<web_sys::File> {
    let Some(list) = list else {
        return Vec::new();
    };
    (0..list.length())
        .filter_map(|index| list.get(index))
        .collect()
}

/// Starts `work`, which goes on even if the present view goes away.
pub fn spawn(work: impl Future<Output = ()> + 'static) {
    // Boxed, so that `spawn_local` is compiled once.
    let work: Pin<Box<dyn Future<Output = ()>>> = Box::pin(work);
    wasm_bindgen_futures::spawn_local(work);
}

/// What a promise gives; `None` if it is broken.
pub async fn awaited<T: JsCast>(promise: js_sys::Promise) -> Option<T> {
    let value = wasm_bindgen_futures::JsFuture::from(promise).await.ok()?;
    Some(value.unchecked_into())
}

/// Turns a class of the whole document on or off.
pub fn mark(class: &str, is_on: bool) {
    if let Some(root) = document().document_element() {
        _ = root.class_list().toggle_with_force(class, is_on);
    }
}

/// Scrolls no further than it takes to show `element`.
pub fn reveal(element: &Element) {
    if host::is_framed() {
        return host::reveal_in_frame(element);
    }
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// The nearest of an element and its ancestors that matches `selector`.
pub fn around(element: &Element, selector: &str) -> Option<Element> {
    element.closest(selector).ok()?
}
