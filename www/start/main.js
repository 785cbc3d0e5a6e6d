// Starts the page, or says why it cannot. The build joins this folder into one script, and fills in the page's name.

import { openFiles } from "./files.js";
import { mayLack, revealInFrame } from "./frame.js";
import { keepOffline, latestNews, protectWork, storedCopy } from "./offline.js";
import { addressWithout, dropFreshMark, freshAddress, isOneFile } from "./page.js";
import { explain, rescue } from "./rescue.js";

// The smallest module that uses a 128-bit vector, which the simulation needs.
const VECTOR_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

/** The build names this folder after its contents, so a page never meets another build's worker. */
const WORKERS = document.querySelector("meta[name=workers]")?.getAttribute("content");

/** @type {import("./files.js").Files} */
let files;

/** What the page's program may ask of its surroundings. `src/web/host.rs` is the other side. */
const host = {
  fetchFile: (/** @type {string} */ path) => files.fetch(path),
  startWorker: (/** @type {string} */ name) => new Worker(files.worker(`${WORKERS}/${name}_loader.js`, `${WORKERS}/${name}_bg.wasm`)),
  packOneFile: async () => (await import(files.script(`${WORKERS}/one-file.js`))).pack(files.fetch),
  goToSite: () => location.assign(freshAddress()),
  isFramed: () => self !== top,
  isEmbedded: () => new URLSearchParams(location.search.replaceAll("?", "&")).has("embed"),
  pageOutsideFrame: () => addressWithout("embed").split("#")[0],
  isOneFile,
  latestNews,
  mayLack,
  protectWork,
  revealInFrame,
  storedCopy,
};

/**
 * Starts the first worker, so that its program comes down the line while the page's own is being compiled.
 * The page adopts it, with the messages that it has sent by then. See `src/web/workers/pool/early.rs`.
 *
 * @param {Promise<Response>} page
 */
function startFirstWorker(page) {
  const handle = host.startWorker("worker");
  /** @type {unknown[]} */
  const heard = [];
  handle.onmessage = (event) => heard.push(event.data);
  handle.onerror = () => heard.push(["unloadable"]);
  Object.assign(window, { earlyWorker: { handle, heard } });
  const begin = () => handle.postMessage(null);
  page.then((response) => response.clone().arrayBuffer()).then(begin, begin);
}

/** The page would run without its style sheet, but could not be used. */
async function requireStyles() {
  const isStyled = () => getComputedStyle(document.documentElement).getPropertyValue("--page");
  if (!isStyled() && document.readyState !== "complete") await new Promise((resolve) => addEventListener("load", resolve));
  if (!isStyled()) throw new Error("Its style sheet is missing.");
}

async function start() {
  files = openFiles();
  const program = files.fetch("PAGE_bg.wasm");
  // Its failure is met below.
  program.catch(() => {});
  try {
    // Other labs begin with another program, which this one would only hold up.
    if (/^(#(v1\/)?grow.*)?$/.test(location.hash)) startFirstWorker(program);
  } catch {
    // The page says so if it can start no worker either.
  }
  const page = await import(files.script("PAGE.js"));
  await requireStyles();
  await page.default({ module_or_path: program });
  dropFreshMark();
}

Object.assign(window, { alleeHost: host });
if (typeof WebAssembly !== "object" || !WebAssembly.validate(VECTOR_PROBE)) {
  explain("Allee Lab needs WebAssembly with SIMD, and this browser lacks it or has it turned off. Please try a browser from 2023 or later.");
} else {
  const started = start().catch(rescue);
  if (!isOneFile()) keepOffline(started);
}
