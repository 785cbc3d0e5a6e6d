// What the page knows of itself.

/** @returns {string} The name of the build that this page belongs to. */
export function ownBuild() {
  return document.querySelector("meta[name=build]")?.getAttribute("content") ?? "";
}

/** @returns {boolean} */
export function isOneFile() {
  return Boolean(document.querySelector("meta[name=one-file]"));
}

/**
 * @param {string} name
 * @param {string[]} additions
 * @returns {string} This page's address, with any part of its query that has this name left out.
 */
export function addressWithout(name, ...additions) {
  const address = new URL(location.href);
  const kept = location.search.split(/[?&]/).filter((part) => part && part.split("=")[0] !== name);
  address.search = [...kept, ...additions].join("&");
  return address.href;
}

/** @returns {string} This page's address in a form that caches have not seen, and the service worker passes on. */
export function freshAddress() {
  return addressWithout("fresh", `fresh=${Date.now()}`);
}

/** Once a fresh address has been tried, a reload or a bookmark should have the stored copy again. */
export function dropFreshMark() {
  if (location.search.includes("fresh=")) history.replaceState(null, "", addressWithout("fresh"));
}
