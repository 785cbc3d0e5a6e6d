//! The dialog in which a teacher gathers a class's hand-ins. The files are read here, and go nowhere.

use crate::{
    app::{
        job::lesson::Gather,
        lesson::{
            class::{Cell, Class, Dropped, Results, Row, Summary, Tally},
            feedback::{PRACTICE, counted},
            file_name,
            hand_in::record_in,
            sheet::Mark,
        },
        scenario::link::MAX_BYTES,
    },
    web::{
        controls::{alert, button, dialog, file_button, main_button, row, select},
        download,
        prelude::*,
        workers::query,
    },
};
use js_sys::JsString;
use web_sys::File;

/// The record is in the head of a file, so no more than this is read of one, however large it is.
const HEAD_BYTES: f64 = 2.0 * MAX_BYTES as f64;

#[derive(Clone, Copy)]
pub struct Gathering {
    is_open: Signal<bool>,
    /// They stay while the dialog is closed, so that late ones can be added.
    files: Signal<Vec<Dropped>>,
}

impl Gathering {
    pub fn new() -> Self {
        Self {
            is_open: Signal::new(false),
            files: Signal::default(),
        }
    }

    pub fn open(self) {
        self.is_open.set(true);
    }

    /// Whether these dropped `files` are meant for it.
    pub fn wants(self, files: &[File]) -> bool {
        let is_page = |file: &File| {
            let name = file.name().to_ascii_lowercase();
            name.ends_with(".html") || name.ends_with(".htm")
        };
        self.is_open.peek() || files.iter().any(is_page)
    }

    pub fn add(self, files: Vec<File>) {
        self.open();
        dom::spawn(async move {
            let mut dropped = Vec::new();
            for file in files {
                dropped.push(Dropped {
                    record: record_of(&file).await,
                    name: file.name(),
                });
            }
            self.files.update(|files| files.extend(dropped));
        });
    }

    pub fn dialog(self) -> View {
        dialog("A class's answers", self.is_open, move || self.contents())
            .attr("class", "gathering")
            .class("wide", move || !self.files.with(Vec::is_empty))
    }

    fn contents(self) -> View {
        let is_empty = move || self.files.with(Vec::is_empty);
        let gathered = query(move || {
            let files = self.files.get();
            (!files.is_empty()).then_some(Gather { files })
        });
        let class = move || gathered.get().filter(|_| !is_empty());
        all([
            el("div.target").children([
                el("p").text(
                    "Drop the files that students handed in here. They stay on this computer.",
                ),
                row(vec![
                    file_button("Choose files…", ".html,.htm", move |files| {
                        self.add(files)
                    }),
                    button("Start again", move || self.files.set(Vec::new())).hidden(is_empty),
                ]),
            ]),
            alert(move || gathered.message()),
            dynamic(class, |class| all(class.map(class_view))),
            el("p.note").text(PRACTICE),
        ])
    }
}

async fn record_of(file: &File) -> Option<String> {
    let head = file.slice_with_f64_and_f64(0.0, HEAD_BYTES).ok()?;
    let text = String::from(dom::awaited::<JsString>(head.text()).await?);
    record_in(&text).map(String::from)
}

fn class_view(class: Rc<Class>) -> View {
    let remarks = class.remarks.iter().map(|remark| el("li").text(remark));
    let remarks = el("div")
        .attr("role", "status")
        .children((!class.remarks.is_empty()).then(|| el("ul.remarks").children(remarks)));

    let chosen = Field::local(0);
    let mut options = Vec::new();
    for (place, results) in class.lessons.iter().enumerate() {
        let students = counted(results.rows.len(), "student");
        options.push((format!("{} ({students})", results.title), place));
    }
    let selector = (options.len() > 1).then(|| select("Lesson", chosen, &options));
    let results = dynamic(
        move || chosen.get(),
        move |place| all(class.lessons.get(place).map(results_view)),
    );
    all([remarks, all(selector), results])
}

fn results_view(results: &Results) -> View {
    let size = results.rows.len();
    let heading = format!("{} ({})", results.title, counted(size, "student"));
    let name = file_name(&results.title, "csv");
    let csv = results.csv.clone();
    let download = move || download::text(&name, "text/csv", &csv);
    let summaries = results.questions.iter().map(|one| summary_view(one, size));
    all([
        el("div.row.spread")
            .child(el("h3").text(&heading))
            .child(main_button("Download as CSV", download)),
        el("div.summaries").children(summaries),
        el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "Each student's answers")
            .child(table(results)),
    ])
}

fn summary_view(summary: &Summary, class_size: usize) -> View {
    let bar = |tally: &Tally| {
        let share = format!("{}%", 100 * tally.count / class_size);
        marked("li", tally.mark).children([
            el("span").child(sign(tally.mark)).text(&tally.label),
            el("b").text(&tally.count.to_string()),
            el("i").style("width", move || share.clone()),
        ])
    };
    el("section").children([
        el("p")
            .child(el("b").text(&summary.heading))
            .text(" ")
            .text(&summary.text),
        el("ul").children(summary.tallies.iter().map(bar)),
    ])
}

fn table(results: &Results) -> View {
    let steps = results.questions.iter().map(|one| one.heading.as_str());
    let headings = ["Student", "Right"].into_iter().chain(steps);
    let head = el("tr").children(headings.map(|text| el("th").attr("scope", "col").text(text)));
    el("table")
        .child(el("thead").child(head))
        .child(el("tbody").children(results.rows.iter().map(student_row)))
}

fn student_row(row: &Row) -> View {
    let cell = |cell: &Cell| {
        marked("td", cell.mark)
            .child(sign(cell.mark))
            .text(&cell.given)
            .child(el("small").text(&cell.detail))
    };
    el("tr")
        .child(el("th").attr("scope", "row").text(&row.student))
        .child(el("td.score").text(&row.score))
        .children(row.cells.iter().map(cell))
}

/// An element that the style sheet colours by its `mark`.
fn marked(tag: &str, mark: Mark) -> View {
    match mark {
        Mark::Right => el(tag).attr("class", "right"),
        Mark::Wrong => el(tag).attr("class", "wrong"),
        Mark::Unmarked => el(tag),
    }
}

/// So that colour is not all that tells a mark.
fn sign(mark: Mark) -> View {
    match mark {
        Mark::Right => el("span.sign").role("img", "Right").text("✓"),
        Mark::Wrong => el("span.sign").role("img", "Not right").text("✗"),
        Mark::Unmarked => nothing(),
    }
}
