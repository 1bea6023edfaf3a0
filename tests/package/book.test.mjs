// The book's worked example, and files that overlap or mislead. No expected figure comes from the core.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Desk } from "../support/package.mjs";
import { Decimal, sum } from "../support/plain-book.mjs";

const file = (name) => readFileSync(`core/tests/data/book/${name}`);
const text = (lines) => new TextEncoder().encode(lines.join("\n"));

function deskWith(files) {
  const desk = new Desk();
  for (const prices of files) assert.deepEqual(desk.load(prices).problems, []);
  return desk;
}

const SAMPLE_PRICES = ["futures-history.json", "fx-history.json", "rates.json", "spb-prices.csv"];
const sample = (options, prices = SAMPLE_PRICES) =>
  deskWith(prices.map((name) => file(`sample/${name}`))).book([file("sample/trades.csv")], options);
const moscowDesk = () =>
  deskWith(["history.json", "rates.json"].map((name) => readFileSync(`examples/moex/${name}`)));
const bookOf = (names, options) => moscowDesk().book(names.map(file), options);

const total = (rows, field) => sum(rows.map((row) => row[field])).toFixed(2);
const plain = (figure) => new Decimal(figure ?? 0).toFixed();
const of = (client, rows) => rows.filter((row) => row.client === client);
const nets = ({ exposures }) =>
  exposures.filter(({ net }) => plain(net) !== "0").map(({ asset, net }) => [asset, plain(net)]);
const remarks = ({ problems }) => problems.map(({ source, row, kind }) => [source, row, kind]);

test("the sample is complete, and valued on its last day", () => {
  const { asOf, missing, problems, incomplete } = sample();
  assert.deepEqual([asOf, missing, problems, incomplete], ["2026-10-15", [], [], undefined]);
});

test("the sample's positions", () => {
  const row = ({ client, asset, settled, unsettled, futures, net, value }) =>
    [client, asset, ...[settled, unsettled, futures, net].map(plain), value].join(" ");
  assert.deepEqual(sample().exposures.map(row).sort(), [
    "Trading GLD -100 0 93.3104304 -6.6895696 -73853.02",
    "Trading USD 0 0 -12274.2 -12274.2 -1056886.98",
    "Treasury CNY 2000000 3000000 -5500000 -500000 -7560000.00",
  ]);
});

for (const [client, from, expected] of [
  ["Treasury", undefined, ["-30000.00", "-8000.00", "-4306.35"]],
  ["Trading", undefined, ["6903.84", "-1313.20", "-263.58"]],
  ["Treasury", "2026-10-15", ["3300.00", "-8000.00", "-187.65"]],
  ["Trading", "2026-10-15", ["3504.12", "-1046.00", "0.00"]],
]) {
  test(`the sample's result of ${client} from ${from ?? "the start"}`, () => {
    const rows = of(client, sample({ from }).results);
    assert.deepEqual(
      ["price", "carry", "fees", "total", "tradesWithoutFees"].map((field) => total(rows, field)),
      [...expected, sum(expected).toFixed(2), "0.00"],
    );
  });
}

test("the sample's roubles on each day", () => {
  const roubles = sample().cash.filter(({ currency }) => currency === "RUB");
  const byDay = (client) => {
    const rows = of(client, roubles);
    const on = (day) => rows.filter(({ date }) => date === day);
    return Object.fromEntries(rows.map(({ date }) => [date, total(on(date), "amount")]));
  };
  assert.deepEqual(byDay("Treasury"), {
    "2026-10-12": "-748.80",
    "2026-10-13": "-49824369.90",
    "2026-10-14": "25090500.00",
    "2026-10-15": "-374187.65",
    "2026-10-16": "-12548500.00",
    "2026-10-21": "-24976000.00",
  });
  assert.deepEqual(byDay("Trading"), {
    "2026-10-12": "-25.50",
    "2026-10-13": "1690.00",
    "2026-10-14": "-4560.32",
    "2026-10-15": "1112944.76",
    "2026-10-16": "-781.88",
  });
});

test("the sample's shock, and the part of it that is called in cash", () => {
  const { shock } = sample({ shocks: { CNY: "5", USD: "-3", GLD: "10" } });
  assert.deepEqual(shock.map((row) => [row.client, row.total, row.margin]).sort(), [
    ["Trading", "24321.31", "83395.31"],
    ["Treasury", "-378000.00", "-3505150.00"],
  ]);
});

test("a missing spot price is listed, and takes away only the figures that need it", () => {
  const book = sample({}, SAMPLE_PRICES.toSpliced(1, 1));
  assert.deepEqual(book.missing.map(({ contract, date, what }) => [contract, date, what]).sort(), [
    ["CNY", "2026-10-15", "spot"],
    ["GLD", "2026-10-15", "spot"],
  ]);
  const values = Object.fromEntries(book.exposures.map(({ asset, value }) => [asset, value]));
  assert.deepEqual(values, { CNY: undefined, GLD: undefined, USD: "-1056886.98" });
  assert.equal(book.incomplete, true);
});

test("look-alikes without trade numbers are held back", () => {
  const book = bookOf(["unnumbered-short.csv", "unnumbered-long.csv"]);
  assert.equal(total(book.results, "total"), "870.00");
  assert.deepEqual(remarks(book), [
    [1, 2, "lookAlikeHeldBack"],
    [1, 3, "lookAlikeHeldBack"],
  ]);
});

test("a repeat under another code counts once, and brings its fees", () => {
  const names = ["short-codes.csv", "long-codes-with-fees.csv"];
  for (const book of [bookOf(names), bookOf(names.toReversed())]) {
    assert.deepEqual(
      book.results.map(({ price, fees, total, tradesWithoutFees }) => [
        price,
        fees,
        total,
        tradesWithoutFees,
      ]),
      [["870.00", "-29.58", "840.42", 0]],
    );
    assert.deepEqual(book.problems, []);
  }
});

