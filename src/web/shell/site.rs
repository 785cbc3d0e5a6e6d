//! The site itself: whether this copy of it is the present one, and having it with no network.

use crate::web::{
    controls::{button, notice, row},
    download, host,
    prelude::*,
};
use wasm_bindgen_futures::JsFuture;
use web_sys::Event;

/// A notice for when the host no longer has the build that is running.
pub fn news() -> View {
    let latest = Signal::new(host::latest_news());
    dom::listen(&window(), "allee-lab-news", move |_: Event| {
        latest.set(host::latest_news())
    });
    let dismiss = move || latest.set(String::new());
    dynamic(
        move || latest.get(),
        move |news| {
            let (message, way_on) = match &*news {
                "updated" => (
                    "A new version of Allee Lab is ready. Reload the page to use it.",
                    None,
                ),
                "outdated" => (
                    "The site has a new version of Allee Lab, which could not be stored. \
                     Its upload may not have finished.",
                    Some("Try the new version"),
                ),
                "moved" => (
                    "Allee Lab has moved, or its host wants you to sign in. This is a stored copy. \
                     Answers and drafts do not go to a new domain, so hand in or send them first.",
                    Some("Go to the site"),
                ),
                "gone" => (
                    "Allee Lab is no longer at this address. This is a stored copy, which still works. \
                     Ask your teacher for the new address.",
                    None,
                ),
                _ => return nothing(),
            };
            let way_on = way_on.map(|label| button(label, host::go_to_site));
            notice(message, all(way_on), dismiss)
        },
    )
}

/// For Help: whether the app works with no network, and a button that saves it as one file.
pub fn offline_use() -> View {
    if host::is_one_file() {
        return el("p").text("This file holds the whole of Allee Lab, and needs no network.");
    }
    let standing = match &*host::stored_copy() {
        "stored" => "Allee Lab is stored in this browser, and works with no network.",
        "storing" => "Allee Lab is being stored in this browser.",
        "failed" => {
            "Allee Lab could not be stored in this browser. \
             The disk may be full, or the host may have changed or withheld a file."
        }
        _ => "This browser stores no copy here. That takes HTTPS, and not every frame allows it.",
    };
    let status = Signal::new(String::from("It runs from a disk or a course's files."));
    let save = move || {
        status.set("Packing…".into());
        dom::spawn(async move { status.set(save_one_file().await) });
    };
    let caption = el("span.hint")
        .attr("aria-live", "polite")
        .live_text(move || status.get());
    all([
        el("p").text(standing),
        row(vec![button("Save Allee Lab as one file", save), caption]),
    ])
}

/// Gives what came of it.
async fn save_one_file() -> String {
    match JsFuture::from(host::pack_one_file()).await {
        Ok(page) => {
            let page = page.as_string().unwrap_or_default();
            download::text("allee-lab.html", "text/html", &page);
            "Look for allee-lab.html in your downloads.".into()
        }
        Err(error) => {
            let cause = dom::property(&error, "message").as_string();
            format!("It could not be packed. {}", cause.unwrap_or_default())
        }
    }
}
