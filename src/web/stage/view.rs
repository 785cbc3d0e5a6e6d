//! The panel of one live lattice, with its tools.

use super::{
    camera::{Camera, Framing},
    history::History,
    narration::{self, Counted},
    odds, overlay,
    player::Player,
    pointer::{Gestures, Stroke, brush_radius},
    raster::{Raster, palette, screen_pixel_ratio},
    recorder::export_menu,
    transport::{clock, count_shown, legend, step_buttons, transport},
};
use crate::{
    app::job::live::Live,
    lattice::{Lattice, Pattern, Shape},
    maths::number::short,
    web::{
        controls::{glossed, panel_headed},
        prelude::*,
    },
};
use web_sys::HtmlCanvasElement;

const DESCRIPTION: &str = "The lattice, with agents coloured by their number of neighbours.";

#[derive(Clone, Copy)]
struct LatticeView {
    player: Player,
    lattice: Memo<Option<Lattice>>,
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
    let paint = move |stroke: Stroke| {
        // The run stays paused after the stroke, or the picture would dissolve before the next.
        player.step(Live::Paint {
            from: stroke.from,
            to: stroke.to,
            radius: stroke.radius,
            occupied: !stroke.is_erasing,
        });
    };
    let finish = move || {
        if let Some(scene) = player.scene.peek() {
            painted(Pattern::of(scene.setup.lattice(), &scene.frame.cells));
        }
    };
    let view = LatticeView {
        player,
        lattice,
        camera,
        history: History::new(player),
        gestures: Gestures::new(
            camera,
            framing,
            player.is_idle,
            Box::new(paint),
            Box::new(finish),
        ),
        counted,
    };
    view.keep_drawn(canvas.element());
    watch(move || {
        if let Some(event) = player.scene.get().and_then(|scene| scene.frame.event) {
            view.gestures.bring_into_sight(event.site);
        }
    });
    app().on(Command::Step, move || player.step(Live::Step));

    let step = move |is_to_change| {
        player.step(if is_to_change {
            Live::StepToChange
        } else {
            Live::Step
        })
    };
    let tools = || {
        let menu = export_menu(&canvas.element(), player, Some(view.history));
        all([view.gestures.buttons(), menu])
    };
    let header = vec![view.readout(), app().unless_plain(tools)];
    let canvas = if app().is_plain.get() {
        canvas
    } else {
        view.gestures.attach(canvas, DESCRIPTION)
    };
    let heading = app().wording("The individuals", "Lattice");
    panel_headed("lattice", "Lattice", heading, header).children([
        el("div.plot").child(canvas).child(view.story()),
        when(move || view.is_line(), move || view.history.view()),
        app().unless_plain(|| odds::panel(player)),
        legend(player),
        el("p.hint.sites").child(glossed(move || view.hint().unwrap_or_default())),
        transport(player, step_buttons(step), speed),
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
        if self.gestures.has_brush() && !self.player.is_playing.get() {
            return Some(narration::PAINTING.into());
        }
        let lattice = self.lattice.get()?;
        Some(narration::what_a_site_is(
            &lattice,
            self.counted.get(),
            app().is_plain.get(),
        ))
    }

    fn is_line(self) -> bool {
        let lattice = self.lattice.get();
        lattice.is_some_and(|lattice| lattice.shape() == Shape::Line)
    }
}
