//! Saving a canvas as a picture or as a video clip.

use crate::web::{
    controls::{button, menu, menu_item, when},
    dom,
    state::app,
};
use leptos::{html::Canvas, prelude::*};
use wasm_bindgen::prelude::*;
use web_sys::{BlobEvent, HtmlCanvasElement, MediaRecorder};

/// A clip ends by itself after this many milliseconds.
const LONGEST_CLIP: u64 = 60_000;

fn record(canvas: &HtmlCanvasElement, finished: impl Fn() + 'static) -> Result<MediaRecorder, JsValue> {
    let recorder = MediaRecorder::new_with_media_stream(&canvas.capture_stream_with_frame_request_rate(30.0)?)?;
    let save = Closure::<dyn Fn(BlobEvent)>::new(move |event: BlobEvent| {
        finished();
        match event.data().filter(|clip| clip.size() > 0.0) {
            Some(clip) => {
                dom::download_blob(if clip.type_().contains("mp4") { "lattice.mp4" } else { "lattice.webm" }, &clip)
            }
            None => app().tell("The clip is empty, because the picture did not change while it was recorded."),
        }
    });
    recorder.set_ondataavailable(Some(save.into_js_value().unchecked_ref()));
    recorder.start()?;
    Ok(recorder)
}

/// `play` is called when a recording starts.
pub fn export_menu(canvas: NodeRef<Canvas>, play: impl Fn() + 'static) -> AnyView {
    let recorder = RwSignal::new_local(None::<MediaRecorder>);
    let stop = move || _ = recorder.try_get_untracked().flatten().map(|recorder| recorder.stop());
    let start = move || {
        let Some(canvas) = canvas.get_untracked().filter(|_| recorder.with_untracked(Option::is_none)) else { return };
        let Ok(started) = record(&canvas, move || _ = recorder.try_set(None)) else {
            return app().tell("This browser cannot record a canvas as video.");
        };
        recorder.set(Some(started.clone()));
        play();
        dom::after(LONGEST_CLIP, move || _ = started.stop());
    };
    on_cleanup(stop);
    let save = move || {
        canvas.get_untracked().into_iter().for_each(|canvas| dom::download_canvas("lattice.png".into(), &canvas))
    };
    let items = vec![menu_item(|| "Download PNG", save), menu_item(|| "Record a video clip", start)];
    let is_recording = move || recorder.with(Option::is_some);
    (when(is_recording, move || button("● Save clip", stop)), menu("Options for the lattice".into(), "more", items))
        .into_any()
}
