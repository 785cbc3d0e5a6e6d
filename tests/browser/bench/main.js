// Usage: node main.js TARGET_FOLDER [section...]. `scripts/bench.sh` builds what this needs.

import { join } from "node:path";
import { launch, visit } from "../support/browser.js";
import { serve } from "../support/server.js";
import { compute } from "./compute.js";
import * as grow from "./grow.js";
import * as labs from "./labs.js";
import * as simple from "./simple.js";
import * as species from "./species.js";
import * as timed from "./timed.js";

const [target, ...wanted] = process.argv.slice(2);
const [browser, host] = [await launch(), await serve()];
await compute(browser, join(target, "bench"), wanted);

for (const [name, section] of Object.entries({ ...simple, ...grow, ...labs, ...species, ...timed })) {
  if (wanted.length && !wanted.includes(name)) continue;
  console.log(`[${name}]`);
  const open = async (fragment, options, beforeLoad) => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    return visit(browser, host.url + fragment, options, beforeLoad);
  };
  await section({ open, host, target });
}
await browser.close();
host.stop();
