// How quickly the built page answers a keystroke, and how it bears a million trades.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium } from "../scripts/lib/browser.mjs";
import { serve } from "../scripts/lib/static-server.mjs";
import { median, report } from "./report.mjs";
import { tradeFile } from "./trades.mjs";

const FRAME = 1000 / 60;
const ROUNDS = 5;

const [site, browser] = await Promise.all([serve({ root: "dist" }), launchChromium()]);
const page = await browser.newPage({ locale: "en-GB", viewport: { width: 1360, height: 900 } });
page.setDefaultTimeout(120_000);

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
    `${Math.max(...keystrokes).toFixed(1)} ms`,
  );
}

const folder = mkdtempSync(join(tmpdir(), "todtom-bench-"));
writeFileSync(join(folder, "trades.csv"), tradeFile({ trades: 1_000_000 }));
await page.goto(`${site.url}#/margin`);
await page.getByText("Drop a file").waitFor();

/** The browser reports tasks of 50 ms and more. */
const watchTasks = () =>
  page.evaluateHandle(() => {
    /** @type {number[]} */
    const durations = [];
    new PerformanceObserver((tasks) =>
      durations.push(...tasks.getEntries().map((task) => task.duration)),
    ).observe({ type: "longtask" });
    return durations;
  });
const tasks = await watchTasks();

/** @param {() => Promise<unknown>} work */
async function seconds(work) {
  const start = performance.now();
  await work();
  return `${((performance.now() - start) / 1000).toFixed(1)} s`;
}
const rowsShown = () => page.getByText("Rows: 1,000,000").waitFor();
const loading = await seconds(async () => {
  await page.setInputFiles("input[type=file]", join(folder, "trades.csv"));
  await page.locator("progress[value]").waitFor();
  await rowsShown();
});
await page.locator("#cell-0-7").click();
for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 150_000);
await page.keyboard.press("Control+End");
await page.locator(".row-number", { hasText: "1000000" }).waitFor();
const editing = await seconds(async () => {
  await page.keyboard.type("77\n");
  await page.locator("#cell-10-8", { hasText: "77" }).waitFor();
  // The page objects to being closed until the edit is saved.
  await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
});
const longest = Math.max(0, ...(await tasks.jsonValue()));
const reopening = await seconds(() => page.reload().then(rowsShown));
await page.getByRole("grid").press("Control+End");
await page.locator("#cell-11-8", { hasText: "77" }).waitFor();
report(
  "longest main-thread task with 1,000,000 trades, in ms (0: none reached 50)",
  longest,
  { most: 100 },
  `loaded in ${loading}, edited and saved in ${editing}, reopened in ${reopening}`,
);

rmSync(folder, { recursive: true });
await browser.close();
site.close();
