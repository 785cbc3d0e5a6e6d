import jsQR from "jsqr";
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { eventually, full, link, logisticTable, scenarioIn, settled } from "./support/browser.js";
import { ROOT } from "./support/server.js";
import { host, story } from "./support/site.js";

const STILL = { reducedMotion: "reduce" };
const digest = (text) => createHash("sha256").update(text).digest("hex");
const sample = (name) => join(ROOT, "tests/samples", name);

async function sharedLink(user) {
  await user.press("Share");
  return eventually(async () => (await user.named("textbox", "Link").inputValue()).match(/^http.*#v1.*/)[0]);
}

async function openScenario(user, file) {
  await user.press("Share");
  await user.page.locator("dialog input[type=file]").setInputFiles(file);
}

story("a link gives the same run in a fresh profile, and the QR code is that link", async (open) => {
  const first = await open(full("grow"), { ...STILL, permissions: ["clipboard-read", "clipboard-write"] });
  await first.unfold("Lattice");
  await first.press("New seed");
  const address = await sharedLink(first);
  await first.press("Copy link");
  await first.named("button", "Copied").waitFor();
  assert.equal(await first.page.evaluate(() => navigator.clipboard.readText()), address);
  const picture = PNG.sync.read(await first.named("img", "A QR code of the link").screenshot());
  assert.equal(jsQR(picture.data, picture.width, picture.height).data, address);
  await first.press("Close");

  const fate = async (user) => {
    const [mean] = await user.chart("Population over time", /mean reaches .*/);
    for (let i = 0; i < 5; i++) {
      const before = await user.shown("time");
      await user.press("Next birth or death");
      await eventually(async () => assert.notEqual(await user.shown("time"), before));
    }
    return [mean, await user.shown("time"), await user.page.locator(".lattice canvas").evaluate((canvas) => canvas.toDataURL()).then(digest)];
  };
  assert.deepEqual(await fate(await open(address, STILL)), await fate(first));
});

story("back and forward undo and redo, one entry a gesture", async (open) => {
  const user = await open(full("grow"));
  await user.drag(user.named("slider", "Allee threshold A"), [0.2, 0.5], [0.3, 0.5], [0.4, 0.5], [0.5, 0.5]);
  const dragged = await user.number("Allee threshold A");
  await user.type("Starting density", 0.9);
  const shows = (threshold, density) =>
    eventually(async () => assert.deepEqual([await user.number("Allee threshold A"), await user.number("Starting density")], [threshold, density]));
  await user.page.goBack();
  await shows(dragged, 0.3);
  await user.page.goBack();
  await shows(0.2, 0.3);
  await user.page.goForward();
  await user.page.goForward();
  await shows(dragged, 0.9);
});

story("data go into a link only on request, and always into a saved file", async (open) => {
  const user = await open(full("fit"));
  await user.upload(["flask.csv", logisticTable()]);
  await user.chart("Data and fit", /25 points/);
  assert.deepEqual(Object.keys(scenarioIn(await sharedLink(user)).fit.source), ["files"]);
  await user.named("checkbox", "Put the chosen data in the link").check();
  const withData = await eventually(async () => {
    const address = await user.named("textbox", "Link").inputValue();
    assert.ok(scenarioIn(address).fit.source.included);
    return address;
  });
  await (await open(withData)).chart("Data and fit", /25 points/);

  const buffer = await user.download(() => user.press("Save to a file"));
  const other = await open(full("grow"));
  await openScenario(other, { name: "saved.json", mimeType: "application/json", buffer });
  await other.chart("Data and fit", /25 points/);
  await openScenario(other, { name: "cut.json", mimeType: "application/json", buffer: buffer.subarray(0, 200) });
  await other.sees(".notices", /cut\.json could not be opened/);
  await other.chart("Data and fit", /25 points/);
});

story("the sample file and links of format version 1 open whole", async (open) => {
  const user = await open(full("grow"));
  await openScenario(user, sample("v1-scenario.json"));
  const saved = JSON.parse(readFileSync(sample("v1-scenario.json"))).scenario;
  await eventually(() => assert.deepEqual(scenarioIn(user.page.url()), saved));
  for (const fragment of readFileSync(sample("v1-links.txt"), "utf8").trim().split("\n")) {
    await user.page.goto("about:blank");
    await user.page.goto(`${host.url}#${fragment}`);
    if (scenarioIn(fragment).fit?.source.files) await user.sees(".alert", /not in this browser/);
    else await settled(user);
    assert.equal(await user.page.locator(".notices").textContent(), "");
    assert.equal(await user.named("button", "Full").getAttribute("aria-pressed"), "true");
  }
});

story("every part that a stored view may name is still there, and the manual lists it", async (open) => {
  const { scenario } = JSON.parse(readFileSync(sample("v1-views.json")));
  const manual = readFileSync(join(ROOT, "docs/teaching.md"), "utf8").toLowerCase();
  const user = await open();
  await openScenario(user, sample("v1-views.json"));
  await user.sees(".question", /^Every part$/);
  await user.page.keyboard.press("Escape");
  for (const [lab, { panels, controls }] of [[scenario.lab, scenario.view.own], ...scenario.other_views]) {
    await user.goTo(lab);
    await settled(user);
    assert.equal(await user.page.locator(".views [aria-pressed=true]").count(), 0, "the view is the stored one");
    assert.equal(await user.page.locator(".notices").textContent(), "", lab);
    const row = manual.split("\n").find((line) => line.startsWith(`| ${lab} |`));
    assert.deepEqual([...panels, ...controls].filter((id) => !row.includes(`\`${id}\``)), ["tools"]);
  }
});

story("a fitted model goes through every lab with its units", async (open) => {
  const user = await open(full("fit"));
  await user.upload(["flask.csv", logisticTable()]);
  await user.sees(".verdict", /“Logistic” ranks first/);
  await user.unfold("Units and storage");
  await user.type("Unit of population", "cells");
  const table = async (title) => {
    await user.page.getByLabel(`Options for ${title}`).click();
    return String(await user.download(() => user.press("Download CSV")));
  };
  await user.press("Open in Grow");
  await user.sees(".verdict", /Logistic growth.*settle at (49|50)\d\./);
  assert.match(await table("Population over time"), /"Time t \(h\)","N \(cells\)"/);
  await user.press("Open in Extinction");
  await user.sees(".verdict", /by time 58 h/);
  await user.unfoldChart("Mean occupancy");
  assert.match(await table("Mean occupancy"), /"Time t \(h\)","N \(cells\)"/);
  await user.press("Fit");
  await user.press("Open in Waves");
  await user.sees(".verdict", /Invades.*theory gives/);
  await user.sees(".handed", /Logistic, as fitted.*hexagonal/);
  assert.match(await table("The front"), /"N \(cells\)"/);
  await eventually(async () => assert.ok((await user.shown("time")) > 0, "the strip is running"));
  await user.press("Fit");
  await user.press("Switch, M = 2");
  await user.press("Open in Switch");
  assert.equal(await user.number("Threshold M"), 2);
});

story("a series named like markup stays text, on the page and in the SVG", async (open) => {
  const [user, name] = [await open(full("fit")), "<img src=x onerror=alert(1)>"];
  user.page.on("dialog", () => user.errors.push("the name ran as a script"));
  await user.upload([`${name}.csv`, logisticTable(`t,${name},other`).replace(/(?<=\d)$/gm, ",1")]);
  await user.named("button", name).waitFor();
  await user.sees(".verdict", /ranks first/);
  // The flat column raises a doubt, which opens the account of the reading.
  await user.sees(".account td", /<img src=x/);
  await user.press("Data and fit");
  await user.page.getByLabel("Options for Data and fit").click();
  const svg = String(await user.download(() => user.press("Download SVG")));
  const parsed = await user.page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [picture.querySelectorAll("img, parsererror").length, picture.documentElement.textContent];
  }, svg);
  assert.ok(parsed[0] === 0 && parsed[1].includes(name));
  await user.press("How it was read");
  await user.sees(".account td", /<img src=x/);
  assert.equal(await user.page.locator("main img").count(), 0);
});

