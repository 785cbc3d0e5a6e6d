//! Small bridges to the browser. What they set up ends with the view that asked for it.

use crate::web::reactive::{Memo, Signal, derived, on_leave};
use std::{cell::Cell, rc::Rc};
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Document, Element, Event, EventTarget,
    HtmlCanvasElement, Url, Window,
};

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
    #[inline(never)]
    fn boxed(hear: Box<dyn Fn(JsValue)>) -> js_sys::Function {
        Closure::wrap(hear).into_js_value().unchecked_into()
    }
    boxed(Box::new(move |value| hear(value.unchecked_into())))
}

pub fn after(milliseconds: i32, action: impl FnOnce() + 'static) {
    _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(
        &once(Box::new(action)),
        milliseconds,
    );
}

#[inline(never)]
pub fn subscribe(
    target: &EventTarget,
    event: &'static str,
    captures: bool,
    hear: Box<dyn Fn(Event)>,
) {
    let (target, listener) = (target.clone(), callback(hear));
    _ = target.add_event_listener_with_callback_and_bool(event, &listener, captures);
    on_leave(move || {
        _ = target.remove_event_listener_with_callback_and_bool(event, &listener, captures)
    });
}

/// Hears `event` on its way down to its target.
pub fn listen<E: JsCast>(target: &EventTarget, event: &'static str, hear: impl Fn(E) + 'static) {
    subscribe(
        target,
        event,
        true,
        Box::new(move |event| hear(event.unchecked_into())),
    );
}

/// The element whose listener is hearing `event`.
pub fn listener_of<T: JsCast>(event: &Event) -> T {
    event.current_target().unwrap_throw().unchecked_into()
}

/// Calls `tick` before every frame with the seconds since the last one, at most a tenth.
pub fn every_frame(tick: impl Fn(f64) + 'static) {
    fn request(tick: Rc<dyn Fn(f64)>, is_alive: Rc<Cell<bool>>, last: f64) {
        _ = window().request_animation_frame(&once(Box::new(move || {
            if is_alive.get() {
                let time = now();
                tick(((time - last) / 1000.0).min(0.1));
                request(tick, is_alive, time);
            }
        })));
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

/// The size of an element on the page, in CSS pixels, as it changes; `None` while it has none.
pub fn size_of(element: &Element) -> Memo<Option<(f64, f64)>> {
    let (size, measured) = (Signal::new((0.0, 0.0)), element.clone());
    let measure = move |_: JsValue| {
        size.set((
            measured.client_width().into(),
            measured.client_height().into(),
        ))
    };
    if let Ok(observer) = web_sys::ResizeObserver::new(&callback(measure)) {
        observer.observe(element);
        on_leave(move || observer.disconnect());
    }
    derived(move || Some(size.get()).filter(|size| size.0 > 0.0 && size.1 > 0.0))
}

/// Gives a canvas a backing store of `size` pixels, and its drawing context.
pub fn context(canvas: &HtmlCanvasElement, size: (u32, u32)) -> Option<CanvasRenderingContext2d> {
    if (canvas.width(), canvas.height()) != size {
        canvas.set_width(size.0);
        canvas.set_height(size.1);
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
pub fn is_dragging(event: &web_sys::PointerEvent) -> bool {
    let element: Element = listener_of(event);
    if event.type_() == "pointerdown" && event.button() == 0 {
        _ = element.set_pointer_capture(event.pointer_id());
    }
    element.has_pointer_capture(event.pointer_id())
}

/// The direction of an arrow key, with up negative.
pub fn arrow(event: &web_sys::KeyboardEvent) -> Option<(f64, f64)> {
    let keys = [
        ("ArrowLeft", (-1.0, 0.0)),
        ("ArrowRight", (1.0, 0.0)),
        ("ArrowUp", (0.0, -1.0)),
        ("ArrowDown", (0.0, 1.0)),
    ];
    keys.into_iter()
        .find(|key| key.0 == event.key())
        .map(|key| key.1)
}

pub fn create<T: JsCast>(tag: &str) -> T {
    document()
        .create_element(tag)
        .unwrap_throw()
        .unchecked_into()
}

pub fn download_blob(name: &str, blob: &Blob) {
    let Ok(url) = Url::create_object_url_with_blob(blob) else {
        return;
    };
    let link: web_sys::HtmlAnchorElement = create("a");
    link.set_href(&url);
    link.set_download(name);
    link.click();
    after(60_000, move || _ = Url::revoke_object_url(&url));
}

pub fn download_text(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    if let Ok(blob) =
        Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
    {
        download_blob(name, &blob);
    }
}

pub fn download_canvas(name: String, canvas: &HtmlCanvasElement) {
    _ = canvas.to_blob(&callback(move |blob: Blob| download_blob(&name, &blob)));
}

pub fn files(list: Option<web_sys::FileList>) -> Vec<web_sys::File> {
    list.iter()
        .flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)))
        .collect()
}

/// Starts `work`, which goes on even if the present view goes away.
pub fn spawn(work: impl Future<Output = ()> + 'static) {
    wasm_bindgen_futures::spawn_local(Box::pin(work) as std::pin::Pin<Box<dyn Future<Output = ()>>>);
}

/// What a promise gives; `None` if it is broken.
pub async fn awaited<T: JsCast>(promise: js_sys::Promise) -> Option<T> {
    Some(
        wasm_bindgen_futures::JsFuture::from(promise)
            .await
            .ok()?
            .unchecked_into(),
    )
}

/// Turns a class of the whole document on or off.
pub fn mark(class: &str, is_on: bool) {
    if let Some(root) = document().document_element() {
        _ = root.class_list().toggle_with_force(class, is_on);
    }
}

/// Scrolls no further than it takes to show `element`.
pub fn reveal(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// The nearest of an element and its ancestors that matches `selector`.
pub fn around(element: &Element, selector: &str) -> Option<Element> {
    element.closest(selector).ok()?
}
