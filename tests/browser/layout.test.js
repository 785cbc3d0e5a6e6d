// Every lab, tab, menu, dialog and lesson step, on each size of screen.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { faults, watchCanvases } from "./support/audit.js";
import { LABS, eventually, full, link, settled } from "./support/browser.js";
import { tourLessonMaking } from "./support/lessons.js";
import { ROOT } from "./support/server.js";
import { story } from "./support/site.js";

const lessonFile = (name) => JSON.parse(readFileSync(join(ROOT, "www/lessons", `${name}.json`)));
const SCREENS = [[360, 740], [820, 1180], [1024, 768], [1366, 768]];
/** Long enough for a quick job to answer and be drawn. */
const BEAT = 200;

/** A user who also notes the faults of each view that they `look` at. */
async function inspector(open, [width, height], fragment = full("grow")) {
  const user = await open(fragment, { viewport: { width, height }, hasTouch: width < 1000, reducedMotion: "reduce" }, watchCanvases);
  const seen = new Map();
  user.look = async (place) => {
    await user.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    for (const fault of await user.page.evaluate(faults)) seen.set(fault, seen.get(fault) ?? place);
    if (process.env.SCREENSHOTS) await user.page.screenshot({ path: join(process.env.SCREENSHOTS, `${width}-${place.replace(/\W+/g, "-")}.png`) });
  };
  user.rest = () => user.page.waitForTimeout(BEAT).then(() => settled(user));
  user.faults = () => [...seen].map(([fault, place]) => `${place}: ${fault}`);
  return user;
}

async function tourMenus(user, place, within) {
  for (const summary of await user.page.locator(`${within} .menu > summary:visible`).all()) {
    await summary.click();
    await user.look(`${place}, ${await summary.getAttribute("title")}`);
    await summary.press("Escape");
  }
}

async function tourLabs(user, mode) {
  for (const lab of LABS) {
    await user.goTo(lab);
    await user.rest();
    await user.look(`${mode}${lab}`);
    await tourMenus(user, `${mode}${lab}`, ".charts");
    for (const tab of await user.page.locator(".tabs button:visible").allTextContents()) {
      await user.page.locator(".tabs").getByRole("button", { name: tab, exact: true }).click();
      await user.rest();
      await user.look(`${mode}${lab}, ${tab}`);
      await tourMenus(user, `${mode}${lab}, ${tab}`, ".stage");
    }
    for (const fold of await user.page.locator(".folds button").all()) {
      await fold.click();
      await user.rest();
      await user.look(`${mode}${lab}, ${await fold.textContent()}`);
      await fold.click();
    }
    await user.page.locator("details.group").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    await user.page.locator(".charts .maximise:visible").first().click();
    await user.look(`${mode}${lab}, maximised`);
    await user.page.keyboard.press("Escape");
  }
}

/** What a step speaks of, and its text, are on the screen and not behind anything. */
function outOfSight(names) {
  const brought = [...document.querySelectorAll(".brought")];
  const isInSight = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint((left + right) / 2, Math.min((top + bottom) / 2, top + 100)));
  };
  const hidden = [...brought, document.querySelector(".lesson .words p")].filter((element) => !isInSight(element));
  const nameless = brought.filter((element) => element.matches("button") && !element.innerText.trim());
  return [brought.length === names.length ? [] : `not all of ${names} found`, [...hidden, ...nameless].map((element) => element.outerHTML.slice(0, 90))].flat();
}

