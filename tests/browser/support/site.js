// One server and one browser for a file of tests. Any console error fails the test that caused it.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, visit } from "./browser.js";
import { ROOT, serve } from "./server.js";

export const host = await serve();
export const browser = await launch();
after(async () => {
  await browser.close();
  host.stop();
});

/** A test whose body opens pages with `open(fragment, options)`. */
export function story(name, body) {
  test(name, async () => {
    const users = [];
    try {
      await body(async (fragment = "", options = {}) => {
        users.push(await visit(browser, fragment.startsWith("http") ? fragment : host.url + fragment, options));
        return users.at(-1);
      });
      assert.deepEqual(users.flatMap((user) => user.errors), []);
    } finally {
      await Promise.all(users.map((user) => user.context.close()));
    }
  });
}

/** Paths in the folder of real data. Without them a test skips, loudly; in CI it fails instead. */
export function sharedFiles(...names) {
  const paths = names.map((name) => join(process.env.ALLEE_SHARED ?? join(ROOT, "../shared"), "data", name));
  if (paths.every(existsSync)) return paths;
  assert.ok(!process.env.CI, `${paths[0]} is missing, and CI may not skip`);
  console.error(`*** SKIPPED: ${paths[0]} is missing ***`);
  return null;
}
