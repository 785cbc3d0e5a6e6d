import assert from "node:assert/strict";
import { eventually, full, link, scenarioIn, settled } from "./support/browser.js";
import { story, storyWithData } from "./support/site.js";
import { VERDICTS } from "./support/verdicts.js";

const EQUATIONS = "Two or three equations";
const RIVALS = "x' = x(3-x-2y)\ny' = y(2-x-y)";
const typed = (text, community = {}, more = {}) => link("interact", { community: { system: { text }, ...community }, ...more });
const retype = (user, text) => user.named("textbox", EQUATIONS).fill(text);
const plane = (user) => user.page.locator('canvas[aria-label^="Phase plane."]');
const stored = (user) => scenarioIn(user.page.url()).interact;

story("the first slider takes a predator from dying out, through a balance, to a cycle", async (open) => {
  const user = await open("#interact");
  await user.sees(".verdict", VERDICTS.interact);
  await user.type("Prey's carrying capacity", 300);
  await user.sees(".verdict", /^The predator dies out/);
  await user.type("Prey's carrying capacity", 1000);
  await user.sees(".verdict", /^They settle together .*500 for the prey and 500 for the predator.*runs follows/);
  await user.sees(".legend.species", /Prey[\d,]+Predator[\d,]+/);
});

story("a click on the phase plane starts a solution, whose fate is that of its basin", async (open) => {
  const user = await open(typed(RIVALS));
  await user.chart("Phase plane", /\(0, 2\) stable node; \(1, 1\) saddle; \(3, 0\) stable node/);
  await user.drag(plane(user), [0.25, 0.3]);
  await user.sees(".verdict", /^x dies out/);
  await user.drag(plane(user), [0.3, 0.5], [0.8, 0.8]);
  await user.sees(".verdict", /^y dies out/);
  await eventually(() => assert.equal(stored(user).earlier.length, 2));
  await user.page.getByLabel("Options for Phase plane").click();
  await eventually(async () => {
    await user.page.locator(".stage details.menu").evaluate((menu) => (menu.open = true));
    const svg = String(await user.download(() => user.press("Download SVG")));
    for (const name of ["Only x is left", "Only y is left", "Separatrix", "x nullcline", "This run"]) assert.match(svg, new RegExp(name));
  });
  await user.press("Clear others");
  await user.unfoldChart("Equilibria");
  await user.sees("[data-title=Equilibria] tr", /\(1, 1\)saddle0\.4142, −2\.414−1 −2 −1 −1/);
  await (await open(user.page.url())).sees(".verdict", /^y dies out/);
});

story("a missing, repeated or fourth equation says what to change, and the last result stays", async (open) => {
  const user = await open(typed(RIVALS));
  await settled(user);
  for (const [text, message] of [
    ["x' = x(3-x-2y)", /y has no equation\. Add dy\/dt/],
    [`${RIVALS}\nx' = 1`, /x has two equations\. Remove one/],
    [`${RIVALS}\nz' = -z\nw' = -w`, /three equations at most/],
  ]) {
    await retype(user, text);
    await user.sees(".controls .alert", message);
    await user.chart("Phase plane", /\(1, 1\) saddle/);
    assert.equal(await user.page.locator("main.stale").count(), 1);
  }
  await retype(user, `${RIVALS}\nz' = z(x - az)`);
  await user.named("slider", "Parameter a").waitFor();
  await user.choose("Pair", "y and z");
  await user.sees(".stage .note", /have x at/);
  await settled(user);
});

story("a system with no lattice is solved, and one that blows up says when", async (open) => {
  const user = await open(full("interact"));
  await user.choose("Preset", "An epidemic");
  await user.sees(".verdict", /^The infection dies out .*59\.4 for the healthy group.*line of equilibria/);
  await user.sees(".charts .note", /no lattice, because R can change while it is zero/);
  await retype(user, "u' = u^2 v; v' = 0v");
  await user.type("u at the start", 1);
  await user.type("v at the start", 0.25);
  await user.sees(".verdict", /^u blows up.* infinite at time 4\./);
});

