// Moscow Exchange's futures. The amounts are worked out in examples/README.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Desk } from "../support/package.mjs";

const file = (name) => readFileSync(`examples/moex/${name}`);
const BOTH = { exchanges: ["SPB", "MOEX"] };
const deskWith = (...names) => {
  const desk = new Desk();
  for (const name of names) assert.deepEqual(desk.load(file(name)).problems, []);
  return desk;
};
const amounts = ({ payments }, code) =>
  payments.filter(({ contract }) => contract === code).map(({ amount }) => amount);

test("the example gives its table, once Moscow Exchange is asked for", () => {
  const desk = deskWith("rates.json", "history.json");
  const margin = desk.margin(file("trades.csv"), BOTH);
  assert.deepEqual(amounts(margin, "SiZ6"), ["420.00", "-690.00", "1210.00", "272.00"]);
  assert.deepEqual(amounts(margin, "GDZ6"), ["-4910.92", "9039.03", "-2751.84", "6449.52"]);
  assert.deepEqual(amounts(margin, "USDRUBF"), ["176.74", "-420.00", "676.54", "135.40"]);
  assert.deepEqual(
    margin.positions.map(({ quantity }) => quantity),
    [0, -2, 2],
  );
  assert.deepEqual([margin.payments[0].kind, margin.missing, margin.problems], ["daily", [], []]);
  assert.deepEqual(desk.margin(file("trades.csv")).payments, []);
});

test("what is missing is listed, and makes the result incomplete", () => {
  const margin = deskWith("history.json").margin(file("trades.csv"), { ...BOTH, asOf: "2026-10-12" });
  assert.deepEqual(margin.missing, [{ contract: "GDZ6", date: "2026-10-12", what: "rate" }]);
  assert.deepEqual(
    [amounts(margin, "GDZ6"), amounts(margin, "SiZ6"), margin.incomplete],
    [[], ["420.00"], true],
  );
});

test("codes decode with their terms, and encode in both spellings", () => {
  const desk = new Desk();
  const { expiry, tick, tickValue, tickValueCurrency } = desk.decodeFutures({
    code: "GDZ6",
    date: "2026-10-12",
  });
  assert.deepEqual([expiry, tick, tickValue, tickValueCurrency], ["2026-12-18", "0.1", "0.1", "USD"]);
  const query = { designation: "CNY", expiry: "2027-03-18", exchange: "MOEX" };
  assert.deepEqual(
    [query, { ...query, long: true }].map((one) => desk.encodeFutures(one)),
    ["CRH7", "CNY-3.27"],
  );
});

test("an exchange that is not known is refused", () => {
  assert.throws(() => new Desk().margin(file("trades.csv"), { exchanges: ["CME"] }), /exchanges/);
});
