//! The live lattice on the page, with its tools, legend and transport.

use super::{
    Player,
    camera::{Camera, Framing},
    narration, overlay,
    pointer::{Hands, Tool, brush_radius},
    raster::{Raster, palette},
    recorder::export_menu,
};
use crate::{
    job::live::Live,
    lattice::Pattern,
    number::{figures, grouped},
    web::{
        controls::{Number, dynamic, icon_button, toggle_button},
        dom,
        state::{Command, Field, app, derived, watch},
        theme::Ink,
    },
};
use leptos::{html::Canvas, prelude::*};

/// `painted` is given the picture after each stroke of the brush.
pub fn lattice_panel(player: Player, speed: Field<f64>, painted: impl Fn(Pattern) + 'static) -> AnyView {
    let (canvas, framing) = (NodeRef::<Canvas>::new(), RwSignal::new(Framing::default()));
    let size = dom::size_of(canvas);
    let lattice = derived(move || player.scene.get().map(|scene| *scene.setup.lattice()));
    let camera =
        derived(move || Some(Camera::new(lattice.get()?, size.get(), framing.get())).filter(|_| size.get().1 > 0.0));
    let hands = Hands::new(player, camera, framing, painted);
    draw(player, canvas, camera, hands);
    watch(move || {
        let (scene, camera) = (player.scene.get(), camera.get_untracked());
        if let Some((event, camera)) = scene.and_then(|scene| scene.frame.event).zip(camera) {
            let at = camera.pixel(camera.lattice.centre(event.site));
            if !camera.sees(at) {
                framing.set(camera.moved(at, camera.centre(), 1.0));
            }
        }
    });
    app().on(Command::Step, move || player.step(Live::Step));

    let tool =
        |name, label, tool| toggle_button(name, label, move || hands.tool.get() == tool, move || hands.tool.set(tool));
    let count = derived(move || player.scene.get().map_or(0, |scene| scene.frame.counts[0]));
    let story = derived(move || player.scene.get().map(|scene| narration::tell(&scene)).unwrap_or_default());
    let steps = vec![
        icon_button("step", "Step one event", "Step", move || player.step(Live::Step)),
        icon_button("skip", "Next birth or death", "Birth or death", move || player.step(Live::StepToChange)),
    ];
    view! {
        <section class="panel lattice">
            <header>
                <h2>"Lattice"</h2>
                <span class="readout">{clock(player)}<span data-value="count">{move || grouped(count.get() as u64)}</span>" agents"</span>
                <div class="tools">
                    {tool("pan", "Pan", Tool::Pan)}
                    {tool("paint", "Paint agents", Tool::Paint)}
                    {tool("erase", "Erase agents", Tool::Erase)}
                    {icon_button("minus", "Zoom out", "", move || hands.zoom(0.5))}
                    {icon_button("plus", "Zoom in", "", move || hands.zoom(2.0))}
                </div>
                {export_menu(canvas, move || player.is_playing.set(true))}
            </header>
            <div class="plot">
                <canvas
                    node_ref=canvas
                    role="application"
                    tabindex="0"
                    aria-label="The lattice, with agents coloured by their number of neighbours. Plus and minus zoom. \
                                Arrow keys pan, or move the brush, and Enter paints."
                    class:brush=move || hands.tool.get() != Tool::Pan
                    class:zoomed=move || { framing.get().zoom > 1.0 }
                    on:pointerdown=move |event| hands.press(event)
                    on:pointermove=move |event| hands.slide(event)
                    on:pointerup=move |event| hands.lift(event)
                    on:pointercancel=move |event| hands.lift(event)
                    on:wheel=move |event| hands.wheel(event)
                    on:keydown=move |event| hands.key(event)
                    on:blur=move |_| hands.cursor.set(None)
                ></canvas>
                <p class="story" role="status" class:told=move || !story.read().is_empty()>{story}</p>
            </div>
            {dynamic(move || lattice.get().map_or(6, |lattice| lattice.neighbours()), legend)}
            {transport(player, steps, speed)}
        </section>
    }
    .into_any()
}

fn draw(player: Player, canvas: NodeRef<Canvas>, camera: Memo<Option<Camera>>, hands: Hands) {
    let mut raster: Option<Raster> = None;
    let colours = derived(move || camera.get().map(|camera| palette(camera.lattice.neighbours(), 0.0)));
    watch(move || {
        let (Some(scene), Some(camera), Some(canvas)) = (player.scene.get(), camera.get(), canvas.get()) else {
            return;
        };
        let density = window().device_pixel_ratio().clamp(1.0, 2.0);
        raster.take_if(|raster| (raster.camera, raster.density) != (camera, density));
        let raster = raster.get_or_insert_with(|| Raster::new(camera, density));
        let image = colours.with(|colours| raster.image(&scene.frame.bulk, colours.as_ref()?));
        let Some((context, image)) = dom::context(&canvas, raster.size).zip(image) else { return };
        _ = context.put_image_data(&image, 0.0, 0.0);
        _ = context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0);
        scene.frame.event.iter().for_each(|event| overlay::event(&context, &camera, event));
        hands
            .cursor
            .get()
            .into_iter()
            .for_each(|at| overlay::ring(&context, at, brush_radius(&camera) * camera.spacing));
    });
}

pub fn clock(player: Player) -> AnyView {
    let text = move |scene: &super::player::Scene| match scene.frame.time {
        time if scene.is_step => figures(time, 8),
        time if (0.1..1000.0).contains(&time) => format!("{time:.2}"),
        time => figures(time, 2),
    };
    view! { "t = "<span data-value="time">{move || player.scene.get().map(|scene| text(&scene))}</span>" · " }
        .into_any()
}

/// Play, reset, any `others`, and the speed.
pub fn transport(player: Player, others: Vec<AnyView>, speed: Field<f64>) -> AnyView {
    let play = move |is_playing| {
        let (name, label) = if is_playing { ("pause", "Pause") } else { ("play", "Play") };
        (crate::web::controls::icon(name), view! { <span>{label}</span> }).into_any()
    };
    view! {
        <div class="transport">
            <button type="button" class="with-icon primary" on:click=move |_| player.toggle()>
                {dynamic(move || player.is_playing.get(), play)}
            </button>
            {icon_button("reset", "Reset", "", move || player.reset())}
            {others}
            {Number::new("Speed", speed, 0.001, 100.0).log().slider()}
        </div>
    }
    .into_any()
}

pub fn legend(neighbours: usize) -> AnyView {
    let swatch = move |count: usize| {
        view! { <span><i style:background=move || Ink::neighbours(count, neighbours).css()></i>{count}</span> }
    };
    let swatches = (0..=neighbours).step_by(neighbours.div_ceil(6)).map(swatch).collect_view();
    view! { <div class="legend">"Neighbours"{swatches}<span><i class="vacant"></i>"empty"</span></div> }.into_any()
}
