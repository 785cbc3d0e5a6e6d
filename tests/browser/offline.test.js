import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eventually, logisticTable, settled, visit } from "./support/browser.js";
import { DIST, ROOT, serve } from "./support/server.js";
import { browser, host, story } from "./support/site.js";

const KEEPING = { serviceWorkers: "allow" };
const isStored = (user) => eventually(async () => assert.ok(await user.page.evaluate(() => navigator.serviceWorker.controller?.state === "activated")));
const workersOf = (folder) => readdirSync(folder).find((name) => name.startsWith("workers-"));

story("after one visit every lab, the file reader and the lessons work with the server stopped", async (open) => {
  const own = await serve();
  const user = await open(own.url, KEEPING);
  await isStored(user);
  own.stop();
  await user.page.reload();
  for (const lab of ["Switch", "Extinction", "Waves", "Habitat", "Grow", "Fit"]) {
    await user.press(lab);
    await settled(user);
  }
  await user.upload(["flask.csv", logisticTable()]);
  await user.chart("Data and fit", /25 points/);
  await user.press("Lessons");
  await user.press(/^Luck and extinction/);
  await user.sees(".lesson", /Step 1/);
});

/** The build in dist/ with its workers and its title changed, put through the build's own last step again. */
function nextBuild() {
  const [folder, old] = [mkdtempSync(join(tmpdir(), "allee-")), workersOf(DIST)];
  cpSync(DIST, folder, { recursive: true });
  for (const name of readdirSync(join(folder, old))) renameSync(join(folder, old, name), join(folder, name));
  for (const name of [old, "service-worker.js"]) rmSync(join(folder, name), { recursive: true });
  const edit = (name, change) => writeFileSync(join(folder, name), change(readFileSync(join(folder, name), "utf8")));
  edit("worker_loader.js", (text) => `${text}\n// the next build`);
  edit("index.html", (text) => text.replace(old, "WORKER_FOLDER").replace(/<script.*<\/script>/, '<script type="module">\n</script>'));
  execFileSync("bash", [join(ROOT, "scripts/finish-site.sh")], { env: { ...process.env, TRUNK_STAGING_DIR: folder, TRUNK_SOURCE_DIR: ROOT } });
  return folder;
}

story("a new build replaces the old, and each page only ever meets its own workers", async (open) => {
  const [next, own] = [nextBuild(), await serve()];
  try {
    // Chromium puts off looking for a new build until the page has been idle, which a playing lattice is not.
    const user = await open(own.url, { ...KEEPING, reducedMotion: "reduce" });
    const usesOnly = (build) => assert.deepEqual([...new Set(user.page.workers().map((worker) => worker.url().split("/").at(-2)))], [workersOf(build)]);
    assert.notEqual(workersOf(next), workersOf(DIST));
    await isStored(user);
    own.folder = next;
    await user.page.reload();
    await user.sees(".notices", /A new version of Allee Lab is ready/);
    // The old page now starts a worker that the server no longer has.
    await user.press("Waves");
    await settled(user);
    usesOnly(DIST);
    await user.page.reload();
    await settled(user);
    usesOnly(next);
  } finally {
    own.stop();
    rmSync(next, { recursive: true });
  }
});

story("the policy blocks inline scripts", async (open) => {
  const user = await open();
  await user.page.evaluate(() => document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })));
  assert.equal(await user.page.evaluate(() => window.ran), undefined);
  await eventually(() => assert.match(user.errors.join(), /Content Security Policy/));
  user.errors.length = 0;
});

story("without WebAssembly the page says so", async () => {
  const user = await visit(browser, host.url, {}, "delete window.WebAssembly");
  await user.sees("#loading", /needs WebAssembly/);
  await user.context.close();
});
