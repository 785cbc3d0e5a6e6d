//! The controls that bring data in, and that pick which series to fit.
//! A file may be opened, dropped anywhere on the page, or pasted as cells.

use super::{
    files::{self, Loaded},
    opening::{self, Opening, Refusal, Upload},
    study::StudyLab,
};
use crate::{
    app::scenario::{
        fit::{Mode, Settings, StoredFile},
        view::ViewChoice,
    },
    data::{Series, study::StudyKind},
    maths::max_abs,
    web::{
        controls::{Part, alert, button, file_button, icon_button, note, row, select, sketch},
        prelude::*,
    },
    words,
};
use std::ops::Range;
use wasm_bindgen::JsCast;
use web_sys::{Blob, ClipboardEvent, DragEvent, Element, Event, File, HtmlTextAreaElement};

const FILE_TYPES: &str = ".csv,.tsv,.txt,.dat,.xls,.xlsx,.ods,text/*";
const MOST_TILES: usize = 1000;
/// A tile's sketch has at most this many points.
const SKETCH_POINTS: usize = 40;
/// As shares of the tile's height: the room under the sketch, and the sketch itself.
const SKETCH_MARGIN: f64 = 0.03;
const SKETCH_HEIGHT: f64 = 0.94;

/// From now on, a drop or a paste anywhere on the page is taken, whether or not these parts are on show.
pub fn parts(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>, study: StudyLab) -> [Part; 2] {
    let intake = Intake {
        settings,
        loaded,
        refusals: Signal::new(Vec::new()),
        opening: Signal::new(Opening::Replace),
        is_reading: Signal::new(false),
        files: derived(move || files::stored(settings.get())),
    };
    dom::listen(&window(), "drop", move |event| intake.on_drop(event));
    dom::listen(&window(), "paste", move |event| intake.on_paste(event));
    let files = move || {
        all([
            intake.drop_zone(),
            note(move || intake.status()),
            alert(move || Some(intake.failures())),
            intake.way_by_hand(),
            intake.file_list(),
            when(
                move || intake.files.with(Vec::len) == 1,
                move || intake.read_as(),
            ),
            note(move || study.summary()),
        ])
    };
    let series = move || Picker::new(settings, loaded).view();
    [
        Part::control("files", "Files", files).under("Data"),
        Part::control("series", "Series to fit", series).under("Data"),
    ]
}

#[derive(Clone, Copy)]
struct Intake {
    settings: Field<Settings>,
    loaded: Signal<Rc<Loaded>>,
    /// Why some of the files that were last opened could not be read.
    refusals: Signal<Vec<Refusal>>,
    /// What those files were to do to the ones that are there.
    opening: Signal<Opening>,
    is_reading: Signal<bool>,
    files: Memo<Vec<StoredFile>>,
}

impl Intake {
    fn take(self, uploads: Vec<Upload>, opening: Opening) {
        self.is_reading.set(true);
        dom::spawn(async move {
            self.refusals.set(opening::open(uploads, opening).await);
            self.opening.set(opening);
            self.is_reading.set(false);
        });
    }

    fn open(self, files: Vec<File>, opening: Opening) {
        let upload = |file: File| Upload {
            name: file.name(),
            blob: file.into(),
        };
        self.take(files.into_iter().map(upload).collect(), opening);
    }

