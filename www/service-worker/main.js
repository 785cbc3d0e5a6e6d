// Keeps one whole build of the site for use with no network. The build joins this folder into one script.
//
// Hosts, caches in between and other apps on the origin can each supply or leave the wrong thing. So a file is checked
// against the build both before it is stored and before it is served, and the store is refilled when it falls short.

import { BUILD, CACHE, FILES, PAGE, builtPage, isHtml, worker } from "./build.js";
import { LONG_PATIENCE, PATIENCE, RESTRICTIONS, findSite, freshOrKept, leadsSomewhere } from "./host.js";
import { answerLesson } from "./lessons.js";
import { hasEveryFile, otherBuilds, stored } from "./store.js";
import { activate, install, repair } from "./upkeep.js";

/** While this is in the store, a visit follows the host's redirect. */
const LEAVING = "leaving";

/**
 * The host's restrictions on the page are kept, so they must be the ones that it makes now.
 * @param {Response} page The stored one.
 * @returns {Promise<Response>}
 */
async function withPresentRestrictions(page) {
  if (!RESTRICTIONS.some((name) => page.headers.has(name))) return page;
  const { body } = page.clone();
  const refresh = async () => {
    const response = await fetch("index.html", { cache: "no-store" });
    if (!response.ok || !isHtml(response)) return page;
    const fresh = new Response(body, { headers: response.headers });
    await (await caches.open(CACHE)).put(PAGE, fresh.clone());
    return fresh;
  };
  return freshOrKept(refresh(), page, PATIENCE);
}

/**
 * The stored page is served only with all of its files, since the host may no longer have them.
 * @param {FetchEvent} event
 * @returns {Promise<Response>}
 */
async function answerVisit(event) {
  const cache = await caches.open(CACHE);
  const page = await stored(PAGE);
  const wantsHost = new URL(event.request.url).searchParams.has("fresh") || (await cache.match(LEAVING));
  const askHost = async () => {
    const response = await fetch(event.request);
    if (await leadsSomewhere(response)) return response;
    throw new Error("The host has no page.");
  };
  if (page && (await hasEveryFile())) return wantsHost ? freshOrKept(askHost(), page, LONG_PATIENCE) : withPresentRestrictions(page);
  event.waitUntil(repair());
  return askHost().catch(() => page ?? builtPage());
}

/**
 * @param {FetchEvent} event
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function answerFile(event, path) {
  const response = await stored(path);
  if (response) return response;
  event.waitUntil(repair());
  return fetch(event.request);
}

/**
 * For a page of the last build that is still open.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answerOtherBuild(request) {
  const cacheName = (await otherBuilds()).at(-1) ?? CACHE;
  return (await caches.match(request, { cacheName })) ?? fetch(request);
}

/**
 * Answers `check` in `www/start/offline.js`.
 * @param {ExtendableMessageEvent} event
 */
async function report(event) {
  const [site, isWhole] = await Promise.all([findSite(), repair()]);
  const cache = await caches.open(CACHE);
  const isLeaving = site !== "here" && event.data.mayLeave;
  await (isLeaving ? cache.put(LEAVING, new Response()) : cache.delete(LEAVING)).catch(() => {});
  event.ports[0].postMessage({ build: BUILD.name, isWhole, site });
}

/**
 * @param {FetchEvent} event
 * @returns {Promise<Response> | undefined} Nothing for what is not the site's, as in another app's folder within ours.
 */
function answer(event) {
  const { request } = event;
  const { scope } = worker.registration;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [path] = request.url.slice(scope.length).split(/[?#]/);
  if (path === "" || path === "index.html") return answerVisit(event);
  if (FILES.includes(path)) return answerFile(event, path);
  if (/^lessons\/[\w-]+\.json$/.test(path)) return answerLesson(path);
  if (/^(page|start|styles|workers)-/.test(path)) return answerOtherBuild(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(report(event)));
worker.addEventListener("fetch", (event) => {
  // A store that cannot be read must not stand between the visitor and the host.
  const response = answer(event)?.catch(() => fetch(event.request));
  if (response) event.respondWith(response);
});
