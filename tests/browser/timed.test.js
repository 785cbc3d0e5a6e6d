// Grow with a map, and with rates that change with time.

import assert from "node:assert/strict";
import { eventually, formula, full, link, scenarioIn, settled } from "./support/browser.js";
import { story } from "./support/site.js";

const field = (user) => user.page.locator(".formula textarea");
const panels = (user) => user.page.locator(".panel h2, .panel h3").allTextContents();
const canvas = (user, title) => user.page.locator(`canvas[aria-label^="${title}."]`);

story("a map that is typed brings its cobweb, a start that suits it, and nothing stays behind", async (open) => {
  const user = await open("#grow");
  await settled(user);
  const before = await panels(user);
  const text = await field(user).inputValue();

  await field(user).fill("");
  await field(user).pressSequentially("x[n+1] = 3.2x(1-x)", { delay: 30 });
  await user.sees(".verdict", /^Cycles with period 2.*between 0\.513 and 0\.799.*assuming that 1 stands for 1000/);
  assert.equal(await field(user).inputValue(), "x[n+1] = 3.2x(1-x)");
  await user.chart("Cobweb", /meets the diagonal at 0, 0\.688/);
  assert.equal(await user.page.locator(".panel:visible").count(), 2);

  await field(user).fill("x[n+1] = 3.2x(1-x");
  await user.sees(".alert", /never closed/);
  await user.sees(".stale .verdict", /^Cycles with period 2/);

  await field(user).fill(text);
  await user.sees(".verdict", /^Strong Allee/);
  await eventually(async () => assert.deepEqual(await panels(user), before));
  assert.ok(before.length > 0);
});

story("Step advances the cobweb one generation, and the table has every one", async (open) => {
  const user = await open(link("grow", { model: formula("N(t+1) = 2N(1-N/1000)"), run: { count: 100, end: 12 } }));
  await user.sees(".verdict", /^Settles.*settles at 500/);
  await user.sees(".listing", /02unstable5000stable/);
  await user.press("Step one generation");
  await user.sees(".stage [role=status]", /^Generation 1: 100 gives 180\./);
  await user.press("Step one generation");
  await user.sees(".stage [role=status]", /^Generation 2: 180 gives 295\./);
  await user.press("Reset");
  await user.sees(".stage [role=status]", /^Generation 0 is the start, 100\./);

  const rows = String(await user.download(() => user.press("Download table"))).trim().split(/\r?\n/);
  assert.match(rows[0], /"t","N","share extinct","run 1",/);
  assert.equal(rows.length, 14);
  assert.match(rows[2], /^1,180,0,\d+,/);

  await user.drag(canvas(user, "Cobweb"), [0.5, 0.8], [0.7, 0.8]);
  await eventually(() => assert.ok(scenarioIn(user.page.url()).grow.run.count > 300));
  await user.type("Starting number", 1500);
  await user.sees(".verdict", /^Dies out.*negative at step 1, to −1500\. No population can be below zero/);
});

story("the orbit diagram marks the doublings, and a drag across it reaches chaos", async (open) => {
  const user = await open(full("grow"));
  await user.choose("Preset", "Logistic map");
  await user.chart("Orbit diagram", /doubles at r = 3, 3\.449, 3\.544 and 3\.564/);
  await user.drag(canvas(user, "Orbit diagram"), [0.5, 0.4], [0.999, 0.4]);
  await user.sees(".verdict", /^Chaotic/);
  await user.page.getByLabel("Options for Orbit diagram").click();
  const svg = String(await user.download(() => user.press("Download SVG")));
  assert.ok(svg.match(/<polygon/g).length >= 1000);

  await user.choose("Preset", "Essential extinction");
  await user.sees(".verdict", /^Dies out.*booms to.*below the threshold of 5\.77.*essential extinction/);
  await user.unfoldChart("Chance of dying out");
  await user.chart("Chance of dying out", /by step 30 is about (9\d|100)/);
});

story("a seasonal harvest shows its periodic solutions and where they merge, and stays in Grow", async (open) => {
  const user = await open(full("grow"));
  await user.choose("Preset", "A seasonal harvest");
  await user.sees(".verdict", /^Follows the seasons.*Any start below 231 dies out/);
  await user.chart("Branches", /merge at H = 493\.8/);
  await user.chart("Many starts", /to 0, .* to 860\./);
  await user.sees(".controls", /other labs need constant rates/);
  assert.equal(await user.named("button", "Open in Waves").isVisible(), false);
  await user.type("Starting number", 220);
  await user.sees(".verdict", /^Dies out.*reaches zero at time 2\.14/);

  await user.goTo("habitat");
  await field(user).fill("1 - C - sin(t)");
  await user.sees(".alert", /rates here must be constant/);
});

story("the lattice follows a seasonal death rate, and its bars move with time", async (open) => {
  const run = { width: 40, height: 40, density: 1, end: 2, runs: 128, speed: 3 };
  const user = await open(link("grow", { model: formula("f = -(1 + sin(2 pi t))"), split: "deaths", run }));
  const [, gap] = await eventually(async () => {
    const found = (await user.page.locator(".charts").textContent()).match(/stays within ([\d.e−]+) of the equation/);
    assert.match(await user.page.locator(".verdict").textContent(), /All 128 simulated runs/);
    assert.ok(found, "the gap is not yet on show");
    return found;
  });
  assert.ok(Number(gap.replace("−", "-")) < 0.006);

  const heights = new Set();
  await eventually(async () => {
    const [hint, rate, height] = await user.page.locator(".rates").evaluate((panel) => {
      const track = [...panel.querySelectorAll(".track")].at(-1);
      const row = [...panel.querySelectorAll("tr")].find((row) => row.contains(track));
      return [panel.querySelector(".hint").textContent, row.lastChild.textContent, track.firstChild.getAttribute("style")];
    });
    const time = Number(hint.replace("At t = ", ""));
    heights.add(`${height}`);
    assert.ok(Math.abs(Number(rate.replace("−", "-")) - 1 - Math.sin(2 * Math.PI * time)) < 0.04, `${rate} at ${time}`);
    assert.ok(heights.size > 5);
  });
});
