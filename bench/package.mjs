// Speed, scaling and memory of the built package, from CSV bytes to payments.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import init, { Desk } from "../pkg/todtom.js";
import { plainMargin } from "./peer.mjs";
import { median, report } from "./report.mjs";
import { moscowPrices, tradeFile } from "./trades.mjs";

const MILLION = 1_000_000;
const ROUNDS = 5;

const { memory } = await init({ module_or_path: readFileSync("pkg/todtom_bg.wasm") });
const desk = new Desk();

/**
 * The median milliseconds of each piece of work. They take turns, so that both meet the same noise.
 * @param {(() => unknown)[]} works
 */
function timed(works) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    works.map((work) => {
      globalThis.gc?.();
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
  return works.map((_, at) => Math.round(median(rounds.map((round) => round[at]))));
}

const file = tradeFile({ trades: MILLION });
const { payments } = desk.margin(file);
// Wasm memory never shrinks, so its size after the first call is that call's peak.
const [peak, size] = [memory.buffer.byteLength, file.length].map((bytes) => bytes / MILLION);
report(
  "peak wasm memory over the file's size",
  peak / size,
  { most: 4 },
  `${peak.toFixed(0)} MB for ${size.toFixed(0)} MB`,
);

const amounts = payments.map(
  ({ account, client, contract, date, amount }) =>
    /** @type {const} */ ([`${account} ${client} ${contract} ${date}`, amount]),
);
assert.deepEqual(new Map(amounts), plainMargin(file));
const [ours, peers] = timed([() => desk.margin(file), () => plainMargin(file)]);
report(
  "1,000,000 trades, times as fast as the peer",
  peers / ours,
  { least: 8 },
  `${ours} ms against ${peers} ms`,
);

for (const prices of moscowPrices()) desk.load(prices);
const moscowFile = tradeFile({ trades: MILLION, moscow: true });
const onMoscow = () => desk.margin(moscowFile, { exchanges: ["MOEX"] });
assert.deepEqual([onMoscow().tradesRead, onMoscow().missing], [MILLION, []]);
const [moscow, spb] = timed([onMoscow, () => desk.margin(file)]);
report(
  "Moscow Exchange with a year of prices, times SPB's time",
  moscow / spb,
  { most: 2 },
  `${moscow} ms against ${spb} ms`,
);

for (const [shape, options] of Object.entries({
  "100 accounts": {},
  "100,000 accounts": { accounts: 100_000 },
  "newest first": { newestFirst: true },
})) {
  const files = [MILLION / 10, MILLION].map((trades) => tradeFile({ trades, ...options }));
  const [tenth, whole] = timed(files.map((file) => () => desk.margin(file)));
  report(
    `10 times the trades, ${shape}, times the time`,
    whole / tenth,
    { most: 12 },
    `${tenth} ms, then ${whole} ms`,
  );
}
