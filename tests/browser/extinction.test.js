import assert from "node:assert/strict";
import { eventually, full, link } from "./support/browser.js";
import { story } from "./support/site.js";

story("moving the starting number across the Allee threshold makes the chance of extinction fall", async (open) => {
  const user = await open(full("extinction"));
  await user.type("Starting number", 40);
  await user.sees(".verdict", /Likely to die out.* is 90%/);
  const slide = async (presses) => {
    for (let i = 0; i < presses; i++) await user.named("slider", "Starting number").press("ArrowRight");
  };
  await slide(9);
  await user.sees(".verdict", /A toss-up.* is 49%\. By time 20000 it is 74%\. The mean time to extinction is 15007/);
  await slide(11);
  await user.sees(".verdict", /At risk.* is 11%/);
  await user.chart("Chance of extinction", /11% by the SSDA, 1\d% on the lattice/);
  await user.type("Starting number", 101);
  await user.sees(".alert", /between 0 and 100, not 101/);
});

story("a long forecast does not leave the last answer standing", async (open) => {
  const user = await open(full("extinction"));
  await user.sees(".verdict", /A toss-up/);
  await user.type("Sites", 100000);
  await user.sees(".stale .verdict", /Working it out/);
  await user.type("Sites", 100);
  await user.sees(".lab:not(.stale) .verdict", /mean time to extinction/);
});

story("on the wall the same start has different fates", async (open) => {
  const user = await open(link("extinction", { speed: 100 }));
  await eventually(async () => assert.equal(await user.shown("time"), 2000));
  const dead = await user.shown("dead");
  assert.ok(dead > 8 && dead < 34, `${dead} of 42`);
});

story("a click on the map sets the scenario", async (open) => {
  const user = await open(full("extinction"));
  await user.choose("Preset", "Allee map (Figure 8b)");
  await user.chart("Map of risk", /on 300 sites/);
  await user.drag(user.named("application", /^Map of risk/), [0.9, 0.15]);
  const [sites, initial] = [await user.number("Sites"), await user.number("Starting number")];
  assert.ok(sites > 250 && initial > 0.8 * sites, `${initial} on ${sites}`);
});

story("the planner answers, and low motility is called out", async (open) => {
  const user = await open(full("extinction"));
  await user.type("Chance of lasting (%)", 80);
  await user.sees(".answer", /Release at least 5\d\./);
  await user.type("Chance of lasting (%)", 99);
  await user.sees(".answer", /No number is enough/);
  await user.type("Motility", 0.05);
  await user.sees(".doubt", /too low to keep agents well mixed/);
  for (const name of ["Death, isolated", "Death, grouped"]) await user.type(name, 0);
  await user.sees(".verdict", /Never extinct/);
});

story("a short wait does not make a doomed population safe", async (open) => {
  const user = await open("#extinction");
  await user.type("How long to wait", 100);
  await user.sees(".verdict", /^Declining, and likely to die out later .*By time 20000 it is 9\d%.*lattice runs/);
});
