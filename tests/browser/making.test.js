// A teacher makes a lesson in the page, and sends it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LABS, PHONE, eventually, full, logisticTable, scenarioIn, settled } from "./support/browser.js";
import { addStep, attempt, classRows, csvRows, gather, handIn, keptFigures, lessonIn, linkToSend, makeHarvestLesson, ownHarvest, within, write } from "./support/lessons.js";
import { ROOT } from "./support/server.js";
import { host, story } from "./support/site.js";

const lessonFile = (name) => JSON.parse(readFileSync(join(ROOT, "www/lessons", `${name}.json`)));
const CHOICES = ["It stays at 900", "It settles lower", "It collapses"];
/** The growth of a stock of 450 at rate 0.1 towards 900, before any harvest. */
const GROWTH = 22.5;

async function beginDraft(open, fragment = "", ...rest) {
  const teacher = await open(fragment, ...rest);
  await settled(teacher);
  await teacher.press("Lessons");
  await teacher.press("Make a lesson");
  return teacher;
}

async function addPlainSteps(teacher, ...texts) {
  for (const text of texts) {
    await addStep(teacher, text);
    await teacher.press("Done");
  }
}

const stepTexts = async (teacher) => lessonIn(await linkToSend(teacher)).steps.map((step) => step.text);

story("a three-step lesson is made, done on a phone through a reload, handed in, and gathered with 29 others", async (open) => {
  const teacher = await open(full("grow"));
  const link = await makeHarvestLesson(teacher);
  assert.ok(link.length < 1200, `${link.length} characters`);

  const student = await open(link, PHONE);
  await student.sees(".lesson", /Step 1 of 3/);
  assert.equal(await student.page.locator(".verdict").isVisible(), false);
  await student.press("It settles lower");
  await student.sees(".outcome", /^Right\. A smaller stock/);
  await settled(student);
  assert.equal(await student.page.locator(".lab .panel").count(), 1);
  await student.press("Next");
  const harvest = await ownHarvest(student);
  await eventually(async () => assert.equal(await student.number("Harvest"), harvest));
  await student.type("Your answer", 99);
  await student.sees(".outcome", /^99 is not close enough/);

  await eventually(async () => assert.ok((await keptFigures(student)) > 0));
  await student.page.reload();
  assert.equal(await ownHarvest(student), harvest);
  await student.sees(".outcome", /^99 is not close enough/);
  await student.type("Your answer", GROWTH - harvest);
  await student.sees(".outcome", /^Right\./);
  const [, seed] = (await student.page.locator(".reply").textContent()).match(/from seed (\d+)/);
  await settled(student);
  await student.press("Next");
  await attempt(student, 23);
  await student.sees(".outcome", /^Not yet\. Population in the end is 0, and must be at least 400\./);
  await attempt(student, 22);
  await student.sees(".outcome", /^Done\. Population in the end is 517\.1\./);
  await student.press("Finish");
  await student.press("Save the file");
  await student.sees("dialog[open] .alert", /Type your name first/);
  const files = [["0.html", await handIn(student, "Student 00")]];

  // The file needs nothing else, and each link in it reopens what was seen.
  const reader = await open(full("grow"));
  await reader.page.route("**/handed.html", (route) => route.fulfill({ contentType: "text/html", body: files[0][1] }));
  await reader.page.goto(`${host.url}handed.html`);
  await reader.sees("body", new RegExp(`Name: Student 00.*Seed ${seed}\\..*Right: 3 of 3.*Prediction: It settles lower.*Right, after 2 tries.*With H = 22`, "s"));
  assert.deepEqual(await reader.page.locator("img").evaluateAll((all) => all.map((image) => image.naturalWidth)), [960, 960, 960]);
  const reopened = await reader.page.locator("a").evaluateAll((all) => all.map((link) => link.href));
  const harvestIn = (url) => scenarioIn(url).grow.model.rule.formula.parameters.find(({ name }) => name === "H").value;
  assert.deepEqual(reopened.map(harvestIn), [20, harvest, 22]);
  await reader.page.locator("a").last().click();
  await reader.sees(".verdict", /settle at 517/);
  await reader.context.close();

  // The rest share that phone. Every third predicts each way, every second gets the number, and every fifth meets the challenge.
  const harvests = new Set();
  for (let n = 1; n < 30; n += 1) {
    await student.press("Clear my answers");
    await student.press("Clear them");
    await student.press(CHOICES[(n + 1) % 3]);
    await student.press("Next");
    const own = await ownHarvest(student);
    harvests.add(own);
    await student.type("Your answer", n % 2 ? 99 : GROWTH - own);
    await student.sees(".outcome", n % 2 ? /not close/ : /^Right/);
    if (n % 5 === 0) {
      await student.press("Next");
      await attempt(student, 22);
      await student.sees(".outcome", /^Done/);
    }
    await student.press("Hand in");
    files.push([`${n}.html`, await handIn(student, `Student ${String(n).padStart(2, "0")}`)]);
  }
  assert.ok(harvests.size > 3, "the values differ by student");

  await gather(teacher, [...files.toReversed(), ["again.html", files[7][1]], ["essay.html", "<p>An essay"]]);
  const score = (n) => (n % 3 === 0) + (n % 2 === 0) + (n % 5 === 0);
  const expected = files.map((_, n) => [`Student ${String(n).padStart(2, "0")}`, score(n)]);
  await eventually(async () => assert.deepEqual((await classRows(teacher)).map((row) => [row[0], parseInt(row[1])]), expected));
  await teacher.sees(".remarks", /again\.html is left out\. It repeats 7\.html\.essay\.html is left out/);
  await teacher.sees(".summaries", /900\s*10.*lower\s*10.*collapses\s*10.*first try14.*later try1.*Not right15.*Met6.*Not met0.*No answer24/);
  await teacher.sees(".gathering", /This is for practice\. The answers are in the lesson's link/);
  const rows = csvRows(await teacher.download(() => teacher.press("Download as CSV")));
  assert.deepEqual(rows.slice(1).map((row) => [row[0], Number(row[1])]), expected);
  assert.equal(rows[1][rows[0].indexOf("Seed")], seed);
});

story("steps are reordered, edited, removed with undo and previewed, and the draft outlives a reload", async (open) => {
  const teacher = await beginDraft(open);
  await addPlainSteps(teacher, "One", "Two");
  await teacher.goTo("Extinction");
  await addPlainSteps(teacher, "Three");
  await teacher.press("Add as a step");
  await teacher.press("Close");
  await teacher.press("Steps (3)");
  await teacher.press("Move step 3 up");
  await teacher.press("Remove step 1");
  await teacher.press("Remove step 2");
  await teacher.press("Undo");
  await teacher.press("Undo");
  await teacher.press(/^3\. Grow/);
  await write(teacher, "What students read", "Two, edited");
  await teacher.page.reload();
  assert.deepEqual(await stepTexts(teacher), ["One", "Three", "Two, edited"]);

  await teacher.press("Steps (3)");
  await teacher.press(/^2\. Extinction/);
  await teacher.choose("Question", "Free answer");
  await teacher.press("Change its settings");
  await teacher.type("Starting number", 33);
  await teacher.press("Use these settings");
  await teacher.press("Done");
  await teacher.type("Starting number", 44);
  await teacher.press("Steps (3)");
  await teacher.press("Preview step 2");
  await teacher.sees(".lesson", /Step 2 of 3Three.*Preview: answers are not kept/);
  assert.equal(await teacher.number("Starting number"), 33);
  await write(teacher, "Your answer", "A trial");
  assert.deepEqual(await teacher.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("answers"))), []);

  // A student who is sent the address of a preview still has their answers kept.
  await eventually(() => assert.match(teacher.page.url(), /#v1\/lesson\//));
  const student = await open(teacher.page.url());
  await write(student, "Your answer", "My own");
  await student.page.reload();
  await eventually(async () => assert.equal(await student.named("textbox", "Your answer").inputValue(), "My own"));

  await teacher.press("End the preview");
  await teacher.press("Close the draft");
  await teacher.press("Lessons");
  await teacher.press("Delete the draft “Untitled lesson”");
  await teacher.press("Undo");
  await teacher.press("Untitled lesson Your draft, 3 steps");
  assert.equal((await stepTexts(teacher)).length, 3);
});

story("a copy of each built-in lesson sets up the same steps as the lesson itself", async (open) => {
  const user = await open("", { reducedMotion: "reduce" });
  const setUps = async (lesson) => {
    const found = [];
    for (const index of lesson.steps.keys()) {
      await user.sees(".lesson", new RegExp(`Step ${index + 1} of`));
      await eventually(() => assert.equal(scenarioIn(user.page.url()).lesson.step, index));
      const scenario = scenarioIn(user.page.url());
      found.push([scenario[scenario.lab], scenario.view, await user.page.locator(".lesson .words > p:not(.summary), .lesson .choices").allTextContents()]);
      await user.press(index + 1 < lesson.steps.length ? "Next" : /^(Leave the lesson|End the preview)$/);
    }
    return found;
  };
  for (const lesson of lessonFile("index").map(lessonFile)) {
    await user.press("Lessons");
    await user.page.locator(".lessons button", { hasText: lesson.title }).click();
    const original = await setUps(lesson);
    await user.press("Lessons");
    await user.press(`Copy and change “${lesson.title}”`);
    await user.press("Send");
    assert.equal(await user.page.locator(".faults").count(), 0, lesson.title);
    await user.press("Close");
    await user.press("Preview");
    assert.deepEqual(await setUps(lesson), original, lesson.title);
  }
});

for (const lab of LABS) {
  story(`a step from ${lab} opens as it was left, and its link leaves out the defaults`, async (open) => {
    const teacher = await beginDraft(open, full(lab));
    await teacher.named("combobox", "Preset").selectOption({ index: 2 });
    await settled(teacher);
    await addStep(teacher, "What do you find?", "Number");
    await teacher.named("combobox", "Right answer").selectOption({ index: 2 });
    await teacher.sees(".asking", /With this step's settings it (is|has no value)/);
    const [, value] = (await teacher.page.locator(".asking").textContent()).match(/settings it (?:is ([^ ]+?)\.[A-Z]|has no)/);
    await teacher.press("Done");
    const link = await linkToSend(teacher);
    const made = scenarioIn(teacher.page.url())[lab];
    assert.ok(JSON.stringify(lessonIn(link).steps[0].scenario[lab] ?? {}).length < 0.8 * JSON.stringify(made).length);

    const student = await open(link);
    await student.type("Your answer", value?.replaceAll(",", "") ?? 1);
    await student.sees(".outcome", value ? /^Right\./ : /cannot be worked out/);
    await student.press("Finish");
    const [, reopened] = (await handIn(student, "A")).match(/href="([^"]+)"/);
    assert.deepEqual(scenarioIn(reopened)[lab], made);
  });
}

story("a picture is pointed at, and handed in, under the heading that it has on the page", async (open) => {
  const teacher = await beginDraft(open);
  await teacher.goTo("Waves");
  await addStep(teacher, "Watch the front.");
  await teacher.unfold("How it begins");
  await within(teacher, "Point at").getByLabel("How far they have got").check();
  await teacher.press("Done");
  await teacher.goTo("Habitat");
  await addPlainSteps(teacher, "Compare the two.");
  const link = await linkToSend(teacher);
  assert.deepEqual(lessonIn(link).steps[0].show, ["Live profile"]);

  const student = await open(link);
  await settled(student);
  await student.press("Next");
  await student.sees(".verdict", /Spreads/);
  await settled(student);
  await student.press("Finish");
  const captions = [...(await handIn(student, "A")).matchAll(/<figcaption>([^<]*)/g)].map(([, caption]) => caption);
  assert.deepEqual(captions, ["The individuals", "How far they have got", "Landscape: The individuals", "Landscape: The equation", "Population over time"]);
});

story("a Fit step carries its data, and a lesson too long for a link goes as a file", async (open) => {
  const teacher = await beginDraft(open, full("fit"));
  await teacher.upload(["counts.csv", logisticTable()]);
  await teacher.sees(".files, .controls", /counts\.csv/);
  await settled(teacher);
  await addStep(teacher, "Is there an Allee effect?");
  await teacher.sees("dialog[open]", /This step carries its data: 25 counts in 1 series/);
  await teacher.press("Done");
  const verdict = await teacher.page.locator(".verdict strong").textContent();
  const student = await open(await linkToSend(teacher));
  await eventually(async () => assert.equal(await student.page.locator(".verdict strong").textContent(), verdict));
  await student.press("Finish");
  const [, reopened] = (await handIn(student, "A")).match(/href="([^"]+)"/);
  assert.equal(scenarioIn(reopened).fit.source.included[0].t.length, 25);

  await teacher.press("Send");
  assert.equal(await teacher.page.locator(".caution").count(), 0);
  await teacher.press("Close");
  await teacher.upload(["long.csv", logisticTable("Time (h),yeast", 400)]);
  await teacher.sees(".controls", /long\.csv/);
  await addPlainSteps(teacher, "And here?");
  await teacher.press("Send");
  await teacher.sees(".caution", /This link has [\d,]+ characters.*more than 2,000, so send the file instead/);
  const buffer = await teacher.download(() => teacher.press("Save as a file"));
  await student.press("Close");
  await student.press("Lessons");
  await student.page.locator("dialog[open] input[type=file]").setInputFiles({ name: "ours.json", mimeType: "application/json", buffer });
  await student.sees(".lesson", /Step 1 of 2/);
});

