import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { PHONE, eventually, full, link, scenarioIn } from "./support/browser.js";
import { story } from "./support/site.js";

const SMALL = { width: 50, height: 60, size: 14, motility: 10, end: 40 };
const painted = (user, what, mark) => eventually(() => assert.ok(scenarioIn(user.page.url()).habitat[what].join("").includes(mark)));

story("the headline gives the width that the equation needs and what the runs did, and follows a drag", async (open) => {
  const user = await open(full("habitat"));
  await user.sees(".verdict", /^Spreads By the equation, a full disc must be 21\.\d sites wide to spread\. At this width \(28\), 1\d\d of 128 runs have spread/);
  await user.chart("Chance by size", /needs 21\.\d\. 0% at 11,.* 100% at 38/);
  await eventually(async () => assert.ok((await user.shown("time")) > 1));
  await user.drag(user.page.locator(".pair canvas").first(), [0.7, 0.5], [0.56, 0.5]);
  await user.sees(".verdict", /^Dies out .* 0 of 128 runs/);
  await user.page.keyboard.press("Control+z");
  await eventually(async () => assert.equal(await user.number("Width"), 28));
  await user.page.getByLabel("Options for the landscape").click();
  assert.equal(PNG.sync.read(await user.download(() => user.press("Download PNG"))).width, 2400);
});

story("land and agents are painted by mouse, keys and touch, and kept in the link", async (open) => {
  const user = await open(link("habitat", SMALL));
  const canvas = user.page.locator(".pair canvas").last();
  await user.press("Wall");
  await user.drag(canvas, [0.2, 0.3], [0.2, 0.7]);
  await painted(user, "land", "#");
  await user.named("button", "Play").waitFor();
  await user.press("Lethal");
  await canvas.press("Shift+ArrowRight");
  await painted(user, "land", "x");
  await user.press("Remove");
  await user.type("Brush radius", 30);
  await canvas.press("Enter");
  await user.sees(".verdict", /Nothing is released/);
  await (await open(user.page.url())).sees(".verdict", /Nothing is released/);
  await user.type("Brush radius", 100);
  await user.press("Wall");
  await canvas.press("Enter");
  await user.sees(".verdict", /Nowhere to live/);

  const phone = await open(link("habitat", SMALL), PHONE);
  await phone.press("Agents");
  await phone.page.locator(".pair canvas").first().tap({ position: { x: 30, y: 90 } });
  await painted(phone, "release", "o");
});

story("models come from Grow, Switch and Fit, and the headline owns up to the motility", async (open) => {
  const user = await open(full("grow"));
  for (const lab of ["Grow", "Switch", "Fit"]) {
    await user.press(lab);
    await user.press("Open in Habitat");
    await user.sees(".verdict", lab === "Grow" ? /assumed motility By the equation, a full disc must be/ : /assumed motility This model has no threshold/);
  }
  await user.type("Assumed motility", 0);
  await user.sees(".verdict", /With no movement the equation cannot spread/);
});

story("a short time span does not make a doomed patch spread or a living one dead", async (open) => {
  const release = await open(link("habitat", { size: 20, end: 5, runs: 32 }));
  await release.sees(".verdict", /^Alive for now, but doomed by the equation .*32 of 32 runs are still alive/);
  const reserve = await open(link("habitat", { question: "reserve", size: 44, runs: 32 }));
  await reserve.sees(".verdict", /^Declining, and doomed by the equation .*still alive at time 50/);
});
