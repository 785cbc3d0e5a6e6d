// In a course page: the page around the frame is left alone, and what a sandbox forbids has a way out.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PHONE, eventually, full, link, logisticTable, scenarioIn } from "./support/browser.js";
import { oneFile } from "./support/builds.js";
import { coursePage, framing } from "./support/course.js";
import { inFirefox } from "./support/firefox.js";
import { handIn, harvest, lessonLink, write } from "./support/lessons.js";
import { host, storyWithHosts as story } from "./support/site.js";
import { VERDICTS } from "./support/verdicts.js";

const SETTINGS = link("extinction", { initial: 60 });
const LESSON = lessonLink({ title: "Ours", steps: [{ text: "Well?", scenario: harvest(), question: { kind: "free" } }] });
const ANY_ORIGIN = { "access-control-allow-origin": "*" };
const sandbox = (...allowed) => `sandbox="${allowed.map((name) => `allow-${name}`).join(" ")}"`;
const NO_DOWNLOADS = sandbox("scripts", "same-origin", "popups", "popups-to-escape-sandbox");
const isInSight = (element) => element.getBoundingClientRect().top >= 0 && element.getBoundingClientRect().bottom <= innerHeight + 1;

/** A student at a course page, with their moves inside its frame. */
async function student(open, newHost, snippet, options = {}, depth = 0) {
  const user = await open(coursePage(await newHost(), snippet, depth), options);
  const frame = user.page.frameLocator("iframe");
  const named = (role, name) => frame.getByRole(role, { name, exact: typeof name === "string" });
  return {
    ...user,
    frame,
    named,
    press: (name) => named("button", name).click(),
    sees: (selector, pattern) => eventually(async () => assert.match((await frame.locator(selector).allTextContents()).join("\n"), pattern)),
    scrolled: () => user.page.evaluate(() => scrollY),
  };
}

story("the wheel over the lattice scrolls the course page, and zooms with Ctrl", async (open, newHost) => {
  const user = await student(open, newHost, framing(`${host.url}?embed${full("grow")}`));
  await user.sees("[data-value=count]", /\d/);
  await user.frame.locator(".lattice canvas").hover();
  await user.page.keyboard.down("Control");
  await user.page.mouse.wheel(0, -200);
  await user.page.keyboard.up("Control");
  await user.frame.locator(".lattice canvas.zoomed").waitFor();
  await eventually(async () => {
    await user.page.mouse.wheel(0, 40);
    assert.ok((await user.scrolled()) > 0);
  });
});

story("out of a frame the wheel zooms, unless the page has more to scroll to", async (open) => {
  const [wide, narrow] = [await open(full("grow")), await open(full("grow"), { viewport: { width: 600, height: 700 } })];
  for (const user of [wide, narrow]) {
    await user.sees("[data-value=count]", /\d/);
    await user.page.locator(".lattice canvas").hover();
  }
  await wide.page.mouse.wheel(0, -200);
  await wide.page.locator(".lattice canvas.zoomed").waitFor();
  await narrow.page.mouse.wheel(0, 200);
  await eventually(async () => assert.ok((await narrow.page.evaluate(() => scrollY)) > 0));
});

