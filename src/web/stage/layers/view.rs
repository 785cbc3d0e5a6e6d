//! The panel of the live lattice of several species, with its tools.

use super::{glyphs, player::LayerPlayer};
use crate::{
    app::job::interact::{LayerFrame, LiveLayers},
    maths::number::grouped,
    web::{
        controls::{button, glossed, menu, panel_headed, with_terms},
        download,
        prelude::*,
        stage::{
            camera::{Camera, Framing},
            narration::PAINTING,
            overlay,
            pointer::{Gestures, Stroke, brush_radius},
            raster::{Raster, palette_of, screen_pixel_ratio},
            transport::{clock_of, play_button, step_buttons, transport_of},
        },
    },
};
use web_sys::HtmlCanvasElement;

const DESCRIPTION: &str = "The lattice. The first species fills its hexagons, the second is triangles and a third is dots.";

#[derive(Clone, Copy)]
struct LayersView {
    player: LayerPlayer,
    camera: Memo<Option<Camera>>,
    gestures: Gestures,
    /// The species that is painted, or with no brush is shown alone.
    chosen: Signal<Option<usize>>,
}

/// `labels` name the species, and `hint` says what an agent stands for. `painted` is given the frame after each stroke.
pub fn layers_panel(
    player: LayerPlayer,
    speed: Field<f64>,
    labels: Memo<Vec<String>>,
    hint: Memo<Option<String>>,
    painted: impl Fn(&LayerFrame) + 'static,
) -> View {
    let mut canvas = el("canvas").role("img", DESCRIPTION);
    let element: HtmlCanvasElement = canvas.element();
    let framing = Signal::<Framing>::default();
    let size = dom::size_of(&element);
    let camera = derived(move || {
        Some(Camera::new(
            player.frame.get()?.lattice,
            size.get()?,
            framing.get(),
        ))
    });
    let chosen = Signal::new(None);
    let paint = move |Stroke {
                          from,
                          to,
                          radius,
                          is_erasing,
                      }| {
        let species = (!is_erasing).then_some(chosen.peek().unwrap_or(0));
        player.step(LiveLayers::Paint {
            from,
            to,
            radius,
            species,
        });
    };
    let finish = move || {
        if let Some(frame) = player.frame.peek() {
            painted(&frame);
        }
    };
    let gestures = Gestures::new(
        camera,
        framing,
        player.is_idle,
        Box::new(paint),
        Box::new(finish),
    );
    let view = LayersView {
        player,
        camera,
        gestures,
        chosen,
    };
    view.keep_drawn(element.clone());
    watch(move || {
        if let Some(event) = player.frame.get().and_then(|frame| frame.event) {
            gestures.bring_into_sight(event.site);
        }
    });
    let step = move |is_to_change| player.step(LiveLayers::Step { is_to_change });
    app().on(Command::Step, move || step(false));

    let clock = clock_of(move || {
        player
            .frame
            .get()
            .map(|frame| (frame.time, frame.event.is_some()))
    });
    let total = move || {
        player
            .frame
            .get()
            .map_or(0, |frame| frame.counts.iter().sum())
    };
    let count = el("span")
        .attr("data-value", "count")
        .live_text(move || grouped(total().into()));
    let mut header = vec![clock.children([count, with_terms(app().wording(" alive", " agents"))])];
    if !app().is_plain.get() {
        let save = move || download::canvas("lattice.png".into(), &element);
        header.extend([
            gestures.buttons(),
            menu(
                "Options for the lattice",
                vec![button("Download PNG", save)],
            ),
        ]);
        canvas = gestures.attach(canvas, DESCRIPTION);
    }
    let story = move || {
        player
            .frame
            .get()
            .map(|frame| frame.story.clone())
            .unwrap_or_default()
    };
    let hint = move || match gestures.has_brush() && !player.is_playing.get() {
        true => format!("{PAINTING} The key chooses the species."),
        false => hint.get().unwrap_or_default(),
    };
    let play = play_button(player.is_playing, move || player.toggle());
    panel_headed(
        "lattice.layers",
        "Lattice",
        app().wording("The individuals", "Lattice"),
        header,
    )
    .children([
        el("div.plot").children([
            canvas,
            el("p.story").attr("role", "status").child(glossed(story)),
        ]),
        dynamic(move || labels.get(), move |labels| view.key(&labels)),
        el("p.hint.sites").child(glossed(hint)),
        transport_of(play, move || player.reset(), step_buttons(step), speed),
    ])
}

impl LayersView {
    /// A bit for each species that is drawn.
    fn shown(self) -> u8 {
        match self.chosen.get() {
            Some(species) if !self.gestures.has_brush() => 1 << species,
            _ => u8::MAX,
        }
    }

    fn keep_drawn(self, canvas: HtmlCanvasElement) {
        let mut kept = None;
        watch(move || {
            let (Some(frame), Some(camera)) = (self.player.frame.get(), self.camera.get()) else {
                return;
            };
            let has_shapes = glyphs::have_room(&camera);
            let palette = palette_of(&glyphs::cell_colours(self.shown(), has_shapes));
            let pixel_ratio = screen_pixel_ratio();
            let raster = Raster::reuse(&mut kept, camera, pixel_ratio);
            let image = raster.image(&frame.cells, &palette);
            let Some((context, image)) = dom::context(&canvas, raster.size()).zip(image) else {
                return;
            };
            _ = context.put_image_data(&image, 0.0, 0.0);
            overlay::use_css_pixels(&context, pixel_ratio);
            if has_shapes {
                glyphs::draw(&context, &camera, &frame.cells, self.shown());
            }
            if let Some(event) = &frame.event {
                overlay::event(&context, &camera, event);
            }
            if let Some(at) = self.gestures.cursor.get() {
                overlay::ring(&context, at, brush_radius(&camera) * camera.spacing);
            }
        });
    }

    /// Each species' shape, name and count. Unless the view is plain, a press chooses it.
    fn key(self, labels: &[String]) -> View {
        self.chosen.set(None);
        let entry = |(species, label): (usize, &String)| {
            let colour = move || {
                let (red, green, blue) = glyphs::fill(species);
                format!("rgb({red} {green} {blue})")
            };
            let count = move || {
                let count = self
                    .player
                    .frame
                    .get()
                    .and_then(|frame| frame.counts.get(species).copied());
                grouped(count.unwrap_or(0).into())
            };
            let contents = [
                el("i").style("background", colour),
                el("span").text(label),
                el("b").live_text(count),
            ];
            if app().is_plain.get() {
                return el("span").children(contents);
            }
            let is_chosen = move || self.chosen.get() == Some(species);
            el("button")
                .attr("title", "Show this species alone, or paint with it")
                .label(label)
                .state("aria-pressed", is_chosen)
                .children(contents)
                .on_click(move || self.chosen.set((!is_chosen()).then_some(species)))
        };
        el("div.legend.species").children(labels.iter().enumerate().map(entry))
    }
}
