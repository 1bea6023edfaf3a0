// Starts the page, and does what must work even when its wasm does not: report a failure, and
// offer a new version.

import { FILE_READERS, load, PAGE, startWorker, WORKSPACE } from "./modules.js";

const TEXTS = {
  en: {
    notLoaded: "TodTom could not be loaded. Your saved work is safe.",
    panicked: "TodTom met an internal error and has stopped. Your saved work is safe.",
    newVersion: "A new version of TodTom is ready. Your work is saved as you go.",
    reload: "Reload",
  },
  ru: {
    notLoaded: "Не удалось загрузить TodTom. Сохранённые данные не пострадали.",
    panicked: "В TodTom произошла внутренняя ошибка, работа остановлена. Сохранённые данные не пострадали.",
    newVersion: "Готова новая версия TodTom. Ваши данные сохраняются автоматически.",
    reload: "Обновить",
  },
};
const HOUR = 3_600_000;
const QUIET_START = 20_000;
const AFTER_WORKSPACE = 5_000;
const LIST_WAIT = 1_500;
const root = document.documentElement;

/** @param {string} name */
function preference(name) {
  try {
    return localStorage.getItem(`todtom.v1.${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
function remember(name, value) {
  try {
    localStorage.setItem(`todtom.v1.${name}`, value);
  } catch {
    // Without storage, the next visit asks again.
  }
}

/**
 * @param {"notLoaded" | "panicked" | "newVersion"} kind
 * @param {unknown} [cause]
 * @param {() => void} [onReload]
 */
function announce(kind, cause, onReload = () => location.reload()) {
  const texts = root.lang === "ru" ? TEXTS.ru : TEXTS.en;
  const banner = Object.assign(document.createElement("div"), { id: kind, className: "banner" });
  const button = Object.assign(document.createElement("button"), {
    textContent: texts.reload,
    onclick: onReload,
  });
  banner.setAttribute("role", "alert");
  banner.append(texts[kind], button);
  if (cause) {
    banner.append(Object.assign(document.createElement("code"), { textContent: String(cause) }));
  }
  document.getElementById(kind)?.remove();
  document.getElementById("loading")?.remove();
  document.body.prepend(banner);
}

/** Whether the site may have reference files. If its host gives no clear answer, the last one holds. */
async function listsFiles() {
  try {
    const response = await fetch("reference/files.txt", {
      cache: "no-cache",
      signal: AbortSignal.timeout(LIST_WAIT),
    });
    if (!response.ok && response.status !== 404) throw new Error(response.statusText);
    const list = response.ok ? await response.text() : "";
    if (/^\s*</.test(list)) throw new Error("a page in place of the list");
    const hasFiles = /^\s*[^#\s]/m.test(list);
    remember("siteHasFiles", String(hasFiles));
    return hasFiles;
  } catch {
    return preference("siteHasFiles") !== "false";
  }
}

/** Whether the site or the user may have data that only the worker can read. */
async function hasLayers() {
  const hasDatabase = await Promise.resolve()
    .then(() => indexedDB.databases())
    .then((databases) => databases.some(({ name }) => name?.startsWith("todtom")))
    .catch(() => true);
  return hasDatabase || listsFiles();
}

async function keepOffline() {
  const workers = navigator.serviceWorker;
  const registration = await workers.register("service-worker.js");
  const takeUp = () => {
    if (!registration.waiting) return location.reload();
    workers.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage("take over");
  };
  const offer = () => registration.waiting && workers.controller && announce("newVersion", "", takeUp);
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  setInterval(() => registration.update().catch(console.warn), HOUR);

  // No screen waits for a module that it does not use, but all must be there when offline.
  const cacheRest = () =>
    load(WORKSPACE)
      .then(async () => (await workers.ready).active?.postMessage("cache the scripts"))
      .then(() => new Promise((resolve) => setTimeout(resolve, AFTER_WORKSPACE)))
      .then(() => load(FILE_READERS))
      .catch(console.warn);
  addEventListener("hashchange", cacheRest, { once: true });
  setTimeout(cacheRest, root.dataset.hasLayers === undefined && location.hash.length <= 2 ? QUIET_START : 0);
}

const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
const linked = /[?&]lang=(\w+)/.exec(location.hash)?.[1];
root.dataset.theme = preference("theme") ?? (isDark ? "dark" : "light");
root.lang = (linked ?? preference("lang") ?? navigator.language).startsWith("ru") ? "ru" : "en";
Object.assign(globalThis, { todtom: { startWorker } });
addEventListener("todtom-panic", (event) => {
  announce("panicked", /** @type {CustomEvent<string>} */ (event).detail);
});

try {
  const glue = "./todtom-web.js";
  const [page, isLayered, module_or_path] = await Promise.all([import(glue), hasLayers(), load(PAGE)]);
  root.toggleAttribute("data-has-layers", isLayered);
  await page.default({ module_or_path });
  document.getElementById("loading")?.remove();
  // There are no service workers on plain HTTP, and the page needs none.
  keepOffline().catch(() => {});
} catch (error) {
  if (!document.getElementById("panicked")) announce("notLoaded", error);
}
