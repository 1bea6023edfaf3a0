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

/** Chooses the first figure of a view, and then visits each pane of the view and of the dock. */
async function everyPane(app, check) {
  await app.page.locator(".view .results tr[aria-selected] td.number:visible").first().click();
  await app.page.locator(".side :is(table, li)").first().waitFor();
  await check("working");
  await app.page.locator(".side .close").click();
  for (const tab of await app.page.locator("button.tab").all()) {
    await tab.click();
    await app.page.getByText(/Working it out|Считаем/).waitFor({ state: "detached" });
    await check(await tab.innerText());
  }
  await app.page.locator(".dock .tab").first().click();
}

async function openExample(app) {
  await app.page.locator(".command input").blur();
  await app.page.locator(".invitation button").click();
  await app.page.locator(".results input").first().fill("5");
  await app.page.locator(".what-if").waitFor();
  await app.menu();
}

const SCREENS = [
  ["#/"],
  ["#/", (app) => app.page.keyboard.type("/gold")],
  ["#/instruments"],
  ["#/instruments/USD_TODTOM"],
  ["#/dates?pair=USDRUB&date=2026-12-30"],
  ["#/futures/USD1RUB31J26?list=SiM6,x"],
  ["#/futures/usd2rub09j26"],
  ["#/deal?code=CNY_TOM1M&quantity=1500&price=0.123456&base=10.8&rate=16&1W=0.03&1M=0.12"],
  ["#/position", openExample],
  ...["#/result", "#/position", "#/margin", "#/ladder"].map((hash) => [hash, everyPane]),
  ["#/", (app) => app.page.locator(".headline .figure").first().waitFor()],
  ["#/ladder", loaded("fx.csv", example("fx-deals.csv"), ".import")],
  ["#/margin", loaded("odd.csv", "a,b,c,d\nUSD1RUB09J26,buy,1,80", ".columns")],
  [
    "#/margin",
    loaded(
      "bad.csv",
      example("trades.csv").toString().replace("85.02", "x").replace("80.40", "80.405"),
      ".state.bad",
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
      const check = async (part = "") => {
        const { violations } = await app.page.evaluate(
          (runOnly) => axe.run({ runOnly, preload: false }),
          TAGS,
        );
        faults.push(
          ...violations.map(
            ({ id, nodes }) => `${hash} ${part}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
          ),
        );
        if (await app.page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
          faults.push(`${hash} ${part} scrolls sideways`);
      };
      await app.go(hash);
      await prepare?.(app, check);
      await check();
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
    "rgb(20, 25, 31)",
  );
});
