// The other labs as a user meets them: from a change of a control to the next frame that shows its result.

import { full, link, logisticTable, settled } from "../support/browser.js";
import { ROOT } from "../support/server.js";
import { chart, frameRate, latencies, median, report, spread } from "./measure.js";

const STILL = { reducedMotion: "reduce" };
const steps = (first, step, count) => Array.from({ length: count }, (_, i) => Number((first + step * i).toFixed(6)));

export async function regimes({ open }) {
  const user = await open(full("switch"));
  await settled(user);
  await user.unfoldChart("From every start");
  const time = async (name, values, watched) => spread(await latencies(user, user.named("textbox", name), values, watched, 700));
  const linked = [chart("Population growth rate"), chart("From every start"), chart("Population over time"), chart("Branches")];
  report("marker along α to its linked pictures", await time("Sparse death ratio α", steps(0.62, 0.02, 11), linked));
  report("marker along R to its linked pictures", await time("Crowded birth rate R", steps(7, 0.5, 11), [linked[0], linked[1], linked[3]]));
  report("β to the map", await time("Crowded death ratio β", steps(0.01, 0.01, 11), [chart("Regime map")]));
  report("M to the map", await time("Threshold M", [1, 2, 3, 4, 5, 0, 1, 2, 3], [chart("Regime map")]));
}

export async function fits({ open }) {
  const user = await open(full("fit"));
  await settled(user);
  const ranked = async (points, ...files) => {
    const isRanked = (points) =>
      document.querySelector(".stage canvas")?.ariaLabel.includes(` ${points} points`) && /ranks first/.test(document.querySelector(".verdict").textContent);
    await user.choose("Preset", "Simulated logistic growth");
    await user.page.waitForFunction(isRanked, 30);
    await user.page.waitForTimeout(500);
    await user.page.evaluate(() => addEventListener("change", () => (window.began = performance.now()), { capture: true, once: true }));
    await user.upload(...files);
    await user.page.waitForFunction(isRanked, points);
    return user.page.evaluate(() => performance.now() - window.began);
  };
  const repeated = async (...what) => [await ranked(...what), await ranked(...what), await ranked(...what)];
  const u87 = [1, 2, 3].map((i) => `${process.env.ALLEE_SHARED ?? `${ROOT}../shared`}/data/papers/Neufeld${i}.xls`);
  await repeated(251, ...u87).then(
    (times) => report("three U87 files, from upload to the verdict", spread(times)),
    () => report("three U87 files", "SKIPPED, since they were not found"),
  );
  const times = [];
  for (const rows of [2000, 20000]) times.push(median(await repeated(rows, ["rows.csv", logisticTable("t,y", rows)])));
  report("2,000 and 20,000 rows", `${times.map((time) => time.toFixed(0)).join(" and ")} ms (${(times[1] / times[0]).toFixed(1)}x)`);
}

export async function census({ open }) {
  const user = await open(full("fit"));
  const wobble = (t, k) => Math.sin(k * t * t);
  const kinds = {
    "a wandering decline": (n, t) => n * Math.exp(-0.03 + 0.14 * wobble(t, 1.7)),
    "a small colony": (n, t) => Math.max(2, n + 0.3 * n * (1 - n / 150) + Math.sqrt(n) * wobble(t, 2.3)),
  };
  for (const [[name, next], start] of Object.entries(kinds).map((kind, i) => [kind, [400, 4][i]])) {
    const times = [];
    for (let repeat = 0; repeat < 3; repeat++) {
      await user.choose("Preset", "Simulated logistic growth");
      await settled(user);
      const counts = [start + repeat];
      for (let t = 1; t < 40; t++) counts.push(Math.round(next(counts.at(-1), t)));
      await user.page.evaluate(() => {
        const text = (selector) => document.querySelector(selector)?.textContent ?? "";
        const isNew = () => document.querySelector(".stage canvas").ariaLabel.includes(" 40 points");
        const until = async (holds) => {
          while (!holds()) await new Promise(requestAnimationFrame);
          return performance.now() - window.began;
        };
        addEventListener("change", () => (window.began = performance.now()), { capture: true, once: true });
        window.timing = (async () => {
          const ranking = await until(() => isNew() && document.querySelector(".ranking td button"));
          const verdict = await until(() => /ranks first/.test(text(".verdict")));
          [...document.querySelectorAll(".tabs button")].find((tab) => tab.textContent === "Forecast").click();
          const isDrawn = () => document.querySelector(".stage canvas").ariaLabel.includes("95 in 100");
          return [ranking, verdict, await until(() => /95% interval/.test(text(".verdict")) && isDrawn())];
        })();
      });
      await user.upload(["census.csv", `year,count\n${counts.map((n, t) => `${1980 + t},${n}`).join("\n")}`]);
      times.push(await user.page.evaluate(() => window.timing));
    }
    for (const [i, step] of ["a first ranking", "the verdict", "the forecast"].entries()) {
      report(`40 counts of ${name}, from upload to ${step}`, spread(times.map((time) => time[i])));
    }
  }
}

export async function risk({ open }) {
  let user = await open(link("extinction", { map: true }), STILL);
  await settled(user);
  const time = async (name, values, watched, rest) => spread(await latencies(user, user.named("textbox", name), values, watched, rest));
  report("Figure 6a, starting number to master equation and SSDA", await time("Starting number", steps(44, 1, 11), [[".verdict"]], 700));
  report("horizon to the heat map", await time("Time horizon", steps(4000, 2000, 5), [chart("Map of risk")], 2500));
  user = await open(link("extinction", { sites: 10000, initial: 4900 }), STILL);
  await settled(user);
  report("10,000 sites", await time("Starting number", steps(4850, 20, 3), [[".verdict", "chance"]], 3000));
}

