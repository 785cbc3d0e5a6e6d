// The site's lessons, which are no part of a build.

import { CACHE, belongs } from "./build.js";
import { PATIENCE, findSite, freshOrKept } from "./host.js";
import { stored } from "./store.js";

/** Fetches those that are not stored. The others are refreshed as they are opened. */
export async function storeLessons() {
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
  // Where the whole site has gone, students still need their lesson to hand in.
  if ([404, 410].includes(response.status) && (await findSite()) === "here") {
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
export async function answerLesson(path) {
  const kept = await stored(path);
  const fresh = refreshLesson(path);
  return kept ? freshOrKept(fresh, kept, PATIENCE) : fresh;
}