test("unknown fees are never shown as zero", () => {
  const [{ fees, total, tradesWithoutFees }] = bookOf(["short-codes.csv"]).results;
  assert.deepEqual([fees, total, tradesWithoutFees], [undefined, "870.00", 2]);
});

test("a corrected quantity is reported, and the earlier row counts", () => {
  const book = bookOf(["short-codes.csv", "corrected-quantity.csv"]);
  assert.deepEqual([nets(book), total(book.results, "total")], [[], "870.00"]);
  assert.deepEqual(remarks(book), [[1, 2, "conflictHeldBack"]]);
});

test("one trade under a client's code and under the name is held back", () => {
  const book = bookOf(["client-by-code.csv", "client-by-name.csv"]);
  assert.deepEqual([nets(book), remarks(book)], [[["CNY", "2000"]], [[1, 2, "otherOwner"]]]);
});

test("capitals and spacing in a name make no second owner", () => {
  const byName = file("client-by-name.csv");
  const respelt = text([String(byName).replace("ООО Пример", "ооо  ПРИМЕР")]);
  const book = moscowDesk().book([byName, respelt]);
  assert.deepEqual([nets(book), remarks(book)], [[["CNY", "2000"]], []]);
});

test("a fee is read with the file's own mark for thousands", () => {
  assert.equal(total(bookOf(["fee-in-thousands.csv"]).results, "fees"), "-1250.00");
});

test("so is a stated margin", () => {
  const trades = text([
    "date,contract,side,quantity,price,variation margin",
    '2026-10-12,SiZ6,buy,10,"85,115.0","1,250"',
  ]);
  const { checks } = moscowDesk().margin(trades, { exchanges: ["MOEX"], asOf: "2026-10-12" }).reconciliation;
  assert.deepEqual(
    checks.map(({ theirs, outcome }) => [plain(theirs), outcome]),
    [["1250", "agrees"]],
  );
});

test("a position lacks its price on a day when only another one trades", () => {
  const book = bookOf(["one-position-trades-later.csv"], { from: "2026-10-16" });
  assert.deepEqual([book.asOf, book.incomplete], ["2026-10-16", true]);
  assert.deepEqual(
    [...new Set(book.missing.map(({ contract, date }) => `${contract} ${date}`))],
    ["USDRUBF 2026-10-16"],
  );
  assert.deepEqual(Object.fromEntries(book.results.map((row) => [row.instrument, row.total])), {
    SiZ6: "324.00",
    USDRUBF: undefined,
  });
  const margin = book.cash.find(({ date, kind }) => date === "2026-10-19" && kind === "margin");
  assert.deepEqual([margin.amount, margin.incomplete], ["324.00", true]);
});

test("a contract that was rolled out of needs no price", () => {
  const book = bookOf(["roll.csv"], { today: "2026-04-07", currentPrices: { USD1RUB14K26: "80.60" } });
  assert.deepEqual([total(book.results, "total"), book.missing], ["-900.00", []]);
  assert.deepEqual(
    book.results.filter(({ estimate }) => estimate).map(({ instrument }) => instrument),
    ["USD1RUB14K26"],
  );
});

test("a row dated years ahead is questioned, and closes nothing", () => {
  const book = bookOf(["year-mistyped.csv"], { today: "2026-12-01" });
  assert.deepEqual(nets(book), [["USD", "10000"]]);
  assert.deepEqual(
    remarks(book).filter(([, row]) => row),
    [[0, 3, "afterToday"]],
  );
  assert.ok(book.missing.every(({ date }) => "2026-11-27" <= date && date <= "2026-12-01"));
});

test("a rate that has lost its decimal mark is questioned", () => {
  const desk = moscowDesk();
  desk.load(text(["TodTom prices,1", "kind,subject,date,value", "rate,USD,2026-10-15,833829"]));
  const book = desk.book([readFileSync("examples/moex/trades.csv")]);
  assert.deepEqual(remarks(book), [[undefined, undefined, "oddRate"]]);
});

test("a period that ends on an expiry has its true figure, or none", () => {
  const trades = [{ date: "2026-04-06", contract: "USD1RUB09J26", side: "buy", quantity: 1000, price: "81" }];
  const desk = deskWith([text(["date,code,price", "2026-04-08,USD1RUB09J26,80.50"])]);
  const period = { from: "2026-04-09", asOf: "2026-04-09", today: "2026-12-01" };
  const known = desk.book([trades], { ...period, settlementPrices: { USD1RUB09J26: "79.6543" } });
  assert.deepEqual([known.results[0].total, known.missing], ["-845.70", []]);
  const unknown = desk.book([trades], period);
  assert.deepEqual([unknown.results[0].total, unknown.incomplete], [undefined, true]);
});

test("each balance names its owner, and one without an owner is no account's", () => {
  const balances = [
    { currency: "RUB", amount: "1000" },
    { account: "A1", currency: "RUB", amount: "300" },
  ];
  const { cash } = bookOf(["short-codes.csv"], { balances });
  assert.deepEqual(
    cash.filter(({ kind }) => kind === "balance").map(({ account, amount }) => [account, plain(amount)]),
    [
      ["", "1000"],
      ["A1", "300"],
    ],
  );
});

test("a what-if stays apart from the result", () => {
  const treasury = (options) => of("Treasury", sample(options).results);
  const rows = treasury({ currentPrices: { CRZ6: "12.846" } });
  // Short 5,500 contracts of 1,000 yuan, 0.10 above the settlement price.
  assert.deepEqual([total(rows, "whatIf"), total(rows, "total")], ["-550000.00", total(treasury(), "total")]);
});
