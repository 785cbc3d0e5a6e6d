// When the page cannot start: says why and what to do, and looks for a copy that can.

import { addressWithout, dropFreshMark, freshAddress, isOneFile, ownBuild } from "./page.js";

/**
 * Puts `message` in place of "Loading…". In a frame, it also offers the same address in a tab of its own.
 * @param {string} message
 */
export function explain(message) {
  document.querySelector("#loading .stuck")?.remove();
  document.querySelector("#loading p")?.replaceChildren(message);
  const isConfined = self !== top || origin === "null";
  const wayOut = document.querySelector("#loading .way-out");
  if (!wayOut || !isConfined || !location.protocol.startsWith("http")) return;
  const address = addressWithout("embed");
  wayOut.querySelector("a")?.setAttribute("href", address);
  wayOut.querySelector("input")?.setAttribute("value", address);
  wayOut.removeAttribute("hidden");
}

/** @param {unknown} cause */
export function rescue(cause) {
  if (isOneFile()) {
    explain(`Allee Lab could not start. This file may have been cut short, or its host may not let it run. Download it again, and open it from your disk. (${cause})`);
  } else if (location.protocol === "file:") {
    explain("This folder needs a web server. From a disk, open the one file allee-lab.html instead.");
  } else if (origin === "null") {
    explain("The course page does not let Allee Lab run here.");
  } else {
    explain(`Allee Lab could not be loaded. Check the connection and reload the page. If the site has just been updated, try again in a few minutes. (${cause})`);
    seekAnotherBuild().catch(() => {});
  }
}

/** This page may have come from a cache, and name files that an update has since removed. */
async function seekAnotherBuild() {
  const lastTry = Number(new URLSearchParams(location.search).get("fresh"));
  dropFreshMark();

  // The service worker carries the page of its own build, so it gets past a cache that ignores queries.
  navigator.serviceWorker?.addEventListener("controllerchange", () => location.reload());
  navigator.serviceWorker?.register("service-worker.js").catch(() => {});

  // Two caches that disagree must not send the page back and forth.
  if (Math.abs(Date.now() - lastTry) < 10_000) return;
  const address = new URL(freshAddress());
  // Some hosts show a folder's page without adding its slash, and its files are then sought in the folder above.
  const lacksSlash = /\/[^/.]+$/.test(address.pathname);
  if (lacksSlash) address.pathname += "/";
  const [build] = (await (await fetch(address)).text()).match(/build-\d+/) ?? [];
  if (build && (lacksSlash || build !== ownBuild())) location.replace(address);
}
