// "Get prices", against a stand-in for the exchange that answers rightly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import * as market from "../support/exchange.mjs";
import {
  ANSWERED,
  agree,
  hasMargin,
  lacksNoPrice,
  missingPrices,
  ONE_FUTURE,
  panel,
  pressAgain,
  resultTable,
  signed,
  siteWithMirror,
  storedDays,
  tradesFile,
  withTrades,
} from "../support/fetching.mjs";
import { Decimal, sum } from "../support/plain-book.mjs";
import { visit } from "../support/site.mjs";

const { FUTURES, LAST_CLEARING, NOON, eveningRate, settlementPrice, tradingDays } = market;
const HISTORY = /^(history|statistics)\//;
/** Nothing records that a day had no deals, so it is asked for again after a reload. */
const WITHOUT_DEALS =
  "history/engines/currency/markets/selt/boards/CETS/securities/USD000UTSTOM.json?from=2026-10-13&till=2026-10-15&start=0";

const OPTION = "2026-10-12,Si84000BX6,buy,1,980,2";
const MONTH = [
  "2026-09-28,BRV6,buy,4,88.13,21.40",
  "2026-09-29,BRV6,sell,1,88.31,5.35",
  "2026-09-29,SiZ6,buy,7,85013,27.51",
  "2026-09-30,BRX6,sell,3,87.22,16.05",
  "2026-10-01,GDZ6,sell,2,4101.7,45.10",
  "2026-10-02,USDRUBF,buy,5,83.07,19.35",
  "2026-10-05,IMOEXF,buy,6,2391.5,9.48",
  "2026-10-06,SRZ6,sell,9,29017,49.41",
  "2026-10-07,NCZ6,buy,11,16045,19.03",
  "2026-10-08,USDRUBF,sell,8,83.21,30.96",
  "2026-10-09,IMOEXF,sell,2,2404,3.16",
  "2026-10-12,CNYRUB_TOM,buy,20000,12.4105,37.23",
  "2026-10-13,CNYRUB_TOM,sell,5000,12.522,9.39",
  "2026-10-13,USDRUB_TOM,buy,3000,83.2025,37.44",
  "2026-10-13,SiZ6,sell,3,84971,11.79",
];

function parsed(line) {
  const [date, code, side, quantity, price, fee] = line.split(",");
  return {
    date,
    code,
    quantity: Number(quantity) * (side === "buy" ? 1 : -1),
    price: new Decimal(price),
    fee,
  };
}

/** One long contract's margin for a day, from the price `from`: its move, and its funding. */
function oneContract(code, day, from) {
  const { tick, tickValue, currency, lot } = FUTURES[code];
  const rate = currency === "RUB" ? 1 : eveningRate(currency, day);
  const perPoint = new Decimal(tickValue).times(rate).toDP(5).div(tick).toDP(5);
  const to = new Decimal(settlementPrice(code, day));
  if (!market.isPerpetual(code)) return [perPoint.times(to).toDP(2).minus(perPoint.times(from).toDP(2)), 0];
  const move = to.minus(from).times(perPoint);
  const paid = move.minus(new Decimal(market.swapRate(code, day)).times(lot)).toDP(2);
  return [move.toDP(2), paid.minus(move.toDP(2))];
}

function futureResult(code, trades) {
  const { tick, tickValue, lastDay } = FUTURES[code];
  const [price, carry] = [[], []];
  let carried = [];
  for (const day of tradingDays(trades[0].date, [lastDay, LAST_CLEARING].sort()[0])) {
    const dividend = new Decimal((code === "IMOEXF" && market.INDEX_DIVIDENDS[day]) || 0);
    carry.push(
      dividend
        .times(tickValue)
        .div(tick)
        .toDP(2)
        .times(carried[0]?.quantity ?? 0),
    );
    const marked = [...carried, ...trades.filter(({ date }) => date === day)];
    for (const { quantity, price: from } of marked) {
      const [move, funding] = oneContract(code, day, from);
      price.push(move.times(quantity));
      carry.push(new Decimal(funding).times(quantity));
    }
    carried = [{ quantity: sum(marked.map(({ quantity }) => quantity)), price: settlementPrice(code, day) }];
  }
  return { name: code, price: sum(price), carry: sum(carry) };
}

function dealsResult(code, trades) {
  const spot = code === "CNYRUB_TOM" ? market.yuanAverage(LAST_CLEARING) : eveningRate("USD", LAST_CLEARING);
  const price = sum(trades.map(({ quantity, price }) => price.neg().plus(spot).times(quantity)));
  return { name: `${code.slice(0, 3)}/RUB`, price: price.toDP(2), carry: sum([]) };
}

