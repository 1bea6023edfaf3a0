// The exchange's files, and people's own tables of prices, dropped wherever the user happens to be.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { NOON, replyTo } from "../support/exchange.mjs";
import { dropTrades, hasMargin, storedLines, tradesFile } from "../support/fetching.mjs";
import { fixture, visit } from "../support/site.mjs";

const HISTORY = "history/engines/futures/markets/forts/securities/SiZ6.json";
const drop = (app, content) => app.transfer("drop", "main", { file: Buffer.from(content) });

/** The last line may still be an earlier file's, so it is opened at each try. */
function detailShows(app, text) {
  return eventually(async () => {
    const shown = (await (await app.fileDetail()).innerText()).replace(/\s+/g, " ");
    assert.ok(shown.includes(text), `“${text}” is not in: ${shown}`);
  });
}

for (const hash of ["#/position", "#/ladder", "#/margin", "#/", "#/dates"]) {
  test(`the exchange's lists, calendar and prices are taken on ${hash}`, async (t) => {
    const app = await visit(t, hash, { now: NOON });
    for (const [address, shown, hasPreview] of [
      ["engines/currency/markets/selt/securities.json", "→ 0.0025", true],
      ["engines/currency/calendar.json", "Apply", true],
      ["engines/futures/markets/forts/securities.json", "NICKEL: lot 1, tick 5, worth 0.05 USD", false],
      [`${HISTORY}?from=2026-10-12&till=2026-10-15`, "Prices and rates read: 4", false],
    ]) {
      await app.go(hash);
      await drop(app, replyTo(address));
      if (!hasPreview) {
        await detailShows(app, shown);
        continue;
      }
      await app.shows(shown);
      await app.click("Apply");
      await app.page.getByRole("button", { name: "Apply" }).waitFor({ state: "detached" });
    }
    await app.go("#/instruments/CNYRUB_TOM");
    await app.shows("0.0025");
    await app.go("#/margin");
    await app.shows("Rows: 0");
  });
}

test("an empty page of history is said to have no rows", async (t) => {
  for (const hash of ["#/margin", "#/data"]) {
    const app = await visit(t, hash, { now: NOON });
    await drop(app, replyTo(`${HISTORY}?from=2026-10-10&till=2026-10-11`));
    await app.shows("no rows for those dates");
  }
});

for (const [name, others] of [
  ["a-column-each.txt", ["85.15", "84.95", "12.4711", "12.4532"]],
  ["long-form-1251.csv", []],
  ["ours-saved-by-excel.csv", ["0.02163"]],
]) {
  test(`${name} gives its prices`, async (t) => {
    const app = await visit(t, "#/margin", { now: NOON });
    await dropTrades(app, tradesFile("2026-10-12,SiZ6,buy,3,85100,9"));
    await drop(app, fixture(`prices/${name}`));
    await hasMargin(app, "−270.00");
    const figures = (await storedLines(app)).slice(2).flatMap((line) => line[3] ?? []);
    assert.deepEqual(figures.sort(), ["85240", "85010", ...others].sort());
  });
}
