// A smoke test in stock Firefox.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "./support/browser.js";
import { inFirefox } from "./support/firefox.js";
import { serve } from "./support/server.js";
import { VERDICTS } from "./support/verdicts.js";

/** Runs in the page. Only individuals and data are coloured in a main picture. */
function colouredPixels() {
  const canvas = document.querySelector(".stage canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) + Math.abs(red - data[i + 1]) > 60).length;
}

test("every lab computes and draws in Firefox, and the stored copy opens with the server stopped", async () => {
  const host = await serve();
  await inFirefox(async (tab) => {
    for (const [lab, verdict] of Object.entries(VERDICTS)) {
      await tab.go(`${host.url}#${lab}`);
      await tab.sees(".verdict", verdict);
      await eventually(async () => assert.ok((await tab.run(colouredPixels)) > 2000, lab));
    }
    await eventually(async () => assert.equal(await tab.run(() => navigator.serviceWorker.controller?.state), "activated"));
    host.stop();
    await tab.go(`${host.url}index.html#waves`);
    await tab.sees(".verdict", VERDICTS.waves);
  }).finally(host.stop);
});
