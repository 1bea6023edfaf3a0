// Serves one version of the site, online or not, until the user takes up the next.
// Reference files pass it by: the page's worker keeps their copy, on plain HTTP too.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build gives the folder a name that changes with its content, and so changes this file too.
const APP = "app/";
const PREFIX = `todtom ${worker.registration.scope} `;
const CACHE = PREFIX + APP;
const FILES = APP_FILES;
const SCRIPTS = FILES.filter((name) => !name.endsWith(".wasm"));
const PAGE_FILES = SCRIPTS.filter((name) => !name.includes("worker"));

/** @param {string[]} names */
async function store(names) {
  const cache = await caches.open(CACHE);
  for (const name of names) {
    if (!(await cache.match(APP + name))) await cache.add(new Request(APP + name, { cache: "force-cache" }));
  }
  return cache;
}

async function install() {
  // modules.js caches each wasm module as it fetches it.
  // A user who has the whole of the old version keeps working offline with the new.
  const cache = await store(worker.registration.active ? FILES : PAGE_FILES);
  await cache.add(new Request("./", { cache: "reload" }));
}

/** The version before this one stays, for tabs that are still open on it. */
async function activate() {
  const versions = (await caches.keys()).filter((name) => name.startsWith(`${PREFIX}app`) && name !== CACHE);
  await Promise.all(versions.slice(0, -1).map((name) => caches.delete(name)));
  await caches.delete(`${PREFIX}reference`); // Version 1 kept reference files here.
  await worker.clients.claim();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));

worker.addEventListener("message", (event) => {
  event.waitUntil(event.data === "take over" ? worker.skipWaiting() : store(SCRIPTS));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.slice(worker.registration.scope.length).replace(/[?#].*/, "");
  const orFetch = (/** @type {Response | undefined} */ cached) => cached ?? fetch(request);
  if (path === "" || path === "index.html") {
    event.respondWith(caches.match("./", { cacheName: CACHE }).then(orFetch));
  } else if (path.startsWith("app-")) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then(orFetch));
  }
});
