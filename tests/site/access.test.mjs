// Every screen, in both themes and languages: no WCAG 2 A or AA violation, and no sideways scroll.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { example, fixture, SUMMER, visit } from "../support/site.mjs";

const TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

const loaded = (name, content, selector) => async (app) => {
  await app.load(name, content);
  await app.page.locator(selector).first().waitFor();
};

const SCREENS = [
  ["#/"],
  ["#/", (app) => app.page.keyboard.type("/gold")],
  ["#/instruments"],
  ["#/instruments/USD_TODTOM"],
  ["#/dates?pair=USDRUB&date=2026-12-30"],
  ["#/futures/USD1RUB31J26?list=SiM6,x"],
  ["#/futures/usd2rub09j26"],
  ["#/deal?code=CNY_TOM1M&quantity=1500&price=0.123456&base=10.8&rate=16&1W=0.03&1M=0.12"],
  ["#/ladder", loaded("fx.csv", example("fx-deals.csv"), ".chart")],
  ["#/margin", loaded("odd.csv", "a,b,c,d\nUSD1RUB09J26,buy,1,80", ".columns")],
  [
    "#/margin",
    loaded(
      "bad.csv",
      example("trades.csv").toString().replace("85.02", "x").replace("80.40", "80.405"),
      ".problems table",
    ),
  ],
  ["#/data", loaded("securities.json", fixture("securities.json"), ".scrolling")],
];

for (const [colorScheme, locale, width] of [
  ["light", "en-GB", 1280],
  ["dark", "ru-RU", 1280],
  ["light", "ru-RU", 390],
  ["dark", "en-GB", 390],
]) {
  test(`${colorScheme}, ${locale}, ${width} px`, async (t) => {
    const app = await visit(t, "#/", { ...SUMMER, colorScheme, locale, viewport: { width, height: 800 } });
    await app.page.evaluate(axe.source);
    const faults = [];
    for (const [hash, prepare] of SCREENS) {
      await app.go(hash);
      await prepare?.(app);
      const { violations } = await app.page.evaluate((runOnly) => axe.run({ runOnly, preload: false }), TAGS);
      faults.push(
        ...violations.map(({ id, nodes }) => `${hash}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      );
      if (await app.page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        faults.push(`${hash} scrolls sideways`);
    }
    assert.deepEqual(faults, []);
  });
}

test("the theme can be switched, and is remembered", async (t) => {
  const app = await visit(t, "#/", { colorScheme: "light" });
  await app.click("Theme");
  await app.page.reload();
  await app.shows("Today in Moscow");
  assert.equal(
    await app.page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(16, 20, 24)",
  );
});