story("the branch diagram names its points, and a drag on it sets the letter", async (open) => {
  const user = await open(full("interact"));
  await user.choose("Preset", "The paradox of enrichment");
  await user.chart("Branches", /exchange of stability at K = 500 and a Hopf point at K = 1500/);
  assert.equal(await user.page.locator(".lattice canvas").count(), 0, "the lattice makes room for it");
  await user.drag(user.page.locator('canvas[aria-label^="Branches."]'), [0.5, 0.5], [0.3, 0.5]);
  await user.sees(".verdict", /^They settle together/);
});

story("the finding says what slow movers and a small lattice do to a cycle", async (open) => {
  const user = await open(full("interact"));
  await user.choose("Preset", "Slow movers");
  await user.sees(".verdict", /^They cycle, but the runs swing less .*Slow movers damp a cycle/);
  await user.choose("Preset", "A small lattice");
  await user.sees(".verdict", /^They cycle, but (some|most) runs lose the pre.*In \d+ of 32/);
  await user.sees(".charts .note", /Chance of dying out by time 80: prey \d+% \(\d+ to \d+\), predator \d+%/);
});

story("the lattice is stepped and painted, and the picture is kept in the link", async (open) => {
  const species = [{ variable: "x", start: 1 }, { variable: "y", start: 0 }];
  const user = await open(typed(RIVALS, { species, end: 8, width: 20, height: 20 }, { shows_lattice: true }));
  await user.sees(".verdict", /^Comes to rest/);
  await user.press("Reset");
  await user.press("Next birth or death");
  await user.sees(".story", /^One of x gave birth \(rate [\d.]+\)\. Beside it were \d of x and 0 of y\./);
  await user.press("Paint agents");
  await user.press("y");
  await user.drag(user.page.locator(".lattice canvas"), [0.3, 0.5], [0.7, 0.5]);
  await eventually(() => assert.ok(stored(user).community.species[1].painted && stored(user).community.species[1].start > 0));
  const key = await user.page.locator(".legend.species").textContent();
  await (await open(user.page.url(), { reducedMotion: "reduce" })).sees(".legend.species", new RegExp(`^${key}$`));
  await user.type("y at the start", 0.5);
  await eventually(() => assert.equal(stored(user).community.species[1].painted, null));
});

story("a second equation in Grow offers to open both here", async (open) => {
  const user = await open("#grow");
  await user.type(/^Growth formula/, "dN/dt = rN - aNP; dP/dt = bNP - mP");
  await user.sees(".controls .alert", /several species/);
  await user.press("Open them in Interact");
  await user.sees(".verdict", /^They cycle/);
  await user.named("slider", "Parameter b").waitFor();
});

storyWithData("Fit offers lynx and hare to Interact, which finds the prey and the values", ["counts/lynx_hare.csv"], async (open, [file]) => {
  const user = await open("#fit");
  await settled(user);
  await user.upload(file);
  await user.press("Fit as interacting species");
  await user.sees(".verdict", /^The equations fit closely .*88% for Hare and 91% for Lynx/);
  await user.sees(".fitted tr", /a0\.540\.429 to 0\.672.*\nb0\.0272/);
  assert.ok(Math.abs((await user.number("Parameter m")) - 0.79639) < 1e-4);
  await user.chart("Phase plane", /centre/);
  assert.equal(await user.number("Hare at the start"), 34.6);

  await user.type("Parameter m", 0.5);
  await user.sees(".verdict", /^They cycle/);
  await user.named("checkbox", "Hold m").check();
  await user.sees(".fitted .note", /sum of squares is [3-9]/);
  await user.named("checkbox", "Hold m").uncheck();
  await user.sees(".fitted .note", /sum of squares is 2\.01866/);

  // A link has the numbers only if they are asked for.
  await (await open(user.page.url())).sees(".controls .alert", /not in this browser/);
  await user.press("Share");
  await user.named("checkbox", /data/).check();
  await eventually(async () => {
    const shared = await user.page.locator("dialog[open] input, dialog[open] textarea").evaluateAll((all) => all.map((box) => box.value).find((text) => text.startsWith("http")));
    assert.equal(scenarioIn(shared).interact.data.source.included.length, 2);
  });
});

story("a file that cannot be read changes nothing", async (open) => {
  const user = await open(typed(RIVALS));
  await user.unfold("Data");
  await user.page.locator(".controls input[type=file]").setInputFiles({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("no numbers here") });
  await user.sees(".controls .alert", /notes\.txt: /);
  await user.chart("Phase plane", /\(1, 1\) saddle/);
});
