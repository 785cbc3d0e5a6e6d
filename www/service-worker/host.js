// Asking the host, which may be slow, out of date, or somewhere else.

import { BUILD, PAGE, belongs, builtPage, isHtml } from "./build.js";

/** Milliseconds for which the host is awaited when there is a stored answer: as a rule, and when it has been asked for. */
export const PATIENCE = 1500;
export const LONG_PATIENCE = 6000;
/** Headers with which a host can stop the page from running. */
export const RESTRICTIONS = ["content-security-policy", "x-frame-options"];

/**
 * @param {Promise<Response>} fresh
 * @param {Response} kept What is given if that fails, or is late.
 * @param {number} patience
 * @returns {Promise<Response>}
 */
export function freshOrKept(fresh, kept, patience) {
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(() => resolve(kept), patience));
  return Promise.race([fresh.catch(() => kept), late]);
}

/**
 * The host's own copy is preferred, for the sake of its headers and of any change that a teacher has made.
 * @returns {Promise<Response>}
 */
async function downloadPage() {
  const response = await fetch("index.html", { cache: "no-cache" });
  // Some hosts redirect index.html, and a response that was redirected cannot answer a visit.
  return (await belongs(PAGE, response)) ? new Response(response.body, response) : builtPage();
}

/**
 * A wrong header would stay in the store after the host had been put right.
 * @param {string} path
 * @param {Response} response
 * @returns {Response}
 */
function withSoundHeaders(path, response) {
  // A program runs under any headers, and the browser keeps its compiled code only with the original response.
  if (path.endsWith(".wasm")) return response;
  const headers = new Headers(response.headers);
  headers.set("content-type", `text/${path.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`);
  for (const name of RESTRICTIONS) headers.delete(name);
  return new Response(response.body, { headers });
}

/**
 * @param {string} path
 * @returns {Promise<Response>}
 */
export async function download(path) {
  if (path === PAGE) return downloadPage();
  // The second try gets past a wrong copy in the browser's cache, and in most caches in between.
  for (const request of [new Request(path), new Request(`${path}?${BUILD.name}`, { cache: "reload" })]) {
    const response = await fetch(request);
    if (await belongs(path, response)) return withSoundHeaders(path, response);
  }
  throw new Error(`The host has no true copy of ${path}.`);
}

/**
 * @param {Response} response
 * @returns {Promise<boolean>} Whether it is a page, a redirect or a demand to sign in.
 */
export async function leadsSomewhere(response) {
  if (response.type === "opaqueredirect" || response.status === 401) return true;
  return (response.ok || response.status === 403) && isHtml(response) && (await response.clone().text()) !== "";
}

/**
 * A browser takes no update through a redirect, and tells nobody. Nor may a worker learn where one leads.
 * @returns {Promise<"moved" | "gone" | "here">} A host that cannot be reached is taken to be as it was.
 */
export async function findSite() {
  const response = await fetch("service-worker.js", { cache: "no-cache", redirect: "manual" }).catch(() => undefined);
  if (!response) return "here";
  if (await leadsSomewhere(response)) return "moved";
  return [403, 404, 410].includes(response.status) ? "gone" : "here";
}
