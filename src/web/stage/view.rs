//! The panel of one live lattice, with its tools.

use super::{
    camera::{Camera, Framing},
    history::History,
    narration::{self, Counted},
    odds, overlay,
    player::Player,
    pointer::{Gestures, Tool, brush_radius},
    raster::{Raster, palette, screen_pixel_ratio},
    recorder::export_menu,
    transport::{clock, count_shown, legend, transport},
};
use crate::{
    app::job::live::Live,
    lattice::{Lattice, Pattern, Shape},
    maths::number::short,
    web::{
        controls::{glossed, icon_button, panel_headed, toggle_button},
        prelude::*,
    },
};
use web_sys::{Event, HtmlCanvasElement};

const DESCRIPTION: &str = "The lattice, with agents coloured by their number of neighbours.";
const KEYS: &str = "Plus and minus zoom. Arrow keys pan, or move the brush, and Enter paints.";
/// One press of a button zooms by this factor.
const BUTTON_ZOOM: f64 = 2.0;

#[derive(Clone, Copy)]
struct LatticeView {
    player: Player,
    lattice: Memo<Option<Lattice>>,
    framing: Signal<Framing>,
    camera: Memo<Option<Camera>>,
    history: History,
    gestures: Gestures,
    counted: Memo<Option<Counted>>,
}

/// `painted` is given the picture after each stroke of the brush.
pub fn lattice_panel(
    player: Player,
    speed: Field<f64>,
    counted: Memo<Option<Counted>>,
    painted: impl Fn(Pattern) + 'static,
) -> View {
    let canvas = el("canvas").role("img", DESCRIPTION);
    let framing = Signal::<Framing>::default();
    let size = dom::size_of(&canvas.element());
    let lattice = derived(move || player.scene.get().map(|scene| *scene.setup.lattice()));
    let camera = derived(move || Some(Camera::new(lattice.get()?, size.get()?, framing.get())));
    let view = LatticeView {
        player,
        lattice,
        framing,
        camera,
        history: History::new(player),
        gestures: Gestures::new(player, camera, framing, painted),
        counted,
    };
    view.keep_drawn(canvas.element());
    watch(move || view.bring_event_into_sight());
    app().on(Command::Step, move || player.step(Live::Step));

    let tools = || {
        let menu = export_menu(&canvas.element(), player, Some(view.history));
        all([view.tools(), menu])
    };
    let header = vec![view.readout(), app().unless_plain(tools)];
    let canvas = if app().is_plain.get() {
        canvas
    } else {
        view.with_gestures(canvas)
    };
    let heading = app().wording("The individuals", "Lattice");
    panel_headed("lattice", "Lattice", heading, header).children([
        el("div.plot").child(canvas).child(view.story()),
        when(move || view.is_line(), move || view.history.view()),
        app().unless_plain(|| odds::panel(player)),
        legend(player),
        el("p.hint.sites").child(glossed(move || view.hint().unwrap_or_default())),
        transport(player, view.step_buttons(), speed),
    ])
}

impl LatticeView {
    fn keep_drawn(self, canvas: HtmlCanvasElement) {
        let colours = derived(move || Some(palette(self.camera.get()?.lattice.neighbours())));
        let mut kept = None;
        watch(move || {
            let (Some(scene), Some(camera)) = (self.player.scene.get(), self.camera.get()) else {
                return;
            };
            let pixel_ratio = screen_pixel_ratio();
            let raster = Raster::reuse(&mut kept, camera, pixel_ratio);
            let image = colours.with(|colours| raster.image(&scene.frame.cells, colours.as_ref()?));
            let Some((context, image)) = dom::context(&canvas, raster.size()).zip(image) else {
                return;
            };
            _ = context.put_image_data(&image, 0.0, 0.0);
            overlay::use_css_pixels(&context, pixel_ratio);
            if let Some(event) = &scene.frame.event {
                overlay::event(&context, &camera, event);
            }
            if let Some(at) = self.gestures.cursor.get() {
                overlay::ring(&context, at, brush_radius(&camera) * camera.spacing);
            }
        });
    }