/** The total of margin, the result, and the result's lines with their total last. */
function workedOut(lines) {
  const allTrades = lines.map(parsed);
  const results = [...new Set(allTrades.map(({ code }) => code))].map((code) => {
    const trades = allTrades.filter((trade) => trade.code === code);
    const fees = sum(trades.map(({ fee }) => fee)).neg();
    return { ...(code in FUTURES ? futureResult : dealsResult)(code, trades), fees };
  });
  const total = (part, rows = results) => sum(rows.map((row) => row[part]));
  const row = ({ name, price, carry, fees }) =>
    [name, ...[price, carry, fees, sum([price, carry, fees])].map((part) => signed(part.toNumber()))].join(
      "|",
    );
  const all = row({ name: "All", price: total("price"), carry: total("carry"), fees: total("fees") });
  const futures = results.filter(({ name }) => name in FUTURES);
  return {
    margin: signed(total("price", futures).plus(total("carry", futures)).toNumber()),
    result: all.split("|").at(-1),
    rows: [...results.map(row).sort(), all],
  };
}

/** Each line of the result, in the columns that `workedOut` has and with any note. */
async function resultLines(table) {
  const titles = ["Instrument", "Price move", "Carry", "Fees", "Result, RUB", "Note"];
  const cells = await table
    .locator(":is(tbody, tfoot) tr:has(td)")
    .evaluateAll(
      (rows, titles) =>
        rows.map((row) => titles.map((title) => row.querySelector(`[data-title="${title}"]`)?.textContent)),
      titles,
    );
  return cells.map((line) => line.join("|").replace(/\|$/, ""));
}

/** It leaves the result open. */
async function hasResult(app, { margin, result, rows }) {
  await app.go("#/margin");
  await hasMargin(app, margin);
  const table = await resultTable(app);
  await eventually(async () => {
    const lines = await resultLines(table);
    assert.deepEqual([...lines.slice(0, -1).sort(), lines.at(-1)], rows);
    const [name, value, note] = (await app.tiles())[0].split("|");
    assert.deepEqual([name, value], ["Result since Mon 28 Sep 2026", `${result} RUB`]);
    assert.match(note, /^after [\d,.]+ of fees; options left out$/);
  });
}

test("one file of every kind goes from the drop to a complete result with one press", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, tradesFile(...MONTH, OPTION));
  const expected = workedOut(MONTH);
  await (await missingPrices(app)).waitFor();
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  await hasResult(app, expected);
  await app.click(`${expected.result} RUB`);
  await app.shows("to the end of Thu 15 Oct 2026", app.page.getByRole("region", { name: "The working" }));
  await app.shows("Options are left out of these figures: Si84000BX6.");
  await lacksNoPrice(app);
  assert.equal(await panel(app).locator("li").count(), 0, await panel(app).innerText());
  assert.deepEqual(site.exchange.asked(/^securities\//), ["securities/BRV6.json"]);
  assert.deepEqual(site.exchange.asked(), [...new Set(site.exchange.asked())]);

  await app.page.reload();
  await hasResult(app, expected);

  site.exchange.requests.length = 0;
  await app.click("Get prices");
  await app.shows(ANSWERED, panel(app));
  await hasResult(app, expected);
  assert.deepEqual(site.exchange.asked(HISTORY), [WITHOUT_DEALS]);
});

test("a second press asks for no history, even one that had no deals", async (t) => {
  const site = await siteWithMirror(t);
  const lines = MONTH.filter((line) => /_TOM|SiZ6/.test(line));
  const app = await withTrades(t, site, tradesFile(...lines));
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  site.exchange.requests.length = 0;
  await pressAgain(app);
  assert.deepEqual(site.exchange.asked(HISTORY), []);
});

test("a history of more than a page is followed to its end", async (t) => {
  const site = await siteWithMirror(t);
  const lines = ["2026-04-01,USDRUBF,buy,5,83.07,1", "2026-04-01,GDZ6,sell,2,4101.7,1"];
  const app = await withTrades(t, site, tradesFile(...lines));
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  await hasMargin(app, workedOut(lines).margin);
  const starts = (pattern) => site.exchange.asked(pattern).map((address) => address.split("start=")[1]);
  assert.deepEqual(starts(/USDRUBF.*from=2026-04-01/), ["0", "100"]);
  assert.deepEqual(starts(/USD\/RUB.*from=2026-04-01/), ["0", "100", "200"]);
  const days = tradingDays("2026-04-01", LAST_CLEARING);
  assert.deepEqual(await storedDays(app), { GDZ6: days, USDRUBF: days });
});

