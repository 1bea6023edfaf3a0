// Speed, scaling and memory of the built package, from a file's bytes to payments.
import assert from "node:assert/strict";
import { FORMS } from "./forms.mjs";
import { compare, newDesk } from "./measure.mjs";
import { csvMargin, xlsxMargin } from "./peer.mjs";
import { report } from "./report.mjs";
import { tradeFile, tradeRows } from "./trades.mjs";

const MILLION = 1_000_000;
/** For the forms that take the peer too long at a million. */
const MANY = 200_000;
const BOTH = { exchanges: /** @type {("SPB" | "MOEX")[]} */ (["SPB", "MOEX"]) };
/** The most that each form may take, in times the plain file's time. */
const SLOWEST = { "QUIK in windows-1251 with semicolons": 1.5, "QUIK with bare decimal commas": 3, HTML: 5 };

const { desk } = await newDesk();
/** @param {Uint8Array} file */
const ours = (file) => () => desk.margin(file, BOTH);
/** @param {Uint8Array} file */
const amounts = (file) =>
  new Map(
    ours(file)().payments.map(({ account, client, contract, date, amount }) => [
      `${account} ${client} ${contract} ${date}`,
      amount,
    ]),
  );

const spb = tradeFile({ trades: MILLION });
assert.deepEqual(amounts(spb), csvMargin(spb));
compare(
  "plain CSV, times as fast as the peer",
  { least: 12 },
  () => csvMargin(spb),
  () => desk.margin(spb),
  3,
);

const moscow = tradeFile({ trades: MILLION, moscow: true });
const { tradesRead, missing } = ours(moscow)();
assert.deepEqual([tradesRead, missing], [MILLION, []]);
compare("Moscow Exchange with a year of prices, times SPB's time", { most: 2 }, ours(moscow), () =>
  desk.margin(spb),
);

for (const [shape, options] of Object.entries({
  "100,000 accounts": { accounts: 100_000 },
  "newest first": { newestFirst: true },
})) {
  const [whole, tenth] = [MILLION, MILLION / 10].map((trades) => ours(tradeFile({ trades, ...options })));
  compare(`ten times the trades, ${shape}`, { most: 12 }, whole, tenth, 3);
}

for (const isMoscow of [false, true]) {
  const [rows, fewer] = [MANY, MANY / 10].map((trades) => tradeRows({ trades, moscow: isMoscow }));
  const allRows = tradeRows({ trades: MILLION, moscow: isMoscow });
  const plain = FORMS["plain CSV"](rows).bytes;
  const [expected, exchange] = [amounts(plain), isMoscow ? "Moscow Exchange" : "SPB"];
  for (const [form, write] of Object.entries(FORMS)) {
    const { bytes } = write(rows);
    assert.deepEqual(amounts(bytes), expected, form);
    compare(
      `ten times the trades, ${exchange}, ${form}`,
      { most: 12 },
      ours(bytes),
      ours(write(fewer).bytes),
      3,
    );

    // Wasm memory never shrinks, so its size after one call is that call's peak.
    const [fresh, large] = [await newDesk(), write(form === "xlsx" ? rows : allRows)];
    fresh.desk.margin(large.bytes, BOTH);
    const peak = fresh.memory.buffer.byteLength;
    report(
      `peak memory over the unpacked file, ${exchange}, ${form}`,
      peak / large.unpacked,
      { most: 4 },
      `${(peak / MILLION).toFixed(0)} MB for ${(large.unpacked / MILLION).toFixed(0)} MB`,
    );

    if (isMoscow) continue;
    const limit = new Map(Object.entries(SLOWEST)).get(form);
    if (limit) compare(`${form}, times the plain file's time`, { most: limit }, ours(bytes), ours(plain), 7);
    if (form === "xlsx") {
      assert.deepEqual(xlsxMargin(bytes), expected);
      compare("xlsx, times as fast as the peer", { least: 7 }, () => xlsxMargin(bytes), ours(bytes), 3);
    }
  }
}