    fn paste(self, text: &str) {
        if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
            let name = "Pasted cells".into();
            self.take(vec![Upload { name, blob }], Opening::Replace);
        }
    }

    fn on_drop(self, event: DragEvent) {
        let mut files = dom::files(event.data_transfer().and_then(|dropped| dropped.files()));
        // These are saved scenarios and lessons, and no tables.
        files.retain(|file| !file.name().ends_with(".json"));
        self.open(files, Opening::Replace);
    }

    fn on_paste(self, event: ClipboardEvent) {
        if let Some(target) = event.target()
            && let Ok(element) = target.dyn_into::<Element>()
            && element.matches("input[type=text], .formula textarea, .writing textarea") == Ok(true)
        {
            return;
        }
        if let Some(clipboard) = event.clipboard_data()
            && let Ok(text) = clipboard.get_data("text/plain")
        {
            event.prevent_default();
            self.paste(&text);
        }
    }

    fn drop_zone(self) -> View {
        let opener = move |label: &str, opening: Opening| {
            file_button(label, FILE_TYPES, move |files| self.open(files, opening))
        };
        let buttons = row(vec![
            opener("Open files…", Opening::Replace),
            when(
                move || {
                    self.files.with(|files| !files.is_empty()) && self.kind_of_study().is_none()
                },
                move || opener("Add…", Opening::Add),
            ),
        ]);
        let invitation = move || match self.settings.with(Settings::mode) {
            Mode::Series if app().is_plain.get() => {
                "Or drop your own counts here: a column of times, and one for each population. \
                 They never leave this browser."
            }
            Mode::Study => {
                "Or drop your own study here: a column of sizes, and one of outcomes. \
                 It never leaves this browser."
            }
            _ => "Or drop files here, or paste cells. They never leave this browser.",
        };
        let invitation = el("p.note").live_text(move || invitation().into());
        el("div.dropzone").children([buttons, invitation, self.paste_box()])
    }

    fn paste_box(self) -> View {
        el("textarea")
            .attr("rows", "1")
            .attr("placeholder", "Paste cells")
            .label("Paste cells")
            .on("change", move |event: Event| {
                let typed: HtmlTextAreaElement = dom::listener_of(&event);
                self.paste(&typed.value());
            })
    }

    fn status(self) -> Option<String> {
        if !self.is_reading.get() {
            None
        } else if app().is_unloaded.get() {
            Some("The reader could not load. Your file is waiting for it.".into())
        } else {
            Some("Reading…".into())
        }
    }

    fn failures(self) -> String {
        let mut failures: Vec<String> = self
            .refusals
            .get()
            .into_iter()
            .map(|refusal| refusal.message)
            .collect();
        failures.extend_from_slice(&self.loaded.get().failures);
        failures.join(" ")
    }

    /// For the first refused file that has cells.
    fn way_by_hand(self) -> View {
        let refused = move || {
            self.refusals
                .get()
                .into_iter()
                .find_map(|refusal| refusal.with_cells)
        };
        let offer = move |upload: Upload| {
            let same = upload.clone();
            let by_hand = button("Choose its table by hand", move || {
                self.refusals.set(Vec::new());
                dom::spawn(opening::open_by_hand(upload.clone(), self.opening.peek()));
            });
            let as_study = button("Open it as a study", move || {
                self.refusals.set(Vec::new());
                dom::spawn(opening::open_as_study(same.clone(), None));
            });
            all([by_hand, as_study])
        };
        dynamic(refused, move |upload| all(upload.map(offer)))
    }

    /// `None` while the file is read as counts over time.
    fn kind_of_study(self) -> Option<StudyKind> {
        self.settings
            .with(|settings| settings.study.columns.as_ref()?.kind)
    }

    fn read_as(self) -> View {
        let mut options = vec![("Counts over time", None)];
        options.extend(StudyKind::ALL.map(|kind| (words::study::kind_name(kind), Some(kind))));
        let kind = Field::new(
            move || self.kind_of_study(),
            |kind| dom::spawn(opening::read_as(kind)),
        );
        select("Read as", kind, &options)
    }

    /// It opens the account, which gives the reasons.
    fn left_out_button(self, index: usize) -> View {
        let count = move || {
            let reading = self.loaded.get().readings.get(index).cloned().flatten();
            reading.map_or(0, |reading| reading.left_out.len())
        };
        let show = move || {
            app().view.set(ViewChoice::Full);
            self.settings.update(|settings| settings.account = true);
        };
        dynamic(count, move |count| {
            all((count > 0)
                .then(|| button(&format!("{count} left out"), show).class("tally", || true)))
        })
    }

    fn file_list(self) -> View {
        let names = move || self.files.get().into_iter().map(|file| file.name).collect();
        dynamic(names, move |names: Vec<String>| {
            let numbered = names.iter().enumerate();
            all(numbered.map(|(index, name)| self.listed_file(index, name)))
        })
    }

    fn listed_file(self, index: usize, name: &str) -> View {
        let remove = move || {
            let mut files = self.files.peek();
            if index < files.len() {
                files.remove(index);
            }
            files::set_stored(self.settings, files);
        };
        el("div.file")
            .child(el("span").text(name))
            .child(self.left_out_button(index))
            .child(icon_button("close", &format!("Remove {name}"), "", remove))
    }
}

