// The Grow lab as a user meets it: download, frame rate, response to a slider, and the worker pool.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { formula, full, link } from "../support/browser.js";
import { DIST } from "../support/server.js";
import { chart, ensembleTimes, frameRate, latencies, median, report, spread } from "./measure.js";

const STILL = { reducedMotion: "reduce" };

export async function size({ open, host }) {
  const kilobytes = (names) => Math.ceil(names.reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length, 0) / 1000);
  host.served.clear();
  await (await open("")).chart("Population over time", /mean reaches/);
  report("first view", `${kilobytes([...host.served])} KB gzipped`);
  const files = readdirSync(DIST, { recursive: true }).filter((name) => statSync(join(DIST, name)).isFile());
  report("whole site", `${kilobytes(files)} KB gzipped`);
}

export async function frames({ open }) {
  const rate = async (user, seconds = 5) => `${(await frameRate(user, seconds)).toFixed(1)} frames a second`;
  let user = await open("");
  await user.chart("Population over time", /mean reaches/);
  report("opening lattice", await rate(user));
  await user.page.waitForTimeout(120_000);
  report("the same after two minutes", await rate(user));
  user = await open(link("grow", { run: { width: 100, height: 115 } }));
  await user.chart("Population over time", /mean reaches/);
  report("100x115", await rate(user));
}

export async function large({ open }) {
  const user = await open(link("grow", { run: { width: 1000, height: 1000 } }));
  await user.sees("[data-value=count]", /,/);
  report("1000x1000", `${(await frameRate(user, 5)).toFixed(1)} frames a second`);
  await user.page.locator(".lattice canvas").evaluate((canvas) => {
    const { left, top } = canvas.getBoundingClientRect();
    const turn = (time) => {
      const where = { clientX: left + 250 + 200 * Math.sin(time / 300), clientY: top + 300, bubbles: true };
      canvas.dispatchEvent(new WheelEvent("wheel", { ...where, deltaY: time % 2500 < 1300 ? -15 : 15 }));
      requestAnimationFrame(turn);
    };
    turn(0);
  });
  report("1000x1000, zooming and panning every frame", `${(await frameRate(user, 5)).toFixed(1)} frames a second`);
}

export async function slider({ open }) {
  const user = await open(full("grow"));
  await user.chart("Population over time", /mean reaches/);
  const values = Array.from({ length: 21 }, (_, i) => 0.7 + 0.01 * i);
  const control = user.named("slider", "Carrying capacity K");
  report("slider to rates and ODE", spread(await latencies(user, control, values, [[".rates tr:last-child"], chart("Population over time")])));
  await user.chart("Population over time", /mean reaches/);
  report("slider to the mean of 100 runs", spread(await ensembleTimes(control, values)));
}

export async function typing({ open }) {
  const user = await open(full("grow"));
  await user.chart("Population over time", /mean reaches/);
  const field = user.page.locator(".formula textarea").first();
  for (const [name, text, answer] of [
    ["a per-capita rate, to its rates", (i) => `2.5(C-0.${20 + i})(1-C)`, [".rates tr:last-child"]],
    ["a harvest, to its headline", (i) => `dP/dt = 0.1P(1-P/900) - ${1 + i / 2}`, [".verdict"]],
  ]) {
    const texts = Array.from({ length: 21 }, (_, i) => text(i));
    report(name, spread(await latencies(user, field, texts, [[".math math"], answer, chart("Population over time")])));
  }
}

export async function workers({ open, target }) {
  const run = { width: 100, height: 115, density: 0.05, runs: 1024 };
  const inBrowser = async (cores) => {
    const pretend = `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`;
    const user = await open(link("grow", { model: formula("1-C"), run }), STILL, pretend);
    await user.chart("Population over time", /mean reaches/);
    await user.page.locator(".progress[hidden]").waitFor({ state: "attached" });
    return median(await ensembleTimes(user.named("slider", "Starting density"), [0.06, 0.04, 0.07, 0.03, 0.05, 0.08, 0.02]));
  };
  const natively = (threads) => {
    const flags = `simulate --f 1-C --c0 0.05 --t-end 10 --runs 1024 --threads ${threads}`.split(" ");
    const start = performance.now();
    execFileSync(join(target, "release", "allee"), flags);
    return performance.now() - start;
  };
  const compare = (name, one, two) => report(name, `${one.toFixed(0)} ms on one, ${two.toFixed(0)} ms on two (${(one / two).toFixed(2)}x)`);
  // One and two take turns, so that a busy spell of the machine falls on both.
  const pairs = Array.from({ length: 9 }, () => [natively(1), natively(2)]);
  compare("1,024 runs on threads", ...[0, 1].map((i) => median(pairs.map((pair) => pair[i]))));
  compare("1,024 runs on workers", await inBrowser(1), await inBrowser(2));

  const listen = `const Plain = Worker;
    window.Worker = class extends Plain {
      constructor(url) { super(url); this.addEventListener("message", (e) => { if (e.data[0] === "stopped") window.stoppedAt = performance.now(); }); }
    }`;
  const user = await open(link("grow", { run: { ...run, runs: 2000 } }), STILL, listen);
  const wait = await user.named("button", "Stop").evaluate(async (button) => {
    const start = performance.now();
    button.click();
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return window.stoppedAt - start;
  });
  report("Stop, until the last worker is idle", `${wait.toFixed(0)} ms`);
}
