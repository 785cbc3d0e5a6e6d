// The simple views that a student meets, the way to the full ones, and a teacher's own.

import assert from "node:assert/strict";
import { watchCanvases } from "./support/audit.js";
import { LABS, LAPTOP, PHONE, eventually, full, link, logisticTable, scenarioIn, settled } from "./support/browser.js";
import { census, countInSight } from "./support/census.js";
import { story } from "./support/site.js";
import { VERDICTS } from "./support/verdicts.js";

const FORMULA = /^Growth formula/;
/** An abbreviation, a Greek letter or a sign, or a capital letter that is no word. */
const SHORTHAND = /\b\w*[A-Z]\w*[A-Z]\w*\b|[\u0370-\u03ff±=]|\b[B-HJ-Z]\b/g;
const shorthandIn = (words) => words.match(SHORTHAND) ?? [];
const viewOf = (user) => user.page.locator(".views [aria-pressed=true]").allTextContents();
const titlesOf = (user) => user.page.locator(".panel:visible").evaluateAll((panels) => panels.map((panel) => panel.dataset.title));
const withView = (lab, view) => link(lab, undefined, view);

for (const lab of LABS) {
  story(`${lab} opens on a clear case, with few controls, large pictures and no shorthand`, async (open) => {
    const user = await open(`#${lab}`, LAPTOP, watchCanvases);
    await user.sees(".verdict", VERDICTS[lab]);
    await settled(user);
    await user.sees(".question h2", /\?$/);
    await user.sees(".prompt", /^Try \w/);
    if (lab !== "fit") await eventually(async () => assert.ok((await user.shown("time")) > 0, "it is alive"));

    const { controls, sliders, heights, words } = await user.page.evaluate(census);
    assert.ok(controls.length <= 22, `${controls.length}: ${controls}`);
    assert.ok(sliders.length >= 2 && sliders.length <= 4, `${sliders}`);
    assert.ok(heights.length >= 2 && heights.length <= 3 && Math.min(...heights) >= 200, `${heights}`);
    assert.equal(await user.page.evaluate(countInSight, "main canvas, main input[type=range]"), heights.length + sliders.length);
    // A letter of the formula is explained by the words in front of it.
    const unexplained = sliders.reduce((rest, slider) => rest.replaceAll(slider, ""), words).replace("density C", "");
    assert.deepEqual(shorthandIn(unexplained), []);
  });

  story(`on a phone, ${lab} shows its picture and two sliders together, and keeps the picture while the rest are reached`, async (open) => {
    const user = await open(`#${lab}`, PHONE);
    await user.sees(".verdict", VERDICTS[lab]);
    const pictures = await user.page.locator(".stage canvas").count();
    assert.equal(await user.page.evaluate(countInSight, ".stage canvas"), pictures);
    assert.ok((await user.page.evaluate(countInSight, ".controls input[type=range]")) >= 2);
    await user.page.locator(".controls input[type=range]").last().focus();
    assert.equal(await user.page.evaluate(countInSight, ".stage canvas"), pictures);
    assert.ok((await user.page.evaluate(countInSight, ".controls input[type=range]")) >= 2);
  });
}

story("the same census finds the full view crowded, and full of shorthand", async (open) => {
  const user = await open(full("extinction"), LAPTOP, watchCanvases);
  await settled(user);
  const { controls, words } = await user.page.evaluate(census);
  assert.ok(controls.length > 22);
  assert.ok(["SSDA", "ODE"].every((word) => shorthandIn(words).includes(word)));
});

for (const [device, screen] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  story(`on a ${device}, a typed formula drives the live lattice of the simple view`, async (open) => {
    const user = await open("", screen);
    await eventually(async () => assert.ok((await user.shown("time")) > 0));
    await user.type(FORMULA, "40(1-C)");
    await user.sees(".verdict", /^Logistic growth/);
    await eventually(async () => assert.equal(await user.shown("count"), 40 * 46));
    assert.equal(await user.page.evaluate(countInSight, ".lattice canvas, .formula textarea"), 2);
    await user.type(FORMULA, "-40");
    await user.press("Reset");
    await user.sees(".verdict", /^Extinction/);
    await eventually(async () => assert.equal(await user.shown("count"), 0));
    await user.type(FORMULA, "1-C");
    await user.sees(".verdict", /^Logistic growth/);
    await user.press("Reset");
    await user.press(/^Step/);
    await user.sees(".story", /moved|tried to|gave birth|died/);
  });
}

