// Where the app's other files come from: the folder on its host, or the inside of the one file. Paths are the same.

import { isOneFile } from "./page.js";

/**
 * @typedef {object} Files
 * @property {(path: string) => Promise<Response>} fetch
 * @property {(path: string) => string} script An address from which to import it.
 * @property {(loader: string, program: string) => string} worker An address from which to start it.
 */

/**
 * What `www/one-file.js` packs. Programs are gzipped, and given as `data:` addresses.
 * @typedef {{ texts: Record<string, string>, programs: Record<string, string> }} Packed
 */

/** @type {Map<string, string>} */
const scriptAddresses = new Map();

/**
 * An address for a script that has none. It is made once for each `name`.
 * @param {string} name
 * @param {() => string} write
 * @returns {string}
 */
function addressOfScript(name, write) {
  const address = scriptAddresses.get(name) ?? URL.createObjectURL(new Blob([write()], { type: "text/javascript" }));
  scriptAddresses.set(name, address);
  return address;
}

/** @returns {Files} */
function filesOnHost() {
  const absolute = (/** @type {string} */ path) => new URL(path, location.href).href;
  const quoted = (/** @type {string} */ path) => JSON.stringify(absolute(path));
  return {
    fetch: (path) => fetch(path),
    script: absolute,
    worker(loader, program) {
      if (origin !== "null") return loader;
      // A sandboxed frame has no origin, and may start only workers that it has written itself.
      return addressOfScript(loader, () => `self.fetchProgram = () => fetch(${quoted(program)}); importScripts(${quoted(loader)});`);
    },
  };
}

/**
 * Its text is also written into each worker, so it may use nothing outside itself.
 * @param {string} address
 * @returns {Promise<Response>}
 */
async function inflate(address) {
  const bytes = (await fetch(address)).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(bytes, { headers: { "content-type": "application/wasm" } });
}

/**
 * @param {Packed} packed
 * @returns {Files}
 */
function filesInside({ texts, programs }) {
  return {
    async fetch(path) {
      if (path in programs) return inflate(programs[path]);
      return new Response(texts[path], { status: path in texts ? 200 : 404 });
    },
    script: (path) => addressOfScript(path, () => texts[path]),
    worker: (loader, program) => addressOfScript(loader, () => `self.fetchProgram = () => (${inflate})("${programs[program]}");\n${texts[loader]}`),
  };
}

/** @returns {Files} */
export function openFiles() {
  return isOneFile() ? filesInside(JSON.parse(document.getElementById("packed")?.textContent ?? "")) : filesOnHost();
}
