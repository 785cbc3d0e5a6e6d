//! Handing the user a file, or a printout.

use super::prelude::*;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, HtmlCanvasElement, Url};

/// Milliseconds for which a download's address stays good.
const LIFE: i32 = 60_000;

pub fn blob(name: &str, blob: &Blob) {
    let Ok(url) = Url::create_object_url_with_blob(blob) else {
        return;
    };
    let link: HtmlAnchorElement = dom::create("a");
    link.set_href(&url);
    link.set_download(name);
    link.click();
    dom::after(LIFE, move || _ = Url::revoke_object_url(&url));
    app().doubt_if_lacking(
        "allow-downloads",
        "No file? The course page may block downloads.",
    );
}

pub fn text(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&text.into());
    if let Ok(contents) = Blob::new_with_str_sequence_and_options(&parts, &options) {
        blob(name, &contents);
    }
}

pub fn canvas(name: String, canvas: &HtmlCanvasElement) {
    _ = canvas.to_blob(&dom::callback(move |picture: Blob| blob(&name, &picture)));
}

pub fn print() {
    _ = window().print();
    app().doubt_if_lacking(
        "allow-modals",
        "Nothing to print? The course page may block printing.",
    );
}
