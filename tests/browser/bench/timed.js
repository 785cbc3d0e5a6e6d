// Grow's maps, and its rates that change with time.

import { full, settled } from "../support/browser.js";
import { chart, frameRate, latencies, report, spread } from "./measure.js";

async function preset(open, name) {
  const user = await open(full("grow"));
  await user.choose("Preset", name);
  await user.page.waitForTimeout(3000);
  await settled(user);
  return user;
}

/** Each new end of the range moves the diagram past a bifurcation, so that its summary shows when it has been drawn. */
export async function orbits({ open }) {
  for (const [name, ends] of [
    ["Logistic map", [3.1, 2.5]],
    ["Ricker map", [2.1, 1.5]],
    ["Essential extinction", [1.5, 1]],
  ]) {
    const user = await preset(open, name);
    const values = Array.from({ length: 12 }, (_, i) => ends[i % 2]);
    const times = await latencies(user, user.named("textbox", "Lowest r"), values, [chart("Orbit diagram")], 600);
    report(`${name}: a new range to an orbit diagram of 1,000 values`, spread(times));
    const rates = Array.from({ length: 12 }, (_, i) => 2.65 + 0.07 * i);
    report(`${name}: a slider to the generations`, spread(await latencies(user, user.named("slider", "Growth rate r"), rates, [chart("Population over time")])));
  }
}

export async function seasons({ open }) {
  let user = await preset(open, "A seasonal harvest");
  const harvests = Array.from({ length: 12 }, (_, i) => 30 + 20 * i);
  report("a harvest's slider to the slope field", spread(await latencies(user, user.named("slider", "Harvest H"), harvests, [chart("Many starts")])));
  const rates = [1.2, 1.4, 1.6, 1.8, 2.2];
  report("another letter to where solutions merge", spread(await latencies(user, user.named("slider", "Growth rate r"), rates, [chart("Branches")])));
  user = await preset(open, "Hard winters");
  report("a lattice with moving bars", `${(await frameRate(user, 5)).toFixed(0)} frames a second`);
  const losses = Array.from({ length: 12 }, (_, i) => 0.4 + 0.2 * i);
  report("its slider to the equation", spread(await latencies(user, user.named("slider", "Parameter d"), losses, [chart("Population over time")], 800)));
}
