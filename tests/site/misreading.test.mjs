// Figures and dates that a trader could take for others.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { example, visit } from "../support/site.mjs";

const [SUNDAY, TUESDAY] = ["2026-12-20T09:00:00Z", "2026-12-22T09:00:00Z"];

async function asks(app, phrase, ...answers) {
  await app.field("Ask anything").fill(phrase);
  for (const answer of answers) await app.shows(answer, app.page.getByRole("listbox"));
}

test("on a later day, margin that was paid is not conditional again", async (t) => {
  const app = await visit(t, "#/margin", { now: "2026-12-11T09:00:00Z" });
  await app.load(
    "week.csv",
    "date,contract,side,quantity,price\n2026-12-07,USD1RUB17Z26,buy,100,80.10\n2026-12-08,USD1RUB17Z26,sell,40,80.60",
  );
  await app.shows("needs a current price");
  await app.tab("Positions");
  await app.field("Current price, USD1RUB17Z26").fill("80.10");
  await app.shows("All payments +20.00 RUB");
  await app.shows("Conditional margin for Fri 11 Dec 2026 0.00 RUB");
  await app.field("Index at expiry, USD1RUB17Z26").fill("801");
  await app.shows("is far from");
});

test("a position that has expired without its final price says so beside the total", async (t) => {
  const app = await visit(t, "#/margin", { now: TUESDAY });
  await app.load("trades.csv", example("trades.csv"));
  await app.shows("USD1RUB09J26 expired on Thu 9 Apr 2026. Until its final price is given");
});

test("on a Sunday every screen answers for Monday, and says so", async (t) => {
  const app = await visit(t, "#/deal", { now: SUNDAY });
  await app.shows("There is no trading today, so the trade date is Mon 21 Dec 2026.");
  assert.equal(await app.page.locator("[aria-invalid=true], .bad").count(), 0);
  await asks(app, "", "china holidays");
  await asks(app, "yuan tod", "settles Mon 21 Dec 2026", "no trading on Sun 20 Dec 2026");
  await asks(app, "yuan tom", "settles Tue 22 Dec 2026");
});

test("a deal in the box names both its dates, its price and its unit", async (t) => {
  const app = await visit(t, "#/", { now: TUESDAY });
  await asks(
    app,
    "продать 1 млн юаней по 11,25 с расчетами завтра",
    "Sell CNYRUB_TOM 1,000,000 CNY at 11.25",
    "Dealt Tue 22 Dec 2026 Settles Wed 23 Dec 2026: −1,000,000 CNY, +11,250,000.00 RUB",
  );
  await asks(app, "buy 10m tenge at 0.15", "at 0.15 per 100 KZT", "looks like a rate for one");
  await asks(app, "buy 100 bananas", "Understood only “buy 100”", "buy 100 lots of yuan");
});

test("a deal without delivery is no payment, in the ticket or the ladder", async (t) => {
  const app = await visit(t, "#/deal?code=USDRUB_TOM&quantity=100000&price=80", { now: TUESDAY });
  await app.shows("Value of the deal, not delivered 8,000,000.00 RUB");
  assert.equal(await app.page.locator(".good").count(), 0);
  await app.page.getByRole("button", { name: "Add to the worksheet" }).dblclick();
  await app.shows("Times this deal was added: 1.");
  await app.go("#/ladder");
  await app.shows("Traded without delivery: USDRUB_TOM");
  await app.shows("Rows: 1");
});

test("figures typed for one instrument are not kept for one in other units", async (t) => {
  const app = await visit(t, "#/deal", { now: TUESDAY });
  await app.field("Instrument").fill("CNYRUB_TOD");
  await app.shows("You pay 2,704,250.00 RUB");
  await app.field("Instrument").fill("GD");
  await app.field("Instrument").fill("GDH7");
  await eventually(async () => assert.equal(await app.field("Contracts").inputValue(), "1"));
  assert.equal(await app.field("Price").inputValue(), "");
});

