// Hosts, caches and neighbours that misbehave as real ones do. The site works or says why not, and a reload mends it.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { eventually, full, link, logisticTable, scenarioIn, settled } from "./support/browser.js";
import { KEEPING, isStored, nextBuild, releasedBuild, runs } from "./support/builds.js";
import { handIn, harvest, lessonLink, write } from "./support/lessons.js";
import { DIST, ROOT, TYPES } from "./support/server.js";
import { storyWithHosts as story } from "./support/site.js";

const [NEXT, RELEASED] = [nextBuild(), releasedBuild()];
const SETTINGS = link("extinction", { initial: 60 });
const LESSON = lessonLink({ title: "Ours", steps: [{ text: "Well?", scenario: harvest(), question: { kind: "free" } }] });

const send = (response, type, body) => Boolean(response.writeHead(200, { "content-type": type }).end(body));
const redirect = (response, status, location) => Boolean(response.writeHead(status, { location }).end());
const sendFrom = (folder, name, response) => send(response, TYPES[extname(name)], readFileSync(join(folder, name)));
const isFolder = (request) => new URL(request.url, "http://localhost").pathname.endsWith("/");
const emptyFolder = (name, body, response, request) => isFolder(request) && send(response, "application/x-directory", "");
const storedFiles = (user) => user.page.evaluate(async () => (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()))).flat().length);
const clearCaches = (user) => user.page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));

async function visitor(open, url) {
  const user = await open(url, KEEPING);
  await isStored(user);
  return user;
}

/** Uses all four programs and a lesson. */
async function worksWithout(own, user) {
  own.stop();
  await user.page.reload();
  await user.goTo("Grow");
  await settled(user);
  await user.goTo("Fit");
  await user.upload(["flask.csv", logisticTable()]);
  await user.sees(".verdict", /^No .*evidence of an Allee effect/);
  await user.press("Lessons");
  await user.press(/^Luck and extinction/);
  await user.sees(".lesson", /Step 1/);
}

story("an empty answer at the folder's address is not stored as the page", async (open, newHost) => {
  const own = await newHost();
  own.intercept = emptyFolder;
  const user = await visitor(open, `${own.url}index.html${full("grow")}`);
  await worksWithout(own, user);
});

story("an old page from a cache in between is not stored with a new service worker", async (open, newHost) => {
  const own = await newHost(NEXT);
  let hasOldFiles = true;
  // This cache ignores queries, and keeps the old page for longer than the files that it names.
  own.intercept = (name, body, response) => (name === "index.html" || (!body && hasOldFiles)) && sendFrom(DIST, name, response);
  const user = await visitor(open, own.url + full("grow"));
  hasOldFiles = false;
  await user.page.reload();
  await runs(user, NEXT);
  await worksWithout(own, user);
});

story("a site that has moved says so, and a reload follows it with the settings", async (open, newHost) => {
  const [old, present] = [await newHost(), await newHost(NEXT)];
  const user = await visitor(open, old.url + SETTINGS);
  old.intercept = (name, body, response, request) => redirect(response, 301, new URL(request.url, present.url).href);
  await user.page.reload();
  await user.sees(".notices", /Allee Lab has moved/);
  await user.page.reload();
  await runs(user, NEXT);
  assert.ok(user.page.url().startsWith(present.url));
  assert.equal(await user.number("Starting number"), 60);
});

story("a move does not take a student away from their answers until they ask", async (open, newHost) => {
  const [old, present] = [await newHost(), await newHost(NEXT)];
  const user = await visitor(open, old.url + LESSON);
  await write(user, "Your answer", "A threshold");
  old.intercept = (name, body, response, request) => redirect(response, 301, new URL(request.url, present.url).href);
  for (let load = 0; load < 2; load++) {
    await user.page.reload();
    await user.sees(".notices", /has moved.*hand in or send them first/);
    assert.equal(await user.named("textbox", "Your answer").inputValue(), "A threshold");
  }
  await user.press("Go to the site");
  await runs(user, NEXT);
  await user.sees(".lesson", /Well\?/);
});

story("a site that is taken down says so, and a student can still hand in", async (open, newHost) => {
  const own = await newHost();
  const user = await visitor(open, own.url + full("grow"));
  await user.press("Lessons");
  await user.press(/^Luck and extinction/);
  await user.press("Only some");
  own.intercept = (name, body, response) => response.writeHead(404).end();
  await user.page.reload();
  await user.sees(".notices", /no longer at this address/);
  await user.press("Hand in");
  assert.match(await handIn(user, "Student 1"), /Only some/);
});

for (const status of [200, 403]) {
  story(`a sign-in page with status ${status} is reached, and the stored copy is kept`, async (open, newHost) => {
    const own = await newHost();
    const user = await visitor(open, own.url + full("grow"));
    own.intercept = (name, body, response) => response.writeHead(status, { "content-type": "text/html" }).end("<h1>Sign in</h1>");
    await user.page.reload();
    await user.sees(".notices", /wants you to sign in/);
    await user.page.reload();
    await user.sees("h1", /Sign in/);
    await worksWithout(own, user);
  });
}

