// Speed, scaling and memory of `book`, from a file's bytes to every figure.
import assert from "node:assert/strict";
import { compare, newDesk } from "./measure.mjs";
import { report } from "./report.mjs";
import { BOOK_OPTIONS, bookFile, bookPrices, tradeFile } from "./trades.mjs";

const MILLION = 1_000_000;

const spb = tradeFile({ trades: MILLION });

for (const numbered of [false, true]) {
  const shape = numbered ? "a mixed book with trade numbers" : "a mixed book";
  const [whole, tenth] = [MILLION, MILLION / 10].map((trades) => bookFile({ trades, numbered }));
  const { desk, memory } = await newDesk();
  desk.load(bookPrices());
  /** @param {Uint8Array} file */
  const book = (file) => () => desk.book([file], BOOK_OPTIONS);

  const { results, missing, problems } = book(whole)();
  // Wasm memory never shrinks, so its size after one call is that call's peak.
  const peak = memory.buffer.byteLength;
  assert.deepEqual([missing, problems], [[], []]);
  assert.equal(results.filter(({ total }) => total).length, 100 * 6);
  report(
    `peak memory over the file, ${shape}`,
    peak / whole.length,
    { most: 5 },
    `${(peak / MILLION).toFixed(0)} MB for ${(whole.length / MILLION).toFixed(0)} MB`,
  );

  compare(`${shape}, times the time of SPB's margin`, { most: 2 }, book(whole), () => desk.margin(spb));
  compare(`ten times the trades, ${shape}`, { most: 12 }, book(whole), book(tenth), 3);
}
