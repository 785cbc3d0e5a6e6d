// What belongs to this build of the site.

export const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * `scripts/seal-site.sh` fills this in. The page and each file's SHA-256 are in base 64.
 * @type {{ name: string, page: string, digests: Record<string, string> }}
 */
export const BUILD = JSON.parse('BUILD_FACTS');
export const FAMILY = `allee-lab ${worker.registration.scope} `;
export const CACHE = FAMILY + BUILD.name;
export const PAGE = "./";
export const FILES = [PAGE, ...Object.keys(BUILD.digests)];

/** @param {Response} response */
export function isHtml(response) {
  return /html/.test(response.headers.get("content-type") ?? "");
}

/**
 * Some hosts add to every page, so the page need only name this build, and be whole.
 * A teacher may change the lessons, so they need only begin as JSON does.
 * @param {string} path
 * @param {Response} response
 * @returns {Promise<boolean>}
 */
export async function belongs(path, response) {
  if (response.status !== 200) return false;
  if (path === PAGE) {
    const text = await response.clone().text();
    return isHtml(response) && text.includes(BUILD.name) && text.includes("</html>");
  }
  if (path.startsWith("lessons/")) return /^\s*[[{]/.test(await response.clone().text());
  const digest = await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer());
  return btoa(String.fromCharCode(...new Uint8Array(digest))) === BUILD.digests[path];
}

/** @returns {Response} The page as it was built, for when the host has only another to give. */
export function builtPage() {
  const bytes = Uint8Array.from(atob(BUILD.page), (letter) => letter.charCodeAt(0));
  return new Response(bytes, { headers: { "content-type": "text/html; charset=utf-8" } });
}
