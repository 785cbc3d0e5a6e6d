// Other builds of the site, made from the one in dist/, and the visitor who has one stored.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eventually } from "./browser.js";
import { DIST, ROOT } from "./server.js";

/** Chromium puts off looking for a new build until the page has been idle, which a playing lattice is not. */
export const KEEPING = { serviceWorkers: "allow", reducedMotion: "reduce" };

export const isStored = (user) => eventually(async () => assert.equal(await user.page.evaluate(() => navigator.serviceWorker.controller?.state), "activated"));
export const workersOf = (folder) => readdirSync(folder).find((name) => name.startsWith("workers-"));

/** Waits until the page is that of the build in `folder`, and has a headline. */
export async function runs(user, folder) {
  await eventually(async () => assert.equal(await user.page.locator("meta[name=workers]").getAttribute("content"), workersOf(folder)));
  await user.sees(".verdict strong", /\w/);
}

/** A folder that is removed when the tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "allee-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A copy of dist/ in which everything that is named for its contents has another name. */
function renamed(digit) {
  const folder = scratch();
  cpSync(DIST, folder, { recursive: true });
  const rename = (text) => text.replace(/\b(page|start|styles|workers)-(?=[0-9a-f]{6})/g, `$&${digit}`);
  for (const name of readdirSync(folder)) {
    if (/\.(html|js)$/.test(name)) writeFileSync(join(folder, name), rename(readFileSync(join(folder, name), "utf8")));
    renameSync(join(folder, name), join(folder, rename(name)));
  }
  return folder;
}

export function nextBuild() {
  const folder = renamed(1);
  execFileSync(join(ROOT, "scripts/seal-site.sh"), { cwd: folder });
  return folder;
}

/** Today's programs under the released service worker, or else the true release in the folder $ALLEE_RELEASED. */
export function releasedBuild() {
  if (process.env.ALLEE_RELEASED) return process.env.ALLEE_RELEASED;
  const folder = renamed(2);
  const isListed = (name) => statSync(join(folder, name)).isFile() && !/^(lessons|index|service-worker)/.test(name);
  const files = ["", ...readdirSync(folder, { recursive: true }).filter(isListed)].map((name) => `./${name}`);
  const worker = readFileSync(join(ROOT, "tests/samples/v1-service-worker.js"), "utf8");
  writeFileSync(join(folder, "service-worker.js"), worker.replace("BUILD_NAME", "1234567").replace("BUILD_FILES", files.join(" ")));
  const page = join(folder, "index.html");
  writeFileSync(page, readFileSync(page, "utf8").replace(/build-\d+/, "build-0"));
  return folder;
}

export function oneFile() {
  const path = join(scratch(), "allee-lab.html");
  execFileSync(process.execPath, [join(ROOT, "scripts/one-file.mjs"), DIST, path]);
  return path;
}
