// Keeps one whole build of the site for use with no network. The build fills in its name and its files.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FAMILY = `allee-lab ${worker.registration.scope} `;
const CACHE = `${FAMILY}BUILD_NAME`;
const FILES = "BUILD_FILES".split(" ");
/** Milliseconds that a lesson may take over the network before the stored one is used. */
const PATIENCE = 1500;

/** A build is stored whole or not at all. Files named for their contents need not be fetched again. */
async function install() {
  const isHashed = (/** @type {string} */ file) => /-[0-9a-f]{6,}/.test(file);
  const requests = FILES.map((file) => new Request(file, { cache: isHashed(file) ? "default" : "reload" }));
  try {
    await (await caches.open(CACHE)).addAll(requests);
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await storeLessons().catch(() => {});
  await worker.skipWaiting();
}

/** The lessons are whichever the server lists now. One that is missing must not hold back a build. */
async function storeLessons() {
  const cache = await caches.open(CACHE);
  /** @type {string[]} */
  const names = await (await refresh(new Request("lessons/index.json"), cache)).json();
  await Promise.allSettled(names.map((name) => refresh(new Request(`lessons/${name}.json`), cache)));
}

/**
 * Fetches a lesson, and makes the stored one the same, or gone.
 * @param {Request} request
 * @param {Cache} cache
 */
async function refresh(request, cache) {
  const response = await fetch(request, { cache: "no-cache" });
  // A full disk must not cost the visitor a lesson that has arrived.
  if (response.ok) await cache.put(request, response.clone()).catch(() => {});
  else if ([404, 410].includes(response.status)) await cache.delete(request);
  return response;
}

/** The build before this one stays, since a page that is still open may yet need one of its workers. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * Lessons come from the network first, so that a teacher can change them on the server without a build.
 * @param {Request} request
 * @param {Cache} cache
 */
async function lesson(request, cache) {
  const fresh = refresh(request, cache);
  const stored = await cache.match(request);
  if (!stored) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(() => resolve(stored), PATIENCE));
  return Promise.race([fresh.then((response) => (response.status < 500 ? response : stored), () => stored), late]);
}

/** @param {Request} request */
async function answer(request) {
  const [cache, path] = [await caches.open(CACHE), request.url.slice(worker.registration.scope.length).split(/[?#]/)[0]];
  if (path.startsWith("lessons/")) return lesson(request, cache);
  return (await cache.match(path === "" || path === "index.html" ? "./" : path)) ?? (await caches.match(request)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(worker.registration.scope)) event.respondWith(answer(request));
});
