import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { watchCanvases } from "./support/audit.js";
import { LABS, LAPTOP, PHONE, eventually, full, settled } from "./support/browser.js";
import { census, countInSight } from "./support/census.js";
import { ROOT } from "./support/server.js";
import { story } from "./support/site.js";

const STILL = { reducedMotion: "reduce" };
/** Long enough for the runs to have begun. */
const BEAT = 250;
const ROWS = readFileSync(join(ROOT, "docs/glossary.md"), "utf8").split("\n").filter((line) => line.startsWith("| ")).slice(1);
const TERMS = ROWS.map((row) => row.split("|").slice(1, 4).map((cell) => cell.trim()));
const definitionOf = (name) => name + TERMS.find(([term]) => term === name)[2];
const card = (user) => user.page.locator(".definition");

story("a term opens the manual's definition by pointer, keyboard and touch, and closes again", async (open) => {
  const user = await open("", STILL);
  const term = user.named("button", "Strong Allee effect, definition");
  await term.click();
  assert.equal(await card(user).textContent(), definitionOf("Allee effect"));
  await user.page.locator(".question").click();
  assert.equal(await card(user).count(), 0);
  for (const key of ["Enter", "Space"]) {
    await term.press(key);
    assert.equal(await card(user).textContent(), definitionOf("Allee effect"));
    await term.press("Escape");
    assert.equal(await card(user).count(), 0);
  }
  assert.equal(await user.shown("time"), 0, "Space on a term does not play");

  const phone = await open("", { ...PHONE, ...STILL });
  await phone.named("button", "density, definition").first().tap();
  assert.equal(await card(phone).textContent(), definitionOf("Density"));
  assert.equal(await phone.page.evaluate(countInSight, ".definition"), 1);
});

story("a term that is drawn on a chart opens too", async (open) => {
  const user = await open(full("extinction"), STILL);
  await settled(user);
  await user.page.locator(".spots").getByRole("button", { name: "SSDA, definition" }).first().click();
  assert.equal(await card(user).textContent(), definitionOf("SSDA"));
});

story("in every view, each term on the screen can be pressed somewhere on it", async (open) => {
  const unmarked = [];
  for (const fragment of LABS.flatMap((lab) => [`#${lab}`, full(lab)])) {
    const user = await open(fragment, { ...LAPTOP, ...STILL }, watchCanvases);
    await settled(user);
    await user.page.waitForTimeout(BEAT);
    await eventually(async () => assert.equal(await user.page.locator(".progress:visible").count(), 0));
    // The names of buttons and presets cannot hold a term, since a press there does something else.
    const read = () => {
      for (const control of document.querySelectorAll("main :is(button, summary, select, .check)")) control.style.visibility = "hidden";
      return [...document.querySelectorAll("main .term")].map((term) => Number(term.dataset.term));
    };
    const marked = await user.page.evaluate(read);
    let words = (await user.page.evaluate(census)).words;
    const spellings = TERMS.flatMap(([name, others], term) => [name, ...others.split(", ")].filter(Boolean).map((spelling) => ({ spelling, term })));
    for (const { spelling, term } of spellings.sort((one, other) => other.spelling.length - one.spelling.length)) {
      const rest = words.replace(new RegExp(`(?<!\\w)${spelling}s?(?!\\w)`, /^[A-Z]+$/.test(spelling) ? "g" : "gi"), "");
      if (rest !== words && !marked.includes(term)) unmarked.push(`${fragment.slice(0, 12)}: ${spelling}`);
      words = rest;
    }
    await user.context.close();
  }
  assert.deepEqual(unmarked, []);
});

story("Help lists the whole glossary", async (open) => {
  const user = await open("", STILL);
  await user.press("Help");
  await user.unfold("Glossary");
  assert.deepEqual(await user.page.locator("dialog details dt").allTextContents(), TERMS.map(([name]) => name));
});
