// How much years of the whole market's history slow the start of the built page.
import { launchChromium } from "../scripts/lib/browser.mjs";
import { serve } from "../tests/support/host.mjs";
import { median, report } from "./report.mjs";
import { marketHistory, moscowPrices, tradeFile } from "./trades.mjs";

const ROUNDS = 7;
/** Each screen, with something that it shows once it is of use. */
const SCREENS = [
  ["the first screen", "#/", ".tenor .answer"],
  ["a saved worksheet", "#/margin", ".headline .figure"],
];

const [site, browser] = await Promise.all([serve({ root: "dist" }), launchChromium()]);

/**
 * A user with a saved worksheet, who has loaded these files of prices.
 * @param {Buffer[]} prices
 */
async function userWith(prices) {
  const page = await browser.newPage({ locale: "en-GB" });
  page.setDefaultTimeout(120_000);
  await page.goto(`${site.url}#/margin`);
  await page.locator(".invitation").waitFor();
  for (const [at, buffer] of [...prices, tradeFile({ trades: 1_000, moscow: true })].entries()) {
    const name = `file-${at}.txt`;
    await page.locator("input[type=file]").first().setInputFiles({ name, mimeType: "text/plain", buffer });
    const outcome = page.locator(".import > details > summary", { hasText: name });
    await outcome.getByText(at < prices.length ? "Prices and rates read" : "Added: 1,000").waitFor();
  }
  await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  return page;
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} hash
 * @param {string} selector
 */
async function timeStart(page, hash, selector) {
  await page.goto("about:blank");
  await page.goto(site.url + hash, { waitUntil: "commit" });
  const shownAt = await page.waitForFunction(
    (wanted) => document.querySelector(wanted) && performance.now(),
    selector,
  );
  const time = Number(await shownAt.jsonValue());
  await page.goto("about:blank");
  return time;
}

const users = [await userWith([marketHistory(), ...moscowPrices()]), await userWith(moscowPrices())];
for (const [screen, hash, selector] of SCREENS) {
  /** @type {number[][]} */
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, page] of users.entries()) times[at].push(await timeStart(page, hash, selector));
  }
  const [long, short] = times.map(median);
  report(
    `start of ${screen} with three years of the market's history, times the start without`,
    long / short,
    { most: 2 },
    `${long.toFixed(0)} ms against ${short.toFixed(0)} ms`,
  );
}

await browser.close();
site.close();