export async function fronts({ open }) {
  const user = await open(full("waves"));
  await settled(user);
  const times = await latencies(user, user.named("textbox", "Death, isolated"), steps(0, 0.06, 11), [[".verdict", "^(?!Working)"]], 700);
  report("isolated death from 0 to 0.6, to a settled speed", spread(times));
}

export async function wells({ open }) {
  const user = await open(full("fit"));
  await settled(user);
  const names = Array.from({ length: 96 }, (_, i) => `${"ABCDEFGH"[Math.floor(i / 12)]}${(i % 12) + 1}`);
  const row = (_, t) => [0.12 * t, ...names.map((_, i) => (1.1 / (1 + 54 * Math.exp(-0.12 * t * (0.3 + i / 200))) + 0.004 * Math.sin(t * t + i)).toFixed(4))];
  await user.page.evaluate(() => addEventListener("change", () => (window.began = performance.now()), { capture: true, once: true }));
  await user.upload(["plate.csv", [["hours", ...names], ...Array.from({ length: 200 }, row)].join("\n")]);
  const isSeen = ([selector, start]) => document.querySelector(selector)?.textContent.startsWith(start) && performance.now() - window.began;
  const until = async (...sought) => (await (await user.page.waitForFunction(isSeen, sought)).jsonValue()).toFixed(0);
  const [first, last] = [await until(".plate svg + svg path", ""), await until(".verdict", "96 fitted")];
  report("96 wells of 200 points, from upload", `the first fits in ${first} ms, all in ${last} ms`);
  await user.page.evaluate(() => addEventListener("change", () => (window.began = performance.now()), { capture: true, once: true }));
  await user.choose("Model for each", "Every model, and the test");
  await until(".verdict", "Fitting");
  const tested = [await until(".plate svg + svg path", ""), await until(".verdict", "No claim")];
  report("Every model and the test on each", `the first in ${tested[0]} ms, all in ${tested[1]} ms`);
}

export async function habitat({ open }) {
  let user = await open(link("habitat", { width: 200, height: 200, size: 60, end: 100, speed: 1 }));
  await user.sees(".verdict", /must be/);
  report("200x200, both pictures, while the runs share the cores", `${(await frameRate(user, 4)).toFixed(0)} frames a second`);
  await user.chart("Chance by size", /at 38/).catch(() => {});
  await user.press("Reset");
  report("200x200, both pictures", `${(await frameRate(user, 15)).toFixed(0)} frames a second`);
  user = await open(full("habitat"));
  await settled(user);
  for (const [name, values] of [["Allee threshold A", steps(0.08, 0.04, 10)], ["Motility", steps(20, 8, 7)]]) {
    const needs = [["[data-critical]"]];
    await user.page.evaluate(() => {
      const [verdict, probe] = [document.querySelector(".verdict"), document.querySelector("[data-critical]") ?? document.body.appendChild(document.createElement("p"))];
      const copy = () => (probe.textContent = verdict.textContent.match(/must be [\d.]+/)?.[0] ?? probe.textContent);
      probe.dataset.critical = probe.hidden = copy();
      new MutationObserver(copy).observe(verdict, { subtree: true, characterData: true });
    });
    report(`${name} to the critical width`, spread(await latencies(user, user.named("textbox", name), values, needs, 700)));
  }
}

export async function studies({ open }) {
  const outcomes = {
    "released,established": (size, i) => Number(-Math.log(((i * 0.618) % 1) + 1e-9) < (size / 300) ** 2.2),
    "spawners,recruits": (size, i) => ((size / 300) ** 2.2 / (1 + (size / 300) ** 2.2)) * Math.exp(0.7 * Math.sin(i * i)),
    "density,growth": (size, i) => size / (size + 200) - 0.3 - size / 4000 + 0.14 * Math.sin(i * i),
  };
  for (const [heading, outcome] of Object.entries(outcomes)) {
    const toFinding = async (rows) => {
      // A new page each time, so that the time includes starting the reader.
      const user = await open(full("fit"));
      await settled(user);
      await user.page.waitForTimeout(1500);
      const sizes = Array.from({ length: rows }, (_, i) => 30 * 100 ** ((i * 0.7548) % 1));
      const table = [heading, ...sizes.map((size, i) => `${size.toFixed(3)},${outcome(size, i).toFixed(5)}`)].join("\n");
      await user.page.evaluate(() => addEventListener("change", () => (window.began = performance.now()), { capture: true, once: true }));
      await user.upload(["study.csv", table]);
      const isFound = () => /Sizes from .*evidence/.test(document.querySelector(".stage canvas")?.ariaLabel) && performance.now() - window.began;
      return (await user.page.waitForFunction(isFound)).jsonValue();
    };
    const times = [];
    for (const rows of [200, 2000]) times.push(median([await toFinding(rows), await toFinding(rows), await toFinding(rows)]));
    report(`${heading}: 200 and 2,000 rows, from upload to the finding`, `${times.map((time) => time.toFixed(0)).join(" and ")} ms (${(times[1] / times[0]).toFixed(1)}x)`);
  }
}
