// Fetches and compiles each wasm module once, whatever the host says about caching.

export const PAGE = "todtom-web_bg.wasm";
export const WORKSPACE = "todtom-worker_bg.wasm";
export const FILE_READERS = "todtom-file-worker_bg.wasm";

const SITE = new URL("..", import.meta.url).href;
/** The service worker's cache of this version. */
const CACHE = `todtom ${SITE} ${new URL(".", import.meta.url).href.slice(SITE.length)}`;

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const modules = new Map();

/**
 * Spares the service worker from fetching the module again.
 * @param {URL} address
 * @param {Response} response
 */
async function keepOffline(address, response) {
  const cache = await caches.open(CACHE);
  if (!(await cache.match(address))) await cache.put(address, response);
}

/** @param {string} name */
async function compile(name) {
  const address = new URL(name, import.meta.url);
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${response.status} for ${address}`);
  const copy = response.clone();
  const module = await (response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer()));
  // Only now is it known not to be a sign-in page. Plain HTTP has no caches, and needs none.
  keepOffline(address, copy).catch(() => {});
  return module;
}

/** @param {string} name */
export function load(name) {
  const module = modules.get(name) ?? compile(name);
  modules.set(name, module);
  module.catch(() => modules.delete(name));
  return module;
}

/** @param {"worker" | "file-worker"} name */
export function startWorker(name) {
  const worker = new Worker(new URL(`${name}.js`, import.meta.url));
  load(`todtom-${name}_bg.wasm`)
    .then((module) => worker.postMessage(module))
    .catch(() => worker.dispatchEvent(new Event("error")));
  return worker;
}
