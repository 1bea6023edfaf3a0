// Every state of "Get prices": no WCAG 2 A or AA violation, and no sideways scroll.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { answers } from "../support/exchange.mjs";
import { FAILED_REQUEST, panel, siteWithMirror, tradesFile, withTrades } from "../support/fetching.mjs";

const TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const TRADES = tradesFile(
  "2026-10-07,SBERF,sell,4,285.11,3",
  "2026-10-07,BRX6,sell,3,87.22,16.05",
  "2026-10-08,USDRUBF,buy,5,83.07,19.35",
  "2026-10-12,CNYRUB_TOM,buy,20000,12.4105,37.23",
  "2026-10-12,Si84000BX6,buy,1,980,2",
);
const BUTTONS = {
  "en-GB": ["Get prices", "Agree and fetch", "Close", "Get lists and calendars"],
  "ru-RU": ["Получить цены", "Разрешить и получить", "Закрыть", "Получить списки и календари"],
};

for (const [colorScheme, locale, width] of [
  ["light", "en-GB", 1440],
  ["dark", "ru-RU", 1440],
  ["light", "ru-RU", 390],
  ["dark", "en-GB", 390],
]) {
  test(`${colorScheme}, ${locale}, ${width} px`, async (t) => {
    const [getPrices, agree, close, getLists] = BUTTONS[locale];
    const site = await siteWithMirror(t);
    const options = { colorScheme, locale, viewport: { width, height: 900 }, expected: FAILED_REQUEST };
    const app = await withTrades(t, site, TRADES, options);
    await app.page.evaluate(axe.source);
    const faults = [];
    async function check(state) {
      const { violations } = await app.page.evaluate((runOnly) => axe.run({ runOnly, preload: false }), TAGS);
      faults.push(
        ...violations.map(({ id, nodes }) => `${state}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      );
      if (await app.page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        faults.push(`${state} scrolls sideways`);
    }
    const hasEnded = () => panel(app).getByRole("button", { name: close }).waitFor();

    await app.click(getPrices);
    await panel(app).getByRole("button", { name: agree }).waitFor();
    await check("question");

    const held = new Promise((resolve) => site.exchange.on(/USDRUBF/, resolve, 1));
    site.exchange.on(/USDRUBF/, answers.status(500));
    await app.click(agree);
    const response = await held;
    await check("progress");

    answers.status(500)(response);
    await hasEnded();
    await panel(app).locator("summary").click();
    await check("failure");

    site.exchange.recover();
    await app.click(close, panel(app));
    await app.click(getPrices);
    await hasEnded();
    await check("result");

    await app.go("#/data");
    await app.click(getLists);
    await hasEnded();
    await panel(app).locator("summary").click();
    await check("data");
    assert.deepEqual(faults, []);
  });
}
