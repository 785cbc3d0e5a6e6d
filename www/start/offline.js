// The page's side of `www/service-worker`: has the site stored, and passes on what becomes of it.
// `src/web/shell/site.rs` has the words for each case.

import { ownBuild } from "./page.js";

/** @typedef {"updated" | "outdated" | "moved" | "gone"} News */
/** @typedef {{ build: string, isWhole: boolean, site: "moved" | "gone" | "here" }} Report */

/** Milliseconds for which the first view has the network to itself. */
const HEAD_START = 2000;

/** @type {"forbidden" | "storing" | "stored" | "failed"} */
let copy = "forbidden";
/** @type {News | undefined} */
let news;
let hasAskedToPersist = false;
/** The service worker was last told that it may follow the site to another address. */
let mayLeave = false;

/** @returns {ServiceWorkerContainer | undefined} */
function serviceWorkers() {
  // A sandboxed frame may not even look.
  return origin === "null" ? undefined : navigator.serviceWorker;
}

/** @returns {ServiceWorker | undefined} A site in a folder above may have one that is not ours. */
function ownWorker() {
  const controller = serviceWorkers()?.controller;
  return controller?.scriptURL === new URL("service-worker.js", location.href).href ? controller : undefined;
}

/** @returns {boolean} Whether this address holds answers or drafts, which would not follow the user to another. */
function holdsWork() {
  try {
    return Object.keys(localStorage).some((key) => /^allee-lab\.(answers|draft)\./.test(key));
  } catch {
    return false;
  }
}

/** @param {News | undefined} latest */
function announce(latest) {
  if (latest === news) return;
  news = latest;
  dispatchEvent(new Event("allee-lab-news"));
}

/** @returns {Promise<Report>} It never settles if no service worker answers. */
async function check() {
  const { port1, port2 } = new MessageChannel();
  mayLeave = !holdsWork();
  ownWorker()?.postMessage({ mayLeave }, [port2]);
  /** @type {Report} */
  const report = await new Promise((resolve) => (port1.onmessage = (event) => resolve(event.data)));
  copy = report.isWhole ? "stored" : "failed";
  if (report.site !== "here") announce(report.site);
  else if (news === "moved" || news === "gone") announce(undefined);
  return report;
}

/** @param {ServiceWorkerRegistration | undefined} registration */
function followInstalls(registration) {
  if (!registration) return;
  const follow = () => {
    const { installing } = registration;
    const settle = async () => {
      if (installing?.state !== "redundant") return;
      if (!registration.active) copy = "failed";
      else if ((await check()).build === ownBuild()) announce("outdated");
    };
    installing?.addEventListener("statechange", settle, { once: true });
  };
  registration.onupdatefound = follow;
  follow();
}

/** @param {Promise<unknown>} started Settles when the page is on screen. */
export async function keepOffline(started) {
  const workers = serviceWorkers();
  if (!workers) return;
  copy = "storing";
  workers.addEventListener("controllerchange", async () => {
    if ((await check()).build !== ownBuild()) announce("updated");
  });
  // A stored page loads without the network, so the search for a newer build can begin at once.
  let earlier;
  try {
    earlier = await workers.getRegistration();
  } catch {
    // This frame or window may store nothing.
    copy = "forbidden";
    return;
  }
  followInstalls(earlier);
  earlier?.update().catch(() => {});

  await started;
  check();
  addEventListener("online", check);
  document.addEventListener("visibilitychange", () => document.hidden || check());
  await new Promise((resolve) => setTimeout(resolve, HEAD_START));
  try {
    followInstalls(await workers.register("service-worker.js"));
  } catch {
    if (!ownWorker()) copy = "failed";
  }
}

/** Asks the browser not to clear this site's storage to make room. Firefox asks the user, so once is enough. */
export function protectWork() {
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
  hasAskedToPersist = true;
  if (mayLeave && holdsWork()) check();
}

/** @returns {string} */
export function storedCopy() {
  return copy;
}

/** @returns {string} */
export function latestNews() {
  return news ?? "";
}
