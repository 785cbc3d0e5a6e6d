// Keeps one whole build of the site for use with no network.
//
// Hosts, caches in between and other apps on the origin can each supply or leave the wrong thing. So a file is checked
// against the build both before it is stored and before it is served, and the store is refilled when it falls short.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * `scripts/seal-site.sh` fills this in. The page and each file's SHA-256 are in base 64.
 * @type {{ name: string, page: string, digests: Record<string, string> }}
 */
const BUILD = JSON.parse('BUILD_FACTS');
const FAMILY = `allee-lab ${worker.registration.scope} `;
const CACHE = FAMILY + BUILD.name;
const PAGE = "./";
const FILES = [PAGE, ...Object.keys(BUILD.digests)];
/** While this is in the store, a visit follows the host's redirect. */
const LEAVING = "leaving";
/** Milliseconds that a lesson may take over the network before the stored one is used. */
const PATIENCE = 1500;

/** @param {Response} response */
function isHtml(response) {
  return /html/.test(response.headers.get("content-type") ?? "");
}

/**
 * Some hosts add to every page, so the page need only name this build, and be whole.
 * A teacher may change the lessons, so they need only begin as JSON does.
 * @param {string} path
 * @param {Response} response
 * @returns {Promise<boolean>}
 */
async function belongs(path, response) {
  if (response.status !== 200) return false;
  if (path === PAGE) {
    const text = await response.clone().text();
    return isHtml(response) && text.includes(BUILD.name) && text.includes("</html>");
  }
  if (path.startsWith("lessons/")) return /^\s*[[{]/.test(await response.clone().text());
  const digest = await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer());
  return btoa(String.fromCharCode(...new Uint8Array(digest))) === BUILD.digests[path];
}

/**
 * A stored file that is wrong is thrown out.
 * @param {string} path
 * @returns {Promise<Response | undefined>}
 */
async function stored(path) {
  const cache = await caches.open(CACHE);
  const response = await cache.match(path);
  if (response && (await belongs(path, response).catch(() => false))) return response;
  await cache.delete(path);
}

/** @returns {Response} The page as it was built, for when the host has only another to give. */
function builtPage() {
  const bytes = Uint8Array.from(atob(BUILD.page), (letter) => letter.charCodeAt(0));
  return new Response(bytes, { headers: { "content-type": "text/html; charset=utf-8" } });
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
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function download(path) {
  if (path === PAGE) return downloadPage();
  // The second try gets past a wrong copy in the browser's cache, and in most caches in between.
  for (const request of [new Request(path), new Request(`${path}?${BUILD.name}`, { cache: "reload" })]) {
    const response = await fetch(request);
    if (await belongs(path, response)) return response;
  }
  throw new Error(`The host has no true copy of ${path}.`);
}

/** Stores whatever is missing or wrong. It fails unless the build is then whole. */
async function fill() {
  const cache = await caches.open(CACHE);
  const store = async (/** @type {string} */ path) => (await stored(path)) ?? cache.put(path, await download(path));
  await Promise.all(FILES.map(store));
  // The lessons are whichever the server lists now. One that is missing must not hold back a build.
  await storeLessons().catch(() => {});
}

/** @type {Promise<boolean> | undefined} */
let repairing;

/** @returns {Promise<boolean>} Whether the build is whole. Calls that overlap share one attempt. */
function repair() {
  repairing ??= fill()
    .then(() => true)
    .catch(() => false)
    .finally(() => (repairing = undefined));
  return repairing;
}

/** A build is stored whole or not at all. */
async function install() {
  try {
    await fill();
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/** @returns {Promise<string[]>} The stores of other builds of this site, oldest first. */
async function otherBuilds() {
  return (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
}

/** The build before this one stays, since a page that is still open may yet need one of its workers. */
async function activate() {
  await Promise.all((await otherBuilds()).slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** Fetches those that are not stored. The others are refreshed as they are opened. */
async function storeLessons() {
  const obtain = async (/** @type {string} */ name) => (await stored(`lessons/${name}.json`)) ?? refreshLesson(`lessons/${name}.json`);
  /** @type {string[]} */
  const names = await (await obtain("index")).json();
  await Promise.allSettled(names.map(obtain));
}

/**
 * Fetches a lesson, and makes the stored one the same, or gone.
 * @param {string} path
 * @returns {Promise<Response>} It fails if the host answers with something else, such as a page on which to sign in.
 */
async function refreshLesson(path) {
  const cache = await caches.open(CACHE);
  const response = await fetch(path, { cache: "no-cache" });
  if ([404, 410].includes(response.status)) {
    await cache.delete(path);
    return response;
  }
  if (!(await belongs(path, response))) throw new Error(`${path} is no lesson.`);
  // A full disk must not cost the visitor a lesson that has arrived.
  await cache.put(path, response.clone()).catch(() => {});
  return response;
}

/**
 * Lessons come from the network first, so that a teacher can change them on the server without a build.
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function answerLesson(path) {
  const kept = await stored(path);
  const fresh = refreshLesson(path);
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(() => resolve(kept), PATIENCE));
  return Promise.race([fresh.catch(() => kept), late]);
}

/**
 * @param {Response} response
 * @returns {Promise<boolean>} Whether it is a page, a redirect or a demand to sign in.
 */
async function leadsSomewhere(response) {
  if (response.type === "opaqueredirect" || response.status === 401) return true;
  return response.ok && isHtml(response) && (await response.clone().text()) !== "";
}

/**
 * The stored page is served only with all of its files, since the host may no longer have them.
 * @param {FetchEvent} event
 * @returns {Promise<Response>}
 */
async function answerVisit(event) {
  const cache = await caches.open(CACHE);
  const page = await stored(PAGE);
  const isWhole = (await Promise.all(FILES.map((path) => cache.match(path)))).every(Boolean);
  const wantsHost = new URL(event.request.url).searchParams.has("fresh") || (await cache.match(LEAVING));
  if (page && isWhole && !wantsHost) return page;
  if (!isWhole) event.waitUntil(repair());
  const response = await fetch(event.request).catch(() => undefined);
  return response && (await leadsSomewhere(response)) ? response : (page ?? builtPage());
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
 * A browser takes no update through a redirect, and tells nobody. Nor may a worker learn where one leads.
 * @returns {Promise<"moved" | "gone" | "here">} A host that cannot be reached is taken to be as it was.
 */
async function findSite() {
  const response = await fetch("service-worker.js", { cache: "no-cache", redirect: "manual" }).catch(() => undefined);
  if (!response) return "here";
  if (await leadsSomewhere(response)) return "moved";
  return [403, 404, 410].includes(response.status) ? "gone" : "here";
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