story("Full keeps the settings and the run, and is remembered until Simple is pressed", async (open) => {
  const user = await open();
  await user.type("Allee threshold A", 0.25);
  await eventually(async () => assert.ok((await user.shown("time")) > 0.3));
  await user.press("Pause");
  const time = await user.shown("time");
  await user.press("Full");
  await user.named("combobox", "Neighbours").waitFor();
  assert.equal(await user.number("Allee threshold A"), 0.25);
  assert.ok((await user.shown("time")) >= time);

  const site = user.page.url().split("#")[0];
  const comeBack = async (fragment) => {
    await user.page.goto("about:blank");
    await user.page.goto(site + fragment);
    await settled(user);
    return viewOf(user);
  };
  assert.deepEqual(await comeBack("#extinction"), ["Full"]);
  assert.deepEqual(await comeBack(withView("grow", "simple")), ["Simple"]);
  assert.deepEqual(await comeBack(""), ["Full"], "a link does not change what is remembered");
  await user.press("Simple");
  assert.deepEqual(await comeBack(link("grow", {})), ["Full"]);
  assert.deepEqual(await comeBack(""), ["Simple"]);
});

story("what a teacher ticks goes into the link and the embed, and a slip in a list is reported", async (open) => {
  const user = await open(full("grow"));
  await user.press("Panels");
  for (const name of ["Charts", "Rates of one agent", "Controls", "Start"]) await user.named("checkbox", name).click();
  await user.press("Close");
  await eventually(() => assert.deepEqual(scenarioIn(user.page.url()).view.own.controls, ["start", "tools"]));
  for (const address of [user.page.url(), user.page.url().replace("#", "?embed#")]) {
    const student = await open(address);
    await settled(student);
    assert.deepEqual(await titlesOf(student), ["Lattice", "Rates of one agent"]);
    assert.equal(await student.page.locator(".controls input[type=range]").count(), 1);
  }
  const slip = await open(withView("grow", { own: { panels: ["latice", "over-time"] } }));
  await slip.sees(".notices", /Grow does not have: latice\./);
  assert.deepEqual(await titlesOf(slip), ["Population over time"]);
});

story("a file dropped on Fit's simple view is fitted there, and an equation with no lattice still has a picture", async (open) => {
  const user = await open("#fit");
  await user.upload(["flask.csv", logisticTable()]);
  await user.chart("Data and fit", /25 points/);
  await user.sees(".verdict", /^No .*evidence of an Allee effect/);
  await user.goTo("grow");
  await user.type(FORMULA, "dP/dt = 0.1P(1-P/900) - 20");
  await user.sees(".verdict", /above 300 settle at 600/);
  await user.sees(".stage", /There is no lattice/);
  assert.deepEqual(await viewOf(user), ["Simple"]);
});

story("a long formula is seen whole, as typed and as typeset", async (open) => {
  const text = "r(1-C/K)(C/A-1)(1+0.3C+0.2C^2+0.1C^3)(2-C)(1.5+C)-0.01C-0.02C^2+0.003C^3-0.004C^4";
  for (const [fragment, screen] of [["", LAPTOP], ["", PHONE], [full("grow"), LAPTOP]]) {
    const user = await open(fragment, screen);
    await user.page.locator(".formula textarea").fill(text);
    await user.sees(".math", /0\.004/);
    const overflow = (boxes) => boxes.map((box) => Math.max(box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight));
    const overflows = await user.page.locator(".formula textarea, .math").evaluateAll(overflow);
    assert.ok(overflows.length === 2 && Math.max(...overflows) <= 2, `${overflows}`);
  }
});

story("Fit's ranking and its caption are seen together on a laptop", async (open) => {
  const user = await open(full("fit"));
  await settled(user);
  assert.equal(await user.page.evaluate(countInSight, ".ranking > .note"), 1);
  assert.ok((await user.page.evaluate(countInSight, ".ranking td button")) >= 5);
});
