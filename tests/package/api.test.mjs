// The package's contract, through the built package in Node.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { csvMargin } from "../../bench/peer.mjs";
import { tradeFile } from "../../bench/trades.mjs";
import { Desk } from "../support/package.mjs";

const desk = new Desk();
const TRADES = readFileSync("examples/trades.csv", "utf8");
const CODE = "USD1RUB09J26";
const bytes = (text) => Buffer.from(text);
const line = (object) => Object.values(object).join(" ");

test("instruments, by edition, date and query", () => {
  const counts = [undefined, "2013", "2021", "2023-en", "2023-term"].map(
    (edition) => desk.instruments({ edition }).length,
  );
  assert.deepEqual(counts, [251, 30, 100, 170, 40]);
  assert.deepEqual(
    desk.instruments({ query: "фикс" }).map(({ code }) => code),
    ["CNYRUBFIX0", "USDRUBFIX0", "EURRUBFIX0", "GLDRUBFIX0"],
  );
  const { code, base, quote, quoteUnit, edition, boards } = desk.instrument({ code: "KGSRUBTODTOM" });
  assert.deepEqual(
    [code, base, quote, quoteUnit, edition, boards.orderBook.lot],
    ["KGS_TODTOM", "KGS", "RUB", "100", "2023-en", "100000"],
  );
  const tick = (asOf) => desk.instrument({ code: "CNYRUB_TOM", ...asOf }).boards.orderBook.tick;
  assert.deepEqual([{}, { edition: "2023-en" }, { date: "2022-01-10" }].map(tick), [
    "0.0005",
    "0.001",
    "0.0001",
  ]);
  assert.equal(desk.instrument({ code: "KGSRUB_TOM" }).boards.orderBook.tick, undefined);
});

test("value dates", () => {
  const dates = (code, tradeDate, more) => {
    const { trades, near, far, certainty } = desk.valueDates({ code, tradeDate, ...more });
    return [trades, near, far, certainty];
  };
  assert.deepEqual(dates("USD_TOMSPT", "2016-12-29"), [true, "2016-12-30", "2017-01-09", "published"]);
  assert.deepEqual(dates("CNYRUB_TOD", "2026-06-19"), [false, undefined, undefined, "published"]);
  assert.equal(dates("CNYRUB_SPT", "2026-10-16", { spotRule: "document" })[1], "2026-10-19");
  assert.equal(dates("USDRUB_LTV", "2021-06-01", { valueDate: "2021-06-05" })[1], "2021-06-07");
  const { steps } = new Desk({ lang: "ru" }).valueDates({ code: "CNYRUB_TOM", tradeDate: "2026-09-30" });
  assert.deepEqual(steps[1], { kind: "skipped", message: "1–7 октября: Китай, День образования КНР" });
});

test("futures codes", () => {
  const { exchange, designation, expiry, underlying, daysLeft } = desk.decodeFutures({
    code: CODE,
    date: "2026-04-06",
  });
  assert.deepEqual(
    [exchange, designation, expiry, underlying, daysLeft],
    ["SPB", "USD1RUB", "2026-04-09", "IUSD1", 3],
  );
  assert.equal(desk.decodeFutures({ code: "SiM6", date: "2016-01-11" }).expiry, "2016-06-16");
  assert.equal(desk.encodeFutures({ designation, expiry }), CODE);
  assert.deepEqual(
    desk.futuresContracts().map((contract) => contract.underlying),
    ["IUSD1", "IUSD2"],
  );
});

test("a deal that breaks a rule is priced, and its fixes can be spread over it", () => {
  const deal = {
    code: "CNYRUB_TOM",
    tradeDate: "2026-06-18",
    side: "sell",
    quantity: "1500",
    price: "10.8170",
  };
  const { legs, violations } = desk.priceDeal(deal);
  assert.deepEqual(legs, [
    {
      valueDate: "2026-06-22",
      rate: "10.8170",
      base: "CNY",
      baseAmount: "-1500",
      quote: "RUB",
      quoteAmount: "16225.50",
    },
  ]);
  assert.deepEqual(
    violations.map(({ kind }) => kind),
    ["lot"],
  );
  assert.deepEqual(desk.priceDeal({ ...deal, ...violations[0].fixes[1] }).violations, []);
});

test("the settlement ladder", () => {
  const { flows, averageRates, problems } = desk.settlementLadder(readFileSync("examples/fx-deals.csv"));
  assert.deepEqual(flows.slice(4).map(line), ["2026-06-22 CNY 131234", "2026-06-22 RUB -1420826.72"]);
  assert.deepEqual([line(averageRates[0]), problems], ["CNYRUB_TOM 2026-06-18 10.8180", []]);
});

