// Safari's engine, spoken to in plain WebDriver, since Playwright needs a patched build.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually, logisticTable, scenarioIn } from "./support/browser.js";
import { oneFile } from "./support/builds.js";
import { serve } from "./support/server.js";
import { VERDICTS } from "./support/verdicts.js";

const BINARY = String(spawnSync("sh", ["-c", "ls /usr/lib/*/webkit2gtk-4.*/MiniBrowser /usr/lib/*/webkitgtk-*/MiniBrowser"]).stdout).split("\n")[0];
const skip = !BINARY && !process.env.ALLEE_REQUIRE_WEBKIT && "needs WebKitGTK";

async function freePort() {
  const spare = await serve();
  spare.stop();
  return new URL(spare.url).port;
}

test("in WebKit every lab gives its headline, a file is read, the address survives 300 quick changes, and the one file runs", { skip }, async () => {
  const [host, port, home] = [await serve(), await freePort(), mkdtempSync(join(tmpdir(), "allee-webkit-"))];
  const env = { ...process.env, HOME: home, WEBKIT_DISABLE_COMPOSITING_MODE: "1", WEBKIT_DISABLE_DMABUF_RENDERER: "1" };
  // WebKit signals every thread for each function that it compiles, which between a virtual machine's cores takes seconds.
  const [, core] = readFileSync("/proc/self/status", "utf8").match(/Cpus_allowed_list:\s*(\d+)/);
  const driver = spawn("taskset", ["-c", core, "xvfb-run", "-a", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"], { env, detached: true, stdio: "ignore" });
  const post = async (path, body) => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", body: JSON.stringify(body) })).json();
    assert.ok(!value?.error, value?.message);
    return value;
  };
  try {
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": { binary: BINARY, args: ["--automation"] } } };
    const { sessionId } = await eventually(() => post("/session", { capabilities }));
    const run = (script, ...args) => post(`/session/${sessionId}/execute/sync`, { script: `return (${script})(...arguments)`, args });
    const open = (lab) => post(`/session/${sessionId}/url`, { url: `${host.url}#${lab}` });
    const sees = (selector, pattern) =>
      eventually(async () => assert.match(await run((selector) => document.querySelector(selector).ariaLabel ?? document.querySelector(selector).textContent, selector), pattern));
    for (const [lab, verdict] of Object.entries(VERDICTS)) {
      await open(lab);
      await sees(".verdict", verdict);
    }

    await open("fit");
    await sees(".verdict", VERDICTS.fit);
    await run((text) => {
      const [picked, input] = [new DataTransfer(), document.querySelector(".dropzone input")];
      picked.items.add(new File([text], "flask.csv"));
      input.files = picked.files;
      input.dispatchEvent(new Event("change"));
    }, logisticTable());
    await sees(".stage canvas", /25 points in 1 series/);
    await sees(".verdict", /^No .*evidence of an Allee effect/);

    await open("extinction");
    await sees(".verdict", VERDICTS.extinction);
    await run(() => {
      const change = (count) => {
        const input = document.querySelector('input.number[aria-label="How long to wait"]');
        input.value = 1000 + count;
        for (const name of ["pointerdown", "change", "keyup"]) input.dispatchEvent(new Event(name, { bubbles: true }));
        if (count < 300) setTimeout(change, 0, count + 1);
      };
      change(1);
    });
    await eventually(async () => assert.equal(scenarioIn(await run(() => location.href)).extinction.end, 1300));
    assert.equal(await run(() => document.querySelector(".notices").textContent), "");

    await post(`/session/${sessionId}/url`, { url: `${pathToFileURL(oneFile())}#waves` });
    await sees(".verdict", VERDICTS.waves);
  } finally {
    process.kill(-driver.pid);
    host.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  }
});
