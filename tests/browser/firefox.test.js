// A smoke test in stock Firefox, spoken to directly in WebDriver BiDi, since Playwright needs a patched build.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import WebSocket from "ws";
import { eventually } from "./support/browser.js";
import { serve } from "./support/server.js";
import { VERDICTS } from "./support/verdicts.js";

/** Runs in the page. Only individuals and data are coloured in a main picture. */
function colouredPixels() {
  const canvas = document.querySelector(".stage canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) + Math.abs(red - data[i + 1]) > 60).length;
}

test("every lab computes and draws in Firefox", async () => {
  const [host, profile] = [await serve(), mkdtempSync(join(tmpdir(), "allee-firefox-"))];
  const flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"];
  const firefox = spawn(process.env.FIREFOX ?? "firefox-esr", flags, { env: { ...process.env, HOME: profile } });
  let log = "";
  firefox.stderr.on("data", (text) => (log += text));
  try {
    const socket = new WebSocket(`${await eventually(() => log.match(/ws:\/\/127\.0\.0\.1:\d+/)[0])}/session`);
    await once(socket, "open");
    const [waiting, errors] = [[], []];
    socket.on("message", (text) => {
      const message = JSON.parse(text);
      if (message.params?.level === "error") errors.push(message.params.text);
      waiting[message.id]?.(message.result);
    });
    const send = (method, params) => new Promise((resolve) => socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, method, params })));
    await send("session.new", { capabilities: {} });
    await send("session.subscribe", { events: ["log.entryAdded"] });
    const { context } = await send("browsingContext.create", { type: "tab" });
    const read = async (expression) => (await send("script.evaluate", { expression, target: { context }, awaitPromise: false })).result.value;
    for (const [lab, verdict] of Object.entries(VERDICTS)) {
      await send("browsingContext.navigate", { context, url: `${host.url}#${lab}`, wait: "complete" });
      await eventually(async () => assert.match(await read("document.querySelector('.verdict').textContent"), verdict));
      await eventually(async () => assert.ok((await read(`(${colouredPixels})()`)) > 2000, lab));
    }
    assert.deepEqual(errors, []);
    socket.close();
  } finally {
    firefox.kill();
    await once(firefox, "exit");
    host.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