story("Send names what is wrong with each step, and leads to it", async (open) => {
  const teacher = await beginDraft(open);
  await addStep(teacher, "Choose", "Choice");
  await write(teacher, "Choice 1", "Yes");
  await within(teacher, "Line 1").getByLabel("Right").check();
  await teacher.choose("Question", "Challenge");
  await teacher.choose("Question", "Choice");
  await write(teacher, "Choice 1", "");
  await write(teacher, "Choice 1", "Surely");
  await teacher.press("Done");
  await addStep(teacher, "Divide by {x}", "Number");
  await teacher.press("Add a value that differs by student");
  await write(teacher, "Number or formula", "1/(x-y)");
  await teacher.sees(".asking .alert", /“y” has no value here/);
  await write(teacher, "Number or formula", "1/(x-7)");
  await teacher.press("Done");
  await teacher.press("Send");
  await teacher.sees(".faults", /Step 1Choice 2 is empty\.Step 2The formula gives no finite number for x = 7\./);
  await teacher.press("Step 1");
  await write(teacher, "Choice 2", "No");
  await teacher.press("Done");
  assert.deepEqual(lessonIn(await linkToSend(teacher)).steps[0].question, { choices: ["Surely", "No"], answer: "Surely" });
});

story("the embed of a lesson can be done and handed in inside another page", async (open) => {
  const teacher = await beginDraft(open);
  await addStep(teacher, "What do you see?", "Free answer");
  await teacher.press("Done");
  await teacher.press("Send");
  const snippet = await teacher.named("textbox", "Embed").inputValue();
  const student = await open(full("grow"));
  await student.page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="icon.svg">${snippet}` }));
  await student.page.goto(`${host.url}course.html`);
  const frame = student.page.frameLocator("iframe");
  await frame.getByLabel("Your answer").fill("A threshold");
  await frame.getByRole("button", { name: "Finish" }).click();
  await frame.getByLabel("Your name").fill("A");
  assert.match(String(await student.download(() => frame.getByRole("button", { name: "Save the file" }).click())), /A threshold/);
});

story("a notice does not cover the step's Done button", async (open) => {
  const teacher = await open("#v1/grow/damaged");
  await teacher.press("Lessons");
  await teacher.press("Make a lesson");
  await addStep(teacher, "Look", "Number");
  await teacher.unfold("What is on show");
  await teacher.sees("dialog[open] .notices", /could not be opened/);
  const isOnTop = (button) => {
    const { x, y, width, height } = button.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === button;
  };
  assert.ok(await teacher.named("button", "Done").evaluate(isOnTop));
});
