//! Painting land and releases, and dragging a patch to size, by pointer or by keys.
//!
//! Paint goes on a draft of the board. The settings hear of a stroke only when it ends, so no job starts midway.
//! A patch that is dragged to size changes the settings as it moves.

use crate::{
    analysis::habitat::{Board, Outline, Question},
    app::{job::live::is_near, scenario::habitat::Settings},
    lattice::Land,
    maths::number::round,
    web::{
        chart::Point,
        prelude::*,
        stage::{Player, Ring, SiteMap, Swatch},
    },
};
use web_sys::{Event, KeyboardEvent, PointerEvent};

/// In sites.
const FIRST_RADIUS: f64 = 4.0;

const AGENTS: Swatch = Swatch {
    name: "",
    ink: Ink::Accent,
    strength: 1.0,
};

/// What dragging does.
#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Size,
    AddAgents,
    RemoveAgents,
    Land(Land),
}

impl Tool {
    fn paints_agents(self) -> bool {
        matches!(self, Self::AddAgents | Self::RemoveAgents)
    }
}

/// Its points are in the plane of the lattice, in sites.
#[derive(Clone, Copy)]
pub struct Brush {
    settings: Field<Settings>,
    player: Player,
    tool: Field<Tool>,
    /// In sites.
    pub radius: Field<f64>,
    /// The board with the stroke so far on it.
    draft: Signal<Option<Rc<Board>>>,
    /// The draft during a stroke, and otherwise the board of the settings.
    pub board: Memo<Option<Rc<Board>>>,
    /// Where the stroke has got to.
    last_point: Signal<Option<Point>>,
    /// Where the keyboard's brush is.
    cursor: Signal<Option<Point>>,
}

impl Brush {
    pub fn new(settings: Field<Settings>, player: Player) -> Self {
        let draft = Signal::new(None::<Rc<Board>>);
        // The speed is left out, so that changing it does not lay out the board again.
        let without_speed = derived(move || {
            settings.with(|settings| Settings {
                speed: 1.0,
                ..settings.clone()
            })
        });
        let settled = derived(move || without_speed.with(Settings::board).ok().map(Rc::new));
        let board = derived(move || draft.get().or_else(|| settled.get()));
        Self {
            settings,
            player,
            tool: Field::local(Tool::Size),
            radius: Field::local(FIRST_RADIUS),
            draft,
            board,
            last_point: Signal::new(None),
            cursor: Signal::new(None),
        }
    }

    pub fn is_painting(self) -> bool {
        self.draft.with(Option::is_some)
    }

    /// The outline of the keyboard's brush, while it shows. A plain view has no brush, and outlines the start.
    pub fn ring(self) -> Option<Ring> {
        if app().is_plain.get() {
            return self.released_disc();
        }
        Some(Ring {
            centre: self.cursor.get()?,
            radius: self.radius.get(),
        })
    }

    fn released_disc(self) -> Option<Ring> {
        let (width, height) = self.board.get()?.lattice.extent();
        self.settings.with(|settings| {
            let is_disc =
                settings.question == Question::Release && settings.outline == Outline::Disc;
            is_disc.then_some(Ring {
                centre: (0.5 * width, 0.5 * height),
                radius: 0.5 * settings.size,
            })
        })
    }

    /// Carries the stroke on, in a straight line.
    fn stroke(self, to: Point) {
        let Some(board) = self.board.peek() else {
            return;
        };
        let tool = self.tool.peek();
        let from = self.last_point.peek().unwrap_or(to);
        self.last_point.set(Some(to));
        if tool == Tool::Size {
            self.resize(to, &board);
            return;
        }

        self.player.is_playing.set(false);
        let mut board = Board::clone(&board);
        let radius = self.radius.peek();
        let is_reserve = self.settings.peek().question == Question::Reserve;
        for site in 0..board.land.len() {
            if !is_near(board.lattice.centre(site), from, to, radius) {
                continue;
            }
            match tool {
                Tool::Land(land) => board.land[site] = land,
                Tool::AddAgents => board.released[site] = true,
                Tool::RemoveAgents => board.released[site] = false,
                Tool::Size => {}
            }
            // A reserve starts full.
            let is_wanted = board.released[site] || is_reserve;
            board.released[site] = is_wanted && board.land[site].is_habitable();
        }
        self.draft.set(Some(Rc::new(board)));
    }

    /// Sizes the patch so that its rim passes through the point.
    fn resize(self, (x, y): Point, board: &Board) {
        let (width, height) = board.lattice.extent();
        let across = (x - 0.5 * width).abs();
        let down = (y - 0.5 * height).abs();
        self.settings.update(|settings| {
            let size = match (settings.question, settings.outline) {
                (_, Outline::Painted) => return,
                (Question::Crossing, _) => x.max(0.0),
                (_, Outline::Strip) => 2.0 * across,
                // Each piece is centred in a quarter of the lattice, and its radius is a quarter of the size.
                (_, Outline::Pieces) => 4.0 * (across - 0.25 * width).hypot(down - 0.25 * height),
                (_, Outline::Disc | Outline::Scatter) => 2.0 * across.hypot(down),
            };
            let figures = if size < 10.0 { 1 } else { 2 };
            settings.size = round(size, figures);
        });
    }

