import assert from "node:assert/strict";
import { eventually, formula, full, link } from "./support/browser.js";
import { story } from "./support/site.js";

story("dragging the marker leads from the weak region through hyper to strong Allee", async (open) => {
  const user = await open(full("switch"));
  await user.chart("Regime map", /Triple point at α = 0\.467, R\/r = 1\.01/);
  const map = user.named("application", /^Regime map/);
  await user.drag(map, [0.5, 0.5], [0.3, 0.45]);
  await user.sees(".verdict", /^No Allee effect/);
  await user.sees(".note", /The paper, and so the map, calls all of this region weak Allee/);
  await user.drag(map, [0.3, 0.45], [0.78, 0.36]);
  await user.sees(".verdict", /^Hyper-Allee effect/);
  await user.chart("Population growth rate", /0 \(unstable\).*\(stable\).*\(unstable\).*\(stable\)/);
  await user.drag(map, [0.78, 0.36], [0.93, 0.36]);
  await user.sees(".verdict", /^Strong Allee effect/);
  assert.equal(await user.number("Sparse death ratio α"), 1);
});

story("the map stays put under the pointer while the headline grows and shrinks", async (open) => {
  for (const width of [1366, 760, 390]) {
    const user = await open(full("switch"), { viewport: { width, height: 844 } });
    await user.sees(".verdict", /runs/);
    const map = user.named("application", /^Regime map/);
    const box = await map.boundingBox();
    await user.page.mouse.move(box.x + 0.3 * box.width, box.y + 0.45 * box.height);
    await map.evaluate((canvas) => {
      window.tops = new Set();
      const watch = () => requestAnimationFrame(watch) && window.tops.add(canvas.getBoundingClientRect().top);
      watch();
    });
    await user.page.mouse.down();
    await user.sees(".verdict", /^No Allee effect.*runs/);
    assert.deepEqual(await user.page.evaluate(() => [...window.tops]), [box.y], `at ${width} px`);
    await user.page.mouse.up();
    await eventually(async () => assert.ok(await user.page.locator(".headline").evaluate((all) => all.scrollHeight <= all.clientHeight + 1)));
  }
});

story("by keyboard the marker snaps to the junction point and to a tangent, and leaves them", async (open) => {
  const user = await open(link("switch", { rule: { r: 1, R: 9, alpha: 1, beta: 0.06, M: 4 } }));
  await user.chart("Regime map", /Junction point/);
  const walk = async (key, presses) => {
    const names = new Set();
    for (let i = 0; i < presses; i++) {
      await user.named("application", /^Regime map/).press(key);
      await user.page.waitForTimeout(120);
      // Once the runs are in, the regime's name may be followed by how they stand.
      names.add((await user.page.locator(".verdict strong").textContent()).split(/,| in the end/)[0]);
    }
    return [...names];
  };
  assert.deepEqual((await walk("ArrowDown", 6)).slice(-2), ["Junction point", "Extinction"]);
  assert.deepEqual((await walk("ArrowLeft", 30)).slice(0, 3), ["No Allee effect", "Negative tangent", "Hyper-Allee effect"]);
});

story("a sweep shows hysteresis", async (open) => {
  const user = await open(full("switch"), { reducedMotion: "reduce" });
  await user.chart("Branches", /folds at 0\.[56]\d+ and 0\.9\d+/);
  await user.press("Sweep");
  await user.sees(".note", /Hysteresis: a jump at 0\.9\d* going up, but at 0\.[56]\d* coming back/);
});

story("zero rates change nothing, a ratio above 1 is refused, and the rates carry over to Grow", async (open) => {
  const user = await open(full("switch"));
  await user.type("Sparse death ratio α", 1.2);
  await user.sees(".alert", /between 0 and 1, not 1\.2/);
  await user.sees(".verdict", /Hyper/);
  await user.press("Open in Grow");
  await eventually(async () => assert.equal(await user.number("Birth rate at n = 5"), 6));
  assert.equal(await user.number("Death rate at n = 4"), 0.7);
  await user.press("Switch");
  await user.type("Sparse birth rate r", 0);
  await user.type("Crowded birth rate R", 0);
  await user.sees(".verdict", /^Nothing changes/);
});

story("any slider of a typed formula has a branch diagram", async (open) => {
  const user = await open(link("grow", { model: formula("(C-0.2)(1-C)-h") }));
  await user.choose("Branch diagram", "Parameter h");
  await user.chart("Branches", /folds at 0\.16\./);
});