story("a site that has moved into a folder of its own does not say so there", async (open, newHost) => {
  const own = await newHost();
  const user = await visitor(open, own.url + SETTINGS);
  own.intercept = (name, body, response) =>
    name.startsWith("2027/") ? sendFrom(NEXT, name.slice(5) || "index.html", response) : redirect(response, 301, `${own.url}2027/${name}`);
  await user.page.reload();
  await user.press("Go to the site");
  await runs(user, NEXT);
  await eventually(async () => assert.match(await user.page.evaluate(() => navigator.serviceWorker.controller.scriptURL), /2027/));
  assert.equal(await user.page.locator(".notices").textContent(), "");
});

story("a host that leaves the slash off the folder's address still starts", async (open, newHost) => {
  const own = await newHost();
  own.intercept = (name, body, response, request) => request.url.endsWith("/allee") && sendFrom(DIST, "index.html", response);
  const user = await open(own.url.slice(0, -1) + SETTINGS);
  await runs(user, DIST);
  assert.equal(await user.number("Starting number"), 60);
});

story("once a host's wrong headers are put right, one reload is enough", async (open, newHost) => {
  const own = await newHost();
  own.headers = { "content-security-policy": "script-src 'self'" };
  own.intercept = (name, body, response) => name.endsWith(".css") && send(response, "application/octet-stream", body);
  const user = await visitor(open, own.url + full("grow"));
  await user.page.reload();
  await user.sees("#loading", /could not be loaded.*Content Security [Pp]olicy/);
  Object.assign(own, { headers: {}, intercept: () => false });
  await user.page.reload();
  await runs(user, DIST);
  user.errors.length = 0;
  await worksWithout(own, user);
});

for (const [kind, options] of [["heeds queries", {}], ["ignores queries", KEEPING]]) {
  story(`a cached page whose files have been removed reaches the new build, where the cache ${kind}`, async (open, newHost) => {
    const own = await newHost(NEXT);
    own.intercept = (name, body, response, request) => name === "index.html" && (options === KEEPING || !request.url.includes("?")) && sendFrom(DIST, name, response);
    const user = await open(own.url + SETTINGS, options);
    await runs(user, NEXT);
    assert.equal(await user.number("Starting number"), 60);
  });
}

story("whichever first file is missing, or is answered with a page, the visitor is told and a reload mends it", async (open, newHost) => {
  const own = await newHost();
  const answers = [(response) => response.writeHead(404).end(), (response) => sendFrom(DIST, "index.html", response), (response) => send(response, "text/plain", "")];
  for (const missing of readdirSync(DIST).filter((name) => /^(start|styles|page)-/.test(name))) {
    for (const answer of answers) {
      own.intercept = (name, body, response) => name === missing && answer(response);
      const user = await open(own.url + SETTINGS);
      await user.sees("#loading", /could not be loaded.*reload the page/);
      own.intercept = () => false;
      await user.page.reload();
      assert.equal(await user.number("Starting number"), 60);
      // A page that is run as a script is a syntax error.
      user.errors.length = 0;
      await user.context.close();
    }
  }
});

story("caches that another app has cleared are filled again", async (open, newHost) => {
  const own = await newHost();
  const user = await visitor(open, own.url + full("grow"));
  const whole = await storedFiles(user);
  await clearCaches(user);
  await user.page.reload();
  await eventually(async () => assert.equal(await storedFiles(user), whole));
  await worksWithout(own, user);
});

story("with its caches cleared and its files gone from the host, a build gives way to the next", async (open, newHost) => {
  const own = await newHost();
  const user = await visitor(open, own.url);
  await clearCaches(user);
  own.folder = NEXT;
  await user.page.reload();
  await runs(user, NEXT);
});

story("stored files that have been spoiled are not served, and are replaced", async (open, newHost) => {
  const own = await newHost();
  const user = await visitor(open, own.url + full("grow"));
  const whole = await storedFiles(user);
  await user.page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    for (const request of await cache.keys()) await cache.put(request, new Response("spoiled", { headers: { "content-type": "text/html" } }));
  });
  await user.page.reload();
  await settled(user);
  const spoiled = () => user.page.evaluate(async () => {
    const responses = await (await caches.open((await caches.keys())[0])).matchAll();
    return (await Promise.all(responses.map((response) => response.text()))).filter((text) => text === "spoiled").length;
  });
  await eventually(async () => assert.deepEqual([await spoiled(), await storedFiles(user)], [0, whole]));
  await worksWithout(own, user);
});

story("a file that the host gives wrongly is not stored, and Help says whether there is a copy", async (open, newHost) => {
  const own = await newHost();
  own.intercept = (name, body, response) => name.endsWith("reader_bg.wasm") && send(response, "application/wasm", body.subarray(0, 5000));
  const user = await open(own.url + full("grow"), KEEPING);
  const helpSays = (pattern) =>
    eventually(async () => {
      await user.press("Help");
      const text = await user.page.locator("dialog[open]").textContent();
      await user.press("Close");
      assert.match(text, pattern);
    });
  await helpSays(/could not be stored in this browser/);
  own.intercept = () => false;
  await user.page.reload();
  await helpSays(/is stored in this browser, and works with no network/);
  await worksWithout(own, user);
});

