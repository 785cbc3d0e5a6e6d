// What a teacher does in front of a class, and what a student hands in.

import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { eventually, formula, full, link, settled } from "./support/browser.js";
import { story } from "./support/site.js";

async function saved(user, title, item) {
  await user.page.getByLabel(`Options for ${title}`).click();
  return user.download(() => user.press(item));
}

async function openLesson(user, title) {
  await user.press("Lessons");
  await user.page.locator(".lessons button", { hasText: title }).click();
}

story("Space after Present pauses, and the teacher chooses and maximises panels", async (open) => {
  const user = await open(full("grow"));
  const titles = () => user.page.locator(".panel:visible").evaluateAll((panels) => panels.map((panel) => panel.dataset.title));
  await settled(user);
  await user.press("Present");
  await user.page.keyboard.press("Space");
  await user.named("button", "Play").waitFor();
  assert.deepEqual(await titles(), ["Lattice", "Population over time", "Per-capita rate"]);
  await user.press("Panels");
  for (const title of ["Main picture", "Per-capita rate", "Rates of one agent"]) await user.named("checkbox", title).click();
  await user.press("Close");
  assert.deepEqual(await titles(), ["Population over time", "Rates of one agent"]);
  await user.press("Maximise Population over time");
  assert.ok((await user.page.locator(".maximised").boundingBox()).width > 900);
  assert.ok(await user.named("slider", "Growth rate r").isVisible());
});

story("a lesson plays again after Step, and prints with its answers on another page", async (open) => {
  const user = await open(full("grow"));
  await openLesson(user, "From neighbours to populations");
  await user.press("Step one event");
  await user.named("button", "Play").waitFor();
  await user.press("Next");
  await user.press("Next");
  await user.named("button", "Pause").waitFor();
  assert.ok(String(await user.page.pdf()).match(/\/Type \/Page\b/g).length >= 2);
  await user.page.emulateMedia({ media: "print" });
  await user.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.doesNotMatch(await user.page.locator(".worksheet > ol").innerText(), /Crowding alone/);
  assert.match(await user.page.locator(".answers").innerText(), /Crowding alone/);
  assert.equal(await user.page.locator(".answers").evaluate((answers) => getComputedStyle(answers).breakBefore), "page");
  assert.ok(!(await user.page.locator("main").isVisible()));
});

story("a preset begins a new run, and a marker off the map says where it is", async (open) => {
  const user = await open(link("switch", { lattice: false }));
  await user.press("Live lattice");
  await eventually(async () => assert.ok((await user.shown("time")) > 0.3));
  await user.press("Pause");
  await user.choose("Preset", "Case 2: R = 0 (Figure 5)");
  await user.chart("Regime map", /off the map, at R = 0: Reverse Allee/);
  assert.doesNotMatch(String(await saved(user, "Regime map", "Download SVG")), />\s*1\.1\s*</);
  await user.press("Live lattice");
  assert.equal(await user.shown("time"), 0);
});

story("a sweep carries the parameter and the headline with it, and puts them back", async (open) => {
  const user = await open(full("switch"));
  await user.sees(".verdict strong", /Hyper-Allee/);
  await user.press("Sweep");
  await user.sees(".verdict strong", /^(?!Hyper)/);
  assert.notEqual(await user.number("Sparse death ratio α"), 0.7);
  await user.press("Clear");
  assert.equal(await user.number("Sparse death ratio α"), 0.7);
});

story("where the runs part from the equations, the headline gives both", async (open) => {
  const user = await open(full("extinction"));
  await user.choose("Preset", "Bad luck alone (Figure 3a)");
  await user.sees(".verdict", /At risk so far on the lattice Of 1,024 lattice runs, 2\d% died out.*equation gives 14%, because/);
  await user.choose("Preset", "Logistic, by size (Figure 7a)");
  await user.chart("By sites", /240 sites from 180, .* 300 sites from 240/);
  await user.press("Waves");
  await user.choose("Preset", "A retreat (Figure 17d)");
  await user.sees(".verdict", /Retreats, but the lattice advances/);
});

story("painting pauses the run, and a line has a picture of its past", async (open) => {
  const user = await open(link("grow", { model: { ...formula("1-C"), neighbours: 2 } }));
  await user.named("img", /time downwards from 0 to 6/).waitFor();
  await user.choose("Neighbours", "6, hexagonal");
  await user.page.locator(".history").waitFor({ state: "detached" });
  await user.press("Paint agents");
  await user.drag(user.page.locator(".lattice canvas"), [0.3, 0.3], [0.6, 0.6]);
  await user.sees(".lattice", /Paused while you paint/);
  await eventually(async () => assert.equal(await user.shown("time"), 0));
});

story("an export carries its title, model, pins and band", async (open) => {
  const user = await open(full("grow"));
  for (const threshold of [0.1, 0.25]) {
    await user.type("Allee threshold A", threshold);
    await user.chart("Per-capita rate", new RegExp(`${threshold} \\(unstable`));
    await user.page.getByLabel("Options for Per-capita rate").click();
    await user.press("Pin curves to compare");
  }
  await user.type("Allee threshold A", 0.15);
  await user.chart("Per-capita rate", /0\.15 \(unstable.*Pinned: A = 0\.1; A = 0\.25\./);
  const svg = String(await saved(user, "Per-capita rate", "Download SVG")).replaceAll("\u00a0", " ");
  for (const text of ["Per-capita rate", "f = r(1-C/K)(C/A-1)", "K = ", "A = 0.25", "individual, A = 0.15", "unstable"]) assert.ok(svg.includes(text), text);
  await user.chart("Population over time", /mean reaches/);
  const rows = String(await saved(user, "Population over time", "Download CSV")).split("\r\n");
  const band = rows.filter((row) => row.startsWith('"± 1 SD"')).map((row) => row.split(",").slice(1).map(Number));
  assert.match(rows[0], /"low","high"$/);
  assert.ok(band.length > 50 && band.every(([time, , low, high], index) => low <= high && (index === 0 || time > band[index - 1][0])));
  const picture = PNG.sync.read(await saved(user, "the lattice", "Download PNG"));
  const heading = picture.data.subarray(0, 4 * picture.width * (picture.height - 1500));
  assert.ok(picture.width === 2400 && heading.includes(Buffer.from([112, 66, 160, 255])), "the key has the colour of six neighbours");
});
