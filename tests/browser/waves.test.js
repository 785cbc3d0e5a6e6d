import assert from "node:assert/strict";
import { full } from "./support/browser.js";
import { story } from "./support/site.js";

story("raising isolated death from Figure 17a to 17d turns an invasion into a retreat", async (open) => {
  const user = await open(full("waves"));
  await user.sees(".verdict", /^Invades.*smooth front.*speed 0\.08/);
  await user.sees(".class", /Class 6\.1.*Strong Allee.*strictly positive/);
  await user.named("slider", "Death, isolated").fill("0.65");
  await user.sees(".verdict", /^Retreats.*speed 0\.004/);
});

story("the gallery opens a shock, with its warning, and linked rates move together", async (open) => {
  const user = await open(full("waves"));
  await user.press("22 classes");
  await user.press("6.3: a shock (Figure 20a)");
  await user.sees(".verdict", /shock-fronted/);
  await user.sees(".doubt", /depends on the grid/);
  await user.unfoldChart("Phase plane");
  await user.chart("Phase plane", /2 walls/);
  await user.named("checkbox", "Link motility").check();
  await user.type("Motility, grouped", 0.8);
  assert.equal(await user.number("Motility, isolated"), 0.8);
  await user.sees(".class", /Class 5\./);
});

story("the marker on the map of types sets the motilities", async (open) => {
  const user = await open(full("waves"));
  await user.unfoldChart("Survey");
  await user.choose("Survey", "Types of diffusivity");
  await user.chart("Survey", /strictly positive/);
  await user.drag(user.named("application", /^Survey/), [0.5, 0.4], [0.01, 0.4]);
  await user.sees(".class", /Class 6\.2/);
  await user.sees(".verdict", /sharp/);
});

story("the lattice is compared with the equation, and fast rates are called out", async (open) => {
  const user = await open(full("waves"));
  await user.press("Lattice");
  await user.sees(".chart .note", /too fast beside movement/);
  await user.choose("Preset", "Lattice, only loners die (Figure 1g)");
  await user.chart("Mean profile", /mean of 1,000 runs/);
  await user.sees(".chart .note", /largest gap is 0\.\d+, noise included/);
});

story("no movement, no rates and an impossible grid each get words and never NaN", async (open) => {
  const user = await open(full("waves"));
  for (const name of ["Motility, isolated", "Motility, grouped"]) await user.type(name, 0);
  await user.sees(".verdict", /^Stalls/);
  for (const name of ["Birth, isolated", "Birth, grouped", "Death, isolated"]) await user.type(name, 0);
  await user.sees(".verdict", /^No wave forms/);
  assert.doesNotMatch(await user.page.locator("main").innerHTML(), /NaN/);
  await user.choose("Preset", "1: the classic front");
  await user.unfold("Grid and runs");
  await user.type("Grid spacing dx", 0.00001);
  await user.sees(".alert", /the limit/);
});
