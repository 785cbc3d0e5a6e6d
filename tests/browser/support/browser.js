// Chromium, and a page of the site with the moves a user makes.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { deflateSync, inflateSync } from "node:zlib";
import { chromium } from "playwright-core";

/** Milliseconds to wait for something to appear. This catches a hang; it is no test of speed. */
const PATIENCE = Number(process.env.PATIENCE ?? 60_000);

export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Retries `check` until it stops throwing. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(40);
    }
  }
}

/** The fragment of a link to a scenario; settings left out take their defaults, and no `view` means the full one. */
export function link(lab, settings, view) {
  return `#v1/${lab}/${deflateSync(JSON.stringify({ lab, [lab]: settings, view })).toString("base64url")}`;
}

/** The fragment of a stored scenario that sets nothing: the lab's defaults, in the full view. */
export const full = (lab) => link(lab, undefined);

export function scenarioIn(url) {
  return JSON.parse(inflateSync(Buffer.from(url.split("/").at(-1), "base64url")));
}

export function formula(text) {
  return { rule: { formula: { text } } };
}

/** Opens `url` in a fresh profile. */
export async function visit(browser, url, options = {}, beforeLoad = "") {
  const context = await browser.newContext({ ...LAPTOP, serviceWorkers: "block", ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(String(error)));
  context.on("request", (request) => {
    if (!/^((blob:)?http:\/\/(127\.0\.0\.1|localhost):|blob:(null|file)|data:|file:)/.test(request.url())) errors.push(`request to ${request.url()}`);
  });
  const named = (role, name) => page.getByRole(role, { name, exact: typeof name === "string" });
  const user = {
    page,
    context,
    errors,
    named,
    press: (name) => named("button", name).click(),
    unfold: (name) => page.locator("details.group:not([open]) > summary", { hasText: name }).click(),
    unfoldChart: (title) => page.locator(`[data-folds="${title}"][aria-expanded=false]`).click(),
    /** Opens a lab, through the menu if the screen is too narrow for the row. */
    async goTo(lab) {
      await page.locator(".labs").waitFor();
      if (await named("button", /choose another lab$/).isVisible()) await named("button", /choose another lab$/).click();
      await page.locator("nav button", { hasText: new RegExp(lab, "i") }).click();
    },
    choose: (name, label) => named("combobox", name).selectOption({ label }),
    number: async (name) => Number(await named("textbox", name).inputValue()),
    shown: async (name) => Number((await page.locator(`[data-value=${name}]`).first().textContent()).replaceAll(",", "").replace("−", "-")),
    sees: (selector, pattern) =>
      eventually(async () => assert.match((await page.locator(selector).allTextContents()).join("\n"), pattern)),
    /** Waits for a chart's text summary to match. */
    chart: (title, pattern) =>
      eventually(async () => {
        const summary = await page.locator(`canvas[aria-label^="${title}."]`).getAttribute("aria-label");
        assert.match(summary, pattern);
        return summary.match(pattern);
      }),
    async type(name, text) {
      await named("textbox", name).fill(String(text));
      await named("textbox", name).press("Enter");
    },
    /** Drags across an element, between points given as shares of its width and height. */
    async drag(locator, ...points) {
      await locator.scrollIntoViewIfNeeded();
      let box = await locator.boundingBox();
      const to = ([x, y], steps) => page.mouse.move(box.x + x * box.width, box.y + y * box.height, { steps });
      await to(points[0], 1);
      await page.mouse.down();
      // A late answer may have moved it before the press. From here it stays put.
      box = await locator.boundingBox();
      for (const point of points.slice(1)) await to(point, 8);
      await page.mouse.up();
    },
    /** Opens paths, or `[name, contents]` pairs, in the Fit lab. */
    upload(...files) {
      const inMemory = ([name, contents]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
      return page.locator(".dropzone input").first().setInputFiles(files.map((file) => (Array.isArray(file) ? inMemory(file) : file)));
    },
    async download(action) {
      const [file] = await Promise.all([page.waitForEvent("download"), action()]);
      return Buffer.concat(await (await file.createReadStream()).toArray());
    },
  };
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(url);
  return user;
}

/** Logistic growth to 500 at rate 0.3 with a little wobble, as CSV under the given heading. */
export function logisticTable(heading = "Time (h),cells", rows = 25) {
  const row = (_, i) => `${(30 * i) / rows},${(500 / (1 + 49 * Math.exp((-9 * i) / rows)) + 3 * Math.sin(i * i)).toFixed(1)}`;
  return [heading, ...Array.from({ length: rows }, row)].join("\n");
}

export const LABS = ["grow", "switch", "fit", "extinction", "waves", "habitat", "interact"];

/** Waits until the open lab has its verdict and every chart has a figure. */
export function settled(user) {
  return eventually(async () => {
    assert.match(await user.page.locator(".verdict strong").textContent(), /^(?!Fitting|No data|Working).+/);
    const summaries = await user.page.locator(".chart canvas").evaluateAll((all) => all.map((canvas) => canvas.ariaLabel));
    assert.deepEqual(summaries.filter((text) => !/^[^.]+\. [^ ]/.test(text) || /NaN|\binf\b/.test(text)), []);
    assert.equal(await user.page.locator(".stale, .alert:not(:empty)").allTextContents().then((all) => all.join("")), "");
  });
}