test("margin, with every option", () => {
  const open = desk.margin(bytes(TRADES), { currentPrices: { usd1rub09j26: "79.75" }, asOf: "2026-04-07" });
  assert.deepEqual(open.positions.map(line), [
    `A1 C1 ${CODE} -2000 80.05 71.43`,
    `A1 C2 ${CODE} 1 85.015 -5.27`,
  ]);
  const settled = desk.margin(bytes(TRADES), { settlementPrices: { [CODE]: "79.6543" } });
  assert.deepEqual(settled.payments.slice(3).map(line), [
    `A1 C1 ${CODE} 2026-04-10 2026-04-10 expiry 791.40`,
    `A1 C2 ${CODE} 2026-04-10 2026-04-10 expiry -5.36`,
  ]);

  const options = {
    tradeDate: "2026-04-06",
    cutOff: "18:45",
    openingPositions: [{ contract: CODE, quantity: 5, averagePrice: "80" }],
  };
  const late = desk.margin(bytes(`time;code;way;qty;price\n19:00;${CODE};sell;2;81`), {
    ...options,
    columns: ["time", "contract", "side", "quantity", "price"],
  });
  assert.deepEqual(late.payments, [
    {
      account: "",
      client: "",
      contract: CODE,
      date: "2026-04-07",
      paidOn: "2026-04-07",
      kind: "closing",
      amount: "2.00",
    },
  ]);
});

test("a bad row is a problem, and marks its position", () => {
  const { problems, positions, tradesRead } = desk.margin(bytes(TRADES.replace("85.02", "x")));
  assert.deepEqual(
    problems.map(({ row, column, kind, severity }) => [row, column, kind, severity]),
    [[5, "price", "notANumber", "error"]],
  );
  assert.deepEqual([tradesRead, positions.map(({ incomplete }) => incomplete)], [7, [undefined, true]]);
});

test("generated trades give the same payments as a plain implementation on decimal.js", () => {
  for (const newestFirst of [false, true]) {
    const file = tradeFile({ trades: 20_000, accounts: 300, newestFirst });
    const ours = desk
      .margin(file)
      .payments.map(({ account, client, contract, date, amount }) => [
        `${account} ${client} ${contract} ${date}`,
        amount,
      ]);
    assert.deepEqual(new Map(ours), csvMargin(file));
  }
});

test("a loaded list applies from its date", () => {
  const own = new Desk();
  const { changes } = own.load(readFileSync("core/tests/data/securities.json"), { date: "2026-11-02" });
  assert.equal(changes.length, 6);
  assert.deepEqual(
    ["2026-11-01", "2026-11-02"].map(
      (date) => own.instrument({ code: "CNYRUB_TOM", date }).boards.orderBook.tick,
    ),
    ["0.0005", "0.0001"],
  );
});

test("bad input throws an Error with a stable kind", () => {
  const deal = {
    code: "CNY_TODTOM",
    tradeDate: "2026-06-18",
    side: "buySell",
    quantity: "100000",
    price: "0.01",
  };
  for (const [kind, call, more] of [
    ["unknownInstrument", () => desk.instrument({ code: "CNYRUB_TOX" }), { message: /Did you mean/ }],
    ["missing", () => desk.instrument()],
    ["invalidArgument", () => desk.instrument("CNYRUB_TOM")],
    ["invalidArgument", () => desk.instruments({ edition: "1999" })],
    ["notADate", () => desk.valueDates({ code: "CNYRUB_TOM", tradeDate: "2026-02-30" })],
    ["futuresCode", () => desk.decodeFutures({ code: "USD1RUB09A26" }), { span: [9, 10] }],
    ["missing", () => desk.priceDeal(deal), { field: "base_rate" }],
    ["invalidArgument", () => desk.priceDeal({ ...deal, price: 0.01 }), { message: /^price:/ }],
    ["invalidArgument", () => desk.margin(TRADES)],
    ["emptyFile", () => desk.margin(new Uint8Array())],
    [
      "missingDate",
      () => desk.margin(bytes(`code,side,qty,price\n${CODE},buy,1,80`)),
      { message: /options\.tradeDate/ },
    ],
    ["ambiguousDate", () => desk.margin(bytes(TRADES.replace(/2026-04-0(\d)/g, "04/0$1/2026")))],
    ["notPositive", () => desk.margin(bytes(TRADES), { currentPrices: { [CODE]: "-1" } })],
    ["notReferenceData", () => desk.load(bytes(TRADES))],
  ]) {
    assert.throws(call, { name: "Error", kind, ...more });
  }
  assert.equal(desk.margin(bytes(TRADES)).tradesRead, 8);
});

test("a workbook on which its parser panics is damaged, and the desk stays usable", () => {
  const [own, file] = [new Desk(), readFileSync("core/tests/data/vtb.xls")];
  // Turns a two-byte record into a list of merged cells, which it is too short to hold.
  file[2515] = 0xe5;
  for (let round = 0; round < 100; round++) {
    assert.throws(() => own.margin(file), { kind: "damagedFile" });
  }
  assert.equal(own.load(readFileSync("core/tests/data/calendar-v1.csv")).changes.length, 4);
  assert.equal(own.margin(bytes(TRADES)).tradesRead, 8);
});
