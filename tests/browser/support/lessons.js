// The moves of a teacher who makes a lesson, and of a student who does it. `look(place)` is called at each screen.

import { deflateSync, inflateSync } from "node:zlib";
import { settled } from "./browser.js";

const glance = async () => {};

export const packed = (value) => deflateSync(typeof value === "string" ? value : JSON.stringify(value)).toString("base64url");
export const lessonLink = (lesson) => `#v1/lesson/${packed(lesson)}`;
export const lessonIn = (url) => JSON.parse(inflateSync(Buffer.from(url.split("#v1/lesson/")[1].split("/")[0], "base64url")));

/** Logistic growth to 900 at rate 0.1, less a harvest of `H`. */
export function harvest(H = 20) {
  const parameters = Object.entries({ r: 0.1, K: 900, H }).map(([name, value]) => ({ name, value, min: 0, max: 2 * value }));
  return { lab: "grow", grow: { model: { rule: { formula: { text: "dN/dt = rN(1-N/K) - H", parameters } } }, run: { count: 900, end: 150 } } };
}

export const write = (user, name, text) => user.named("textbox", name).fill(text);
export const within = (user, name) => user.named("group", name);

export async function addStep(teacher, text, kind) {
  await teacher.press("Add as a step");
  await write(teacher, "What students read", text);
  if (kind) await teacher.choose("Question", kind);
}

export async function linkToSend(teacher) {
  await teacher.press("Send");
  const link = await teacher.named("textbox", "Link").inputValue();
  await teacher.press("Close");
  return link;
}

/** From Grow in the full view: a prediction, a number that differs by student, and a challenge. */
export async function makeHarvestLesson(teacher, look = glance) {
  await teacher.choose("Preset", "Harvesting to collapse");
  await settled(teacher);
  await teacher.press("Lessons");
  await teacher.page.locator(".lessons button").first().waitFor();
  await look("the list");
  await teacher.press("Make a lesson");
  await write(teacher, "Lesson title", "How much can we take?");
  await look("a new draft");

  await addStep(teacher, "A stock of 900 fish loses 20 a year to boats. What becomes of it?", "Choice");
  await teacher.press("Add a choice");
  for (const [index, choice] of ["It stays at 900", "It settles lower", "It collapses"].entries()) await write(teacher, `Choice ${index + 1}`, choice);
  await within(teacher, "Line 2").getByLabel("Right").check();
  await write(teacher, "Explanation, shown afterwards", "A smaller stock grows faster, until growth matches the harvest.");
  await look("a choice");
  await teacher.unfold("What is on show");
  const dialog = teacher.page.locator("dialog[open]");
  for (const name of ["Main picture", "Charts", "Controls", "Tools, downloads and the field's names"]) await dialog.getByLabel(name, { exact: true }).uncheck();
  for (const name of ["Population over time", "The formula's letters"]) await dialog.locator(".ticks").getByLabel(name, { exact: true }).check();
  await teacher.unfold("How it begins");
  await within(teacher, "Point at").getByLabel("Population over time").check();
  await look("the ticks");
  await teacher.press("Done");

  await addStep(teacher, "Your boats take {H} a year. How fast does a stock of 450 grow?", "Number");
  await teacher.press("Add a value that differs by student");
  await teacher.choose("It sets", "Harvest H");
  await teacher.type("From", 5);
  await teacher.type("To", 20);
  await write(teacher, "Number or formula", "r*450(1-450/K) - H");
  await write(teacher, "Unit", "fish a year");
  await teacher.sees(".asking", /For H = \d+, that is [\d.]+ fish a year/);
  await look("a number");
  await teacher.unfold("What is on show");
  await teacher.press("The same as in step 1");
  await teacher.press("Done");

  await addStep(teacher, "Find a harvest of 22 or more that leaves at least 400.", "Challenge");
  await within(teacher, "Goal 1").getByLabel("At least").fill("400");
  await teacher.press("Add a goal");
  await within(teacher, "Goal 2").getByRole("combobox").selectOption({ label: "Harvest H" });
  await within(teacher, "Goal 2").getByLabel("At least").fill("22");
  await teacher.page.keyboard.press("Enter");
  await teacher.sees(".asking", /With this step's settings it is 600\./);
  await look("a challenge");
  await teacher.unfold("What is on show");
  await teacher.press("The same as in step 2");
  await teacher.press("Done");

  await teacher.press("Steps (3)");
  await write(teacher, "Summary, in a sentence", "Three questions on fishing a stock.");
  await look("the steps");
  await teacher.press("Close");
  await teacher.press("Send");
  await look("sending");
  await teacher.press("Close");
  return linkToSend(teacher);
}

export async function ownHarvest(student) {
  await student.sees(".lesson", /Your boats take \d+ a year/);
  return Number((await student.page.locator(".lesson").textContent()).match(/Your boats take (\d+)/)[1]);
}

export async function attempt(student, H) {
  await student.type(/^Harvest( H)?$/, H);
  await student.press("Check");
}

/** Saves the file from the open Hand in dialog, and gives its text. */
export async function handIn(student, name) {
  await write(student, "Your name", name);
  return String(await student.download(() => student.press("Save the file")));
}

/** The number of steps whose figures the browser has stored. */
export function keptFigures(student) {
  return student.page.evaluate(async () => {
    // Opening it would make it, with no store.
    if (!(await indexedDB.databases()).some(({ name }) => name === "allee-lab-figures")) return 0;
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open("allee-lab-figures"));
    return result(database.transaction("figures").objectStore("figures").count());
  });
}

/** Gathers `[name, contents]` pairs. */
export async function gather(teacher, files) {
  if (!(await teacher.page.locator(".gathering").isVisible())) {
    await teacher.press("Lessons");
    await teacher.press("Gather hand-ins");
  }
  await teacher.page.locator(".gathering input[type=file]").setInputFiles(files.map(([name, text]) => ({ name, mimeType: "text/html", buffer: Buffer.from(text) })));
}

export const classRows = (teacher) => teacher.page.locator(".gathering tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

export function csvRows(bytes) {
  const rows = [[]];
  for (const [, quoted, bare, end] of String(bytes).replace(/^\uFEFF/, "").matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ",") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Every screen of making, doing and gathering a lesson, by one user. */
export async function tourLessonMaking(user, look) {
  await makeHarvestLesson(user, look);
  await addStep(user, "Why is the largest harvest a risky one to set?", "Free answer");
  await user.press("Done");
  await user.page.goto(await linkToSend(user));
  await user.named("button", "It collapses").waitFor();
  await look("predicting");
  await user.press("It collapses");
  await settled(user);
  await look("predicted");
  await user.press("Next");
  await ownHarvest(user);
  await user.type("Your answer", 100);
  await user.sees(".outcome", /not close enough/);
  await settled(user);
  await look("a wrong number");
  await user.press("Next");
  await attempt(user, 22);
  await user.sees(".outcome", /^Done\./);
  await look("a challenge met");
  await user.press("Next");
  await write(user, "Your answer", "One bad year takes the stock below the level at which it can make up the catch.");
  await look("a free answer");
  await user.press("Finish");
  const file = await handIn(user, "Student 1");
  await user.press("Clear my answers");
  await look("handing in");
  await user.press("Close");
  await user.press("Lessons");
  await user.page.locator(".lessons button").nth(4).waitFor();
  await look("the list with a draft");
  await user.press("Gather hand-ins");
  await look("gathering nothing");
  await gather(user, [["one.html", file], ["again.html", file], ["notes.txt", "notes"]]);
  await user.page.locator(".gathering table").waitFor();
  await look("gathered");
  return file;
}
