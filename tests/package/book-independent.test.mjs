// The book against a plain calculation that was written from the rules, without sight of the core.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Desk } from "../support/package.mjs";
import { addDays, Decimal, plainBook, sum } from "../support/plain-book.mjs";
import { flatBook, mixedBook, OTHER_SPELLING } from "../support/seeded-books.mjs";

const SEEDS = Array.from({ length: 20 }, (_, n) => n + 1);
const PERIODS = [
  {},
  { asOf: "2026-10-14" },
  { from: "2026-10-13", asOf: "2026-10-20" },
  // A Saturday, and then a period that starts after a Sunday.
  { from: "2026-10-15", asOf: "2026-10-17" },
  { from: "2026-10-19", asOf: "2026-10-21" },
  // The SPB future's expiry alone, and then a weekend alone, which earns only carry.
  { from: "2026-10-22", asOf: "2026-10-22" },
  { from: "2026-10-24", asOf: "2026-10-25" },
  { from: "2026-10-23", asOf: "2026-10-30" },
];
const TABLES = {
  exposures: { keys: ["asset"], figures: ["settled", "unsettled", "futures", "net", "value"] },
  results: { keys: ["instrument"], figures: ["price", "carry", "fees", "total", "tradesWithoutFees"] },
  cash: { keys: ["date", "currency", "kind"], figures: ["amount"] },
  shock: { keys: [], figures: ["total", "margin"] },
};

const keyOf = (row, keys) => ["account", "client", ...keys].map((name) => row[name]).join(" | ");
const byValue = (figure) => (figure === undefined ? "absent" : new Decimal(figure).toFixed());
const withoutZeros = (entries) =>
  Object.fromEntries(entries.filter(([, figures]) => Object.values(figures).some((one) => one !== "0")));

function byKey(rows, { keys, figures }) {
  const figuresOf = (row) => Object.fromEntries(figures.map((name) => [name, byValue(row[name])]));
  const entries = rows.map((row) => [keyOf(row, keys), figuresOf(row)]);
  assert.equal(new Map(entries).size, rows.length, "two rows have one key");
  return withoutZeros(entries);
}

// Unlike `byKey`, this adds rows together, and so takes absent fees as none.
function totals(rows, { keys, figures }) {
  const total = (key, name) => sum(rows.filter((row) => keyOf(row, keys) === key).map((row) => row[name]));
  const figuresOf = (key) => Object.fromEntries(figures.map((name) => [name, byValue(total(key, name))]));
  return withoutZeros(rows.map((row) => keyOf(row, keys)).map((key) => [key, figuresOf(key)]));
}

function assertSameBook(actual, expected) {
  assert.equal(actual.asOf, expected.asOf);
  for (const [name, table] of Object.entries(TABLES)) {
    const rowsOf = (book) => ({ [name]: byKey(book[name] ?? [], table) });
    assert.deepEqual(rowsOf(actual), rowsOf(expected));
  }
}

function completeBook(desk, sources, options) {
  const book = desk.book(sources, options);
  const errors = book.problems.filter(({ severity }) => severity === "error");
  assert.deepEqual([errors, book.missing, book.incomplete], [[], [], undefined]);
  return book;
}

async function forEachSeed(t, generate, check) {
  for (const seed of SEEDS) {
    await t.test(`seed ${seed}`, async (subtest) => {
      const { files, ...generated } = generate(seed);
      const desk = new Desk();
      for (const file of files) assert.deepEqual(desk.load(file).problems, []);
      await check({ desk, ...generated }, subtest);
    });
  }
}

const expectedBook = ({ desk, trades, prices }, options) =>
  plainBook(trades, prices, options, (query) => desk.valueDates(query));

test("a mixed book equals the plain calculation in every period", (t) =>
  forEachSeed(t, mixedBook, async (seeded, subtest) => {
    for (const period of PERIODS) {
      await subtest.test(`${period.from ?? "the start"} to ${period.asOf ?? "the end"}`, () => {
        const options = { ...seeded.options, ...period };
        assertSameBook(completeBook(seeded.desk, [seeded.trades], options), expectedBook(seeded, options));
      });
    }
  }));

test("a flat and settled book's result equals its rouble cash", (t) =>
  forEachSeed(t, flatBook, (seeded) => {
    const book = completeBook(seeded.desk, [seeded.trades], seeded.options);
    const roubles = book.cash.filter(({ currency }) => currency === "RUB");
    const paid = roubles.map((row) => ({ ...row, total: row.amount }));
    const byOwner = { keys: [], figures: ["total"] };
    assert.deepEqual(byKey(book.exposures, TABLES.exposures), {});
    assert.deepEqual(totals(book.results, byOwner), totals(paid, byOwner));
    assertSameBook(book, expectedBook(seeded, seeded.options));
  }));

test("periods add up exactly", (t) =>
  forEachSeed(t, mixedBook, ({ desk, trades, options }) => {
    const results = (period) => completeBook(desk, [trades], { ...options, ...period }).results;
    const ends = ["2026-10-14", "2026-10-17", "2026-10-21", "2026-10-22", "2026-10-25", "2026-10-30"];
    const parts = ends.flatMap((asOf, n) => results(n ? { from: addDays(ends[n - 1], 1), asOf } : { asOf }));
    assert.deepEqual(totals(parts, TABLES.results), totals(results({ asOf: ends.at(-1) }), TABLES.results));
  }));

test("the order of overlapping sources changes nothing", (t) =>
  forEachSeed(t, mixedBook, ({ desk, trades, options }) => {
    const respelt = (trade) => ({ ...trade, contract: OTHER_SPELLING[trade.contract] ?? trade.contract });
    const withoutFee = ({ commission: _, ...trade }) => trade;
    // The middle trades are in both sources, and only the earlier one has their fees.
    const earlier = trades.slice(0, 55);
    const later = [...trades.slice(25, 55).map(withoutFee), ...trades.slice(55)].map(respelt);
    const whole = completeBook(desk, [trades], options);
    assertSameBook(completeBook(desk, [earlier, later], options), whole);
    assertSameBook(completeBook(desk, [later, earlier], options), whole);
  }));