story("a new build that cannot be stored is offered, and a reload comes back from one that is half uploaded", async (open, newHost) => {
  const own = await newHost();
  const user = await visitor(open, own.url + SETTINGS);
  const withhold = (ending) => (own.intercept = (name, body, response) => name.endsWith(ending) && response.writeHead(404).end());
  own.folder = NEXT;
  withhold(".wasm");
  await user.page.reload();
  await user.press("Try the new version");
  await user.sees("#loading", /could not be loaded/);
  withhold("reader_bg.wasm");
  await user.page.reload();
  await runs(user, DIST);
  await user.press("Try the new version");
  await runs(user, NEXT);
  assert.equal(await user.number("Starting number"), 60);
  assert.doesNotMatch(user.page.url(), /fresh/);
});

story("a host may redirect index.html, add to the page and forbid inline scripts", async (open, newHost) => {
  const own = await newHost();
  own.headers = { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
  own.intercept = (name, body, response, request) => {
    if (name !== "index.html") return false;
    return isFolder(request) ? send(response, "text/html", String(body).replace("<body>", '<body data-added="yes">')) : redirect(response, 308, "./");
  };
  const user = await visitor(open, own.url + full("grow"));
  await worksWithout(own, user);
  assert.equal(await user.page.locator("body").getAttribute("data-added"), "yes");
  user.errors.splice(0, Infinity, ...user.errors.filter((error) => !/inline script/.test(error)));
});

story("the site's folder, opened from a disk, says what to open instead", async (open) => {
  const user = await open();
  await user.page.goto(pathToFileURL(join(DIST, "index.html")).href);
  await user.sees("#loading", /needs a web server.*allee-lab\.html/);
  user.errors.length = 0;
});

story("a visitor who has the released build stored reaches this one, with their file, answers and draft", async (open, newHost) => {
  const { link: lesson, stored } = JSON.parse(readFileSync(join(ROOT, "tests/samples/v1-lesson-stores.json"), "utf8"));
  const own = await newHost(RELEASED);
  const user = await visitor(open, own.url + full("fit"));
  await user.upload(["flask.csv", logisticTable()]);
  await user.chart("Data and fit", /25 points/);
  await eventually(() => assert.match(JSON.stringify(scenarioIn(user.page.url())), /flask\.csv/));
  await user.page.evaluate((stored) => void Object.assign(localStorage, stored), stored);
  own.folder = DIST;
  await user.page.reload();
  await user.sees(".notices", /A new version of Allee Lab is ready/);
  own.stop();
  await user.page.reload();
  await runs(user, DIST);
  await user.chart("Data and fit", /25 points/);
  await user.page.goto(own.url + lesson);
  await user.press("Hand in");
  await user.sees("dialog[open]", /Answered 5 of 5/);
  await user.press("Close");
  await user.press("Lessons");
  await user.named("button", "How much can we take? Your draft, 5 steps").waitFor();
});

const TRAPS = {
  "an empty page": emptyFolder,
  "an old page": (name, body, response, request) => isFolder(request) && send(response, "text/html", '<p>Loading…</p><script src="start-1.js"></script>'),
};
for (const [kind, trap] of Object.entries(TRAPS)) {
  story(`a visitor for whom the released build stored ${kind} is freed by this one`, async (open, newHost) => {
    const own = await newHost(RELEASED);
    own.intercept = trap;
    const address = `${own.url}index.html`;
    const user = await visitor(open, address);
    own.folder = DIST;
    await user.page.goto("about:blank");
    // This visit is still answered by the released worker, but has the browser look for a newer.
    await user.page.goto(address).catch((error) => assert.match(error.message, /Download is starting/));
    await eventually(() => assert.ok(own.served.has(readdirSync(DIST).find((name) => name.startsWith("start-")))));
    await eventually(async () => {
      await user.page.goto(address);
      assert.equal(await user.page.locator("meta[name=workers]").count(), 1);
    });
    await runs(user, DIST);
  });
}

story("storage is asked to persist only when there is work to lose", async (open) => {
  const counting = () => {
    window.asked = 0;
    navigator.storage.persist = async () => ++window.asked;
  };
  const works = [
    [LESSON, (user) => write(user, "Your answer", "A threshold")],
    [full("fit"), (user) => user.upload(["flask.csv", logisticTable()])],
    ["", async (user) => {
      await user.press("Lessons");
      await user.press("Make a lesson");
      await write(user, "Lesson title", "Ours");
      await write(user, "Lesson title", "Ours, again");
    }],
  ];
  for (const [fragment, work] of works) {
    const user = await open(fragment, {}, counting);
    await settled(user);
    assert.equal(await user.page.evaluate(() => window.asked), 0);
    await work(user);
    await eventually(async () => assert.equal(await user.page.evaluate(() => window.asked), 1));
  }
});