    /// Ends the stroke, and hands the draft to the settings.
    fn lift(self) {
        self.last_point.set(None);
        let Some(board) = self.draft.peek() else {
            return;
        };
        self.settings.update(|settings| {
            if self.tool.peek().paints_agents() {
                settings.outline = Outline::Painted;
                settings.release = board.painted_release();
            } else {
                settings.land = board.painted_land();
                // The lethal land round a reserve is now part of the painting.
                if settings.question == Question::Reserve {
                    settings.outline = Outline::Painted;
                }
            }
        });
        self.draft.set(None);
        app().send(Command::Begin);
    }

    fn key(self, event: KeyboardEvent) {
        let Some(board) = self.board.peek() else {
            return;
        };
        let (width, height) = board.lattice.extent();
        let (x, y) = self.cursor.peek().unwrap_or((0.5 * width, 0.5 * height));
        let is_sizing = self.tool.peek() == Tool::Size;
        match dom::arrow(&event) {
            Some((right, down)) if is_sizing => self.settings.update(|settings| {
                settings.size = (settings.size + right - down).round().max(0.0);
            }),
            Some((right, down)) => {
                let stride = self.radius.peek().max(1.0);
                let to = (
                    (x + stride * right).clamp(0.0, width),
                    (y + stride * down).clamp(0.0, height),
                );
                self.cursor.set(Some(to));
                if event.shift_key() {
                    self.last_point.set(Some((x, y)));
                    self.stroke(to);
                    self.lift();
                }
            }
            None if event.key() == "Enter" && !is_sizing => {
                self.stroke((x, y));
                self.lift();
            }
            None => return,
        }
        event.prevent_default();
    }

    fn drag(self, map: SiteMap, event: &PointerEvent) {
        if let Some(point) = map.point(dom::position(event))
            && dom::is_dragging(event)
        {
            self.cursor.set(None);
            self.stroke(point);
        }
    }

    /// The map's canvas, made to answer to the brush.
    pub fn on(self, map: SiteMap, name: &str) -> View {
        let label = format!(
            "{name}. Arrow keys size the patch or move the brush. \
             Enter paints, and so does Shift with an arrow."
        );
        let drag = move |event: PointerEvent| self.drag(map, &event);
        map.canvas()
            .role("application", &label)
            .attr("tabindex", "0")
            .class("brush", || true)
            .on("pointerdown", drag)
            .on("pointermove", drag)
            .on("lostpointercapture", move |_: Event| self.lift())
            .on("keydown", move |event| self.key(event))
            .on("blur", move |_: Event| self.cursor.set(None))
    }

    /// A plain view has no brushes, so dragging there sizes the patch. Its key has only the land that is on show.
    pub fn tools_or_key(self) -> View {
        if !app().is_plain.get() {
            return self.tools();
        }
        self.tool.set(Tool::Size);
        let entry = |land: Land, meaning: &str| {
            let is_present = move || {
                self.board
                    .get()
                    .is_some_and(|board| board.land.contains(&land))
            };
            el("span")
                .child(sample(Swatch::of(land)))
                .text(meaning)
                .hidden(move || !is_present())
        };
        let scale = move || match self.board.get() {
            Some(board) => format!("Map: {} sites wide", board.lattice.width()),
            None => String::new(),
        };
        el("div.palette").children([
            el("span").child(sample(AGENTS)).text("Individuals"),
            entry(Land::Good, "Empty land"),
            entry(Land::Wall, "Wall"),
            entry(Land::Lethal, "Deadly land"),
            entry(Land::Culled, "Extra deaths"),
            el("span")
                .text("◯ The start")
                .hidden(move || self.released_disc().is_none()),
            el("span").live_text(scale),
        ])
    }

    /// The tools, which are also the key to the pictures.
    fn tools(self) -> View {
        // A reserve starts full, so there are no agents to paint.
        watch(move || {
            if self.is_reserve() && self.tool.peek().paints_agents() {
                self.tool.set(Tool::Size);
            }
        });
        let lands = [Land::Good, Land::Wall, Land::Lethal, Land::Culled].map(|land| {
            let swatch = Swatch::of(land);
            self.tool_button(swatch.name, Tool::Land(land), Some(swatch))
        });
        el("div.palette")
            .role("group", "What dragging does")
            .child(self.tool_button("Size", Tool::Size, None))
            .child(self.tool_button("Agents", Tool::AddAgents, Some(AGENTS)))
            .child(self.tool_button("Remove", Tool::RemoveAgents, None))
            .children(lands)
    }

    fn tool_button(self, name: &str, tool: Tool, swatch: Option<Swatch>) -> View {
        el("button")
            .children(swatch.map(sample))
            .text(name)
            .state("aria-pressed", move || self.tool.get() == tool)
            .hidden(move || tool.paints_agents() && self.is_reserve())
            .on_click(move || self.tool.set(tool))
    }

    fn is_reserve(self) -> bool {
        self.settings
            .with(|settings| settings.question == Question::Reserve)
    }
}

fn sample(swatch: Swatch) -> View {
    el("i")
        .attr("data-swatch", swatch.name)
        .style("background-color", move || swatch.colour())
}
