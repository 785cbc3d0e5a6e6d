// Starts one program in a Web Worker, and tells the page how its download goes. The build fills in its name.

/** @returns {Promise<WebAssembly.Module>} */
async function download() {
  // A worker that has no address of its own is told where its program is. See `www/start/files.js`.
  /** @type {Response} */
  const response = await (Reflect.get(self, "fetchProgram") ?? fetch)("PROGRAM_bg.wasm");
  if (!response.ok) throw new Error(`status ${response.status}`);
  const pieces = response.clone().body?.getReader();
  let isCompiled = false;
  const watch = async () => {
    while (pieces && !(await pieces.read()).done && !isCompiled) postMessage(["loading"]);
  };
  // A download that breaks fails below too.
  watch().catch(() => {});
  const isStreamable = response.headers.get("content-type") === "application/wasm";
  const compiled = await (isStreamable ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer()));
  isCompiled = true;
  try {
    postMessage(["compiled", compiled]);
  } catch {
    // Where a module cannot be sent, each worker compiles its own.
  }
  return compiled;
}

/**
 * @param {unknown} shared The program, if another worker has compiled it already.
 * @returns {Promise<void>}
 */
async function load(shared) {
  // @ts-expect-error The build puts the script that defines it at the top of this file.
  await wasm_bindgen({ module_or_path: shared instanceof WebAssembly.Module ? shared : await download() }); // eslint-disable-line no-undef
}

onmessage = onmessageerror = (event) => load(event.data).catch(() => postMessage(["unloadable"]));
