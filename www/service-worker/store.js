// Reading the browser's caches, which any app on the origin may clear or spoil.

import { CACHE, FAMILY, FILES, belongs } from "./build.js";

/**
 * A stored file that is wrong is thrown out.
 * @param {string} path
 * @returns {Promise<Response | undefined>}
 */
export async function stored(path) {
  const cache = await caches.open(CACHE);
  const response = await cache.match(path);
  if (!response || (await belongs(path, response).catch(() => false))) return response;
  await cache.delete(path);
}

/** @returns {Promise<boolean>} It does not look inside them. */
export async function hasEveryFile() {
  const cache = await caches.open(CACHE);
  return (await Promise.all(FILES.map((path) => cache.match(path)))).every(Boolean);
}

/** @returns {Promise<string[]>} The stores of other builds of this site, oldest first. */
export async function otherBuilds() {
  return (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
}
