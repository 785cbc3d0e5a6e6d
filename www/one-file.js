// Packs a built site into one HTML file that needs no server. `www/start/files.js` unpacks it again.
// The page runs this for a teacher, and `scripts/one-file.mjs` runs it for a release.

/** @typedef {(path: string) => Promise<Response>} Fetch */

const PROGRAMS = ["worker", "analyst", "reader"];
/** `String.fromCharCode` takes only so many arguments. */
const BYTES_AT_ONCE = 8192;
/** For a host whose own policy lets no script of the file run. */
const STUCK = "If this does not go away, the host does not let this file run. Download it, and open it from your disk.";

/** @param {ArrayBuffer} buffer */
function base64(buffer) {
  const bytes = new Uint8Array(buffer);
  let letters = "";
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) letters += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  return btoa(letters);
}

/**
 * @param {string} text
 * @returns {Promise<string>} What lets it run inside a page, in the words of a Content Security Policy.
 */
async function permit(text) {
  return `'sha256-${base64(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)))}'`;
}

/**
 * @param {string} text
 * @param {RegExp} pattern
 * @returns {string} The first match.
 */
function find(text, pattern) {
  const found = text.match(pattern);
  if (!found) throw new Error("The site's page is not as it was built.");
  return found[0];
}

/**
 * @param {Fetch} fetchFile
 * @param {string} path
 * @returns {Promise<string>}
 */
async function readText(fetchFile, path) {
  const response = await fetchFile(path);
  const text = await response.text();
  // Some hosts answer for a missing file with a page.
  const isStandIn = !path.endsWith(".html") && /^\s*(<|$)/.test(text);
  if (!response.ok || isStandIn) throw new Error(`The site has no ${path}.`);
  return text;
}

/**
 * @param {Fetch} fetchFile
 * @param {string} path
 * @returns {Promise<string>} The program gzipped, as a `data:` address.
 */
async function readProgram(fetchFile, path) {
  const bytes = await (await fetchFile(path)).arrayBuffer();
  if (!WebAssembly.validate(bytes)) throw new Error(`The site has no whole ${path}.`);
  const gzipped = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  return `data:;base64,${base64(await new Response(gzipped).arrayBuffer())}`;
}

/**
 * @param {Fetch} fetchFile
 * @param {string} page The site's index.html.
 * @returns {Promise<import("./start/files.js").Packed>} The lessons are whichever the site lists now.
 */
async function gather(fetchFile, page) {
  const program = find(page, /page-[0-9a-f]+/);
  const workers = PROGRAMS.map((name) => `${find(page, /workers-\d+/)}/${name}`);
  /** @type {string[]} */
  const lessons = ["index", ...JSON.parse(await readText(fetchFile, "lessons/index.json"))];
  const texts = [`${program}.js`, ...workers.map((worker) => `${worker}_loader.js`), ...lessons.map((name) => `lessons/${name}.json`)];
  const programs = [program, ...workers].map((name) => `${name}_bg.wasm`);

  /** @type {(paths: string[], read: typeof readText) => Promise<Record<string, string>>} */
  const readAll = async (paths, read) => Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await read(fetchFile, path)])));
  return { texts: await readAll(texts, readText), programs: await readAll(programs, readProgram) };
}

/**
 * @param {Fetch} fetchFile Gives a file of the site by its path.
 * @returns {Promise<string>}
 */
export async function pack(fetchFile) {
  const page = await readText(fetchFile, "index.html");
  const styles = await readText(fetchFile, find(page, /styles-\d+\.css/));
  const start = await readText(fetchFile, find(page, /start-\d+\.js/));
  const guard = find(page, /(?<=<script id="guard">)[^]*?(?=<\/script>)/);
  // With no "<" in them, a lesson's words cannot end the element that holds them.
  const packed = JSON.stringify(await gather(fetchFile, page)).replaceAll("<", "\\u003c");

  // Without HTTPS a browser works out no digests. The policy still allows nothing from the network.
  const inline = async (/** @type {string[]} */ ...texts) => (crypto.subtle ? (await Promise.all(texts.map(permit))).join(" ") : "'unsafe-inline'");
  const policy = [
    "default-src 'none'",
    `script-src ${await inline(guard, start)} blob: 'wasm-unsafe-eval'`,
    `style-src ${await inline(styles)}`,
    "worker-src blob:",
    "connect-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  // Only these parts of the page are taken, so that nothing which a host has added to it comes along.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />
<meta name="one-file" content="" />
${page.match(/<meta name="(viewport|description|build|workers)"[^>]*>/g)?.join("\n")}
<title>Allee Lab</title>
${find(page, /<link rel="icon"[^>]*>/)}
<style>${styles}</style>
<script>${guard}</script>
</head>
<body>
${find(page, /<div id="loading">[^]*?<\/noscript>\s*<\/div>/).replace(/(?<="stuck">)[^<]*/, STUCK)}
<script type="application/json" id="packed">${packed}</script>
<script>${start}</script>
</body>
</html>
`;
}
