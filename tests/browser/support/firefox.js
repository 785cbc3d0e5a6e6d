// Stock Firefox, spoken to directly in WebDriver BiDi, since Playwright needs a patched build.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import WebSocket from "ws";
import { eventually } from "./browser.js";

/** Gives `body` a tab in a fresh profile. Any console error fails it. */
export async function inFirefox(body) {
  const profile = mkdtempSync(join(tmpdir(), "allee-firefox-"));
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
      waiting[message.id]?.(message);
    });
    const send = async (method, params) => {
      const reply = await new Promise((resolve) => socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, method, params })));
      assert.ok(!reply.error, `${method}: ${reply.message}`);
      return reply.result;
    };
    await send("session.new", { capabilities: {} });
    await send("session.subscribe", { events: ["log.entryAdded"] });
    const { context } = await send("browsingContext.create", { type: "tab" });
    await body({ ...movesIn(context, send), errors });
    assert.deepEqual(errors, []);
    socket.close();
  } finally {
    firefox.kill();
    await once(firefox, "exit");
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

function movesIn(context, send) {
  const run = async (script, ...values) => {
    const expression = `(${script})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await send("script.evaluate", { expression, target: { context }, awaitPromise: true });
    assert.ok(!exceptionDetails, exceptionDetails?.text);
    return result.value;
  };
  const press = (name) => [...document.querySelectorAll("button")].find((button) => button.textContent.startsWith(name)).click();
  return {
    run,
    go: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    goOffline: () => send("emulation.setNetworkConditions", { contexts: [context], networkConditions: { type: "offline" } }),
    sees: (selector, pattern) => eventually(async () => assert.match(await run((selector) => document.querySelector(selector).textContent, selector), pattern)),
    press: (name) => eventually(() => run(press, name)),
    firstFrame: async () => movesIn((await send("browsingContext.getTree", { root: context })).contexts[0].children[0].context, send),
  };
}