story("the snippet fits a phone, even with its style stripped, and a laptop as before", async (open, newHost) => {
  const teacher = await open("#grow");
  await teacher.press("Share");
  const snippet = await teacher.named("textbox", "Embed").inputValue();
  for (const pasted of [snippet, snippet.replace(/ style="[^"]*"/, "")]) {
    const user = await student(open, newHost, pasted, PHONE);
    await user.sees(".verdict", VERDICTS.grow);
    assert.equal(await user.page.evaluate(() => Math.max(innerWidth, document.documentElement.scrollWidth)), PHONE.viewport.width);
    if (pasted === snippet) assert.ok(await user.named("slider", "Starting density").evaluate(isInSight));
  }
  const user = await student(open, newHost, snippet);
  const { width, height } = await user.page.locator("iframe").boundingBox();
  assert.deepEqual([width, height], [680, 460]);
});

story("whatever its query, a frame adds nothing to the course page's history", async (open, newHost) => {
  for (const [query, isCompact] of [["", false], ["?embed=1", true], ["?course=7&embed", true], ["?embed&x=1", true], ["?embedded=no", false]]) {
    const user = await student(open, newHost, framing(host.url + query + SETTINGS));
    const entries = await user.page.evaluate(() => history.length);
    for (const number of [61, 62]) {
      await user.named("textbox", "Starting number").click();
      await user.named("textbox", "Starting number").fill(String(number));
      await user.page.keyboard.press("Enter");
      await eventually(async () => assert.equal(scenarioIn(await user.frame.locator("html").evaluate(() => location.href)).extinction.initial, number));
    }
    assert.equal(await user.page.evaluate(() => history.length), entries, query);
    assert.equal(await user.named("link", "Open in a new tab").count(), Number(isCompact), query);
    await user.context.close();
  }
});

story("a lesson that points at a control scrolls its own frame, and not the course page", async (open, newHost) => {
  const lesson = lessonLink({ title: "Ours", steps: [{ text: "Look", scenario: harvest(), show: ["Time span"] }] });
  const user = await student(open, newHost, framing(`${host.url}?embed${lesson}`).replace("620", "420"), {}, 600);
  await eventually(async () => assert.ok(await user.frame.locator(".brought").evaluate(isInSight)));
  assert.equal(await user.scrolled(), 0);
});

story("with no origin of its own, it runs where the host lets any origin read it", async (open, newHost) => {
  const own = await newHost();
  own.headers = ANY_ORIGIN;
  const user = await student(open, newHost, framing(own.url + full("fit"), sandbox("scripts")));
  await user.frame.locator(".dropzone input").first().setInputFiles({ name: "flask.csv", mimeType: "text/csv", buffer: Buffer.from(logisticTable()) });
  await user.sees(".verdict", /^No .*evidence of an Allee effect/);
  await user.press("Lessons");
  await user.press(/^Luck and extinction/);
  await user.sees(".lesson", /will not keep your answers/);
  await user.press("Only some");
  await user.sees(".verdict", /Likely to die out/);
});

story("with no origin of its own on any other host, it offers a tab with the same settings", async (open, newHost) => {
  const user = await student(open, newHost, framing(`${host.url}?embed${SETTINGS}`, sandbox("scripts", "popups", "popups-to-escape-sandbox")));
  await user.sees("#loading", /does not let Allee Lab run here/);
  assert.equal(await user.named("textbox", /copy this address/).inputValue(), host.url + SETTINGS);
  const [tab] = await Promise.all([user.context.waitForEvent("page"), user.named("link", "Open in a new tab").click()]);
  assert.equal(await tab.getByRole("textbox", { name: "Starting number", exact: true }).inputValue(), "60");
});

story("with no scripts at all, it says that the course page may be the cause", async (open, newHost) => {
  const user = await student(open, newHost, framing(host.url, sandbox("same-origin")));
  await eventually(async () => assert.match(await user.frame.locator("#loading").innerText(), /course page may have turned them off/));
  await user.frame.getByText("in a tab of its own").waitFor();
});

story("the one file runs with no origin on any host, and as a frame's own text", async (open, newHost) => {
  const [own, page] = [await newHost(), readFileSync(oneFile(), "utf8")];
  own.intercept = (name, body, response) => response.writeHead(200, { "content-type": "text/html" }).end(page);
  const asText = `<iframe srcdoc="${page.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}" ${sandbox("scripts")}></iframe>`;
  for (const snippet of [framing(own.url, sandbox("scripts")), asText]) {
    const user = await student(open, newHost, snippet);
    await user.sees(".verdict", VERDICTS.grow);
    await user.sees("[data-value=count]", /\d/);
  }
});

for (const [kind, attributes] of [["blocks downloads", NO_DOWNLOADS], ["allows only scripts", sandbox("scripts")]]) {
  story(`where the frame ${kind}, a student takes their answers to a tab and hands in there`, async (open, newHost) => {
    const own = await newHost();
    own.headers = ANY_ORIGIN;
    const user = await student(open, newHost, framing(`${own.url}?embed${LESSON}`, `${attributes} allow="clipboard-write"`));
    await write(user, "Your answer", "A threshold");
    await user.press("Finish");
    await write(user, "Your name", "Student 1");
    await user.press("Save the file");
    await user.sees(".notices", /may block downloads/);
    // It can be reached although a dialog is open.
    await user.press("Copy");
    const address = await user.named("textbox", "Address").inputValue();
    assert.equal(await user.frame.locator(".notices a").getAttribute("href"), address);

    // A fresh profile has storage of its own, as a tab has beside a frame.
    const tab = await open(address);
    await tab.press("Finish");
    assert.match(await handIn(tab, "Student 1"), /A threshold/);
    assert.equal(scenarioIn(tab.page.url()).lesson.answers, undefined);
    await tab.sees(".notices", /answers have come along/);
    await tab.press("Close");
    await write(tab, "Your answer", "A threshold, at 300");
    await tab.page.goto("about:blank");
    await tab.page.goto(address);
    assert.equal(await tab.named("textbox", "Your answer").inputValue(), "A threshold, at 300");

    const other = await open(own.url + LESSON);
    await write(other, "Your answer", "Luck");
    await other.page.goto(address);
    await other.sees(".notices", /already holds other answers/);
    assert.equal(await other.named("textbox", "Your answer").inputValue(), "Luck");
  });
}

story("a step that was answered in the frame gets its figure when it is opened in the tab", async (open, newHost) => {
  const user = await student(open, newHost, framing(host.url, NO_DOWNLOADS));
  for (const name of ["Lessons", /^Luck and extinction/, "Only some", "Next", "Print as a worksheet"]) await user.press(name);
  const tab = await open(await user.named("textbox", "Address").inputValue());
  await tab.sees(".notices", /go through the steps again/);
  await tab.press("Back");
  await tab.sees(".verdict", /Likely to die out/);
  await tab.press("Hand in");
  assert.match(await handIn(tab, "Student 1"), /Only some.*<figure>.*Step 2/s);
});

story("where the frame blocks downloads, the tab gets the user's data too", async (open, newHost) => {
  const user = await student(open, newHost, framing(host.url + full("fit"), NO_DOWNLOADS));
  await user.frame.locator(".dropzone input").first().setInputFiles({ name: "flask.csv", mimeType: "text/csv", buffer: Buffer.from(logisticTable()) });
  await user.sees(".verdict", /^No .*evidence of an Allee effect/);
  await user.press("Share");
  await user.press("Save to a file");
  const address = () => user.named("textbox", "Address").inputValue();
  await eventually(async () => assert.ok(scenarioIn(await address()).fit.source.included));
  await (await open(await address())).chart("Data and fit", /25 points/);
});

story("a blocked printout offers the tab, and a frame with no sandbox offers nothing", async (open, newHost) => {
  const blocked = await student(open, newHost, framing(host.url + LESSON, NO_DOWNLOADS));
  await blocked.press("Print as a worksheet");
  await blocked.sees(".notices", /may block printing/);

  const free = await student(open, newHost, framing(host.url + SETTINGS));
  await free.press("Share");
  await free.download(() => free.press("Save to a file"));
  assert.equal(await free.frame.locator(".notices").textContent(), "");
});

story("where a new tab is blocked, or is as confined as the frame, the address can be copied", async (open, newHost) => {
  const blocked = await student(open, newHost, framing(`${host.url}?embed&key=7${SETTINGS}`, sandbox("scripts", "same-origin")));
  await blocked.named("link", "Open in a new tab").click();
  await blocked.sees(".notices", /No new tab\?/);
  const address = await blocked.named("textbox", "Address").inputValue();
  assert.ok(address.startsWith(`${host.url}?key=7#`) && scenarioIn(address).extinction.initial === 60, address);

  const user = await student(open, newHost, framing(`${host.url}?embed${SETTINGS}`, sandbox("scripts", "same-origin", "popups")));
  const [tab] = await Promise.all([user.context.waitForEvent("page"), user.named("link", "Open in a new tab").click()]);
  for (const name of ["Share", "Save to a file"]) await tab.getByRole("button", { name }).click();
  await tab.getByText("may block downloads").waitFor();
});

story("in Firefox too, a frame with no origin runs or offers a tab, and a blocked download has a way out", async (_, newHost) => {
  const [own, course] = [await newHost(), await newHost()];
  await inFirefox(async (tab) => {
    const frameWith = async (attributes) => {
      await tab.go(coursePage(course, framing(`${own.url}#grow`, attributes)));
      return tab.firstFrame();
    };
    await (await frameWith(sandbox("scripts"))).sees("#loading", /does not let Allee Lab run here/);
    own.headers = ANY_ORIGIN;
    for (const attributes of [sandbox("scripts"), NO_DOWNLOADS]) {
      const frame = await frameWith(attributes);
      await frame.sees(".verdict", VERDICTS.grow);
      await frame.press("Share");
      await frame.press("Save to a file");
      await frame.sees(".notices", /may block downloads/);
    }
    tab.errors.splice(0, Infinity, ...tab.errors.filter((error) => !/^Cross-Origin Request Blocked/.test(error)));
  });
});
