// One server and one browser for a file of tests. Any console error fails the test that caused it.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, visit } from "./browser.js";
import { serve } from "./server.js";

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
