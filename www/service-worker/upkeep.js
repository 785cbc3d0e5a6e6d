// Storing a build, mending it, and clearing away the old ones.

import { CACHE, FILES, worker } from "./build.js";
import { download } from "./host.js";
import { storeLessons } from "./lessons.js";
import { hasEveryFile, otherBuilds, stored } from "./store.js";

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
export function repair() {
  repairing ??= fill()
    // The store may have been cleared meanwhile.
    .then(async () => (await hasEveryFile()) || fill().then(hasEveryFile))
    .catch(() => false)
    .finally(() => (repairing = undefined));
  return repairing;
}

/** A build is stored whole or not at all. */
export async function install() {
  try {
    await fill();
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/** The build before this one stays, since a page that is still open may yet need one of its workers. */
export async function activate() {
  await Promise.all((await otherBuilds()).slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}
