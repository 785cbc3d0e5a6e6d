import assert from "node:assert/strict";
import { PHONE, eventually, formula, full, link, scenarioIn } from "./support/browser.js";
import { story } from "./support/site.js";

const FORMULA = /^Per-capita rate f/;
const STILL = { reducedMotion: "reduce" };

function rates(user, kind) {
  return Promise.all([0, 1, 2, 3, 4, 5, 6].map((n) => user.number(`${kind} at n = ${n}`)));
}

/** How many pixels of the lattice are coloured, which only agents are. */
function agentPixels(user) {
  return user.page.locator(".lattice canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) + Math.abs(red - data[i + 1]) > 40).length;
  });
}

story("type a formula, read its rates, step, play, drag a slider and reload", async (open) => {
  const user = await open(full("grow"));
  await user.sees(".verdict", /Strong Allee effect.*below 0\.2 die out/);
  await eventually(async () => assert.ok((await user.shown("time")) > 0, "it opens running"));

  await eventually(async () => assert.deepEqual(await rates(user, "Birth rate"), [2, 2, 2, 2, 2, 2, 2]));
  await user.sees(".rates", /Net growth−1.*−1Paper's γn−1.*1$/);

  await user.type(FORMULA, "2.5(C-0.4)(1-C)");
  await user.choose("The effect is in", "Both (paper)");
  await eventually(async () => assert.deepEqual(await rates(user, "Birth rate"), [2.5, 2.5, 0, 0.5, 1, 1.5, 0]));
  assert.deepEqual(await rates(user, "Death rate"), [3.5, 2.5, 0, 0, 0, 0, 0]);
  await user.sees(".rates tr:last-child", /−1−0\.500\.511\.50/);
  await user.sees("math", /f\(C\)=2\.5\(C−0\.4\)\(1−C\)/);
  await user.press("Ratio");
  assert.deepEqual(await rates(user, "Death ratio"), [1.4, 1, 0, 0, 0, 0, 0]);

  await user.type("Starting density", 0.6);
  await user.press("Step one event");
  await user.sees(".story", /An agent with .* (moved|tried to|gave birth|died)/);
  const [time, count] = [await user.shown("time"), await user.shown("count")];
  await user.press("Next birth or death");
  await user.sees(".story", /gave birth|died/);
  assert.equal(Math.abs((await user.shown("count")) - count), 1);
  await user.press("Play");
  await eventually(async () => assert.ok((await user.shown("time")) > time + 0.1));

  await user.type(FORMULA, "r(1-C/K)(C/A-1)");
  await user.drag(user.named("slider", "Allee threshold A"), [0.2, 0.5], [0.5, 0.5]);
  const threshold = await user.number("Allee threshold A");
  assert.ok(threshold > 0.4 && threshold < 0.6, `${threshold}`);
  await user.sees(".verdict", new RegExp(`below ${threshold} die out`));

  await eventually(() => assert.equal(scenarioIn(user.page.url()).grow.model.rule.formula.parameters[0].value, threshold));
  await user.page.reload();
  await user.sees(".verdict", new RegExp(`below ${threshold} die out`));
  assert.equal(await user.number("Starting density"), 0.6);
});

story("with f = -1 at top speed the run ends on an empty picture and a count of 0", async (open) => {
  const user = await open(full("grow"), STILL);
  await eventually(async () => assert.ok((await agentPixels(user)) > 1000));
  await user.type(FORMULA, "-1");
  await user.named("slider", "Speed").press("End");
  assert.equal(await user.number("Speed"), 100);
  await user.press("Play");
  await user.sees(".story", /extinct/);
  assert.deepEqual([await user.shown("count"), await agentPixels(user)], [0, 0]);
});

story("new rates act on the run in progress", async (open) => {
  const user = await open(link("grow", { model: formula("0.5-C"), run: { speed: 5 } }));
  await eventually(async () => assert.ok((await user.shown("time")) > 1));
  await user.press("Pause");
  await user.type(FORMULA, "5(1-C)");
  await user.sees(".verdict", /settle at 1\./);
  assert.ok((await user.shown("time")) > 1);
  await user.press("Play");
  await user.sees(".story", /Every site is taken/);
});

story("typed and dragged rates give the growth formula", async (open) => {
  const user = await open(link("grow", { model: formula("1-C") }));
  await user.type("Death rate at n = 0", 2);
  await user.sees(".verdict", /Strong Allee/);
  await user.sees(".math", /g\(C\)=\(1−C\)\(−1\+10C/);
  await user.drag(user.page.locator(".bars").last().locator(".track").first(), [0.5, 0.2], [0.5, 1.2]);
  await user.sees(".verdict", /Logistic/);
  assert.equal(await user.named("textbox", FORMULA).inputValue(), "(1-C)");
});

story("the course example is in individuals", async (open) => {
  const user = await open(full("grow"));
  await user.choose("Preset", "Course example, in counts");
  await user.unfoldChart("Population growth rate");
  await user.chart("Population growth rate", /0 \(stable\), 100 \(unstable\), 800 \(stable\)/);
  await user.chart("Population over time", /from 150 to 800.*mean reaches/);
});

story("a function that is no polynomial shows its error, on any neighbourhood", async (open) => {
  const user = await open(link("grow", { model: formula("(1-C)C/(0.2+C)") }));
  await user.sees(".note", /largest error is 0\.0034/);
  await user.choose("Neighbours", "36, three rings");
  await user.type("Neighbours n", 36);
  await user.named("textbox", "Birth rate at n = 36").waitFor();
  await user.choose("Neighbours", "2, line");
  await eventually(async () => assert.ok((await user.shown("count")) <= 50));
});

story("painting by mouse and by touch becomes the start, and is kept in the link", async (open) => {
  const empty = link("grow", { run: { density: 0 } });
  const user = await open(empty, STILL);
  await user.sees(".story", /extinct/);
  await user.press("Paint agents");
  await user.drag(user.page.locator(".lattice canvas"), [0.3, 0.5], [0.7, 0.5]);
  await user.sees(".note", /start from your painting/);
  const [painted, first] = [await user.shown("count"), user.page.url()];
  assert.ok(painted > 40);
  await user.press("Erase agents");
  await user.drag(user.page.locator(".lattice canvas"), [0.5, 0.3], [0.5, 0.7]);
  await eventually(() => assert.notEqual(user.page.url(), first));
  const left = await user.shown("count");
  assert.ok(left < painted);
  await user.page.reload();
  await eventually(async () => assert.equal(await user.shown("count"), left));

  const phone = await open(empty, { ...PHONE, ...STILL });
  await phone.sees(".story", /extinct/);
  await phone.press("Paint agents");
  await phone.page.locator(".lattice canvas").tap();
  await eventually(async () => assert.ok((await phone.shown("count")) > 0));
});

story("on a phone the curve can take the lattice's place, and give it back", async (open) => {
  const phone = await open(full("grow"), PHONE);
  await phone.press("Curve");
  await phone.sees(".stage", /Population over time/);
  await phone.press("Agents");
  await eventually(async () => assert.ok((await agentPixels(phone)) > 0));
});

story("bad input gets a clear message and loses nothing", async (open) => {
  const user = await open(full("grow"));
  await user.sees(".verdict", /Strong/);
  for (const [text, message] of [
    ["r(t)(1-C)", /Write out how r changes with time/],
    ["(1-C)/(C-0.3)", /infinite or undefined at C = 0\.3/],
    ["2.5(C-0.4(1-C)", /never closed/],
  ]) {
    await user.type(FORMULA, text);
    await user.sees(".alert", message);
    await user.sees(".stale .verdict", /Strong Allee/);
    assert.equal(await user.named("textbox", FORMULA).inputValue(), text);
  }
  await user.sees(".alert mark", /^\($/);
  await user.type("Starting density", 1.7);
  await user.sees(".alert", /between 0 and 1, not 1\.7\. Still using 0\.3/);
  await user.unfold("Lattice");
  await user.type("Width", 90000);
  await user.sees(".alert", /between 1 and 2000, not 90,000\. Still using 50/);
  const { density, width } = scenarioIn(user.page.url()).grow.run;
  assert.deepEqual([density, width], [0.3, 50]);
});

story("a damaged link is explained and left in the address bar", async (open) => {
  const damaged = link("grow", { model: formula("1-C") }).slice(0, -9);
  const user = await open(damaged);
  await user.sees(".notices", /damaged/);
  await user.sees(".verdict", /Strong/);
  assert.ok(user.page.url().endsWith(damaged));

  const huge = await open(link("grow", { run: { width: 90000, height: 90000 } }));
  await huge.sees(".alert", /at most 4,000,000 sites/);
});

story("a dead worker is replaced and the user is told", async (open) => {
  for (const death of ["setTimeout(() => { throw new Error('killed'); })", "setTimeout(close)"]) {
    const user = await open(link("grow", { run: { ensemble: false } }));
    await eventually(async () => assert.ok((await user.shown("time")) > 0));
    for (const worker of user.page.workers()) await worker.evaluate(`${death}; 0`);
    await user.sees(".notices", /worker stopped unexpectedly and was replaced/);
    await user.type(FORMULA, "20(1-C)");
    await user.sees(".verdict", /Logistic/);
    await user.sees(".story", /Every site is taken/);
    assert.deepEqual(user.errors.splice(0).filter((error) => !error.includes("killed")), []);
  }
});

story("a long ensemble asks first, streams in, and stops", async (open) => {
  const user = await open(link("grow", { run: { runs: 1000000 } }), STILL);
  await user.press(/^Run 1,000,000 \(about/);
  await user.chart("Population over time", /mean so far/);
  await user.press("Stop");
  await user.named("button", "Stopped. Run again").waitFor();
});

story("a harvest has no lattice, but has equilibria, a fold and solutions that a click adds to", async (open) => {
  const user = await open(full("grow"));
  await user.type(FORMULA, "dP/dt = 0.1P(1-P/900) - H");
  await user.sees(".verdict", /below 300 fall to zero in a finite time; those above 300 settle at 600/);
  await user.sees(".stage .note", /There is no lattice\. Here dP\/dt is not 0 at P = 0/);
  await user.choose("Branch diagram", "Harvest H");
  await user.chart("Branches", /folds at 22\.5/);
  await user.page.locator(".stage canvas").click({ position: { x: 70, y: 150 } });
  await user.page.locator(".stage canvas").click({ position: { x: 70, y: 420 } });
  await user.chart("Many starts", /Solutions go from [\d.]+ to [56]\d\d, [\d.]+ to 0\./);
  await user.type(FORMULA, "rN(1-N/K)");
  await user.sees(".stale .verdict", /settle at 600/);
  await user.press("Use dN/dt = rN(1-N/K)");
  await user.sees(".verdict", /Logistic growth/);
  await user.sees(".readout", /N = [\d.]+ · [\d,]+ agents/);
});

story("the headline says when slow movers outlive the equation, and the lattice shows why", async (open) => {
  const user = await open(full("grow"), STILL);
  await user.type(FORMULA, "2.5(C-0.4)(1-C)");
  await user.type(/^Motility/, 1);
  await user.sees(".verdict", /but the runs survive.*below 0\.4 die out.*runs have grown instead/);
  await user.press("Clusters");
  await user.chart("The lattice's own growth", /first above zero at 0\.[0-3]/);
  await user.chart("Pair correlation", /pairs are 1\.[1-9]/);
  await user.press("Measure");
  await user.chart("Threshold", /at 0\.1,.* 0\.(3[89]|4)\d* at 100/);
});

story("a step shows the total rate, the draw and the wait", async (open) => {
  const user = await open(full("grow"), STILL);
  await user.choose("Preset", "Small and slow, for stepping");
  await user.sees("[data-value=count]", /^[1-5]\d$/);
  const agents = await user.shown("count");
  await user.press("Step one event");
  await user.sees(".odds", new RegExp(`Rate ${+(2.4 * agents).toPrecision(3)}, draw 0\\.\\d\\d.*move 42%birth 42%death 17%`));
  await user.sees(".odds", /exponential, mean 0\.0\d+So far/);
});

story("a typed letter gets the value and the name of its role, and an older link keeps its own", async (open) => {
  const user = await open(full("grow"));
  await user.type(FORMULA, "dP/dt = kP(1-P/M)");
  await user.sees(".verdict", /^Logistic growth.*settle at 800\./);
  await eventually(() => assert.ok(scenarioIn(user.page.url()).grow.model.letters_by_role));
  await user.page.reload();
  await eventually(async () => assert.deepEqual([await user.number("Growth rate k"), await user.number("Carrying capacity M")], [1, 800]));

  await user.type(FORMULA, "dp/dt = cp(1-p) - ep");
  await eventually(async () => assert.equal(await user.number("Loss rate e"), 0.1));
  await user.sees(".verdict", /^Logistic growth.*settle at 0\.9\./);

  await user.type(FORMULA, "dN/dt = min(N, 1,500) - N/2");
  await user.press("Use dN/dt = min(N, 1500) - N/2");
  await user.sees(".verdict", /settle at 3000\./);

  const older = await open(link("grow", { model: formula("dP/dt = kP(1-P/M)"), run: { ensemble: false } }));
  await eventually(async () => assert.deepEqual([await older.number("Parameter k"), await older.number("Parameter M")], [800, 1]));
});