for (const screen of SCREENS) {
  const size = screen.join("x");

  story(`labs, tabs, menus and dialogs fit ${size}`, async (open) => {
    const user = await inspector(open, screen);
    await settled(user);
    const first = await user.page.locator(".charts .chart").first().boundingBox();
    assert.ok(screen[0] < 700 || first.y + first.height <= screen[1], "a chart is on the first screen");
    await tourLabs(user, "");
    for (const dialog of ["Lessons", "Share", "Help"]) {
      await user.press(dialog);
      await user.page.locator("dialog[open] :is(.lessons button, .qr, dl)").first().waitFor();
      await user.look(dialog);
      await user.press("Close");
    }
    for (const neighbours of [2, 18, 36]) {
      await user.page.evaluate((hash) => (location.hash = hash), link("grow", { model: { rule: { formula: { text: "1-C" } }, neighbours } }));
      await user.rest();
      await user.look(`${neighbours} neighbours`);
      const hidden = (tracks) => tracks.filter((track) => track.getBoundingClientRect().right > track.closest(".panel").getBoundingClientRect().right);
      assert.equal(await user.page.locator(".track").count(), 2 * neighbours + 2);
      assert.deepEqual(await user.page.locator(".track").evaluateAll(hidden), []);
    }
    for (const preset of ["Essential extinction", "A seasonal harvest", "Hard winters"]) {
      await user.choose("Preset", preset);
      await user.sees(".verdict", /^(Dies out|Follows the seasons)/);
      await user.rest();
      await user.look(preset);
    }
    assert.deepEqual(user.faults(), []);
  });

  story(`every preset of every simple view fits ${size}`, async (open) => {
    const user = await inspector(open, screen, "");
    for (const lab of LABS) {
      await user.goTo(lab);
      for (const preset of await user.named("combobox", "Preset").locator("option:not([disabled])").allTextContents()) {
        await user.choose("Preset", preset);
        await user.rest();
        await user.look(`simple ${lab}, ${preset}`);
      }
    }
    assert.deepEqual(user.faults(), []);
  });

  story(`every step of every lesson fits ${size}, and shows what it speaks of`, async (open) => {
    const user = await inspector(open, screen);
    for (const name of lessonFile("index")) {
      const lesson = lessonFile(name);
      await user.press("Lessons");
      await user.page.locator(".lessons button", { hasText: lesson.title }).click();
      for (const [index, step] of lesson.steps.entries()) {
        await user.page.getByText(step.text).waitFor();
        if (step.question) {
          await user.look(`${name} ${index + 1}, predicting`);
          await user.press(step.question.answer);
        }
        await user.rest();
        await eventually(async () => assert.deepEqual(await user.page.evaluate(outOfSight, step.show), [], `${name} ${index + 1}: ${await user.page.evaluate(outOfSight, step.show)}`));
        await user.look(`${name} ${index + 1}`);
        await user.press(index + 1 < lesson.steps.length ? "Next" : "Finish");
      }
    }
    assert.deepEqual(user.faults(), []);
  });

  story(`making, doing and gathering a lesson fit ${size}`, async (open) => {
    const user = await inspector(open, screen);
    await tourLessonMaking(user, user.look);
    assert.deepEqual(user.faults(), []);
  });

  if (screen[0] >= 1000) {
    story(`presenting fits ${size}`, async (open) => {
      const user = await inspector(open, screen);
      await user.press("Present");
      await tourLabs(user, "presenting ");
      await user.press("Panels");
      await user.look("presenting, Panels");
      await user.press("Close");
      await user.press("Simple");
      for (const lab of LABS) {
        await user.goTo(lab);
        await user.rest();
        await user.look(`presenting simple ${lab}`);
      }
      assert.deepEqual(user.faults(), []);
    });
  }
}

story("the audit sees each kind of fault, among them a menu as narrow as its button", async (open) => {
  for (const [rule, fault] of [
    [".menu > div { width: auto !important }", /clipped text: “Download PNG”/],
    [".bar .actions { translate: 300px }", /control outside .*: Help/],
    [".charts .plot { flex: none; height: 45px; min-height: 0 !important }", /small chart: Per-capita rate/],
  ]) {
    const user = await inspector(open, SCREENS[3]);
    await settled(user);
    await user.page.evaluate((rule) => document.styleSheets[0].insertRule(rule), rule);
    await tourMenus(user, "grow", ".charts");
    assert.match(user.faults().join("\n"), fault);
  }
  const user = await inspector(open, SCREENS[3]);
  await settled(user);
  await user.page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      fillText.call(this, /^\d+$/.test(text) ? text.padEnd(20, "0") : text, x, y);
    };
  });
  await user.type("Starting density", 0.5);
  await user.rest();
  await user.look("grow");
  assert.match(user.faults().join("\n"), /ticks overlap/);
});
