// Packs a built site into one HTML file: node scripts/one-file.mjs dist allee-lab.html

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pack } from "../www/one-file.js";

const [site, file] = process.argv.slice(2);
await writeFile(file, await pack(async (path) => new Response(new Uint8Array(await readFile(join(site, path))))));
