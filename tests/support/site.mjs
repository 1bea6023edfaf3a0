// Opens the built site in Chromium, under a sub-path, and fails a test on any stray error or request.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { App, PATIENCE } from "./app.mjs";
import { serve } from "./host.mjs";

/** Wednesday 8 April 2026 in Moscow, and still Tuesday in the browser's own zone. */
export const NOW = "2026-04-07T22:30:00Z";
/** After the FX deals of the examples and the fixtures, which do not count before their day. */
export const SUMMER = { now: "2026-07-01T09:00:00Z" };

export const example = (name) => readFileSync(`examples/${name}`);
export const fixture = (name) => readFileSync(`core/tests/data/${name}`);

let browser;
let site;
before(async () => {
  [browser, site] = await Promise.all([launchChromium(), serve({ root: "dist", base: "/desk/tools/" })]);
});
after(async () => {
  await browser.close();
  site.close();
});

/**
 * A new user's browser. `allowErrors` is for tests that break something on purpose.
 * `expected` matches the only errors, and addresses of other hosts, that may occur.
 */
export async function visit(t, hash, settings = {}) {
  const { url = site.url, now = NOW, prepare, allowErrors, expected, ...options } = settings;
  const context = await browser.newContext({
    locale: "en-GB",
    timezoneId: "America/New_York",
    viewport: { width: 1440, height: 1040 },
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    if (!request.url().replace("blob:", "").startsWith(new URL(url).origin)) faults.push(request.url());
  });
  t.after(async () => {
    await context.close();
    const stray = faults.filter((fault) => !expected?.test(fault));
    if (!allowErrors) assert.deepEqual(stray, []);
  });
  await context.addInitScript((offset) => {
    const realNow = Date.now;
    Date.now = () => realNow() + offset;
  }, Date.parse(now) - Date.now());
  await prepare?.(context);
  return App.open(context, url, hash);
}

/** Runs `code` in every worker before its own script. */
export function inWorkers(context, code) {
  return context.route("**/worker.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${code})();\n${await response.text()}` });
  });
}

/** A copy of the site that a test may change, on a server of its own. */
export async function copyOfSite(t, options = {}) {
  const root = mkdtempSync(join(tmpdir(), "todtom-site-"));
  cpSync("dist", root, { recursive: true });
  const server = await serve({ root, ...options });
  t.after(() => {
    server.close();
    rmSync(root, { recursive: true });
  });
  const app = readdirSync(root).find((name) => name.startsWith("app-"));
  return { ...server, root, app };
}
