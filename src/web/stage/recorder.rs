//! Saving a canvas as a picture or as a video clip.

use super::{
    history::History,
    player::{Player, Scene},
    tiles,
    transport::counts_in_key,
};
use crate::{
    lattice::Shape,
    maths::number::short,
    web::{
        chart::{Layer, plate},
        controls::{button, menu},
        download,
        prelude::*,
    },
};
use wasm_bindgen::JsValue;
use web_sys::{Blob, BlobEvent, HtmlCanvasElement, MediaRecorder};

/// A clip ends by itself after this many milliseconds.
const LONGEST_CLIP: i32 = 60_000;
const FRAMES_A_SECOND: f64 = 30.0;

/// The menu that saves `canvas`, and while a clip is being recorded, the button that ends it.
pub fn export_menu(canvas: &HtmlCanvasElement, player: Player, history: Option<History>) -> View {
    let recording = Recording {
        recorder: Signal::new(None),
        canvas: Signal::new(canvas.clone()),
        player,
    };
    on_leave(move || recording.stop());
    let save = move || {
        if let Some(scene) = player.scene.peek() {
            save_still(&scene, history);
        }
    };
    let is_recording = move || recording.recorder.with(Option::is_some);
    all([
        when(is_recording, move || {
            button("● Save clip", move || recording.stop())
        }),
        menu(
            "Options for the lattice",
            vec![
                button("Download PNG", save),
                button("Record a video clip", move || recording.start()).hidden(is_recording),
            ],
        ),
    ])
}

#[derive(Clone, Copy)]
struct Recording {
    /// `None` unless a clip is being recorded.
    recorder: Signal<Option<MediaRecorder>>,
    canvas: Signal<HtmlCanvasElement>,
    player: Player,
}

impl Recording {
    /// The player plays when a recording starts.
    fn start(self) {
        let Ok(recorder) = self.start_recorder() else {
            return app().tell("This browser cannot record a canvas as video.");
        };
        self.recorder.set(Some(recorder.clone()));
        self.player.is_playing.set(true);
        dom::after(LONGEST_CLIP, move || _ = recorder.stop());
    }

    fn start_recorder(self) -> Result<MediaRecorder, JsValue> {
        let canvas = self.canvas.peek();
        let stream = canvas.capture_stream_with_frame_request_rate(FRAMES_A_SECOND)?;
        let recorder = MediaRecorder::new_with_media_stream(&stream)?;
        let on_finish = dom::callback(move |event: BlobEvent| {
            self.recorder.set(None);
            save_clip(event.data());
        });
        recorder.set_ondataavailable(Some(&on_finish));
        recorder.start()?;
        Ok(recorder)
    }

    fn stop(self) {
        if let Some(recorder) = self.recorder.peek() {
            _ = recorder.stop();
        }
    }
}

fn save_clip(clip: Option<Blob>) {
    let Some(clip) = clip.filter(|clip| clip.size() > 0.0) else {
        return app()
            .tell("The clip is empty, because the picture did not change while it was recorded.");
    };
    let name = if clip.type_().contains("mp4") {
        "lattice.mp4"
    } else {
        "lattice.webm"
    };
    download::blob(name, &clip);
}

/// The whole lattice at print size, with its key. A line is shown by its `history`.
fn save_still(scene: &Scene, history: Option<History>) {
    let key = key(scene);
    if let Some(history) = history
        && scene.setup.lattice().shape() == Shape::Line
    {
        return plate(&history.caption(), key, |canvas, _, _| {
            history.paint(canvas);
        });
    }
    let title = format!("The lattice at t = {}", short(scene.frame.time));
    plate(&title, key, |canvas, size, pixel_ratio| {
        tiles::paint(scene, canvas, size, pixel_ratio, &mut None);
    });
}

fn key(scene: &Scene) -> Vec<Layer> {
    let neighbours = scene.setup.lattice().neighbours();
    let swatch = |ink, name: String| Layer::area([], ink).faded(1.0).labelled(name);
    let mut key = Vec::new();
    for count in counts_in_key(neighbours) {
        let name = match count {
            0 => "0 neighbours".into(),
            _ => count.to_string(),
        };
        key.push(swatch(Ink::neighbours(count, neighbours), name));
    }
    key.push(swatch(Ink::Vacant, "empty".into()));
    if scene.frame.counts.len() > 1 {
        key.push(swatch(Ink::Muted, "extinct run".into()).faded(tiles::EXTINCT_OPACITY));
    }
    key
}
