// The simple views as a student meets them: a first visit on a slow line, and every slider.

import { readFileSync, readdirSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { LABS } from "../support/browser.js";
import { DIST, TYPES } from "../support/server.js";
import { VERDICTS } from "../support/verdicts.js";
import { report, spread } from "./measure.js";

const BYTES_A_MILLISECOND = 5e6 / 8 / 1000;
const WAIT_A_REQUEST = 100;
const PIECE = 8000;

/**
 * An `intercept` that gzips, makes each request wait, and sends all answers down one shared line.
 * It is the server that is slow, since a browser's own throttling leaves out the workers' requests.
 *
 * @returns {(name: string, body: Buffer | null, response: import("node:http").ServerResponse) => boolean}
 */
function slowLine() {
  const names = readdirSync(DIST, { recursive: true }).filter((name) => statSync(join(DIST, name)).isFile());
  const zipped = new Map(names.map((name) => [name, gzipSync(readFileSync(join(DIST, name)))]));
  let freeAt = 0;
  const send = async (name, response) => {
    const body = zipped.get(name);
    await sleep(WAIT_A_REQUEST);
    response.writeHead(200, { "content-type": TYPES[extname(name)], "content-encoding": "gzip" });
    for (let sent = 0; sent < body.length; sent += PIECE) {
      const piece = body.subarray(sent, sent + PIECE);
      freeAt = Math.max(freeAt, performance.now()) + piece.length / BYTES_A_MILLISECOND;
      await sleep(freeAt - performance.now());
      response.write(piece);
    }
    response.end();
  };
  return (name, _, response) => zipped.has(name) && Boolean(send(name, response));
}

/** Runs in the page. Notes when the lattice has been drawn twice and its clock has left zero. */
function noteFirstMovement() {
  const { prototype } = CanvasRenderingContext2D;
  const { putImageData } = prototype;
  let pictures = 0;
  prototype.putImageData = function (...parts) {
    putImageData.apply(this, parts);
    const time = Number(document.querySelector("[data-value=time]")?.textContent);
    if (++pictures >= 2 && time > 0) window.movedAt ??= performance.now();
  };
}

export async function arrival({ open, host }) {
  host.intercept = slowLine();
  const times = [];
  for (let visit = 0; visit < 7; visit++) {
    const user = await open("", { serviceWorkers: "allow" }, noteFirstMovement);
    times.push(await (await user.page.waitForFunction(() => window.movedAt, null, { polling: 500 })).jsonValue());
  }
  host.intercept = () => false;
  report("a first visit at 5 Mbit/s and 100 ms a request, to a moving lattice", spread(times));
}

/** Runs in the page. Keeps the points of each canvas's latest picture, by the colour of their lines. */
function traceCanvases() {
  const { prototype } = CanvasRenderingContext2D;
  const { lineTo, setTransform } = prototype;
  prototype.setTransform = function (...values) {
    this.canvas.traced = {};
    setTransform.apply(this, values);
  };
  prototype.lineTo = function (x, y) {
    if (this.canvas.traced) (this.canvas.traced[this.strokeStyle] ??= []).push(x, y);
    lineTo.call(this, x, y);
  };
}

/**
 * What must change for a slider to count as answered: the first points in one `ink` on a canvas, some words, or a
 * clock that goes back as pictures begin again. The many runs are left out, since they come in later.
 *
 * @typedef {{ selector: string, ink?: string, words?: string, isClock?: boolean }} Watch
 * @type {Record<string, Record<string, Watch>>}
 */
const ANSWERS = {
  grow: { "the equation's curve": { selector: ".charts canvas", ink: "--text" } },
  switch: { "the equation's curve": { selector: ".charts canvas", ink: "--text" } },
  fit: { "the window on the data": { selector: ".stage canvas" } },
  extinction: { "the exact curve": { selector: ".charts canvas", ink: "--accent" } },
  waves: {
    "the strips": { selector: "[data-value=time]", isClock: true },
    "the front's settled speed": { selector: ".verdict", words: "speed [\\d.]+" },
  },
  habitat: {
    "both pictures": { selector: "[data-value=time]", isClock: true },
    "the equation's whole course": { selector: ".charts canvas", words: "goes from \\S+ to \\S+" },
  },
  interact: { "the equations' curves": { selector: ".charts canvas", words: "equations reach .+ by time" } },
};

/**
 * Runs in the page. The milliseconds from each of twelve nudges of a slider to the frame that shows its answer.
 *
 * @param {HTMLInputElement} slider
 * @param {Watch} watch
 * @returns {Promise<number[]>}
 */
async function nudges(slider, { selector, ink, words, isClock }) {
  const colour = ink && getComputedStyle(document.body).getPropertyValue(ink).trim().toLowerCase();
  const read = () => {
    const element = document.querySelector(selector);
    if (isClock) return Number(element.textContent);
    if (words) return (element.ariaLabel ?? element.textContent).match(words)?.[0];
    return String(colour ? element.traced[colour].slice(0, 120) : Object.values(element.traced));
  };
  const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
  const [first, step] = [slider.valueAsNumber, Number(slider.step)];
  const stride = step * Math.max(1, Math.round((slider.max - slider.min) / 25 / step));
  const direction = first + 2 * stride <= Number(slider.max) ? 1 : -1;
  const times = [];
  for (const strides of [1, 2, 1, 0, 1, 2, 1, 0, 1, 2, 1, 0]) {
    // What is watched must be still, or its next change would not be the slider's doing.
    let before;
    do {
      before = read();
      await sleep(400);
    } while (!isClock && read() !== before);
    if (isClock) before = read();
    const isAnswered = () => (isClock ? read() < before : ![before, undefined].includes(read()));
    const start = performance.now();
    slider.value = first + direction * strides * stride;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (!isAnswered() && performance.now() - start < 5000);
    times.push(performance.now() - start);
  }
  return times;
}

export async function sliders({ open }) {
  for (const lab of LABS) {
    const user = await open(`#${lab}`, {}, traceCanvases);
    await user.sees(".verdict", VERDICTS[lab]);
    for (const slider of await user.page.locator(".controls input[type=range]").all()) {
      for (const [answer, watch] of Object.entries(ANSWERS[lab])) {
        report(`${lab}, ${await slider.getAttribute("aria-label")}, to ${answer}`, spread(await slider.evaluate(nudges, watch)));
      }
    }
  }
}
