import assert from "node:assert/strict";
import { eventually, logisticTable, settled, visit } from "./support/browser.js";
import { KEEPING, isStored, nextBuild, workersOf } from "./support/builds.js";
import { DIST, serve } from "./support/server.js";
import { browser, host, story } from "./support/site.js";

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

story("a new build replaces the old, and each page only ever meets its own workers", async (open) => {
  const [next, own] = [nextBuild(), await serve()];
  try {
    const user = await open(own.url, KEEPING);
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
