import axe from "axe-core";
import assert from "node:assert/strict";
import { LABS, PHONE, eventually, full, link, logisticTable, settled } from "./support/browser.js";
import { tourLessonMaking } from "./support/lessons.js";
import { story } from "./support/site.js";

const STILL = { reducedMotion: "reduce" };

async function seriousFindings(user) {
  await user.page.evaluate(axe.source);
  const { violations } = await user.page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`));
}

const sideways = (user) => user.page.evaluate(() => Math.max(document.documentElement.scrollWidth, innerWidth) - 360);

/** Goes through every lab, main picture, folded group and dialog, and checks each. */
async function tour(user, check) {
  for (const lab of ["Grow", "Switch", "Extinction", "Waves", "Habitat", "Fit"]) {
    await user.goTo(lab);
    if (lab === "Fit") await user.upload(["a file with rather a long name, as files have.csv", logisticTable()]);
    await settled(user);
    await user.page.locator("details.group").evaluateAll((all) => all.forEach((group) => (group.open = true)));
    await check(lab);
    for (const tab of (await user.page.locator(".tabs button:visible").all()).slice(1)) {
      await tab.click();
      await user.page.waitForTimeout(400);
      await check(`${lab}, ${await tab.textContent()}`);
    }
  }
  for (const dialog of ["Share", "Help", "Lessons"]) {
    await user.press(dialog);
    await user.page.waitForTimeout(400);
    await check(dialog);
    if (dialog !== "Lessons") await user.press("Close");
  }
  await user.press(/^Luck and extinction/);
  await user.press("None");
  await check("a lesson");
}

for (const colorScheme of ["light", "dark"]) {
  story(`axe-core finds nothing serious anywhere, in the ${colorScheme} theme`, async (open) => {
    const user = await open(full("grow"), { ...STILL, colorScheme });
    await tour(user, async (place) => assert.deepEqual(await seriousFindings(user), [], place));
  });
}

for (const colorScheme of ["light", "dark"]) {
  story(`axe-core finds nothing serious in making, doing or gathering a lesson, in the ${colorScheme} theme`, async (open) => {
    const user = await open(full("grow"), { ...STILL, colorScheme });
    await tourLessonMaking(user, async (place) => assert.deepEqual(await seriousFindings(user), [], place));
  });
}

story("nothing scrolls sideways at 360 px", async (open) => {
  const user = await open(full("grow"), { ...STILL, ...PHONE, viewport: { width: 360, height: 740 } });
  await tour(user, async (place) => assert.equal(await sideways(user), 0, place));
});

for (const [colorScheme, screen] of [["light", {}], ["dark", { ...PHONE, viewport: { width: 360, height: 740 } }]]) {
  story(`axe-core finds nothing serious in the simple views, in the ${colorScheme} theme`, async (open) => {
    const user = await open("", { ...STILL, ...screen, colorScheme });
    for (const lab of LABS) {
      await user.goTo(lab);
      await settled(user);
      await user.page.locator(".verdict .term").first().click();
      assert.deepEqual(await seriousFindings(user), [], lab);
      if (screen.isMobile) assert.equal(await sideways(user), 0, lab);
      await user.page.keyboard.press("Escape");
    }
  });
}

story("on a phone the picture stays in sight while a slider moves", async (open) => {
  for (const lab of LABS.filter((lab) => lab !== "fit")) {
    const user = await open(full(lab), { ...PHONE, ...STILL });
    await settled(user);
    await user.page.locator(".controls input[type=range]:visible").last().focus();
    const box = await user.page.locator(".stage canvas").first().boundingBox();
    assert.ok(box.y >= 0 && box.height > 180, `${lab}: ${JSON.stringify(box)}`);
  }
});

story("keys present, play, step, reset, pin and go to the next preset, and the regime is announced", async (open) => {
  const user = await open(full("grow"), STILL);
  await settled(user);
  await user.page.waitForTimeout(300);
  assert.equal(await user.shown("time"), 0, "with reduced motion nothing plays by itself");
  const press = (key) => user.page.keyboard.press(key);
  await press("s");
  await user.sees("[role=status].story", /An agent/);
  await press("Space");
  await eventually(async () => assert.ok((await user.shown("time")) > 0.05));
  await press("Space");
  await press("r");
  await eventually(async () => assert.equal(await user.shown("time"), 0));
  await press("p");
  await user.sees(".menu button", /Unpin curves/);
  for (const key of "nn") await press(key);
  await user.sees("[role=status]", /^Logistic growth/);
  await press("f");
  await eventually(async () => assert.ok(await user.page.evaluate(() => document.fullscreenElement && document.querySelector(".presenting"))));
});

story("single keys can be turned off, which lasts, and on again", async (open) => {
  const user = await open(full("grow"), STILL);
  const turn = async (isOn) => {
    await user.press("Help");
    await user.named("checkbox", "Use single-key shortcuts").setChecked(isOn);
    await user.press("Close");
  };
  await turn(false);
  await user.page.reload();
  await settled(user);
  const taken = () =>
    user.page.evaluate(() => [..." ksrnpf"].filter((key) => !document.body.dispatchEvent(new KeyboardEvent("keydown", { key, cancelable: true }))).join(""));
  assert.equal(await taken(), "");
  await user.press("Present");
  assert.equal(await user.page.locator(".keys").count(), 0);
  await user.page.keyboard.press("Escape");
  await eventually(async () => assert.equal(await user.page.locator(".presenting").count(), 0));
  await turn(true);
  assert.equal(await taken(), " ksrnpf");
});

story("the lattice can be painted by keyboard", async (open) => {
  const user = await open(link("grow", { run: { density: 0 } }), STILL);
  await user.sees(".story", /extinct/);
  await user.named("button", "Paint agents").press("Enter");
  for (const key of ["ArrowLeft", "Enter"]) await user.named("application", /^The lattice/).press(key);
  await eventually(async () => assert.ok((await user.shown("count")) > 0));
});
