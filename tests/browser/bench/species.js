// The Interact lab: its sliders, its live lattice and its fit.

import { link, settled } from "../support/browser.js";
import { chart, frameRate, latencies, report, spread } from "./measure.js";

const RIVALS = "x' = x(1-x-0.2y-2.2z); y' = y(1-y-0.2z-2.2x); z' = z(1-z-0.2x-2.2y)";
const steps = (first, step, count) => Array.from({ length: count }, (_, i) => Number((first + i * step).toPrecision(6)));

export async function species({ open }) {
  for (const [preset, slider, values] of [
    ["A predator and its prey", "Prey's carrying capacity K", steps(600, 180, 13)],
    ["The start decides", "Harm to the native a", steps(1.1, 0.06, 13)],
    ["Prey with an Allee effect", "Predator's death rate m", steps(0.7, 0.01, 13)],
    ["Rock, paper, scissors", "Harm by the stronger b", steps(1.2, 0.14, 13)],
  ]) {
    const user = await open(link("interact", {}));
    await user.choose("Preset", preset);
    await settled(user);
    await user.page.waitForTimeout(1000);
    const times = await latencies(user, user.named("slider", slider), values, [chart("Phase plane")]);
    report(`${preset}: a slider to the phase plane`, spread(times));
  }

  for (const [motility, runs] of [[4, 0], [4, 32], [100, 0]]) {
    const species = [0.3, 0.25, 0.2].map((start, i) => ({ variable: "xyz"[i], start, motility }));
    const community = { system: { text: RIVALS }, species, end: 150, width: 200, height: 200 };
    const user = await open(link("interact", { community, runs, shows_lattice: true }));
    await user.sees("[data-value=count]", /,/);
    const before = await user.shown("time");
    const rate = await frameRate(user, 8);
    const pace = ((await user.shown("time")) - before) / 8;
    report(`three species on 200x200, motility ${motility}, beside ${runs} runs`, `${rate.toFixed(0)} frames and ${pace.toFixed(1)} units of time a second`);
  }
}
