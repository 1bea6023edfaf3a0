// How quickly the built page answers a keystroke, and how it bears a million trades.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium } from "../scripts/lib/browser.mjs";
import { serve } from "../tests/support/host.mjs";
import { median, report } from "./report.mjs";
import { moscowPrices, tradeFile } from "./trades.mjs";

const FRAME = 1000 / 60;
const ROUNDS = 5;
const EDITS = 9;
/** Of a window whose docked grid shows every row that is edited. */
const TALL = 1040;

const [site, browser] = await Promise.all([serve({ root: "dist" }), launchChromium()]);

async function newPage(height = 900) {
  const page = await browser.newPage({ locale: "en-GB", viewport: { width: 1360, height } });
  page.setDefaultTimeout(120_000);
  return page;
}

/**
 * Types `text` a character at a time, and times each from its input event to a finished layout.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
async function typeTimed(input, text) {
  const times = [];
  input.focus();
  for (let length = 1; length <= text.length; length++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const start = performance.now();
    input.value = text.slice(0, length);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    // The page updates in microtasks, which queue further ones. A task would let a paint in.
    for (let turn = 0; turn < 200; turn++) await undefined;
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times;
}

const page = await newPage();
for (const [where, hash, label, text, result] of [
  ["the command box, a deal", "#/", "Ask anything", "buy 250k cnyrub_tom 10.8170", "2,704,250.00"],
  ["the command box, a search", "#/", "Ask anything", "золото", "Instruments found: 12"],
  ["the instrument list", "#/instruments", "Search", "usdrub_tmb", "Instruments: 1"],
  ["the ticket", "#/deal", "Price", "10.8172", "2,704,300.00"],
]) {
  await page.goto(site.url + hash);
  /** @type {number[][]} */
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push(await page.getByLabel(label, { exact: true }).evaluate(typeTimed, text));
  }
  await page.getByText(result).first().waitFor();
  const keystrokes = rounds[0].map((_, at) => median(rounds.map((round) => round[at])));
  report(
    `slowest keystroke in ${where}, in frames`,
    Math.max(...keystrokes) / FRAME,
    { most: 1 },
    `${Math.max(...keystrokes).toFixed(1)} ms, and ${median(keystrokes).toFixed(1)} ms for the median one`,
  );
}
await page.close();

const folder = mkdtempSync(join(tmpdir(), "todtom-bench-"));

/** @param {() => Promise<unknown>} work */
async function seconds(work) {
  const start = performance.now();
  await work();
  return `${((performance.now() - start) / 1000).toFixed(1)} s`;
}

/** @param {string} name @param {Uint8Array} bytes */
function written(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Times the next Enter until the sum of all payments has changed. It runs in the page. */
function timeEdit() {
  const figures = /** @type {Element} */ (document.querySelector("main .headline"));
  const before = figures.textContent;
  let start = 0;
  addEventListener("keydown", () => (start = performance.now()), { capture: true, once: true });
  const time = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector("main .headline")?.textContent === before) return;
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  return { time };
}

/** The browser reports tasks of 50 ms and more. It runs in the page. */
function watchTasks() {
  /** @type {number[]} */
  const durations = [];
  new PerformanceObserver((tasks) =>
    durations.push(...tasks.getEntries().map((task) => task.duration)),
  ).observe({ type: "longtask" });
  return durations;
}

/**
 * Loads so many trades for a new user, scrolls, edits some, and opens the worksheet again.
 * @param {number} trades
 * @param {boolean} moscow
 */
async function workWith(trades, moscow) {
  const page = await newPage(TALL);
  const rowsShown = () => page.getByText(`Rows: ${trades.toLocaleString("en")}`).waitFor();
  const [picker, file] = [page.locator("input[type=file]").first(), tradeFile({ trades, moscow })];
  await page.goto(`${site.url}#/margin`);
  await page.locator(".invitation").waitFor();
  if (moscow) {
    await picker.setInputFiles(moscowPrices().map((prices, at) => written(`prices-${at}.csv`, prices)));
    await page.locator(".import > details > summary", { hasText: "Prices and rates read: 260" }).waitFor();
  }
  const tasks = await page.evaluateHandle(watchTasks);
  const path = written("trades.csv", file);
  const loading = await seconds(() => picker.setInputFiles(path).then(rowsShown));
  await page.locator(".headline .figure").first().waitFor();

  /** @type {number[]} */
  const edits = [];
  for (let row = 0; row < EDITS; row++) {
    await page.locator(`#cell-${row}-6`).click();
    await page.keyboard.type(String(7_001 + row));
    const edit = await page.evaluateHandle(timeEdit);
    await page.keyboard.press("Enter");
    edits.push(Number(await edit.evaluate(({ time }) => time)));
    // The page objects to being closed until the edit is saved.
    await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  }
  for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 150_000);
  await page.keyboard.press("Control+End");
  await page.locator(".row-number", { hasText: String(trades) }).waitFor();
  const longestTask = Math.max(0, ...(await tasks.jsonValue()));
  const reopening = await seconds(() => page.reload().then(rowsShown));
  await page.locator("#cell-0-6", { hasText: "7,001" }).waitFor();
  await page.close();
  return { loading, edit: median(edits), longestTask, reopening };
}

for (const moscow of [false, true]) {
  const exchange = moscow ? "Moscow Exchange" : "SPB";
  const [few, many] = [await workWith(10_000, moscow), await workWith(1_000_000, moscow)];
  report(
    `an edit to its new figures, 1,000,000 trades against 10,000, ${exchange}`,
    many.edit / few.edit,
    { most: 3 },
    `${many.edit.toFixed(0)} ms against ${few.edit.toFixed(0)} ms`,
  );
  report(
    `longest main-thread task with 1,000,000 trades, ${exchange}, in ms (0: none reached 50)`,
    many.longestTask,
    { most: 100 },
    `loaded in ${many.loading}, reopened in ${many.reopening}`,
  );
}

rmSync(folder, { recursive: true });
await browser.close();
site.close();
