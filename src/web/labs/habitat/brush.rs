//! Painting land and releases, and dragging a patch to size, by pointer or by keys.

use crate::{
    analysis::habitat::{Board, Outline, Question},
    app::{job::live::is_near, scenario::habitat::Settings},
    lattice::Land,
    maths::number::round,
    web::{
        chart::Point,
        prelude::*,
        stage::{Player, SiteMap, Swatch},
    },
};
use web_sys::{Event, KeyboardEvent, PointerEvent};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Size,
    /// Adds agents, or takes them away.
    Agents(bool),
    Land(Land),
}

#[derive(Clone, Copy)]
pub struct Brush {
    settings: Field<Settings>,
    player: Player,
    tool: Field<Tool>,
    /// In sites.
    pub radius: Field<f64>,
    /// The board with the stroke so far on it. The settings hear of a stroke when it ends.
    draft: Signal<Option<Rc<Board>>>,
    pub board: Memo<Option<Rc<Board>>>,
    last: Signal<Option<Point>>,
    /// Where the keyboard's brush is.
    cursor: Signal<Option<Point>>,
}

impl Brush {
    pub fn new(settings: Field<Settings>, player: Player) -> Self {
        let (draft, settled) = (
            Signal::new(None::<Rc<Board>>),
            derived(move || {
                settings.with(|s| Settings {
                    speed: 1.0,
                    ..s.clone()
                })
            }),
        );
        let settled = derived(move || settled.with(Settings::board).ok().map(Rc::new));
        let board = derived(move || draft.get().or_else(|| settled.get()));
        Self {
            settings,
            player,
            tool: Field::local(Tool::Size),
            radius: Field::local(4.0),
            draft,
            board,
            last: Signal::new(None),
            cursor: Signal::new(None),
        }
    }

    pub fn is_painting(self) -> bool {
        self.draft.with(Option::is_some)
    }

    pub fn ring(self) -> Option<(Point, f64)> {
        Some((self.cursor.get()?, self.radius.get()))
    }

    fn resize(self, at: Point, board: &Board) {
        let (width, height) = board.lattice.extent();
        let (x, y) = (at.0 - 0.5 * width, at.1 - 0.5 * height);
        self.settings.update(|settings| {
            let size = match (settings.question, settings.outline) {
                (_, Outline::Painted) => return,
                (Question::Crossing, _) => at.0.max(0.0),
                (_, Outline::Strip) => 2.0 * x.abs(),
                (_, Outline::Pieces) => {
                    4.0 * (x.abs() - 0.25 * width).hypot(y.abs() - 0.25 * height)
                }
                _ => 2.0 * x.hypot(y),
            };
            settings.size = round(size, if size < 10.0 { 1 } else { 2 });
        });
    }

    fn stroke(self, to: Point) {
        let (Some(board), tool, from) = (
            self.board.peek(),
            self.tool.peek(),
            self.last.peek().unwrap_or(to),
        ) else {
            return;
        };
        self.last.set(Some(to));
        if tool == Tool::Size {
            return self.resize(to, &board);
        }
        self.player.is_playing.set(false);
        let (mut board, radius, is_reserve) = (
            Board::clone(&board),
            self.radius.peek(),
            self.settings.peek().question == Question::Reserve,
        );
        for site in (0..board.land.len())
            .filter(|&site| is_near(board.lattice.centre(site), from, to, radius))
        {
            match tool {
                Tool::Land(land) => board.land[site] = land,
                Tool::Agents(is_added) => board.released[site] = is_added,
                Tool::Size => {}
            }
            board.released[site] =
                (board.released[site] || is_reserve) && board.land[site].is_habitable();
        }
        self.draft.set(Some(Rc::new(board)));
    }

    fn lift(self) {
        self.last.set(None);
        let Some(board) = self.draft.peek() else {
            return;
        };
        self.settings.update(|settings| match self.tool.peek() {
            Tool::Agents(_) => {
                (settings.outline, settings.release) = (Outline::Painted, board.painted_release())
            }
            _ if settings.question == Question::Reserve => {
                (settings.outline, settings.land) = (Outline::Painted, board.painted_land())
            }
            _ => settings.land = board.painted_land(),
        });
        self.draft.set(None);
        app().send(Command::Begin);
    }

    fn key(self, event: KeyboardEvent) {
        let Some(board) = self.board.peek() else {
            return;
        };
        let ((width, height), stride) = (board.lattice.extent(), self.radius.peek().max(1.0));
        let at = self.cursor.peek().unwrap_or((0.5 * width, 0.5 * height));
        match (dom::arrow(&event), event.key().as_str()) {
            (Some((dx, dy)), _) if self.tool.peek() == Tool::Size => self
                .settings
                .update(|s| s.size = (s.size + dx - dy).round().max(0.0)),
            (Some((dx, dy)), _) => {
                let to = (
                    (at.0 + stride * dx).clamp(0.0, width),
                    (at.1 + stride * dy).clamp(0.0, height),
                );
                self.cursor.set(Some(to));
                if event.shift_key() {
                    self.last.set(Some(at));
                    self.stroke(to);
                    self.lift();
                }
            }
            (_, "Enter") if self.tool.peek() != Tool::Size => {
                self.stroke(at);
                self.lift();
            }
            _ => return,
        }
        event.prevent_default();
    }

    /// The map's canvas, made to answer to the brush.
    pub fn on(self, map: SiteMap, name: &str) -> View {
        let drag = move |event: PointerEvent| {
            if let Some(at) = map
                .point(dom::position(&event))
                .filter(|_| dom::is_dragging(&event))
            {
                self.cursor.set(None);
                self.stroke(at);
            }
        };
        map.canvas()
            .role("application", &format!("{name}. Arrow keys size the patch or move the brush. Enter paints, and so does Shift with an arrow."))
            .attr("tabindex", "0")
            .class("brush", || true)
            .on("pointerdown", drag)
            .on("pointermove", drag)
            .on("lostpointercapture", move |_: Event| self.lift())
            .on("keydown", move |event| self.key(event))
            .on("blur", move |_: Event| self.cursor.set(None))
    }

    /// The tools, which are also the key to the pictures.
    pub fn tools(self) -> View {
        let is_reserve = move || {
            self.settings
                .with(|settings| settings.question == Question::Reserve)
        };
        watch(move || {
            if is_reserve() && matches!(self.tool.peek(), Tool::Agents(_)) {
                self.tool.set(Tool::Size);
            }
        });
        let tool = move |name: &str, tool: Tool, swatch: Option<Swatch>| {
            let swatch = swatch.map(|swatch| {
                el("i")
                    .attr("data-swatch", swatch.name)
                    .style("background-color", move || swatch.colour())
            });
            el("button")
                .children(swatch)
                .text(name)
                .state("aria-pressed", move || self.tool.get() == tool)
                .hidden(move || matches!(tool, Tool::Agents(_)) && is_reserve())
                .on_click(move || self.tool.set(tool))
        };
        let lands = [Land::Good, Land::Wall, Land::Lethal, Land::Culled].map(|land| {
            tool(
                Swatch::of(land).name,
                Tool::Land(land),
                Some(Swatch::of(land)),
            )
        });
        el("div.palette")
            .role("group", "What dragging does")
            .child(tool("Size", Tool::Size, None))
            .child(tool(
                "Agents",
                Tool::Agents(true),
                Some(Swatch {
                    name: "",
                    ink: Ink::Accent,
                    strength: 1.0,
                }),
            ))
            .child(tool("Remove", Tool::Agents(false), None))
            .children(lands)
    }
}
