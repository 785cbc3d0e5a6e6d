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

/**
 * Starts the first worker, so that its program comes down the line while the page's own is being compiled.
 * The page adopts it, with the messages that it has sent by then. See `src/web/workers/pool/early.rs`.
 *
 * @param {Promise<Response>} page
 */
function startFirstWorker(page) {
  const folder = document.querySelector("meta[name=workers]")?.getAttribute("content");
  const handle = new Worker(`${folder}/worker_loader.js`);
  /** @type {unknown[]} */
  const heard = [];
  handle.onmessage = (event) => heard.push(event.data);
  handle.onerror = () => heard.push(["unloadable"]);
  Object.assign(window, { earlyWorker: { handle, heard } });
  const begin = () => handle.postMessage(null);
  page.then((response) => response.clone().arrayBuffer()).then(begin, begin);
}

// The smallest module that uses a 128-bit vector, which the simulation needs.
const VECTOR_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

if (typeof WebAssembly !== "object" || !WebAssembly.validate(VECTOR_PROBE)) {
  explain("Allee Lab needs WebAssembly with SIMD, and this browser lacks it or has it turned off. Please try a browser from 2023 or later.");
} else {
  const program = fetch(new URL("PAGE_bg.wasm", import.meta.url));
  // Its failure is explained below.
  program.catch(() => {});
  try {
    // Other labs begin with another program, which this one would only hold up.
    if (/^(#(v1\/)?grow.*)?$/.test(location.hash)) startFirstWorker(program);
  } catch {
    // The page says so if it can start no worker either.
  }
  import(new URL("PAGE.js", import.meta.url).href)
    .then((page) => page.default({ module_or_path: program }))
    .then(() => setTimeout(keepOffline, 2000))
    .catch((error) => explain(`Allee Lab could not be loaded. Check the connection and reload the page. (${error})`));
}
