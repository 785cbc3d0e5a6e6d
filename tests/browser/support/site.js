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

const SHARED = join(process.env.ALLEE_SHARED ?? join(ROOT, "../shared"), "data");

/** A test whose body opens pages with `open(fragment, options)`. */
export function story(name, body, testOptions = {}) {
  test(name, testOptions, async () => {
    const users = [];
    try {
      await body(async (fragment = "", options = {}, beforeLoad = "") => {
        users.push(await visit(browser, /^(http|file)/.test(fragment) ? fragment : host.url + fragment, options, beforeLoad));
        return users.at(-1);
      });
      assert.deepEqual(users.flatMap((user) => user.errors), []);
    } finally {
      await Promise.all(users.map((user) => user.context.close()));
    }
  });
}

/** A story whose body is also given paths in the folder of real data. Without it the story is skipped, or fails if data are required. */
export function storyWithData(name, files, body) {
  const skip = !existsSync(SHARED) && !process.env.ALLEE_REQUIRE_DATA && "needs ../shared/data";
  story(name, (open) => body(open, files.map((file) => join(SHARED, file))), { skip });
}

/** A story whose body is also given `newHost(folder)`, for hosts that misbehave. What they refuse is no error of the page's. */
export function storyWithHosts(name, body) {
  story(name, async (open) => {
    const [hosts, users] = [[], []];
    const kept = (list, make) => async (...values) => list[list.push(await make(...values)) - 1];
    try {
      await body(kept(users, open), kept(hosts, serve));
    } finally {
      for (const own of hosts) own.stop();
    }
    const isRefusal = (error) => /Failed to load resource|MIME type|CORS policy|sandboxed|fetching the script|behind a redirect/.test(error);
    for (const { errors } of users) errors.splice(0, Infinity, ...errors.filter((error) => !isRefusal(error)));
  });
}
