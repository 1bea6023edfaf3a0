// A site whose mirror is the exchange's stand-in, and what tests of "Get prices" do with it.
import assert from "node:assert/strict";
import { eventually } from "./app.mjs";
import { answers, Exchange, FUTURES, NOON, settlementPrice } from "./exchange.mjs";
import { serve } from "./host.mjs";
import { visit } from "./site.mjs";

/** What the browser logs of a request that fails. */
export const FAILED_REQUEST = /^Failed to load resource/;
export const ANSWERED = "The exchange has answered.";

export const tradesFile = (...lines) => ["date,contract,side,quantity,price,commission", ...lines].join("\n");
export const ONE_FUTURE = tradesFile("2026-10-12,SiZ6,buy,3,85100,9");

/** A test may change `setting`, which answers for reference/exchange.txt. */
export async function siteWithMirror(t) {
  const site = { exchange: new Exchange(), setting: answers.text("/iss/\n") };
  const { url, close } = await serve({
    root: "dist",
    intercept(path) {
      if (path === "/reference/exchange.txt") return site.setting;
      if (path.includes("/iss/")) return site.exchange.answer;
    },
  });
  t.after(close);
  return Object.assign(site, { url });
}

/** Waits between tries are noted and skipped. The wait for an answer ends only when `giveUp` is called. */
function takeOverTimers() {
  const [realTimeout, deadlines] = [window.setTimeout, []];
  window.waits = [];
  window.giveUp = () => deadlines.splice(0).map((deadline) => deadline());
  window.setTimeout = (run, delay, ...rest) => {
    if (delay === 30_000) return -deadlines.push(run);
    const isWait = [1000, 3000, 7000, 9000].includes(delay);
    if (isWait) window.waits.push(delay);
    return realTimeout(run, isWait ? 0 : delay, ...rest);
  };
}

export const fileLine = (app, name) => app.page.locator(".import .answer").getByText(name, { exact: true });

export async function dropTrades(app, trades) {
  await app.page.locator(".invitation").waitFor();
  await app.transfer("drop", "main", { file: Buffer.from(trades) });
  await fileLine(app, "dropped").waitFor();
}

/** A new user's margin screen, with `trades` dropped on it. */
export async function withTrades(t, { url }, trades, options) {
  const prepare = async (context) => {
    await context.addInitScript(takeOverTimers);
    await options?.prepare?.(context);
  };
  const app = await visit(t, "#/margin", { url, now: NOON, ...options, prepare });
  await dropTrades(app, trades);
  return app;
}

export const panel = (app) => app.page.locator(".fetch");

/** Shows the dock's prices, and gives the card of those that are missing. */
export async function missingPrices(app) {
  await app.tab("Prices and rates");
  return app.page.locator(".dock .gaps");
}

export async function lacksNoPrice(app) {
  const missing = await missingPrices(app);
  await app.page.locator(".dock .prices table").waitFor();
  await missing.waitFor({ state: "detached" });
}

/** The first figure of the margin screen. */
export function hasMargin(app, amount) {
  return eventually(async () => assert.equal((await app.tiles())[0], `All payments|${amount} RUB`));
}

/** Opens the result, and gives its table. */
export async function resultTable(app) {
  await app.go("#/result");
  return app.page.getByRole("treegrid", { name: "Result", exact: true });
}

export async function agree(app, button = "Get prices") {
  await app.click(button);
  await app.click("Agree and fetch");
}

/** Closes the last outcome first, so that it is not taken for the next. */
export async function pressAgain(app, outcome = ANSWERED, button = "Get prices") {
  await app.click("Close", panel(app));
  await app.click(button);
  await app.shows(outcome, panel(app));
}

/** The lines of Data's file of all prices. It leaves the margin screen open. */
export async function storedLines(app) {
  await app.go("#/data");
  await app.card("Update").waitFor();
  const isEmpty = (await app.card("Prices and rates").innerText()).includes("None yet");
  const file = isEmpty ? "" : (await app.download("Download all as one file")).bytes.toString();
  await app.go("#/margin");
  return file.split(/\r?\n/).map((line) => line.split(","));
}

/** The days of each future's stored settlement prices, every one of which must be the exchange's. */
export async function storedDays(app) {
  const days = {};
  for (const [kind, secid, day, value] of await storedLines(app)) {
    if (kind !== "price") continue;
    assert.ok(secid in FUTURES, secid);
    assert.equal(Number(value), settlementPrice(secid, day), `${secid} on ${day}`);
    days[secid] = [...(days[secid] ?? []), day];
  }
  return days;
}

/** As the page writes a sum of roubles. */
export function signed(amount) {
  const digits = Math.abs(amount).toLocaleString("en-GB", { minimumFractionDigits: 2 });
  return `${["−", "", "+"][Math.sign(amount) + 1]}${digits}`;
}
