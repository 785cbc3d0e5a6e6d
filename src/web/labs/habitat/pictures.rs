//! The lattice and the equation side by side, and how often each site ends up occupied.
//!
//! Each picture is a shade for every site, from 0 for empty to 255 for full.

use super::{brush::Brush, trials::Trials};
use crate::{
    app::job::{habitat::Plan, live::Frame},
    maths::number::{grouped, short},
    web::{
        controls::{button, menu, panel},
        prelude::*,
        stage::{Player, Scene, SiteMap, clock, transport},
        workers::Answer,
    },
};

const FULL_SHADE: u8 = 255;

/// What the two live pictures are drawn from.
#[derive(Clone, Copy)]
struct Pair {
    player: Player,
    brush: Brush,
    /// The live run is of the present settings.
    is_current: Memo<bool>,
}

pub fn pair(player: Player, brush: Brush, plan: Answer<Plan>, speed: Field<f64>) -> View {
    let pair = Pair {
        player,
        brush,
        is_current: derived(move || is_current(player, brush, plan).unwrap_or(false)),
    };
    let ring = derived(move || brush.ring());
    let agents = SiteMap::new(brush.board, move || pair.shades(agent_shades), ring);
    let equation = SiteMap::new(brush.board, move || pair.shades(density_shades), ring);
    let header = vec![
        pair.clock_and_count(),
        app().unless_plain(|| {
            menu(
                "Options for the landscape",
                vec![button("Download PNG", move || pair.save(agents, equation))],
            )
        }),
    ];
    panel("lattice", "Landscape", header).children([
        brush.tools_or_key(),
        el("div.pair")
            .style("--aspect", move || pair.aspect())
            .child(pair.half(agents, "The individuals"))
            .child(pair.half(equation, "The equation")),
        transport(player, Vec::new(), speed),
    ])
}

/// While the settings are at fault, the last good run counts as current if it fits the board.
fn is_current(player: Player, brush: Brush, plan: Answer<Plan>) -> Option<bool> {
    let scene = player.scene.get()?;
    if plan.has_failed() {
        let sites = brush.board.get()?.land.len();
        return Some(scene.setup.lattice().sites() == sites);
    }
    Some(*scene.setup == plan.current()?.setup)
}

impl Pair {
    /// The live run, if it is of the land and the start that are on show.
    fn scene(self) -> Option<Rc<Scene>> {
        let scene = self.player.scene.get()?;
        (self.is_current.get() && !self.brush.is_painting()).then_some(scene)
    }

    /// Until there is such a run both pictures show the start, so that they follow a slider with no worker's help.
    fn shades(self, of_frame: fn(&Frame) -> Vec<u8>) -> Vec<u8> {
        match (self.scene(), self.brush.board.get()) {
            (Some(scene), _) => of_frame(&scene.frame),
            (None, Some(board)) => board.released.iter().copied().map(shade).collect(),
            (None, None) => Vec::new(),
        }
    }

    fn count(self) -> usize {
        match (self.scene(), self.brush.board.get()) {
            (Some(scene), _) => scene.frame.counts[0],
            (None, Some(board)) => board.released.iter().filter(|&&is_there| is_there).count(),
            (None, None) => 0,
        }
    }

    /// Width over height, for the style sheet.
    fn aspect(self) -> String {
        let (width, height) = match self.brush.board.get() {
            Some(board) => board.lattice.extent(),
            None => (1.0, 1.0),
        };
        short(width / height)
    }

    fn half(self, map: SiteMap, name: &str) -> View {
        el("figure")
            .child(el("div.plot").child(self.brush.on(map, name)))
            .child(el("figcaption").text(name))
    }

    fn clock_and_count(self) -> View {
        let count = move || grouped(self.count() as u64);
        clock(move || self.scene())
            .child(el("span").attr("data-value", "count").live_text(count))
            .text(app().wording(" alive", " agents"))
    }

    fn save(self, agents: SiteMap, equation: SiteMap) {
        let scene = self.player.scene.peek();
        let time = short(scene.map_or(0.0, |scene| scene.frame.time));
        SiteMap::save(
            &[agents, equation],
            &format!("Agents (left) and the equation (right) at t = {time}"),
            "Occupied, or a density of 1",
        );
    }
}

fn agent_shades(frame: &Frame) -> Vec<u8> {
    frame.cells.iter().map(|&cell| shade(cell > 0)).collect()
}

fn density_shades(frame: &Frame) -> Vec<u8> {
    frame.densities.clone()
}

fn shade(is_occupied: bool) -> u8 {
    if is_occupied { FULL_SHADE } else { 0 }
}

pub fn occupancy(brush: Brush, trials: Trials) -> View {
    let shades = move || match trials.runs.get() {
        Some(runs) => runs.occupancy.clone(),
        None => Vec::new(),
    };
    let no_ring = derived(|| None);
    let map = SiteMap::new(brush.board, shades, no_ring);
    let save = move || {
        SiteMap::save(
            &[map],
            "How often each site is occupied at the end",
            "In every run",
        )
    };
    let label = move || {
        let caption = occupancy_caption(trials);
        Some(format!("How often each site is occupied. {caption}"))
    };
    let options = menu(
        "Options for How often occupied",
        vec![button("Download PNG", save)],
    );
    let panel = panel("occupancy", "How often occupied", vec![options]);
    let canvas = map
        .canvas()
        .attr("role", "img")
        .live_attr("aria-label", label);
    let key = el("p.note")
        .child(el("i.ramp"))
        .live_text(move || occupancy_caption(trials));
    panel.child(el("div.plot").child(canvas)).child(key)
}

fn occupancy_caption(trials: Trials) -> String {
    match trials.runs.get() {
        Some(runs) => format!(
            "From none to all of {} runs, at the end.",
            grouped(runs.outcomes.runs as u64)
        ),
        None => "The runs are not in yet.".into(),
    }
}
