// Ways of timing the page from inside it.

export const report = (name, figures) => console.log(`  ${name}: ${figures}`);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const spread = (times) => `median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`;

/** Lattice pictures drawn a second, over `seconds`. */
export function frameRate(user, seconds) {
  return user.page.evaluate(async (seconds) => {
    const { prototype } = CanvasRenderingContext2D;
    const original = prototype.putImageData;
    let [frames, isFresh, isCounting] = [0, false, true];
    prototype.putImageData = function (...parts) {
      isFresh = true;
      original.apply(this, parts);
    };
    const count = () => {
      [frames, isFresh] = [frames + Number(isFresh), false];
      if (isCounting) requestAnimationFrame(count);
    };
    count();
    await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
    [prototype.putImageData, isCounting] = [original, false];
    return frames / seconds;
  }, seconds);
}

/**
 * For each of `values` put into `control`, the milliseconds until the next frame after every one of
 * `watched` has changed. A watch is a selector, and a pattern that its text or label must match too.
 */
export function latencies(user, control, values, watched, rest = 300) {
  return control.evaluate(
    async (input, [values, watched, rest]) => {
      const read = (selector) => {
        const element = document.querySelector(selector);
        return element?.getAttribute("aria-label") ?? element?.textContent ?? "";
      };
      const times = [];
      for (const value of values) {
        await new Promise((resolve) => setTimeout(resolve, rest));
        const [before, start] = [watched.map(([selector]) => read(selector)), performance.now()];
        input.value = value;
        input.dispatchEvent(new Event(input.matches("[type=range], .formula textarea") ? "input" : "change", { bubbles: true }));
        const isDone = ([selector, pattern = ""], i) => read(selector) !== before[i] && read(selector).match(pattern);
        do await new Promise(requestAnimationFrame);
        while (!watched.every(isDone) && performance.now() - start < 30_000);
        if (!watched.every(isDone)) throw new Error(`no answer to ${value} in ${watched.find((watch, i) => !isDone(watch, i))}`);
        times.push(performance.now() - start);
      }
      return times;
    },
    [values, watched, rest],
  );
}

/** For each of `values` put into the slider `control`, the milliseconds until the ensemble it starts is complete. */
export function ensembleTimes(control, values) {
  return control.evaluate(async (input, values) => {
    const [times, progress] = [[], document.querySelector(".chart .progress")];
    const change = () => new Promise((resolve) => new MutationObserver(resolve).observe(progress, { attributeFilter: ["hidden"] }));
    for (const value of values) {
      await new Promise((resolve) => setTimeout(resolve, 300));
      const start = performance.now();
      input.value = value;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      do await change();
      while (!progress.hidden);
      times.push(performance.now() - start);
    }
    return times;
  }, values);
}

export const chart = (title, pattern) => [`canvas[aria-label^="${title}."]`, pattern];
