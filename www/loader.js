// Starts one program in a Web Worker, and tells the page how its download goes. The build fills in its name.

/** @returns {Promise<void>} */
async function load() {
  importScripts("PROGRAM.js");
  const response = await fetch("PROGRAM_bg.wasm");
  if (!response.ok) throw new Error(`status ${response.status}`);
  const pieces = response.clone().body?.getReader();
  let isStarted = false;
  const watch = async () => {
    while (pieces && !(await pieces.read()).done && !isStarted) postMessage(["loading"]);
  };
  // A download that breaks fails below too.
  watch().catch(() => {});
  // @ts-expect-error The script above defines it.
  await wasm_bindgen({ module_or_path: response }); // eslint-disable-line no-undef
  isStarted = true;
}

load().catch(() => postMessage(["unloadable"]));
