//! Small bridges to the browser. What they set up ends with the view that asked for it.

use leptos::prelude::*;
use std::{cell::Cell, rc::Rc, time::Duration};
use wasm_bindgen::{convert::FromWasmAbi, prelude::*};
use web_sys::{Blob, BlobPropertyBag, CanvasRenderingContext2d, Element, EventTarget, HtmlCanvasElement, Url};

/// Milliseconds on a steady clock.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

pub fn after(milliseconds: u64, action: impl FnOnce() + 'static) {
    set_timeout(action, Duration::from_millis(milliseconds));
}

/// Runs `action` when the present view goes away.
pub fn on_leave(action: impl FnOnce() + 'static) {
    struct OnDrop(Option<Box<dyn FnOnce()>>);
    impl Drop for OnDrop {
        fn drop(&mut self) {
            self.0.take().into_iter().for_each(|action| action());
        }
    }
    StoredValue::new_local(OnDrop(Some(Box::new(action))));
}

/// Hears `event` on its way down to its target, for as long as the present view lasts.
pub fn listen<E: FromWasmAbi + 'static>(target: &EventTarget, event: &'static str, hear: impl Fn(E) + 'static) {
    let (target, listener) = (target.clone(), Closure::<dyn Fn(E)>::new(hear).into_js_value());
    _ = target.add_event_listener_with_callback_and_bool(event, listener.unchecked_ref(), true);
    on_leave(move || _ = target.remove_event_listener_with_callback_and_bool(event, listener.unchecked_ref(), true));
}

/// Calls `tick` before every frame with the seconds since the last one, at most a tenth.
pub fn every_frame(tick: impl Fn(f64) + 'static) {
    fn request(tick: Rc<dyn Fn(f64)>, is_alive: Rc<Cell<bool>>, last: f64) {
        request_animation_frame(move || {
            if is_alive.get() {
                let time = now();
                tick(((time - last) / 1000.0).min(0.1));
                request(tick, is_alive, time);
            }
        });
    }
    let is_alive = Rc::new(Cell::new(true));
    request(Rc::new(tick), is_alive.clone(), now());
    on_leave(move || is_alive.set(false));
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

pub fn prefers_stillness() -> bool {
    media_matches("(prefers-reduced-motion: reduce)")
}

/// The size of a canvas on the page, in CSS pixels, as it changes.
pub fn size_of(canvas: NodeRef<leptos::html::Canvas>) -> Memo<(f64, f64)> {
    let size = RwSignal::new((0.0, 0.0));
    Effect::new(move || {
        let Some(canvas) = canvas.get() else { return };
        let element: Element = canvas.into();
        let watched = element.clone();
        let measure = move || _ = size.try_set((element.client_width().into(), element.client_height().into()));
        if let Ok(observer) =
            web_sys::ResizeObserver::new(Closure::<dyn Fn()>::new(measure).into_js_value().unchecked_ref())
        {
            observer.observe(&watched);
            on_leave(move || observer.disconnect());
        }
    });
    Memo::new(move |_| size.get())
}

/// Gives a canvas a backing store of `size` pixels, and its drawing context.
pub fn context(canvas: &HtmlCanvasElement, size: (u32, u32)) -> Option<CanvasRenderingContext2d> {
    if (canvas.width(), canvas.height()) != size {
        canvas.set_width(size.0);
        canvas.set_height(size.1);
    }
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

/// Where a pointer event falls in `element`, in CSS pixels.
pub fn position(element: &Element, event: &web_sys::MouseEvent) -> (f64, f64) {
    let frame = element.get_bounding_client_rect();
    (f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top())
}

/// The direction of an arrow key, with up negative.
pub fn arrow(event: &web_sys::KeyboardEvent) -> Option<(f64, f64)> {
    let keys =
        [("ArrowLeft", (-1.0, 0.0)), ("ArrowRight", (1.0, 0.0)), ("ArrowUp", (0.0, -1.0)), ("ArrowDown", (0.0, 1.0))];
    keys.into_iter().find(|key| key.0 == event.key()).map(|key| key.1)
}

pub fn create<T: JsCast>(tag: &str) -> T {
    document().create_element(tag).unwrap_throw().unchecked_into()
}

pub fn download_blob(name: &str, blob: &Blob) {
    let Ok(url) = Url::create_object_url_with_blob(blob) else { return };
    let link: web_sys::HtmlAnchorElement = create("a");
    link.set_href(&url);
    link.set_download(name);
    link.click();
    after(60_000, move || _ = Url::revoke_object_url(&url));
}

pub fn download_text(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    if let Ok(blob) = Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options) {
        download_blob(name, &blob);
    }
}

pub fn download_canvas(name: String, canvas: &HtmlCanvasElement) {
    _ = canvas.to_blob(Closure::once_into_js(move |blob: Blob| download_blob(&name, &blob)).unchecked_ref());
}
