//! The panel of many runs side by side or stacked, each of which turns grey when it dies out.

use super::{
    player::Player,
    raster::screen_pixel_ratio,
    recorder::export_menu,
    tiles,
    transport::{clock, count_shown, legend, transport},
};
use crate::web::{controls::panel_headed, prelude::*};
use web_sys::HtmlCanvasElement;

/// How many runs are on show, and how many of them have died out.
#[derive(Clone, Copy, PartialEq)]
struct Extinctions {
    runs: usize,
    extinct: usize,
}

impl Extinctions {
    fn among(counts: &[usize]) -> Self {
        Self {
            runs: counts.len(),
            extinct: counts.iter().filter(|&&count| count == 0).count(),
        }
    }
}

/// What a wall is called, and how a plain view introduces it.
pub struct WallWords {
    pub title: &'static str,
    pub plain_heading: &'static str,
    pub plain_caption: &'static str,
}

pub fn wall_panel(words: WallWords, player: Player, speed: Field<f64>) -> View {
    let extinctions = derived(move || match player.scene.get() {
        Some(scene) => Extinctions::among(&scene.frame.counts),
        None => Extinctions::among(&[]),
    });
    let description = move || {
        let Extinctions { runs, extinct } = extinctions.get();
        Some(format!(
            "{runs} runs from the same start. {extinct} have died out and are grey."
        ))
    };
    let canvas = el("canvas")
        .attr("role", "img")
        .live_attr("aria-label", description);
    keep_drawn(player, canvas.element());
    let readout = readout(player, extinctions);
    let header = vec![
        clock(move || player.scene.get()).child(readout),
        app().unless_plain(|| export_menu(&canvas.element(), player, None)),
    ];
    let heading = app().wording(words.plain_heading, words.title);
    let caption = if app().is_plain.get() {
        el("p.hint.sites").text(words.plain_caption)
    } else {
        nothing()
    };
    panel_headed("lattice", words.title, heading, header).children([
        el("div.plot").child(canvas),
        legend(player),
        caption,
        transport(player, Vec::new(), speed),
    ])
}

/// The number of extinct runs or, if there is only one run, its number of agents.
fn readout(player: Player, extinctions: Memo<Extinctions>) -> View {
    let build = move |is_one_run: bool| {
        if is_one_run {
            return nothing().live_text(move || format!("{} agents", count_shown(player)));
        }
        let extinct = el("span")
            .attr("data-value", "dead")
            .live_text(move || extinctions.get().extinct.to_string());
        let ending = app().wording("extinct so far", "extinct");
        all([extinct]).live_text(move || format!(" of {} {ending}", extinctions.get().runs))
    };
    dynamic(move || extinctions.get().runs == 1, build)
}

fn keep_drawn(player: Player, canvas: HtmlCanvasElement) {
    let size = dom::size_of(&canvas);
    let mut raster = None;
    watch(move || {
        if let (Some(scene), Some(size)) = (player.scene.get(), size.get()) {
            tiles::paint(&scene, &canvas, size, screen_pixel_ratio(), &mut raster);
        }
    });
}