story("no control character in a name spoils the SVG", async (open) => {
  const controls = Array.from({ length: 32 }, (_, code) => String.fromCharCode(code)).join("");
  const series = ["one", "two"].map((name, index) => ({ name: `${name}${controls}\ufffe\uffffend`, t: [0, 1, 2, 3, 4, 5], y: [10, 20, 35, 50, 58 + index, 60] }));
  const user = await open(link("fit", { source: { included: series } }));
  await user.chart("Data and fit", /12 points/);
  await user.page.getByLabel("Options for Data and fit").click();
  const svg = String(await user.download(() => user.press("Download SVG")));
  const words = await user.page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return picture.querySelector("parsererror")?.textContent ?? picture.documentElement.textContent;
  }, svg);
  assert.match(words, /one\s+end/);
});

story("charts export as PNG, SVG and CSV, and the lattice as PNG and video", async (open) => {
  const user = await open(full("grow"));
  await settled(user);
  const save = async (title, item) => {
    await user.page.getByLabel(`Options for ${title}`).click();
    return user.download(() => user.press(item));
  };
  assert.equal(PNG.sync.read(await save("Per-capita rate", "Download PNG")).width, 2400);
  assert.match(String(await save("Per-capita rate", "Download SVG")), /^<svg width="800"[^]*Density C[^]*<polyline/);
  assert.match(String(await save("Per-capita rate", "Download CSV")), /"Growth per individual",0\.5,0\.5625\r/);
  assert.ok(PNG.sync.read(await save("the lattice", "Download PNG")).width > 400);
  await user.page.getByLabel("Options for the lattice").click();
  await user.press("Record a video clip");
  await user.page.waitForTimeout(2000);
  assert.equal((await user.download(() => user.press(/Save clip/))).subarray(0, 4).toString("hex"), "1a45dfa3");
});

story("the embedded view fits a small frame, with the picture and a slider in sight", async (open) => {
  const user = await open(`?embed${link("grow", {})}`, { viewport: { width: 680, height: 460 } });
  await settled(user);
  for (const part of [user.page.locator(".lattice canvas"), user.named("button", "Pause"), user.named("slider", "Growth rate r")]) {
    const box = await part.boundingBox();
    assert.ok(box.x + box.width <= 680 && box.y + box.height <= 460, JSON.stringify(box));
  }
  assert.match(await user.named("link", "Open in a new tab").getAttribute("href"), /allee\/#v1\/grow/);
});
