//! Saving a canvas as a picture or as a video clip.

use crate::web::{
    controls::{button, menu},
    prelude::*,
};
use wasm_bindgen::JsValue;
use web_sys::{BlobEvent, HtmlCanvasElement, MediaRecorder};

/// A clip ends by itself after this many milliseconds.
const LONGEST_CLIP: i32 = 60_000;

fn record(canvas: &HtmlCanvasElement, finished: impl Fn() + 'static) -> Result<MediaRecorder, JsValue> {
    let recorder = MediaRecorder::new_with_media_stream(&canvas.capture_stream_with_frame_request_rate(30.0)?)?;
    recorder.set_ondataavailable(Some(&dom::callback(move |event: BlobEvent| {
        finished();
        match event.data().filter(|clip| clip.size() > 0.0) {
            Some(clip) => {
                dom::download_blob(if clip.type_().contains("mp4") { "lattice.mp4" } else { "lattice.webm" }, &clip)
            }
            None => app().tell("The clip is empty, because the picture did not change while it was recorded."),
        }
    })));
    recorder.start()?;
    Ok(recorder)
}

/// `is_playing` is set when a recording starts.
pub fn export_menu(canvas: &HtmlCanvasElement, is_playing: Signal<bool>) -> View {
    let (recorder, canvas) = (Signal::new(None::<MediaRecorder>), Signal::new(canvas.clone()));
    let stop = move || {
        if let Some(recorder) = recorder.peek() {
            _ = recorder.stop();
        }
    };
    let start = move || {
        let Ok(started) = record(&canvas.peek(), move || recorder.set(None)) else {
            return app().tell("This browser cannot record a canvas as video.");
        };
        recorder.set(Some(started.clone()));
        is_playing.set(true);
        dom::after(LONGEST_CLIP, move || _ = started.stop());
    };
    on_leave(stop);
    let save = move || dom::download_canvas("lattice.png".into(), &canvas.peek());
    all([
        when(move || recorder.with(Option::is_some), move || button("● Save clip", stop)),
        menu(
            "Options for the lattice",
            vec![
                button("Download PNG", save),
                button("Record a video clip", start).hidden(move || recorder.with(Option::is_some)),
            ],
        ),
    ])
}
