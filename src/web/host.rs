//! What the page may ask of its surroundings: a host's folder, another site's frame, or the one file.
//! `www/start/main.js` answers, so that the page's program is the same in all of them.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Worker};

#[wasm_bindgen(js_namespace = alleeHost)]
extern "C" {
    /// Promises the `Response` for a file of the site.
    #[wasm_bindgen(js_name = fetchFile)]
    pub fn fetch_file(path: &str) -> Promise;

    /// For the program of this name, from this build.
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub fn start_worker(program: &str) -> Result<Worker, JsValue>;

    /// Promises the text of the whole app as one HTML file.
    #[wasm_bindgen(js_name = packOneFile)]
    pub fn pack_one_file() -> Promise;

    /// Whether this page is such a file.
    #[wasm_bindgen(js_name = isOneFile)]
    pub fn is_one_file() -> bool;

    #[wasm_bindgen(js_name = isFramed)]
    pub fn is_framed() -> bool;

    /// Whether the address asks for the compact view that another site shows in a frame.
    #[wasm_bindgen(js_name = isEmbedded)]
    pub fn is_embedded() -> bool;

    /// The address without that request, or a fragment. The rest of the query stays: a course's files may need a key.
    #[wasm_bindgen(js_name = pageOutsideFrame)]
    pub fn page_outside_frame() -> String;

    /// Whether a sandbox might withhold this permission. Often there is no telling for certain.
    #[wasm_bindgen(js_name = mayLack)]
    pub fn may_lack(permission: &str) -> bool;

    /// Scrolls to an element, and leaves the page around the frame where it is.
    #[wasm_bindgen(js_name = revealInFrame)]
    pub fn reveal_in_frame(element: &Element);

    /// To be called when the user has stored something that they would miss.
    #[wasm_bindgen(js_name = protectWork)]
    pub fn protect_work();

    /// Of the copy for use with no network: "forbidden", "storing", "stored" or "failed".
    #[wasm_bindgen(js_name = storedCopy)]
    pub fn stored_copy() -> String;

    /// "updated", "outdated", "moved", "gone" or nothing. The window hears "allee-lab-news" when it changes.
    #[wasm_bindgen(js_name = latestNews)]
    pub fn latest_news() -> String;

    /// Opens the present address from the host, and not from the stored copy.
    #[wasm_bindgen(js_name = goToSite)]
    pub fn go_to_site();
}
