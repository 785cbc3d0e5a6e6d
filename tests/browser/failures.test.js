// A server that fails on demand, a full disk, and a small phone.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually, full, link, logisticTable, scenarioIn, settled } from "./support/browser.js";
import { serve } from "./support/server.js";
import { story } from "./support/site.js";

/** A story with a server of its own, whose refusals are no errors of the page's. */
function withServer(name, body) {
  story(name, async (open) => {
    const own = await serve();
    try {
      const user = await body(own, (fragment = "", ...rest) => open(own.url + fragment, ...rest));
      user.errors.splice(0, Infinity, ...user.errors.filter((error) => !/Failed to load resource/.test(error)));
    } finally {
      own.stop();
    }
  });
}

const refuse = (response, status) => Boolean(response.writeHead(status).end());

withServer("a worker that fails to download is reported, tried again, and finds the settings as they were", async (own, open) => {
  own.intercept = (name, _, response) => name.endsWith("analyst_bg.wasm") && refuse(response, 503);
  const user = await open(link("extinction", { initial: 60 }), {}, "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 16 })");
  await user.sees(".notices", /could not load/);
  await sleep(4000);
  assert.doesNotMatch(await user.page.locator(".notices").textContent(), /stopp|smaller/);
  own.intercept = () => false;
  await user.sees(".verdict", /11%/);
  await user.sees(".notices", /^$/);
  assert.equal(await user.number("Starting number"), 60);
  return user;
});

withServer("a file waits for a reader whose script or download breaks", async (own, open) => {
  own.intercept = (name, _, response) => name.endsWith("reader_loader.js") && refuse(response, 404);
  const user = await open(full("fit"));
  await user.upload(["flask.csv", logisticTable()]);
  await user.sees(".controls", /The reader could not load/);
  let cuts = 0;
  own.intercept = (name, body, response) => {
    if (!name.endsWith("reader_bg.wasm") || cuts++ > 0) return false;
    response.writeHead(200, { "content-type": "application/wasm", "content-length": body.length });
    return response.write(body.subarray(0, 5000), () => response.destroy()) || true;
  };
  await user.chart("Data and fit", /25 points/);
  assert.ok(cuts > 1);
  return user;
});

withServer("a slow download is called slow, and is waited for", async (own, open) => {
  let [isSlow, downloads] = [true, 0];
  const trickle = async (body, response) => {
    let sent = 0;
    response.writeHead(200, { "content-type": "application/wasm" });
    for (; isSlow; await sleep(300)) response.write(body.subarray(sent, (sent += 2000)));
    response.end(body.subarray(sent));
  };
  own.intercept = (name, body, response) => name.endsWith("reader_bg.wasm") && ++downloads && trickle(body, response);
  const user = await open(full("fit"));
  await user.upload(["flask.csv", logisticTable()]);
  await user.sees(".notices", /still loading/);
  isSlow = false;
  await user.chart("Data and fit", /25 points/);
  await user.sees(".notices", /^$/);
  assert.equal(downloads, 1);
  return user;
});

withServer("workers that start later share the program that an earlier one compiled", async (own, open) => {
  const user = await open(full("switch"), {}, "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 4 })");
  await settled(user);
  own.intercept = (name, _, response) => name.endsWith("analyst_bg.wasm") && refuse(response, 503);
  await user.press("Habitat");
  await user.chart("Chance by size", /100% at 38/);
  assert.ok(user.page.workers().filter((worker) => worker.url().includes("analyst")).length > 2);
  assert.equal(await user.page.locator(".notices").textContent(), "");
  return user;
});

withServer("a removed lesson does not hold back a build, and edited and added ones reach a returning visitor", async (own, open) => {
  const lessons = { index: ["luck", "ours"], ours: { title: "Ours", summary: "first", steps: [{ text: "Look" }] } };
  own.intercept = (name, _, response) => {
    const lesson = name.match(/^lessons\/(.*)\.json$/)?.[1];
    return lesson && (lessons[lesson] ? response.end(JSON.stringify(lessons[lesson])) : refuse(response, 404));
  };
  const user = await open(link("extinction", { initial: 60 }), { serviceWorkers: "allow", reducedMotion: "reduce" });
  await eventually(async () => assert.equal(await user.page.evaluate(() => navigator.serviceWorker.controller?.state), "activated"));
  const listed = async (pattern) => {
    await user.page.reload();
    await user.press("Lessons");
    await user.sees(".lessons", pattern);
  };
  await listed(/^Oursfirst$/);
  await user.sees(".notices", /“luck” could not be opened. Its file was not found/);
  Object.assign(lessons, { index: ["ours", "more"], ours: { ...lessons.ours, summary: "second" }, more: { ...lessons.ours, title: "More" } });
  await listed(/^OurssecondMorefirst$/);
  delete lessons.ours;
  await listed(/^Morefirst$/);
  own.stop();
  await listed(/^Morefirst$/);
  assert.equal(scenarioIn(user.page.url()).extinction.initial, 60);
  return user;
});

withServer("a file that a full store cannot keep is said to be so, and is still fitted", async (own, open) => {
  const user = await open(full("fit"));
  await (await user.context.newCDPSession(user.page)).send("Storage.overrideQuotaForOrigin", { origin: new URL(own.url).origin, quotaSize: 1000 });
  await user.upload(["flask.csv", `${logisticTable()}\n\n# ${randomBytes(20_000).toString("base64url")}`]);
  await user.sees(".notices", /would not store the file/);
  await user.chart("Data and fit", /25 points/);
  await user.page.reload();
  await user.sees(".alert", /flask.csv: It is not in this browser/);
  return user;
});

story("an address that the browser refuses is written once it will take it", async (open) => {
  const user = await open(full("extinction"));
  await settled(user);
  await user.page.evaluate(() => (history.pushState = history.replaceState = () => decodeURI("%")));
  await user.type("Starting number", 61);
  await user.page.evaluate(() => ["pushState", "replaceState"].forEach((name) => delete history[name]));
  await eventually(() => assert.equal(scenarioIn(user.page.url()).extinction.initial, 61));
});

story("with sixteen cores and a phone's memory, the largest batches run one at a time and outlive the watchdog", async (open) => {
  const phone = () => {
    Object.defineProperties(navigator, { hardwareConcurrency: { value: 16 }, deviceMemory: { value: undefined } });
    const [{ postMessage }, runners] = [Worker.prototype, (window.runners = new Set())];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message?.[0] === "runs::Runs") runners.add(this);
      postMessage.call(this, message, ...rest);
    };
  };
  const user = await open(link("grow", { run: { width: 2000, height: 2000, runs: 512, end: 1e-4 } }), { reducedMotion: "reduce" }, phone);
  await user.chart("Population over time", /so far is/);
  await sleep(1000);
  assert.equal(await user.page.evaluate(() => window.runners.size), 1);
  assert.equal(await user.page.locator(".notices").textContent(), "");
});