test("short ways of typing work in fields and in pasted lines", async (t) => {
  const app = await visit(t, "#/dates", { now: TUESDAY });
  await app.field("Trade date").fill("30.12");
  await app.shows("Value date Mon 11 Jan 2027");
  await app.go("#/margin");
  await app.shows("Drop a file");
  const text = "USD1RUB18H27\tк\t1k\t80,10\t14.12\nUSD1RUB18H27\tп\t40\t80,60\t15.12";
  await app.transfer("paste", "main", { text });
  await app.shows("The pasted columns had no titles");
  await app.tab("Reconcile");
  await app.page.getByLabel("Margin posted by the broker").fill("15.12\t20,00");
  await app.hasRows("Reconciliation", ["Tue 15 Dec 2026|+20.00|+20.00|0.00|agrees"]);
});

test("Today takes a report to its worksheet, and the example is of this week", async (t) => {
  const app = await visit(t, "#/", { now: TUESDAY });
  await app.transfer("drop", "main", { file: example("fx-deals.csv") });
  await app.shows("Added: 5.");
  assert.equal(new URL(app.page.url()).hash, "#/position");
  await app.go("#/ladder");
  await app.shows("Net, CNY +31,234");
  await app.tab("Balances and swaps");
  await app.field("Balance").fill("100k");
  await app.click("Set the balance");
  await app.shows("Shortfall: 391,641.72 RUB on Mon 22 Jun 2026.");
  await app.go("#/margin");
  await app.newSheet();
  await app.click("Load an example");
  // 10,000 × (85.10 − 85.00), on the third of its four days.
  await app.shows("Mon 21 Dec 2026 Trading USD1RUB18H27 VM1, closing +1,000.00");
});

test("a chart reads out its values by the keyboard and under the pointer", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.tab("Charts");
  const chart = app.page.locator(".chart").first();
  await app.shows("Tue 7 Apr 2026: −528.57", chart);
  await chart.locator(".plot").press("ArrowLeft");
  await app.shows("Mon 6 Apr 2026: +428.56", chart);
  await chart.locator(".plot").hover({ position: { x: (await chart.boundingBox()).width - 120, y: 20 } });
  await app.shows("Tue 7 Apr 2026: −528.57", chart);
});

test("Ctrl+P prints every row, with the prices and the sources", async (t) => {
  const app = await visit(t, "#/margin", { now: TUESDAY });
  await app.page.setInputFiles("input[type=file]", ["examples/moex/trades.csv", "examples/moex/prices.csv"]);
  await app.shows("+9,606.47");
  await app.page.keyboard.press("Control+p");
  await app.page.emulateMedia({ media: "print" });
  for (const text of ["Tue 22 Dec 2026", "Valuation day Thu 15 Oct 2026", "85,240", "+135.40"])
    await app.shows(text);
});

test("the instrument list says where a row is from, and fits 1400 px in Russian", async (t) => {
  const viewport = { width: 1400, height: 800 };
  const app = await visit(t, "#/instruments?q=CNYRUBFIX0", { now: TUESDAY, locale: "ru-RU", viewport });
  const list = app.page.locator(".long-list");
  await app.shows("Объявление биржи", list);
  assert.equal(await list.evaluate((frame) => frame.scrollWidth - frame.clientWidth), 0);
});

for (const [width, locale] of [
  [390, "en-GB"],
  [390, "ru-RU"],
  [1400, "ru-RU"],
]) {
  test(`no table of results is cut at ${width} px in ${locale}`, async (t) => {
    const app = await visit(t, "#/margin", { now: TUESDAY, locale, viewport: { width, height: 800 } });
    const isWhole = async (selector) => {
      await app.page.locator(selector).first().waitFor({ state: "attached" });
      const cut = await app.page
        .locator(":is(.wraps, .results):visible")
        .evaluateAll((frames) =>
          frames.filter((frame) => frame.scrollWidth > frame.clientWidth).map((frame) => frame.ariaLabel),
        );
      assert.deepEqual(cut, []);
    };
    await app.page.locator(".invitation button").click();
    await isWhole(".view .results .amount");
    await app.go("#/ladder");
    await isWhole(".view:has(.cautions) .results .amount");
    await app.load("fx-deals.csv", example("fx-deals.csv"));
    await isWhole(".view .results th:has-text('KZT')");
    for (const hash of ["#/", "#/dates", "#/deal?code=CNY_TOM1M&price=0.1&base=11.2"]) {
      await app.go(hash);
      await isWhole(".wraps");
    }
  });
}
