import assert from "node:assert/strict";
import { eventually, full, link, scenarioIn, settled } from "./support/browser.js";
import { story } from "./support/site.js";

const example = (name, more) => link("fit", { source: { example: name }, amount_unit: "birds", time_unit: "years", noise: "auto", ...more });
const headline = (user) => user.page.locator(".verdict").textContent();

story("the page chooses the noise and says so, while a version 1 link keeps its least squares", async (open) => {
  const user = await open(example("random-walk"));
  await user.sees(".controls", /Scatter is put down to good and bad years\./);
  await user.sees(".verdict", /^These data cannot tell.*never go low enough/);
  await user.sees(".estimates", /^ParametersExponential.*σ² is the variance/);
  await user.chart("Growth per individual", /30 observed rates and a 95% band/);
  assert.equal(await user.page.locator(".ranking td button").count(), 13);

  const stored = await open(example("random-walk", { noise: undefined }));
  await stored.sees(".verdict", /^These data cannot tell.*“Strong Allee” ranks first, but a ranking is no test/);
  assert.equal(await stored.page.locator(".ranking td button").count(), 10);
});

story("no verdict is shown before the last one", async (open) => {
  const user = await open(example("census"));
  await settled(user);
  await user.page.evaluate(() => {
    const verdict = document.querySelector(".verdict");
    window.seen = new Set();
    new MutationObserver(() => window.seen.add(verdict.textContent)).observe(verdict, { subtree: true, characterData: true });
  });
  await user.choose("Preset", "Simulated small colony");
  await user.chart("Growth per individual", / (?!39)\d+ observed rates and a 95% band/);
  const seen = await user.page.evaluate(() => [...window.seen]);
  assert.deepEqual(seen.filter((text) => !text.startsWith("Fitting…")), [await headline(user)]);
  assert.ok(seen.length > 1);
});

story("dragging the level changes the risk, and a level above the last count is refused", async (open) => {
  const user = await open(example("census"));
  await user.press("Forecast");
  await user.chart("Forecast", /95 in 100 end between/);
  const risk = () => eventually(async () => {
    const [, level, chance] = (await headline(user)).match(/falling to ([\d.]+) .* is (?:over |under )?([\d.]+)% \(95% interval/);
    assert.equal(Number(level), await user.number("Level"));
    return Number(chance);
  });
  const before = await risk();
  await user.drag(user.named("application", /^Forecast/), [0.8, 0.8], [0.8, 0.89]);
  assert.ok((await risk()) < before);
  await user.type("Level", 400);
  await user.sees(".verdict", /^No forecast.*must be below the last count/);
});

story("zeros under good and bad years get a message, and are data for births and deaths", async (open) => {
  const user = await open(full("fit"));
  await user.upload(["last.csv", `year,n\n${[30, 26, 27, 19, 15, 16, 9, 7, 8, 3, 1, 0].map((n, t) => `${2000 + t},${n}`).join("\n")}`]);
  await user.sees(".controls", /Scatter is put down to chance in births and deaths/);
  await user.sees(".estimates", /death[\d.]+.*birth[\d.]+/);
  await user.press("Forecast");
  await user.sees(".verdict", /ends at 0, so there is no population to forecast/);
  await user.choose("Noise", "Good and bad years");
  await user.sees(".verdict", /^Nothing could be fitted.*is 0 at time 2011/);
});

story("a fit opens in Extinction at its last count, with what was assumed beside the headline", async (open) => {
  const user = await open(example("census"));
  await settled(user);
  await user.press("Forecast");
  const [, last] = await user.chart("Forecast", /From (\d+),/);
  await user.press("Open in Extinction");
  await user.sees(".verdict", /on assumptions.*Assumed: a turnover of.*leaves out the good and bad years/);
  assert.equal(await user.number("Starting number"), Number(last));
  await user.type("Assumed turnover", 2);
  await user.sees(".verdict", /a turnover of 2,/);
  await user.press("Fit");
  await user.press("Data and fit");
  await user.choose("Preset", "Simulated small colony");
  await user.sees(".estimates", /death/);
  await user.press("Open in Waves");
  await user.type("Assumed motility", 4);
  await user.sees(".verdict", /^Invades, at an assumed motility.*a motility of 4 is assumed/);
});

story("the report stands alone, with its figures, tables, methods and a link that holds the data", async (open) => {
  const user = await open(full("fit"), { colorScheme: "dark" });
  const counts = [300, 270, 281, 230, 236, 190, 170, 181, 140, 131, 135, 102];
  await user.upload(["census.csv", `year,<b>owls\n${counts.map((n, t) => `${2000 + t},${n}`).join("\n")}`]);
  await user.chart("Data and fit", /12 points/);
  const html = String(await user.download(() => user.press("Save report")));
  const found = await user.page.evaluate((html) => {
    const page = new DOMParser().parseFromString(html.replace(/<style>.*?<\/style>/, ""), "text/html");
    const count = (selector) => page.querySelectorAll(selector).length;
    return { counts: ["svg", "table", "b, script, link, img"].map(count), text: page.body.textContent, link: page.querySelector("a").href };
  }, html);
  assert.deepEqual(found.counts, [4, 3, 0]);
  assert.match(found.text, /Ranking.*95% interval.*The chance of falling to 51 from 102.*Methods13 models.*<b>owls2011102/s);
  assert.ok(html.includes('fill="#FFFFFF"') && !html.includes("#171D26"), "the figures are light");
  assert.deepEqual(scenarioIn(found.link).fit.source.included[0].y, counts);
});
