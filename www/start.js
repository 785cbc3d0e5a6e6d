// Starts the page, or says why it cannot. The build fills in the page's file name.

/** @param {string} message */
function explain(message) {
  const line = document.querySelector("#loading p");
  if (line) line.textContent = message;
}

const workers = navigator.serviceWorker;
/** Settles when a newer build has been stored, which may be before the page has started. */
const replaced = new Promise((resolve) => workers?.controller && workers.addEventListener("controllerchange", resolve));
// A stored page loads without the network, so the search for a newer build can begin at once.
workers?.getRegistration().then((registration) => registration?.update()).catch(() => {});

/** Stores the site for use with no network, once the first view has had the network to itself. */
function keepOffline() {
  replaced.then(() => dispatchEvent(new Event("allee-lab-updated")));
  workers?.register("service-worker.js").catch(() => {});
}

// The smallest module that uses a 128-bit vector, which the simulation needs.
const VECTOR_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

if (typeof WebAssembly !== "object" || !WebAssembly.validate(VECTOR_PROBE)) {
  explain("Allee Lab needs WebAssembly with SIMD, and this browser lacks it or has it turned off. Please try a browser from 2023 or later.");
} else {
  import(new URL("PAGE.js", import.meta.url).href)
    .then((page) => page.default({ module_or_path: new URL("PAGE_bg.wasm", import.meta.url) }))
    .then(() => setTimeout(keepOffline, 2000))
    .catch((error) => explain(`Allee Lab could not be loaded. Check the connection and reload the page. (${error})`));
}