test("a typed price is never replaced", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(
    t,
    site,
    tradesFile("2026-10-12,SiZ6,buy,3,85100,9", "2026-10-15,SiZ6,buy,1,85100,3"),
  );
  const missing = await missingPrices(app);
  const cell = app.field("SiZ6, settlement price, Tue 13 Oct 2026");
  await cell.fill("85555");
  await cell.press("Enter");
  await app.shows("SiZ6, settlement price: 3 missing", missing);
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  assert.equal(site.exchange.asked(/SiZ6.json\?from=2026-10-12&till=2026-10-15/).length, 1);
  const margin = signed(3 * (85_555 - settlementPrice("SiZ6", "2026-10-12")));
  const isPaid = async () => assert.equal((await app.rows("Payments"))[1], `Tue 13 Oct 2026|${margin}`);
  await eventually(isPaid);
  await app.page.reload();
  await eventually(isPaid);
});

test("a current price shows its time, and is not stored as a settlement price", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, `${ONE_FUTURE}\n2026-10-16,SiZ6,buy,1,85000,3`);
  await agree(app);
  await app.shows("Current prices come about 15 minutes late; the latest is of Fri 16 Oct 2026", panel(app));
  await app.shows("11:4", panel(app));
  await app.shows("Today's settlement prices and rates are not published yet.", panel(app));
  const made = 4 * market.currentPrice("SiZ6") - 3 * 85_100 - 85_000 - 12;
  await app.shows(`${signed(made)} an estimate at current prices`, await resultTable(app));
  assert.deepEqual(await storedDays(app), { SiZ6: tradingDays("2026-10-12", LAST_CLEARING) });

  await app.page.reload();
  await app.shows(`${signed(made)} an estimate at current prices`, await resultTable(app));
  await app.go("#/position");
  await app.shows("11:4", app.page.getByRole("treegrid", { name: "What you hold" }));
});

test("a share's unknown dividends are said beside the figure, until the user says there were none", async (t) => {
  const lines = ["2026-10-07,SBERF,sell,4,285.11,3"];
  const app = await withTrades(t, await siteWithMirror(t), tradesFile(...lines));
  const { margin, rows } = workedOut(lines);
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  await hasMargin(app, margin);
  // On the other days no share of the index had a dividend.
  await app.shows("Any dividend of SBERF on Fri 9 Oct 2026 is left out of these figures.");
  const hasLine = async (line) => {
    const table = await resultTable(app);
    await eventually(async () => assert.deepEqual(await resultLines(table), [line]));
  };
  await hasLine(`${rows[0]}|dividends left out`);
  await app.shows("dividends left out", app.page.locator(".headline"));
  await app.click("There were none");
  const isClear = async () => {
    const saysNothing = async () =>
      assert.doesNotMatch(await app.page.locator("main").innerText(), /dividend of SBERF|dividends left out/);
    await hasLine(rows[0]);
    await eventually(saysNothing);
    await app.go("#/margin");
    await hasMargin(app, margin);
    await eventually(saysNothing);
  };
  await isClear();
  await app.page.reload();
  await isClear();
});

test("lists and calendars are fetched on Data, and a second press adds no second copy", async (t) => {
  const { url, exchange } = await siteWithMirror(t);
  const app = await visit(t, "#/data", { url, now: NOON });
  const [button, done] = ["Get lists and calendars", "The lists and calendars are up to date."];
  await agree(app, button);
  await app.shows(done, panel(app));
  await app.shows("Settlement calendar for 2027: the exchange has not published it yet.", panel(app));
  assert.equal(exchange.asked().length, 6);
  const sources = async () => [
    await app.page.locator("tr", { hasText: /MOEX ISS, 2026-10-16.*yours/ }).count(),
    await app.page.locator("tr", { hasText: "From the exchange" }).count(),
  ];
  await eventually(async () => assert.deepEqual(await sources(), [4, 1]));
  await pressAgain(app, done, button);
  assert.equal(exchange.asked().length, 12);
  await app.page.reload();
  await eventually(async () => assert.deepEqual(await sources(), [4, 1]));
  await app.go("#/instruments/CNYRUB_TOM");
  await app.shows("0.0025");
  await app.go("#/futures/NCZ6");
  await app.shows("Tue 15 Dec 2026");
});
