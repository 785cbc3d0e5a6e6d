// A student does a lesson that came in a link: what is kept, what is refused, and that text stays text.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, link, settled } from "./support/browser.js";
import { attempt, classRows, csvRows, gather, handIn, harvest, keptFigures, lessonLink, ownHarvest, packed, write } from "./support/lessons.js";
import { ROOT } from "./support/server.js";
import { host, story } from "./support/site.js";

const sampleFile = (name) => readFileSync(join(ROOT, "tests/samples", name), "utf8");
const SAMPLE = JSON.parse(sampleFile("v1-lesson.json"));
const oneStep = (question, title = "Ours") => lessonLink({ title, steps: [{ text: "Well?", scenario: harvest(), question }] });
const answerBox = (user) => user.named("textbox", "Your answer").inputValue();

function blockStorage() {
  for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("Access is denied for this document.", "SecurityError");
      },
    });
  }
}

function fillStorage() {
  Storage.prototype.setItem = () => {
    throw new DOMException("The quota has been exceeded.", "QuotaExceededError");
  };
}

story("answers are kept for each lesson, and cleared for one or for all", async (open) => {
  const [one, other] = ["One", "Other"].map((title) => host.url + oneStep({ kind: "free" }, title));
  const user = await open(one);
  const turnTo = async (url, title) => {
    await user.page.goto(url);
    await user.sees(".lesson .heading b", new RegExp(title));
  };
  await write(user, "Your answer", "First");
  await turnTo(other, "Other");
  assert.equal(await answerBox(user), "");
  await write(user, "Your answer", "Second");
  await turnTo(one, "One");
  assert.equal(await answerBox(user), "First");
  await user.named("button", "Start afresh").dblclick();
  await user.press("Keep them");
  assert.equal(await answerBox(user), "First");
  await user.press("Start afresh");
  await user.press("Clear them");
  await eventually(async () => assert.equal(await answerBox(user), ""));
  await turnTo(other, "Other");
  assert.equal(await answerBox(user), "Second");

  await settled(user);
  await user.press("Hand in");
  await handIn(user, "A");
  await user.press("Close");
  await user.press("Leave the lesson");
  await user.press("Lessons");
  await user.sees("dialog[open]", /This browser holds answers to 1 lesson\./);
  await user.press("Clear all answers");
  await user.press("Clear them");
  await eventually(async () => assert.deepEqual([await user.page.evaluate(() => localStorage.length), await keptFigures(user)], [0, 0]));
});

story("a prediction in a built-in lesson outlives a reload, and the first one counts", async (open) => {
  const user = await open();
  await user.press("Lessons");
  await user.press(/^Luck and extinction/);
  await user.press("None");
  await user.press("Only some");
  await user.sees(".outcome", /^Right\..*Your first choice, “None”, is the one that is kept/);
  await user.page.reload();
  await user.sees(".outcome", /^Not quite/);
  await user.press("Hand in");
  await user.sees("dialog[open]", /Answered 1 of 2 questions\. No answer yet in step 2\./);
});

