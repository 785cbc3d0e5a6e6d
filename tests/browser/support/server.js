// A plain static host that serves a folder under a sub-path.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const DIST = process.env.ALLEE_DIST ?? join(ROOT, "dist");
const PREFIX = "/courses/bio-101/allee/";
export const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".json": "application/json",
};

export async function serve(folder = DIST) {
  // A test may set `intercept(name, body, response, request)`, which gives true if it has answered, and add `headers`.
  const host = { folder, served: new Set(), intercept: () => false, headers: {} };
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url, "http://localhost").pathname);
    const name = path.slice(PREFIX.length) || "index.html";
    const body = path.startsWith(PREFIX) && (await readFile(join(host.folder, name)).catch(() => null));
    for (const header of Object.entries(host.headers)) response.setHeader(...header);
    if (host.intercept(name, body, response, request)) return;
    if (body) host.served.add(name);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.url = `http://127.0.0.1:${server.address().port}${PREFIX}`;
  host.stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return host;
}
