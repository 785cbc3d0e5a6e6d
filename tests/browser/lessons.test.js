import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LABS, eventually, full, link, settled } from "./support/browser.js";
import { ROOT } from "./support/server.js";
import { host, story } from "./support/site.js";

const lessonFile = (name) => JSON.parse(readFileSync(join(ROOT, "www/lessons", `${name}.json`)));
/** Long enough for a quick job to answer, so that what settles is the new scenario and not the last. */
const BEAT = 250;

for (const lab of LABS) {
  story(`every preset of ${lab} loads`, async (open) => {
    const user = await open(full(lab));
    await settled(user);
    const presets = await user.named("combobox", "Preset").locator("option:not([disabled])").allTextContents();
    assert.ok(presets.length >= 4);
    for (const preset of presets) {
      await user.choose("Preset", preset);
      await user.page.waitForTimeout(BEAT);
      await settled(user);
    }
  });
}

story("the finding of a preset that is about one chart says what that chart found", async (open) => {
  for (const [lab, preset, finding] of [
    ["switch", "Triple point", /^Triple point/],
    ["fit", "Simulated census, in decline", /The chance of falling to/],
    ["extinction", "Allee, by size (Figure 7d)", /on 60 sites from 40, .* on 300 sites from 240\.$/],
    ["extinction", "Allee map (Figure 8b)", /From a full start .* on 300 sites\.$/],
    ["waves", "Speed by threshold (Figure 16)", /As the Allee threshold goes from −2 to 3, the speed/],
    ["waves", "Smooth advances (Figure 19)", /A smooth advance needs/],
    ["waves", "Persistence (Figure 22b)", /A front retreats if its Allee threshold/],
  ]) {
    const user = await open(full(lab));
    await user.choose("Preset", preset);
    await user.sees(".verdict", finding);
    await user.named("combobox", "Preset").selectOption({ index: 1 });
    await eventually(async () => assert.doesNotMatch(await user.page.locator(".verdict").textContent(), finding));
    await user.context.close();
  }
});

for (const lesson of lessonFile("index").map(lessonFile)) {
  story(`every step of “${lesson.title}” loads, with results hidden until they are predicted`, async (open) => {
    const user = await open(full("grow"));
    await user.press("Lessons");
    await user.page.locator(".lessons button", { hasText: lesson.title }).click();
    for (const [index, step] of lesson.steps.entries()) {
      await user.page.getByText(step.text).waitFor();
      assert.equal(await user.page.locator(".verdict").isVisible(), !step.question);
      if (step.question) {
        await user.press(step.question.answer);
        await user.sees(".outcome", /^Right\./);
      }
      await user.page.waitForTimeout(BEAT);
      await settled(user);
      assert.ok(await user.page.locator(".verdict").isVisible());
      await user.press(index + 1 < lesson.steps.length ? "Next" : "Finish");
    }
    assert.equal(await user.page.locator(".lesson").count(), 0);
  });
}

story("a teacher's own lesson needs only a file of pasted links, and a reload keeps its place", async (open) => {
  const user = await open(full("grow"));
  const steps = [1, 2].map((n) => ({ text: `Part ${n}`, link: host.url + link("extinction", { initial: 30 * n }) }));
  await user.page.route("**/lessons/index.json", (route) => route.fulfill({ json: ["ours", "broken"] }));
  await user.page.route("**/lessons/ours.json", (route) => route.fulfill({ json: { title: "Ours", summary: "", steps } }));
  await user.page.route("**/lessons/broken.json", (route) => route.fulfill({ json: { title: "No steps" } }));
  await user.press("Lessons");
  await user.sees(".notices", /“broken” could not be opened.*missing field/);
  await user.press("Ours");
  await user.press("Next");
  await user.sees(".verdict", /is 11%/);
  await user.page.reload();
  await user.sees(".lesson", /Step 2 of 2Part 2/);
});