for (const obstacle of [blockStorage, fillStorage]) {
  story(`with ${obstacle.name} a lesson says that answers will not be kept, and is still done and handed in`, async (open) => {
    const user = await open(lessonLink(SAMPLE), {}, obstacle);
    await user.sees(".lesson", /This browser will not keep your answers/);
    await user.press("It collapses");
    await settled(user);
    await user.press("Next");
    const own = await ownHarvest(user);
    await user.press("Back");
    await user.sees(".outcome", /^Not quite/);
    await user.press("Next");
    assert.equal(await ownHarvest(user), own);
    await user.press("Hand in");
    assert.match(await handIn(user, "A"), /It collapses.*<img src="data:image\/png/s);
    await user.press("Close");
    await user.press("Lessons");
    await user.press("Copy and change “How much can we take?”");
    await user.sees(".maker", /This browser will not keep the draft/);
    await user.named("button", "Steps (5)").waitFor();
  });
}

story("a number from the lab is that of the step's own settings, wherever the sliders are", async (open) => {
  const user = await open(oneStep({ kind: "number", measure: "in-the-end", tolerance: 2, unit: "fish" }));
  await user.type("Harvest H", 22);
  await user.sees(".verdict", /settle at 517/);
  await user.page.waitForURL(/lesson\/.+\//);
  await user.type("Your answer", "about 600");
  await user.sees(".outcome", /must be a number/);
  await user.type("Your answer", 517);
  await user.sees(".outcome", /^517 is not close enough/);
  // After a reload the lab has never been as the step set it.
  await user.page.reload();
  await user.sees(".verdict", /settle at 517/);
  const moved = user.page.url();
  await user.press("Show the answer");
  await user.sees(".outcome", /^Not quite: the answer is 600 fish\./);

  const other = await open(moved);
  await other.sees(".verdict", /settle at 517/);
  await other.type("Your answer", "601,5 fish");
  await other.sees(".outcome", /^Right\./);
});

story("a prediction in words or a number hides the results until it is made, and has one try", async (open) => {
  for (const [question, button, outcome] of [
    [{ kind: "free", because: "It settles." }, "Submit", /^Noted\. It settles\./],
    [{ kind: "number", measure: "threshold", tolerance: 5 }, "Check", /^Not quite: the answer is 300\./],
  ]) {
    const user = await open(oneStep({ ...question, predict: true }));
    await write(user, "Your prediction", "100");
    assert.equal(await user.page.locator(".verdict").isVisible(), false);
    await user.press(button);
    await user.sees(".outcome", outcome);
    assert.ok(await user.page.locator(".verdict").isVisible());
    assert.equal(await user.page.locator(".lesson :is(input, textarea):not([readonly])").count(), 0);
  }
});

story("a challenge keeps the success, and the figure of it, through later failures", async (open) => {
  const user = await open(oneStep(SAMPLE.steps[3].question));
  await user.press("Check");
  await user.sees(".outcome", /^Not yet\. Harvest H is 20, and must be at least 22\.$/);
  await attempt(user, 22);
  await user.sees(".outcome", /^Done/);
  await attempt(user, 30);
  await user.sees(".outcome", /^Not yet.*Your earlier success is the one that is kept/);
  await user.press("Finish");
  assert.match(await handIn(user, "A"), /With H = 22.*Met, after 2 tries.*settle at 517/s);
});

story("text from a lesson or a student stays text in the page, the hand-in and the CSV, and nothing is loaded from elsewhere", async (open) => {
  // A request to any other address fails the story, as does a console error. This one cannot be looked up.
  const elsewhere = "https://elsewhere.invalid";
  const text = `=1+1"'><img src="${elsewhere}/a.png"><script>document.title="run"</script></title>`;
  const steps = [
    { text, link: `${elsewhere}/${link("grow", harvest().grow)}`, show: [text], question: { choices: [text, "No"], answer: text, because: text } },
    { text, view: { own: { title: text, prompt: text, panels: ["over-time"] } }, question: { kind: "free" } },
    { text, question: { kind: "number", answer: "1", unit: text } },
    { text, question: { kind: "challenge", goals: [{ quantity: { letter: text }, called: text, at_least: 1 }] } },
  ];
  const user = await open(lessonLink({ title: text, summary: text, steps }));
  const staysText = async (selector) => {
    await eventually(async () => assert.ok((await user.page.locator(selector).textContent()).includes(text), selector));
    assert.equal(await user.page.locator("body script:not([src]), img[src*=elsewhere]").count(), 0);
  };
  await user.press(text);
  await staysText(".outcome");
  await settled(user);
  await user.press("Next");
  await write(user, "Your answer", text);
  await staysText(".lab .question");
  await user.press("Next");
  await user.type("Your answer", 1);
  await staysText(".outcome");
  await user.press("Next");
  await user.press("Check");
  await staysText(".outcome");
  await user.press("Finish");
  const name = text.slice(0, 60);
  const file = await handIn(user, name);
  await user.press("Close");

  await gather(user, [["@one.html", file]]);
  await staysText(".gathering table");
  assert.equal((await classRows(user))[0][0], name);
  const rows = csvRows(await user.download(() => user.press("Download as CSV")));
  assert.ok(rows[1].includes(`'${text}`));
  assert.deepEqual(rows.flat().filter((cell) => /^[=+@-]/.test(cell)), []);

  await user.page.route("**/handed.html", (route) => route.fulfill({ contentType: "text/html", body: file }));
  await user.page.goto(`${host.url}handed.html`);
  await staysText("h1");
  assert.equal(await user.page.title(), text);
});

story("a link that is cut, damaged or over a limit says so, and the page still works", async (open) => {
  const whole = lessonLink(SAMPLE);
  const user = await open();
  const altered = `${whole.slice(0, 200)}${whole[200] === "A" ? "B" : "A"}${whole.slice(201)}`;
  for (const [fragment, reason] of [
    ...[11, 12, 100, whole.length - 1].map((length) => [whole.slice(0, length), /damaged, perhaps cut short/]),
    [altered, /damaged/],
    [lessonLink("not JSON"), /damaged/],
    [lessonLink({ title: "Empty", steps: [] }), /It has no steps/],
    [lessonLink({ title: "Odd", steps: [{ text: "", question: { kind: "essay" } }] }), /unknown variant `essay`/],
    [lessonLink(`{"title":"${"a".repeat(200_000_000)}"}`), /larger than the limit of 2 MB/],
    [lessonLink({ title: "Long", steps: Array(501).fill({ text: "Again" }) }), /limit of 500 steps/],
    [whole.replace("#v1", "#v2"), /newer Allee Lab/],
  ]) {
    await user.page.evaluate((hash) => (location.hash = hash), fragment);
    await user.sees(".notices", reason);
    assert.equal(await user.page.locator(".lesson").count(), 0);
    await user.press("Dismiss");
  }
  await settled(user);

  // What a student has come to follows the lesson in its address. The lesson itself may be whole without it.
  await user.page.evaluate((hash) => (location.hash = hash), `${whole}/${packed({ lab: "fit" }).slice(0, -3)}`);
  await user.sees(".notices", /opens at its first step/);
  await user.sees(".lesson", /Step 1 of 5/);
});

story("a lesson file in the first release's form opens when it is dropped, and so do hand-ins", async (open) => {
  const user = await open();
  const drop = (name, text) =>
    user.page.evaluate(([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, [name, text]);
  await settled(user);
  await drop("fit.json", readFileSync(join(ROOT, "www/lessons", `${JSON.parse(readFileSync(join(ROOT, "www/lessons/index.json")))[0]}.json`), "utf8"));
  await user.sees(".lesson", /Logistic growth and the Allee thresholdStep 1/);
  await user.goTo("Fit");
  await drop("work.html", JSON.parse(sampleFile("v1-lesson-stores.json")).hand_in);
  await eventually(async () => assert.deepEqual((await classRows(user)).map((row) => row.slice(0, 3)), [["Student 1", "2 of 4", "✓It settles lower"]]));
});

story("the answers and drafts that format version 1 stored open whole", async (open) => {
  const { link, stored } = JSON.parse(sampleFile("v1-lesson-stores.json"));
  const user = await open(link, {}, `Object.assign(localStorage, ${JSON.stringify(stored)})`);
  await user.sees(".outcome", /^Right\./);
  await user.press("Hand in");
  await user.sees("dialog[open]", /Answered 5 of 5/);
  assert.match(await handIn(user, "B"), /Right: 2 of 4.*Not right\..*A bad year/s);
  await user.press("Close");
  await user.press("Lessons");
  await user.named("button", "How much can we take? Your draft, 5 steps").waitFor();
});
