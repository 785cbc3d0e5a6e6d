//! The controls that bring data in, and that pick which series to fit.

use super::files::{self, Loaded};
use crate::{
    app::scenario::fit::{Settings, Source},
    data::Series,
    maths::largest,
    web::{
        controls::{alert, button, file_button, group, icon_button, note, row, sketch},
        prelude::*,
    },
};
use wasm_bindgen::JsCast;
use web_sys::{Blob, ClipboardEvent, DragEvent, Element, File};

const ENDINGS: &str = ".csv,.tsv,.txt,.dat,.xls,.xlsx,.ods,text/*";
const MOST_PREVIEWS: usize = 1000;

pub fn controls(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> View {
    let (refusals, is_reading) = (Signal::new(Vec::new()), Signal::new(false));
    let take = move |blobs: Vec<(String, Blob)>, is_adding: bool| {
        is_reading.set(true);
        dom::spawn(async move {
            refusals.set(files::open(blobs, is_adding).await);
            is_reading.set(false);
        });
    };
    let open = move |files: Vec<File>, is_adding| {
        take(
            files
                .into_iter()
                .map(|file| (file.name(), file.into()))
                .collect(),
            is_adding,
        )
    };
    dom::listen(&window(), "drop", move |event: DragEvent| {
        let mut files = dom::files(event.data_transfer().and_then(|dropped| dropped.files()));
        files.retain(|file| !file.name().ends_with(".json"));
        open(files, false);
    });
    let paste = move |text: &str| {
        if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
            take(vec![("Pasted cells".into(), blob)], false);
        }
    };
    dom::listen(&window(), "paste", move |event: ClipboardEvent| {
        let is_typing = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok())
            .is_some_and(|t| t.matches("input[type=text]") == Ok(true));
        if let Some(text) = event
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok())
            .filter(|_| !is_typing)
        {
            event.prevent_default();
            paste(&text);
        }
    });
    let files = derived(move || {
        if let Source::Files(files) = settings.get().source {
            files
        } else {
            Vec::new()
        }
    });
    let listed = move |(index, name): (usize, String)| {
        let remove = move || {
            let rest = files
                .peek()
                .into_iter()
                .enumerate()
                .filter(|file| file.0 != index)
                .map(|file| file.1);
            settings.update(|settings| {
                (settings.source, settings.series) = (Source::Files(rest.collect()), None)
            });
        };
        el("div.file").text(&name).child(icon_button(
            "close",
            &format!("Remove {name}"),
            "",
            remove,
        ))
    };
    let zone = el("div.dropzone").children([
        row(vec![
            file_button("Open files…", ENDINGS, move |files| open(files, false)),
            when(
                move || files.with(|files| !files.is_empty()),
                move || file_button("Add…", ENDINGS, move |files| open(files, true)),
            ),
        ]),
        el("p.note").text("Or drop files here, or paste cells. They never leave this browser."),
        el("textarea")
            .attr("rows", "1")
            .attr("placeholder", "Paste cells")
            .label("Paste cells")
            .on("change", move |event: web_sys::Event| {
                let typed: web_sys::HtmlTextAreaElement = dom::listener_of(&event);
                paste(&typed.value());
            }),
    ]);
    group(
        "Data",
        vec![
            zone,
            note(move || {
                is_reading.get().then(|| {
                    (if app().is_unloaded.get() {
                        "The reader could not load. Your file is waiting for it."
                    } else {
                        "Reading…"
                    })
                    .into()
                })
            }),
            alert(move || {
                Some(
                    [refusals.get(), loaded.get().failures.clone()]
                        .concat()
                        .join(" "),
                )
            }),
            dynamic(
                move || {
                    files
                        .get()
                        .into_iter()
                        .map(|file| file.name)
                        .enumerate()
                        .collect()
                },
                move |names: Vec<_>| all(names.into_iter().map(listed)),
            ),
            picker(settings, loaded),
        ],
    )
}

fn picker(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> View {
    let (names, chosen) = (
        part!(settings.series),
        derived(move || settings.with(|settings| loaded.get().chosen(settings))),
    );
    let choose = move |places: Vec<usize>| {
        names.set(Some(
            places
                .iter()
                .map(|&place| loaded.peek().collection.series[place].name.clone())
                .collect(),
        ))
    };
    let tile = move |(place, series): (usize, &Series)| {
        let is_chosen = move || chosen.with(|chosen| chosen.binary_search(&place).is_ok());
        let toggle = move || {
            choose(
                chosen
                    .peek()
                    .into_iter()
                    .filter(|&other| other != place)
                    .chain((!is_chosen()).then_some(place))
                    .collect(),
            )
        };
        el("button")
            .child(preview(series))
            .text(&series.name)
            .state("aria-pressed", is_chosen)
            .on_click(toggle)
    };
    dynamic(
        move || {
            (
                loaded.get().collection.series.clone(),
                loaded.get().collection.counts,
            )
        },
        move |(series, counts)| {
            if series.len() < 2 {
                return nothing();
            }
            let tiles = |label, first, count: usize| {
                el("div.picker").role("group", label).children(
                    series
                        .iter()
                        .enumerate()
                        .skip(first)
                        .take(count.min(MOST_PREVIEWS))
                        .map(tile),
                )
            };
            let count = el("span.label")
                .live_text(move || format!("{} of {counts} series", chosen.with(Vec::len)));
            let shortcuts = row(vec![
                button("All", move || choose((0..counts).collect())),
                button("None", move || choose(Vec::new())),
            ]);
            let offered = series.len() - counts;
            let others = (offered > 0).then(|| {
                el("details")
                    .child(
                        el("summary").text(&format!("{offered} more, not taken for populations")),
                    )
                    .child(tiles("Other columns", counts, offered))
            });
            all([
                el("div.choice").child(count).child(shortcuts),
                tiles("Series to fit", 0, counts),
                all(others),
            ])
        },
    )
}

fn preview(series: &Series) -> View {
    let (first, last) = (
        series.t.first().unwrap_or(&0.0),
        series.t.last().unwrap_or(&0.0),
    );
    let (top, points) = (
        largest(series.y.iter().copied()),
        series
            .t
            .iter()
            .zip(&series.y)
            .step_by(series.t.len() / 40 + 1),
    );
    sketch(&[points
        .map(|(t, y)| ((t - first) / (last - first), 0.03 + 0.94 * y / top))
        .collect()])
}
