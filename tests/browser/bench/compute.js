// Runs the Rust benchmarks, compiled to WebAssembly, in a blank page.

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { serve } from "../support/server.js";

export async function compute(browser, folder, sections) {
  await writeFile(join(folder, "index.html"), '<link rel="icon" href="data:,">');
  const [host, page] = [await serve(folder), await browser.newPage()];
  page.on("console", (message) => console.log(message.text()));
  await page.goto(`${host.url}#${sections.join()}`);
  await page.evaluate("import('./bench.js').then((bench) => bench.default()).then(() => {})");
  await page.close();
  host.stop();
}