    /// Pans to the event of a step, if it is off the canvas.
    fn bring_event_into_sight(self) {
        let event = self.player.scene.get().and_then(|scene| scene.frame.event);
        let Some((event, camera)) = event.zip(self.camera.peek()) else {
            return;
        };
        let at = camera.pixel_of_site(event.site);
        if !camera.sees(at) {
            self.framing.set(camera.moved(at, camera.centre(), 1.0));
        }
    }

    /// The time and the population.
    fn readout(self) -> View {
        let time_and_amount = clock(move || self.player.scene.get())
            .live_text(move || self.amount().unwrap_or_default());
        let count = el("span")
            .attr("data-value", "count")
            .live_text(move || count_shown(self.player));
        time_and_amount
            .child(count)
            .text(app().wording(" alive", " agents"))
    }

    /// The population in the model's own units, if it is in counts.
    fn amount(self) -> Option<String> {
        let Counted { letter, full } = self.counted.get()?;
        let scene = self.player.scene.get()?;
        let amount = scene.first_count() as f64 * full / scene.setup.lattice().sites() as f64;
        Some(format!("{letter} = {} · ", short(amount)))
    }

    fn tools(self) -> View {
        let gestures = self.gestures;
        let tool_button = |icon, label, tool| {
            let is_chosen = move || gestures.tool.get() == tool;
            toggle_button(icon, label, is_chosen, move || gestures.tool.set(tool))
        };
        let zoom_button =
            |icon, label, factor: f64| icon_button(icon, label, "", move || gestures.zoom(factor));
        el("div.tools").children([
            tool_button("pan", "Pan", Tool::Pan),
            tool_button("paint", "Paint agents", Tool::Paint),
            tool_button("erase", "Erase agents", Tool::Erase),
            zoom_button("minus", "Zoom out", 1.0 / BUTTON_ZOOM),
            zoom_button("plus", "Zoom in", BUTTON_ZOOM),
        ])
    }

    fn with_gestures(self, canvas: View) -> View {
        let gestures = self.gestures;
        canvas
            .role("application", &format!("{DESCRIPTION} {KEYS}"))
            .attr("tabindex", "0")
            .class("brush", move || self.has_brush())
            .class("zoomed", move || self.framing.get().zoom > 1.0)
            .on("pointerdown", move |event| gestures.press(event))
            .on("pointermove", move |event| gestures.slide(event))
            .on("lostpointercapture", move |event| gestures.lift(event))
            .on("wheel", move |event| gestures.wheel(event))
            .on("keydown", move |event| gestures.key(event))
            .on("blur", move |_: Event| gestures.cursor.set(None))
    }

    fn step_buttons(self) -> Vec<View> {
        let step = move || self.player.step(Live::Step);
        let step_to_change = move || self.player.step(Live::StepToChange);
        vec![
            icon_button("step", "Step one event", "Step", step),
            app().unless_plain(|| {
                icon_button(
                    "skip",
                    "Next birth or death",
                    "Birth or death",
                    step_to_change,
                )
            }),
        ]
    }

    /// What just happened, in words.
    fn story(self) -> View {
        let sentence = move || match self.player.scene.get() {
            Some(scene) => narration::tell(&scene),
            None => String::new(),
        };
        el("p.story")
            .attr("role", "status")
            .child(glossed(sentence))
    }

    fn hint(self) -> Option<String> {
        if self.has_brush() && !self.player.is_playing.get() {
            return Some("Paused while you paint. Press Play to start from your picture.".into());
        }
        let lattice = self.lattice.get()?;
        Some(narration::what_a_site_is(
            &lattice,
            self.counted.get(),
            app().is_plain.get(),
        ))
    }

    fn has_brush(self) -> bool {
        self.gestures.tool.get() != Tool::Pan
    }

    fn is_line(self) -> bool {
        let lattice = self.lattice.get();
        lattice.is_some_and(|lattice| lattice.shape() == Shape::Line)
    }
}
