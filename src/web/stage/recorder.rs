//! Saving a canvas as a picture or as a video clip.

use super::{Player, history::History, player::Scene, wall};
use crate::{
    maths::number::short,
    web::{
        chart::{Layer, plate},
        controls::{button, menu},
        prelude::*,
    },
};
use wasm_bindgen::JsValue;
use web_sys::{BlobEvent, HtmlCanvasElement, MediaRecorder};

/// A clip ends by itself after this many milliseconds.
const LONGEST_CLIP: i32 = 60_000;

fn record(
    canvas: &HtmlCanvasElement,
    finished: impl Fn() + 'static,
) -> Result<MediaRecorder, JsValue> {
    let recorder = MediaRecorder::new_with_media_stream(
        &canvas.capture_stream_with_frame_request_rate(30.0)?,
    )?;
    recorder.set_ondataavailable(Some(&dom::callback(move |event: BlobEvent| {
        finished();
        match event.data().filter(|clip| clip.size() > 0.0) {
            Some(clip) => dom::download_blob(
                if clip.type_().contains("mp4") {
                    "lattice.mp4"
                } else {
                    "lattice.webm"
                },
                &clip,
            ),
            None => app().tell(
                "The clip is empty, because the picture did not change while it was recorded.",
            ),
        }
    })));
    recorder.start()?;
    Ok(recorder)
}

/// The whole lattice at print size, with its key. A line is shown by its `history`.
fn save_still(scene: &Scene, history: Option<History>) {
    let (neighbours, time) = (scene.setup.lattice().neighbours(), short(scene.frame.time));
    let swatch = |ink, name: String| Layer::area([], ink).faded(1.0).labelled(name);
    let crowding = (0..=neighbours)
        .step_by(neighbours.div_ceil(6))
        .map(|count| {
            swatch(
                Ink::neighbours(count, neighbours),
                if count == 0 {
                    "0 neighbours".into()
                } else {
                    count.to_string()
                },
            )
        });
    let extinct = (scene.frame.counts.len() > 1)
        .then(|| swatch(Ink::Muted, "extinct run".into()).faded(0.55));
    let key = crowding
        .chain([swatch(Ink::Vacant, "empty".into())])
        .chain(extinct)
        .collect();
    match history.filter(|_| neighbours == 2) {
        Some(history) => plate(&history.caption(), key, |canvas, _, _| {
            history.paint(canvas)
        }),
        None => plate(
            &format!("The lattice at t = {time}"),
            key,
            |canvas, size, density| {
                wall::paint(scene, canvas, size, density, &mut None);
            },
        ),
    }
}

/// The player plays when a recording starts.
pub fn export_menu(canvas: &HtmlCanvasElement, player: Player, history: Option<History>) -> View {
    let (recorder, canvas) = (
        Signal::new(None::<MediaRecorder>),
        Signal::new(canvas.clone()),
    );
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
        player.is_playing.set(true);
        dom::after(LONGEST_CLIP, move || _ = started.stop());
    };
    on_leave(stop);
    let save = move || {
        if let Some(scene) = player.scene.peek() {
            save_still(&scene, history);
        }
    };
    all([
        when(
            move || recorder.with(Option::is_some),
            move || button("● Save clip", stop),
        ),
        menu(
            "Options for the lattice",
            vec![
                button("Download PNG", save),
                button("Record a video clip", start).hidden(move || recorder.with(Option::is_some)),
            ],
        ),
    ])
}
