// A link on its way through a message. `src/app/scenario/link` tries many more.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { eventually, link, scenarioIn } from "./support/browser.js";
import { inFirefox } from "./support/firefox.js";
import { harvest, lessonLink } from "./support/lessons.js";
import { host, story } from "./support/site.js";

/** A valid lesson whose link has about so many characters, since its words do not compress. */
function longLesson(characters) {
  const words = (step) => createHash("shake256", { outputLength: 7500 }).update(String(step)).digest("base64");
  return { title: "Long", steps: Array.from({ length: Math.round(characters / 10_100) }, (_, step) => ({ text: words(step) })) };
}

story("a link opens with a full stop or a bracket stuck to it, and the address is then clean", async (open) => {
  const user = await open();
  for (const [index, ending] of [".", ")", ").", "]", ">", ",", "”", "_", "&utm_source=mail"].entries()) {
    await user.page.goto(host.url + link("extinction", { initial: 50 + index }) + ending);
    await eventually(async () => assert.equal(await user.number("Starting number"), 50 + index));
    if (ending !== "_") assert.match(user.page.url(), /[a-z0-9]$/i);
  }
  await user.page.goto(`${host.url}${lessonLink({ title: "Ours", steps: [{ text: "Well?", scenario: harvest() }] })}).`);
  await user.sees(".lesson", /Well\?/);
  await user.page.goto(`${host.url}#waves.`);
  await user.page.locator(".lab[data-lab=waves]").waitFor();
  assert.equal(await user.page.locator(".notices").textContent(), "");
});

story("a released link that has lost its last letter opens, and none that the page writes ends so", async (open) => {
  const links = Array.from({ length: 2000 }, (_, index) => link("extinction", { initial: 60, end: 1000 + index ** 2 / 64 }));
  const frail = links.find((text) => /[-_]$/.test(text));
  const user = await open(frail.slice(0, -1));
  assert.equal(await user.number("Starting number"), 60);
  await user.type("Starting number", 61);
  await eventually(() => assert.equal(scenarioIn(user.page.url()).extinction.initial, 61));
  assert.match(user.page.url(), /[a-z0-9]$/i);
});

story("the longest link that is given out opens in Firefox, and a longer lesson is sent as a file", async (open) => {
  const send = async (lesson) => {
    const draft = JSON.stringify({ version: 1, lesson });
    const teacher = await open("", {}, `localStorage["allee-lab.draft.1"] = ${JSON.stringify(draft)}; sessionStorage["allee-lab.open-draft"] = "1"`);
    await teacher.press("Send");
    return teacher;
  };
  const address = await (await send(longLesson(1_035_000))).named("textbox", "Link").inputValue();
  assert.ok(address.length > 1_020_000, `${address.length}`);
  await inFirefox(async (tab) => {
    await tab.go(address);
    await tab.sees(".lesson", /LongStep 1/);
  });

  const teacher = await send(longLesson(1_100_000));
  await teacher.sees("dialog[open]", /No link can hold this lesson.*over 1 MB/);
  assert.equal(JSON.parse(await teacher.download(() => teacher.press("Save as a file"))).title, "Long");
});