/// A tile for each series, which is pressed if the series is to be fitted.
#[derive(Clone, Copy)]
struct Picker {
    loaded: Signal<Rc<Loaded>>,
    names: Field<Option<Vec<String>>>,
    /// The places of the series that go by `names`, in order.
    chosen: Memo<Vec<usize>>,
}

impl Picker {
    fn new(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> Self {
        Self {
            loaded,
            names: part!(settings.series),
            chosen: derived(move || settings.with(|settings| loaded.get().chosen(settings))),
        }
    }

    fn choose(self, places: Vec<usize>) {
        self.names.set(Some(self.loaded.peek().names(&places)));
    }

    fn is_chosen(self, place: usize) -> bool {
        self.chosen
            .with(|chosen| chosen.binary_search(&place).is_ok())
    }

    fn toggle(self, place: usize) {
        let mut places = self.chosen.peek();
        if self.is_chosen(place) {
            places.retain(|&other| other != place);
        } else {
            places.push(place);
        }
        self.choose(places);
    }

    fn view(self) -> View {
        let contents = move || {
            let collection = &self.loaded.get().collection;
            (collection.series.clone(), collection.populations)
        };
        dynamic(contents, move |(series, counts)| {
            if series.len() < 2 {
                return nothing();
            }
            let shortcuts = self.shortcuts(counts);
            let offered = self.offered(&series, counts);
            let tiles = self.tiles("Series to fit", &series, 0..counts);
            all([shortcuts, tiles, all(offered)])
        })
    }

    fn shortcuts(self, counts: usize) -> View {
        let tally = el("span.label")
            .live_text(move || format!("{} of {counts} series", self.chosen.with(Vec::len)));
        let buttons = row(vec![
            button("All", move || self.choose((0..counts).collect())),
            button("None", move || self.choose(Vec::new())),
        ]);
        el("div.choice").child(tally).child(buttons)
    }

    /// The series after the counts, folded away.
    fn offered(self, series: &[Series], counts: usize) -> Option<View> {
        let places = counts..series.len();
        if places.is_empty() {
            return None;
        }
        let summary = format!("{} more, not taken for populations", places.len());
        let folded = el("details")
            .child(el("summary").text(&summary))
            .child(self.tiles("Other columns", series, places));
        Some(folded)
    }

    fn tiles(self, label: &str, series: &[Series], places: Range<usize>) -> View {
        let shown = places.take(MOST_TILES);
        el("div.picker")
            .role("group", label)
            .children(shown.map(|place| self.tile(place, &series[place])))
    }

    fn tile(self, place: usize, series: &Series) -> View {
        el("button")
            .child(sketch_of(series))
            .text(&series.name)
            .state("aria-pressed", move || self.is_chosen(place))
            .on_click(move || self.toggle(place))
    }
}

fn sketch_of(series: &Series) -> View {
    let first = series.t.first().unwrap_or(&0.0);
    let last = series.t.last().unwrap_or(&0.0);
    let top = max_abs(series.y.iter().copied());
    let stride = series.t.len() / SKETCH_POINTS + 1;
    let mut curve = Vec::new();
    for (t, y) in series.t.iter().zip(&series.y).step_by(stride) {
        let across = (t - first) / (last - first);
        let up = SKETCH_MARGIN + SKETCH_HEIGHT * y / top;
        curve.push((across, up));
    }
    sketch(&[curve])
}
