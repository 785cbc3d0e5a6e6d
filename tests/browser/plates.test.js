import assert from "node:assert/strict";
import { join } from "node:path";
import { eventually, full, link } from "./support/browser.js";
import { ROOT } from "./support/server.js";
import { story } from "./support/site.js";

const sample = (name) => join(ROOT, "tests/cases", name);
const rate = (user, low, high) =>
  eventually(async () => {
    const value = Number((await user.page.locator(".estimates tr", { hasText: /^r/ }).textContent()).match(/^r([\d.]+)/)[1]);
    assert.ok(low < value && value < high, `${value}`);
  });

story("a plate is fitted well by well or by group, sorted, charted by dose and downloaded", async (open) => {
  const user = await open(full("fit"));
  await user.choose("Preset", "Simulated plate, by dose");
  await user.sees(".verdict", /^42 fitted apart/);
  assert.equal(await user.page.locator(".plate button").count(), 42);
  await user.chart("Across the series", /values of r against dose/);
  const byRate = user.page.locator(".listing th").getByRole("button", { name: /^r/ });
  await byRate.click();
  await byRate.click();
  await user.sees(".listing tbody tr:first-child", /^[ABC][12]wild type/);
  assert.match(String(await user.download(() => user.press("Download CSV"))), /^.?"group","strain","dose","model","parameter".*\r\n"A1","wild type","0","Logistic","r","fitted"/);
  await user.page.locator(".plate").getByRole("button", { name: "D7" }).click();
  await user.sees(".verdict", /^D7: No/);
  await user.choose("Fit the series", "Replicates together");
  await user.sees(".verdict", /^14 fitted apart/);
  await user.choose("Model for each", "Exponential");
  await user.sees(".verdict", /Under “Exponential”.*“blank” is subtracted/);
  await user.choose("Fit the series", "Together");
  await user.sees(".controls", /48 of 48 series/);
});

story("series that differ get no pooled claim, and one click fits them apart", async (open) => {
  const user = await open(full("fit"));
  await user.upload(sample("two_strains.csv"));
  await user.sees(".verdict", /These series differ/);
  await user.press("Fit them apart");
  await user.sees(".listing", /wild type0\.(59|6).*mutant0\.(29|3)/);
});

story("a background, a blank, a logarithm and a dying culture are each dealt with", async (open) => {
  const user = await open(full("fit"));
  await user.upload(sample("od_blank.csv"));
  await user.sees(".verdict", /Cannot tell an Allee effect from a background.*different starting densities/);
  await user.unfold("Background, lag, window");
  await user.choose("Background", "Fit it");
  await user.sees(".verdict", /^Cannot/);
  await user.press("Logistic");
  await user.sees(".estimates", /background0\.0[89]/);
  for (const [file, done, truth] of [["od_blank_column.csv", /“blank” is subtracted/, 0.5], ["log_cfu.csv", /Logarithms to base 10 are undone/, 0.9]]) {
    await user.upload(sample(file));
    await user.sees(".stage", done);
    await user.press("Logistic");
    await rate(user, 0.85 * truth, 1.15 * truth);
  }
  await user.upload(sample("od_death.csv"));
  await user.sees(".headline .doubt", /grows until time 9 and then dies away/);
  await user.drag(user.page.locator(".stage canvas"), [0.76, 0.5], [0.355, 0.5]);
  await eventually(async () => assert.ok(Math.abs((await user.number("To time")) - 9) < 1));
  await user.press("Logistic");
  await rate(user, 0.77, 1.03);
});

story("a role changes with one choice on the table, and a doubt stands beside the headline", async (open) => {
  const user = await open(full("fit"));
  await user.upload(sample("estimate_with_ci.csv"));
  await user.chart("Data and fit", /8 points in 1 series/);
  await user.sees(".controls", /2 more, not taken for populations/);
  await user.press("How it was read");
  await user.choose("Role of D", "count");
  await user.sees(".controls", /2 of 2 series|3 of 3 series/);
  await user.upload(sample("no_time_row.tsv"));
  await user.press("Data and fit");
  await user.sees(".headline .doubt", /has no times/);
  await user.press("Check it");
  await user.type("Interval between readings", 0.5);
  await user.press("Data and fit");
  assert.equal(await user.page.locator(".headline .doubt").count(), 0);
});

story("a file stored by format version 1 opens with its series selected", async (open) => {
  const user = await open(full("fit"));
  await user.upload(sample("three_headers.csv"));
  await user.sees(".controls", /6 of 6 series/);
  const key = await user.page.evaluate(
    () => new Promise((found) => (indexedDB.open("allee-lab").onsuccess = ({ target }) => (target.result.transaction("files").objectStore("files").getAllKeys().onsuccess = ({ target }) => found(target.result[0])))),
  );
  const stored = { source: { files: [{ name: "three_headers.csv", key, choices: { sheet: null } }] }, series: ["50", "10 (2)"] };
  await user.page.evaluate((hash) => (location.hash = hash), link("fit", stored));
  await user.page.reload();
  await user.sees('.picker [aria-pressed="true"]', /^WT, 1, 50\nWT, 2, 10$/);
});

story("cultures from several densities are shown as early growth against the start, in place of the simple view's chart", async (open) => {
  const user = await open("#fit");
  await user.chart("Growth per individual", /observed rates/);
  assert.equal(await user.page.getByRole("heading", { name: "Early growth" }).count(), 0);
  await user.upload(sample("seedings.csv"));
  await user.sees(".verdict", /^Some evidence of an Allee effect.*start denser grow faster.*threshold, near 0\.012/);
  await user.chart("Early growth", /Of 6 series, the one from 0\.00398 grows at [-−]0\.01/);
  assert.equal(await user.page.getByRole("heading", { name: "Growth per individual" }).count(), 0);
  await user.press("Full");
  await user.chart("Growth per individual", /observed rates/);
  await user.sees("main", /over its first 48 h\. The chance of so steep a rise by luck is 0\.004/);
});

story("a wild reading is left out with one click, and a diluted culture is fitted and forecast in pieces", async (open) => {
  const user = await open(full("fit"));
  await user.upload(sample("spike.csv"));
  await user.sees(".verdict", /^No evidence.*would have shown.*One wild reading, at time 4,/);
  await user.press("Leave it out");
  await user.sees("main", /Wild readings are left out/);
  await rate(user, 0.59, 0.61);
  await user.page.reload();
  await rate(user, 0.59, 0.61);

  const next = await open(full("fit"));
  await next.upload(sample("diluted.csv"));
  await next.sees(".verdict", /^Repeated dilutions or harvests/);
  await next.sees(".doubt", /fitted in 31 pieces/);
  await next.press("Forecast");
  await next.sees(".verdict", /chance/);
  await next.press("Data and fit");
  await next.unfold("Background, lag, window");
  await next.choose("Background", "Fit it");
  await rate(next, 0.58, 0.62);
});
