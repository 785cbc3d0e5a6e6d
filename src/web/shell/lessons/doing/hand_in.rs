//! The Hand in dialog, which saves a student's work as one file. `app/lesson/printout.rs` writes it.

use crate::{
    app::{
        lesson::{
            file_name,
            hand_in::{HandIn, LINK_LABEL, Moment},
            printout::Printout,
            sheet::{self, Sheet},
        },
        scenario::link::{self, LinkError},
    },
    web::{
        controls::{self, alert, line_of_text, main_button, row},
        download,
        prelude::*,
        shell::{
            json,
            lessons::{clearing, kept, library::Loaded},
            links,
        },
    },
};
use js_sys::Date;

const LONGEST_NAME: usize = 80;

pub fn dialog(loaded: Signal<Loaded>, sheet: Field<Sheet>, is_open: Signal<bool>) -> View {
    controls::dialog("Hand in", is_open, move || contents(loaded, sheet, is_open))
}

fn contents(loaded: Signal<Loaded>, sheet: Field<Sheet>, is_open: Signal<bool>) -> View {
    let refusal = Signal::new(None::<String>);
    let status = Signal::new(String::new());
    let save = move || {
        let loaded = loaded.peek();
        let sheet = sheet.peek();
        if sheet.student.trim().is_empty() {
            refusal.set(Some("Type your name first.".into()));
            return;
        }
        refusal.set(None);
        status.set("Putting the figures together…".into());
        dom::spawn(async move {
            match download(&loaded, &sheet).await {
                Ok(name) => status.set(format!(
                    "Look for “{name}” in your downloads. Give it to your teacher, or open it to print it."
                )),
                Err(error) => {
                    status.set(String::new());
                    refusal.set(Some(format!("The file could not be made. {error}")));
                }
            }
        });
    };
    let clear = move || {
        let loaded = loaded.peek();
        is_open.set(false);
        kept::clear(&loaded.identity);
        loaded.go_to(0);
    };
    let standing = move || sheet.with(|sheet| record_of(&loaded.peek(), sheet).standing());
    all([
        el("p").live_text(standing),
        line_of_text("Your name", part!(sheet.student), LONGEST_NAME),
        alert(move || refusal.get()),
        el("p.note")
            .text("The file holds your answers, the figures as you saw them, and a link to each."),
        row(vec![main_button("Save the file", save)]),
        el("p")
            .attr("role", "status")
            .live_text(move || status.get()),
        el("div.row.hint.last")
            .child(el("span").text("Is this computer shared?"))
            .child(clearing::asking_first("Clear my answers", clear)),
    ])
}

fn record_of(loaded: &Loaded, sheet: &Sheet) -> HandIn {
    HandIn::new(&loaded.identity, &loaded.lesson, sheet, now())
}

fn now() -> Moment {
    let date = Date::new_0();
    Moment {
        time: date.get_time(),
        local: format!(
            "{}-{:02}-{:02} {:02}:{:02}",
            date.get_full_year(),
            date.get_month() + 1,
            date.get_date(),
            date.get_hours(),
            date.get_minutes()
        ),
    }
}

/// Gives the file's name.
async fn download(loaded: &Loaded, sheet: &Sheet) -> Result<String, LinkError> {
    let hand_in = record_of(loaded, sheet);
    let record = link::write_labelled(LINK_LABEL, &json::write(&hand_in))?;
    let mut seen = Vec::new();
    for (index, step) in loaded.lesson.steps.iter().enumerate() {
        seen.push(kept::seen(&loaded.identity, &sheet::key(index, step)).await);
    }
    let printout = Printout {
        lesson: &loaded.lesson,
        hand_in: &hand_in,
        record: &record,
        seen: &seen,
        home: &links::home_from_files(),
    };
    let name = file_name(&format!("{} - {}", hand_in.student, hand_in.title), "html");
    download::text(&name, "text/html", &printout.html());
    Ok(name)
}
