//! What the browser keeps of a student's work: a sheet of answers for each lesson, and what was seen at each step.
//! A lesson is named here by its identity.

use crate::{
    app::{
        lesson::{
            printout::Seen,
            sheet::{Arrival, Sheet},
        },
        scenario::link::VERSION,
    },
    web::{controls::random_seed, database::Store, host, prelude::*, shell::json, storage},
};
use js_sys::{JsString, Promise};
use serde::{Deserialize, Serialize};
use std::{
    cell::{Cell, RefCell},
    pin::Pin,
};
use wasm_bindgen::JsValue;

/// The identity of any lesson that its author is trying out. No file on the site can have this name.
pub const PREVIEW: &str = "(preview)";

/// A sheet's key is this and the identity.
const SHEETS: &str = "allee-lab.answers.";
/// Each key is the identity, a slash, and the key of the step.
const FIGURES: Store = Store {
    database: "allee-lab-figures",
    name: "figures",
};

#[derive(Deserialize, Serialize)]
struct Stored {
    version: u32,
    sheet: Sheet,
}

thread_local! {
    /// The seed of a sheet that has not been stored yet.
    static NEW_SEED: Cell<u32> = Cell::new(random_seed());
    /// Settles when all that has been asked of [`FIGURES`] is done.
    static LAST_IN_LINE: RefCell<Promise> = RefCell::new(Promise::resolve(&JsValue::NULL));
}

fn key_of(identity: &str) -> String {
    format!("{SHEETS}{identity}")
}

/// A reader is run again when it changes.
pub fn sheet(identity: &str) -> Sheet {
    match storage::get(&key_of(identity)).map(|text| json::read::<Stored>(&text)) {
        Some(Ok(stored)) => stored.sheet,
        _ => Sheet {
            seed: NEW_SEED.get(),
            ..Sheet::default()
        },
    }
}

pub fn store(identity: &str, sheet: Sheet) {
    let has_answers = !sheet.answers.is_empty();
    let version = VERSION;
    let text = json::write(&Stored { version, sheet });
    if identity == PREVIEW {
        storage::hold(&key_of(identity), &text);
    } else {
        storage::set(&key_of(identity), &text);
        if has_answers {
            host::protect_work();
        }
    }
}

/// The sheet as it is stored, for a link to carry. It is empty if there is none.
pub fn to_carry(identity: &str) -> String {
    storage::get(&key_of(identity)).unwrap_or_default()
}

/// Adds what a link has `carried` to the sheet here, or says why not.
pub fn receive(identity: &str, carried: &str) {
    let Ok(brought) = json::read::<Stored>(carried) else {
        return app().tell("The answers in this link could not be read.");
    };
    let mut sheet = sheet(identity);
    let arrival = sheet.take_in(brought.sheet);
    store(identity, sheet);
    app().tell(match arrival {
        Arrival::NothingNew => return,
        Arrival::Taken => {
            "Your answers have come along, but not their figures. To hand those in too, go through the steps again."
        }
        Arrival::AnsweredTwice => {
            "You have answered a question both here and in the course page. The answer given here is kept."
        }
        Arrival::AnotherStudent => {
            "This browser already holds other answers to this lesson, so those in the link were left out. \
             To use them, clear the others under Hand in, and open the link again."
        }
    });
}

/// Whether the sheet is only held until the page is closed.
pub fn is_refused(identity: &str) -> bool {
    storage::is_refused(&key_of(identity))
}

/// How many lessons have answers.
pub fn count() -> usize {
    let keys = storage::keys_starting(SHEETS);
    let identities = keys.iter().filter_map(|key| key.strip_prefix(SHEETS));
    identities
        .filter(|&identity| identity != PREVIEW && !sheet(identity).answers.is_empty())
        .count()
}

/// The next student gets a seed of their own.
pub fn clear(identity: &str) {
    NEW_SEED.set(random_seed());
    storage::remove(&key_of(identity));
    forget_figures(format!("{identity}/"));
}

pub fn clear_all() {
    NEW_SEED.set(random_seed());
    for key in storage::keys_starting(SHEETS) {
        storage::remove(&key);
    }
    forget_figures(String::new());
}

fn forget_figures(prefix: String) {
    in_turn(Box::pin(async move { FIGURES.forget(&prefix).await }));
}

/// Unless it `replaces` what was seen before, it is kept only if there is none.
pub fn keep_seen(
    identity: &str,
    step_key: &str,
    replaces: bool,
    seen: impl Future<Output = Seen> + 'static,
) {
    let key = format!("{identity}/{step_key}");
    in_turn(Box::pin(async move {
        if replaces || FIGURES.get::<JsString>(&key).await.is_none() {
            FIGURES.put(&key, &json::write(&seen.await).into()).await;
        }
    }));
}

pub async fn seen(identity: &str, step_key: &str) -> Option<Seen> {
    dom::awaited::<JsValue>(LAST_IN_LINE.with_borrow(Promise::clone)).await;
    let text: JsString = FIGURES.get(&format!("{identity}/{step_key}")).await?;
    json::read(&String::from(text)).ok()
}

/// Figures take a while to pack. Out of turn, one could outlive the clearing that came after it.
fn in_turn(work: Pin<Box<dyn Future<Output = ()>>>) {
    let earlier = LAST_IN_LINE.with_borrow(Promise::clone);
    LAST_IN_LINE.set(wasm_bindgen_futures::future_to_promise(async move {
        dom::awaited::<JsValue>(earlier).await;
        work.await;
        Ok(JsValue::NULL)
    }));
}
