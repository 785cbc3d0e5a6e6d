import assert from "node:assert/strict";
import { eventually, full, link, logisticTable, scenarioIn, settled } from "./support/browser.js";
import { story, storyWithData } from "./support/site.js";

const example = (name, view) => link("fit", { source: { "study-example": name } }, view);
const RELEASES = "released,established,trials\n2,0,20\n4,2,20\n8,6,20\n16,16,20\n32,20,20";

storyWithData("Vibrio is guessed, fitted by treatment, and read again as the user says", ["studies/vibrio_establishment.csv"], async (open, files) => {
  const user = await open("#fit");
  await user.upload(...files);
  await user.sees(".verdict", /^Evidence of an Allee effect in 1 of 3 groups Some evidence in “treat 2”/);
  await user.sees(".question", /Does this study show/);
  await user.sees(".controls", /Read as founders: “y” against “x” with its logarithm undone, for each “treat”/);
  assert.equal(await user.page.locator(".multiples .chart").count(), 3);
  await user.press("treat 2");
  await user.sees(".verdict", /^treat 2: Some evidence of an Allee effect/);
  await user.sees(".numbers", /90%31/);

  await user.press("Check it");
  await user.sees(".account .doubt", /logarithms to base e/);
  await user.choose("Fit apart by", "None");
  await user.sees(".verdict", /^These data cannot tell/);
  assert.equal(await user.page.locator(".doubt").count(), 0);
  await eventually(() => assert.equal(scenarioIn(user.page.url()).fit.study.columns.key, ""));
  await user.page.reload();
  await user.sees(".verdict", /^These data cannot tell/);
  await user.sees(".controls", /with its logarithm undone\./);
});

storyWithData("the cod is a study with a doubt, and can be counts over time instead", ["studies/cod_recruits.csv"], async (open, files) => {
  const user = await open(full("fit"));
  await user.upload(...files);
  await user.sees(".verdict", /^Some evidence of an Allee effect.*component effect.*down to 13% of its largest/);
  await user.sees(".doubt", /could be meant as counts over time, by “Year”/);
  await user.chart("Recruits per spawner", /Sizes from 25\.5 to 196/);
  await user.press("Ricker");
  await user.sees(".numbers", /Ricker: R = aS exp/);
  await user.type("Leave out sizes below", 70);
  await user.sees(".verdict", /^These data cannot tell.*down to 36%/);

  await user.choose("Read as", "Counts over time");
  await user.sees(".controls", /2 of 2 series/);
  await user.choose("Read as", "Recruits and spawners");
  await user.sees(".verdict", /^Some evidence/);
  await user.upload(["census.csv", logisticTable()]);
  await user.chart("Data and fit", /25 points/);
});

story("a row that cannot be true is named, and the columns can be chosen again", async (open) => {
  const user = await open("#fit");
  await user.upload(["slip.csv", "released,established,trials,sites\n2,1,10,20\n5,12,10,20\n9,7,10,20"]);
  await user.sees(".verdict", /^Nothing could be fitted.*Row 3 has more successes than trials: 12 of 10/);
  await user.choose("Out of", "sites");
  await user.sees(".verdict", /^These data cannot tell/);
});

story("a table with no times is offered as a study, and a study is not joined to other files", async (open) => {
  const user = await open(full("fit"));
  const rows = [31, 7, 55, 19, 4, 43, 12, 67, 25, 9].map((size, i) => `${size},${(1 - size / 50 + 0.05 * Math.sin(i * i)).toFixed(3)}`);
  await user.upload(["tiheys.csv", ["tiheys,kasvu", ...rows].join("\n")]);
  await user.press("Open it as a study");
  await user.sees(".controls", /Read as rates: “kasvu” against “tiheys”/);
  await user.sees(".doubt", /The headings do not say/);
  await user.upload(["census.csv", logisticTable()], ["releases.csv", RELEASES]);
  await user.sees(".alert", /releases\.csv: It looks like a study, which is opened alone/);
  await user.chart("Data and fit", /25 points/);
});

story("a study's report stands alone, and its link opens for a stranger", async (open) => {
  const user = await open(full("fit"));
  await user.upload(["<b>.csv", RELEASES.replace("released", "released <script>")]);
  await user.sees(".verdict", /^Strong evidence/);
  const report = String(await user.download(() => user.press("Save report")));
  assert.match(report, /Strong evidence of an Allee effect.*<svg.*90%.*Weibull.*Methods.*Leung/s);
  assert.doesNotMatch(report, /<script/);
  const stranger = await open(report.match(/<a href="([^"]+)"/)[1]);
  await stranger.sees(".verdict", /^Strong evidence/);
  assert.equal(scenarioIn(stranger.page.url()).fit.source["included-study"].groups[0].rows.length, 5);
});

story("founders go on to Extinction's planner, and growth to Grow", async (open) => {
  const user = await open(example("beetles"));
  await user.sees(".numbers", /90%\d+/);
  const [, needed] = (await user.page.locator(".numbers tr", { hasText: "90%" }).locator("th, td").allTextContents()).map(Number);
  await user.press("Open in Extinction");
  await user.chart("Releases", /Releases of 2 to 64/);
  await user.sees(".verdict", /on assumptions.*chosen to match which releases established/);
  await user.sees(".answer", /at least \d+/);
  assert.ok(Math.abs((await user.page.locator(".answer").textContent()).match(/\d+/)[0] - needed) <= 2);

  const other = await open(example("plants"));
  await other.sees(".verdict", /demographic effect.*threshold, near 13/);
  await other.press("Open in Grow");
  await other.sees(".verdict", /^Strong Allee effect.*below 13 die out/);
});

story("a study is planned from another lab's model, and the data are still there afterwards", async (open) => {
  const user = await open(full("grow"));
  await user.press("Plan a study");
  await user.sees(".verdict", /^This study would probably detect the effect.*assumed turnover/);
  await user.type("Smallest size", 600);
  await user.sees(".verdict", /^This study would probably miss the effect 0 of 200/);
  await user.choose("Kind of study", "A census");
  await user.type("Counts of each", 8);
  await user.sees(".verdict", /^This study would probably miss the effect 0 of 100/);
  await eventually(() => assert.equal(scenarioIn(user.page.url()).fit.plan.effort.readings, 8));
  await user.page.reload();
  await eventually(async () => assert.equal(await user.number("Counts of each"), 8));
  await user.press("Back to the data");
  await user.chart("Data and fit", /points in \d+ series/);

  await user.goTo("grow");
  await user.choose("Preset", "A threshold for survival");
  await user.type("Per-capita rate f(C), or dN/dt = …", "1-C");
  await eventually(async () => assert.ok(!(await user.named("button", "Plan a study").isVisible())));
});

story("each kind of study has a simple view with one picture, one panel and one slider", async (open) => {
  for (const name of ["beetles", "fish", "plants"]) {
    const user = await open(example(name, "simple"));
    await settled(user);
    const counts = [".stage .panel", ".charts .panel", ".controls input[type=range]"].map((parts) => user.page.locator(parts).count());
    assert.deepEqual(await Promise.all(counts), [1, 1, 1]);
    await user.context.close();
  }
});
