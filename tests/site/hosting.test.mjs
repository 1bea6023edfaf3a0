// The site on the hosts that intranets have.
import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { INTRANET_HOST } from "../../scripts/lib/browser.mjs";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { copyOfSite, visit } from "../support/site.mjs";

/** A guard against growth. The budget of 800 KB is missed: docs/performance.md says why. */
const FIRST_SCREEN_BYTES = 860_000;

const isCached = (app, name) =>
  eventually(async () =>
    assert.ok(await app.page.evaluate(async (name) => Boolean(await caches.match(name)), name)),
  );

test("all that the first screen fetches has not grown past its guard", async (t) => {
  const sizes = new Map();
  const { url } = await copyOfSite(t, { onServed: (path, body) => sizes.set(path, gzipSync(body).length) });
  const app = await visit(t, "#/", { url });
  await app.page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  const total = [...sizes.values()].reduce((sum, size) => sum + size);
  t.diagnostic(`first screen: ${total} bytes gzipped`);
  assert.ok(total <= FIRST_SCREEN_BYTES, `${total} bytes`);
});

for (const host of ["127.0.0.1", INTRANET_HOST]) {
  test(`no module is fetched twice from ${host}, which sends no cache headers`, async (t) => {
    const fetched = [];
    const site = await copyOfSite(t, { headers: {}, onServed: (path) => fetched.push(basename(path)) });
    const app = await (
      await visit(t, "#/margin", { url: site.url.replace("127.0.0.1", host) })
    ).withExample();
    // A large file ends the worker that read it, so the export needs another.
    await app.load(
      "large.csv",
      `date,contract,side,quantity,price${"\n2026-04-06,USD1RUB09J26,buy,1,80".repeat(70_000)}`,
    );
    await app.shows("Rows: 70,008");
    await app.download("CSV", app.page.locator(".view"));
    if (host !== INTRANET_HOST) await isCached(app, `${site.app}/todtom-file-worker_bg.wasm`);
    const modules = fetched.filter((name) => name.endsWith(".wasm"));
    assert.ok(modules.includes("todtom-file-worker_bg.wasm"));
    assert.deepEqual(modules, [...new Set(modules)]);
  });
}

test("plain HTTP in an insecure context works, copying included", async (t) => {
  const { url } = await copyOfSite(t);
  const app = await (
    await visit(t, "#/margin", { url: url.replace("127.0.0.1", INTRANET_HOST) })
  ).withExample();
  const abilities = await app.page.evaluate(() => [
    isSecureContext,
    "serviceWorker" in navigator,
    "clipboard" in navigator,
  ]);
  assert.deepEqual(abilities, [false, false, false]);
  await app.click("Copy all", app.page.locator(".view"));
  await app.shows("Copied.");
  await app.tab("Reconcile");
  await app.page.getByLabel("Margin posted by the broker").press("Control+v");
  assert.match(await app.page.getByLabel("Margin posted by the broker").inputValue(), /\t428\.57\t/);
  await app.page.reload();
  await app.hasRows("Payments", PAYMENTS);
});

test("a host that gives wasm the wrong type works", async (t) => {
  const { url } = await copyOfSite(t, { types: { ".wasm": "text/plain" } });
  await (await visit(t, "#/margin", { url })).withExample();
});

test("the page's own policy forbids inline script and other hosts", async (t) => {
  const app = await visit(t, "#/", { allowErrors: true });
  const policy = await app.page.locator("meta[http-equiv]").getAttribute("content");
  assert.match(policy, /default-src 'none'; script-src 'self' 'wasm-unsafe-eval';.*connect-src 'self'/);
  const hasRun = await app.page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "window.hasRun = true" }));
    return window.hasRun;
  });
  assert.equal(hasRun, undefined);
});

test("it works offline, on screens that were never opened", async (t) => {
  const site = await copyOfSite(t, { base: "/todtom/" });
  const app = await visit(t, "#/", { url: site.url, allowErrors: true });
  await app.page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await app.go("#/dates");
  await isCached(app, `${site.app}/todtom-file-worker_bg.wasm`);
  site.close();
  await (await app.anotherTab("#/margin")).withExample();
});

test("a new version is offered, and taken up without losing work", async (t) => {
  const { root, url, app: old } = await copyOfSite(t);
  const app = await (await visit(t, "#/margin", { url })).withExample();
  for (const name of ["todtom-file-worker_bg.wasm", "todtom-worker_bg.wasm", "todtom-file-worker.js"])
    await isCached(app, `${old}/${name}`);
  renameSync(`${root}/${old}`, `${root}/app-next`);
  for (const path of [`${root}/index.html`, `${root}/service-worker.js`]) {
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(old, "app-next"));
  }
  await app.page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  await app.shows("A new version of TodTom is ready");
  assert.equal(
    (await app.download("Excel", await app.menu("export"))).name,
    "Book 1.xlsx",
    "the old version still works",
  );
  await app.click("Reload");
  await app.page.locator("script[src^='app-next']").waitFor({ state: "attached" });
  await app.hasRows("Payments", PAYMENTS);
});

test("a failed load of the page or of its worker shows a message", async (t) => {
  const { root, url, app: folder } = await copyOfSite(t);
  const options = { url, allowErrors: true, serviceWorkers: "block" };
  rmSync(`${root}/${folder}/todtom-worker_bg.wasm`);
  const app = await visit(t, "#/margin", options);
  await app.shows("The background worker could not do this", app.page.locator("main"));
  await app.go("#/dates");
  await app.shows("Value date Thu 9 Apr 2026");

  writeFileSync(`${root}/${folder}/todtom-web_bg.wasm`, "not wasm");
  await (await visit(t, "#/?lang=ru", options)).shows("Не удалось загрузить TodTom");
});

test("a panic shows a message", async (t) => {
  const app = await visit(t, "#/", { allowErrors: true });
  // Leptos panics when it cannot make an element.
  await app.page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (name) => (name === "textarea" ? create("") : create(name));
    location.hash = "#/futures";
  });
  await app.shows("met an internal error and has stopped");
});
