// The whole app as one HTML file, opened from a disk with the network off.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { LABS, eventually, logisticTable } from "./support/browser.js";
import { oneFile, scratch } from "./support/builds.js";
import { inFirefox } from "./support/firefox.js";
import { handIn } from "./support/lessons.js";
import { story, storyWithHosts } from "./support/site.js";
import { VERDICTS } from "./support/verdicts.js";

const FILE = oneFile();
const OFFLINE = { offline: true };
const FITTED = /^No .*evidence of an Allee effect/;

/** Runs in the page. */
function drop(text) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "flask.csv"));
  document.querySelector(".lab").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}

/** Waits for the lattice to show three different pictures. */
async function plays(run) {
  const pictures = new Set();
  await eventually(async () => assert.ok(pictures.add(await run(() => document.querySelector(".lattice canvas").toDataURL())).size > 3));
}

function onDisk(contents) {
  const path = join(scratch(), "our lab.html");
  writeFileSync(path, contents);
  return pathToFileURL(path).href;
}

story("in Chromium it plays a lattice, fits a dropped file and opens a lesson, all through workers", async (open) => {
  const user = await open(pathToFileURL(FILE).href, OFFLINE);
  await plays((script) => user.page.evaluate(script));
  for (const lab of LABS) {
    await user.goTo(lab);
    await user.sees(".verdict", VERDICTS[lab]);
  }
  await user.goTo("Fit");
  await user.sees(".verdict", VERDICTS.fit);
  await user.page.evaluate(drop, logisticTable());
  await user.sees(".verdict", FITTED);
  assert.ok(user.page.workers().length > 2);
  await user.page.reload();
  await user.chart("Data and fit", /25 points/);

  await user.press("Share");
  await user.sees("dialog[open]", /no public address/);
  await user.press("Close");
  await user.press("Lessons");
  await user.press(/^Luck and extinction/);
  await user.press("Only some");
  await user.sees(".outcome", /^Right\./);
  await user.press("Hand in");
  // The folder may have the student's name in it, and is of no use to the teacher.
  assert.match(await handIn(user, "Student 1"), /href="allee-lab\.html#v1\/extinction/);
  assert.equal(await user.page.locator(".notices").textContent(), "");
});

test("in Firefox it plays a lattice, fits a dropped file and opens a lesson", () =>
  inFirefox(async (tab) => {
    await tab.goOffline();
    await tab.go(pathToFileURL(FILE).href);
    assert.equal(await tab.run(() => navigator.onLine), false);
    await plays(tab.run);
    await tab.press("Fit");
    await tab.sees(".verdict", VERDICTS.fit);
    await tab.run(drop, logisticTable());
    await tab.sees(".verdict", FITTED);
    await tab.press("Lessons");
    await tab.press("Luck and extinction");
    await tab.press("Only some");
    await tab.sees(".outcome", /^Right\./);
  }));

storyWithHosts("Help saves it from a site, with that site's own lessons, or names the file that is missing", async (open, newHost) => {
  const own = await newHost();
  const words = "</script><!-- $& <script>ran()</script>";
  const lessons = { "lessons/index.json": ["ours"] };
  own.intercept = (name, body, response) => name in lessons && response.end(JSON.stringify(lessons[name]));
  const teacher = await open(own.url);
  await teacher.press("Help");
  await teacher.unfold("With no network");
  await teacher.press("Save Allee Lab as one file");
  await teacher.sees("dialog[open]", /could not be packed\. The site has no lessons\/ours\.json/);
  lessons["lessons/ours.json"] = { title: "Ours", steps: [{ text: words }] };
  const file = await teacher.download(() => teacher.press("Save Allee Lab as one file"));
  own.stop();

  const user = await open(onDisk(file), OFFLINE);
  await user.sees(".verdict", VERDICTS.grow);
  await user.press("Lessons");
  await user.press(/^Ours/);
  assert.equal(await user.page.locator(".lesson .words p").textContent(), words);
});

storyWithHosts("where a file area's own policy stops it, it says to download it", async (open, newHost) => {
  const own = await newHost();
  own.intercept = (name, body, response) => response.writeHead(200, { "content-type": "text/html" }).end(readFileSync(FILE));
  for (const [policy, place] of [["default-src 'self'", "#loading"], ["worker-src 'self'", ".notices"]]) {
    own.headers = { "content-security-policy": policy };
    const user = await open(own.url);
    await user.sees(place, /ownload it, and open it from your disk/);
    await user.context.close();
    user.errors.length = 0;
  }
});

story("one that was cut short says so, and one with other line endings runs", async (open) => {
  const text = readFileSync(FILE, "utf8");
  const cut = await open(onDisk(text.slice(0, text.length / 2)), OFFLINE);
  await cut.sees("#loading", /may have been cut short/);
  const changed = await open(onDisk(text.replaceAll("\n", "\r\n")), OFFLINE);
  await changed.sees(".verdict", VERDICTS.grow);
});
